//! Chooses a palette, by median cut.

use std::collections::{BTreeSet, BinaryHeap, HashMap};

use crate::{Image, Rgba, mean};

/// A set of colours after its widest range and that range's channel, so that the widest sorts last.
type Cell = (u8, usize, Vec<Rgba>);

fn cell(colours: Vec<Rgba>) -> Cell {
    let range = |channel: usize| {
        let values = colours.iter().map(|colour| colour[channel]);
        values.clone().max().unwrap_or(0) - values.min().unwrap_or(0)
    };
    let channel = (0..4).max_by_key(|&channel| range(channel)).unwrap_or(0);
    (range(channel), channel, colours)
}

/// At most this many colours, and each pixel's. A picture with no more than that keeps its own.
pub fn quantise(image: &Image, most: usize) -> (Vec<Rgba>, Vec<u16>) {
    let distinct: BTreeSet<Rgba> = image.pixels.iter().copied().collect();
    let mut cells: BinaryHeap<Cell> = BinaryHeap::new();
    cells.extend((!distinct.is_empty()).then(|| cell(distinct.into_iter().collect())));
    while cells.len() < most && cells.peek().is_some_and(|widest| widest.0 > 0) {
        let Some((_, channel, mut colours)) = cells.pop() else { break };
        colours.sort_by_key(|colour| colour[channel]);
        let upper = colours.split_off(colours.len() / 2);
        cells.extend([cell(colours), cell(upper)]);
    }
    let (mut palette, mut entries) = (Vec::new(), HashMap::new());
    for (entry, (_, _, colours)) in (0..).zip(cells.into_sorted_vec()) {
        palette.push(mean(colours.iter().copied()));
        entries.extend(colours.into_iter().map(|colour| (colour, entry)));
    }
    (palette, image.pixels.iter().map(|colour| entries[colour]).collect())
}

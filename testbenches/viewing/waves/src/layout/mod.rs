//! A trace's first screen: which rows come first, which are folded, and which clocks are in view.

pub(crate) mod gtkw;
pub(crate) mod surfer;

use std::ops::Range;

use gxsim_hdl::Cycle;

use crate::catalogue::{FILL, REGISTERS};
use crate::{Selection, Signal, Source, TOP};

/// With more signals than this, payloads and probes start folded, which leaves the handshakes in view.
const MOST_OPEN_ROWS: usize = 100;
/// The rows that a window holds.
const SCREEN_ROWS: usize = 40;
/// A trace of no more rows than that, and no more clocks than this, is shown whole.
const SCREEN_CLOCKS: Cycle = 64;
/// With so many clocks in view, eight digits fit in each.
const READABLE_CLOCKS: Cycle = 12;
/// Those of them that come before the marker.
const LEAD_CLOCKS: Cycle = 4;
/// A block's latched registers start folded if they are more than this, and not all that is traced of it.
const MOST_OPEN_REGISTERS: usize = 16;

/// What a layout opens on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Focus {
    /// The clock that gets the marker.
    pub clock: Cycle,
    /// The blocks that come first, unfolded, by their scopes below the top one.
    pub blocks: Vec<String>,
    /// The signals that come before even those, by their full names.
    pub signals: Vec<String>,
}

/// A signal, or a group of rows.
pub(crate) enum Row<'a> {
    Signal(&'a Signal),
    Group { title: &'a str, folded: bool, rows: Vec<Row<'a>> },
}

/// What any viewer is to show.
pub(crate) struct Screen<'a> {
    pub rows: Vec<Row<'a>>,
    pub clocks: Range<Cycle>,
    pub marker: Option<Cycle>,
}

impl<'a> Screen<'a> {
    /// For a trace of these clocks.
    pub fn new(selection: &'a Selection, clocks: &Range<Cycle>, focus: Option<&Focus>) -> Self {
        let fits = selection.signals().len() <= SCREEN_ROWS;
        let marker = focus.map(|focus| focus.clock).filter(|clock| clocks.contains(clock));
        let clocks = match marker {
            Some(marker) if !fits || clocks.end - clocks.start > SCREEN_CLOCKS => {
                let latest = clocks.end.saturating_sub(READABLE_CLOCKS);
                let start = marker.saturating_sub(LEAD_CLOCKS).min(latest).max(clocks.start);
                start..clocks.end.min(start + READABLE_CLOCKS)
            }
            _ => clocks.clone(),
        };
        Self { rows: rows(selection, focus.filter(|_| !fits).unwrap_or(&Focus::default())), clocks, marker }
    }
}

fn rows<'a>(selection: &'a Selection, focus: &Focus) -> Vec<Row<'a>> {
    let signals = selection.signals();
    let (clock, others) = signals.split_at(signals.partition_point(|signal| signal.block == TOP));
    let mut rows: Vec<_> = clock.iter().map(Row::Signal).collect();

    let awaited = others.iter().filter(|signal| focus.signals.contains(&signal.name));
    let awaited: Vec<_> = awaited.map(Row::Signal).collect();
    if !awaited.is_empty() {
        rows.push(Row::Group { title: "trigger", folded: false, rows: awaited });
    }

    let place = |block: &[Signal]| focus.blocks.iter().position(|path| *path == block[0].block);
    let mut blocks: Vec<_> = others.chunk_by(|a, b| a.block == b.block).collect();
    blocks.sort_by_key(|block| place(block).unwrap_or(usize::MAX));
    for block in blocks {
        let is_wanted = place(block).is_some() || block.iter().any(|signal| selection.is_named(signal));
        let folded = signals.len() > MOST_OPEN_ROWS && !is_wanted;
        rows.push(Row::Group { title: &block[0].block, folded: false, rows: block_rows(block, folded) });
    }
    rows
}

/// The block's probes and nets, then each of its inner scopes, with its latched registers last.
fn block_rows(block: &[Signal], folded: bool) -> Vec<Row<'_>> {
    let mut scopes: Vec<&str> = Vec::new();
    for scope in block.iter().map(Signal::inner_scope) {
        if !scopes.contains(&scope) {
            scopes.push(scope);
        }
    }
    scopes.sort_by_key(|&scope| (scope == REGISTERS, scope == FILL, !scope.is_empty()));

    let mut rows = Vec::new();
    for &title in &scopes {
        let signals: Vec<_> = block.iter().filter(|signal| signal.inner_scope() == title).collect();
        if title.is_empty() {
            rows.extend(scope_rows(&signals, folded));
            continue;
        }
        let swamps = title == REGISTERS && signals.len() > MOST_OPEN_REGISTERS && scopes.len() > 1;
        let inner = signals.into_iter().map(Row::Signal).collect();
        rows.push(Row::Group { title, folded: folded || swamps, rows: inner });
    }
    rows
}

/// A link's handshake stays in view when its payload is folded.
fn scope_rows<'a>(signals: &[&'a Signal], folded: bool) -> Vec<Row<'a>> {
    let is_handshake =
        |signal: &&Signal| matches!(signal.source, Source::Valid { .. } | Source::Ready { .. });
    let mut rows = Vec::new();
    for run in signals.chunk_by(|a, b| a.source.net() == b.source.net()) {
        let (handshake, rest) = run.split_at(run.partition_point(is_handshake));
        rows.extend(handshake.iter().copied().map(Row::Signal));
        let title = match run[0].source {
            Source::Valid { .. } => run[0].scope_and_leaf().1.strip_suffix("_valid"),
            Source::Probe { .. } if folded => Some("probes"),
            _ => None,
        };
        let inner = rest.iter().copied().map(Row::Signal);
        match title {
            Some(title) if rest.len() > 2 => rows.push(Row::Group { title, folded, rows: inner.collect() }),
            _ => rows.extend(inner),
        }
    }
    rows
}

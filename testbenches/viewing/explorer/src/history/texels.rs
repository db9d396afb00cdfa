//! Follows the pixel's lookups through the texture unit. They carry no place, so they are known by their turn.

use std::collections::VecDeque;

use gxsim_hdl::{Cycle, Net};
use gxsim_pipeline::token::Token;
use gxsim_pipeline::{Gx, PerPixel};

use super::fragment::{Fragment, Lookup};
use crate::words::Colour;

/// A lookup's turn, its fragment, and its place in that fragment's list.
type Turn = (u64, usize, usize);

#[derive(Default)]
pub struct Texels {
    /// The direct and the indirect lookups that have entered the indirect unit, and that have left it. It sends the
    /// second kind ahead, and keeps each in order.
    entered: [u64; 2],
    left: [u64; 2],
    /// The requests that the address unit and the filter have finished, in one order.
    addressed: u64,
    filtered: u64,
    unmoved: [VecDeque<Turn>; 2],
    requested: VecDeque<Turn>,
}

fn texels_of([s, t]: [&PerPixel<24, true>; 2], lane: usize) -> [f32; 2] {
    [s, t].map(|axis| axis.at(lane) as i32 as f32 / 128.0)
}

impl Texels {
    /// `owner` is the fragment that the coordinate rasteriser is working on, if it is one of the pixel's.
    #[inline(always)]
    pub fn follow(
        &mut self,
        gx: &Gx,
        now: Cycle,
        lane: usize,
        owner: Option<usize>,
        fragments: &mut [Fragment],
    ) {
        if let Some(Token::Data(lookup)) = gx.nets.lookups.sent(now) {
            let kind = usize::from(lookup.indirect);
            if let Some(owner) = owner {
                let (lookups, coordinate) =
                    (&mut fragments[owner].lookups, texels_of([&lookup.s, &lookup.t], lane));
                self.unmoved[kind].push_back((self.entered[kind], owner, lookups.len()));
                lookups.push(Lookup {
                    indirect: lookup.indirect,
                    stage: lookup.stage.value(),
                    coordinate,
                    ..Lookup::default()
                });
            }
            self.entered[kind] += 1;
        }
        if let Some(Token::Data(request)) = gx.nets.requests.sent(now) {
            let kind = usize::from(request.purpose.indirect);
            if let Some((_, owner, place)) = self.unmoved[kind].pop_front_if(|turn| turn.0 == self.left[kind])
            {
                let lookup = &mut fragments[owner].lookups[place];
                lookup.map = request.textured.then_some(request.map.value());
                lookup.moved = texels_of([&request.s, &request.t], lane);
                self.requested.push_back((self.left[0] + self.left[1], owner, place));
            }
            self.left[kind] += 1;
        }
        let result = gx.nets.texels.sent(now).map(|texels| &texels.texel).or(gx.nets.offsets.sent(now));
        if !self.requested.is_empty() {
            self.read_stages(gx, now, lane, result.map(|texels| texels[lane].into()), fragments);
        }
        self.addressed += u64::from(matches!(gx.nets.requests.taken(now), Some(Token::Data(_))));
        self.filtered += u64::from(result.is_some());
    }

    #[cold]
    fn read_stages(
        &mut self,
        gx: &Gx,
        now: Cycle,
        lane: usize,
        result: Option<Colour>,
        fragments: &mut [Fragment],
    ) {
        let (entered, is_offered) =
            (gx.entered(), gx.nets.requests.handshake(now).is_some_and(|link| link.valid));
        if let Some(&(_, owner, place)) =
            self.requested.iter().find(|turn| turn.0 == self.addressed && is_offered)
        {
            let lookup = &mut fragments[owner].lookups[place];
            lookup.level = entered.detail.map(|detail| detail.lod as f32 / 16.0).or(lookup.level);
        }
        let Some(&(_, owner, place)) = self.requested.front().filter(|turn| turn.0 == self.filtered) else {
            return;
        };
        let lookup = &mut fragments[owner].lookups[place];
        for corners in entered
            .filter
            .iter()
            .flat_map(|pass| pass.decoded.iter().flatten())
            .filter(|_| lookup.map.is_some())
        {
            let mut texels: Vec<_> = corners.iter().map(|pixels| Colour::from(pixels[lane])).collect();
            // A point sample is one texel four times.
            if texels.iter().all(|&texel| texel == texels[0]) {
                texels.truncate(1);
            }
            lookup.texels.push(texels);
        }
        if result.is_some() {
            lookup.filtered = result;
            fragments[owner].clocks.insert("tx.filter", now);
            self.requested.pop_front();
        }
    }
}

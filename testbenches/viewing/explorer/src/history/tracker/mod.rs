//! Follows the quads that cover the pixel from link to link.
//!
//! A link keeps its order, and coverage only shrinks. So a quad that covers the pixel on a link is the oldest
//! fragment that is still alive and has not yet crossed it.

mod pe;
mod tev;

use std::collections::VecDeque;

use gxsim_driver::{FrameEnd, Instrument, Start, Wake};
use gxsim_files::Error;
use gxsim_hdl::{Cycle, Link, Net, Netlist, Payload};
use gxsim_pipeline::Gx;
use gxsim_pipeline::token::{Packet, Token};
use gxsim_spec::bp;
use gxsim_spec::transactions::{CommandKind, CoveredQuad};

use super::fragment::{Copy, Fate, Fragment, History, Pixel};
use super::memory::{Kept, UNTIL_MODIFIED};
use super::primitives::Primitives;
use super::texels::Texels;

/// The signals of a fragment's trace.
pub const SIGNALS: &str = "{ras,tx,tev,pe,efb}.*";

/// The block that a fragment comes to next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    EarlyZ,
    Coordinate,
    Combiner,
    ZBlend,
    Alpha,
    Fog,
    LateZ,
    Blend,
}

/// Something to read once the RAMs have got that far.
#[derive(Clone, Copy)]
enum Reading {
    DepthTest { fragment: usize, early: bool, mode: bp::ZMode },
    Depth(usize),
    Blend(usize),
    Colour(usize),
    ClearedDepth(usize),
    ClearedColour(usize),
}

pub struct Tracker {
    pixel: Pixel,
    frame: usize,
    /// With this, it has no more use for clocks once the frame is done.
    last_frame: Option<usize>,
    /// The number of the next draw to leave the edge rasteriser.
    draws: u64,
    /// When the parser sent each draw that has not, and the one before those.
    parsed: VecDeque<Cycle>,
    parsed_last: Cycle,
    primitives: Primitives,
    texels: Texels,
    fragments: Vec<Fragment>,
    copies: Vec<Copy>,
    alive: VecDeque<(usize, Next)>,
    /// The tests whose word has not been asked for.
    untested: VecDeque<(Reading, Kept)>,
    due: Vec<(Cycle, Reading, Kept)>,
    /// For each copy that has not started, the fragments before it. And the one under way, if it clears the pixel.
    waiting_copies: VecDeque<usize>,
    clearing: Option<(usize, Kept)>,
    /// The combiner's registers, while it has a fragment.
    tev: Option<Box<bp::All>>,
    /// The blender has asked for the word of the fragment on its link.
    blending: bool,
}

/// The payload that a link had on offer in this clock, taken or not.
fn on_offer<T: Payload, const N: usize>(link: &Link<T, N>, now: Cycle) -> Option<&T> {
    link.taken(now)
        .or_else(|| link.iter().next().filter(|_| link.handshake(now).is_some_and(|link| link.valid)))
}

impl Tracker {
    pub fn new(pixel: Pixel) -> Self {
        Self {
            pixel,
            frame: 0,
            last_frame: None,
            draws: 0,
            parsed: VecDeque::new(),
            parsed_last: 0,
            primitives: Primitives::default(),
            texels: Texels::default(),
            fragments: Vec::new(),
            copies: Vec::new(),
            alive: VecDeque::new(),
            untested: VecDeque::new(),
            due: Vec::new(),
            waiting_copies: VecDeque::new(),
            clearing: None,
            tev: None,
            blending: false,
        }
    }

    /// For a run that is resumed between two frames, and is wanted as far as the end of `last_frame`.
    pub fn resuming(pixel: Pixel, frame: usize, draw: u64, last_frame: usize) -> Self {
        Self { frame, draws: draw, last_frame: Some(last_frame), ..Self::new(pixel) }
    }

    /// `command` is how `gxsim run` would make the same run.
    pub fn finish(mut self, command: &str) -> History {
        for fragment in &mut self.fragments {
            fragment.stored.take_if(|_| fragment.fate != Fate::Written);
            let (from, cycles) = (fragment.window().start, fragment.window().count());
            fragment.trace =
                format!("{command} --trace pixel.fst --from {from} --cycles {cycles} --signals '{SIGNALS}'");
        }
        let trace = self.fragments.last().map(|fragment| fragment.trace.clone());
        History {
            format: "gxsim-pixel",
            version: 1,
            pixel: self.pixel,
            fragments: self.fragments,
            copies: self.copies,
            trace,
        }
    }

    #[inline(always)]
    fn covers(&self, quad: &CoveredQuad) -> bool {
        self.pixel.is_in(quad.x.value(), quad.y.value(), quad.mask)
    }

    /// The fragment that a block has, if this quad is one.
    fn at(&self, next: Next, quad: &CoveredQuad) -> Option<usize> {
        self.alive.iter().find(|alive| alive.1 == next).filter(|_| self.covers(quad)).map(|alive| alive.0)
    }

    /// A block has finished with a fragment, and it goes on to another or to none.
    fn advance(&mut self, fragment: usize, block: &'static str, now: Cycle, next: Option<Next>) {
        self.fragments[fragment].clocks.insert(block, now);
        self.alive
            .iter_mut()
            .filter(|alive| alive.0 == fragment)
            .for_each(|alive| alive.1 = next.unwrap_or(alive.1));
        self.alive.retain(|alive| alive.0 != fragment || next.is_some());
    }

    fn reject(&mut self, fragment: usize, fate: Fate, reason: String) {
        (self.fragments[fragment].fate, self.fragments[fragment].reason) = (fate, Some(reason));
        self.alive.retain(|alive| alive.0 != fragment);
    }

    /// What must be followed in every clock, to know the origin of a fragment when one comes.
    #[inline(always)]
    fn follow_stream(&mut self, gx: &Gx, now: Cycle) {
        if matches!(gx.nets.parsed.sent(now), Some(Packet::Command(command)) if command.kind == CommandKind::Draw)
        {
            self.parsed.push_back(now);
        }
        self.primitives.follow(gx, now);
        match gx.nets.covered.sent(now) {
            Some(Token::Data(quad)) if self.covers(quad) => self.begin(gx, now, quad),
            Some(Token::End) => _ = self.primitives.triangles.pop_front(),
            Some(Token::Draw) => {
                (self.draws, self.parsed_last) = (self.draws + 1, self.parsed.pop_front().unwrap_or(0))
            }
            Some(Token::Write(write)) if write.to::<bp::CopyCommand>().is_some() => {
                self.waiting_copies.push_back(self.fragments.len())
            }
            _ => {}
        }
        if let Some(command) = gx.nets.copy_writes.taken(now).and_then(|write| write.to()) {
            self.begin_copy(gx, now, command);
        }
    }

    #[cold]
    fn begin(&mut self, gx: &Gx, now: Cycle, quad: &CoveredQuad) {
        let origin = self.primitives.triangles.front().copied().unwrap_or_default();
        let clocks = [
            ("cp.parser", self.parsed_last),
            ("xf.clip", origin.clipped),
            ("su", origin.set_up),
            ("ras.edge", now),
        ];
        self.alive.push_back((self.fragments.len(), Next::EarlyZ));
        self.fragments.push(Fragment {
            frame: self.frame,
            draw: self.draws.saturating_sub(1),
            clock: now,
            fate: Fate::Written,
            reason: None,
            stored: None,
            primitive: origin.describe(),
            samples: self.pixel.samples_in(quad.mask),
            z: quad.depth[self.pixel.lane()].value(),
            depth_test: None,
            lookups: Vec::new(),
            raster_colours: Vec::new(),
            stages: Vec::new(),
            z_texture: None,
            alpha_test: None,
            fog: None,
            blend: None,
            clocks: clocks.into(),
            trace: String::new(),
        });
        gx.watch(true);
    }

    /// Gives the fragment that the coordinate rasteriser had in this clock.
    #[inline(never)]
    fn follow_fragments(&mut self, gx: &Gx, now: Cycle) -> Option<usize> {
        while let Some(place) = self.due.iter().position(|due| due.0 <= now) {
            let (_, reading, kept) = self.due.remove(place);
            self.read(gx, reading, kept);
        }
        self.follow_clear(gx, now);
        let owner = match on_offer(&gx.nets.visible, now) {
            Some(Token::Data(quad)) => self.at(Next::Coordinate, quad),
            _ => None,
        };
        self.follow_blender(gx, now);
        self.follow_tev(gx, now);
        self.follow_rasterisers(gx, now);
        if let Some((test, kept)) = self.untested.pop_front_if(|(_, kept)| kept.is_asked_for(gx, false)) {
            self.due.push((now + UNTIL_MODIFIED, test, kept));
        }
        gx.watch(!self.alive.is_empty() || !self.due.is_empty());
        owner
    }
}

impl Instrument for Tracker {
    fn start(&mut self, start: Start, _: Option<&Gx>) {
        (self.frame, self.draws) = (start.frame, start.draw);
    }

    fn after_clock(&mut self, gx: &Gx) -> Result<Wake, Error> {
        let now = gx.now() - 1;
        self.follow_stream(gx, now);
        let is_busy = !self.alive.is_empty() || !self.due.is_empty() || self.clearing.is_some();
        let owner = if is_busy { self.follow_fragments(gx, now) } else { None };
        self.texels.follow(gx, now, self.pixel.lane(), owner, &mut self.fragments);
        Ok(if self.last_frame.is_some_and(|last| self.frame > last) { Wake::Never } else { Wake::Next })
    }

    fn frame_done(&mut self, frame: FrameEnd, gx: Option<&Gx>) -> Result<(), Error> {
        // The pipe is empty, so whatever was awaited has happened.
        for (_, reading, kept) in std::mem::take(&mut self.due) {
            gx.inspect(|gx| self.read(gx, reading, kept));
        }
        self.frame = frame.number + 1;
        Ok(())
    }
}

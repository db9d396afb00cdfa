//! Triggers: events that start a trace. See `docs/waveforms.md`.

mod parse;
mod words;

use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::token::Token;
use gxsim_pipeline::{BlockId, Gx};
use gxsim_spec::cp;
use gxsim_spec::registers::Space;
use gxsim_waves::{Focus, Watcher};
pub use parse::parse;

use crate::taps::{Mark, TAPS};

/// What a trace waits for.
#[derive(Clone, Debug)]
pub enum Trigger {
    /// The first failure of a check. The caller knows its clock.
    Mismatch,
    /// The last of these, each in a later clock than the one before it.
    Events(Vec<Event>),
}

/// Something that happens in one clock. A `tap` is an index into [`TAPS`].
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the variants describe their fields")]
pub enum Event {
    /// A frame's first clock.
    Frame(usize),
    /// The draw of this number crosses a tap.
    Draw { number: u64, tap: usize },
    /// The edge rasteriser covers a sample of this pixel.
    Pixel { x: u32, y: u32 },
    /// A write to any of these addresses crosses a tap, and has these bits under the mask.
    Write { targets: Vec<(Space, u32)>, mask: u32, bits: u32, tap: usize },
    /// All of these hold.
    Signals(Vec<Condition>),
}

/// A signal's value. It never holds while the signal is x.
#[derive(Clone, Debug)]
pub struct Condition {
    watcher: Watcher,
    value: u128,
    equal: bool,
}

/// What a layout opens on when these events end in `clock`: their blocks, the last one's first, and their signals.
pub fn focus(events: &[Event], clock: Cycle) -> Focus {
    let path = |block: BlockId| Gx::BLOCKS[block as usize].path.to_owned();
    let mut focus = Focus { clock, ..Focus::default() };
    for event in events.iter().rev() {
        match event {
            Event::Frame(_) => focus.blocks.push(path(BlockId::parser)),
            Event::Pixel { .. } => focus.blocks.push(path(BlockId::edge)),
            Event::Draw { tap, .. } | Event::Write { tap, .. } => focus.blocks.push(path(TAPS[*tap].block)),
            Event::Signals(conditions) => {
                for signal in conditions.iter().map(|condition| condition.watcher.signal()) {
                    focus.blocks.push(signal.block.clone());
                    focus.signals.push(signal.name.clone());
                }
            }
        }
    }
    focus
}

/// Watches a run for a row of events.
pub struct Finder {
    /// Those still to come, the next one last.
    events: Vec<Event>,
    /// The taps that count draws, and the draws that have crossed each.
    draws: Vec<(usize, u64)>,
    /// The draws that have left the edge rasteriser.
    rasterised: u64,
    /// After a draw has been matched, the quads of earlier ones are not.
    least_rasterised: u64,
    /// The frame, and its first clock.
    frame: (usize, Cycle),
}

impl Finder {
    /// Starts at clock 0, where this frame and this draw are next.
    pub fn new(events: &[Event], frame: usize, draw: u64) -> Self {
        let counted =
            |tap: &usize| events.iter().any(|e| matches!(e, Event::Draw { tap: at, .. } if at == tap));
        Self {
            events: events.iter().rev().cloned().collect(),
            draws: (0..TAPS.len()).filter(counted).map(|tap| (tap, draw)).collect(),
            rasterised: draw,
            least_rasterised: 0,
            frame: (frame, 0),
        }
    }

    /// The next clock is the first of this frame.
    pub fn begin_frame(&mut self, frame: usize, gx: &Gx) {
        self.frame = (frame, gx.now());
    }

    /// Call it after every clock. It says whether the last event was in that one.
    pub fn after_clock(&mut self, gx: &Gx) -> bool {
        let now = gx.now() - 1;
        let quad = gx.nets.covered.sent(now);
        self.rasterised += u64::from(matches!(quad, Some(Token::Draw)));
        let mut drew = false;
        for (at, count) in &mut self.draws {
            if (TAPS[*at].read)(gx, now) == Some(Mark::Draw) {
                drew |= matches!(self.events.last(), Some(Event::Draw { number, tap }) if (tap, number) == (at, count));
                *count += 1;
            }
        }
        let happened = match self.events.last_mut() {
            None => false,
            Some(Event::Frame(frame)) => self.frame == (*frame, now),
            Some(Event::Draw { .. }) => drew,
            Some(&mut Event::Pixel { x, y }) => {
                self.rasterised >= self.least_rasterised
                    && matches!(quad, Some(Token::Data(quad))
                        if [quad.x, quad.y].map(|at| u32::from(at.value())) == [x & !1, y & !1]
                            && quad.mask.0.value() >> (3 * (x % 2 + 2 * (y % 2))) & 7 != 0)
            }
            Some(Event::Write { targets, mask, bits, tap }) => match (TAPS[*tap].read)(gx, now) {
                Some(Mark::Write(space, address, value)) => {
                    let address = if space == Space::Cp { cp::canonical(address) } else { address };
                    value & *mask == *bits && targets.contains(&(space, address))
                }
                _ => false,
            },
            Some(Event::Signals(conditions)) => conditions.iter_mut().all(|condition| {
                condition.watcher.value(gx).is_some_and(|value| (value == condition.value) == condition.equal)
            }),
        };
        if happened && let Some(Event::Draw { number, .. }) = self.events.pop() {
            self.least_rasterised = number + 1;
        }
        happened && self.events.is_empty()
    }
}

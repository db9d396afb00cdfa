//! The scoreboard: compares the two models' transactions at each block boundary, bit for bit.
//!
//! The golden model leads. For each transaction that it gives, the clocked model is run until it has
//! given its next of that kind, so only what a pipeline holds is ever queued. After each frame the
//! whole frame buffers are compared too, which covers clears.

mod mismatch;
mod relay;
mod streams;

use std::any::Any;

use gxsim_audit::{Affects, Hazard, Hazards};
use gxsim_hdl::{Cycle, Payload};
use gxsim_pipeline::efb::address_of;
use gxsim_spec::Observer;
use gxsim_spec::transactions::{CommandKind, CoveredQuad, Word};
pub use mismatch::{Difference, Mismatch};
use streams::{ArrayRead, Collector, Parsed, Queue, Queues, Sink, Sorted, Stream};

use crate::{Failure, GoldenBench, Hook, Replay};

/// Where the golden model runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Threads {
    /// On the caller's thread, which is quicker for a small program.
    One,
    /// On a second one.
    Two,
}

/// A run in which no mismatch was found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Verdict {
    /// The transactions that agreed.
    pub transactions: u64,
    /// A stale read or a race of the program's own that made the models differ, as it would on the
    /// chip. Nothing after it was compared.
    pub hazard: Option<Hazard>,
}

/// Runs a replay to its end in step with the golden model, and checks the frame buffer's pins.
/// The hook watches the clocked model.
pub fn check(replay: &mut Replay, hook: &mut impl Hook, threads: Threads) -> Result<Verdict, Failure> {
    if threads == Threads::One {
        return check_observed(replay, hook, &mut ()).map(|(verdict, _)| verdict);
    }
    let script = replay.script;
    let (verdict, ()) =
        score(replay, hook, |board| relay::run(script, board, |board, efb| board.0.end_part(efb)))?;
    Ok(verdict)
}

/// [`check`] on one thread, with an observer on the golden model. Unless a hazard ended the comparison, it
/// also gives that model and its memory as they are left.
pub fn check_observed(
    replay: &mut Replay,
    hook: &mut impl Hook,
    observer: &mut impl Observer,
) -> Result<(Verdict, Option<GoldenBench>), Failure> {
    let script = replay.script;
    score(replay, hook, |board| {
        let mut golden = GoldenBench::new(script.program.memory());
        let replayed = golden.replay(script, &mut (board, observer), |(board, _), _, golden| {
            board.0.end_part(golden.model.efb())
        });
        replayed.ok().map(|()| golden)
    })
}

/// `lead` runs the golden model into the scoreboard.
fn score<H: Hook, T>(
    replay: &mut Replay,
    hook: &mut H,
    lead: impl FnOnce(&mut Sorted<Scoreboard<H>>) -> T,
) -> Result<(Verdict, T), Failure> {
    let script = replay.script;
    replay.bench.watch_pins();
    let mut board = Sorted(Scoreboard {
        hazards: Hazards::new(script.program.console),
        replay,
        hook,
        actual: Sorted::default(),
        at: Position::default(),
        verdict: Verdict::default(),
        failure: None,
    });
    // A damaged stream stops both models at the same place, and the clocked one reports it below.
    let led = lead(&mut board);
    let Scoreboard { verdict, failure, .. } = board.0;
    failure.map_or_else(|| replay.run(hook), Err)?;
    Ok((verdict, led))
}

/// Where the golden model is.
#[derive(Default)]
struct Position {
    /// The prologue is part 0, and frame n part n + 1.
    part: usize,
    offset: u64,
    /// The draws so far, and those of them that came before the start.
    draws: u64,
    uncounted_draws: u64,
    drawing: bool,
    quad: (u32, u32),
}

struct Scoreboard<'a, 's, H> {
    replay: &'a mut Replay<'s>,
    hook: &'a mut H,
    actual: Sorted<Collector>,
    hazards: Hazards,
    at: Position,
    verdict: Verdict,
    failure: Option<Failure>,
}

impl<H: Hook> Sink for Scoreboard<'_, '_, H> {
    #[inline(always)]
    fn put<T: Payload>(&mut self, stream: Stream, expected: &T, queue: fn(&mut Queues) -> &mut Queue<T>) {
        if self.halts() {
            return;
        }
        self.follow(expected);
        while queue(&mut self.actual.0.queues).is_empty() {
            if self.replay.parts_done() > self.at.part {
                return self.differ(stream, self.replay.cycles(), Difference::Missing);
            } else if !self.step() {
                return;
            }
        }
        let queue = queue(&mut self.actual.0.queues);
        match queue.front() {
            Some((clock, actual)) if !actual.same(expected) => {
                let (clock, difference) = (*clock, Difference::between(expected, actual));
                self.differ(stream, clock, difference);
            }
            _ => {
                queue.pop_front();
                self.verdict.transactions += 1;
            }
        }
    }

    #[inline(always)]
    fn halts(&self) -> bool {
        self.failure.is_some() || self.verdict.hazard.is_some()
    }
}

impl<H: Hook> Scoreboard<'_, '_, H> {
    /// Says whether the run goes on.
    #[inline(never)]
    fn step(&mut self) -> bool {
        if let Err(failure) = self.replay.step(&mut (&mut self.actual, &mut *self.hook)) {
            self.failure = Some(failure);
        }
        self.failure.is_none()
    }

    #[inline(always)]
    fn follow(&mut self, expected: &dyn Any) {
        if let Some(Parsed { offset, command }) = expected.downcast_ref() {
            self.hazards.command(*offset, command);
            (self.at.offset, self.at.drawing) = (*offset, command.kind == CommandKind::Draw);
            self.at.draws += u64::from(self.at.drawing);
        } else if let Some(&ArrayRead { address, bytes }) = expected.downcast_ref() {
            self.hazards.array_read(address, bytes);
        } else if let Some(CoveredQuad { x, y, .. }) = expected.downcast_ref() {
            self.at.quad = (x.value().into(), y.value().into());
        }
    }

    fn end_part(&mut self, expected: [&[Word]; 4]) {
        while !self.halts() && self.replay.parts_done() <= self.at.part {
            self.step();
        }
        if self.halts() {
            return;
        }
        self.at.drawing = false;
        if let Some((stream, clock)) = self.actual.0.queues.oldest() {
            return self.differ(stream, clock, Difference::Extra);
        }
        if self.replay.script.parts[self.at.part].end() > 0 {
            self.compare_frame_buffers(expected);
        }
        self.hazards.idle();
        self.hazards.forget_before(self.at.offset);
        if self.at.part == 0 {
            self.at.uncounted_draws = self.at.draws;
        }
        self.at.part += 1;
    }

    fn compare_frame_buffers(&mut self, expected: [&[Word]; 4]) {
        for (n, (ram, expected)) in ["za", "zb", "ca", "cb"].into_iter().zip(expected).enumerate() {
            let actual = self.replay.bench.gx.blocks.efb.contents()[n];
            let Some(word) = expected.iter().zip(actual).position(|(expected, actual)| expected.0 != *actual)
            else {
                continue;
            };
            let mut difference = Difference::between(&expected[word], &Word(actual[word]));
            if let Difference::Field { name, .. } = &mut difference {
                *name = format!("the word at {ram}_addr {:#07x}", address_of(word as u32).value());
            }
            return self.fail(
                ("efb", "efb", "frame's last contents"),
                self.replay.cycles(),
                None,
                difference,
            );
        }
    }

    #[cold]
    fn differ(&mut self, stream: Stream, clock: Cycle, difference: Difference) {
        let draw = self.at.draws.saturating_sub(1);
        let own_data = match stream {
            Stream::Fetched => self.hazards.in_draw(Affects::Fetched, draw),
            Stream::Transformed => self.hazards.in_draw(Affects::Transformed, draw),
            Stream::Texels => self.hazards.in_draw(Affects::Texels, draw),
            _ => None,
        };
        self.verdict.hazard = own_data.or(self.hazards.at_offset(Affects::Commands, self.at.offset)).copied();
        if self.verdict.hazard.is_none() {
            use Stream::{ColourWrite, Covered, DepthWrite, Shaded, Texels};
            let of_a_quad =
                self.at.drawing && matches!(stream, Covered | Texels | Shaded | DepthWrite | ColourWrite);
            let (pixel, (x, y)) = (difference.pixel_in_quad(), self.at.quad);
            self.fail(
                stream.describe(),
                clock,
                of_a_quad.then_some((x + pixel % 2, y + pixel / 2)),
                difference,
            );
        }
    }

    fn fail(
        &mut self,
        source: (&'static str, &'static str, &'static str),
        clock: Cycle,
        pixel: Option<(u32, u32)>,
        difference: Difference,
    ) {
        let ((block, net, what), place) = (source, self.replay.script.place(self.at.offset));
        let draw = self.at.drawing.then(|| self.at.draws - 1 - self.at.uncounted_draws);
        self.failure =
            Some(Box::new(Mismatch { block, net, what, clock, place, draw, pixel, difference }).into());
    }
}

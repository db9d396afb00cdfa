//! The run driver: takes a script to its end, on either model or on both.

use std::sync::atomic::AtomicBool;

use gxsim_audit::Warning;
use gxsim_files::Place;
use gxsim_hdl::{Cycle, Fault};
use gxsim_spec::{Memory, Timing};

use crate::rack::NO_INTERRUPT;
use crate::{
    Failure, Inject, Instrument, Rack, Replay, SavedRun, Script, Threads, Verdict, check, run_golden,
};

/// Which models run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// The untimed reference.
    Golden,
    /// The clocked model.
    Clocked,
    /// Both, under the scoreboard and the monitors of the RAMs' pins. Instruments see the clocked one.
    Checked,
}

/// Everything that decides what a run does. The same run always does the same.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    /// What is run.
    pub script: &'a Script,
    /// On what.
    pub mode: Mode,
    /// The clocked model's latencies and depths.
    pub timing: &'a Timing,
    /// A net of the clocked model to damage, how, and from which clock.
    pub fault: Option<(usize, Fault, Cycle)>,
    /// The run fails once it has had more clocks than this. Frames before the first that counts get as many again.
    pub most_cycles: Option<Cycle>,
    /// Any thread may set it, and the run ends as [`Failure::Halted`].
    pub interrupt: &'a AtomicBool,
}

/// What a run leaves, whether or not it reached the end of its script.
#[must_use]
pub struct Ending {
    /// The clocks that ran. The golden model has none.
    pub cycles: Option<Cycle>,
    /// Each odd thing that the commands did, with the place of the first that did it.
    pub warnings: Vec<(Place, Warning)>,
    /// How it ended.
    pub result: Result<Finished, Failure>,
}

/// A run that reached its end.
pub struct Finished {
    /// Main memory.
    pub memory: Memory,
    /// What was compared, if the run was checked.
    pub verdict: Option<Verdict>,
    /// The clocks for which the parser waited at a memory update.
    pub update_clocks: Cycle,
}

impl<'a> Run<'a> {
    /// With no fault, and nothing to interrupt it.
    pub fn new(script: &'a Script, mode: Mode, timing: &'a Timing) -> Self {
        Self { script, mode, timing, fault: None, most_cycles: None, interrupt: &NO_INTERRUPT }
    }

    /// Runs from reset, with these instruments attached.
    pub fn execute(&self, instruments: &mut [&mut dyn Instrument]) -> Ending {
        let mut rack = self.rack(instruments);
        if self.mode == Mode::Golden {
            let finished = |memory| Finished { memory, verdict: None, update_clocks: 0 };
            let result = run_golden(self.script, &mut rack).map(|bench| finished(bench.memory));
            return ending(rack, None, result);
        }
        let mut replay = Replay::new(self.script, self.timing);
        let verdict = match self.mode {
            Mode::Checked => check(&mut replay, &mut rack, Threads::Two).map(Some),
            _ => replay.run(&mut rack).map(|()| None),
        };
        clocked_ending(rack, replay, verdict)
    }

    /// Goes on from a save of this run, for instruments that have learnt which clocks they want. It gives no
    /// warnings and checks nothing, and it halts when none of them wants another clock.
    pub fn resume(&self, saved: &SavedRun, instruments: &mut [&mut dyn Instrument]) -> Ending {
        let (mut rack, mut replay) = (self.rack(instruments), saved.replay.resume(self.script));
        rack.resume(saved, &replay.bench.gx);
        let result = replay.run(&mut rack).map(|()| None);
        clocked_ending(rack, replay, result)
    }

    fn rack<I: Instrument>(&self, instruments: I) -> Rack<'a, I> {
        let mut rack = Rack::for_script(self.script, instruments);
        rack.books.fault = self.fault.map(|(net, fault, from)| Inject::new(net, fault, from));
        rack.interrupt = self.interrupt;
        rack.most_cycles = self.most_cycles.unwrap_or(Cycle::MAX);
        rack
    }
}

fn clocked_ending(
    rack: Rack<impl Instrument>,
    replay: Replay,
    verdict: Result<Option<Verdict>, Failure>,
) -> Ending {
    let (cycles, update_clocks) = (replay.cycles(), replay.update_clocks);
    let memory = replay.bench.gx.blocks.dram.memory;
    ending(rack, Some(cycles), verdict.map(|verdict| Finished { memory, verdict, update_clocks }))
}

fn ending(
    mut rack: Rack<impl Instrument>,
    cycles: Option<Cycle>,
    result: Result<Finished, Failure>,
) -> Ending {
    rack.poll();
    let warnings = rack.warnings().map(|(place, warning)| (place, warning.clone())).collect();
    Ending { cycles, warnings, result: rack.failure.map_or(result, Err) }
}

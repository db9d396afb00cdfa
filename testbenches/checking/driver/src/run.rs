//! The run driver: takes a script to its end, on either model or on both.

use std::sync::atomic::AtomicBool;

use gxsim_audit::Warning;
use gxsim_files::Place;
use gxsim_hdl::{Cycle, Fault};
use gxsim_spec::{Memory, Timing};

use crate::rack::NO_INTERRUPT;
use crate::{Failure, Inject, Instrument, Rack, Replay, Script, Threads, Verdict, check, run_golden};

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
        Self { script, mode, timing, fault: None, interrupt: &NO_INTERRUPT }
    }

    /// Runs from reset, with these instruments attached.
    pub fn execute(&self, instruments: &mut [&mut dyn Instrument]) -> Ending {
        self.drive(instruments, false)
    }

    /// Runs again, for instruments that have learnt which clocks they want. It gives no warnings and needs no
    /// golden model, and it halts when none of them wants another clock.
    pub fn repeat(&self, instruments: &mut [&mut dyn Instrument]) -> Ending {
        self.drive(instruments, true)
    }

    fn drive(&self, instruments: &mut [&mut dyn Instrument], repeating: bool) -> Ending {
        let mut rack = Rack::for_script(self.script, instruments);
        rack.fault = self.fault.map(|(net, fault, from)| Inject::new(net, fault, from));
        (rack.interrupt, rack.repeating) = (self.interrupt, repeating);
        let (cycles, result) = match self.mode {
            Mode::Golden => {
                let finished = |memory| Finished { memory, verdict: None, update_clocks: 0 };
                (None, run_golden(self.script, &mut rack).map(|bench| finished(bench.memory)))
            }
            Mode::Clocked | Mode::Checked => {
                let mut replay = Replay::new(self.script, self.timing);
                let verdict = self.replay(&mut replay, &mut rack);
                let (cycles, update_clocks) = (replay.cycles(), replay.update_clocks);
                let memory = replay.bench.gx.blocks.dram.memory;
                (Some(cycles), verdict.map(|verdict| Finished { memory, verdict, update_clocks }))
            }
        };
        rack.poll();
        let warnings = rack.warnings().map(|(place, warning)| (place, warning.clone())).collect();
        Ending {
            cycles,
            warnings,
            result: rack.error.map_or(result, |error| Err(Failure::Instrument(error))),
        }
    }

    fn replay(
        &self,
        replay: &mut Replay,
        rack: &mut Rack<impl Instrument>,
    ) -> Result<Option<Verdict>, Failure> {
        match self.mode {
            Mode::Checked if !rack.repeating => return check(replay, rack, Threads::Two).map(Some),
            // A breach of the pins' protocol must end it where it ended the first run.
            Mode::Checked => replay.bench.watch_pins(),
            Mode::Clocked | Mode::Golden => {}
        }
        replay.run(rack).map(|()| None)
    }
}

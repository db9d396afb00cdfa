//! Runs a script on the clocked model.
//!
//! Its parser is stopped at each memory update and at each frame's end. An update
//! waits for the pipeline to empty only if a command in flight may use what it changes.

use std::ops::Deref;

use gxsim_audit::InFlight;
use gxsim_hdl::{Cycle, Net, Netlist};
use gxsim_pipeline::Burst;
use gxsim_spec::Timing;

use crate::saved::Position;
use crate::{Bench, Failure, Hook, SavedReplay, Script};

/// A [`Playback`] that borrows its script.
pub type Replay<'a> = Playback<&'a Script>;

/// A script under way on the clocked model.
pub struct Playback<S> {
    /// The model.
    pub bench: Bench,
    /// What it runs.
    pub script: S,
    /// The clocks since the start for which the parser waited at a memory update.
    pub update_clocks: Cycle,
    in_flight: InFlight,
    at: Position,
}

impl SavedReplay {
    /// A replay that goes on as the saved one would have. `script` must be the one that it was running.
    pub fn resume<S>(&self, script: S) -> Playback<S> {
        let (bench, in_flight) = (self.bench.resume(), self.in_flight.resume());
        Playback { bench, script, update_clocks: self.update_clocks, in_flight, at: self.at }
    }

    /// The clock that runs next.
    pub fn now(&self) -> Cycle {
        self.bench.gx.now()
    }
}

impl<S: Deref<Target = Script> + Clone> Playback<S> {
    /// The model after reset, with nothing run.
    pub fn new(script: S, timing: &Timing) -> Self {
        let memory = script.program.memory();
        let (in_flight, bench) = (InFlight::new(&memory), Bench::new(timing, memory));
        let mut replay = Self { bench, script, update_clocks: 0, in_flight, at: Position::default() };
        replay.bench.send(replay.script.parts[0].frame.stream.clone());
        replay.move_stop();
        replay
    }

    /// Saves the model and its place in the script.
    pub fn save(&mut self) -> SavedReplay {
        let (bench, in_flight) = (self.bench.save(), self.in_flight.save());
        SavedReplay { bench, update_clocks: self.update_clocks, in_flight, at: self.at }
    }

    /// Runs to the end.
    pub fn run(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        while !self.is_finished() {
            let until = if self.is_at_stop() && !self.at.ending { 0 } else { Cycle::MAX };
            self.run_burst(Burst { until, draining: self.at.ending }, hook)?;
        }
        Ok(())
    }

    /// Whether the last frame is done.
    #[inline(always)]
    pub fn is_finished(&self) -> bool {
        self.at.part == self.script.parts.len()
    }

    /// How many of the prologue and the frames are done.
    #[inline(always)]
    pub fn parts_done(&self) -> usize {
        self.at.part
    }

    /// Lets the parser go past the end of a finished script, for commands that are sent after it.
    pub fn release(&mut self) {
        let now = self.bench.gx.now();
        self.bench.gx.nets.stop.tx(now).set(u64::MAX);
    }

    /// The clocks since the start.
    pub fn cycles(&self) -> Cycle {
        self.bench.gx.now()
    }

    /// Runs one clock. The script must not be finished.
    #[inline(always)]
    pub fn step(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        self.run_burst(Burst::ONE_CLOCK, hook)
    }

    #[inline(always)]
    fn is_at_stop(&self) -> bool {
        self.bench.gx.blocks.parser.has_stopped_at(self.at.stop) || self.bench.unknown_opcode().is_some()
    }

    #[inline(always)]
    fn run_burst(&mut self, burst: Burst, hook: &mut impl Hook) -> Result<(), Failure> {
        self.bench.busy_clocks(burst, &mut (&mut self.in_flight, &mut *hook))?;
        if self.at.ending {
            if self.bench.is_drained() {
                self.end_part(hook)?;
            }
        } else if self.is_at_stop() {
            self.at_stop(hook)?;
        }
        if hook.wants_save() {
            std::hint::cold_path();
            hook.keep(&self.save());
        }
        Ok(())
    }

    /// The CPU's load, or its store of a value, ahead of the script's bytes. The script runs on meanwhile.
    pub fn access(&mut self, address: u32, value: Option<u32>, hook: &mut impl Hook) -> Result<u32, Failure> {
        self.bench.interrupt_with(address, value);
        loop {
            match self.bench.reply() {
                Some(reply) => return Ok(reply),
                None if self.is_finished() => self.bench.busy_clock(hook)?,
                None => self.step(hook)?,
            }
        }
    }

    fn move_stop(&mut self) {
        let Some(part) = self.script.parts.get(self.at.part) else { return };
        self.at.stop =
            part.frame.updates.get(self.at.update).map_or(part.end(), |update| part.offset_of(update));
        let now = self.bench.gx.now();
        self.bench.gx.nets.stop.tx(now).set(self.at.stop);
    }

    #[inline(never)]
    fn at_stop(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        let script = self.script.clone();
        if let Some(unknown) = self.bench.unknown_opcode() {
            return if self.bench.is_drained() { Err(script.unknown_opcode(unknown).into()) } else { Ok(()) };
        }
        let (part, nets) = (&script.parts[self.at.part], &self.bench.gx.nets);
        let snooping = nets.vertex_snoop.occupancy().0 + nets.texture_snoop.occupancy().0 > 0;
        match part.frame.updates.get(self.at.update) {
            Some(update) if part.offset_of(update) == self.at.stop => self.apply(update),
            _ if snooping => self.update_clocks += 1,
            _ if self.at.stop < part.end() || self.at.update < part.frame.updates.len() => self.move_stop(),
            _ if self.at.part == 0 && !self.bench.is_idle() => {}
            _ if self.bench.is_drained() => return self.end_part(hook),
            _ => self.at.ending = self.at.part > 0,
        }
        Ok(())
    }

    fn apply(&mut self, update: &gxsim_programs::Update) {
        self.update_clocks += 1;
        self.at.draining =
            self.at.draining || self.in_flight.conflicts(self.bench.memory(), update.address, &update.bytes);
        if self.at.draining {
            if !self.bench.is_drained() {
                return;
            }
            self.at.draining = false;
            self.in_flight.drained();
        }
        if self.bench.snoop(update.address, update.bytes.len()) {
            self.bench.memory_mut().write(update.address, &update.bytes);
            self.at.update += 1;
        }
    }

    #[cold]
    fn end_part(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        let consumed = self.bench.gx.blocks.parser.consumed();
        if consumed < self.at.stop {
            return Err(self.script.truncated(consumed).into());
        }
        self.in_flight.drained();
        match self.at.part.checked_sub(1) {
            Some(frame) => hook.frame_done(frame, Some(&self.bench.gx), self.bench.memory()),
            None => {
                self.script.parts[1..].iter().for_each(|part| self.bench.send(part.frame.stream.clone()));
                self.bench.flush();
            }
        }
        if self.at.part == self.script.first_frame {
            self.bench.restart_clock();
            self.update_clocks = 0;
            hook.start(Some(&self.bench.gx));
        }
        (self.at.part, self.at.update, self.at.ending) = (self.at.part + 1, 0, false);
        self.move_stop();
        Ok(())
    }
}

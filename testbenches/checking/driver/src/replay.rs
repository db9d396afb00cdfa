//! Runs a script on the clocked model.
//!
//! Its parser is stopped at each memory update and at each frame's end. An update
//! waits for the pipeline to empty only if a command in flight may use what it changes.

use gxsim_audit::InFlight;
use gxsim_hdl::{Cycle, Net, Netlist};
use gxsim_spec::Timing;

use crate::{Bench, Failure, Hook, Script};

/// A script under way on the clocked model.
pub struct Replay<'a> {
    /// The model.
    pub bench: Bench,
    /// What it runs.
    pub script: &'a Script,
    /// The clocks since the start for which the parser waited at a memory update.
    pub update_clocks: Cycle,
    in_flight: InFlight,
    /// The part at hand, and its next update.
    part: usize,
    update: usize,
    stop: u64,
    /// The next update must wait for the pipeline to empty.
    draining: bool,
    /// The part at hand has been read, and ends once the pipeline is empty.
    ending: bool,
}

impl<'a> Replay<'a> {
    /// The model after reset, with nothing run.
    pub fn new(script: &'a Script, timing: &Timing) -> Self {
        let memory = script.program.memory();
        let (in_flight, bench) = (InFlight::new(&memory), Bench::new(timing, memory));
        let mut replay = Self {
            bench,
            script,
            update_clocks: 0,
            in_flight,
            part: 0,
            update: 0,
            stop: 0,
            draining: false,
            ending: false,
        };
        replay.bench.send(script.parts[0].frame.stream.clone());
        replay.move_stop();
        replay
    }

    /// Runs to the end.
    pub fn run(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        while !self.is_finished() {
            self.step(hook)?;
        }
        Ok(())
    }

    /// Whether the last frame is done.
    #[inline(always)]
    pub fn is_finished(&self) -> bool {
        self.part == self.script.parts.len()
    }

    /// How many of the prologue and the frames are done.
    #[inline(always)]
    pub(crate) fn parts_done(&self) -> usize {
        self.part
    }

    /// The clocks since the start.
    pub fn cycles(&self) -> Cycle {
        self.bench.gx.now()
    }

    /// Runs one clock. The script must not be finished.
    #[inline(always)]
    pub fn step(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        self.bench.busy_clock(&mut (&mut self.in_flight, &mut *hook))?;
        if self.ending {
            if self.bench.is_drained() {
                self.end_part(hook)?;
            }
        } else if self.bench.gx.blocks.parser.has_stopped_at(self.stop)
            || self.bench.unknown_opcode().is_some()
        {
            self.at_stop(hook)?;
        }
        Ok(())
    }

    fn move_stop(&mut self) {
        let Some(part) = self.script.parts.get(self.part) else { return };
        self.stop = part.frame.updates.get(self.update).map_or(part.end(), |update| part.offset_of(update));
        let now = self.bench.gx.now();
        self.bench.gx.nets.stop.tx(now).set(self.stop);
    }

    #[inline(never)]
    fn at_stop(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        let script = self.script;
        if let Some(unknown) = self.bench.unknown_opcode() {
            return if self.bench.is_drained() { Err(script.unknown_opcode(unknown).into()) } else { Ok(()) };
        }
        let (part, nets) = (&script.parts[self.part], &self.bench.gx.nets);
        let snooping = nets.vertex_snoop.occupancy().0 + nets.texture_snoop.occupancy().0 > 0;
        match part.frame.updates.get(self.update) {
            Some(update) if part.offset_of(update) == self.stop => self.apply(update),
            _ if snooping => self.update_clocks += 1,
            _ if self.stop < part.end() || self.update < part.frame.updates.len() => self.move_stop(),
            _ if self.part == 0 && !self.bench.is_idle() => {}
            _ if self.bench.is_drained() => return self.end_part(hook),
            _ => self.ending = self.part > 0,
        }
        Ok(())
    }

    fn apply(&mut self, update: &gxsim_programs::Update) {
        self.update_clocks += 1;
        self.draining =
            self.draining || self.in_flight.conflicts(self.bench.memory(), update.address, &update.bytes);
        if self.draining {
            if !self.bench.is_drained() {
                return;
            }
            self.draining = false;
            self.in_flight.drained();
        }
        if self.bench.snoop(update.address, update.bytes.len()) {
            self.bench.memory_mut().write(update.address, &update.bytes);
            self.update += 1;
        }
    }

    #[cold]
    fn end_part(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        let consumed = self.bench.gx.blocks.parser.consumed();
        if consumed < self.stop {
            return Err(self.script.truncated(consumed).into());
        }
        self.in_flight.drained();
        match self.part.checked_sub(1) {
            Some(frame) => hook.frame_done(frame, Some(&self.bench.gx), self.bench.memory()),
            None => {
                self.script.parts[1..].iter().for_each(|part| self.bench.send(part.frame.stream.clone()));
                self.bench.flush();
            }
        }
        if self.part == self.script.first_frame {
            self.bench.restart_clock();
            self.update_clocks = 0;
            hook.start(Some(&self.bench.gx));
        }
        (self.part, self.update, self.ending) = (self.part + 1, 0, false);
        self.move_stop();
        Ok(())
    }
}

//! The units, wired together and run by the schedule.

use gxsim_hdl::arithmetic::{Long, Short};
use gxsim_hdl::{Fifo, Moment, Row};

use super::attenuator::Results;
use super::schedule::{AttenuateOp, CLOCKS_TO_IDLE, ControlWord, FinalOp, JOBS, MultiplyOp, Schedule};
use super::state::Job;
use super::units::{DelayProbes, Dot1, Dot2Unit, FinalAdder, InverseRoot, Multiplier, Staging, VectorAdder};
use super::{Attenuated, Probes};

/// What the final adder has for a job's vertex.
pub enum Outcome {
    /// What the light's colour is multiplied by.
    Weight(Short),
    /// A bump coordinate's s (0) or t (1).
    Coordinate(usize, Long),
}

#[derive(Clone, Default)]
pub struct Datapath {
    /// Clocks until every unit has gone back to idle.
    running: u32,
    schedule: Schedule,
    next_job: usize,
    jobs: [Job; JOBS],
    results: [Results; JOBS],
    dot1: Dot1,
    adder: VectorAdder,
    staging: Staging,
    dot2: Dot2Unit,
    root: InverseRoot,
    multiplier: Multiplier,
    delay: Fifo<Long, 8>,
    final_adder: FinalAdder,
    attenuator: Row<Attenuated, 1>,
}

impl Datapath {
    #[inline(always)]
    pub fn is_running(&self) -> bool {
        self.running > 0
    }

    pub fn start_light(&mut self, job: &Job) {
        self.schedule.book_light(self.next_job);
        self.start(job);
    }

    /// `source` is the regular coordinate's s and t.
    pub fn start_bump(&mut self, job: &Job, source: [Long; 2]) {
        self.delay.push(source[0]);
        self.delay.push(source[1]);
        self.schedule.book_bump(self.next_job);
        self.start(job);
    }

    fn start(&mut self, job: &Job) {
        self.jobs[self.next_job] = *job;
        self.next_job = (self.next_job + 1) % JOBS;
        self.running = CLOCKS_TO_IDLE;
    }

    /// Leaves every unit's registers as a light would have. Nothing else may be running.
    #[cold]
    pub fn replay(&mut self, job: &Job) {
        self.start_light(job);
        while self.is_running() {
            self.tick(None);
        }
    }

    /// The schedule never has a unit read what another wrote in the same clock.
    #[inline(always)]
    pub fn tick(&mut self, watched: Option<Moment>) -> Option<(&Job, Outcome)> {
        let ControlWord { dot1, adder, dot2, root, multiplier, attenuator, final_adder } =
            *self.schedule.word();
        let (jobs, results) = (&self.jobs, &mut self.results);
        self.dot2.tick(dot2.op, dot2.job(), &jobs[dot2.job()], &mut self.staging, results);
        self.dot1.tick(dot1.op, &jobs[dot1.job()]);
        self.adder.tick(adder.op, &jobs[adder.job()]);
        self.staging.tick(&self.dot1.shown, &self.adder);
        self.root.tick(root.op, &mut results[root.job()]);
        self.multiplier.tick(multiplier.op, &jobs[multiplier.job()], &mut results[multiplier.job()]);
        if attenuator.op == AttenuateOp::Weigh {
            let weighing = results[attenuator.job()].weigh(&jobs[attenuator.job()]);
            self.attenuator.enter_for(1, watched, || Attenuated { weighing });
        }
        self.schedule.advance();
        self.running -= 1;
        let outcome = self.add_up(final_adder.op, final_adder.job())?;
        Some((&self.jobs[final_adder.job()], outcome))
    }

    /// The final adder subtracts an offset, so that the coordinate moves toward the light.
    #[inline(always)]
    fn add_up(&mut self, op: FinalOp, job: usize) -> Option<Outcome> {
        let (unit, results) = (&mut self.final_adder, &self.results[job]);
        unit.op = op;
        let (axis, offset) = match op {
            FinalOp::Idle => return None,
            FinalOp::S => (0, MultiplyOp::OffsetS),
            FinalOp::T => (1, MultiplyOp::OffsetT),
            FinalOp::Light => {
                unit.b = results.weight.into();
                return Some(Outcome::Weight(results.weight));
            }
        };
        unit.a = self.delay.pop().unwrap_or_default();
        unit.b = results.product(offset).into();
        unit.out = unit.a - unit.b;
        Some(Outcome::Coordinate(axis, unit.out))
    }

    /// All but the accumulators'.
    pub fn probes(&self, now: Moment) -> Probes {
        Probes {
            dot1: self.dot1.shown,
            adder: self.adder,
            staging: self.staging.shown,
            dot2: self.dot2.shown,
            rsqrt: self.root,
            multiplier: self.multiplier,
            delay: DelayProbes { count: self.delay.len() as u8, front: self.delay.front().copied() },
            final_adder: self.final_adder,
            attenuator: self.attenuator.at(now),
            accumulator: Default::default(),
        }
    }
}

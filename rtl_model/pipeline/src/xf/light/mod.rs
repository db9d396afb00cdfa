//! The light section: lights (US 6,639,595) and emboss bump coordinates (US 6,980,218) on one datapath.
//!
//! ```text
//!   N, T, B ──▶ [ dot 1 ] ──▶ ┌─────────┐               ┌──▶ [ 1/√ ] ──┐
//!                             │ staging │ ──▶ [ dot 2 ] ┴──────────────┴─▶ [ × ] ──▶ [ final adder ]
//!   V, light ──▶ [ adder ] ─▶ └─────────┘        s, t ──▶ [ delay FIFO ] ──────────────────▲
//! ```
//!
//! A light issues every 4 clocks and a bump every 8, and their schedules overlap. Each vertex waits in a
//! buffer until its last job is done, and commands wait in order with the vertices.
//!
//! While nobody watches, a vertex's lights are worked out abreast, and the section sleeps through their clocks.

mod abreast;
mod attenuator;
mod colour;
mod datapath;
mod schedule;
mod state;
mod units;

use abreast::{Abreast, Unshown};
use attenuator::Weighing;
use colour::{as_coordinate, fix_weights, illuminate, share, spread};
use datapath::{Datapath, Outcome};
use gxsim_hdl::arithmetic::Long;
use gxsim_hdl::{Activity, Block, Fifo, Moment, Out, Row, Rx, Staged, Tx, payload, stages};
use gxsim_spec::Timing;
use gxsim_spec::metrics::xf as event;
use gxsim_spec::transactions::{CommandKind, Rgba, TransformedVertex};
use schedule::JOB_CLOCKS;
pub use schedule::{AdderOp, Dot1Op, Dot2Op, FinalOp, MultiplyOp, RootOp};
use state::{Group, Job, State, Task, TaskList};
use units::{DelayProbes, Dot1Probes, Dot2, FinalAdder, InverseRoot, Multiplier, StagingProbes, VectorAdder};

use super::transform::EyeVertex;
use crate::lanes::{Lanes, mux_bits};
use crate::perf::{Meter, Reading};
use crate::token::Packet;

payload! {
    /// What each unit did in this clock.
    pub struct Probes {
        /// Dot unit 1.
        dot1: Dot1Probes,
        /// The vector adder.
        adder: VectorAdder,
        /// The staging buffer.
        staging: StagingProbes,
        /// Dot unit 2.
        dot2: Dot2,
        /// The inverse square root.
        rsqrt: InverseRoot,
        /// The multiplier.
        multiplier: Multiplier,
        /// The delay FIFO.
        delay: DelayProbes,
        /// The final adder.
        final_adder: FinalAdder,
        /// The attenuator.
        attenuator: Staged<Attenuated>,
        /// The integer accumulators.
        accumulator: Staged<Accumulated>,
    }
}

stages! {
    /// One clock of the attenuator.
    pub struct Attenuated {
        /// What it makes of a light.
        0 => weighing as "": Weighing,
    }

    /// One clock of the accumulators. The lanes are alpha, blue, green and red.
    pub struct Accumulated {
        /// A light's colour times its weight.
        0 => share: [i32; 4],
        /// The channel's ambient colour, plus its lights so far.
        0 => sum: [i32; 4],
    }
}

/// The most lights that are worked out ahead. They are all done within `LONGEST_ROW` clocks, as a watcher expects.
const LONGEST_RUN: usize = 8;

/// A place in the vertex buffer.
#[derive(Clone, Copy, Default)]
struct Slot {
    packet: Packet<TransformedVertex>,
    /// Its jobs that are still to issue, or are in the units.
    jobs_left: u8,
    /// The clock from which those that went abreast are done.
    due: u64,
    materials: [u32; 2],
    /// Each channel's ambient colour plus its lights so far.
    sums: [Lanes; 2],
    colour_coordinates: [u8; 2],
    channel_count: u8,
}

/// The light section.
#[derive(Clone, Default)]
pub struct LightSection {
    timing: Timing,
    pub(crate) state: State,
    task_list: TaskList,
    buffer: Fifo<Slot, 16>,
    /// The slot of the vertex whose jobs are being issued, and its next task.
    issuing: Option<(usize, usize)>,
    /// Clocks until the next issue.
    wait: u32,
    /// The next task ends a run of lights that have been worked out. The others issue unseen, during `wait`.
    is_in_run: bool,
    clock: u64,
    datapath: Datapath,
    abreast: Abreast,
    /// The latest job, if it went abreast and ended its vertex. The units must show what it would have left in them.
    unshown: Option<Unshown>,
    accumulator: Row<Accumulated, 1>,
    meter: Meter,
}

/// Its ports.
pub struct Ports<'a> {
    /// Vertices and commands. A vertex stays on the link until its last job is issued.
    pub eye: Rx<'a, Packet<EyeVertex>, 8>,
    /// The same, lit.
    pub lit: Tx<'a, Packet<TransformedVertex>>,
    /// To the performance counters.
    pub meter: Out<'a, Reading>,
}

impl Block for LightSection {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let watched = io.lit.watched();
        self.pass(1);
        let had_room = self.buffer.len() < self.timing.light_buffer as usize;
        let retired = self.retire(&mut io.lit);
        if watched.is_some() {
            self.show_latest();
        }
        let issued = match self.wait {
            0 => self.sequence(&mut io.eye, &mut io.meter, had_room),
            _ => self.goes_on(&io.eye),
        };
        if self.datapath.is_running() {
            self.run_units(watched);
        }
        if self.meter.is_on() {
            std::hint::cold_path();
            self.meter.note(event::LIGHTING_BUSY, issued);
            self.meter.report(event::SELECTOR, &mut io.meter);
        }
        Activity::busy_if(issued).or(retired)
    }

    #[inline(always)]
    fn timer(&self) -> Option<u32> {
        if self.datapath.is_running() {
            return Some(1);
        }
        let due = self.buffer.front()?.due;
        (due > self.clock).then(|| (due - self.clock) as u32)
    }

    #[inline(always)]
    fn busy_for(&self) -> u32 {
        self.wait.min(self.timer().unwrap_or(u32::MAX))
    }

    #[inline(always)]
    fn skip(&mut self, slept: impl FnOnce() -> u64) {
        self.pass(slept());
    }

    fn probes(&self, now: Moment) -> Probes {
        let units = match self.unshown.as_ref().filter(|_| !self.datapath.is_running()) {
            None => self.datapath.probes(now),
            Some(unshown) => {
                let mut datapath = self.datapath.clone();
                datapath.replay(&unshown.job(&self.state));
                datapath.probes(now)
            }
        };
        Probes { accumulator: self.accumulator.at(now), ..units }
    }

    fn is_idle(&self) -> bool {
        self.buffer.is_empty()
    }
}

impl LightSection {
    /// The section after reset.
    pub fn new(timing: &Timing) -> Self {
        Self { timing: timing.clone(), ..Self::default() }
    }

    #[inline(always)]
    fn pass(&mut self, clocks: u64) {
        self.clock += clocks;
        self.wait = u64::from(self.wait).saturating_sub(clocks) as u32;
    }

    #[inline(never)]
    fn show_latest(&mut self) {
        if let Some(unshown) = self.unshown.take_if(|_| !self.datapath.is_running()) {
            self.datapath.replay(&unshown.job(&self.state));
        }
    }

    /// Says whether a clock of `wait` counts. Like any job, one of a run is put off while its vertex is not on offer.
    #[inline(always)]
    fn goes_on(&mut self, eye: &Rx<Packet<EyeVertex>, 8>) -> bool {
        let is_put_off = self.is_in_run && !eye.valid() && self.wait.is_multiple_of(self.timing.light_clocks);
        self.wait += u32::from(is_put_off);
        !is_put_off
    }

    /// Takes a command or issues a job, and says whether it did.
    #[inline(always)]
    fn sequence(
        &mut self,
        eye: &mut Rx<Packet<EyeVertex>, 8>,
        meter: &mut Out<Reading>,
        had_room: bool,
    ) -> bool {
        match eye.peek().filter(|_| had_room || self.issuing.is_some()) {
            None => return false,
            Some(Packet::Command(command)) => {
                if command.kind == CommandKind::XfWrite {
                    self.unshown.iter_mut().for_each(|unshown| unshown.copy_operands(&self.state));
                    self.state.write(command.address, command.value);
                    self.meter.latch(event::SELECTOR, command.address, command.value);
                }
                self.buffer.push(Slot { packet: Packet::Command(*command), ..Slot::default() });
            }
            Some(Packet::Data(vertex)) => {
                let (slot, task) = match self.issuing.take() {
                    Some(next) => next,
                    None => (self.admit(vertex, meter), 0),
                };
                if task < self.task_list.len {
                    let next = self.issue(vertex, slot, task, eye.watched().is_some());
                    if next < self.task_list.len {
                        self.issuing = Some((slot, next));
                        return true;
                    }
                }
            }
        }
        eye.pop();
        true
    }

    #[inline(always)]
    fn admit(&mut self, input: &EyeVertex, meter: &mut Out<Reading>) -> usize {
        if std::mem::take(&mut self.state.stale) {
            self.task_list = TaskList::new(&self.state.regs);
            let pace: u32 =
                self.task_list.tasks[..self.task_list.len].iter().map(|task| self.clocks_of(task)).sum();
            self.meter.set_pace(u8::try_from(pace).unwrap_or(u8::MAX), meter);
        }
        self.abreast.next_vertex();
        let (channels, colours) = (&self.task_list.channels, input.vertex.attributes.colours);
        let material = |n: usize| mux_bits(channels[n].vertex_material, colours[n].0, channels[n].material);
        let ambient =
            |n: usize| spread(mux_bits(channels[n].vertex_ambient, colours[n].0, channels[n].ambient));
        self.buffer.push(Slot {
            packet: Packet::Data(input.vertex),
            jobs_left: self.task_list.len as u8,
            due: 0,
            materials: [material(0), material(1)],
            sums: [ambient(0), ambient(1)],
            colour_coordinates: self.task_list.colour_coordinates,
            channel_count: self.task_list.channel_count,
        })
    }

    /// Gives the next task that needs a tick.
    #[inline(always)]
    fn issue(&mut self, input: &EyeVertex, slot: usize, number: usize, is_watched: bool) -> usize {
        let task = self.task_list.tasks[number];
        self.wait = self.clocks_of(&task);
        if !self.is_in_run {
            if is_watched || task.bump {
                self.start_job(input, slot, task);
                return number + 1;
            }
            let others = self.work_out_run(input, slot, number) - 1;
            if others > 0 {
                self.is_in_run = true;
                self.wait *= others as u32;
                self.buffer[slot].jobs_left -= others as u8;
                return number + others;
            }
        }
        self.is_in_run = false;
        let waiting = &mut self.buffer[slot];
        waiting.jobs_left -= 1;
        waiting.due = self.clock + u64::from(JOB_CLOCKS);
        if number + 1 == self.task_list.len {
            self.unshown = Some(Unshown::Issued(*input, slot, task));
        }
        number + 1
    }

    /// Adds the lights from task `first` on to their sums, and says how many they are.
    #[inline(always)]
    fn work_out_run(&mut self, input: &EyeVertex, slot: usize, first: usize) -> usize {
        let run = &self.task_list.tasks[first..self.task_list.lights.min(first + LONGEST_RUN)];
        for task in run {
            let weight = self.abreast.weight(&self.state, input, task);
            let colour = self.state.lights.colour(task.light.into()) & task.half;
            self.buffer[slot].sums[usize::from(task.target) % 2] += share(colour, weight);
        }
        run.len()
    }

    /// A job replaces all that the units hold of a light before it.
    #[inline(never)]
    fn start_job(&mut self, input: &EyeVertex, slot: usize, task: Task) {
        let job = Job::new(&self.state, input, slot, task);
        self.unshown = None;
        if !task.bump {
            return self.datapath.start_light(&job);
        }
        let coordinates = &input.vertex.attributes.coordinates;
        let [s, t, q] = task.source.map_or([0.0, 0.0, 1.0], |n| coordinates[usize::from(n)]);
        if let Packet::Data(vertex) = &mut self.buffer[slot].packet {
            vertex.attributes.coordinates[usize::from(task.target)][2] = q;
        }
        self.datapath.start_bump(&job, [Long::new(s), Long::new(t)]);
    }

    #[inline(always)]
    fn clocks_of(&self, task: &Task) -> u32 {
        if task.bump { self.timing.bump_clocks } else { self.timing.light_clocks }
    }

    #[inline(never)]
    fn run_units(&mut self, watched: Option<Moment>) {
        let Some((job, outcome)) = self.datapath.tick(watched) else { return };
        let (slot, target) = (&mut self.buffer[job.slot.into()], usize::from(job.task.target));
        match outcome {
            Outcome::Weight(weight) => {
                let [weight, ..] = fix_weights(Group::splat(weight)).to_array();
                let share = share(job.light.colour & job.task.half, weight);
                let sum = slot.sums[target % 2] + share;
                slot.sums[target % 2] = sum;
                self.accumulator
                    .enter_for(1, watched, || Accumulated { share: share.to_array(), sum: sum.to_array() });
                slot.jobs_left -= 1;
            }
            Outcome::Coordinate(axis, value) => {
                if let Packet::Data(vertex) = &mut slot.packet {
                    vertex.attributes.coordinates[target][axis] = value.single();
                }
                slot.jobs_left -= axis as u8;
            }
        }
    }

    #[inline(always)]
    fn retire(&mut self, lit: &mut Tx<Packet<TransformedVertex>>) -> Activity {
        let Some(slot) = self.buffer.front_mut().filter(|slot| slot.jobs_left == 0 && slot.due <= self.clock)
        else {
            return Activity::Starved;
        };
        if !lit.ready() {
            return Activity::Blocked;
        }
        if let Packet::Data(TransformedVertex { attributes, .. }) = &mut slot.packet {
            for channel in 0..2 {
                let colour = illuminate(slot.materials[channel], slot.sums[channel]);
                attributes.colours[channel] =
                    if channel < slot.channel_count.into() { colour } else { Rgba(0) };
                let mut coordinates = slot.colour_coordinates[channel];
                while coordinates != 0 {
                    attributes.coordinates[coordinates.trailing_zeros() as usize] = as_coordinate(colour);
                    coordinates &= coordinates - 1;
                }
            }
        }
        lit.put(slot.packet);
        self.buffer.discard();
        Activity::Starved
    }
}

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

mod attenuator;
mod colour;
mod schedule;
mod state;
mod units;

use attenuator::{Results, Weighing};
use colour::{as_coordinate, illuminate, share, spread};
use gxsim_hdl::arithmetic::Long;
use gxsim_hdl::{Activity, Block, Fifo, Moment, Out, Row, Rx, Staged, Tx, payload, stages};
use gxsim_spec::Timing;
use gxsim_spec::metrics::xf as event;
use gxsim_spec::transactions::{CommandKind, Rgba, TransformedVertex};
pub use schedule::{AdderOp, Dot1Op, Dot2Op, FinalOp, MultiplyOp, RootOp};
use schedule::{AttenuateOp, CLOCKS_TO_IDLE, ControlWord, JOBS, Schedule};
use state::{Job, Light, State, Task, TaskList};
use units::{DelayProbes, Dot1, Dot1Probes, Dot2, Dot2Unit, FinalAdder, InverseRoot, Multiplier};
use units::{Staging, StagingProbes, VectorAdder};

use super::transform::EyeVertex;
use super::vector::vector;
use crate::lanes::Lanes;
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

/// A place in the vertex buffer.
#[derive(Clone, Copy, Default)]
struct Slot {
    packet: Packet<TransformedVertex>,
    jobs_left: u8,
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
        let had_room = self.buffer.len() < self.timing.light_buffer as usize;
        let retired = self.retire(&mut io.lit);
        self.wait = self.wait.saturating_sub(1);
        let issued = self.wait > 0 || self.sequence(&mut io.eye, &mut io.meter, had_room);
        if self.running > 0 {
            self.running -= 1;
            self.run_units(io.lit.watched());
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
        (self.running > 0).then_some(1)
    }

    fn probes(&self, now: Moment) -> Probes {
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
            accumulator: self.accumulator.at(now),
        }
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
                    self.state.write(command.address, command.value);
                    self.meter.latch(event::SELECTOR, command.address, command.value);
                }
                self.buffer.push(Slot { packet: Packet::Command(*command), ..Slot::default() });
            }
            Some(Packet::Data(vertex)) => {
                let (slot, task) = self.issuing.take().unwrap_or_else(|| (self.admit(vertex, meter), 0));
                if task < self.task_list.len {
                    self.issue(vertex, slot, task);
                }
                if task + 1 < self.task_list.len {
                    self.issuing = Some((slot, task + 1));
                    return true;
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
        let (channels, colours) = (&self.task_list.channels, input.vertex.attributes.colours);
        let material = |n: usize| channels[n].material | channels[n].vertex_material & colours[n].0;
        let ambient = |n: usize| spread(channels[n].ambient | channels[n].vertex_ambient & colours[n].0);
        self.buffer.push(Slot {
            packet: Packet::Data(input.vertex),
            jobs_left: self.task_list.len as u8,
            materials: [material(0), material(1)],
            sums: [ambient(0), ambient(1)],
            colour_coordinates: self.task_list.colour_coordinates,
            channel_count: self.task_list.channel_count,
        })
    }

    #[inline(always)]
    fn issue(&mut self, input: &EyeVertex, slot: usize, task: usize) {
        let (task, job) = (self.task_list.tasks[task], self.next_job);
        let [normal, binormal_s, binormal_t] = input.normals;
        self.jobs[job % JOBS] = Job {
            task,
            slot: slot as u8,
            normal_row: input.normal_row.value(),
            vectors: [vector(if task.bump { binormal_s } else { normal }), vector(binormal_t)],
            eye: vector(input.eye),
            light: Light::new(&self.state.lights[usize::from(task.light) % 8]),
        };
        if task.bump {
            let coordinates = &input.vertex.attributes.coordinates;
            let source = task.source.map_or([0.0, 0.0, 1.0], |n| coordinates[usize::from(n)]);
            self.delay.push(Long::new(source[0]));
            self.delay.push(Long::new(source[1]));
            if let Packet::Data(vertex) = &mut self.buffer[slot].packet {
                vertex.attributes.coordinates[usize::from(task.target)][2] = source[2];
            }
            self.schedule.book_bump(job);
        } else {
            self.schedule.book_light(job);
        }
        self.wait = self.clocks_of(&task);
        self.next_job = (job + 1) % JOBS;
        self.running = CLOCKS_TO_IDLE;
    }

    #[inline(always)]
    fn clocks_of(&self, task: &Task) -> u32 {
        if task.bump { self.timing.bump_clocks } else { self.timing.light_clocks }
    }

    /// The schedule never has a unit read what another wrote in the same clock.
    #[inline(always)]
    fn run_units(&mut self, watched: Option<Moment>) {
        let ControlWord { dot1, adder, dot2, root, multiplier, attenuator, final_adder } =
            self.schedule.word();
        let (jobs, results) = (&self.jobs, &mut self.results);
        self.dot2.tick(dot2.op, dot2.job(), &jobs[dot2.job()], &mut self.staging, results);
        self.dot1.tick(dot1.op, &jobs[dot1.job()], &self.state.normal_rows);
        self.adder.tick(adder.op, &jobs[adder.job()]);
        self.staging.tick(&self.dot1.shown, &self.adder);
        self.root.tick(root.op, &mut results[root.job()]);
        self.multiplier.tick(multiplier.op, &jobs[multiplier.job()], &mut results[multiplier.job()]);
        if attenuator.op == AttenuateOp::Weigh {
            let weighing = results[attenuator.job()].weigh(&jobs[attenuator.job()]);
            self.attenuator.enter_for(1, watched, || Attenuated { weighing });
        }
        self.add_up(final_adder.op, final_adder.job(), watched);
        self.schedule.advance();
    }

    /// The final adder subtracts an offset, so that the coordinate moves toward the light.
    #[inline(always)]
    fn add_up(&mut self, op: FinalOp, job: usize, watched: Option<Moment>) {
        let unit = &mut self.final_adder;
        unit.op = op;
        let (job, results) = (&self.jobs[job], &self.results[job]);
        let (slot, target) = (&mut self.buffer[job.slot.into()], usize::from(job.task.target));
        let (axis, offset) = match op {
            FinalOp::Idle => return,
            FinalOp::S => (0, MultiplyOp::OffsetS),
            FinalOp::T => (1, MultiplyOp::OffsetT),
            FinalOp::Light => {
                unit.b = results.weight.into();
                let share = share(job.light.colour & job.task.half, results.weight);
                let sum = slot.sums[target % 2] + share;
                slot.sums[target % 2] = sum;
                let accumulated = || Accumulated { share: share.to_array(), sum: sum.to_array() };
                self.accumulator.enter_for(1, watched, accumulated);
                slot.jobs_left -= 1;
                return;
            }
        };
        unit.a = self.delay.pop().unwrap_or_default();
        unit.b = results.product(offset).into();
        unit.out = unit.a - unit.b;
        if let Packet::Data(vertex) = &mut slot.packet {
            vertex.attributes.coordinates[target][axis] = unit.out.single();
        }
        slot.jobs_left -= axis as u8;
    }

    #[inline(always)]
    fn retire(&mut self, lit: &mut Tx<Packet<TransformedVertex>>) -> Activity {
        let Some(slot) = self.buffer.front_mut().filter(|slot| slot.jobs_left == 0) else {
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

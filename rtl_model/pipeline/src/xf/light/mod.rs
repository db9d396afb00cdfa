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
mod sequencer;
mod state;
mod units;

use abreast::{Abreast, Unshown};
use attenuator::Weighing;
use colour::{as_coordinate, fix_weights, illuminate, share};
use datapath::{Datapath, Outcome};
use gxsim_hdl::{Activity, Block, Fifo, Moment, Out, Row, Rx, Staged, Tx, payload, stages};
use gxsim_spec::Timing;
use gxsim_spec::metrics::xf as event;
use gxsim_spec::transactions::{Rgba, TransformedVertex};
pub use schedule::{AdderOp, Dot1Op, Dot2Op, FinalOp, MultiplyOp, RootOp};
use state::{Group, State, TaskList};
use units::{DelayProbes, Dot1Probes, Dot2, FinalAdder, InverseRoot, Multiplier, StagingProbes, VectorAdder};

use super::transform::EyeVertex;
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

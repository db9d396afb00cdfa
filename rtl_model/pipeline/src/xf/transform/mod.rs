//! The transform section (US 6,639,595, figure 13): the position and the regular texture coordinates.
//!
//! ```text
//!   vertices ──▶ [ input FIFO ] ──▶ [ dot unit ] ──┬──▶ [ projection ] ─────┬──▶ eye
//!                                                  └──▶ [ texture dot 2 ] ──┘
//! ```
//!
//! While nobody watches, a vertex's products are all made in its first clock, and the section sleeps through the others.

mod dot;
mod input;
mod matrices;
mod projection;
mod texture_dot;

use arbitrary_int::{u5, u7};
use dot::{Dot, DotUnit};
use gxsim_hdl::{Activity, Block, Moment, Out, Rx, Staged, Tx, payload};
use gxsim_spec::metrics::{EVERY_CLOCK, xf as event};
use gxsim_spec::transactions::{CommandKind, FetchedVertex, TransformedVertex};
use input::InputFifo;

use crate::perf::{Meter, Reading};
use crate::token::Packet;

payload! {
    /// A vertex between the two sections.
    pub struct EyeVertex {
        /// Its position in eye space.
        eye: [f32; 3],
        /// The first row of its normal matrix.
        normal_row: u5,
        /// The normal and the binormals, untransformed.
        normals: [[f32; 3]; 3],
        /// Its clip position, its unlit colours and its regular coordinates.
        vertex as "": TransformedVertex,
    }

    /// The section's registers.
    pub struct Probes {
        /// This clock's dot product; x if there was none.
        dot: Option<Dot>,
        /// The input FIFO's entries that are in use, of 64.
        input_fill: u7,
        /// The projection.
        projection: Staged<projection::Stages>,
        /// The second texture dot unit.
        texture: Staged<texture_dot::Stages>,
    }
}

/// The transform section.
#[derive(Clone, Default)]
pub struct TransformSection {
    pub(crate) input: InputFifo,
    pub(crate) unit: DotUnit,
    /// The clocks spent on the vertex at hand.
    spent: u8,
    /// The clocks until the last of the products that have been made.
    wait: u8,
    meter: Meter,
}

/// Its ports.
pub struct Ports<'a> {
    /// Vertices and commands.
    pub vertices: Rx<'a, Packet<FetchedVertex>, 8>,
    /// The same, transformed.
    pub eye: Tx<'a, Packet<EyeVertex>, 8>,
    /// To the performance counters.
    pub meter: Out<'a, Reading>,
}

impl Block for TransformSection {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let arriving = io.vertices.peek().filter(|packet| self.input.has_room_for(packet));
        let activity = self.work(&mut io.eye, &mut io.meter);
        if let Some(packet) = arriving {
            self.input.push(packet);
            io.vertices.pop();
        }
        if self.meter.is_on() {
            self.report(activity, &mut io.meter);
        }
        activity
    }

    #[inline(always)]
    fn busy_for(&self) -> u32 {
        self.wait.into()
    }

    #[inline(always)]
    fn skip(&mut self, slept: impl FnOnce() -> u64) {
        self.wait = u64::from(self.wait).saturating_sub(slept()) as u8;
    }

    fn probes(&self, now: Moment) -> Probes {
        Probes {
            dot: self.unit.last,
            input_fill: u7::new(self.input.fill()),
            projection: self.unit.projection.at(now),
            texture: self.unit.texture_dot.at(now),
        }
    }

    fn is_idle(&self) -> bool {
        self.input.front().is_none()
    }
}

impl TransformSection {
    /// A vertex stays in the input FIFO until its last product.
    #[inline(always)]
    fn work(&mut self, eye: &mut Tx<Packet<EyeVertex>, 8>, meter: &mut Out<Reading>) -> Activity {
        self.unit.last = None;
        let Some(packet) = self.input.front() else { return Activity::Starved };
        if !eye.ready() {
            return Activity::Blocked;
        }
        match packet {
            Packet::Command(command) => {
                if command.kind == CommandKind::XfWrite {
                    self.unit.write(command.address, command.value);
                    self.meter.note(event::REGISTER_LOAD, true);
                    self.meter.latch(event::SELECTOR, command.address, command.value);
                }
                eye.put(Packet::Command(*command));
            }
            Packet::Data(vertex) => {
                while self.wait == 0 || (eye.watched().is_none() && !self.unit.is_between_vertices()) {
                    let clocks = self.unit.step(vertex, eye);
                    self.spent += clocks;
                    self.wait += clocks;
                }
                self.wait -= 1;
                if self.wait > 0 || !self.unit.is_between_vertices() {
                    return Activity::Busy;
                }
                eye.put(Packet::Data(self.unit.result));
                self.meter.note(event::VERTEX, true);
                self.meter.set_pace(std::mem::take(&mut self.spent), meter);
            }
        }
        self.input.pop();
        Activity::Busy
    }

    #[inline(always)]
    fn report(&mut self, activity: Activity, wire: &mut Out<Reading>) {
        std::hint::cold_path();
        self.meter.note(EVERY_CLOCK, true);
        self.meter.note(event::WAITS_FOR_INPUT, activity == Activity::Starved);
        self.meter.note(event::TRANSFORM_BUSY, activity == Activity::Busy);
        self.meter.report(event::SELECTOR, wire);
    }
}

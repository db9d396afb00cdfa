//! The Z unit: one depth test, switched before or after texturing (US 6,636,214).
//!
//! Quads go through both its ports either way. Each port has a short queue, in which a quad waits for its
//! word and everything else keeps its order.

pub(crate) mod comparison;
mod counts;
mod early;
mod late;
mod tester;

use comparison::Stages;
use counts::Counts;
use gxsim_hdl::{Activity, Block, Fifo, In, Moment, Out, Row, Rx, Staged, Tx, payload};
use gxsim_spec::bank;
use gxsim_spec::bp::ClearDepth;
use gxsim_spec::enums::PixelType;
use gxsim_spec::mmio::{PixelAddress, PokeZMode};
use gxsim_spec::transactions::{Coverage, CoveredQuad, ShadedQuad, Word};
pub(crate) use tester::peek;
use tester::{PortRegisters, Tester};

use super::work::Work;
use crate::copy::word::CopyRead;
use crate::efb::Pins;
use crate::lanes::{Samples, mux_bits};
use crate::pi::access::Access;
use crate::token::Token;

bank! {
    pub(crate) struct Registers {
        port: PortRegisters,
        clear: ClearDepth,
    }
}

payload! {
    /// The Z unit's registers.
    pub struct Probes {
        /// The test is before texturing.
        early_z as "tests_early": bool,
        /// The late port takes a copy's reads, not quads.
        copying: bool,
        /// The items that wait in the early port's queue.
        early_queue: u8,
        /// Those in the late port's.
        late_queue: u8,
        /// This clock's test.
        test: Staged<Stages>,
    }
}

#[derive(Clone, Copy, Default)]
struct Entry<T> {
    item: T,
    words_left: u8,
    /// It is a quad that is tested here, and so counts. That one with the test off does not is inferred from a Wii's counts.
    counted: bool,
}

/// The Z unit.
#[derive(Clone, Default)]
pub struct ZUnit {
    pub(crate) regs: Registers,
    pub(crate) early_regs: PortRegisters,
    pub(crate) poke_mode: PokeZMode,
    pub(crate) tester: Tester,
    early: Fifo<Entry<Token<CoveredQuad>>, 4>,
    late: Fifo<Entry<Work>, 4>,
    copying: bool,
    /// With early Z, the quads after a copy must wait for it to read and clear the depth.
    early_held: bool,
    pub(crate) early_counts: Counts,
    pub(crate) late_counts: Counts,
    pub(crate) row: Row<Stages, 1>,
}

/// Its ports.
pub struct Ports<'a> {
    /// Quads from the edge rasteriser.
    pub covered: Rx<'a, Token<CoveredQuad>, 8>,
    /// Those that early Z leaves.
    pub visible: Tx<'a, Token<CoveredQuad>, 4>,
    /// Quads from the TEV.
    pub shaded: Rx<'a, Token<ShadedQuad>, 8>,
    /// A copy's reads.
    pub copy: Rx<'a, CopyRead>,
    /// The CPU's accesses.
    pub cpu: Rx<'a, Access>,
    /// What is left of all three.
    pub tested: Tx<'a, Work, 4>,
    /// The depth RAMs' inputs.
    pub pins: Out<'a, Pins>,
    /// Channel A's read bus.
    pub a_din: In<'a, Word>,
    /// Channel B's.
    pub b_din: In<'a, Word>,
}

impl Ports<'_> {
    #[inline(always)]
    fn offers(&self) -> bool {
        self.covered.valid() || self.shaded.valid() || self.copy.valid() || self.cpu.valid()
    }
}

impl Block for ZUnit {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        if !io.offers() && self.is_idle() {
            return Activity::Starved;
        }
        self.finish_test(self.tester.rmw.arriving(io.a_din, io.b_din)[0], io.tested.watched());
        let mut busy = self.tester.start_second();
        self.deliver_early(&mut io.visible);
        self.deliver_late(&mut io.tested);
        if !self.late.is_full() {
            busy |= self.accept_late(&mut io);
        }
        if !self.early.is_full() && !self.early_held {
            busy |= self.accept_early(&mut io);
        }
        self.tester.rmw.drive(&mut io.pins);
        match busy {
            true => Activity::Busy,
            false if io.offers() => Activity::Blocked,
            false => Activity::Starved,
        }
    }

    #[inline(always)]
    fn timer(&self) -> Option<u32> {
        (!self.is_idle()).then_some(1)
    }

    fn probes(&self, now: Moment) -> Probes {
        Probes {
            early_z: self.tester.control.early_z(),
            copying: self.copying,
            early_queue: self.early.len() as u8,
            late_queue: self.late.len() as u8,
            test: self.row.at(now),
        }
    }

    #[inline(always)]
    fn is_idle(&self) -> bool {
        self.early.is_empty() & self.late.is_empty() & self.tester.rmw.is_idle()
    }
}

impl ZUnit {
    /// For monitors: whether the pins that it drove in this clock write a drawn quad.
    #[inline]
    pub fn is_drawing(&self) -> bool {
        self.tester.rmw.is_drawing()
    }

    #[inline(always)]
    fn finish_test(&mut self, old: &Word, watched: Option<Moment>) {
        let row = &mut self.row;
        let early = &mut self.early;
        let late = &mut self.late;
        let Tester { control, pixel_type, rmw, .. } = &mut self.tester;
        rmw.advance(
            #[inline(always)]
            |op, new| {
                let survivors = op.test.run(old, new);
                row.enter_for(1, watched, || op.test.stages(old, survivors));
                let slot = usize::from(op.owner.slot);
                let strike = |mask: &mut Coverage| {
                    *mask = Coverage::from_samples(mux_bits(
                        op.test.mask.samples(),
                        survivors.samples(),
                        mask.samples(),
                    ));
                };
                let drawn = if op.owner.early {
                    early[slot].words_left -= 1;
                    if let Token::Data(quad) = &mut early[slot].item {
                        strike(&mut quad.mask);
                    }
                    true
                } else {
                    late[slot].words_left -= 1;
                    match &mut late[slot].item {
                        Work::Quad(quad) => strike(&mut quad.mask),
                        Work::Copy(copy) if *pixel_type == PixelType::Z => copy.word = *old,
                        Work::Cpu(access) if !access.write => {
                            access.data = peek(*control, *old, PixelAddress(access.address))
                        }
                        _ => {}
                    }
                    late[slot].counted
                };
                (op.test.write && !survivors.is_empty()).then_some(drawn)
            },
        );
    }
}

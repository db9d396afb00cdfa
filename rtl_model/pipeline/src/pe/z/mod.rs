//! The Z unit: one depth test, switched before or after texturing (US 6,636,214).
//!
//! Quads pass both its ports either way. Each port has a short queue, in which a quad waits for its
//! word and everything else keeps its order.

mod comparison;
mod tester;

use comparison::Comparison;
use gxsim_hdl::{Activity, Block, Fifo, In, Out, Rx, Tx, payload};
use gxsim_spec::bp::{ClearCounters, ClearDepth, CopyCommand};
use gxsim_spec::enums::{Compare, PixelType};
use gxsim_spec::mmio::{self, PixelAddress, PokeZMode};
use gxsim_spec::transactions::{Coverage, CoveredQuad, ShadedQuad, Word};
use gxsim_spec::{Bank, bank};
pub(crate) use tester::peek;
use tester::{Owner, PortRegisters, Started, Tester};

use super::{VisibleQuad, Work, read_counters};
use crate::copy::{CopyRead, CopyWord};
use crate::efb::Pins;
use crate::lanes::Samples;
use crate::pi::Access;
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
    }
}

#[derive(Clone, Copy, Default)]
struct Entry<T> {
    item: T,
    words_left: u8,
    /// It is a quad that the Z unit is in charge of here, and so counts.
    counted: bool,
}

/// Quads into and out of one place of the test.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub totals: [u64; 2],
    cleared_at: [u64; 2],
}

impl Counts {
    /// Says whether a quad with this coverage goes on.
    #[inline(always)]
    fn count(&mut self, counted: bool, mask: Coverage) -> bool {
        self.totals[0] += u64::from(counted);
        if mask.is_empty() {
            return false;
        }
        self.totals[1] += u64::from(counted);
        true
    }

    fn clear(&mut self) {
        self.cleared_at = self.totals;
    }

    fn registers(self) -> [u32; 2] {
        [0, 1].map(|n| (self.totals[n] - self.cleared_at[n]) as u32)
    }
}

/// The Z unit.
#[derive(Default)]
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
        self.finish_test(self.tester.rmw.arriving(io.a_din, io.b_din));
        let mut busy = self.tester.start_second();
        self.deliver_early(&mut io.visible);
        self.deliver_late(&mut io.tested);
        busy |= !self.late.is_full() && self.accept_late(&mut io);
        busy |= !self.early.is_full() && !self.early_held && self.accept_early(&mut io);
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

    fn probes(&self) -> Probes {
        Probes { early_z: self.tester.control.early_z(), copying: self.copying }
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
    fn finish_test(&mut self, old: &Word) {
        let (early, late, Tester { control, pixel_type, rmw, .. }) =
            (&mut self.early, &mut self.late, &mut self.tester);
        rmw.advance(
            #[inline(always)]
            |op, new| {
                let (survivors, slot) = (op.test.run(old, new), usize::from(op.owner.slot));
                let strike = |mask: &mut Coverage| {
                    *mask = Coverage::from_samples(
                        mask.samples() & !op.test.mask.samples() | survivors.samples(),
                    );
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

    #[inline(always)]
    fn accept_early(&mut self, io: &mut Ports) -> bool {
        match io.covered.peek() {
            None => return false,
            Some(token @ Token::Data(quad)) if self.tester.control.early_z() => {
                let owner = Owner { early: true, slot: self.early.next_slot() as u8 };
                match self.tester.start_quad(quad, &self.early_regs, owner) {
                    Started::NotYet => return false,
                    Started::Words(words_left) => {
                        self.early.push(Entry { item: *token, words_left, counted: true })
                    }
                    Started::Outside => {
                        let item = Token::Data(CoveredQuad { mask: Coverage::default(), ..*quad });
                        self.early.push(Entry { item, words_left: 0, counted: true })
                    }
                };
            }
            Some(token @ Token::Data(_)) if self.early.is_empty() && io.visible.ready() => {
                io.visible.put(*token)
            }
            Some(token) => {
                if let Token::Write(write) = token {
                    write.latch(&mut self.early_regs);
                    self.early_held = self.tester.control.early_z() && write.to::<CopyCommand>().is_some();
                }
                self.early.push(Entry { item: *token, words_left: 0, counted: false });
            }
        }
        io.covered.pop();
        true
    }

    #[inline(always)]
    fn accept_late(&mut self, io: &mut Ports) -> bool {
        let owner = Owner { early: false, slot: self.late.next_slot() as u8 };
        if let Some(&access) = io.cpu.peek() {
            if !self.accept_cpu(access, owner) {
                return false;
            }
            io.cpu.pop();
        } else if self.copying {
            match io.copy.peek() {
                Some(read) if self.accept_copy(read, owner) => io.copy.pop(),
                _ => return false,
            }
        } else {
            match io.shaded.peek() {
                Some(token) if self.accept_shaded(token, owner) => io.shaded.pop(),
                _ => return false,
            }
        }
        true
    }

    /// Says whether the item was accepted.
    #[inline(always)]
    fn enqueue(&mut self, item: Work, started: Started, counted: bool) -> bool {
        let words_left = match started {
            Started::NotYet => return false,
            Started::Outside => 0,
            Started::Words(words) => words,
        };
        let slot = self.late.grow();
        slot.item = item;
        slot.words_left = words_left;
        slot.counted = counted;
        true
    }

    #[inline(always)]
    fn accept_shaded(&mut self, token: &Token<ShadedQuad>, owner: Owner) -> bool {
        match token {
            Token::Data(ShadedQuad { quad, colour }) => {
                let in_charge = !self.tester.control.early_z();
                let started = if in_charge {
                    self.tester.start_quad(quad, &self.regs.port, owner)
                } else {
                    Started::Words(0)
                };
                let mask = if started == Started::Outside { Coverage::default() } else { quad.mask };
                self.enqueue(
                    Work::Quad(VisibleQuad { x: quad.x, y: quad.y, mask, colour: *colour }),
                    started,
                    in_charge,
                )
            }
            Token::Write(write) => {
                std::hint::cold_path();
                write.latch(&mut self.regs);
                write.latch(&mut self.tester.control);
                self.tester.pixel_type = self.tester.control.pixel_type();
                self.copying = write.to::<CopyCommand>().is_some();
                self.enqueue(Work::Write(*write), Started::Words(0), false)
            }
            Token::Draw | Token::End => self.enqueue(Work::Draw, Started::Words(0), false),
        }
    }

    #[inline(always)]
    fn accept_copy(&mut self, read: &CopyRead, owner: Owner) -> bool {
        let write = self.regs.port.mode.write() && !read.clear.is_empty();
        let mut started = Started::Words(0);
        if write || self.tester.pixel_type == PixelType::Z {
            let new = Word([self.regs.clear.depth(); 4]);
            let test = Comparison { new, mask: read.clear, function: Compare::Always, write, half: None };
            started = self.tester.start_flat(read.x.value().into(), read.y.value().into(), test, owner);
        }
        let accepted =
            self.enqueue(Work::Copy(CopyWord { read: *read, word: Word::default() }), started, false);
        if accepted && read.last {
            self.copying = false;
            self.early_held = false;
        }
        accepted
    }

    #[cold]
    fn accept_cpu(&mut self, mut access: Access, owner: Owner) -> bool {
        let (pixel, mode, mut started) = (PixelAddress(access.address), self.poke_mode, Started::Words(0));
        if mmio::EFB.contains(&access.address) && pixel.depth() {
            let test = Comparison {
                new: Word([access.data & 0xFF_FFFF; 4]),
                mask: Coverage::from_pixels(1 << (pixel.x() % 2 + 2 * (pixel.y() % 2))),
                function: if mode.enable() { mode.function() } else { Compare::Always },
                write: access.write && mode.write(),
                half: None,
            };
            started = self.tester.start_flat(pixel.x(), pixel.y(), test, owner);
            access.data = peek(self.tester.control, Word::default(), pixel);
        } else if mode.read(access.address).is_some() {
            access.data = access.serve(&mut self.poke_mode);
        }
        read_counters(
            &mut access,
            0,
            [self.early_counts.registers(), self.late_counts.registers()].as_flattened(),
        );
        self.enqueue(Work::Cpu(access), started, false)
    }

    #[inline(always)]
    fn deliver_early(&mut self, visible: &mut Tx<Token<CoveredQuad>, 4>) {
        let Some(Entry { item, words_left: 0, counted }) = self.early.front().filter(|_| visible.ready())
        else {
            return;
        };
        match item {
            Token::Data(quad) if !self.early_counts.count(*counted, quad.mask) => {
                return self.early.discard();
            }
            Token::Write(write) if write.to::<ClearCounters>().is_some() => self.early_counts.clear(),
            _ => {}
        }
        visible.put(*item);
        self.early.discard();
    }

    #[inline(always)]
    fn deliver_late(&mut self, tested: &mut Tx<Work, 4>) {
        let Some(Entry { item, words_left: 0, counted }) = self.late.front().filter(|_| tested.ready())
        else {
            return;
        };
        match item {
            Work::Quad(quad) if !self.late_counts.count(*counted, quad.mask) => return self.late.discard(),
            Work::Write(write) if write.to::<ClearCounters>().is_some() => self.late_counts.clear(),
            _ => {}
        }
        tested.put(*item);
        self.late.discard();
    }
}

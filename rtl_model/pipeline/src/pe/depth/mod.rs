//! The Z unit: one depth test, switched before or after texturing (US 6,636,214).
//!
//! Quads pass both its ports either way. Each port has a short queue, in which a quad waits for its
//! word and everything else keeps its order.

mod test;

use gxsim_hdl::{Activity, Block, Fifo, In, Out, Rx, Tx, payload};
use gxsim_spec::bp::{ClearCounters, ClearDepth, ConstantAlpha, CopyCommand, PixelControl, ZMode};
use gxsim_spec::enums::{Compare, PixelType};
use gxsim_spec::mmio::{self, PixelAddress, PokeZMode};
use gxsim_spec::transactions::{Coverage, CoveredQuad, ShadedQuad, Word};
use gxsim_spec::{Bank, bank};
use test::Test;
use wide::i32x4;

use super::layout::{Layout, Place, from_samples, samples};
use super::rmw::Rmw;
use super::{VisibleQuad, Work, read_counters, z16};
use crate::copy::{CopyRead, CopyWord};
use crate::efb::Pins;
use crate::lanes::{Samples, four, from_u24, splat, to_words};
use crate::pi::Access;
use crate::ras::SampleGrid;
use crate::token::Token;

bank! {
    /// What a test needs. Each port sees writes at its own place in the pipe, and so has its own.
    pub(crate) struct PortRegisters {
        mode: ZMode,
        grid: SampleGrid,
        plane: ConstantAlpha,
    }
}

bank! {
    pub(crate) struct Registers {
        late: PortRegisters,
        control: PixelControl,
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

/// A test, and the entry that waits for it.
#[derive(Clone, Copy)]
pub(crate) struct Op {
    test: Test,
    early: bool,
    slot: u8,
}

/// The words that an item needs: at most one, or two for an anti-aliased quad.
type Tests = [Option<(Place, Test)>; 2];

/// The Z unit.
#[derive(Default)]
pub struct ZUnit {
    pub(crate) regs: Registers,
    pub(crate) early_regs: PortRegisters,
    pub(crate) poke_mode: PokeZMode,
    early: Fifo<Entry<Token<CoveredQuad>>, 4>,
    late: Fifo<Entry<Work>, 4>,
    pub(crate) rmw: Rmw<Op>,
    second: Option<(Place, Op)>,
    copying: bool,
    /// With early Z, the quads after a copy must wait for it to read and clear the depth.
    early_held: bool,
    /// Quads into and out of the early place, then the late one.
    counters: [u32; 4],
    /// The same, never cleared.
    pub(crate) totals: [u64; 4],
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

impl Block for ZUnit {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let offered = io.covered.valid() | io.shaded.valid() | io.copy.valid() | io.cpu.valid();
        if !offered && self.is_idle() {
            return Activity::Starved;
        }
        self.finish_test(self.rmw.arriving(io.a_din, io.b_din));
        let mut busy = false;
        if let Some((place, op)) = self.second
            && self.rmw.is_free(place)
        {
            self.rmw.read(place, op);
            (self.second, busy) = (None, true);
        }
        busy |= !self.late.is_full() && self.accept_late(&mut io);
        busy |= !self.early.is_full() && !self.early_held && self.accept_early(&mut io.covered);
        self.deliver_early(&mut io.visible);
        self.deliver_late(&mut io.tested);
        self.rmw.drive(&mut io.pins);
        Activity::busy_if(busy).or(if offered { Activity::Blocked } else { Activity::Starved })
    }

    fn probes(&self) -> Probes {
        Probes { early_z: self.regs.control.early_z(), copying: self.copying }
    }

    #[inline(always)]
    fn is_idle(&self) -> bool {
        self.early.is_empty() & self.late.is_empty() & self.rmw.is_idle()
    }
}

impl ZUnit {
    /// For monitors: whether the pins that it drove in this clock write a drawn quad.
    #[inline]
    pub fn is_drawing(&self) -> bool {
        self.rmw.is_drawing()
    }

    #[inline(always)]
    fn layout(&self) -> Layout {
        Layout { pixel_type: self.regs.control.pixel_type(), plane: self.regs.late.plane.plane() }
    }

    #[inline(always)]
    fn finish_test(&mut self, old: Word) {
        let (early, late, control) = (&mut self.early, &mut self.late, self.regs.control);
        self.rmw.advance(|op| {
            let (passed, word) = op.test.run(old);
            let strike = |mask: &mut Coverage| {
                *mask = Coverage::from_samples(mask.samples() & !op.test.mask.samples() | passed.samples());
            };
            let drawn = if op.early {
                let entry = &mut early[op.slot.into()];
                entry.words_left -= 1;
                if let Token::Data(quad) = &mut entry.item {
                    strike(&mut quad.mask);
                }
                true
            } else {
                let entry = &mut late[op.slot.into()];
                entry.words_left -= 1;
                match &mut entry.item {
                    Work::Quad(quad) => strike(&mut quad.mask),
                    Work::Copy(copy) if control.pixel_type() == PixelType::Z => copy.word = old,
                    Work::Cpu(access) if !access.write => {
                        access.data = peek(control, old, PixelAddress(access.address))
                    }
                    _ => {}
                }
                entry.counted
            };
            (op.test.write && !passed.is_empty()).then_some((word, drawn))
        });
    }

    /// Starts an item's tests, unless the first must wait. `slot` is where the item will be.
    #[inline(always)]
    fn start(&mut self, tests: Tests, early: bool, slot: usize) -> Option<u8> {
        let (first, second) = match tests {
            [None, None] => return Some(0),
            [Some(first), second] => (first, second),
            [None, Some(only)] => (only, None),
        };
        if self.second.is_some() || !self.rmw.is_free(first.0) {
            return None;
        }
        let op = |test| Op { test, early, slot: slot as u8 };
        self.rmw.read(first.0, op(first.1));
        self.second = second.map(|(place, test)| (place, op(test)));
        Some(1 + u8::from(second.is_some()))
    }

    #[inline(always)]
    fn accept_early(&mut self, covered: &mut Rx<Token<CoveredQuad>, 8>) -> bool {
        let Some(&token) = covered.peek() else { return false };
        let mut entry = Entry { item: token, ..Entry::default() };
        match &mut entry.item {
            Token::Data(quad) if self.regs.control.early_z() => {
                let tests = self.quad_tests(quad, &self.early_regs);
                let Some(words) = self.start(tests, true, self.early.next_slot()) else { return false };
                (entry.words_left, entry.counted) = (words, true);
            }
            Token::Write(write) => {
                write.latch(&mut self.early_regs);
                self.early_held = self.regs.control.early_z() && write.to::<CopyCommand>().is_some();
            }
            _ => {}
        }
        self.early.push(entry);
        covered.pop();
        true
    }

    #[inline(always)]
    fn accept_late(&mut self, io: &mut Ports) -> bool {
        if let Some(&access) = io.cpu.peek() {
            let Some(()) = self.accept_cpu(access) else { return false };
            io.cpu.pop();
        } else if self.copying {
            let Some(()) = io.copy.peek().and_then(|&read| self.accept_copy(read)) else { return false };
            io.copy.pop();
        } else {
            let Some(()) = io.shaded.peek().and_then(|token| self.accept_shaded(token)) else { return false };
            io.shaded.pop();
        }
        true
    }

    #[inline(always)]
    fn enqueue(&mut self, item: Work, tests: Tests, counted: bool) -> Option<()> {
        let words_left = self.start(tests, false, self.late.next_slot())?;
        self.late.push(Entry { item, words_left, counted });
        Some(())
    }

    #[inline(always)]
    fn accept_shaded(&mut self, token: &Token<ShadedQuad>) -> Option<()> {
        match *token {
            Token::Data(ShadedQuad { mut quad, colour }) => {
                let in_charge = !self.regs.control.early_z();
                let tests = if in_charge { self.quad_tests(&mut quad, &self.regs.late) } else { [None; 2] };
                self.enqueue(
                    Work::Quad(VisibleQuad { x: quad.x, y: quad.y, mask: quad.mask, colour }),
                    tests,
                    in_charge,
                )
            }
            Token::Write(write) => {
                write.latch(&mut self.regs);
                self.copying = write.to::<CopyCommand>().is_some();
                self.enqueue(Work::Write(write), [None; 2], false)
            }
            Token::Draw | Token::End => self.enqueue(Work::Draw, [None; 2], false),
        }
    }

    #[inline(always)]
    fn accept_copy(&mut self, read: CopyRead) -> Option<()> {
        let clears = self.regs.late.mode.write() && !read.clear.is_empty();
        let needed = clears || self.regs.control.pixel_type() == PixelType::Z;
        let (x, y, depth) = (read.x.value().into(), read.y.value().into(), self.regs.clear.depth());
        let test =
            if needed { self.flat_test(x, y, depth, read.clear, Compare::Always, clears) } else { None };
        self.enqueue(Work::Copy(CopyWord { read, word: Word::default() }), [test, None], false)?;
        if read.last {
            (self.copying, self.early_held) = (false, false);
        }
        Some(())
    }

    fn accept_cpu(&mut self, mut access: Access) -> Option<()> {
        let (pixel, mode, mut test) = (PixelAddress(access.address), self.poke_mode, None);
        if mmio::EFB.contains(&access.address) && pixel.depth() {
            let mask = Coverage::from_pixels(1 << (pixel.x() % 2 + 2 * (pixel.y() % 2)));
            let function = if mode.enable() { mode.function() } else { Compare::Always };
            test = self.flat_test(
                pixel.x(),
                pixel.y(),
                access.data & 0xFF_FFFF,
                mask,
                function,
                access.write && mode.write(),
            );
            if !access.write && !self.layout().is_yuv() {
                access.data = peek(self.regs.control, Word::default(), pixel);
            }
        } else if self.poke_mode.read(access.address).is_some() {
            access.data = access.serve(&mut self.poke_mode);
        }
        read_counters(&mut access, 0, &self.counters);
        self.enqueue(Work::Cpu(access), [test, None], false)
    }

    /// A test of one depth, in the word that holds pixel (x, y).
    #[inline(always)]
    fn flat_test(
        &self,
        x: u32,
        y: u32,
        depth: u32,
        mask: Coverage,
        function: Compare,
        write: bool,
    ) -> Option<(Place, Test)> {
        let layout = self.layout();
        let place = layout.place(x, y).filter(|_| !layout.is_yuv())?;
        let half = layout.is_antialiased().then_some(y as u8 % 2);
        let short = || splat(z16::compress(self.regs.control.z_compression(), depth) as i32);
        let new = if half.is_some() { from_samples([short(); 2]) } else { Word([depth; 4]) };
        Some((place, Test { new, mask, function, write, half }))
    }

    /// A quad outside the buffer loses its coverage here.
    #[inline(always)]
    fn quad_tests(&self, quad: &mut CoveredQuad, regs: &PortRegisters) -> Tests {
        let (layout, mode) = (Layout { plane: regs.plane.plane(), ..self.layout() }, regs.mode);
        let Some(place) = layout.place(quad.x.value().into(), quad.y.value().into()) else {
            quad.mask = Coverage::default();
            return [None; 2];
        };
        if !mode.enable() || layout.is_yuv() {
            return [None; 2];
        }
        let (function, write) = (mode.function(), mode.write());
        let test =
            Test { new: Word(to_words(from_u24(quad.depth))), mask: quad.mask, function, write, half: None };
        if layout.is_antialiased() {
            self.sample_tests(quad, &regs.grid, place, test)
        } else {
            [Some((place, test)), None]
        }
    }

    fn sample_tests(&self, quad: &CoveredQuad, grid: &SampleGrid, place: Place, test: Test) -> Tests {
        let short = |pixel, sample| {
            z16::compress(self.regs.control.z_compression(), grid.depth(quad, pixel, sample)) as i32
        };
        [0, 1].map(|half| {
            let new = from_samples(
                [0, 1].map(|side| i32x4::from_array(four(|sample| short(2 * half + side, sample % 3)))),
            );
            let test = Test { new, mask: quad.mask.keep(3 << (2 * half)), half: Some(half as u8), ..test };
            (!test.mask.is_empty()).then_some((Place { channel_b: half == 1, ..place }, test))
        })
    }

    /// Says whether a quad with this coverage goes on.
    #[inline(always)]
    fn count(&mut self, first: usize, counted: bool, mask: Coverage) -> bool {
        for (n, count) in [(first, counted), (first + 1, counted && !mask.is_empty())] {
            self.counters[n] = self.counters[n].wrapping_add(count.into());
            self.totals[n] += u64::from(count);
        }
        !mask.is_empty()
    }

    #[inline(always)]
    fn deliver_early(&mut self, visible: &mut Tx<Token<CoveredQuad>, 4>) {
        let Some(&Entry { item, words_left: 0, counted }) = self.early.front().filter(|_| visible.ready())
        else {
            return;
        };
        match item {
            Token::Data(quad) if !self.count(0, counted, quad.mask) => {}
            _ => visible.put(item),
        }
        if matches!(item, Token::Write(write) if write.to::<ClearCounters>().is_some()) {
            self.counters[..2].fill(0);
        }
        self.early.pop();
    }

    #[inline(always)]
    fn deliver_late(&mut self, tested: &mut Tx<Work, 4>) {
        let Some(&Entry { item, words_left: 0, counted }) = self.late.front().filter(|_| tested.ready())
        else {
            return;
        };
        match item {
            Work::Quad(quad) if !self.count(2, counted, quad.mask) => {}
            _ => tested.put(item),
        }
        if matches!(item, Work::Write(write) if write.to::<ClearCounters>().is_some()) {
            self.counters[2..].fill(0);
        }
        self.late.pop();
    }
}

pub(crate) fn peek(control: PixelControl, word: Word, pixel: PixelAddress) -> u32 {
    let (right, lower) = (pixel.x() as usize % 2, pixel.y() as usize % 2);
    match control.pixel_type() {
        PixelType::RgbAa => z16::expand(control.z_compression(), to_words(samples(word, right))[0]),
        _ => word.0[2 * lower + right],
    }
}

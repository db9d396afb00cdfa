//! The blender: a read-modify-write of the colour RAMs each clock, so a quad a clock, or one in two
//! when anti-aliased. It also reads colour for copies and for the CPU.

use gxsim_hdl::{Activity, Block, Fifo, In, Out, Rx, Tx};
use gxsim_spec::bp::{
    BlendMode, BoundingBox, ClearBlueGreen, ClearCounters, ClearRedAlpha, ConstantAlpha, PixelControl,
};
use gxsim_spec::enums::{PeekAlpha, PixelType};
use gxsim_spec::mmio::{
    self, PeBounds, PeekMode, PixelAddress, PokeAlphaTest, PokeBlendMode, PokeConstantAlpha,
};
use gxsim_spec::transactions::{Coverage, Rgba, Word};
use gxsim_spec::{Bank, Register, bank};

use super::colour::Paint;
use super::layout::{Layout, Place, from_rgb565, samples};
use super::rmw::Rmw;
use super::{VisibleQuad, Work, read_counters};
use crate::copy::CopyWord;
use crate::efb::Pins;
use crate::lanes::{Samples, compare, splat};
use crate::pi::Access;
use crate::token::BpWrite;

bank! {
    pub(crate) struct Registers {
        mode: BlendMode,
        alpha: ConstantAlpha,
        control: PixelControl,
        clear_red_alpha: ClearRedAlpha,
        clear_blue_green: ClearBlueGreen,
        bounds: [BoundingBox; 2],
    }
}

bank! {
    pub(crate) struct CpuRegisters {
        mode: PokeBlendMode,
        alpha: PokeConstantAlpha,
        test: PokeAlphaTest,
        peek: PeekMode,
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Op {
    paint: Paint,
    /// The answer that waits for the word; a drawn quad has none.
    answer: Option<u8>,
}

/// A copy's or the CPU's access, on its way out.
#[derive(Clone, Copy, Default)]
struct Answer {
    work: Work,
    waiting: bool,
}

/// The blender.
#[derive(Default)]
pub struct Blender {
    pub(crate) regs: Registers,
    pub(crate) cpu_regs: CpuRegisters,
    /// The registers, decoded.
    layout: Layout,
    pub(crate) rmw: Rmw<Op>,
    /// The upper half of the anti-aliased quad at hand has been started.
    upper_done: bool,
    answers: Fifo<Answer, 4>,
    counter: u32,
    pub(crate) quads: u64,
}

/// Its ports.
pub struct Ports<'a> {
    /// What the Z unit has passed.
    pub tested: Rx<'a, Work, 4>,
    /// Every write, delayed until the quads before it are in the RAMs.
    pub retired: Tx<'a, BpWrite, 8>,
    /// The words that a copy reads.
    pub words: Tx<'a, CopyWord, 4>,
    /// The CPU's accesses.
    pub cpu: Tx<'a, Access>,
    /// The colour RAMs' inputs.
    pub pins: Out<'a, Pins>,
    /// Channel A's read bus.
    pub a_din: In<'a, Word>,
    /// Channel B's.
    pub b_din: In<'a, Word>,
}

impl Block for Blender {
    type Ports<'a> = Ports<'a>;
    type Probes = ();

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        if !io.tested.valid() && self.is_idle() {
            return Activity::Starved;
        }
        self.modify(self.rmw.arriving(io.a_din, io.b_din));
        let (activity, done) = match io.tested.peek() {
            None => (Activity::Starved, false),
            Some(Work::Quad(quad)) => self.accept_quad(quad),
            Some(Work::Draw) => (Activity::Busy, true),
            Some(&Work::Write(write)) if io.retired.ready() => {
                self.latch(write);
                io.retired.put(write);
                (Activity::Busy, true)
            }
            Some(work @ Work::Copy(word)) if self.accept_copy(work, word) => (Activity::Busy, true),
            Some(&Work::Cpu(access)) if self.accept_cpu(access) => (Activity::Busy, true),
            Some(_) => (Activity::Blocked, false),
        };
        if done {
            io.tested.pop();
        }
        self.answer(&mut io);
        self.rmw.drive(&mut io.pins);
        activity
    }

    #[inline(always)]
    fn timer(&self) -> Option<u32> {
        (!self.rmw.is_idle()).then_some(1)
    }

    fn probes(&self) {}

    #[inline(always)]
    fn is_idle(&self) -> bool {
        self.answers.is_empty() & self.rmw.is_idle()
    }
}

impl Blender {
    /// For monitors: whether the pins that it drove in this clock write a drawn quad.
    #[inline]
    pub fn is_drawing(&self) -> bool {
        self.rmw.is_drawing()
    }

    #[cold]
    fn latch(&mut self, write: BpWrite) {
        if write.latch(&mut self.regs) {
            self.layout =
                Layout { pixel_type: self.regs.control.pixel_type(), plane: self.regs.alpha.plane() };
        } else if write.to::<ClearCounters>().is_some() {
            self.counter = 0;
        }
    }

    #[inline(always)]
    fn modify(&mut self, old: &Word) {
        let (answers, peek_mode) = (&mut self.answers, self.cpu_regs.peek);
        self.rmw.advance(
            #[inline(always)]
            |Op { paint, answer }, new| {
                if let Some(slot) = answer {
                    let Answer { work, waiting } = &mut answers[usize::from(*slot)];
                    match work {
                        Work::Copy(copy) if paint.layout.pixel_type != PixelType::Z => copy.word = *old,
                        Work::Cpu(access) => {
                            access.data = peek(paint.layout, peek_mode, *old, PixelAddress(access.address))
                        }
                        _ => {}
                    }
                    *waiting = false;
                }
                if !paint.writes() {
                    return None;
                }
                paint.apply(*old, new);
                Some(answer.is_none())
            },
        );
    }

    /// Starts one word of a quad, and says whether that was its last.
    #[inline(always)]
    fn accept_quad(&mut self, quad: &VisibleQuad) -> (Activity, bool) {
        let (layout, x, y) = (self.layout, quad.x.value(), u32::from(quad.y.value()));
        let (two_words, lower) = (layout.is_antialiased(), self.upper_done);
        let mask = if two_words { quad.mask.keep(if lower { 0b1100 } else { 0b0011 }) } else { quad.mask };
        let paint = Paint {
            colours: quad.colour,
            mask,
            mode: self.regs.mode,
            alpha: self.regs.alpha,
            layout,
            x,
            lower,
        };
        if paint.writes()
            && let Some(place) = layout.place(x.into(), y + u32::from(lower))
        {
            if !self.rmw.is_free(place) {
                return (Activity::Blocked, false);
            }
            *self.rmw.read(place) = Op { paint, answer: None };
        }
        self.upper_done = two_words && !lower;
        if !self.upper_done {
            for (bounds, first) in self.regs.bounds.iter_mut().zip([x.into(), y]) {
                if first < bounds.least() || first | 1 > bounds.greatest() {
                    std::hint::cold_path();
                    *bounds = bounds
                        .with_least(bounds.least().min(first))
                        .with_greatest(bounds.greatest().max(first | 1));
                }
            }
            self.counter = self.counter.wrapping_add(1);
            self.quads += 1;
        }
        (Activity::Busy, !self.upper_done)
    }

    /// Says whether there was room, and the word was free.
    #[inline(always)]
    fn enqueue(&mut self, work: &Work, place: Option<Place>, paint: Paint) -> bool {
        if self.answers.is_full() || place.is_some_and(|place| !self.rmw.is_free(place)) {
            return false;
        }
        let slot = self.answers.push(Answer { work: *work, waiting: place.is_some() });
        if let Some(place) = place {
            *self.rmw.read(place) = Op { paint, answer: Some(slot as u8) };
        }
        true
    }

    #[inline(always)]
    fn accept_copy(&mut self, work: &Work, copy: &CopyWord) -> bool {
        let Registers { mode, clear_red_alpha: high, clear_blue_green: low, .. } = self.regs;
        let (layout, x, y) =
            (Layout { plane: copy.read.plane, ..self.layout }, copy.read.x.value(), copy.read.y.value());
        let paint = Paint {
            colours: [Rgba::new([high.red() as u8, low.green() as u8, low.blue() as u8, high.alpha() as u8]);
                4],
            mask: copy.read.clear,
            mode: BlendMode(0).with_colour_write(mode.colour_write()).with_alpha_write(mode.alpha_write()),
            alpha: ConstantAlpha(0),
            layout,
            x,
            lower: y % 2 == 1,
        };
        let place =
            layout.place(x.into(), y.into()).filter(|_| layout.pixel_type != PixelType::Z || paint.writes());
        self.enqueue(work, place, paint)
    }

    #[cold]
    fn accept_cpu(&mut self, mut access: Access) -> bool {
        let (layout, pixel, regs) = (self.layout, PixelAddress(access.address), self.cpu_regs);
        if !mmio::EFB.contains(&access.address) || pixel.depth() {
            if let Some(n) = PeBounds::index_of(access.address) {
                access.data = [BoundingBox::least, BoundingBox::greatest][n % 2](self.regs.bounds[n / 2]);
            } else if regs.read(access.address).is_some() {
                access.data = access.serve(&mut self.cpu_regs);
            }
            read_counters(&mut access, 4, &[self.counter]);
            return self.enqueue(&Work::Cpu(access), None, Paint::default());
        }
        let passes = compare(
            regs.test.function(),
            splat((access.data >> 24) as i32),
            splat(regs.test.reference() as i32),
        ) != 0;
        let paint = Paint {
            colours: [Rgba(access.data.rotate_left(8)); 4],
            mask: Coverage::from_pixels(
                u32::from(access.write && passes) << (pixel.x() % 2 + 2 * (pixel.y() % 2)),
            ),
            mode: BlendMode(regs.mode.bits()),
            alpha: ConstantAlpha(regs.alpha.bits()),
            layout,
            x: pixel.x() as u16,
            lower: pixel.y() % 2 == 1,
        };
        access.data = peek(layout, regs.peek, Word::default(), pixel);
        self.enqueue(&Work::Cpu(access), layout.place(pixel.x(), pixel.y()), paint)
    }

    #[inline(always)]
    fn answer(&mut self, io: &mut Ports) {
        match self.answers.front() {
            Some(Answer { work: Work::Copy(word), waiting: false }) if io.words.ready() => {
                io.words.put(*word)
            }
            Some(&Answer { work: Work::Cpu(access), waiting: false }) if io.cpu.ready() => io.cpu.put(access),
            _ => return,
        }
        self.answers.discard();
    }
}

/// ARGB.
#[cold]
fn peek(layout: Layout, mode: PeekMode, word: Word, pixel: PixelAddress) -> u32 {
    let (right, lower) = (pixel.x() as usize % 2, pixel.y() as usize % 2);
    let Rgba(colour) = match layout.is_antialiased() {
        true => from_rgb565(samples(word, right))[0],
        false => layout.colours(word, pixel.x())[2 * lower + right],
    };
    let colour = match mode.alpha() {
        PeekAlpha::Zero => colour & !255,
        PeekAlpha::Opaque => colour | 255,
        PeekAlpha::Stored => colour,
    };
    colour.rotate_right(8)
}

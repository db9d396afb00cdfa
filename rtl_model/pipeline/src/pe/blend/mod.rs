//! The blender: a read-modify-write of the colour RAMs each clock, so a quad a clock, or one in two
//! when anti-aliased. It also reads colour for copies and for the CPU.

mod access;
pub(crate) mod paint;

use access::peek;
use gxsim_hdl::{Activity, Block, Fifo, In, Moment, Out, Row, Rx, Staged, Tx, payload};
use gxsim_spec::bank;
use gxsim_spec::bp::{
    BlendMode, BoundingBox, ClearBlueGreen, ClearCounters, ClearRedAlpha, ConstantAlpha, PixelControl,
};
use gxsim_spec::enums::PixelType;
use gxsim_spec::mmio::{PeekMode, PixelAddress, PokeAlphaTest, PokeBlendMode, PokeConstantAlpha};
use gxsim_spec::transactions::{Coverage, Rgba, Word};
use paint::{Paint, Stages, Style};

use super::layout::{Layout, Place};
use super::rmw::Rmw;
use super::work::{VisibleQuad, Work};
use crate::copy::word::{CopyWord, Pairing};
use crate::efb::Pins;
use crate::lanes::Samples;
use crate::pi::access::Access;
use crate::token::BpWrite;

/// Enough for two words in each clock of a read.
const ANSWERS: usize = 8;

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

payload! {
    /// What the blender shows.
    pub struct Probes {
        /// The words that a copy or the CPU waits for, or that wait to leave.
        answers: u8,
        /// This clock's blend.
        stages as "": Staged<Stages>,
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Op {
    paint: Paint,
    /// The answer that waits for the word; a drawn quad has none.
    answer: Option<u8>,
    /// With an answer: the one that waits for the other channel's word, when a copy reads both.
    partner: Option<u8>,
}

/// A copy's or the CPU's access, on its way out.
#[derive(Clone, Copy, Default)]
struct Answer {
    work: Work,
    waiting: bool,
    /// It is the partner of the next, and leaves by its own port.
    is_partner: bool,
}

/// The registers, decoded.
#[derive(Clone, Copy)]
struct Decoded {
    draw: Style,
    /// A clear has the write masks alone.
    clear: Style,
    clear_colour: Rgba,
    /// The least and greatest column, and row, of the bounding box.
    bounds: [[u32; 2]; 2],
}

impl Decoded {
    fn of(regs: &Registers) -> Self {
        let Registers { mode, alpha, clear_red_alpha: high, clear_blue_green: low, .. } = *regs;
        let layout = Layout { pixel_type: regs.control.pixel_type(), plane: alpha.plane() };
        let masks = BlendMode(0).with_colour_write(mode.colour_write()).with_alpha_write(mode.alpha_write());
        Self {
            draw: Style::new(mode, alpha, layout),
            clear: Style::new(masks, ConstantAlpha(0), layout),
            clear_colour: Rgba::new([
                high.red() as u8,
                low.green() as u8,
                low.blue() as u8,
                high.alpha() as u8,
            ]),
            bounds: regs.bounds.map(|bounds| [bounds.least(), bounds.greatest()]),
        }
    }
}

impl Default for Decoded {
    fn default() -> Self {
        Self::of(&Registers::default())
    }
}

/// The blender.
#[derive(Clone, Default)]
pub struct Blender {
    pub(crate) regs: Registers,
    pub(crate) cpu_regs: CpuRegisters,
    decoded: Decoded,
    pub(crate) rmw: Rmw<Op>,
    /// The upper half of the anti-aliased quad at hand, drawn or cleared, has been started.
    upper_done: bool,
    pairing: Pairing,
    answers: Fifo<Answer, ANSWERS>,
    counter: u32,
    pub(crate) quads: u64,
    pub(crate) row: Row<Stages, 1>,
}

/// Its ports.
pub struct Ports<'a> {
    /// What the Z unit has left.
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
    /// The other channel's word, for each of `words` that has a partner.
    pub partners: Tx<'a, Word, 4>,
}

impl Block for Blender {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        if !io.tested.valid() && self.is_idle() {
            return Activity::Starved;
        }
        self.modify(self.rmw.arriving(io.a_din, io.b_din), io.tested.watched());
        let (activity, done) = match io.tested.peek() {
            None => (Activity::Starved, false),
            Some(Work::Quad(quad)) => self.accept_quad(quad),
            Some(Work::Draw) => (Activity::Busy, true),
            Some(&Work::Write(write)) if io.retired.ready() => {
                self.latch(write);
                io.retired.put(write);
                (Activity::Busy, true)
            }
            Some(Work::Copy(word)) => self.accept_copy(word),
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

    fn probes(&self, now: Moment) -> Probes {
        Probes { answers: self.answers.len() as u8, stages: self.row.at(now) }
    }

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

    #[inline(always)]
    fn layout(&self) -> Layout {
        self.decoded.draw.layout
    }

    #[cold]
    fn latch(&mut self, write: BpWrite) {
        if write.latch(&mut self.regs) {
            self.decoded = Decoded::of(&self.regs);
        } else if write.to::<ClearCounters>().is_some() {
            self.counter = 0;
        }
    }

    #[inline(always)]
    fn modify(&mut self, [old, other]: [&Word; 2], watched: Option<Moment>) {
        let row = &mut self.row;
        let answers = &mut self.answers;
        let peek_mode = self.cpu_regs.peek;
        self.rmw.advance(
            #[inline(always)]
            |Op { paint, answer, partner }, new| {
                if let Some(slot) = answer {
                    if let Some(slot) = partner
                        && let Answer { work: Work::Copy(copy), waiting, .. } =
                            &mut answers[usize::from(*slot)]
                    {
                        copy.word = *other;
                        *waiting = false;
                    }
                    let Answer { work, waiting, .. } = &mut answers[usize::from(*slot)];
                    match work {
                        Work::Copy(copy) if paint.style.layout.pixel_type != PixelType::Z => copy.word = *old,
                        Work::Cpu(access) => {
                            access.data =
                                peek(paint.style.layout, peek_mode, *old, PixelAddress(access.address))
                        }
                        _ => {}
                    }
                    *waiting = false;
                    if !paint.writes() {
                        return None;
                    }
                }
                paint.apply(
                    old,
                    new,
                    #[inline(always)]
                    |mix| row.enter_for(1, watched, || mix.stages(paint.mask)),
                );
                Some(answer.is_none())
            },
        );
    }

    /// Starts one word of a quad, and says whether that was its last.
    #[inline(always)]
    fn accept_quad(&mut self, quad: &VisibleQuad) -> (Activity, bool) {
        let [x, y] = [quad.x.value().into(), quad.y.value().into()];
        if self.layout().is_plain() && !self.upper_done {
            if !self.draw(quad, Place::of_pixel(x, y), quad.mask, false) {
                return (Activity::Blocked, false);
            }
        } else if !self.draw_other(quad) {
            return (Activity::Blocked, false);
        } else if self.upper_done {
            return (Activity::Busy, false);
        }
        let [[left, right], [top, bottom]] = self.decoded.bounds;
        if x < left || y < top || x | 1 > right || y | 1 > bottom {
            self.grow_bounds([x, y]);
        }
        self.counter = self.counter.wrapping_add(1);
        self.quads += 1;
        (Activity::Busy, true)
    }

    /// Starts one word, unless it must wait, and says whether it has.
    #[inline(always)]
    fn draw(&mut self, quad: &VisibleQuad, place: Option<Place>, mask: Coverage, lower: bool) -> bool {
        if self.decoded.draw.writes(mask)
            && let Some(place) = place
        {
            if !self.rmw.is_free(place) {
                return false;
            }
            let op = self.rmw.read(place);
            op.paint.style = self.decoded.draw;
            op.paint.colours = quad.colour;
            op.paint.mask = mask;
            op.paint.x = quad.x.value();
            op.paint.lower = lower;
            op.answer = None;
        }
        true
    }

    /// The same in a buffer that is YUV, or is anti-aliased and so has two words for a quad.
    #[cold]
    fn draw_other(&mut self, quad: &VisibleQuad) -> bool {
        let (layout, lower) = (self.layout(), self.upper_done);
        let place = layout.place(quad.x.value().into(), u32::from(quad.y.value()) + u32::from(lower));
        let mask = if layout.is_antialiased() { quad.mask.half(lower.into()) } else { quad.mask };
        let has_started = self.draw(quad, place, mask, lower);
        if has_started {
            self.upper_done = layout.is_antialiased() && !lower;
        }
        has_started
    }

    /// Makes the bounding box hold the quad at this corner.
    #[cold]
    fn grow_bounds(&mut self, corner: [u32; 2]) {
        for (bounds, first) in self.regs.bounds.iter_mut().zip(corner) {
            let (least, greatest) = (bounds.least().min(first), bounds.greatest().max(first | 1));
            *bounds = bounds.with_least(least).with_greatest(greatest);
        }
        self.decoded = Decoded::of(&self.regs);
    }
}

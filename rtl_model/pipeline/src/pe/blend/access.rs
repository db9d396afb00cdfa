//! The blender's other users: a copy, which reads and clears, and the CPU, which peeks and pokes. Each
//! access waits in a queue for its word, and is then answered.

use gxsim_hdl::Activity;
use gxsim_spec::bp::{BlendMode, BoundingBox, ConstantAlpha};
use gxsim_spec::enums::{PeekAlpha, PixelType};
use gxsim_spec::mmio::{self, PeBounds, PeekMode, PixelAddress};
use gxsim_spec::transactions::{Coverage, Rgba, Word};
use gxsim_spec::{Bank, Register};

use super::paint::Paint;
use super::{ANSWERS, Answer, Blender, Op, Ports, Registers};
use crate::copy::word::CopyWord;
use crate::lanes::{Samples, compare, splat};
use crate::pe::counters::{BLENDED_QUADS, read_counters};
use crate::pe::layout::{Layout, Place, from_rgb565, pixel_in_quad, samples};
use crate::pe::work::Work;
use crate::pi::access::Access;

/// One word that is to be read, and perhaps painted.
struct Visit {
    work: Work,
    place: Option<Place>,
    paint: Paint,
    is_partner: bool,
}

impl Visit {
    fn of_cpu(access: Access, place: Option<Place>, paint: Paint) -> Self {
        Self { work: Work::Cpu(access), place, paint, is_partner: false }
    }

    #[inline(always)]
    fn answer(&self) -> Answer {
        Answer { work: self.work, waiting: self.place.is_some(), is_partner: self.is_partner }
    }
}

impl Blender {
    /// Says whether there was room, and the word was free.
    #[inline(always)]
    fn enqueue(&mut self, visit: &Visit) -> bool {
        if self.answers.is_full() || visit.place.is_some_and(|place| !self.rmw.is_free(place)) {
            return false;
        }
        let slot = self.answers.push(visit.answer());
        if let Some(place) = visit.place {
            *self.rmw.read(place) = Op { paint: visit.paint, answer: Some(slot as u8), partner: None };
        }
        true
    }

    /// The same for a word of each channel, neither of which is painted.
    fn enqueue_both(&mut self, [partner, own]: [&Visit; 2], [beside, place]: [Place; 2]) -> bool {
        if self.answers.len() + 2 > ANSWERS || !self.rmw.is_free(beside) || !self.rmw.is_free(place) {
            return false;
        }
        let partner = self.answers.push(partner.answer()) as u8;
        let answer = self.answers.push(own.answer()) as u8;
        *self.rmw.read(place) = Op { paint: own.paint, answer: Some(answer), partner: Some(partner) };
        self.rmw.read_beside(beside);
        true
    }

    /// Starts a copy's read, and says whether that is all of it.
    #[inline(always)]
    pub(super) fn accept_copy(&mut self, copy: &CopyWord) -> (Activity, bool) {
        let own = self.visit(copy, false);
        let partner = self.pairing.partner(self.layout.pixel_type, &copy.read).filter(|_| !self.upper_done);
        let done = match partner {
            None => self.enqueue(&own),
            Some(read) => {
                std::hint::cold_path();
                let partner = self.visit(&CopyWord { read, ..*copy }, true);
                let clears = partner.paint.writes() || own.paint.writes();
                // The channels share a write bus, so a clear takes them in turn.
                let (Some(beside), Some(place), false) = (partner.place, own.place, clears) else {
                    self.upper_done = self.enqueue(&partner);
                    return (if self.upper_done { Activity::Busy } else { Activity::Blocked }, false);
                };
                self.enqueue_both([&partner, &own], [beside, place])
            }
        };
        if !done {
            return (Activity::Blocked, false);
        }
        self.upper_done = false;
        self.pairing.follow(self.layout.pixel_type, &copy.read);
        (Activity::Busy, true)
    }

    #[inline(always)]
    fn visit(&self, copy: &CopyWord, is_partner: bool) -> Visit {
        let Registers { mode, clear_red_alpha: high, clear_blue_green: low, .. } = self.regs;
        let layout = Layout { plane: copy.read.plane, ..self.layout };
        let x = copy.read.x.value();
        let y = copy.read.y.value();
        let lower = y % 2 == 1;
        let clear = Rgba::new([high.red() as u8, low.green() as u8, low.blue() as u8, high.alpha() as u8]);
        let paint = Paint {
            colours: [clear; 4],
            mask: if layout.is_antialiased() { copy.read.clear.half(lower.into()) } else { copy.read.clear },
            mode: BlendMode(0).with_colour_write(mode.colour_write()).with_alpha_write(mode.alpha_write()),
            alpha: ConstantAlpha(0),
            layout,
            x,
            lower,
        };
        let place =
            layout.place(x.into(), y.into()).filter(|_| layout.pixel_type != PixelType::Z || paint.writes());
        Visit { work: Work::Copy(*copy), place, paint, is_partner }
    }

    #[cold]
    pub(super) fn accept_cpu(&mut self, mut access: Access) -> bool {
        let layout = self.layout;
        let pixel = PixelAddress(access.address);
        let regs = self.cpu_regs;
        if !mmio::EFB.contains(&access.address) || pixel.depth() {
            if let Some(n) = PeBounds::index_of(access.address) {
                access.data = [BoundingBox::least, BoundingBox::greatest][n % 2](self.regs.bounds[n / 2]);
            } else if regs.read(access.address).is_some() {
                access.data = access.serve(&mut self.cpu_regs);
            }
            read_counters(&mut access, BLENDED_QUADS, &[self.counter]);
            return self.enqueue(&Visit::of_cpu(access, None, Paint::default()));
        }
        let colour = Rgba(access.data.rotate_left(8));
        let [.., alpha] = colour.channels();
        let kept =
            compare(regs.test.function(), splat(alpha.into()), splat(regs.test.reference() as i32)) != 0;
        let paint = Paint {
            colours: [colour; 4],
            mask: Coverage::from_pixels(u32::from(access.write && kept) << pixel_in_quad(pixel)),
            mode: BlendMode(regs.mode.bits()),
            alpha: ConstantAlpha(regs.alpha.bits()),
            layout,
            x: pixel.x() as u16,
            lower: pixel.y() % 2 == 1,
        };
        access.data = peek(layout, regs.peek, Word::default(), pixel);
        self.enqueue(&Visit::of_cpu(access, layout.place(pixel.x(), pixel.y()), paint))
    }

    #[inline(always)]
    pub(super) fn answer(&mut self, io: &mut Ports) {
        if let Some(Answer { work: Work::Copy(copy), waiting: false, is_partner: true }) =
            self.answers.front()
            && io.partners.ready()
        {
            io.partners.put(copy.word);
            self.answers.discard();
        }
        match self.answers.front() {
            Some(Answer { work: Work::Copy(word), waiting: false, is_partner: false })
                if io.words.ready() =>
            {
                io.words.put(*word)
            }
            Some(&Answer { work: Work::Cpu(access), waiting: false, .. }) if io.cpu.ready() => {
                io.cpu.put(access)
            }
            _ => return,
        }
        self.answers.discard();
    }
}

/// ARGB.
#[cold]
pub(super) fn peek(layout: Layout, mode: PeekMode, word: Word, pixel: PixelAddress) -> u32 {
    let lane = pixel_in_quad(pixel);
    let Rgba(colour) = match layout.is_antialiased() {
        true => from_rgb565(samples(word, lane % 2))[0],
        false => layout.colours(word, pixel.x())[lane],
    };
    let colour = match mode.alpha() {
        PeekAlpha::Zero => colour & !255,
        PeekAlpha::Opaque => colour | 255,
        PeekAlpha::Stored => colour,
    };
    colour.rotate_right(8)
}

//! The blender's other users: a copy, which reads and clears, and the CPU, which peeks and pokes. Each
//! access waits in a queue for its word, and is then answered.

use gxsim_hdl::Activity;
use gxsim_spec::bp::{BlendMode, BoundingBox, ConstantAlpha};
use gxsim_spec::enums::{PeekAlpha, PixelType};
use gxsim_spec::mmio::{self, PeBounds, PeekMode, PixelAddress};
use gxsim_spec::transactions::{Coverage, Rgba, Word};
use gxsim_spec::{Bank, Register};

use super::paint::{Paint, Style};
use super::{ANSWERS, Answer, Blender, Op, Ports};
use crate::copy::word::{CopyRead, CopyWord};
use crate::lanes::{Samples, compare, splat};
use crate::pe::counters::{BLENDED_QUADS, read_counters};
use crate::pe::layout::{Layout, Place, from_rgb565, pixel_in_quad, samples};
use crate::pe::work::Work;
use crate::pi::access::Access;

/// One word that is to be read, and perhaps painted.
#[derive(Clone, Copy)]
struct Visit {
    place: Option<Place>,
    paint: Paint,
}

impl Blender {
    /// Starts a visit if there is room and its word is free, and gives the place for its answer.
    #[inline(always)]
    fn enqueue(&mut self, Visit { place, paint }: Visit, is_partner: bool) -> Option<&mut Work> {
        if self.answers.is_full() || place.is_some_and(|place| !self.rmw.is_free(place)) {
            return None;
        }
        if let Some(place) = place {
            *self.rmw.read(place) = Op { paint, answer: Some(self.answers.next_slot() as u8), partner: None };
        }
        let answer = self.answers.grow();
        answer.waiting = place.is_some();
        answer.is_partner = is_partner;
        Some(&mut answer.work)
    }

    /// Says whether the read has started.
    #[inline(always)]
    fn enqueue_copy(&mut self, copy: &CopyWord, is_partner: bool) -> bool {
        let Some(work) = self.enqueue(self.visit(&copy.read), is_partner) else { return false };
        *work = Work::Copy(*copy);
        true
    }

    /// The same for an access of the CPU's.
    fn enqueue_cpu(&mut self, access: Access, place: Option<Place>, paint: Paint) -> bool {
        let Some(work) = self.enqueue(Visit { place, paint }, false) else { return false };
        *work = Work::Cpu(access);
        true
    }

    /// Starts a copy's read, and says whether that is all of it.
    #[inline(always)]
    pub(super) fn accept_copy(&mut self, copy: &CopyWord) -> (Activity, bool) {
        let pixel_type = self.layout().pixel_type;
        let (activity, done) = match self.pairing.partner(pixel_type, &copy.read).filter(|_| !self.upper_done)
        {
            Some(read) => self.accept_pair(&CopyWord { read, ..*copy }, copy),
            None if self.enqueue_copy(copy, false) => (Activity::Busy, true),
            None => (Activity::Blocked, false),
        };
        if done {
            self.upper_done = false;
            self.pairing.follow(pixel_type, &copy.read);
        }
        (activity, done)
    }

    /// The same for a read that brings a word of the other channel.
    #[cold]
    fn accept_pair(&mut self, partner: &CopyWord, own: &CopyWord) -> (Activity, bool) {
        let [first, second] = [partner, own].map(|copy| self.visit(&copy.read));
        let clears = first.paint.writes() || second.paint.writes();
        // The channels share a write bus, so a clear takes them in turn.
        let (Some(beside), Some(place), false) = (first.place, second.place, clears) else {
            self.upper_done = self.enqueue_copy(partner, true);
            return (if self.upper_done { Activity::Busy } else { Activity::Blocked }, false);
        };
        if self.answers.len() + 2 > ANSWERS || !self.rmw.is_free(beside) || !self.rmw.is_free(place) {
            return (Activity::Blocked, false);
        }
        let partner =
            self.answers.push(Answer { work: Work::Copy(*partner), waiting: true, is_partner: true });
        let answer = self.answers.push(Answer { work: Work::Copy(*own), waiting: true, is_partner: false });
        *self.rmw.read(place) =
            Op { paint: second.paint, answer: Some(answer as u8), partner: Some(partner as u8) };
        self.rmw.read_beside(beside);
        (Activity::Busy, true)
    }

    #[inline(always)]
    fn visit(&self, read: &CopyRead) -> Visit {
        let mut style = self.decoded.clear;
        style.layout.plane = read.plane;
        let layout = style.layout;
        let x = read.x.value();
        let y = read.y.value();
        let lower = y % 2 == 1;
        let mask = if layout.is_antialiased() { read.clear.half(lower.into()) } else { read.clear };
        let paint = Paint { colours: [self.decoded.clear_colour; 4], style, mask, x, lower };
        let place =
            layout.place(x.into(), y.into()).filter(|_| layout.pixel_type != PixelType::Z || paint.writes());
        Visit { place, paint }
    }

    #[cold]
    pub(super) fn accept_cpu(&mut self, mut access: Access) -> bool {
        let layout = self.layout();
        let pixel = PixelAddress(access.address);
        let regs = self.cpu_regs;
        if !mmio::EFB.contains(&access.address) || pixel.depth() {
            if let Some(n) = PeBounds::index_of(access.address) {
                access.data = [BoundingBox::least, BoundingBox::greatest][n % 2](self.regs.bounds[n / 2]);
            } else if regs.read(access.address).is_some() {
                access.data = access.serve(&mut self.cpu_regs);
            }
            read_counters(&mut access, BLENDED_QUADS, &[self.counter]);
            return self.enqueue_cpu(access, None, Paint::default());
        }
        let colour = Rgba(access.data.rotate_left(8));
        let [.., alpha] = colour.channels();
        let kept =
            compare(regs.test.function(), splat(alpha.into()), splat(regs.test.reference() as i32)) != 0;
        let paint = Paint {
            colours: [colour; 4],
            mask: Coverage::from_pixels(u32::from(access.write && kept) << pixel_in_quad(pixel)),
            style: Style::new(BlendMode(regs.mode.bits()), ConstantAlpha(regs.alpha.bits()), layout),
            x: pixel.x() as u16,
            lower: pixel.y() % 2 == 1,
        };
        access.data = peek(layout, regs.peek, Word::default(), pixel);
        self.enqueue_cpu(access, layout.place(pixel.x(), pixel.y()), paint)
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

//! The one tester that both of the Z unit's ports share: it starts a word's test in a clock.

use gxsim_spec::bank;
use gxsim_spec::bp::{ConstantAlpha, PixelControl, ZMode};
use gxsim_spec::enums::PixelType;
use gxsim_spec::mmio::PixelAddress;
use gxsim_spec::transactions::{CoveredQuad, Word};

use super::comparison::Comparison;
use crate::lanes::{Samples, to_words, two};
use crate::pe::layout::{Layout, Place, pixel_in_quad, samples};
use crate::pe::rmw::Rmw;
use crate::ras::samples::SampleGrid;

bank! {
    /// What a quad's test needs. Each port sees writes at its own place in the pipe, and so has its own.
    pub(crate) struct PortRegisters {
        mode: ZMode,
        grid: SampleGrid,
        plane: ConstantAlpha,
    }
}

/// The entry that waits for a test.
#[derive(Clone, Copy, Default)]
pub struct Owner {
    pub early: bool,
    pub slot: u8,
}

#[derive(Clone, Copy, Default)]
pub struct Op {
    pub test: Comparison,
    pub owner: Owner,
}

/// What became of an item that was offered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Started {
    /// Its word is not free in this clock.
    NotYet,
    /// It is outside the buffer.
    Outside,
    /// It waits for this many words.
    Words(u8),
}

#[derive(Clone, Default)]
pub struct Tester {
    /// A write of this drains the pipe, so one copy serves both ports.
    pub control: PixelControl,
    /// The same, decoded.
    pub pixel_type: PixelType,
    pub rmw: Rmw<Op>,
    /// The lower half of an anti-aliased quad whose upper half has started.
    second: Option<(Place, Op)>,
}

impl Tester {
    #[inline(always)]
    fn layout(&self) -> Layout {
        Layout { pixel_type: self.pixel_type, ..Layout::default() }
    }

    /// Says whether there was a second half, and it has started.
    #[inline(always)]
    pub fn start_second(&mut self) -> bool {
        let Some((place, op)) = &self.second else { return false };
        std::hint::cold_path();
        let free = self.rmw.is_free(*place);
        if free {
            *self.rmw.read(*place) = *op;
            self.second = None;
        }
        free
    }

    #[inline(always)]
    fn start(&mut self, place: Place, test: Comparison, owner: Owner) -> Started {
        if self.second.is_some() || !self.rmw.is_free(place) {
            return Started::NotYet;
        }
        *self.rmw.read(place) = Op { test, owner };
        Started::Words(1)
    }

    #[inline(always)]
    pub fn start_quad(&mut self, quad: &CoveredQuad, regs: &PortRegisters, owner: Owner) -> Started {
        if !self.layout().is_plain() {
            return self.start_samples(quad, regs, owner);
        }
        match Place::of_pixel(quad.x.value().into(), quad.y.value().into()) {
            None => Started::Outside,
            Some(_) if !regs.mode.enable() => Started::Words(0),
            Some(place) => {
                self.start(place, Comparison::of_pixels(quad, regs.mode.function(), regs.mode.write()), owner)
            }
        }
    }

    /// The same in a buffer that is anti-aliased, or is YUV and so has no depth.
    #[cold]
    fn start_samples(&mut self, quad: &CoveredQuad, regs: &PortRegisters, owner: Owner) -> Started {
        let layout = Layout { plane: regs.plane.plane(), ..self.layout() };
        let Some(place) = layout.place(quad.x.value().into(), quad.y.value().into()) else {
            return Started::Outside;
        };
        if !regs.mode.enable() || layout.is_yuv() {
            return Started::Words(0);
        }
        let whole = Comparison::of_pixels(quad, regs.mode.function(), regs.mode.write());
        let [upper, lower] =
            [0, 1].map(|half| whole.of_samples(quad, &regs.grid, self.control.z_compression(), half));
        self.start_halves(place, [upper, lower], owner)
    }

    /// Starts the tests of an anti-aliased quad's two words, or of the one that has samples.
    fn start_halves(&mut self, place: Place, [upper, lower]: [Comparison; 2], owner: Owner) -> Started {
        let below = place.in_b();
        if upper.mask.is_empty() {
            return self.start(below, lower, owner);
        }
        let started = self.start(place, upper, owner);
        if started == Started::NotYet || lower.mask.is_empty() {
            return started;
        }
        self.second = Some((below, Op { test: lower, owner }));
        Started::Words(2)
    }

    /// Starts a test of one depth, in the quad that holds pixel (x, y).
    #[inline(always)]
    pub fn start_flat(&mut self, x: u32, y: u32, test: Comparison, owner: Owner) -> Started {
        if !self.layout().is_plain() {
            std::hint::cold_path();
            let [upper, lower] = two!(|half| test.of_flat_samples(self.control.z_compression(), half as u8));
            return match self.layout().place(x, y & !1).filter(|_| self.layout().is_antialiased()) {
                None => Started::Outside,
                Some(place) => self.start_halves(place, [upper, lower], owner),
            };
        }
        match Place::of_pixel(x, y) {
            None => Started::Outside,
            Some(place) => self.start(place, test, owner),
        }
    }
}

/// The depth that the CPU reads from a word. An anti-aliased one comes as its stored 16 bits.
#[cold]
pub fn peek(control: PixelControl, word: Word, pixel: PixelAddress) -> u32 {
    let lane = pixel_in_quad(pixel);
    match control.pixel_type() {
        PixelType::RgbAa => to_words(samples(word, lane % 2))[0],
        PixelType::Yuv8 | PixelType::Yuv420 => 0,
        _ => word.0[lane],
    }
}

//! From shaded quads to the frame buffer (`docs/arithmetic/pixel.md`).

mod blend;
mod cpu;
mod depth;
mod layout;

use arbitrary_int::u12;
use gxsim_spec::enums::Compare;
use gxsim_spec::transactions::{Coverage, CoveredQuad, ShadedQuad};
use gxsim_spec::{Observer, Register, bp};

use crate::raster::{Grid, pixels};
pub use blend::Painter;
use cpu::CpuPort;
pub use layout::{Layout, Ram};

/// Whether a new value passes a test against an old one.
#[inline(always)]
pub fn holds(test: Compare, new: u32, old: u32) -> bool {
    let outcome = u32::from(new >= old) + u32::from(new > old);
    test as u32 >> outcome & 1 == 1
}

/// Where the Z unit is.
#[derive(Clone, Copy)]
pub enum Place {
    Early,
    Late,
}

/// Counts of quads.
#[derive(Default)]
struct Counters {
    /// Into the Z unit, in each place.
    tested: [u32; 2],
    passed: [u32; 2],
    blended: u32,
}

fn count(counter: &mut u32) {
    *counter = counter.wrapping_add(1);
}

#[derive(Default)]
pub struct PixelEngine {
    pub depth: Ram,
    pub colour: Ram,
    /// The least and the greatest column, then row.
    bounds: [[u32; 2]; 2],
    counters: Counters,
    cpu: CpuPort,
}

impl PixelEngine {
    /// Acts on a BP write.
    pub fn write(&mut self, address: u32, value: u32) {
        match address {
            bp::DrawDone::ADDRESS if bp::DrawDone(value).finish() => self.cpu.finish(),
            bp::DrawToken::ADDRESS => self.cpu.set_token(bp::DrawToken(value).token(), false),
            bp::DrawTokenInterrupt::ADDRESS => {
                self.cpu.set_token(bp::DrawTokenInterrupt(value).token(), true)
            }
            bp::ClearCounters::ADDRESS => self.counters = Counters::default(),
            _ => {
                if let Some(axis) = bp::BoundingBox::index_of(address) {
                    self.bounds[axis] = [bp::BoundingBox(value).least(), bp::BoundingBox(value).greatest()];
                }
            }
        }
    }

    /// Takes from a quad the samples that fail or are outside the buffer, and says whether any is left.
    pub fn test_depth(
        &mut self,
        bp: &bp::All,
        grid: &Grid,
        place: Place,
        quad: &mut CoveredQuad,
        observer: &mut impl Observer,
    ) -> bool {
        count(&mut self.counters.tested[place as usize]);
        // The commonest layout has a copy of the work to itself, without the others' branches.
        let passed = match Layout::new(bp) {
            Layout::Rgb8 => self.test_samples(Layout::Rgb8, bp, grid, quad, observer),
            layout => self.test_samples(layout, bp, grid, quad, observer),
        };
        if passed {
            count(&mut self.counters.passed[place as usize]);
        }
        passed
    }

    #[inline(always)]
    fn test_samples(
        &mut self,
        layout: Layout,
        bp: &bp::All,
        grid: &Grid,
        quad: &mut CoveredQuad,
        observer: &mut impl Observer,
    ) -> bool {
        let (x, y) = (quad.x.value().into(), quad.y.value().into());
        // Every size is even, so a quad is wholly inside or wholly outside.
        if !layout.contains(x, y) {
            return false;
        }
        if bp.z_mode.enable() && layout.has_depth() {
            let mut mask = quad.mask.0.value();
            for (p, (x, y)) in pixels(x, y).into_iter().enumerate() {
                for s in 0..layout.samples() {
                    let bits = layout.coverage(p, s);
                    if mask & bits == 0 {
                        continue;
                    }
                    let z = if layout == Layout::AntiAliased {
                        grid.sample_depth(quad, p, s)
                    } else {
                        quad.depth[p].value()
                    };
                    if !self.offer_depth(layout, bp, bp.z_mode, (x, y, s), z) {
                        mask &= !bits;
                    }
                }
            }
            quad.mask = Coverage(u12::new(mask));
            if bp.z_mode.write() {
                self.depth.words_of(layout, quad, |write| observer.depth_write(write));
            }
            return mask != 0;
        }
        true
    }

    /// Tests one sample's depth and stores it as the mode asks. Says whether it passed.
    #[inline(always)]
    pub fn offer_depth(
        &mut self,
        layout: Layout,
        bp: &bp::All,
        mode: bp::ZMode,
        (x, y, s): (i32, i32, usize),
        z: u32,
    ) -> bool {
        let Some(cell) = layout.cell(x, y, s) else { return false };
        let z = if layout == Layout::AntiAliased {
            depth::compress(bp.pixel_control.z_compression(), z)
        } else {
            z
        };
        let passes = !mode.enable() || holds(mode.function(), z, self.depth.get(cell));
        if passes && mode.write() {
            self.depth.set(cell, z);
        }
        passes
    }

    /// Stores the colours of a quad that has passed every test.
    pub fn draw(&mut self, bp: &bp::All, shaded: &ShadedQuad, observer: &mut impl Observer) {
        count(&mut self.counters.blended);
        let (x, y) = (shaded.quad.x.value(), shaded.quad.y.value());
        for ([least, greatest], first) in self.bounds.iter_mut().zip([x, y].map(u32::from)) {
            (*least, *greatest) = (first.min(*least), (first + 1).max(*greatest));
        }
        match Layout::new(bp) {
            Layout::Rgb8 => self.paint_samples(Layout::Rgb8, bp, shaded, observer),
            layout => self.paint_samples(layout, bp, shaded, observer),
        }
    }

    #[inline(always)]
    fn paint_samples(
        &mut self,
        layout: Layout,
        bp: &bp::All,
        shaded: &ShadedQuad,
        observer: &mut impl Observer,
    ) {
        let quad = &shaded.quad;
        let painter = Painter::new(layout, bp.blend_mode, bp.constant_alpha);
        if !painter.writes() {
            return;
        }
        for (p, (x, y)) in pixels(quad.x.value().into(), quad.y.value().into()).into_iter().enumerate() {
            for s in (0..layout.samples()).filter(|&s| quad.mask.0.value() & layout.coverage(p, s) != 0) {
                painter.paint(&mut self.colour, x, y, s, shaded.colour[p].channels());
            }
        }
        self.colour.words_of(layout, quad, |write| observer.colour_write(write));
    }
}

//! From shaded quads to the frame buffer (`docs/arithmetic/pixel.md`).

mod blend;
mod cpu;
mod depth;
mod layout;
mod ram;

use gxsim_spec::transactions::{CoveredQuad, ShadedQuad};
use gxsim_spec::{Observer, Register, bp};

use crate::compare::holds;
use crate::quad::{self, PIXELS};
use crate::raster::sample_depth;
pub use blend::Painter;
use cpu::CpuPort;
pub use layout::Layout;
use ram::Ram;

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
        place: Place,
        quad: &mut CoveredQuad,
        observer: &mut impl Observer,
    ) -> bool {
        if bp.z_mode.enable() {
            count(&mut self.counters.tested[place as usize]);
        }
        let layout = Layout::new(bp);
        // Every size is even, so a quad is wholly inside or wholly outside.
        if !layout.contains(quad.x.value().into(), quad.y.value().into()) {
            return false;
        }
        if bp.z_mode.enable() && layout.has_depth() {
            for p in 0..PIXELS {
                self.test_pixel(bp, layout, quad, p);
            }
            if bp.z_mode.write() {
                layout.covered_words(quad).for_each(|cell| observer.depth_write(&self.depth.write_of(cell)));
            }
        }
        if quad::is_empty(quad) {
            return false;
        }
        if bp.z_mode.enable() {
            count(&mut self.counters.passed[place as usize]);
        }
        true
    }

    fn test_pixel(&mut self, bp: &bp::All, layout: Layout, quad: &mut CoveredQuad, p: usize) {
        let (x, y) = quad::pixel(quad, p);
        for s in 0..layout.samples() {
            let samples = layout.coverage(p, s);
            if !quad::covers(quad, samples) {
                continue;
            }
            let z = if layout == Layout::AntiAliased {
                sample_depth(bp, quad, p, s)
            } else {
                quad.depth[p].value()
            };
            if !self.offer_depth(bp, bp.z_mode, x, y, s, z) {
                quad::uncover(quad, samples);
            }
        }
    }

    /// Tests the depth of sample s of a pixel and stores it as the mode asks. Says whether it passed.
    pub fn offer_depth(&mut self, bp: &bp::All, mode: bp::ZMode, x: i32, y: i32, s: usize, z: u32) -> bool {
        let layout = Layout::new(bp);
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
        let quad = &shaded.quad;
        count(&mut self.counters.blended);
        self.widen_bounds(quad);

        let layout = Layout::new(bp);
        let painter = Painter::new(layout, bp.blend_mode, bp.constant_alpha);
        if !painter.writes() {
            return;
        }
        for (p, colour) in shaded.colour.iter().enumerate() {
            let (x, y) = quad::pixel(quad, p);
            for s in (0..layout.samples()).filter(|&s| quad::covers(quad, layout.coverage(p, s))) {
                painter.paint(&mut self.colour, x, y, s, colour.channels());
            }
        }
        layout.covered_words(quad).for_each(|cell| observer.colour_write(&self.colour.write_of(cell)));
    }

    /// Makes the bounding box hold all four pixels of a quad.
    fn widen_bounds(&mut self, quad: &CoveredQuad) {
        let corner = [quad.x.value(), quad.y.value()].map(u32::from);
        for ([least, greatest], first) in self.bounds.iter_mut().zip(corner) {
            *least = first.min(*least);
            *greatest = (first + 1).max(*greatest);
        }
    }
}

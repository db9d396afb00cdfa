//! The pixel in the frame buffer's RAMs, and the tests and blends of its word.

use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::pe::Pixel as Place;
use gxsim_pipeline::{BlockId, Gx};
use gxsim_spec::bp;
use gxsim_spec::enums::PixelType;

use super::fragment::{Blend, DepthTest, Pixel, Stored};
use super::shading::{latched, operator};
use crate::words::Colour;

/// From the clock in which a unit asks for a word to the one in which it modifies it, and to the one after which the
/// RAM has the result. The next access to that word cannot change it before then.
pub const UNTIL_MODIFIED: Cycle = 2;
pub const UNTIL_STORED: Cycle = 4;

/// Where the pixel is kept in the pixel type that a block has now, if that type has such a pixel.
#[derive(Clone, Copy)]
pub struct Kept {
    pub place: Place,
    pixel_type: PixelType,
}

impl Kept {
    pub fn find(gx: &Gx, block: BlockId, pixel: Pixel) -> Option<Self> {
        let pixel_type = latched::<bp::PixelControl>(gx, block, 1).pixel_type();
        let plane = latched::<bp::ConstantAlpha>(gx, BlockId::blend, 0).plane();
        Some(Self { place: Place::at(pixel_type, plane, pixel.x, pixel.y)?, pixel_type })
    }

    pub fn has_depth(&self) -> bool {
        !matches!(self.pixel_type, PixelType::Yuv8 | PixelType::Yuv420)
    }

    pub fn depth(&self, gx: &Gx) -> Option<u32> {
        self.place.depths(self.place.words(&gx.blocks.efb)[0]).map(|samples| samples[0])
    }

    pub fn read(&self, gx: &Gx) -> Stored {
        let samples = self.place.colours(self.place.words(&gx.blocks.efb)[1]).map(Colour::from);
        let stored_samples = (self.pixel_type == PixelType::RgbAa).then_some(samples);
        Stored { stored: samples[0], stored_depth: self.depth(gx), stored_samples }
    }

    /// Whether the depth RAMs, or the colour RAMs, were asked for its word in the clock that has just run.
    pub fn is_asked_for(&self, gx: &Gx, colour: bool) -> bool {
        self.place.is_read_by(if colour { gx.nets.c.rx(gx.now()) } else { gx.nets.z.rx(gx.now()) })
    }
}

/// The test that the Z unit has just made, in the mode that the fragment met.
pub fn depth_test(gx: &Gx, pixel: Pixel, early: bool, mode: bp::ZMode) -> Option<DepthTest> {
    let (stages, lane) = (gx.entered().depth?, pixel.lane());
    let whole = [stages.new, stages.old].map(|depths| depths.map(|depths| vec![depths[lane].value()]));
    let by_sample = [stages.new_sample, stages.old_sample]
        .map(|depths| depths.map(|depths| depths[lane % 2].map(u32::from).to_vec()));
    let [new, old] = if whole[0].is_some() { whole } else { by_sample }.map(Option::unwrap_or_default);
    let function = operator(mode.function()).into();
    Some(DepthTest {
        early,
        function,
        new,
        old,
        passed: pixel.samples_in(stages.passed),
        writes: mode.write(),
    })
}

/// Adds what the blender has just done.
pub fn add_blend(gx: &Gx, lane: usize, blend: &mut Blend) {
    let Some(stages) = gx.entered().blend else { return };
    [blend.destination, blend.source_factor, blend.destination_factor, blend.blended] =
        [stages.destination, stages.source_factor, stages.destination_factor, stages.blended]
            .map(|quad| quad[lane].map(Colour::from));
}

//! What a history holds. Its JSON is these types as they stand.

#![allow(missing_docs, reason = "docs/exploring.md describes each member")]

use std::collections::BTreeMap;
use std::ops::Range;

use gxsim_files::{Error, error};
use gxsim_hdl::Cycle;
use gxsim_spec::transactions::Coverage;
use gxsim_spec::{EFB_HEIGHT, EFB_WIDTH};
use serde::Serialize;

use crate::words::Colour;

/// A place in the frame buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Pixel {
    pub x: u32,
    pub y: u32,
}

impl Pixel {
    /// The pixel at a column and a row, if there is one.
    pub fn new(x: i128, y: i128) -> Result<Self, Error> {
        if (0..EFB_WIDTH.into()).contains(&x) && (0..EFB_HEIGHT.into()).contains(&y) {
            return Ok(Self { x: x as u32, y: y as u32 });
        }
        Err(error!(
            "there is no pixel {x},{y}: x is from 0 to {}, and y from 0 to {}",
            EFB_WIDTH - 1,
            EFB_HEIGHT - 1
        ))
    }

    /// Its number in its quad.
    pub(crate) fn lane(self) -> usize {
        (self.x % 2 + 2 * (self.y % 2)) as usize
    }

    /// Its three samples in a quad's mask.
    pub(crate) fn samples_in(self, mask: Coverage) -> u8 {
        (mask.0.value() >> (3 * self.lane()) & 7) as u8
    }

    /// Whether a quad with this corner and this mask covers it.
    #[inline(always)]
    pub(crate) fn is_in(self, x: u16, y: u16, mask: Coverage) -> bool {
        [x, y].map(u32::from) == [self.x & !1, self.y & !1] && self.samples_in(mask) != 0
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct History {
    pub format: &'static str,
    pub version: u32,
    #[serde(flatten)]
    pub pixel: Pixel,
    pub fragments: Vec<Fragment>,
    pub copies: Vec<Copy>,
    /// The command that traces the last fragment.
    pub trace: Option<String>,
}

/// A fragment or a copy.
#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    Fragment(&'a Fragment),
    Copy(&'a Copy),
}

impl History {
    /// The fragments and the copies, in the stream's order.
    pub fn events(&self) -> Vec<Event<'_>> {
        let (mut events, mut copies) = (Vec::new(), self.copies.iter().peekable());
        for (number, fragment) in self.fragments.iter().enumerate() {
            events.extend(
                std::iter::from_fn(|| copies.next_if(|copy| copy.fragments_before <= number))
                    .map(Event::Copy),
            );
            events.push(Event::Fragment(fragment));
        }
        events.into_iter().chain(copies.map(Event::Copy)).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Fate {
    Written,
    EarlyZ,
    AlphaTest,
    LateZ,
}

/// One primitive's share of the pixel.
#[derive(Clone, Debug, Serialize)]
pub struct Fragment {
    pub frame: usize,
    pub draw: u64,
    /// When the edge rasteriser sent it.
    pub clock: Cycle,
    pub fate: Fate,
    /// Why it was rejected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// What the pixel holds after it, if it was written.
    #[serde(flatten)]
    pub stored: Option<Stored>,
    pub primitive: Primitive,
    /// A bit for each of the pixel's samples that it covers.
    pub samples: u8,
    /// Its depth at the pixel's centre.
    pub z: u32,
    pub depth_test: Option<DepthTest>,
    pub lookups: Vec<Lookup>,
    pub raster_colours: Vec<Colour>,
    pub stages: Vec<Stage>,
    pub z_texture: Option<ZTexture>,
    pub alpha_test: Option<AlphaTest>,
    pub fog: Option<Fog>,
    pub blend: Option<Blend>,
    /// When each block had it.
    pub clocks: BTreeMap<&'static str, Cycle>,
    /// The command that traces it.
    pub trace: String,
}

impl Fragment {
    /// Its clocks from the edge rasteriser on, with a few on each side.
    pub fn window(&self) -> Range<Cycle> {
        self.clock.saturating_sub(4)..self.clocks.values().max().unwrap_or(&self.clock) + 8
    }
}

/// What the frame buffer holds at the pixel. An anti-aliased pixel has three samples, and depths of 16 bits.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Stored {
    /// The first sample's.
    pub stored: Colour,
    pub stored_depth: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stored_samples: Option<[Colour; 3]>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Primitive {
    /// The draw's kind of primitive.
    pub kind: String,
    /// Which of the draw's vertices it has, less any that were skipped.
    pub vertices: Vec<u32>,
    /// Its corners after clipping: x and y in the frame buffer's usual place, depth, and w.
    pub corners: Vec<[f32; 4]>,
}

#[derive(Clone, Debug, Serialize)]
pub struct DepthTest {
    pub early: bool,
    pub function: String,
    /// Of each sample, if it is anti-aliased.
    pub new: Vec<u32>,
    pub old: Vec<u32>,
    /// A bit for each sample that passed.
    pub passed: u8,
    pub writes: bool,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Lookup {
    pub indirect: bool,
    pub stage: u8,
    /// `None` if the stage samples nothing.
    pub map: Option<u8>,
    /// In texels, from the rasteriser.
    pub coordinate: [f32; 2],
    /// The same after the indirect unit.
    pub moved: [f32; 2],
    /// The level of detail, where one is found.
    pub level: Option<f32>,
    /// The texels round the coordinate, for each level and sample that is read.
    pub texels: Vec<Vec<Colour>>,
    pub filtered: Option<Colour>,
}

/// Red, green, blue and alpha of a TEV stage's inputs and result.
#[derive(Clone, Debug, Serialize)]
pub struct Stage {
    pub equations: [String; 2],
    pub a: Colour,
    pub b: Colour,
    pub c: Colour,
    pub d: [i32; 4],
    pub result: [i32; 4],
}

#[derive(Clone, Debug, Serialize)]
pub struct ZTexture {
    pub texel: u32,
    pub reference: u32,
    pub z: u32,
}

#[derive(Clone, Debug, Serialize)]
pub struct AlphaTest {
    pub alpha: u8,
    pub test: String,
    pub passed: bool,
}

#[derive(Clone, Debug, Serialize)]
pub struct Fog {
    pub quad_z: u32,
    /// Of 255.
    pub density: u8,
    pub before: Colour,
    pub after: Colour,
}

#[derive(Clone, Debug, Serialize)]
pub struct Blend {
    pub mode: String,
    pub source: Colour,
    /// The rest is `None` if nothing may be written, or if an anti-aliased pixel's first sample is not covered.
    pub destination: Option<Colour>,
    pub source_factor: Option<Colour>,
    pub destination_factor: Option<Colour>,
    pub blended: Option<Colour>,
}

/// A copy that reads the pixel, and may clear it.
#[derive(Clone, Debug, Serialize)]
pub struct Copy {
    pub frame: usize,
    pub fragments_before: usize,
    /// When it started.
    pub clock: Cycle,
    /// `display`, or a texture's format.
    pub to: String,
    pub address: u32,
    /// What the pixel held.
    pub read: Stored,
    /// What a clear left.
    #[serde(flatten)]
    pub cleared: Option<Stored>,
}

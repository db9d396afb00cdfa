//! Textures and palettes in main memory.

use gxsim_images::encode;
use gxsim_spec::bp;
use gxsim_spec::enums::{Anisotropy, MipFilter, PaletteFormat, TexelFormat, Wrap};

use crate::checks::{Checked, within};

/// Texels in main memory, and how to sample them. At first they repeat and are filtered bilinearly.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "GXTexObj")]
pub struct Texture {
    address: u32,
    size: [u32; 2],
    format: TexelFormat,
    levels: u32,
    wrap: [Wrap; 2],
    linear_magnify: bool,
    linear_minify: bool,
    mip_filter: MipFilter,
    lod_range: [f32; 2],
    lod_bias: f32,
    bias_clamp: bool,
    diagonal_lod: bool,
    anisotropy: Anisotropy,
    pub(crate) palette: usize,
}

/// The most texels across or down.
const MOST_TEXELS: u32 = 1024;
/// The levels of the largest texture.
pub(crate) const MOST_LEVELS: u32 = 11;

impl Texture {
    /// What a call that failed returns.
    pub(crate) const NONE: Self = Self::new(0, [1, 1], TexelFormat::I8);

    /// Describes texels that are already in memory. A side that is not a power of two is clamped.
    #[doc(alias = "GXInitTexObj")]
    pub const fn new(address: u32, size: [u32; 2], format: TexelFormat) -> Self {
        const fn wrap(side: u32) -> Wrap {
            if side.is_power_of_two() { Wrap::Repeat } else { Wrap::Clamp }
        }
        Self {
            address,
            size,
            format,
            levels: 1,
            wrap: [wrap(size[0]), wrap(size[1])],
            linear_magnify: true,
            linear_minify: true,
            mip_filter: MipFilter::Linear,
            lod_range: [0.0, 10.0],
            lod_bias: 0.0,
            bias_clamp: false,
            diagonal_lod: false,
            anisotropy: Anisotropy::One,
            palette: 0,
        }
    }

    /// The bytes that a texture of this width and height takes, with this many mip levels.
    #[doc(alias = "GXGetTexBufferSize")]
    pub fn buffer_size(size: [u32; 2], format: TexelFormat, levels: u32) -> usize {
        let bytes =
            |level: u32| encode::level_bytes(size.map(|side| (side >> level).max(side.min(1))), format);
        (0..levels.min(u32::BITS)).map(bytes).fold(0, usize::saturating_add)
    }

    /// Where its texels are.
    pub fn address(&self) -> u32 {
        self.address
    }

    /// Its width and height.
    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// How its texels are stored.
    pub fn format(&self) -> TexelFormat {
        self.format
    }

    /// How many mip levels it has, the first included.
    pub fn levels(&self) -> u32 {
        self.levels
    }

    /// Samples the nearest texel of the nearest level.
    #[must_use]
    pub fn with_point_sampling(self) -> Self {
        Self { linear_magnify: false, linear_minify: false, mip_filter: MipFilter::Nearest, ..self }
    }

    pub(crate) fn registers(&self) -> Checked<(bp::TexMode, bp::TexLod, bp::TexSize)> {
        let [width, height] = check_size(self.size)?;
        let last_level = (within("the count of levels", self.levels, 1, MOST_LEVELS)? - 1) as f32;
        let limit = |lod| {
            within("a level of detail", lod, 0.0, 15.0_f32).map(|lod| (lod.min(last_level) * 16.0) as u32)
        };
        let mode = bp::TexMode(0)
            .with_wrap(0, self.wrap[0])
            .with_wrap(1, self.wrap[1])
            .with_linear_magnify(self.linear_magnify)
            .with_linear_minify(self.linear_minify)
            .with_mip(if self.levels > 1 { self.mip_filter } else { MipFilter::None })
            .with_diagonal_lod(self.diagonal_lod)
            .with_lod_bias((within("the bias", self.lod_bias, -4.0, 3.99)? * 32.0) as i32)
            .with_anisotropy(self.anisotropy)
            .with_bias_clamp(self.bias_clamp);
        let lod =
            bp::TexLod(0).with_least(limit(self.lod_range[0])?).with_greatest(limit(self.lod_range[1])?);
        Ok((
            mode,
            lod,
            bp::TexSize(0).with_last_s(width - 1).with_last_t(height - 1).with_format(self.format),
        ))
    }
}

setters!(Texture {
    /// How many mip levels follow each other in memory, the first included.
    with_levels(levels: u32),
    /// What s and t do past the edges.
    #[doc(alias = "GXInitTexObjWrapMode")]
    with_wrap(wrap: [Wrap; 2]),
    /// Whether it is filtered when magnified.
    with_linear_magnify(linear_magnify: bool),
    /// Whether it is filtered when minified.
    with_linear_minify(linear_minify: bool),
    /// How mip levels are chosen, if it has several.
    #[doc(alias = "GXInitTexObjLOD")]
    with_mip_filter(mip_filter: MipFilter),
    /// The least and the greatest level of detail.
    with_lod_range(lod_range: [f32; 2]),
    /// What is added to the level of detail: -4 to 3.99.
    with_lod_bias(lod_bias: f32),
    /// Whether the bias stops at the footprint's shorter side.
    with_bias_clamp(bias_clamp: bool),
    /// Whether the level of detail comes from a quad's diagonal, not its edges.
    with_diagonal_lod(diagonal_lod: bool),
    /// The most trilinear samples along a stretched footprint.
    with_anisotropy(anisotropy: Anisotropy),
    /// The slot that its palette is [loaded](crate::Builder::load_palette) into.
    #[doc(alias = "GXInitTexObjCI", alias = "GXInitTexObjTlut")]
    with_palette(palette: usize),
});

/// The colours of an indexed texture, in main memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[doc(alias = "GXTlutObj")]
pub struct Palette {
    pub(crate) address: u32,
    pub(crate) entries: usize,
    pub(crate) format: PaletteFormat,
}

impl Palette {
    /// Describes entries that are already in memory.
    #[doc(alias = "GXInitTlutObj")]
    pub const fn new(address: u32, entries: usize, format: PaletteFormat) -> Self {
        Self { address, entries, format }
    }
}

pub(crate) fn check_size([width, height]: [u32; 2]) -> Checked<[u32; 2]> {
    Ok([within("the width", width, 1, MOST_TEXELS)?, within("the height", height, 1, MOST_TEXELS)?])
}

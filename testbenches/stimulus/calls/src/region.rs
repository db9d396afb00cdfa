//! Where in the texture memory a texture goes.

use gxsim_files::error;
use gxsim_images::encode::palette_size;
use gxsim_spec::TMEM_BYTES;

use crate::Texture;
use crate::checks::{Checked, lines, within};

pub(crate) const KIB: u32 = 1024;
/// Where the upper bank starts. Only it can hold palettes.
pub(crate) const UPPER: u32 = TMEM_BYTES as u32 / 2;
/// The size of the default caches.
const CACHE: u32 = 32 * KIB;

/// The parts of the texture memory that a texture uses: one for even mip levels, and one for odd
/// levels and for RGBA8's green and blue. Each is a byte address, and they belong in opposite halves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(alias = "GXTexRegion")]
pub struct TextureRegion {
    pub(crate) sides: [u32; 2],
    /// `None` for a preloaded texture.
    pub(crate) cache_bytes: Option<u32>,
}

impl TextureRegion {
    /// Two caches, each of 32, 128 or 512 KiB.
    #[doc(alias = "GXInitTexCacheRegion")]
    pub const fn cache(even: u32, odd: u32, bytes: u32) -> Self {
        Self { sides: [even, odd], cache_bytes: Some(bytes) }
    }

    /// Where a texture is [preloaded](crate::Builder::preload_texture).
    #[doc(alias = "GXInitTexPreLoadRegion")]
    pub const fn preloaded(even: u32, odd: u32) -> Self {
        Self { sides: [even, odd], cache_bytes: None }
    }

    /// The layout of US 6,664,958: a pair of 32 KiB caches for each map, and pairs in the lower bank
    /// for indexed textures, as the upper one is busy with their palettes.
    #[doc(alias = "GXDefaultTexRegionCallback")]
    pub fn usual(texture: &Texture, map: usize) -> Self {
        let map = (map % 8) as u32;
        if palette_size(texture.format()).is_some() {
            let even = (8 + map % 4 * 2) * CACHE;
            return Self::cache(even, even + CACHE, CACHE);
        }
        Self::cache(map * CACHE, UPPER + map * CACHE, CACHE)
    }

    /// The first line of each side, and the caches' size code.
    pub(crate) fn fields(self) -> Checked<([u32; 2], u32)> {
        let line =
            |side| lines("the TMEM address", within("the TMEM address", side, 0, TMEM_BYTES as u32 - 1)?);
        let code = match self.cache_bytes {
            None => 0,
            Some(bytes) => (3..=5)
                .find(|code| CACHE << (2 * (code - 3)) == bytes)
                .ok_or(error!("a cache of {bytes} bytes is not 32, 128 or 512 KiB"))?,
        };
        Ok(([line(self.sides[0])?, line(self.sides[1])?], code))
    }
}

//! The texture memory: caches, preloaded textures and palettes.

use std::collections::BTreeMap;

use gxsim_files::error;
use gxsim_images::encode::palette_size;
use gxsim_spec::enums::TexelFormat;
use gxsim_spec::{TMEM_BYTES, bp};

use crate::builder::Tmem;
use crate::checks::{Checked, index, lines, require, within};
use crate::region::{KIB, UPPER};
use crate::{Builder, Palette, Texture, TextureRegion};

/// The unit of an invalidate's start and size.
const TAG_BLOCK: u32 = 2 * KIB;
/// The unit of a palette's place.
const PALETTE_BLOCK: u32 = 512;

impl Default for Tmem {
    fn default() -> Self {
        Self {
            texture_region: Box::new(TextureRegion::usual),
            palette_region: Box::new(Builder::usual_palette_region),
            palettes: BTreeMap::new(),
        }
    }
}

impl Builder {
    /// The layout of US 6,664,958: slots 0 to 15 are 8 KiB each, and 16 to 19 are 32 KiB.
    #[doc(alias = "GXDefaultTlutRegionCallback")]
    pub fn usual_palette_region(slot: usize) -> Option<u32> {
        match slot {
            0..16 => Some(768 * KIB + slot as u32 * 8 * KIB),
            16..20 => Some(896 * KIB + (slot as u32 - 16) * 32 * KIB),
            _ => None,
        }
    }

    /// Chooses the region of each texture that is loaded, from the texture and its map.
    #[doc(alias = "GXSetTexRegionCallback")]
    pub fn set_texture_region_callback(
        &mut self,
        callback: impl FnMut(&Texture, usize) -> TextureRegion + Send + 'static,
    ) -> &mut Self {
        self.tmem.texture_region = Box::new(callback);
        self
    }

    /// Chooses the address of each palette slot: a multiple of 512 in the texture memory's upper half.
    #[doc(alias = "GXSetTlutRegionCallback")]
    pub fn set_palette_region_callback(
        &mut self,
        callback: impl FnMut(usize) -> Option<u32> + Send + 'static,
    ) -> &mut Self {
        self.tmem.palette_region = Box::new(callback);
        self
    }

    /// Makes a texture one of the eight maps. Load its palette first, if it has one.
    #[doc(alias = "GXLoadTexObj")]
    pub fn load_texture(&mut self, map: usize, texture: &Texture) -> &mut Self {
        self.call("load_texture", |gx| {
            index("the map", map, 8)?;
            let region = (gx.tmem.texture_region)(texture, map);
            gx.write_map(map, texture, region)
        })
    }

    /// [`load_texture`](Self::load_texture), with a region of the caller's own.
    #[doc(alias = "GXLoadTexObjPreLoaded")]
    pub fn load_texture_in(&mut self, map: usize, texture: &Texture, region: TextureRegion) -> &mut Self {
        self.call("load_texture_in", |gx| {
            index("the map", map, 8).and_then(|_| gx.write_map(map, texture, region))
        })
    }

    fn write_map(&mut self, map: usize, texture: &Texture, region: TextureRegion) -> Checked {
        let (mode, lod, size) = texture.registers()?;
        let ([even, odd], code) = region.fields()?;
        let even = bp::TexEven(0).with_line(even).with_cache_width(code).with_cache_height(code);
        self.write_at(map, mode);
        self.write_at(map, lod);
        self.write_at(map, size);
        self.write_at(map, even.with_preloaded(region.cache_bytes.is_none()));
        self.write_at(map, bp::TexOdd(0).with_line(odd).with_cache_width(code).with_cache_height(code));
        self.write_at(map, bp::TexAddress(0).with_line(lines("the address", texture.address())?));
        if palette_size(texture.format()).is_some() {
            let slot = texture.palette;
            let palette =
                self.tmem.palettes.get(&slot).ok_or(error!("no palette is loaded in slot {slot}"))?;
            self.write_at(map, *palette);
        }
        Ok(())
    }

    /// Copies a palette into a slot of the texture memory.
    #[doc(alias = "GXLoadTlut")]
    pub fn load_palette(&mut self, slot: usize, palette: &Palette) -> &mut Self {
        self.call("load_palette", |gx| {
            let address = (gx.tmem.palette_region)(slot).ok_or(error!("there is no slot {slot}"))?;
            let count = within("the count of entries", palette.entries, 1, 1 << 14)?.div_ceil(16) as u32;
            within("the slot's address", address, UPPER, TMEM_BYTES as u32 - 32 * count)?;
            require(address.is_multiple_of(PALETTE_BLOCK), "the slot's address is not a multiple of 512")?;
            let offset = (address - UPPER) / PALETTE_BLOCK;
            gx.write(bp::PaletteSource(0).with_line(lines("the address", palette.address)?));
            gx.write(bp::PaletteLoad(0).with_offset(offset).with_lines(count));
            gx.tmem.palettes.insert(slot, bp::TexPalette(0).with_offset(offset).with_format(palette.format));
            Ok(())
        })
    }

    /// Copies all of a texture's levels into a [preloaded](TextureRegion::preloaded) region.
    #[doc(alias = "GXPreLoadEntireTexture")]
    pub fn preload_texture(&mut self, texture: &Texture, region: TextureRegion) -> &mut Self {
        self.call("preload_texture", |gx| {
            require(region.cache_bytes.is_none(), "the region is a cache")?;
            texture.registers()?;
            let (mut targets, _) = region.fields()?;
            let mut source = lines("the address", texture.address())?;
            let split = texture.format() == TexelFormat::Rgba8;
            for level in 0..texture.levels() {
                let size = texture.size().map(|side| (side >> level).max(1));
                let count = Texture::buffer_size(size, texture.format(), 1) as u32 / 32;
                let tiles =
                    within("a level's count of tiles", count / texture.format().tile().lines, 1, 0x7FFF)?;
                let (own, other) = (level as usize % 2, 1 - level as usize % 2);
                gx.write(bp::PreloadSource(0).with_line(source));
                gx.write_at(0, bp::PreloadTarget(0).with_line(targets[own]));
                gx.write_at(1, bp::PreloadTarget(0).with_line(targets[other]));
                gx.write(bp::Preload(0).with_tiles(tiles).with_kind(if split { 3 } else { 2 }));
                source += count;
                targets[own] += tiles;
                targets[other] += if split { tiles } else { 0 };
            }
            require(
                targets.iter().all(|&end| end as usize * 32 <= TMEM_BYTES),
                "the texture runs past the end of TMEM",
            )
        })
    }

    /// Makes every cache forget its texels. Call it when texels in memory have changed.
    #[doc(alias = "GXInvalidateTexAll")]
    pub fn invalidate_textures(&mut self) -> &mut Self {
        self.invalidate_texture_region(TextureRegion::cache(0, UPPER, UPPER))
    }

    /// Makes one region's caches forget their texels.
    #[doc(alias = "GXInvalidateTexRegion")]
    pub fn invalidate_texture_region(&mut self, region: TextureRegion) -> &mut Self {
        self.call("invalidate_texture_region", |gx| {
            region.fields()?;
            let size = (region.cache_bytes.ok_or("the region is not a cache")? / TAG_BLOCK).ilog2();
            for side in region.sides {
                gx.write(bp::InvalidateTextures(0).with_start(side / TAG_BLOCK).with_size(size));
            }
            Ok(())
        })
    }
}

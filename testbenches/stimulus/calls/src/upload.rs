//! Puts pictures and palettes in main memory.

use gxsim_images::encode;
use gxsim_programs::UpdateKind;
use gxsim_spec::enums::{PaletteFormat, TexelFormat};

use crate::checks::{self, require, within};
use crate::texture::{MOST_LEVELS, check_size};
use crate::{Builder, Image, Palette, Rgba, Texture};

impl Builder {
    /// Puts a picture in memory, in a format that has no palette.
    pub fn texture(&mut self, image: &Image, format: TexelFormat) -> Texture {
        self.texture_levels(std::slice::from_ref(image), format)
    }

    /// Puts a picture in memory with all its mip levels.
    pub fn mipmapped_texture(&mut self, image: &Image, format: TexelFormat) -> Texture {
        self.texture_levels(&image.mip_levels(), format)
    }

    /// Puts mip levels of the caller's own in memory. Each is half the size of the one before.
    pub fn texture_levels(&mut self, levels: &[Image], format: TexelFormat) -> Texture {
        let texture = self.make("texture", |gx| {
            require(encode::palette_size(format).is_none(), "this format needs `paletted_texture`")?;
            let size = check_size(levels.first().ok_or("there are no levels")?.size())?;
            within("the count of levels", levels.len(), 1, MOST_LEVELS as usize)?;
            let halved =
                |(level, image): (usize, &Image)| image.size() == size.map(|side| (side >> level).max(1));
            require(
                levels.iter().enumerate().all(halved),
                "each level must be half the size of the one before",
            )?;
            let texels = levels.iter().flat_map(|image| encode::texels(image, format)).collect();
            Ok(Texture::new(gx.place(UpdateKind::TEXTURE, texels)?, size, format)
                .with_levels(levels.len() as u32))
        });
        texture.unwrap_or(Texture::NONE)
    }

    /// Puts a picture in memory as C4, C8 or C14X2, with a palette chosen to suit it.
    pub fn paletted_texture(
        &mut self,
        image: &Image,
        format: TexelFormat,
        entries: PaletteFormat,
    ) -> (Texture, Palette) {
        let (colours, indices) = gxsim_images::quantise(image, encode::palette_size(format).unwrap_or(1));
        (self.indexed_texture(image.size(), &indices, format), self.palette(&colours, entries))
    }

    /// Puts indices in memory, row by row, as C4, C8 or C14X2.
    pub fn indexed_texture(&mut self, size: [u32; 2], indices: &[u16], format: TexelFormat) -> Texture {
        let texture = self.make("indexed_texture", |gx| {
            let entries = encode::palette_size(format).ok_or("the format must be C4, C8 or C14X2")?;
            let [width, height] = check_size(size)?;
            require(indices.len() == (width * height) as usize, "there must be one index for each texel")?;
            indices
                .iter()
                .try_for_each(|&index| checks::index("an index", index.into(), entries).map(drop))?;
            Ok(Texture::new(
                gx.place(UpdateKind::TEXTURE, encode::indices(size, indices, format))?,
                size,
                format,
            ))
        });
        texture.unwrap_or(Texture::NONE)
    }

    /// Puts a palette in memory.
    pub fn palette(&mut self, colours: &[Rgba], format: PaletteFormat) -> Palette {
        let address = self.make("palette", |gx| gx.place(UpdateKind::TMEM, encode::palette(colours, format)));
        Palette::new(address.unwrap_or_default(), colours.len(), format)
    }
}

//! Pictures, and what textures are made from them.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod compress;
pub mod encode;
mod file;
mod quantise;

use std::path::Path;

use gxsim_files::Error;

pub use file::{PngFile, read_png};
pub use quantise::quantise;

/// Red, green, blue and alpha.
pub type Rgba = [u8; 4];

/// The most pixels across or down a PNG file that is read: the size of the largest texture.
const MOST_PNG_PIXELS: u32 = 1024;

/// A picture that a texture can be made from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    size: [u32; 2],
    pixels: Vec<Rgba>,
}

/// A PNG file that cannot be a texture. The message names the file and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct ImageError(Error);

impl Image {
    /// The picture whose pixel at x and y is what `pixel` gives.
    pub fn from_fn(size: [u32; 2], mut pixel: impl FnMut(u32, u32) -> Rgba) -> Self {
        let places = (0..size[1]).flat_map(|y| (0..size[0]).map(move |x| (x, y)));
        Self { size, pixels: places.map(|(x, y)| pixel(x, y)).collect() }
    }

    /// Reads a PNG file of any colour type, up to 1024x1024.
    pub fn from_png(path: impl AsRef<Path>) -> Result<Self, ImageError> {
        let file = read_png(path.as_ref(), MOST_PNG_PIXELS, "a texture").map_err(ImageError)?;
        Ok(file.image)
    }

    /// Its width and height.
    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// Its pixels, row by row from the top.
    pub fn pixels(&self) -> &[Rgba] {
        &self.pixels
    }

    /// The nearest pixel to x and y. The picture must have some.
    fn clamped(&self, x: u32, y: u32) -> Rgba {
        let [width, height] = self.size;
        self.pixels[y.min(height - 1) as usize * width as usize + x.min(width - 1) as usize]
    }

    /// The picture, and each halving of it down to one pixel.
    pub fn mip_levels(&self) -> Vec<Self> {
        let halve = |image: &Self| {
            (image.pixels.len() > 1).then(|| {
                Self::from_fn(image.size.map(|side| (side / 2).max(1)), |x, y| {
                    mean((0..4).map(|n| image.clamped(2 * x + n % 2, 2 * y + n / 2)))
                })
            })
        };
        std::iter::successors(Some(self.clone()), halve).collect()
    }
}

/// The rounded mean of one or more colours.
fn mean(colours: impl Iterator<Item = Rgba>) -> Rgba {
    let (count, sums) = colours.fold((0, [0; 4]), |(count, sums): (u64, [u64; 4]), colour| {
        (count + 1, std::array::from_fn(|n| sums[n] + u64::from(colour[n])))
    });
    sums.map(|sum| ((sum + count / 2) / count) as u8)
}

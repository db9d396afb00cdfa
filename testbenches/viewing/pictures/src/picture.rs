//! Pictures, and their PNG files.

use std::path::Path;
use std::{fmt, io};

/// A picture with 8 bits for each of red, green, blue and alpha.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    width: u32,
    height: u32,
    rgba: Vec<u8>,
}

impl Picture {
    /// A picture of these pixels, row by row from the top. `None` if it would be empty, or if there are
    /// not four bytes for each pixel.
    pub fn from_rgba(width: u32, height: u32, rgba: Vec<u8>) -> Option<Self> {
        let fits = rgba.len() as u128 == 4 * u128::from(width) * u128::from(height);
        (fits && !rgba.is_empty()).then_some(Self { width, height, rgba })
    }

    /// Its columns.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Its rows.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Red, green, blue and alpha of each pixel, row by row from the top.
    pub fn rgba(&self) -> &[u8] {
        &self.rgba
    }

    /// One pixel, if it is inside.
    pub fn pixel(&self, x: u32, y: u32) -> Option<[u8; 4]> {
        let inside = x < self.width && y < self.height;
        inside.then(|| self.rgba.as_chunks().0[y as usize * self.width as usize + x as usize])
    }

    /// Writes a PNG file, whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        gxsim_files::write_file(path, self.encode()?).map_err(io::Error::from)
    }

    fn encode(&self) -> Result<Vec<u8>, png::EncodingError> {
        let (mut file, pixels) = (Vec::new(), self.rgba.as_chunks::<4>().0);
        let mut encoder = png::Encoder::new(&mut file, self.width, self.height);
        encoder.set_compression(png::Compression::Fast);
        let opaque = pixels.iter().all(|pixel| pixel[3] == 255);
        let rgb = opaque.then(|| pixels.iter().map(|&[r, g, b, _]| [r, g, b]).collect::<Vec<_>>());
        encoder.set_color(if opaque { png::ColorType::Rgb } else { png::ColorType::Rgba });
        let mut writer = encoder.write_header()?;
        writer.write_image_data(rgb.as_ref().map_or(&self.rgba, |rgb| rgb.as_flattened()))?;
        writer.finish()?;
        Ok(file)
    }
}

/// A picture as the bytes of a PNG file.
pub fn png_bytes(picture: &Picture) -> Vec<u8> {
    picture.encode().expect("a picture has pixels, and memory takes any write")
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Picture")
            .field("width", &self.width)
            .field("height", &self.height)
            .finish_non_exhaustive()
    }
}

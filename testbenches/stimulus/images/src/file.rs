//! Reads PNG files.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

use gxsim_files::{Error, error};

use crate::Image;

/// What a PNG file holds.
pub struct PngFile {
    /// Its first picture.
    pub image: Image,
    /// Its channels had 16 bits, of which the picture has the top 8.
    pub narrowed: bool,
}

/// Reads a file of any colour type. `purpose` names what may have at most `most` pixels across or down.
pub fn read_png(path: &Path, most: u32, purpose: &str) -> Result<PngFile, Error> {
    decode(path, most, purpose).map_err(|cause| Error::reading(path, cause))
}

fn decode(path: &Path, most: u32, purpose: &str) -> io::Result<PngFile> {
    let mut decoder = png::Decoder::new(BufReader::new(File::open(path)?));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().map_err(io::Error::other)?;
    let (width, height) = reader.info().size();
    if width.max(height) > most {
        return Err(error!("it is {width}x{height}, and {purpose} is at most {most}x{most}").into());
    }
    let mut bytes = vec![0; 4 * (width * height) as usize];
    let frame = reader.next_frame(&mut bytes).map_err(io::Error::other)?;
    let pixels = bytes[..frame.buffer_size()].chunks(frame.color_type.samples()).map(|pixel| match *pixel {
        [grey] => [grey, grey, grey, 255],
        [grey, alpha] => [grey, grey, grey, alpha],
        _ => std::array::from_fn(|n| pixel.get(n).copied().unwrap_or(255)),
    });
    Ok(PngFile {
        image: Image { size: [frame.width, frame.height], pixels: pixels.collect() },
        narrowed: reader.info().bit_depth == png::BitDepth::Sixteen,
    })
}

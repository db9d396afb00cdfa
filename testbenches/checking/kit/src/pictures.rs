//! Compares two PNG files.

use std::path::Path;
use std::{fmt, fs};

use gxsim_files::{Error, write_file};
use gxsim_images::read_png;
use gxsim_pictures::{Picture, png_bytes};

use crate::folder::remove_file;
use crate::judge::{PICTURE_NAMES, Pixels};
use crate::{Judgement, Tolerance, page};

/// The most pixels across or down a file.
const MOST_PIXELS: u32 = 8192;

/// How one picture compares with another.
pub struct PicturePair {
    pub(crate) names: [String; 2],
    /// `None` if their sizes differ.
    pub judgement: Option<Judgement>,
    /// The expected picture, the actual one, and any difference.
    pub(crate) pictures: Vec<Picture>,
    narrowed: bool,
}

fn read(path: &Path) -> Result<(Pixels, bool), Error> {
    let file = read_png(path, MOST_PIXELS, "a picture to compare")?;
    let ([width, height], pixels) = (file.image.size(), file.image.pixels());
    let picture = Picture::from_rgba(width, height, pixels.as_flattened().to_vec());
    let picture = picture.ok_or_else(|| Error::new("it has no pixels").in_file(path))?;
    let values = pixels.iter().map(|pixel| pixel.map(u32::from)).collect();
    Ok((Pixels { picture, channels: &["red", "green", "blue", "alpha"], values }, file.narrowed))
}

impl PicturePair {
    /// Each channel may be out by `steps` of 255.
    pub fn new(expected: &Path, actual: &Path, steps: u32) -> Result<Self, Error> {
        let names = [expected, actual].map(|path| path.display().to_string());
        let ((expected, first_narrowed), (actual, second_narrowed)) = (read(expected)?, read(actual)?);
        let (tolerance, narrowed) =
            (Tolerance { steps, ..Tolerance::default() }, first_narrowed || second_narrowed);
        if size(&expected.picture) != size(&actual.picture) {
            return Ok(Self {
                names,
                judgement: None,
                pictures: vec![expected.picture, actual.picture],
                narrowed,
            });
        }
        let judgement = Some(expected.judge(&actual, tolerance));
        Ok(Self { names, judgement, pictures: expected.with_difference(actual, tolerance).into(), narrowed })
    }

    /// Whether they are the same, within the tolerance.
    pub fn passes(&self) -> bool {
        self.judgement.as_ref().is_some_and(|judgement| judgement.grade.passes())
    }

    /// Writes `index.html`, and the pictures that it shows as files too.
    pub fn save(&self, folder: &Path) -> Result<(), Error> {
        fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, cause))?;
        for (picture, kind) in self.pictures.iter().zip(PICTURE_NAMES) {
            write_file(folder.join(format!("{kind}.png")), png_bytes(picture))?;
        }
        for kind in &PICTURE_NAMES[self.pictures.len()..] {
            remove_file(&folder.join(format!("{kind}.png")))?;
        }
        write_file(folder.join("index.html"), page::pair(&self.names, &self.to_string(), &self.pictures))
    }

    /// One test case.
    pub fn junit(&self) -> String {
        let failure = (!self.passes()).then(|| self.to_string());
        let check = gxsim_junit::Check {
            class: "pictures",
            name: self.names[1].clone(),
            time: Default::default(),
            failure,
        };
        gxsim_junit::document("gxsim compare", &[check])
    }
}

fn size(picture: &Picture) -> String {
    format!("{}x{}", picture.width(), picture.height())
}

impl fmt::Display for PicturePair {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some(judgement) = &self.judgement else {
            let ([expected, actual], pictures) = (&self.names, &self.pictures);
            return write!(
                f,
                "wrong: {expected} is {}, and {actual} is {}",
                size(&pictures[0]),
                size(&pictures[1])
            );
        };
        write!(f, "{judgement}")?;
        judgement.first.iter().try_for_each(|pixel| write!(f, "\n{pixel}"))?;
        if self.narrowed {
            write!(f, "\nnot compared: the low 8 bits of 16-bit channels")?;
        }
        Ok(())
    }
}

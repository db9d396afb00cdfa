//! Writes programs with the calls of the GX library, as the patents describe them.
//!
//! Each call has a Rust name, and searching these pages for its GX name finds it.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

/// Gives a struct a method that replaces each of these fields.
macro_rules! setters {
    ($type:ty { $($(#[$meta:meta])* $name:ident($field:ident: $value:ty),)+ }) => {
        impl $type {$(
            $(#[$meta])*
            #[must_use]
            pub fn $name(self, $field: $value) -> Self {
                Self { $field, ..self }
            }
        )+}
    };
}

mod copy;
mod draw;
mod formats;
mod indirect;
mod init;
mod lighting;
mod list;
mod matrix;
mod memory;
mod pixel;
mod raster;
mod tev;
mod texture;
mod tmem;
mod transform;
mod writes;

pub use copy::CopyControl;
pub use formats::VertexFormat;
pub use indirect::{Indirect, Tiling};
pub use lighting::{Light, Lighting};
pub use list::DisplayList;
pub use matrix::{Matrix, Projection};
pub use pixel::{Blend, Fog};
pub use raster::Rect;
pub use tev::{Combine, TevMode};
pub use texture::{Palette, Texture};
pub use tmem::TextureRegion;
pub use transform::TexGen;
pub use writes::Raw;

pub use gxsim_images::{Image, ImageError, Rgba};
pub use gxsim_programs::vertex::Attribute;

use std::path::Path;

use gxsim_files::{Error, error};
use gxsim_programs::{Frame, Program, Stream};

/// Nothing, or why a call cannot be made.
type Checked<T = ()> = Result<T, Error>;

/// Records GX calls as a [`Scene`].
///
/// Calls chain, and none panics. The first that is wrong is kept, later ones do nothing, and
/// [`finish`](Self::finish) returns it.
///
/// ```
/// # use gxsim_calls::*;
/// let mut gx = Builder::pixel_exact();
/// gx.rectangle(Rect::new(8, 8, 32, 16), [255, 128, 0, 255]).copy_display(false);
/// let scene = gx.finish()?;
/// # Ok::<(), BuildError>(())
/// ```
pub struct Builder {
    frames: Vec<Frame>,
    /// The frame being written, or the display list.
    stream: Stream,
    shadow: gxsim_shadow::Shadow,
    /// The coordinates whose scale does not follow their texture's size.
    manual_scale: [bool; 8],
    error: Option<BuildError>,
    draw: Option<draw::Draw>,
    recording: Option<list::Recording>,
    /// The lowest address that has not been given out.
    free: u32,
    tmem: tmem::Tmem,
    copy: copy::Copies,
}

/// The first wrong call that was made to a [`Builder`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("frame {frame}: {call}: {cause}")]
pub struct BuildError {
    frame: usize,
    call: &'static str,
    cause: Error,
}

/// Frames of commands and the memory that they read, ready to run or to save.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scene(Program);

impl Scene {
    /// How many frames it has.
    pub fn frame_count(&self) -> usize {
        self.0.frames.len()
    }

    /// Writes it as a Dolphin log (`.dff`) or as text (`.gxs`), by the file's extension.
    pub fn save(&self, path: impl AsRef<Path>) -> std::io::Result<()> {
        let path = path.as_ref();
        if gxsim_programs::is_raw(path) {
            let cause = format!("cannot write {}: a raw stream cannot hold a scene's memory", path.display());
            return Err(std::io::Error::new(std::io::ErrorKind::InvalidInput, cause));
        }
        gxsim_programs::save(&self.0, path).map(drop).map_err(std::io::Error::from)
    }

    #[doc(hidden)]
    pub fn into_program(self) -> Program {
        self.0
    }
}

impl Builder {
    /// Ends the frame. A display copy does this itself.
    pub fn end_frame(&mut self) -> &mut Self {
        self.call("end_frame", |gx| {
            gx.outside_list()?;
            gx.frames.push(std::mem::take(&mut gx.stream).into_frame());
            Ok(())
        })
    }

    /// The scene, with any calls since the last frame's end as one more frame.
    pub fn finish(mut self) -> Result<Scene, BuildError> {
        self.call("finish", |gx| gx.outside_list());
        if let Some(error) = self.error {
            return Err(error);
        }
        let last = self.stream.into_frame();
        if last != Frame::default() {
            self.frames.push(last);
        }
        Ok(Scene(Program::new(self.frames)))
    }

    /// Runs a call unless an earlier one failed. A call made by another reports its own name.
    fn attempt<T>(&mut self, call: &'static str, body: impl FnOnce(&mut Self) -> Checked<T>) -> Option<T> {
        if self.error.is_some() {
            return None;
        }
        let result = body(self);
        let frame = self.frames.len();
        result.map_err(|cause| self.error.get_or_insert(BuildError { frame, call, cause })).ok()
    }

    /// A call that yields something, and may not come among vertices.
    fn make<T>(&mut self, call: &'static str, body: impl FnOnce(&mut Self) -> Checked<T>) -> Option<T> {
        self.attempt(call, |gx| {
            require(gx.draw.is_none(), "only vertices may come between begin and end")?;
            body(gx)
        })
    }

    /// A call that may not come among vertices.
    fn call(&mut self, call: &'static str, body: impl FnOnce(&mut Self) -> Checked) -> &mut Self {
        self.make(call, body);
        self
    }

    /// A call that has no wrong arguments.
    fn set(&mut self, call: &'static str, body: impl FnOnce(&mut Self)) -> &mut Self {
        self.call(call, |gx| {
            body(gx);
            Ok(())
        })
    }
}

impl std::fmt::Debug for Builder {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let mut builder = f.debug_struct("Builder");
        builder.field("frames", &self.frames.len()).field("error", &self.error).finish_non_exhaustive()
    }
}

fn require(condition: bool, cause: &str) -> Checked {
    if condition { Ok(()) } else { Err(cause.into()) }
}

fn within<T: PartialOrd + std::fmt::Display>(what: &str, value: T, least: T, most: T) -> Checked<T> {
    if least <= value && value <= most {
        Ok(value)
    } else {
        Err(error!("{what} is {value}, not {least} to {most}"))
    }
}

/// One of `count` things, as a register field.
fn index(what: &str, value: usize, count: usize) -> Checked<u32> {
    Ok(within(what, value, 0, count - 1)? as u32)
}

/// An address or a size in 32-byte lines.
fn lines(what: &str, bytes: u32) -> Checked<u32> {
    let line = gxsim_spec::memory::LINE_BYTES as u32;
    if bytes.is_multiple_of(line) {
        Ok(bytes / line)
    } else {
        Err(error!("{what} {bytes:#x} is not a multiple of 32"))
    }
}

//! The builder's state, and how any call is made. The calls themselves have a file for each subject.

use std::collections::BTreeMap;

use gxsim_files::Error;
use gxsim_programs::vertex::Encoding;
use gxsim_programs::{Frame, Program, Stream};
use gxsim_shadow::Shadow;
use gxsim_spec::bp;

use crate::checks::{Checked, require};
use crate::{Attribute, CopyControl, Rect, Scene, Texture, TextureRegion};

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
    pub(crate) frames: Vec<Frame>,
    /// The frame being written, or the display list.
    pub(crate) stream: Stream,
    pub(crate) shadow: Shadow,
    /// The coordinates whose scale does not follow their texture's size.
    pub(crate) manual_scale: [bool; 8],
    pub(crate) error: Option<BuildError>,
    pub(crate) draw: Option<Draw>,
    pub(crate) recording: Option<Recording>,
    /// The lowest address that has not been given out.
    pub(crate) free: u32,
    pub(crate) tmem: Tmem,
    pub(crate) copy: Copies,
}

/// A draw that has begun.
pub(crate) struct Draw {
    pub(crate) layout: Vec<(Attribute, Encoding)>,
    pub(crate) vertices: usize,
    /// The attributes given so far, of all its vertices. Each of a normal's three indices is one.
    pub(crate) given: usize,
}

/// What is set aside while a list is recorded.
pub(crate) struct Recording {
    pub(crate) frame: Stream,
    pub(crate) shadow: Shadow,
    pub(crate) manual_scale: [bool; 8],
    /// The list wrote a register since its last draw.
    pub(crate) changed_state: bool,
}

/// What copies keep from call to call.
pub(crate) struct Copies {
    pub(crate) control: CopyControl,
    pub(crate) source: Rect,
    /// The address and size of the memory that display copies share.
    pub(crate) display: (u32, usize),
    /// Where a clear's copy goes.
    pub(crate) scratch: Option<u32>,
}

type RegionCallback = Box<dyn FnMut(&Texture, usize) -> TextureRegion + Send>;

/// How the texture memory is shared out.
pub(crate) struct Tmem {
    pub(crate) texture_region: RegionCallback,
    pub(crate) palette_region: Box<dyn FnMut(usize) -> Option<u32> + Send>,
    /// What a map's palette register must hold for each slot that is loaded.
    pub(crate) palettes: BTreeMap<usize, bp::TexPalette>,
}

/// The first wrong call that was made to a [`Builder`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("frame {frame}: {call}: {cause}")]
pub struct BuildError {
    frame: usize,
    call: &'static str,
    cause: Error,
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
    pub(crate) fn attempt<T>(
        &mut self,
        call: &'static str,
        body: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Option<T> {
        if self.error.is_some() {
            return None;
        }
        let result = body(self);
        let frame = self.frames.len();
        result.map_err(|cause| self.error.get_or_insert(BuildError { frame, call, cause })).ok()
    }

    /// A call that yields something, and may not come among vertices.
    pub(crate) fn make<T>(
        &mut self,
        call: &'static str,
        body: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Option<T> {
        self.attempt(call, |gx| {
            require(gx.draw.is_none(), "only vertices may come between begin and end")?;
            body(gx)
        })
    }

    /// A call that may not come among vertices.
    pub(crate) fn call(&mut self, call: &'static str, body: impl FnOnce(&mut Self) -> Checked) -> &mut Self {
        self.make(call, body);
        self
    }

    /// A call that has no wrong arguments.
    pub(crate) fn set(&mut self, call: &'static str, body: impl FnOnce(&mut Self)) -> &mut Self {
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

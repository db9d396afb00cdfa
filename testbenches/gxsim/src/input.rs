//! What is run.

use std::fmt;
use std::path::Path;

use gxsim_calls::Scene;
use gxsim_programs::{Frame, Program, Update, UpdateKind, dff, text};

use crate::{Error, ErrorKind};

/// Frames of commands, and the memory that they read. A clone shares the bytes.
///
/// ```
/// let cube = gxsim::Input::load("demo:cube")?;
/// assert_eq!(cube.frame_count(), 1);
/// # Ok::<(), gxsim::Error>(())
/// ```
#[derive(Clone)]
pub struct Input {
    pub(crate) program: Program,
    /// What it was loaded as, or nothing.
    pub(crate) name: String,
}

impl Input {
    fn unnamed(program: Program) -> Self {
        Self { program, name: String::new() }
    }

    /// Whatever `gxsim run` takes: a `.dff` log (also in a `.zip` or `.gz`), a `.gxs` text stream, a raw
    /// `.bin` stream, `demo:NAME`, `suite:NAME` or `probe:NAME`.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let program = gxsim_scenes::load(&path).map_err(|error| Error::of(error, ErrorKind::BadInput))?;
        Ok(Self { program, name: path.as_ref().display().to_string() })
    }

    /// The bytes of a Dolphin FIFO log.
    pub fn from_log(bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        dff::read(bytes.into()).map(Self::unnamed).map_err(Error::bad_input)
    }

    /// A text stream. The paths of its pictures start at the working directory.
    pub fn from_text(source: &str) -> Result<Self, Error> {
        let source = gxsim_files::decode_text(source.as_bytes()).map_err(Error::bad_input)?;
        text::assemble(&source, Path::new("")).map(Self::unnamed).map_err(Error::bad_input)
    }

    /// A raw command stream, as one frame for a GameCube just out of reset.
    pub fn from_commands(bytes: impl Into<Vec<u8>>) -> Self {
        Self::unnamed(Program::raw(bytes.into()))
    }

    /// Stores bytes in main memory before the first command, after whatever is already stored there.
    pub fn with_memory(mut self, address: u32, bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        let bytes = bytes.into();
        self.program.check_range(address, bytes.len()).map_err(Error::bad_input)?;
        if self.program.frames.is_empty() {
            self.program.frames.push(Frame::default());
        }
        let updates = &mut self.program.frames[0].updates;
        let update = Update { position: 0, address, bytes: bytes.into(), kind: UpdateKind::VERTICES };
        updates.insert(updates.partition_point(|earlier| earlier.position == 0), update);
        Ok(self)
    }

    /// For the Python package.
    #[doc(hidden)]
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// How many frames it has.
    pub fn frame_count(&self) -> usize {
        self.program.frames.len()
    }
}

impl From<Scene> for Input {
    fn from(scene: Scene) -> Self {
        Self::unnamed(scene.into_program())
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Input").field("frames", &self.frame_count()).finish_non_exhaustive()
    }
}

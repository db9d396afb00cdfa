//! What a builder makes.

use std::path::Path;

use gxsim_programs::Program;

/// Frames of commands and the memory that they read, ready to run or to save.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scene(pub(crate) Program);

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

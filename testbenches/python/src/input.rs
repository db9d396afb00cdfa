//! What is run: a name, or the bytes of some commands.

use std::path::PathBuf;

use gxsim::Input;
use gxsim_programs::extension_of;
use pyo3::prelude::*;
use pyo3::types::{PyMemoryView, PyString};

use crate::convert::{self, FileError, InputError, OrRaise};

/// Whatever `gxsim run` takes, or a buffer that holds a raw stream.
pub fn load(given: &Bound<PyAny>) -> PyResult<Input> {
    // A numpy string is a buffer too.
    if !given.is_instance_of::<PyString>() && PyMemoryView::from(given).is_ok() {
        return from_commands(convert::bytes(given)?.as_bytes());
    }
    let path: PathBuf = given.extract()?;
    if let Some(mistake) = text_for_name(path.clone()) {
        return Err(FileError::new_err(mistake));
    }
    given.py().detach(|| Input::load(path)).or_raise()
}

/// What to tell a caller who gave a scene's text in place of its file's name.
#[pyfunction]
pub fn text_for_name(path: PathBuf) -> Option<&'static str> {
    let name = path.as_os_str().as_encoded_bytes();
    let has_lines = name.trim_ascii().contains(&b'\n');
    let is_text = (has_lines || name.starts_with(b"gxs ")) && !path.exists();
    is_text
        .then_some("the input is text, not a file's name; write the scene to a .gxs file, and give its path")
}

fn from_commands(bytes: &[u8]) -> PyResult<Input> {
    let Some(extension) = extension_of(bytes) else { return Ok(Input::from_commands(bytes)) };
    Err(InputError::new_err(format!(
        "these bytes are a .{extension} file, and bytes are taken as raw commands; give the file's path instead"
    )))
}

//! What is run: a name, or the bytes of some commands.

use std::path::PathBuf;

use gxsim::Input;
use pyo3::prelude::*;
use pyo3::types::{PyMemoryView, PyString};

use crate::convert::{self, FileError, InputError, OrRaise};

/// Enough of a file to tell its format.
const HEAD_BYTES: usize = 4096;
/// The starts of the files that hold a log, and their extensions. None starts with an opcode.
const MAGICS: [(&[u8], &str); 3] = [(b"\xF0\xF1\x01\x0D", "dff"), (b"\x1F\x8B", "gz"), (b"PK", "zip")];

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
    let is_text = (has_lines || is_scene(name)) && !path.exists();
    is_text
        .then_some("the input is text, not a file's name; write the scene to a .gxs file, and give its path")
}

fn from_commands(bytes: &[u8]) -> PyResult<Input> {
    let Some(extension) = extension(bytes) else { return Ok(Input::from_commands(bytes)) };
    Err(InputError::new_err(format!(
        "these bytes are a .{extension} file, and bytes are taken as raw commands; give the file's path instead"
    )))
}

/// The kind of file that has these bytes, unless it is a raw stream.
fn extension(bytes: &[u8]) -> Option<&'static str> {
    let found = MAGICS.into_iter().find(|(magic, _)| bytes.starts_with(magic));
    found.map(|(_, extension)| extension).or_else(|| is_scene(bytes).then_some("gxs"))
}

/// Whether the first statement is `gxs` and a version.
fn is_scene(bytes: &[u8]) -> bool {
    // This drops a byte order mark, and the zeros of UTF-16.
    let ascii = bytes.iter().take(HEAD_BYTES).filter(|byte| matches!(byte, 1..=0x7F));
    let head: String = ascii.map(|&byte| char::from(byte)).collect();
    let statements = head.split(['\r', '\n']).filter_map(|line| line.split('#').next());
    let mut words = statements.flat_map(str::split_whitespace);
    words.next().is_some_and(|word| word.eq_ignore_ascii_case("gxs"))
        && words.next().is_some_and(|word| word.parse::<u32>().is_ok())
}

//! Between Python's values and the library's.

use std::path::PathBuf;

use gxsim::{Console, ErrorKind, Model, Picture, Timing};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyMemoryView, PyString};

pyo3::import_exception!(gxsim._errors, Error);
pyo3::import_exception!(gxsim._errors, FileError);
pyo3::import_exception!(gxsim._errors, InputError);
pyo3::import_exception!(gxsim._errors, MismatchError);
pyo3::import_exception!(gxsim._errors, StallError);
pyo3::import_exception!(gxsim._errors, UsageError);

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T> OrRaise<T> for Result<T, gxsim::Error> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|error| match (error.kind(), error.to_string()) {
            (ErrorKind::Io, message) => FileError::new_err(message),
            (ErrorKind::BadInput, message) => InputError::new_err(message),
            (ErrorKind::Usage, message) => UsageError::new_err(message),
            (ErrorKind::Mismatch, message) => MismatchError::new_err(message),
            (ErrorKind::Stall, message) => StallError::new_err(message),
            (_, message) => Error::new_err(message),
        })
    }
}

/// One of a few names, in any letter case.
pub fn choose<T: Copy>(what: &str, given: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let found = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(given));
    found.map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        UsageError::new_err(format!("there is no {what} `{given}`; there are {}", names.join(" and ")))
    })
}

pub fn model(name: &str) -> PyResult<Model> {
    choose("model", name, &[("rtl", Model::Rtl), ("golden", Model::Golden)])
}

pub fn console(name: &str) -> PyResult<Console> {
    choose("console", name, &[("gamecube", Console::GameCube), ("wii", Console::Wii)])
}

/// A timing file, if one is named.
pub fn timing(path: Option<PathBuf>) -> PyResult<Option<Timing>> {
    let Some(path) = path else { return Ok(None) };
    let text = gxsim_files::read_settings(&path).map_err(|error| FileError::new_err(error.to_string()))?;
    text.parse().map(Some).map_err(|error| InputError::new_err(format!("{}: {error}", path.display())))
}

/// The bytes of any buffer, in C order.
pub fn bytes<'py>(given: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyBytes>> {
    if let Ok(bytes) = given.cast::<PyBytes>() {
        return Ok(bytes.clone());
    }
    // The stable ABI of Python 3.10 reaches a buffer only through a memoryview.
    let view = PyMemoryView::from(given)?;
    if view.getattr("format")?.eq("O")? {
        return Err(PyTypeError::new_err("an array of objects has no bytes; give it a dtype such as uint8"));
    }
    Ok(view.call_method0("tobytes")?.cast_into()?)
}

/// The globs among some arguments, each of which is one glob or a collection of them.
pub fn globs(arguments: &[Bound<PyAny>]) -> PyResult<Vec<String>> {
    let mut globs = Vec::new();
    for argument in arguments {
        if argument.is_instance_of::<PyString>() {
            globs.push(argument.extract()?);
            continue;
        }
        for glob in argument.try_iter()? {
            globs.push(glob?.extract()?);
        }
    }
    Ok(globs)
}

/// The end of an error message that offers the nearest names, or nothing.
#[pyfunction]
pub fn did_you_mean(wanted: &str, names: Vec<String>) -> String {
    gxsim_files::did_you_mean(wanted, names)
}

/// An array of height, width and RGBA.
pub fn array<'py>(py: Python<'py>, picture: &Picture) -> PyResult<Bound<'py, PyAny>> {
    let flat =
        py.import("numpy")?.call_method1("frombuffer", (PyByteArray::new(py, picture.rgba()), "uint8"))?;
    flat.call_method1("reshape", (picture.height(), picture.width(), 4))
}

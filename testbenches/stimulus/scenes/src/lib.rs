//! Built-in scenes: the demos, and those that measure speed.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

pub mod bench;
pub mod demos;
mod paint;

use std::path::Path;

use gxsim_files::did_you_mean;
use gxsim_programs::{BadInput, LoadError, Place, Program};

/// Loads whatever a user may name as an input: `demo:NAME`, or a [file](gxsim_programs::load).
pub fn load(input: impl AsRef<Path>) -> Result<Program, LoadError> {
    let path = input.as_ref();
    let parts = path.to_str().and_then(|name| name.split_once(':'));
    let Some((_, name)) = parts.filter(|(prefix, _)| prefix.eq_ignore_ascii_case("demo")) else {
        return gxsim_programs::load(path);
    };
    let error = || BadInput { place: Place::Whole, cause: unknown_demo(name) };
    let demo = demos::find(name).ok_or_else(|| LoadError::Bad { path: path.to_owned(), error: error() })?;
    Ok((demo.build)())
}

fn unknown_demo(name: &str) -> String {
    let names: Vec<_> = demos::ALL.iter().map(|demo| demo.name).collect();
    match did_you_mean(name, &names) {
        hint if hint.is_empty() => format!("there is no such demo; the demos are {}", names.join(", ")),
        hint => format!("there is no such demo{hint}"),
    }
}

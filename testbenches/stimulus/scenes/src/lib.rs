//! Built-in scenes: the demos, and those that measure speed.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

pub mod bench;
pub mod demos;
mod paint;

use std::path::Path;

use gxsim_files::did_you_mean;
use gxsim_files::{Error, error};
use gxsim_programs::Program;

/// Loads whatever a user may name as an input: `demo:NAME`, or a [file](gxsim_programs::load).
pub fn load(input: impl AsRef<Path>) -> Result<Program, Error> {
    let path = input.as_ref();
    let parts = path.to_str().and_then(|name| name.split_once(':'));
    let Some((_, name)) = parts.filter(|(prefix, _)| prefix.eq_ignore_ascii_case("demo")) else {
        return gxsim_programs::load(path);
    };
    let demo = demos::find(name).ok_or_else(|| unknown_demo(name).in_file(path))?;
    Ok((demo.build)())
}

fn unknown_demo(name: &str) -> Error {
    let names: Vec<_> = demos::ALL.iter().map(|demo| demo.name).collect();
    match did_you_mean(name, &names) {
        hint if hint.is_empty() => error!("there is no such demo; the demos are {}", names.join(", ")),
        hint => error!("there is no such demo{hint}"),
    }
}

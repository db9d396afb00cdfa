//! Built-in scenes: the demos, the conformance suite, probes for the counters, and those that measure speed.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

pub mod bench;
pub mod demos;
mod paint;
pub mod probes;
pub mod sketch;
pub mod suite;

use std::path::Path;

use gxsim_files::did_you_mean;
use gxsim_files::{Error, error};
use gxsim_programs::Program;

/// Loads whatever a user may name as an input: `demo:NAME`, `suite:NAME`, `probe:NAME`, or a [file](gxsim_programs::load).
pub fn load(input: impl AsRef<Path>) -> Result<Program, Error> {
    let path = input.as_ref();
    let (prefix, name) = path.to_str().and_then(|name| name.split_once(':')).unwrap_or_default();
    match prefix.to_ascii_lowercase().as_str() {
        "demo" => demos::find(name).map(|demo| (demo.build)()).ok_or_else(|| unknown_demo(name)),
        "suite" => suite::find(name).map(|entry| entry.test.program()),
        "probe" => find_probe(name),
        _ if path == Path::new("suite") && !path.exists() => {
            Err(error!("only `gxsim kit` takes the whole suite; name a test, such as `suite:triangle`"))
        }
        _ => return gxsim_programs::load(path).map_err(|error| with_built_in(error, path)),
    }
    .map_err(|error| error.in_file(path))
}

/// A file that is not there may be a built-in scene whose prefix was left off.
fn with_built_in(mut error: Error, path: &Path) -> Error {
    let demos = demos::ALL.iter().map(|demo| ("demo", demo.name));
    let tests = suite::all().map(|entry| ("suite", entry.test.name));
    let scenes = demos.chain(tests).chain(probes::ALL.map(|probe| ("probe", probe.name)));
    let named = scenes.filter(|(_, name)| path.as_os_str().eq_ignore_ascii_case(name));
    let inputs: Vec<_> = named.map(|(prefix, name)| format!("`{prefix}:{name}`")).collect();
    if !inputs.is_empty() && !path.is_file() {
        error.cause += &format!("; did you mean {}?", inputs.join(" or "));
    }
    error
}

fn unknown_demo(name: &str) -> Error {
    let names: Vec<_> = demos::ALL.iter().map(|demo| demo.name).collect();
    match did_you_mean(name, &names) {
        hint if hint.is_empty() => error!("there is no such demo; the demos are {}", names.join(", ")),
        hint => error!("there is no such demo{hint}"),
    }
}

fn find_probe(name: &str) -> Result<Program, Error> {
    let found = probes::ALL.iter().find(|probe| probe.name.eq_ignore_ascii_case(name));
    let names = || probes::ALL.map(|probe| probe.name).join(", ");
    found
        .map(|probe| (probe.build)())
        .ok_or_else(|| error!("there is no such probe; the probes are {}", names()))
}

//! The conformance suite: small, directed tests, in the order in which one would bring up a design.
//!
//! A test clears a canvas of 64 by 64 pixels, draws, and copies the canvas out. Most draw a tile of 8 by 8 for each
//! case. It uses only what earlier stages have tested, as far as that can be done.

mod blending;
mod canvas;
mod commands;
mod coordinates;
mod copies;
mod depth;
mod emboss;
mod first;
mod fog;
mod indirect;
mod levels;
mod lighting;
mod operands;
mod raster;
mod samples;
mod test;
mod tev;
mod texgens;
mod textures;
mod transform;
mod vertices;

pub use canvas::encore;
use gxsim_files::{Error, did_you_mean, error};
pub use test::{Allowance, Test};

/// Tests of one part of the chip.
pub struct Stage {
    /// What follows `suite:`.
    pub name: &'static str,
    /// Its tests, from the simplest.
    pub tests: &'static [Test],
}

/// The whole suite.
pub const STAGES: &[Stage] = &[
    Stage { name: "first", tests: first::TESTS },
    Stage { name: "raster", tests: raster::TESTS },
    Stage { name: "commands", tests: commands::TESTS },
    Stage { name: "vertices", tests: vertices::TESTS },
    Stage { name: "transform", tests: transform::TESTS },
    Stage { name: "depth", tests: depth::TESTS },
    Stage { name: "tev", tests: tev::TESTS },
    Stage { name: "blending", tests: blending::TESTS },
    Stage { name: "textures", tests: textures::TESTS },
    Stage { name: "coordinates", tests: coordinates::TESTS },
    Stage { name: "lighting", tests: lighting::TESTS },
    Stage { name: "indirect", tests: indirect::TESTS },
    Stage { name: "fog", tests: fog::TESTS },
    Stage { name: "copies", tests: copies::TESTS },
    Stage { name: "samples", tests: samples::TESTS },
];

/// A test, and where it stands.
#[derive(Clone, Copy)]
pub struct Entry {
    /// Its place in the suite, from 1.
    pub number: usize,
    /// Its stage's name.
    pub stage: &'static str,
    /// The test.
    pub test: &'static Test,
}

/// Every test, in order.
pub fn all() -> impl Iterator<Item = Entry> {
    let tests = STAGES.iter().flat_map(|stage| stage.tests.iter().map(|test| (stage.name, test)));
    (1..).zip(tests).map(|(number, (stage, test))| Entry { number, stage, test })
}

/// The test of this name, in any letter case.
pub fn find(name: &str) -> Result<Entry, Error> {
    find_or_suggest(name, &[])
}

/// A mistyped name may have meant a test, or one of `stages`.
fn find_or_suggest(name: &str, stages: &[Stage]) -> Result<Entry, Error> {
    all().find(|entry| entry.test.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        if let Some(stage) = STAGES.iter().find(|stage| stage.name.eq_ignore_ascii_case(name)) {
            let first = stage.tests[0].name;
            return error!(
                "that is a stage, which only `gxsim kit` takes; name a test, such as `suite:{first}`"
            );
        }
        match did_you_mean(
            name,
            stages.iter().map(|stage| stage.name).chain(all().map(|entry| entry.test.name)),
        ) {
            hint if hint.is_empty() => error!("the suite has no such test; `gxsim kit --list` names them"),
            hint => error!("the suite has no such test{hint}"),
        }
    })
}

/// The tests of the stage of this name, or else the one test.
pub fn select(name: &str) -> Result<Vec<Entry>, Error> {
    let stage: Vec<_> = all().filter(|entry| entry.stage.eq_ignore_ascii_case(name)).collect();
    if stage.is_empty() { find_or_suggest(name, STAGES).map(|entry| vec![entry]) } else { Ok(stage) }
}

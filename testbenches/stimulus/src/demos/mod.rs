//! Built-in scenes, one or more for each patent. Each ends in a display copy.

mod cube;
mod paint;

use crate::Program;
use crate::builder::Builder;

/// A built-in scene.
#[derive(Clone, Copy, Debug)]
pub struct Demo {
    /// What follows `demo:`.
    pub name: &'static str,
    /// What it shows, in a line.
    pub description: &'static str,
    /// The number of the US patent that it illustrates.
    pub patent: &'static str,
    /// Makes it.
    pub build: fn() -> Program,
}

/// Every demo.
pub const ALL: &[Demo] = &[Demo {
    name: "cube",
    description: "A lit, textured cube, drawn from arrays by a display list",
    patent: "6,489,963",
    build: cube::build,
}];

/// The demo of this name, in any letter case.
pub fn find(name: &str) -> Option<&'static Demo> {
    ALL.iter().find(|demo| demo.name.eq_ignore_ascii_case(name))
}

pub(crate) fn finish(gx: Builder) -> Program {
    gx.finish().expect("a built-in scene makes no wrong call").into_program()
}

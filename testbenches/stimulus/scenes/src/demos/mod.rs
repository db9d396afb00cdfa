//! Built-in scenes, one or more for each patent. Each ends in a display copy.

mod beach;
mod bush;
mod cube;
mod edges;
mod emboss;
mod floor;
mod video;

use gxsim_programs::Program;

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
pub const ALL: &[Demo] = &[
    Demo {
        name: "cube",
        description: "A lit, textured cube, drawn from arrays by a display list",
        patent: "6,489,963",
        build: cube::build,
    },
    Demo {
        name: "emboss",
        description: "A ring embossed by moving a height map toward the light",
        patent: "6,980,218",
        build: emboss::build,
    },
    Demo {
        name: "bush",
        description: "Birds flying through a bush that is one Z-textured quad",
        patent: "6,664,958",
        build: bush::build,
    },
    Demo {
        name: "floor",
        description: "A floor laid from four tiles by an index map",
        patent: "6,707,458",
        build: floor::build,
    },
    Demo {
        name: "beach",
        description: "A shore blended from a stack of tiles, as a pseudo-3D texture",
        patent: "6,707,458",
        build: beach::build,
    },
    Demo {
        name: "edges",
        description: "The same edges without and with anti-aliasing, and magnified",
        patent: "7,995,069",
        build: edges::build,
    },
    Demo {
        name: "video",
        description: "A YUV 4:2:0 picture, converted by a copy and mapped on a screen",
        patent: "7,995,069",
        build: video::build,
    },
];

/// The demo of this name, in any letter case.
pub fn find(name: &str) -> Option<&'static Demo> {
    ALL.iter().find(|demo| demo.name.eq_ignore_ascii_case(name))
}

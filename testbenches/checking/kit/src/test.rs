//! One test of a kit.

use serde::{Deserialize, Serialize};

use crate::{SavedCopy, Step, Tolerance};

/// What a driver needs, and what its results are judged by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Test {
    /// Its folder's name, and the stem of its results' file.
    pub name: String,
    /// What the driver does.
    pub steps: Vec<Step>,
    /// The bytes of all the `send` steps.
    pub commands: Vec<u8>,
    /// The bytes of all the `store` steps.
    pub memory: Vec<u8>,
    /// The bytes of all the `save` steps, from the clocked model.
    pub expected: Vec<u8>,
    /// What they mean.
    pub description: Description,
}

/// `test.json`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Description {
    /// Always `gxsim-kit`.
    pub format: String,
    /// That of `steps.txt`.
    pub version: u32,
    /// What it was made from.
    pub input: String,
    /// Where it stands in the suite, if it is from there.
    pub suite: Option<InSuite>,
    /// How far a right design may be from the expected results.
    pub tolerance: Tolerance,
    /// It was recorded on a Wii.
    pub wii: bool,
    /// The sizes of MEM1 and MEM2.
    pub memory_bytes: [u32; 2],
    /// What the clocked model took.
    pub clocks: u64,
    /// No saved byte is changed afterwards, so a player of the log may read them all at its end.
    pub lasting: bool,
    /// What the results hold, in order.
    pub copies: Vec<SavedCopy>,
    /// What the test cannot show, and what it rests on.
    pub notes: Vec<String>,
}

/// What the suite says of one of its tests.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct InSuite {
    /// Its place in the order of bringing up a design, from 1.
    pub number: usize,
    /// The part of that order.
    pub stage: String,
    /// What it tests.
    pub feature: String,
    /// How that is known.
    pub evidence: String,
    /// What we assumed, and allow the tolerance for. Without this, it is exact on any right design.
    pub assumes: Option<String>,
}

impl Description {
    pub(crate) const FORMAT: &str = "gxsim-kit";

    /// Zeroed main memory for a run.
    pub fn memory(&self) -> gxsim_spec::Memory {
        let console = if self.wii { gxsim_spec::Console::Wii } else { gxsim_spec::Console::GameCube };
        gxsim_spec::Memory::with_sizes(console, self.memory_bytes)
    }
}

//! A recipe's results on the golden model, and whether a change to one field changes them.

use gxsim_driver::{GoldenBench, Script};
use gxsim_golden::Golden;
use gxsim_programs::Program;
use gxsim_spec::transactions::{EfbWrite, MemoryWrite};
use gxsim_spec::{Memory, Observer};

use crate::emit::Patch;
use crate::recipe::{Access, Recipe, with_status_reads};

/// What leaves the pipeline. A change that only shows between two blocks is not an effect.
#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    Depth(EfbWrite),
    Colour(EfbWrite),
    Line(MemoryWrite),
    Read(Option<u32>),
}

pub trait Sink: Observer {
    fn output(&mut self, output: Output);

    /// The CPU is about to make an access.
    fn access(&mut self, _: Access) {}
}

/// The observer's methods that make it a [`Sink`].
macro_rules! observe_outputs {
    () => {
        fn depth_write(&mut self, write: &gxsim_spec::transactions::EfbWrite) {
            self.output(Output::Depth(*write));
        }

        fn colour_write(&mut self, write: &gxsim_spec::transactions::EfbWrite) {
            self.output(Output::Colour(*write));
        }

        fn memory_write(&mut self, write: &gxsim_spec::transactions::MemoryWrite) {
            self.output(Output::Line(*write));
        }
    };
}
pub(super) use observe_outputs;

/// The model as the program leaves it, or as it is when the sink halts it.
pub fn run(program: Program, sink: &mut impl Sink) -> GoldenBench {
    let mut bench = GoldenBench::new(program.memory());
    // A patch may damage the stream, which shows in what comes out.
    _ = bench.replay(&Script::new(program), sink, |_, _, _| {});
    bench
}

/// The CPU's turn, once the stream has run.
pub fn access(golden: &mut Golden, accesses: &[Access], sink: &mut impl Sink) {
    for access in with_status_reads(accesses) {
        sink.access(access);
        match access.value {
            Some(value) => _ = golden.write(access.address, value),
            None => sink.output(Output::Read(golden.read(access.address))),
        }
    }
}

/// What a recipe did on the golden model.
pub struct Baseline {
    /// The bins of each field that were live.
    pub bins: Vec<u64>,
    /// Whether each corner was met.
    pub corners: Vec<bool>,
    pub outputs: Vec<Output>,
    /// Clears and the CPU's writes show only in its frame buffer.
    pub golden: Golden,
    pub memory: Memory,
}

struct Comparison<'a> {
    expected: std::slice::Iter<'a, Output>,
    differs: bool,
}

impl Observer for Comparison<'_> {
    observe_outputs!();

    fn halted(&self) -> bool {
        self.differs
    }
}

impl Sink for Comparison<'_> {
    fn output(&mut self, output: Output) {
        self.differs |= self.expected.next() != Some(&output);
    }
}

impl Baseline {
    pub fn is_changed_by(&self, recipe: &Recipe, patch: Patch) -> bool {
        let (program, accesses) = recipe.patched(Some(patch));
        let mut comparison = Comparison { expected: self.outputs.iter(), differs: false };
        let mut golden = run(program, &mut comparison).model;
        access(&mut golden, &accesses, &mut comparison);
        comparison.differs || golden.efb() != self.golden.efb()
    }
}

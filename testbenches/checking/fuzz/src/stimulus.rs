//! Random programs as stimulus for someone else's design.

use gxsim_programs::{Program, Stream};
use gxsim_spec::memory::USUAL_BYTES;
use gxsim_spec::{Console, cp};

use crate::Case;

/// A seed's first `count` programs that fit a GameCube, each as a frame of one program.
///
/// A frame starts with the state that the last one left, but for the vertex formats, without which its
/// draws would not parse.
pub fn programs_as_frames(seed: u64, count: usize) -> Program {
    let mut reset = Stream::new();
    reset.cp(cp::VcdLow(0)).cp(cp::VcdHigh(0));
    for table in 0..8 {
        reset.cp_at(table, cp::VatA(0)).cp_at(table, cp::VatB(0)).cp_at(table, cp::VatC(0));
    }
    let recipes = (0..).map(|number| Case { seed, number }.recipe());
    let usual = recipes
        .filter(|recipe| recipe.console == Console::GameCube && recipe.memory_bytes[0] <= USUAL_BYTES[0]);
    let mut frames: Vec<_> = usual.take(count).flat_map(|recipe| recipe.program().frames).collect();
    for frame in &mut frames {
        frame.stream = [&frame.stream, reset.as_bytes()].concat().into();
    }
    Program::new(frames)
}

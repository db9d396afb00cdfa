//! The driver of a kit on our own models.

use gxsim_driver::{Bench, Failure, GoldenBench, Hook, Inject};
use gxsim_spec::{Memory, Observer, Timing};

use crate::{Step, Test};

/// What a test gave on the clocked model.
pub struct Played {
    /// The saved bytes.
    pub results: Vec<u8>,
    /// The clocks since reset.
    pub clocks: u64,
    /// They are all still in memory.
    pub lasting: bool,
}

/// A hook that also sees the steps.
#[allow(unused_variables, reason = "the default ignores what it is given")]
pub trait Spectator: Hook {
    /// A step has been done.
    fn after_step(&mut self, step: Step, memory: &Memory) {}
}

impl Spectator for () {}
impl Spectator for Inject {}

/// Each step, with the bytes that it stores or sends.
fn with_bytes(test: &Test) -> impl Iterator<Item = (Step, &[u8])> {
    let (mut memory, mut commands) = (&test.memory[..], &test.commands[..]);
    test.steps.iter().map(move |&step| {
        let bytes = match step {
            Step::Store { length, .. } => memory.split_off(..length as usize),
            Step::Send { length } => commands.split_off(..length as usize),
            Step::Wait | Step::Save { .. } => None,
        };
        (step, bytes.unwrap_or_default())
    })
}

fn saved(step: Step, memory: &Memory) -> &[u8] {
    let Step::Save { address, length } = step else { return &[] };
    memory.get(address, length as usize).unwrap_or_default()
}

/// Runs a test on the clocked model, as a user's driver would: the caches are told of no store.
pub fn play(test: &Test, hook: &mut impl Spectator) -> Result<Played, Failure> {
    let (mut bench, mut results) = (Bench::new(&Timing::DEFAULT, test.description.memory()), Vec::new());
    hook.start(Some(&bench.gx));
    for (step, bytes) in with_bytes(test) {
        match step {
            Step::Store { address, .. } => bench.memory_mut().write(address, bytes),
            Step::Send { .. } => bench.send(bytes.to_vec()),
            Step::Wait => bench.run_until_idle(hook)?,
            Step::Save { .. } => results.extend(saved(step, bench.memory())),
        }
        hook.after_step(step, bench.memory());
    }
    let lasting = test.steps.iter().flat_map(|&step| saved(step, bench.memory())).eq(&results);
    Ok(Played { results, clocks: gxsim_hdl::Netlist::now(&*bench.gx), lasting })
}

/// Shows an observer the test's transactions on the golden model, until it halts.
pub fn observe(test: &Test, observer: &mut impl Observer) {
    let mut bench = GoldenBench::new(test.description.memory());
    for (step, bytes) in with_bytes(test) {
        match step {
            _ if observer.halted() => return,
            Step::Store { address, .. } => bench.memory.write(address, bytes),
            Step::Send { .. } => bench.send(bytes, observer),
            Step::Wait | Step::Save { .. } => {}
        }
    }
}

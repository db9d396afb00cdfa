//! The kernel's rules.

mod arithmetic;
mod faults;
mod lanes;
mod link;
mod netlist;
mod payload;
mod storage;
mod wire;

use proptest::test_runner::{Config, RngAlgorithm, RngSeed};

/// The usual generator, unoptimised, would take longer than the tests.
fn seeded() -> Config {
    let rng_algorithm = RngAlgorithm::XorShift;
    Config { rng_algorithm, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

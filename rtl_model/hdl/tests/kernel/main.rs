//! The kernel's rules.

mod arithmetic;
mod faults;
mod lanes;
mod link;
mod netlist;
mod payload;
mod storage;
mod wire;

use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

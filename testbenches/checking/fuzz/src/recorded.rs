//! The golden model has no clock, so the fuzzer cannot see a change in when something happens, or in what only a
//! waveform shows. These records of some of its cases do. They only guard against change.

use std::fmt::Write;

use gxsim_driver::Hook;
use gxsim_hdl::Netlist;
use gxsim_pipeline::Gx;
use gxsim_spec::Observer;
use gxsim_waves::{TraceOptions, Tracer};

use crate::case::{Case, Conditions};
use crate::lockstep::Run;
use crate::points::CATALOGUE;

/// The cases in each file. The two files are made side by side.
const CASES: u64 = 80;
/// The clocks of each whose waveform is recorded.
const TRACED: u64 = 10_000;

/// Traces a run, and counts its blocks' ticks.
#[derive(Default)]
struct Recorder<'a> {
    tracer: Option<Tracer<'a>>,
    clocks: u64,
    ticks: u64,
    /// The clocks after which a block said that it held no work, over all blocks.
    idle: usize,
    /// What the statistics are made from.
    counts: String,
}

impl Observer for Recorder<'_> {}

impl Hook for Recorder<'_> {
    fn after_clock(&mut self, gx: &Gx) {
        self.clocks += 1;
        self.ticks += (0..Gx::BLOCKS.len()).filter(|&block| gx.was_ticked(block)).count() as u64;
        self.idle += (0..Gx::BLOCKS.len()).filter(|&block| gx.block_is_idle(block)).count();
        if let Some(tracer) = self.tracer.as_mut().filter(|_| self.clocks <= TRACED) {
            tracer.sample(gx).unwrap();
        }
    }

    fn frame_done(&mut self, _: usize, gx: Option<&Gx>, _: &gxsim_spec::Memory) {
        let gx = gx.expect("the clocked model is run");
        write!(self.counts, "{:?}{:?}{:?}", gx.counters(), gx.usage(), gx.z_unit_clocks()).unwrap();
    }
}

fn record(case: Case) -> String {
    let recipe = case.recipe();
    let program = recipe.program();
    let run = |watched: bool, recorder: &mut Recorder| {
        let conditions = &Conditions { watched, stalled_links: 0, shuffled: false, ..case.conditions() };
        Run { program: &program, accesses: &recipe.accesses, conditions, stuck: None }
            .check(recorder)
            .unwrap();
    };
    let mut unwatched = Recorder::default();
    run(false, &mut unwatched);

    let mut waveform = Vec::new();
    let tracer = Tracer::to_writer(&mut waveform, &CATALOGUE.select_all(), TraceOptions::default()).unwrap();
    let mut watched = Recorder { tracer: Some(tracer), ..Recorder::default() };
    run(true, &mut watched);
    assert_eq!((watched.clocks, &watched.counts), (unwatched.clocks, &unwatched.counts), "{case:?}");
    drop(watched);

    let Recorder { clocks, ticks, idle, counts, .. } = unwatched;
    let changes = str::from_utf8(&waveform).unwrap().split_once("$enddefinitions").unwrap().1;
    let [counts, changes] = [&counts, changes].map(|text| crc32fast::hash(text.as_bytes()));
    format!("{:4}{clocks:8}{ticks:9}{idle:9}  {counts:08x}  {changes:08x}\n", case.number)
}

fn hold(seed: u64) {
    let lines: String = (0..CASES).map(|number| record(Case { seed, number })).collect();
    let path = format!("{}/tests/fuzz/recorded-{seed}.txt", env!("CARGO_MANIFEST_DIR"));
    expect_test::expect_file![path]
        .assert_eq(&format!("case  clocks    ticks     idle    counts  waveform\n{lines}"));
}

#[test]
fn generated_records_of_seed_1_hold() {
    hold(1);
}

#[test]
fn generated_records_of_seed_2_hold() {
    hold(2);
}

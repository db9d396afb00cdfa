//! The rules of the clocked model. The scoreboard holds every run to the golden model's results.

use gxsim_driver::Seeded;
use gxsim_driver::{Failure, Hook, RandomStalls, Replay, Script, ShuffledTicks};
use gxsim_pipeline::{Instructions, NetId};
use gxsim_spec::transactions::{Command, TransformedVertex};
use gxsim_spec::{Memory, Observer};

use crate::rig::*;

fn waveform(scene: &Program, hook: &mut dyn Hook) -> Vec<u8> {
    let mut text = Vec::new();
    run_with(scene, &Timing::DEFAULT, &mut (Trace::to(&mut text, "gx.*"), hook));
    text
}

/// Runs each clock in place of the bench.
struct Ticker<F: FnMut(&mut Gx)>(F);

impl<F: FnMut(&mut Gx)> Observer for Ticker<F> {}

impl<F: FnMut(&mut Gx)> Hook for Ticker<F> {
    fn run_clock(&mut self, gx: &mut Gx, _: Instructions) -> bool {
        self.0(gx);
        true
    }
}

#[test]
fn the_scene_of_these_tests_keeps_every_block_busy() {
    let run = run(&medley());
    let usage = Gx::BLOCKS.iter().zip(run.bench.gx.usage());
    let unused: Vec<_> = usage.filter(|(_, usage)| usage.busy == 0).map(|(block, _)| block.path).collect();
    assert_eq!(unused, ["vi", "perf"]);
    let counters = run.counters();
    assert!(counters.clipped_near > 0 && counters.early_z_out > 100 && counters.late_z_out > 100);
    assert_eq!(run.warnings, []);
}

#[test]
fn shuffled_tick_order_gives_the_same_waveform() {
    let scene = medley();
    let expected = waveform(&scene, &mut ());
    assert!(expected.len() > 1 << 20);
    for seed in 0..3 {
        assert!(waveform(&scene, &mut ShuffledTicks::new(seed)) == expected, "seed {seed}");
    }
}

#[test]
fn an_arbiter_that_sleeps_through_a_dials_wait_wakes_in_time() {
    let script = Script::new(medley());
    let cycles = |share: u32, mut hook: &mut dyn Hook| {
        let mut replay = Replay::new(&script, &Timing::DEFAULT);
        for &dial in mmio::MemoryDial::INFO.addresses {
            replay.access(dial, Some(share), &mut hook).unwrap();
        }
        replay.run(&mut hook).unwrap();
        replay.cycles()
    };
    let held = cycles(0x10, &mut ());
    assert!(held > cycles(0x100, &mut ()));
    assert_eq!(held, cycles(0x10, &mut Ticker(Gx::tick_all)));
}

#[test]
fn plain_and_best_instructions_give_the_same_waveform() {
    let scene = medley();
    // A watched clock has plain instructions whatever is asked for, so the stages are left out of both.
    let with = |instructions| {
        let unwatched = |gx: &mut Gx| {
            gx.watch(false);
            gx.tick(instructions);
        };
        waveform(&scene, &mut Ticker(unwatched))
    };
    assert!(with(Instructions::PLAIN) == with(Instructions::best()));
}

/// Wants only every 777th clock, and notes when it is told of each thing that ends a burst.
#[derive(Default)]
struct Sleeper {
    sleeps: bool,
    calls: u64,
    wake: Cycle,
    pending: Vec<String>,
    told: Vec<(Cycle, String)>,
}

impl Observer for Sleeper {
    fn command(&mut self, offset: u64, _: &Command) {
        self.pending.push(format!("command at {offset}"));
    }

    fn array_read(&mut self, address: u32, _: u32) {
        self.pending.push(format!("array at {address}"));
    }

    fn transformed(&mut self, vertex: &TransformedVertex) {
        self.pending.push(format!("{vertex:?}"));
    }

    fn copy_done(&mut self, _: &Memory) {
        self.pending.push("copy".into());
    }
}

impl Hook for Sleeper {
    fn sleeps_until(&self) -> Cycle {
        if self.sleeps { self.wake } else { 0 }
    }

    fn after_clock(&mut self, gx: &Gx) {
        self.calls += 1;
        if gx.now() >= self.wake {
            self.wake = gx.now() + 777;
            self.pending.push(format!("{:?} {:?}", gx.counters(), gx.usage()));
        }
        self.told.extend(self.pending.drain(..).map(|event| (gx.now(), event)));
    }

    fn start(&mut self, _: Option<&Gx>) {
        self.wake = 0;
    }

    fn frame_done(&mut self, _: usize, gx: Option<&Gx>, _: &Memory) {
        self.told.extend(gx.map(|gx| (gx.now(), "frame".into())));
    }
}

#[test]
fn clocks_that_run_in_bursts_give_the_same_events_at_the_same_clocks() {
    let script = Script::new(medley());
    let [each, bursts] = [false, true].map(|sleeps| {
        let mut sleeper = Sleeper { sleeps, ..Sleeper::default() };
        Replay::new(&script, &Timing::DEFAULT).run(&mut sleeper).unwrap();
        sleeper
    });
    assert!(each.told.len() > 100 && each.told == bursts.told);
    let has_bursts = Instructions::best() != Instructions::PLAIN;
    assert_eq!(bursts.calls < each.calls, has_bursts, "{} calls for {} clocks", bursts.calls, each.calls);
}

#[test]
fn random_stalls_change_only_cycle_counts() {
    let scene = medley();
    let calm = run(&scene);
    for seed in 0..24 {
        let stalled = run_with(&scene, &Timing::DEFAULT, &mut RandomStalls::new(seed, 4 + seed as usize));
        assert_eq!(stalled.verdict, calm.verdict, "seed {seed}");
        assert!(stalled.cycles() > calm.cycles(), "seed {seed}");
    }
}

#[test]
fn each_assumed_timing_at_each_end_of_its_range_changes_only_cycle_counts() {
    let scene = medley();
    let (usual, mut changed) = (run(&scene), 0);
    for parameter in Timing::PARAMETERS {
        let ends = [*parameter.range.start(), *parameter.range.end()];
        for value in ends.into_iter().filter(|&value| value != parameter.default) {
            let mut timing = Timing::DEFAULT;
            *(parameter.field)(&mut timing) = value;
            let run = try_run(&scene, &timing, &mut ());
            let run = run.unwrap_or_else(|failure| panic!("{} = {value}: {failure}", parameter.name));
            assert_eq!(run.verdict, usual.verdict, "{} = {value}", parameter.name);
            changed += u32::from(run.cycles() != usual.cycles());
        }
    }
    assert!(changed > 20, "only {changed} settings changed the count");
}

#[test]
fn random_timings_under_random_stalls_change_only_cycle_counts() {
    let (scene, mut random) = (medley(), Seeded::new(1));
    let usual = run(&scene).verdict;
    for round in 0..32 {
        let mut timing = Timing::DEFAULT;
        for parameter in Timing::PARAMETERS {
            let range = parameter.range.clone();
            let choices = [*range.start(), *range.end(), random.within(range)];
            let choice = if round < 2 { round } else { random.index(3) };
            *(parameter.field)(&mut timing) = choices[choice];
        }
        let run = try_run(&scene, &timing, &mut RandomStalls::new(round as u64, round % 4));
        assert_eq!(run.unwrap_or_else(|failure| panic!("{timing:?}: {failure}")).verdict, usual);
    }
}

#[test]
fn nothing_is_allocated_while_ticking() {
    let count = |work: &mut dyn FnMut()| allocation_counter::measure(work).count_total;
    assert_eq!(count(&mut || drop(std::hint::black_box(Box::new(0)))), 1, "the counter must count");
    for instructions in [Instructions::PLAIN, Instructions::best()] {
        let mut allocations = 0;
        let mut ticker = Ticker(|gx: &mut Gx| allocations += count(&mut || gx.tick(instructions)));
        run_with(&medley(), &Timing::DEFAULT, &mut ticker);
        assert_eq!(allocations, 0);
    }
}

#[test]
fn the_watchdog_says_which_link_waits_on_which() {
    let mut jam = Ticker(|gx: &mut Gx| {
        let now = gx.now();
        gx.net_mut(NetId::shaded as usize).stall(now);
        gx.tick(Instructions::PLAIN);
    });
    let Err(Failure::Stall(stall)) = try_run(&medley(), &Timing::DEFAULT, &mut jam) else {
        panic!("a jammed link must be reported as a stall")
    };
    let report = stall.to_string();
    assert!(report.contains("tev.fog.out waits on pe.z"), "{report}");
    assert!(
        report.contains("tev.alpha.out waits on tev.fog, which waits for room on tev.fog.out"),
        "{report}"
    );
}

#[test]
fn a_register_write_follows_the_quads_before_it_and_does_not_drain_the_pipe() {
    let run = draw(|gx| {
        gx.set_tev_colour(
            0,
            [ColourInput::Reg0, ColourInput::Zero, ColourInput::Zero, ColourInput::Zero],
            Combine::ADD,
        );
        for n in 0..4 {
            gx.set_tev_register(TevRegister::Reg0, [10 + n as i16; 4]);
            gx.rectangle(Rect::new(0, 8 * n, 128, 8), WHITE);
        }
    });
    for (x, y) in pixels(Rect::new(0, 0, 128, 32)) {
        assert_eq!(run.pixel(x, y), [10 + y as u8 / 8; 3]);
    }
    assert!(gaps(&run.log.covered).iter().all(|&gap| gap < 16));
}

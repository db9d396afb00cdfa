//! What is done for speed: blocks sleep, and work ahead while nobody watches. None of it may show.

use std::fmt::Write;

use expect_test::expect_file;
use gxsim_driver::{RandomStalls, Replay, Script};
use gxsim_hdl::{LONGEST_ROW, Sample};
use gxsim_pipeline::BlockId;

use crate::rig::*;

/// Vertices with 3 lights, with 17 and a bump coordinate, and with one. A light changes between the draws.
fn lit_strips() -> Program {
    let mut gx = Builder::pixel_exact();
    gx.set_vertex_attributes(&[
        Attribute::Position,
        Attribute::Normal,
        Attribute::Colour(0),
        Attribute::TexCoord(0),
    ]);
    gx.set_channel_count(2).set_scissor(square(8));
    for (draw, [colour, alpha, second]) in
        [[0x13, 0, 0], [0xFF, 0xFF, 0x80], [0x04, 0, 0]].into_iter().enumerate()
    {
        for n in 0..8 {
            gx.load_light(n, Light::point([n as f32, draw as f32, 9.0], [9 + 7 * n as u8; 4]));
        }
        gx.set_channel_control(0, Lighting::lit(colour), Lighting::lit(alpha));
        gx.set_channel_control(1, Lighting::lit(second), Lighting::VERTEX);
        if draw == 1 {
            gx.set_tex_coord_gen(1, TexGen::Emboss { source: 0, light: 5 });
        }
        gx.set_tex_gen_count(1 + usize::from(draw == 1)).begin(Primitive::TriangleStrip, 0, 6);
        for n in 0..6u8 {
            gx.position([f32::from(n), f32::from(n % 2 * 7), 3.0]).normal([0.0, 0.6, 0.8]);
            gx.colour([200, 100, 50, 25 * n]).tex_coord([0.25, f32::from(n)]);
        }
        gx.end();
    }
    gx.program()
}

#[test]
fn being_watched_changes_no_clock_and_no_count() {
    for (scene, seeds) in [(medley(), 0..2), (lit_strips(), 0..24)] {
        for seed in seeds {
            let outcome = |watches: fn(Cycle) -> bool| {
                let watch = Each(|gx: &Gx, now| gx.watch(watches(now)));
                let run =
                    run_with(&scene, &Timing::DEFAULT, &mut (RandomStalls::new(seed, seed as usize), watch));
                (run.cycles(), run.counters(), run.bench.gx.usage())
            };
            let always = outcome(|_| true);
            assert_eq!(outcome(|_| false), always, "seed {seed}");
            assert_eq!(outcome(|now| now % 53 < 11), always, "seed {seed}, now and then");
        }
    }
}

/// A scene, after a frame that gives each unit's counters one of its events, or none for 0.
fn counting(event: u32, scene: &Program) -> Program {
    let mut selectors = Stream::new();
    selectors.xf_raw(0x1006, event).bp_raw(0x24, event << 5).bp_raw(0x67, event);
    // The vertex cache has its event above one of its attributes, and a switch for its own three counters.
    selectors.cp_raw(0x20, ((event % 10) << 4) + event % 16).cp_raw(0x10, event.min(1));
    let mut program = scene.clone();
    program.frames.insert(0, selectors.into_frame());
    program
}

/// The recorded counts only guard against change. `testbenches/gxsim` holds them to counts made by hand.
#[test]
fn generated_counts_of_each_event_are_the_recorded_ones_and_change_no_clock() {
    let mut text = String::new();
    for (name, scene) in [("medley", medley()), ("lit strips", lit_strips())] {
        let outcome = |event, watched| {
            let run = run_with(
                &counting(event, &scene),
                &Timing::DEFAULT,
                &mut Each(|gx: &Gx, _| gx.watch(watched)),
            );
            let counters = run.counters();
            let own = [counters.counted_lookups, counters.counted_misses, counters.counted_stalls];
            (
                run.cycles(),
                [counters.counter_a, counters.counter_b, counters.counter_c, counters.counter_d],
                own,
            )
        };
        let (uncounted_clocks, ..) = outcome(0, false);
        writeln!(text, "{name}: the event, counters A to D, and the vertex cache's three").unwrap();
        for event in 0..20 {
            let (clocks, four, three) = outcome(event, false);
            assert_eq!(outcome(event, true), (uncounted_clocks, four, three), "{name}, event {event}");
            assert_eq!(clocks, uncounted_clocks, "{name}, event {event}");
            writeln!(text, "{event:4} {four:5?} {three:4?}").unwrap();
        }
    }
    expect_file![concat!(env!("CARGO_MANIFEST_DIR"), "/events.txt")].assert_eq(&text);
}

/// XF's probes in each clock of a run that is watched from some clock on.
fn xf_probes(script: &Script, watched_from: Cycle) -> Vec<Vec<Sample>> {
    let blocks = [BlockId::transform, BlockId::light, BlockId::clip].map(|block| block as usize);
    let leaves = blocks.map(|block| Gx::probe_fields(block).len());
    let (mut replay, mut clocks) = (Replay::new(script, &Timing::DEFAULT), Vec::new());
    while replay.parts_done() == 0 {
        replay.step(&mut ()).unwrap();
    }
    while !replay.is_finished() {
        replay.bench.gx.watch(replay.cycles() >= watched_from);
        replay.step(&mut ()).unwrap();
        let sample = |n: usize| {
            let mut samples = vec![None; leaves[n]];
            replay.bench.gx.sample_probes(blocks[n], &mut samples);
            samples
        };
        clocks.push((0..blocks.len()).flat_map(sample).collect());
    }
    clocks
}

#[test]
fn a_watcher_who_comes_late_soon_sees_what_one_from_the_start_does() {
    let script = Script::new(lit_strips());
    let whole = xf_probes(&script, 0);
    for from in (0..whole.len() - LONGEST_ROW as usize).step_by(37) {
        let late = xf_probes(&script, from as Cycle);
        let wrong = (from + LONGEST_ROW as usize..whole.len()).find(|&clock| late[clock] != whole[clock]);
        assert_eq!((late.len(), wrong), (whole.len(), None), "from clock {from}");
    }
}

/// These only guard against change. A block that is ticked more than it was makes every run slower.
#[test]
fn generated_counts_of_each_blocks_ticks_are_the_recorded_ones() {
    let mut text = String::new();
    for (name, scene) in [("medley", medley()), ("lit strips", lit_strips())] {
        let (mut ticks, mut may_be_drained) = (vec![0; Gx::BLOCKS.len()], 0);
        let mut count = Each(|gx: &Gx, _| {
            may_be_drained += u32::from(gx.may_be_drained());
            ticks.iter_mut().enumerate().for_each(|(block, ticks)| *ticks += u64::from(gx.was_ticked(block)));
        });
        let script = Script::new(scene);
        let mut replay = Replay::new(&script, &Timing::DEFAULT);
        replay.run(&mut count).unwrap();
        writeln!(text, "{name:16}  ticked    busy blocked").unwrap();
        for ((block, usage), ticks) in Gx::BLOCKS.iter().zip(replay.bench.gx.usage()).zip(ticks) {
            writeln!(text, "  {:14}{ticks:8}{:8}{:8}", block.path, usage.busy, usage.blocked).unwrap();
        }
        writeln!(text, "  {may_be_drained} clocks pass the quick test for a drain").unwrap();
    }
    expect_file![concat!(env!("CARGO_MANIFEST_DIR"), "/ticks.txt")].assert_eq(&text);
}

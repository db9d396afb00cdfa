//! Kits of programs that need care, played as a driver would.

mod suite;

use gxsim_driver::{Inject, Script, run_golden};
use gxsim_hdl::{Fault, Netlist};
use gxsim_kit::{Grade, Options, Outcome, Source, Step, Test, make, play};
use gxsim_pipeline::{Gx, NetId};
use gxsim_programs::Program;
use gxsim_scenes::sketch::*;
use gxsim_spec::Timing;

fn kit_of(program: Program, every_draw: bool) -> (Test, Program) {
    make(Source::new("test", program), &Options { every_draw, ..Options::default() }).unwrap()
}

/// What the program's own copies leave, by the golden model and with no kit.
fn copies_of(program: &Program, bytes: usize) -> Vec<u8> {
    run_golden(&Script::new(program.clone()), &mut ()).unwrap().memory.get(COPIES, bytes).unwrap().to_vec()
}

#[test]
fn changed_memory_is_seen_with_no_snoop_and_a_write_mask_survives_what_the_kit_adds() {
    let mut sketch = Sketch::charted();
    sketch.say("memory 0x1000 f32 0.0625 0.0625\ncp array_base[4] address=0x1000").fill(0, "tex0=@0");
    // Both the coordinate and its texel change, between a mask and its write.
    sketch.say(format!(
        "bp write_mask mask=0\nmemory 0x1000 f32 0.1875\nmemory {CHART} 1122\nbp tev_colour[0] 0"
    ));
    sketch.fill(1, "tex0=@0").copy([0, 0], "").copy([4, 0], "");
    let (test, log) = kit_of(sketch.program(), false);
    assert_eq!([test.expected[1], test.expected[65]], [0x80, 0x22]);
    assert_eq!((&test.expected, &test.description.notes), (&copies_of(&log, 128), &Vec::new()));
}

#[test]
fn a_store_waits_only_for_commands_that_use_its_bytes() {
    let mut sketch = Sketch::charted();
    sketch.fill(0, &at_texel(0, 0)).say("memory 0x1000 ff").fill(1, &at_texel(0, 0));
    let waits = |sketch: &Sketch| {
        kit_of(sketch.program(), false).0.steps.iter().filter(|&&step| step == Step::Wait).count()
    };
    let apart = waits(sketch.copy([0, 0], ""));
    assert_eq!(
        waits(sketch.fill(2, &at_texel(0, 0)).say(format!("memory {CHART} ff")).copy([0, 0], "")),
        apart + 2
    );
}

/// Four draws, of which the last two are in a list. Only the third has a red of less than 128.
fn four_draws() -> Program {
    let quad = |n, colour| draw("quads", &corners(sides_of(n), [0.5; 4], colour));
    let mut sketch = Sketch::new();
    sketch.fill(0, PAINT).say("bp copy_source x=4").fill(1, PAINT);
    sketch.say(format!("list 0x1000\n{}\n{}\nend\ncall 0x1000", quad(2, INK), quad(1, PAINT)));
    sketch.copy([8, 0], "").program()
}

#[test]
fn every_draw_leaves_the_programs_own_copy_alone_and_names_the_draw_that_a_stuck_bit_spoils() {
    let (test, _) = kit_of(four_draws(), true);
    let draws: Vec<_> = test.description.copies.iter().map(|copy| copy.after_draw).collect();
    assert_eq!(draws, [0, 0, 1, 1, 2, 2, 3, 3].map(Some).into_iter().chain([None]).collect::<Vec<_>>());
    assert!(test.expected.ends_with(&copies_of(&four_draws(), 64)));

    let (net, gx) = (NetId::combined as usize, Gx::new(&Timing::DEFAULT, test.description.memory()));
    let leaf = gx.net(net).fields().iter().position(|field| field.name == "colour_0").unwrap();
    let results =
        play(&test, &mut Inject::new(net, Fault { leaf, bit: 31, level: Some(true) }, 0)).unwrap().results;
    let outcome = Outcome::new(test, Some((&results, results.len() as u64)), None);
    assert_eq!(
        (outcome.grade, outcome.headlines()),
        (Grade::Wrong, vec!["the first wrong draw is draw 2, in frame 0".into()])
    );
}

#[test]
fn a_depth_is_compared_as_one_number() {
    let mut sketch = Sketch::new();
    sketch
        .say("bp clear_depth depth=0x12ffff")
        .copy([0, 0], "clear=1")
        .say("bp pixel_control pixel_type=z")
        .copy([0, 0], "");
    let (test, _) = kit_of(sketch.program(), false);
    let mut results = test.expected.clone();
    // One more than the depth of the second copy's first pixel.
    [results[65], results[96], results[97]] = [0x13, 0, 0];
    let grade = |steps| Outcome::new(test.clone(), Some((&results, 128)), steps).grade;
    assert_eq!([grade(None), grade(Some(1))], [Grade::Wrong, Grade::Within]);
}

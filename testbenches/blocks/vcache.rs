//! The vertex cache (US 6,717,577).

use gxsim_pipeline::vcache::Outcome::{self, Evict, Hit, Miss};

use crate::rig::*;

const ARRAY: u32 = 0x1_0000;

/// A position for each line of memory, from this address.
fn indexed(base: u32) -> Builder {
    let mut gx = Builder::pixel_exact();
    gx.set_vertex_attributes(&[]).set_vertex_descriptor(Attribute::Position, Presence::Index16);
    gx.set_array(Attribute::Position, base, 32);
    gx
}

fn points(gx: &mut Builder, indices: &[u16]) {
    gx.begin(Primitive::Points, 0, indices.len());
    indices.iter().for_each(|&index| _ = gx.position_index(index));
    gx.end();
}

/// What the tags said.
fn outcomes(gx: Builder) -> (Run, Vec<Outcome>) {
    let mut said = Vec::new();
    let mut watch = Each(|gx, _| said.extend(gx.blocks.vcache.probes(gx.moment()).outcome));
    let run = run_with(gx, &Timing::DEFAULT, &mut watch);
    said.retain(|&outcome| outcome != Outcome::Wait);
    (run, said)
}

#[test]
fn a_miss_waits_for_memory_and_a_hit_does_not() {
    let mut gx = indexed(ARRAY);
    for _ in 0..2 {
        points(gx.end_frame(), &[5]);
    }
    let (run, said) = outcomes(gx);
    assert_eq!((said, run.counters().vertex_reads), (vec![Miss, Hit], 1));
    let draws: Vec<_> = run.log.commands.iter().filter(|(_, command)| command.address == 0xB8).collect();
    let [miss, hit] = [0, 1].map(|n| run.log.transformed[n].0 - draws[n].0);
    assert!((20..30).contains(&(miss - hit)), "{miss} clocks against {hit}");
}

#[test]
fn a_ninth_line_in_a_set_evicts_the_least_recently_used() {
    let mut gx = indexed(ARRAY);
    points(&mut gx, &[0, 1, 2, 3, 4, 5, 6, 7, 8, 1, 7, 0].map(|way| 32 * way));
    assert_eq!(outcomes(gx).1, [&[Miss; 8][..], &[Evict, Hit, Hit, Evict]].concat());
}

#[test]
fn the_cache_holds_8_kib() {
    let mut gx = indexed(ARRAY);
    points(&mut gx, &(0..256).chain(0..257).collect::<Vec<_>>());
    assert_eq!(outcomes(gx).1, [&[Miss; 256][..], &[Hit; 256], &[Evict]].concat());
}

#[test]
fn misses_overlap_because_the_tags_run_ahead_of_the_queue() {
    let mut gx = indexed(ARRAY);
    points(&mut gx, &(0..200).collect::<Vec<_>>());
    let vertices = run(gx).log.transformed;
    assert_near((vertices[199].0 - vertices[0].0) as f64 / 199.0, 4.0, 0.2, "the parser's rate");
}

#[test]
fn an_attribute_that_straddles_two_lines_reads_both() {
    let mut gx = indexed(ARRAY + 27);
    gx.write_memory(ARRAY + 27, &[1.1f32, 2.2, 3.3].map(f32::to_be_bytes).concat());
    points(&mut gx, &[0]);
    let (run, said) = outcomes(gx);
    assert_eq!((said, run.log.fetched[0].position), (vec![Miss, Miss], [1.1, 2.2, 3.3]));
}

#[test]
fn a_line_is_stale_until_the_program_invalidates_it() {
    let mut gx = indexed(ARRAY);
    gx.write_memory(ARRAY, &1f32.to_be_bytes());
    points(&mut gx, &[0]);
    let mut chip = Chip::after(gx);
    chip.bench.memory_mut().write(ARRAY, &2f32.to_be_bytes());
    chip.send(&[0xB8, 0, 1, 0, 0, 0x48, 0xB8, 0, 1, 0, 0]);
    assert_eq!(chip.log.fetched.iter().map(|vertex| vertex.position[0]).collect::<Vec<_>>(), [1.0, 1.0, 2.0]);
}

//! Each performance counter, against a count that is worked out by hand. The selectors are libogc2's.

use gxsim::builder::*;
use gxsim::{Chip, Input, Model};

use crate::desk::{Desk, WHITE};

const A: usize = 0;
const B: usize = 1;
const C: usize = 2;
const D: usize = 3;

#[derive(Clone, Copy)]
enum Select {
    Xf(u32),
    Bp(u8, u32),
    Cp(u32),
    Reads(u32),
}

fn select(gx: &mut Builder, selector: Select, on: bool) {
    let value = |value: u32| value * u32::from(on);
    match selector {
        Select::Xf(event) => _ = gx.raw(Raw::Xf(0x1006, &[value(event)])),
        Select::Bp(address, event) => _ = gx.raw(Raw::Bp(address, value(event))),
        Select::Cp(event) => _ = gx.raw(Raw::Cp(0x20, value(event))),
        Select::Reads(_) => {}
    }
}

fn read(chip: &mut Chip, low: u32) -> u32 {
    chip.read_register(low).unwrap() | chip.read_register(low + 2).unwrap() << 16
}

/// A chip that has run a scene's set-up in one frame, and then its work between a selection and none.
fn run(mut gx: Builder, selector: Select, work: impl FnOnce(&mut Builder)) -> Chip {
    // A draw sends the state that is still pending.
    gx.begin(Primitive::Points, 0, 0).end().end_frame();
    select(&mut gx, selector, true);
    work(&mut gx);
    select(&mut gx, selector, false);
    let mut chip = Chip::new(Model::Rtl);
    chip.load(&gx.finish().unwrap().into()).unwrap();
    chip.run_frame().unwrap();
    if let Select::Reads(lines) = selector {
        chip.write_register(0x0C00_0006, lines).unwrap();
    }
    chip.run_until_idle().unwrap();
    chip
}

/// A to D, and the vertex cache's three.
fn counts(gx: Builder, selector: Select, work: impl FnOnce(&mut Builder)) -> [u32; 7] {
    let mut chip = run(gx, selector, work);
    std::array::from_fn(|n| read(&mut chip, 0x0C00_0040 + 4 * n as u32))
}

fn triangles(gx: &mut Builder, all: &[[[f32; 2]; 3]]) {
    gx.begin(Primitive::Triangles, 0, 3 * all.len());
    all.as_flattened().iter().for_each(|&[x, y]| _ = gx.position([x, y, 1.0]).colour(WHITE));
    gx.end();
}

const SMALL: [[f32; 2]; 3] = [[8.0, 8.0], [10.5, 8.0], [8.0, 10.5]];
const LARGE: [[f32; 2]; 3] = [[0.0, 0.0], [400.0, 0.0], [0.0, 400.0]];

fn lit(lights: u8) -> Builder {
    let mut gx = Builder::pixel_exact();
    gx.set_channel_control(0, Lighting::lit(lights), Lighting::MATERIAL);
    gx
}

#[test]
fn xf_counts_vertices_loads_and_each_sections_clocks() {
    let count = |event| {
        let counts = counts(lit(0b111), Select::Xf(event), |gx| {
            triangles(gx, &[SMALL; 10]);
            gx.raw(Raw::Xf(0, &[0; 12]));
        });
        assert_eq!(counts[A], counts[B]);
        counts[A]
    };
    // The selecting write, the draw and the 12 words each take a clock in each section.
    let commands = 1 + 1 + 12;
    assert_eq!(count(0x273), 30, "vertices");
    assert_eq!(count(0x1AD), 12, "register loads");
    assert_eq!(count(0x1CE), 0, "register reads");
    assert_eq!(count(0x210), commands + 30 * 3, "three products for a position");
    assert_eq!(count(0x252), commands + 30 * 3 * 4, "four clocks for each of three lights");
    assert_eq!(count(0x231), commands + 10 * (3 + 2), "the first corner leaves as the third vertex comes");
}

#[test]
fn xf_counts_clipped_vertices_and_the_clocks_of_cutting() {
    let work = |gx: &mut Builder| triangles(gx, &[[[8.0, 8.0], [5000.0, 8.0], [8.0, 10.0]], SMALL]);
    let ratio = counts(Builder::pixel_exact(), Select::Xf(0x153), work);
    assert_eq!([ratio[A], ratio[B]], [6, 1]);
    // Two clocks to test each of three edges, and twelve to divide and interpolate for each of the two new corners.
    assert_eq!(counts(Builder::pixel_exact(), Select::Xf(0x16B), work)[A], 3 * 2 + 2 * 12);
}

#[test]
fn xf_is_busy_or_waiting_in_each_of_its_clocks() {
    // A is every clock, B transform busy, C waiting for input and D waiting to output.
    let selector = Select::Xf(1 | 16 << 5 | 0x31000);
    let quick = counts(Builder::pixel_exact(), selector, |gx| _ = gx.raw(Raw::Bytes(&[0; 100])));
    // The word's two clocks, two for each no-op, and the six of the next load's header.
    assert_eq!(quick[..4], [2 + 200 + 6, 1, 207, 0]);
    // The rasteriser takes about 20,000 clocks for each triangle, and a few dozen fit after the clipper.
    let slow = counts(Builder::pixel_exact(), selector, |gx| triangles(gx, &[LARGE; 20]));
    assert!((5 * 20_000..12 * 20_000).contains(&slow[D]), "{slow:?}");
}

#[test]
fn clocks_for_a_vertex_are_the_slower_sections() {
    for (lights, expected) in [(0, 3), (0b11111, 20)] {
        let mut chip = run(lit(lights), Select::Xf(0), |gx| triangles(gx, &[SMALL]));
        assert_eq!(chip.read_register(0x0C00_0064), Ok(0));
        [0x62, 0x60]
            .into_iter()
            .for_each(|address| chip.write_register(0x0C00_0000 + address, 0x1007).unwrap());
        assert_eq!(chip.read_register(0x0C00_0064).unwrap() >> 8, expected);
    }
}

#[test]
fn setup_counts_triangles_by_their_fate_and_their_attributes() {
    let count = |selector| {
        let mut gx = Builder::pixel_exact();
        gx.set_cull(Cull::CounterClockwise).set_scissor(Rect::new(0, 0, 50, 50));
        let [a, b, c] = SMALL;
        let (backward, outside) = ([a, c, b], SMALL.map(|[x, y]| [x + 100.0, y]));
        counts(gx, Select::Bp(0x23, selector), |gx| {
            triangles(gx, &[SMALL, SMALL, SMALL, SMALL, backward, backward, outside]);
        })[A]
    };
    assert_eq!([0xAE7F, 0x8E7F, 0x9E7F, 0x1E7F].map(count), [7, 2, 5, 1]);
    assert_eq!([0, 1, 8].map(|coordinates| count(0xAC3F + 0x40 * coordinates)), [7, 0, 0]);
    assert_eq!([0, 1, 2].map(|colours| count(0xA27F + 0x400 * colours)), [0, 7, 0]);
}

#[test]
fn rasteriser_counts_quads_by_their_pixels() {
    let count = |selector| {
        let mut gx = Builder::pixel_exact();
        gx.set_scissor(Rect::new(9, 9, 6, 3));
        counts(gx, Select::Bp(0x24, selector), |gx| {
            // The scissor has quads of 1, 2, 2 and 1 pixels, above quads of 2, 4, 4 and 2.
            triangles(gx, &[LARGE]);
            gx.set_scissor(Rect::new(0, 0, 50, 50));
            // Three pixels, and then a sliver between the centres.
            triangles(gx, &[SMALL, [[8.2, 8.0], [8.4, 8.0], [9.9, 9.6]]]);
        })[A]
    };
    assert_eq!([0x2C0C6, 0x2C0E7, 0x2C108, 0x2C129, 0x2C14A, 0x2C16B].map(count), [1, 2, 4, 1, 2, 9]);
}

#[test]
fn rasteriser_is_busy_for_each_quad_and_token() {
    let mut gx = Builder::pixel_exact();
    gx.set_scissor(Rect::new(0, 0, 100, 100));
    let drawn = counts(gx, Select::Bp(0x24, 0x2C022), |gx| triangles(gx, &[LARGE]));
    // The selecting write, the draw, the quads and the triangle's end.
    assert_eq!(drawn[A], 1 + 1 + 2500 + 1);
    let idle =
        counts(Builder::pixel_exact(), Select::Bp(0x24, 0x2C022), |gx| _ = gx.raw(Raw::Bytes(&[0; 100])));
    // The write's four clocks, and two for each no-op.
    assert_eq!([idle[A], idle[B]], [1, 4 + 200]);
}

/// A 64x64 texture of 8x4 tiles, drawn texel for pixel over 32x32 pixels, from `from`.
fn textured(selector: u32, from: f32, bilinear: bool) -> [u32; 7] {
    textured_in_stages(selector, from, bilinear, 1)
}

/// Only the first of the TEV's stages has the texture.
fn textured_in_stages(selector: u32, from: f32, bilinear: bool, stages: usize) -> [u32; 7] {
    let mut gx = Builder::pixel_exact();
    let image = gx.texture(&Image::from_fn([64, 64], |_, _| WHITE), TexelFormat::I8);
    gx.use_texture(&if bilinear { image } else { image.with_point_sampling() }, TevMode::Replace);
    (1..stages).for_each(|stage| _ = gx.set_tev_order(stage, None, RasterSource::Zero));
    gx.set_tev_stage_count(stages).set_scissor(Rect::new(0, 0, 32, 32));
    counts(gx, Select::Bp(0x67, selector), |gx| {
        gx.begin(Primitive::Triangles, 0, 3);
        for [x, y] in [[0.0, 0.0], [128.0, 0.0], [0.0, 128.0]] {
            gx.position([x, y, 1.0]).colour(WHITE).tex_coord([(x + from) / 64.0, (y + from) / 64.0]);
        }
        gx.end().raw(Raw::Bp(0x0F, 0)).raw(Raw::Bp(0x0F, 0));
    })
}

#[test]
fn texture_unit_counts_texels_misses_and_writes() {
    assert_eq!(4 * textured(0x042, 0.0, false)[D], 32 * 32, "texels");
    assert_eq!(textured(0x252, 0.0, false)[D], 4 * 8, "tiles");
    assert_eq!(textured(0x063, 0.0, false)[D], 2, "writes");
}

#[test]
fn texture_unit_does_not_count_a_wait_for_the_tev_as_one_for_memory() {
    // Sixteen stages hold the filter up for most of 4,096 clocks. The 32 tiles take memory's 20 clocks each at most.
    let waited = textured_in_stages(9 << 5, 0.0, false, 16)[D];
    assert!((1..=32 * 20).contains(&waited), "{waited}");
}

#[test]
fn texture_unit_counts_checks_by_their_lines() {
    let checks = |from, bilinear| {
        [0x14B, 0x18D, 0x1CF, 0x211]
            .map(|selector| textured(selector, from, bilinear)[C..=D].to_vec())
            .concat()
    };
    assert_eq!(checks(0.0, false), [256, 0, 0, 0, 0, 0, 0, 0]);
    // A bilinear quad then reads 3x3 texels, which cross a tile's side in every 4th column and every 2nd row of quads.
    assert_eq!(checks(0.5, true), [12 * 8, 4 * 8 + 12 * 8, 0, 4 * 8, 0, 0, 0, 0]);
}

#[test]
fn texture_unit_counts_its_idle_clocks() {
    let idle =
        counts(Builder::pixel_exact(), Select::Bp(0x67, 1 | 4 << 5), |gx| _ = gx.raw(Raw::Bytes(&[0; 100])));
    assert_eq!([idle[C], idle[D]], [4 + 200, 3 + 200]);
}

/// Draws points whose positions are `stride` apart, and whose colours are all in one line.
fn indexed(selector: Select, stride: u8, indices: impl ExactSizeIterator<Item = u16>) -> [u32; 7] {
    let mut gx = Builder::pixel_exact();
    let array = gx.store(&[0; 1 << 16]);
    for (attribute, address, stride) in
        [(Attribute::Position, array + 32, stride), (Attribute::Colour(0), array, 0)]
    {
        gx.set_vertex_descriptor(attribute, Presence::Index16).set_array(attribute, address, stride);
    }
    gx.set_scissor(Rect::new(100, 100, 2, 2));
    counts(gx, selector, |gx| {
        gx.raw(Raw::Cp(0x00, 0)).raw(Raw::Cp(0x10, 1)).begin(Primitive::Points, 0, indices.len());
        indices.for_each(|index| _ = gx.position_index(index).colour_index(index));
        gx.end().raw(Raw::Bytes(&[0; 100]));
    })
}

#[test]
fn vertex_cache_counts_lookups_misses_and_vertices_by_attribute() {
    // Two positions share a line.
    let count = |selector| indexed(Select::Cp(selector), 16, 0..20);
    assert_eq!(count(0x8F)[D..6], [20, 40, 11]);
    assert_eq!(
        [count(0x00), count(0x02), count(0x04)].map(|counts| [counts[4], counts[5]]),
        [[20, 10], [20, 1], [0, 0]]
    );
}

#[test]
fn vertex_cache_counts_the_wait_for_a_line() {
    // A clock to ask, and memory's latency of 20.
    let stalled = indexed(Select::Cp(0x00), 16, 0..1)[6];
    assert!((21..=23).contains(&stalled), "a refresh or the ring's read may come first: {stalled}");
}

/// Counter D after some commands, with these timings. Array 12 has a line for each index.
fn stalls(event: u8, timing: &str, commands: &[u8], then_wait: u64) -> u32 {
    let mut chip = Chip::with_timing(format!("gxsim-timing 1\n{timing}").parse().unwrap());
    chip.write_commands(&[0x08, 0x20, 0, 0, 0, event << 4, 0x08, 0xBC, 0, 0, 0, 32]);
    chip.run_until_idle().unwrap();
    chip.step(100).unwrap();
    chip.write_commands(&[commands, &[0; 32]].concat());
    chip.step(then_wait).unwrap();
    read(&mut chip, 0x0C00_004C)
}

#[test]
fn vertex_cache_counts_each_kind_of_stall() {
    // Indexed loads of one word each, from lines so far apart.
    let loads = |count: u16, step: u16| -> Vec<u8> {
        (0..count).flat_map(|n| [[0x20].as_slice(), &(n * step).to_be_bytes(), &[0, 0]].concat()).collect()
    };
    let all =
        |timing, commands: &[u8]| [2, 3, 4, 5, 6, 7, 9].map(|event| stalls(event, timing, commands, 3000));
    // The first word waits 61 clocks for its line, and the second load's word is on offer from the second of them.
    let [queue, rest @ .., any] = all("vertex_queue = 2\nmemory_latency = 60", &loads(2, 0));
    assert!((59..=63).contains(&queue) && (rest, any) == ([0; 5], queue), "{queue} {rest:?} {any}");
    // The ninth line of a set comes 16 clocks after the first, and must wait for that to be read.
    let [.., replace, stream, any] = all("memory_latency = 60", &loads(9, 32));
    assert!((44..=50).contains(&replace) && (stream, any) == (0, replace), "{replace} {stream} {any}");
}

#[test]
fn vertex_cache_counts_the_clocks_in_which_a_draw_lacks_bytes() {
    // A draw of 1,000 vertices of two bytes, of which only a few come.
    let draw = [0x08, 0x50, 0, 0, 2, 0, 0xB8, 0x03, 0xE8];
    for event in [7, 9] {
        assert_eq!(stalls(event, "", &draw, 1500) - stalls(event, "", &draw, 500), 1000);
    }
}

#[test]
fn vertex_cache_counts_the_clocks_in_which_memory_has_no_room_for_a_miss() {
    let count = |event: u32| {
        let mut chip = Chip::with_timing("gxsim-timing 1\nvertex_queue = 64".parse().unwrap());
        chip.write_commands(&[0x08, 0x20, 0, 0, 0, (event << 4) as u8, 0x08, 0xBC, 0, 0, 0, 32]);
        chip.run_until_idle().unwrap();
        // Six loads of two lines each, in one line of the ring. The least dial then lets a line through every 512 clocks.
        chip.write_register(0x0C00_4012, 1).unwrap();
        chip.write_commands(&(0..6).flat_map(|n| [0x20, 0, 2 * n, 0x80, 0]).collect::<Vec<_>>());
        chip.run_until_idle().unwrap();
        read(&mut chip, 0x0C00_004C)
    };
    // Eight requests can wait, so the last four wait for room: the first less the 40 or so clocks before it.
    assert_eq!((count(3), count(4).div_ceil(512)), (0, 4));
}

#[test]
fn counter_c_counts_lines_of_the_ring_of_lists_and_of_vertices() {
    let count = |lines| {
        let mut chip = Chip::new(Model::Rtl);
        chip.write_register(0x0C00_0006, lines).unwrap();
        // One line of the ring calls a list of three, and loads 16 words from two lines of an array.
        chip.write_commands(&[0x40, 0, 0, 0x10, 0, 0, 0, 0, 96, 0x20, 0, 0, 0xF0, 0]);
        chip.run_until_idle().unwrap();
        read(&mut chip, 0x0C00_0048)
    };
    assert_eq!([0, 2, 3, 4, 5].map(count), [0, 1, 3, 2, 6]);
}

#[test]
fn counters_are_cleared_by_the_cpu_and_carry_into_their_high_halves() {
    let mut chip = run(Builder::pixel_exact(), Select::Reads(2), |_| {});
    chip.write_commands(&[0x61, 0x24, 0, 0, 0x21]);
    chip.run_until_idle().unwrap();
    chip.write_register(0x0C00_0004, 4).unwrap();
    chip.step(0x1_0000).unwrap();
    assert_eq!(chip.read_register(0x0C00_0042), Ok(1));
    assert!(chip.read_register(0x0C00_0040).unwrap() < 20, "the accesses take a few clocks");
    assert_eq!(read(&mut chip, 0x0C00_0048), 0);
}

#[test]
fn pixel_engine_counts_only_the_quads_that_it_tests() {
    let mut gx = Builder::pixel_exact();
    gx.set_scissor(Rect::new(0, 0, 20, 20));
    let mut chip = run(gx, Select::Xf(0), |gx| {
        gx.raw(Raw::Bp(0x57, 0)).raw(Raw::Bp(0x57, 0xAAA));
        for (test, early) in [
            (None, true),
            (Some(Compare::Always), true),
            (Some(Compare::Never), true),
            (Some(Compare::Always), false),
        ] {
            gx.set_z_mode(test, true).set_early_z(early);
            triangles(gx, &[LARGE]);
        }
    });
    assert_eq!([0, 1, 2, 3, 4].map(|n| read(&mut chip, 0x0C00_1018 + 4 * n)), [200, 100, 100, 100, 300]);
}

#[test]
fn memory_controller_counts_each_clients_requests_and_takes_a_new_count() {
    let mut gx = Builder::pixel_exact();
    let image = gx.texture(&Image::from_fn([16, 8], |_, _| WHITE), TexelFormat::I8).with_point_sampling();
    gx.use_texture(&image, TevMode::Replace).rectangle(Rect::new(0, 0, 16, 8), WHITE);
    gx.copy_texture(Rect::new(0, 0, 16, 8), CopyFormat::Rgb565, false);
    let mut chip = run(gx, Select::Xf(0), |_| {});
    let requests = |chip: &mut Chip, client: u32| read(chip, 0x0C00_4032 + 4 * client).rotate_left(16);
    assert_eq!([1, 2, 7].map(|client| requests(&mut chip, client)), [4, 0, 8]);

    (0..20).for_each(|half| chip.write_register(0x0C00_4032 + 2 * half, half % 2 * 5).unwrap());
    chip.write_commands(&[0; 96]);
    chip.run_until_idle().unwrap();
    assert_eq!([0, 1, 3].map(|client| requests(&mut chip, client)), [5 + 3, 5, 5 + 3]);
    // The command processor's count takes in a line of the ring, a list of three, and two lines of an array.
    chip.write_commands(&[0x40, 0, 0, 0x10, 0, 0, 0, 0, 96, 0x20, 0, 0, 0xF0, 0]);
    chip.run_until_idle().unwrap();
    assert_eq!(requests(&mut chip, 0), 8 + 1 + 3 + 2);

    let refreshes = requests(&mut chip, 8);
    chip.step(100 * 128).unwrap();
    assert!((100..=101).contains(&(requests(&mut chip, 8) - refreshes)));
}

#[test]
fn a_lone_texture_miss_waits_for_memorys_latency() {
    let mut chip = Chip::new(Model::Rtl);
    chip.load(&Input::load("probe:texture-miss").unwrap()).unwrap();
    chip.run_until_idle().unwrap();
    assert_eq!(read(&mut chip, 0x0C00_0048), 100);
    assert!((2000..2100).contains(&read(&mut chip, 0x0C00_004C)), "20 clocks each, and a few refreshes");
}

#[test]
fn each_probe_reads_what_the_manual_says() {
    let (desk, manual) = (Desk::new(), include_str!("../../../../docs/counters.md"));
    for probe in gxsim_scenes::probes::ALL {
        let summary = desk.ok(&format!("run probe:{} --check", probe.name));
        let reading =
            summary.out.lines().find_map(|line| line.strip_prefix("performance counters: ")).unwrap();
        let row = manual.lines().find(|line| line.starts_with(&format!("| `{}`", probe.name))).unwrap();
        assert!(
            row.contains(&format!("| {reading} |")) && !summary.err.contains("warning"),
            "{}: {reading}",
            probe.name
        );
    }
    desk.refuses("run probe:none", &["fill, triangles"]);
}

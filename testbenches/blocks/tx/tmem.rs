//! TMEM's banks and their pins.

use std::collections::BTreeSet;

use arbitrary_int::{u2, u6, u14};
use gxsim_driver::TmemMonitor;
use gxsim_pipeline::Counters;
use gxsim_pipeline::tx::access::{Pass, TmemAccess};
use gxsim_pipeline::tx::tmem::{BankPins, Pins};

use crate::rig::*;

const UPPER: u32 = 0x8_0000;
const PRELOADED: TextureRegion = TextureRegion::preloaded(0, UPPER);

/// What one bank did in one clock.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Access {
    clock: Cycle,
    half: usize,
    bank: u32,
    address: u32,
    data: [u8; 2],
}

/// Every access for which the pin `enable` was high, in order.
fn accesses(waves: &Waves, enable: &str) -> Vec<Access> {
    let mut found = Vec::new();
    for (half, name) in ["lower", "upper"].into_iter().enumerate() {
        for bank in 0..16 {
            let pin = |pin: &str, clock| waves.at(&format!("{name}_{bank}_{pin}"), clock).unwrap();
            let clocks = waves.known(&format!("{name}_{bank}_address"));
            found.extend(clocks.into_iter().filter(|&clock| pin(enable, clock) == 1).map(|clock| Access {
                clock,
                half,
                bank,
                address: pin("address", clock) as u32,
                data: (pin("data", clock) as u16).to_be_bytes(),
            }));
        }
    }
    found.sort_by_key(|access| access.clock);
    found
}

#[test]
fn a_textures_samples_can_be_rebuilt_from_the_pins_alone() {
    for step in [2, 4, 8] {
        let mut gx = Builder::pixel_exact();
        let texture = gx.texture(&noise([32, 32]), TexelFormat::Rgba8);
        gx.preload_texture(&texture, PRELOADED).use_texture(&texture, TevMode::Replace);
        gx.load_texture_in(0, &texture, PRELOADED).rectangle(square(32 / step), WHITE);
        let waves = Waves::of(gx, "tx.filter.tmem");

        // Each pixel is the mean of four texels that no other uses.
        let mut sums = [[[0; 3]; 16]; 16];
        // Both triangles read the quads on the diagonal.
        let reads = accesses(&waves, "read").into_iter().map(|read| Access { clock: 0, ..read });
        let reads = BTreeSet::from_iter(reads);
        for Access { half, bank, address, data: [first, second], .. } in &reads {
            let (s, t) = (4 * (address % 8) + bank % 4, 4 * (address / 8) + bank / 4);
            let channels = if *half == 0 { [*second, 0, 0] } else { [0, *first, *second] };
            let sum = &mut sums[(t / step) as usize][(s / step) as usize];
            (0..3).for_each(|n| sum[n] += u32::from(channels[n]));
        }
        assert_eq!(reads.len() as u32, 2 * 4 * (32 / step).pow(2));
        for (x, y) in pixels(square(32 / step)) {
            let sample = sums[y as usize][x as usize].map(|sum| (sum / 4) as u8);
            assert_eq!(waves.run.pixel(x, y), sample, "({x}, {y}) at {step}:1");
        }
    }
}

#[test]
fn a_line_is_written_through_the_pins_a_share_of_the_banks_in_each_clock() {
    for (tmem_line_clocks, shares) in [(1, &[16][..]), (2, &[8, 8]), (3, &[5, 5, 6]), (8, &[2; 8])] {
        let mut gx = Builder::pixel_exact();
        let texture = Texture::new(gx.store(&Vec::from_iter(0..64)), [8, 8], TexelFormat::I8);
        gx.preload_texture(&texture, TextureRegion::preloaded(UPPER + 5 * 32, 0));
        let timing = Timing { tmem_line_clocks, ..Timing::DEFAULT };
        let writes = accesses(&Waves::with_timing(gx, "tx.filter.tmem", &timing), "write");

        let clocks = writes.chunk_by(|a, b| a.clock == b.clock);
        assert_eq!(Vec::from_iter(clocks.map(<[_]>::len)), shares.repeat(2));
        for (word, write) in (0..).zip(&writes) {
            assert_eq!((write.half, write.address, write.bank), (1, 5 + word / 16, word % 16));
            assert_eq!(write.data, [2 * word as u8, 2 * word as u8 + 1]);
        }
    }
}

/// The clocks for each quad of a preloaded, bilinear texture at so many texels a pixel, and the events.
fn preloaded(format: TexelFormat, region: TextureRegion, step: f32) -> (f64, Counters) {
    let run = draw(|gx| {
        let texture = gx.texture(&noise([128, 128]), format).with_wrap([Wrap::Repeat; 2]);
        gx.preload_texture(&texture, region).use_texture(&texture, TevMode::Replace);
        gx.load_texture_in(0, &texture, region).end_frame();
        mapped(gx, WIDE, [0.0; 2], [WIDE.width, WIDE.height].map(|side| side as f32 * step / 128.0));
    });
    let (clocks, counters) = run.frame(1);
    (clocks as f64 / counters.quads as f64, counters)
}

#[test]
fn a_quad_costs_a_clock_at_1_to_1_and_four_at_8_to_1() {
    use TexelFormat::*;
    for format in [I4, I8, Rgb565, Rgba8, Cmpr] {
        assert_rate(preloaded(format, PRELOADED, 1.0).0, 1.0);
        // The four pixels want the same places in four tiles.
        let (clocks, counters) = preloaded(format, PRELOADED, 8.0);
        assert_rate(clocks, 4.0);
        assert_eq!(
            [counters.tmem_bank_conflicts, counters.tmem_bank_waits],
            [1, 3].map(|n| n * counters.quads)
        );
    }
}

#[test]
fn the_two_sides_of_a_pass_compete_if_they_are_put_in_one_half() {
    let (clocks, counters) = preloaded(TexelFormat::Rgba8, TextureRegion::preloaded(0, 0x4_0000), 1.0);
    assert_rate(clocks, 2.0);
    assert_eq!(counters.tmem_bank_waits, counters.quads);
}

#[test]
fn a_quad_along_the_axes_at_up_to_two_texels_a_pixel_never_waits() {
    use TexelFormat::*;
    // An odd line, and a boundary of 128 KiB inside the first level.
    let regions =
        [TextureRegion::cache(0, UPPER, 0x8000), TextureRegion::preloaded(0x1_FFA0, UPPER + 0x2_0020)];
    let steps = [[2.0, 2.0], [-2.0, 1.0], [1.96875, -1.96875], [1.0, 1.0], [0.3, 1.7], [1.5, 2.0]];
    for format in [I4, I8, Ia4, Ia8, Rgb565, Rgb5A3, Rgba8, C4, C8, C14X2, Cmpr] {
        let run = draw(|gx| {
            let texels = gx.store(&Vec::from_iter((0..1 << 14).map(|n: u32| (n * n / 7) as u8 & 0x3F)));
            gx.load_palette(0, &Palette::new(texels, 256, PaletteFormat::Rgb565));
            let mut start = 0.0;
            for (size, wrap, levels) in [
                ([32, 32], Wrap::Repeat, 1),
                ([32, 32], Wrap::Repeat, 6),
                ([64, 8], Wrap::Mirror, 4),
                ([4, 16], Wrap::Repeat, 3),
                ([37, 11], Wrap::Clamp, 1),
            ] {
                let texture = Texture::new(texels, size, format).with_wrap([wrap; 2]).with_levels(levels);
                gx.use_texture(&texture, TevMode::Replace).preload_texture(&texture, regions[1]);
                // With mip levels, the step in the level that is chosen is under two however long it was.
                let scales = if levels > 1 { &[1.0, 1.3, 2.0, 3.0][..] } else { &[1.0] };
                for region in regions {
                    gx.load_texture_in(0, &texture, region);
                    for (scale, step) in scales.iter().flat_map(|&scale| steps.map(|step| (scale, step))) {
                        for _ in 0..4 / scales.len() {
                            start = (start + 2.25) % 16.0;
                            let from = size.map(|side| (start - 8.0) / side as f32);
                            let to = [0, 1].map(|n| from[n] + 24.0 * scale * step[n] / size[n] as f32);
                            mapped(gx, square(24), from, to);
                        }
                    }
                }
            }
        });
        assert!(run.counters().quads >= 240 * 144);
        assert_eq!(run.counters().tmem_bank_waits, 0, "{format:?}");
    }
}

#[test]
fn the_monitor_knows_each_breach_of_the_protocol() {
    let check = |bank: BankPins, taken: Option<&TmemAccess>| {
        let on = |bank| Pins {
            lower: std::array::from_fn(|n| if n == 0 { bank } else { BankPins::default() }),
            ..Pins::default()
        };
        let write = BankPins { read: false, write: true, address: Some(u14::new(0)), data: Some(7) };
        let mut monitor = TmemMonitor::default();
        monitor.check(&on(write), None).unwrap();
        monitor.check(&on(bank), taken).map_err(|(_, what)| what)
    };
    let read = BankPins { read: true, write: false, address: Some(u14::new(0)), data: Some(7) };
    // Each of its texels is in word 0.
    let pass = TmemAccess::Pass(Pass { sides: u2::new(1), to: u6::new(16), ..Pass::default() });
    assert_eq!(check(read, Some(&pass)), Ok(()));
    for (bank, breach) in [
        (BankPins { write: true, ..read }, "reads and writes"),
        (BankPins { address: None, ..read }, "no address"),
        (BankPins { data: Some(6), ..read }, "other data"),
        (BankPins { address: Some(u14::new(1)), ..read }, "was not read"),
    ] {
        assert!(check(bank, Some(&pass)).unwrap_err().contains(breach), "{breach}");
    }
}

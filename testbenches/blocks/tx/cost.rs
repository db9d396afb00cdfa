//! What a lookup costs.

use crate::rig::*;

/// The clocks for each quad, warm, when a pixel steps this many texels across and down a small texture.
/// Waits for TMEM's banks are left out.
fn filtered(format: TexelFormat, steps: [f32; 2], change: fn(Texture) -> Texture) -> f64 {
    let run = draw(|gx| {
        let texture = change(gx.mipmapped_texture(&noise([32, 32]), format));
        let texels = [steps[0] * WIDE.width as f32, steps[1] * WIDE.height as f32].map(|n| n as u32);
        gx.use_texture(&texture, TevMode::Replace).set_tex_coord_scale(0, Some(texels));
        gx.rectangle(WIDE, WHITE).end_frame().rectangle(WIDE, WHITE);
    });
    let (clocks, counters) = run.frame(1);
    (clocks - counters.tmem_bank_waits) as f64 / counters.quads as f64
}

#[test]
fn a_cold_texture_stalls_and_a_warm_one_does_not() {
    let run = draw(|gx| {
        let texture = gx.texture(&noise([128, 128]), TexelFormat::Rgba8);
        gx.use_texture(&texture, TevMode::Replace).end_frame();
        (0..2).for_each(|_| _ = gx.rectangle(square(128), WHITE).end_frame());
    });
    let ((cold, first), (warm, second)) = (run.frame(1), run.frame(2));
    assert_eq!([first.texture_cache_fills, second.texture_cache_fills], [128 * 128 * 4 / 32, 0]);
    assert_rate(warm as f64 / second.quads as f64, 1.0);
    assert!(cold >= warm + 2 * first.texture_cache_fills - 100, "{cold} clocks against {warm}");
}

#[test]
fn a_minified_texture_costs_more_without_mipmaps() {
    let minified = |filter| {
        let run = draw(|gx| {
            let texture =
                gx.mipmapped_texture(&noise([256, 256]), TexelFormat::Rgb565).with_mip_filter(filter);
            gx.use_texture(&texture, TevMode::Replace).end_frame().rectangle(square(64), WHITE);
        });
        run.frame(1)
    };
    let ((without, all), (with, few)) = (minified(MipFilter::None), minified(MipFilter::Linear));
    assert_eq!(few.texture_reads, 64 * 64 * 2 / 32);
    assert!(all.texture_reads >= 256 * 256 * 2 / 32);
    assert!(without > 4 * with, "{without} clocks against {with}");
}

#[test]
fn bilinear_and_trilinear_take_a_clock_and_trilinear_rgba8_takes_two() {
    assert_rate(filtered(TexelFormat::Rgba8, [1.0; 2], |map| map), 1.0);
    assert_rate(filtered(TexelFormat::Rgb565, [1.5; 2], |map| map), 1.0);
    assert_rate(filtered(TexelFormat::Rgba8, [1.5; 2], |map| map), 2.0);
}

#[test]
fn anisotropy_takes_up_to_two_or_four_samples_as_the_footprint_needs() {
    let four = |map: Texture| map.with_anisotropy(Anisotropy::Four);
    assert_rate(filtered(TexelFormat::I8, [12.0, 1.5], |map| map.with_anisotropy(Anisotropy::Two)), 2.0);
    assert_rate(filtered(TexelFormat::I8, [12.0, 1.5], four), 4.0);
    assert_rate(filtered(TexelFormat::I8, [1.5; 2], four), 1.0);
}

#[test]
fn an_indirect_stage_costs_a_texture_slot() {
    let cost = |direct: usize, indirect: usize| {
        clocks_per_quad(|gx| {
            let texture = flat(gx, RED);
            gx.use_texture(&texture, TevMode::Replace).set_tev_stage_count(direct);
            (0..direct).for_each(|n| _ = gx.set_tev_order(n, Some((0, 0)), RasterSource::Zero));
            gx.set_indirect_stage_count(indirect);
            if indirect > 0 {
                gx.set_tev_indirect(0, Indirect::offset(0, 0));
            }
        })
    };
    for (direct, indirect) in [(1, 0), (2, 0), (1, 1), (2, 1), (1, 2), (1, 4), (3, 3)] {
        assert_rate(cost(direct, indirect), (direct + indirect) as f64);
    }
}

#[test]
fn two_maps_that_meet_in_one_cache_evict_each_other() {
    let two_maps = |shared: bool| {
        let run = draw(|gx| {
            // Each is the size of the cache, so their texels fall on the same tags.
            let [first, second] = [0; 2].map(|_| gx.texture(&noise([128, 128]), TexelFormat::Rgb565));
            gx.use_texture(&first, TevMode::Replace).set_tev_stage_count(2);
            gx.load_texture_in(1, &second, TextureRegion::usual(&second, usize::from(!shared)));
            gx.set_tev_order(1, Some((0, 1)), RasterSource::Zero).set_tev_op(1, TevMode::Modulate);
            (0..2).for_each(|_| mapped(gx.end_frame(), square(32), [0.0; 2], [0.25; 2]));
        });
        run.frame(2)
    };
    let ((slow, shared), (quick, apart)) = (two_maps(true), two_maps(false));
    assert_eq!(apart.texture_cache_fills, 0);
    assert!(shared.texture_cache_evictions >= 2 * shared.quads);
    assert!(slow > 2 * quick, "{slow} clocks against {quick}");
}

#[test]
fn a_miss_on_one_line_evicts_all_16_of_its_tag() {
    let refills = |intrudes: bool| {
        let run = draw(|gx| {
            let [own, other] = [0; 2].map(|_| gx.texture(&noise([128, 128]), TexelFormat::Rgb565));
            gx.use_texture(&own, TevMode::Replace).rectangle(square(128), WHITE);
            if intrudes {
                mapped(gx.use_texture(&other, TevMode::Replace), QUAD, [66.0 / 128.0; 2], [66.0 / 128.0; 2]);
            }
            gx.end_frame().use_texture(&own, TevMode::Replace).rectangle(square(128), WHITE);
        });
        run.frame(1).1.texture_cache_fills
    };
    assert_eq!(refills(true), refills(false) + 16);
}

#[test]
fn a_quad_whose_own_texels_compete_for_a_tag_is_split_and_still_right() {
    let run = draw(|gx| {
        let texture = chart(gx, [256, 128]);
        // Rows 64 apart are 32 KiB apart in each half of the cache.
        mapped(gx.use_texture(&texture, TevMode::Replace), QUAD, [0.0; 2], [2.0 / 256.0, 1.0]);
    });
    assert!(run.counters().texture_cache_conflicts > 0);
    assert_eq!([run.pixel(1, 0), run.pixel(1, 1)], [chart_texel(1, 32), chart_texel(1, 96)].map(rgb));
}

#[test]
fn loads_run_at_16_bytes_a_clock_and_an_invalidate_at_4_tags() {
    let run = draw(|gx| {
        let texture = Texture::new(0, [256, 256], TexelFormat::I8);
        gx.end_frame().preload_texture(&texture, TextureRegion::preloaded(0, 0x8_0000));
        (0..8).fold(gx.end_frame(), |gx, _| gx.invalidate_textures());
    });
    assert_rate(run.frame(1).0 as f64, 65536.0 / 16.0);
    // 1 MiB has a tag for each 16 lines.
    assert_rate(run.frame(2).0 as f64, 8.0 * 2048.0 / 4.0);
}

//! Indirect texturing, and the examples of US 6,707,458 at their stated sizes.

use crate::rig::*;

type IndexMap = [[[u8; 2]; 4]; 4];

/// Makes map 0 the tiles and map 1 an index map of this side, with a texel of it for each tile.
fn set_up(gx: &mut Builder, tiles: &Texture, side: u32, tile: u32, index: impl Fn(usize, usize) -> [u8; 2]) {
    let image = Image::from_fn([side; 2], |x, y| {
        let [s, t] = index(x as usize, y as usize);
        [0, 0, t, s]
    });
    let map = gx.texture(&image, TexelFormat::Rgba8).with_point_sampling();
    gx.use_texture(tiles, TevMode::Replace).load_texture(1, &map).set_scissor(square(528));
    gx.set_indirect_stage_count(1).set_indirect_order(0, 0, 1).set_indirect_scale(0, [tile; 2]);
    gx.set_tex_coord_scale(0, Some([side * tile; 2]));
}

/// Every pixel of the result must be the texel at its own place in the tile that starts at `corner`.
fn assert_tiled(run: &Run, map: IndexMap, tile: u32, corner: impl Fn(u32) -> u32) {
    for (x, y) in pixels(square(4 * tile)) {
        let [s, t] = map[(y / tile) as usize][(x / tile) as usize].map(|index| corner(index.into()));
        assert_eq!(run.pixel(x, y), rgb(chart_texel(s + x % tile, t + y % tile)), "({x}, {y})");
    }
}

fn tile_by(map: IndexMap, tiles: [u32; 2], tile: u32, tiling: Tiling) -> Run {
    draw(|gx| {
        let tiles = chart(gx, tiles);
        set_up(gx, &tiles, 4, tile, |x, y| map[y][x]);
        gx.set_tev_tiling(0, 0, 0, tiling).rectangle(square(4 * tile), WHITE);
    })
}

#[test]
fn figure_20a_lays_a_4x4_map_over_2x2_tiles_of_128() {
    let map = [
        [[1, 1], [0, 1], [1, 1], [0, 0]],
        [[1, 0], [0, 0], [1, 0], [1, 1]],
        [[1, 1], [0, 1], [1, 1], [0, 1]],
        [[1, 0], [0, 0], [1, 0], [1, 0]],
    ];
    assert_tiled(&tile_by(map, [256, 256], 128, Tiling::new([128; 2])), map, 128, |index| 128 * index);
}

#[test]
fn figure_20b_chooses_from_one_row_of_tiles_of_64() {
    let indices = [[1, 3, 3, 1], [2, 2, 0, 0], [1, 3, 0, 0], [1, 1, 1, 3]];
    // The text lays the tiles along s, and the figure along t.
    let (along_s, along_t) = (indices.map(|row| row.map(|n| [n, 0])), indices.map(|row| row.map(|n| [0, n])));
    for (map, size) in [(along_s, [256, 64]), (along_t, [64, 256])] {
        assert_tiled(&tile_by(map, size, 64, Tiling::new([64; 2])), map, 64, |index| 64 * index);
    }
}

#[test]
fn figure_20c_uses_the_inner_16_texels_of_tiles_of_18() {
    let map: IndexMap = [
        [[37, 1], [19, 1], [19, 1], [55, 1]],
        [[19, 19], [1, 1], [1, 1], [19, 19]],
        [[19, 19], [1, 1], [1, 1], [19, 19]],
        [[37, 19], [19, 1], [19, 1], [55, 19]],
    ];
    let in_texels = Tiling::new([16; 2]).with_spacing([1; 2]);
    assert_tiled(&tile_by(map, [72, 36], 16, in_texels), map, 16, |offset| offset);
    let (numbers, spaced) =
        (map.map(|row| row.map(|at| at.map(|n| n / 18))), in_texels.with_spacing([18; 2]));
    assert_tiled(&tile_by(numbers, [72, 36], 16, spaced), numbers, 16, |index| 18 * index);
}

#[test]
fn figure_23_blends_layers_4_and_5_for_an_index_of_4_9() {
    const MAP: [[f64; 3]; 3] = [[3.5, 5.4, 7.3], [4.3, 6.6, 8.5], [4.9, 7.2, 9.9]];
    let layer =
        |n: u32, s: u32, t: u32| [19 * n, 100 * (n % 2) + s, 250 - 15 * n - t].map(|value| value as u8);
    let run = draw(|gx| {
        let stack = Image::from_fn([16, 13 * 16], |s, t| {
            let [red, green, blue] = layer(t / 16, s, t % 16);
            [red, green, blue, 255]
        });
        let stack = gx.texture(&stack, TexelFormat::Rgba8).with_point_sampling();
        set_up(gx, &stack, 3, 16, |x, y| [0, (16.0 * MAP[y][x]).round() as u8]);
        let lower = Tiling::new([16; 2]).with_format(OffsetFormat::Bits4);
        let upper = lower.with_bias([false, true, false]).with_bump_alpha(BumpAlpha::T);
        gx.set_tev_stage_count(2).set_tev_tiling(0, 0, 0, lower).set_tev_tiling(1, 0, 0, upper);
        use ColourInput::*;
        gx.set_tev_order(1, Some((0, 0)), RasterSource::BumpAlpha).set_tev_op(1, TevMode::PassColour);
        gx.set_tev_colour(1, [Prev, Texture, RasterAlpha, Zero], Combine::ADD).rectangle(square(48), WHITE);
    });
    for (x, y) in pixels(square(48)) {
        // The format has four fraction bits, so 4.9 is 4.875.
        let index = (16.0 * MAP[y as usize / 16][x as usize / 16]).round() / 16.0;
        let [lower, upper] = [0, 1].map(|n| layer(index as u32 + n, x % 16, y % 16).map(f64::from));
        for n in 0..3 {
            assert_near(run.pixel(x, y)[n], lower[n] + index.fract() * (upper[n] - lower[n]), 1.0, (x, y));
        }
    }
}

/// Where the last stage samples at pixel (40, 20), with an indirect texel of s = 0x94, t = 0x68 and u = 3.
fn moved(stages: &[Indirect], matrix: [[f32; 3]; 2], exponent: i32) -> [u8; 2] {
    let run = draw(|gx| {
        let (texture, offsets) = (chart(gx, [256, 64]), flat(gx, [0, 3, 0x68, 0x94]));
        gx.use_texture(&texture, TevMode::Replace).load_texture(1, &offsets).set_indirect_stage_count(4);
        gx.set_indirect_order(3, 0, 1)
            .set_indirect_matrix(2, matrix, exponent)
            .set_tev_stage_count(stages.len());
        for (n, &stage) in stages.iter().enumerate() {
            gx.set_tev_order(n, Some((0, 0)), RasterSource::Zero).set_tev_op(n, TevMode::Replace);
            gx.set_tev_indirect(n, stage);
        }
        gx.set_scissor(Rect::new(40, 20, 1, 1)).rectangle(Rect::new(0, 0, 256, 64), WHITE);
    });
    [run.shade()[0], run.shade()[1]]
}

#[test]
fn offsets_go_through_their_format_bias_matrix_wrap_and_sum() {
    let (offset, half) = (Indirect::offset(3, 2), [[0.5, 0.0, 0.0], [0.0, 0.5, 0.0]]);
    let by = |stage| moved(&[stage], half, 1);
    assert_eq!(by(offset), [40 + 148, (20 + 104) % 64]);
    assert_eq!(by(offset.with_bias([true, false, false]))[0], 40 + 148 - 128);
    assert_eq!(by(offset.with_format(OffsetFormat::Bits5)), [40 + 18, 20 + 13]);
    assert_eq!(by(offset.with_format(OffsetFormat::Bits4)), [40 + 9, 20 + 6]);
    let small = offset.with_format(OffsetFormat::Bits3);
    assert_eq!(by(small.with_bias([false, true, false])), [40 + 4, 20 + 3 + 1]);
    assert_eq!(by(small.with_wrap([IndirectWrap::To32, IndirectWrap::Zero])), [8 + 4, 3]);
    assert_eq!(moved(&[small, Indirect::REPEAT], half, 1), [40 + 4, 20 + 3]);
    assert_eq!(moved(&[offset], [[0.0, -0.125, 0.0], [0.0, 0.0, 0.5]], 1), [40 - 26, 20 + 3]);
    // (40.5, 20.5) times 1 + 148/256, and times 1 + 104/256.
    assert_eq!(moved(&[offset.with_kind(MatrixKind::DynamicS)], half, 0), [63, 32]);
    assert_eq!(moved(&[offset.with_kind(MatrixKind::DynamicT)], half, 0), [56, 28]);
}

#[test]
fn unmodified_lod_ignores_the_jump_that_a_move_makes() {
    let level = |unmodified| {
        let run = draw(|gx| {
            let levels = [0, 1, 2].map(|n| Image::from_fn([16 >> n; 2], |_, _| [n; 4]));
            let texture = gx.texture_levels(&levels, TexelFormat::I8);
            let wrapped = Indirect::DIRECT.with_wrap([IndirectWrap::Zero; 2]).with_unmodified_lod(unmodified);
            gx.use_texture(&texture, TevMode::Replace)
                .set_tev_indirect(0, wrapped)
                .rectangle(square(4), WHITE);
        });
        run.shade()[0]
    };
    assert_eq!([level(true), level(false)], [2, 0]);
}

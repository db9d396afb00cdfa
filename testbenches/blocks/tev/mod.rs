//! The texture environment (US 6,664,958).

mod depth;
mod operations;
mod stages;

use ColourInput::{Constant as Konst, Half, One, Prev, Raster, Reg0, Reg1, Reg2, Zero};

use crate::rig::*;

fn shade(set_up: impl FnOnce(&mut Builder)) -> Rgba {
    let run = draw(|gx| {
        set_up(gx);
        gx.rectangle(QUAD, [10, 20, 30, 40]);
    });
    run.shade()
}

#[test]
fn a_stage_takes_a_clock() {
    for stages in [1, 2, 5, 16] {
        let cost = clocks_per_quad(|gx| {
            (0..stages).for_each(|n| _ = gx.set_tev_order(n, None, RasterSource::Colour0));
            gx.set_tev_stage_count(stages);
        });
        assert_rate(cost, stages as f64);
    }
}

#[test]
fn sixteen_stages_recirculate_through_the_four_registers() {
    let colour = shade(|gx| {
        let registers = [TevRegister::Prev, TevRegister::Reg0, TevRegister::Reg1, TevRegister::Reg2];
        gx.set_tev_stage_count(16).set_tev_register(TevRegister::Prev, [1, 2, -300, 0]);
        for n in 0..16 {
            let sum = Combine::ADD.with_clamp(false).with_destination(registers[(n + 1) % 4]);
            gx.set_tev_order(n, None, RasterSource::Colour0);
            gx.set_tev_colour(n, [Raster, Zero, Zero, [Prev, Reg0, Reg1, Reg2][n % 4]], sum);
        }
    });
    // Green is 322, of which the pixel keeps the low eight bits.
    assert_eq!(rgb(colour), [161, 66, 180]);
}

#[test]
fn constants_are_eighths_colours_or_single_channels() {
    use Constant::{Eighths1, Eighths4, Eighths8, K2, K2Alpha, K2Blue, K2Green};
    for (constant, expected) in [
        (Eighths8, [255; 3]),
        (Eighths4, [128; 3]),
        (Eighths1, [32; 3]),
        (K2, [1, 2, 3]),
        (K2Blue, [3; 3]),
        (K2Alpha, [4; 3]),
    ] {
        let colour = shade(|gx| {
            gx.set_tev_constant(2, [1, 2, 3, 4]).select_tev_constants(0, constant, K2Green);
            gx.set_tev_colour(0, [Zero, Zero, Zero, Konst], Combine::ADD);
            gx.set_tev_alpha(
                0,
                [AlphaInput::Constant, AlphaInput::Zero, AlphaInput::Zero, AlphaInput::Zero],
                Combine::ADD,
            );
        });
        assert_eq!((rgb(colour), colour[3]), (expected, 2), "{constant:?}");
    }
}

#[test]
fn bias_comes_before_scale_and_the_clamp_after_both() {
    let red = |inputs, combine| shade(|gx| _ = gx.set_tev_colour(0, inputs, combine))[0];
    let halved = Combine::ADD.with_bias(TevBias::AddHalf).with_scale(TevScale::Half);
    assert_eq!(red([Raster, Zero, Zero, One], halved), 196);
    assert_eq!(red([Raster, Zero, Zero, Half], Combine::ADD.with_scale(TevScale::Two)), 255);
    assert_eq!(red([Half, Zero, Zero, Raster], Combine::SUBTRACT), 0);
}

#[test]
fn swap_tables_reorder_the_raster_colour_and_the_texel() {
    use Channel::*;
    for (mode, expected) in [(TevMode::PassColour, [40, 30, 10, 10]), (TevMode::Replace, [3; 4])] {
        let colour = shade(|gx| {
            let texture = flat(gx, [1, 2, 3, 4]);
            gx.use_texture(&texture, mode).set_tev_swap(0, 1, 2);
            gx.set_tev_swap_table(1, [Alpha, Blue, Red, Red]).set_tev_swap_table(2, [Blue; 4]);
        });
        assert_eq!(colour, expected);
    }
}

#[test]
fn comparisons_take_8_16_or_24_bits_or_each_channel() {
    use TevScale::*;
    // The raster colour, (10, 20, 30), against each of these.
    for (other, combine, width, expected) in [
        ([9, 99, 99], Combine::GREATER, One, [255; 3]),
        ([9, 21, 0], Combine::GREATER, Two, [0; 3]),
        ([99, 19, 99], Combine::GREATER, Two, [255; 3]),
        ([99, 99, 29], Combine::GREATER, Four, [255; 3]),
        ([9, 20, 31], Combine::GREATER, Half, [255, 0, 0]),
        ([10, 20, 31], Combine::EQUAL, Two, [255; 3]),
        ([10, 20, 31], Combine::EQUAL, Four, [0; 3]),
        ([9, 20, 31], Combine::EQUAL, Half, [0, 255, 0]),
    ] {
        let colour = shade(|gx| {
            gx.set_tev_register(TevRegister::Reg1, [other[0], other[1], other[2], 0]);
            gx.set_tev_colour(0, [Raster, Reg1, ColourInput::One, Zero], combine.with_scale(width));
        });
        assert_eq!(rgb(colour), expected, "{other:?} {width:?}");
    }
}

#[test]
fn the_alpha_test_joins_two_comparisons() {
    use AlphaLogic::*;
    for (logic, passing) in [(And, &[1][..]), (Or, &[0, 1, 2]), (Xor, &[0, 2]), (Xnor, &[1])] {
        let run = draw(|gx| {
            gx.set_alpha_compare((Compare::GreaterEqual, 100), logic, (Compare::Less, 101));
            (0..3).for_each(|x| _ = gx.rectangle(Rect::new(x, 0, 1, 1), [255, 0, 0, 99 + x as u8]));
        });
        assert_eq!(run.drawn(square(4)).iter().map(|at| at.0).collect::<Vec<_>>(), passing, "{logic:?}");
    }
}

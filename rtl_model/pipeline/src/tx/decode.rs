//! The texel decoders: from the bits in TMEM to 8-bit channels, sixteen texels at a time.

use gxsim_spec::enums::{PaletteFormat, TexelFormat};

use super::access::Pass;
use super::tmem::Raw;
use crate::lanes::{Halves, equal, field, field_to_byte, four, greater, lerp, mux};

/// Red, green, blue and alpha.
pub type Channels = [Halves; 4];

const OPAQUE: Halves = Halves::splat(255);

#[inline(always)]
pub fn decode(pass: &Pass, [word, second, code]: Raw) -> Channels {
    let (high, low) = (field(word, 8, 8), field(word, 0, 8));
    match word_format(pass) {
        TexelFormat::I4 => [field_to_byte(word, 0, 4); 4],
        TexelFormat::Ia4 => grey(field_to_byte(word, 0, 4), field_to_byte(word, 4, 4)),
        TexelFormat::Ia8 => grey(low, high),
        TexelFormat::Rgb565 => rgb565(word),
        TexelFormat::Rgb5A3 => rgb5a3(word),
        TexelFormat::Rgba8 => [low, field(second, 8, 8), field(second, 0, 8), high],
        TexelFormat::Cmpr => cmpr(word, second, code),
        _ => [word; 4],
    }
}

/// The format of what was read, which for a colour index is its palette's.
#[inline(always)]
fn word_format(pass: &Pass) -> TexelFormat {
    if !pass.is_indexed() {
        return pass.format;
    }
    match pass.palette_format {
        PaletteFormat::Ia8 => TexelFormat::Ia8,
        PaletteFormat::Rgb565 => TexelFormat::Rgb565,
        PaletteFormat::Rgb5A3 => TexelFormat::Rgb5A3,
    }
}

#[inline(always)]
fn grey(intensity: Halves, alpha: Halves) -> Channels {
    [intensity, intensity, intensity, alpha]
}

#[inline(always)]
fn rgb565(word: Halves) -> Channels {
    [field_to_byte(word, 11, 5), field_to_byte(word, 5, 6), field_to_byte(word, 0, 5), OPAQUE]
}

#[inline(always)]
fn rgb5a3(word: Halves) -> Channels {
    let opaque = equal(field(word, 15, 1), Halves::splat(1));
    [
        mux(opaque, field_to_byte(word, 10, 5), field_to_byte(word, 8, 4)),
        mux(opaque, field_to_byte(word, 5, 5), field_to_byte(word, 4, 4)),
        mux(opaque, field_to_byte(word, 0, 5), field_to_byte(word, 0, 4)),
        mux(opaque, OPAQUE, field_to_byte(word, 12, 3)),
    ]
}

/// Codes 0 and 1 are the block's colours. If the first is the greater, 2 and 3 lie between them. If
/// not, both are their mean, and 3 is transparent.
#[inline(always)]
fn cmpr(first: Halves, second: Halves, code: Halves) -> Channels {
    let eighths = Halves::splat;
    let [is_2, is_3] = [equal(code, Halves::splat(2)), equal(code, Halves::splat(3))];
    let four_colours = greater(first, second);
    let between = mux(four_colours, mux(is_2, eighths(3), eighths(5)), eighths(4));
    let weight = mux(greater(code, Halves::splat(1)), between, code << 3);
    let (first, second) = (rgb565(first), rgb565(second));
    let [red, green, blue, _] = four!(|n| lerp(first[n], second[n], weight, 3) >> 3);
    [red, green, blue, (four_colours | !is_3) & OPAQUE]
}

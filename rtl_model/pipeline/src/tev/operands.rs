//! What a TEV stage can read, and the muxes in front of it.
//!
//! Every value is a row: one channel of the quad's four pixels. The input selects and the swap tables
//! then come down to the number of a row for each operand and channel.

use gxsim_spec::bp::{TevAlpha, TevColour, TevSelect};
use gxsim_spec::enums::{AlphaInput, ColourInput, Constant, RasterSource};
use gxsim_spec::tables::EIGHTHS;
use gxsim_spec::transactions::Rgba;

use crate::lanes::{Row, four, unpack_rows};

/// The channel that a stage's alpha half works on. Its colour half has the three before.
pub const ALPHA: usize = 3;

/// Where things are among the rows. A colour is four: red, green, blue, alpha.
mod row {
    pub const REGISTERS: usize = 0;
    pub const TEXEL: usize = 16;
    pub const RASTER: usize = 20;
    pub const BUMP: usize = 28;
    pub const BUMP_NORMALISED: usize = 29;
    pub const ZERO: usize = 30;
    /// From one down to an eighth.
    pub const EIGHTHS: usize = 32;
    pub const CONSTANTS: usize = 48;
}

/// The row of each channel of a colour.
pub type Select = [u8; 4];

/// The values. There are more rows than are used, so that any byte is a row's number.
#[derive(Clone)]
pub struct Operands {
    rows: [Row; 256],
    /// The registers as the program wrote them, which each quad starts from.
    initial: [Row; 16],
}

impl Default for Operands {
    fn default() -> Self {
        let mut rows = [Row::default(); 256];
        for (row, eighths) in rows[row::EIGHTHS..].iter_mut().zip(EIGHTHS) {
            *row = [eighths.into(); 4];
        }
        Self { rows, initial: Default::default() }
    }
}

impl Operands {
    #[inline(always)]
    pub fn read(&self, select: &Select) -> [Row; 4] {
        four!(|channel| self.rows[usize::from(select[channel])])
    }

    #[inline(always)]
    pub fn write(&mut self, select: &Select, colour: [Row; 4]) {
        for channel in 0..4 {
            self.rows[usize::from(select[channel])] = colour[channel];
        }
    }

    /// A channel of a register, as the last stage left it.
    pub fn register(&self, n: usize, channel: usize) -> Row {
        self.rows[row::REGISTERS + 4 * n + channel]
    }

    /// A channel of a register, as the program wrote it.
    pub fn initial(&self, n: usize, channel: usize) -> i16 {
        self.initial[4 * n + channel][0]
    }

    pub fn constant(&self, n: usize, channel: usize) -> i16 {
        self.rows[row::CONSTANTS + 4 * n + channel][0]
    }

    pub fn set_register(&mut self, n: usize, channel: usize, value: i16) {
        self.initial[4 * n + channel] = [value; 4];
    }

    pub fn set_constant(&mut self, n: usize, channel: usize, value: u8) {
        self.rows[row::CONSTANTS + 4 * n + channel] = [value.into(); 4];
    }

    /// Resets the registers and the texel, and takes a quad's two raster colours.
    #[inline(always)]
    pub fn start_quad(&mut self, raster: &[[Rgba; 4]; 2]) {
        self.rows[row::REGISTERS..][..16].copy_from_slice(&self.initial);
        self.rows[row::TEXEL..][..4].fill(Row::default());
        self.load(row::RASTER, raster[0]);
        self.load(row::RASTER + 4, raster[1]);
    }

    #[inline(always)]
    pub fn load_texel(&mut self, texel: [Rgba; 4]) {
        self.load(row::TEXEL, texel);
    }

    /// The last texel, before any swap table.
    #[inline(always)]
    pub fn texel(&self) -> [Row; 4] {
        four!(|channel| self.rows[row::TEXEL + channel])
    }

    /// A bump alpha has 5 bits at most. Normalised, its top ones are repeated below.
    #[inline(always)]
    pub fn load_bump_alpha(&mut self, alpha: [u8; 4]) {
        self.rows[row::BUMP] = four!(|p| alpha[p].into());
        self.rows[row::BUMP_NORMALISED] = four!(|p| (alpha[p] | alpha[p] >> 5).into());
    }

    #[inline(always)]
    fn load(&mut self, first: usize, colours: [Rgba; 4]) {
        self.rows[first..][..4].copy_from_slice(&unpack_rows(colours));
    }
}

/// One stage's muxes.
#[derive(Clone, Copy, Default)]
pub struct Selects {
    /// a, b, c and d.
    pub inputs: [Select; 4],
    pub destination: Select,
    pub uses_bump: bool,
}

impl Selects {
    /// Whether each of a, b, c and d is zero in all its channels.
    pub fn zeros(&self) -> [bool; 4] {
        self.inputs.map(|select| select == [row::ZERO as u8; 4])
    }

    pub fn new(
        number: usize,
        colour: TevColour,
        alpha: TevAlpha,
        raster: RasterSource,
        selects: &[TevSelect; 8],
    ) -> Self {
        let swapped = |first: usize, table: u32| {
            four!(|n| first + selects[2 * table as usize + n / 2].swap(n % 2) as usize)
        };
        let texel = swapped(row::TEXEL, alpha.texture_swap());
        let raster = match raster {
            RasterSource::Colour0 | RasterSource::Colour1 => {
                swapped(row::RASTER + 4 * raster as usize, alpha.raster_swap())
            }
            RasterSource::BumpAlpha => [row::BUMP; 4],
            RasterSource::BumpAlphaNormalised => [row::BUMP_NORMALISED; 4],
            RasterSource::Zero => [row::ZERO; 4],
        };
        let select = selects[number / 2];
        // The first twelve colour inputs are pairs: a colour, then its alpha.
        let colours = |n: usize| {
            if n < 4 { four!(|channel| row::REGISTERS + 4 * n + channel) } else { [texel, raster][n - 4] }
        };
        let colour_row = |input: ColourInput, channel: usize| match input {
            ColourInput::One => row::EIGHTHS,
            ColourInput::Half => row::EIGHTHS + 4,
            ColourInput::Constant => constant_row(select.colour(number % 2), channel),
            ColourInput::Zero => row::ZERO,
            pair => colours(pair as usize / 2)[if pair as usize % 2 == 1 { ALPHA } else { channel }],
        };
        let alpha_row = |input: AlphaInput| match input {
            AlphaInput::Constant => constant_row(select.alpha(number % 2), ALPHA),
            AlphaInput::Zero => row::ZERO,
            other => colours(other as usize)[ALPHA],
        };
        let inputs = [
            (colour.a(), alpha.a()),
            (colour.b(), alpha.b()),
            (colour.c(), alpha.c()),
            (colour.d(), alpha.d()),
        ];

        let destination = |n: usize| if n == ALPHA { alpha.destination() } else { colour.destination() };
        Self {
            inputs: inputs.map(|(colour, alpha)| {
                four!(|n| if n == ALPHA { alpha_row(alpha) } else { colour_row(colour, n) } as u8)
            }),
            destination: four!(|n| (row::REGISTERS + 4 * destination(n) as usize + n) as u8),
            uses_bump: [row::BUMP, row::BUMP_NORMALISED].contains(&raster[0]),
        }
    }
}

/// The codes are eight fractions, four that are reserved, the four constants' colours, and then their
/// reds, greens, blues and alphas.
fn constant_row(constant: Constant, channel: usize) -> usize {
    match constant as usize {
        n @ 0..8 => row::EIGHTHS + n,
        n @ 12..16 if channel != ALPHA => row::CONSTANTS + 4 * (n - 12) + channel,
        n @ 16.. => row::CONSTANTS + 4 * (n % 4) + (n - 16) / 4,
        _ => row::ZERO,
    }
}

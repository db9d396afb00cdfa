//! One TEV stage, decoded, and its arithmetic.
//!
//! Every value that a stage can read is a row: one channel of the quad's four pixels. The input
//! selects and the swap tables then come down to the number of a row for each operand and channel.

use gxsim_spec::bp::{TevAlpha, TevColour, TevSelect};
use gxsim_spec::enums::{AlphaInput, ColourInput, Constant, RasterSource, TevBias, TevScale};
use gxsim_spec::tables::EIGHTHS;
use wide::{i16x8, u16x8, u64x2};

use crate::lanes::four;

pub type Row = [i16; 4];
/// More than are used, so that any byte is a row's number.
pub type Rows = [Row; 256];

/// Where things are among the rows. A colour is four: red, green, blue, alpha.
pub mod row {
    pub const REGISTERS: usize = 0;
    pub const TEXEL: usize = 16;
    pub const RASTER: usize = 20;
    pub const BUMP: usize = 28;
    pub const BUMP_NORMALISED: usize = 29;
    pub const ZERO: usize = 30;
    pub const EIGHTHS: usize = 32;
    pub const CONSTANTS: usize = 48;
}

pub fn fixed_rows() -> Rows {
    let mut rows = [[0; 4]; 256];
    (0..8).for_each(|n| rows[row::EIGHTHS + n] = [EIGHTHS[n].into(); 4]);
    rows
}

/// What the colour and the alpha half of a stage have in common.
#[derive(Clone, Copy, Default)]
struct Operation {
    bias: TevBias,
    subtract: bool,
    clamp: bool,
    scale: TevScale,
}

/// The controls of two channels' lanes.
#[derive(Clone, Copy, Default)]
struct Lanes {
    round: u16x8,
    /// Multiplying by this and keeping the top half shifts the mix left by the scale and right by 8.
    mix_scale: u16x8,
    scale: i16x8,
    bias: i16x8,
    negate: i16x8,
    halve: i16x8,
    low: i16x8,
    high: i16x8,
}

impl Lanes {
    fn new(channels: [Operation; 2]) -> Self {
        let each = |control: fn(Operation, u32) -> i16| {
            let control = |op: Operation| control(op, op.scale as u32 % 3);
            bytemuck::cast::<_, i16x8>([[control(channels[0]); 4], [control(channels[1]); 4]])
        };
        Self {
            round: bytemuck::cast(each(|op, n| {
                (i16::from(op.scale != TevScale::Half) * (128 - i16::from(op.subtract))) >> n
            })),
            mix_scale: bytemuck::cast(each(|_, n| 256 << n)),
            scale: each(|_, n| 1 << n),
            bias: each(|op, _| [0, 128, -128, 0][op.bias as usize]),
            negate: each(|op, _| -i16::from(op.subtract)),
            halve: each(|op, _| -i16::from(op.scale == TevScale::Half)),
            low: each(|op, _| if op.clamp { 0 } else { -1024 }),
            high: each(|op, _| if op.clamp { 255 } else { 1023 }),
        }
    }

    /// The mix is at most 255 x 256, so it and its rounding fit 16 unsigned bits.
    #[inline(always)]
    fn combine(&self, [a, b, c, d]: [i16x8; 4]) -> i16x8 {
        let byte = |value: i16x8| bytemuck::cast::<_, u16x8>(value) & u16x8::splat(255);
        let weight = byte(c) + (byte(c) >> 7_u32);
        let mix = byte(a) * (u16x8::splat(256) - weight) + byte(b) * weight + self.round;
        let mix: i16x8 = bytemuck::cast(mix.mul_keep_high(self.mix_scale));
        let sum = (d + self.bias) * self.scale + ((mix ^ self.negate) - self.negate);
        self.halve.select(sum >> 1_u32, sum)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Stage {
    /// The row of a, b, c and d for each channel.
    operands: [[u8; 4]; 4],
    /// The row that each channel's result goes to.
    results: [u8; 4],
    /// The row of each channel of the swapped texel.
    pub texel: [u8; 4],
    /// Colour, then alpha.
    operations: [Operation; 2],
    /// Red and green, then blue and alpha.
    lanes: [Lanes; 2],
    compares: bool,
    pub uses_bump: bool,
}

impl Stage {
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
            pair => colours(pair as usize / 2)[if pair as usize % 2 == 1 { 3 } else { channel }],
        };
        let alpha_row = |input: AlphaInput| match input {
            AlphaInput::Constant => constant_row(select.alpha(number % 2), 3),
            AlphaInput::Zero => row::ZERO,
            other => colours(other as usize)[3],
        };
        let inputs = [
            (colour.a(), alpha.a()),
            (colour.b(), alpha.b()),
            (colour.c(), alpha.c()),
            (colour.d(), alpha.d()),
        ];
        let rgb = Operation {
            bias: colour.bias(),
            subtract: colour.subtract(),
            clamp: colour.clamp(),
            scale: colour.scale(),
        };
        let a = Operation {
            bias: alpha.bias(),
            subtract: alpha.subtract(),
            clamp: alpha.clamp(),
            scale: alpha.scale(),
        };
        let destination = |n: usize| if n < 3 { colour.destination() } else { alpha.destination() };
        Self {
            operands: inputs.map(|(colour, alpha)| {
                four!(|n| if n < 3 { colour_row(colour, n) } else { alpha_row(alpha) } as u8)
            }),
            results: four!(|n| (row::REGISTERS + 4 * destination(n) as usize + n) as u8),
            texel: texel.map(|row| row as u8),
            operations: [rgb, a],
            lanes: [Lanes::new([rgb, rgb]), Lanes::new([rgb, a])],
            uses_bump: [row::BUMP, row::BUMP_NORMALISED].contains(&raster[0]),
            compares: rgb.bias == TevBias::Compare || a.bias == TevBias::Compare,
        }
    }

    /// Runs the stage on a quad, stores its results, and gives them.
    #[inline(always)]
    pub fn run(&self, rows: &mut Rows) -> [Row; 4] {
        let bits = |operand: usize, channel: usize| {
            bytemuck::cast::<_, u64>(rows[usize::from(self.operands[operand][channel])])
        };
        let pairs = four!(|n| [
            u64x2::from_array([bits(n, 0), bits(n, 1)]),
            u64x2::from_array([bits(n, 2), bits(n, 3)])
        ]);
        let mut sums = [
            self.lanes[0].combine(four!(|n| bytemuck::cast(pairs[n][0]))),
            self.lanes[1].combine(four!(|n| bytemuck::cast(pairs[n][1]))),
        ];
        if self.compares {
            sums = bytemuck::cast(self.compare(rows, bytemuck::cast(sums)));
        }
        let limited = |n: usize| sums[n].max(self.lanes[n].low).min(self.lanes[n].high);
        let results: [Row; 4] = bytemuck::cast([limited(0), limited(1)]);
        (0..4).for_each(|channel| rows[usize::from(self.results[channel])] = results[channel]);
        results
    }

    /// Replaces the sums of the channels that compare.
    #[inline(never)]
    fn compare(&self, rows: &Rows, sums: [Row; 4]) -> [Row; 4] {
        let [a, b, c, d] = &self.operands.map(|operand| operand.map(|row| rows[usize::from(row)]));
        four!(|channel| {
            let op = self.operations[channel / 3];
            let compared = if op.scale == TevScale::Half { channel..=channel } else { 0..=op.scale as usize };
            let number = |operand: &[Row; 4], p: usize| {
                compared.clone().rev().fold(0, |number, n| number << 8 | i32::from(operand[n][p] & 255))
            };
            let holds = |p: usize| {
                if op.subtract { number(a, p) == number(b, p) } else { number(a, p) > number(b, p) }
            };
            match op.bias {
                TevBias::Compare => four!(|p| d[channel][p] + (c[channel][p] & 255) * i16::from(holds(p))),
                _ => sums[channel],
            }
        })
    }
}

fn constant_row(constant: Constant, channel: usize) -> usize {
    match constant as usize {
        n @ 0..8 => row::EIGHTHS + n,
        n @ 12..16 if channel < 3 => row::CONSTANTS + 4 * (n - 12) + channel,
        n @ 16.. => row::CONSTANTS + 4 * (n % 4) + (n - 16) / 4,
        _ => row::ZERO,
    }
}

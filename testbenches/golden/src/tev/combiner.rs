//! The TEV's stages: what each reads and where its result goes.

use std::array::from_fn;

use gxsim_spec::bp;
use gxsim_spec::enums::{AlphaInput, ColourInput, RasterSource};
use gxsim_spec::transactions::Texels;

use super::TevRegisters;
use super::operation::{Inputs, Operation, Pixels};
use crate::colour::Colour;

/// What a stage can read, as rows of red, green, blue and alpha. The first four rows are the registers.
type Operands = [[Pixels; 4]; 8];
const TEXEL: usize = 4;
const RASTER: usize = 5;
const CONSTANT: usize = 6;
/// The row of 255, 128 and 0.
const FIXED: usize = 7;
const ALPHA: usize = 3;

/// The row and channel of an operand.
type Source = (usize, usize);

fn colour_source(input: ColourInput, channel: usize) -> Source {
    match input {
        ColourInput::One => (FIXED, 0),
        ColourInput::Half => (FIXED, 1),
        ColourInput::Zero => (FIXED, 2),
        ColourInput::Constant => (CONSTANT, channel),
        // The rest come in pairs, in the order of the rows: a colour, then its alpha.
        _ => (input as usize / 2, if input as usize % 2 == 1 { ALPHA } else { channel }),
    }
}

fn alpha_source(input: AlphaInput) -> Source {
    if input == AlphaInput::Zero { (FIXED, 2) } else { (input as usize, ALPHA) }
}

struct Stage {
    textured: bool,
    raster: RasterSource,
    constant: [Pixels; 4],
    /// The channel that each channel of the texel comes from.
    texel_swap: [usize; 4],
    raster_swap: [usize; 4],
    /// The sources of a, b, c and d for each channel.
    sources: [[Source; 4]; 4],
    colour: Operation,
    alpha: Operation,
    colour_destination: usize,
    alpha_destination: usize,
}

#[inline(always)]
fn swapped(colours: [Colour; 4], table: [usize; 4]) -> [Pixels; 4] {
    let words = colours.map(i32::from_le_bytes);
    table.map(|channel| words.map(|word| word >> (8 * channel) & 255))
}

/// The low byte of each channel, pixel by pixel.
#[inline(always)]
fn colours([red, green, blue, alpha]: [Pixels; 4]) -> [Colour; 4] {
    from_fn(|p| (red[p] & 255 | (green[p] & 255) << 8 | (blue[p] & 255) << 16 | alpha[p] << 24).to_le_bytes())
}

impl Stage {
    fn new(bp: &bp::All, registers: &TevRegisters, n: usize) -> Self {
        let (colour, alpha) = (bp.tev_colour[n], bp.tev_alpha[n]);
        let (order, select) = (bp.tev_order[n / 2], bp.tev_select[n / 2]);
        let swap = |table: u32| from_fn(|n| bp.tev_select[2 * table as usize + n / 2].swap(n % 2) as usize);
        let mut constant = registers.constant(select.colour(n % 2));
        constant[ALPHA] = registers.constant(select.alpha(n % 2))[ALPHA];
        Self {
            textured: order.textured(n % 2),
            raster: order.raster(n % 2),
            constant: constant.map(|channel| [channel.into(); 4]),
            texel_swap: swap(alpha.texture_swap()),
            raster_swap: swap(alpha.raster_swap()),
            sources: from_fn(|channel| match channel {
                ALPHA => [alpha.a(), alpha.b(), alpha.c(), alpha.d()].map(alpha_source),
                _ => [colour.a(), colour.b(), colour.c(), colour.d()]
                    .map(|input| colour_source(input, channel)),
            }),
            colour: Operation::new(colour.bias(), colour.subtract(), colour.scale(), colour.clamp()),
            alpha: Operation::new(alpha.bias(), alpha.subtract(), alpha.scale(), alpha.clamp()),
            colour_destination: colour.destination() as usize,
            alpha_destination: alpha.destination() as usize,
        }
    }

    /// Runs the stage, and returns its result.
    #[inline(always)]
    fn run(&self, operands: &mut Operands, texels: [Colour; 4], rasterised: [Colour; 4]) -> [Pixels; 4] {
        operands[TEXEL] = swapped(texels, self.texel_swap);
        operands[RASTER] = swapped(rasterised, self.raster_swap);
        operands[CONSTANT] = self.constant;
        let read = |(row, channel): Source| operands[row % 8][channel % 4];
        let byte = |source| read(source).map(|operand| operand & 255);
        let mut inputs = [Inputs::default(); 4];
        for (inputs, [a, b, c, d]) in inputs.iter_mut().zip(self.sources) {
            *inputs = [byte(a), byte(b), byte(c), read(d)];
        }
        let mut result = [Pixels::default(); 4];
        for (channel, result) in result.iter_mut().enumerate() {
            let (operation, destination) = match channel {
                ALPHA => (&self.alpha, self.alpha_destination),
                _ => (&self.colour, self.colour_destination),
            };
            *result = operation.result(&inputs, channel);
            operands[destination][channel] = *result;
        }
        result
    }
}

pub struct Combiner {
    stages: Vec<Stage>,
    /// The operands before the first stage.
    initial: Operands,
}

impl Combiner {
    pub fn new(bp: &bp::All, registers: &TevRegisters) -> Self {
        let mut initial = Operands::default();
        initial[..4].copy_from_slice(&registers.colours.map(|colour| colour.map(|channel| [channel; 4])));
        initial[FIXED] = [[255; 4], [128; 4], [0; 4], [0; 4]];
        let stages = (0..=bp.gen_mode.last_stage() as usize).map(|n| Stage::new(bp, registers, n)).collect();
        Self { stages, initial }
    }

    /// Each pixel's colour and its last stage's swapped texel, from a quad's two rasterised colours and
    /// each stage's texels.
    pub fn run(&self, rasterised: &[[Colour; 4]; 2], texels: &[Texels; 16]) -> ([Colour; 4], [Colour; 4]) {
        let (mut operands, mut texel, mut result) = (self.initial, [[0; 4]; 4], [[0; 4]; 4]);
        for (stage, texels) in self.stages.iter().zip(texels) {
            if stage.textured {
                texel = texels.texel.map(|texel| texel.channels());
            }
            let raster = match stage.raster {
                RasterSource::Colour0 => rasterised[0],
                RasterSource::Colour1 => rasterised[1],
                RasterSource::BumpAlpha => texels.bump_alpha.map(|bump| [bump; 4]),
                RasterSource::BumpAlphaNormalised => texels.bump_alpha.map(|bump| [bump | bump >> 5; 4]),
                RasterSource::Zero => [[0; 4]; 4],
            };
            result = stage.run(&mut operands, texel, raster);
        }
        (colours(result), colours(operands[TEXEL]))
    }
}

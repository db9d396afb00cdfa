//! The TEV's stages at one pixel: what each reads and where its result goes.

use gxsim_spec::bp;
use gxsim_spec::enums::{AlphaInput, Channel, ColourInput, RasterSource, TevRegister};
use gxsim_spec::transactions::Texels;

use super::operation::{Inputs, Operation};
use super::registers::{TevColour, TevRegisters};
use crate::colour::{ALPHA, BLUE, Colour, GREEN, RED};
use crate::quad::PIXELS;

/// One pixel on its way through the stages.
#[derive(Clone, Copy)]
pub struct Pixel {
    registers: [TevColour; 4],
    /// The texel of the last stage that was textured, before any swap.
    pub texel: Colour,
    /// The low 8 bits of the last stage's results.
    pub colour: Colour,
}

/// What one stage can read.
struct Operands<'a> {
    registers: &'a [TevColour; 4],
    texel: Colour,
    raster: Colour,
    constant: Colour,
}

impl Operands<'_> {
    fn register(&self, register: TevRegister) -> TevColour {
        self.registers[register as usize]
    }

    /// Red, green and blue.
    fn colour(&self, input: ColourInput) -> [i32; 3] {
        let rgb = |[red, green, blue, _]: TevColour| [red, green, blue];
        match input {
            ColourInput::Prev => rgb(self.register(TevRegister::Prev)),
            ColourInput::Reg0 => rgb(self.register(TevRegister::Reg0)),
            ColourInput::Reg1 => rgb(self.register(TevRegister::Reg1)),
            ColourInput::Reg2 => rgb(self.register(TevRegister::Reg2)),
            ColourInput::Texture => rgb(self.texel.map(i32::from)),
            ColourInput::Raster => rgb(self.raster.map(i32::from)),
            ColourInput::Constant => rgb(self.constant.map(i32::from)),
            ColourInput::PrevAlpha => [self.register(TevRegister::Prev)[ALPHA]; 3],
            ColourInput::Reg0Alpha => [self.register(TevRegister::Reg0)[ALPHA]; 3],
            ColourInput::Reg1Alpha => [self.register(TevRegister::Reg1)[ALPHA]; 3],
            ColourInput::Reg2Alpha => [self.register(TevRegister::Reg2)[ALPHA]; 3],
            ColourInput::TextureAlpha => [self.texel[ALPHA].into(); 3],
            ColourInput::RasterAlpha => [self.raster[ALPHA].into(); 3],
            ColourInput::One => [255; 3],
            ColourInput::Half => [128; 3],
            ColourInput::Zero => [0; 3],
        }
    }

    fn alpha(&self, input: AlphaInput) -> i32 {
        match input {
            AlphaInput::Prev => self.register(TevRegister::Prev)[ALPHA],
            AlphaInput::Reg0 => self.register(TevRegister::Reg0)[ALPHA],
            AlphaInput::Reg1 => self.register(TevRegister::Reg1)[ALPHA],
            AlphaInput::Reg2 => self.register(TevRegister::Reg2)[ALPHA],
            AlphaInput::Texture => self.texel[ALPHA].into(),
            AlphaInput::Raster => self.raster[ALPHA].into(),
            AlphaInput::Constant => self.constant[ALPHA].into(),
            AlphaInput::Zero => 0,
        }
    }

    /// The inputs that a stage selects, for each channel.
    fn select(&self, colour: bp::TevColour, alpha: bp::TevAlpha) -> [Inputs; 4] {
        let a = self.colour(colour.a());
        let b = self.colour(colour.b());
        let c = self.colour(colour.c());
        let d = self.colour(colour.d());
        let channel = |n: usize| Inputs::new(a[n], b[n], c[n], d[n]);
        let alpha = Inputs::new(
            self.alpha(alpha.a()),
            self.alpha(alpha.b()),
            self.alpha(alpha.c()),
            self.alpha(alpha.d()),
        );
        [channel(RED), channel(GREEN), channel(BLUE), alpha]
    }
}

/// One of the four swap tables, each of which is spread over two registers.
fn swap_table(bp: &bp::All, table: u32) -> [Channel; 4] {
    let red_green = bp.tev_select[2 * table as usize];
    let blue_alpha = bp.tev_select[2 * table as usize + 1];
    [red_green.swap(0), red_green.swap(1), blue_alpha.swap(0), blue_alpha.swap(1)]
}

fn swap(table: [Channel; 4], colour: Colour) -> Colour {
    let [red, green, blue, alpha] = colour;
    table.map(|source| match source {
        Channel::Red => red,
        Channel::Green => green,
        Channel::Blue => blue,
        Channel::Alpha => alpha,
    })
}

fn raster_colour(source: RasterSource, rasterised: [Colour; 2], bump_alpha: u8) -> Colour {
    match source {
        RasterSource::Colour0 => rasterised[0],
        RasterSource::Colour1 => rasterised[1],
        RasterSource::BumpAlpha => [bump_alpha; 4],
        RasterSource::BumpAlphaNormalised => [bump_alpha | bump_alpha >> 5; 4],
        RasterSource::Zero => [0; 4],
    }
}

/// Runs every stage on each pixel of a quad.
pub fn combine(
    bp: &bp::All,
    programmed: &TevRegisters,
    rasterised: [[Colour; 2]; PIXELS],
    texels: &[Texels],
) -> [Pixel; PIXELS] {
    let fresh = Pixel { registers: programmed.colours, texel: [0; 4], colour: [0; 4] };
    let mut pixels = [fresh; PIXELS];
    for (stage, lookup) in texels.iter().enumerate() {
        let colour = bp.tev_colour[stage];
        let alpha = bp.tev_alpha[stage];
        let texel_swap = swap_table(bp, alpha.texture_swap());
        let raster_swap = swap_table(bp, alpha.raster_swap());
        // Two stages share each of these registers.
        let order = bp.tev_order[stage / 2];
        let select = bp.tev_select[stage / 2];
        let textured = order.textured(stage % 2);
        let raster = order.raster(stage % 2);
        let constant = programmed.constant(select.colour(stage % 2), select.alpha(stage % 2));

        for (p, pixel) in pixels.iter_mut().enumerate() {
            if textured {
                pixel.texel = lookup.texel[p].channels();
            }
            let operands = Operands {
                registers: &pixel.registers,
                texel: swap(texel_swap, pixel.texel),
                raster: swap(raster_swap, raster_colour(raster, rasterised[p], lookup.bump_alpha[p])),
                constant,
            };
            let inputs = operands.select(colour, alpha);
            let [red, green, blue] = Operation::of_colour(colour).results(&inputs, [RED, GREEN, BLUE]);
            let [opacity] = Operation::of_alpha(alpha).results(&inputs, [ALPHA]);

            pixel.registers[colour.destination() as usize][..ALPHA].copy_from_slice(&[red, green, blue]);
            pixel.registers[alpha.destination() as usize][ALPHA] = opacity;
            pixel.colour = [red as u8, green as u8, blue as u8, opacity as u8];
        }
    }
    pixels
}

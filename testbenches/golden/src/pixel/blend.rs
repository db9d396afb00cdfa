//! How a colour joins the one that is stored.

use std::array::from_fn;

use gxsim_spec::bp::{BlendMode, ConstantAlpha};
use gxsim_spec::enums::{BlendFactor, LogicOp};
use gxsim_spec::tables::DITHER;

use super::layout::Layout;
use super::ram::Ram;
use crate::colour::{ALPHA, Colour};

/// A factor's value for each channel, from 0 to 256.
fn weights(factor: BlendFactor, other: Colour, source: Colour, stored: Colour) -> [u32; 4] {
    let colour = match factor {
        BlendFactor::Zero => [0; 4],
        BlendFactor::One => [255; 4],
        BlendFactor::Other => other,
        BlendFactor::InverseOther => other.map(|channel| !channel),
        BlendFactor::SourceAlpha => [source[ALPHA]; 4],
        BlendFactor::InverseSourceAlpha => [!source[ALPHA]; 4],
        BlendFactor::DestinationAlpha => [stored[ALPHA]; 4],
        BlendFactor::InverseDestinationAlpha => [!stored[ALPHA]; 4],
    };
    colour.map(|f| u32::from(f) + u32::from(f >> 7))
}

/// The code of a logic operation is its truth table.
fn logic(op: LogicOp, source: u8, stored: u8) -> u8 {
    let terms = [source & stored, source & !stored, !source & stored, !source & !stored];
    (0..4).filter(|&n| op as usize >> n & 1 == 1).fold(0, |bits, n| bits | terms[n])
}

/// The storing of colours under one mode.
pub struct Painter {
    layout: Layout,
    mode: BlendMode,
    constant: ConstantAlpha,
    /// The bits of a sample that may change.
    writable: u32,
}

impl Painter {
    pub fn new(layout: Layout, mode: BlendMode, constant: ConstantAlpha) -> Self {
        let enables = [mode.colour_write(), mode.colour_write(), mode.colour_write(), mode.alpha_write()];
        Self { layout, mode, constant, writable: layout.pack(enables.map(|on| if on { 255 } else { 0 })) }
    }

    /// Whether the format has a channel that may be written.
    pub fn writes(&self) -> bool {
        self.writable != 0
    }

    fn join(&self, source: Colour, stored: Colour) -> Colour {
        let mode = self.mode;
        if mode.blend() && mode.subtract() {
            from_fn(|n| stored[n].saturating_sub(source[n]))
        } else if mode.blend() {
            let new = weights(mode.source(), stored, source, stored);
            let old = weights(mode.destination(), source, source, stored);
            from_fn(|n| ((u32::from(source[n]) * new[n] + u32::from(stored[n]) * old[n]) >> 8).min(255) as u8)
        } else if mode.logic() {
            from_fn(|n| logic(mode.logic_op(), source[n], stored[n]))
        } else {
            source
        }
    }

    fn dither(&self, [red, green, blue, alpha]: Colour, x: i32, y: i32) -> Colour {
        let d = DITHER[((y & 1) * 2 + (x & 1)) as usize];
        let six = |c: u8| c - (c >> 6) + d;
        let five = |c: u8| c - (c >> 5) + 2 * d;
        match self.layout {
            Layout::Rgba6 => [six(red), six(green), six(blue), alpha],
            Layout::AntiAliased => [five(red), six(green), five(blue), alpha],
            Layout::Rgb8 | Layout::Yuv(_) => [red, green, blue, alpha],
        }
    }

    /// Stores a colour in sample s of a pixel.
    pub fn paint(&self, ram: &mut Ram, x: i32, y: i32, s: usize, mut colour: Colour) {
        let Some(cell) = self.layout.cell(x, y, s) else { return };
        let stored = ram.get(cell);
        if !matches!(self.layout, Layout::Yuv(_)) {
            colour = self.join(colour, self.layout.unpack(stored));
        }
        if self.constant.enable() {
            colour[ALPHA] = self.constant.alpha() as u8;
        }
        if self.mode.dither() {
            colour = self.dither(colour, x, y);
        }
        ram.set(cell, stored & !self.writable | self.layout.pack(colour) & self.writable);
    }
}

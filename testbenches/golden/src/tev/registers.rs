//! The TEV's four registers and four constants, which share their addresses.

use gxsim_spec::enums::Constant;
use gxsim_spec::tables::EIGHTHS;
use gxsim_spec::{Register, bp};

use crate::colour::{ALPHA, BLUE, Colour, GREEN, RED};

/// Red, green, blue and alpha, each in 11 signed bits.
pub type TevColour = [i32; 4];

#[derive(Default)]
pub struct TevRegisters {
    pub colours: [TevColour; 4],
    constants: [Colour; 4],
}

impl TevRegisters {
    /// Acts on a BP write.
    pub fn write(&mut self, address: u32, value: u32) {
        if let Some(n) = bp::TevRedAlpha::index_of(address) {
            let half = bp::TevRedAlpha(value);
            self.set(half.constant(), n, RED, half.red());
            self.set(half.constant(), n, ALPHA, half.alpha());
        } else if let Some(n) = bp::TevBlueGreen::index_of(address) {
            let half = bp::TevBlueGreen(value);
            self.set(half.constant(), n, BLUE, half.blue());
            self.set(half.constant(), n, GREEN, half.green());
        }
    }

    fn set(&mut self, constant: bool, n: usize, channel: usize, value: i32) {
        if constant {
            self.constants[n][channel] = value as u8;
        } else {
            self.colours[n][channel] = value;
        }
    }

    /// A stage's constant, from its selections for colour and for alpha.
    pub fn constant(&self, colour: Constant, alpha: Constant) -> Colour {
        let [red, green, blue, _] = self.selected(colour);
        [red, green, blue, self.selected(alpha)[ALPHA]]
    }

    fn selected(&self, selection: Constant) -> Colour {
        use Constant::*;
        // The selections that name a constant come in fours.
        let named = self.constants[selection as usize % 4];
        match selection {
            Eighths8 | Eighths7 | Eighths6 | Eighths5 | Eighths4 | Eighths3 | Eighths2 | Eighths1 => {
                [EIGHTHS[selection as usize]; 4]
            }
            Zero => [0; 4],
            K0 | K1 | K2 | K3 => [named[RED], named[GREEN], named[BLUE], 0],
            K0Red | K1Red | K2Red | K3Red => [named[RED]; 4],
            K0Green | K1Green | K2Green | K3Green => [named[GREEN]; 4],
            K0Blue | K1Blue | K2Blue | K3Blue => [named[BLUE]; 4],
            K0Alpha | K1Alpha | K2Alpha | K3Alpha => [named[ALPHA]; 4],
        }
    }
}

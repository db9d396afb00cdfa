//! The TEV's four registers and four constants, which share their addresses.

use gxsim_spec::enums::Constant;
use gxsim_spec::tables::EIGHTHS;
use gxsim_spec::{Register, bp};

use crate::colour::Colour;

#[derive(Default)]
pub struct TevRegisters {
    /// Signed 11-bit channels.
    pub colours: [[i32; 4]; 4],
    constants: [Colour; 4],
}

impl TevRegisters {
    pub fn write(&mut self, address: u32, value: u32) {
        let (n, constant, channels) = if let Some(n) = bp::TevRedAlpha::index_of(address) {
            let half = bp::TevRedAlpha(value);
            (n, half.constant(), [(0, half.red()), (3, half.alpha())])
        } else if let Some(n) = bp::TevBlueGreen::index_of(address) {
            let half = bp::TevBlueGreen(value);
            (n, half.constant(), [(2, half.blue()), (1, half.green())])
        } else {
            return;
        };
        for (channel, value) in channels {
            if constant {
                self.constants[n][channel] = value as u8;
            } else {
                self.colours[n][channel] = value;
            }
        }
    }

    /// A selection's value as a colour and as an alpha.
    pub fn constant(&self, selection: Constant) -> Colour {
        let code = selection as usize;
        match selection {
            Constant::Zero => [0; 4],
            Constant::K0 | Constant::K1 | Constant::K2 | Constant::K3 => {
                let [red, green, blue, _] = self.constants[code % 4];
                [red, green, blue, 0]
            }
            _ if code < EIGHTHS.len() => [EIGHTHS[code]; 4],
            _ => [self.constants[code % 4][(code - Constant::K0Red as usize) / 4]; 4],
        }
    }
}

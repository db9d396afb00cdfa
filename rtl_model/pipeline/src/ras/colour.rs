//! RAS2: both colour channels of one quad a clock, linear on the screen.

use gxsim_hdl::{Activity, Block, Rx, Tx, payload};
use gxsim_spec::bp::GenMode;
use gxsim_spec::transactions::{CoveredQuad, Rgba};

use crate::lanes::{four, pack, saturate};
use crate::su::{ColourPlane, ColourPlanes, Offsets};
use crate::token::Token;

payload! {
    /// A quad with its raster colours.
    pub struct ColouredQuad {
        /// Its place, coverage and depth.
        quad as "": CoveredQuad,
        /// Each channel's colour at each pixel; zero beyond the channels in use.
        colour: [[Rgba; 4]; 2],
    }
}

/// The colour rasteriser.
#[derive(Default)]
pub struct ColourRasteriser {
    pub(crate) regs: GenMode,
}

/// Its ports.
pub struct Ports<'a> {
    /// Quads, end marks and writes.
    pub quads: Rx<'a, Token<CoveredQuad>, 64>,
    /// Each triangle's planes, which stay on the link until its end mark.
    pub planes: Rx<'a, ColourPlanes, 32>,
    /// Quads and writes.
    pub coloured: Tx<'a, Token<ColouredQuad>>,
}

impl Block for ColourRasteriser {
    type Ports<'a> = Ports<'a>;
    type Probes = ();

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let Some(token) = io.quads.peek() else { return Activity::Starved };
        match (token, io.planes.peek()) {
            (Token::Data(_) | Token::End, None) => return Activity::Starved,
            (Token::End, _) => io.planes.pop(),
            _ if !io.coloured.ready() => return Activity::Blocked,
            (Token::Data(quad), Some(planes)) => io.coloured.put(Token::Data(self.shade(quad, planes))),
            (Token::Draw, _) => io.coloured.put(Token::Draw),
            (Token::Write(write), _) => {
                write.latch(&mut self.regs);
                io.coloured.put(Token::Write(*write));
            }
        }
        io.quads.pop();
        Activity::Busy
    }

    fn probes(&self) {}

    fn is_idle(&self) -> bool {
        true
    }
}

impl ColourRasteriser {
    #[inline(always)]
    fn shade(&self, quad: &CoveredQuad, planes: &ColourPlanes) -> ColouredQuad {
        let offsets = Offsets::new(quad, planes.origin);
        let mut colour = [[Rgba(0); 4]; 2];
        for (pixels, ColourPlane { value, ddx, ddy }) in
            colour.iter_mut().zip(&planes.colour).take(self.regs.colours() as usize)
        {
            *pixels = pack(four!(|n| saturate(offsets.evaluate(value[n], ddx[n], ddy[n]), 0.0, 255.0)));
        }
        ColouredQuad { quad: *quad, colour }
    }
}

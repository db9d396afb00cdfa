//! RAS2: both colour channels of one quad a clock, linear on the screen.

use gxsim_hdl::{Activity, Block, Moment, Rx, Tx, payload};
use gxsim_spec::bp::GenMode;
use gxsim_spec::transactions::{CoveredQuad, Rgba};

use super::gouraud::{Accumulators, Gouraud};
use super::plane::Cursor;
use crate::su::ColourPlanes;
use crate::token::Token;

payload! {
    /// A quad with its raster colours.
    pub struct ColouredQuad {
        /// Its place, coverage and depth.
        quad as "": CoveredQuad,
        /// Each channel's colour at each pixel; zero beyond the channels in use.
        colour: [[Rgba; 4]; 2],
    }

    /// The rasteriser's registers.
    pub struct Probes {
        /// Each channel; x outside a triangle, and beyond the channels in use.
        plane: [Option<Accumulators>; 2],
    }
}

/// The colour rasteriser.
#[derive(Clone, Default)]
pub struct ColourRasteriser {
    pub(crate) regs: GenMode,
    channels: [Gouraud; 2],
    /// Where their accumulators stand, once they are loaded for the triangle at hand.
    cursor: Option<Cursor>,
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
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let Some(token) = io.quads.peek() else { return Activity::Starved };
        match (token, io.planes.peek()) {
            (Token::Data(_) | Token::End, None) => return Activity::Starved,
            (Token::End, _) => {
                io.planes.pop();
                self.cursor = None;
            }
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

    fn probes(&self, _: Moment) -> Probes {
        let loaded = |n: usize| self.cursor.is_some() && n < self.regs.colours() as usize;
        Probes { plane: [0, 1].map(|n| loaded(n).then(|| self.channels[n].accumulators())) }
    }

    fn is_idle(&self) -> bool {
        true
    }
}

impl ColourRasteriser {
    #[inline(always)]
    fn shade(&mut self, quad: &CoveredQuad, planes: &ColourPlanes) -> ColouredQuad {
        let in_use = self.regs.colours() as usize;
        if self.cursor.is_none() {
            for (channel, plane) in self.channels.iter_mut().zip(&planes.colour).take(in_use) {
                *channel = Gouraud::new(plane, planes.origin);
            }
        }
        let step = self.cursor.get_or_insert_default().move_to(quad);
        let mut colour = [[Rgba(0); 4]; 2];
        for (pixels, channel) in colour.iter_mut().zip(&mut self.channels).take(in_use) {
            *pixels = channel.step(step);
        }
        ColouredQuad { quad: *quad, colour }
    }
}

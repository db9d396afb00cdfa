//! Pictures of the depth buffer and of the clocks spent on each pixel, taken as a display copy starts.

use std::collections::VecDeque;

use gxsim_hdl::{Net, Netlist};
use gxsim_pipeline::token::Token;
use gxsim_pipeline::{BlockId, Gx};
use gxsim_shadow::Shadow;
use gxsim_spec::registers::Space;
use gxsim_spec::transactions::CoveredQuad;

use crate::taps::{self, Mark};

/// Quads to a side of the rasteriser's space.
const SIDE: usize = 512;
const FARTHEST: u32 = 0xFF_FFFF;
/// The colours of 1, 2, 4 and so on to 64 clocks.
const RAMP: [[u8; 3]; 7] =
    [[32, 16, 96], [32, 80, 192], [0, 168, 168], [96, 208, 48], [248, 208, 0], [240, 64, 16], [255; 3]];

/// Follows the quads, and the registers as the copy sees them.
pub struct Maps {
    registers: Box<Shadow>,
    /// Each quad's clocks, for each display copy in the pipe and then for the next.
    clocks: VecDeque<Vec<u32>>,
    /// The display copies that have left the TEV and not yet started.
    shaded_copies: usize,
    /// The TEV's clocks that its next quad will be charged with.
    pending: u32,
    /// The clocks of the latest display copy.
    taken: Vec<u32>,
}

impl Maps {
    /// The pipe must be empty.
    pub fn new(gx: &Gx) -> Self {
        let registers =
            Box::new(Shadow::with_bp(std::array::from_fn(|address| gx.last_bp_write(address as u8))));
        Self { registers, clocks: [blank()].into(), shaded_copies: 0, pending: 0, taken: blank() }
    }

    /// Call it after every clock. It says whether a display copy starts, before it has cleared anything.
    pub fn after_clock(&mut self, gx: &Gx) -> bool {
        let (now, nets) = (gx.now() - 1, &gx.nets);
        let is_display = |mark: Option<Mark>| mark.and_then(Mark::copy).is_some_and(|copy| copy.display());

        // Each quad costs the rasteriser's clock, which is the TEV's first too if it gets that far.
        match nets.covered.sent(now) {
            Some(Token::Data(quad)) => self.charge(self.clocks.len() - 1, quad, 1),
            token if is_display(token.and_then(taps::token)) => self.clocks.push_back(blank()),
            _ => {}
        }
        if let Some(token) = nets.combined.sent(now) {
            let clocks = std::mem::take(&mut self.pending);
            match token {
                Token::Data(combined) => self.charge(self.shaded_copies, &combined.shaded.quad, clocks),
                _ => self.shaded_copies += usize::from(is_display(taps::token(token))),
            }
        } else {
            let offered = nets.coloured.handshake(now).is_some_and(|link| link.valid);
            let holds_work = offered || !gx.block_is_idle(BlockId::combiner as usize);
            // What waits behind a copy is the copy's cost.
            self.pending += u32::from(holds_work && gx.block_is_idle(BlockId::control as usize));
        }

        let Some(write) = nets.copy_writes.sent(now) else { return false };
        self.registers.latch(Space::Bp, write.address.0.into(), write.value.value());
        let starts = is_display(Some(taps::bp_write(write)));
        if starts {
            self.taken = self.clocks.pop_front().unwrap_or_else(blank);
            self.shaded_copies -= 1;
        }
        starts
    }

    fn charge(&mut self, picture: usize, quad: &CoveredQuad, clocks: u32) {
        let total = &mut self.clocks[picture][index(quad.x.value().into(), quad.y.value().into())];
        *total = total.saturating_add(clocks);
    }

    /// The width and height of the rectangle that is being copied.
    pub fn size(&self) -> [u32; 2] {
        [self.registers.bp.copy_size.last_x() + 1, self.registers.bp.copy_size.last_y() + 1]
    }

    fn pixels(&self) -> impl Iterator<Item = (u32, u32)> {
        let ([width, height], corner) = (self.size(), self.registers.bp.copy_source);
        (0..height).flat_map(move |y| (0..width).map(move |x| (corner.x() + x, corner.y() + y)))
    }

    /// The rectangle's depth as RGBA: white for the least, dark grey for the greatest, and black for the
    /// far plane or where there is no depth.
    pub fn depth(&self, gx: &Gx) -> Vec<u8> {
        let depth = |(x, y)| gx.depth_at(self.registers.bp.pixel_control, x, y).filter(|&z| z < FARTHEST);
        let depths: Vec<_> = self.pixels().map(depth).collect();
        let (least, most) = depths.iter().flatten().fold((FARTHEST, 0), |(a, b), &z| (a.min(z), b.max(z)));
        let grey = |z: u32| 255 - (223 * u64::from(z - least) / u64::from(most - least).max(1)) as u8;
        depths.into_iter().map(|z| z.map_or(0, grey)).flat_map(|grey| [grey, grey, grey, 255]).collect()
    }

    /// The clocks of a pixel's quad since the last display copy. The pipe must be empty.
    pub fn clocks_at(&self, x: u32, y: u32) -> u32 {
        self.clocks.back().map_or(0, |clocks| clocks[index(x, y)])
    }

    /// The clocks of each of the rectangle's quads, as RGBA.
    pub fn clocks(&self) -> Vec<u8> {
        let inside = |&(x, y): &(u32, u32)| x.max(y) < 2 * SIDE as u32;
        let clocks = |pixel| Some(pixel).filter(inside).map_or(0, |(x, y)| self.taken[index(x, y)]);
        self.pixels().flat_map(|pixel| heat(clocks(pixel))).collect()
    }
}

fn blank() -> Vec<u32> {
    vec![0; SIDE * SIDE]
}

fn index(x: u32, y: u32) -> usize {
    y as usize / 2 * SIDE + x as usize / 2
}

fn heat(clocks: u32) -> [u8; 4] {
    let clocks = clocks.min(1 << (RAMP.len() - 1));
    let Some(octave) = clocks.checked_ilog2() else { return [0, 0, 0, 255] };
    let (low, high) = (RAMP[octave as usize], RAMP[(octave as usize + 1).min(RAMP.len() - 1)]);
    let (width, along) = (1 << octave, clocks - (1 << octave));
    let mix = |n: usize| ((u32::from(low[n]) * (width - along) + u32::from(high[n]) * along) / width) as u8;
    [mix(0), mix(1), mix(2), 255]
}

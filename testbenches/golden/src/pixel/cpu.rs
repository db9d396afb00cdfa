//! What the CPU reaches by address: the pixel engine's registers, and pixels.

use gxsim_spec::enums::PeekAlpha;
use gxsim_spec::mmio::{self, PeInterrupts, PixelAddress};
use gxsim_spec::{Bank, Register, bp};

use super::blend::Painter;
use super::layout::Layout;
use super::{Counters, PixelEngine};
use crate::compare::holds;
use crate::quad::FAR;

gxsim_spec::bank! {
    struct Modes {
        depth: mmio::PokeZMode,
        blend: mmio::PokeBlendMode,
        constant_alpha: mmio::PokeConstantAlpha,
        alpha_test: mmio::PokeAlphaTest,
        peek: mmio::PeekMode,
        mask: mmio::PiMask,
    }
}

#[derive(Default)]
pub struct CpuPort {
    modes: Modes,
    /// The enables, and what is pending.
    interrupts: PeInterrupts,
    token: u32,
}

impl CpuPort {
    pub fn finish(&mut self) {
        self.interrupts = self.interrupts.with_finish(true);
    }

    pub fn set_token(&mut self, token: u32, interrupt: bool) {
        self.token = token;
        self.interrupts = self.interrupts.with_token(interrupt || self.interrupts.token());
    }

    fn acknowledge(&mut self, write: PeInterrupts) {
        self.interrupts = PeInterrupts(write.0 & PeInterrupts::MASK)
            .with_token(self.interrupts.token() && !write.token())
            .with_finish(self.interrupts.finish() && !write.finish());
    }

    fn raised(&self) -> mmio::PiInterrupts {
        let interrupts = self.interrupts;
        mmio::PiInterrupts::default()
            .with_token(interrupts.token() && interrupts.token_enable())
            .with_finish(interrupts.finish() && interrupts.finish_enable())
    }
}

impl PixelEngine {
    pub fn cpu_read(&self, bp: &bp::All, address: u32) -> Option<u32> {
        if mmio::EFB.contains(&address) {
            return Some(self.peek(bp, PixelAddress(address)));
        }
        if let Some(n) = mmio::PeBounds::index_of(address) {
            return Some(self.bounds[n / 2][n % 2]);
        }
        if let Some(n) = mmio::PeCounters::index_of(address) {
            // With no clock, copies take no time.
            let Counters { tested, passed, blended } = self.counters;
            let counts = [tested[0], passed[0], tested[1], passed[1], blended, 0];
            // Each is read in halves, the low one first.
            return Some(counts[n / 2] >> (16 * (n % 2)) & 0xFFFF);
        }
        match address {
            PeInterrupts::ADDRESS => Some(self.cpu.interrupts.with_token(false).with_finish(false).0),
            mmio::PeToken::ADDRESS => Some(self.cpu.token),
            mmio::PiInterrupts::ADDRESS => Some(self.cpu.raised().0),
            _ => self.cpu.modes.read(address),
        }
    }

    pub fn cpu_write(&mut self, bp: &bp::All, address: u32, value: u32) -> bool {
        if mmio::EFB.contains(&address) {
            self.poke(bp, PixelAddress(address), value);
        } else if address == PeInterrupts::ADDRESS {
            self.cpu.acknowledge(PeInterrupts(value));
        } else {
            return self.cpu.modes.latch(address, value) || self.cpu_read(bp, address).is_some();
        }
        true
    }

    fn peek(&self, bp: &bp::All, address: PixelAddress) -> u32 {
        let layout = Layout::new(bp);
        let (x, y) = (address.x() as i32, address.y() as i32);
        if address.depth() {
            return if layout.has_depth() { layout.read(&self.depth, x, y, 0) } else { 0 };
        }
        let [red, green, blue, stored] = layout.unpack(layout.read(&self.colour, x, y, 0));
        let alpha = match self.cpu.modes.peek.alpha() {
            PeekAlpha::Zero => 0,
            PeekAlpha::Opaque => 255,
            PeekAlpha::Stored => stored,
        };
        u32::from_be_bytes([alpha, red, green, blue])
    }

    /// The CPU's mode registers are laid out as the BP's are.
    fn poke(&mut self, bp: &bp::All, address: PixelAddress, value: u32) {
        let layout = Layout::new(bp);
        let modes = self.cpu.modes;
        let (x, y) = (address.x() as i32, address.y() as i32);
        let [alpha, red, green, blue] = value.to_be_bytes();
        let painter =
            Painter::new(layout, bp::BlendMode(modes.blend.0), bp::ConstantAlpha(modes.constant_alpha.0));
        for s in 0..layout.samples() {
            if address.depth() {
                if layout.has_depth() && modes.depth.enable() {
                    self.offer_depth(bp, bp::ZMode(modes.depth.0), x, y, s, value & FAR);
                }
            } else if holds(modes.alpha_test.function(), alpha.into(), modes.alpha_test.reference()) {
                painter.paint(&mut self.colour, x, y, s, [red, green, blue, alpha]);
            }
        }
    }
}

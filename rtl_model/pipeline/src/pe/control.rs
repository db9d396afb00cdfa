//! The end of the pipe: tokens, draw-done and the control write take effect here (US 6,867,781).
//!
//! Each waits until every earlier copy is in memory, so that a program can rely on it before it uses
//! what was copied. That waiting is assumed.

use gxsim_hdl::{Activity, Block, Moment, Out, Rx, Tx, payload};
use gxsim_spec::Register;
use gxsim_spec::bp::{ClearCounters, CopyCommand, DrawDone, DrawToken, DrawTokenInterrupt, PixelControl};
use gxsim_spec::mmio::{self, PeToken};

use super::counters::{COPY_CLOCKS, read_counters};
use crate::pi::access::Access;
use crate::token::BpWrite;

payload! {
    /// The pixel engine's interrupt lines.
    pub struct PeInterrupts {
        /// A token with an interrupt has arrived.
        token: bool,
        /// Draw-done has arrived.
        finish: bool,
    }

    /// The control unit's registers.
    pub struct Probes {
        /// The last token.
        token: u16,
        /// Copies that have started and are not yet in memory.
        copies: u8,
    }
}

/// The pixel engine's control unit.
#[derive(Clone, Default)]
pub struct PixelControlUnit {
    /// The enables, and what is pending.
    pub(crate) interrupts: mmio::PeInterrupts,
    pub(crate) token: PeToken,
    copies: u8,
    /// `copy_clocks` when the counter was last cleared.
    cleared_at: u64,
    pub(crate) copy_clocks: u64,
}

/// Its ports.
pub struct Ports<'a> {
    /// Every write, once the quads before it are in the frame buffer.
    pub retired: Rx<'a, BpWrite, 8>,
    /// The same, to the copy pipeline.
    pub copy: Tx<'a, BpWrite>,
    /// A pulse once a copy is in memory.
    pub flushed: Rx<'a, ()>,
    /// A pulse for each control write, which lets the edge rasteriser go on.
    pub drained: Tx<'a, ()>,
    /// The CPU's accesses, which the Z unit and the blender have already seen.
    pub cpu: Rx<'a, Access>,
    /// Their replies.
    pub reply: Tx<'a, u32>,
    /// The interrupt lines.
    pub interrupts: Out<'a, PeInterrupts>,
}

impl Block for PixelControlUnit {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        if self.copies > 0 {
            self.skip(|| 1);
            let flushed = io.flushed.take();
            self.copies -= u8::from(flushed.is_some());
        }
        if let Some(access) = io.cpu.take() {
            io.reply.put(self.serve(access));
            io.interrupts.set(self.lines());
        }
        let Some(&write) = io.retired.peek() else { return Activity::Starved };
        let address = u32::from(write.address.0);
        let waits =
            [PixelControl::ADDRESS, DrawDone::ADDRESS, DrawToken::ADDRESS, DrawTokenInterrupt::ADDRESS]
                .contains(&address);
        if (waits && self.copies > 0) || !io.copy.ready() || !io.drained.ready() {
            return Activity::Blocked;
        }
        if address == PixelControl::ADDRESS {
            io.drained.put(());
        }
        self.obey(write);
        io.interrupts.set(self.lines());
        io.copy.put(write);
        io.retired.pop();
        Activity::Busy
    }

    #[inline(always)]
    fn skip(&mut self, slept: impl FnOnce() -> u64) {
        let clocks = slept();
        self.copy_clocks += if self.copies > 0 { clocks } else { 0 };
    }

    /// Often enough that the count of copy clocks is never far behind.
    #[inline(always)]
    fn timer(&self) -> Option<u32> {
        (self.copies > 0).then_some(u32::MAX)
    }

    fn probes(&self, _: Moment) -> Probes {
        Probes { token: self.token.token() as u16, copies: self.copies }
    }

    fn is_idle(&self) -> bool {
        self.copies == 0
    }
}

impl PixelControlUnit {
    fn lines(&self) -> PeInterrupts {
        let state = self.interrupts;
        PeInterrupts {
            token: state.token() && state.token_enable(),
            finish: state.finish() && state.finish_enable(),
        }
    }

    fn obey(&mut self, write: BpWrite) {
        if write.to::<CopyCommand>().is_some() {
            self.copies += 1;
        } else if write.to::<DrawDone>().is_some_and(DrawDone::finish) {
            self.interrupts = self.interrupts.with_finish(true);
        } else if let Some(plain) = write.to::<DrawToken>() {
            self.token = self.token.with_token(plain.token());
        } else if let Some(raising) = write.to::<DrawTokenInterrupt>() {
            self.token = self.token.with_token(raising.token());
            self.interrupts = self.interrupts.with_token(true);
        } else if write.to::<ClearCounters>().is_some() {
            self.cleared_at = self.copy_clocks;
        }
    }

    fn serve(&mut self, mut access: Access) -> u32 {
        if access.address == mmio::PeInterrupts::ADDRESS {
            if access.write {
                let given = mmio::PeInterrupts(access.data & mmio::PeInterrupts::MASK);
                let old = self.interrupts;
                self.interrupts = given
                    .with_token(old.token() && !given.token())
                    .with_finish(old.finish() && !given.finish());
            }
            // Were the flags readable, a handler that acknowledges one by read-modify-write would cancel the other.
            access.data = self.interrupts.with_token(false).with_finish(false).bits();
        } else if access.address == PeToken::ADDRESS {
            access.data = self.token.bits();
        }
        read_counters(&mut access, COPY_CLOCKS, &[(self.copy_clocks - self.cleared_at) as u32]);
        if access.write { 0 } else { access.data }
    }
}

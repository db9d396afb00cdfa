//! Video interface, as far as the pipeline feels it: one more reader of memory (US 8,098,255). It
//! reads a picture round and round at the display's rate, and drops what it reads.

use gxsim_hdl::{Activity, Block, Moment, Rx, Tx, payload};
use gxsim_spec::memory::{ADDRESS_MASK, LINE_BYTES};
use gxsim_spec::mmio::{ViBase, ViControl, ViLength};
use gxsim_spec::transactions::Line;
use gxsim_spec::{Timing, bank};

use crate::lanes::concat;
use crate::mem::bus::{IN_FLIGHT, Read, line_address};
use crate::pi::access::Access;

bank! {
    pub(crate) struct Registers {
        control: ViControl,
        base: [ViBase; 2],
        length: ViLength,
    }
}

payload! {
    /// The video interface's registers.
    pub struct Probes {
        /// The next line of the picture to be read.
        line: u16,
    }
}

/// The video interface.
#[derive(Clone, Default)]
pub struct VideoInterface {
    pub(crate) regs: Registers,
    period: u32,
    wait: u32,
    line: u32,
}

/// Its ports.
pub struct Ports<'a> {
    /// Requests.
    pub read: Tx<'a, Read>,
    /// Their data.
    pub data: Rx<'a, Line, IN_FLIGHT>,
    /// The CPU's accesses.
    pub access: Rx<'a, Access>,
    /// Their replies.
    pub reply: Tx<'a, u32>,
}

impl VideoInterface {
    /// The video interface after reset, switched off.
    pub fn new(timing: &Timing) -> Self {
        Self { period: timing.video_line_clocks, ..Self::default() }
    }
}

impl Block for VideoInterface {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        if let Some(access) = io.access.take() {
            io.reply.put(access.serve(&mut self.regs));
        }
        io.data.take();
        if !self.regs.control.enable() {
            return Activity::Starved;
        }
        self.wait = self.wait.saturating_sub(1);
        if self.wait > 0 {
            return Activity::Starved;
        }
        if !io.read.ready() {
            return Activity::Blocked;
        }
        let base = concat([(self.regs.base[1].half(), 16), (self.regs.base[0].half(), 16)]);
        let address = base.wrapping_add(line_address(self.line)) & ADDRESS_MASK;
        io.read.put(Read::of_line(address / LINE_BYTES as u32));
        self.line = if self.line + 1 < self.regs.length.lines() { self.line + 1 } else { 0 };
        self.wait = self.period;
        Activity::Busy
    }

    #[inline(always)]
    fn timer(&self) -> Option<u32> {
        self.regs.control.enable().then_some(1)
    }

    fn probes(&self, _: Moment) -> Probes {
        Probes { line: self.line as u16 }
    }

    /// Its reading never ends, and nothing waits for it.
    fn is_idle(&self) -> bool {
        true
    }
}

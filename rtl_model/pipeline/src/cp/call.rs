//! The call FIFO: reads one display list ahead of the parser (US 6,717,577).

use arbitrary_int::{u21, u24};
use gxsim_hdl::{Activity, Block, In, Moment, Rx, Tx, payload};
use gxsim_spec::Timing;
use gxsim_spec::transactions::Line;

use crate::mem::bus::{IN_FLIGHT, Read};

payload! {
    /// A display list, or what is left to read of one.
    pub struct List {
        /// Its address over 32.
        line as "start": u24,
        /// Its length over 32.
        lines as "length": u21,
    }

    /// The call FIFO's registers.
    pub struct Probes {
        /// What is left to ask for.
        unread as "": List,
        /// Lines asked for and not yet given to the parser.
        on_chip: u8,
    }
}

/// The call FIFO.
#[derive(Clone, Default)]
pub struct CallFifo {
    depth: u32,
    unread: List,
    on_chip: u32,
    /// Those of them that an abort has overtaken.
    stale: u32,
}

/// Its ports.
pub struct Ports<'a> {
    /// Lists to read.
    pub list: Rx<'a, List>,
    /// Requests.
    pub read: Tx<'a, Read, 16>,
    /// Their data.
    pub data: Rx<'a, Line, IN_FLIGHT>,
    /// The list, to the parser.
    pub lines: Tx<'a, Line>,
    /// High while the CPU aborts a frame.
    pub abort: In<'a, bool>,
}

impl CallFifo {
    /// The FIFO after reset.
    pub fn new(timing: &Timing) -> Self {
        Self { depth: timing.call_fifo, ..Self::default() }
    }
}

impl Block for CallFifo {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let List { line, lines } = self.unread;
        if *io.abort {
            io.list.take();
            self.unread = List::default();
            self.stale = self.on_chip;
        } else if lines.value() == 0 {
            if let Some(list) = io.list.take() {
                self.unread = list;
            }
        } else if self.on_chip < self.depth && io.read.ready() {
            io.read.put(Read::of_line(line.value()));
            self.unread = List { line: line.wrapping_add(u24::new(1)), lines: lines - u21::new(1) };
            self.on_chip += 1;
        }
        if self.on_chip == 0 {
            return Activity::Starved;
        }
        if io.lines.ready()
            && let Some(line) = io.data.take()
        {
            if self.stale == 0 {
                io.lines.put(line);
            }
            self.stale = self.stale.saturating_sub(1);
            self.on_chip -= 1;
            return Activity::Busy;
        }
        Activity::Blocked
    }

    fn probes(&self, _: Moment) -> Probes {
        Probes { unread: self.unread, on_chip: self.on_chip as u8 }
    }

    fn is_idle(&self) -> bool {
        self.unread.lines.value() == 0 && self.on_chip == 0
    }
}

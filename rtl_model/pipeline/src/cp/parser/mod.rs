//! The parser: a command, a word of a load, or an attribute of a vertex in a clock (US 6,489,963).

mod body;
mod command;

use arbitrary_int::traits::Integer;
use arbitrary_int::u7;
use gxsim_hdl::{Activity, Block, In, Moment, Out, Radix, Rx, Tx, enumeration, leaf, payload};
use gxsim_spec::metrics::{counter, vertex as event};
use gxsim_spec::registers::Space;
use gxsim_spec::transactions::Line;
use gxsim_spec::{Timing, bp, cp};

use super::attribute::Attribute;
use super::call::List;
use super::layout::VertexLayout;
use super::window::Window;
use crate::perf::{Meter, Reading};
use crate::token::{BpAddress, Packet};

/// The size of a word of an XF load.
const WORD_BYTES: u32 = 4;

enumeration! {
    /// What the parser reads next.
    pub enum State: 3 {
        #[default] Opcode = 0, XfWords = 1, IndexedWords = 2, Vertices = 3, SkipList = 4, Halted = 5,
    }
}

/// A command's first byte, which a waveform shows by name.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct OpcodeByte(pub u8);

leaf!(impl[] OpcodeByte, 8, Radix::Labels("Opcode", &command::NAMES), |byte| byte.0.into(), |bits| {
    Self(bits as u8)
});

payload! {
    /// The parser's registers.
    pub struct Probes {
        /// What it reads next.
        state: State,
        /// The last command's first byte.
        opcode: OpcodeByte,
        /// The last BP register written.
        register: BpAddress,
        /// The FIFO's bytes before the last command, or before the call that it is inside.
        offset: u64,
        /// Words or vertices left in the command.
        remaining: u16,
        /// Bytes left in the display list; zero outside one.
        list_bytes as "call_bytes": u32,
        /// Bytes that it has taken and not yet parsed: of the ring, and of the display list.
        buffered: [u7; 2],
    }
}

/// The parser.
#[derive(Clone)]
pub struct Parser {
    timing: Timing,
    pub(crate) regs: cp::All,
    /// The last value of every BP register, for the write mask to keep bits of.
    pub(crate) bp_shadow: [u32; 256],
    pub(crate) write_mask: bp::WriteMask,
    /// The ring's bytes and the display list's.
    windows: [Window; 2],
    list_bytes: u32,
    state: State,
    /// Clocks that the last step still takes.
    wait: u32,
    remaining: u32,
    /// The next XF address of a direct load, or the next memory address of an indexed one.
    address: u32,
    layouts: [VertexLayout; 8],
    /// Which of those are up to date.
    decoded_layouts: [bool; 8],
    table: usize,
    step: usize,
    index: u32,
    skip: bool,
    opcode: u8,
    register: u8,
    offset: u64,
    /// The `stop` that it last waited at.
    stopped_at: Option<u64>,
    idle: bool,
    meter: Meter,
}

/// Its ports.
pub struct Ports<'a> {
    /// The ring's lines.
    pub ring: Rx<'a, Line>,
    /// A display list to read.
    pub list: Tx<'a, List>,
    /// Its lines.
    pub call: Rx<'a, Line>,
    /// Not in the chip: no command starts that ends past this many of the ring's bytes. With it a
    /// testbench changes memory at an exact place in the stream.
    pub stop: In<'a, u64>,
    /// Commands and attributes.
    pub parsed: Tx<'a, Packet<Attribute>>,
    /// High between commands while no byte is at hand.
    pub idle: Out<'a, bool>,
    /// High while the CPU aborts a frame.
    pub abort: In<'a, bool>,
    /// To the performance counters.
    pub meter: Out<'a, Reading>,
}

impl Block for Parser {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let activity = if *io.abort {
            self.abort(&mut io)
        } else if self.wait > 0 {
            self.wait -= 1;
            Activity::Busy
        } else if !io.parsed.ready() {
            if self.meter.is_on() {
                self.report(Activity::Blocked, &mut io.meter);
            }
            return Activity::Blocked;
        } else {
            match self.state {
                State::Vertices => self.attribute(&mut io),
                State::Opcode => self.command(&mut io),
                State::XfWords => self.xf_word(&mut io),
                State::IndexedWords => self.indexed_word(&mut io),
                State::SkipList => self.skip_list(),
                State::Halted => Activity::Starved,
            }
        };
        match self.list_bytes {
            0 => self.windows[0].refill(&mut io.ring),
            _ => self.windows[1].refill(&mut io.call),
        }
        let idle = activity == Activity::Starved && self.is_between_commands() && self.window().len() == 0;
        if std::mem::replace(&mut self.idle, idle) != idle {
            io.idle.set(idle);
        }
        if self.meter.is_on() {
            self.report(activity, &mut io.meter);
        }
        activity
    }

    fn probes(&self, _: Moment) -> Probes {
        Probes {
            state: self.state,
            opcode: OpcodeByte(self.opcode),
            register: BpAddress(self.register),
            offset: self.offset,
            remaining: self.remaining as u16,
            list_bytes: self.list_bytes,
            buffered: self.windows.each_ref().map(|window| u7::masked_new(window.len())),
        }
    }

    /// It may hold part of a command: only more bytes can move that on.
    fn is_idle(&self) -> bool {
        self.state == State::Halted || (self.wait == 0 && self.list_bytes == 0 && !self.can_step())
    }
}

impl Parser {
    /// The parser after reset.
    pub fn new(timing: &Timing) -> Self {
        let mut bp_shadow = [0; 256];
        for info in Space::Bp.registers() {
            info.addresses.iter().for_each(|&address| bp_shadow[address as usize] = info.reset);
        }
        Self {
            timing: timing.clone(),
            regs: cp::All::default(),
            bp_shadow,
            write_mask: bp::WriteMask::default(),
            windows: Default::default(),
            list_bytes: 0,
            state: State::Opcode,
            wait: 0,
            remaining: 0,
            address: 0,
            layouts: Default::default(),
            decoded_layouts: [false; 8],
            table: 0,
            step: 0,
            index: 0,
            skip: false,
            opcode: 0,
            register: 0,
            offset: 0,
            stopped_at: None,
            idle: false,
            meter: Meter::default(),
        }
    }

    /// The FIFO's bytes before the last command, or before the call that it is inside.
    #[inline]
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// The FIFO's bytes that it has consumed.
    pub fn consumed(&self) -> u64 {
        self.windows[0].consumed
    }

    /// Whether it has run every command that ends within `stop` bytes, and waits to be let further.
    #[inline]
    pub fn has_stopped_at(&self, stop: u64) -> bool {
        self.stopped_at == Some(stop)
    }

    /// Of the vertex cache's stalls, it has the one for want of a draw's bytes.
    #[inline(always)]
    fn report(&mut self, activity: Activity, wire: &mut Out<Reading>) {
        std::hint::cold_path();
        let is_chosen = [event::STREAM_LOW, event::ANY_STALL]
            .contains(&event::Selector(self.meter.selector() as u8).event());
        let is_low = activity == Activity::Starved && self.state == State::Vertices;
        self.meter.drive(if is_chosen && is_low { counter::D } else { 0 }, wire);
    }

    /// Forgets the command at hand, and every byte that it has been given. Its registers stay.
    #[inline(always)]
    fn abort(&mut self, io: &mut Ports) -> Activity {
        std::hint::cold_path();
        for (window, lines) in self.windows.iter_mut().zip([&mut io.ring, &mut io.call]) {
            window.consume(window.len());
            window.refill(lines);
            window.consume(window.len());
        }
        self.state = State::Opcode;
        self.list_bytes = 0;
        self.wait = 0;
        self.remaining = 0;
        self.step = 0;
        self.skip = false;
        Activity::Starved
    }

    #[inline(always)]
    fn is_between_commands(&self) -> bool {
        self.state == State::Opcode && self.list_bytes == 0
    }

    fn can_step(&self) -> bool {
        let held = self.window().len();
        match self.state {
            State::Opcode => self.stopped_at.is_none() && self.header().is_some(),
            State::XfWords => held >= WORD_BYTES,
            State::Vertices => held >= self.layouts[self.table].steps[self.step].stream_bytes,
            State::IndexedWords | State::SkipList => true,
            State::Halted => false,
        }
    }

    #[inline(always)]
    fn window(&self) -> &Window {
        &self.windows[usize::from(self.list_bytes > 0)]
    }

    #[inline(always)]
    fn consume(&mut self, bytes: u32) {
        self.windows[usize::from(self.list_bytes > 0)].consume(bytes);
        self.list_bytes = self.list_bytes.saturating_sub(bytes);
    }

    #[inline(always)]
    fn element(&self, array: usize, index: u32) -> u32 {
        self.regs.array_base[array % 16].address() + index * self.regs.array_stride[array % 16].stride()
    }
}

//! The parser's first clock of each command: the opcode and its header.

use std::sync::LazyLock;

use arbitrary_int::traits::Integer;
use arbitrary_int::{u21, u24};
use gxsim_hdl::Activity;
use gxsim_spec::memory::{ADDRESS_MASK, LINE_BYTES};
use gxsim_spec::opcode::{IndexedLoad, Opcode, XfLoad};
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Bank, Register, cp, metrics};

use super::{Parser, Ports, State, WORD_BYTES};
use crate::cp::call::List;
use crate::cp::layout::VertexLayout;
use crate::lanes::mux_bits;
use crate::token::Packet;

const LINE: u32 = LINE_BYTES as u32;
/// The bits of a display list's length that the call FIFO keeps.
const LIST_LENGTH_MASK: u32 = (1 << 26) - 1;

pub(super) static NAMES: LazyLock<Vec<(u32, &str)>> = LazyLock::new(|| {
    let name = |byte: u8| match Opcode::decode(byte)? {
        Opcode::Draw(primitive, table) => Some(format!("{primitive:?}[{table}]")),
        Opcode::LoadIndexed(array) => Some(format!("LoadIndexed{}", ["A", "B", "C", "D"][array % 4])),
        other => Some(format!("{other:?}")),
    };
    (0..=255).filter_map(|byte| Some((byte.into(), &*name(byte)?.leak()))).collect()
});

/// A command's first bytes.
#[derive(Clone, Copy)]
pub(super) struct Header {
    opcode: Option<Opcode>,
    bytes: u128,
}

impl Header {
    fn first(self) -> u8 {
        (self.bytes >> 120) as u8
    }

    /// The word that starts at a byte.
    fn word(self, at: u32) -> u32 {
        (self.bytes >> (96 - 8 * at)) as u32
    }

    /// The register of a CP or a BP load.
    fn register(self) -> u32 {
        self.word(1) >> 24
    }

    /// The value of a BP load.
    fn bp_value(self) -> u32 {
        u24::masked_new(self.word(1)).value()
    }

    /// A draw's count of vertices.
    fn vertices(self) -> u32 {
        self.word(1) >> 16
    }

    /// The address and the length of a call. Both are whole lines.
    fn list(self) -> (u32, u32) {
        (self.word(1) & ADDRESS_MASK & !(LINE - 1), self.word(5) & LIST_LENGTH_MASK & !(LINE - 1))
    }

    fn len(self) -> u32 {
        self.opcode.map_or(1, Opcode::header_bytes)
    }
}

impl Parser {
    /// The next header, once the window holds it or all that its list has left.
    #[inline(always)]
    pub(super) fn header(&self) -> Option<Header> {
        let (held, bytes) = (self.window().len(), self.window().peek());
        let header = Header { opcode: Opcode::decode(bytes[0]), bytes: u128::from_be_bytes(bytes) };
        (held >= header.len() || (held > 0 && held == self.list_bytes)).then_some(header)
    }

    #[inline(always)]
    pub(super) fn command(&mut self, io: &mut Ports) -> Activity {
        let in_list = self.list_bytes > 0;
        let room = if in_list { self.list_bytes.into() } else { io.stop.saturating_sub(self.consumed()) };
        self.stopped_at = (room == 0).then_some(*io.stop);
        let Some(header) = self.header().filter(|_| room > 0) else { return Activity::Starved };
        let fits = u64::from(self.length(header)) <= room;
        if !in_list {
            if !fits {
                self.stopped_at = Some(*io.stop);
                return Activity::Starved;
            }
            self.offset = self.consumed();
        }
        self.opcode = header.first();
        let command =
            if fits { self.start(header) } else { self.abandon(CommandKind::ListOverrun, State::SkipList) };
        if let Some(command) = command {
            // The last list has been parsed to its end, so the call FIFO has taken it.
            if command.kind == CommandKind::Call && command.value > 0 {
                let line = u24::masked_new(command.address / LINE);
                let lines = u21::masked_new(command.value / LINE);
                io.list.put(List { line, lines });
                self.list_bytes = command.value;
            }
            io.parsed.put(Packet::Command(command));
        }
        Activity::Busy
    }

    /// The whole command's bytes.
    fn length(&mut self, header: Header) -> u32 {
        let body = match header.opcode {
            Some(Opcode::LoadXf) => WORD_BYTES * XfLoad(header.word(1)).words(),
            Some(Opcode::Draw(_, table)) => {
                if !self.decoded_layouts[table] {
                    self.layouts[table] = VertexLayout::new(&self.regs, table);
                    self.decoded_layouts[table] = true;
                }
                header.vertices() * self.layouts[table].vertex_bytes
            }
            _ => 0,
        };
        header.len() + body
    }

    fn abandon(&mut self, kind: CommandKind, state: State) -> Option<Command> {
        self.state = state;
        Some(Command { kind, address: self.opcode.into(), value: 0 })
    }

    fn start(&mut self, header: Header) -> Option<Command> {
        let Some(opcode) = header.opcode else { return self.abandon(CommandKind::Unknown, State::Halted) };
        let first = u32::from(header.first());
        let word = header.word(1);
        let in_list = self.list_bytes > 0;
        self.consume(header.len());
        self.wait = match opcode {
            Opcode::LoadCp | Opcode::LoadBp => self.timing.register_write_clocks - 1,
            Opcode::LoadXf => self.timing.xf_load_clocks - 1,
            Opcode::LoadIndexed(_) => self.timing.short_command_clocks.saturating_sub(2),
            _ => self.timing.short_command_clocks - 1,
        };
        let (kind, address, value) = match opcode {
            Opcode::Nop => return None,
            Opcode::InvalidateVertices => (CommandKind::InvalidateVertices, 0, 0),
            Opcode::LoadCp => {
                self.write_cp(header.register(), header.word(2));
                (CommandKind::CpWrite, header.register(), header.word(2))
            }
            Opcode::LoadBp => {
                let value = self.write_bp(header.register(), header.bp_value());
                (CommandKind::BpWrite, header.register(), value)
            }
            Opcode::LoadXf => {
                self.state = State::XfWords;
                self.address = XfLoad(word).address();
                self.remaining = XfLoad(word).words();
                return None;
            }
            Opcode::LoadIndexed(array) => {
                self.state = State::IndexedWords;
                self.remaining = IndexedLoad(word).words();
                self.address = self.element(array, IndexedLoad(word).index());
                (CommandKind::IndexedLoad, first, word)
            }
            Opcode::Call => {
                let kind = if in_list { CommandKind::NestedCall } else { CommandKind::Call };
                let (address, length) = header.list();
                (kind, address, length)
            }
            Opcode::Draw(_, table) => {
                self.table = table;
                self.remaining = header.vertices();
                self.state = if self.remaining > 0 { State::Vertices } else { State::Opcode };
                (CommandKind::Draw, first, self.remaining)
            }
        };
        Some(Command { kind, address, value })
    }

    fn write_cp(&mut self, address: u32, value: u32) {
        let address = cp::canonical(address);
        self.regs.latch(address, value);
        if (cp::VcdLow::ADDRESS..cp::ArrayBase::ADDRESS).contains(&address) {
            self.decoded_layouts = [false; 8];
        } else if address == metrics::vertex::SELECT {
            self.meter.select(value & 0xFF);
        }
    }

    /// Gives the register's new value.
    fn write_bp(&mut self, address: u32, value: u32) -> u32 {
        self.register = address as u8;
        let mask = std::mem::take(&mut self.write_mask).mask();
        let shadow = &mut self.bp_shadow[address as usize];
        *shadow = if self.write_mask.latch(address, value) { value } else { mux_bits(mask, value, *shadow) };
        *shadow
    }
}

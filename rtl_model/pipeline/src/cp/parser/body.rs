//! The parser's clocks after a header: an attribute of a vertex, or a word of a load, in each.

use arbitrary_int::traits::Integer;
use arbitrary_int::{u4, u29};
use gxsim_hdl::Activity;
use gxsim_spec::transactions::{Command, CommandKind};

use super::{Parser, Ports, State, WORD_BYTES};
use crate::cp::attribute::{Attribute, Slot, attribute_data};
use crate::token::Packet;

/// An XF address has 16 bits.
const XF_SPAN: u32 = 1 << 16;

impl Parser {
    #[inline(always)]
    pub(super) fn attribute(&mut self, io: &mut Ports) -> Activity {
        let layout = &self.layouts[self.table % 8];
        let step = layout.steps[self.step % 16];
        let steps = layout.len;
        if self.window().len() < step.stream_bytes {
            return Activity::Starved;
        }
        let bytes = self.window().peek();
        self.consume(step.stream_bytes);
        let mut address = 0;
        let mut data = [0; 3];
        if let Some(array) = step.array {
            if step.stream_bytes > 0 {
                let unused = 16 - 8 * step.stream_bytes;
                self.index = u32::from(u16::from_be_bytes([bytes[0], bytes[1]]) >> unused);
                // A position's index of all ones drops its vertex.
                self.skip |= step.slot == Slot::Position && self.index == u32::from(u16::MAX) >> unused;
            }
            address = self.element(array.into(), self.index) + step.offset;
        } else {
            data = attribute_data(bytes, step.bytes);
        }
        self.step += 1;
        let last = self.step == steps;
        io.parsed.put(Packet::Data(Attribute {
            slot: step.slot,
            last,
            skip: self.skip,
            bytes: u4::masked_new(step.bytes),
            indexed: step.array.is_some(),
            address: u29::masked_new(address),
            data,
        }));
        if last {
            self.step = 0;
            self.skip = false;
            self.wait = self.timing.vertex_clocks.saturating_sub(steps as u32);
            self.count_down();
        }
        Activity::Busy
    }

    #[inline(always)]
    pub(super) fn xf_word(&mut self, io: &mut Ports) -> Activity {
        if self.window().len() < WORD_BYTES {
            return Activity::Starved;
        }
        let [a, b, c, d, ..] = self.window().peek();
        let value = u32::from_be_bytes([a, b, c, d]);
        self.consume(WORD_BYTES);
        io.parsed.put(Packet::Command(Command { kind: CommandKind::XfWrite, address: self.address, value }));
        self.address = (self.address + 1) % XF_SPAN;
        self.wait = self.timing.xf_word_clocks - 1;
        self.count_down();
        Activity::Busy
    }

    #[inline(always)]
    pub(super) fn indexed_word(&mut self, io: &mut Ports) -> Activity {
        let address = u29::masked_new(self.address);
        let word = Attribute {
            slot: Slot::XfWord,
            bytes: u4::new(WORD_BYTES as u8),
            indexed: true,
            address,
            ..Attribute::default()
        };
        io.parsed.put(Packet::Data(word));
        self.address += WORD_BYTES;
        self.count_down();
        Activity::Busy
    }

    pub(super) fn skip_list(&mut self) -> Activity {
        self.consume(self.window().len().min(self.list_bytes));
        if self.list_bytes == 0 {
            self.state = State::Opcode;
        }
        Activity::Busy
    }

    #[inline(always)]
    fn count_down(&mut self) {
        self.remaining -= 1;
        if self.remaining == 0 {
            self.state = State::Opcode;
        }
    }
}

//! The command stream (`docs/arithmetic/vertex.md`).

use gxsim_spec::enums::Primitive;
use gxsim_spec::memory::{ADDRESS_MASK, LINE_BYTES};
use gxsim_spec::opcode::{IndexedLoad, Opcode, XfLoad};
use gxsim_spec::registers::Space;
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Bank, Memory, Observer, Register, bp, cp};

use crate::Golden;
use crate::colour::big_endian;
use crate::raster::{Assembler, clip};
use crate::vertex::{VertexFormat, element_address, transform};

/// The bits that a call keeps of its address and its length, both whole lines.
const CALL_ADDRESS: u32 = ADDRESS_MASK & !(LINE_BYTES as u32 - 1);
const CALL_LENGTH: u32 = 0x03FF_FFE0;
/// The bits of the XF address that a load counts in, and those that an indexed load does.
const XF_ADDRESS: u32 = 0xFFFF;
const INDEXED_XF_ADDRESS: u32 = 0xFFF;
const BP_ADDRESSES: usize = 256;

/// The BP write mask, and the last value written to each address.
pub struct WriteMask {
    mask: bp::WriteMask,
    last: [u32; BP_ADDRESSES],
}

impl Default for WriteMask {
    fn default() -> Self {
        let mut last = [0; BP_ADDRESSES];
        for register in Space::Bp.registers() {
            register.addresses.iter().for_each(|&address| last[address as usize] = register.reset);
        }
        Self { mask: bp::WriteMask::default(), last }
    }
}

impl WriteMask {
    /// What a write leaves in its register.
    fn apply(&mut self, address: u32, value: u32) -> u32 {
        let mask = std::mem::take(&mut self.mask).mask();
        if address == bp::WriteMask::ADDRESS {
            self.mask = bp::WriteMask(value);
            return value;
        }
        let last = &mut self.last[address as usize];
        *last = *last & !mask | value & mask;
        *last
    }
}

impl Golden {
    /// Runs the whole commands at the start of `bytes`, and returns their length.
    pub(crate) fn run_fifo(
        &mut self,
        bytes: &[u8],
        memory: &mut Memory,
        observer: &mut impl Observer,
    ) -> usize {
        let mut used = 0;
        while used < bytes.len() && !self.stopped && !observer.halted() {
            let Some(length) = self.run_command(&bytes[used..], false, memory, observer) else { break };
            used += length;
            self.offset += length as u64;
        }
        used
    }

    fn run_list(&mut self, address: u32, length: u32, memory: &mut Memory, observer: &mut impl Observer) {
        let mut list = Vec::new();
        for line in (0..length).step_by(LINE_BYTES) {
            list.extend(memory.read_line((address + line) & ADDRESS_MASK));
        }
        let mut rest = &list[..];
        while !rest.is_empty() && !self.stopped && !observer.halted() {
            match self.run_command(rest, true, memory, observer) {
                Some(length) => rest = &rest[length..],
                None => return self.report(CommandKind::ListOverrun, rest[0].into(), 0, observer),
            }
        }
    }

    fn report(&self, kind: CommandKind, address: u32, value: u32, observer: &mut impl Observer) {
        observer.command(self.offset, &Command { kind, address, value });
    }

    /// Runs the first command and returns its length. If it is not all there, does nothing.
    fn run_command(
        &mut self,
        bytes: &[u8],
        in_list: bool,
        memory: &mut Memory,
        observer: &mut impl Observer,
    ) -> Option<usize> {
        let code = u32::from(bytes[0]);
        let Some(opcode) = Opcode::decode(bytes[0]) else {
            self.report(CommandKind::Unknown, code, 0, observer);
            self.stopped = true;
            return Some(1);
        };
        let (header, rest) = bytes.split_at_checked(opcode.header_bytes() as usize)?;
        let operands = &header[1..];
        let mut body: &[u8] = &[];
        match opcode {
            Opcode::Nop => {}
            Opcode::InvalidateVertices => self.report(CommandKind::InvalidateVertices, 0, 0, observer),
            Opcode::LoadCp => {
                let address = operands[0].into();
                let value = big_endian(&operands[1..]);
                self.report(CommandKind::CpWrite, address, value, observer);
                self.cp.latch(cp::canonical(address), value);
            }
            Opcode::LoadXf => {
                let load = XfLoad(big_endian(operands));
                body = rest.get(..4 * load.words() as usize)?;
                for (n, value) in (0..).zip(body.chunks(4).map(big_endian)) {
                    let address = (load.address() + n) & XF_ADDRESS;
                    self.report(CommandKind::XfWrite, address, value, observer);
                    self.xf.write(address, value);
                }
            }
            Opcode::LoadIndexed(array) => {
                let load = IndexedLoad(big_endian(operands));
                self.report(CommandKind::IndexedLoad, code, load.0, observer);
                self.load_indexed(array, load, memory, observer);
            }
            Opcode::LoadBp => {
                let address = operands[0].into();
                let value = self.write_mask.apply(address, big_endian(&operands[1..]));
                self.report(CommandKind::BpWrite, address, value, observer);
                self.backend.write(address, value, memory, observer);
            }
            Opcode::Call => {
                let address = big_endian(&operands[..4]) & CALL_ADDRESS;
                let length = big_endian(&operands[4..]) & CALL_LENGTH;
                if in_list {
                    self.report(CommandKind::NestedCall, address, length, observer);
                } else {
                    self.report(CommandKind::Call, address, length, observer);
                    self.run_list(address, length, memory, observer);
                }
            }
            Opcode::Draw(primitive, table) => {
                let count = big_endian(operands);
                let format = VertexFormat::new(&self.cp, table);
                body = rest.get(..count as usize * format.bytes())?;
                self.report(CommandKind::Draw, code, count, observer);
                observer.transforming_draw();
                let vertices = (0..count as usize).map(|n| &body[n * format.bytes()..]);
                self.draw(primitive, &format, vertices, memory, observer);
            }
        }
        Some(header.len() + body.len())
    }

    fn load_indexed(
        &mut self,
        array: usize,
        load: IndexedLoad,
        memory: &Memory,
        observer: &mut impl Observer,
    ) {
        for n in 0..load.words() {
            let address = element_address(&self.cp, array, load.index(), 4 * n);
            let mut word = [0; 4];
            observer.array_read(address, 4);
            memory.read(address, &mut word);
            self.xf.write((load.address() + n) & INDEXED_XF_ADDRESS, u32::from_be_bytes(word));
        }
    }

    fn draw<'a>(
        &mut self,
        primitive: Primitive,
        format: &VertexFormat,
        vertices: impl Iterator<Item = &'a [u8]>,
        memory: &Memory,
        observer: &mut impl Observer,
    ) {
        let mut assembler = Assembler::new(primitive);
        for bytes in vertices {
            if observer.halted() {
                return;
            }
            let Some(fetched) = format.fetch(bytes, &self.cp, &mut self.kept, memory, observer) else {
                continue;
            };
            observer.fetched(&fetched);
            let transformed = transform(&self.xf, &fetched);
            observer.transformed(&transformed);
            assembler.push(transformed, |corners| {
                clip(corners, &self.xf.registers, |corners| {
                    corners.iter().for_each(|corner| observer.screen(corner));
                    self.backend.draw(corners, memory, observer);
                });
            });
        }
    }
}

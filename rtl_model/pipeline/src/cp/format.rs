//! The formatter: turns an attribute a clock into floats and colours, and gathers them into a vertex.

use arbitrary_int::traits::Integer;
use arbitrary_int::u6;
use arbitrary_int::u12;
use gxsim_hdl::arithmetic::Long;
use gxsim_hdl::{Activity, Block, Moment, Rx, Tx, payload};
use gxsim_spec::cp::{self, MatrixIndexA, MatrixIndexB, VatA, VatB, VatC, VcdLow};
use gxsim_spec::enums::{ColourFormat, Component, Presence};
use gxsim_spec::opcode::{DrawOpcode, IndexedLoad};
use gxsim_spec::transactions::{Command, CommandKind, FetchedVertex, Rgba};
use gxsim_spec::{Bank, bank};

use super::attribute::{Attribute, Slot};
use super::kept::{Given, Kept};
use crate::token::Packet;

bank! {
    pub(crate) struct Registers {
        matrix_index_a: MatrixIndexA,
        matrix_index_b: MatrixIndexB,
        vcd: VcdLow,
        vat_a: [VatA; 8],
        vat_b: [VatB; 8],
        vat_c: [VatC; 8],
    }
}

/// The fraction bits of a normal's 8-bit components, and of its 16-bit ones.
const NORMAL_SHIFTS: [u32; 2] = [6, 14];
/// An indexed load's address has 12 bits.
const INDEXED_LOAD_SPAN: u32 = 1 << 12;

/// How the components of a position, normal or coordinate are read.
#[derive(Clone, Copy, Default)]
struct Numbers {
    component: Component,
    scale: f32,
}

impl Numbers {
    fn new(component: Component, shift: u32) -> Self {
        Self { component, scale: Long::from_fixed(1, shift as i32).single() }
    }

    /// Components that the attribute lacks are zero bits, and so come out as 0.
    #[inline(always)]
    fn read(self, [first, second, third]: [u32; 3]) -> [f32; 3] {
        let [x, y, z] = match self.component {
            Component::F32 => return [f32::from_bits(first), f32::from_bits(second), f32::from_bits(third)],
            Component::U8 => [first >> 24, first >> 16 & 255, first >> 8 & 255].map(|n| n as i32),
            Component::S8 => [first, first << 8, first << 16].map(|n| n as i32 >> 24),
            Component::U16 => [first >> 16, first & 0xFFFF, second >> 16].map(|n| n as i32),
            Component::S16 => [first, first << 16, second].map(|n| n as i32 >> 16),
        };
        [x as f32 * self.scale, y as f32 * self.scale, z as f32 * self.scale]
    }
}

payload! {
    /// The formatter's registers.
    pub struct Probes {
        /// The vertex that is being gathered.
        vertex: FetchedVertex,
        /// Where the next word of an indexed load goes.
        xf_address: u12,
    }
}

/// The formatter.
#[derive(Clone, Default)]
pub struct Formatter {
    pub(crate) regs: Registers,
    /// The draw's formats, by slot.
    numbers: [Numbers; 16],
    colours: [ColourFormat; 2],
    /// Every vertex of a draw replaces the same parts, so the rest are set when the draw starts.
    vertex: FetchedVertex,
    given: Given,
    kept: Kept,
    /// Where the next word of an indexed load goes.
    xf_address: u32,
    pub(crate) vertices: u64,
}

/// Its ports.
pub struct Ports<'a> {
    /// Commands, and attributes with their data.
    pub fetched: Rx<'a, Packet<Attribute>>,
    /// Draws, XF and BP writes, and vertices.
    pub vertices: Tx<'a, Packet<FetchedVertex>, 8>,
}

impl Block for Formatter {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let Some(packet) = io.fetched.peek() else { return Activity::Starved };
        if !io.vertices.ready() {
            return Activity::Blocked;
        }
        match packet {
            Packet::Command(command) => {
                if self.obey(command) {
                    io.vertices.put(Packet::Command(*command));
                }
            }
            Packet::Data(word) if word.slot == Slot::XfWord => {
                let (address, value) = (self.xf_address, word.data[0]);
                io.vertices.put(Packet::Command(Command { kind: CommandKind::XfWrite, address, value }));
                self.xf_address = (address + 1) % INDEXED_LOAD_SPAN;
            }
            Packet::Data(attribute) => {
                self.gather(attribute);
                if attribute.last && !attribute.skip {
                    self.kept.complete(&mut self.vertex, self.given);
                    io.vertices.put(Packet::Data(self.vertex));
                    self.vertices += 1;
                }
            }
        }
        io.fetched.pop();
        Activity::Busy
    }

    fn probes(&self, _: Moment) -> Probes {
        Probes { vertex: self.vertex, xf_address: u12::masked_new(self.xf_address) }
    }

    fn is_idle(&self) -> bool {
        true
    }
}

impl Formatter {
    /// Says whether the command goes further.
    fn obey(&mut self, command: &Command) -> bool {
        match command.kind {
            CommandKind::CpWrite => _ = self.regs.latch(cp::canonical(command.address), command.value),
            CommandKind::IndexedLoad => self.xf_address = IndexedLoad(command.value).address(),
            CommandKind::Draw => self.start_draw(DrawOpcode(command.address).table()),
            _ => {}
        }
        matches!(command.kind, CommandKind::Draw | CommandKind::XfWrite | CommandKind::BpWrite)
    }

    fn start_draw(&mut self, table: usize) {
        let a = self.regs.vat_a[table];
        let shifted = |component: Component, shift| {
            Numbers::new(component, if component.bytes() > 1 || a.byte_dequant() { shift } else { 0 })
        };
        self.numbers[Slot::Position as usize] = shifted(a.position_type(), a.position_shift());
        let normal = Numbers::new(a.normal_type(), NORMAL_SHIFTS[usize::from(a.normal_type().bytes() > 1)]);
        self.numbers[Slot::Normal as usize..=Slot::BinormalT as usize].fill(normal);
        for n in 0..8 {
            let (_, component, shift) = cp::tex_format(a, self.regs.vat_b[table], self.regs.vat_c[table], n);
            self.numbers[Slot::Tex0 as usize + n] = shifted(component, shift);
        }
        self.colours = [a.colour_format(0), a.colour_format(1)];
        self.vertex = FetchedVertex::default();
        let vcd = self.regs.vcd;
        self.given = Given {
            normals: match vcd.normal() {
                Presence::None => 0,
                _ if a.normal_nbt() => 3,
                _ => 1,
            },
            colours: (0..2).filter(|&n| vcd.colour(n) != Presence::None).count(),
        };
    }

    #[inline(always)]
    fn gather(&mut self, attribute: &Attribute) {
        let slot = attribute.slot as usize;
        let numbers = || self.numbers[slot].read(attribute.data);
        match attribute.slot {
            Slot::Matrices => self.gather_matrices(attribute),
            Slot::Position => self.vertex.position = numbers(),
            Slot::Normal | Slot::BinormalS | Slot::BinormalT => {
                self.vertex.normals[slot - Slot::Normal as usize] = numbers();
            }
            Slot::Colour0 => self.vertex.colours[0] = colour(self.colours[0], attribute.data[0]),
            Slot::Colour1 => {
                let second = self.regs.vcd.colour(0) != Presence::None;
                self.vertex.colours[usize::from(second)] = colour(self.colours[1], attribute.data[0]);
            }
            _ => {
                let [s, t, _] = numbers();
                self.vertex.coordinates[(slot - Slot::Tex0 as usize) % 8] = [s, t];
            }
        }
    }

    fn gather_matrices(&mut self, attribute: &Attribute) {
        if attribute.bytes.value() == 0 {
            return;
        }
        let Registers { matrix_index_a: a, matrix_index_b: b, vcd, .. } = self.regs;
        let mut given = attribute.data.into_iter().flat_map(u32::to_be_bytes).map(u32::from);
        self.vertex.indexed_matrices = true;
        self.vertex.matrices = std::array::from_fn(|n| {
            let (own, default) = match n {
                0 => (vcd.position_matrix(), a.position()),
                1..=4 => (vcd.tex_matrix(n - 1), a.tex(n - 1)),
                _ => (vcd.tex_matrix(n - 1), b.tex(n - 5)),
            };
            u6::masked_new(if own { given.next().unwrap_or(0) } else { default })
        });
    }
}

#[inline(always)]
fn colour(format: ColourFormat, word: u32) -> Rgba {
    let channel = |skipped: u32, bits: u32| {
        let top = word << skipped >> (32 - bits) << (8 - bits);
        (top | top >> bits) as u8
    };
    match format {
        ColourFormat::Rgba8 => Rgba(word),
        ColourFormat::Rgb8 | ColourFormat::Rgbx8 => Rgba(word | 255),
        ColourFormat::Rgb565 => Rgba::new([channel(0, 5), channel(5, 6), channel(11, 5), 255]),
        ColourFormat::Rgba4 => Rgba::new([channel(0, 4), channel(4, 4), channel(8, 4), channel(12, 4)]),
        ColourFormat::Rgba6 => Rgba::new([channel(0, 6), channel(6, 6), channel(12, 6), channel(18, 6)]),
    }
}

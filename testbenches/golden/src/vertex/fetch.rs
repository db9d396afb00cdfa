//! The attributes of a vertex, from the stream and from arrays (US 6,489,963).

use std::array::from_fn;

use arbitrary_int::u6;
use gxsim_spec::enums::{ColourFormat, Component, Presence};
use gxsim_spec::memory::ADDRESS_MASK;
use gxsim_spec::transactions::{FetchedVertex, Rgba};
use gxsim_spec::{Memory, Observer, cp};

use super::kept::Kept;
use crate::colour::{Colour, big_endian, from_rgb8, from_rgb565, from_rgba6, widen};
use crate::float::Long;

const POSITION_ARRAY: usize = 0;
const NORMAL_ARRAY: usize = 1;
const COLOUR_ARRAYS: usize = 2;
const COORDINATE_ARRAYS: usize = 4;
const COORDINATES: usize = 8;
/// The fraction bits of a normal in bytes and in halfwords.
const BYTE_NORMAL_SHIFT: u32 = 6;
const HALFWORD_NORMAL_SHIFT: u32 = 14;
/// The bytes of the longest element of an array, which is three floats.
const LONGEST_ELEMENT: usize = 12;

/// The address of the byte that is `offset` into an array's element.
pub fn element_address(cp: &cp::All, array: usize, index: u32, offset: u32) -> u32 {
    (cp.array_base[array].address() + index * cp.array_stride[array].stride() + offset) & ADDRESS_MASK
}

/// The components of a position, a normal or a coordinate.
#[derive(Clone, Copy)]
struct Numbers {
    component: Component,
    count: u32,
    shift: u32,
}

impl Numbers {
    fn bytes(self) -> u32 {
        self.count * self.component.bytes()
    }

    fn decode(self, bytes: &[u8], numbers: &mut [f32]) {
        let scaled = |n: i64| (Long::from_integer(n) * Long::power_of_two(-(self.shift as i32))).field();
        for (number, bytes) in numbers.iter_mut().zip(bytes.chunks(self.component.bytes() as usize)) {
            let bits = big_endian(bytes);
            *number = match self.component {
                Component::U8 | Component::U16 => scaled(bits.into()),
                Component::S8 => scaled((bits as i8).into()),
                Component::S16 => scaled((bits as i16).into()),
                Component::F32 => f32::from_bits(bits),
            };
        }
    }
}

fn decode_colour(format: ColourFormat, bytes: &[u8]) -> Colour {
    let bits = big_endian(bytes);
    match format {
        ColourFormat::Rgb565 => from_rgb565(bits),
        ColourFormat::Rgb8 => from_rgb8(bits),
        ColourFormat::Rgbx8 => from_rgb8(bits >> 8),
        ColourFormat::Rgba4 => [12, 8, 4, 0].map(|low| widen(bits >> low, 4)),
        ColourFormat::Rgba6 => from_rgba6(bits),
        ColourFormat::Rgba8 => bits.to_be_bytes(),
    }
}

/// What an attribute is, and which of its kind.
#[derive(Clone, Copy)]
enum Content {
    Matrix(usize),
    Position(Numbers),
    Normal(usize, Numbers),
    Colour(usize, ColourFormat),
    Coordinate(usize, Numbers),
}

impl Content {
    fn bytes(self) -> u32 {
        match self {
            Self::Matrix(_) => 1,
            Self::Position(numbers) | Self::Normal(_, numbers) | Self::Coordinate(_, numbers) => {
                numbers.bytes()
            }
            Self::Colour(_, format) => format.bytes(),
        }
    }
}

struct Attribute {
    content: Content,
    presence: Presence,
    array: usize,
    /// Where its value or its index is among the vertex's bytes.
    place: std::ops::Range<usize>,
}

/// The layout of one draw's vertices.
pub struct VertexFormat {
    attributes: Vec<Attribute>,
    bytes: usize,
    /// A vertex before any of its attributes is read.
    blank: FetchedVertex,
}

impl VertexFormat {
    pub fn new(cp: &cp::All, table: usize) -> Self {
        let vcd = cp.vcd_low;
        let vat = cp.vat_a[table];
        let mut format = Self { attributes: Vec::new(), bytes: 0, blank: FetchedVertex::default() };
        let numbers = |component: Component, count, shift| {
            let shifted = component.bytes() > 1 || vat.byte_dequant();
            Numbers { component, count, shift: if shifted { shift } else { 0 } }
        };

        for n in
            (0..=COORDINATES).filter(|&n| if n == 0 { vcd.position_matrix() } else { vcd.tex_matrix(n - 1) })
        {
            format.add(Content::Matrix(n), Presence::Direct, 0);
        }
        if format.bytes > 0 {
            let a = cp.matrix_index_a;
            let b = cp.matrix_index_b;
            let rows = [
                a.position(),
                a.tex(0),
                a.tex(1),
                a.tex(2),
                a.tex(3),
                b.tex(0),
                b.tex(1),
                b.tex(2),
                b.tex(3),
            ];
            format.blank.indexed_matrices = true;
            format.blank.matrices = rows.map(|row| u6::new(row as u8));
        }

        let position = numbers(vat.position_type(), 2 + u32::from(vat.position_xyz()), vat.position_shift());
        format.add(Content::Position(position), vcd.position(), POSITION_ARRAY);
        format.add_normals(vcd.normal(), vat);
        for (n, given) in (0..2).filter(|&n| vcd.colour(n) != Presence::None).enumerate() {
            format.add(
                Content::Colour(n, vat.colour_format(given)),
                vcd.colour(given),
                COLOUR_ARRAYS + given,
            );
        }
        for n in 0..COORDINATES {
            let (has_t, component, shift) = cp::tex_format(vat, cp.vat_b[table], cp.vat_c[table], n);
            let content = Content::Coordinate(n, numbers(component, 1 + u32::from(has_t), shift));
            format.add(content, cp.vcd_high.tex(n), COORDINATE_ARRAYS + n);
        }
        format
    }

    fn add(&mut self, content: Content, presence: Presence, array: usize) {
        let start = self.bytes;
        self.bytes += match presence {
            Presence::None => return,
            Presence::Direct => content.bytes() as usize,
            Presence::Index8 => 1,
            Presence::Index16 => 2,
        };
        self.attributes.push(Attribute { content, presence, array, place: start..self.bytes });
    }

    fn add_normals(&mut self, presence: Presence, vat: cp::VatA) {
        let component = vat.normal_type();
        let shift = if component.bytes() == 1 { BYTE_NORMAL_SHIFT } else { HALFWORD_NORMAL_SHIFT };
        let numbers = Numbers { component, count: 3, shift };
        let one_index = presence != Presence::Direct && !vat.normal_index3();
        let start = self.bytes;
        for n in 0..if vat.normal_nbt() { 3 } else { 1 } {
            if one_index {
                self.bytes = start;
            }
            self.add(Content::Normal(n, numbers), presence, NORMAL_ARRAY);
        }
    }

    /// The bytes that a vertex takes in the stream.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The vertex at the start of `stream`, unless it is skipped.
    pub fn fetch(
        &self,
        stream: &[u8],
        cp: &cp::All,
        kept: &mut Kept,
        memory: &Memory,
        observer: &mut impl Observer,
    ) -> Option<FetchedVertex> {
        let mut vertex = self.blank;
        let mut normals = [None; 3];
        let mut colours = [None; 2];
        let mut skipped = false;
        let mut element = [0; LONGEST_ELEMENT];
        for Attribute { content, presence, array, place } in &self.attributes {
            let mut bytes = &stream[place.clone()];
            if *presence != Presence::Direct {
                skipped |= *array == POSITION_ARRAY && bytes.iter().all(|&byte| byte == 0xFF);
                let size = content.bytes();
                let offset = if let Content::Normal(n, _) = *content { n as u32 * size } else { 0 };
                let address = element_address(cp, *array, big_endian(bytes), offset);
                observer.array_read(address, size);
                memory.read(address, &mut element[..size as usize]);
                bytes = &element[..size as usize];
            }
            match *content {
                Content::Matrix(n) => vertex.matrices[n] = u6::extract_u8(bytes[0], 0),
                Content::Position(numbers) => numbers.decode(bytes, &mut vertex.position),
                Content::Normal(n, numbers) => numbers.decode(bytes, normals[n].insert([0.0; 3])),
                Content::Colour(n, format) => colours[n] = Some(Rgba::new(decode_colour(format, bytes))),
                Content::Coordinate(n, numbers) => numbers.decode(bytes, &mut vertex.coordinates[n]),
            }
        }
        if skipped {
            return None;
        }
        vertex.normals = from_fn(|n| kept.normal(n, normals[n]));
        vertex.colours = from_fn(|n| kept.colour(n, colours[n]));
        Some(vertex)
    }
}

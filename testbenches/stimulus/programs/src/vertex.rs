//! What a vertex in the stream is made of (US 6,489,963, tables III and IV).

use gxsim_files::{Error, error};
use gxsim_spec::cp;
use gxsim_spec::enums::{ColourFormat, Component, Presence};

use crate::Stream;

/// A part of a vertex. They come in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[doc(alias = "GXAttr")]
pub enum Attribute {
    /// The first row of the vertex's own position matrix.
    PositionMatrix,
    /// The first row of the matrix of one of texture coordinates 0 to 7.
    TexMatrix(u8),
    /// The position.
    Position,
    /// The normal, and the two binormals if its format has them.
    Normal,
    /// Colour 0 or 1.
    Colour(u8),
    /// One of texture coordinates 0 to 7.
    TexCoord(u8),
}

/// How an attribute is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// A byte that names a matrix.
    Matrix,
    /// Indices into the attribute's array.
    Indices {
        /// `U8` or `U16`.
        component: Component,
        /// 1, or 3 for a normal whose binormals have their own.
        count: usize,
    },
    /// Numbers.
    Numbers {
        /// Their type.
        component: Component,
        /// How many.
        count: usize,
        /// The fraction bits of an integer type.
        shift: u32,
    },
    /// A packed colour.
    Colour(ColourFormat),
}

impl Encoding {
    /// Its size.
    pub fn bytes(self) -> usize {
        match self {
            Self::Matrix => 1,
            Self::Indices { component, count } | Self::Numbers { component, count, .. } => {
                component.bytes() as usize * count
            }
            Self::Colour(format) => format.bytes() as usize,
        }
    }
}

/// The attributes of a vertex drawn with one of the eight tables, in order.
pub fn layout(cp: &cp::All, table: usize) -> impl Iterator<Item = (Attribute, Encoding)> + use<> {
    let (low, high) = (cp.vcd_low, cp.vcd_high);
    let (a, b, c) = (cp.vat_a[table], cp.vat_b[table], cp.vat_c[table]);
    let numbers = move |component: Component, count, shift| {
        let shifted = component.bytes() > 1 || a.byte_dequant();
        Encoding::Numbers { component, count, shift: if shifted { shift } else { 0 } }
    };
    let given = |attribute, presence, count, direct| match presence {
        Presence::None => None,
        Presence::Direct => Some((attribute, direct)),
        Presence::Index8 => Some((attribute, Encoding::Indices { component: Component::U8, count })),
        Presence::Index16 => Some((attribute, Encoding::Indices { component: Component::U16, count })),
    };
    let position = numbers(a.position_type(), 2 + usize::from(a.position_xyz()), a.position_shift());
    let normal = Encoding::Numbers {
        component: a.normal_type(),
        count: if a.normal_nbt() { 9 } else { 3 },
        shift: if a.normal_type().bytes() == 1 { 6 } else { 14 },
    };
    let normal_indices = if a.normal_nbt() && a.normal_index3() { 3 } else { 1 };
    let tex_matrices =
        (0..8).filter(move |&n| low.tex_matrix(n)).map(|n| (Attribute::TexMatrix(n as u8), Encoding::Matrix));
    let colours = (0..2).filter_map(move |n| {
        given(Attribute::Colour(n as u8), low.colour(n), 1, Encoding::Colour(a.colour_format(n)))
    });
    let coordinates = (0..8).filter_map(move |n| {
        let (has_t, component, shift) = cp::tex_format(a, b, c, n);
        given(Attribute::TexCoord(n as u8), high.tex(n), 1, numbers(component, 1 + usize::from(has_t), shift))
    });
    (low.position_matrix().then_some((Attribute::PositionMatrix, Encoding::Matrix)).into_iter())
        .chain(tex_matrices)
        .chain(given(Attribute::Position, low.position(), 1, position))
        .chain(given(Attribute::Normal, low.normal(), normal_indices, normal))
        .chain(colours)
        .chain(coordinates)
}

/// The size of a vertex drawn with one of the eight tables.
pub fn size(cp: &cp::All, table: usize) -> usize {
    layout(cp, table).map(|(_, encoding)| encoding.bytes()).sum()
}

/// The least and the greatest of an integer type.
fn limits(component: Component) -> (f64, f64) {
    match component {
        Component::U8 => (0.0, 255.0),
        Component::S8 => (-128.0, 127.0),
        Component::U16 => (0.0, 65535.0),
        Component::S16 => (-32768.0, 32767.0),
        Component::F32 => (f64::NEG_INFINITY, f64::INFINITY),
    }
}

/// Appends the nearest number that a component can hold, or says why there is none.
pub fn put_number(out: &mut Stream, component: Component, shift: u32, value: f64) -> Result<(), Error> {
    if component == Component::F32 {
        out.f32(value as f32);
        return Ok(());
    }
    let (unit, (least, most)) = (f64::from(1u32 << shift), limits(component));
    let scaled = (value * unit).round();
    if !(least..=most).contains(&scaled) {
        return Err(error!(
            "{value} does not fit its format, which holds {} to {}",
            least / unit,
            most / unit
        ));
    }
    out.bytes(&(scaled as i32).to_be_bytes()[4 - component.bytes() as usize..]);
    Ok(())
}

/// The bits of red, green, blue and alpha, or of the unused byte in alpha's place.
pub(crate) fn channel_bits(format: ColourFormat) -> [u32; 4] {
    match format {
        ColourFormat::Rgb565 => [5, 6, 5, 0],
        ColourFormat::Rgb8 => [8, 8, 8, 0],
        ColourFormat::Rgba4 => [4; 4],
        ColourFormat::Rgba6 => [6; 4],
        ColourFormat::Rgbx8 | ColourFormat::Rgba8 => [8; 4],
    }
}

/// Appends the top bits of each channel.
pub fn put_colour(out: &mut Stream, format: ColourFormat, colour: [u8; 4]) {
    let channels = colour.into_iter().zip(channel_bits(format));
    let packed =
        channels.fold(0, |packed, (channel, bits)| packed << bits | u32::from(channel) >> (8 - bits));
    out.bytes(&packed.to_be_bytes()[4 - format.bytes() as usize..]);
}

//! What travels on a net: named fields of stated widths that pack to a bit vector.

use arbitrary_int::{Int, UInt};
use bitvec::prelude::*;

/// A packed payload. The first field is in the top bits, as in a SystemVerilog packed struct.
pub type Bits = BitVec<u32, Lsb0>;

/// One field's value in one clock. `None` is x.
pub type Sample = Option<u128>;

/// How a field is best shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radix {
    /// Addresses, masks, colours and raw words.
    Hex,
    /// Counts and coordinates.
    Unsigned,
    /// Two's complement.
    Signed,
    /// IEEE 754, 32 or 64 bits wide.
    Float,
    /// An enumeration: its name, and its values with theirs.
    Labels(&'static str, &'static [(u32, &'static str)]),
}

/// One leaf of a payload, which is one signal of a waveform.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    /// The path of field names and array indices, joined by underscores.
    pub name: String,
    /// 1 to 128 bits.
    pub width: u32,
    /// How to show it.
    pub radix: Radix,
    /// The innermost doc comment of the declaration.
    pub doc: &'static str,
}

/// A value that can travel on a net. Declare one with [`payload!`](crate::payload).
pub trait Payload: Copy + Default + 'static {
    /// The number of leaves.
    const LEAVES: usize;

    /// Appends the leaves, with names under `name`.
    fn describe(name: &str, doc: &'static str, fields: &mut Vec<Field>);

    /// Gives each leaf's value, in the order of [`Payload::describe`].
    fn emit(&self, sink: &mut impl FnMut(Sample));

    /// Builds a value from its leaves, ignoring bits beyond each one's width.
    fn absorb(source: &mut impl FnMut() -> u128) -> Self;

    /// Whether every leaf has the same bits.
    fn same(&self, other: &Self) -> bool;

    /// The leaves.
    fn fields() -> Vec<Field> {
        let mut fields = Vec::with_capacity(Self::LEAVES);
        Self::describe("", "", &mut fields);
        fields
    }

    /// The leaves' values.
    fn samples(&self) -> Vec<Sample> {
        let mut samples = Vec::with_capacity(Self::LEAVES);
        self.emit(&mut |sample| samples.push(sample));
        samples
    }
}

/// A field with named values. Declare one with [`enumeration!`](crate::enumeration).
pub trait Enumeration: Copy {
    /// The type's name.
    const NAME: &'static str;
    /// The defined values. Any other is reserved.
    const LABELS: &'static [(u32, &'static str)];

    /// Decodes a value. A reserved one acts as the variant marked `#[default]`.
    fn from_bits(bits: u32) -> Self;
}

/// Joins two parts of a signal's name, either of which may be empty. One that ends in a dot is a scope.
pub fn join_name(outer: &str, inner: &str) -> String {
    let separator = if outer.is_empty() || outer.ends_with('.') || inner.is_empty() { "" } else { "_" };
    format!("{outer}{separator}{inner}")
}

/// Packs leaves into a bit vector, x as zero.
pub fn pack(fields: &[Field], samples: &[Sample]) -> Bits {
    let mut end: usize = fields.iter().map(|field| field.width as usize).sum();
    let mut bits = Bits::repeat(false, end);
    for (field, sample) in fields.iter().zip(samples) {
        let start = end - field.width as usize;
        bits[start..end].store_le(sample.unwrap_or(0));
        end = start;
    }
    bits
}

/// Splits a bit vector into leaves: the inverse of [`pack`]. Bits above the first field are ignored.
///
/// # Panics
/// If `bits` is narrower than the fields.
pub fn unpack(fields: &[Field], bits: &BitSlice<u32, Lsb0>) -> Vec<u128> {
    let mut end: usize = fields.iter().map(|field| field.width as usize).sum();
    let leaf = |field: &Field| {
        end -= field.width as usize;
        bits[end..end + field.width as usize].load_le()
    };
    fields.iter().map(leaf).collect()
}

/// Makes a type a payload of one leaf, given its width, radix and conversions to and from `u128`.
#[macro_export]
macro_rules! leaf {
    (impl[$($generic:tt)*] $type:ty, $width:expr, $radix:expr, $to:expr, $from:expr) => {
        impl<$($generic)*> $crate::Payload for $type {
            const LEAVES: usize = 1;

            fn describe(name: &str, doc: &'static str, fields: &mut Vec<$crate::Field>) {
                let (name, width) = (name.to_owned(), $width as u32);
                fields.push($crate::Field { name, width, radix: $radix, doc: doc.trim() });
            }

            #[inline]
            fn emit(&self, sink: &mut impl FnMut($crate::Sample)) {
                let to: fn(Self) -> u128 = $to;
                sink(Some(to(*self) & (u128::MAX >> (128 - $width))));
            }

            #[inline]
            fn absorb(source: &mut impl FnMut() -> u128) -> Self {
                let from: fn(u128) -> Self = $from;
                from(source() & (u128::MAX >> (128 - $width)))
            }

            #[inline]
            fn same(&self, other: &Self) -> bool {
                let to: fn(Self) -> u128 = $to;
                to(*self) == to(*other)
            }
        }
    };
}

leaf!(impl[] bool, 1, Radix::Unsigned, u128::from, |bits| bits != 0);
leaf!(impl[] u8, 8, Radix::Hex, u128::from, |bits| bits as u8);
leaf!(impl[] u16, 16, Radix::Hex, u128::from, |bits| bits as u16);
leaf!(impl[] u32, 32, Radix::Hex, u128::from, |bits| bits as u32);
leaf!(impl[] u64, 64, Radix::Hex, u128::from, |bits| bits as u64);
leaf!(impl[] u128, 128, Radix::Hex, |value| value, |bits| bits);
leaf!(impl[] i32, 32, Radix::Signed, |value| value as u128, |bits| bits as i32);
leaf!(impl[] i64, 64, Radix::Signed, |value| value as u128, |bits| bits as i64);
leaf!(impl[const N: usize] UInt<u8, N>, N, Radix::Unsigned, |n| n.value().into(), |b| Self::new(b as u8));
leaf!(impl[const N: usize] UInt<u16, N>, N, Radix::Unsigned, |n| n.value().into(), |b| Self::new(b as u16));
leaf!(impl[const N: usize] UInt<u32, N>, N, Radix::Hex, |n| n.value().into(), |b| Self::new(b as u32));
leaf!(impl[const N: usize] UInt<u128, N>, N, Radix::Hex, |n| n.value(), Self::new);
leaf!(impl[const N: usize] Int<i32, N>, N, Radix::Signed, |n| n.value() as u128, |bits| {
    Self::new((bits as i32) << (32 - N) >> (32 - N))
});
leaf!(impl[const N: usize] Int<i16, N>, N, Radix::Signed, |n| n.value() as u128, |bits| {
    Self::new((bits as i16) << (16 - N) >> (16 - N))
});
// Hosts differ in the sign and payload of the NaN that an operation gives, so all NaNs are one value.
leaf!(impl[] f32, 32, Radix::Float, |x| if x.is_nan() { 0x7FC0_0000 } else { x.to_bits().into() }, |bits| {
    f32::from_bits(bits as u32)
});
leaf!(impl[] f64, 64, Radix::Float, |x| if x.is_nan() { 0x7FF8 << 48 } else { x.to_bits().into() }, |bits| {
    f64::from_bits(bits as u64)
});

impl Payload for () {
    const LEAVES: usize = 0;

    fn describe(_: &str, _: &'static str, _: &mut Vec<Field>) {}

    fn emit(&self, _: &mut impl FnMut(Sample)) {}

    fn absorb(_: &mut impl FnMut() -> u128) {}

    fn same(&self, _: &()) -> bool {
        true
    }
}

impl<T: Payload, const N: usize> Payload for [T; N]
where
    [T; N]: Default,
{
    const LEAVES: usize = N * T::LEAVES;

    fn describe(name: &str, doc: &'static str, fields: &mut Vec<Field>) {
        (0..N).for_each(|index| T::describe(&join_name(name, &index.to_string()), doc, fields));
    }

    #[inline]
    fn emit(&self, sink: &mut impl FnMut(Sample)) {
        self.iter().for_each(|item| item.emit(sink));
    }

    fn absorb(source: &mut impl FnMut() -> u128) -> Self {
        std::array::from_fn(|_| T::absorb(source))
    }

    #[inline]
    fn same(&self, other: &Self) -> bool {
        self.iter().zip(other).fold(true, |same, (a, b)| same & a.same(b))
    }
}

/// A probe that is x while it has nothing to show. Packing loses the difference from zero, so links
/// do not carry it.
impl<T: Payload> Payload for Option<T> {
    const LEAVES: usize = T::LEAVES;

    fn describe(name: &str, doc: &'static str, fields: &mut Vec<Field>) {
        T::describe(name, doc, fields);
    }

    #[inline]
    fn emit(&self, sink: &mut impl FnMut(Sample)) {
        match self {
            Some(value) => value.emit(sink),
            None => (0..T::LEAVES).for_each(|_| sink(None)),
        }
    }

    fn absorb(source: &mut impl FnMut() -> u128) -> Self {
        Some(T::absorb(source))
    }

    fn same(&self, other: &Self) -> bool {
        match (self, other) {
            (Some(a), Some(b)) => a.same(b),
            (a, b) => a.is_none() && b.is_none(),
        }
    }
}

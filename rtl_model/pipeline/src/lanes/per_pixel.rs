//! A payload of one number for each pixel.

use gxsim_hdl::lanes::{Lanes, sign_extend, splat};
use gxsim_hdl::{Field, Payload, Radix, Sample, four, join_name};

/// A payload of four numbers of `WIDTH` bits, one for each pixel, kept as a vector.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PerPixel<const WIDTH: u32, const SIGNED: bool = false>(Lanes);

impl<const WIDTH: u32, const SIGNED: bool> PerPixel<WIDTH, SIGNED> {
    /// Keeps the low bits.
    #[inline(always)]
    pub fn masked_new(lanes: Lanes) -> Self {
        Self(if SIGNED { sign_extend(lanes, WIDTH) } else { lanes & splat((1 << WIDTH) - 1) })
    }

    /// Of numbers that fit.
    #[inline(always)]
    pub fn new(lanes: Lanes) -> Self {
        debug_assert_eq!(Self::masked_new(lanes).0, lanes);
        Self(lanes)
    }

    /// The numbers.
    #[inline(always)]
    pub fn lanes(self) -> Lanes {
        self.0
    }

    /// One pixel's.
    #[inline(always)]
    pub fn at(&self, pixel: usize) -> u32 {
        self.0.as_array()[pixel % 4] as u32
    }
}

impl<const WIDTH: u32, const SIGNED: bool> Payload for PerPixel<WIDTH, SIGNED> {
    const LEAVES: usize = 4;

    fn describe(name: &str, doc: &'static str, fields: &mut Vec<Field>) {
        let radix = if SIGNED { Radix::Signed } else { Radix::Hex };
        fields.extend(four!(|p| Field {
            name: join_name(name, &p.to_string()),
            width: WIDTH,
            radix,
            doc: doc.trim(),
        }));
    }

    fn emit(&self, sink: &mut impl FnMut(Sample)) {
        (0..4).for_each(|p| sink(Some((self.at(p) & ((1 << WIDTH) - 1)).into())));
    }

    fn absorb(source: &mut impl FnMut() -> u128) -> Self {
        Self::masked_new(Lanes::from_array(four!(|_| source() as i32)))
    }

    fn same(&self, other: &Self) -> bool {
        self == other
    }
}

//! What the parser makes of a vertex, and the formatter takes: its attributes, one at a time.

use arbitrary_int::{u4, u29};
use gxsim_hdl::{enumeration, payload};

enumeration! {
    /// The part of a vertex that an attribute is.
    pub enum Slot: 4 {
        #[default] Matrices = 0, Position = 1, Normal = 2, BinormalS = 3, BinormalT = 4, Colour0 = 5,
        Colour1 = 6, Tex0 = 7, Tex1 = 8, Tex2 = 9, Tex3 = 10, Tex4 = 11, Tex5 = 12, Tex6 = 13, Tex7 = 14,
        /// No part of a vertex: a word of an indexed XF load.
        XfWord = 15,
    }
}

payload! {
    /// One attribute of a vertex, still in the program's format.
    pub struct Attribute {
        /// Which.
        slot: Slot,
        /// It ends its vertex.
        last: bool,
        /// The vertex is to be dropped.
        skip: bool,
        /// Its size: up to 12.
        bytes: u4,
        /// It is in an array.
        indexed: bool,
        /// Where, if so.
        address: u29,
        /// Its bytes, the first on top of word 0, then zeros. For an indexed one the vertex cache fills them.
        data: [u32; 3],
    }
}

/// The first `bytes` of `source` as an attribute's data.
#[inline(always)]
pub(crate) fn attribute_data(source: [u8; 16], bytes: u32) -> [u32; 3] {
    let kept = u128::from_be_bytes(source) & !(u128::MAX >> (8 * bytes));
    [(kept >> 96) as u32, (kept >> 64) as u32, (kept >> 32) as u32]
}

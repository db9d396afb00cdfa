//! How the sixteen texels of one side of a pass are picked from the words that the banks give.

use gxsim_spec::TMEM_BYTES;
use gxsim_spec::enums::TexelFormat;
use gxsim_spec::memory::LINE_BYTES;

use super::{Tmem, palette_line};
use crate::lanes::{
    Halves, each_texel, field, four, from_pairs, lane_of, look_up_pairs, shift_right_each, splat, swap_bytes,
};
use crate::tx::access::{Footprint, Pass};

/// What TMEM gives for each texel: a word of up to 16 bits. RGBA8 has two such words, and CMPR three:
/// its block's colours and the texel's code.
pub type Raw = [Halves; 3];

/// The bits of a C14X2 texel that are its index.
const INDEX_BITS: u32 = 14;
const CMPR_BLOCKS: usize = TMEM_BYTES / 8;

impl Tmem {
    /// A colour index is looked up in its palette on the way. `side` is where RGBA8's alpha and red are.
    #[inline(always)]
    pub fn read(&self, pass: &Pass, side: usize) -> Raw {
        let texels = &pass.side[side % 2];
        let zero = Halves::splat(0);
        let word = match pass.format {
            TexelFormat::I4 => self.nibbles(texels),
            TexelFormat::I8 | TexelFormat::Ia4 => self.bytes(texels),
            TexelFormat::C4 => self.palette(pass, self.nibbles(texels)),
            TexelFormat::C8 => self.palette(pass, self.bytes(texels)),
            TexelFormat::C14X2 => self.palette(pass, field(self.halves(texels), 0, INDEX_BITS)),
            TexelFormat::Cmpr => return self.blocks(texels),
            _ => self.halves(texels),
        };
        let green_blue = if pass.is_split() { self.halves(&pass.side[1]) } else { zero };
        [word, green_blue, zero]
    }

    /// The byte that holds a nibble.
    #[inline(always)]
    fn byte(&self, nibble: u32) -> u16 {
        self.ram.words()[nibble as usize / 2 % TMEM_BYTES].into()
    }

    /// Two bytes, the first lowest.
    #[inline(always)]
    pub(super) fn half(&self, number: usize) -> u16 {
        u16::from_le_bytes(self.ram.words().as_chunks().0[number % (TMEM_BYTES / 2)])
    }

    /// A byte's first nibble is its upper one.
    #[inline(always)]
    fn nibbles(&self, texels: &Footprint) -> Halves {
        each_texel!(|corner, pixel| {
            let address = texels.address[corner].at(pixel);
            self.byte(address) >> (4 - 4 * (address % 2)) & 15
        })
    }

    #[inline(always)]
    fn bytes(&self, texels: &Footprint) -> Halves {
        each_texel!(|corner, pixel| self.byte(texels.address[corner].at(pixel)))
    }

    #[inline(always)]
    fn halves(&self, texels: &Footprint) -> Halves {
        swap_bytes(each_texel!(|corner, pixel| self.half(texels.address[corner].at(pixel) as usize / 4)))
    }

    /// A look-up does not compete for the banks.
    #[inline(always)]
    fn palette(&self, pass: &Pass, indices: Halves) -> Halves {
        let first = palette_line(pass.palette.value().into()) * LINE_BYTES / 2;
        let indices = indices.to_array();
        swap_bytes(each_texel!(
            |corner, pixel| self.half(first + usize::from(indices[lane_of(corner, pixel)]))
        ))
    }

    /// A block of CMPR is two colours, and then a byte for each row with its leftmost texel's code on top.
    #[inline(always)]
    fn blocks(&self, texels: &Footprint) -> Raw {
        let Some(blocks) = self.ram.words().as_chunks().0.first_chunk::<CMPR_BLOCKS>() else {
            return Raw::default();
        };
        let corners = four!(|corner| {
            let address = texels.address[corner].lanes();
            let [colours, codes] = look_up_pairs(blocks, address >> 4);
            let from_the_right = field(address, 0, 4) ^ splat(3);
            (colours, field(shift_right_each(codes, from_the_right << 1), 0, 2))
        });
        [
            swap_bytes(from_pairs(four!(|n| corners[n].0))),
            swap_bytes(from_pairs(four!(|n| corners[n].0 >> 16))),
            from_pairs(four!(|n| corners[n].1)),
        ]
    }
}

//! Wiring that is alike for one number and for lanes of them.

use std::ops::{BitAnd, BitOr, BitXor, Shl, Shr};

/// Parts side by side, the first on top, each with its width: `{a, b, c}` in Verilog.
#[inline(always)]
pub fn concat<T, const N: usize>(parts: [(T, u32); N]) -> T
where
    T: Copy + Default + PartialEq + BitOr<Output = T> + Shl<u32, Output = T> + Shr<u32, Output = T>,
{
    let (mut whole, mut low) = (T::default(), 0);
    for n in (0..N).rev() {
        let (part, width) = parts[n];
        debug_assert!(part >> width == T::default(), "part {n} is wider than {width} bits");
        whole = whole | part << low;
        low += width;
    }
    whole
}

/// The bits of `chosen` that are set in `mask`, and the rest of `otherwise`.
#[inline(always)]
pub fn mux_bits<T: Copy + BitAnd<Output = T> + BitXor<Output = T>>(mask: T, chosen: T, otherwise: T) -> T {
    otherwise ^ ((chosen ^ otherwise) & mask)
}

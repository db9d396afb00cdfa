//! Copies of a datapath side by side, as the lanes of a vector.
//!
//! A block says what its hardware does, with operators and the operations here. How the host does that
//! quickly is this module's business alone, and each operation is tested against its scalar definition.

mod bytes;
mod integer;
mod interpolate;
mod sixteen;
mod vector;
mod wiring;

pub use bytes::*;
pub use integer::*;
pub use interpolate::*;
pub use sixteen::*;
pub use vector::*;
pub use wiring::*;

/// The array of an expression's values for 0 to 3. A closure might not be inlined, and would then be
/// compiled without the host's wider instructions.
#[macro_export]
macro_rules! four {
    (|$n:pat_param| $value:expr) => {
        $crate::four!($n, $value, 0 1 2 3)
    };
    ($n:pat_param, $value:expr, $($index:literal)+) => {
        [$({
            let $n: usize = $index;
            $value
        }),+]
    };
}

/// [`four!`], for 0 and 1.
#[macro_export]
macro_rules! two {
    (|$n:pat_param| $value:expr) => {
        $crate::four!($n, $value, 0 1)
    };
}

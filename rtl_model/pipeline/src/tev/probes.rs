//! What the combiner shows.

use arbitrary_int::traits::Integer;
use arbitrary_int::{UInt, i11, i14, u4};
use gxsim_hdl::{Staged, payload, stages};

use super::operands::Operands;
use super::stage::Results;
use crate::lanes::{Row, four, to_rows};

/// Eight bits that a waveform shows in decimal.
type Byte = UInt<u16, 8>;

macro_rules! channels {
    ($(#[doc = $doc:literal] $name:ident: $type:ty, $from:ty;)+) => {$(
        payload! {
            #[doc = $doc]
            pub struct $name {
                /// Red.
                r: $type,
                /// Green.
                g: $type,
                /// Blue.
                b: $type,
                /// Alpha.
                a: $type,
            }
        }

        impl $name {
            /// Each pixel's, from a row for each channel.
            fn of(rows: [Row; 4]) -> [Self; 4] {
                four!(|pixel| {
                    let [r, g, b, a] = four!(|channel| <$type>::masked_new(rows[channel][pixel] as $from));
                    Self { r, g, b, a }
                })
            }
        }
    )+};
}

channels! {
    /// One pixel of a constant, or of an operand that has 8 bits.
    Bytes: Byte, u16;
    /// One pixel of a register.
    Channels: i11, i16;
    /// One pixel of a result before its clamp.
    Sums: i14, i16;
}

stages! {
    /// The datapath, which a TEV stage goes through in a clock.
    pub struct Datapath {
        /// The value at no weight.
        0 => a: [Bytes; 4],
        /// The value at full weight.
        0 => b: [Bytes; 4],
        /// The weight.
        0 => c: [Bytes; 4],
        /// The addend.
        0 => d: [Channels; 4],
        /// The result before its clamp.
        0 => unclamped: [Sums; 4],
    }
}

payload! {
    /// The colours that the program has written.
    pub struct Written {
        /// What each quad starts with: the previous-result register, then registers 0 to 2.
        tev_register: [Channels; 4],
        /// The constants.
        tev_constant: [Bytes; 4],
    }

    /// The combiner's registers, as this clock's stage left them.
    pub struct Probes {
        /// The stage that ran; x if none did.
        stage: Option<u4>,
        /// What it read and made.
        datapath as "": Staged<Datapath>,
        /// The previous-result register of each pixel.
        prev: [Channels; 4],
        /// Registers 0 to 2 of each pixel.
        reg: [[Channels; 4]; 3],
        /// What they start from, and the constants.
        written as "regs.": Written,
    }
}

impl Datapath {
    #[inline(always)]
    pub(super) fn of(results: &Results) -> Self {
        let [a, b, c, d] = four!(|n| to_rows(results.inputs[n]));
        let unclamped = Sums::of(to_rows(results.unclamped));
        Self { a: Bytes::of(a), b: Bytes::of(b), c: Bytes::of(c), d: Channels::of(d), unclamped }
    }
}

impl Probes {
    pub(super) fn of(stage: Option<u4>, datapath: Staged<Datapath>, operands: &Operands) -> Self {
        let register = |n| Channels::of(four!(|channel| operands.register(n, channel)));
        let written = Written {
            tev_register: Channels::of(four!(|channel| four!(|n| operands.initial(n, channel)))),
            tev_constant: Bytes::of(four!(|channel| four!(|n| operands.constant(n, channel)))),
        };
        Self { stage, datapath, prev: register(0), reg: [1, 2, 3].map(register), written }
    }
}

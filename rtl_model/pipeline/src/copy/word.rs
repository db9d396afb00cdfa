//! What the copy pipeline asks of the pixel engine, and what it gets back.

use arbitrary_int::u12;
use gxsim_hdl::payload;
use gxsim_spec::enums::Plane;
use gxsim_spec::transactions::{Coverage, Word};

payload! {
    /// A read of one word of the frame buffer.
    pub struct CopyRead {
        /// The left column of its pixels.
        x: u12,
        /// Their top row.
        y: u12,
        /// Their plane, in the YUV types.
        plane: Plane,
        /// The samples to clear.
        clear: Coverage,
        /// It completes the strip's rows as far as its own.
        ends_row: bool,
        /// It completes the strip.
        ends_strip: bool,
        /// It completes the copy.
        last: bool,
    }

    /// That word.
    pub struct CopyWord {
        /// The read.
        read as "": CopyRead,
        /// What was there before any clear; zero outside the buffer.
        word: Word,
    }
}

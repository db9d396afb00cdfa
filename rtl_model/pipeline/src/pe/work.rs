//! What the Z unit sends to the blender.

use arbitrary_int::u10;
use gxsim_hdl::{payload, tagged};
use gxsim_spec::transactions::{Coverage, Rgba};

use crate::copy::word::CopyWord;
use crate::pi::access::Access;
use crate::token::BpWrite;

payload! {
    /// A quad whose depth has been dealt with.
    pub struct VisibleQuad {
        /// The left column.
        x: u10,
        /// The top row.
        y: u10,
        /// The samples that are left: bit 3p + s is sample s of pixel p.
        mask: Coverage,
        /// Each pixel's colour.
        colour: [Rgba; 4],
    }
}

tagged! {
    /// What the Z unit sends to the blender.
    pub enum Work: 3 {
        /// A write of a BP register.
        Write(write as "write": BpWrite) = 0,
        /// A quad to blend.
        Quad(quad as "": VisibleQuad) = 1,
        /// The start of a draw.
        Draw = 2,
        /// An access by the CPU.
        Cpu(access as "cpu": Access) = 3,
        /// A read for a copy.
        Copy(word as "copy": CopyWord) = 4,
    }
}

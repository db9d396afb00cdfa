//! What travels between memory and its clients.

use gxsim_hdl::{enumeration, payload, tagged};
use gxsim_spec::Console;
use gxsim_spec::memory::LINE_BYTES;
use gxsim_spec::transactions::MemoryWrite;

/// The most lines that a data link holds.
pub const IN_FLIGHT: usize = 64;

enumeration! {
    /// A reader of memory.
    pub enum Client: 3 { #[default] Ring = 0, Call = 1, Vertex = 2, Texture = 3, Video = 4 }
}

payload! {
    /// A request for a line.
    pub struct Read {
        /// Its byte address.
        address: u32,
    }

    /// A granted request.
    pub struct Grant {
        /// Who asked.
        client: Client,
        /// The line's byte address.
        address: u32,
    }
}

/// The byte address of a line.
#[inline(always)]
pub(crate) fn line_address(line: u32) -> u32 {
    line << LINE_BYTES.ilog2()
}

impl Read {
    /// A request for the line of this number.
    #[inline(always)]
    pub(crate) fn of_line(line: u32) -> Self {
        Self { address: line_address(line) }
    }
}

tagged! {
    /// What the copy pipeline sends.
    pub enum Store: 1 {
        /// The end of a copy, to be acknowledged once all before it is in memory.
        Flush = 0,
        /// A line.
        Line(line as "": MemoryWrite) = 1,
    }
}

tagged! {
    /// One use of the memory bus.
    pub enum BusCycle: 2 {
        /// A read.
        Read(read as "read": Grant) = 0,
        /// A write.
        Write(write as "write": MemoryWrite) = 1,
        /// The end of a copy's writes.
        Flush = 2,
    }
}

/// The machine that the `wii` strap stands for.
#[inline(always)]
pub(crate) fn console(wii: &bool) -> Console {
    if *wii { Console::Wii } else { Console::GameCube }
}

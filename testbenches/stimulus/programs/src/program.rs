//! Everything that a run is given.

use std::ops::Range;

use bytes::Bytes;
use gxsim_files::{Error, Place, error};
use gxsim_spec::memory::{ADDRESS_MASK, MEM2_BASE, USUAL_BYTES};
use gxsim_spec::{Console, Memory, xf};

/// The most that a file may hold, or unpack or assemble to.
pub const MOST_BYTES: u64 = 2 << 30;

/// Command streams, and what the CPU puts in memory while they run. A clone shares the bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// The machine.
    pub console: Console,
    /// The sizes of MEM1 and MEM2.
    pub memory_bytes: [u32; 2],
    /// The chip's state before the first frame, if not that of reset. See [`Program::prologue`].
    pub initial: Option<Box<InitialState>>,
    /// The frames, in order.
    pub frames: Vec<Frame>,
    /// The id of the game that was recorded, padded with zeros. It has no effect on a run.
    pub game_id: [u8; 8],
    /// What was odd in its file and has been left out, with the place of each.
    pub warnings: Vec<(Place, String)>,
}

/// The chip's state when a recording began. `Default` gives the state after reset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InitialState {
    /// The last word written to each BP address.
    pub bp: [u32; 256],
    /// The word at each CP address.
    pub cp: [u32; 256],
    /// XF's addresses below its registers.
    pub xf_memory: [u32; xf::REGISTERS.start as usize],
    /// XF's registers.
    pub xf_registers: [u32; (xf::REGISTERS.end - xf::REGISTERS.start) as usize],
    /// All of the texture memory, or nothing if it is all zero.
    pub tmem: Bytes,
}

/// A command stream, which usually ends in a display copy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    /// The commands.
    pub stream: Bytes,
    /// In order of position. A position may be the stream's length.
    pub updates: Vec<Update>,
    /// Where the recorded program kept its FIFO. Only Dolphin uses it.
    pub fifo: Range<u32>,
}

/// Bytes that the CPU stores in main memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Update {
    /// Commands from this offset in the frame's stream see the bytes, and earlier ones do not.
    pub position: u32,
    /// Where they go.
    pub address: u32,
    /// The bytes.
    pub bytes: Bytes,
    /// What the recorder took them for.
    pub kind: UpdateKind,
}

/// What an update holds, as a log numbers it. It is a hint, and has no effect on a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UpdateKind(pub u8);

impl UpdateKind {
    /// Texels.
    pub const TEXTURE: Self = Self(1);
    /// Words for indexed XF loads.
    pub const XF: Self = Self(2);
    /// Vertex arrays and display lists.
    pub const VERTICES: Self = Self(4);
    /// A palette, or texels to preload.
    pub const TMEM: Self = Self(8);
}

impl Default for InitialState {
    fn default() -> Self {
        let bp = gxsim_shadow::bp_at_reset();
        Self { bp, cp: [0; _], xf_memory: [0; _], xf_registers: [0; _], tmem: Bytes::new() }
    }
}

impl InitialState {
    /// The state as a [`Program`] keeps it, in which equal states compare equal.
    pub(crate) fn normalised(mut self) -> Option<Box<Self>> {
        if self.tmem.iter().all(|&byte| byte == 0) {
            self.tmem = Bytes::new();
        }
        (self != Self::default()).then(|| Box::new(self))
    }
}

impl Frame {
    /// The FIFO of a frame that was not recorded.
    pub const USUAL_FIFO: Range<u32> = 0x0010_0000..0x0014_0000;

    /// A frame with no updates.
    pub fn new(stream: impl Into<Bytes>) -> Self {
        Self { stream: stream.into(), updates: Vec::new(), fifo: Self::USUAL_FIFO }
    }
}

impl Default for Frame {
    fn default() -> Self {
        Self::new(Bytes::new())
    }
}

impl Default for Program {
    fn default() -> Self {
        Self::new(Vec::new())
    }
}

impl From<Frame> for Program {
    fn from(frame: Frame) -> Self {
        Self::new(vec![frame])
    }
}

impl Program {
    /// Frames for a GameCube just out of reset.
    pub fn new(frames: Vec<Frame>) -> Self {
        Self {
            console: Console::GameCube,
            memory_bytes: USUAL_BYTES,
            initial: None,
            frames,
            game_id: [0; 8],
            warnings: Vec::new(),
        }
    }

    /// A raw command stream, as one frame.
    pub fn raw(stream: impl Into<Bytes>) -> Self {
        Frame::new(stream).into()
    }

    /// Zeroed main memory for a run.
    pub fn memory(&self) -> Memory {
        Memory::with_sizes(self.console, self.memory_bytes)
    }

    /// The memory that an address is in, its size, and the bytes from there to its end.
    fn room_at(&self, address: u32) -> (&'static str, u32, Option<u32>) {
        let physical = address & ADDRESS_MASK;
        let (name, size) = match (physical >= MEM2_BASE, self.console) {
            (true, Console::Wii) => ("MEM2", self.memory_bytes[1]),
            (true, Console::GameCube) => ("MEM2, as a GameCube has none", 0),
            (false, _) => ("MEM1", self.memory_bytes[0]),
        };
        (name, size, size.checked_sub(physical % MEM2_BASE))
    }

    /// How many of some bytes are inside memory.
    pub(crate) fn bytes_inside(&self, address: u32, length: usize) -> usize {
        length.min(self.room_at(address).2.unwrap_or(0) as usize)
    }

    /// Says why, if the CPU cannot store these bytes. Its cached and uncached views of memory count.
    pub fn check_range(&self, address: u32, length: usize) -> Result<(), Error> {
        match self.room_at(address) {
            (_, _, Some(room)) if length <= room as usize => Ok(()),
            (name, size, _) => Err(error!(
                "{length} bytes at {address:#010x} are outside memory ({size:#x} bytes of {name})"
            )),
        }
    }
}

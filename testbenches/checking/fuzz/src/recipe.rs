//! A random program before it is bytes. Any subset of its steps is a well-formed program with no
//! hazard, which is what lets a failing one be shrunk.

use gxsim_programs::Bytes;
use gxsim_spec::enums::Primitive;
use gxsim_spec::registers::Space;
use gxsim_spec::{Console, Register, bp, mmio};

use crate::random::Mischief;

/// Where things are in main memory, from a recipe's base. Copies land in the texel pool or above it.
pub mod area {
    use std::ops::Range;

    pub const LISTS: Range<u32> = 0x0_1000..0x1_0000;
    /// The arrays of indexed XF loads.
    pub const XF_ARRAYS: Range<u32> = 0x1_0000..0x2_0000;
    pub const ARRAYS: Range<u32> = 0x2_0000..0x6_0000;
    /// A second texel pool, and room to read past it, for preloads and palettes. Nothing makes a copy wait
    /// for an earlier load of TMEM, so none may land on what one reads.
    pub const LOADS: Range<u32> = 0x6_0000..0x9_0000;
    pub const TEXELS: Range<u32> = 0x9_0000..0xA_0000;
}

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// A register's space, its address or an alias, and its value.
    Write(Space, u32, u32),
    /// A BP write through the write mask.
    Masked {
        address: u32,
        value: u32,
        mask: u32,
    },
    /// A direct load of XF's memories.
    Load {
        address: u32,
        words: Vec<u32>,
    },
    /// The same from one of arrays 12 to 15.
    IndexedLoad {
        array: usize,
        index: u16,
        address: u32,
        words: Vec<u32>,
    },
    Draw(Draw),
    /// A copy to this line, and what makes its result safe to read.
    Copy {
        destination: bp::CopyDestination,
        command: bp::CopyCommand,
    },
    Preload {
        source: bp::PreloadSource,
        targets: [bp::PreloadTarget; 2],
        command: bp::Preload,
    },
    /// Bytes in the texel pool from the start.
    Texels {
        address: u32,
        bytes: Bytes,
    },
    /// The CPU changes texels here. The testbench makes the caches forget them.
    NewTexels {
        address: u32,
        bytes: Bytes,
    },
    /// This many of the next steps are in a display list.
    List {
        steps: usize,
        flaw: Option<Flaw>,
    },
    /// A command of one byte.
    Byte(u8),
}

/// What is wrong with a display list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    NestedCall,
    EndsInsideCommand,
}

/// A draw whose vertices are encoded in whatever format is current.
#[derive(Clone, Debug, PartialEq)]
pub struct Draw {
    pub primitive: Primitive,
    pub table: usize,
    pub vertices: Vec<Vertex>,
    /// The CPU stores its array elements just before it, not at the start.
    pub fresh: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    /// The view holds -1 to 1 on each axis.
    pub position: [f32; 3],
    /// Its element in each array, as far as the array reaches.
    pub index: u16,
    /// Its position index is all ones.
    pub skipped: bool,
    /// The seed of its other attributes.
    pub seed: u64,
}

/// A load or a store by the CPU.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access {
    pub address: u32,
    /// What is stored.
    pub value: Option<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    pub console: Console,
    pub memory_bytes: [u32; 2],
    /// What is added to each [`area`].
    pub base: u32,
    pub mischief: Mischief,
    /// What empties every part of TMEM that the recipe uses as a cache.
    pub invalidates: Vec<bp::InvalidateTextures>,
    pub steps: Vec<Step>,
    /// What the CPU does once the stream has run.
    pub accesses: Vec<Access>,
}

/// The accesses, between two readings of what a program leaves for the CPU. The last counter counts clocks,
/// so it is left out.
pub fn with_status_reads(accesses: &[Access]) -> impl Iterator<Item = Access> {
    let single = [mmio::PeToken::ADDRESS, mmio::PeInterrupts::ADDRESS, mmio::PiInterrupts::ADDRESS];
    let rows = mmio::PeBounds::INFO.addresses.iter().chain(&mmio::PeCounters::INFO.addresses[..10]);
    let reads = single.into_iter().chain(rows.copied()).map(|address| Access { address, value: None });
    reads.clone().chain(accesses.iter().copied()).chain(reads)
}

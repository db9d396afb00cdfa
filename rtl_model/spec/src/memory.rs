//! Main memory's bytes and its address map. The timing of access is the clocked model's business.

use std::ops::Range;

use gxsim_hdl::Pages;

use crate::stretch::Stretch;

/// The bytes that the memory moves at once.
pub const LINE_BYTES: usize = 32;
/// The bits of an address that the chip's clients keep.
pub const ADDRESS_MASK: u32 = 0x1FFF_FFFF;
/// Where a Wii's second memory starts.
pub const MEM2_BASE: u32 = 0x1000_0000;
/// The usual sizes of the two memories.
pub const USUAL_BYTES: [u32; 2] = [24 << 20, 64 << 20];
/// The largest that the two memories may be.
pub const MOST_BYTES: [u32; 2] = [64 << 20, 128 << 20];
/// Extra memory that only the command FIFO's pointers reach. A log may use all of the real memory,
/// so the testbench keeps its ring here.
pub const RING: Range<u32> = 0x2000_0000..0x2004_0000;

/// The machine around the chip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Console {
    /// One memory, and addresses of 26 bits.
    #[default]
    GameCube,
    /// A second memory at bit 28, and addresses of 29 bits.
    Wii,
}

impl Console {
    /// The bits of an address.
    #[inline]
    pub fn address_bits(self) -> u32 {
        if self == Self::Wii { 29 } else { 26 }
    }

    /// What the FIFO's pointers and counts keep of a number of lines. One in [`RING`] is kept whole.
    #[inline]
    pub fn fifo_lines(self, lines: u32) -> u32 {
        let ring = RING.start / LINE_BYTES as u32..RING.end / LINE_BYTES as u32;
        if ring.contains(&lines) { lines } else { lines % ((1 << self.address_bits()) / LINE_BYTES as u32) }
    }
}

/// Main memory. Outside it, reads give zero and writes are lost.
#[derive(Clone)]
pub struct Memory {
    console: Console,
    /// MEM1, MEM2 and [`RING`].
    banks: [Stretch; 3],
}

/// Main memory at one time. Two of these share whatever pages are the same.
#[derive(Clone)]
pub struct SavedMemory {
    console: Console,
    sizes: [usize; 3],
    banks: [Pages<u8>; 3],
}

impl SavedMemory {
    /// The memory as it was.
    pub fn restore(&self) -> Memory {
        let banks = [0, 1, 2].map(|n| Stretch::restored(&self.banks[n], self.sizes[n]));
        Memory { console: self.console, banks }
    }

    /// The host's memory that it takes, when `earlier` is kept too.
    pub fn bytes_beyond(&self, earlier: Option<&Self>) -> usize {
        (0..3).map(|n| self.banks[n].bytes_beyond(earlier.map(|earlier| &earlier.banks[n]))).sum()
    }
}

impl Memory {
    /// Zeroed memory of the usual size.
    pub fn new(console: Console) -> Self {
        Self::with_sizes(console, USUAL_BYTES)
    }

    /// Zeroed memory, cut down to whole lines and to [`MOST_BYTES`]. Untouched pages cost the host nothing.
    pub fn with_sizes(console: Console, bytes: [u32; 2]) -> Self {
        let size = |n: usize| bytes[n].min(MOST_BYTES[n]) as usize / LINE_BYTES * LINE_BYTES;
        Self::zeroed(console, [size(0), if console == Console::Wii { size(1) } else { 0 }, RING.len()])
    }

    /// No memory at all, not even [`RING`].
    pub fn none(console: Console) -> Self {
        Self::zeroed(console, [0; 3])
    }

    fn zeroed(console: Console, sizes: [usize; 3]) -> Self {
        Self { console, banks: sizes.map(Stretch::zeroed) }
    }

    /// A copy that shares its unchanged pages with `earlier`.
    pub fn save(&self, earlier: Option<&SavedMemory>) -> SavedMemory {
        let bank = |n: usize| self.banks[n].save(earlier.map(|earlier| &earlier.banks[n]));
        SavedMemory {
            console: self.console,
            sizes: self.banks.each_ref().map(|bank| bank.len()),
            banks: [0, 1, 2].map(bank),
        }
    }

    /// The machine that it belongs to.
    pub fn console(&self) -> Console {
        self.console
    }

    /// The bytes of its two memories.
    pub fn sizes(&self) -> [u32; 2] {
        [0, 1].map(|bank| self.banks[bank].len() as u32)
    }

    /// An address without the bits that this machine ignores.
    #[inline]
    pub fn physical(&self, address: u32) -> u32 {
        address & if self.console == Console::Wii { ADDRESS_MASK } else { 0x03FF_FFFF }
    }

    #[inline]
    fn locate(&self, address: u32) -> (usize, usize) {
        let address = self.physical(address);
        ((address / MEM2_BASE) as usize, (address % MEM2_BASE) as usize)
    }

    #[inline]
    fn locate_line(&self, address: u32) -> (usize, usize) {
        let address = address & !(LINE_BYTES as u32 - 1);
        if RING.contains(&address) { (2, (address - RING.start) as usize) } else { self.locate(address) }
    }

    /// The bytes at an address, if they are all inside memory.
    #[inline]
    pub fn get(&self, address: u32, length: usize) -> Option<&[u8]> {
        let (bank, start) = self.locate(address);
        self.banks[bank].get(start..start.checked_add(length)?)
    }

    /// Whether these bytes are all inside memory.
    #[inline]
    pub fn contains(&self, address: u32, length: usize) -> bool {
        self.get(address, length).is_some()
    }

    /// One byte.
    #[inline]
    pub fn byte(&self, address: u32) -> u8 {
        self.get(address, 1).map_or(0, |bytes| bytes[0])
    }

    /// Fills `bytes`.
    #[inline]
    pub fn read(&self, address: u32, bytes: &mut [u8]) {
        match self.get(address, bytes.len()) {
            Some(found) => bytes.copy_from_slice(found),
            None => (0..).zip(bytes).for_each(|(n, byte)| *byte = self.byte(address.wrapping_add(n))),
        }
    }

    /// The bytes at an address, to change, if they are all inside memory.
    pub fn get_mut(&mut self, address: u32, length: usize) -> Option<&mut [u8]> {
        let (bank, start) = self.locate(address);
        self.banks[bank].get_mut(start..start.checked_add(length)?)
    }

    /// Stores `bytes`.
    pub fn write(&mut self, address: u32, bytes: &[u8]) {
        if let Some(place) = self.get_mut(address, bytes.len()) {
            place.copy_from_slice(bytes);
        } else if bytes.len() > 1 {
            (0..).zip(bytes).for_each(|(n, &byte)| self.write(address.wrapping_add(n), &[byte]));
        }
    }

    /// A line as the memory bus reads it, which includes [`RING`].
    #[inline]
    pub fn read_line(&self, address: u32) -> [u8; LINE_BYTES] {
        let (bank, start) = self.locate_line(address);
        self.banks[bank].get(start..).and_then(<[u8]>::first_chunk).copied().unwrap_or_default()
    }

    /// Stores a line as the memory bus does, which includes [`RING`].
    #[inline]
    pub fn write_line(&mut self, address: u32, line: [u8; LINE_BYTES]) {
        let (bank, start) = self.locate_line(address);
        if let Some(slot) = self.banks[bank].get_mut(start..start + LINE_BYTES) {
            slot.copy_from_slice(&line);
        }
    }
}

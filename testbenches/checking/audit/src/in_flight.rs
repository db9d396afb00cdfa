//! The memory that the commands parsed since the pipeline was last empty may still read or write.

use gxsim_shadow::Shadow;
use gxsim_spec::memory::ADDRESS_MASK;
use gxsim_spec::registers::Space;
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Memory, Observer, Register, bp};

use crate::Copied;
use crate::textures::{Extent, Load, sampled_maps};

const PAGE: u32 = 256;

/// Follows the clocked model's parser. It errs toward saying that memory is in use.
pub struct InFlight {
    mask: u32,
    shadow: Shadow,
    /// The textures in use have been marked.
    marked: bool,
    /// Odd. A page holds this if it is being read, and one more if it is being written.
    epoch: u32,
    pages: Vec<u32>,
}

/// An [`InFlight`] with only the pages that are in use.
#[derive(Clone)]
pub struct SavedInFlight {
    mask: u32,
    shadow: Shadow,
    marked: bool,
    epoch: u32,
    used: Vec<(u32, u32)>,
}

impl SavedInFlight {
    /// One that gives the answers that the saved one would have.
    pub fn resume(&self) -> InFlight {
        let Self { mask, shadow, marked, epoch, .. } = *self;
        let mut pages = vec![0; (mask / PAGE) as usize + 1];
        self.used.iter().for_each(|&(page, stamp)| pages[page as usize] = stamp);
        InFlight { mask, shadow, marked, epoch, pages }
    }
}

impl InFlight {
    /// Its state, in little memory.
    pub fn save(&self) -> SavedInFlight {
        let Self { mask, shadow, marked, epoch, .. } = *self;
        let used = (0..).zip(self.pages.iter().copied()).filter(|&(_, stamp)| stamp >= epoch).collect();
        SavedInFlight { mask, shadow, marked, epoch, used }
    }

    /// For a chip just out of reset, with this memory.
    pub fn new(memory: &Memory) -> Self {
        let mask = memory.physical(ADDRESS_MASK);
        Self {
            mask,
            shadow: Shadow::default(),
            marked: false,
            epoch: 1,
            pages: vec![0; (mask / PAGE) as usize + 1],
        }
    }

    /// Everything parsed so far is done.
    pub fn drained(&mut self) {
        (self.epoch, self.marked) = (self.epoch + 2, false);
    }

    /// Whether storing these bytes now would change what a command reads, or be overwritten by a copy.
    pub fn conflicts(&self, memory: &Memory, mut address: u32, mut bytes: &[u8]) -> bool {
        while !bytes.is_empty() {
            let (part, rest) = bytes.split_at(bytes.len().min((PAGE - address % PAGE) as usize));
            let used = self.pages[((address & self.mask) / PAGE) as usize];
            if used > self.epoch || (used == self.epoch && memory.get(address, part.len()) != Some(part)) {
                return true;
            }
            (address, bytes) = (address.wrapping_add(part.len() as u32), rest);
        }
        false
    }

    /// Whether a command may read or write any of these bytes.
    pub fn uses(&self, Extent { start, bytes }: Extent) -> bool {
        let last_page = self.pages.len() - 1;
        (start / PAGE..(start + bytes).div_ceil(PAGE))
            .any(|page| self.pages[page as usize & last_page] >= self.epoch)
    }

    #[inline]
    fn mark(pages: &mut [u32], Extent { start, bytes }: Extent, stamp: u32) {
        let last_page = pages.len() - 1;
        for page in start / PAGE..(start + bytes).div_ceil(PAGE) {
            let used = &mut pages[page as usize & last_page];
            *used = stamp.max(*used);
        }
    }

    fn bp_write(&mut self, offset: u64, address: u32, value: u32) {
        let (pages, bp, epoch) = (&mut self.pages, &self.shadow.bp, self.epoch);
        match address {
            bp::Preload::ADDRESS => Self::mark(pages, Load::preload(bp, bp::Preload(value)).source, epoch),
            bp::PaletteLoad::ADDRESS => {
                Self::mark(pages, Load::palette(bp, bp::PaletteLoad(value)).source, epoch)
            }
            bp::CopyCommand::ADDRESS => {
                Copied::new(bp, bp::CopyCommand(value), offset)
                    .rows()
                    .for_each(|row| Self::mark(pages, row, epoch + 1));
            }
            _ => {
                self.marked &=
                    !(self.shadow.latch(Space::Bp, address, value) && address < bp::TevColour::ADDRESS)
            }
        }
    }
}

impl Observer for InFlight {
    #[inline]
    fn command(&mut self, offset: u64, command: &Command) {
        match command.kind {
            CommandKind::BpWrite => self.bp_write(offset, command.address, command.value),
            CommandKind::Draw if !self.marked => {
                for map in sampled_maps(&self.shadow.bp).filter(|map| !map.preloaded()) {
                    Self::mark(&mut self.pages, map.in_memory(), self.epoch);
                }
                self.marked = true;
            }
            _ => {}
        }
    }

    #[inline]
    fn array_read(&mut self, start: u32, bytes: u32) {
        Self::mark(&mut self.pages, Extent { start, bytes }, self.epoch);
    }
}

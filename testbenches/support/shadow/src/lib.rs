//! A testbench's copy of the chip's registers. Neither model uses it: each keeps its own.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

use gxsim_spec::registers::Space;
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Bank, Observer, Register, bp, cp, xf};

/// The registers as the writes so far leave them. `Default` gives those after reset.
///
/// Writes are in order at any one place in the pipeline, and later places lag. So whatever watches a place
/// of its own needs a shadow of its own.
#[derive(Clone, Copy, Debug)]
pub struct Shadow {
    /// The command processor's.
    pub cp: cp::All,
    /// The transform unit's.
    pub xf: xf::All,
    /// Those of all later blocks.
    pub bp: bp::All,
    /// The last word at each BP address, with the bits that no block keeps.
    bp_words: [u32; 256],
    /// The bits that the stream's next BP write changes.
    write_mask: bp::WriteMask,
}

/// The word at each BP address after reset.
pub fn bp_at_reset() -> [u32; 256] {
    let mut words = [0; 256];
    for info in Space::Bp.registers() {
        info.addresses.iter().for_each(|&address| words[address as usize] = info.reset);
    }
    words
}

impl Default for Shadow {
    fn default() -> Self {
        let (cp, xf, bp, write_mask) = Default::default();
        Self { cp, xf, bp, bp_words: bp_at_reset(), write_mask }
    }
}

impl Shadow {
    /// With this word at each BP address, and the rest as after reset.
    pub fn with_bp(words: [u32; 256]) -> Self {
        let mut shadow = Self::default();
        for (address, word) in (0..).zip(words) {
            shadow.latch(Space::Bp, address, word);
        }
        shadow
    }

    /// Keeps a write as a stream gives it, which is before the BP write mask.
    pub fn write(&mut self, space: Space, address: u32, mut value: u32) {
        if space == Space::Bp {
            let mask = std::mem::take(&mut self.write_mask).mask();
            if address == bp::WriteMask::ADDRESS {
                self.write_mask = bp::WriteMask(value);
            }
            value = self.bp_word(address as u8) & !mask | value & mask;
        }
        self.latch(space, address, value);
    }

    /// Keeps a write as the parser forwards it, and says whether it is to a register that holds state.
    #[inline]
    pub fn latch(&mut self, space: Space, address: u32, value: u32) -> bool {
        match space {
            Space::Cp => self.cp.latch(cp::canonical(address), value),
            // Most XF writes are to its memories, and need not be offered to each register.
            Space::Xf => xf::REGISTERS.contains(&address) && self.xf.latch(address, value),
            Space::Bp => {
                self.bp_words[usize::from(address as u8)] = value;
                self.bp.latch(address, value)
            }
            Space::Mmio => false,
        }
    }

    /// [`latch`](Self::latch), for one of the parser's commands.
    #[inline]
    pub fn follow(&mut self, &Command { kind, address, value }: &Command) -> bool {
        match kind {
            CommandKind::CpWrite => self.latch(Space::Cp, address, value),
            CommandKind::XfWrite => self.latch(Space::Xf, address, value),
            CommandKind::BpWrite => self.latch(Space::Bp, address, value),
            _ => false,
        }
    }

    /// The last word at a BP address, whether or not a register is there.
    pub fn bp_word(&self, address: u8) -> u32 {
        self.bp_words[usize::from(address)]
    }
}

impl Observer for Shadow {
    fn command(&mut self, _: u64, command: &Command) {
        self.follow(command);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAR: u32 = bp::ClearRedAlpha::ADDRESS;

    #[test]
    fn the_write_mask_holds_for_one_write_of_a_stream() {
        let mut shadow = Shadow::default();
        shadow.write(Space::Bp, CLEAR, 0xAB_1234);
        shadow.write(Space::Bp, bp::WriteMask::ADDRESS, 0xFF);
        shadow.write(Space::Bp, CLEAR, 0xFF_FFCD);
        assert_eq!((shadow.bp_word(CLEAR as u8), shadow.bp.read(CLEAR)), (0xAB_12CD, Some(0x12CD)));
        shadow.write(Space::Bp, CLEAR, 0x5678);
        assert_eq!(shadow.bp.read(CLEAR), Some(0x5678));
    }

    #[test]
    fn the_parser_has_already_applied_the_mask() {
        let mut shadow = Shadow::default();
        let write = |address, value| Command { kind: CommandKind::BpWrite, address, value };
        assert!(!shadow.follow(&write(bp::WriteMask::ADDRESS, 0xFF)));
        assert!(shadow.follow(&write(CLEAR, 0x1234)));
        assert_eq!(shadow.bp.read(CLEAR), Some(0x1234));
    }
}

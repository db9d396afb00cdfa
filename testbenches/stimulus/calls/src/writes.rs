//! Register writes. The builder shadows them, which lets a call change one field of a register.

use gxsim_programs::walk::Command;
use gxsim_spec::registers::Space;
use gxsim_spec::{Register, bp};

use crate::Builder;
use crate::checks::within;

/// A command in plain numbers, for what no other call does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Raw<'a> {
    /// A BP address and its 24 bits.
    Bp(u8, u32),
    /// A CP address and its word.
    Cp(u8, u32),
    /// An XF address, and the words from there on.
    Xf(u16, &'a [u32]),
    /// Any bytes. Later calls do not know what they did.
    Bytes(&'a [u8]),
}

impl Builder {
    /// Sends a command as it is. Later calls keep the fields that it wrote, and a coordinate whose
    /// scale it wrote is scaled manually from then on.
    pub fn raw(&mut self, command: Raw) -> &mut Self {
        self.call("raw", |gx| {
            match command {
                Raw::Bp(address, value) => {
                    let address = u32::from(address);
                    gx.write_word(Space::Bp, address, within("the value", value, 0, 0xFF_FFFF)?);
                    if let Some(n) = bp::CoordinateS::index_of(address).or(bp::CoordinateT::index_of(address))
                    {
                        gx.manual_scale[n] = true;
                    }
                }
                Raw::Cp(address, value) => gx.write_word(Space::Cp, address.into(), value),
                Raw::Xf(address, words) => gx.write_xf_words(address.into(), words),
                Raw::Bytes(bytes) => _ = gx.stream.bytes(bytes),
            }
            Ok(())
        })
    }

    /// Shadows a command of a display list that is called.
    pub(crate) fn follow(&mut self, command: Command) {
        match command {
            Command::Bp { address, value } => self.shadow.write(Space::Bp, address.into(), value),
            Command::Cp { address, value } => self.shadow.write(Space::Cp, address.into(), value),
            Command::Xf { address, words } => {
                for (address, &word) in (address..).zip(words) {
                    self.shadow.write(Space::Xf, address, u32::from_be_bytes(word));
                }
            }
            _ => {}
        }
    }

    pub(crate) fn write<R: Register>(&mut self, register: R) {
        self.write_at(0, register);
    }

    pub(crate) fn write_at<R: Register>(&mut self, index: usize, register: R) {
        self.write_word(R::INFO.space, R::INFO.addresses[index], register.bits());
    }

    pub(crate) fn write_xf_words(&mut self, address: u32, words: &[u32]) {
        self.stream.xf_words(address, words);
        (address..).zip(words).for_each(|(address, &word)| self.shadow.write(Space::Xf, address, word));
    }

    fn write_word(&mut self, space: Space, address: u32, value: u32) {
        self.shadow.write(space, address, value);
        match space {
            Space::Bp => self.stream.bp_raw(address as u8, value),
            Space::Cp => self.stream.cp_raw(address as u8, value),
            Space::Xf | Space::Mmio => self.stream.xf_raw(address, value),
        };
        if let Some(recording) = &mut self.recording {
            recording.changed_state = true;
        }
    }
}

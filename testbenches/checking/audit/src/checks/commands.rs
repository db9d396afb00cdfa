//! Writes that reach nothing, display lists, and loads of TMEM.

use gxsim_spec::registers::Space;
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{bp, xf};

use super::Check;
use crate::Kind;
use crate::textures::Load;

impl Check<'_> {
    /// Any command but a write to a register that holds state.
    pub fn command(&mut self, command: &Command) {
        let Command { kind, address, value } = *command;
        match kind {
            CommandKind::CpWrite => self.write(Space::Cp, address, value),
            CommandKind::BpWrite => self.write(Space::Bp, address, value),
            CommandKind::XfWrite => {
                let memories = [xf::MATRICES, xf::NORMAL_MATRICES, xf::DUAL_MATRICES, xf::LIGHTS];
                if !memories.iter().any(|memory| memory.contains(&address)) {
                    self.write(Space::Xf, address, value);
                }
            }
            CommandKind::Call => self.reads("a display list", address, value),
            CommandKind::NestedCall => self.warn(
                Kind::NestedCall,
                format_args!("a display list calls another, at {address:#010x}; the inner call is ignored"),
            ),
            CommandKind::ListOverrun => self.warn(
                Kind::ListOverrun,
                format_args!(
                    "a display list ends inside a command with opcode {address:#04x}; that command is skipped"
                ),
            ),
            CommandKind::Unknown => self.warn(
                Kind::UnknownOpcode,
                format_args!("{address:#04x} is not an opcode; the command processor stops for good"),
            ),
            CommandKind::Draw | CommandKind::IndexedLoad | CommandKind::InvalidateVertices => {}
        }
    }

    fn write(&mut self, space: Space, address: u32, value: u32) {
        if space.find(address).is_none() {
            let name = space.name();
            self.warn(
                Kind::NoRegister(space, if space == Space::Xf { 0 } else { address }),
                format_args!(
                    "{value:#x} is written to {name} address {address:#04x}, where nothing is; it is ignored"
                ),
            );
        }
    }

    pub fn preload(&mut self, command: bp::Preload) {
        self.load("a preload", &Load::preload(&self.registers.bp, command));
    }

    pub fn palette_load(&mut self, command: bp::PaletteLoad) {
        self.load("a palette load", &Load::palette(&self.registers.bp, command));
    }

    fn load(&mut self, what: &'static str, load: &Load) {
        self.reads(what, load.source.start, load.source.bytes);
        load.targets.iter().for_each(|&target| self.fits_tmem(what, target));
    }
}

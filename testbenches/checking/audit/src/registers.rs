//! A shadow of the chip's registers.

use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Bank, bp, cp, xf};

/// The registers as the commands parsed so far leave them. The clocked model's later blocks lag behind.
#[derive(Clone, Copy, Debug, Default)]
pub struct Registers {
    /// The command processor's.
    pub cp: cp::All,
    /// The transform unit's.
    pub xf: xf::All,
    /// Those of all later blocks.
    pub bp: bp::All,
}

impl Registers {
    /// Keeps a write, and says whether the command was one to a register that holds state.
    pub(crate) fn latch(&mut self, command: &Command) -> bool {
        let Command { kind, address, value } = *command;
        match kind {
            CommandKind::CpWrite => self.cp.latch(cp::canonical(address), value),
            CommandKind::XfWrite => xf::REGISTERS.contains(&address) && self.xf.latch(address, value),
            CommandKind::BpWrite => self.bp.latch(address, value),
            _ => false,
        }
    }
}

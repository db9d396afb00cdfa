//! XF's input FIFO: 64 entries of four words (US 6,639,595, figure 13).

use gxsim_hdl::Fifo;
use gxsim_spec::Bank;
use gxsim_spec::enums::Normals;
use gxsim_spec::transactions::{CommandKind, FetchedVertex};
use gxsim_spec::xf::Inputs;

use crate::token::Packet;

const ENTRIES: u8 = 64;

/// A command takes one entry, and a vertex one for each of its attributes (assumed).
#[derive(Clone, Default)]
pub struct InputFifo {
    /// What a vertex has. It is latched here, ahead of the vertices that wait.
    pub(crate) regs: Inputs,
    /// Each packet, with its number of entries.
    packets: Fifo<(Packet<FetchedVertex>, u8), { ENTRIES as usize }>,
    /// The register, decoded: a vertex's attributes besides its position.
    attributes: u8,
    fill: u8,
}

impl InputFifo {
    pub fn fill(&self) -> u8 {
        self.fill
    }

    #[inline(always)]
    pub fn has_room_for(&self, packet: &Packet<FetchedVertex>) -> bool {
        self.fill + self.entries(packet) <= ENTRIES
    }

    #[inline(always)]
    pub fn push(&mut self, packet: &Packet<FetchedVertex>) {
        let entries = self.entries(packet);
        *self.packets.grow() = (*packet, entries);
        self.fill += entries;
        if let Packet::Command(command) = packet
            && command.kind == CommandKind::XfWrite
        {
            self.regs.latch(command.address, command.value);
            self.attributes = attributes(self.regs);
        }
    }

    #[inline(always)]
    pub fn front(&self) -> Option<&Packet<FetchedVertex>> {
        self.packets.front().map(|(packet, _)| packet)
    }

    #[inline(always)]
    pub fn pop(&mut self) {
        if let Some(&(_, entries)) = self.packets.front() {
            self.fill -= entries;
            self.packets.discard();
        }
    }

    #[inline(always)]
    fn entries(&self, packet: &Packet<FetchedVertex>) -> u8 {
        if matches!(packet, Packet::Data(_)) { 1 + self.attributes } else { 1 }
    }
}

fn attributes(inputs: Inputs) -> u8 {
    let normals = match inputs.normals() {
        Normals::None => 0,
        Normals::Normal => 1,
        Normals::WithBinormals => 3,
    };
    (normals + inputs.colours().min(2) + inputs.coordinates().min(8)) as u8
}

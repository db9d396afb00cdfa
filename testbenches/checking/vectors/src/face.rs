//! The ports that a subject has by transaction.
//!
//! A block keeps its links. A group is given main memory and the frame buffer as services, which it may use in any
//! order and at any pace, and it loses the links that only our own blocks need between them.

use arbitrary_int::u17;
use gxsim_hdl::{Netlist, Payload, payload};
use gxsim_pipeline::{BlockId, Gx, NetId};
use gxsim_spec::transactions::Word;

use crate::{Port, Subject};

payload! {
    /// A read or a write of one word of the depth RAMs or of the colour RAMs.
    pub struct Access {
        /// It is a write, and gets no answer.
        write: bool,
        /// Channel B, not A.
        channel_b: bool,
        /// Column in bits 3:0, row in 10:4, bank in 16:11.
        address: u17,
        /// What is written.
        word: Word,
    }
}

/// The name of its type in the packages.
pub const ACCESS_TYPE: &str = "efb_access";

/// What the bench does with a port.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It plays or checks recorded transfers.
    Stream,
    /// It answers each address with a line of main memory, on the next port.
    Read,
    /// It reads or writes the depth RAMs, and answers on the next port.
    Depth,
    /// The same for the colour RAMs.
    Colour,
    /// It answers the port before.
    Answer,
    /// It stores each line in main memory.
    Store,
}

/// Each net that asks for lines of memory, and the one on which they come.
pub const READS: [(NetId, NetId); 3] = [
    (NetId::call_read, NetId::call_data),
    (NetId::vertex_read, NetId::vertex_data),
    (NetId::texture_read, NetId::texture_data),
];

/// The frame buffer's two services: the role, the pins that each stands for, and its ports' names.
pub const RAMS: [(Role, NetId, [NetId; 2], [&str; 2]); 2] = [
    (Role::Depth, NetId::z, [NetId::za_din, NetId::zb_din], ["depth_access", "depth_word"]),
    (Role::Colour, NetId::c, [NetId::ca_din, NetId::cb_din], ["colour_access", "colour_word"]),
];

/// What passes only between our own blocks when the frame buffer is served, or comes from the CPU.
const PRIVATE: [NetId; 8] = [
    NetId::pe_access,
    NetId::pe_reply,
    NetId::drained,
    NetId::copy_reads,
    NetId::copy_words,
    NetId::partner_words,
    NetId::flushed,
    NetId::copy_writes,
];

impl Subject {
    /// Whether it has the whole pixel engine.
    pub(crate) fn draws(&self) -> bool {
        [BlockId::z, BlockId::blend, BlockId::control].into_iter().all(|block| self.has(block))
    }

    /// Whether it has the whole copy pipeline.
    pub(crate) fn copies(&self) -> bool {
        [BlockId::copy_read, BlockId::copy_filter, BlockId::copy_tile]
            .into_iter()
            .all(|block| self.has(block))
    }

    /// Whether the bench holds a frame buffer for it.
    pub(crate) fn uses_frame_buffer(&self) -> bool {
        self.draws() || self.copies()
    }

    /// Its ports by transaction, the streams first.
    pub fn face(&self, gx: &Gx) -> Vec<(Port, Role)> {
        let mut links = self.ports(gx);
        links.retain(|port| port.link);
        let mut services = Vec::new();
        if self.is_group() {
            let mut take = |net: NetId| {
                links.iter().position(|port| port.net == net as usize).map(|at| links.remove(at))
            };
            take(NetId::vertex_snoop);
            take(NetId::texture_snoop);
            for (read, data) in READS.into_iter().filter(|&(read, _)| self.drives(read)) {
                services.extend(
                    take(read)
                        .zip(take(data))
                        .into_iter()
                        .flat_map(|(read, data)| [(read, Role::Read), (data, Role::Answer)]),
                );
            }
            if self.uses_frame_buffer() {
                let is_input = |net| net == NetId::copy_writes && !self.draws();
                let is_own = |net| net == NetId::drained && !self.draws();
                for net in PRIVATE.into_iter().filter(|&net| !is_input(net) && !is_own(net)) {
                    take(net);
                }
                services.extend(RAMS.into_iter().flat_map(|ram| ram_ports(gx, ram)));
                services.extend(take(NetId::stores).map(|port| (port, Role::Store)));
            }
        }
        links.into_iter().map(|port| (port, Role::Stream)).chain(services).collect()
    }

    fn drives(&self, net: NetId) -> bool {
        let mut ports = self.blocks().iter().flat_map(|&block| Gx::BLOCKS[block].ports);
        ports.any(|port| port.net == net as usize && port.direction == gxsim_hdl::Direction::Out)
    }
}

fn ram_ports(
    gx: &Gx,
    (role, pins, [din, _], [access, word]): (Role, NetId, [NetId; 2], [&'static str; 2]),
) -> [(Port, Role); 2] {
    let access = Port {
        link: true,
        fields: Access::fields(),
        r#type: ACCESS_TYPE.into(),
        ..Port::on_net(gx, access, pins as usize, false)
    };
    [(access, role), (Port { link: true, ..Port::on_net(gx, word, din as usize, true) }, Role::Answer)]
}

//! The blocks by name, and their ports.

use gxsim_files::did_you_mean;
use gxsim_files::{Error, error};
use gxsim_hdl::{Direction, Field, Netlist};
use gxsim_pipeline::{BlockId, Gx};
use gxsim_spec::{Console, Memory, Timing};

/// One port of a block.
#[derive(Clone, Debug)]
pub struct Port {
    /// Its name in the block.
    pub name: &'static str,
    /// An index into the design's nets.
    pub net: usize,
    /// The block reads it.
    pub input: bool,
    /// It has `valid` and `ready`.
    pub link: bool,
    /// The payload's leaves, the first in the top bits.
    pub fields: Vec<Field>,
}

impl Port {
    /// A block's ports.
    pub fn all(gx: &Gx, block: usize) -> Vec<Self> {
        let ports = Gx::BLOCKS[block].ports.iter().map(|port| Self {
            name: port.name,
            net: port.net,
            input: port.direction == Direction::In,
            link: gx.net(port.net).handshake(0).is_some(),
            fields: named_fields(gx, port.net),
        });
        ports.collect()
    }

    /// The payload's bits.
    pub fn width(&self) -> u32 {
        self.fields.iter().map(|field| field.width).sum()
    }

    /// Each field with its lowest bit.
    pub fn placed(&self) -> impl Iterator<Item = (&Field, u32)> {
        self.fields.iter().scan(self.width(), |low, field| {
            *low -= field.width;
            Some((field, *low))
        })
    }

    /// The start of its signals' names in a waveform.
    pub fn signal(&self) -> String {
        format!("gx.{}", Gx::NETS[self.net].path)
    }
}

/// A payload that is a bare number has one field, `value`.
pub(crate) fn named_fields(gx: &Gx, net: usize) -> Vec<Field> {
    let named = |field: Field| match field.name.chars().next() {
        None => Field { name: "value".to_owned(), ..field },
        Some('0'..='9') => Field { name: format!("value_{}", field.name), ..field },
        Some(_) => field,
    };
    gx.net(net).fields().into_iter().map(named).collect()
}

/// The design with no memory, for the shapes of its nets.
pub(crate) fn bare_design() -> Box<Gx> {
    Gx::new(&Timing::DEFAULT, Memory::with_sizes(Console::GameCube, [0; 2]))
}

/// A path as a SystemVerilog name.
pub(crate) fn identifier(path: &str) -> String {
    path.trim_end_matches('_').replace('.', "_")
}

/// The block of a name, in any letter case, with or without the top scope.
pub fn find_block(name: &str) -> Result<usize, Error> {
    let lower = name.trim().to_ascii_lowercase();
    let path = lower.strip_prefix("gx.").unwrap_or(&lower);
    let paths = || Gx::BLOCKS.iter().map(|block| block.path);
    paths().position(|known| known == path).ok_or_else(|| {
        let mut offer = did_you_mean(path, paths());
        if offer.is_empty() {
            offer = format!("; the blocks are {}", paths().collect::<Vec<_>>().join(", "));
        }
        error!("there is no block `{name}`{offer}")
    })
}

/// Why a block's outputs depend on when its inputs come, and not only on their order, if they do.
pub fn needs_clock(block: usize) -> Option<&'static str> {
    use BlockId::*;
    let reasons: [(&[BlockId], _); 4] = [
        (&[z, blend, efb], "the frame buffer's pins have no handshake"),
        (&[pi, arbiter, fifo, indirect, control], "it serves its inputs in the order that they come"),
        (&[vcache, address], "what it misses depends on when a snoop comes"),
        (&[vi], "it reads on a timer"),
    ];
    let reason = reasons.into_iter().find(|(blocks, _)| blocks.iter().any(|&id| id as usize == block));
    reason.map(|(_, reason)| reason)
}

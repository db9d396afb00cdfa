//! What is checked: a block, a group or a list of them.

use gxsim_files::{Error, did_you_mean, error};
use gxsim_hdl::{Direction, Netlist};
use gxsim_pipeline::{BlockId, Gx};

use crate::Port;

/// Each group's name, its blocks and what it is.
pub const GROUPS: [(&str, &[BlockId], &str); 7] = {
    use BlockId::*;
    [
        ("cp", &[call, parser, vcache, format], "The command processor, from the stream to vertices."),
        ("xf", &[transform, light, clip], "The transform unit."),
        ("ras", &[edge, coordinate, colour], "The three rasterisers."),
        ("tx", &[indirect, address, filter], "The texture unit."),
        ("tev", &[combiner, zblend, alpha, fog], "The texture environment."),
        ("pe", &[z, blend, control], "The pixel engine."),
        ("copy", &[copy_read, copy_filter, copy_tile], "The copy pipeline."),
    ]
};

/// Some of the design's blocks, which stand for one module of the user's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subject {
    name: String,
    /// In the design's order.
    blocks: Vec<usize>,
}

impl Subject {
    /// Names of blocks and groups, with commas between, in any letter case and with or without the top scope.
    pub fn find(list: &str) -> Result<Self, Error> {
        let mut parts = list.split(',').map(find_part).collect::<Result<Vec<_>, _>>()?;
        parts.sort_by_key(|(_, blocks)| blocks[0]);
        parts.dedup();
        let mut blocks: Vec<_> = parts.iter().flat_map(|(_, blocks)| blocks.clone()).collect();
        blocks.sort();
        blocks.dedup();
        Ok(Self { name: parts.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(","), blocks })
    }

    /// The same with some more blocks, and without some.
    pub(crate) fn changed(&self, more: &[BlockId], fewer: &[BlockId]) -> Self {
        let is_kept = |&block: &usize| {
            let is_among = |ids: &[BlockId]| ids.iter().any(|&id| id as usize == block);
            (self.blocks.contains(&block) || is_among(more)) && !is_among(fewer)
        };
        Self { name: self.name.clone(), blocks: (0..Gx::BLOCKS.len()).filter(is_kept).collect() }
    }

    /// Its parts' names, with commas between.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Indices into the design's blocks.
    pub fn blocks(&self) -> &[usize] {
        &self.blocks
    }

    /// Whether a block is one of them.
    pub fn has(&self, block: BlockId) -> bool {
        self.blocks.contains(&(block as usize))
    }

    /// Whether it is more than one block.
    pub fn is_group(&self) -> bool {
        self.blocks.len() > 1
    }

    /// The nets that cross its boundary, but for the [side band](Gx::SIDE_BAND). A group's ports have their nets' names, since its blocks' may clash.
    pub fn ports(&self, gx: &Gx) -> Vec<Port> {
        let all = || self.blocks.iter().flat_map(|&block| Gx::BLOCKS[block].ports);
        let crossing = all()
            .filter(|port| all().all(|other| other.net != port.net || other.direction == port.direction));
        let crossing = crossing.filter(|port| self.has(BlockId::perf) || !Gx::SIDE_BAND.contains(&port.net));
        let port = |port: &gxsim_hdl::PortInfo| {
            let name = if self.is_group() { Gx::NETS[port.net].name } else { port.name };
            Port::on_net(gx, name, port.net, port.direction == Direction::In)
        };
        crossing.map(port).collect()
    }

    /// Why its outputs depend on when its inputs come, and not only on their order, if they do.
    pub fn needs_clock(&self) -> Option<&'static str> {
        use BlockId::*;
        let any = |blocks: &[BlockId]| blocks.iter().any(|&block| self.has(block));
        let only_some = |blocks: &[BlockId]| any(blocks) && !blocks.iter().all(|&block| self.has(block));
        let in_order = "it serves its inputs in the order that they come";
        let reasons = [
            (any(&[pi, arbiter, fifo]), in_order),
            (self.has(perf), "it counts clocks"),
            (self.has(vi), "it reads on a timer"),
            (self.has(indirect) && only_some(&[indirect, address, filter]), in_order),
            (any(&[z, blend, efb]) && !self.has(control), "the frame buffer's pins have no handshake"),
            (only_some(&[z, blend, control]), in_order),
            (self.has(vcache) && !self.is_group(), "what it misses depends on when a snoop comes"),
            (self.has(address) && !self.has(filter), "what it misses depends on when a snoop comes"),
            (self.has(dram) && self.is_group(), "main memory is the bench's"),
            (
                self.has(z) && only_some(&[copy_read, copy_filter, copy_tile]),
                "it has only part of the copy pipeline",
            ),
        ];
        reasons.into_iter().find(|&(holds, _)| holds).map(|(_, reason)| reason)
    }
}

fn find_part(name: &str) -> Result<(&'static str, Vec<usize>), Error> {
    let lower = name.trim().to_ascii_lowercase();
    let path = lower.strip_prefix("gx.").unwrap_or(&lower);
    let units = || crate::units::UNITS.iter().map(|unit| unit.name);
    if units().any(|unit| unit == path) {
        return Err(error!(
            "there is no block `{path}`: a float unit has only vectors of its own, which `gxsim vectors --block {path}` writes"
        ));
    }
    let blocks = Gx::BLOCKS.iter().enumerate().map(|(block, info)| (info.path, vec![block]));
    let groups =
        GROUPS.iter().map(|&(name, blocks, _)| (name, blocks.iter().map(|&block| block as usize).collect()));
    let parts: Vec<_> = blocks.chain(groups).collect();
    let names = || parts.iter().map(|&(name, _)| name);
    parts.iter().find(|&&(known, _)| known == path).cloned().ok_or_else(|| {
        let mut offer = did_you_mean(path, names().chain(units()));
        if offer.is_empty() {
            offer = format!("; the blocks and groups are {}", names().collect::<Vec<_>>().join(", "));
        }
        error!("there is no block `{}`{offer}", name.trim())
    })
}

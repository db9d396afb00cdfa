//! What a blocked block is waiting for, at the far end of the chain.

use gxsim_hdl::{Direction, Netlist};
use gxsim_pipeline::{BlockId, Gx};

/// How a block spent the clock that has just run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Doing {
    Busy,
    Starved,
    Blocked,
}

/// Whom a starved block needs, when its main input is full.
const SUPPLIERS: [(BlockId, BlockId); 9] = {
    use BlockId::*;
    [
        (combiner, filter),
        (filter, address),
        (address, indirect),
        (indirect, coordinate),
        (coordinate, setup),
        (colour, setup),
        (copy_filter, copy_read),
        (copy_tile, copy_filter),
        (parser, call),
    ]
};

/// What a block waits for when none of its links is full.
fn own_reason(block: usize) -> Result<&'static str, BlockId> {
    let is = |blocks: &[BlockId]| blocks.iter().any(|&id| id as usize == block);
    if is(&[BlockId::edge]) {
        Ok("the pipe to drain")
    } else if is(&[BlockId::control]) {
        Ok("a copy")
    } else if is(&[BlockId::z, BlockId::blend]) {
        Ok("the frame buffer")
    } else if is(&[BlockId::indirect]) {
        Err(BlockId::filter)
    } else {
        Ok("memory")
    }
}

/// The reader of a block's full link, if it has one.
fn held_up_by(block: usize, gx: &Gx) -> Option<usize> {
    let outputs = Gx::BLOCKS[block].ports.iter().filter(|port| port.direction == Direction::Out);
    // A link that was full when the clock began may have lost a payload in it.
    let is_full = |net: usize| {
        let ((held, room), link) = (gx.net(net).occupancy(), gx.net(net).handshake(gx.now() - 1));
        link.is_some_and(|link| held + u32::from(link.ready) >= room)
    };
    let reader = |net| {
        Gx::BLOCKS.iter().position(|other| {
            other.ports.iter().any(|port| port.net == net && port.direction == Direction::In)
        })
    };
    outputs.filter(|port| is_full(port.net)).find_map(|port| reader(port.net))
}

/// A block that is working, or else memory, the frame buffer, a copy or a drain.
pub fn waits_for(mut block: usize, gx: &Gx, doing: &[Doing]) -> &'static str {
    for _ in Gx::BLOCKS {
        let supplier = SUPPLIERS.iter().find(|pair| pair.0 as usize == block).map(|pair| pair.1 as usize);
        block = match (doing[block], supplier) {
            _ if block == BlockId::arbiter as usize => return "memory",
            // The Z unit is busy with a copy's reads, but it is the copy that sets the pace.
            _ if block == BlockId::z as usize && !gx.block_is_idle(BlockId::control as usize) => {
                return "a copy";
            }
            (Doing::Busy, _) | (Doing::Starved, None) => break,
            (Doing::Starved, Some(supplier)) => supplier,
            (Doing::Blocked, _) => {
                match held_up_by(block, gx).map_or_else(|| own_reason(block).map_err(|id| id as usize), Err) {
                    Ok(reason) => return reason,
                    Err(next) => next,
                }
            }
        };
    }
    Gx::BLOCKS[block].path
}

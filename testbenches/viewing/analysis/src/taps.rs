//! The places where a draw or a register write can be seen on its way down the pipe.

use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::pe::Work;
use gxsim_pipeline::token::{BpWrite, Packet, Token};
use gxsim_pipeline::{BlockId, Gx};
use gxsim_spec::registers::Space;
use gxsim_spec::transactions::CommandKind;
use gxsim_spec::{Register, bp};

/// What crosses a tap, other than data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The start of a draw.
    Draw,
    /// A register write: its space, address and value.
    Write(Space, u32, u32),
}

impl Mark {
    /// The command, if it starts a copy.
    pub fn copy(self) -> Option<bp::CopyCommand> {
        match self {
            Self::Write(Space::Bp, bp::CopyCommand::ADDRESS, value) => Some(bp::CopyCommand(value)),
            _ => None,
        }
    }
}

/// The input of a block, or the parser's output.
#[derive(Debug)]
pub struct Tap {
    /// The block.
    pub block: BlockId,
    /// The spaces whose writes come this far.
    pub spaces: &'static [Space],
    /// What crossed in this clock, which has just run.
    pub read: fn(&Gx, Cycle) -> Option<Mark>,
}

impl Tap {
    /// The block's scope.
    pub fn path(&self) -> &'static str {
        Gx::BLOCKS[self.block as usize].path
    }
}

macro_rules! taps {
    ($($block:ident: $kind:ident($net:ident.$end:ident) $spaces:expr;)+) => {
        &[$(Tap { block: BlockId::$block, spaces: $spaces, read: |gx, now| $kind(gx.nets.$net.$end(now)?) }),+]
    };
}

const ALL: &[Space] = &[Space::Cp, Space::Xf, Space::Bp];
const XF_AND_BP: &[Space] = &[Space::Xf, Space::Bp];
const BP: &[Space] = &[Space::Bp];

/// Every tap, in the order that a mark crosses them. Each sees every draw and every BP write.
pub const TAPS: &[Tap] = taps! {
    parser: packet(parsed.sent) ALL;
    vcache: packet(parsed.taken) ALL;
    format: packet(fetched.taken) ALL;
    transform: packet(vertices.taken) XF_AND_BP;
    light: packet(eye.taken) XF_AND_BP;
    clip: packet(lit.taken) XF_AND_BP;
    setup: token(screen.taken) BP;
    edge: token(triangles.taken) BP;
    coordinate: token(visible.taken) BP;
    colour: token(waiting.taken) BP;
    combiner: token(coloured.taken) BP;
    zblend: token(combined.taken) BP;
    alpha: token(blended.taken) BP;
    fog: token(kept.taken) BP;
    z: token(shaded.taken) BP;
    blend: work(tested.taken) BP;
};

/// The index of the tap that stands for a block. One with no tap of its own has its neighbour's.
pub fn tap_of(block: usize) -> usize {
    use BlockId::{address, blend, call, combiner, coordinate, fifo, filter, indirect, parser, pi};
    let stand_ins = [
        (pi, parser),
        (fifo, parser),
        (call, parser),
        (indirect, coordinate),
        (address, coordinate),
        (filter, combiner),
    ];
    let own = |block: usize| TAPS.iter().position(|tap| tap.block as usize == block);
    let stand_in = stand_ins.iter().find(|pair| pair.0 as usize == block).map_or(blend, |pair| pair.1);
    own(block).or(own(stand_in as usize)).unwrap_or(TAPS.len() - 1)
}

fn packet<T>(packet: &Packet<T>) -> Option<Mark> {
    let Packet::Command(command) = packet else { return None };
    let space = match command.kind {
        CommandKind::Draw => return Some(Mark::Draw),
        CommandKind::CpWrite => Space::Cp,
        CommandKind::XfWrite => Space::Xf,
        CommandKind::BpWrite => Space::Bp,
        _ => return None,
    };
    Some(Mark::Write(space, command.address, command.value))
}

pub(crate) fn token<T>(token: &Token<T>) -> Option<Mark> {
    match token {
        Token::Draw => Some(Mark::Draw),
        Token::Write(write) => Some(bp_write(write)),
        Token::Data(_) | Token::End => None,
    }
}

pub(crate) fn work(work: &Work) -> Option<Mark> {
    match work {
        Work::Draw => Some(Mark::Draw),
        Work::Write(write) => Some(bp_write(write)),
        _ => None,
    }
}

pub(crate) fn bp_write(write: &BpWrite) -> Mark {
    Mark::Write(Space::Bp, write.address.0.into(), write.value.value())
}

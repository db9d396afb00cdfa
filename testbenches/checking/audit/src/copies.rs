//! What each copy leaves in memory.

use std::collections::VecDeque;

use gxsim_spec::enums::{CopyFormat, Interlace};
use gxsim_spec::memory::ADDRESS_MASK;
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Register, bp};

use crate::textures::Extent;

/// The picture that one copy writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Copied {
    /// The FIFO's bytes before its command.
    pub offset: u64,
    /// A texture copy's texels, or `None` for a display copy's YUV 4:2:2.
    pub format: Option<CopyFormat>,
    /// Where it starts.
    pub address: u32,
    /// The bytes from one display line or row of tiles to the next.
    pub stride: u32,
    /// Its columns, after the box filter.
    pub width: u32,
    /// Its rows, after interlace, scaling and the box filter. A field with no rows has 0.
    pub height: u32,
}

impl Copied {
    /// What a command at this offset copies, given the registers before it.
    pub fn new(bp: &bp::All, command: bp::CopyCommand, offset: u64) -> Self {
        let (top, end) = (bp.copy_source.y(), bp.copy_source.y() + bp.copy_size.last_y() + 1);
        let mut width = bp.copy_size.last_x() + 1;
        let mut height = match command.interlace() {
            Interlace::Progressive => end - top,
            Interlace::Even => end.div_ceil(2) - top.div_ceil(2),
            Interlace::Odd => end / 2 - top / 2,
        };
        let step = bp.copy_scale.step();
        if command.display() && command.scale() && step != 0 && height != 0 {
            height = (1 + (height - 1) * 256 / step).min(1024);
        } else if !command.display() && command.box_filter() {
            (width, height) = (width.div_ceil(2), height.div_ceil(2));
        }
        Self {
            offset,
            format: (!command.display()).then_some(command.format()),
            address: 32 * bp.copy_destination.line(),
            stride: 32 * bp.copy_stride.lines(),
            width,
            height,
        }
    }

    /// Whether it is a display copy.
    pub fn is_display(&self) -> bool {
        self.format.is_none()
    }

    /// The memory of each display line or row of tiles.
    pub fn rows(&self) -> impl Iterator<Item = Extent> {
        let (rows, lines) = match self.format.map(|format| format.texel_format().tile()) {
            Some(tile) => (self.height.div_ceil(tile.height), self.width.div_ceil(tile.width) * tile.lines),
            None => (self.height, self.width.div_ceil(16)),
        };
        (0..rows).map(move |row| Extent {
            start: (self.address + row * self.stride) & ADDRESS_MASK,
            bytes: 32 * lines,
        })
    }
}

/// Matches each finished copy with its command, which the clocked model parses long before.
#[derive(Clone, Default)]
pub struct Copies {
    queued: VecDeque<Copied>,
}

impl Copies {
    /// Follows the parser, whose registers these are.
    #[inline]
    pub fn command(&mut self, bp: &bp::All, offset: u64, command: &Command) {
        if command.kind == CommandKind::BpWrite && command.address == bp::CopyCommand::ADDRESS {
            self.queued.push_back(Copied::new(bp, bp::CopyCommand(command.value), offset));
        }
    }

    /// Call it as each copy finishes, and it says which that was.
    pub fn finished(&mut self) -> Option<Copied> {
        self.queued.pop_front()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_keeps_the_registers_of_its_command_while_the_parser_runs_ahead() {
        let mut copies = Copies::default();
        let command = Command { kind: CommandKind::BpWrite, address: bp::CopyCommand::ADDRESS, value: 0 };
        for line in [1, 2] {
            let bp = bp::All { copy_destination: bp::CopyDestination(line), ..bp::All::default() };
            copies.command(&bp, 0, &command);
        }
        let addresses = [(); 3].map(|()| copies.finished().map(|copied| copied.address));
        assert_eq!(addresses, [Some(32), Some(64), None]);
    }
}

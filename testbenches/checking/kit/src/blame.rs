//! Finds the draws that touched a wrong pixel.

use std::ops::Range;

use gxsim_shadow::Shadow;
use gxsim_spec::transactions::{Command, CommandKind, CoveredQuad};
use gxsim_spec::{Observer, Register, bp};

use crate::play::observe;
use crate::{SavedCopy, Test};

/// The draws that cover the source of a copy's pixel since it was last cleared, numbered as `gxsim run` has them.
pub fn draws_at(test: &Test, copy: &SavedCopy, x: u32, y: u32) -> Vec<u64> {
    let [columns, rows] = copy.source_of(x, y);
    let mut blame =
        Blame { copy, columns, rows, shadow: Shadow::default(), draws: 0, copies: 0, found: Vec::new() };
    observe(test, &mut blame);
    blame.found
}

struct Blame<'a> {
    copy: &'a SavedCopy,
    columns: Range<u32>,
    rows: Range<u32>,
    shadow: Shadow,
    draws: u64,
    copies: u64,
    found: Vec<u64>,
}

impl Blame<'_> {
    fn is_cleared_by(&self, command: bp::CopyCommand) -> bool {
        let bp = &self.shadow.bp;
        let holds =
            |inner: &Range<u32>, first: u32, last: u32| first <= inner.start && inner.end <= first + last + 1;
        let writes = if self.copy.depth { bp.z_mode.write() } else { bp.blend_mode.colour_write() };
        command.clear()
            && writes
            && holds(&self.columns, bp.copy_source.x(), bp.copy_size.last_x())
            && holds(&self.rows, bp.copy_source.y(), bp.copy_size.last_y())
    }
}

impl Observer for Blame<'_> {
    fn command(&mut self, _: u64, command: &Command) {
        self.shadow.follow(command);
        self.draws += u64::from(command.kind == CommandKind::Draw);
        if command.kind == CommandKind::BpWrite && command.address == bp::CopyCommand::ADDRESS {
            self.copies += 1;
            if !self.halted() && self.is_cleared_by(bp::CopyCommand(command.value)) {
                self.found.clear();
            }
        }
    }

    fn covered(&mut self, quad: &CoveredQuad) {
        let (left, top, mask) = (u32::from(quad.x.value()), u32::from(quad.y.value()), quad.mask.0.value());
        let touches = |pixel: u32| {
            mask >> (3 * pixel) & 7 != 0
                && self.columns.contains(&(left + pixel % 2))
                && self.rows.contains(&(top + pixel / 2))
        };
        if (0..4).any(touches) && !self.halted() && self.found.last() != Some(&(self.draws - 1)) {
            self.found.push(self.draws - 1);
        }
    }

    fn halted(&self) -> bool {
        self.copies > self.copy.command
    }
}

//! The Z unit's port before texturing.

use gxsim_hdl::Tx;
use gxsim_spec::bp::{ClearCounters, CopyCommand};
use gxsim_spec::transactions::{Coverage, CoveredQuad};

use super::tester::{Owner, Started};
use super::{Entry, Ports, ZUnit};
use crate::token::Token;

impl ZUnit {
    #[inline(always)]
    pub(super) fn accept_early(&mut self, io: &mut Ports) -> bool {
        match io.covered.peek() {
            None => return false,
            Some(token @ Token::Data(quad)) if self.tester.control.early_z() => {
                let owner = Owner { early: true, slot: self.early.next_slot() as u8 };
                let counted = self.early_regs.mode.enable();
                match self.tester.start_quad(quad, &self.early_regs, owner) {
                    Started::NotYet => return false,
                    Started::Words(words_left) => {
                        self.early.push(Entry { item: *token, words_left, counted })
                    }
                    Started::Outside => {
                        let item = Token::Data(CoveredQuad { mask: Coverage::default(), ..*quad });
                        self.early.push(Entry { item, words_left: 0, counted })
                    }
                };
            }
            Some(token @ Token::Data(_)) if self.early.is_empty() && io.visible.ready() => {
                io.visible.put(*token)
            }
            Some(token) => {
                if let Token::Write(write) = token {
                    write.latch(&mut self.early_regs);
                    self.early_held = self.tester.control.early_z() && write.to::<CopyCommand>().is_some();
                }
                self.early.push(Entry { item: *token, words_left: 0, counted: false });
            }
        }
        io.covered.pop();
        true
    }

    #[inline(always)]
    pub(super) fn deliver_early(&mut self, visible: &mut Tx<Token<CoveredQuad>, 4>) {
        let Some(Entry { item, words_left: 0, counted }) = self.early.front().filter(|_| visible.ready())
        else {
            return;
        };
        match item {
            Token::Data(quad) if !self.early_counts.count(*counted, quad.mask) => {
                self.early.discard();
                return;
            }
            Token::Write(write) if write.to::<ClearCounters>().is_some() => self.early_counts.clear(),
            _ => {}
        }
        visible.put(*item);
        self.early.discard();
    }
}

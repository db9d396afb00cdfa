//! The Z unit's port after texturing, which copies and the CPU use too.

use arbitrary_int::traits::Integer;
use arbitrary_int::u24;
use gxsim_hdl::Tx;
use gxsim_spec::Bank;
use gxsim_spec::bp::{ClearCounters, CopyCommand};
use gxsim_spec::enums::{Compare, PixelType};
use gxsim_spec::mmio::{self, PixelAddress};
use gxsim_spec::transactions::{Coverage, ShadedQuad, Word};

use super::comparison::Comparison;
use super::tester::{Owner, Started, peek};
use super::{Entry, Ports, ZUnit};
use crate::copy::word::{CopyRead, CopyWord};
use crate::lanes::Samples;
use crate::pe::counters::{Z_QUADS, read_counters};
use crate::pe::layout::pixel_in_quad;
use crate::pe::work::{VisibleQuad, Work};
use crate::pi::access::Access;
use crate::token::Token;

impl ZUnit {
    #[inline(always)]
    pub(super) fn accept_late(&mut self, io: &mut Ports) -> bool {
        let owner = Owner { early: false, slot: self.late.next_slot() as u8 };
        if let Some(&access) = io.cpu.peek() {
            if !self.accept_cpu(access, owner) {
                return false;
            }
            io.cpu.pop();
        } else if self.copying {
            match io.copy.peek() {
                Some(read) if self.accept_copy(read, owner) => io.copy.pop(),
                _ => return false,
            }
        } else {
            match io.shaded.peek() {
                Some(token) if self.accept_shaded(token, owner) => io.shaded.pop(),
                _ => return false,
            }
        }
        true
    }

    /// The place in the queue for an item whose test has started, or that needs none.
    #[inline(always)]
    fn enqueue(&mut self, started: Started, counted: bool) -> Option<&mut Work> {
        let words_left = match started {
            Started::NotYet => return None,
            Started::Outside => 0,
            Started::Words(words) => words,
        };
        let slot = self.late.grow();
        slot.words_left = words_left;
        slot.counted = counted;
        Some(&mut slot.item)
    }

    /// Queues an item that waits for no word.
    #[inline(always)]
    fn pass_on(&mut self, item: Work) {
        self.late.push(Entry { item, words_left: 0, counted: false });
    }

    #[inline(always)]
    fn accept_shaded(&mut self, token: &Token<ShadedQuad>, owner: Owner) -> bool {
        match token {
            Token::Data(ShadedQuad { quad, colour }) => {
                let in_charge = !self.tester.control.early_z();
                let started = if in_charge {
                    self.tester.start_quad(quad, &self.regs.port, owner)
                } else {
                    Started::Words(0)
                };
                let counted = in_charge && self.regs.port.mode.enable();
                let Some(item) = self.enqueue(started, counted) else { return false };
                let mask = if started == Started::Outside { Coverage::default() } else { quad.mask };
                *item = Work::Quad(VisibleQuad { x: quad.x, y: quad.y, mask, colour: *colour });
            }
            Token::Write(write) => {
                std::hint::cold_path();
                write.latch(&mut self.regs);
                write.latch(&mut self.tester.control);
                self.tester.pixel_type = self.tester.control.pixel_type();
                self.copying = write.to::<CopyCommand>().is_some();
                self.pass_on(Work::Write(*write));
            }
            Token::Draw | Token::End => self.pass_on(Work::Draw),
        }
        true
    }

    #[inline(always)]
    fn accept_copy(&mut self, read: &CopyRead, owner: Owner) -> bool {
        let write = self.regs.port.mode.write() && !read.clear.is_empty();
        let mut started = Started::Words(0);
        if write || self.tester.pixel_type == PixelType::Z {
            let new = Word([self.regs.clear.depth(); 4]);
            let test = Comparison { new, mask: read.clear, function: Compare::Always, write, half: None };
            started = self.tester.start_flat(read.x.value().into(), read.y.value().into(), test, owner);
        }
        let Some(item) = self.enqueue(started, false) else { return false };
        *item = Work::Copy(CopyWord::default());
        if let Work::Copy(copy) = item {
            copy.read = *read;
        }
        if read.last {
            self.copying = false;
            self.early_held = false;
        }
        true
    }

    #[cold]
    fn accept_cpu(&mut self, mut access: Access, owner: Owner) -> bool {
        let pixel = PixelAddress(access.address);
        let mode = self.poke_mode;
        let mut started = Started::Words(0);
        if mmio::EFB.contains(&access.address) && pixel.depth() {
            let test = Comparison {
                new: Word([u24::masked_new(access.data).value(); 4]),
                mask: Coverage::from_pixels(1 << pixel_in_quad(pixel)),
                function: mode.function(),
                write: access.write && mode.enable() && mode.write(),
                half: None,
            };
            started = self.tester.start_flat(pixel.x(), pixel.y(), test, owner);
            access.data = peek(self.tester.control, Word::default(), pixel);
        } else if mode.read(access.address).is_some() {
            access.data = access.serve(&mut self.poke_mode);
        }
        read_counters(
            &mut access,
            Z_QUADS,
            [self.early_counts.registers(), self.late_counts.registers()].as_flattened(),
        );
        let Some(item) = self.enqueue(started, false) else { return false };
        *item = Work::Cpu(access);
        true
    }

    #[inline(always)]
    pub(super) fn deliver_late(&mut self, tested: &mut Tx<Work, 4>) {
        let Some(Entry { item, words_left: 0, counted }) = self.late.front().filter(|_| tested.ready())
        else {
            return;
        };
        match item {
            Work::Quad(quad) if !self.late_counts.count(*counted, quad.mask) => {
                self.late.discard();
                return;
            }
            Work::Write(write) if write.to::<ClearCounters>().is_some() => self.late_counts.clear(),
            _ => {}
        }
        tested.put(*item);
        self.late.discard();
    }
}

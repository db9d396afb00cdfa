//! The read-modify-write pipeline in front of a pair of RAMs.
//!
//! ```text
//!   clock 0: drive the read    1: the RAM reads    2: modify    3: drive the write
//! ```
//!
//! Three clocks is odd, so along a row of quads a write always meets a read of the other channel. A
//! read waits if its channel is being written, or if its word is still on its way round.

use gxsim_hdl::Out;
use gxsim_spec::transactions::Word;

use super::layout::Place;
use crate::efb::{Pins, address_of};

#[derive(Clone, Copy)]
struct Write {
    place: Place,
    word: Word,
    drawn: bool,
}

pub struct Rmw<Op> {
    /// The operations whose reads were driven one and two clocks ago, by the parity of that clock.
    reads: [Option<(Place, Op)>; 2],
    parity: usize,
    modified: Option<Write>,
    writing: Option<Write>,
    pins: Pins,
    /// The last clock drove an access.
    driving: bool,
    /// A read met a write of its channel in this clock, and in the last.
    waited: [bool; 2],
    /// Clocks that a read waited for its channel, and for its word.
    pub conflicts: [u64; 2],
}

impl<Op> Default for Rmw<Op> {
    fn default() -> Self {
        let (reads, pins) = ([None, None], Pins::IDLE);
        Self {
            reads,
            parity: 0,
            modified: None,
            writing: None,
            pins,
            driving: false,
            waited: [false; 2],
            conflicts: [0; 2],
        }
    }
}

impl<Op> Rmw<Op> {
    #[inline(always)]
    pub fn is_idle(&self) -> bool {
        self.reads[0].is_none() & self.reads[1].is_none() & self.modified.is_none() & !self.driving
    }

    /// Whether the pins that it last drove write a drawn quad, not a clear or the CPU's pixel.
    #[inline(always)]
    pub fn is_drawing(&self) -> bool {
        self.writing.is_some_and(|write| write.drawn)
    }

    /// The read bus whose word the next [`advance`](Self::advance) modifies.
    #[inline(always)]
    pub fn arriving(&self, a_din: &Word, b_din: &Word) -> Word {
        let due = &self.reads[(self.parity + 1) % 2];
        *if due.as_ref().is_some_and(|read| read.0.channel_b) { b_din } else { a_din }
    }

    /// Starts a clock. `modify` gets the operation whose word has come, and gives what to write and
    /// whether it is drawn.
    #[inline(always)]
    pub fn advance(&mut self, modify: impl FnOnce(&Op) -> Option<(Word, bool)>) {
        (self.parity, self.waited) = (self.parity ^ 1, [false, self.waited[0]]);
        self.writing = self.modified.take();
        if let Some((place, op)) = &self.reads[self.parity % 2] {
            self.modified = modify(op).map(|(word, drawn)| Write { place: *place, word, drawn });
            self.reads[self.parity % 2] = None;
        }
    }

    /// Whether a read of this word can be driven in this clock.
    #[inline(always)]
    pub fn is_free(&mut self, place: Place) -> bool {
        let [now, last] = [&self.reads[self.parity % 2], &self.reads[(self.parity + 1) % 2]];
        let channel_busy = self.writing.is_some_and(|write| write.place.channel_b == place.channel_b);
        let in_flight = last.as_ref().is_some_and(|read| read.0 == place)
            || self.modified.is_some_and(|write| write.place == place);
        // Going now would put the next read against that write, and so on for ever at half the rate.
        let out_of_step = self.waited[1]
            && last.is_none()
            && self.modified.is_some_and(|write| write.place.channel_b != place.channel_b);
        if channel_busy | in_flight | out_of_step {
            self.conflicts[usize::from(in_flight)] += 1;
            self.waited[0] |= channel_busy;
            return false;
        }
        now.is_none()
    }

    /// The word must be [free](Self::is_free).
    #[inline(always)]
    pub fn read(&mut self, place: Place, op: Op) {
        self.reads[self.parity % 2] = Some((place, op));
    }

    /// Ends a clock. Addresses and data hold their last values.
    #[inline(always)]
    pub fn drive(&mut self, out: &mut Out<Pins>) {
        let read = self.reads[self.parity % 2].as_ref().map(|read| read.0);
        let was_driving = std::mem::replace(&mut self.driving, read.is_some() | self.writing.is_some());
        if !(was_driving | self.driving) {
            return;
        }
        let Pins { a, b, dout } = &mut self.pins;
        (a.reb, a.web, b.reb, b.web) = (true, true, true, true);
        if let Some(place) = read {
            let channel = if place.channel_b { &mut *b } else { &mut *a };
            (channel.addr, channel.reb) = (address_of(place.word.into()), false);
        }
        if let Some(Write { place, word, .. }) = self.writing {
            *dout = word;
            let channel = if place.channel_b { b } else { a };
            (channel.addr, channel.web) = (address_of(place.word.into()), false);
        }
        out.set(self.pins);
    }
}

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
use crate::efb::Pins;

/// The clocks of an operation's life.
const READ: usize = 0;
const IN_RAM: usize = 1;
const MODIFY: usize = 2;
const WRITE: usize = 3;

const WAITED_NOW: u8 = 1;
const WAITED_BEFORE: u8 = 2;

/// An operation at `IN_RAM` or at `MODIFY`, or at `READ` once that is over, and what the last one wrote.
#[derive(Clone, Default)]
#[repr(align(64))]
struct InFlight<Op> {
    op: Op,
    word: Word,
    drawn: bool,
}

#[derive(Clone, Default)]
pub struct Rmw<Op> {
    /// The word of the operation in each clock of its life. One that will not write ends at its modify.
    places: [Place; 4],
    /// A word of the other channel that is read in this clock too.
    beside: Place,
    /// By the parity of the clock.
    in_flight: [InFlight<Op>; 2],
    odd: bool,
    /// The pins were driven in the last clock, and must go back to idle.
    driving: bool,
    /// A shift register of the clocks in which a read met a write of its channel.
    waited: u8,
    /// Clocks that a read waited for its channel.
    pub channel_waits: u64,
    /// Clocks that one waited for its word.
    pub word_waits: u64,
    /// Clocks in which one was made.
    pub reads: u64,
}

impl<Op> Rmw<Op> {
    #[inline(always)]
    fn has(&self, clock: usize) -> bool {
        self.places[clock] != Place::NONE
    }

    #[inline(always)]
    pub fn is_idle(&self) -> bool {
        !(self.driving || self.has(IN_RAM) || self.has(MODIFY))
    }

    /// Whether the pins that it last drove write a drawn quad, not a clear or the CPU's pixel.
    #[inline(always)]
    pub fn is_drawing(&self) -> bool {
        self.has(WRITE) && self.in_flight[usize::from(!self.odd)].drawn
    }

    /// The read bus whose word the next [`advance`](Self::advance) modifies, and the other.
    #[inline(always)]
    pub fn arriving<'a>(&self, a_din: &'a Word, b_din: &'a Word) -> [&'a Word; 2] {
        if self.places[IN_RAM].channel_b() { [b_din, a_din] } else { [a_din, b_din] }
    }

    /// Starts a clock. `modify` gets the operation whose word has come. If that is to be written, it
    /// stores the new word and says whether it is drawn.
    #[inline(always)]
    pub fn advance(&mut self, modify: impl FnOnce(&Op, &mut Word) -> Option<bool>) {
        let [read, in_ram, modified, _] = self.places;
        self.places = [Place::NONE, read, in_ram, modified];
        self.odd = !self.odd;
        self.waited <<= 1;
        if self.has(MODIFY) {
            let InFlight { op, word, drawn } = &mut self.in_flight[usize::from(self.odd)];
            match modify(op, word) {
                Some(is_drawn) => *drawn = is_drawn,
                None => self.places[MODIFY] = Place::NONE,
            }
        }
    }

    /// Whether a read of this word can be driven in this clock.
    #[inline(always)]
    pub fn is_free(&mut self, place: Place) -> bool {
        if self.places[IN_RAM] == place || self.places[MODIFY] == place {
            self.word_waits += 1;
            return false;
        }
        if self.places[WRITE].shares_channel(place) {
            self.channel_waits += 1;
            self.waited |= WAITED_NOW;
            return false;
        }
        if self.waited & WAITED_BEFORE != 0 {
            std::hint::cold_path();
            // Going now would put the next read against that write, and so on for ever at half the rate.
            if !self.has(IN_RAM) && self.has(MODIFY) && !self.places[MODIFY].shares_channel(place) {
                self.channel_waits += 1;
                return false;
            }
        }
        !self.has(READ)
    }

    /// Reads a word that is [free](Self::is_free), and gives its operation to be filled in.
    #[inline(always)]
    pub fn read(&mut self, place: Place) -> &mut Op {
        self.places[READ] = place;
        self.reads += 1;
        &mut self.in_flight[usize::from(self.odd)].op
    }

    /// Reads a free word of the other channel together with this clock's operation. It is not written.
    pub fn read_beside(&mut self, place: Place) {
        self.beside = place;
    }

    /// Ends a clock. Addresses and data hold their last values.
    #[inline(always)]
    pub fn drive(&mut self, out: &mut Out<Pins>) {
        let driving = self.has(READ) || self.has(WRITE);
        let was_driving = std::mem::replace(&mut self.driving, driving);
        if !(was_driving || driving) {
            return;
        }
        let [read, .., write] = self.places;
        let Pins { a, b, dout } = out.change();
        a.reb = true;
        a.web = true;
        b.reb = true;
        b.web = true;
        if read != Place::NONE {
            let channel = if read.channel_b() { &mut *b } else { &mut *a };
            channel.addr = read.address();
            channel.reb = false;
        }
        if self.beside != Place::NONE {
            std::hint::cold_path();
            let channel = if self.beside.channel_b() { &mut *b } else { &mut *a };
            channel.addr = std::mem::take(&mut self.beside).address();
            channel.reb = false;
        }
        if write != Place::NONE {
            let channel = if write.channel_b() { b } else { a };
            channel.addr = write.address();
            channel.web = false;
            *dout = self.in_flight[usize::from(!self.odd)].word;
        }
    }
}

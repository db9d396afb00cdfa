//! Skips the blocks that have nothing to do.
//!
//! A block that was not busy, and moved nothing on its ports, would do the same in the next clock. So
//! it sleeps until a payload comes due, a full output gets room, a wire is set or its own timer ends.
//! Ticking it anyway changes nothing, which is how the tests check this.

use std::cell::Cell;

use crate::{Activity, BlockInfo, Cycle, Direction, Usage};

/// Clocks ahead that a wake-up can be booked, which bounds a link's latency.
pub(crate) const HORIZON: usize = 64;

/// A bit for each block that is to tick, by the clock. Every port of a block shares it during a tick.
type Bookings = [Cell<u64>; HORIZON];

/// A bit for each block that is to tick in the next clock. Nearly every transfer sets one, so this is a
/// local variable of the tick, which the compiler keeps in a register.
pub type Next = Cell<u64>;

/// What a port rings when it is used. A testbench's port rings nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bell<'a> {
    alarms: Option<(&'a Next, &'a Bookings)>,
    own: u64,
    other: u64,
}

impl Bell<'_> {
    /// The port's own block may have more to do in the next clock.
    #[inline(always)]
    pub(crate) fn ring_own(&self) {
        if let Some((next, _)) = self.alarms {
            next.set(next.get() | self.own);
        }
    }

    /// The block at the other end may have more to do this many clocks after `now`.
    #[inline(always)]
    pub(crate) fn ring_other(&self, now: Cycle, clocks: u64) {
        match self.alarms {
            Some((next, _)) if clocks == 1 => next.set(next.get() | self.other),
            Some((_, booked)) => {
                booked[(now + clocks) as usize % HORIZON].update(|blocks| blocks | self.other)
            }
            None => {}
        }
    }
}

/// Calls some blocks' ticks, as a function of its own, compiled for some set of instructions.
pub trait Runner: Copy {
    /// Calls it.
    fn run(self, tick: impl FnOnce());
}

/// The instructions that every host has.
#[derive(Clone, Copy, Debug)]
pub struct Plain;

impl Runner for Plain {
    #[inline(never)]
    fn run(self, tick: impl FnOnce()) {
        tick();
    }
}

/// A bit for each block that has a port of this direction on a net.
pub const fn blocks_on(blocks: &[BlockInfo], net: usize, direction: Direction) -> u64 {
    let (mut found, mut block) = (0, 0);
    while block < blocks.len() {
        let mut n = 0;
        while n < blocks[block].ports.len() {
            let port = blocks[block].ports[n];
            if port.net == net && port.direction as u8 == direction as u8 {
                found |= 1 << block;
            }
            n += 1;
        }
        block += 1;
    }
    found
}

/// Who is awake, and what each of `N` blocks has done with its clocks.
#[derive(Clone, Debug)]
pub struct Scheduler<const N: usize> {
    booked: Bookings,
    next: u64,
    /// Each block's last tick.
    last: [Cycle; N],
    /// While a block is blocked, its count lacks the clock at which that will end.
    usage: [Usage; N],
    blocked: u64,
    /// A bit for each block that ticked in the last clock.
    pub ticked: u64,
}

impl<const N: usize> Default for Scheduler<N> {
    fn default() -> Self {
        const { assert!(N <= 64) };
        // Everything is awake for as long as a payload that is already on a link may take to come due.
        let booked = [const { Cell::new(u64::MAX) }; HORIZON];
        Self { booked, next: 0, last: [Cycle::MAX; N], usage: [Usage::default(); N], blocked: 0, ticked: 0 }
    }
}

impl<const N: usize> Scheduler<N> {
    /// For a port of `block`, with the blocks at its other end.
    #[inline(always)]
    pub fn bell<'a>(&'a self, next: &'a Next, block: usize, other: u64) -> Bell<'a> {
        Bell { alarms: Some((next, &self.booked)), own: 1 << block, other }
    }

    /// Keeps what some ticks have rung for the next clock.
    #[inline(always)]
    pub fn end(&mut self, next: Next) {
        self.next |= next.get();
    }

    /// Wakes blocks for one clock, which must be within the horizon.
    #[inline(always)]
    pub fn wake(&mut self, blocks: u64, clock: Cycle) {
        *self.booked[clock as usize % HORIZON].get_mut() |= blocks;
    }

    /// Starts a clock, and gives the blocks that are awake in it.
    #[inline(always)]
    pub fn begin(&mut self, now: Cycle, also: u64) -> u64 {
        self.ticked = self.booked[now as usize % HORIZON].take() | std::mem::take(&mut self.next) | also;
        self.ticked
    }

    /// The clocks that a block has slept through before this one.
    #[inline(always)]
    pub fn slept(&self, block: usize, now: Cycle) -> u64 {
        now.wrapping_sub(self.last[block]).saturating_sub(1)
    }

    /// Notes a tick. `timer` is [`Block::timer`](crate::Block::timer).
    #[inline(always)]
    pub fn ticked(
        &mut self,
        next: &Next,
        block: usize,
        now: Cycle,
        activity: Activity,
        timer: impl FnOnce() -> Option<u32>,
    ) {
        self.last[block] = now;
        let (usage, blocked) = (&mut self.usage[block], activity == Activity::Blocked);
        if blocked != (self.blocked >> block & 1 == 1) {
            usage.blocked =
                if blocked { usage.blocked.wrapping_sub(now) } else { usage.blocked.wrapping_add(now) };
            self.blocked ^= 1 << block;
        }
        if activity == Activity::Busy {
            usage.busy += 1;
            next.set(next.get() | 1 << block);
        } else if let Some(clocks) = timer() {
            self.wake(1 << block, now + u64::from(clocks.clamp(1, HORIZON as u32 - 1)));
        }
    }

    /// Each block's clocks before `now`.
    pub fn usage(&self, now: Cycle) -> Vec<Usage> {
        let so_far = |(block, usage): (usize, &Usage)| Usage {
            blocked: usage.blocked.wrapping_add(now * (self.blocked >> block & 1)),
            ..*usage
        };
        self.usage.iter().enumerate().map(so_far).collect()
    }
}

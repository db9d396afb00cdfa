//! Skips the blocks that have nothing to do.
//!
//! A block that was not busy, and moved nothing on its ports, would do the same in the next clock. So
//! it sleeps until a payload comes due, a full output gets room, a wire is set or its own timer ends.
//! Ticking it anyway changes nothing, which is how the tests check this.

use std::cell::Cell;

use crate::block::{Activity, Block, Cycle, Moment, Usage};
use crate::netlist::{BlockInfo, Direction};

/// Clocks ahead that a wake-up can be booked, which bounds a link's latency.
pub(crate) const HORIZON: usize = 64;

/// A bit for each block that is to tick, by the clock. Every port of a block shares it during a tick.
type Bookings = [Cell<u64>; HORIZON];

/// The events of some ticks, as a bit for each block. Nearly every transfer sets one, so this is a
/// local variable of the ticks, which the compiler keeps in registers.
#[derive(Debug, Default)]
pub struct Events {
    /// Those that are to tick in the next clock.
    next: Cell<u64>,
    /// Those from which a payload was taken.
    relieved: Cell<u64>,
    /// Those that were blocked.
    blocked: Cell<u64>,
}

impl Events {
    /// Adds another tick's.
    #[inline(always)]
    pub fn add(&self, other: Self) {
        set(&self.next, other.next.get());
        set(&self.relieved, other.relieved.get());
        set(&self.blocked, other.blocked.get());
    }
}

/// The wake-ups that are still to come.
#[derive(Clone, Debug)]
struct TimingWheel {
    booked: Bookings,
    /// A bit for each block that has found an output full, and wakes when a payload is next taken from it.
    waiting: Cell<u64>,
    /// Whether rows of stages keep their results.
    watched: Cell<bool>,
    /// The clocks from reset to the one that is numbered 0.
    origin: Cycle,
}

/// How a port wakes the blocks that are sensitive to its net. A testbench's port wakes none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Waker<'a> {
    schedule: Option<(&'a Events, &'a TimingWheel)>,
    own: u64,
    other: u64,
    /// [`Runner::IS_QUICK`].
    is_quick: bool,
}

#[inline(always)]
fn set(bits: &Cell<u64>, more: u64) {
    bits.set(bits.get() | more);
}

impl Waker<'_> {
    /// The clock `now`, if the design is watched.
    #[inline(always)]
    pub(crate) fn watched(&self, now: Cycle) -> Option<Moment> {
        let (_, wheel) = self.schedule?;
        (!self.is_quick && wheel.watched.get()).then(|| Moment(wheel.origin + now))
    }

    /// Whether the other end is known not to have ticked yet in this clock.
    #[inline(always)]
    pub(crate) fn goes_first(&self) -> bool {
        self.is_quick && self.own < self.other
    }

    /// The port's own block may have more to do in the next clock.
    #[inline(always)]
    pub(crate) fn wake_own(&self) {
        if let Some((events, _)) = self.schedule {
            set(&events.next, self.own);
        }
    }

    /// The port's own block has found no room.
    #[inline(always)]
    pub(crate) fn await_room(&self) {
        if let Some((_, wheel)) = self.schedule {
            set(&wheel.waiting, self.own);
        }
    }

    /// The block at the other end has room from the next clock.
    #[inline(always)]
    pub(crate) fn give_room(&self) {
        if let Some((events, _)) = self.schedule {
            set(&events.relieved, self.other);
        }
    }

    /// The block at the other end may have more to do in the next clock.
    #[inline(always)]
    pub(crate) fn wake_other(&self) {
        if let Some((events, _)) = self.schedule {
            set(&events.next, self.other);
        }
    }

    /// The same for any clock within the horizon.
    #[inline(always)]
    pub(crate) fn wake_other_at(&self, clock: Cycle) {
        if let Some((_, wheel)) = self.schedule {
            set(&wheel.booked[clock as usize % HORIZON], self.other);
        }
    }
}

/// Calls some blocks' ticks, as a function of its own, compiled for some set of instructions.
pub trait Runner: Copy {
    /// If so, its ticks are compiled for the netlist's own order of blocks, and without what only a watcher needs.
    /// It must not run a watched design, nor one in which a testbench stands in for a block.
    const IS_QUICK: bool;

    /// Calls it.
    fn run(self, tick: impl FnOnce());
}

/// The instructions that every host has.
#[derive(Clone, Copy, Debug)]
pub struct Plain;

impl Runner for Plain {
    const IS_QUICK: bool = false;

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
    wheel: TimingWheel,
    relieved: u64,
    /// The last tick of each block that asks how long it has slept.
    last: [Cycle; N],
    /// While a block is blocked, its count holds the clock less the count.
    usage: [Usage; N],
    blocked: u64,
    /// A bit for each block that is busy while it sleeps.
    busy_asleep: u64,
    /// A bit for each block that ticked in the last clock.
    pub ticked: u64,
}

impl<const N: usize> Default for Scheduler<N> {
    fn default() -> Self {
        const { assert!(N < 64) };
        // Everything is awake for as long as a payload that is already on a link may take to come due.
        let booked = [const { Cell::new(u64::MAX) }; HORIZON];
        Self {
            wheel: TimingWheel { booked, waiting: Cell::new(0), watched: Cell::new(false), origin: 0 },
            relieved: 0,
            last: [Cycle::MAX; N],
            usage: [Usage::default(); N],
            blocked: 0,
            busy_asleep: 0,
            ticked: 0,
        }
    }
}

impl<const N: usize> Scheduler<N> {
    /// Wakes every block and zeroes its usage, as the clock `now` becomes clock 0.
    pub fn restart(&mut self, now: Cycle) {
        let before = std::mem::take(self).wheel;
        self.wheel.watched = before.watched;
        self.wheel.origin = before.origin + now;
    }

    /// See [`Netlist::watch`](crate::Netlist::watch).
    pub fn watch(&self, watched: bool, now: Cycle) {
        let was_watched = self.wheel.watched.replace(watched);
        if watched && !was_watched {
            set(&self.wheel.booked[now as usize % HORIZON], u64::MAX);
        }
    }

    /// Whether it is.
    #[inline(always)]
    pub fn is_watched(&self) -> bool {
        self.wheel.watched.get()
    }

    /// The clock before `now`.
    pub fn before(&self, now: Cycle) -> Moment {
        Moment((self.wheel.origin + now).saturating_sub(1))
    }

    /// For a port of `block`, with the blocks at its other end.
    #[inline(always)]
    pub fn waker<'a>(&'a self, events: &'a Events, block: usize, other: u64, is_quick: bool) -> Waker<'a> {
        Waker { schedule: Some((events, &self.wheel)), own: 1 << block, other, is_quick }
    }

    /// Schedules the events of these blocks' ticks.
    #[inline(always)]
    pub fn end(&mut self, blocks: u64, now: Cycle, events: Events) {
        self.wake(events.next.get(), now + 1);
        self.relieved |= events.relieved.get();
        let mut changed = (self.blocked & blocks) ^ events.blocked.get();
        self.blocked ^= changed;
        while let Some(usage) = self.usage.get_mut(changed.trailing_zeros() as usize) {
            usage.blocked = now - usage.blocked;
            changed &= changed - 1;
        }
    }

    /// Wakes blocks for one clock, which must be within the horizon.
    #[inline(always)]
    pub fn wake(&mut self, blocks: u64, clock: Cycle) {
        *self.wheel.booked[clock as usize % HORIZON].get_mut() |= blocks;
    }

    /// Starts a clock, and gives the blocks that are awake in it.
    #[inline(always)]
    pub fn begin(&mut self, now: Cycle, also: u64) -> u64 {
        let with_room = self.wheel.waiting.get() & std::mem::take(&mut self.relieved);
        *self.wheel.waiting.get_mut() ^= with_room;
        let booked = self.wheel.booked[now as usize % HORIZON].take();
        self.ticked = booked | with_room | also;
        self.ticked
    }

    /// The clocks that a block has slept through before this one. A block asks at every tick or at none.
    #[inline(always)]
    pub fn slept(&mut self, block: usize, now: Cycle) -> u64 {
        let slept = self.asleep_for(block, now);
        self.last[block] = now;
        if self.busy_asleep >> block & 1 == 1 {
            self.busy_asleep ^= 1 << block;
            self.usage[block].busy += slept;
        }
        slept
    }

    #[inline(always)]
    fn asleep_for(&self, block: usize, now: Cycle) -> u64 {
        now.wrapping_sub(self.last[block]).saturating_sub(1)
    }

    /// Notes a tick, and the state that it left the block in.
    #[inline(always)]
    pub fn ticked(
        &mut self,
        events: &Events,
        block: usize,
        now: Cycle,
        activity: Activity,
        state: &impl Block,
    ) {
        if activity == Activity::Blocked {
            set(&events.blocked, 1 << block);
        }
        if activity == Activity::Busy {
            self.usage[block].busy += 1;
            self.busy_asleep |= u64::from(state.busy_for() > 1) << block;
            self.wake_after(events, block, now, state.busy_for());
        } else if let Some(clocks) = state.timer() {
            self.wake_after(events, block, now, clocks);
        }
    }

    #[inline(always)]
    fn wake_after(&self, events: &Events, block: usize, now: Cycle, clocks: u32) {
        let waker = self.waker(events, block, 1 << block, false);
        match clocks {
            0 | 1 => waker.wake_own(),
            _ => waker.wake_other_at(now + Cycle::from(clocks.min(HORIZON as u32 - 1))),
        }
    }

    /// Each block's clocks before `now`.
    pub fn usage(&self, now: Cycle) -> Vec<Usage> {
        let so_far = |(block, usage): (usize, &Usage)| Usage {
            blocked: if self.blocked >> block & 1 == 1 { now - usage.blocked } else { usage.blocked },
            busy: usage.busy + (self.busy_asleep >> block & 1) * self.asleep_for(block, now),
        };
        self.usage.iter().enumerate().map(so_far).collect()
    }
}

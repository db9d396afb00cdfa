//! The valid/ready link.

use crate::block::{Cycle, Moment};
use crate::net::{Fault, Handshake, Net};
use crate::payload::{Field, Payload, Sample};
use crate::scheduler::Waker;

const NEVER: Cycle = Cycle::MAX;

/// The state of a slot: the clock from which its payload may be taken or, with every bit inverted, the
/// clock from which its room shows. Clocks never reach 2^63, so each test is one comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Stamp(u64);

impl Stamp {
    #[inline(always)]
    fn due_from(clock: Cycle) -> Self {
        Self(clock)
    }

    #[inline(always)]
    fn free_from(clock: Cycle) -> Self {
        Self(!clock)
    }

    #[inline(always)]
    fn is_due(self, now: Cycle) -> bool {
        self.0 <= now
    }

    #[inline(always)]
    fn is_free(self, now: Cycle) -> bool {
        !self.0 <= now
    }

    fn earlier_by(self, clocks: Cycle) -> Self {
        match self.0 < !self.0 {
            true => Self::due_from(self.0.saturating_sub(clocks)),
            false => Self::free_from((!self.0).saturating_sub(clocks)),
        }
    }
}

/// A producer's output stage: `latency` pipeline registers and a FIFO, with room for `depth`
/// payloads in all. `N`, a power of two, is the most that `depth` can be.
///
/// The signals are those at the consumer's end. `valid` rises `latency` clocks after a put and
/// holds, with its payload, until `ready`. `ready` is high in the clock that the consumer takes the
/// payload, so it may depend on `valid`. Room made by a take shows to the producer a clock later,
/// so a payload every clock needs a depth of `latency + 1`.
#[derive(Clone, Debug)]
pub struct Link<T, const N: usize = 2> {
    puts: u64,
    takes: u64,
    depth: u64,
    latency: u64,
    put_at: Cycle,
    stalled_at: Cycle,
    stamps: [Stamp; N],
    slots: [T; N],
}

impl<T: Payload, const N: usize> Default for Link<T, N> {
    fn default() -> Self {
        Self::new(1, N as u32)
    }
}

impl<T: Payload, const N: usize> Link<T, N> {
    /// An empty link.
    ///
    /// # Panics
    /// If `latency` is not in `1..64` or `depth` is not in `1..=N`.
    pub fn new(latency: u32, depth: u32) -> Self {
        const { assert!(N.is_power_of_two()) };
        let latencies = 1..crate::scheduler::HORIZON as u32;
        assert!(
            latencies.contains(&latency) && (1..=N).contains(&(depth as usize)),
            "latency {latency}, depth {depth}"
        );
        Self {
            puts: 0,
            takes: 0,
            depth: depth.into(),
            latency: latency.into(),
            put_at: NEVER,
            stalled_at: NEVER,
            stamps: [Stamp::free_from(0); N],
            slots: [T::default(); N],
        }
    }

    /// A link just deep enough to carry a payload every clock.
    pub fn pipe(latency: u32) -> Self {
        Self::new(latency, latency + 1)
    }

    /// A link of latency one.
    pub fn fifo(depth: u32) -> Self {
        Self::new(1, depth)
    }

    /// The producer's port for this clock.
    #[inline(always)]
    pub fn tx(&mut self, now: Cycle) -> Tx<'_, T, N> {
        Tx { moved: self.put_at == now, ..self.tx_scheduled(now, Waker::default(), false) }
    }

    /// The consumer's port for this clock.
    #[inline(always)]
    pub fn rx(&mut self, now: Cycle) -> Rx<'_, T, N> {
        Rx { moved: self.taken(now).is_some(), ..self.rx_scheduled(now, Waker::default()) }
    }

    /// [`Link::tx`] for a block of a netlist, which asks once in a clock. If the link is the [`Default`] one, its
    /// latency and depth are compiled in.
    #[inline(always)]
    pub fn tx_scheduled<'a>(&'a mut self, now: Cycle, waker: Waker<'a>, is_default: bool) -> Tx<'a, T, N> {
        debug_assert!(!is_default || (self.latency, self.depth) == (1, N as u64));
        Tx { link: self, now, waker, moved: false, is_default }
    }

    /// [`Link::rx`] for a block of a netlist, which asks once in a clock.
    #[inline(always)]
    pub fn rx_scheduled<'a>(&'a mut self, now: Cycle, waker: Waker<'a>) -> Rx<'a, T, N> {
        Rx { link: self, now, waker, moved: false }
    }

    /// Whether it holds a payload, on offer or on its way.
    #[inline(always)]
    pub fn stirs_reader(&self, _: Cycle) -> bool {
        self.puts != self.takes
    }

    /// Whether the room made by the last take first shows in the clock `now` or later.
    #[inline(always)]
    pub fn stirs_driver(&self, now: Cycle) -> bool {
        self.frees_room_in(now) || self.frees_room_in(now + 1)
    }

    #[inline(always)]
    fn is_offering(&self, now: Cycle) -> bool {
        self.stamps[self.front()].is_due(now)
    }

    #[inline(always)]
    fn frees_room_in(&self, clock: Cycle) -> bool {
        self.stamps[self.takes.wrapping_sub(1) as usize % N] == Stamp::free_from(clock)
    }

    /// For monitors: what the producer put in the clock `now`, which has just run.
    #[inline(always)]
    pub fn sent(&self, now: Cycle) -> Option<&T> {
        (self.put_at == now).then(|| &self.slots[self.puts.wrapping_sub(1) as usize % N])
    }

    /// For monitors: what the consumer took in the clock `now`, which has just run.
    #[inline(always)]
    pub fn taken(&self, now: Cycle) -> Option<&T> {
        self.frees_room_in(now + 1).then(|| &self.slots[self.takes.wrapping_sub(1) as usize % N])
    }

    /// For monitors: the payloads that it holds, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        (self.takes..self.puts).map(|n| &self.slots[n as usize % N])
    }

    #[inline(always)]
    fn front(&self) -> usize {
        self.takes as usize % N
    }
}

/// The producer's end of a [`Link`].
pub struct Tx<'a, T, const N: usize = 2> {
    link: &'a mut Link<T, N>,
    now: Cycle,
    waker: Waker<'a>,
    moved: bool,
    is_default: bool,
}

impl<T: Payload, const N: usize> Tx<'_, T, N> {
    /// Whether there was room at the start of this clock, and nothing has been put since.
    #[inline(always)]
    pub fn ready(&self) -> bool {
        let link = &*self.link;
        let depth = if self.is_default { N as u64 } else { link.depth };
        let room = match self.waker.goes_first() {
            true => link.puts - link.takes < depth,
            false => link.stamps[link.puts.wrapping_sub(depth) as usize % N].is_free(self.now),
        };
        if !(self.moved || room) {
            self.waker.await_room();
        }
        !self.moved && room
    }

    /// This clock, if the design is [watched](crate::Netlist::watch). It is for a [`Row`](crate::Row), and must
    /// change nothing else that a block does.
    #[inline(always)]
    pub fn watched(&self) -> Option<Moment> {
        self.waker.watched(self.now)
    }

    /// The clocks from a put to `valid`.
    #[inline(always)]
    pub fn latency(&self) -> u32 {
        if self.is_default { 1 } else { self.link.latency as u32 }
    }

    /// Sends a payload. The link must be [`ready`](Self::ready).
    #[inline(always)]
    pub fn put(&mut self, payload: T) {
        *self.draft() = payload;
        self.send_draft();
    }

    /// The register that the next payload is sent from, to build a large one in place. It holds an
    /// old payload, and nobody sees it until [`send_draft`](Self::send_draft). The link must be ready.
    #[inline(always)]
    pub fn draft(&mut self) -> &mut T {
        debug_assert!(self.ready(), "put on a link that is not ready");
        &mut self.link.slots[self.link.puts as usize % N]
    }

    /// Sends the draft.
    #[inline(always)]
    pub fn send_draft(&mut self) {
        let link = &mut *self.link;
        let puts = link.puts;
        let due = self.now + if self.is_default { 1 } else { link.latency };
        link.stamps[puts as usize % N] = Stamp::due_from(due);
        link.puts = puts + 1;
        link.put_at = self.now;
        self.moved = true;
        self.waker.wake_own();
        match self.is_default {
            true => self.waker.wake_other(),
            false => self.waker.wake_other_at(due),
        }
    }
}

/// The consumer's end of a [`Link`].
pub struct Rx<'a, T, const N: usize = 2> {
    link: &'a mut Link<T, N>,
    now: Cycle,
    waker: Waker<'a>,
    moved: bool,
}

impl<T: Payload, const N: usize> Rx<'_, T, N> {
    /// Whether a payload is on offer. It is false for the rest of a clock once one is taken.
    #[inline(always)]
    pub fn valid(&self) -> bool {
        !self.moved && self.link.is_offering(self.now)
    }

    /// This clock, if the design is [watched](crate::Netlist::watch). It is for a [`Row`](crate::Row), and must
    /// change nothing else that a block does.
    #[inline(always)]
    pub fn watched(&self) -> Option<Moment> {
        self.waker.watched(self.now)
    }

    /// The payload on offer, left in place.
    #[inline(always)]
    pub fn peek(&self) -> Option<&T> {
        self.valid().then(|| &self.link.slots[self.link.front()])
    }

    /// Raises `ready` for a payload that was read by [`peek`](Self::peek).
    #[inline(always)]
    pub fn pop(&mut self) {
        debug_assert!(self.valid(), "pop on a link that is not valid");
        let link = &mut *self.link;
        let takes = link.takes;
        link.stamps[takes as usize % N] = Stamp::free_from(self.now + 1);
        link.takes = takes + 1;
        self.moved = true;
        self.waker.wake_own();
        self.waker.give_room();
    }

    /// Takes the payload on offer.
    #[inline(always)]
    pub fn take(&mut self) -> Option<T> {
        let payload = *self.peek()?;
        self.pop();
        Some(payload)
    }
}

impl<T: Payload, const N: usize> Net for Link<T, N> {
    fn fields(&self) -> Vec<Field> {
        T::fields()
    }

    fn type_name(&self) -> &'static str {
        std::any::type_name::<T>()
    }

    fn handshake(&self, now: Cycle) -> Option<Handshake> {
        let ready = self.taken(now).is_some();
        let valid = ready || self.stalled_at == now || self.is_offering(now);
        Some(Handshake { valid, ready })
    }

    fn version(&self, now: Cycle) -> u64 {
        self.takes - u64::from(self.taken(now).is_some())
    }

    fn sample(&self, now: Cycle, samples: &mut [Sample]) {
        let valid = self.handshake(now).is_some_and(|handshake| handshake.valid);
        let payload = valid.then(|| self.slots[self.version(now) as usize % N]);
        crate::net::write_samples(&payload, samples);
    }

    fn occupancy(&self) -> (u32, u32) {
        ((self.puts - self.takes) as u32, self.depth as u32)
    }

    fn is_queue(&self) -> bool {
        N > 2
    }

    fn restart(&mut self, now: Cycle) {
        self.put_at = NEVER;
        self.stalled_at = NEVER;
        self.stamps = self.stamps.map(|stamp| stamp.earlier_by(now));
    }

    fn stall(&mut self, now: Cycle) {
        if self.is_offering(now) {
            self.stamps[self.front()] = Stamp::due_from(now + 1);
            self.stalled_at = now;
        }
    }

    fn corrupt(&mut self, now: Cycle, fault: Fault) -> bool {
        let front = self.front();
        self.is_offering(now) && fault.apply(&mut self.slots[front])
    }

    fn drive(&mut self, now: Cycle, leaves: Option<&[u128]>) {
        let front = self.front();
        self.puts = self.takes;
        self.stamps = [Stamp::free_from(0); N];
        if let Some(leaves) = leaves {
            self.slots[front] = crate::net::from_leaves(leaves);
            self.puts = self.takes + 1;
            self.stamps[front] = Stamp::due_from(now);
        }
    }

    fn accept(&mut self, now: Cycle) -> bool {
        self.rx(now).take().is_some()
    }
}

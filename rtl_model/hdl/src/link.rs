//! The valid/ready link.

use crate::{Bell, Cycle, Fault, Field, Handshake, Net, Payload, Sample};

const NEVER: Cycle = Cycle::MAX;

/// A producer's output stage: `latency` pipeline registers and a FIFO, with room for `depth`
/// payloads in all. `N`, a power of two, is the most that `depth` can be.
///
/// The signals are those at the consumer's end. `valid` rises `latency` clocks after a put and
/// holds, with its payload, until `ready`. `ready` is high in the clock that the consumer takes the
/// payload, so it may depend on `valid`. Room made by a take shows to the producer a clock later,
/// so a payload every clock needs a depth of `latency + 1`.
#[derive(Clone, Debug)]
pub struct Link<T, const N: usize = 2> {
    /// When the consumer may next take. One comparison with it is all that an idle block pays.
    front_due: Cycle,
    /// When the producer may next put.
    room_due: Cycle,
    taken_at: Cycle,
    put_at: Cycle,
    puts: u64,
    takes: u64,
    depth: u64,
    latency: u64,
    /// When each slot's payload may be taken: never, if it has none.
    due: [Cycle; N],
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
            front_due: NEVER,
            room_due: 0,
            taken_at: NEVER,
            put_at: NEVER,
            puts: 0,
            takes: 0,
            depth: depth.into(),
            latency: latency.into(),
            due: [NEVER; N],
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
        self.tx_ringing(now, Bell::default())
    }

    /// The consumer's port for this clock.
    #[inline(always)]
    pub fn rx(&mut self, now: Cycle) -> Rx<'_, T, N> {
        self.rx_ringing(now, Bell::default())
    }

    /// [`Link::tx`] for a block of a netlist.
    #[inline(always)]
    pub fn tx_ringing<'a>(&'a mut self, now: Cycle, bell: Bell<'a>) -> Tx<'a, T, N> {
        Tx { link: self, now, bell }
    }

    /// [`Link::rx`] for a block of a netlist.
    #[inline(always)]
    pub fn rx_ringing<'a>(&'a mut self, now: Cycle, bell: Bell<'a>) -> Rx<'a, T, N> {
        Rx { link: self, now, bell }
    }

    /// Whether a payload is on offer in the clock `now`.
    #[inline(always)]
    pub fn has_news_for_reader(&self, now: Cycle) -> bool {
        self.front_due <= now
    }

    /// Whether room first shows in the clock `now`.
    #[inline(always)]
    pub fn has_news_for_driver(&self, now: Cycle) -> bool {
        self.room_due == now
    }

    /// For monitors: what the producer put in the clock `now`, which has just run.
    #[inline(always)]
    pub fn sent(&self, now: Cycle) -> Option<&T> {
        (self.put_at == now).then(|| &self.slots[self.puts.wrapping_sub(1) as usize % N])
    }

    /// For monitors: what the consumer took in the clock `now`, which has just run.
    #[inline(always)]
    pub fn taken(&self, now: Cycle) -> Option<&T> {
        (self.taken_at == now).then(|| &self.slots[self.takes.wrapping_sub(1) as usize % N])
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
    bell: Bell<'a>,
}

impl<T: Payload, const N: usize> Tx<'_, T, N> {
    /// Whether there was room at the start of this clock, and nothing has been put since.
    #[inline(always)]
    pub fn ready(&self) -> bool {
        self.link.room_due <= self.now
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
        let due = self.now + link.latency;
        link.due[link.puts as usize % N] = due;
        link.front_due = link.front_due.min(due);
        link.puts += 1;
        link.room_due = if link.puts - link.takes < link.depth { self.now + 1 } else { NEVER };
        self.bell.ring_own();
        self.bell.ring_other(self.now, link.latency);
        link.put_at = self.now;
    }
}

/// The consumer's end of a [`Link`].
pub struct Rx<'a, T, const N: usize = 2> {
    link: &'a mut Link<T, N>,
    now: Cycle,
    bell: Bell<'a>,
}

impl<T: Payload, const N: usize> Rx<'_, T, N> {
    /// Whether a payload is on offer. It is false for the rest of a clock once one is taken.
    #[inline(always)]
    pub fn valid(&self) -> bool {
        self.link.front_due <= self.now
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
        link.due[link.front()] = NEVER;
        link.takes += 1;
        link.taken_at = self.now;
        link.front_due = link.due[link.front()].max(self.now + 1);
        self.bell.ring_own();
        if link.room_due == NEVER {
            link.room_due = self.now + 1;
            self.bell.ring_other(self.now, 1);
        }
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
        let ready = self.taken_at == now;
        let valid = ready || (self.puts > self.takes && self.due[self.front()] <= now);
        Some(Handshake { valid, ready })
    }

    fn version(&self, now: Cycle) -> u64 {
        self.takes - u64::from(self.taken_at == now)
    }

    fn sample(&self, now: Cycle, samples: &mut [Sample]) {
        let valid = self.handshake(now).is_some_and(|handshake| handshake.valid);
        let payload = valid.then(|| self.slots[self.version(now) as usize % N]);
        crate::net::write_samples(&payload, samples);
    }

    fn occupancy(&self) -> (u32, u32) {
        ((self.puts - self.takes) as u32, self.depth as u32)
    }

    fn restart(&mut self, now: Cycle) {
        (self.put_at, self.taken_at) = (NEVER, NEVER);
        for due in
            self.due.iter_mut().chain([&mut self.front_due, &mut self.room_due]).filter(|due| **due != NEVER)
        {
            *due = due.saturating_sub(now);
        }
    }

    fn stall(&mut self, now: Cycle) {
        self.front_due = self.front_due.max(now + 1);
    }

    fn corrupt(&mut self, now: Cycle, fault: Fault) -> bool {
        let front = self.front();
        self.front_due <= now && fault.apply(&mut self.slots[front])
    }

    fn drive(&mut self, now: Cycle, leaves: Option<&[u128]>) {
        let front = self.front();
        (self.puts, self.front_due, self.room_due, self.due) = (self.takes, NEVER, now, [NEVER; N]);
        if let Some(leaves) = leaves {
            self.slots[front] = crate::net::from_leaves(leaves);
            (self.puts, self.due[front], self.front_due) = (self.takes + 1, now, now);
        }
    }

    fn accept(&mut self, now: Cycle) -> bool {
        self.rx(now).take().is_some()
    }
}

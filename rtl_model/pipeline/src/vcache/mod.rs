//! Vertex cache: 8 KiB, 8 ways, with its tags checked ahead of an in-order queue (US 6,717,577).
//!
//! ```text
//!   parsed ──▶ [ tags ] ──▶ [ queue ] ──▶ [ data RAM, align ] ──▶ fetched
//!                 └──▶ misses ··· memory ··· fills ──▲
//! ```
//!
//! Commands and direct attributes go through the queue too, which keeps everything in order. An
//! attribute that straddles two lines takes two clocks at the tags.

mod meter;
mod tags;

use arbitrary_int::u24;
use gxsim_hdl::{Activity, Block, Fifo, Moment, Out, Ram, Rx, Tx, enumeration, payload};
use gxsim_spec::Timing;
use gxsim_spec::memory::{ADDRESS_MASK, LINE_BYTES};
use gxsim_spec::metrics::vertex as event;
use gxsim_spec::transactions::{CommandKind, Line};
use meter::CacheMeter;
use tags::{LINES, Tags};

use crate::cp::attribute::{Attribute, attribute_data};
use crate::mem::bus::{IN_FLIGHT, Read};
use crate::perf::Reading;
use crate::token::Packet;

const LINE: u32 = LINE_BYTES as u32;

enumeration! {
    /// What the tags said.
    pub enum Outcome: 2 {
        #[default] Hit = 0,
        Miss = 1,
        /// A miss that replaces another line.
        Evict = 2,
        /// A miss that waits for its victim's queued reads, or for room to ask.
        Wait = 3,
    }
}

payload! {
    /// Lines of memory that a cache must forget. The chip has no such port: a log has lost the
    /// timing that made the CPU's writes safe, so the testbench uses this when it replays them.
    pub struct Snoop {
        /// The first line's address over 32.
        first: u24,
        /// The last line's.
        last: u24,
        /// The bits of a line's number that the memory decodes. A cache keeps the others too.
        decoded: u24,
    }

    /// The cache's registers.
    pub struct Probes {
        /// What the tags said in this clock; x if they were not asked.
        outcome: Option<Outcome>,
        /// Entries in the queue.
        queued: u8,
        /// Misses whose data has not come.
        missing: u8,
    }
}

#[derive(Clone, Copy, Default)]
struct Entry {
    packet: Packet<Attribute>,
    /// Where an indexed attribute's first and last bytes are in the data RAM.
    places: [u8; 2],
    /// The misses since reset that must be filled first.
    misses: u64,
}

/// The vertex cache.
#[derive(Clone)]
pub struct VertexCache {
    depth: usize,
    tags: Tags,
    data: Ram<[u8; LINE_BYTES], LINES>,
    /// Queued reads of each line, which keep it from being replaced.
    holds: [u8; LINES],
    queue: Fifo<Entry, 64>,
    /// Where the lines that are on their way will go.
    fills: Fifo<u8, IN_FLIGHT>,
    /// The first line of a straddling attribute, found in an earlier clock.
    first_place: Option<u8>,
    outcome: Option<Outcome>,
    meter: CacheMeter,
    pub(crate) hits: u64,
    pub(crate) misses: u64,
    pub(crate) evictions: u64,
}

/// Its ports.
pub struct Ports<'a> {
    /// Commands and attributes.
    pub parsed: Rx<'a, Packet<Attribute>>,
    /// The same, with the indexed attributes' data.
    pub fetched: Tx<'a, Packet<Attribute>>,
    /// Misses.
    pub read: Tx<'a, Read, 16>,
    /// Their data.
    pub data: Rx<'a, Line, IN_FLIGHT>,
    /// Lines to forget.
    pub snoop: Rx<'a, Snoop>,
    /// To the performance counters.
    pub meter: Out<'a, Reading>,
}

impl Block for VertexCache {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        self.outcome = None;
        if let Some(Snoop { first, last, decoded }) = io.snoop.take() {
            self.tags.invalidate(first.value()..=last.value(), decoded.value());
        }
        let had_room = self.queue.len() < self.depth;
        if self.meter.is_on() {
            self.meter.begin(io.parsed.peek(), had_room, self.awaited());
        }
        let activity = self.deliver(&mut io);
        if let Some(line) = io.data.take()
            && let Some(place) = self.fills.pop()
        {
            self.data.write(place.into(), line.bytes());
        }
        if had_room {
            self.accept(&mut io);
        }
        if self.meter.is_on() {
            self.meter.report(self.outcome, !io.parsed.valid(), &mut io.meter);
        }
        activity
    }

    #[inline(always)]
    fn timer(&self) -> Option<u32> {
        self.outcome.map(|_| 1)
    }

    fn probes(&self, _: Moment) -> Probes {
        Probes { outcome: self.outcome, queued: self.queue.len() as u8, missing: self.fills.len() as u8 }
    }

    fn is_idle(&self) -> bool {
        self.queue.is_empty() && self.fills.is_empty()
    }
}

impl VertexCache {
    /// The cache after reset, empty.
    pub fn new(timing: &Timing) -> Self {
        Self {
            depth: timing.vertex_queue as usize,
            tags: Tags::default(),
            data: Ram::default(),
            holds: [0; LINES],
            queue: Fifo::default(),
            fills: Fifo::default(),
            first_place: None,
            outcome: None,
            meter: CacheMeter::default(),
            hits: 0,
            misses: 0,
            evictions: 0,
        }
    }

    #[inline(always)]
    fn accept(&mut self, io: &mut Ports) {
        let Some(packet) = io.parsed.peek() else { return };
        let mut places = [0; 2];
        match *packet {
            Packet::Data(Attribute { indexed: true, address, bytes, .. }) => {
                let straddles = address.value() % LINE + u32::from(bytes.value()) > LINE;
                let line =
                    (address.value() / LINE + u32::from(self.first_place.is_some())) & (ADDRESS_MASK / LINE);
                let Some(place) = self.look_up(line, &mut io.read) else { return };
                self.holds[usize::from(place)] += 1;
                places = match self.first_place.take() {
                    Some(first) => [first, place],
                    None if straddles => {
                        self.first_place = Some(place);
                        return;
                    }
                    None => [place; 2],
                };
            }
            Packet::Command(command) if command.kind == CommandKind::InvalidateVertices => {
                self.tags.invalidate_all();
            }
            Packet::Command(command) if command.kind == CommandKind::CpWrite => self.meter.latch(&command),
            _ => {}
        }
        let entry = self.queue.grow();
        entry.packet = *packet;
        entry.places = places;
        entry.misses = self.misses;
        io.parsed.pop();
    }

    #[inline(always)]
    fn look_up(&mut self, line: u32, read: &mut Tx<Read, 16>) -> Option<u8> {
        let place = if let Some(place) = self.tags.find(line) {
            self.outcome = Some(Outcome::Hit);
            self.hits += 1;
            place
        } else {
            let place = self.tags.victim(line);
            let is_held = self.holds[usize::from(place)] > 0;
            if is_held || self.fills.is_full() || !read.ready() {
                self.meter.note(match is_held {
                    true => event::MISS_REPLACE_FULL,
                    false if self.fills.is_full() => event::MISS_QUEUE_FULL,
                    false => event::REQUEST_QUEUE_FULL,
                });
                self.outcome = Some(Outcome::Wait);
                return None;
            }
            let evicts = self.tags.assign(place, line);
            self.outcome = Some(if evicts { Outcome::Evict } else { Outcome::Miss });
            self.misses += 1;
            self.evictions += u64::from(evicts);
            read.put(Read::of_line(line));
            self.fills.push(place);
            place
        };
        self.tags.touch(place);
        Some(place)
    }

    /// The attribute at the queue's front, if it waits for a line.
    fn awaited(&self) -> Option<Attribute> {
        match self.queue.front()? {
            &Entry { packet: Packet::Data(attribute), misses, .. } if misses > self.filled() => {
                Some(attribute)
            }
            _ => None,
        }
    }

    /// The misses since reset whose lines have come.
    #[inline(always)]
    fn filled(&self) -> u64 {
        self.misses - self.fills.len() as u64
    }

    #[inline(always)]
    fn deliver(&mut self, io: &mut Ports) -> Activity {
        let Some(&Entry { ref packet, places, misses }) = self.queue.front() else {
            return Activity::Starved;
        };
        if misses > self.filled() || !io.fetched.ready() {
            return Activity::Blocked;
        }
        let draft = io.fetched.draft();
        *draft = *packet;
        if let (Packet::Data(attribute @ Attribute { indexed: true, .. }), Packet::Data(filled)) =
            (packet, draft)
        {
            let [first, last] = places.map(usize::from);
            let start = attribute.address.value() as usize % LINE_BYTES;
            let source = match self.data.words()[first][start..].first_chunk() {
                Some(&bytes) => bytes,
                None => {
                    let lines = [self.data.read(first), self.data.read(last)];
                    lines.as_flattened()[start..].first_chunk().copied().unwrap_or_default()
                }
            };
            filled.data = attribute_data(source, attribute.bytes.value().into());
            self.holds[first] -= 1;
            self.holds[last] -= u8::from(last != first);
        }
        io.fetched.send_draft();
        self.queue.discard();
        Activity::Busy
    }
}

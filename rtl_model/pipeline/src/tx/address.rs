//! The address unit: level of detail, texel addresses and the cache's tags, a pass a clock.
//!
//! A miss takes a clock of its own, and puts a fill in the queue ahead of the pass that needs it.
//! Preloads, palette loads and invalidates are run here too, in order with the lookups.

use arbitrary_int::traits::Integer;
use arbitrary_int::{u6, u15};
use gxsim_hdl::{Activity, Block, Moment, Out, Row, Rx, Staged, Tx, enumeration, payload};
use gxsim_spec::bp::{InvalidateTextures, PaletteLoad, PaletteSource, Preload, PreloadSource, PreloadTarget};
use gxsim_spec::metrics::{EVERY_CLOCK, texture as event};
use gxsim_spec::{Timing, bank};

use super::access::{Fill, NIBBLE_BITS, Pass, TmemAccess, position};
use super::detail::{self, Detail};
use super::map::{self, Map};
use super::passes::make_pass;
use super::request::Request;
use super::sweep::Sweep;
use super::tags::{self, MemoryLines, Tags, VALID, tag_at};
use crate::mem::bus::Read;
use crate::perf::{Meter, Reading};
use crate::token::{BpWrite, Token};
use crate::vcache::Snoop;

payload! {
    /// The unit's registers.
    pub struct Probes {
        /// What it is doing.
        state: State,
        /// The last lookup's first mip level.
        level: u8,
        /// The weight of the level after that, over 16.
        level_blend: u8,
        /// The last lookup was bilinear.
        bilinear: bool,
        /// The level of detail of a lookup that starts in this clock.
        lod as "": Staged<detail::Stages>,
        /// The tags of a pass that is checked in this clock.
        tags as "": Staged<tags::Stages>,
    }
}

enumeration! {
    /// What the address unit is doing.
    pub enum State: 2 { #[default] Ready = 0, Miss = 1, Load = 2, Invalidate = 3 }
}

bank! {
    pub(crate) struct Registers {
        maps: map::Registers,
        preload_source: PreloadSource,
        preload_target: [PreloadTarget; 2],
        palette_source: PaletteSource,
    }
}

/// The address unit.
#[derive(Clone, Default)]
pub struct AddressUnit {
    tags_a_clock: u32,
    pub(crate) regs: Registers,
    maps: [Map; 8],
    /// Which of those are up to date.
    decoded: [bool; 8],
    tags: Tags,
    state: State,
    detail: Detail,
    /// The lookup's passes so far.
    passes: u32,
    /// A pass that has missed.
    missed: Pass,
    /// The memory line that each of the last pass's addresses should hold.
    lines: [MemoryLines; 2],
    sweep: Sweep,
    pub(crate) lod_row: Row<detail::Stages, 1>,
    tag_row: Row<tags::Stages, 1>,
    meter: Meter,
    pub(crate) checks: u64,
    pub(crate) missed_checks: u64,
    pub(crate) misses: u64,
    pub(crate) evictions: u64,
    pub(crate) split_passes: u64,
}

/// Its ports.
pub struct Ports<'a> {
    /// Requests, each of which stays on the link until its last pass, and writes, which end here.
    pub requests: Rx<'a, Token<Request>>,
    /// The queue for TMEM.
    pub accesses: Tx<'a, TmemAccess, 64>,
    /// Misses and loads.
    pub read: Tx<'a, Read, 16>,
    /// Lines to forget.
    pub snoop: Rx<'a, Snoop>,
    /// To the performance counters.
    pub meter: Out<'a, Reading>,
}

impl Block for AddressUnit {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let activity = self.work(&mut io);
        if self.meter.is_on() {
            std::hint::cold_path();
            self.meter.note(EVERY_CLOCK, true);
            self.meter.note(event::IDLE, activity == Activity::Starved);
            self.meter.report(event::SELECTOR, &mut io.meter);
        }
        activity
    }

    fn probes(&self, now: Moment) -> Probes {
        let Detail { level, blend, bilinear, .. } = self.detail;
        let (lod, tags) = (self.lod_row.at(now), self.tag_row.at(now));
        Probes { state: self.state, level: level as u8, level_blend: blend, bilinear, lod, tags }
    }

    fn is_idle(&self) -> bool {
        self.state == State::Ready
    }
}

impl AddressUnit {
    /// The unit after reset, with no tag valid.
    pub fn new(timing: &Timing) -> Self {
        Self { tags_a_clock: timing.invalidate_tags, ..Self::default() }
    }

    #[inline(always)]
    fn work(&mut self, io: &mut Ports) -> Activity {
        if let Some(Snoop { first, last, decoded }) = io.snoop.take() {
            self.tags.snoop(first.value()..=last.value(), decoded.value());
        }
        match self.state {
            State::Ready if !io.requests.valid() => return Activity::Starved,
            State::Invalidate => self.invalidate(),
            _ if !io.accesses.ready() => return Activity::Blocked,
            State::Ready => self.accept(io),
            _ if !io.read.ready() => return Activity::Blocked,
            State::Miss => self.serve_miss(io),
            State::Load => self.load(io),
        }
        Activity::Busy
    }

    #[inline(always)]
    fn accept(&mut self, io: &mut Ports) {
        match io.requests.peek() {
            Some(Token::Data(request)) if request.textured => {
                let watched = io.accesses.watched();
                // A pass is large, so it is made in its place in the queue.
                let draft = io.accesses.draft();
                if !matches!(draft, TmemAccess::Pass(_)) {
                    *draft = TmemAccess::Pass(Pass::default());
                }
                let TmemAccess::Pass(pass) = draft else { return };
                if self.next_pass(request, pass, watched) {
                    let last = pass.last;
                    self.send_pass(last, io);
                } else {
                    self.state = State::Miss;
                    self.missed = *pass;
                    self.missed_checks += 1;
                }
                return;
            }
            Some(Token::Data(request)) => {
                let pass =
                    Pass { purpose: request.purpose, ends_sample: true, last: true, ..Pass::default() };
                io.accesses.put(TmemAccess::Pass(pass));
            }
            Some(Token::Write(write)) => self.obey(*write),
            _ => {}
        }
        io.requests.pop();
    }

    #[inline(always)]
    fn send_pass(&mut self, last: bool, io: &mut Ports) {
        io.accesses.send_draft();
        self.meter.note(event::TEXELS, true);
        self.passes += 1;
        if last {
            self.passes = 0;
            io.requests.pop();
        }
    }

    /// Makes the request's next pass, and says whether all its texels are in TMEM.
    #[inline(always)]
    fn next_pass(&mut self, request: &Request, pass: &mut Pass, watched: Option<Moment>) -> bool {
        let n = usize::from(request.map.value()) % self.maps.len();
        if !self.decoded[n] {
            self.maps[n].decode(&self.regs.maps, n);
            self.decoded[n] = true;
        }
        let map = &self.maps[n];
        if self.passes == 0 {
            let (detail, stages) = map.sampling.detail(request);
            self.detail = detail;
            if let Some(stages) = stages {
                self.lod_row.enter_for(1, watched, || stages);
            }
        }
        make_pass(request, map, self.detail, self.passes, pass, &mut self.lines);
        if !map.cached {
            return true;
        }
        self.checks += 1;
        if self.meter.is_on() {
            let lines = tags::distinct_lines(&self.lines[..pass.side_count()]);
            event::CHECK_OF_LINES.get(lines - 1).into_iter().for_each(|&event| self.meter.note(event, true));
        }
        self.tag_row.enter_for(1, watched, || self.tags.stages(pass, &self.lines));
        self.tags.holds_all(&pass.side[0].address, &self.lines[0])
            && (pass.sides.value() == 1 || self.tags.holds_all(&pass.side[1].address, &self.lines[1]))
    }

    /// The TMEM line of one of the missed pass's addresses, and the memory line that it should hold.
    fn wanted(&self, address: usize) -> (u32, u32) {
        let (side, corner, pixel) = position(address);
        (self.missed.side[side].address[corner].at(pixel) >> NIBBLE_BITS, self.lines[side][corner].at(pixel))
    }

    fn hits(&self, n: usize) -> bool {
        let (place, line) = self.wanted(n);
        self.tags.holds(place, line)
    }

    #[inline(always)]
    fn serve_miss(&mut self, io: &mut Ports) {
        self.tag_row.enter_for(1, io.accesses.watched(), || self.tags.stages(&self.missed, &self.lines));
        let Some(miss) = self.missed.part().find(|&n| !self.hits(n)) else {
            if io.requests.valid() {
                self.state = State::Ready;
                *io.accesses.draft() = TmemAccess::Pass(self.missed);
                self.send_pass(self.missed.last, io);
            }
            return;
        };
        let (place, line) = self.wanted(miss);
        let split = self.missed.is_split();
        let evicts = self.tags.would_evict(place, line, split);
        let mut earlier = self.missed.part().start..miss;
        if evicts && earlier.any(|n| tag_at(self.wanted(n).0) == tag_at(place)) {
            // The texels so far are read before the fill replaces some of them.
            let miss = u6::masked_new(miss as u8);
            io.accesses.put(TmemAccess::Pass(Pass { to: miss, ..self.missed }));
            self.missed.from = miss;
            self.split_passes += 1;
        } else {
            self.tags.assign(place, line, split);
            fetch(line, place, io);
            self.meter.note(event::MISS, true);
            self.misses += 1;
            self.evictions += u64::from(evicts);
        }
    }

    fn obey(&mut self, write: BpWrite) {
        self.meter.note(event::REGISTER_WRITE, true);
        self.meter.latch(event::SELECTOR, write.address.0.into(), write.value.value());
        let (state, sweep) = if let Some(preload) = write.to::<Preload>() {
            (State::Load, Sweep::preload(preload, self.regs.preload_source, self.regs.preload_target))
        } else if let Some(load) = write.to::<PaletteLoad>() {
            (State::Load, Sweep::palette(load, self.regs.palette_source))
        } else if let Some(region) = write.to::<InvalidateTextures>() {
            (State::Invalidate, Sweep::invalidate(region))
        } else {
            if write.latch(&mut self.regs) {
                self.decoded = [false; 8];
            }
            return;
        };
        if !sweep.is_done() {
            self.state = state;
            self.sweep = sweep;
        }
    }

    #[inline(always)]
    fn load(&mut self, io: &mut Ports) {
        let (line, place) = self.sweep.next_line();
        fetch(line, place, io);
        if self.sweep.is_done() {
            self.state = State::Ready;
        }
    }

    fn invalidate(&mut self) {
        for tag in self.sweep.next_tags(self.tags_a_clock) {
            self.tags.invalidate(tag);
        }
        if self.sweep.is_done() {
            self.state = State::Ready;
        }
    }
}

/// Asks memory for a line, and queues its fill.
#[inline(always)]
fn fetch(line: u32, place: u32, io: &mut Ports) {
    io.read.put(Read::of_line(line % VALID));
    io.accesses.put(TmemAccess::Fill(Fill { line: u15::masked_new(place) }));
}

//! The address unit: level of detail, texel addresses and the cache's tags, a pass a clock.
//!
//! A pass reads both sides of TMEM: two mip levels, or the halves of RGBA8 texels. A miss takes a
//! clock of its own, and puts a fill in the queue ahead of the pass that needs it. Preloads, palette
//! loads and invalidates are run here too, in order with the lookups.

use arbitrary_int::traits::Integer;
use arbitrary_int::{u2, u5, u6, u10, u15};
use gxsim_hdl::{Activity, Block, Rx, Tx, enumeration, payload, tagged};
use gxsim_spec::bp::{InvalidateTextures, PaletteLoad, PaletteSource, Preload, PreloadSource, PreloadTarget};
use gxsim_spec::enums::{PaletteFormat, TexelFormat};
use gxsim_spec::{Timing, bank};

use super::indirect::{Purpose, Request};
use super::map::{self, Corners, Detail, Map, Storage};
use super::tags::{TAGS, TMEM_LINES, Tags, VALID};
use crate::lanes::{PerPixel, splat};
use crate::mem::Read;
use crate::token::{BpWrite, Token};
use crate::vcache::Snoop;

payload! {
    /// What a pass reads from one side of TMEM.
    pub struct Footprint {
        /// The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
        address: [PerPixel<21>; 4],
        /// Each pixel's weight of the right texels, and of the bottom ones, over 128.
        fraction: [PerPixel<7>; 2],
        /// The weight of the result, over 16.
        weight: u5,
    }

    /// One clock's reading of TMEM.
    pub struct Pass {
        /// What its lookup is for.
        purpose as "": Purpose,
        /// The texels.
        format: TexelFormat,
        /// Where their palette is, in units of 512 bytes from the middle of TMEM.
        palette: u10,
        /// Its entries.
        palette_format: PaletteFormat,
        /// The sides that are read: none if the stage is not textured.
        sides: u2,
        /// The first address to read, counting 16 to a side. A pass whose texels cannot all be in the
        /// cache at once is sent in parts.
        from: u6,
        /// The address to stop before.
        to: u6,
        /// It completes one sample of the lookup.
        ends_sample: bool,
        /// It completes the lookup.
        last: bool,
        /// The lookup has two to this power samples.
        stretch: u2,
        /// What it reads from each side.
        side: [Footprint; 2],
    }

    /// A line of TMEM that takes the next line from memory.
    pub struct Fill {
        /// The line.
        line: u15,
    }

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
    }
}

tagged! {
    /// What waits in the queue for TMEM.
    pub enum TmemAccess: 1 {
        /// A write.
        Fill(fill as "fill": Fill) = 0,
        /// A read.
        Pass(pass as "": Pass) = 1,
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

/// A preload, a palette load or an invalidate: `count` lines or tags, of which `done` are done.
#[derive(Clone, Copy, Default)]
struct Sweep {
    source: u32,
    targets: [u32; 2],
    split: bool,
    count: u32,
    done: u32,
}

/// The address unit.
#[derive(Default)]
pub struct AddressUnit {
    tags_a_clock: u32,
    pub(crate) regs: Registers,
    maps: [Map; 8],
    /// A bit for each map that is up to date.
    decoded: u8,
    tags: Tags,
    state: State,
    detail: Detail,
    /// The lookup's passes so far.
    passes: u32,
    /// A pass that has missed.
    pass: Pass,
    /// The memory line that each of the last pass's addresses should hold.
    lines: [[PerPixel<25>; 4]; 2],
    sweep: Sweep,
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
}

impl Block for AddressUnit {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        if let Some(Snoop { first, last, decoded }) = io.snoop.take() {
            self.tags.snoop(first.value()..=last.value(), decoded.value());
        }
        match self.state {
            State::Ready if !io.requests.valid() => return Activity::Starved,
            State::Invalidate => self.invalidate(),
            _ if !io.accesses.ready() => return Activity::Blocked,
            State::Ready => self.accept(&mut io),
            _ if !io.read.ready() => return Activity::Blocked,
            State::Miss => self.serve_miss(&mut io),
            State::Load => self.load(&mut io),
        }
        Activity::Busy
    }

    fn probes(&self) -> Probes {
        let Detail { level, blend, bilinear, .. } = self.detail;
        Probes { state: self.state, level: level as u8, level_blend: blend, bilinear }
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
    fn accept(&mut self, io: &mut Ports) {
        match io.requests.peek() {
            Some(Token::Data(request)) if request.textured => {
                let draft = io.accesses.draft();
                if !matches!(draft, TmemAccess::Pass(_)) {
                    *draft = TmemAccess::Pass(Pass::default());
                }
                let TmemAccess::Pass(pass) = draft else { return };
                if self.next_pass(request, pass) {
                    let last = pass.last;
                    self.send_pass(last, io);
                } else {
                    self.state = State::Miss;
                    self.pass = *pass;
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
        self.passes += 1;
        if last {
            self.passes = 0;
            io.requests.pop();
        }
    }

    /// Makes the request's next pass, and says whether all its texels are in TMEM.
    #[inline(always)]
    fn next_pass(&mut self, request: &Request, pass: &mut Pass) -> bool {
        let n = usize::from(request.map.value());
        if self.decoded >> n & 1 == 0 {
            self.maps[n] = Map::new(&self.regs.maps, n);
            self.decoded |= 1 << n;
        }
        let map = &self.maps[n];
        if self.passes == 0 {
            self.detail = map.detail(request);
        }
        let Detail { bilinear, level, blend, stretch, along } = self.detail;
        let split = map.format == TexelFormat::Rgba8;
        // Trilinear RGBA8 needs four sides, and so two passes for each sample.
        let two_passes = u32::from(split && blend > 0);
        let (sample, second) = (self.passes >> two_passes, self.passes & two_passes == 1);
        let spread =
            |axis: usize| splat((along[axis] * (2 * sample as i32 + 1 - (1 << stretch))) >> (stretch + 1));
        let coordinates = [request.s.lanes() + spread(0), request.t.lanes() + spread(1)];

        let (first, weight) = if second { (level + 1, blend) } else { (level, 16 - blend) };
        let (corners, storage) = (map.corners(first, bilinear, coordinates), &map.levels[first].storage);
        let ([first_side, second_side], [first_lines, second_lines]) = (&mut pass.side, &mut self.lines);
        locate(&corners, &storage[0], split, weight, first_side, first_lines);
        if split {
            locate(&corners, &storage[1], split, weight, second_side, second_lines);
        } else if blend > 0 {
            let (corners, storage) =
                (map.corners(level + 1, bilinear, coordinates), &map.levels[level + 1].storage[0]);
            locate(&corners, storage, split, blend, second_side, second_lines);
        } else {
            *second_side = Footprint::default();
        }
        let sides = 1 + usize::from(split || blend > 0);
        pass.purpose = request.purpose;
        pass.format = map.format;
        pass.stretch = u2::masked_new(stretch);
        pass.palette = u10::masked_new(map.palette.offset());
        pass.palette_format = map.palette.format();
        pass.sides = u2::masked_new(sides as u8);
        pass.from = u6::new(0);
        pass.to = u6::masked_new(16 * sides as u8);
        pass.ends_sample = second || two_passes == 0;
        pass.last = pass.ends_sample && sample + 1 == 1 << stretch;
        self.checks += u64::from(map.cached);
        let hits = self.tags.holds_all(&pass.side[0].address, &self.lines[0]);
        !map.cached || (hits && (sides == 1 || self.tags.holds_all(&pass.side[1].address, &self.lines[1])))
    }

    /// The TMEM line of one of the missed pass's addresses, and the memory line that it should hold.
    fn wanted(&self, n: usize) -> (u32, u32) {
        let (side, corner) = (n / 16 % 2, n / 4 % 4);
        (self.pass.side[side].address[corner].at(n) >> 6, self.lines[side][corner].at(n))
    }

    fn hits(&self, n: usize) -> bool {
        let (place, line) = self.wanted(n);
        self.tags.holds(place, line)
    }

    #[inline(always)]
    fn serve_miss(&mut self, io: &mut Ports) {
        let (from, to) = (usize::from(self.pass.from.value()), usize::from(self.pass.to.value()));
        let Some(miss) = (from..to).find(|&n| !self.hits(n)) else {
            if io.requests.valid() {
                self.state = State::Ready;
                *io.accesses.draft() = TmemAccess::Pass(self.pass);
                self.send_pass(self.pass.last, io);
            }
            return;
        };
        let ((place, line), split) = (self.wanted(miss), self.pass.format == TexelFormat::Rgba8);
        let evicts = self.tags.would_evict(place, line, split);
        if evicts && (from..miss).any(|n| self.wanted(n).0 / 16 == place / 16) {
            // The texels so far are read before the fill replaces some of them.
            let miss = u6::masked_new(miss as u8);
            io.accesses.put(TmemAccess::Pass(Pass { to: miss, ..self.pass }));
            self.pass.from = miss;
            self.split_passes += 1;
        } else {
            self.tags.assign(place, line, split);
            fetch(line, place, io);
            self.misses += 1;
            self.evictions += u64::from(evicts);
        }
    }

    fn obey(&mut self, write: BpWrite) {
        let Registers { preload_source, preload_target, palette_source, .. } = self.regs;
        let (state, sweep) = if let Some(preload) = write.to::<Preload>() {
            let (source, split) = (preload_source.line(), preload.split());
            let (targets, count) =
                (preload_target.map(PreloadTarget::line), preload.tiles() << u32::from(split));
            (State::Load, Sweep { source, targets, split, count, done: 0 })
        } else if let Some(load) = write.to::<PaletteLoad>() {
            let targets = [TMEM_LINES as u32 / 2 + 16 * load.offset(); 2];
            (
                State::Load,
                Sweep { source: palette_source.line(), targets, count: load.lines(), ..Sweep::default() },
            )
        } else if let Some(region) = write.to::<InvalidateTextures>() {
            let (targets, count) = ([4 * region.start(); 2], (4 << region.size()).min(TAGS as u32));
            (State::Invalidate, Sweep { targets, count, ..Sweep::default() })
        } else {
            if write.latch(&mut self.regs) {
                self.decoded = 0;
            }
            return;
        };
        if sweep.count > 0 {
            self.state = state;
            self.sweep = sweep;
        }
    }

    #[inline(always)]
    fn load(&mut self, io: &mut Ports) {
        let Sweep { source, targets, split, done, .. } = self.sweep;
        let place = if split { targets[done as usize % 2] + done / 2 } else { targets[0] + done };
        fetch(source + done, place, io);
        self.swept(1);
    }

    fn invalidate(&mut self) {
        let Sweep { targets: [first, _], count, done, .. } = self.sweep;
        for n in done..count.min(done + self.tags_a_clock) {
            self.tags.invalidate((first + n) as usize % TAGS);
        }
        self.swept(self.tags_a_clock);
    }

    fn swept(&mut self, count: u32) {
        self.sweep.done += count;
        if self.sweep.done >= self.sweep.count {
            self.state = State::Ready;
        }
    }
}

#[inline(always)]
fn fetch(line: u32, place: u32, io: &mut Ports) {
    io.read.put(Read { address: (line % VALID) << 5 });
    io.accesses.put(TmemAccess::Fill(Fill { line: u15::masked_new(place) }));
}

/// Makes one side of a pass, and the memory line under each of its addresses.
#[inline(always)]
fn locate(
    corners: &Corners,
    storage: &Storage,
    split: bool,
    weight: u8,
    side: &mut Footprint,
    lines: &mut [PerPixel<25>; 4],
) {
    for (n, &offset) in corners.offsets.iter().enumerate() {
        let within = (offset + splat(storage.start << 6)) & splat((storage.size << 6) - 1);
        side.address[n] = PerPixel::masked_new(within + splat(storage.region << 6));
        lines[n] = PerPixel::masked_new(
            ((offset >> 6 << u32::from(split)) + splat(storage.source)) | splat(VALID as i32),
        );
    }
    side.fraction = [PerPixel::masked_new(corners.fractions[0]), PerPixel::masked_new(corners.fractions[1])];
    side.weight = u5::masked_new(weight);
}

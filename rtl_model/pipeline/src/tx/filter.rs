//! TMEM, and the decoders and the filter behind it: a pass a clock unless its texels compete for a bank, or
//! a line's fill in two.
//!
//! ```text
//!   accesses ──▶ [ TMEM ] ──▶ [ decode, lerps and sums ] ──▶ texels or offsets
//!   data ───────────┘
//! ```

use gxsim_hdl::{Activity, Block, In, Moment, Out, Row, Rx, Staged, Tx, payload};
use gxsim_spec::Timing;
use gxsim_spec::metrics::texture as event;
use gxsim_spec::transactions::{Line, Rgba, Texels};

use super::access::{Pass, SIDE_ADDRESSES, TmemAccess};
use super::blend::{Blend, Stages};
use super::indirect::OFFSET_CREDITS;
use super::tmem::{Addresses, Pins, Raw, Tmem};
use crate::lanes::{mux, texel_mask};
use crate::mem::bus::IN_FLIGHT;
use crate::perf::{Meter, Reading};

payload! {
    /// What the filter shows.
    pub struct Probes {
        /// TMEM's pins.
        tmem as "tmem.": Pins,
        /// A bit for each address of the pass at hand that lost its bank, and waits for the next clock.
        unread: Addresses,
        /// The passes that are in the filter.
        stages as "": Staged<Stages>,
    }
}

/// TMEM and the filter.
#[derive(Clone, Default)]
pub struct TextureFilter {
    line_clocks: usize,
    pub(crate) tmem: Tmem,
    /// The line that is being stored, and its place.
    line: (Line, usize),
    /// The clocks that storing it has still to take.
    wait: usize,
    unread: Addresses,
    /// What the earlier clocks and parts of a pass read.
    held: [Raw; 2],
    blend: Blend,
    pub(crate) row: Row<Stages>,
    meter: Meter,
    pub(crate) bank_conflicts: u64,
    pub(crate) bank_waits: u64,
}

/// Its ports.
pub struct Ports<'a> {
    /// Passes and fills, in order.
    pub accesses: Rx<'a, TmemAccess, 64>,
    /// The lines that the fills wait for.
    pub data: Rx<'a, Line, IN_FLIGHT>,
    /// The texels of TEV stages.
    pub texels: Tx<'a, Texels, 8>,
    /// The texels of indirect stages.
    pub offsets: Tx<'a, [Rgba; 4], OFFSET_CREDITS>,
    /// The address unit's meter, for its selector. No write comes this far.
    pub selected: In<'a, Reading>,
    /// To the performance counters.
    pub meter: Out<'a, Reading>,
}

impl Block for TextureFilter {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let activity = self.work(&mut io);
        let selector = io.selected.selector.value();
        if self.meter.is_on() || selector != 0 {
            std::hint::cold_path();
            let is_filling = matches!(io.accesses.peek(), Some(TmemAccess::Fill(_)));
            self.meter.select(selector);
            self.meter.note(event::WAITS_FOR_MEMORY, is_filling && activity == Activity::Blocked);
            self.meter.report(event::SELECTOR, &mut io.meter);
        }
        activity
    }

    fn probes(&self, now: Moment) -> Probes {
        Probes { tmem: self.pins(), unread: self.unread, stages: self.row.at(now) }
    }

    fn is_idle(&self) -> bool {
        self.wait == 0
    }
}

impl TextureFilter {
    /// The filter after reset, with TMEM all zero.
    pub fn new(timing: &Timing) -> Self {
        Self { line_clocks: timing.tmem_line_clocks as usize, ..Self::default() }
    }

    /// For monitors: TMEM's pins in the clock that has just run.
    pub fn pins(&self) -> Pins {
        self.tmem.pins()
    }

    #[inline(always)]
    fn work(&mut self, io: &mut Ports) -> Activity {
        if self.wait > 0 {
            self.store();
            return Activity::Busy;
        }
        self.tmem.rest();
        match io.accesses.peek() {
            None => return Activity::Starved,
            Some(TmemAccess::Fill(fill)) => {
                let Some(line) = io.data.take() else { return Activity::Blocked };
                self.line = (line, fill.line.value().into());
                self.wait = self.line_clocks;
                self.unread = 0;
                self.store();
            }
            Some(TmemAccess::Pass(pass)) => {
                let purpose = pass.purpose;
                let ready = if purpose.indirect { io.offsets.ready() } else { io.texels.ready() };
                if !ready {
                    return Activity::Blocked;
                }
                let is_one_step = pass.is_whole() && self.tmem.grant_all(pass);
                let texels = match io.texels.watched() {
                    None if is_one_step => {
                        self.unread = 0;
                        self.filter(pass, false, None)
                    }
                    watched => {
                        let texels = self.step(pass, io.texels.latency(), watched);
                        if self.unread != 0 {
                            return Activity::Busy;
                        }
                        texels
                    }
                };
                match texels {
                    Some(texel) if purpose.indirect => io.offsets.put(texel),
                    Some(texel) => {
                        io.texels.put(Texels { stage: purpose.stage, texel, bump_alpha: purpose.bump_alpha })
                    }
                    None => {}
                }
            }
        }
        io.accesses.pop();
        Activity::Busy
    }

    #[inline(always)]
    fn store(&mut self) {
        let (data, place) = &self.line;
        self.tmem.write(*place, data, self.line_clocks - self.wait, self.line_clocks);
        self.wait -= 1;
    }

    /// One clock of a pass that may need more, or whose stages someone looks at. Gives the texels if it ends a lookup.
    #[inline(never)]
    fn step(&mut self, pass: &Pass, latency: u32, watched: Option<Moment>) -> Option<[Rgba; 4]> {
        let in_steps = self.read(pass);
        if self.unread != 0 || !pass.is_last_part() {
            return None;
        }
        let mut stages = watched.map(|_| Stages::default());
        let texels = self.filter(pass, in_steps, stages.as_mut());
        self.row.enter_for(latency, watched, || stages.unwrap_or_default());
        texels
    }

    /// Reads all of a pass that the banks allow. If this is not its only clock, the texels are held, and the
    /// result says so.
    fn read(&mut self, pass: &Pass) -> bool {
        let retry = self.unread != 0;
        let wanted = if retry { self.unread } else { pass.wanted() };
        let served = self.tmem.grant(pass, wanted);
        self.unread = wanted & !served;
        let in_steps = served != pass.all();
        if in_steps {
            self.hold(pass, served);
            self.bank_conflicts += u64::from(!retry && self.unread != 0);
            self.bank_waits += u64::from(retry);
        }
        in_steps
    }

    /// Keeps the texels of some of a pass's addresses.
    fn hold(&mut self, pass: &Pass, served: Addresses) {
        for side in 0..2 {
            let texels = (served >> (SIDE_ADDRESSES * side)) as u16;
            if texels == 0 {
                continue;
            }
            // Each side gives one word of a split texel.
            let (level, words) = if pass.is_split() { (0, side..side + 1) } else { (side, 0..3) };
            let (raw, held) = (self.tmem.read(pass, level), &mut self.held[level]);
            for word in words {
                held[word] = mux(texel_mask(texels), raw[word], held[word]);
            }
        }
    }

    /// Gives the texels if the pass ends its lookup.
    #[inline(always)]
    fn filter(&mut self, pass: &Pass, held: bool, mut shown: Option<&mut Stages>) -> Option<[Rgba; 4]> {
        let levels = if pass.is_split() { pass.side_count().min(1) } else { pass.side_count() };
        for level in 0..levels {
            let raw = if held { self.held[level] } else { self.tmem.read(pass, level) };
            self.blend.add_level(pass, level, raw, shown.as_deref_mut());
        }
        self.blend.finish(pass, shown)
    }
}

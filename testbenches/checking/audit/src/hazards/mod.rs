//! Where the clocked model may rightly differ from the golden one, which has no caches and does
//! nothing ahead of time.

mod hazard;
mod spans;
mod tmem;
mod vertex_cache;

use std::ops::Range;

use gxsim_shadow::Shadow;
use gxsim_spec::opcode::IndexedLoad;
use gxsim_spec::registers::Space;
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Console, Memory, Observer, Register, bp};

use self::hazard::Risk;
pub use self::hazard::{Affects, Cause, Hazard};
use crate::Copied;
use crate::textures::Load;
use spans::{Spans, wrapped};
use tmem::Tmem;
use vertex_cache::VertexCache;

/// Follows the golden model, and lists the draws and calls whose data the clocked model may see otherwise.
pub struct Hazards {
    /// Where main memory's addresses wrap.
    memory_size: u32,
    shadow: Shadow,
    tmem: Tmem,
    vertices: VertexCache,
    /// The words of XF's memories whose indexed load was at risk, and the latest such risk.
    doubtful_words: Spans,
    load_risk: Option<Risk>,
    /// The risk to the last draw's texels, unless anything has changed since.
    texel_risk: Option<Option<Risk>>,
    /// The latest command's offset, and the count of draws so far.
    offset: u64,
    draws: u64,
    /// Where the next word goes, if the latest command is an indexed load.
    loading: Option<u32>,
    /// The latest call: its offset, and its list's address and length.
    list: Option<(u64, u32, u32)>,
    found: Vec<Hazard>,
}

impl Hazards {
    /// For a chip just out of reset.
    pub fn new(console: Console) -> Self {
        let memory_size = Memory::with_sizes(console, [0; 2]).physical(u32::MAX) + 1;
        Self {
            memory_size,
            shadow: Shadow::default(),
            tmem: Tmem::new(memory_size),
            vertices: VertexCache::default(),
            doubtful_words: Spans::default(),
            load_risk: None,
            texel_risk: None,
            offset: 0,
            draws: 0,
            loading: None,
            list: None,
            found: Vec::new(),
        }
    }

    /// The CPU has stored bytes, and the clocked model's caches were not told.
    pub fn cpu_wrote(&mut self, address: u32, bytes: u32) {
        self.ranges(address, bytes).for_each(|range| self.memory_written(&range, false));
    }

    /// The clocked model finishes everything so far before it is given more.
    pub fn idle(&mut self) {
        self.tmem.idle();
        self.vertices.in_flight.clear();
        self.texel_risk = None;
    }

    /// Every hazard that has been possible so far, in the stream's order.
    pub fn all(&self) -> &[Hazard] {
        &self.found
    }

    /// The hazard to the draw or call at an offset. All the draws of a list share the call's.
    pub fn at_offset(&self, affects: Affects, offset: u64) -> Option<&Hazard> {
        self.find(affects, offset, |hazard| hazard.offset)
    }

    /// The hazard to one draw, counted from 0 as in [`Hazard::draw`].
    pub fn in_draw(&self, affects: Affects, draw: u64) -> Option<&Hazard> {
        self.find(affects, draw, |hazard| hazard.draw)
    }

    /// Drops the hazards before an offset, once the comparison is beyond it.
    pub fn forget_before(&mut self, offset: u64) {
        self.found.drain(..self.found.partition_point(|hazard| hazard.offset < offset));
    }

    fn find(&self, affects: Affects, wanted: u64, key: fn(&Hazard) -> u64) -> Option<&Hazard> {
        let from = &self.found[self.found.partition_point(|hazard| key(hazard) < wanted)..];
        from.iter().take_while(|hazard| key(hazard) == wanted).find(|hazard| hazard.affects == affects)
    }

    fn ranges(&self, address: u32, bytes: u32) -> impl Iterator<Item = Range<u32>> + use<> {
        wrapped(address, bytes, self.memory_size)
    }

    fn record(&mut self, affects: Affects, draw: u64, risk: Option<Risk>) {
        let Some((cause, address)) = risk else { return };
        let offset = self.offset;
        if self
            .found
            .last()
            .is_none_or(|last| (last.affects, last.offset, last.draw) != (affects, offset, draw))
        {
            self.found.push(Hazard { cause, affects, offset, draw, address });
        }
    }

    fn memory_written(&mut self, range: &Range<u32>, by_copy: bool) {
        self.tmem.memory_written(range, by_copy);
        self.vertices.memory_written(range, by_copy);
        self.texel_risk = None;
    }

    /// Checks the list that the latest command calls or is inside.
    fn check_list(&mut self) {
        let Some((_, address, length)) = self.list.filter(|list| list.0 == self.offset) else { return };
        let raced = self.ranges(address, length).find_map(|range| self.vertices.in_flight.hit(&range));
        self.record(Affects::Commands, self.draws, raced.map(|address| (Cause::ListRace, address)));
    }

    fn bp_write(&mut self, address: u32, value: u32) {
        self.texel_risk = None;
        self.shadow.latch(Space::Bp, address, value);
        match address {
            bp::PixelControl::ADDRESS => self.tmem.drain(),
            bp::InvalidateTextures::ADDRESS => self.tmem.invalidate(bp::InvalidateTextures(value)),
            bp::Preload::ADDRESS => self.tmem.load(Load::preload(&self.shadow.bp, bp::Preload(value))),
            bp::PaletteLoad::ADDRESS => {
                self.tmem.load(Load::palette(&self.shadow.bp, bp::PaletteLoad(value)))
            }
            bp::CopyCommand::ADDRESS => {
                for row in Copied::new(&self.shadow.bp, bp::CopyCommand(value), self.offset).rows() {
                    self.ranges(row.start, row.bytes).for_each(|range| self.memory_written(&range, true));
                }
                self.check_list();
            }
            _ => {}
        }
    }

    fn draw(&mut self) {
        let texels = *self.texel_risk.get_or_insert_with(|| self.tmem.draw(&self.shadow.bp));
        self.record(Affects::Texels, self.draws, texels);
        self.record(Affects::Transformed, self.draws, self.doubtful_words.first().and(self.load_risk));
    }
}

impl Observer for Hazards {
    fn command(&mut self, offset: u64, command: &Command) {
        let Command { kind, address, value } = *command;
        self.offset = offset;
        self.loading = (kind == CommandKind::IndexedLoad).then(|| IndexedLoad(value).address());
        match kind {
            CommandKind::BpWrite => self.bp_write(address, value),
            CommandKind::XfWrite => self.doubtful_words.remove(address..address + 1),
            CommandKind::InvalidateVertices => self.vertices.invalidate(),
            CommandKind::Call => {
                self.list = Some((offset, address, value));
                self.check_list();
            }
            CommandKind::Draw => {
                if value > 0 {
                    self.draw();
                }
                self.draws += 1;
            }
            _ => {}
        }
    }

    fn array_read(&mut self, address: u32, bytes: u32) {
        let risk = self.ranges(address, bytes).fold(None, |risk, range| risk.or(self.vertices.read(range)));
        let Some(word) = self.loading else {
            return self.record(Affects::Fetched, self.draws.saturating_sub(1), risk);
        };
        self.loading = Some((word + 1) & 0xFFF);
        if risk.is_some() {
            self.load_risk = risk;
            self.doubtful_words.insert(word..word + 1);
        } else {
            self.doubtful_words.remove(word..word + 1);
        }
    }
}

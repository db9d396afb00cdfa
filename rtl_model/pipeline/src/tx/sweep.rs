//! The commands that run over part of TMEM, a line or a few tags a clock.

use gxsim_spec::bp::{InvalidateTextures, PaletteLoad, PaletteSource, Preload, PreloadSource, PreloadTarget};

use super::tags::{TAG_LINES, TAGS};
use super::tmem::palette_line;

/// An invalidate counts in units of 2 KiB.
const UNIT_TAGS: u32 = 64 / TAG_LINES as u32;

/// A preload, a palette load or an invalidate: `count` lines or tags, of which `done` are done.
#[derive(Clone, Copy, Default)]
pub struct Sweep {
    source: u32,
    targets: [u32; 2],
    /// Lines go to the two targets in turn.
    split: bool,
    count: u32,
    done: u32,
}

impl Sweep {
    pub fn preload(command: Preload, source: PreloadSource, targets: [PreloadTarget; 2]) -> Self {
        let split = command.split();
        let count = command.tiles() << u32::from(split);
        Self { source: source.line(), targets: targets.map(PreloadTarget::line), split, count, done: 0 }
    }

    pub fn palette(command: PaletteLoad, source: PaletteSource) -> Self {
        let targets = [palette_line(command.offset() as usize) as u32; 2];
        Self { source: source.line(), targets, count: command.lines(), ..Self::default() }
    }

    pub fn invalidate(region: InvalidateTextures) -> Self {
        let count = (UNIT_TAGS << region.size()).min(TAGS as u32);
        Self { targets: [UNIT_TAGS * region.start(); 2], count, ..Self::default() }
    }

    #[inline(always)]
    pub fn is_done(&self) -> bool {
        self.done >= self.count
    }

    /// A load's next line in memory, and its place in TMEM.
    #[inline(always)]
    pub fn next_line(&mut self) -> (u32, u32) {
        let Self { source, targets, split, done, .. } = *self;
        self.done += 1;
        let place = if split { targets[done as usize % 2] + done / 2 } else { targets[0] + done };
        (source + done, place)
    }

    /// An invalidate's next tags.
    pub fn next_tags(&mut self, most: u32) -> impl Iterator<Item = usize> + use<> {
        let Self { targets: [first, _], count, done, .. } = *self;
        self.done += most;
        (done..count.min(done + most)).map(move |n| (first + n) as usize % TAGS)
    }
}

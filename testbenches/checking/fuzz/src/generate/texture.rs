//! Texture maps, TMEM and indirect texturing.

use gxsim_programs::Bytes;
use gxsim_spec::enums::{IndirectWrap, MipFilter};
use gxsim_spec::{Register, bp};

use super::Generator;
use crate::random::Random;
use crate::recipe::{Step, area};

/// TMEM's lines in a cache of 32 KiB, and in half of TMEM.
const SMALL_CACHE: u32 = 1 << 10;
const HALF: u32 = 1 << 14;
/// Shrinking drops the texel pool in pieces of this size.
const PIECE: u32 = 2048;
const LOADS_BELOW: u32 = area::TEXELS.start - area::LOADS.start;

/// How a recipe shares TMEM out, so that no cache meets a palette or a preloaded texture.
pub(super) struct TmemPlan {
    /// Each cache's first line, and how many times four it is larger than the smallest.
    caches: Vec<(u32, u32)>,
    /// Textures may be preloaded from this line on. Then none is large, or it would run on into a cache.
    preloads: Option<u32>,
    /// The first palette's offset. The others are close by, so that a few loads serve them all.
    palettes: u32,
}

impl TmemPlan {
    pub(super) fn new(random: &mut Random) -> Self {
        // The registers name the first cache after reset.
        let mut plan = Self { caches: vec![(0, 0)], preloads: None, palettes: random.below(940) };
        let mut end = HALF;
        match random.below(10) {
            0..3 => {
                plan.preloads = Some(HALF + random.small(HALF / 2));
                if random.percent(30) {
                    (end, plan.preloads) = (HALF / 2, Some(HALF / 2 + random.below(HALF)));
                }
            }
            3 => {
                plan.palettes %= 400;
                plan.caches.push((HALF + HALF / 2 + SMALL_CACHE * random.below(8), 0));
            }
            _ => {}
        }
        for _ in 0..random.between(1, 2) {
            let size = if end == HALF && random.percent(3) { 2 } else { u32::from(random.percent(10)) };
            let lines = SMALL_CACHE << (2 * size);
            plan.caches.push((lines * random.below(end / lines), size));
        }
        plan
    }

    pub(super) fn invalidates(&self) -> Vec<bp::InvalidateTextures> {
        let invalidate = |&(line, size): &(u32, u32)| {
            bp::InvalidateTextures::default().with_start(line / 64).with_size(4 + 2 * size)
        };
        self.caches.iter().map(invalidate).collect()
    }
}

impl Generator {
    pub(super) fn texels(&mut self) {
        for offset in area::TEXELS.step_by(PIECE as usize) {
            let bytes: Bytes = self.random.bytes(PIECE as usize).into();
            for address in [offset, offset - LOADS_BELOW].map(|offset| self.recipe.base + offset) {
                self.recipe.steps.push(Step::Texels { address, bytes: bytes.clone() });
            }
        }
        if self.texgens > 0 {
            self.load_palette(0, 32);
            self.load_tmem();
            (0..8).for_each(|map| self.map(map));
        }
    }

    /// A line of the texel pool: mostly near its start, where copies and textures then meet.
    pub(super) fn texel_line(&mut self) -> u32 {
        let lines = self.random.mostly(75, 64, area::TEXELS.len() as u32 / 32);
        let offset = area::TEXELS.start + 32 * self.random.below(lines);
        self.address(offset) / 32
    }

    pub(super) fn new_texels(&mut self) {
        let bytes = self.random.bytes(PIECE as usize).into();
        self.recipe.steps.push(Step::NewTexels { address: self.recipe.base + area::TEXELS.start, bytes });
    }

    fn load_palette(&mut self, offset: u32, lines: u32) {
        let line = self.texel_line() - LOADS_BELOW / 32;
        self.put(bp::PaletteSource::default().with_line(line));
        self.put(bp::PaletteLoad::default().with_offset(self.tmem.palettes + offset).with_lines(lines));
    }

    pub(super) fn load_tmem(&mut self) {
        let Some(first) = self.tmem.preloads.filter(|_| self.random.percent(85)) else {
            let most = self.random.mostly(96, 32, 1100);
            let (offset, lines) = (self.random.below(2), self.random.between(0, most));
            return self.load_palette(offset, lines);
        };
        let source = bp::PreloadSource::default().with_line(self.texel_line() - LOADS_BELOW / 32);
        let targets = [0, 1].map(|side| first + 96 * side + self.random.small(15));
        let most = self.random.mostly(97, 160, 1500);
        let command = self.random.register::<bp::Preload>().with_tiles(self.random.between(0, most));
        let targets = targets.map(|line| bp::PreloadTarget::default().with_line(line));
        self.recipe.steps.push(Step::Preload { source, targets, command });
    }

    pub(super) fn used_map(&mut self) -> u32 {
        let used: Vec<_> = (0..8).filter(|map| self.maps >> map & 1 == 1).collect();
        self.random.pick(&used)
    }

    pub(super) fn any_map(&mut self) {
        let map = self.used_map();
        self.map(map as usize);
    }

    fn map(&mut self, map: usize) {
        if self.maps >> map & 1 == 0 {
            return;
        }
        let address = bp::TexAddress::default().with_line(self.texel_line());
        let (random, plan) = (&mut self.random, &self.tmem);
        let mut mode: bp::TexMode = random.register();
        if random.percent(80) {
            mode = mode.with_lod_bias(mode.lod_bias() / 4);
        }
        if random.percent(25) {
            mode = mode.with_mip(MipFilter::Linear).with_linear_minify(true).with_diagonal_lod(false);
        }
        let mut lod: bp::TexLod = random.register();
        if random.percent(80) {
            lod = lod.with_least(random.small(24));
        }
        let most = if plan.preloads.is_some() { 7 } else { 10 };
        let mut last = || {
            let power = if random.percent(80) { random.between(1, 5) } else { random.between(0, most) };
            if random.percent(75) { (1 << power) - 1 } else { random.below(1 << power) }
        };
        let (last_s, last_t) = (last(), last());
        let size = random.register::<bp::TexSize>().with_last_s(last_s).with_last_t(last_t);
        let preloaded = plan.preloads.filter(|_| random.percent(60));
        let [even, odd] = [0, 1].map(|side| match (preloaded, random.pick(&plan.caches)) {
            (Some(first), _) => (first + 96 * side + random.small(15), random.below(8)),
            (None, (line, 0)) if random.reserved() => (line, random.pick(&[0, 1, 2, 6, 7])),
            (None, (line, size)) => (line, 3 + size),
        });
        let even = random.register::<bp::TexEven>().with_line(even.0).with_cache_width(even.1);
        let odd = random.register::<bp::TexOdd>().with_line(odd.0).with_cache_width(odd.1);
        let palette = random.register::<bp::TexPalette>().with_offset(plan.palettes + random.below(2));
        self.put_at(map, mode);
        self.put_at(map, lod);
        self.put_at(map, size);
        self.put_at(map, even.with_preloaded(preloaded.is_some()));
        self.put_at(map, odd);
        self.put_at(map, address);
        self.put_at(map, palette);
    }

    pub(super) fn coordinates(&mut self) {
        for n in 0..self.texgens as usize {
            let mut scale = || self.random.mostly(95, 0, 65_535 - 255) + 255;
            let most = [scale(), scale()];
            let [s, t] = most.map(|most| self.random.small(most));
            let across = self.random.register::<bp::CoordinateS>().with_scale(s);
            let down = self.random.register::<bp::CoordinateT>().with_scale(t);
            self.put_at(n, across);
            self.put_at(n, down);
        }
        let field_mode = bp::FieldMode::default().with_half_lod(self.random.percent(25));
        self.put(field_mode);
    }

    pub(super) fn indirect(&mut self) {
        let chance = self.random.pick(&[0, 30, 90]);
        for stage in 0..self.stages as usize {
            let mut command: bp::IndirectCommand = self.random.register();
            for axis in 0..2 {
                if self.random.percent(50) {
                    command = command.with_wrap(axis, IndirectWrap::Off);
                }
            }
            let command = self.random.mostly(chance, command, bp::IndirectCommand::default());
            self.put_at(stage, command);
        }
        if chance == 0 {
            return;
        }
        for matrix in 0..3 {
            let exponent =
                if self.random.percent(85) { self.random.between(12, 19) } else { self.random.below(64) };
            for column in 0..3 {
                let register: bp::IndirectMatrix = self.random.register();
                self.put_at(3 * matrix + column, register.with_exponent(exponent >> (2 * column)));
            }
        }
        for n in 0..2 {
            let shifts = self.random.register::<bp::IndirectScale>().bits();
            let gentle = shifts & self.random.word() & self.random.word();
            let gentle = self.random.mostly(80, gentle, shifts);
            self.put_at(n, bp::IndirectScale(gentle));
        }
        let mut order: bp::IndirectOrder = self.random.register();
        for stage in 0..4 {
            order = order.with_map(stage, self.used_map()).with_coordinate(stage, self.used_coordinate());
        }
        self.put(order);
    }

    pub(super) fn used_coordinate(&mut self) -> u32 {
        let limit = self.random.mostly(95, self.texgens, 8);
        self.random.below(limit)
    }
}

//! The lookups that a draw makes, and the bytes that they can reach.

use gxsim_spec::bp;
use gxsim_spec::enums::{MipFilter, TexelFormat};

/// Some bytes of main memory or of TMEM. The end may lie past the place where addresses wrap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    /// The first address.
    pub start: u32,
    /// How many bytes.
    pub bytes: u32,
}

impl Extent {
    pub(crate) fn lines(first: u32, count: u32) -> Self {
        Self { start: 32 * first, bytes: 32 * count }
    }

    pub(crate) fn palette(offset: u32, bytes: u32) -> Self {
        Self { start: 0x8_0000 + 512 * offset, bytes }
    }
}

/// What a palette load or a preload reads from memory, and what it writes in TMEM.
pub struct Load {
    pub source: Extent,
    pub targets: Vec<Extent>,
}

impl Load {
    pub fn palette(bp: &bp::All, command: bp::PaletteLoad) -> Self {
        let source = Extent::lines(bp.palette_source.line(), command.lines());
        Self { source, targets: vec![Extent::palette(command.offset(), source.bytes)] }
    }

    pub fn preload(bp: &bp::All, command: bp::Preload) -> Self {
        let sides = &bp.preload_target[..1 + usize::from(command.split())];
        Self {
            source: Extent::lines(bp.preload_source.line(), command.tiles() * sides.len() as u32),
            targets: sides.iter().map(|side| Extent::lines(side.line(), command.tiles())).collect(),
        }
    }
}

/// A stage that samples a map.
#[derive(Clone, Copy)]
pub struct Lookup {
    /// "TEV" or "indirect".
    pub unit: &'static str,
    /// The stage's number in that unit.
    pub stage: usize,
    /// The map.
    pub map: usize,
    /// The texture coordinate.
    pub coordinate: u32,
}

/// The lookups that the stages in use ask for.
pub fn lookups(bp: &bp::All) -> impl Iterator<Item = Lookup> {
    let indirect = (0..bp.gen_mode.indirect_stages().min(4) as usize).map(|stage| {
        let order = bp.indirect_order;
        Lookup {
            unit: "indirect",
            stage,
            map: order.map(stage) as usize,
            coordinate: order.coordinate(stage),
        }
    });
    let direct = (0..=bp.gen_mode.last_stage() as usize).filter_map(|stage| {
        let (order, half) = (bp.tev_order[stage / 2], stage % 2);
        let (map, coordinate) = (order.map(half) as usize, order.coordinate(half));
        order.textured(half).then_some(Lookup { unit: "TEV", stage, map, coordinate })
    });
    indirect.chain(direct)
}

/// The maps that are sampled. With no coordinates there are none.
pub fn sampled_maps(bp: &bp::All) -> impl Iterator<Item = Map<'_>> {
    let named = lookups(bp).fold(0u8, |maps, lookup| maps | 1 << lookup.map);
    (0..8).filter(move |n| named >> n & 1 == 1 && bp.gen_mode.texgens() > 0).map(|n| Map { bp, n })
}

/// A map that a draw samples.
pub struct Map<'a> {
    bp: &'a bp::All,
    /// Its number.
    pub n: usize,
}

impl Map<'_> {
    /// Whether it is in TMEM, and not cached from main memory.
    pub fn preloaded(&self) -> bool {
        self.bp.tex_even[self.n].preloaded()
    }

    /// The smallest mip level that the limits allow.
    pub fn last_level(&self) -> u32 {
        let limits = self.bp.tex_lod[self.n];
        let lod = limits.least().max(limits.greatest()).min(160);
        match self.bp.tex_mode[self.n].mip() {
            MipFilter::None => 0,
            MipFilter::Nearest => (lod + 8) / 16,
            MipFilter::Linear => lod.div_ceil(16),
        }
    }

    /// The lines of the levels as far as that one: on the even side, and on the odd side.
    fn lines(&self) -> [u32; 2] {
        let (size, last) = (self.bp.tex_size[self.n], self.last_level());
        let tile = size.format().tile();
        let mut lines = [0; 2];
        for level in 0..=last {
            let tiles = |last: u32, side: u32| ((last + 1) >> level).max(1).div_ceil(side);
            for line in 0..tile.lines {
                lines[(level + line) as usize % 2] +=
                    tiles(size.last_s(), tile.width) * tiles(size.last_t(), tile.height);
            }
        }
        lines
    }

    /// A cached texture's place in main memory.
    pub fn in_memory(&self) -> Extent {
        Extent::lines(self.bp.tex_address[self.n].line(), self.lines().iter().sum())
    }

    /// The parts of TMEM that it uses, even side first: a preloaded texture's texels, or else its caches.
    pub fn in_tmem(&self) -> impl Iterator<Item = Extent> {
        let (even, odd) = (self.bp.tex_even[self.n], self.bp.tex_odd[self.n]);
        let sides = [(even.line(), even.cache_width()), (odd.line(), odd.cache_width())];
        sides.into_iter().zip(self.lines()).filter(|&(_, lines)| lines > 0).map(|((first, code), lines)| {
            let cache_lines = match code {
                4 => 4096,
                5 => 16384,
                _ => 1024,
            };
            Extent::lines(first, if self.preloaded() { lines } else { cache_lines })
        })
    }

    /// The entries that its texels can name, if it has a palette.
    pub fn palette(&self) -> Option<Extent> {
        let bits = match self.bp.tex_size[self.n].format() {
            TexelFormat::C4 => 4,
            TexelFormat::C8 => 8,
            TexelFormat::C14X2 => 14,
            _ => return None,
        };
        Some(Extent::palette(self.bp.tex_palette[self.n].offset(), 2 << bits))
    }
}

//! What the clocked model's TMEM may hold that the golden model's does not.

use std::ops::Range;

use gxsim_spec::{TMEM_BYTES, bp};

use super::hazard::{Cause, Risk};
use super::spans::{Spans, wrapped};
use crate::textures::{Extent, Load, Map, sampled_maps};

/// More than the texture unit and its queue can hold.
const LOADS_IN_FLIGHT: usize = 128;

fn in_tmem(extent: Extent) -> impl Iterator<Item = Range<u32>> + Clone {
    wrapped(extent.start, extent.bytes, TMEM_BYTES as u32)
}

fn overlap(a: Extent, b: Extent) -> bool {
    in_tmem(a).any(|a| in_tmem(b).any(|b| a.start < b.end && b.start < a.end))
}

/// A cache region that has been used since it was invalidated.
struct Cache {
    region: Extent,
    /// The parts of the region that have not been invalidated since it was last used.
    valid: Spans,
    /// The main memory that it may hold, and what of that has been written since.
    held: Spans,
    stale: Spans,
    /// Where a load has overwritten its lines and left their tags.
    overwritten: Option<u32>,
}

pub struct Tmem {
    /// Where main memory's addresses wrap.
    memory_size: u32,
    caches: Vec<Cache>,
    /// Bytes of TMEM that a cache may have filled since they were loaded.
    filled: Spans,
    /// Bytes of TMEM that were loaded from a copy under way.
    raced: Spans,
    /// What copies have written since the pipeline was drained.
    undrained: Spans,
    /// The loads since the chip was idle. They read memory beside the pipe, so a later copy can overtake them.
    loads: Vec<Load>,
}

impl Tmem {
    pub fn new(memory_size: u32) -> Self {
        let empty = Spans::default;
        Self {
            memory_size,
            caches: Vec::new(),
            filled: empty(),
            raced: empty(),
            undrained: empty(),
            loads: Vec::new(),
        }
    }

    pub fn memory_written(&mut self, range: &Range<u32>, by_copy: bool) {
        for Cache { held, stale, .. } in &mut self.caches {
            held.within(range).for_each(|part| stale.insert(part));
        }
        if by_copy {
            self.undrained.insert(range.clone());
            for Load { source, targets } in &self.loads {
                let mut read = wrapped(source.start, source.bytes, self.memory_size);
                if read.any(|read| read.start < range.end && range.start < read.end) {
                    targets
                        .iter()
                        .flat_map(|&target| in_tmem(target))
                        .for_each(|part| self.raced.insert(part));
                }
            }
        }
    }

    pub fn drain(&mut self) {
        self.undrained.clear();
    }

    pub fn idle(&mut self) {
        self.drain();
        self.loads.clear();
    }

    pub fn invalidate(&mut self, command: bp::InvalidateTextures) {
        let forgotten = Extent { start: 2048 * command.start(), bytes: 2048 << command.size() };
        self.caches.retain_mut(|cache| {
            in_tmem(forgotten).for_each(|range| cache.valid.remove(range));
            cache.valid.first().is_some()
        });
    }

    pub fn load(&mut self, load: Load) {
        let mut source = wrapped(load.source.start, load.source.bytes, self.memory_size);
        let raced = source.any(|range| self.undrained.hit(&range).is_some());
        for &target in &load.targets {
            for range in in_tmem(target) {
                for cache in &mut self.caches {
                    cache.overwritten = cache.overwritten.or(cache.valid.hit(&range));
                }
                self.filled.remove(range.clone());
                if raced { self.raced.insert(range) } else { self.raced.remove(range) }
            }
        }
        if self.loads.len() == LOADS_IN_FLIGHT {
            self.loads.remove(0);
        }
        self.loads.push(load);
    }

    /// Notes what a draw brings into the caches, and says whether its own texels are at risk.
    pub fn draw(&mut self, bp: &bp::All) -> Option<Risk> {
        let mut risk = None;
        for map in sampled_maps(bp).filter(|map| !map.preloaded()) {
            for region in map.in_tmem() {
                risk = risk.or(self.sample(region, map.in_memory()));
            }
        }
        risk.or_else(|| sampled_maps(bp).find_map(|map| self.read_in_place(&map)))
    }

    fn sample(&mut self, region: Extent, texture: Extent) -> Option<Risk> {
        let mut texture = wrapped(texture.start, texture.bytes, self.memory_size);
        let raced = texture.clone().find_map(|range| self.undrained.hit(&range));
        let known = self.caches.iter().position(|cache| cache.region == region);
        let n = known.unwrap_or_else(|| {
            let empty = Spans::default;
            self.caches.push(Cache {
                region,
                valid: empty(),
                held: empty(),
                stale: empty(),
                overwritten: None,
            });
            self.caches.len() - 1
        });
        let cache = &mut self.caches[n];
        for range in in_tmem(region) {
            cache.valid.insert(range.clone());
            self.filled.insert(range);
        }
        for range in texture.clone() {
            // What a copy has yet to write is cached as it was, and stays so.
            self.undrained.within(&range).for_each(|part| cache.stale.insert(part));
            cache.held.insert(range);
        }
        let sharing = || self.caches.iter().filter(|cache| overlap(cache.region, region));
        let stale = texture.find_map(|range| sharing().find_map(|cache| cache.stale.hit(&range)));
        let overwritten = sharing().find_map(|cache| cache.overwritten);
        let causes =
            [(Cause::TextureRace, raced), (Cause::StaleTexture, stale), (Cause::TmemOverlap, overwritten)];
        causes.into_iter().find_map(|(cause, address)| Some((cause, address?)))
    }

    /// The risk to a map's palette, and to its texels if they are preloaded.
    fn read_in_place(&self, map: &Map) -> Option<Risk> {
        let extents = map.in_tmem().filter(|_| map.preloaded()).chain(map.palette());
        extents.flat_map(in_tmem).find_map(|range| {
            let filled = self.filled.hit(&range).map(|address| (Cause::TmemOverlap, address));
            filled.or(self.raced.hit(&range).map(|address| (Cause::LoadRace, address)))
        })
    }
}

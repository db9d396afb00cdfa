//! From coordinates to texels (`docs/arithmetic/texture.md`).

mod image;
mod indirect;
mod sampler;
mod tmem;

use arbitrary_int::u4;
use gxsim_spec::transactions::{Rgba, Texels};
use gxsim_spec::{Memory, Observer, bp};

use crate::colour::Colour;
use indirect::Indirection;
use sampler::Sampler;
pub use tmem::Tmem;

/// s and t at each pixel of a quad: texels with 7 fraction bits.
pub type Coordinates = [[i32; 2]; 4];

/// The places that texels are read from.
#[derive(Clone, Copy)]
pub struct Storage<'a> {
    pub memory: &'a Memory,
    pub tmem: &'a Tmem,
}

/// The lookup of an indirect stage.
struct IndirectStage {
    sampler: Sampler,
    coordinate: usize,
    shifts: [u32; 2],
}

/// The lookup of a TEV stage that takes a texture slot.
struct Slot {
    stage: usize,
    /// `None` if the stage is not textured, or there are no coordinates.
    sampler: Option<Sampler>,
    /// `None` if there are no coordinates.
    coordinate: Option<usize>,
    /// `None` if the indirect command is zero, which leaves the coordinate as it is.
    indirection: Option<Indirection>,
}

/// Every lookup that a quad needs.
pub struct Lookups {
    indirect_stages: Vec<IndirectStage>,
    slots: Vec<Slot>,
    /// The last quad's results, by TEV stage. They stay zero for a stage that takes no slot.
    results: [Texels; 16],
}

impl Lookups {
    pub fn new(bp: &bp::All) -> Self {
        let count = bp.gen_mode.texgens();
        let existing =
            |coordinate: u32| (count > 0).then_some(if coordinate < count { coordinate as usize } else { 0 });
        let indirect_stage = |n: usize| {
            let scale = bp.indirect_scale[n / 2];
            Some(IndirectStage {
                coordinate: existing(bp.indirect_order.coordinate(n))?,
                sampler: Sampler::new(bp, bp.indirect_order.map(n) as usize),
                shifts: [scale.s(n % 2), scale.t(n % 2)],
            })
        };
        let last = bp.gen_mode.last_stage() as usize;
        let slot = |stage: usize| {
            let (order, half) = (bp.tev_order[stage / 2], stage % 2);
            let command = bp.indirect_command[stage];
            let feeds_next = stage < last && bp.indirect_command[stage + 1].add_previous();
            (order.textured(half) || command.0 != 0 || feeds_next).then(|| Slot {
                stage,
                sampler: (order.textured(half) && count > 0)
                    .then(|| Sampler::new(bp, order.map(half) as usize)),
                coordinate: existing(order.coordinate(half)),
                indirection: (command.0 != 0).then(|| Indirection::new(bp, command)),
            })
        };
        Self {
            indirect_stages: (0..bp.gen_mode.indirect_stages().min(4) as usize)
                .filter_map(indirect_stage)
                .collect(),
            slots: (0..=last).filter_map(slot).collect(),
            results: std::array::from_fn(|stage| Texels { stage: u4::new(stage as u8), ..Texels::default() }),
        }
    }

    /// Each TEV stage's texels for a quad, given a way to find each of its coordinates.
    pub fn run(
        &mut self,
        rasterise: impl Fn(usize) -> Coordinates,
        storage: Storage,
        observer: &mut impl Observer,
    ) -> &[Texels; 16] {
        let mut offsets: [[Colour; 4]; 4] = Default::default();
        for (texels, stage) in offsets.iter_mut().zip(&self.indirect_stages) {
            let scaled =
                rasterise(stage.coordinate).map(|[s, t]| [s >> stage.shifts[0], t >> stage.shifts[1]]);
            *texels = stage.sampler.sample(&scaled, &scaled, storage);
        }
        let mut previous = Coordinates::default();
        for slot in &self.slots {
            let result = &mut self.results[slot.stage];
            let regular = slot.coordinate.map(&rasterise).unwrap_or_default();
            let (mut moved, mut for_lod) = (regular, regular);
            if let Some(indirection) = &slot.indirection {
                let texels = offsets[indirection.command.source() as usize];
                moved = std::array::from_fn(|p| indirection.coordinate(regular[p], previous[p], texels[p]));
                result.bump_alpha = texels.map(|texel| indirection.bump_alpha(texel));
                if !indirection.command.unmodified_lod() {
                    for_lod = moved;
                }
            }
            if let Some(sampler) = &slot.sampler {
                result.texel = sampler.sample(&moved, &for_lod, storage).map(Rgba::new);
            }
            observer.texels(result);
            previous = moved;
        }
        &self.results
    }
}

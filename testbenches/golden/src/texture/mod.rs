//! From coordinates to texels (`docs/arithmetic/texture.md`).

mod image;
mod indirect;
mod sampler;
mod tmem;
pub mod view;

use std::array::from_fn;

use arbitrary_int::u4;
use gxsim_spec::transactions::{Rgba, Texels};
use gxsim_spec::{Observer, bp};

use crate::colour::Colour;
use crate::quad::{Coordinates, PIXELS};
pub use tmem::{Storage, Tmem};

const INDIRECT_STAGES: usize = 4;

/// The texels of one quad for each TEV stage in use. They are zero for a stage that takes no slot.
///
/// `rasterise` gives the quad's coordinates by their number.
pub fn look_up(
    bp: &bp::All,
    rasterise: impl Fn(usize) -> Coordinates,
    storage: Storage,
    observer: &mut impl Observer,
) -> Vec<Texels> {
    let coordinate = |n: u32| match bp.gen_mode.texgens() {
        0 => Coordinates::default(),
        count if n < count => rasterise(n as usize),
        _ => rasterise(0),
    };
    let sample = |map: u32, coordinates: &Coordinates, for_lod: &Coordinates| match bp.gen_mode.texgens() {
        0 => [[0; 4]; PIXELS],
        _ => sampler::sample(bp, map as usize, coordinates, for_lod, storage),
    };

    let mut offsets: [[Colour; PIXELS]; INDIRECT_STAGES] = Default::default();
    for (n, texels) in offsets.iter_mut().enumerate().take(bp.gen_mode.indirect_stages() as usize) {
        let scale = bp.indirect_scale[n / 2];
        let regular = coordinate(bp.indirect_order.coordinate(n));
        let scaled = regular.map(|[s, t]| [s >> scale.s(n % 2), t >> scale.t(n % 2)]);
        *texels = sample(bp.indirect_order.map(n), &scaled, &scaled);
    }

    let mut lookups = vec![Texels::default(); bp.gen_mode.last_stage() as usize + 1];
    let mut previous = Coordinates::default();
    for (stage, lookup) in lookups.iter_mut().enumerate().filter(|&(stage, _)| takes_slot(bp, stage)) {
        let order = bp.tev_order[stage / 2];
        let command = bp.indirect_command[stage];
        let offsets = offsets[command.source() as usize];
        let regular = coordinate(order.coordinate(stage % 2));
        let moved = from_fn(|p| indirect::coordinate(bp, command, regular[p], previous[p], offsets[p]));

        lookup.stage = u4::new(stage as u8);
        lookup.bump_alpha = offsets.map(|texel| indirect::bump_alpha(command, texel));
        if order.textured(stage % 2) {
            let for_lod = if command.unmodified_lod() { &regular } else { &moved };
            lookup.texel = sample(order.map(stage % 2), &moved, for_lod).map(Rgba::new);
        }
        observer.texels(lookup);
        previous = moved;
    }
    lookups
}

/// Whether a TEV stage has work for the texture unit.
fn takes_slot(bp: &bp::All, stage: usize) -> bool {
    let textured = bp.tev_order[stage / 2].textured(stage % 2);
    let indirect = bp.indirect_command[stage].0 != 0;
    let feeds_next =
        stage < bp.gen_mode.last_stage() as usize && bp.indirect_command[stage + 1].add_previous();
    textured || indirect || feeds_next
}

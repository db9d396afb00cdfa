use gxsim_audit::{Affects, Cause, Hazards};
use gxsim_programs::Stream;
use gxsim_spec::enums::{Presence, TexelFormat};
use gxsim_spec::{Console, bp, cp};

use crate::bench::{Bench, TEXTURE, copy_to, point, shape, textured};

const ARRAY: u32 = 0x8000;
const DRAIN: bp::PixelControl = bp::PixelControl(0);

impl Bench<Hazards> {
    fn watched() -> Self {
        Self::new(Hazards::new(Console::GameCube))
    }

    /// Runs one draw or call, and gives the hazard to it.
    fn risk(&mut self, affects: Affects, write: impl FnOnce(&mut Stream) -> &mut Stream) -> Option<Cause> {
        let offset = self.offset;
        self.run(write).observer.at_offset(affects, offset).map(|hazard| hazard.cause)
    }

    fn texels(&mut self) -> Option<Cause> {
        self.risk(Affects::Texels, point)
    }

    fn element(&mut self, index: u8) -> Option<Cause> {
        self.risk(Affects::Fetched, |s| point(s).u8(index))
    }
}

/// The 32 KiB of TMEM at a multiple of that size.
fn invalidate(region: u32) -> bp::InvalidateTextures {
    bp::InvalidateTextures(0).with_start(16 * region).with_size(4)
}

/// Positions of two bytes, 16 apart.
fn indexed() -> Bench<Hazards> {
    let mut bench = Bench::watched();
    bench.run(|s| {
        s.cp(cp::VcdLow(0).with_position(Presence::Index8)).cp(cp::ArrayBase(ARRAY)).cp(cp::ArrayStride(16))
    });
    bench
}

#[test]
fn an_overwritten_texture_is_stale_until_its_own_region_is_invalidated() {
    let mut bench = Bench::watched();
    assert_eq!(bench.run(textured).texels(), None);
    assert_eq!(bench.run(|s| copy_to(s, TEXTURE + 32).bp(DRAIN)).texels(), None);
    assert_eq!(bench.run(|s| copy_to(s, TEXTURE).bp(DRAIN)).texels(), Some(Cause::StaleTexture));
    assert_eq!(bench.run(|s| s.bp(bp::TexAddress(0))).texels(), None);
    assert_eq!(bench.run(|s| textured(s).bp(invalidate(1))).texels(), Some(Cause::StaleTexture));
    assert_eq!(bench.run(|s| s.bp(invalidate(0))).texels(), None);
}

#[test]
fn the_cpu_makes_stale_only_what_has_been_cached() {
    let mut bench = Bench::watched();
    bench.observer.cpu_wrote(TEXTURE, 32);
    assert_eq!(bench.run(textured).texels(), None);
    bench.observer.cpu_wrote(0x8000_0000 + TEXTURE + 31, 1);
    assert_eq!(bench.texels(), Some(Cause::StaleTexture));
    assert_eq!(
        bench.observer.all()[0].to_string(),
        "a texture at 0x0000401f was overwritten while cached, with no invalidate of its region"
    );
}

#[test]
fn sampling_a_copy_needs_a_drain_and_a_lost_race_stays_in_the_cache() {
    assert_eq!(Bench::watched().run(|s| copy_to(textured(s), TEXTURE).bp(DRAIN)).texels(), None);
    let mut bench = Bench::watched();
    assert_eq!(bench.run(|s| copy_to(textured(s), TEXTURE)).texels(), Some(Cause::TextureRace));
    assert_eq!(bench.run(|s| s.bp(DRAIN)).texels(), Some(Cause::StaleTexture));
}

#[test]
fn a_copy_can_overtake_the_load_of_a_palette_from_its_destination() {
    let mut bench = Bench::watched();
    assert_eq!(bench.run(|s| textured(s).bp(bp::PaletteLoad(0).with_lines(1))).texels(), None);
    assert_eq!(
        bench.run(|s| copy_to(s, 0).bp(DRAIN).bp(shape(TexelFormat::C4))).texels(),
        Some(Cause::LoadRace)
    );
}

#[test]
fn a_palette_loaded_from_a_copy_under_way_is_doubtful_until_it_is_loaded_again() {
    let load = bp::PaletteLoad(0).with_lines(1);
    let mut bench = Bench::watched();
    assert_eq!(bench.run(|s| copy_to(textured(s), 0).bp(load).bp(DRAIN)).texels(), None);
    assert_eq!(bench.run(|s| s.bp(shape(TexelFormat::C4))).texels(), Some(Cause::LoadRace));
    assert_eq!(bench.run(|s| s.bp(load)).texels(), None);
}

#[test]
fn a_cache_and_a_preloaded_texture_spoil_each_other() {
    let preloaded = bp::TexEven(0).with_preloaded(true);
    let mut bench = Bench::watched();
    assert_eq!(bench.run(|s| textured(s).bp(bp::Preload(1)).bp(preloaded)).texels(), None);
    assert_eq!(bench.run(textured).texels(), None);
    assert_eq!(bench.run(|s| s.bp(preloaded)).texels(), Some(Cause::TmemOverlap));
    assert_eq!(bench.run(|s| s.bp(bp::Preload(1))).texels(), None);
    assert_eq!(bench.run(textured).texels(), Some(Cause::TmemOverlap));
    assert_eq!(bench.run(|s| s.bp(invalidate(0))).texels(), None);
}

#[test]
fn a_texture_cached_over_its_own_palette_is_at_risk() {
    let mut bench = Bench::watched();
    bench.run(|s| textured(s).bp(shape(TexelFormat::C8)).bp(bp::TexEven(0x4000).with_cache_width(3)));
    assert_eq!(bench.texels(), Some(Cause::TmemOverlap));
    assert_eq!(bench.run(|s| s.bp(bp::TexPalette(64))).texels(), None);
}

#[test]
fn an_overwritten_element_is_stale_until_the_vertex_invalidate() {
    let mut bench = indexed();
    assert_eq!(bench.element(0), None);
    // Element 1 shares a line with element 0, and element 2 does not.
    bench.observer.cpu_wrote(ARRAY + 16, 32);
    assert_eq!([0, 1, 2].map(|index| bench.element(index)), [None, Some(Cause::StaleVertices), None]);
    assert_eq!(bench.run(|s| s.invalidate_vertices()).element(1), None);
}

#[test]
fn an_array_runs_ahead_of_a_drain_but_not_of_idleness() {
    let mut bench = indexed();
    assert_eq!(bench.run(|s| copy_to(s, ARRAY).bp(DRAIN)).element(0), Some(Cause::ArrayRace));
    bench.observer.idle();
    assert_eq!(bench.element(0), Some(Cause::StaleVertices));
    assert_eq!(bench.run(|s| s.invalidate_vertices()).element(0), None);
}

#[test]
fn a_doubtful_indexed_load_affects_transforms_until_its_words_are_replaced() {
    let mut bench = Bench::watched();
    bench.run(|s| copy_to(s, 0).load_indexed(12, 0, 4, 2));
    assert_eq!(bench.run(|s| s.xf_raw(4, 0)).risk(Affects::Transformed, point), Some(Cause::ArrayRace));
    assert_eq!(bench.run(|s| s.xf_raw(5, 0)).risk(Affects::Transformed, point), None);
}

#[test]
fn a_list_is_at_risk_from_a_copy_before_it_or_inside_it() {
    let mut bench = Bench::watched();
    assert_eq!(
        bench.run(|s| copy_to(s, 0)).risk(Affects::Commands, |s| s.call(0, 32)),
        Some(Cause::ListRace)
    );
    bench.observer.idle();
    assert_eq!(bench.risk(Affects::Commands, |s| s.call(0, 32)), None);
    assert_eq!(
        bench.list(0, |s| copy_to(s, 32)).risk(Affects::Commands, |s| s.call(0, 64)),
        Some(Cause::ListRace)
    );
}

#[test]
fn the_draws_of_one_list_are_told_apart_by_number() {
    let mut bench = indexed();
    bench.list(0, |s| point(point(s).u8(2)).u8(0)).run(|s| copy_to(s, ARRAY).call(0, 32));
    let at_risk = [0, 1].map(|draw| bench.observer.in_draw(Affects::Fetched, draw).is_some());
    assert_eq!(at_risk, [false, true]);
    bench.observer.forget_before(bench.offset);
    assert_eq!(bench.observer.all(), []);
}

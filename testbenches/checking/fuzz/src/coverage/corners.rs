//! Cover points for the rules that only odd programs meet. `docs/evidence.md` has their sources.

use gxsim_live::Moment;
use gxsim_spec::enums::{Attenuation, FogFunction, PixelType, Presence, TexgenKind, TexgenSource, ZOp};
use gxsim_spec::transactions::{CoveredQuad, FetchedVertex, Rgba, ScreenVertex};
use gxsim_spec::xf::{self, light};

/// What the transactions of one draw showed.
#[derive(Default)]
pub struct Seen {
    /// Each of the three normals was other than zero, and each colour other than white: their reset values.
    normals: [bool; 3],
    colours: [bool; 2],
    nan_position: bool,
    denormal_position: bool,
    /// A vertex's depth was outside 27 signed bits.
    wrapped_depth: bool,
    /// In x and in y: a quad lay where its coordinate had wrapped, and one where it had not.
    wrapped: [bool; 2],
    unwrapped: [bool; 2],
}

impl Seen {
    pub fn fetched(&mut self, vertex: &FetchedVertex) {
        (0..3).for_each(|n| self.normals[n] |= vertex.normals[n] != [0.0; 3]);
        (0..2).for_each(|n| self.colours[n] |= vertex.colours[n] != Rgba(u32::MAX));
        self.nan_position |= vertex.position.iter().any(|axis| axis.is_nan());
        self.denormal_position |= vertex.position.iter().any(|axis| axis.is_subnormal());
    }

    pub fn screen(&mut self, vertex: &ScreenVertex) {
        self.wrapped_depth |= vertex.position[2].abs() > (1 << 26) as f32;
    }

    pub fn covered(&mut self, quad: &CoveredQuad, moment: &Moment) {
        let ([first, last], offset) = (moment.bp.scissor, moment.bp.scissor_offset);
        let axes = [(quad.x, offset.x(), first.x()..=last.x()), (quad.y, offset.y(), first.y()..=last.y())];
        for (axis, (place, offset, scissor)) in axes.into_iter().enumerate() {
            let screen = u32::from(place.value()) + 2 * offset;
            let as_it_stands = scissor.contains(&screen) || scissor.contains(&(screen + 1));
            self.unwrapped[axis] |= as_it_stands;
            self.wrapped[axis] |= !as_it_stands;
        }
    }
}

/// A name, and whether the work that has just ended met that rule.
type Corner = (&'static str, fn(&Moment, &Seen) -> bool);

pub const CORNERS: [Corner; 21] = [
    ("a kept normal", |m, seen| m.cp.vcd_low.normal() == Presence::None && seen.normals[0]),
    ("kept binormals", |m, seen| seen.normals[1] && !has_binormals(m)),
    ("colour 0 from its ring", |m, seen| colours_sent(m) == 0 && seen.colours[0]),
    ("colour 1 from its ring", |m, seen| colours_sent(m) < 2 && seen.colours[1]),
    ("a denormal position", |_, seen| seen.denormal_position),
    ("NaN into a texgen", |m, seen| {
        let from_position = |n: usize| m.regular(n) && m.xf.texgen[n].source() == TexgenSource::Position;
        seen.nan_position && (0..8).any(from_position)
    }),
    ("a colour texgen past the channel count", |m, _| {
        m.xf.channel_count.count() < 2 && (0..8).any(|n| m.texgen(n) == Some(TexgenKind::Colour1))
    }),
    ("a zero weight of a spot's huge direction", |m, _| {
        let spots = (0..4).filter(|&n| m.lit(n) && m.control(n).attenuation() == Attenuation::Spot);
        let lights = spots.fold(0, |lights, n| lights | m.control(n).lights());
        (0..8).any(|n| lights >> n & 1 == 1 && ignores_huge_direction(m, n))
    }),
    ("columns that wrap", |_, seen| seen.wrapped[0]),
    ("rows that wrap", |_, seen| seen.wrapped[1]),
    ("a draw on both sides of a wrap", |_, seen| {
        (0..2).any(|axis| seen.wrapped[axis] && seen.unwrapped[axis])
    }),
    ("depth that wraps", |m, seen| m.covered && seen.wrapped_depth),
    ("an indirect stage past the count", |m, _| {
        let moves = |stage: usize| m.textured(stage) && m.bp.indirect_command[stage].matrix() != 0;
        (0..16).any(|stage| {
            moves(stage) && m.bp.indirect_command[stage].source() >= m.bp.gen_mode.indirect_stages()
        })
    }),
    ("a Z texel under a swap", |m, _| {
        let last = m.bp.gen_mode.last_stage() as usize;
        let table = m.bp.tev_select[2 * m.bp.tev_alpha[last].texture_swap() as usize];
        m.textured(last) && m.bp.z_texture.op() != ZOp::Off && table.swap(0) as u32 != 0
    }),
    ("infinite fog that is full", |m, _| infinite_fog(m) == Some(true)),
    ("infinite fog that is absent", |m, _| infinite_fog(m) == Some(false)),
    ("gamma code 3", |m, _| m.copy().is_some_and(|copy| copy.with_gamma(copy.gamma()) != copy)),
    ("a copy of YUV 4:2:0", |m, _| m.copy().is_some() && is_type(m, PixelType::Yuv420)),
    ("an anti-aliased copy", |m, _| {
        m.copy().is_some_and(|copy| !copy.clear()) && is_type(m, PixelType::RgbAa)
    }),
    ("an anti-aliased clear", |m, _| {
        m.copy().is_some_and(|copy| copy.clear()) && is_type(m, PixelType::RgbAa)
    }),
    ("a peek of 16-bit depth", |m, _| m.cpu_pixel() == Some((false, true)) && is_type(m, PixelType::RgbAa)),
];

/// A no-op is no command, so this one is found in the script.
pub const LOW_OPCODE: &str = "an opcode from 0x01 to 0x07";

/// A corner's name as a cover point.
pub fn point(corner: &str) -> String {
    format!("rule: {corner}")
}

fn has_binormals(m: &Moment) -> bool {
    m.cp.vcd_low.normal() != Presence::None && (0..8).any(|n| m.uses_table(n) && m.cp.vat_a[n].normal_nbt())
}

fn colours_sent(m: &Moment) -> usize {
    (0..2).filter(|&n| m.cp.vcd_low.colour(n) != Presence::None).count()
}

/// Whether the square of a light's cosine would overflow, and has a weight of zero.
fn ignores_huge_direction(m: &Moment, n: u32) -> bool {
    let float = |word: usize| f32::from_bits(m.light_word(xf::LIGHTS.start + 16 * n + word as u32));
    float(light::ANGLE + 2) == 0.0 && (0..3).any(|axis| float(light::DIRECTION + axis).abs() > 1e25)
}

/// If a and c are both infinite or NaN, whether both are positive.
fn infinite_fog(m: &Moment) -> Option<bool> {
    let (a, c) = (m.bp.fog_a.a(), m.bp.fog_c.c());
    let fogged = m.shaded && m.bp.fog_c.function() != FogFunction::Off;
    (fogged && !a.is_finite() && !c.is_finite()).then(|| a.is_sign_positive() && c.is_sign_positive())
}

fn is_type(m: &Moment, pixel_type: PixelType) -> bool {
    m.bp.pixel_control.pixel_type() == pixel_type
}

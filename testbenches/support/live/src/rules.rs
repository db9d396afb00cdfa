//! When each field is live: when the work just done was of a kind that reads it.

use gxsim_spec::enums::{
    AlphaInput, ColourInput, Component, Constant, FogFunction, MipFilter, PixelType, Presence, TexelFormat,
    TexgenKind, ZOp,
};
use gxsim_spec::registers::{RegisterInfo, Space};
use gxsim_spec::{Register, bp, cp, mmio};

use super::moment::Moment;

#[derive(Clone, Copy)]
pub enum Rule {
    /// The test, given the register's instance and the field's index in its row.
    When(fn(&Moment, usize, usize) -> bool),
    /// The field cannot change a result, or random programs leave it alone, for this reason.
    Exempt(&'static str),
}

use Rule::{Exempt, When};

const UNREAD: &str = "The model does not interpret it.";
const CACHE: &str =
    "It places or empties a cache, so it changes only the timing of a program with no hazard.";
const READ_ONLY: &str = "It is read only. The two models' values are compared after every program.";
const COUNTERS: &str = "It belongs to the performance counters, which the golden model lacks.";
const TRANSPORT: &str = "It paces the stream or the memory, and the golden model has no such register.";

pub fn rule(register: &RegisterInfo, field: &str, instance: usize) -> Rule {
    match register.space {
        Space::Bp if (field, instance) == ("add_previous", 0) => Exempt("No stage comes before the first."),
        Space::Bp if (field, instance) == ("destination", 15) => Exempt("No stage comes after the last."),
        Space::Cp => command_processor(register.name, field),
        Space::Xf => transform(register.name, field, instance),
        Space::Bp => setup(register.name, field)
            .or_else(|| texture(register.name, field))
            .or_else(|| shading(register.name, field))
            .unwrap_or_else(|| pixel(register.name, field)),
        Space::Mmio => memory_mapped(register.name, field),
    }
}

fn command_processor(register: &str, field: &str) -> Rule {
    /// Which coordinate a field of the second or third group belongs to.
    fn coordinate(m: &Moment, table: usize, n: usize, shift: bool) -> bool {
        let vat = (m.cp.vat_a[table], m.cp.vat_b[table], m.cp.vat_c[table]);
        let integer = cp::tex_format(vat.0, vat.1, vat.2, n).1 != Component::F32;
        m.uses_table(table) && m.cp.vcd_high.tex(n) != Presence::None && (integer || !shift)
    }
    match (register, field) {
        ("counters", _) => Exempt(COUNTERS),
        ("matrix_index_a", "position") => When(|m, _, _| m.own_matrices() && !m.cp.vcd_low.position_matrix()),
        ("matrix_index_a", _) => {
            When(|m, _, i| m.own_matrices() && !m.cp.vcd_low.tex_matrix(i) && m.regular(i))
        }
        ("matrix_index_b", _) => {
            When(|m, _, i| m.own_matrices() && !m.cp.vcd_low.tex_matrix(4 + i) && m.regular(4 + i))
        }
        ("vat_a", "colour_rgba") => Exempt("The colour's format alone decides whether it has an alpha."),
        ("vat_a", "colour_format") => {
            When(|m, n, i| m.uses_table(n) && m.cp.vcd_low.colour(i) != Presence::None)
        }
        ("vat_a", "normal_index3") => {
            When(|m, n, _| m.uses_table(n) && m.indexes(1) && m.cp.vat_a[n].normal_nbt())
        }
        ("vat_a", "normal_nbt" | "normal_type") => {
            When(|m, n, _| m.uses_table(n) && m.cp.vcd_low.normal() != Presence::None)
        }
        ("vat_a", "position_shift") => {
            When(|m, n, _| m.uses_table(n) && m.cp.vat_a[n].position_type() != Component::F32)
        }
        ("vat_a", "tex0_shift") => When(|m, n, _| coordinate(m, n, 0, true)),
        ("vat_a", "tex0_st" | "tex0_type") => When(|m, n, _| coordinate(m, n, 0, false)),
        ("vat_a", _) => When(|m, n, _| m.uses_table(n) && m.cp.vcd_low.position() != Presence::None),
        ("vat_b", "tex_shift") => When(|m, n, i| coordinate(m, n, 1 + i, true)),
        ("vat_b", _) => When(|m, n, i| coordinate(m, n, 1 + i, false)),
        ("vat_c", "tex4_shift") => When(|m, n, _| coordinate(m, n, 4, true)),
        ("vat_c", "tex_shift") => When(|m, n, i| coordinate(m, n, 5 + i, true)),
        ("vat_c", _) => When(|m, n, i| coordinate(m, n, 5 + i, false)),
        ("array_base" | "array_stride", _) => When(|m, n, _| m.indexes(n)),
        _ => When(|m, _, _| m.vertices),
    }
}

fn transform(register: &str, field: &str, instance: usize) -> Rule {
    match (register, field) {
        ("diagnostics", _) | ("clip_disable", "acceleration") => Exempt(UNREAD),
        ("inputs", _) => Exempt("The vertex descriptor alone says what a vertex has."),
        ("ambient", _) => {
            When(|m, n, _| [n, n + 2].iter().any(|&c| m.lit(c) && !m.control(c).vertex_ambient()))
        }
        ("material", _) => {
            When(|m, n, _| m.channel(n) && [n, n + 2].iter().any(|&c| !m.control(c).vertex_material()))
        }
        ("channel_control", "vertex_material" | "lit") => When(|m, n, _| m.channel(n)),
        ("channel_control", "diffuse" | "attenuation") => {
            When(|m, n, _| m.lit(n) && m.control(n).lights() != 0)
        }
        ("channel_control", _) => When(|m, n, _| m.lit(n)),
        ("dual_transform", _) => When(|m, _, _| (0..8).any(|n| m.regular(n))),
        ("dual_texgen", _) => When(|m, n, _| m.regular(n) && m.xf.dual_transform.enable()),
        ("matrix_index_a", "position") => When(|m, _, _| m.vertices && !m.own_matrices()),
        ("matrix_index_a", _) => When(|m, _, i| m.regular(i) && !m.own_matrices()),
        ("matrix_index_b", _) => When(|m, _, i| m.regular(4 + i) && !m.own_matrices()),
        ("viewport_scale" | "viewport_offset", _) => When(|m, _, _| m.primitives),
        ("texgen", "kind") => When(|m, n, _| m.texgen(n).is_some()),
        ("texgen", "emboss_source") if instance == 0 => Exempt("No coordinate comes before the first."),
        ("texgen", "emboss_source" | "emboss_light") => {
            When(|m, n, _| m.texgen(n) == Some(TexgenKind::Emboss))
        }
        ("texgen", _) => When(|m, n, _| m.regular(n)),
        _ => When(|m, _, _| m.vertices),
    }
}

fn setup(register: &str, field: &str) -> Option<Rule> {
    Some(match (register, field) {
        ("housekeeping" | "clear_counters", _) => Exempt(UNREAD),
        ("write_mask", _) => When(|m, _, _| m.wrote(bp::WriteMask::ADDRESS)),
        ("gen_mode", "cull") => When(|m, _, _| m.primitives && !m.lines() && !m.points()),
        ("gen_mode", "multisample" | "z_freeze") | ("scissor" | "scissor_offset" | "field_mask", _) => {
            When(|m, _, _| m.primitives)
        }
        ("gen_mode", _) => When(|m, _, _| m.shaded),
        ("sample_positions", _) => When(|m, _, _| m.covered && m.bp.gen_mode.multisample()),
        ("line_point_size", "line_width" | "line_offset") => When(|m, _, _| m.primitives && m.lines()),
        ("line_point_size", "point_size" | "point_offset") => When(|m, _, _| m.primitives && m.points()),
        ("line_point_size", _) => When(|m, _, _| m.covered && (m.lines() || m.points())),
        ("coordinate_s", "line_offset") => When(|m, n, _| m.reads_coordinate(n) && m.lines()),
        ("coordinate_s", "point_offset") => When(|m, n, _| m.reads_coordinate(n) && m.points()),
        ("coordinate_s" | "coordinate_t", _) => When(|m, n, _| m.reads_coordinate(n)),
        _ => return None,
    })
}

fn texture(register: &str, field: &str) -> Option<Rule> {
    fn preloaded(m: &Moment, map: usize) -> bool {
        m.samples(map) && m.bp.tex_even[map].preloaded()
    }
    fn mipped(m: &Moment, map: usize) -> bool {
        m.samples(map) && m.bp.tex_mode[map].mip() != MipFilter::None
    }
    fn uses_matrix(m: &Moment, matrix: usize) -> bool {
        (0..16).any(|stage| m.textured(stage) && m.bp.indirect_command[stage].matrix() as usize == matrix + 1)
    }
    Some(match (register, field) {
        ("indirect_matrix", _) => When(|m, n, _| uses_matrix(m, n / 3)),
        ("indirect_command", _) => When(|m, n, _| m.stage(n) && m.bp.gen_mode.texgens() > 0),
        ("indirect_scale", _) => When(|m, n, i| m.indirect(2 * n + i)),
        ("indirect_order", _) => When(|m, _, i| m.indirect(i)),
        ("tev_order", "map" | "coordinate") => When(|m, n, i| m.textured(2 * n + i)),
        ("tev_order", _) => When(|m, n, i| m.stage(2 * n + i)),
        ("preload_source" | "preload_target" | "preload", _) => When(|m, _, _| m.wrote(bp::Preload::ADDRESS)),
        ("palette_source" | "palette_load", _) => When(|m, _, _| m.wrote(bp::PaletteLoad::ADDRESS)),
        ("invalidate_textures", _) | ("tex_even" | "tex_odd", "cache_width") => Exempt(CACHE),
        ("tex_even" | "tex_odd", "cache_height") => Exempt(UNREAD),
        ("field_mode", _) => When(|m, _, _| (0..8).any(|map| m.samples(map))),
        ("tex_mode", "anisotropy") => When(|m, n, _| mipped(m, n) && m.bp.tex_mode[n].linear_minify()),
        ("tex_lod", _) => When(|m, n, _| mipped(m, n)),
        ("tex_even" | "tex_odd", "line") => When(|m, n, _| preloaded(m, n)),
        ("tex_address", _) => When(|m, n, _| m.samples(n) && !preloaded(m, n)),
        ("tex_palette", _) => When(|m, n, _| {
            m.samples(n)
                && matches!(m.bp.tex_size[n].format(), TexelFormat::C4 | TexelFormat::C8 | TexelFormat::C14X2)
        }),
        ("tex_mode" | "tex_size" | "tex_even", _) => When(|m, n, _| m.samples(n)),
        _ => return None,
    })
}

fn shading(register: &str, field: &str) -> Option<Rule> {
    fn fog(m: &Moment) -> bool {
        m.shaded && m.bp.fog_c.function() != FogFunction::Off
    }
    Some(match (register, field) {
        ("tev_colour" | "tev_alpha", _) => When(|m, n, _| m.stage(n)),
        ("tev_red_alpha", _) => When(|m, n, _| reads_tev_value(m, n, m.bp.tev_red_alpha[n].constant())),
        ("tev_blue_green", _) => When(|m, n, _| reads_tev_value(m, n, m.bp.tev_blue_green[n].constant())),
        ("tev_select", "swap") => When(|m, n, _| {
            let swaps =
                |alpha: bp::TevAlpha| [alpha.raster_swap(), alpha.texture_swap()].contains(&(n as u32 / 2));
            (0..16).any(|stage| m.stage(stage) && swaps(m.bp.tev_alpha[stage]))
        }),
        ("tev_select", "colour") => When(|m, n, i| inputs(m, 2 * n + i).0.contains(&ColourInput::Constant)),
        ("tev_select", _) => When(|m, n, i| inputs(m, 2 * n + i).1.contains(&AlphaInput::Constant)),
        ("fog_c", "function") | ("z_texture", "op") => When(|m, _, _| m.shaded),
        ("fog_range", "centre") | ("fog_table", _) => When(|m, _, _| fog(m) && m.bp.fog_range.enable()),
        ("fog_b" | "fog_shift", _) => When(|m, _, _| fog(m) && !m.bp.fog_c.orthographic()),
        ("fog_range" | "fog_a" | "fog_c" | "fog_colour", _) => When(|m, _, _| fog(m)),
        ("alpha_test", _) => When(|m, _, _| m.shaded || m.covered && !m.bp.pixel_control.early_z()),
        ("z_bias" | "z_texture", _) => When(|m, _, _| m.shaded && m.bp.z_texture.op() != ZOp::Off),
        _ => return None,
    })
}

/// The inputs of a stage's two halves, or zeros if it did not run.
fn inputs(m: &Moment, stage: usize) -> ([ColourInput; 4], [AlphaInput; 4]) {
    let (colour, alpha) = (m.bp.tev_colour[stage], m.bp.tev_alpha[stage]);
    match m.stage(stage) {
        true => {
            ([colour.a(), colour.b(), colour.c(), colour.d()], [alpha.a(), alpha.b(), alpha.c(), alpha.d()])
        }
        false => ([ColourInput::Zero; 4], [AlphaInput::Zero; 4]),
    }
}

/// Whether a stage names TEV register or constant `n`.
fn reads_tev_value(m: &Moment, n: usize, constant: bool) -> bool {
    (0..16).take_while(|&stage| m.stage(stage)).any(|stage| {
        let ((colours, alphas), select) = (inputs(m, stage), m.bp.tev_select[stage / 2]);
        let names = |choice: Constant| choice as usize >= Constant::K0 as usize && choice as usize % 4 == n;
        match constant {
            true => {
                colours.contains(&ColourInput::Constant) && names(select.colour(stage % 2))
                    || alphas.contains(&AlphaInput::Constant) && names(select.alpha(stage % 2))
            }
            false => colours.iter().any(|&c| c as usize / 2 == n) || alphas.iter().any(|&a| a as usize == n),
        }
    })
}

fn pixel(register: &str, field: &str) -> Rule {
    fn blends(m: &Moment) -> bool {
        m.stored && m.bp.blend_mode.blend()
    }
    fn is_type(m: &Moment, pixel_type: PixelType) -> bool {
        (m.covered || m.copy().is_some()) && m.bp.pixel_control.pixel_type() == pixel_type
    }
    match (register, field) {
        ("z_mode", "enable") => When(|m, _, _| m.shaded),
        ("z_mode", _) => When(|m, _, _| m.covered && m.bp.z_mode.enable()),
        ("blend_mode", "colour_write" | "alpha_write") => When(|m, _, _| m.shaded),
        ("blend_mode", "source" | "destination") => When(|m, _, _| blends(m) && !m.bp.blend_mode.subtract()),
        ("blend_mode", "subtract") => When(|m, _, _| blends(m)),
        ("blend_mode", "logic_op") => When(|m, _, _| m.stored && !blends(m) && m.bp.blend_mode.logic()),
        ("blend_mode", _) => When(|m, _, _| m.stored),
        ("constant_alpha", "plane") => When(|m, _, _| is_type(m, PixelType::Yuv8)),
        ("constant_alpha", _) => When(|m, _, _| m.stored && is_type(m, PixelType::Rgba6)),
        ("pixel_control", "z_compression") => {
            When(|m, _, _| is_type(m, PixelType::RgbAa) && m.bp.z_mode.enable())
        }
        ("pixel_control", _) => When(|m, _, _| m.covered || m.copy().is_some()),
        ("draw_done", _) => When(|m, _, _| m.wrote(bp::DrawDone::ADDRESS)),
        ("draw_token", _) => When(|m, _, _| m.wrote(bp::DrawToken::ADDRESS)),
        ("draw_token_interrupt", _) => When(|m, _, _| m.wrote(bp::DrawTokenInterrupt::ADDRESS)),
        ("bounding_box", _) => When(|m, n, _| m.wrote(bp::BoundingBox::INFO.addresses[n])),
        ("copy_command", "to_yuv") => Exempt("It does nothing on a console."),
        ("copy_command", "format" | "box_filter" | "conversion") => {
            When(|m, _, _| m.copy().is_some_and(|c| !c.display()))
        }
        ("copy_command", "scale") => When(|m, _, _| m.copy().is_some_and(|c| c.display())),
        ("copy_scale", _) => When(|m, _, _| m.copy().is_some_and(|c| c.display() && c.scale())),
        ("clear_red_alpha" | "clear_blue_green" | "clear_depth", _) => {
            When(|m, _, _| m.copy().is_some_and(|c| c.clear()))
        }
        _ => When(|m, _, _| m.copy().is_some()),
    }
}

fn memory_mapped(register: &str, field: &str) -> Rule {
    match (register, field) {
        ("poke_z_mode", _) => When(|m, _, _| m.cpu_pixel() == Some((true, true))),
        ("peek_mode", "unknown") | ("cp_unknown" | "memory_protection", _) => Exempt(UNREAD),
        ("cp_count_reads" | "cp_counters" | "cp_xf_address" | "cp_xf_value" | "memory_requests", _) => {
            Exempt(COUNTERS)
        }
        ("pi_mask", _) => Exempt("It only masks the CPU's interrupt lines."),
        ("poke_blend_mode" | "poke_constant_alpha" | "poke_alpha_test", _) => {
            When(|m, _, _| m.cpu_pixel() == Some((true, false)))
        }
        ("peek_mode", _) => When(|m, _, _| m.cpu_pixel() == Some((false, false))),
        ("pe_interrupts", _) => When(|m, _, _| m.cpu_wrote(mmio::PeInterrupts::ADDRESS)),
        ("pe_token" | "pe_bounds" | "pe_counters" | "pi_interrupts", _) => Exempt(READ_ONLY),
        _ => Exempt(TRANSPORT),
    }
}

//! Indirect texturing and texture tiling (US 6,707,458).

use gxsim_files::error;
use gxsim_spec::bp;
use gxsim_spec::enums::{BumpAlpha, IndirectWrap, MatrixKind, OffsetFormat};

use crate::Builder;
use crate::checks::{Checked, index, within};

/// How a TEV stage's texture coordinate is moved by the texel of an indirect stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Indirect {
    source: usize,
    matrix: Option<usize>,
    kind: MatrixKind,
    format: OffsetFormat,
    bias: [bool; 3],
    bump_alpha: BumpAlpha,
    wrap: [IndirectWrap; 2],
    unmodified_lod: bool,
    add_previous: bool,
}

impl Indirect {
    /// Not at all.
    #[doc(alias = "GXSetTevDirect")]
    pub const DIRECT: Self = Self {
        source: 0,
        matrix: None,
        kind: MatrixKind::Static,
        format: OffsetFormat::Bits8,
        bias: [false; 3],
        bump_alpha: BumpAlpha::Off,
        wrap: [IndirectWrap::Off; 2],
        unmodified_lod: false,
        add_previous: false,
    };
    /// To where the stage before sampled.
    #[doc(alias = "GXSetTevIndRepeat")]
    pub const REPEAT: Self = Self { wrap: [IndirectWrap::Zero; 2], add_previous: true, ..Self::DIRECT };

    /// By an indirect stage's alpha, blue and green, times one of the three matrices.
    #[doc(alias = "GXSetTevIndWarp")]
    pub const fn offset(source: usize, matrix: usize) -> Self {
        Self { source, matrix: Some(matrix), ..Self::DIRECT }
    }
}

setters!(Indirect {
    /// The matrix, or none for no offset.
    with_matrix(matrix: Option<usize>),
    /// Whether the offsets multiply the matrix, or the coordinate itself.
    #[doc(alias = "GXSetTevIndBumpST")]
    with_kind(kind: MatrixKind),
    /// The top bits of each component that are an offset.
    with_format(format: OffsetFormat),
    /// Which of the three offsets are biased: by -128 in the 8-bit format, and by 1 in the others.
    with_bias(bias: [bool; 3]),
    /// The component whose other bits are the bump alpha.
    with_bump_alpha(bump_alpha: BumpAlpha),
    /// The sizes that s and t wrap to before the offset is added.
    with_wrap(wrap: [IndirectWrap; 2]),
    /// Whether the level of detail comes from the coordinate before it moves.
    with_unmodified_lod(unmodified_lod: bool),
    /// Whether the stage before's coordinate is added.
    with_add_previous(add_previous: bool),
});

/// How an indirect map's texels choose tiles of a regular one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tiling {
    size: [u32; 2],
    spacing: [u32; 2],
    format: OffsetFormat,
    bias: [bool; 3],
    bump_alpha: BumpAlpha,
}

impl Tiling {
    /// Tiles that touch, of 16, 32, 64, 128 or 256 texels each way, chosen by 8-bit numbers.
    pub const fn new(size: [u32; 2]) -> Self {
        Self {
            size,
            spacing: size,
            format: OffsetFormat::Bits8,
            bias: [false; 3],
            bump_alpha: BumpAlpha::Off,
        }
    }
}

setters!(Tiling {
    /// The distance between tiles in the regular map, which may leave a border for filtering. It is under
    /// 1,024 if both are multiples of 8, and half of that for each factor of two that one lacks.
    with_spacing(spacing: [u32; 2]),
    /// The top bits of each component that number a tile.
    with_format(format: OffsetFormat),
    /// The axes along which to take the next tile, for the second stage of a pseudo-3D texture.
    with_bias(bias: [bool; 3]),
    /// The component whose other bits blend the two tiles of a pseudo-3D texture.
    with_bump_alpha(bump_alpha: BumpAlpha),
});

/// An element of 1 in a matrix register.
const UNIT: f32 = 1024.0;
/// What a matrix's exponent is stored with.
const EXPONENT_BIAS: i32 = 17;

fn wrap_to(size: u32) -> Checked<IndirectWrap> {
    Ok(match size {
        16 => IndirectWrap::To16,
        32 => IndirectWrap::To32,
        64 => IndirectWrap::To64,
        128 => IndirectWrap::To128,
        256 => IndirectWrap::To256,
        _ => return Err(error!("the tile size is {size}, not 16, 32, 64, 128 or 256")),
    })
}

impl Builder {
    /// Sets how many indirect stages run: 0 to 4.
    #[doc(alias = "GXSetNumIndStages")]
    pub fn set_indirect_stage_count(&mut self, count: usize) -> &mut Self {
        self.call("set_indirect_stage_count", |gx| {
            gx.write(gx.shadow.bp.gen_mode.with_indirect_stages(index("the count", count, 5)?));
            Ok(())
        })
    }

    /// Gives an indirect stage its coordinate and its map.
    #[doc(alias = "GXSetIndTexOrder")]
    pub fn set_indirect_order(&mut self, stage: usize, coordinate: usize, map: usize) -> &mut Self {
        self.call("set_indirect_order", |gx| {
            index("the indirect stage", stage, 4)?;
            let order = gx.shadow.bp.indirect_order.with_map(stage, index("the map", map, 8)?);
            gx.write(order.with_coordinate(stage, index("the coordinate", coordinate, 8)?));
            Ok(())
        })
    }

    /// Divides an indirect stage's s and t by powers of two, up to 256.
    #[doc(alias = "GXSetIndTexCoordScale", alias = "GXSetIndTexScale")]
    pub fn set_indirect_scale(&mut self, stage: usize, [s, t]: [u32; 2]) -> &mut Self {
        self.call("set_indirect_scale", |gx| {
            index("the indirect stage", stage, 4)?;
            let shift = |divisor: u32| match divisor.is_power_of_two() && divisor <= 256 {
                true => Ok(divisor.ilog2()),
                false => Err(error!("the divisor is {divisor}, not a power of two up to 256")),
            };
            let scale = gx.shadow.bp.indirect_scale[stage / 2];
            gx.write_at(stage / 2, scale.with_s(stage % 2, shift(s)?).with_t(stage % 2, shift(t)?));
            Ok(())
        })
    }

    /// Sets one of the three indirect matrices to these s and t rows, whose elements run from -1 to
    /// just under 1, times two to a power from -17 to 14.
    #[doc(alias = "GXSetIndTexMtx")]
    pub fn set_indirect_matrix(&mut self, matrix: usize, rows: [[f32; 3]; 2], exponent: i32) -> &mut Self {
        self.call("set_indirect_matrix", |gx| {
            index("the matrix", matrix, 3)?;
            let exponent = (within("the exponent", exponent, -EXPONENT_BIAS, 14)? + EXPONENT_BIAS) as u32;
            let fixed =
                |x| within("an element", x, -1.0, 1.0 - 1.0 / UNIT).map(|x| (x * UNIT).round() as i32);
            for (column, (s, t)) in rows[0].into_iter().zip(rows[1]).enumerate() {
                let register = bp::IndirectMatrix(0).with_s(fixed(s)?).with_t(fixed(t)?);
                gx.write_at(3 * matrix + column, register.with_exponent(exponent >> (2 * column)));
            }
            Ok(())
        })
    }

    /// Sets how a TEV stage's coordinate is moved.
    #[doc(alias = "GXSetTevIndirect")]
    pub fn set_tev_indirect(&mut self, stage: usize, indirect: Indirect) -> &mut Self {
        self.stage_call("set_tev_indirect", stage, |gx| {
            let matrix = indirect.matrix.map(|matrix| index("the matrix", matrix, 3)).transpose()?;
            let command = bp::IndirectCommand(0)
                .with_source(index("the indirect stage", indirect.source, 4)?)
                .with_matrix(matrix.map_or(0, |matrix| matrix + 1))
                .with_kind(indirect.kind)
                .with_format(indirect.format)
                .with_bump_alpha(indirect.bump_alpha)
                .with_wrap(0, indirect.wrap[0])
                .with_wrap(1, indirect.wrap[1])
                .with_unmodified_lod(indirect.unmodified_lod)
                .with_add_previous(indirect.add_previous);
            gx.write_at(stage, (0..3).fold(command, |command, n| command.with_bias(n, indirect.bias[n])));
            Ok(())
        })
    }

    /// Makes a TEV stage draw the tiles that an indirect stage chooses, using up one of the matrices.
    ///
    /// [Scale](Self::set_tex_coord_scale) the coordinate to the tile size times the indirect map's
    /// size, and [divide](Self::set_indirect_scale) the indirect stage's by the tile size.
    #[doc(alias = "GXSetTevIndTile")]
    pub fn set_tev_tiling(
        &mut self,
        stage: usize,
        source: usize,
        matrix: usize,
        tiling: Tiling,
    ) -> &mut Self {
        self.stage_call("set_tev_tiling", stage, |gx| {
            let Tiling { size, spacing, format, bias, bump_alpha } = tiling;
            // A product loses its low three bits, so a finer spacing is stored larger, with less exponent.
            let finer = 3 - (spacing[0] | spacing[1]).trailing_zeros().min(3);
            let [s, t] = spacing.map(|texels| {
                within("the spacing", texels, 0, 1023 >> finer).map(|n| (n << finer) as f32 / UNIT)
            });
            let wrap = [wrap_to(size[0])?, wrap_to(size[1])?];
            let offset = Indirect::offset(source, matrix).with_unmodified_lod(true);
            gx.set_indirect_matrix(matrix, [[s?, 0.0, 0.0], [0.0, t?, 0.0]], 10 - finer as i32)
                .set_tev_indirect(stage, Indirect { format, bias, bump_alpha, wrap, ..offset });
            Ok(())
        })
    }
}

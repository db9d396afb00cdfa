//! The registers of every block after the transform unit, which they bypass.

mod pixel;
mod raster;
mod tev;
mod texture;

pub use pixel::*;
pub use raster::*;
pub use tev::*;
pub use texture::*;

use super::info::RegisterInfo;

pub(super) const TABLES: [&[RegisterInfo]; 4] = [raster::TABLE, texture::TABLE, tev::TABLE, pixel::TABLE];

bank! {
    /// Every BP register that holds state. `tev_red_alpha` and `tev_blue_green` are the last words
    /// written, whether they went to a register or to a constant.
    pub struct All {
        gen_mode: GenMode,
        sample_positions: [SamplePositions; 4],
        scissor: [Scissor; 2],
        scissor_offset: ScissorOffset,
        line_point_size: LinePointSize,
        coordinate_s: [CoordinateS; 8],
        coordinate_t: [CoordinateT; 8],
        field_mask: FieldMask,
        indirect_matrix: [IndirectMatrix; 9],
        indirect_command: [IndirectCommand; 16],
        indirect_scale: [IndirectScale; 2],
        indirect_order: IndirectOrder,
        tev_order: [TevOrder; 8],
        preload_source: PreloadSource,
        preload_target: [PreloadTarget; 2],
        palette_source: PaletteSource,
        field_mode: FieldMode,
        tex_mode: [TexMode; 8],
        tex_lod: [TexLod; 8],
        tex_size: [TexSize; 8],
        tex_even: [TexEven; 8],
        tex_odd: [TexOdd; 8],
        tex_address: [TexAddress; 8],
        tex_palette: [TexPalette; 8],
        tev_colour: [TevColour; 16],
        tev_alpha: [TevAlpha; 16],
        tev_red_alpha: [TevRedAlpha; 4],
        tev_blue_green: [TevBlueGreen; 4],
        tev_select: [TevSelect; 8],
        fog_range: FogRange,
        fog_table: [FogTable; 5],
        fog_a: FogA,
        fog_b: FogB,
        fog_shift: FogShift,
        fog_c: FogC,
        fog_colour: FogColour,
        alpha_test: AlphaTest,
        z_bias: ZBias,
        z_texture: ZTexture,
        z_mode: ZMode,
        blend_mode: BlendMode,
        constant_alpha: ConstantAlpha,
        pixel_control: PixelControl,
        copy_source: CopySource,
        copy_size: CopySize,
        copy_destination: CopyDestination,
        copy_stride: CopyStride,
        copy_scale: CopyScale,
        clear_red_alpha: ClearRedAlpha,
        clear_blue_green: ClearBlueGreen,
        clear_depth: ClearDepth,
        copy_filter_low: CopyFilterLow,
        copy_filter_high: CopyFilterHigh,
    }
}

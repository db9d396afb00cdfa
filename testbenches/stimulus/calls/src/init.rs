//! The state that a builder starts in.

use gxsim_spec::enums::{
    AlphaLogic, Channel, ColourFormat, Compare, Component, Constant, Cull, PixelType, RasterSource,
    SpriteOffset, TexgenSource, ZCompression, ZOp, ZTexel,
};
use gxsim_spec::{cp, xf};

use crate::pixel::MOST_DEPTH;
use crate::{
    Attribute, Blend, Builder, CopyControl, Fog, Indirect, Lighting, Matrix, Projection, Rect, TevMode,
    TexGen,
};

impl Default for Builder {
    fn default() -> Self {
        Self::new()
    }
}

impl Builder {
    /// Starts with the commands that set GX's default state (US 6,664,958).
    ///
    /// That is a 640x480 RGB8 view, with back faces culled and an early less-or-equal depth test. One
    /// TEV stage gives map 0's texel at coordinate 0, and there is no colour channel. The descriptor
    /// is empty, and every table holds floats and RGBA8.
    ///
    /// The frame buffer's depth is zero after reset, so [`clear`](Self::clear) it before testing depth.
    #[doc(alias = "GXInit")]
    pub fn new() -> Self {
        let mut gx = Self {
            frames: Vec::new(),
            stream: Default::default(),
            shadow: Default::default(),
            manual_scale: [false; 8],
            error: None,
            draw: None,
            recording: None,
            free: Self::HEAP,
            tmem: Default::default(),
            copy: Default::default(),
        };
        gx.init_vertices();
        gx.init_transform();
        gx.init_tev();
        gx.init_pixels();
        gx
    }

    /// Starts ready to draw in [pixel space](Self::set_pixel_space). A vertex is a position and a colour, which
    /// is drawn as it is: nothing is culled, tested or dithered.
    pub fn pixel_exact() -> Self {
        let mut gx = Self::new();
        gx.set_pixel_space()
            .set_cull(Cull::None)
            .set_z_mode(None, true)
            .set_dither(false)
            .use_vertex_colour();
        gx
    }

    /// Makes a vertex a position and a colour, and one TEV stage that passes the colour.
    pub fn use_vertex_colour(&mut self) -> &mut Self {
        self.set_vertex_attributes(&[Attribute::Position, Attribute::Colour(0)])
            .use_one_stage(None, TevMode::PassColour)
    }

    /// Makes a vertex a position, a colour and a texture coordinate, and one TEV stage that joins the
    /// colour with this texture, as map 0.
    pub fn use_texture(&mut self, texture: &super::Texture, mode: TevMode) -> &mut Self {
        self.set_vertex_attributes(&[Attribute::Position, Attribute::Colour(0), Attribute::TexCoord(0)])
            .load_texture(0, texture)
            .use_one_stage(Some((0, 0)), mode)
    }

    fn use_one_stage(&mut self, texture: Option<(usize, usize)>, mode: TevMode) -> &mut Self {
        self.set_channel_count(1)
            .set_tex_gen_count(texture.iter().count())
            .set_tev_stage_count(1)
            .set_tev_order(0, texture, RasterSource::Colour0)
            .set_tev_op(0, mode)
    }

    fn init_vertices(&mut self) {
        const FLOAT: Component = Component::F32;
        let a = cp::VatA(0).with_position_xyz(true).with_position_type(FLOAT).with_normal_type(FLOAT);
        let a = a.with_tex0_st(true).with_tex0_type(FLOAT).with_byte_dequant(true);
        let a = (0..2).fold(a, |a, n| a.with_colour_rgba(n, true).with_colour_format(n, ColourFormat::Rgba8));
        let b = (0..4).fold(cp::VatB(0), |b, n| b.with_tex_st(n, true).with_tex_type(n, FLOAT));
        let c = (0..3).fold(cp::VatC(0), |c, n| c.with_tex_st(n, true).with_tex_type(n, FLOAT));
        for table in 0..8 {
            self.write_at(table, a);
            self.write_at(table, b);
            self.write_at(table, c);
        }
        self.clear_vertex_descriptor().invalidate_vertex_cache();
    }

    fn init_transform(&mut self) {
        use TexgenSource::{Tex0, Tex1, Tex2, Tex3, Tex4, Tex5, Tex6, Tex7};
        self.load_model_view(0, Matrix::IDENTITY)
            .load_model_view(Self::IDENTITY_ROW, Matrix::IDENTITY)
            .load_dual_matrix(Self::DUAL_IDENTITY_ROW, Matrix::IDENTITY)
            .set_current_matrix(0)
            .set_viewport([0.0; 2], [640.0, 480.0], [0.0, 1.0])
            .set_projection(Projection::perspective(45.0, 4.0 / 3.0, 1.0, 1000.0))
            .set_clipping(true)
            .set_channel_count(0)
            .set_tex_gen_count(1);
        self.write(xf::DualTransform(0).with_enable(true));
        for (n, source) in [Tex0, Tex1, Tex2, Tex3, Tex4, Tex5, Tex6, Tex7].into_iter().enumerate() {
            self.set_tex_coord_gen(n, TexGen::Matrix2x4(source, Self::IDENTITY_ROW));
            self.set_dual_tex_gen(n, Self::DUAL_IDENTITY_ROW, false);
        }
        for channel in 0..2 {
            self.set_channel_control(channel, Lighting::VERTEX, Lighting::VERTEX);
            self.set_ambient(channel, [0; 4]).set_material(channel, [255; 4]);
        }
    }

    fn init_tev(&mut self) {
        use Channel::{Alpha, Blue, Green, Red};
        self.invalidate_textures().set_tev_stage_count(1).set_tev_op(0, TevMode::Replace);
        for stage in 0..16 {
            match stage {
                0..8 => self.set_tev_order(stage, Some((stage, stage)), RasterSource::Colour0),
                _ => self.set_tev_order(stage, None, RasterSource::Zero),
            };
            self.select_tev_constants(stage, Constant::Eighths2, Constant::Eighths8);
            self.set_tev_indirect(stage, Indirect::DIRECT);
        }
        self.set_tev_swap_table(0, [Red, Green, Blue, Alpha]);
        for (table, channel) in (1..).zip([Red, Green, Blue]) {
            self.set_tev_swap_table(table, [channel, channel, channel, Alpha]);
        }
        self.set_alpha_compare((Compare::Always, 0), AlphaLogic::And, (Compare::Always, 0))
            .set_z_texture(ZOp::Off, ZTexel::U8, 0)
            .set_fog(Fog::OFF)
            .set_fog_range(None);
    }

    fn init_pixels(&mut self) {
        self.set_cull(Cull::CounterClockwise)
            .set_scissor(Rect::SCREEN)
            .set_scissor_offset(0, 0)
            .set_line_width(6, SpriteOffset::Zero)
            .set_point_size(6, SpriteOffset::Zero)
            .set_sample_positions([[[6; 2]; 3]; 4])
            .set_field_mask(true, true)
            .set_pixel_format(PixelType::Rgb8, ZCompression::Linear)
            .set_early_z(true)
            .set_z_mode(Some(Compare::LessEqual), true)
            .set_blend(Blend::Off)
            .set_colour_update(true, true)
            .set_dither(true)
            .set_constant_alpha(None)
            .set_copy_clear([0, 0, 0, 255], MOST_DEPTH)
            .set_copy_filter([0, 0, 21, 22, 21, 0, 0])
            .set_copy_control(CopyControl::default());
    }
}

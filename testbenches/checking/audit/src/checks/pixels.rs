//! The state that a draw's pixels meet, from setup to the pixel engine.

use gxsim_spec::bp;
use gxsim_spec::enums::{AlphaInput, BumpAlpha, ColourInput, PixelType, Primitive, ZOp};

use super::Check;
use crate::Kind;
use crate::textures::{Lookup, Map, lookups, sampled_maps};

impl Check<'_> {
    pub fn pixels(&mut self, primitive: Primitive, maps_set_up: [bool; 8]) {
        let bp = &self.registers.bp;
        self.raster(primitive);
        lookups(bp).for_each(|lookup| self.lookup(lookup, maps_set_up[lookup.map]));
        sampled_maps(bp).filter(|map| maps_set_up[map.n]).for_each(|map| self.map(&map));
        (0..=bp.gen_mode.last_stage() as usize).for_each(|stage| self.stage(stage));
        live!(self, bp.z_texture => op());
        if bp.z_texture.op() != ZOp::Off {
            live!(self, bp.z_texture => texel());
        }
        live!(self, bp.fog_c => function());
        self.pixel_type();
        match bp.pixel_control.pixel_type() {
            PixelType::Z => self.forbidden("a draw in the Z pixel type", "it draws as RGB8"),
            PixelType::Yuv420 => {
                live!(self, bp.constant_alpha => plane());
                self.forbidden("a draw in the YUV 4:2:0 pixel type", "red goes to the selected plane");
            }
            _ => {}
        }
    }

    fn raster(&mut self, primitive: Primitive) {
        let bp = &self.registers.bp;
        self.at_most::<bp::GenMode>("texgens", bp.gen_mode.texgens(), 8);
        self.at_most::<bp::GenMode>("colours", bp.gen_mode.colours(), 2);
        self.at_most::<bp::GenMode>("indirect_stages", bp.gen_mode.indirect_stages(), 4);
        let mut coordinates = bp.coordinate_s.iter().take(bp.gen_mode.texgens() as usize);
        match primitive {
            Primitive::Lines | Primitive::LineStrip if coordinates.any(|s| s.line_offset()) => {
                live!(self, bp.line_point_size => line_offset());
            }
            Primitive::Points if coordinates.any(|s| s.point_offset()) => {
                live!(self, bp.line_point_size => point_offset());
            }
            _ => {}
        }
        if bp.gen_mode.multisample() {
            for (p, pixel) in bp.sample_positions.into_iter().enumerate() {
                let places = (0..3).flat_map(|s| [("x", s, pixel.x(s)), ("y", s, pixel.y(s))]);
                for (axis, s, twelfths) in places.filter(|&(.., twelfths)| twelfths > 11) {
                    let fault = format_args!("{twelfths}, past its limit; it acts as 11");
                    self.bad_field::<bp::SamplePositions>(p, axis, s, fault);
                }
            }
        }
    }

    fn lookup(&mut self, Lookup { unit, stage, map, coordinate }: Lookup, map_set_up: bool) {
        let rasterised = self.registers.bp.gen_mode.texgens();
        let made = self.registers.xf.texgen_count.count();
        let named = format_args!("{unit} stage {stage} names texture coordinate {coordinate}");
        if coordinate >= rasterised {
            let outcome = if rasterised == 0 { "its texels are zero" } else { "it reads coordinate 0" };
            let message = format_args!("{named}, and gen_mode has {rasterised}; {outcome}");
            self.warn(Kind::NotSetUp("coordinate"), message);
        } else if coordinate >= made {
            let message = format_args!("{named}, and XF makes {made}; it samples at (0, 0)");
            self.warn(Kind::NotSetUp("coordinate"), message);
        }
        if !map_set_up && rasterised > 0 {
            let message = format_args!(
                "{unit} stage {stage} samples map {map}, which was never set up; it reads as one I4 texel"
            );
            self.warn(Kind::NotSetUp("map"), message);
        }
    }

    fn map(&mut self, map: &Map) {
        let (bp, n) = (&self.registers.bp, map.n);
        live!(self, bp.tex_size[n] => format());
        live!(self, bp.tex_mode[n] => wrap(0));
        live!(self, bp.tex_mode[n] => wrap(1));
        live!(self, bp.tex_mode[n] => mip());
        live!(self, bp.tex_mode[n] => anisotropy());
        if let Some(palette) = map.palette() {
            live!(self, bp.tex_palette[n] => format());
            self.fits_tmem("a palette", palette);
        }
        if map.preloaded() {
            return map.in_tmem().for_each(|side| self.fits_tmem("a preloaded texture", side));
        }
        let texels = map.in_memory();
        self.reads("a texture", texels.start, texels.bytes);
        for (side, cache) in map.in_tmem().enumerate() {
            self.fits_tmem("a texture cache", cache);
            if side == 0 {
                self.cache_size::<bp::TexEven>(n, bp.tex_even[n].cache_width());
            } else {
                self.cache_size::<bp::TexOdd>(n, bp.tex_odd[n].cache_width());
            }
        }
    }

    fn cache_size<R: gxsim_spec::Register>(&mut self, map: usize, code: u32) {
        if !(3..=5).contains(&code) {
            self.bad_field::<R>(
                map,
                "cache_width",
                0,
                format_args!("{code}, which is reserved; it acts as 3 (32 KiB)"),
            );
        }
    }

    fn stage(&mut self, n: usize) {
        let bp = &self.registers.bp;
        let (colour, alpha, indirect) = (bp.tev_colour[n], bp.tev_alpha[n], bp.indirect_command[n]);
        let colour_reads = |input| [colour.a(), colour.b(), colour.c(), colour.d()].contains(&input);
        let alpha_reads = |input| [alpha.a(), alpha.b(), alpha.c(), alpha.d()].contains(&input);
        if colour_reads(ColourInput::Constant) {
            live!(self, bp.tev_select[n / 2] => colour(n % 2));
        }
        if alpha_reads(AlphaInput::Constant) {
            live!(self, bp.tev_select[n / 2] => alpha(n % 2));
        }
        if colour_reads(ColourInput::Raster)
            || colour_reads(ColourInput::RasterAlpha)
            || alpha_reads(AlphaInput::Raster)
        {
            live!(self, bp.tev_order[n / 2] => raster(n % 2));
        }
        if indirect.0 == 0 {
            return;
        }
        live!(self, bp.indirect_command[n] => wrap(0));
        live!(self, bp.indirect_command[n] => wrap(1));
        if indirect.matrix() != 0 {
            live!(self, bp.indirect_command[n] => kind());
        }
        let (source, count) = (indirect.source(), bp.gen_mode.indirect_stages());
        if source >= count && (indirect.matrix() != 0 || indirect.bump_alpha() != BumpAlpha::Off) {
            let message = format_args!(
                "TEV stage {n} names indirect stage {source}, and gen_mode has {count}; it is not moved"
            );
            self.warn(Kind::NotSetUp("indirect stage"), message);
        }
    }
}

//! Culling, the scissor, lines, points, samples and the scale of texture coordinates.

use gxsim_spec::enums::{Cull, SpriteOffset, Wrap};
use gxsim_spec::{SCREEN_ORIGIN, bp};

use crate::checks::{index, require, within};
use crate::{Builder, Rect};

impl Builder {
    /// Chooses the triangles to drop. By custom the front of a triangle is clockwise.
    #[doc(alias = "GXSetCullMode")]
    pub fn set_cull(&mut self, cull: Cull) -> &mut Self {
        self.set("set_cull", |gx| gx.write(gx.shadow.bp.gen_mode.with_cull(cull)))
    }

    /// Keeps the depth plane of the last triangle for those that follow.
    #[doc(alias = "GXSetCoPlanar")]
    pub fn set_z_freeze(&mut self, enable: bool) -> &mut Self {
        self.set("set_z_freeze", |gx| gx.write(gx.shadow.bp.gen_mode.with_z_freeze(enable)))
    }

    /// Limits drawing to a rectangle.
    #[doc(alias = "GXSetScissor")]
    pub fn set_scissor(&mut self, area: Rect) -> &mut Self {
        self.call("set_scissor", |gx| {
            area.check(2048 - SCREEN_ORIGIN)?;
            let corner = |x, y| bp::Scissor(0).with_x(x + SCREEN_ORIGIN).with_y(y + SCREEN_ORIGIN);
            gx.write_at(0, corner(area.x, area.y));
            gx.write_at(1, corner(area.x + area.width - 1, area.y + area.height - 1));
            Ok(())
        })
    }

    /// Says which pixel of the screen is the frame buffer's first. Both numbers must be even.
    #[doc(alias = "GXSetScissorBoxOffset")]
    pub fn set_scissor_offset(&mut self, x: i32, y: i32) -> &mut Self {
        self.call("set_scissor_offset", |gx| {
            require(x % 2 == 0 && y % 2 == 0, "the offset must be even")?;
            let origin = SCREEN_ORIGIN as i32;
            let field = |what, n| within(what, n, -origin, 2046 - origin).map(|n| (n + origin) as u32 / 2);
            gx.write(bp::ScissorOffset(0).with_x(field("x", x)?).with_y(field("y", y)?));
            Ok(())
        })
    }

    /// Sets the width of lines in sixths of a pixel, and what they add to s across it.
    #[doc(alias = "GXSetLineWidth")]
    pub fn set_line_width(&mut self, sixths: u8, offset: SpriteOffset) -> &mut Self {
        let sizes = self.shadow.bp.line_point_size.with_line_width(sixths.into()).with_line_offset(offset);
        self.set("set_line_width", |gx| gx.write(sizes))
    }

    /// Sets the size of points in sixths of a pixel, and what they add to s and t across it.
    #[doc(alias = "GXSetPointSize")]
    pub fn set_point_size(&mut self, sixths: u8, offset: SpriteOffset) -> &mut Self {
        let sizes = self.shadow.bp.line_point_size.with_point_size(sixths.into()).with_point_offset(offset);
        self.set("set_point_size", |gx| gx.write(sizes))
    }

    /// Says whether lines and points add their offsets to a texture coordinate.
    #[doc(alias = "GXEnableTexOffsets")]
    pub fn set_sprite_offsets(&mut self, coordinate: usize, lines: bool, points: bool) -> &mut Self {
        self.change_coordinate("set_sprite_offsets", coordinate, |s, t| {
            (s.with_line_offset(lines).with_point_offset(points), t)
        })
    }

    /// Says whether a coordinate's s and t are interpolated the shorter way round.
    #[doc(alias = "GXSetTexCoordCylWrap")]
    pub fn set_cylindrical_wrap(&mut self, coordinate: usize, enable: [bool; 2]) -> &mut Self {
        self.change_coordinate("set_cylindrical_wrap", coordinate, |s, t| {
            (s.with_cylindrical(enable[0]), t.with_cylindrical(enable[1]))
        })
    }

    /// Fixes the texels that a coordinate's s and t span from 0 to 1, up to 65,536. With `None` they
    /// follow the size of the texture again (US 6,707,458).
    #[doc(alias = "GXSetTexCoordScaleManually")]
    pub fn set_tex_coord_scale(&mut self, coordinate: usize, texels: Option<[u32; 2]>) -> &mut Self {
        const CALL: &str = "set_tex_coord_scale";
        self.call(CALL, |gx| {
            index("the coordinate", coordinate, 8)?;
            gx.manual_scale[coordinate] = texels.is_some();
            let Some(texels) = texels else { return Ok(()) };
            let [last_s, last_t] =
                texels.map(|size| within("the scale", size, 1, 1 << 16).map(|size| size - 1));
            let (last_s, last_t) = (last_s?, last_t?);
            gx.change_coordinate(CALL, coordinate, |s, t| {
                (s.with_scale(last_s).with_range_bias(false), t.with_scale(last_t).with_range_bias(false))
            });
            Ok(())
        })
    }

    fn change_coordinate(
        &mut self,
        call: &'static str,
        n: usize,
        change: impl FnOnce(bp::CoordinateS, bp::CoordinateT) -> (bp::CoordinateS, bp::CoordinateT),
    ) -> &mut Self {
        self.call(call, |gx| {
            index("the coordinate", n, 8)?;
            let (s, t) = change(gx.shadow.bp.coordinate_s[n], gx.shadow.bp.coordinate_t[n]);
            gx.write_at(n, s);
            gx.write_at(n, t);
            Ok(())
        })
    }

    /// Scales each coordinate to the map that it samples. A TEV stage's map wins over an indirect one.
    pub(crate) fn write_coordinate_scales(&mut self, even_if_unchanged: bool) {
        let bp = &self.shadow.bp;
        let mut maps = [None; 8];
        for stage in 0..bp.gen_mode.indirect_stages().min(4) as usize {
            maps[bp.indirect_order.coordinate(stage) as usize] = Some(bp.indirect_order.map(stage) as usize);
        }
        for stage in 0..=bp.gen_mode.last_stage() as usize {
            let (order, half) = (bp.tev_order[stage / 2], stage % 2);
            if order.textured(half) {
                maps[order.coordinate(half) as usize] = Some(order.map(half) as usize);
            }
        }
        for (n, map) in maps.into_iter().enumerate() {
            let Some(map) = map.filter(|_| !self.manual_scale[n]) else { continue };
            let bp = &self.shadow.bp;
            let (size, repeats) = (bp.tex_size[map], |axis| bp.tex_mode[map].wrap(axis) == Wrap::Repeat);
            let s = bp.coordinate_s[n].with_scale(size.last_s()).with_range_bias(repeats(0));
            let t = bp.coordinate_t[n].with_scale(size.last_t()).with_range_bias(repeats(1));
            if even_if_unchanged || (s, t) != (bp.coordinate_s[n], bp.coordinate_t[n]) {
                self.write_at(n, s);
                self.write_at(n, t);
            }
        }
    }

    /// Places the three samples of each pixel of a quad, as x and y in twelfths (US 6,999,100).
    pub fn set_sample_positions(&mut self, pixels: [[[u32; 2]; 3]; 4]) -> &mut Self {
        self.call("set_sample_positions", |gx| {
            for (pixel, samples) in pixels.into_iter().enumerate() {
                let mut register = bp::SamplePositions(0);
                for (n, [x, y]) in samples.into_iter().enumerate() {
                    register = register.with_x(n, within("x", x, 0, 11)?).with_y(n, within("y", y, 0, 11)?);
                }
                gx.write_at(pixel, register);
            }
            Ok(())
        })
    }

    /// Says which rows may be drawn.
    #[doc(alias = "GXSetFieldMask")]
    pub fn set_field_mask(&mut self, odd: bool, even: bool) -> &mut Self {
        self.set("set_field_mask", |gx| gx.write(bp::FieldMask(0).with_odd(odd).with_even(even)))
    }

    /// Adjusts the level of detail, and the height of lines and points, for drawing one field.
    #[doc(alias = "GXSetFieldMode")]
    pub fn set_field_mode(&mut self, half_lod: bool, half_aspect: bool) -> &mut Self {
        self.set("set_field_mode", |gx| {
            gx.write(gx.shadow.bp.line_point_size.with_half_aspect(half_aspect));
            gx.write(bp::FieldMode(0).with_half_lod(half_lod));
        })
    }
}

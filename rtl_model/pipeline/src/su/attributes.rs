//! The planes of a triangle's colours and texture coordinates.

use gxsim_spec::bp::CoordinateS;
use gxsim_spec::transactions::{ScreenVertex, Shape};

use super::Setup;
use super::planes::{ColourPlane, CoordinatePlane};
use crate::lanes::{Floats, four};

impl Setup {
    /// One clock of the attribute planes. Says whether it was the last.
    #[inline(always)]
    pub(super) fn plane_step(&mut self) -> bool {
        let texgens = self.regs.mode.texgens().min(8);
        if self.step == 0 {
            for channel in 0..self.regs.mode.colours().min(2) as usize {
                self.colours.colour[channel] = self.colour_plane(channel);
            }
        }
        if self.step < texgens {
            self.coordinates.coordinate[self.step as usize] = self.coordinate_plane(self.step as usize);
        }
        self.step += 1;
        self.step >= texgens && self.step + 1 >= self.least_clocks
    }

    #[inline(always)]
    fn vertex(&self, corner: usize) -> &ScreenVertex {
        &self.vertices[self.corners[corner].vertex % 3]
    }

    #[inline(always)]
    fn colour_plane(&self, channel: usize) -> ColourPlane {
        let at = |corner: usize| {
            let channels = self.vertex(corner).attributes.colours[channel].channels();
            Floats::from_array(four!(|n| channels[n].into()))
        };
        let [value, ddx, ddy] = self.sides.planes([at(0), at(1), at(2)]);
        ColourPlane { value, ddx, ddy }
    }

    #[inline(always)]
    fn coordinate_plane(&self, n: usize) -> CoordinatePlane {
        let (s, t) = (self.regs.s[n], self.regs.t[n]);
        let given = |corner: usize| self.vertex(corner).attributes.coordinates[n];
        let mut stq = [given(0), given(1), given(2)];
        if self.shape != Shape::Triangle {
            self.add_sprite_offsets(&mut stq, s);
        }
        unwrap(&mut stq, 0, s.cylindrical(), s.range_bias());
        unwrap(&mut stq, 1, t.cylindrical(), t.range_bias());
        let scale = Floats::from_array([(s.scale() + 1) as f32, (t.scale() + 1) as f32, 1.0, 0.0]);
        let at = |corner: usize| {
            let [s, t, q] = stq[corner];
            Floats::from_array([s, t, q, 0.0]) * scale * self.vertex(corner).inverse_w
        };
        let [value, ddx, ddy] = self.sides.planes([at(0), at(1), at(2)]);
        let three = |[s, t, q, _]: [f32; 4]| [s, t, q];
        CoordinatePlane { value: three(value), ddx: three(ddx), ddy: three(ddy) }
    }

    fn add_sprite_offsets(&self, stq: &mut [[f32; 3]; 3], control: CoordinateS) {
        let offset = match self.shape {
            Shape::Line if control.line_offset() => self.regs.sizes.line_offset(),
            Shape::Point if control.point_offset() => self.regs.sizes.point_offset(),
            _ => return,
        };
        for (coordinate, corner) in stq.iter_mut().zip(self.corners) {
            (0..2).filter(|&axis| corner.offset[axis]).for_each(|axis| coordinate[axis] += offset.amount());
        }
    }
}

/// Cylindrical wrap and range bias for s or t.
#[inline(always)]
fn unwrap(stq: &mut [[f32; 3]; 3], axis: usize, cylindrical: bool, range_bias: bool) {
    if cylindrical {
        let first = stq[0][axis];
        for other in &mut stq[1..] {
            match other[axis] - first {
                step if step > 0.5 => other[axis] -= 1.0,
                step if step < -0.5 => other[axis] += 1.0,
                _ => {}
            }
        }
    }
    if range_bias {
        let whole = |corner: usize| (stq[corner][axis] / stq[corner][2]).floor();
        let [a, b, c] = [whole(0), whole(1), whole(2)];
        if a.is_finite() & b.is_finite() & c.is_finite() {
            stq.iter_mut().for_each(|corner| corner[axis] -= a.min(b).min(c) * corner[2]);
        }
    }
}

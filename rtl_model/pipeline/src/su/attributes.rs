//! The planes of a triangle's colours and texture coordinates.

use gxsim_hdl::Moment;
use gxsim_hdl::arithmetic::{Floats, Long, Longs};
use gxsim_spec::bp::CoordinateS;
use gxsim_spec::transactions::{ScreenVertex, Shape};

use super::Setup;
use super::planes::{ColourPlane, CoordinatePlane};
use super::stages::{ColourStages, CoordinateStages};
use crate::lanes::{Lanes, from_bytes};

/// Range bias takes the whole part of a coordinate as s23.8.
const BIAS_FRACTION: i32 = 8;

impl Setup {
    /// One clock of the attribute planes. Says whether it was the last.
    #[inline(always)]
    pub(super) fn plane_step(&mut self, watched: Option<Moment>) -> bool {
        let texgens = self.regs.mode.texgens().min(8);
        if self.step == 0 {
            for channel in 0..self.regs.mode.colours().min(2) as usize {
                self.colours.colour[channel] = self.colour_plane(channel, watched);
            }
        }
        if self.step < texgens {
            let n = self.step as usize;
            self.coordinates.coordinate[n] = self.coordinate_plane(n, watched);
        }
        self.step += 1;
        self.step >= texgens && self.step + 1 >= self.least_clocks
    }

    #[inline(always)]
    fn vertex(&self, corner: usize) -> &ScreenVertex {
        &self.vertices[self.corners[corner].vertex % 3]
    }

    #[inline(always)]
    fn colour_plane(&mut self, channel: usize, watched: Option<Moment>) -> ColourPlane {
        let first = channels(self.vertex(0), channel);
        if self.regs.mode.flat_shading() {
            return ColourPlane { value: first.singles(), ..ColourPlane::default() };
        }
        let corners = [first, channels(self.vertex(1), channel), channels(self.vertex(2), channel)];
        let slopes = self.gradient.slopes(corners);
        self.colour_rows[channel].enter_for(self.latency, watched, || ColourStages::new(slopes));
        let [ddx, ddy] = slopes.slope;
        ColourPlane { value: first.singles(), ddx: ddx.singles(), ddy: ddy.singles() }
    }

    #[inline(always)]
    fn coordinate_plane(&mut self, n: usize, watched: Option<Moment>) -> CoordinatePlane {
        let s = self.regs.s[n];
        let t = self.regs.t[n];
        let given = |corner: usize| {
            let [s, t, q] = self.vertex(corner).attributes.coordinates[n];
            Longs::new([s, t, q, 0.0])
        };
        let mut stq = [given(0), given(1), given(2)];
        if self.shape != Shape::Triangle {
            self.add_sprite_offsets(&mut stq, s);
        }
        unwrap(&mut stq, 0, s.cylindrical(), s.range_bias());
        unwrap(&mut stq, 1, t.cylindrical(), t.range_bias());
        let scale =
            Longs::from_integers(Lanes::from_array([s.scale() as i32 + 1, t.scale() as i32 + 1, 1, 0]));
        for (corner, coordinate) in stq.iter_mut().enumerate() {
            *coordinate = *coordinate * scale * Long::new(self.vertex(corner).inverse_w);
        }
        let slopes = self.gradient.slopes(stq);
        self.coordinate_row.enter_for(self.latency, watched, || CoordinateStages::new(n, stq, slopes));
        let [ddx, ddy] = slopes.slope;
        let three = |Floats([s, t, q, _]): Longs| [s.single(), t.single(), q.single()];
        CoordinatePlane { value: three(stq[0]), ddx: three(ddx), ddy: three(ddy) }
    }

    fn add_sprite_offsets(&self, stq: &mut [Longs; 3], control: CoordinateS) {
        let offset = match self.shape {
            Shape::Line if control.line_offset() => self.regs.sizes.line_offset(),
            Shape::Point if control.point_offset() => self.regs.sizes.point_offset(),
            _ => return,
        };
        for (Floats(coordinate), corner) in stq.iter_mut().zip(self.corners) {
            for axis in (0..2).filter(|&axis| corner.offset[axis]) {
                coordinate[axis] = coordinate[axis] + Long::new(offset.amount());
            }
        }
    }
}

#[inline(always)]
fn channels(vertex: &ScreenVertex, colour: usize) -> Longs {
    let channels = vertex.attributes.colours[colour].channels();
    Longs::from_integers(from_bytes(channels))
}

/// Cylindrical wrap and range bias for s or t.
#[inline(always)]
fn unwrap(stq: &mut [Longs; 3], axis: usize, cylindrical: bool, range_bias: bool) {
    if cylindrical {
        let first = stq[0].0[axis];
        for Floats(other) in &mut stq[1..] {
            match other[axis] - first {
                step if step > Long::HALF => other[axis] = other[axis] - Long::ONE,
                step if step < -Long::HALF => other[axis] = other[axis] + Long::ONE,
                _ => {}
            }
        }
    }
    if range_bias {
        let mut least = i64::MAX;
        for Floats(corner) in &*stq {
            let projected = corner[axis] * corner[2].reciprocal();
            least = least.min(projected.fix(BIAS_FRACTION, 32) >> BIAS_FRACTION);
        }
        for Floats(corner) in stq {
            corner[axis] = corner[axis] - Long::from_integer(least) * corner[2];
        }
    }
}

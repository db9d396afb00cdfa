//! Setup: from a primitive's corners to the edges and planes of its triangles.
//!
//! ```text
//!   corners ──▶ [ snap, widen ] ──▶ [ area, cull, bounds, depth ] ──▶ triangle, to RAS0
//!                                         └──▶ [ attribute planes ] ──▶ coordinates to RAS1, colours to RAS2
//! ```
//!
//! A corner comes in a clock, and the edges are done with the last. The colours and one coordinate
//! take the next clock, and each further coordinate one more.

mod corner;
mod planes;

use arbitrary_int::traits::Integer;
use arbitrary_int::{i20, u10};
use corner::{Corner, widen};
use gxsim_hdl::{Activity, Block, Rx, Tx, enumeration, payload};
use gxsim_spec::bp::{CoordinateS, CoordinateT, GenMode, LinePointSize, Scissor, ScissorOffset};
use gxsim_spec::enums::Cull;
use gxsim_spec::transactions::{ScreenVertex, Shape};
use gxsim_spec::{Timing, bank};
pub(crate) use planes::Offsets;
use planes::Sides;
pub use planes::{
    Bounds, ColourPlane, ColourPlanes, CoordinatePlane, CoordinatePlanes, DepthPlane, Point, Triangle,
};
use wide::f32x4;

use crate::lanes::four;
use crate::token::Token;

bank! {
    pub(crate) struct Registers {
        mode: GenMode,
        scissor: [Scissor; 2],
        origin: ScissorOffset,
        sizes: LinePointSize,
        s: [CoordinateS; 8],
        t: [CoordinateT; 8],
    }
}

enumeration! {
    /// What setup is doing.
    pub enum State: 2 {
        #[default] Collect = 0,
        Planes = 1,
        /// The edges of a line's or a point's second triangle.
        SecondHalf = 2,
    }
}

payload! {
    /// Setup's registers.
    pub struct Probes {
        /// What it is doing.
        state: State,
        /// Twice the last triangle's area, in square twelfths; positive if it is clockwise.
        area: i64,
    }
}

/// The setup unit.
#[derive(Default)]
pub struct Setup {
    least_clocks: u32,
    pub(crate) regs: Registers,
    state: State,
    vertices: [ScreenVertex; 3],
    collected: usize,
    shape: Shape,
    corners: [Corner; 3],
    second_half: Option<[Corner; 3]>,
    area: i64,
    sides: Sides,
    /// Clocks spent on the planes so far.
    step: u32,
    frozen: DepthPlane,
    triangle: Triangle,
    colours: ColourPlanes,
    coordinates: CoordinatePlanes,
    pub(crate) culled: u64,
    pub(crate) passed: u64,
}

/// Its ports.
pub struct Ports<'a> {
    /// Corners and writes.
    pub screen: Rx<'a, Token<ScreenVertex>, 4>,
    /// Triangles that may cover a pixel, and writes.
    pub triangles: Tx<'a, Token<Triangle>, 8>,
    /// Each such triangle's texture coordinates.
    pub coordinates: Tx<'a, CoordinatePlanes, 32>,
    /// Its colours.
    pub colours: Tx<'a, ColourPlanes, 32>,
}

impl Block for Setup {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        match self.state {
            State::Collect => {
                let Some(token) = io.screen.peek() else { return Activity::Starved };
                match token.pass() {
                    Err(vertex) => self.collect(vertex),
                    Ok(_) if !io.triangles.ready() => return Activity::Blocked,
                    Ok(token) => io.triangles.put(self.latch(token)),
                }
                io.screen.pop();
            }
            State::SecondHalf => {
                self.corners = self.second_half.take().unwrap_or_default();
                self.start();
            }
            State::Planes if !(io.triangles.ready() && io.coordinates.ready() && io.colours.ready()) => {
                return Activity::Blocked;
            }
            State::Planes => {
                if self.plane_step() {
                    io.triangles.put(Token::Data(self.triangle));
                    io.coordinates.put(self.coordinates);
                    io.colours.put(self.colours);
                    self.finish();
                }
            }
        }
        Activity::Busy
    }

    fn probes(&self) -> Probes {
        Probes { state: self.state, area: self.area }
    }

    fn is_idle(&self) -> bool {
        self.state == State::Collect
    }
}

impl Setup {
    /// Setup after reset.
    pub fn new(timing: &Timing) -> Self {
        Self { least_clocks: timing.setup_clocks, ..Self::default() }
    }

    #[inline(always)]
    fn latch(&mut self, token: Token<Triangle>) -> Token<Triangle> {
        if let Token::Write(write) = token
            && write.latch(&mut self.regs)
            && write.to::<GenMode>().is_some()
        {
            (self.colours, self.coordinates) = Default::default();
        }
        token
    }

    #[inline(always)]
    fn collect(&mut self, vertex: &ScreenVertex) {
        let n = self.collected % 3;
        (self.vertices[n], self.corners[n]) = (*vertex, Corner::new(n, vertex, self.regs.origin));
        self.collected = n + 1;
        if self.collected < vertex.shape as usize {
            return;
        }
        (self.collected, self.shape) = (0, vertex.shape);
        if self.shape != Shape::Triangle {
            let [a, b, c, d] = widen(self.shape, self.corners[0], self.corners[1], self.regs.sizes);
            (self.corners, self.second_half) = ([a, b, c], Some([a, c, d]));
        }
        self.start();
    }

    #[inline(always)]
    fn start(&mut self) {
        if let Some(triangle) = self.edges() {
            (self.triangle, self.state, self.step) = (triangle, State::Planes, 0);
            self.passed += 1;
        } else {
            self.culled += 1;
            self.finish();
        }
    }

    #[inline(always)]
    fn finish(&mut self) {
        self.state = if self.second_half.is_some() { State::SecondHalf } else { State::Collect };
    }

    #[inline(always)]
    fn edges(&mut self) -> Option<Triangle> {
        let [a, b, c] = self.corners;
        let sides = [b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y];
        self.area = i64::from(sides[0]) * i64::from(sides[3]) - i64::from(sides[2]) * i64::from(sides[1]);
        if self.area == 0 {
            return None;
        }
        let point = |corner: Corner| Point { x: i20::masked_new(corner.x), y: i20::masked_new(corner.y) };
        let mut depth = self.frozen;
        if !self.regs.mode.z_freeze() {
            let z = |corner: Corner| self.vertices[corner.vertex % 3].position[2];
            depth = DepthPlane::new(point(a), sides, self.area, [z(a), z(b), z(c)]);
        }
        if self.shape == Shape::Triangle {
            self.frozen = depth;
            let winding = if self.area > 0 { Cull::Clockwise } else { Cull::CounterClockwise };
            if [winding, Cull::All].contains(&self.regs.mode.cull()) {
                return None;
            }
        }
        let bounds = self.bounds()?;
        self.sides = Sides::new(sides, self.area);
        (self.colours.origin, self.coordinates.origin) = (point(a), point(a));
        let corners =
            if self.area > 0 { [point(a), point(b), point(c)] } else { [point(a), point(c), point(b)] };
        Some(Triangle { corners, bounds, depth })
    }

    /// The pixels that have a sample within the corners' extent and are inside the scissor.
    #[inline(always)]
    fn bounds(&self) -> Option<Bounds> {
        let Registers { scissor: [first, last], origin, mode, .. } = self.regs;
        let (least_sample, greatest_sample) = if mode.multisample() { (0, 11) } else { (6, 6) };
        let range = |[a, b, c]: [i32; 3], first: u32, last: u32, origin: u32| {
            let from =
                (a.min(b).min(c) - greatest_sample + 11).div_euclid(12).max(first as i32 - 2 * origin as i32);
            let to = (a.max(b).max(c) - least_sample).div_euclid(12).min(last as i32 - 2 * origin as i32);
            let (from, to) = (from.max(0), to.min(1023));
            (from <= to).then(|| (u10::masked_new(from), u10::masked_new(to)))
        };
        let [a, b, c] = self.corners;
        let (left, right) = range([a.x, b.x, c.x], first.x(), last.x(), origin.x())?;
        let (top, bottom) = range([a.y, b.y, c.y], first.y(), last.y(), origin.y())?;
        Some(Bounds { left, right, top, bottom })
    }

    /// One clock of the attribute planes. Says whether it was the last.
    #[inline(always)]
    fn plane_step(&mut self) -> bool {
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
            f32x4::from_array(four!(|n| channels[n].into()))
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
        let scale = f32x4::from_array([(s.scale() + 1) as f32, (t.scale() + 1) as f32, 1.0, 0.0]);
        let at = |corner: usize| {
            let [s, t, q] = stq[corner];
            f32x4::from_array([s, t, q, 0.0]) * scale * self.vertex(corner).inverse_w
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

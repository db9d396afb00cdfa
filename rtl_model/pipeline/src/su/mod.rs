//! Setup: from a primitive's corners to the edges and planes of its triangles.
//!
//! ```text
//!   corners ──▶ [ snap, widen ] ──▶ [ area, cull, bounds, depth ] ──▶ triangle, to RAS0
//!                                         └──▶ [ attribute planes ] ──▶ coordinates to RAS1, colours to RAS2
//! ```
//!
//! A corner comes in a clock, and the edges are done with the last. The colours and one coordinate
//! take the next clock, and each further coordinate one more.

mod attributes;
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

use crate::token::{Route, Token};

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
    pub(crate) kept: u64,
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
                match token.route() {
                    Route::Data(vertex) => self.collect(vertex),
                    Route::Control(_) if !io.triangles.ready() => return Activity::Blocked,
                    Route::Control(token) => io.triangles.put(self.latch(token)),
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
            self.colours = ColourPlanes::default();
            self.coordinates = CoordinatePlanes::default();
        }
        token
    }

    #[inline(always)]
    fn collect(&mut self, vertex: &ScreenVertex) {
        let n = self.collected % 3;
        self.vertices[n] = *vertex;
        self.corners[n] = Corner::new(n, vertex, self.regs.origin);
        self.collected = n + 1;
        if self.collected < vertex.shape as usize {
            return;
        }
        self.collected = 0;
        self.shape = vertex.shape;
        if self.shape != Shape::Triangle {
            let [a, b, c, d] = widen(self.shape, self.corners[0], self.corners[1], self.regs.sizes);
            self.corners = [a, b, c];
            self.second_half = Some([a, c, d]);
        }
        self.start();
    }

    #[inline(always)]
    fn start(&mut self) {
        if let Some(triangle) = self.edges() {
            self.triangle = triangle;
            self.state = State::Planes;
            self.step = 0;
            self.kept += 1;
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
        self.colours.origin = point(a);
        self.coordinates.origin = point(a);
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
            let (from, to) = (from.max(0), to.min(u10::MAX.value().into()));
            (from <= to).then(|| (u10::masked_new(from), u10::masked_new(to)))
        };
        let [a, b, c] = self.corners;
        let (left, right) = range([a.x, b.x, c.x], first.x(), last.x(), origin.x())?;
        let (top, bottom) = range([a.y, b.y, c.y], first.y(), last.y(), origin.y())?;
        Some(Bounds { left, right, top, bottom })
    }
}

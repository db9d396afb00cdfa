//! Setup: from a primitive's corners to the edges and planes of its triangles.
//!
//! ```text
//!   corners ──▶ [ snap, widen ] ──▶ [ area, cull, bounds, depth ] ──▶ triangle, to RAS0
//!                                         └──▶ [ attribute planes ] ──▶ coordinates to RAS1, colours to RAS2
//! ```
//!
//! A corner comes in a clock, and the edges are done with the last. The colours and one coordinate
//! take the next clock, and each further coordinate one more. A triangle that wraps round the frame
//! buffer takes a clock for each further page.

mod attributes;
mod corner;
mod gradient;
mod pages;
mod planes;
mod stages;

use arbitrary_int::i20;
use arbitrary_int::traits::Integer;
use corner::{Corner, widen};
use gradient::Gradient;
use gxsim_hdl::arithmetic::Long;
use gxsim_hdl::{Activity, Block, Moment, Out, Row, Rx, Staged, Tx, enumeration, payload};
use gxsim_spec::bp::{CoordinateS, CoordinateT, GenMode, LinePointSize, Scissor, ScissorOffset};
use gxsim_spec::enums::Cull;
use gxsim_spec::metrics::{TriangleSelector, counter};
use gxsim_spec::transactions::{ScreenVertex, Shape};
use gxsim_spec::{Timing, bank};
use pages::Pages;
pub use planes::{
    Bounds, ColourPlane, ColourPlanes, CoordinatePlane, CoordinatePlanes, DepthPlane, Point, Triangle,
};
use stages::{ColourStages, CoordinateStages, TriangleStages};

use crate::perf::{Meter, Reading};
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
        /// The triangle's row.
        triangle as "": Staged<TriangleStages>,
        /// Each colour's row.
        colour: [Staged<ColourStages>; 2],
        /// The texture coordinates' row.
        coordinate: Staged<CoordinateStages>,
    }
}

/// A depth plane, which is fixed to the screen.
#[derive(Clone, Copy, Default)]
struct ScreenDepth {
    origin: Corner,
    value: Long,
    slopes: [Long; 2],
}

/// The setup unit.
#[derive(Clone, Default)]
pub struct Setup {
    least_clocks: u32,
    latency: u32,
    pub(crate) regs: Registers,
    state: State,
    vertices: [ScreenVertex; 3],
    collected: usize,
    shape: Shape,
    corners: [Corner; 3],
    second_half: Option<[Corner; 3]>,
    area: i64,
    gradient: Gradient,
    pages: Pages,
    /// Clocks spent on the planes so far.
    step: u32,
    depth: ScreenDepth,
    frozen: ScreenDepth,
    colours: ColourPlanes,
    coordinates: CoordinatePlanes,
    triangle_row: Row<TriangleStages>,
    colour_rows: [Row<ColourStages>; 2],
    coordinate_row: Row<CoordinateStages>,
    meter: Meter,
    pub(crate) culled: u64,
    pub(crate) kept: u64,
}

/// Its ports.
pub struct Ports<'a> {
    /// Corners and writes.
    pub screen: Rx<'a, Token<ScreenVertex>, 8>,
    /// Triangles that may cover a pixel, and writes.
    pub triangles: Tx<'a, Token<Triangle>, 8>,
    /// Each such triangle's texture coordinates.
    pub coordinates: Tx<'a, CoordinatePlanes, 32>,
    /// Its colours.
    pub colours: Tx<'a, ColourPlanes, 32>,
    /// To the performance counters.
    pub meter: Out<'a, Reading>,
}

impl Block for Setup {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let activity = self.work(&mut io);
        if self.meter.is_on() {
            std::hint::cold_path();
            let counted = self.meter.take_events() != 0;
            self.meter.drive(if counted { counter::A } else { 0 }, &mut io.meter);
        }
        activity
    }

    fn probes(&self, now: Moment) -> Probes {
        Probes {
            state: self.state,
            area: self.area,
            triangle: self.triangle_row.at(now),
            colour: self.colour_rows.each_ref().map(|row| row.at(now)),
            coordinate: self.coordinate_row.at(now),
        }
    }

    fn is_idle(&self) -> bool {
        self.state == State::Collect
    }
}

impl Setup {
    /// Setup after reset.
    pub fn new(timing: &Timing) -> Self {
        Self { least_clocks: timing.setup_clocks, latency: timing.setup_latency, ..Self::default() }
    }

    #[inline(always)]
    fn work(&mut self, io: &mut Ports) -> Activity {
        let watched = io.screen.watched();
        match self.state {
            State::Collect => {
                let Some(token) = io.screen.peek() else { return Activity::Starved };
                match token.route() {
                    Route::Data(vertex) => self.collect(vertex, watched),
                    Route::Control(_) if !io.triangles.ready() => return Activity::Blocked,
                    Route::Control(token) => io.triangles.put(self.latch(token)),
                }
                io.screen.pop();
            }
            State::SecondHalf => {
                self.corners = self.second_half.take().unwrap_or_default();
                self.start(watched);
            }
            State::Planes if !(io.triangles.ready() && io.coordinates.ready() && io.colours.ready()) => {
                return Activity::Blocked;
            }
            State::Planes => {
                if self.plane_step(watched) {
                    self.send(io);
                }
            }
        }
        Activity::Busy
    }

    #[inline(always)]
    fn latch(&mut self, token: Token<Triangle>) -> Token<Triangle> {
        let Token::Write(write) = token else { return token };
        if write.latch(&mut self.regs) && write.to::<GenMode>().is_some() {
            self.colours = ColourPlanes::default();
            self.coordinates = CoordinatePlanes::default();
        } else if u32::from(write.address.0) == TriangleSelector::ADDRESS {
            self.meter.select(write.value.value());
        }
        token
    }

    #[inline(always)]
    fn collect(&mut self, vertex: &ScreenVertex, watched: Option<Moment>) {
        let n = self.collected % 3;
        self.vertices[n] = *vertex;
        self.corners[n] = Corner::new(n, vertex);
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
        self.start(watched);
    }

    #[inline(always)]
    fn start(&mut self, watched: Option<Moment>) {
        let stages = self.edges();
        // The row ends as the triangle does, if it has just one clock of planes.
        self.triangle_row.enter_for(self.latency + 1, watched, || stages);
        if self.meter.is_on() && self.shape == Shape::Triangle {
            self.note_triangle(stages.kept);
        }
        if stages.kept {
            self.state = State::Planes;
            self.step = 0;
            self.kept += 1;
        } else {
            self.culled += 1;
            self.finish();
        }
    }

    #[cold]
    fn note_triangle(&mut self, kept: bool) {
        let (mode, culled) = (self.regs.mode, self.area == 0 || self.faces_away());
        let selector = TriangleSelector(self.meter.selector());
        self.meter.note(0, selector.counts(mode.texgens(), mode.colours(), culled, !culled && !kept));
    }

    #[inline(always)]
    fn faces_away(&self) -> bool {
        let winding = if self.area.is_positive() { Cull::Clockwise } else { Cull::CounterClockwise };
        self.shape == Shape::Triangle && [winding, Cull::All].contains(&self.regs.mode.cull())
    }

    #[inline(always)]
    fn finish(&mut self) {
        self.state = if self.second_half.is_some() { State::SecondHalf } else { State::Collect };
    }

    /// The triangle's area and depth, and its pages unless it is culled.
    #[inline(always)]
    fn edges(&mut self) -> TriangleStages {
        let [a, b, c] = self.corners;
        let [x1, y1, x2, y2] = [b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y];
        self.area = i64::from(x1) * i64::from(y2) - i64::from(x2) * i64::from(y1);
        let mut stages = TriangleStages {
            side: [[x1, y1], [x2, y2]],
            signed_area: self.area,
            ..TriangleStages::default()
        };
        if self.area == 0 {
            return stages;
        }
        self.gradient = Gradient::new([x1, y1, x2, y2], self.area);
        stages.reciprocal = Some(self.gradient.reciprocal);
        self.depth = if self.regs.mode.z_freeze() { self.frozen } else { self.depth_plane(&mut stages) };
        if self.shape == Shape::Triangle {
            self.frozen = self.depth;
        }
        if let Some(pages) = self.cull() {
            self.pages = pages;
            stages.kept = true;
        }
        stages
    }

    #[inline(always)]
    fn depth_plane(&self, stages: &mut TriangleStages) -> ScreenDepth {
        let [a, b, c] = self.corners;
        let z = |corner: Corner| Long::new(self.vertices[corner.vertex % 3].position[2]);
        let slopes = self.gradient.depth_slopes([z(a), z(b), z(c)]);
        stages.depth_difference = Some(slopes.difference);
        stages.depth_cross = Some(slopes.cross);
        stages.depth_slope = Some(slopes.slope);
        ScreenDepth { origin: a, value: z(a), slopes: slopes.slope }
    }

    /// The pages that the triangle is drawn on, if there are any.
    #[inline(always)]
    fn cull(&self) -> Option<Pages> {
        let Registers { mode, scissor, origin, .. } = self.regs;
        if self.faces_away() {
            return None;
        }
        Pages::new(self.corners, scissor, origin, mode.multisample())
    }

    /// Gives the rasterisers the triangle as it lies on the page at hand.
    #[inline(always)]
    fn send(&mut self, io: &mut Ports) {
        let [left, top] = self.pages.corner();
        let on_page = |at: Corner| Point { x: i20::masked_new(at.x - left), y: i20::masked_new(at.y - top) };
        let [a, b, c] = [on_page(self.corners[0]), on_page(self.corners[1]), on_page(self.corners[2])];
        let ScreenDepth { origin, value, slopes: [ddx, ddy] } = self.depth;
        let depth = DepthPlane {
            origin: on_page(origin),
            value: value.single().into(),
            ddx: ddx.single().into(),
            ddy: ddy.single().into(),
        };
        let corners = if self.area.is_positive() { [a, b, c] } else { [a, c, b] };
        self.colours.origin = a;
        self.coordinates.origin = a;
        io.triangles.put(Token::Data(Triangle { corners, bounds: self.pages.bounds(), depth }));
        io.coordinates.put(self.coordinates);
        io.colours.put(self.colours);
        if !self.pages.turn() {
            self.finish();
        }
    }
}

//! Primitive assembly, clipping and the viewport. A vertex comes in and a corner goes out in a clock.

use arbitrary_int::traits::Integer;
use arbitrary_int::u24;
use gxsim_hdl::arithmetic::{Floats, Long, Longs};
use gxsim_hdl::{Activity, Block, Moment, Out, Row, Rx, Staged, Tx, enumeration, payload, stages};
use gxsim_spec::enums::Primitive;
use gxsim_spec::metrics::xf as event;
use gxsim_spec::opcode::DrawOpcode;
use gxsim_spec::transactions::{Command, CommandKind, ScreenVertex, Shape, TransformedVertex};
use gxsim_spec::xf::{ClipDisable, ViewportOffset, ViewportScale};
use gxsim_spec::{Bank, Timing, bank};

use super::assembly::completed;
use super::polygon::{Cutting, GUARD_BAND, Polygon};
use super::vector::singles;
use super::viewport;
use crate::lanes::{Lanes, concat, signs};
use crate::perf::{Meter, Reading};
use crate::token::{BpAddress, BpWrite, Packet, Token};

bank! {
    pub(crate) struct Registers {
        disable: ClipDisable,
        scale: [ViewportScale; 3],
        offset: [ViewportOffset; 3],
    }
}

enumeration! {
    /// What the clipper is doing.
    pub enum State: 2 {
        #[default] Assemble = 0,
        /// Sending a primitive that needed no cut.
        SendWhole = 1,
        Cut = 2,
        /// Sending what the cuts left.
        SendFan = 3,
    }
}

payload! {
    /// The clipper's registers.
    pub struct Probes {
        /// What it is doing.
        state: State,
        /// How the draw's vertices are joined.
        primitive: Primitive,
        /// The draw's vertices so far.
        count: u16,
        /// The planes that are still to cut the polygon: from bit 0 near, far, left, right, bottom, top.
        planes: u8,
        /// The clipping detector.
        detector: Staged<Detected>,
        /// The clip datapath.
        cut as "": Staged<Cut>,
        /// The divider and the viewport.
        viewport: Staged<viewport::Stages>,
    }
}

stages! {
    /// What the clipping detector finds of a vertex. The bits are in the order of `planes`.
    pub struct Detected {
        /// The sides of the view that it is past.
        0 => past_view: u8,
        /// The planes that it is past: near, far and the guard band's.
        0 => past_guard: u8,
    }

    /// One clock of the clip datapath.
    pub struct Cut {
        /// What it did.
        0 => cutting as "": Cutting,
    }
}

type Output<'a> = Tx<'a, Token<ScreenVertex>, 8>;

/// A vertex in the buffer, with a bit for each plane that it is outside.
#[derive(Clone, Copy, Default)]
struct Held {
    vertex: TransformedVertex,
    past_view: u8,
    past_guard: u8,
    finite: bool,
    /// Its way through the viewport, once it has gone there. A strip sends it three times.
    on_screen: Option<viewport::Stages>,
}

/// The clipper.
#[derive(Clone, Default)]
pub struct Clipper {
    edge_clocks: u32,
    pub(crate) regs: Registers,
    state: State,
    primitive: Primitive,
    count: usize,
    held: [Held; 4],
    shape: Shape,
    /// Where in `held` the primitive's corners are.
    corners: [usize; 3],
    /// Corners sent so far.
    sent: usize,
    polygon: Polygon,
    detector: Row<Detected, 1>,
    datapath: Row<Cut, 1>,
    viewport: Row<viewport::Stages>,
    meter: Meter,
    pub(crate) assembled: u64,
    pub(crate) rejected: u64,
    /// Primitives cut by each plane.
    pub(crate) cut: [u64; 6],
}

/// Its ports.
pub struct Ports<'a> {
    /// Vertices and commands. XF writes end here.
    pub lit: Rx<'a, Packet<TransformedVertex>>,
    /// Each primitive's corners in turn, and BP writes.
    pub screen: Output<'a>,
    /// To the performance counters.
    pub meter: Out<'a, Reading>,
}

impl Block for Clipper {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let activity = self.work(&mut io);
        if self.meter.is_on() {
            std::hint::cold_path();
            self.meter.note(event::LAST_SECTION_BUSY, activity == Activity::Busy);
            self.meter.note(event::WAITS_TO_OUTPUT, activity == Activity::Blocked);
            self.meter.report(event::SELECTOR, &mut io.meter);
        }
        activity
    }

    fn probes(&self, now: Moment) -> Probes {
        Probes {
            state: self.state,
            primitive: self.primitive,
            count: self.count as u16,
            planes: self.polygon.planes,
            detector: self.detector.at(now),
            cut: self.datapath.at(now),
            viewport: self.viewport.at(now),
        }
    }

    fn is_idle(&self) -> bool {
        self.state == State::Assemble
    }
}

impl Clipper {
    /// The clipper after reset.
    pub fn new(timing: &Timing) -> Self {
        Self { edge_clocks: timing.clip_edge_clocks, ..Self::default() }
    }

    #[inline(always)]
    fn work(&mut self, io: &mut Ports) -> Activity {
        if self.state == State::Assemble && !io.lit.valid() {
            return Activity::Starved;
        }
        if self.state == State::Cut {
            self.cut(io.screen.watched());
            return Activity::Busy;
        }
        if !io.screen.ready() {
            return Activity::Blocked;
        }
        if self.state == State::Assemble
            && let Some(packet) = io.lit.peek()
        {
            match packet {
                Packet::Command(command) => self.obey(command, &mut io.screen),
                Packet::Data(vertex) => self.assemble(vertex, io.screen.watched()),
            }
            io.lit.pop();
        }
        if matches!(self.state, State::SendWhole | State::SendFan) {
            let corner = self.next_corner(&io.screen);
            io.screen.put(Token::Data(corner));
        }
        Activity::Busy
    }

    #[inline(always)]
    fn obey(&mut self, &Command { kind, address, value }: &Command, screen: &mut Output) {
        match kind {
            CommandKind::XfWrite => {
                if self.regs.latch(address, value) {
                    self.held.iter_mut().for_each(|held| held.on_screen = None);
                }
                self.meter.latch(event::SELECTOR, address, value);
            }
            CommandKind::BpWrite => {
                screen.put(Token::Write(BpWrite {
                    address: BpAddress(address as u8),
                    value: u24::masked_new(value),
                }));
            }
            CommandKind::Draw => {
                self.primitive = DrawOpcode(address).primitive();
                self.count = 0;
                screen.put(Token::Draw);
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn assemble(&mut self, vertex: &TransformedVertex, watched: Option<Moment>) {
        let n = self.count;
        self.count += 1;
        // A fan's hub stays in place 0 while its rim takes turns in two others.
        let fan = self.primitive == Primitive::TriangleFan;
        let place = |n: usize| if fan && n > 0 { 1 + n % 2 } else { n % 4 };
        self.held[place(n)].load(vertex);
        let Held { past_view, past_guard, .. } = self.held[place(n)];
        self.detector.enter_for(1, watched, || Detected { past_view, past_guard });
        self.meter.note(event::CLIPPED_VERTEX, past_guard != 0);
        let Some((shape, corners)) = completed(self.primitive, n) else { return };
        self.shape = shape;
        self.corners = [place(corners[0]), place(corners[1]), place(corners[2])];
        self.sent = 0;
        self.assembled += 1;

        let [a, b, c] =
            [&self.held[self.corners[0]], &self.held[self.corners[1]], &self.held[self.corners[2]]];
        let unseen = a.past_view & b.past_view & c.past_view != 0 && !self.regs.disable.rejection();
        let planes =
            if self.regs.disable.clipping() { 0 } else { a.past_guard | b.past_guard | c.past_guard };
        if unseen || !(a.finite & b.finite & c.finite) {
            self.rejected += 1;
        } else if planes == 0 {
            self.state = State::SendWhole;
        } else {
            self.polygon.load(shape, [a, b, c].into_iter().map(|held| &held.vertex), planes);
            (0..6).for_each(|plane| self.cut[plane] += u64::from(planes >> plane & 1));
            self.state = State::Cut;
        }
    }

    fn cut(&mut self, watched: Option<Moment>) {
        let cutting = self.polygon.step(self.edge_clocks);
        self.datapath.enter_for(1, watched, || Cut { cutting });
        self.meter.note(event::CLIPPING, true);
        if self.polygon.planes == 0 {
            let enough = self.polygon.vertices().len() >= self.shape as usize;
            self.state = if enough { State::SendFan } else { State::Assemble };
        }
    }

    #[inline(always)]
    fn next_corner(&mut self, output: &Output) -> ScreenVertex {
        let mut unknown = None;
        let (vertex, on_screen, total) = if self.state == State::SendWhole {
            let held = &mut self.held[self.corners[self.sent % 3] % 4];
            (&held.vertex, &mut held.on_screen, self.shape as usize)
        } else {
            let (fan, triangle, corner) = (self.polygon.vertices(), self.sent / 3, self.sent % 3);
            let total = if self.shape == Shape::Triangle { 3 * (fan.len() - 2) } else { fan.len() };
            (&fan[if corner == 0 { 0 } else { triangle + corner }], &mut unknown, total)
        };
        self.sent += 1;
        if self.sent == total {
            self.state = State::Assemble;
        }
        let stages = match *on_screen {
            Some(stages) => stages,
            None => *on_screen.insert(viewport::to_screen(
                Longs::new(vertex.clip),
                &self.regs.scale,
                &self.regs.offset,
            )),
        };
        self.viewport.enter(output, || stages);
        ScreenVertex {
            shape: self.shape,
            position: singles(stages.screen),
            inverse_w: stages.inverse_w.single(),
            attributes: vertex.attributes,
        }
    }
}

impl Held {
    /// Takes a vertex through the clipping detector.
    #[inline(always)]
    fn load(&mut self, vertex: &TransformedVertex) {
        let clip = Longs::new(vertex.clip);
        let Floats([x, y, z, w]) = clip;
        let (past_near, past_far) = (u8::from(z < -w), u8::from(z > Long::ZERO));
        let planes = |sides: Lanes| concat([(signs(sides) as u8, 4), (past_far, 1), (past_near, 1)]);
        let Floats([left, right, ..]) = Floats([-w, w, w, w]) * GUARD_BAND;
        // Each coordinate is below its least, or above its greatest.
        let past_view = Floats([-w, x, -w, y]).is_above(Floats([x, w, y, w]));
        let past_guard = Floats([left, x, left, y]).is_above(Floats([x, right, y, right]));
        self.vertex = *vertex;
        self.past_view = planes(past_view);
        self.past_guard = planes(past_guard);
        self.finite = x.is_finite() & y.is_finite() & z.is_finite() & w.is_finite();
        self.on_screen = None;
    }
}

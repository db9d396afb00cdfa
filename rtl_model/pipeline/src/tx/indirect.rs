//! The indirect unit (US 6,707,458): sends a quad's indirect lookups ahead, holds its direct ones
//! until their offsets come back, and moves those by the offsets.

use arbitrary_int::traits::Integer;
use arbitrary_int::u3;
use gxsim_hdl::{Activity, Block, Fifo, Moment, Row, Rx, Staged, Tx, payload};
use gxsim_spec::bank;
use gxsim_spec::bp::{IndirectCommand, IndirectMatrix, IndirectOrder, IndirectScale};

use gxsim_spec::enums::BumpAlpha;
use gxsim_spec::transactions::Rgba;

use super::offset::{self, Components};
use super::request::{Purpose, Request};
use super::stages::Stages;
use crate::lanes::{Lanes, PerPixel, splat, two};
use crate::ras::coordinate::Lookup;
use crate::token::{Route, Token};

/// The most indirect lookups in flight. Their link has room for them all, so the filter never waits on it.
pub const OFFSET_CREDITS: usize = 32;

payload! {
    /// The unit's registers.
    pub struct Probes {
        /// Direct lookups and writes that are waiting.
        waiting: u8,
        /// Indirect lookups in flight.
        in_flight: u8,
        /// The texels of the quad at hand, for each indirect stage.
        offsets: [[Rgba; 4]; 4],
        /// Indirect stages whose texels have come back for the next quad.
        arrived: u3,
        /// The lookup that is moved in this clock.
        stages as "": Staged<offset::Stages>,
    }
}

bank! {
    pub(crate) struct Registers {
        stages: Stages,
        matrix: [IndirectMatrix; 9],
        scale: [IndirectScale; 2],
        order: IndirectOrder,
    }
}

#[derive(Clone, Copy, Default)]
struct Direct {
    command: IndirectCommand,
    textured: bool,
    map: u3,
}

/// The indirect unit.
#[derive(Clone, Default)]
pub struct IndirectUnit {
    pub(crate) regs: Registers,
    /// Each TEV stage's registers, decoded.
    direct: [Direct; 16],
    indirect_count: usize,
    waiting: Fifo<Token<Lookup>, 32>,
    /// Writes among those, which a later indirect lookup must not overtake.
    writes: usize,
    in_flight: usize,
    /// The next quad's offsets, as they come back.
    arriving: [[Rgba; 4]; 4],
    arrived: usize,
    offsets: [[Rgba; 4]; 4],
    previous: [Lanes; 2],
    pub(crate) row: Row<offset::Stages, 1>,
}

/// Its ports.
pub struct Ports<'a> {
    /// Lookups and writes.
    pub lookups: Rx<'a, Token<Lookup>, 8>,
    /// The texels of indirect lookups.
    pub offsets: Rx<'a, [Rgba; 4], OFFSET_CREDITS>,
    /// Requests and writes.
    pub requests: Tx<'a, Token<Request>>,
}

impl Block for IndirectUnit {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        if self.is_idle() && !io.lookups.valid() {
            return Activity::Starved;
        }
        let mut activity = Activity::Blocked;
        // An indirect lookup goes first, so that the clock in which a direct one joins the queue sends another.
        let yields = matches!(io.lookups.peek(), Some(Token::Data(lookup)) if lookup.indirect)
            && self.writes == 0
            && self.in_flight < OFFSET_CREDITS;
        if io.requests.ready()
            && !yields
            && let Some(&token) = self.waiting.front()
            && self.can_send(&token)
        {
            io.requests.put(self.send(&token, io.requests.watched()));
            self.writes -= usize::from(matches!(token, Token::Write(_)));
            self.waiting.pop();
            activity = Activity::Busy;
        }
        if self.in_flight > 0
            && self.arrived < self.indirect_count
            && let Some(texels) = io.offsets.take()
        {
            self.arriving[self.arrived] = texels;
            self.arrived += 1;
            self.in_flight -= 1;
        }
        match io.lookups.peek() {
            None => return activity,
            Some(Token::Data(lookup)) if lookup.indirect => {
                if !io.requests.ready() || self.writes > 0 || self.in_flight == OFFSET_CREDITS {
                    return activity;
                }
                io.requests.put(Token::Data(self.indirect(lookup)));
                self.in_flight += 1;
            }
            Some(token) if self.waiting.is_empty() && io.requests.ready() && self.can_send(token) => {
                io.requests.put(self.send(token, io.requests.watched()));
            }
            Some(_) if self.waiting.is_full() => return activity,
            Some(token) => {
                self.waiting.push(*token);
                self.writes += usize::from(matches!(token, Token::Write(_)));
                io.lookups.pop();
                return activity;
            }
        }
        io.lookups.pop();
        Activity::Busy
    }

    fn probes(&self, now: Moment) -> Probes {
        Probes {
            waiting: self.waiting.len() as u8,
            in_flight: self.in_flight as u8,
            offsets: self.offsets,
            arrived: u3::masked_new(self.arrived as u8),
            stages: self.row.at(now),
        }
    }

    #[inline(always)]
    fn is_idle(&self) -> bool {
        self.waiting.is_empty() && self.in_flight == 0
    }
}

impl IndirectUnit {
    #[inline(always)]
    fn can_send(&self, token: &Token<Lookup>) -> bool {
        self.arrived >= self.indirect_count || !matches!(token, Token::Data(lookup) if lookup.first)
    }

    #[inline(always)]
    fn send(&mut self, token: &Token<Lookup>, watched: Option<Moment>) -> Token<Request> {
        match token.route() {
            Route::Data(lookup) => Token::Data(self.direct(lookup, watched)),
            Route::Control(token) => {
                if let Token::Write(write) = token
                    && write.latch(&mut self.regs)
                {
                    self.decode();
                }
                token
            }
        }
    }

    #[cold]
    fn decode(&mut self) {
        let stages = &self.regs.stages;
        self.indirect_count = stages.indirect_count();
        self.direct = std::array::from_fn(|n| {
            let (order, half) = (stages.order[n / 2], n % 2);
            Direct {
                command: stages.command[n],
                textured: order.textured(half) && stages.mode.texgens() > 0,
                map: u3::masked_new(if order.textured(half) { order.map(half) } else { 0 }),
            }
        });
    }

    #[inline(always)]
    fn indirect(&self, lookup: &Lookup) -> Request {
        let stage = usize::from(lookup.stage.value()) % 4;
        let scale = self.regs.scale[stage / 2];
        let scaled = [lookup.s.lanes() >> scale.s(stage % 2), lookup.t.lanes() >> scale.t(stage % 2)];
        let purpose = Purpose { indirect: true, stage: lookup.stage, bump_alpha: [0; 4] };
        let map = u3::masked_new(self.regs.order.map(stage));
        Request::new(purpose, self.regs.stages.mode.texgens() > 0, map, scaled.map(PerPixel::new), scaled)
    }

    #[inline(always)]
    fn direct(&mut self, lookup: &Lookup, watched: Option<Moment>) -> Request {
        if self.arrived > 0 && lookup.first {
            self.arrived = 0;
            self.offsets = self.arriving;
        }
        let Direct { command, textured, map } = self.direct[usize::from(lookup.stage.value()) % 16];
        let regular = [lookup.s.lanes(), lookup.t.lanes()];
        let mut purpose = Purpose { indirect: false, stage: lookup.stage, bump_alpha: [0; 4] };
        let (mut coordinates, mut lod_from) = ([lookup.s, lookup.t], regular);
        if command.0 == 0 {
            self.previous = regular;
        } else {
            std::hint::cold_path();
            let previous = if lookup.first { [splat(0); 2] } else { self.previous };
            (self.previous, purpose.bump_alpha) = self.apply(command, regular, previous, watched);
            coordinates = two!(|axis| PerPixel::masked_new(self.previous[axis]));
            lod_from = if command.unmodified_lod() { regular } else { self.previous };
        }
        Request::new(purpose, textured, map, coordinates, lod_from)
    }

    fn apply(
        &mut self,
        command: IndirectCommand,
        regular: [Lanes; 2],
        previous: [Lanes; 2],
        watched: Option<Moment>,
    ) -> ([Lanes; 2], [u8; 4]) {
        let source = command.source() as usize;
        let sampled = source < self.indirect_count;
        // A stage that names an indirect stage past the count is wrapped, but not moved.
        let command = if sampled { command } else { command.with_matrix(0).with_bump_alpha(BumpAlpha::Off) };
        let components = Components::new(command, self.offsets[source]);
        let moves = two!(|axis| components.moved(&self.regs.matrix, axis, regular[axis], previous[axis]));
        self.row.enter_for(1, watched, || components.stages(&moves));
        (two!(|axis| moves[axis].moved), components.bump_alpha())
    }
}

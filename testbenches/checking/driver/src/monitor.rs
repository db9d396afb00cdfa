//! Monitors: they turn the clocked model's nets into transactions, and check the RAMs' pins.

use gxsim_hdl::Cycle;
use gxsim_pipeline::efb::{ChannelPins, Pins};
use gxsim_pipeline::mem::Store;
use gxsim_pipeline::token::{Packet, Token};
use gxsim_pipeline::{BlockId, Gx};
use gxsim_spec::Observer;
use gxsim_spec::transactions::{Command, CommandKind, EfbWrite};

use crate::TmemMonitor;

/// A breach of the frame buffer's protocol, or of TMEM's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{scope}, clock {clock}: {what} on the {buffer} RAMs")]
pub struct Violation {
    /// Where the pins are.
    pub scope: &'static str,
    /// When.
    pub clock: Cycle,
    /// "depth" or "colour", or TMEM's "lower" or "upper".
    pub buffer: &'static str,
    /// What happened.
    pub what: &'static str,
}

/// Says what is wrong with one clock of a pair of RAMs' pins, if anything is.
#[inline(always)]
pub fn check_pins(Pins { a, b, .. }: &Pins) -> Result<(), &'static str> {
    let both = |pins: &ChannelPins| !pins.reb & !pins.web;
    // Seven bits of row are always in range.
    let outside = |pins: &ChannelPins| {
        !(pins.reb & pins.web) & ((pins.addr.value() & 15 >= 10) | (pins.addr.value() >> 11 >= 33))
    };
    if both(a) | both(b) {
        Err("a channel reads and writes at once")
    } else if outside(a) | outside(b) {
        Err("a column or bank is out of range")
    } else if !a.web & !b.web {
        // They share the write bus, and no two of a quad's or a clear's words go out as one.
        Err("A and B write together")
    } else {
        Ok(())
    }
}

/// An opcode that the parser does not know, at which it stops for good.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownOpcode {
    /// The byte.
    pub opcode: u32,
    /// The FIFO's bytes before it, or before the call that it is inside.
    pub offset: u64,
}

/// Watches either model's parser for an [`UnknownOpcode`].
#[derive(Clone, Copy, Default)]
pub struct OpcodeMonitor(pub Option<UnknownOpcode>);

impl Observer for OpcodeMonitor {
    #[inline(always)]
    fn command(&mut self, offset: u64, command: &Command) {
        if command.kind == CommandKind::Unknown {
            self.0 = Some(UnknownOpcode { opcode: command.address, offset });
        }
    }
}

#[derive(Default)]
pub struct Monitors {
    /// The depth and colour pins that the next clock will see write a drawn quad.
    drawing: [bool; 2],
    pub pins: bool,
    pub tmem: Option<TmemMonitor>,
    pub opcodes: OpcodeMonitor,
}

impl Monitors {
    /// Reads the clock `now`, which has just run. Data is read where its consumer takes it.
    #[inline(always)]
    pub fn watch(&mut self, gx: &Gx, now: Cycle, observer: &mut impl Observer) -> Result<(), Violation> {
        let nets = &gx.nets;
        match nets.parsed.sent(now) {
            Some(Packet::Command(command)) => {
                let offset = gx.blocks.parser.offset();
                self.opcodes.command(offset, command);
                observer.command(offset, command);
            }
            Some(Packet::Data(attribute)) if attribute.indexed => {
                observer.array_read(attribute.address.value(), attribute.bytes.value().into());
            }
            _ => {}
        }
        if let Some(Packet::Data(vertex)) = nets.vertices.taken(now) {
            observer.fetched(vertex);
        }
        match nets.lit.taken(now) {
            Some(Packet::Data(vertex)) => observer.transformed(vertex),
            Some(Packet::Command(command)) if command.kind == CommandKind::Draw => {
                observer.transforming_draw()
            }
            _ => {}
        }
        if let Some(Token::Data(vertex)) = nets.screen.taken(now) {
            observer.screen(vertex);
        }
        if let Some(Token::Data(quad)) = nets.covered.taken(now) {
            observer.covered(quad);
        }
        if let Some(texels) = nets.texels.taken(now) {
            observer.texels(texels);
        }
        if let Some(Token::Data(quad)) = nets.shaded.taken(now) {
            observer.shaded(quad);
        }
        if let Some(Store::Line(write)) = nets.stores.taken(now) {
            observer.memory_write(write);
        }
        if nets.flushed.sent(now).is_some() {
            observer.copy_done(&gx.blocks.dram.memory);
        }

        if self.pins && gx.ticked([BlockId::z, BlockId::blend, BlockId::efb]) {
            self.watch_pins(gx, now, observer)?;
            self.drawing = [gx.blocks.z.is_drawing(), gx.blocks.blend.is_drawing()];
        }
        if let Some(tmem) = &mut self.tmem
            && gx.ticked([BlockId::filter])
        {
            let breach = |(buffer, what)| Violation { scope: "gx.tx.filter.tmem", clock: now, buffer, what };
            tmem.check(&gx.blocks.filter.pins(), nets.tmem_accesses.taken(now)).map_err(breach)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn watch_pins(&self, gx: &Gx, now: Cycle, observer: &mut impl Observer) -> Result<(), Violation> {
        let nets = &gx.nets;
        let (depth, colour) = (nets.z.rx(now), nets.c.rx(now));
        check_pins(depth).map_err(|what| Violation { scope: "gx.efb", clock: now, buffer: "depth", what })?;
        check_pins(colour).map_err(|what| Violation {
            scope: "gx.efb",
            clock: now,
            buffer: "colour",
            what,
        })?;
        if self.drawing[0]
            && let Some(write) = written(depth)
        {
            observer.depth_write(&write);
        }
        if self.drawing[1]
            && let Some(write) = written(colour)
        {
            observer.colour_write(&write);
        }
        Ok(())
    }
}

#[inline(always)]
fn written(pins: &Pins) -> Option<EfbWrite> {
    let channel = if pins.a.web { &pins.b } else { &pins.a };
    (!channel.web).then_some(EfbWrite { channel_b: pins.a.web, address: channel.addr, word: pins.dout })
}

//! The `tracing` log of `-v` and `RUST_LOG`: a span for each frame and draw, and each block's events.
//!
//! The blocks themselves log nothing. Their events are read off their links after each clock.

use std::collections::VecDeque;
use std::fmt::{Arguments, Write};

use gxsim_analysis::taps::{Mark, TAPS, tap_of};
use gxsim_driver::{FrameEnd, Instrument, Start, Wake};
use gxsim_files::{Error, Place, error};
use gxsim_hdl::{Cycle, Direction, Field, Netlist, Radix, Sample};
use gxsim_pipeline::{BlockId, Gx};
use gxsim_spec::transactions::{Command, CommandKind};
use tracing::{Level, Span, debug, enabled, info, info_span, trace};
use tracing_subscriber::EnvFilter;

use crate::cli::exit::Outcome;

/// A target must be a constant, so each block has call sites of its own.
macro_rules! targets {
    ($($path:literal)+) => {
        const TARGETS: &[&str] = &[$($path),+];

        fn most_detail(block: usize) -> Option<Level> {
            match Gx::BLOCKS[block].path {
                $($path if enabled!(target: concat!("gx.", $path), Level::TRACE) => Some(Level::TRACE),
                $path if enabled!(target: concat!("gx.", $path), Level::DEBUG) => Some(Level::DEBUG),)+
                _ => None,
            }
        }

        fn emit(block: usize, level: Level, clock: Option<Cycle>, message: Arguments) {
            match Gx::BLOCKS[block].path {
                $($path if level == Level::TRACE => trace!(target: concat!("gx.", $path), clock, "{message}"),
                $path => debug!(target: concat!("gx.", $path), clock, "{message}"),)+
                _ => {}
            }
        }
    };
}

targets! {
    "pi" "mem.arbiter" "mem.dram" "cp.fifo" "cp.call" "cp.parser" "vcache" "cp.format" "xf.transform"
    "xf.light" "xf.clip" "su" "ras.edge" "ras.coordinate" "ras.colour" "tx.indirect" "tx.address" "tx.filter"
    "tev.combiner" "tev.zblend" "tev.alpha" "tev.fog" "pe.z" "pe.blend" "pe.control" "efb" "copy.read"
    "copy.filter" "copy.tile" "vi" "perf"
}
const _: () = assert!(TARGETS.len() == Gx::BLOCKS.len(), "every block needs a target");

/// A net whose transfers are logged.
struct Output {
    block: usize,
    net: usize,
    fields: Vec<Field>,
    samples: Vec<Sample>,
    /// A wire is logged when it differs from these.
    earlier: Vec<Sample>,
}

pub struct Log {
    outputs: Vec<Output>,
    /// The clock under way. The golden model has none.
    clock: Option<Cycle>,
    frame: Span,
    /// The draws in the pipe, and the number of the oldest.
    draws: VecDeque<Span>,
    oldest: u64,
    /// The number of the next draw to cross each tap.
    next: [u64; TAPS.len()],
}

impl Log {
    /// Sets up the subscriber. There is no log unless the flags or the environment ask for one.
    pub fn install(verbose: u8) -> Outcome<Option<Self>> {
        let asked = std::env::var("RUST_LOG").ok().filter(|text| !text.trim().is_empty());
        let filter = match (asked, verbose) {
            (Some(text), _) => text,
            (None, 0) => return Ok(None),
            (None, 1) => "debug".to_owned(),
            (None, _) => "trace".to_owned(),
        };
        // The spans are this crate's, and are wanted with whichever block is picked.
        let filter = EnvFilter::try_new(format!("gxsim=info,{filter}"));
        let filter = filter.map_err(|cause| error!("RUST_LOG: {cause}"))?;
        let subscriber = tracing_subscriber::fmt().with_writer(std::io::stderr).log_internal_errors(false);
        subscriber.with_env_filter(filter).without_time().try_init().map_err(Error::new)?;
        let wanted = verbose > 0 || (0..Gx::BLOCKS.len()).any(|block| most_detail(block).is_some());
        let (outputs, draws) = Default::default();
        Ok(wanted.then(|| Self { outputs, clock: None, frame: Span::none(), draws, oldest: 0, next: [0; _] }))
    }

    fn begin_frame(&mut self, number: usize) {
        self.frame = info_span!("frame", number);
    }

    /// Logs it in the span of the draw that the block is working on. Memory and copies have none.
    fn event(&self, block: usize, level: Level, message: Arguments) {
        let draws = BlockId::parser as usize..=BlockId::blend as usize;
        let place = self.next[tap_of(block)].checked_sub(self.oldest + 1).filter(|_| draws.contains(&block));
        let span = place.and_then(|place| self.draws.get(place as usize)).unwrap_or(&self.frame);
        span.in_scope(|| emit(block, level, self.clock, message));
    }
}

impl Instrument for Log {
    fn start(&mut self, Start { frame, draw, .. }: Start, gx: Option<&Gx>) {
        self.begin_frame(frame);
        (self.clock, self.oldest, self.next) = (gx.map(|_| 0), draw, [draw; _]);
        let Some(gx) = gx else { return };
        for block in (0..Gx::BLOCKS.len()).filter(|&block| most_detail(block) == Some(Level::TRACE)) {
            for port in Gx::BLOCKS[block].ports.iter().filter(|port| port.direction == Direction::Out) {
                let fields = gx.net(port.net).fields();
                let (samples, earlier) = (vec![None; fields.len()], Vec::new());
                self.outputs.push(Output { block, net: port.net, fields, samples, earlier });
            }
        }
    }

    fn command(&mut self, place: Place, &Command { kind, address, value }: &Command) -> bool {
        let parser = BlockId::parser as usize;
        if kind == CommandKind::Draw {
            self.draws.push_back(info_span!(parent: &self.frame, "draw", number = self.next[0]));
            self.next[0] += 1;
        }
        let span = self.draws.back().filter(|_| kind == CommandKind::Draw).unwrap_or(&self.frame);
        let message = format_args!("{place}{kind:?} {address:#x} {value:#x}");
        span.in_scope(|| emit(parser, Level::DEBUG, self.clock, message));
        if self.clock.is_none() {
            self.draws.clear();
        }
        true
    }

    fn after_clock(&mut self, gx: &Gx) -> Result<Wake, Error> {
        let now = gx.now() - 1;
        for (index, tap) in TAPS.iter().enumerate().skip(1) {
            if (tap.read)(gx, now) == Some(Mark::Draw) {
                self.next[index] += 1;
                self.event(tap.block as usize, Level::DEBUG, format_args!("the draw arrives"));
            }
        }
        let reads = [
            (BlockId::vcache, gx.nets.vertex_read.sent(now)),
            (BlockId::address, gx.nets.texture_read.sent(now)),
        ];
        for (block, read) in reads.into_iter().filter_map(|(block, read)| Some((block, read?))) {
            self.event(block as usize, Level::DEBUG, format_args!("fetches the line at {:#x}", read.address));
        }
        if gx.nets.flushed.sent(now).is_some() {
            self.event(BlockId::copy_tile as usize, Level::DEBUG, format_args!("the copy is in memory"));
        }
        for output in 0..self.outputs.len() {
            if let Some(text) = self.outputs[output].transfer(gx, now) {
                self.event(self.outputs[output].block, Level::TRACE, format_args!("{text}"));
            }
        }
        while self.oldest + 1 < self.next[TAPS.len() - 1] {
            self.draws.pop_front();
            self.oldest += 1;
        }
        self.clock = Some(now + 1);
        Ok(Wake::Next)
    }

    fn frame_done(&mut self, frame: FrameEnd, _: Option<&Gx>) -> Result<(), Error> {
        self.frame.in_scope(|| info!(clock = self.clock, "done"));
        self.begin_frame(frame.number + 1);
        Ok(())
    }
}

impl Output {
    fn transfer(&mut self, gx: &Gx, now: Cycle) -> Option<String> {
        let (net, link) = (gx.net(self.net), gx.net(self.net).handshake(now));
        if link.is_some_and(|link| !link.ready) {
            return None;
        }
        net.sample(now, &mut self.samples);
        if link.is_none() && self.samples == self.earlier {
            return None;
        }
        self.earlier.clone_from(&self.samples);
        let mut text = Gx::NETS[self.net].path.to_owned();
        for (field, bits) in self.fields.iter().zip(&self.samples).filter_map(|(f, bits)| Some((f, (*bits)?)))
        {
            let name = if field.name.is_empty() { "value" } else { &field.name };
            _ = write!(text, " {name}={}", spell(field, bits));
        }
        Some(text)
    }
}

fn spell(field: &Field, bits: u128) -> String {
    let unused = 128 - field.width;
    match field.radix {
        Radix::Hex => format!("{bits:#0digits$x}", digits = 2 + field.width.div_ceil(4) as usize),
        Radix::Unsigned => bits.to_string(),
        Radix::Signed => (bits.cast_signed() << unused >> unused).to_string(),
        Radix::Float if field.width == 32 => format!("{:?}", f32::from_bits(bits as u32)),
        Radix::Float => format!("{:?}", f64::from_bits(bits as u64)),
        Radix::Labels(_, labels) => {
            let label = labels.iter().find(|label| u128::from(label.0) == bits);
            label.map_or(bits.to_string(), |label| label.1.to_owned())
        }
    }
}

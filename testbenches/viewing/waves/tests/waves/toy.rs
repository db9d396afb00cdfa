//! A counter that feeds a slower consumer.
//!
//! The source puts item `n` as soon as there is room. The sink takes one in each clock that is a
//! multiple of its period, and shows the item's index on its pins from the next clock.

use std::ops::Range;
use std::path::Path;

use arbitrary_int::u10;
use gxsim_hdl::{Activity, Block, Link, Moment, Netlist, Out, Rx, Tx, Wire, enumeration, netlist, payload};
use gxsim_waves::{Catalogue, Recording, TraceOptions, TraceSummary, Tracer};

enumeration! {
    /// An item's index modulo three.
    pub enum Kind: 2 { #[default] Point = 0, Line = 1, TriangleFan = 2 }
}

payload! {
    /// What the source makes.
    pub struct Item {
        /// Counts from zero.
        index: u10,
        /// What it is.
        kind: Kind,
        /// Half the index.
        half: f32,
        /// The index, negated.
        minus: i32,
        /// The index in the top byte, and one.
        wide: u128,
    }

    /// The sink's outputs.
    pub struct Pins {
        /// The last index taken.
        a_addr: u10,
        /// Whether it was odd.
        a_odd: bool,
    }

    /// The source's registers.
    pub struct SourceProbes {
        /// The items put so far.
        count: u32,
    }

    /// The sink's registers.
    pub struct SinkProbes {
        /// The index taken in this clock.
        took: Option<u10>,
    }
}

#[derive(Clone, Default)]
pub struct Source(SourceProbes);

pub struct SourcePorts<'a> {
    pub items: Tx<'a, Item, 8>,
}

impl Block for Source {
    type Ports<'a> = SourcePorts<'a>;
    type Probes = SourceProbes;

    fn tick(&mut self, mut io: SourcePorts) -> Activity {
        if !io.items.ready() {
            return Activity::Blocked;
        }
        let n = self.0.count;
        io.items.put(Item {
            index: u10::new((n % 1024) as u16),
            kind: [Kind::Point, Kind::Line, Kind::TriangleFan][n as usize % 3],
            half: n as f32 / 2.0,
            minus: -(n as i32),
            wide: u128::from(n) << 120 | 1,
        });
        self.0.count += 1;
        Activity::Busy
    }

    fn probes(&self, _: Moment) -> SourceProbes {
        self.0
    }

    fn is_idle(&self) -> bool {
        true
    }
}

#[derive(Clone)]
pub struct Sink {
    period: u64,
    clock: u64,
    took: Option<u10>,
}

pub struct SinkPorts<'a> {
    items: Rx<'a, Item, 8>,
    pins: Out<'a, Pins>,
}

impl Block for Sink {
    type Ports<'a> = SinkPorts<'a>;
    type Probes = SinkProbes;

    fn tick(&mut self, mut io: SinkPorts) -> Activity {
        self.took = self.clock.is_multiple_of(self.period).then(|| Some(io.items.take()?.index)).flatten();
        self.clock += 1;
        if let Some(index) = self.took {
            io.pins.set(Pins { a_addr: index, a_odd: index.value() % 2 == 1 });
        }
        Activity::busy_if(self.took.is_some())
    }

    fn probes(&self, _: Moment) -> SinkProbes {
        SinkProbes { took: self.took }
    }

    fn is_idle(&self) -> bool {
        true
    }
}

netlist! {
    /// The design.
    pub struct Toy(latency: u32, period: u64);
    nets {
        /// Items on their way.
        items "front.source.item": Link<Item, 8> = Link::pipe(latency);
        /// The sink's pins.
        pins "sink.z": Wire<Pins>;
    }
    blocks {
        /// Counts.
        source "front.source": Source => { items: tx items }
        /// Consumes.
        sink "sink": Sink = Sink { period, clock: 0, took: None } => { items: rx items, pins: tx pins }
    }
}

impl Toy {
    pub fn tick(&mut self) {
        self.tick_all();
    }

    /// Runs to the end of `clocks` and samples those.
    pub fn trace(&mut self, tracer: &mut Tracer, clocks: Range<u64>) {
        while self.now() < clocks.end {
            self.tick();
            if self.now() > clocks.start {
                tracer.sample(self).unwrap();
            }
        }
    }

    pub fn trace_to(&mut self, path: &Path, clocks: Range<u64>, options: TraceOptions) -> TraceSummary {
        let mut tracer = Tracer::create(path, &Catalogue::of(self).select_all(), options).unwrap();
        self.trace(&mut tracer, clocks);
        tracer.finish().unwrap()
    }

    /// Records whatever `run` samples.
    pub fn record(&mut self, globs: &[&str], run: impl FnOnce(&mut Self, &mut Tracer)) -> Recording {
        let mut text = Vec::new();
        let selection = Catalogue::of(self).select(globs).unwrap();
        let mut tracer = Tracer::to_writer(&mut text, &selection, TraceOptions::default()).unwrap();
        run(self, &mut tracer);
        tracer.finish().unwrap();
        Recording::parse(text.as_slice()).unwrap()
    }
}

//! What the testbenches share. [`run`] plays a scene on both models under the scoreboard and the
//! frame buffer's protocol monitor. [`Chip`] is for tests in which the CPU takes part.

mod chip;
mod log;
mod scenes;
mod stages;
mod trace;

pub use chip::{Chip, colour_at, depth_at};
pub use gxsim_audit::Kind;
use gxsim_audit::{Auditor, Warning};
pub use gxsim_calls::*;
use gxsim_driver::{Bench, Failure, Hook, Replay, Script, Threads, Verdict, check};
pub use gxsim_hdl::{Block, Cycle, Netlist};
use gxsim_pipeline::Counters;
pub use gxsim_pipeline::Gx;
pub use gxsim_programs::{Program, Stream};
pub use gxsim_spec::enums::*;
pub use gxsim_spec::{Register, Timing, mmio};
use gxsim_waves::Recording;
pub use log::{Each, Log, gaps};
pub use scenes::*;
pub use stages::{Waves, below, float, signed};
pub use trace::{Trace, save_picture};

/// Whatever a test may have built.
pub trait Stimulus {
    fn program(self) -> Program;
}

impl Stimulus for Builder {
    #[track_caller]
    fn program(self) -> Program {
        self.finish().unwrap().into_program()
    }
}

impl Stimulus for Stream {
    fn program(self) -> Program {
        self.into_program()
    }
}

impl Stimulus for &Program {
    fn program(self) -> Program {
        self.clone()
    }
}

/// A finished run in which the models agreed.
pub struct Run {
    pub bench: Bench,
    pub log: Log,
    pub verdict: Verdict,
    pub warnings: Vec<Warning>,
    pub update_clocks: Cycle,
}

pub fn try_run(scene: impl Stimulus, timing: &Timing, hook: &mut dyn Hook) -> Result<Run, Failure> {
    play(&Script::new(scene.program()), timing, hook)
}

fn play(script: &Script, timing: &Timing, hook: &mut dyn Hook) -> Result<Run, Failure> {
    let mut replay = Replay::new(script, timing);
    let (mut log, mut auditor) = (Log::default(), auditor(&script.program));
    let mut hooks = ((&mut log, &mut auditor), (Trace::on_request(), hook));
    let verdict = check(&mut replay, &mut hooks, Threads::One)?;
    let warnings = auditor.warnings().to_vec();
    Ok(Run { bench: replay.bench, log, verdict, warnings, update_clocks: replay.update_clocks })
}

pub fn auditor(program: &Program) -> Auditor {
    let mut auditor = Auditor::new(program.console, program.memory_bytes);
    auditor.mute(true);
    auditor
}

/// A hazard ends the comparison, so here it fails the test.
#[track_caller]
pub fn run_with(scene: impl Stimulus, timing: &Timing, hook: &mut dyn Hook) -> Run {
    let run = try_run(scene, timing, hook).unwrap_or_else(|failure| panic!("{failure}"));
    assert_eq!(run.verdict.hazard, None);
    run
}

#[track_caller]
pub fn run(scene: impl Stimulus) -> Run {
    run_with(scene, &Timing::DEFAULT, &mut ())
}

/// Runs a scene that starts from [`Builder::pixel_exact`].
#[track_caller]
pub fn draw(scene: impl FnOnce(&mut Builder)) -> Run {
    let mut gx = Builder::pixel_exact();
    scene(&mut gx);
    run(gx)
}

/// Writes these signals as a VCD, and parses that.
#[track_caller]
pub fn record(scene: impl Stimulus, signals: &str) -> (Run, Recording) {
    let mut text = Vec::new();
    let run = run_with(scene, &Timing::DEFAULT, &mut Trace::to(&mut text, signals));
    (run, Recording::parse(&text[..]).unwrap())
}

impl Run {
    pub fn cycles(&self) -> Cycle {
        self.bench.gx.now()
    }

    pub fn counters(&self) -> Counters {
        self.bench.gx.counters()
    }

    /// One frame's clocks and events.
    pub fn frame(&self, frame: usize) -> (Cycle, Counters) {
        let (start, end) = (self.log.frames[frame], self.log.frames[frame + 1]);
        (end.0 - start.0, end.1.since(&start.1))
    }

    /// An RGB8 pixel, straight from the RAMs.
    pub fn pixel(&self, x: u32, y: u32) -> [u8; 3] {
        pixel(&self.bench, x, y)
    }

    pub fn depth(&self, x: u32, y: u32) -> u32 {
        lane(&self.bench, 0, x, y)
    }

    /// The pixels of an area that are not black, row by row.
    pub fn drawn(&self, area: Rect) -> Vec<(u32, u32)> {
        pixels(area).filter(|&(x, y)| self.pixel(x, y) != [0; 3]).collect()
    }

    /// The colour and alpha that the TEV last gave.
    pub fn shade(&self) -> Rgba {
        self.log.shaded.last().expect("nothing was shaded").colour[0].channels()
    }

    pub fn memory(&self, address: u32, bytes: usize) -> &[u8] {
        self.bench.memory().get(address, bytes).unwrap()
    }

    #[track_caller]
    pub fn assert_warned(&self, wanted: fn(Kind) -> bool) {
        let found = self.warnings.iter().filter(|warning| wanted(warning.kind));
        assert_eq!(found.count(), 1, "{:#?}", self.warnings);
    }
}

/// Which of the channels, which word and which lane hold a pixel.
pub fn place(x: u32, y: u32) -> [usize; 3] {
    [(x / 2 + y / 2) % 2, 160 * (y / 2) + x / 4, x % 2 + 2 * (y % 2)].map(|n| n as usize)
}

fn lane(bench: &Bench, first_ram: usize, x: u32, y: u32) -> u32 {
    let [channel, word, lane] = place(x, y);
    bench.gx.blocks.efb.contents()[first_ram + channel][word][lane]
}

pub fn pixel(bench: &Bench, x: u32, y: u32) -> [u8; 3] {
    let [_, rgb @ ..] = lane(bench, 2, x, y).to_be_bytes();
    rgb
}

/// A texel of an RGBA8 texture in memory.
pub fn texel(bench: &Bench, texture: &Texture, x: u32, y: u32) -> Rgba {
    let tile = y / 4 * texture.size()[0].div_ceil(4) + x / 4;
    let at = texture.address() + 64 * tile + 8 * (y % 4) + 2 * (x % 4);
    [1, 32, 33, 0].map(|offset| bench.memory().byte(at + offset))
}

pub fn pixels(area: Rect) -> impl Iterator<Item = (u32, u32)> {
    (area.y..area.y + area.height).flat_map(move |y| (area.x..area.x + area.width).map(move |x| (x, y)))
}

#[track_caller]
pub fn assert_near(actual: impl Into<f64>, expected: f64, tolerance: f64, what: impl std::fmt::Debug) {
    let actual = actual.into();
    assert!((actual - expected).abs() <= tolerance, "{what:?}: {actual}, not {expected} ± {tolerance}");
}

/// A published rate is the best case: filling the pipe and the ends of rows may add a tenth.
#[track_caller]
pub fn assert_rate(actual: f64, published: f64) {
    assert!((0.99 * published..=1.1 * published).contains(&actual), "{actual} clocks, not {published}");
}

/// The clocks for each quad of a rectangle that is drawn for the second time, with the caches warm.
pub fn clocks_per_quad(set_up: impl FnOnce(&mut Builder)) -> f64 {
    let run = draw(|gx| {
        set_up(gx);
        gx.rectangle(WIDE, WHITE).end_frame().rectangle(WIDE, WHITE);
    });
    let (clocks, counters) = run.frame(1);
    clocks as f64 / counters.quads as f64
}

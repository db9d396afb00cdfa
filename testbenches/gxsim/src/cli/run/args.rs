//! The options of `gxsim run`, and what they may not be combined with.

use std::ops::Range;
use std::path::PathBuf;

use gxsim_driver::Mode;
use gxsim_files::{Error, error};
use gxsim_instruments::{PictureKind, TraceRequest, TraceStart};
use gxsim_waves::{DEFAULT_LIMIT, parse_limit};

use crate::cli::exit::Outcome;
use crate::cli::values::{frames, number, positive, word};

const EXAMPLES: &str = "\
Examples:
  gxsim run demo:cube --check --out pictures
  gxsim run game.dff --frames 2..3 --stats stats.json
  gxsim run game.dff --trace efb.vcd --signals 'gx.efb.*' --from 50000 --cycles 500
  gxsim run game.dff --trace why.fst --trigger 'draw 12 then pixel 320,240' --before 50
  gxsim run stream.bin --load-mem 0x200000:texture.bin --dump-mem 0x300000:0x96000:xfb.bin";

/// Run a FIFO log, a command stream or a demo
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A .dff log (also in a .zip or .gz), a .gxs text stream, a raw .bin stream, demo:NAME, suite:NAME or probe:NAME
    pub input: PathBuf,
    /// The model to run
    #[arg(long, value_enum, default_value_t = Model::Rtl, ignore_case = true)]
    pub model: Model,
    /// Run both models and compare every transaction
    #[arg(long)]
    pub check: bool,
    /// Count, trace and write only frames A to B-1; also A.., ..B, A..=B or A
    #[arg(long, value_name = "A..B", value_parser = frames)]
    pub frames: Option<Range<usize>>,
    /// Put a file in main memory before the run; may repeat
    #[arg(long, value_name = "ADDR:FILE", value_parser = load)]
    pub load_mem: Vec<Load>,
    /// Override assumed latencies and depths; see `gxsim timing`
    #[arg(long, value_name = "FILE")]
    pub timing: Option<PathBuf>,
    /// Give up after so many clocks, with exit status 2
    #[arg(long, value_name = "N", value_parser = crate::cli::values::number)]
    pub max_cycles: Option<u64>,
    /// Log frames, draws and each block's events; twice, every transfer. RUST_LOG=gx.BLOCK picks a block
    #[arg(short, long, action = clap::ArgAction::Count)]
    pub verbose: u8,
    /// For gxsim's own tests: flip the low bit of a payload's field once, at this clock or the next chance
    #[arg(long, value_name = "SIGNAL@CYCLE", hide = true)]
    pub flip_bit: Option<String>,

    /// Write each display copy as DIR/frame-NNNN.png
    #[arg(long, value_name = "DIR", help_heading = "Results")]
    pub out: Option<PathBuf>,
    /// More pictures for --out, with commas between
    #[arg(long, value_name = "KINDS", value_delimiter = ',', ignore_case = true)]
    #[arg(requires = "out", help_heading = "Results")]
    pub pictures: Vec<Extra>,
    /// Write main memory to a file after the run; may repeat
    #[arg(long, value_name = "ADDR:LEN:FILE", value_parser = dump, help_heading = "Results")]
    pub dump_mem: Vec<Dump>,
    /// Write the statistics of the run and of each frame as JSON
    #[arg(long, value_name = "FILE", help_heading = "Results")]
    pub stats: Option<PathBuf>,
    /// Add each draw and copy to --stats, and the longest to the summary
    #[arg(long, help_heading = "Results")]
    pub per_draw: bool,
    /// Write frames, draws and stalls as JSON that Perfetto opens
    #[arg(long, value_name = "FILE", help_heading = "Results")]
    pub timeline: Option<PathBuf>,

    #[command(flatten)]
    pub waveform: Waveform,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Waveform")]
pub struct Waveform {
    /// Write a .vcd or .fst waveform, with a GTKWave layout beside it
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,
    /// Trace only these signals; may repeat; see `gxsim signals`
    #[arg(long, value_name = "GLOB", requires = "trace")]
    pub signals: Vec<String>,
    /// The first clock to trace
    #[arg(long, value_name = "CYCLE", value_parser = number, requires = "trace")]
    pub from: Option<u64>,
    /// Start at an event: 'draw N', 'frame N', 'pixel X,Y', 'write REGISTER', 'SIGNAL == VALUE' or
    /// 'mismatch'. 'A then B' waits for one after the other
    #[arg(long, value_name = "EXPR", requires = "trace", conflicts_with = "from")]
    pub trigger: Option<String>,
    /// Start this many clocks before the trigger [default: 0, or 200 for a mismatch]
    #[arg(long, value_name = "N", value_parser = number, requires = "trigger", conflicts_with = "from")]
    pub before: Option<u64>,
    /// How many clocks to trace [default: to the end, or to 1000 after a trigger]
    #[arg(long, value_name = "N", value_parser = positive, requires = "trace")]
    pub cycles: Option<u64>,
    /// End the trace at this size, such as 500M, or `none` [default: 1G]
    #[arg(long, value_name = "SIZE", requires = "trace")]
    pub trace_limit: Option<String>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Model {
    /// The clocked pipeline
    Rtl,
    /// The untimed reference
    Golden,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Extra {
    /// The depth buffer at each display copy, as depth-NNNN.png
    Depth,
    /// Each texture copy, as texture-NNNN.png
    Textures,
    /// The clocks spent on each pixel of each display copy, as clocks-NNNN.png
    Clocks,
}

#[derive(Clone)]
pub struct Load {
    pub address: u32,
    pub path: PathBuf,
}

#[derive(Clone)]
pub struct Dump {
    pub address: u32,
    pub length: u32,
    pub path: PathBuf,
}

impl Waveform {
    pub fn request(&self) -> Outcome<Option<TraceRequest>> {
        let Some(path) = self.trace.clone() else { return Ok(None) };
        let start = match self.trigger.clone() {
            Some(text) => TraceStart::Trigger { text, before: self.before },
            None => TraceStart::Clock(self.from.unwrap_or(0)),
        };
        let limit = self.trace_limit.as_deref().map_or(Ok(Some(DEFAULT_LIMIT)), parse_limit)?;
        Ok(Some(TraceRequest { path, signals: self.signals.clone(), start, cycles: self.cycles, limit }))
    }
}

impl Args {
    pub fn mode(&self) -> Mode {
        match (self.model, self.check) {
            (Model::Golden, _) => Mode::Golden,
            (Model::Rtl, false) => Mode::Clocked,
            (Model::Rtl, true) => Mode::Checked,
        }
    }

    /// What `--out` gets.
    pub fn picture_kinds(&self) -> impl Iterator<Item = PictureKind> {
        let extras = self.pictures.iter().map(|extra| match extra {
            Extra::Depth => PictureKind::Depth,
            Extra::Textures => PictureKind::Texture,
            Extra::Clocks => PictureKind::Clocks,
        });
        extras.chain([PictureKind::Frame])
    }

    /// Refuses what means nothing for the model.
    pub fn check_model(&self) -> Outcome {
        let clocked = [
            ("--check", self.check),
            ("--timing", self.timing.is_some()),
            ("--max-cycles", self.max_cycles.is_some()),
            ("--stats", self.stats.is_some()),
            ("--per-draw", self.per_draw),
            ("--timeline", self.timeline.is_some()),
            ("--pictures depth", self.pictures.contains(&Extra::Depth)),
            ("--pictures clocks", self.pictures.contains(&Extra::Clocks)),
            ("--flip-bit", self.flip_bit.is_some()),
            ("--trace", self.waveform.trace.is_some()),
        ];
        match clocked.iter().find(|(_, given)| *given && self.model == Model::Golden) {
            Some((flag, _)) => Err(error!("{flag} needs the clocked model; leave out --model golden").into()),
            None => Ok(()),
        }
    }
}

fn load(text: &str) -> Result<Load, Error> {
    match text.split_once(':') {
        Some((address, path)) if !path.is_empty() => Ok(Load { address: word(address)?, path: path.into() }),
        _ => Err("expected ADDR:FILE, such as 0x200000:texture.bin".into()),
    }
}

fn dump(text: &str) -> Result<Dump, Error> {
    match text.splitn(3, ':').collect::<Vec<_>>()[..] {
        [address, length, path] if !path.is_empty() => {
            Ok(Dump { address: word(address)?, length: word(length)?, path: path.into() })
        }
        _ => Err("expected ADDR:LEN:FILE, such as 0x300000:0x96000:xfb.bin".into()),
    }
}

//! The options of `gxsim fuzz`.

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use gxsim_files::Error;
use gxsim_fuzz::{Campaign, Shard, Stuck};

const EXAMPLES: &str = "\
Examples:
  gxsim fuzz                                       the patents' tables, then 1,000 random programs
  gxsim fuzz --seed 7 --seconds 600 --report holes.txt
  gxsim fuzz --spec our-registers.csv              hold the model to your own table
  gxsim fuzz --inject 'gx.tev.fog.out_colour_0[9]=1'
  gxsim fuzz --cases 100000 --shard 3/16 --junit 3.xml --coverage 3.json
  gxsim fuzz --merge *.json --report all.txt";

const CASES: u64 = 1000;
/// The options that only random programs use.
const RANDOM: [&str; 9] =
    ["cases", "seconds", "case", "shard", "calm", "inject", "replay", "max_failures", "out"];

/// Check the model against register tables, and the two models against each other on random programs
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// What every random choice is made from
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// How many programs to run, in all shards together [default: 1000, or no limit with --seconds]
    #[arg(long, value_name = "N")]
    pub cases: Option<u64>,
    /// Start no program after this long
    #[arg(long, value_name = "S", value_parser = seconds)]
    pub seconds: Option<Duration>,
    /// Threads [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZero<usize>>,
    /// Run only this share of the programs; I may count from 0 or from 1
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,

    /// Check only this table, in CSV, Markdown, JSON, a workbook or IP-XACT; may repeat
    #[arg(long, value_name = "FILE", conflicts_with_all = RANDOM, conflicts_with_all = ["report", "coverage"])]
    pub spec: Vec<PathBuf>,
    /// Run nothing, and add up these coverage files
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = RANDOM, conflicts_with_all = ["spec", "junit"])]
    pub merge: Vec<PathBuf>,
    /// Run nothing, and write the programs as the frames of one .gxs or .dff file, for `gxsim vectors`
    #[arg(long, value_name = "FILE", conflicts_with_all = &RANDOM[1..])]
    #[arg(conflicts_with_all = ["spec", "merge", "report", "coverage", "junit"])]
    pub save: Option<PathBuf>,

    /// Write the coverage, with every hole, as text
    #[arg(long, value_name = "FILE", help_heading = "Results")]
    pub report: Option<PathBuf>,
    /// Write it as JSON, which --merge reads
    #[arg(long, value_name = "FILE", help_heading = "Results")]
    pub coverage: Option<PathBuf>,
    /// Write what passed and failed as JUnit XML
    #[arg(long, value_name = "FILE", help_heading = "Results")]
    pub junit: Option<PathBuf>,

    /// The folder for failing programs and their waveforms
    #[arg(long, value_name = "DIR", default_value = "fuzz-failures", help_heading = "Failures")]
    pub out: PathBuf,
    /// Stop after this many failures
    #[arg(long, value_name = "N", default_value = "1", help_heading = "Failures")]
    pub max_failures: NonZero<usize>,
    /// Run only the program of this number
    #[arg(long, value_name = "N", conflicts_with_all = ["cases", "seconds", "shard"], help_heading = "Failures")]
    #[arg(value_parser = clap::value_parser!(u64).range(..u64::MAX))]
    pub case: Option<u64>,
    /// Run this program in place of that one, with the same stalls and latencies
    #[arg(long, value_name = "FILE", help_heading = "Failures")]
    #[arg(conflicts_with_all = ["cases", "seconds", "shard", "report", "coverage"])]
    pub replay: Option<PathBuf>,
    /// Use the default latencies and no stalls
    #[arg(long, help_heading = "Failures")]
    pub calm: bool,
    /// Hold a bit of a link stuck, to see it caught; `all` tries every field of every link
    #[arg(long, value_name = "SIGNAL[BIT]=LEVEL|all", value_parser = inject, help_heading = "Failures")]
    pub inject: Option<Inject>,
}

#[derive(Clone)]
pub enum Inject {
    One(Stuck),
    All,
}

fn inject(text: &str) -> Result<Inject, Error> {
    if text.eq_ignore_ascii_case("all") { Ok(Inject::All) } else { text.parse().map(Inject::One) }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("it must be a number of seconds above 0")
}

impl Args {
    pub fn campaign(&self) -> Campaign {
        let cases = match (self.case, self.cases, self.seconds) {
            (Some(case), ..) => case..case + 1,
            (None, None, Some(_)) => 0..u64::MAX,
            (None, cases, _) => 0..cases.unwrap_or(CASES),
        };
        let usual = Campaign::new(self.seed, cases);
        Campaign {
            time: self.seconds,
            jobs: self.jobs.unwrap_or(usual.jobs),
            shard: self.shard.unwrap_or_default(),
            most_failures: self.max_failures.get(),
            calm: self.calm,
            stuck: if let Some(Inject::One(stuck)) = &self.inject { Some(stuck.clone()) } else { None },
            ..usual
        }
    }
}

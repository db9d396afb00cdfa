//! Stuck bits, which show that the checks can fail.

use std::fmt;
use std::str::FromStr;

use gxsim_files::{Error, error};
use gxsim_hdl::{Fault, Radix};
use gxsim_pipeline::Gx;
use gxsim_waves::{Signal, Source};

use crate::case::{Case, Purpose};
use crate::lockstep::Run;
use crate::points::CATALOGUE;

/// The payload fields that no check can see, with the reason.
pub const HARMLESS: &[(&[&str], &str)] = &[
    (
        &["gx.vi.read_address", "gx.mem.dram.video_0", "gx.mem.dram.video_1"],
        "The video interface only loads the memory, and drops what it reads.",
    ),
    (
        &["gx.vcache.out_bytes", "gx.vcache.out_indexed", "gx.vcache.out_address"],
        "The vertex cache has used them, and the formatter does not.",
    ),
    (
        &["gx.pe.z.late_copy_last", "gx.pe.blend.copy_last", "gx.pe.blend.copy_clear"],
        "The pixel engine has used them, and the copy filter does not.",
    ),
];

/// One bit of one net, held at a level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stuck {
    signal: String,
    pub(crate) net: usize,
    pub(crate) fault: Fault,
}

impl Stuck {
    fn new(signal: &Signal, bit: u32, level: bool) -> Option<Self> {
        let Source::Payload { net, leaf } = signal.source else { return None };
        Some(Self { signal: signal.name.clone(), net, fault: Fault { leaf, bit, level: Some(level) } })
    }
}

/// `SIGNAL[BIT]=LEVEL`. The bit is 0 and the level 1 unless given.
impl FromStr for Stuck {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let form = || error!("`{text}` is not a stuck bit: write SIGNAL[BIT]=0 or SIGNAL[BIT]=1");
        let (place, level) = text.split_once('=').unwrap_or((text, "1"));
        let (name, bit) = place.trim().split_once('[').unwrap_or((place, "0]"));
        let bit: u32 = bit.strip_suffix(']').and_then(|bit| bit.trim().parse().ok()).ok_or_else(form)?;
        let level = ["0", "1"].iter().position(|&digit| digit == level.trim()).ok_or_else(form)?;
        let signal = CATALOGUE.find(name.trim())?;
        if bit >= signal.width {
            return Err(error!("{} has no bit {bit}: its highest is {}", signal.name, signal.width - 1));
        }
        Self::new(signal, bit, level == 1)
            .ok_or_else(|| error!("{} is not a field of a link's payload", signal.name))
    }
}

impl fmt::Display for Stuck {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}[{}]={}", self.signal, self.fault.bit, u8::from(self.fault.level == Some(true)))
    }
}

/// What became of stuck bits in one payload field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hunt {
    /// The field's signal.
    pub signal: &'static str,
    /// The first stuck bit that was caught, and the case that caught it.
    pub caught: Option<(Stuck, Case)>,
    /// Why none can be, if the field is one of [`HARMLESS`].
    pub harmless: Option<&'static str>,
}

impl Hunt {
    /// Whether the field is caught or harmless, and not both.
    pub fn is_as_expected(&self) -> bool {
        self.caught.is_some() != self.harmless.is_some()
    }
}

/// Every payload field of every link and wire, but for the side band, which the golden model lacks.
pub(crate) fn payload_fields() -> Vec<&'static Signal> {
    let is_hunted = |signal: &&Signal| matches!(signal.source, Source::Payload { net, .. } if !Gx::SIDE_BAND.contains(&net));
    CATALOGUE.signals().iter().filter(is_hunted).collect()
}

/// Holds a random bit of a field in each case in turn, until one fails that passes without it.
pub(crate) fn hunt(signal: &'static Signal, seed: u64, cases: u64) -> Hunt {
    let harmless = HARMLESS.iter().find(|(names, _)| names.contains(&&*signal.name)).map(|found| found.1);
    let tries = if harmless.is_some() { cases.min(4) } else { cases };
    let caught = (0..tries).find_map(|number| {
        let case = Case { seed, number };
        let (recipe, conditions, mut random) =
            (case.recipe(), case.conditions(), case.random(Purpose::Faults));
        // The lowest bits of a float are mostly rounded away.
        let down = if signal.radix == Radix::Float {
            random.small(signal.width - 1)
        } else {
            random.below(signal.width)
        };
        let stuck = Stuck::new(signal, signal.width - 1 - down, number % 2 == 0)?;
        let run = Run {
            program: &recipe.program(),
            accesses: &recipe.accesses,
            conditions: &conditions,
            stuck: Some(&stuck),
        };
        (run.check(&mut ()).is_err() && Run { stuck: None, ..run }.check(&mut ()).is_ok())
            .then_some((stuck, case))
    });
    Hunt { signal: &signal.name, caught, harmless }
}

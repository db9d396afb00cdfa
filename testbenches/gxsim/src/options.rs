//! How something is run.

use std::str::FromStr;

use crate::{Error, Waveform};

/// The two models.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// The clocked pipeline.
    #[default]
    Rtl,
    /// The untimed reference.
    Golden,
}

/// The machine round the chip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Console {
    /// 24 MiB of main memory.
    #[default]
    GameCube,
    /// That, and 64 MiB more from `0x1000_0000`.
    Wii,
}

impl Console {
    pub(crate) fn of(memory: &gxsim_spec::Memory) -> Self {
        if memory.console() == gxsim_spec::Console::Wii { Self::Wii } else { Self::GameCube }
    }

    pub(crate) fn inner(self) -> gxsim_spec::Console {
        match self {
            Self::GameCube => gxsim_spec::Console::GameCube,
            Self::Wii => gxsim_spec::Console::Wii,
        }
    }
}

/// The clocked model's latencies and depths. Parse the text of a timing file to change the assumed ones.
///
/// ```
/// let slow: gxsim::Timing = "gxsim-timing 1\nmemory_latency = 40".parse()?;
/// let options = gxsim::Options::new().timing(slow);
/// # Ok::<(), gxsim::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Timing(pub(crate) gxsim_spec::Timing);

impl Timing {
    /// For the Python package.
    #[doc(hidden)]
    pub fn table(&self) -> &gxsim_spec::Timing {
        &self.0
    }
}

impl FromStr for Timing {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = gxsim_files::decode_text(text.as_bytes()).map_err(Error::bad_input)?;
        gxsim_timing::parse(&text).map(Self).map_err(Error::bad_input)
    }
}

/// The options of [`run`](crate::run).
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) model: Model,
    pub(crate) check: bool,
    pub(crate) timing: Option<Timing>,
    pub(crate) without_pictures: bool,
    pub(crate) statistics: bool,
    pub(crate) waveform: Option<Waveform>,
}

impl Options {
    /// The clocked model alone, with the default timing, keeping every picture.
    pub fn new() -> Self {
        Self::default()
    }

    /// The model to run.
    pub fn model(self, model: Model) -> Self {
        Self { model, ..self }
    }

    /// Whether to run the golden model beside the clocked one, and compare every transaction.
    pub fn check(self, check: bool) -> Self {
        Self { check, ..self }
    }

    /// The clocked model's timing.
    pub fn timing(self, timing: Timing) -> Self {
        Self { timing: Some(timing), ..self }
    }

    /// Whether to keep each display copy's picture, which is over a megabyte.
    pub fn pictures(self, keep: bool) -> Self {
        Self { without_pictures: !keep, ..self }
    }

    /// Whether to measure each frame, draw and copy, for [`Report::statistics`](crate::Report::statistics).
    pub fn statistics(self, statistics: bool) -> Self {
        Self { statistics, ..self }
    }

    /// Writes a waveform of the clocked model.
    pub fn waveform(self, waveform: Waveform) -> Self {
        Self { waveform: Some(waveform), ..self }
    }
}

//! What a run leaves.

use std::fmt;
use std::ops::Range;

use gxsim_files::Place;
use gxsim_spec::Memory;

use crate::Picture;

/// The results of a run.
#[non_exhaustive]
pub struct Report {
    /// The clocks of the whole run, at 162 MHz. The golden model has none.
    pub cycles: Option<u64>,
    /// Each frame.
    pub frames: Vec<FrameReport>,
    /// Each display copy, converted back to RGB.
    pub pictures: Vec<Picture>,
    /// Each odd thing that the commands did, the first time that they did it.
    pub warnings: Vec<Warning>,
    /// What was compared, if a check was asked for.
    pub check: Option<Check>,
    /// The JSON that `gxsim run --stats FILE --per-draw` writes, if statistics were asked for.
    pub statistics: Option<String>,
    /// The clocks in the waveform, if one was written. None is if the run ends first, or its trigger never fires.
    pub traced: Option<Range<u64>>,
    pub(crate) memory: Memory,
}

/// The results of one frame.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FrameReport {
    /// Its clocks. The golden model has none.
    pub cycles: Option<u64>,
    /// Its draw commands.
    pub draws: u64,
}

/// A comparison of the two models that found no mismatch.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// The transactions on which they agreed.
    pub transactions: u64,
    /// A stale read or a race in the commands, after which the models rightly differ. The comparison
    /// stopped there.
    pub hazard: Option<Warning>,
}

/// Something odd that a command did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The command's frame.
    pub frame: usize,
    /// The bytes of that frame before it, or before the call that it is inside.
    pub offset: usize,
    /// What happened, and what the model did about it.
    pub message: String,
}

impl Report {
    /// Main memory as the run left it, if these bytes are all inside it.
    pub fn memory(&self, address: u32, length: usize) -> Option<&[u8]> {
        self.memory.get(address, length)
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Report")
            .field("cycles", &self.cycles)
            .field("frames", &self.frames)
            .field("pictures", &self.pictures)
            .field("warnings", &self.warnings)
            .field("check", &self.check)
            .field("traced", &self.traced)
            .finish_non_exhaustive()
    }
}

impl Warning {
    pub(crate) fn new(place: Place, message: impl ToString) -> Self {
        let (frame, offset) =
            if let Place::Stream { frame, offset } = place { (frame, offset) } else { (0, 0) };
        Self { frame, offset, message: message.to_string() }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", Place::Stream { frame: self.frame, offset: self.offset }, self.message)
    }
}

//! What can be attached to a run.

use gxsim_audit::{Copied, Warning};
use gxsim_files::{Error, Place};
use gxsim_hdl::Cycle;
use gxsim_pipeline::Gx;
use gxsim_spec::Memory;
use gxsim_spec::transactions::Command;

use crate::SavedRun;

/// Watches a run, and changes nothing in it. Implement only the methods that you need.
///
/// It hears only of what counts, which is what follows [`start`](Self::start). An error ends the run. The golden
/// model has no `gx` and no clocks. A list of instruments is an instrument, and so is an optional one.
///
/// ```
/// use gxsim_driver::{FrameEnd, Instrument, Mode, Run, Script};
/// use gxsim_files::Error;
/// use gxsim_pipeline::Gx;
/// use gxsim_programs::Program;
/// use gxsim_spec::Timing;
///
/// struct Draws(u64);
///
/// impl Instrument for Draws {
///     fn frame_done(&mut self, frame: FrameEnd, _: Option<&Gx>) -> Result<(), Error> {
///         self.0 += frame.draws;
///         Ok(())
///     }
/// }
///
/// let two_empty_draws = Script::new(Program::raw(vec![0xB8, 0, 0, 0xB8, 0, 0]));
/// let mut draws = Draws(0);
/// Run::new(&two_empty_draws, Mode::Clocked, &Timing::DEFAULT).execute(&mut [&mut draws]).result?;
/// assert_eq!(draws.0, 2);
/// # Ok::<(), gxsim_driver::Failure>(())
/// ```
#[allow(unused_variables, reason = "the defaults ignore what they are given")]
pub trait Instrument {
    /// The next clock is clock 0, and the pipeline is empty.
    fn start(&mut self, start: Start, gx: Option<&Gx>) {}

    /// The parser's output. It says whether it wants more, and may get more regardless.
    fn command(&mut self, place: Place, command: &Command) -> bool {
        false
    }

    /// The clock `gx.now() - 1` has run. It says when it must next be called, and may be called sooner.
    fn after_clock(&mut self, gx: &Gx) -> Result<Wake, Error> {
        Ok(Wake::Never)
    }

    /// A fault may have changed a payload in place, since the last clock.
    fn disturbed(&mut self) {}

    /// A copy is in memory. Display copies and texture copies are each numbered from reset.
    fn copy_done(&mut self, number: u64, copy: &Copied, memory: &Memory) -> Result<(), Error> {
        Ok(())
    }

    /// A frame is finished, and the pipeline is empty.
    fn frame_done(&mut self, frame: FrameEnd, gx: Option<&Gx>) -> Result<(), Error> {
        Ok(())
    }

    /// A command did something odd, not long ago.
    fn warning(&mut self, place: Place, warning: &Warning) {}

    /// Now and then, even before the start: the parser has come to this offset of the FIFO's bytes.
    fn progress(&mut self, offset: u64, place: Place) {}

    /// On the clocked model, at the start, after each frame and now and then: whether to save the run as it stands.
    fn wants_save(&self, gx: &Gx) -> bool {
        false
    }

    /// A save that this instrument or another has asked for. It is the time to copy any state of its own.
    fn keep(&mut self, saved: &SavedRun) {}

    /// In place of [`start`](Self::start): a saved run goes on, and the pipeline need not be empty.
    fn resumed(&mut self, gx: &Gx) {}
}

/// The numbers of the first things that count. Earlier frames are run for the state that they leave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Start {
    /// The first frame.
    pub frame: usize,
    /// The first draw.
    pub draw: u64,
    /// The first display copy.
    pub display_copy: u64,
}

/// A frame that is finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FrameEnd {
    /// Its number in the input.
    pub number: usize,
    /// Its draw commands, empty ones included.
    pub draws: u64,
    /// The FIFO's bytes before its first.
    pub offset: u64,
}

/// When an instrument must next see a clock. The sooner is the less. A clock that none wants costs nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wake {
    /// After the next one.
    Next,
    /// After the clock of this number.
    After(Cycle),
    /// It has no more use for clocks.
    Never,
}

/// The methods of something whose `iter_mut` gives instruments.
macro_rules! tell_each {
    () => {
        fn start(&mut self, start: Start, gx: Option<&Gx>) {
            self.iter_mut().for_each(|each| each.start(start, gx));
        }

        fn command(&mut self, place: Place, command: &Command) -> bool {
            self.iter_mut().fold(false, |wanted, each| each.command(place, command) | wanted)
        }

        fn after_clock(&mut self, gx: &Gx) -> Result<Wake, Error> {
            self.iter_mut().try_fold(Wake::Never, |soonest, each| Ok(soonest.min(each.after_clock(gx)?)))
        }

        fn disturbed(&mut self) {
            self.iter_mut().for_each(|each| each.disturbed());
        }

        fn copy_done(&mut self, number: u64, copy: &Copied, memory: &Memory) -> Result<(), Error> {
            self.iter_mut().try_for_each(|each| each.copy_done(number, copy, memory))
        }

        fn frame_done(&mut self, frame: FrameEnd, gx: Option<&Gx>) -> Result<(), Error> {
            self.iter_mut().try_for_each(|each| each.frame_done(frame, gx))
        }

        fn warning(&mut self, place: Place, warning: &Warning) {
            self.iter_mut().for_each(|each| each.warning(place, warning));
        }

        fn progress(&mut self, offset: u64, place: Place) {
            self.iter_mut().for_each(|each| each.progress(offset, place));
        }

        fn wants_save(&self, gx: &Gx) -> bool {
            self.iter().any(|each| each.wants_save(gx))
        }

        fn keep(&mut self, saved: &SavedRun) {
            self.iter_mut().for_each(|each| each.keep(saved));
        }

        fn resumed(&mut self, gx: &Gx) {
            self.iter_mut().for_each(|each| each.resumed(gx));
        }
    };
}

impl Instrument for () {}

impl Instrument for &mut [&mut dyn Instrument] {
    tell_each!();
}

impl<I: Instrument> Instrument for Option<I> {
    tell_each!();
}

//! One block's signals, for tests that follow an item through its stages.

use gxsim_hdl::Cycle;
use gxsim_spec::Timing;
use gxsim_waves::Recording;

use super::{Run, Stimulus, Trace, run_with};

/// A float's bits.
pub fn float(value: f32) -> u128 {
    value.to_bits().into()
}

/// The bits of the long float that is next toward zero, where a truncating unit lands.
pub fn below(value: f32) -> u128 {
    float(value) - 1
}

/// A signed number's bits.
pub fn signed(value: i64, width: u32) -> u128 {
    u128::from(value.cast_unsigned()) % (1 << width)
}

/// The waveform of a scope. Names are relative to it.
pub struct Waves {
    pub run: Run,
    scope: String,
    recording: Recording,
}

impl Waves {
    /// Runs a scene, and records a scope such as `tev.fog`.
    #[track_caller]
    pub fn of(scene: impl Stimulus, scope: &str) -> Self {
        Self::with_timing(scene, scope, &Timing::DEFAULT)
    }

    #[track_caller]
    pub fn with_timing(scene: impl Stimulus, scope: &str, timing: &Timing) -> Self {
        let (mut text, scope) = (Vec::new(), format!("gx.{scope}"));
        let run = run_with(scene, timing, &mut Trace::to(&mut text, &format!("{scope}.*")));
        Self { run, scope, recording: Recording::parse(&text[..]).unwrap() }
    }

    /// A signal's bits in a clock. `None` is x.
    #[track_caller]
    pub fn at(&self, signal: &str, clock: Cycle) -> Option<u128> {
        self.recording.value(&format!("{}.{signal}", self.scope), clock)
    }

    /// The clocks in which a signal is not x.
    #[track_caller]
    pub fn known(&self, signal: &str) -> Vec<Cycle> {
        self.recording.clocks().filter(|&clock| self.at(signal, clock).is_some()).collect()
    }

    /// Checks signals, each so many clocks after `start`.
    #[track_caller]
    pub fn assert_stages(&self, start: Cycle, expected: &[(Cycle, &str, u128)]) {
        for &(clocks, signal, value) in expected {
            assert_eq!(
                self.at(signal, start + clocks),
                Some(value),
                "{signal}, {clocks} clocks after {start}"
            );
        }
    }
}

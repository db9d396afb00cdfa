//! What watches or disturbs a run.

use gxsim_hdl::Cycle;
use gxsim_pipeline::{Gx, Instructions};
use gxsim_spec::{Memory, Observer};

use crate::SavedReplay;

/// An observer that also sees the clock. A pair of hooks is a hook, and so is an optional one.
///
/// A hook sees every clock from reset, unless it [sleeps](Hook::sleeps_until). Those before [`Hook::start`] set up the FIFO and the initial
/// state, and are not the program's.
#[allow(unused_variables, reason = "the defaults ignore what they are given")]
pub trait Hook: Observer {
    /// Before the clock `gx.now()`: the time to stall or corrupt a net.
    fn before_clock(&mut self, gx: &mut Gx) {}

    /// May run the clock in place of the bench, and says whether it has.
    fn run_clock(&mut self, gx: &mut Gx, instructions: Instructions) -> bool {
        false
    }

    /// After the clock `gx.now() - 1`, and after that clock's transactions.
    fn after_clock(&mut self, gx: &Gx) {}

    /// It can do without the clocks before this many have run, but for those with a command, an array read, a
    /// transformed vertex or the end of a copy.
    fn sleeps_until(&self) -> Cycle {
        0
    }

    /// What counts begins here, with clock 0. The golden model has no `gx`.
    fn start(&mut self, gx: Option<&Gx>) {}

    /// A frame is finished and the pipeline is empty. Frames before [`Hook::start`] are given too.
    fn frame_done(&mut self, frame: usize, gx: Option<&Gx>, memory: &Memory) {}

    /// Whether a replay is to save itself, now that it has finished with a clock.
    fn wants_save(&self) -> bool {
        false
    }

    /// A save that this hook or another has asked for.
    fn keep(&mut self, saved: &SavedReplay) {}
}

impl Hook for () {}

impl Hook for gxsim_audit::InFlight {
    #[inline(always)]
    fn sleeps_until(&self) -> Cycle {
        Cycle::MAX
    }
}

/// Mute it first, and it is silent until the start.
impl Hook for gxsim_audit::Auditor {
    fn start(&mut self, _: Option<&Gx>) {
        self.mute(false);
    }
}

macro_rules! forward {
    ($($method:ident($($argument:ident: $type:ty),*);)+) => {
        impl<A: Hook, B: Hook> Hook for (A, B) {
            $(#[inline(always)]
            fn $method(&mut self, $($argument: $type),*) {
                self.0.$method($($argument),*);
                self.1.$method($($argument),*);
            })+

            #[inline(always)]
            fn run_clock(&mut self, gx: &mut Gx, instructions: Instructions) -> bool {
                self.0.run_clock(gx, instructions) || self.1.run_clock(gx, instructions)
            }

            #[inline(always)]
            fn wants_save(&self) -> bool {
                self.0.wants_save() || self.1.wants_save()
            }

            #[inline(always)]
            fn sleeps_until(&self) -> Cycle {
                self.0.sleeps_until().min(self.1.sleeps_until())
            }
        }

        impl<A: Hook> Hook for Option<A> {
            $(#[inline(always)]
            fn $method(&mut self, $($argument: $type),*) {
                if let Some(hook) = self {
                    hook.$method($($argument),*);
                }
            })+

            #[inline(always)]
            fn run_clock(&mut self, gx: &mut Gx, instructions: Instructions) -> bool {
                self.as_mut().is_some_and(|hook| hook.run_clock(gx, instructions))
            }

            #[inline(always)]
            fn wants_save(&self) -> bool {
                self.as_ref().is_some_and(A::wants_save)
            }

            #[inline(always)]
            fn sleeps_until(&self) -> Cycle {
                self.as_ref().map_or(Cycle::MAX, A::sleeps_until)
            }
        }

        impl<A: Hook + ?Sized> Hook for &mut A {
            $(#[inline(always)]
            fn $method(&mut self, $($argument: $type),*) {
                A::$method(self, $($argument),*);
            })+

            #[inline(always)]
            fn run_clock(&mut self, gx: &mut Gx, instructions: Instructions) -> bool {
                A::run_clock(self, gx, instructions)
            }

            #[inline(always)]
            fn wants_save(&self) -> bool {
                A::wants_save(self)
            }

            #[inline(always)]
            fn sleeps_until(&self) -> Cycle {
                A::sleeps_until(self)
            }
        }
    };
}

forward! {
    before_clock(gx: &mut Gx);
    after_clock(gx: &Gx);
    start(gx: Option<&Gx>);
    frame_done(frame: usize, gx: Option<&Gx>, memory: &Memory);
    keep(saved: &SavedReplay);
}

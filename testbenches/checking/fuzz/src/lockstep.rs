//! Runs a program on both models, and compares all that can be compared.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use gxsim_driver::{
    Bench, Failure, Hook, Inject, RandomStalls, Replay, Script, ShuffledTicks, check_observed,
};
use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::{Gx, Instructions};
use gxsim_programs::Program;
use gxsim_spec::mmio::{CpFifoHigh, CpStatus, FifoWord, PiInterrupts};
use gxsim_spec::transactions::Word;
use gxsim_spec::{Observer, Register};

use crate::case::Conditions;
use crate::coverage::{Baseline, Output, Tally};
use crate::inject::Stuck;
use crate::recipe::{Access, with_status_reads};

/// Far more than the slowest random program takes. The watchdog finds a stall; this finds an endless loop.
const MOST_CLOCKS: Cycle = 5_000_000;
const INPUT: &str = "input";

/// How a case failed: a [`Failure`] of the run, a panic, or a difference that the CPU sees afterwards.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// What stays the same while a program is shrunk, such as the net of a mismatch.
    pub kind: String,
    /// The clock at which it showed.
    pub clock: Cycle,
    /// The whole report.
    pub message: String,
}

impl Finding {
    /// Whether the command stream is damaged, which a random program's never is.
    pub fn is_bad_input(&self) -> bool {
        self.kind == INPUT
    }
}

/// Everything that a run is given.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub program: &'a Program,
    pub accesses: &'a [Access],
    pub conditions: &'a Conditions,
    pub stuck: Option<&'a Stuck>,
}

/// Keeps the time, which a panic would otherwise take with it.
struct Timer(Cycle);

impl Observer for Timer {
    fn halted(&self) -> bool {
        self.0 > MOST_CLOCKS
    }
}

impl Hook for Timer {
    #[inline(always)]
    fn before_clock(&mut self, gx: &mut Gx) {
        self.0 = gx.now();
    }
}

/// What went wrong: its kind, and the report.
type Fault = (String, String);

impl Run<'_> {
    /// Gives what the golden model found, for coverage. The hook watches the clocked model.
    pub fn check(self, hook: &mut impl Hook) -> Result<Baseline, Finding> {
        let (mut timer, mut clock) = (Timer(0), None);
        let outcome = catching(|| self.compare(&mut (&mut timer, hook), &mut clock));
        outcome.map_err(|(kind, message)| Finding { kind, clock: clock.unwrap_or(timer.0), message })
    }

    fn compare(self, hook: &mut impl Hook, clock: &mut Option<Cycle>) -> Result<Baseline, Fault> {
        let Conditions { timing, stalled_links, shuffled, plain, watched, seed, registers } = self.conditions;
        let stalls = (RandomStalls::new(*seed, *stalled_links), shuffled.then(|| ShuffledTicks::new(*seed)));
        let fault = self.stuck.map(|stuck| Inject::new(stuck.net, stuck.fault, 0));
        let hook = &mut ((stalls, fault), hook);
        let script = Script::new(self.program.clone());
        let mut replay = Replay::new(&script, timing);
        if *plain {
            replay.bench.instructions = Instructions::PLAIN;
        }
        replay.bench.gx.watch(*watched);
        for &(address, value) in registers {
            replay.bench.write(address, value, hook).map_err(describe)?;
        }
        let mut tally = Tally::new();
        let (verdict, golden) = check_observed(&mut replay, hook, &mut tally).map_err(|failure| {
            if let Failure::Mismatch(mismatch) = &failure {
                *clock = Some(mismatch.clock);
            }
            describe(failure)
        })?;
        // The scoreboard stops at a hazard, so to let one pass would hide whatever follows it.
        let (None, Some(golden)) = (verdict.hazard, golden) else {
            let hazard =
                verdict.hazard.map_or("the golden model stopped".into(), |hazard| hazard.to_string());
            return Err(("hazard".into(), format!("the models differ at a hazard: {hazard}")));
        };
        let baseline = tally.finish(golden, self.accesses);
        self.compare_reads(&mut replay.bench, &baseline, hook)?;
        compare_memory(&replay.bench, &baseline)?;
        if !self.accesses.is_empty() {
            compare_frame_buffers(&replay.bench, &baseline)?;
        }
        Ok(baseline)
    }

    /// The CPU's accesses and its interrupt pins, and then the registers that only the clocked model has.
    fn compare_reads(self, bench: &mut Bench, golden: &Baseline, hook: &mut impl Hook) -> Result<(), Fault> {
        let mut reads = golden.outputs.iter().filter_map(|output| match output {
            Output::Read(value) => Some(value.unwrap_or(0)),
            _ => None,
        });
        let now = bench.gx.now();
        bench.gx.nets.stop.tx(now).set(u64::MAX);
        let mut expect = |bench: &mut Bench, Access { address, value }, expected| {
            let Some(value) = value else {
                let actual = bench.read(address, hook).map_err(describe)?;
                let report = format!("the CPU read {actual:#x} from {address:#010x}, and not {expected:#x}");
                return if actual == expected { Ok(()) } else { Err(("read".into(), report)) };
            };
            bench.write(address, value, hook).map_err(describe)
        };
        for access in with_status_reads(self.accesses) {
            let expected = if access.value.is_none() { reads.next().unwrap_or(0) } else { 0 };
            expect(bench, access, expected)?;
        }
        let (now, raised) =
            (bench.gx.now(), PiInterrupts(golden.golden.read(PiInterrupts::ADDRESS).unwrap_or(0)));
        let pins = *bench.gx.nets.interrupts.rx(now);
        if (pins.fifo, pins.token, pins.finish) != (false, raised.token(), raised.finish()) {
            return Err((
                "interrupts".into(),
                format!("the interrupt pins are {pins:?}, and not {:#x}", raised.bits()),
            ));
        }
        let breakpoint = CpFifoHigh::INFO.addresses[FifoWord::Breakpoint as usize];
        let own = self
            .conditions
            .registers
            .iter()
            .copied()
            .chain([(breakpoint, self.conditions.seed as u32 % 0x400)]);
        for (address, value) in own {
            expect(bench, Access { address, value: Some(value ^ 1) }, 0)?;
            expect(bench, Access { address, value: None }, value ^ 1)?;
        }
        bench.run_until_idle(hook).map_err(describe)?;
        let status = CpStatus(bench.read(CpStatus::ADDRESS, hook).map_err(describe)?);
        match status.read_idle() && status.command_idle() {
            true => Ok(()),
            false => Err((
                "status".into(),
                format!("with nothing to do, the FIFO's status is {:#x}", status.bits()),
            )),
        }
    }
}

/// The scoreboard sees a copy's lines leave the copy unit, and not arrive.
fn compare_memory(bench: &Bench, golden: &Baseline) -> Result<(), Fault> {
    for output in &golden.outputs {
        let Output::Line(line) = output else { continue };
        if bench.memory().read_line(line.address) != golden.memory.read_line(line.address) {
            return Err((
                "memory".into(),
                format!("main memory differs in the line at {:#010x}", line.address),
            ));
        }
    }
    Ok(())
}

fn compare_frame_buffers(bench: &Bench, golden: &Baseline) -> Result<(), Fault> {
    let same =
        |(actual, expected): (&[[u32; 4]], &[Word])| actual.iter().eq(expected.iter().map(|word| &word.0));
    let rams = bench.gx.blocks.efb.contents().map(|ram| &ram[..]).into_iter().zip(golden.golden.efb());
    match { rams }.all(same) {
        true => Ok(()),
        false => Err(("efb".into(), "the frame buffers differ after the CPU's writes".into())),
    }
}

fn describe(failure: Failure) -> Fault {
    let kind = match &failure {
        Failure::Mismatch(mismatch) => mismatch.what,
        Failure::Halted => {
            return ("endless".into(), format!("it still runs after {MOST_CLOCKS} clocks"));
        }
        Failure::Stall(_) => "stall",
        Failure::Protocol(_) => "protocol",
        _ => INPUT,
    };
    (kind.to_owned(), failure.to_string())
}

thread_local! {
    /// `Some` while this thread's panics are findings, and then the last one's place and message.
    static PANIC: Cell<Option<Fault>> = const { Cell::new(None) };
}

/// Makes a panic a fault, and keeps it off standard error: shrinking may repeat it a thousand times.
pub(crate) fn catching<T>(work: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| match PANIC.take() {
            Some(_) => {
                let place = panic.location().map_or(String::new(), ToString::to_string);
                PANIC.set(Some((place, format!("a model {panic}"))));
            }
            None => usual(panic),
        }));
    });
    PANIC.set(Some(("panic".into(), "a model panicked".into())));
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    let caught = PANIC.take();
    outcome.unwrap_or_else(|_| Err(caught.unwrap_or_default()))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_becomes_a_fault_with_its_place() {
        let (kind, message) = super::catching::<()>(|| panic!("out of range")).unwrap_err();
        assert!(kind.contains("lockstep.rs:") && message.ends_with("out of range"), "{message}");
    }
}

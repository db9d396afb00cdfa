//! What a run says of its trace, its check and its failure.

use gxsim_driver::{Failure, Script, Verdict};
use gxsim_hdl::Cycle;
use gxsim_instruments::{Awaited, Traced};

use crate::cli::console::{self, counted};
use crate::cli::exit::Exit;

/// Warns of a trace that is short or missing, and gives the lines that tell of it.
pub fn trace(Traced { summary, awaited, fired }: Traced, cycles: Cycle) -> Vec<String> {
    summary.limit_warning().into_iter().for_each(console::warn);
    let mut notes = Vec::from_iter(fired.map(|clock| format!("the trigger fired at clock {clock}")));
    let path = summary.path.display();
    match (awaited, fired) {
        _ if !summary.clocks.is_empty() => notes.push(format!("wrote {summary}")),
        (Awaited::Mismatch, None) => notes.push(format!("no mismatch, so {path} was not written")),
        (Awaited::Events, None) => {
            console::warn(format_args!(
                "the trigger did not fire in {cycles} clocks, so {path} was not written"
            ));
        }
        _ => console::warn(format_args!("{summary}: the run ended after {cycles} clocks")),
    }
    notes.extend(summary.layout.map(|layout| format!("open it with: gtkwave {}", layout.display())));
    notes
}

/// Warns of a hazard, and gives the line that tells what was compared.
pub fn verdict(Verdict { transactions, hazard }: Verdict, input: &str, script: &Script) -> String {
    let agreed = format!("check: the models agree on {}", counted(transactions, "transaction"));
    let Some(hazard) = hazard else { return agreed };
    let place = script.place(hazard.offset);
    console::warn(format_args!(
        "{input}: {place}hazard: {hazard}; the models rightly differ, so the comparison stopped here"
    ));
    agreed + ", as far as the hazard"
}

/// A failed check is a result, and goes to standard output unless a file does.
pub fn failure(failure: Failure, input: &str, output_is_taken: bool) -> Exit {
    match failure {
        Failure::Input(error) => error.in_file(input).into(),
        Failure::Instrument(error) => error.into(),
        Failure::Halted => Exit::Interrupted,
        Failure::Mismatch(_) | Failure::Stall(_) | Failure::Protocol(_) => {
            let report = format!("{input}: {failure}");
            if output_is_taken || console::print(&report).is_err() {
                console::note(report);
            }
            Exit::Differs
        }
    }
}

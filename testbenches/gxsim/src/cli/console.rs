//! Standard output and standard error. `println!` would panic on a closed pipe or a full disk.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use gxsim_files::error;

use crate::cli::exit::Outcome;

/// Writes results to standard output.
pub fn write(body: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    match body(&mut out).and_then(|()| out.flush()) {
        // A reader such as `head` has had all that it wants.
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(error!("cannot write to standard output: {cause}").into())
        }
        _ => Ok(()),
    }
}

/// Writes a line of results.
pub fn print(line: impl Display) -> Outcome {
    write(|out| writeln!(out, "{line}"))
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub fn note(line: impl Display) {
    _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

pub fn warn(message: impl Display) {
    note(format_args!("warning: {message}"));
}

/// A number with commas between its thousands.
pub fn grouped(number: u64) -> String {
    indicatif::HumanCount(number).to_string()
}

/// `1 frame`, `2 frames`.
pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// Writes results as JSON.
pub fn print_json(results: &impl serde::Serialize) -> Outcome {
    write(|out| {
        serde_json::to_writer_pretty(&mut *out, results).map_err(io::Error::from).and_then(|()| writeln!(out))
    })
}

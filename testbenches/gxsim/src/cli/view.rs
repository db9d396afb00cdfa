//! `gxsim view`.

use std::path::PathBuf;

use gxsim_driver::Script;
use gxsim_explorer::Session;
use gxsim_web::Server;

use crate::cli::exit::Outcome;
use crate::cli::progress::Progress;
use crate::cli::{console, inputs, timing};

const EXAMPLES: &str = "\
Examples:
  gxsim view demo:cube
  gxsim view game.dff --port 8080";

/// Serve a page that steps through the draws, and gives any pixel's history and waveform
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Whatever `gxsim run` takes
    input: PathBuf,
    /// The port, on 127.0.0.1 [default: a free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Override assumed latencies and depths
    #[arg(long, value_name = "FILE")]
    timing: Option<PathBuf>,
}

pub fn run(args: &Args) -> Outcome {
    let (timing, script) = (timing::load(args.timing.as_deref())?, Script::new(inputs::load(&args.input)?));
    // A port that is taken is found out before the run.
    let (server, input) = (Server::bind(args.port.unwrap_or(0))?, args.input.display().to_string());
    let mut progress = Progress::new(&script, &input, false);
    let session =
        Session::load(&input, script, timing, &mut progress).map_err(|error| error.in_file(&input))?;
    drop(progress);
    console::print(server.link())?;
    console::note("open that in a browser; Ctrl-C ends it");
    Ok(server.serve(session)?)
}

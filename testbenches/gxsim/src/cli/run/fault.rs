//! `--flip-bit`, with which the tests see a check fail.

use gxsim_files::{Error, error, parse_number};
use gxsim_hdl::{Cycle, Fault};
use gxsim_instruments::catalogue;
use gxsim_waves::Source;

/// The net, what happens to it, and the clock.
pub fn parse(text: &str) -> Result<(usize, Fault, Cycle), Error> {
    let parts = text.split_once('@').and_then(|(name, clock)| Some((name, parse_number(clock)?)));
    let (name, clock) = parts.ok_or("--flip-bit takes SIGNAL@CYCLE")?;
    match catalogue().find(name)?.source {
        Source::Payload { net, leaf } => Ok((net, Fault { leaf, bit: 0, level: None }, clock)),
        _ => Err(error!("--flip-bit: {name} is not a field of a payload")),
    }
}

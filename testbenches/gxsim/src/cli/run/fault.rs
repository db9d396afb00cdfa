//! `--flip-bit`, with which the tests see a check fail.

use gxsim_driver::Inject;
use gxsim_files::parse_number;
use gxsim_files::{Error, error};
use gxsim_hdl::Fault;
use gxsim_waves::Source;

use crate::exit::Outcome;
use crate::signals;

pub fn inject(text: &str) -> Outcome<Inject> {
    let parts = text.split_once('@').and_then(|(name, clock)| Some((name, parse_number(clock)?)));
    let (name, clock) = parts.ok_or_else(|| Error::new("--flip-bit takes SIGNAL@CYCLE"))?;
    match signals::catalogue().find(name)?.source {
        Source::Payload { net, leaf } => Ok(Inject::new(net, Fault { leaf, bit: 0, level: None }, clock)),
        _ => Err(error!("--flip-bit: {name} is not a field of a payload").into()),
    }
}

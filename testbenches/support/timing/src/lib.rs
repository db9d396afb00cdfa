//! Timing files, which override the assumed latencies and depths. See `docs/timing.md`.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

use std::fmt::Write;

use gxsim_files::{Error, Place, did_you_mean, error, parse_number};
use gxsim_spec::Timing;
use gxsim_spec::timing::Parameter;

/// The version that is written, and the newest that is understood.
pub const VERSION: u64 = 1;
const MAGIC: &str = "gxsim-timing";

/// The default table with a file's values in it.
pub fn parse(text: &str) -> Result<Timing, Error> {
    let lines = text.lines().map(|line| line.split('#').next().unwrap_or(line).trim());
    let mut lines = lines.filter(|line| !line.is_empty());
    check_header(text, lines.next().unwrap_or(&text[..0]))?;
    let (mut timing, mut seen) = (Timing::DEFAULT, Vec::new());
    for line in lines {
        let Some((name, value)) = line.split_once('=').map(|(name, value)| (name.trim(), value.trim()))
        else {
            return Err(Error::new("expected `name = value`").at(Place::of(line, text)));
        };
        let Some(parameter) = Timing::PARAMETERS.iter().find(|row| row.name.eq_ignore_ascii_case(name))
        else {
            let hint = did_you_mean(name, Timing::PARAMETERS.iter().map(|row| row.name));
            return Err(error!("there is no timing parameter `{name}`{hint}").at(Place::of(name, text)));
        };
        if let Some(&(_, first)) = seen.iter().find(|&&(earlier, _)| earlier == parameter.name) {
            let line = Place::of(first, text).line().unwrap_or(1);
            return Err(error!("{} was set on line {line}", parameter.name).at(Place::of(name, text)));
        }
        seen.push((parameter.name, name));
        *(parameter.field)(&mut timing) =
            checked(parameter, value).map_err(|error| error.at(Place::of(value, text)))?;
    }
    Ok(timing)
}

fn check_header(text: &str, line: &str) -> Result<(), Error> {
    let cause = match line.split_once(char::is_whitespace) {
        Some((magic, version)) if magic.eq_ignore_ascii_case(MAGIC) => match parse_number(version) {
            Some(VERSION) => return Ok(()),
            _ => format!("this gxsim reads version {VERSION} of timing files, not `{}`", version.trim()),
        },
        _ => format!("a timing file starts with `{MAGIC} {VERSION}`"),
    };
    Err(Error::new(cause).at(Place::of(line, text)))
}

fn checked(parameter: &Parameter, value: &str) -> Result<u32, Error> {
    let Parameter { name, default, range, evidence, .. } = parameter;
    let number: u64 =
        parse_number(value).ok_or_else(|| error!("{name} needs a whole number, not `{value}`"))?;
    u32::try_from(number).ok().filter(|number| range.contains(number)).ok_or_else(|| {
        if is_fixed(parameter) {
            error!("{name} is a published figure ({default}, {evidence}) and cannot be changed")
        } else {
            error!("{name} must be from {} to {}, not {number}", range.start(), range.end())
        }
    })
}

fn is_fixed(parameter: &Parameter) -> bool {
    parameter.range.start() == parameter.range.end()
}

fn range_text(parameter: &Parameter) -> String {
    let (least, most) = (parameter.range.start(), parameter.range.end());
    if is_fixed(parameter) { "fixed".to_owned() } else { format!("{least} to {most}") }
}

/// Each parameter with its value in `timing`.
pub fn values(timing: &Timing) -> impl Iterator<Item = (&'static Parameter, u32)> {
    let mut timing = timing.clone();
    Timing::PARAMETERS.iter().map(move |parameter| (parameter, *(parameter.field)(&mut timing)))
}

/// A timing file that holds the whole table, with each row's meaning, evidence and range.
pub fn to_text(timing: &Timing) -> String {
    let mut text = format!("{MAGIC} {VERSION}\n");
    for (parameter @ Parameter { name, doc, evidence, .. }, value) in values(timing) {
        let setting = format!("{name} = {value}");
        _ = write!(text, "\n# {doc}\n{setting:<28}# {evidence}; {}\n", range_text(parameter));
    }
    text
}

/// The table in Markdown.
pub fn to_markdown(timing: &Timing) -> String {
    let mut text = "| Name | Value | Range | Evidence | Meaning |\n|---|---|---|---|---|\n".to_owned();
    for (parameter @ Parameter { name, doc, evidence, .. }, value) in values(timing) {
        _ = writeln!(text, "| `{name}` | {value} | {} | {evidence} | {doc} |", range_text(parameter));
    }
    text
}

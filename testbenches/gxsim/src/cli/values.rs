//! The values of options that several commands have.

use std::ops::Range;
use std::path::Path;

use gxsim_files::{Error, error, parse_number};

use crate::cli::console::counted;

pub fn number(text: &str) -> Result<u64, Error> {
    parse_number(text).ok_or_else(|| error!("`{text}` is not a decimal or 0x number"))
}

pub fn positive(text: &str) -> Result<u64, Error> {
    Some(number(text)?).filter(|&count| count > 0).ok_or_else(|| "it must be at least 1".into())
}

pub fn word(text: &str) -> Result<u32, Error> {
    number(text)?.try_into().map_err(|_| error!("{text} does not fit in 32 bits"))
}

pub fn frames(text: &str) -> Result<Range<usize>, Error> {
    let frame = |text: &str| word(text).map(|frame| frame as usize);
    let or = |text: &str, default| if text.trim().is_empty() { Ok(default) } else { frame(text) };
    let range = match text.split_once("..") {
        None => frame(text)?..frame(text)?.saturating_add(1),
        Some((first, end)) => match end.strip_prefix('=') {
            Some(last) => or(first, 0)?..frame(last)?.saturating_add(1),
            None => or(first, 0)?..or(end, usize::MAX)?,
        },
    };
    if range.is_empty() { Err("it holds no frame: A..B ends before frame B".into()) } else { Ok(range) }
}

/// Refuses frames that start past the end of an input.
pub fn check_frames(frames: Option<&Range<usize>>, input: &Path, count: usize) -> Result<(), Error> {
    match frames.map(|frames| frames.start) {
        Some(first) if first >= count => {
            let (input, has) = (input.display(), counted(count as u64, "frame"));
            Err(error!("--frames starts at {first}, but {input} has {has}, counted from 0"))
        }
        _ => Ok(()),
    }
}

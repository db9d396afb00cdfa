//! A waveform file of any format, as variables and a stream of their changes.

use std::io;
use std::ops::ControlFlow;

use gxsim_files::unless_it_panics;

use super::header::Header;

/// What a variable changes to.
#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// VCD's digits, which may be fewer than the variable's width.
    Digits(&'a [u8]),
    Real(f64),
    Text(&'a [u8]),
}

/// Takes a waveform's changes, and breaks when it wants no more.
pub trait Listener {
    /// Whether it uses a stream of changes.
    fn wants(&self, code: usize) -> bool;

    /// Time has reached `time`.
    fn advance(&mut self, time: u64) -> ControlFlow<()>;

    fn change(&mut self, code: usize, value: Value);

    /// The simulator met `$dumpon` or `$dumpoff`.
    fn set_dumping(&mut self, on: bool);
}

/// The part of a file that follows its header.
pub trait Body: Send {
    fn stream(self: Box<Self>, listener: &mut dyn Listener) -> io::Result<()>;
}

pub struct Waveform {
    pub header: Header,
    pub body: Box<dyn Body>,
}

pub fn damaged(why: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, why.into())
}

/// Makes a library's panic an error.
pub fn guarded<T>(complaint: &str, read: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
    unless_it_panics(read).unwrap_or_else(|| Err(damaged(complaint)))
}

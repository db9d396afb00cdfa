//! A waveform file of either format, as variables and a stream of their changes.

use std::io;
use std::ops::ControlFlow;
use std::path::PathBuf;

use gxsim_files::{Error, did_you_mean, error};

/// No design has a wider variable, and a width sizes a buffer.
const MAX_WIDTH: usize = 1 << 20;

/// A declared variable.
#[derive(Clone, Debug)]
pub struct Var {
    /// The full name, without its range.
    pub name: String,
    pub width: usize,
    /// The declared indices of its leftmost and rightmost bits.
    pub range: (i64, i64),
    /// Which stream of changes it has. Aliases share one.
    pub code: usize,
}

impl Var {
    /// `reference` may end in a range. A lone index, as of an array's word, stays part of the name.
    pub fn new(scopes: &[String], reference: &str, width: usize, code: usize) -> io::Result<Self> {
        let reference: String = reference.split_whitespace().collect();
        if width > MAX_WIDTH {
            return Err(damaged(format!("{reference} claims to be {width} bits wide")));
        }
        let declared =
            split_range(&reference).filter(|(_, (left, right))| left.abs_diff(*right) + 1 == width as u64);
        let (leaf, range) = declared.unwrap_or((&reference, (width as i64 - 1, 0)));
        let parts: Vec<&str> = scopes.iter().map(String::as_str).chain([leaf]).collect();
        Ok(Self { name: parts.join("."), width, range, code })
    }
}

/// Splits `name[7:0]`.
pub fn split_range(text: &str) -> Option<(&str, (i64, i64))> {
    let (name, range) = text.strip_suffix(']')?.rsplit_once('[')?;
    let (left, right) = range.split_once(':')?;
    let index = |text: &str| text.parse::<i32>().ok().map(i64::from);
    Some((name, (index(left)?, index(right)?)))
}

/// All that precedes the changes.
#[derive(Debug, Default)]
pub struct Header {
    pub path: PathBuf,
    pub vars: Vec<Var>,
    /// A unit of time is ten to this power seconds, if the file says.
    pub timescale: Option<i32>,
}

impl Header {
    pub fn names(&self) -> Vec<&str> {
        self.vars.iter().map(|var| var.name.as_str()).collect()
    }

    /// VHDL simulators fold the case of names, so another case will do where the exact one is absent.
    pub fn get(&self, name: &str) -> Option<&Var> {
        let exact = self.vars.iter().find(|var| var.name == name);
        exact.or_else(|| self.vars.iter().find(|var| var.name.eq_ignore_ascii_case(name)))
    }

    pub fn find(&self, name: &str) -> Result<&Var, Error> {
        self.get(name).ok_or_else(|| {
            error!("{} has no signal `{name}`{}", self.path.display(), did_you_mean(name, self.names()))
        })
    }
}

/// Takes a waveform's changes, and breaks when it wants no more.
pub trait Listener {
    /// Whether it uses a variable's changes.
    fn wants(&self, code: usize) -> bool;

    /// Time has reached `time`.
    fn advance(&mut self, time: u64) -> ControlFlow<()>;

    /// A variable takes a value in VCD's digits, which may be fewer than its width.
    fn change(&mut self, code: usize, digits: &[u8]);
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

/// A real is compared as its 64 bits.
pub fn real_digits(value: f64) -> Vec<u8> {
    format!("{:064b}", value.to_bits()).into_bytes()
}

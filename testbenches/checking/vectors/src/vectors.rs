//! Reads a set of vectors back.

use std::path::Path;

use gxsim_files::{Error, Place, error, read_text};
use gxsim_hdl::Sample;

use crate::description::{Description, FORMAT, PortFile, VERSION};
use crate::rounds::{self, Order};

/// The lines of one port's file.
pub struct Lines {
    text: Vec<u8>,
    /// Where each ends.
    ends: Vec<usize>,
}

impl Lines {
    pub fn read(path: &Path, port: &PortFile) -> Result<Self, Error> {
        let text = std::fs::read(path).map_err(|cause| Error::reading(path, cause))?;
        if let Some(bad) = text.iter().position(|byte| !byte.is_ascii_hexdigit() && !b"\r\n".contains(byte)) {
            let line = 1 + text[..bad].iter().filter(|&&byte| byte == b'\n').count();
            return Err(error!("it is not a hexadecimal number").at(Place::Line(line)).in_file(path));
        }
        let ends: Vec<_> = (0..text.len()).filter(|&at| text[at] == b'\n').collect();
        if ends.len() as u64 != port.lines {
            return Err(
                error!("it has {} lines, and vectors.json says {}", ends.len(), port.lines).in_file(path)
            );
        }
        Ok(Self { text, ends })
    }

    /// Some bits of a line. One that is short has zeros on top.
    pub fn bits(&self, line: usize, low: u32, width: u32) -> u128 {
        let start = line.checked_sub(1).map_or(0, |before| self.ends[before] + 1);
        let digits = self.text[start..self.ends[line]].trim_ascii_end();
        let digit = |n: u32| {
            digits.len().checked_sub(1 + n as usize).and_then(|at| char::from(digits[at]).to_digit(16))
        };
        let nibbles =
            (low / 4..(low + width).div_ceil(4)).map(|n| (4 * n, u128::from(digit(n).unwrap_or(0))));
        let value = nibbles.fold(0, |value, (at, nibble)| {
            value | if at < low { nibble >> (low - at) } else { nibble << (at - low) }
        });
        value & u128::MAX >> (128 - width)
    }

    pub fn sample(&self, line: usize, port: &PortFile, field: usize) -> Sample {
        let field = &port.fields[field];
        (self.bits(line, field.known_bit, 1) == 1).then(|| self.bits(line, field.low, field.width))
    }

    pub fn samples(&self, line: usize, port: &PortFile) -> Vec<Sample> {
        (0..port.fields.len()).map(|field| self.sample(line, port, field)).collect()
    }
}

/// A set of vectors, in memory.
pub struct Vectors {
    /// What they are.
    pub description: Description,
    pub(crate) lines: Vec<Lines>,
    /// `rounds.txt`, or else one round of everything.
    pub orders: Vec<Order>,
}

impl Description {
    /// Reads a folder's `vectors.json`.
    pub fn load(folder: &Path) -> Result<Self, Error> {
        let path = folder.join("vectors.json");
        let located = |cause: serde_json::Error| Error::new(cause).in_file(&path);
        let text = read_text(&path)?;
        let head: serde_json::Value = serde_json::from_str(&text).map_err(located)?;
        if head["format"] != FORMAT || head["version"] != VERSION {
            return Err(error!("it does not describe vectors of version {VERSION}").in_file(&path));
        }
        let description: Self = serde_json::from_str(&text).map_err(located)?;
        let mut fields = description.ports.iter().flat_map(|port| &port.fields);
        match fields
            .find(|field| !(1..=128).contains(&field.width) || field.low.max(field.known_bit) >= 1 << 16)
        {
            Some(field) => Err(error!("the field `{}` has impossible bits", field.name).in_file(&path)),
            None => Ok(description),
        }
    }
}

impl Vectors {
    /// Reads a folder.
    pub fn load(folder: &Path) -> Result<Self, Error> {
        Self::read(Description::load(folder)?, |name| folder.join(name))
    }

    /// `path` says where each file is.
    pub(crate) fn read(
        description: Description,
        path: impl Fn(&str) -> std::path::PathBuf,
    ) -> Result<Self, Error> {
        let lines = description
            .ports
            .iter()
            .map(|port| Lines::read(&path(&port.file), port))
            .collect::<Result<_, _>>()?;
        let orders = if description.orders.is_some() {
            let path = path(rounds::FILE);
            let text = std::fs::read_to_string(&path).map_err(|cause| Error::reading(&path, cause))?;
            let order = |(number, line): (usize, &str)| {
                line.parse().map_err(|error: Error| error.at(Place::Line(number)).in_file(&path))
            };
            (1..).zip(text.lines()).map(order).collect::<Result<_, _>>()?
        } else {
            let limits =
                description.ports.iter().enumerate().map(|(port, file)| Order::Limit(port, file.lines));
            limits.chain([Order::Run]).collect()
        };
        Ok(Self { description, lines, orders })
    }

    /// The fields of a line of the port of this number.
    pub fn samples(&self, port: usize, line: usize) -> Vec<Sample> {
        self.lines[port].samples(line, &self.description.ports[port])
    }
}

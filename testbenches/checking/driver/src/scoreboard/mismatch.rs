//! The report of the first transaction on which the models differ.

use std::fmt;

use gxsim_files::Place;
use gxsim_hdl::{Cycle, Field, Payload, Radix, Sample};

/// How the models differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Difference {
    /// The first field that differs.
    Field {
        /// Its name in the payload.
        name: String,
        /// The golden model's value.
        expected: String,
        /// The clocked model's.
        actual: String,
    },
    /// The clocked model finished the frame without this transaction.
    Missing,
    /// It gave one more than the golden model.
    Extra,
}

/// The first difference, in the golden model's order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    /// The block that gave the transaction.
    pub block: &'static str,
    /// The start of its signals' names, below the top scope.
    pub net: &'static str,
    /// The kind of transaction.
    pub what: &'static str,
    /// When it crossed.
    pub clock: Cycle,
    /// The command that it comes from.
    pub place: Place,
    /// That command's draw, counting from 0.
    pub draw: Option<u64>,
    /// The pixel, or the top left one of the quad.
    pub pixel: Option<(u32, u32)>,
    /// What differs.
    pub difference: Difference,
}

impl Difference {
    pub(super) fn between<T: Payload>(expected: &T, actual: &T) -> Self {
        let leaves = T::fields().into_iter().zip(expected.samples().into_iter().zip(actual.samples()));
        let mut differing = leaves.filter(|(_, (expected, actual))| expected != actual);
        differing.next().map_or(Self::Extra, |(field, (expected, actual))| Self::Field {
            expected: show(&field, expected),
            actual: show(&field, actual),
            name: field.name,
        })
    }

    /// Which of a quad's pixels the field belongs to.
    pub(super) fn pixel_in_quad(&self) -> u32 {
        let Self::Field { name, .. } = self else { return 0 };
        let per_pixel = ["depth_", "texel_", "bump_alpha_", "colour_"];
        per_pixel.iter().find_map(|prefix| name.strip_prefix(prefix)?.parse().ok()).unwrap_or(0)
    }
}

fn show(field: &Field, sample: Sample) -> String {
    let Some(bits) = sample else { return "x".to_owned() };
    let unused = 128 - field.width;
    match field.radix {
        Radix::Unsigned => bits.to_string(),
        Radix::Signed => ((bits as i128) << unused >> unused).to_string(),
        Radix::Float => format!("{:?} ({bits:#010x})", f32::from_bits(bits as u32)),
        Radix::Labels(_, labels) => labels
            .iter()
            .find(|label| u128::from(label.0) == bits)
            .map_or(bits.to_string(), |label| label.1.to_owned()),
        Radix::Hex => format!("{bits:#0digits$x}", digits = 2 + field.width.div_ceil(4) as usize),
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "{}mismatch in a {} from gx.{} at clock {}",
            self.place, self.what, self.block, self.clock
        )?;
        if let Some(draw) = self.draw {
            write!(f, ", draw {draw}")?;
        }
        if let Some((x, y)) = self.pixel {
            write!(f, ", pixel ({x}, {y})")?;
        }
        match &self.difference {
            Difference::Field { name, expected, actual } => {
                write!(
                    f,
                    "\n  field     {name}, on gx.{}\n  expected  {expected}\n  actual    {actual}",
                    self.net
                )
            }
            Difference::Missing => {
                write!(f, "\n  the clocked model finished the frame without it, on gx.{}", self.net)
            }
            Difference::Extra => {
                write!(f, "\n  the golden model has no such transaction, on gx.{}", self.net)
            }
        }
    }
}

impl std::error::Error for Mismatch {}

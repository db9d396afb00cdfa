//! How a design's outputs may differ from the model's.

use std::str::FromStr;

use globset::{GlobBuilder, GlobMatcher};
use gxsim_files::{Error, error, parse_number};

use crate::description::{By, Description, FieldBits, PortFile};

/// What `--any-order` and `--tolerance` allow.
#[derive(Clone, Debug, Default)]
pub struct Freedom {
    /// A triangle's quads may come in any order.
    pub any_order: bool,
    /// A later one overrides an earlier one.
    pub tolerances: Vec<Tolerance>,
}

/// `GLOB=N`: the fields of that name, or of that `PORT.FIELD`, may be out by so many steps.
#[derive(Clone, Debug)]
pub struct Tolerance {
    fields: GlobMatcher,
    steps: u32,
}

impl FromStr for Tolerance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (glob, steps) = text.rsplit_once('=').ok_or("expected GLOB=N, such as 'depth_*=2'")?;
        let steps = parse_number::<i32>(steps.trim())
            .ok_or_else(|| error!("`{steps}` is not a whole number below 2^31"))?;
        let glob = GlobBuilder::new(glob.trim()).case_insensitive(true).build().map_err(Error::new)?;
        Ok(Self { fields: glob.compile_matcher(), steps: steps as u32 })
    }
}

/// Whether a field is a quantity. Kinds, places, masks, flags and registers' words are not, and must be exact.
fn is_quantity(field: &FieldBits) -> bool {
    let name = field.name.as_str();
    let is_exact =
        ["x", "y", "mask"].contains(&name) || name.starts_with("write_") || name.starts_with("command_");
    !is_exact && field.radix != "enumeration" && (2..=64).contains(&field.width)
}

fn is_colour(field: &FieldBits) -> bool {
    let names = ["colour", "texel", "value_"];
    field.width == 32 && field.radix == "unsigned" && names.iter().any(|start| field.name.starts_with(start))
}

impl Freedom {
    pub(crate) fn apply(&self, description: &mut Description) -> Result<(), Error> {
        let Description { block, by, ports, .. } = description;
        if self.any_order {
            if *by == By::Clock {
                return Err("--any-order needs vectors by transaction".into());
            }
            ports.iter_mut().for_each(|port| port.any_order = !port.input && port.has_quads());
            if !ports.iter().any(|port| port.any_order) {
                return Err(error!("--any-order is for quads, and no output of {block} is a stream of them"));
            }
        }
        self.tolerances.iter().try_for_each(|tolerance| tolerance.apply(block, ports))
    }
}

impl Tolerance {
    fn apply(&self, block: &str, ports: &mut [PortFile]) -> Result<(), Error> {
        let (mut matched, mut offered) = (false, Vec::new());
        for PortFile { name: port, fields, .. } in ports.iter_mut().filter(|port| !port.input) {
            for field in fields.iter_mut().filter(|field| is_quantity(field)) {
                if self.fields.is_match(&field.name) || self.fields.is_match(format!("{port}.{}", field.name))
                {
                    (field.tolerance, field.by_channel, matched) = (Some(self.steps), is_colour(field), true);
                }
                offered.push(
                    field
                        .name
                        .trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '_')
                        .to_owned()
                        + "*",
                );
            }
        }
        offered.dedup();
        let choices =
            if offered.is_empty() { "it has none".into() } else { format!("try {}", offered.join(", ")) };
        let glob = self.fields.glob();
        matched.then_some(()).ok_or_else(|| {
            error!("--tolerance: `{glob}` names no quantity in an output of {block}; {choices}")
        })
    }
}

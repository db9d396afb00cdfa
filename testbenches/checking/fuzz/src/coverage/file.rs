//! The coverage file, which is also the report in JSON.

use std::collections::BTreeMap;
use std::path::Path;

use gxsim_files::{Error, error, read_text};
use gxsim_spec::Timing;
use serde::{Deserialize, Serialize};

use super::corners::{self, CORNERS, LOW_OPCODE};
use super::report::KINDS;
use super::{Coverage, FieldCoverage, Holes, ITEMS, Ratio};
use crate::points::Points;

/// The version of the file.
pub const VERSION: u32 = 1;
const FORMAT: &str = "gxsim-coverage";

#[derive(Deserialize)]
struct Head {
    format: String,
    version: u32,
}

/// What a merge needs.
#[derive(Serialize, Deserialize)]
struct Counts {
    cases: u64,
    clocks: u64,
    points: BTreeMap<String, u64>,
    fields: BTreeMap<String, Field>,
}

#[derive(Serialize, Deserialize)]
struct Field {
    /// In hexadecimal, as not every reader of JSON keeps 64 bits.
    bins: String,
    effect: bool,
}

#[derive(Serialize)]
struct File {
    format: &'static str,
    version: u32,
    totals: BTreeMap<&'static str, Ratio>,
    holes: Holes,
    exempt: BTreeMap<&'static str, Vec<String>>,
    #[serde(flatten)]
    counts: Counts,
}

impl Coverage {
    /// The file's text.
    pub fn to_json(&self) -> String {
        let field = |field: &FieldCoverage| Field { bins: format!("{:x}", field.bins), effect: field.effect };
        let fields = ITEMS.iter().map(|item| item.name.clone()).zip(self.fields.iter().map(field)).collect();
        let file = File {
            format: FORMAT,
            version: VERSION,
            totals: KINDS.iter().map(|kind| kind.0).zip(self.totals()).collect(),
            holes: self.holes(),
            exempt: Self::exemptions(),
            counts: Counts { cases: self.cases, clocks: self.clocks, points: self.points.clone(), fields },
        };
        serde_json::to_string_pretty(&file).expect("every key is a string") + "\n"
    }

    /// Reads a file that [`to_json`](Self::to_json) wrote.
    pub fn read(path: &Path) -> Result<Self, Error> {
        Self::from_json(&read_text(path)?).map_err(|error| error.in_file(path))
    }

    /// Reads its text.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        let head: Head =
            serde_json::from_str(text).map_err(|error| error!("not a coverage file: {error}"))?;
        if head.format != FORMAT {
            return Err(error!("not a coverage file: its format is not `{FORMAT}`"));
        }
        if head.version != VERSION {
            return Err(error!("it has version {}, and this gxsim reads version {VERSION}", head.version));
        }
        let Counts { cases, clocks, points, mut fields } = serde_json::from_str(text).map_err(Error::new)?;
        // The register table only grows, and what a file does not name its campaign did not reach.
        let mut take = |name: &str| {
            let Some(Field { bins, effect }) = fields.remove(name) else {
                return Ok(FieldCoverage::default());
            };
            let bins =
                u64::from_str_radix(&bins, 16).map_err(|_| error!("the bins of `{name}` are damaged"))?;
            Ok(FieldCoverage { bins, effect })
        };
        let known = ITEMS.iter().map(|item| take(&item.name)).collect::<Result<_, Error>>()?;
        if let Some(name) = fields.keys().next() {
            return Err(error!("it was made with another register table, which has `{name}`"));
        }
        let mut coverage = Self { cases, clocks, fields: known, points };
        Points::new(&Timing::DEFAULT).add_to(&mut coverage);
        for name in CORNERS.iter().map(|corner| corner.0).chain([LOW_OPCODE]) {
            coverage.reach(&corners::point(name), 0);
        }
        Ok(coverage)
    }
}

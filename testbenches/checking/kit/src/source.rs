//! What tests are made from.

use std::path::Path;

use gxsim_files::{Error, error};
use gxsim_programs::{Frame, Program};
use gxsim_scenes::suite::{self, Entry};

use crate::Tolerance;
use crate::test::InSuite;

/// A program, and what its test will be called.
pub struct Source {
    /// The test's name.
    pub name: String,
    pub(crate) input: String,
    pub(crate) program: Program,
    pub(crate) suite: Option<InSuite>,
    pub(crate) tolerance: Tolerance,
    /// What follows the test in its log, so that a player has something to show.
    pub(crate) encore: Option<Frame>,
}

impl Source {
    /// A program of the user's, which must be matched exactly.
    pub fn new(name: &str, program: Program) -> Self {
        Self {
            name: name.into(),
            input: name.into(),
            program,
            suite: None,
            tolerance: Tolerance::default(),
            encore: None,
        }
    }

    /// How many frames it has.
    pub fn frames(&self) -> usize {
        self.program.frames.len()
    }

    /// What an input stands for: `suite`, `suite:NAME` of a test or a stage, or whatever `gxsim run` takes.
    pub fn load(input: &Path) -> Result<Vec<Self>, Error> {
        let text = input.to_string_lossy();
        let (prefix, rest) =
            text.split_once(':').map_or((&*text, None), |(prefix, rest)| (prefix, Some(rest)));
        if prefix.eq_ignore_ascii_case("suite") {
            let entries = rest.map_or_else(|| Ok(suite::all().collect()), suite::select);
            return Ok(entries.map_err(|error| error.in_file(input))?.into_iter().map(Self::from).collect());
        }
        let program = gxsim_scenes::load(input)?;
        let name = match rest.filter(|_| prefix.eq_ignore_ascii_case("demo")) {
            Some(demo) => demo.to_ascii_lowercase(),
            None => stem(input)?,
        };
        Ok(vec![Self { input: text.into(), ..Self::new(&name, program) }])
    }
}

/// The file's name with no extension, nor that of an archive round it.
fn stem(path: &Path) -> Result<String, Error> {
    let is = |path: &Path, kind: &str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(kind));
    let mut stem = path.file_stem().map(Path::new);
    if is(path, "gz") || is(path, "zip") {
        stem = stem
            .and_then(|inner| if is(inner, "dff") { inner.file_stem().map(Path::new) } else { Some(inner) });
    }
    let is_usable = |name: &&str| !name.contains(char::is_control) && !matches!(*name, "." | "..");
    let name = stem.and_then(Path::to_str).filter(is_usable);
    name.map(String::from).ok_or_else(|| error!("its name cannot name a test; rename the file").in_file(path))
}

impl From<Entry> for Source {
    fn from(Entry { number, stage, test }: Entry) -> Self {
        let allowed = test.allowance.unwrap_or_default();
        Self {
            name: test.name.into(),
            input: format!("suite:{}", test.name),
            program: test.program(),
            suite: Some(InSuite {
                number,
                stage: stage.into(),
                feature: test.feature.into(),
                evidence: test.evidence.into(),
                assumes: test.allowance.map(|allowance| allowance.assumes.into()),
            }),
            tolerance: Tolerance {
                steps: allowed.steps,
                depth_steps: allowed.depth_steps,
                strays: allowed.strays,
            },
            encore: Some(suite::encore()),
        }
    }
}

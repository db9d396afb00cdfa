//! The verdicts of a whole kit.

use std::path::Path;
use std::time::Duration;
use std::{fmt, fs, io};

use gxsim_files::{Error, error, write_file};
use gxsim_junit::Check;
use gxsim_pictures::png_bytes;

use crate::folder::{list, read_head, remove_file};
use crate::judge::{PICTURE_NAMES, counted};
use crate::{Grade, Outcome, Test, page};

/// How each test of a kit went.
pub struct Scorecard {
    /// In the kit's order.
    pub outcomes: Vec<Outcome>,
    /// The files among the results that are no test's.
    pub strangers: Vec<String>,
}

impl Scorecard {
    /// Judges a folder of results. `steps` is the user's tolerance.
    pub fn new(kit: &Path, results: &Path, steps: Option<u32>) -> Result<Self, Error> {
        let names = list(kit)?;
        if names.is_empty() {
            let hint =
                if kit.join("steps.txt").exists() { "; name the folder that this test is in" } else { "" };
            return Err(error!("it is not a kit, as it has no folder with a steps.txt{hint}").in_file(kit));
        }
        let files = fs::read_dir(results).map_err(|cause| Error::reading(results, cause))?;
        let files = files.flatten().map(|entry| entry.file_name().to_string_lossy().into_owned());
        let is_stranger = |file: &String| {
            file.strip_suffix(".bin").is_some_and(|stem| !names.iter().any(|name| name == stem))
        };
        let mut strangers: Vec<_> = files.filter(is_stranger).collect();
        strangers.sort();

        let judge = |name: &String| {
            let (test, path) = (Test::load(kit, name)?, results.join(format!("{name}.bin")));
            match read_head(&path, test.expected.len()) {
                Ok((bytes, length)) => Ok(Outcome::new(test, Some((&bytes, length)), steps)),
                Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(Outcome::new(test, None, steps)),
                Err(cause) => Err(Error::reading(&path, cause)),
            }
        };
        Ok(Self { outcomes: names.iter().map(judge).collect::<Result<_, _>>()?, strangers })
    }

    /// Whether every test does.
    pub fn passes(&self) -> bool {
        self.outcomes.iter().all(|outcome| outcome.grade.passes())
    }

    /// Such as `5 of 6 tests pass: 4 exact, 1 within tolerance, 1 wrong`.
    fn summary(&self) -> String {
        let count = |wanted: &dyn Fn(Grade) -> bool| {
            self.outcomes.iter().filter(|outcome| wanted(outcome.grade)).count()
        };
        let counts = Grade::ALL.map(|grade| (count(&|own| own == grade), grade));
        let parts: Vec<_> = counts
            .iter()
            .filter(|part| part.0 > 0)
            .map(|(count, grade)| format!("{count} {grade}"))
            .collect();
        let tests = counted(self.outcomes.len() as u64, "test");
        format!("{} of {tests} passed: {}", count(&Grade::passes), parts.join(", "))
    }

    /// A test case for each test.
    pub fn junit(&self) -> String {
        let check = |outcome: &Outcome| Check {
            class: "kit",
            name: outcome.name.clone(),
            time: Duration::ZERO,
            failure: (!outcome.grade.passes())
                .then(|| format!("{}: {}", outcome.grade, outcome.findings().join("\n"))),
        };
        gxsim_junit::document("gxsim compare", &self.outcomes.iter().map(check).collect::<Vec<_>>())
    }

    /// Writes `index.html`, and the pictures that it shows as files too, in place of those that these tests had.
    pub fn save(&self, folder: &Path) -> Result<(), Error> {
        fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, cause))?;
        self.remove_pictures(folder)?;
        for outcome in &self.outcomes {
            for (number, _, judged) in outcome.numbered() {
                for (picture, kind) in judged.pictures.iter().flatten().zip(PICTURE_NAMES) {
                    write_file(folder.join(picture_file(&outcome.name, number, kind)), png_bytes(picture))?;
                }
            }
        }
        write_file(
            folder.join("index.html"),
            page::scorecard(&self.outcomes, &self.summary(), &self.strangers),
        )
    }

    /// Removes the pictures of these tests that an earlier comparison wrote.
    fn remove_pictures(&self, folder: &Path) -> Result<(), Error> {
        let is_ours = |file: &str| {
            test_of_picture(file).is_some_and(|test| self.outcomes.iter().any(|outcome| outcome.name == test))
        };
        let entries = fs::read_dir(folder).map_err(|cause| Error::reading(folder, cause))?.flatten();
        let mut ours = entries.filter(|entry| entry.file_name().to_str().is_some_and(is_ours));
        ours.try_for_each(|entry| remove_file(&entry.path()))
    }
}

fn picture_file(test: &str, copy: usize, kind: &str) -> String {
    format!("{test}-copy{copy}-{kind}.png")
}

/// The test for which [`picture_file`] gives this name.
fn test_of_picture(file: &str) -> Option<&str> {
    let (test, rest) = file.rsplit_once("-copy")?;
    let copy = rest.split_once('-')?.0.parse().ok()?;
    PICTURE_NAMES.iter().any(|kind| picture_file(test, copy, kind) == file).then_some(test)
}

impl fmt::Display for Scorecard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for outcome in &self.outcomes {
            writeln!(f, "{:<17} {}", outcome.grade, outcome.name)?;
            let findings =
                if outcome.grade.passes() { Vec::from_iter(outcome.forgiven()) } else { outcome.findings() };
            findings.iter().chain(&outcome.notes()).try_for_each(|line| writeln!(f, "    {line}"))?;
        }
        if !self.strangers.is_empty() {
            writeln!(f, "not compared, as the kit has no such test: {}", self.strangers.join(", "))?;
        }
        write!(f, "{}", self.summary())
    }
}

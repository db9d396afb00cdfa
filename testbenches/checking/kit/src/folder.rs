//! A kit on disk: a folder for each test, and a list of them.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use gxsim_files::{Error, OutputFile, Place, error, read_text, write_file};
use gxsim_programs::{Program, dff};

use crate::{Description, SavedCopy, Step, Test, steps};

const STEPS: &str = "steps.txt";
const DESCRIPTION: &str = "test.json";

/// A byte on each line, for `$readmemh` and `hread`.
fn write_hex(bytes: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let digit = |nibble: u8| b"0123456789abcdef"[usize::from(nibble)];
    bytes.iter().try_for_each(|byte| out.write_all(&[digit(byte >> 4), digit(byte & 15), b'\n']))
}

/// The first `most` bytes of a file, and its length.
pub(crate) fn read_head(path: &Path, most: usize) -> io::Result<(Vec<u8>, u64)> {
    let (file, mut bytes) = (File::open(path)?, Vec::new());
    let stated = file.metadata()?.len();
    // One more shows that a file with no stated length, such as a pipe, is too long.
    file.take(most as u64 + 1).read_to_end(&mut bytes)?;
    let length = stated.max(bytes.len() as u64);
    bytes.truncate(most);
    Ok((bytes, length))
}

impl Test {
    /// Writes its folder in a kit. No file takes its name before all are complete.
    pub fn save(&self, kit: &Path, log: &Program) -> Result<(), Error> {
        type Contents<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;
        let folder = kit.join(&self.name);
        fs::create_dir_all(&folder).map_err(|cause| Error::writing(&folder, cause))?;
        let json = serde_json::to_string_pretty(&self.description).expect("it has no key that JSON refuses");
        let files: [(&str, Contents); 9] = [
            ("commands.bin", &|out| out.write_all(&self.commands)),
            ("commands.hex", &|out| write_hex(&self.commands, out)),
            ("memory.bin", &|out| out.write_all(&self.memory)),
            ("memory.hex", &|out| write_hex(&self.memory, out)),
            ("expected.bin", &|out| out.write_all(&self.expected)),
            (&format!("{}.dff", self.name), &|out| dff::write(log, out)),
            (DESCRIPTION, &|out| writeln!(out, "{json}")),
            ("steps.hex", &|out| out.write_all(steps::to_hex(&self.steps).as_bytes())),
            (STEPS, &|out| out.write_all(steps::to_text(&self.steps).as_bytes())),
        ];
        let mut written = Vec::new();
        for (name, contents) in files {
            let mut file = OutputFile::create(folder.join(name))?;
            let mut out = BufWriter::new(&mut file);
            contents(&mut out)
                .and_then(|()| out.flush())
                .map_err(|cause| Error::writing(&folder.join(name), cause))?;
            drop(out);
            written.push(file);
        }
        written.into_iter().try_for_each(OutputFile::commit)
    }

    /// Reads a test of a kit, and checks that its files belong together.
    pub fn load(kit: &Path, name: &str) -> Result<Self, Error> {
        let folder = kit.join(name);
        let steps = steps::parse(&read_text(folder.join(STEPS))?)
            .map_err(|error| error.in_file(folder.join(STEPS)))?;
        let description = read_description(&folder)?;
        let [mut stored, mut sent, mut saved] = [0; 3];
        for step in &steps {
            match *step {
                Step::Store { length, .. } => stored += length as usize,
                Step::Send { length } => sent += length as usize,
                Step::Save { length, .. } => saved += length as usize,
                Step::Wait => {}
            }
        }
        let described: usize = description.copies.iter().map(SavedCopy::bytes).sum();
        if described != saved {
            let cause =
                error!("its copies have {described} bytes, and {STEPS} saves {saved}; make the kit again");
            return Err(cause.in_file(folder.join(DESCRIPTION)));
        }
        let read = |file: &str, wanted: usize| {
            let path = folder.join(file);
            match read_head(&path, wanted).map_err(|cause| Error::reading(&path, cause))? {
                (bytes, length) if length == wanted as u64 => Ok(bytes),
                (_, length) => {
                    Err(error!("it has {length} bytes, and {STEPS} needs {wanted}; make the kit again")
                        .in_file(path))
                }
            }
        };
        let (memory, commands) = (read("memory.bin", stored)?, read("commands.bin", sent)?);
        Ok(Self {
            name: name.into(),
            steps,
            commands,
            memory,
            expected: read("expected.bin", saved)?,
            description,
        })
    }
}

fn read_description(folder: &Path) -> Result<Description, Error> {
    let path = folder.join(DESCRIPTION);
    parse_description(&read_text(&path)?).map_err(|error| error.in_file(path))
}

fn parse_description(text: &str) -> Result<Description, Error> {
    let located = |cause: serde_json::Error| {
        let message = cause.to_string();
        let words = message.rsplit_once(" at line ").map_or(&*message, |(words, _)| words);
        Error::new(words).at(Place::Text { line: cause.line(), column: cause.column() })
    };
    // The version comes first, since a later one may have other keys.
    let head: serde_json::Value = serde_json::from_str(text).map_err(located)?;
    if head["format"] != Description::FORMAT {
        return Err("it does not describe a test of a kit".into());
    } else if head["version"] != steps::VERSION {
        return Err(error!(
            "the kit has version {}, and this gxsim reads version {}",
            head["version"],
            steps::VERSION
        ));
    }
    let description: Description = serde_json::from_str(text).map_err(located)?;
    if description.copies.is_empty() {
        return Err("it has no copy to judge".into());
    }
    description.copies.iter().try_for_each(SavedCopy::check)?;
    Ok(description)
}

/// The names of a kit's tests: the suite's in its order, and then the others by name.
pub(crate) fn list(kit: &Path) -> Result<Vec<String>, Error> {
    let mut tests = Vec::new();
    for entry in fs::read_dir(kit).map_err(|cause| Error::reading(kit, cause))? {
        let folder = entry.map_err(|cause| Error::reading(kit, cause))?.path();
        // A test that has lost one of these is damaged, and must not be passed over.
        if [STEPS, DESCRIPTION, "commands.bin"].iter().any(|file| folder.join(file).exists()) {
            let number = read_description(&folder)
                .ok()
                .and_then(|description| description.suite)
                .map(|suite| suite.number);
            tests.push((
                number.unwrap_or(usize::MAX),
                folder.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            ));
        }
    }
    tests.sort();
    Ok(tests.into_iter().map(|(_, name)| name).collect())
}

/// Writes `tests.txt`, which names every test that the kit now has, for a driver that cannot list a folder.
pub fn write_index(kit: &Path) -> Result<(), Error> {
    write_file(kit.join("tests.txt"), list(kit)?.iter().map(|name| format!("{name}\n")).collect::<String>())
}

/// Removes a file, if it is there.
pub(crate) fn remove_file(path: &Path) -> Result<(), Error> {
    if path.is_file() { fs::remove_file(path).map_err(|cause| Error::writing(path, cause)) } else { Ok(()) }
}

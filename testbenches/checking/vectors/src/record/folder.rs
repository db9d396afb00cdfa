//! The files of a set of vectors, which take their names together.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use gxsim_files::{Error, OutputFile};

use crate::description::Description;
use crate::{Port, Role, bench, packages};

/// A file that grows a line at a time.
pub struct LineFile {
    out: BufWriter<OutputFile>,
    pub lines: u64,
    pub bytes: u64,
}

impl LineFile {
    pub fn write(&mut self, line: &[u8]) -> Result<(), Error> {
        (self.lines, self.bytes) = (self.lines + 1, self.bytes + line.len() as u64);
        self.out.write_all(line).map_err(|cause| Error::writing(self.out.get_ref().path(), cause))
    }
}

pub struct Folder {
    path: PathBuf,
    complete: Vec<OutputFile>,
}

impl Folder {
    pub fn create(path: &Path) -> Result<Self, Error> {
        std::fs::create_dir_all(path).map_err(|cause| Error::writing(path, cause))?;
        Ok(Self { path: path.into(), complete: Vec::new() })
    }

    pub fn start(&self, name: &str) -> Result<LineFile, Error> {
        Ok(LineFile { out: BufWriter::new(OutputFile::create(self.path.join(name))?), lines: 0, bytes: 0 })
    }

    pub fn close(&mut self, file: LineFile) -> Result<(), Error> {
        let path = file.out.get_ref().path().to_owned();
        self.complete
            .push(file.out.into_inner().map_err(|failure| Error::writing(&path, failure.into_error()))?);
        Ok(())
    }

    pub fn add(&mut self, name: &str, contents: &[u8]) -> Result<(), Error> {
        let mut file = self.start(name)?;
        file.write(contents)?;
        self.close(file)
    }

    /// Where a closed file can be read before it has its name.
    pub fn path_of(&self, name: &str) -> PathBuf {
        let path = self.path.join(name);
        let file = self.complete.iter().find(|file| file.path() == path);
        file.and_then(OutputFile::temporary_path).map_or(path.clone(), Path::to_owned)
    }

    /// Adds the description, the benches and their packages, and gives every file its name.
    pub fn finish(mut self, description: &Description, services: &[(Port, Role)]) -> Result<(), Error> {
        self.add("gxsim_pkg.sv", packages::sv_package().as_bytes())?;
        self.add("gxsim_pkg.vhd", packages::vhdl_package().as_bytes())?;
        self.add("testbench.sv", bench::system_verilog(description, services).as_bytes())?;
        self.add("testbench.vhd", bench::vhdl(description, services).as_bytes())?;
        let json = serde_json::to_string_pretty(description).expect("it has no key that JSON refuses");
        self.add("vectors.json", (json + "\n").as_bytes())?;
        self.complete.into_iter().try_for_each(OutputFile::commit)
    }
}

//! The file of `--timeline`, which is written as the run goes.

use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

use gxsim_analysis::stats::Timeline;
use gxsim_files::{Error, OutputFile};
use gxsim_hdl::Cycle;

use crate::exit::Outcome;

type Stream = Timeline<BufWriter<OutputFile>>;

pub struct TimelineFile {
    path: PathBuf,
    stream: Stream,
}

impl TimelineFile {
    pub fn create(path: &Path, input: &str) -> Outcome<Self> {
        let stream = Timeline::new(BufWriter::with_capacity(1 << 16, OutputFile::create(path)?), input);
        Ok(Self { path: path.to_owned(), stream: stream.map_err(|cause| Error::writing(path, cause))? })
    }

    pub fn add(&mut self, events: impl FnOnce(&mut Stream) -> io::Result<()>) -> Outcome {
        Ok(events(&mut self.stream).map_err(|cause| Error::writing(&self.path, cause))?)
    }

    /// Gives the complete file, to be committed.
    pub fn finish(self, cycles: Cycle) -> Outcome<OutputFile> {
        let file = self.stream.finish(cycles).and_then(|out| out.into_inner().map_err(io::Error::from));
        Ok(file.map_err(|cause| Error::writing(&self.path, cause))?)
    }
}

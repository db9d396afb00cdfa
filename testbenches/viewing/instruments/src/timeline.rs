//! The file of a timeline, which is written as the run goes.

use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

use gxsim_analysis::stats::Timeline;
use gxsim_files::{Error, OutputFile};
use gxsim_hdl::Cycle;

type Stream = Timeline<BufWriter<OutputFile>>;

/// What [`Statistics`](crate::Statistics) writes a timeline to.
pub struct TimelineFile {
    path: PathBuf,
    stream: Stream,
}

impl TimelineFile {
    /// Starts the file, for a run of `input`.
    pub fn create(path: &Path, input: &str) -> Result<Self, Error> {
        let stream = Timeline::new(BufWriter::with_capacity(1 << 16, OutputFile::create(path)?), input);
        Ok(Self { path: path.to_owned(), stream: stream.map_err(|cause| Error::writing(path, cause))? })
    }

    pub(crate) fn add(&mut self, events: impl FnOnce(&mut Stream) -> io::Result<()>) -> Result<(), Error> {
        events(&mut self.stream).map_err(|cause| Error::writing(&self.path, cause))
    }

    /// Gives the complete file, to be committed.
    pub(crate) fn finish(self, cycles: Cycle) -> Result<OutputFile, Error> {
        let file = self.stream.finish(cycles).and_then(|out| out.into_inner().map_err(io::Error::from));
        file.map_err(|cause| Error::writing(&self.path, cause))
    }
}

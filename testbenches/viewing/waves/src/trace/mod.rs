//! Streams a design's signals to a VCD or FST file, clock by clock.

mod fst;
mod sampler;
mod sink;
mod summary;
mod vcd;

use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use gxsim_files::{Error, OutputFile, error};
use gxsim_hdl::{Cycle, Netlist};

use self::fst::FstSink;
use self::sampler::Sampler;
use self::sink::{CLOCK_SLOT, Change, Sink};
pub use self::summary::{TraceSummary, parse_limit};
use self::vcd::VcdSink;
use crate::layout::{Screen, gtkw, surfer};
use crate::{Focus, Selection, rising_edge, start_of};

/// The size at which a trace ends unless told otherwise.
pub const DEFAULT_LIMIT: u64 = 1 << 30;

/// How to trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TraceOptions {
    /// The trace ends with the clock that brings it to this many bytes.
    pub limit: Option<u64>,
    /// Whether to write layouts for GTKWave and Surfer beside a trace that is a file.
    pub layout: bool,
}

impl Default for TraceOptions {
    fn default() -> Self {
        Self { limit: Some(DEFAULT_LIMIT), layout: true }
    }
}

/// A trace being written, in constant memory.
///
/// The file takes its name when the tracer is finished or dropped. If a write fails, or no clock was
/// sampled, an earlier file of that name stands. `'a` is the borrow of a [`to_writer`](Self::to_writer)
/// destination, and `'static` for a file.
pub struct Tracer<'a> {
    /// Gone once the trace is finished or has failed.
    sink: Option<Box<dyn Sink + Send + 'a>>,
    /// The trace and its layouts, where they are files that take their names at the end.
    files: Option<(OutputFile, Option<[OutputFile; 2]>)>,
    focus: Option<Focus>,
    selection: Selection,
    sampler: Sampler,
    changes: Vec<Change>,
    limit: Option<u64>,
    summary: TraceSummary,
}

impl Tracer<'static> {
    /// Starts a trace in the format that the extension names. A pipe or device gets VCD.
    pub fn create(
        path: impl AsRef<Path>,
        selection: &Selection,
        options: TraceOptions,
    ) -> Result<Self, Error> {
        let path = path.as_ref();
        let is =
            |format: &str| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(format));
        let refuse = |why| Err(error!("cannot trace to {}: {why}", path.display()));
        let failed = |cause| Error::writing(path, cause);
        let output = OutputFile::create(path)?;
        let Some(temporary) = output.temporary_path() else {
            if is("fst") {
                return refuse("FST needs a regular file; a pipe or device can take VCD");
            }
            let sink = VcdSink::new(output, selection.signals()).map_err(failed)?;
            return Ok(Self::new(Box::new(sink), path.to_owned(), selection, options));
        };
        let file = std::fs::File::options().write(true).open(temporary).map_err(failed)?;
        let sink: Box<dyn Sink + Send> = match (is("vcd"), is("fst")) {
            (true, _) => Box::new(VcdSink::new(file, selection.signals()).map_err(failed)?),
            (_, true) => Box::new(FstSink::new(file, selection.signals(), options.limit).map_err(failed)?),
            _ => return refuse("the name must end in .vcd or .fst"),
        };
        let beside = |extension| OutputFile::create(path.with_extension(extension));
        let layouts = if options.layout { Some([beside("gtkw")?, beside("sucl")?]) } else { None };
        let mut tracer = Self::new(sink, path.to_owned(), selection, options);
        tracer.files = Some((output, layouts));
        Ok(tracer)
    }
}

impl<'a> Tracer<'a> {
    /// Starts a VCD trace into anything, such as `&mut Vec<u8>`. It has no layout.
    pub fn to_writer(
        writer: impl Write + Send + 'a,
        selection: &Selection,
        options: TraceOptions,
    ) -> Result<Self, Error> {
        let name = PathBuf::from("the trace");
        let sink = VcdSink::new(writer, selection.signals()).map_err(|cause| Error::writing(&name, cause))?;
        Ok(Self::new(Box::new(sink), name, selection, options))
    }

    fn new(
        sink: Box<dyn Sink + Send + 'a>,
        path: PathBuf,
        selection: &Selection,
        options: TraceOptions,
    ) -> Self {
        Self {
            sink: Some(sink),
            files: None,
            focus: None,
            selection: selection.clone(),
            sampler: Sampler::new(selection.signals()),
            changes: Vec::with_capacity(selection.signals().len()),
            limit: options.limit,
            summary: TraceSummary { path, layout: None, clocks: 0..0, changes: 0, bytes: 0, cut_at: None },
        }
    }

    /// Records the clock that has just run. Clocks that are skipped between two calls show as x.
    ///
    /// It [watches](Netlist::watch) the design from then on. To see the stages of items that entered their rows
    /// before the first clock, watch it sooner.
    ///
    /// It does nothing once the trace [is full](Self::is_full) or has failed, or if that clock is
    /// already recorded.
    pub fn sample<D: Netlist>(&mut self, design: &D) -> Result<(), Error> {
        if design.now() <= self.summary.clocks.end || self.sink.is_none() {
            return Ok(());
        }
        if self.is_full() {
            self.summary.cut_at = self.limit;
            return Ok(());
        }
        self.record(design).map_err(|cause| {
            (self.sink, self.files) = (None, None);
            Error::writing(&self.summary.path, cause)
        })
    }

    fn record<D: Netlist>(&mut self, design: &D) -> io::Result<()> {
        let Self { sink: Some(sink), sampler, changes, summary, .. } = self else { return Ok(()) };
        let now = design.now() - 1;
        if summary.clocks.is_empty() {
            summary.clocks.start = now;
        } else if summary.clocks.end < now {
            sampler.blank(changes);
            sink.step(start_of(summary.clocks.end), changes)?;
            summary.changes += changes.len() as u64;
        }
        sampler.sample(design, now, changes);
        sink.step(start_of(now), changes)?;
        sink.step(rising_edge(now), &[(CLOCK_SLOT, Some(1))])?;
        summary.changes += changes.len() as u64 + 1;
        summary.clocks.end = now + 1;
        summary.bytes = sink.size();
        Ok(())
    }

    /// Says what the layouts are to open on.
    pub fn focus(&mut self, focus: Focus) {
        self.focus = Some(focus);
    }

    /// Makes the next sample read every net. Call it after [`Net::corrupt`](gxsim_hdl::Net::corrupt),
    /// or a [`Net::drive`](gxsim_hdl::Net::drive) that replaces a payload still on offer, as neither
    /// changes the version by which unchanged nets are skipped.
    pub fn resample(&mut self) {
        self.sampler.forget_versions();
    }

    /// Whether the trace has reached its size limit. The summary reports a cut only if a further clock
    /// is offered to [`sample`](Self::sample).
    pub fn is_full(&self) -> bool {
        !self.summary.clocks.is_empty() && self.limit.is_some_and(|limit| self.summary.bytes >= limit)
    }

    /// From the first clock recorded to the last.
    pub fn clocks(&self) -> Range<Cycle> {
        self.summary.clocks.clone()
    }

    /// Completes the trace and its layout.
    pub fn finish(mut self) -> Result<TraceSummary, Error> {
        self.close()?;
        Ok(self.summary.clone())
    }

    fn close(&mut self) -> Result<(), Error> {
        let summary = &mut self.summary;
        let failed = |cause| Error::writing(&summary.path, cause);
        let (sink, files) = (self.sink.take(), self.files.take());
        let mut sink = sink.ok_or_else(|| failed(io::Error::other("an earlier write failed")))?;
        if summary.clocks.is_empty() {
            return Ok(());
        }
        sink.step(start_of(summary.clocks.end), &[(CLOCK_SLOT, Some(0))]).map_err(failed)?;
        summary.bytes = sink.finish().map_err(failed)?;
        summary.changes += 1;
        let Some((trace, layouts)) = files else { return Ok(()) };
        trace.commit()?;
        if let Some([layout, commands]) = layouts {
            summary.layout = Some(layout.path().to_owned());
            let screen = Screen::new(&self.selection, &summary.clocks, self.focus.as_ref());
            gtkw::write(layout, &summary.path, &screen)?;
            surfer::write(commands, &screen)?;
        }
        Ok(())
    }
}

impl Drop for Tracer<'_> {
    fn drop(&mut self) {
        // Whoever drops a tracer unfinished has an error of their own to report.
        self.close().ok();
    }
}

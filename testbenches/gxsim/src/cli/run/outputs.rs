//! The files that a run leaves. They are opened before it, so that a bad path costs no time, and take
//! their names after it.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use gxsim_files::{Error, OutputFile, error};
use gxsim_spec::Memory;

use super::args::Args;
use crate::cli::exit::Outcome;

pub struct Outputs {
    pub stats: Option<OutputFile>,
    /// The timeline is streamed, and comes here once it is complete.
    pub timeline: Option<OutputFile>,
    dumps: Vec<OutputFile>,
}

impl Outputs {
    pub fn create(args: &Args) -> Outcome<Self> {
        refuse_clashes(args)?;
        let dumps = args.dump_mem.iter().map(|dump| OutputFile::create(&dump.path));
        Ok(Self {
            stats: args.stats.as_ref().map(OutputFile::create).transpose()?,
            timeline: None,
            dumps: dumps.collect::<Result<_, _>>()?,
        })
    }

    pub fn dump(&mut self, args: &Args, memory: &Memory) -> Outcome {
        args.dump_mem.iter().zip(&mut self.dumps).try_for_each(|(dump, file)| {
            let mut bytes = vec![0; dump.length as usize];
            memory.read(dump.address, &mut bytes);
            fill(file, |out| out.write_all(&bytes))
        })
    }

    /// Call it once all are filled, so that a full disk does not leave a mix of two runs' results.
    pub fn commit(self) -> Outcome {
        Ok(self.dumps.into_iter().chain(self.stats).chain(self.timeline).try_for_each(OutputFile::commit)?)
    }
}

pub fn fill(file: &mut OutputFile, body: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let path = file.path().to_owned();
    let mut out = BufWriter::with_capacity(1 << 16, file);
    Ok(body(&mut out).and_then(|()| out.flush()).map_err(|cause| Error::writing(&path, cause))?)
}

/// No output may replace the input or another output. A dump may replace a file that was loaded.
fn refuse_clashes(args: &Args) -> Outcome {
    let trace = &args.waveform.trace;
    let [layout, commands] =
        ["gtkw", "sucl"].map(|kind| trace.as_ref().map(|trace| trace.with_extension(kind)));
    let single = [
        ("the input", Some(&args.input)),
        ("--timing", args.timing.as_ref()),
        ("--stats", args.stats.as_ref()),
        ("--timeline", args.timeline.as_ref()),
        ("--trace", trace.as_ref()),
        ("the layout of --trace", layout.as_ref().filter(|&layout| Some(layout) != trace.as_ref())),
        (
            "the Surfer commands of --trace",
            commands.as_ref().filter(|&commands| Some(commands) != trace.as_ref()),
        ),
    ];
    let named = single.into_iter().filter_map(|(flag, path)| Some((flag, path?)));
    let mut seen: Vec<(&str, PathBuf)> = Vec::new();
    for (flag, path) in named.chain(args.dump_mem.iter().map(|dump| ("--dump-mem", &dump.path))) {
        let Some(place) = regular_file(path) else { continue };
        if let Some((other, _)) = seen.iter().find(|(_, earlier)| *earlier == place) {
            return Err(error!("{other} and {flag} are the same file, {}", path.display()).into());
        }
        seen.push((flag, place));
    }
    Ok(())
}

/// The one name of a regular file, present or not. Devices may be shared.
fn regular_file(path: &Path) -> Option<PathBuf> {
    match fs::canonicalize(path) {
        Ok(place) => place.is_file().then_some(place),
        Err(_) => Some(fs::canonicalize(Path::new(".").join(path).parent()?).ok()?.join(path.file_name()?)),
    }
}

/// Whether a file goes to standard output, which then has no room for the summary.
pub fn uses_standard_output(args: &Args) -> bool {
    let single = [&args.stats, &args.timeline, &args.waveform.trace].into_iter().flatten();
    let mut paths = single.chain(args.dump_mem.iter().map(|dump| &dump.path));
    paths.any(|path| {
        ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| path == Path::new(name))
    })
}

//! Records a subject's ports from reset.

mod folder;
mod table;
mod tap;
mod unit;

use std::ops::Range;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use gxsim_driver::{Failure, Hook, Replay, Script};
use gxsim_files::{Error, error};
use gxsim_kit::{Spectator, Step, in_rounds, play};
use gxsim_pipeline::{BlockId, Gx};
use gxsim_programs::Program;
use gxsim_spec::{Memory, Observer, Timing};

use self::folder::Folder;
use self::table::Table;
use self::tap::{Loads, Tap};
use crate::description::{By, Description, MemoryFile, PortFile};
use crate::ports::bare_design;
use crate::{Freedom, Port, Role, Subject, Vectors, causes, rounds};

/// The size at which the vectors end unless told otherwise.
pub const DEFAULT_LIMIT: u64 = 256 << 20;

const MEMORY_FILE: &str = "memory.hex";

/// How to record.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// What a line stands for.
    pub by: By,
    /// The name of what is run.
    pub input: &'a str,
    /// The folder for the files.
    pub folder: &'a Path,
    /// The recording ends with the clock that brings it to this many bytes, or with that clock's round.
    pub limit: Option<u64>,
    /// How a design may differ.
    pub freedom: &'a Freedom,
    /// Any thread may set it, and then no file is written.
    pub interrupt: &'a AtomicBool,
}

/// Records some frames of a program. Earlier ones set registers and memory, and draw nothing.
pub fn record(
    subject: &Subject,
    program: &Program,
    frames: Range<usize>,
    timing: &Timing,
    request: Request,
) -> Result<Description, Error> {
    let in_input = |error: Error| error.in_file(request.input);
    let program = program.undrawn_before(frames.start).map_err(in_input)?;
    let mut recorder = Recorder::create(subject, request)?;
    let ran = if recorder.table.is_some() {
        let rounds = in_rounds(&program, 0..frames.end, subject.uses_frame_buffer()).map_err(in_input)?;
        recorder.description.address_mask = Some(program.memory().physical(u32::MAX));
        recorder.frames_ahead = rounds.frame_starts;
        play(&rounds.test, &mut recorder).map(drop)
    } else {
        Replay::new(&Script::with_frames(program, frames), timing).run(&mut recorder)
    };
    match ran {
        Ok(()) | Err(Failure::Halted) => recorder.finish(),
        Err(failure) => Err(in_input(Error::new(failure))),
    }
}

/// The hook that records. It halts the run at the limit, or if a write fails.
pub struct Recorder<'a> {
    description: Description,
    request: Request<'a>,
    folder: Folder,
    taps: Vec<Tap>,
    services: Vec<(Port, Role)>,
    loads: Option<Loads>,
    table: Option<Table>,
    /// In rounds: the commands that have been sent, and where each frame that has not begun starts in them.
    sent: usize,
    frames_ahead: Vec<usize>,
    error: Option<Error>,
}

impl<'a> Recorder<'a> {
    /// Starts the files. They take their names at [`finish`](Self::finish).
    pub fn create(subject: &Subject, request: Request<'a>) -> Result<Self, Error> {
        let (name, gx) = (subject.name(), bare_design());
        let (streams, services): (Vec<_>, Vec<_>) = match (request.by, subject.needs_clock()) {
            (By::Transaction, Some(reason)) => {
                return Err(error!(
                    "{name} has no vectors by transaction, as {reason}; record it by clock, or as a whole group"
                ));
            }
            (By::Transaction, None) => {
                subject.face(&gx).into_iter().partition(|(_, role)| *role == Role::Stream)
            }
            (By::Clock, _) => {
                (subject.ports(&gx).into_iter().map(|port| (port, Role::Stream)).collect(), Vec::new())
            }
        };
        let files = streams.iter().map(|(port, _)| PortFile::new(port, request.by)).collect();
        let mut description = Description::new(name, request.input, request.by, files);
        request.freedom.apply(&mut description)?;

        let folder = Folder::create(request.folder)?;
        let tap = |((port, _), file): ((Port, Role), &PortFile)| {
            Ok(Tap::new(port, file, folder.start(&file.file)?))
        };
        let taps = streams.into_iter().zip(&description.ports).map(tap).collect::<Result<_, Error>>()?;
        let loads =
            subject.has(BlockId::dram).then(|| folder.start(MEMORY_FILE)).transpose()?.map(Loads::new);
        let table = (!services.is_empty()).then(|| folder.start(rounds::FILE)).transpose()?;
        let table = table.map(|file| Table::new(file, subject, &services));
        Ok(Self {
            description,
            request,
            folder,
            taps,
            services,
            loads,
            table,
            sent: 0,
            frames_ahead: Vec::new(),
            error: None,
        })
    }

    fn record(&mut self, gx: &Gx) -> Result<(), Error> {
        self.taps.iter_mut().try_for_each(|tap| tap.record(gx, self.description.by))?;
        self.loads.iter_mut().try_for_each(|loads| loads.record(gx))?;
        self.description.clocks += 1;
        match &mut self.table {
            Some(table) => table.after_clock(gx),
            None => {
                self.description.complete = self.is_within_limit();
                Ok(())
            }
        }
    }

    fn is_within_limit(&self) -> bool {
        let others =
            self.loads.iter().map(|loads| &loads.file).chain(self.table.iter().map(|table| &table.file));
        let bytes: u64 = self.taps.iter().map(|tap| &tap.file).chain(others).map(|file| file.bytes).sum();
        self.request.limit.is_none_or(|limit| bytes < limit)
    }

    fn start_frame(&mut self) {
        let ports = self.description.ports.iter_mut().zip(&self.taps);
        ports
            .filter(|(port, _)| port.input && port.link)
            .for_each(|(port, tap)| port.frame_starts.push(tap.transfers));
    }

    fn follow(&mut self, step: Step, memory: &Memory) -> Result<(), Error> {
        let Some(table) = &mut self.table else { return Ok(()) };
        match step {
            Step::Store { address, length } => table.stored(memory, address, length)?,
            Step::Send { length } => {
                // The last round is not begun if the one before it has passed the limit.
                self.description.complete = self.sent == 0 || self.is_within_limit();
                while self.frames_ahead.first().is_some_and(|&start| start <= self.sent) {
                    self.frames_ahead.remove(0);
                    self.start_frame();
                }
                self.sent += length as usize;
            }
            Step::Wait => table.end_round(self.taps.iter().map(|tap| tap.transfers))?,
            Step::Save { .. } => {}
        }
        Ok(())
    }

    /// Finds the causes, writes the benches, and gives every file its name.
    pub fn finish(self) -> Result<Description, Error> {
        let Self { mut description, request, mut folder, mut taps, services, loads, table, error, .. } = self;
        error.map_or(Ok(()), Err)?;
        if let Some(unused) = taps.iter().position(Tap::is_optional_and_unused) {
            taps.remove(unused);
            description.ports.remove(unused);
        }
        for (mut tap, described) in taps.into_iter().zip(&mut description.ports) {
            // A block may have used a payload that it has not yet taken.
            tap.waiting.iter().try_for_each(|line| tap.file.write(line))?;
            (described.lines, described.transfers) =
                (tap.file.lines, described.link.then_some(tap.transfers));
            folder.close(tap.file)?;
        }
        if let Some(Loads { file, .. }) = loads {
            description.memory = Some(MemoryFile { file: MEMORY_FILE.into(), lines: file.lines });
            folder.close(file)?;
        }
        if let Some(Table { file, .. }) = table {
            description.orders = Some(file.lines);
            folder.close(file)?;
        }
        let go_on = || !request.interrupt.load(Relaxed);
        if description.by == By::Transaction && description.memory.is_none() && go_on() {
            let mut files =
                causes::find(&Vectors::read(description.clone(), |name| folder.path_of(name))?, &go_on)?;
            // An earlier set's file must not be taken for this one's.
            let names = description
                .ports
                .iter()
                .map(|port| format!("{}.{}", port.name, if port.input { "registers" } else { "causes" }));
            names.for_each(|name| _ = files.entry(name).or_default());
            files.iter().try_for_each(|(name, text)| folder.add(name, text.as_bytes()))?;
            description.causes = true;
        }
        if go_on() {
            folder.finish(&description, &services)?;
        }
        Ok(description)
    }
}

impl Observer for Recorder<'_> {
    fn halted(&self) -> bool {
        self.error.is_some() || !self.description.complete || self.request.interrupt.load(Relaxed)
    }
}

impl Hook for Recorder<'_> {
    fn after_clock(&mut self, gx: &Gx) {
        if !self.halted() {
            self.error = self.record(gx).err();
        }
    }

    fn start(&mut self, _: Option<&Gx>) {
        // In rounds the clocks are not those of `gxsim run`.
        if self.table.is_none() {
            self.description.start = Some(self.description.clocks);
            self.description
                .ports
                .iter_mut()
                .zip(&self.taps)
                .for_each(|(port, tap)| port.before_start = tap.transfers);
            if self.description.ports.iter().all(|port| port.frame_starts.is_empty()) {
                self.start_frame();
            }
        }
    }

    fn frame_done(&mut self, frame: usize, _: Option<&Gx>, _: &Memory) {
        // With --frames the start comes later, and frame 0 has the initial state too.
        let ports = self.description.ports.iter_mut().filter(|port| frame == 0 && port.input && port.link);
        ports.filter(|port| port.frame_starts.is_empty()).for_each(|port| port.frame_starts.push(0));
        self.start_frame();
    }
}

impl Spectator for Recorder<'_> {
    fn after_step(&mut self, step: Step, memory: &Memory) {
        if !self.halted() {
            self.error = self.follow(step, memory).err();
        }
    }
}

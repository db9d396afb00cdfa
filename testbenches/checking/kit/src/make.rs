//! Turns a program into a test, a command at a time.

use std::collections::BTreeMap;
use std::ops::Range;

use gxsim_audit::Copied;
use gxsim_files::{Error, Place, error};
use gxsim_programs::walk::{Command, Fault, Step, Walker};
use gxsim_programs::{Frame, MOST_BYTES, Program, Stream, Update};
use gxsim_spec::enums::PixelType;
use gxsim_spec::memory::LINE_BYTES;
use gxsim_spec::{Console, Register, bp};

use crate::every_draw::{self, Reach, Scratch};
use crate::plan::Plan;
use crate::{Description, SavedCopy, Source, Test, play, steps};

const COPY: u8 = bp::CopyCommand::ADDRESS as u8;
const PIXEL_CONTROL: u8 = bp::PixelControl::ADDRESS as u8;
const WRITE_MASK: u8 = bp::WriteMask::ADDRESS as u8;
/// A call's length has no more bits than this.
const LIST_LENGTH: u32 = (1 << 26) - LINE_BYTES as u32;

/// What a test is to show.
#[derive(Clone, Debug)]
pub struct Options {
    /// The frames whose copies are saved. Those before them are run for the state that they leave.
    pub frames: Range<usize>,
    /// Copy colour and depth out after each draw.
    pub every_draw: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { frames: 0..usize::MAX, every_draw: false }
    }
}

/// A source's test, and the same as a program for FIFO players.
pub fn make(source: Source, options: &Options) -> Result<(Test, Program), Error> {
    let input = source.input.clone();
    make_unnamed(source, options).map_err(|error| error.in_file(input))
}

/// A program as steps, with no results.
pub struct Rounds {
    /// The steps and their bytes.
    pub test: Test,
    /// Where each frame starts in the commands.
    pub frame_starts: Vec<usize>,
}

/// A program's steps. With `isolate`, each copy and each write of the pixel control register has a round to itself.
pub fn in_rounds(program: &Program, frames: Range<usize>, isolate: bool) -> Result<Rounds, Error> {
    let mut maker = Maker { isolate, ..Maker::new(program) };
    maker.add_program(program, &frames)?;
    let Plan { steps, commands, memory, .. } = maker.plan;
    let (wii, memory_bytes) = (program.console == Console::Wii, program.memory_bytes);
    let description = Description { wii, memory_bytes, ..Description::default() };
    let test = Test { name: String::new(), steps, commands, memory, expected: Vec::new(), description };
    Ok(Rounds { test, frame_starts: maker.frame_starts })
}

fn make_unnamed(source: Source, options: &Options) -> Result<(Test, Program), Error> {
    let Source { name, input, program, suite, tolerance, encore } = source;
    let scratch = options.every_draw.then(|| Scratch::find(&program, options.frames.end)).transpose()?;
    let mut maker = Maker { scratch, as_written: suite.is_some(), ..Maker::new(&program) };
    let mut frames = maker.add_program(&program, &options.frames)?;
    if maker.copies.is_empty() {
        return Err(
            "it makes no copy that can be judged; --every-draw copies out what each draw leaves".into()
        );
    }
    frames.extend(encore);

    let Maker { plan, copies, omitted, .. } = maker;
    let description = Description {
        format: Description::FORMAT.into(),
        version: steps::VERSION,
        input,
        suite,
        tolerance,
        wii: program.console == Console::Wii,
        memory_bytes: program.memory_bytes,
        copies,
        notes: omitted.iter().map(|(what, count)| format!("not compared: {what} ({count})")).collect(),
        ..Description::default()
    };
    let Plan { steps, commands, memory, results, .. } = plan;
    let mut test = Test { name, steps, commands, memory, expected: Vec::new(), description };
    let played = play(&test, &mut ()).map_err(Error::new)?;
    if played.results != results && test.description.suite.is_none() {
        let note = "the results rest on what the model's caches keep; `gxsim run --check` names the hazard";
        test.description.notes.push(note.into());
    }
    (test.description.clocks, test.description.lasting) = (played.clocks, played.lasting);
    test.expected = played.results;
    Ok((test, Program { frames, ..program }))
}

struct Maker {
    plan: Plan,
    /// Where the copies after each draw go, if they are wanted.
    scratch: Option<Scratch>,
    /// The program has every wait and invalidate that it needs, and they are part of what it tests.
    as_written: bool,
    /// Copies and writes of the pixel control register have rounds to themselves.
    isolate: bool,
    frame_starts: Vec<usize>,
    /// The frame at hand, if its copies are saved.
    frame: Option<usize>,
    /// The caches must be emptied before the next command.
    stale: bool,
    /// The program's last copy command.
    copy_word: u32,
    copies: Vec<SavedCopy>,
    omitted: BTreeMap<&'static str, u64>,
}

impl Maker {
    fn new(program: &Program) -> Self {
        Self {
            plan: Plan::new(program.memory()),
            scratch: None,
            as_written: false,
            isolate: false,
            frame_starts: Vec::new(),
            frame: None,
            stale: false,
            copy_word: 0,
            copies: Vec::new(),
            omitted: BTreeMap::new(),
        }
    }

    /// Gives the frames as a FIFO player is to have them.
    fn add_program(&mut self, program: &Program, saved: &Range<usize>) -> Result<Vec<Frame>, Error> {
        self.add_frame(&Frame::reset_values(), 0)?;
        self.add_frame(&program.prologue(), 0)?;
        let mut frames = Vec::new();
        for (number, frame) in program.frames.iter().enumerate().take(saved.end) {
            self.frame = saved.contains(&number).then_some(number);
            self.frame_starts.push(self.plan.commands.len());
            frames.push(self.add_frame(frame, number)?);
        }
        Ok(frames)
    }

    fn is_isolated(&self, step: &Step) -> bool {
        self.isolate && matches!(step.command, Command::Bp { address: COPY | PIXEL_CONTROL, .. })
    }

    fn add_frame(&mut self, frame: &Frame, number: usize) -> Result<Frame, Error> {
        let mut updates = frame.updates.iter().peekable();
        let mut offset = 0;
        while offset < frame.stream.len() {
            let place = Place::Stream { frame: number, offset };
            let step = self.decode(&frame.stream, offset).map_err(|fault| Error::new(fault).at(place))?;
            offset += step.bytes.len();
            // A command that is not complete at an update sees it.
            while let Some(update) = updates.next_if(|update| (update.position as usize) < offset) {
                self.add_update(update);
            }
            self.add_command(step).map_err(|error| error.at(place))?;
        }
        updates.for_each(|update| self.add_update(update));
        self.plan.end_round();
        Ok(Frame { fifo: frame.fifo.clone(), ..self.plan.take_frame() })
    }

    fn walker(&self) -> Walker {
        Walker { cp: self.plan.seen.shadow.cp }
    }

    fn decode<'a>(&self, stream: &'a [u8], offset: usize) -> Result<Step<'a>, Fault> {
        self.walker().step(stream, offset)
    }

    fn add_update(&mut self, update: &Update) {
        if !update.bytes.is_empty() {
            self.stale |= self.plan.store(update) && !self.as_written;
        }
    }

    fn add_command(&mut self, step: Step) -> Result<(), Error> {
        if std::mem::take(&mut self.stale) {
            self.plan.invalidate();
        }
        if self.is_isolated(&step) {
            self.plan.end_round();
        }
        match step.command {
            Command::Call { address, length } => self.add_call(step.bytes, address, length)?,
            Command::Bp { address: COPY, value } => self.add_copy(step.bytes, value),
            Command::Bp { address, value } => {
                self.plan.send(step.bytes, &mut ());
                self.plan.seen.write_mask = (address == WRITE_MASK).then_some(bp::WriteMask(value));
            }
            Command::Draw { .. } => self.add_draw(step.bytes),
            _ => self.plan.send(step.bytes, &mut ()),
        }
        if self.is_isolated(&step) {
            self.plan.end_round();
        }
        if [&self.plan.commands, &self.plan.results].iter().any(|bytes| bytes.len() as u64 > MOST_BYTES) {
            return Err("the test has passed the limit of 2 GiB; choose fewer frames with --frames".into());
        }
        Ok(())
    }

    /// A list stays in memory, unless something must come between its commands. Then they are sent in its place.
    fn add_call(&mut self, call: &[u8], address: u32, length: u32) -> Result<(), Error> {
        let mut list = vec![0; (length & LIST_LENGTH) as usize];
        self.plan.golden.memory.read(address - address % LINE_BYTES as u32, &mut list);
        let mut commands = Vec::new();
        for step in self.walker().walk(&list) {
            match step {
                // The chip ignores a call inside a list, and a command that the list ends inside.
                Ok(Step { command: Command::Call { .. } | Command::Nop, .. })
                | Err((_, Fault::Truncated { .. })) => {}
                Ok(step) => commands.push(step),
                Err((_, fault)) => return Err(error!("{fault} in the display list that is called here")),
            }
        }
        let is_watched = |step: &Step| match step.command {
            Command::Bp { address, .. } => address == COPY || self.is_isolated(step),
            Command::Draw { .. } => self.scratch.is_some() && self.frame.is_some(),
            _ => false,
        };
        if commands.iter().any(is_watched) {
            return commands.into_iter().try_for_each(|step| self.add_command(step));
        }
        self.plan.send(call, &mut ());
        for step in commands {
            if let Command::Bp { address, value } = step.command {
                self.plan.seen.write_mask = (address == WRITE_MASK).then_some(bp::WriteMask(value));
            }
        }
        Ok(())
    }

    fn add_copy(&mut self, bytes: &[u8], value: u32) {
        let mask = self.plan.seen.write_mask.unwrap_or_default().mask();
        self.copy_word = self.copy_word & !mask | value & mask;
        if self.plan.seen.shadow.bp_word(COPY) == every_draw::command().bits() {
            // The bits that a mask keeps would be those of the kit's own copy.
            self.plan.spend_mask();
            self.plan.send(Stream::new().bp_raw(COPY, self.copy_word).as_bytes(), &mut ());
        } else {
            self.plan.send(bytes, &mut ());
        }
        self.plan.seen.write_mask = None;
        self.save_last_copy(None);
        if !self.as_written {
            self.plan.end_round();
            self.stale = true;
        }
    }

    fn save_last_copy(&mut self, after_draw: Option<u64>) {
        let Some(frame) = self.frame else { return };
        let (seen, memory) = (&self.plan.seen, &self.plan.golden.memory);
        let command = bp::CopyCommand(seen.shadow.bp_word(COPY));
        let copied = Copied::new(&seen.shadow.bp, command, 0);
        let overlaps = copied.rows().nth(1).is_some_and(|row| row.bytes > copied.stride);
        if copied.height == 0 || (overlaps && copied.stride == 0 && command.clear()) {
            // It has no rows, or it is there only to clear.
        } else if overlaps {
            self.omit("copies whose rows overlap");
        } else if !copied.rows().all(|row| memory.contains(row.start, row.bytes as usize)) {
            self.omit("copies that leave main memory");
        } else {
            let place = SavedCopy {
                command: seen.copies - 1,
                frame,
                after_draw,
                ..SavedCopy::new(&seen.shadow.bp, &copied)
            };
            self.copies.push(place);
            copied.rows().for_each(|row| self.plan.save(row));
        }
    }

    fn omit(&mut self, what: &'static str) {
        *self.omitted.entry(what).or_default() += 1;
    }

    fn add_draw(&mut self, bytes: &[u8]) {
        if self.scratch.is_none() || self.frame.is_none() {
            return self.plan.send(bytes, &mut ());
        }
        let (before, draw) = (self.plan.seen.shadow, self.plan.seen.draws);
        let (mut reach, pixel_type) = (Reach::new(&before.bp), before.bp.pixel_control.pixel_type());
        self.plan.send(bytes, &mut reach);
        let Some(area) = reach.area(pixel_type) else {
            return self.omit("draws that are nowhere near the frame buffer");
        };
        if pixel_type == PixelType::RgbAa {
            self.omit("the depths after anti-aliased draws");
        }
        for plane in every_draw::planes(pixel_type) {
            let Some(scratch) = &mut self.scratch else { return };
            self.plan.insert(every_draw::set_up(&before.bp, plane, &area, scratch).bp(every_draw::command()));
            self.save_last_copy(Some(draw));
            self.plan.end_round();
        }
        self.plan.insert(&every_draw::restore(&before));
    }
}

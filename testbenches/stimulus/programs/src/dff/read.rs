//! Reads a log, checking every offset and count before it is used.

use std::ops::Range;

use bytes::Bytes;
use gxsim_files::{Error, Place, error};
use gxsim_spec::memory::{LINE_BYTES, MOST_BYTES};
use gxsim_spec::{Console, TMEM_BYTES};

use super::{FRAME_BYTES, HEADER_BYTES, MAGIC, UPDATE_BYTES, VERSION, WII_FLAG, frame, header, update};
use crate::{Frame, InitialState, Program, Update, UpdateKind};

/// Frames may share bytes, but a small file must not stand for a vast one. All that the frames name
/// may be this many times the file's size.
const MOST_REUSE: usize = 64;
/// The prologue needs some memory to work in.
const LEAST_MEM1: u32 = 2 << 20;
/// The chunks that RenderWare files start with: a clump, and a dictionary of animations.
const RENDERWARE_CHUNKS: [u32; 2] = [0x10, 0x2B];

/// Reads a log of versions 1 to 6. The program shares the file's bytes.
pub fn read(file: impl Into<Bytes>) -> Result<Program, Error> {
    let file = file.into();
    let mut log = Log {
        frame: None,
        bytes_left: file.len() * MOST_REUSE,
        entries_left: file.len(),
        outside: None,
        file,
    };
    let version = log.version()?;
    let mut program = Program::default();
    if log.word(header::FLAGS) & WII_FLAG != 0 {
        program.console = Console::Wii;
    }
    for bank in 0..2 {
        let at = header::MEMORY_SIZES + 4 * bank;
        if version >= 5 && log.word(at) != 0 {
            check_memory_size(bank, log.word(at)).map_err(|cause| log.error(at, cause))?;
            program.memory_bytes[bank] = log.word(at);
        }
    }
    if version >= 6 {
        program.game_id = std::array::from_fn(|n| log.file[header::GAME_ID + n]);
    }
    program.initial = log.initial_state(version)?.normalised();
    for (index, entry) in
        log.table(header::FRAMES, FRAME_BYTES, "frame list")?.step_by(FRAME_BYTES).enumerate()
    {
        log.frame = Some(index);
        let frame = log.frame(entry, &program)?;
        program.frames.push(frame);
    }
    if program.frames.is_empty() {
        return Err(log.error(header::FRAMES, "the log has no frames"));
    }
    if let Some((place, cause, count)) = log.outside {
        let times = if count > 1 { format!(" ({count} times)") } else { String::new() };
        program
            .warnings
            .push((place, format!("a memory update's {cause}; what is outside is left out{times}")));
    }
    if !log.file[header::SIGNATURE..].starts_with(super::SIGNATURE) {
        super::recorder::correct(&mut program);
    }
    Ok(program)
}

/// Says why, if MEM1 (bank 0) or MEM2 cannot be this size.
pub(crate) fn check_memory_size(bank: usize, bytes: u32) -> Result<(), Error> {
    let (least, most) = ([LEAST_MEM1, LINE_BYTES as u32][bank], MOST_BYTES[bank]);
    if (least..=most).contains(&bytes) && bytes.is_multiple_of(LINE_BYTES as u32) {
        return Ok(());
    }
    Err(error!("MEM{} is {bytes:#x} bytes, not a multiple of 32 from {least:#x} to {most:#x}", bank + 1))
}

struct Log {
    file: Bytes,
    /// The frame being read.
    frame: Option<usize>,
    /// How many more bytes of streams and updates may be named.
    bytes_left: usize,
    /// How many more bytes of update entries may be named. They take memory, so they get no reuse.
    entries_left: usize,
    /// The first update that leaves memory, why, and how many do.
    outside: Option<(Place, Error, usize)>,
}

impl Log {
    fn error(&self, offset: usize, cause: impl std::fmt::Display) -> Error {
        Error::new(cause).at(Place::File { frame: self.frame, offset })
    }

    /// A word of the header, or of a table that is known to be inside the file.
    fn word(&self, at: usize) -> u32 {
        u32::from_le_bytes(std::array::from_fn(|n| self.file[at + n]))
    }

    fn version(&self) -> Result<u32, Error> {
        let length = self.file.len();
        if length == 0 {
            return Err(Error::new("the file is empty"));
        }
        if !MAGIC.starts_with(&self.file[..length.min(MAGIC.len())]) {
            let cause = if length >= 12 && RENDERWARE_CHUNKS.contains(&self.word(0)) {
                "this is a RenderWare model, not a Dolphin FIFO log; the two share the extension .dff"
            } else {
                "not a Dolphin FIFO log, which starts with f0 f1 01 0d (RenderWare models are also named .dff)"
            };
            return Err(self.error(0, cause));
        }
        if length < HEADER_BYTES {
            return Err(self.error(length, "the file is truncated: it ends inside its 128-byte header"));
        }
        match (self.word(header::VERSION), self.word(header::OLDEST_READER)) {
            (0, _) => Err(self.error(header::VERSION, "there is no version 0 of the format")),
            (version, oldest) if oldest > VERSION => Err(self.error(
                header::OLDEST_READER,
                format!("this version {version} log needs a reader of version {oldest}; gxsim reads 1 to {VERSION}"),
            )),
            (version, _) => Ok(version),
        }
    }

    /// The bytes that the offset and count at `at` name.
    fn table(&self, at: usize, item_bytes: usize, name: &str) -> Result<Range<usize>, Error> {
        let start = u64::from(self.word(at)) | u64::from(self.word(at + 4)) << 32;
        let length = u64::from(self.word(at + 8)) * item_bytes as u64;
        let size = self.file.len();
        match start.checked_add(length) {
            _ if length == 0 => Ok(0..0),
            _ if start < HEADER_BYTES as u64 => {
                Err(self.error(at, format!("the {name} at {start:#x} overlaps the header")))
            }
            Some(end) if end <= size as u64 => Ok(start as usize..end as usize),
            _ => Err(self.error(
                at,
                format!(
                    "the {name}, {length} bytes at {start:#x}, is outside the file's {size} bytes: \
                     the file is truncated or damaged"
                ),
            )),
        }
    }

    fn data(&mut self, at: usize, name: &str) -> Result<Bytes, Error> {
        let range = self.table(at, 1, name)?;
        self.bytes_left = self.bytes_left.checked_sub(range.len()).ok_or_else(|| {
            self.error(at, format!("streams and updates overlap, to over {MOST_REUSE} times the file's size"))
        })?;
        Ok(self.file.slice(range))
    }

    /// Words past the chip's own are dropped, as version 1 has eight of them.
    fn words<const N: usize>(&self, at: usize, name: &str) -> Result<[u32; N], Error> {
        let mut offsets = self.table(at, 4, name)?.step_by(4);
        Ok(std::array::from_fn(|_| offsets.next().map_or(0, |offset| self.word(offset))))
    }

    fn initial_state(&self, version: u32) -> Result<InitialState, Error> {
        let mut state = InitialState {
            bp: self.words(header::BP, "table of BP registers")?,
            cp: self.words(header::CP, "table of CP registers")?,
            xf_memory: self.words(header::XF_MEMORY, "XF memory")?,
            xf_registers: self.words(header::XF_REGISTERS, "table of XF registers")?,
            tmem: Bytes::new(),
        };
        if version >= 4 {
            state.tmem = self.file.slice(self.table(header::TMEM, 1, "texture memory")?);
        }
        match state.tmem.len() {
            0 | TMEM_BYTES => Ok(state),
            size => Err(self.error(header::TMEM, format!("the texture memory is {size} bytes, not 1 MiB"))),
        }
    }

    fn frame(&mut self, at: usize, program: &Program) -> Result<Frame, Error> {
        let stream = self.data(at + frame::STREAM, "command stream")?;
        let entries = self.table(at + frame::UPDATES, UPDATE_BYTES, "list of memory updates")?;
        self.entries_left = (self.entries_left.checked_sub(entries.len()))
            .ok_or_else(|| self.error(at + frame::UPDATES, "the frames' lists of memory updates overlap"))?;
        let mut updates = Vec::with_capacity(entries.len() / UPDATE_BYTES);
        for entry in entries.step_by(UPDATE_BYTES) {
            let position = self.word(entry + update::POSITION);
            let address = self.word(entry + update::ADDRESS);
            let mut bytes = self.data(entry + update::DATA, "memory update")?;
            if position as usize > stream.len() {
                let end = stream.len();
                let cause =
                    format!("a memory update at position {position:#x} is past the stream's end, {end:#x}");
                return Err(self.error(entry, cause));
            }
            if let Err(cause) = program.check_range(address, bytes.len()) {
                let place = Place::Stream { frame: program.frames.len(), offset: position as usize };
                self.outside.get_or_insert((place, cause, 0)).2 += 1;
                bytes.truncate(program.bytes_inside(address, bytes.len()));
                if bytes.is_empty() {
                    continue;
                }
            }
            updates.push(Update {
                position,
                address,
                bytes,
                kind: UpdateKind(self.file[entry + update::KIND]),
            });
        }
        updates.sort_by_key(|update| update.position);
        Ok(Frame {
            stream,
            updates,
            fifo: self.word(at + frame::FIFO_START)..self.word(at + frame::FIFO_END),
        })
    }
}

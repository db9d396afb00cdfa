//! Reads a text stream.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use gxsim_files::{Error, Place, error};
use gxsim_spec::registers::Space;
use gxsim_spec::{Console, TMEM_BYTES, cp, opcode, xf};

use super::commands::{Draw, XfLoad};
use super::line::{Line, Word};
use super::registers::{Target, most_value, parse_fields, parse_target};
use super::room::Room;
use super::{MOST_NOPS, Parsed, UPDATE_KINDS, VERSION, XF_ARRAYS, data};
use crate::walk::{Fault, Follower, Walker};
use crate::{Frame, InitialState, Program, Stream, Update, UpdateKind, dff};

/// Assembles decoded text. The PNG files that it names are found from `folder`.
pub fn assemble(source: &str, folder: &Path) -> Result<Program, Error> {
    let mut lines =
        (1..).zip(source.lines()).filter_map(|(number, text)| Line::parse(text, number).transpose());
    let header = lines.next().transpose()?.filter(|line| line.keyword.is("gxs"));
    let mut header = header.ok_or_else(|| {
        error!("a text stream starts with the line `gxs {VERSION}`").at(Place::Text { line: 1, column: 1 })
    })?;
    let version = header.word("the version")?;
    if version.unsigned(u32::MAX)? != VERSION {
        return Err(
            version.error(format!("this gxsim reads version {VERSION} of the text format, not {version}"))
        );
    }
    header.finish()?;
    let mut assembler = Assembler { folder: folder.to_owned(), ..Default::default() };
    let mut room = Room::default();
    for line in lines {
        let mut line = line?;
        assembler.statement(&mut line)?;
        line.finish()?;
        room.check(assembler.size, assembler.growing_bytes()).map_err(|cause| line.keyword.error(cause))?;
    }
    assembler.close()?;
    assembler.end_section()?;
    if assembler.program.frames.is_empty() {
        return Err(Error::new("the text has no commands and no frames"));
    }
    Ok(assembler.program)
}

/// A statement that later lines may add to.
enum Open<'a> {
    Xf(XfLoad<'a>),
    Draw(Draw<'a>),
    Bytes(Vec<u8>),
    Memory { address: Word<'a>, kind: UpdateKind, after: u32, bytes: Vec<u8> },
    Tmem(Word<'a>, Vec<u8>),
}

#[derive(Default)]
struct Assembler<'a> {
    folder: PathBuf,
    /// Its last frame is the one being read, which has its updates and not yet its stream.
    program: Program,
    /// The state and TMEM, while the `initial` section is read.
    initial: Option<(InitialState, Vec<u8>)>,
    stream: Stream,
    open: Option<Open<'a>>,
    /// The address and the commands of the `list` being read.
    list: Option<(Word<'a>, Stream)>,
    list_lengths: HashMap<u32, u32>,
    /// Decodes the bytes as the disassembler does, to know the vertex formats. It has got to `followed`.
    follower: Option<Follower>,
    followed: usize,
    /// The frame's latest update position, and the word to blame if the stream ends before it.
    latest: Option<(u32, Word<'a>)>,
    /// The bytes of earlier frames, and of all updates.
    size: u64,
}

type Handler<'a> = fn(&mut Assembler<'a>, &mut Line<'a>) -> Parsed;

impl<'a> Assembler<'a> {
    const STATEMENTS: [(Handler<'a>, &'static str); 22] = [
        (Self::vertex, "v"),
        (Self::more, "+"),
        (|this, line| this.register(Space::Bp, line), "bp"),
        (|this, line| this.register(Space::Cp, line), "cp"),
        (|this, line| XfLoad::start(line).map(|load| this.open = Some(Open::Xf(load))), "xf"),
        (Self::draw, "draw"),
        (Self::nop, "nop"),
        (|this, line| this.out(line.keyword).map(|out| _ = out.u8(opcode::METRICS)), "metrics"),
        (|this, line| this.out(line.keyword).map(|out| _ = out.invalidate_vertices()), "invalidate_vertices"),
        (Self::load_indexed, "load_indexed"),
        (Self::call, "call"),
        (Self::bytes, "bytes"),
        (Self::memory, "memory"),
        (Self::texture, "texture"),
        (Self::list, "list"),
        (Self::end_list, "end"),
        (Self::frame, "frame"),
        (Self::console, "console"),
        (Self::game_id, "game_id"),
        (Self::memory_sizes, "memory_sizes"),
        (Self::initial, "initial"),
        (Self::tmem, "tmem"),
    ];

    fn statement(&mut self, line: &mut Line<'a>) -> Parsed {
        if !line.keyword.is("v") && !line.keyword.is("+") {
            self.close()?;
        }
        line.keyword.choose("statement", Self::STATEMENTS.into_iter())?(self, line)
    }

    /// The bytes of the stream, the list and the statement that are still being written.
    fn growing_bytes(&self) -> u64 {
        let open = match &self.open {
            Some(Open::Bytes(bytes) | Open::Memory { bytes, .. } | Open::Tmem(_, bytes)) => bytes.len(),
            Some(Open::Xf(load)) => 4 * load.words.len(),
            _ => 0,
        };
        (self.stream.as_bytes().len() + self.list.as_ref().map_or(0, |list| list.1.as_bytes().len()) + open)
            as u64
    }

    /// Where commands go. The first starts a frame if none has been started.
    fn out(&mut self, at: Word) -> Parsed<&mut Stream> {
        if self.initial.is_some() {
            return Err(
                at.error("the initial state takes only `bp`, `cp`, `xf` and `tmem`; start a `frame` first")
            );
        }
        if self.program.frames.is_empty() {
            self.program.frames.push(Frame::default());
        }
        Ok(self.list.as_mut().map_or(&mut self.stream, |list| &mut list.1))
    }

    /// The CP registers after all that has been written to the frame.
    fn follow(&mut self) -> cp::All {
        let follower = self.follower.get_or_insert_with(|| Follower::new(&self.program));
        let (frame, stream) = (self.program.frames.len() - 1, self.stream.as_bytes());
        loop {
            self.followed += match follower.step(&self.program, frame, stream, self.followed) {
                Ok(step) => step.bytes.len(),
                Err(Fault::UnknownOpcode(_)) => 1,
                Err(Fault::Truncated { .. }) => return follower.walker.cp,
            };
        }
    }

    fn close(&mut self) -> Parsed {
        let out = self.list.as_mut().map_or(&mut self.stream, |list| &mut list.1);
        match (self.open.take(), &mut self.initial) {
            (None, _) => {}
            (Some(Open::Draw(draw)), _) => draw.finish(out)?,
            (Some(Open::Bytes(bytes)), _) => _ = out.bytes(&bytes),
            (Some(Open::Memory { address, kind, after, bytes }), _) => {
                self.update(address, kind, after, bytes)?
            }
            (Some(Open::Xf(load)), _) if load.words.is_empty() => {
                return Err(load.at.error("the load has no words"));
            }
            (Some(Open::Xf(load)), None) => _ = self.out(load.at)?.xf_words(load.address, &load.words),
            (Some(Open::Xf(load)), Some((state, _))) => {
                let slots =
                    state.xf_memory.iter_mut().chain(&mut state.xf_registers).skip(load.address as usize);
                if slots.zip(&load.words).map(|(slot, &word)| *slot = word).count() < load.words.len() {
                    return Err(load.at.error(format!("XF's state ends at {:#x}", xf::REGISTERS.end)));
                }
            }
            (Some(Open::Tmem(address, bytes)), initial) => {
                let tmem =
                    &mut initial.as_mut().ok_or_else(|| address.error("`tmem` belongs under `initial`"))?.1;
                let start = address.unsigned(TMEM_BYTES as u32)? as usize;
                let place = tmem.get_mut(start..start + bytes.len());
                place
                    .ok_or_else(|| address.error("the bytes run past the end of TMEM"))?
                    .copy_from_slice(&bytes);
            }
        }
        Ok(())
    }

    fn end_section(&mut self) -> Parsed {
        if let Some((address, _)) = self.list {
            return Err(address.error("the list has no `end`"));
        }
        if let Some((state, tmem)) = self.initial.take() {
            self.program.initial = InitialState { tmem: tmem.into(), ..state }.normalised();
        }
        if let Some((_, at)) = self.latest.take().filter(|latest| latest.0 > self.stream.position()) {
            return Err(at.error("`after` puts this update past the end of its frame"));
        }
        if let Some(last) = self.program.frames.len().checked_sub(1) {
            self.follow();
            self.followed = 0;
            self.size += u64::from(self.stream.position());
            self.program.frames[last].stream = std::mem::take(&mut self.stream).into_bytes().into();
        }
        Ok(())
    }

    fn update(&mut self, at: Word<'a>, kind: UpdateKind, after: u32, bytes: Vec<u8>) -> Parsed {
        self.out(at)?;
        let (address, position) = (at.unsigned(u32::MAX)?, self.stream.position().saturating_add(after));
        self.program.check_range(address, bytes.len()).map_err(|cause| at.error(cause))?;
        if self.latest.is_none_or(|latest| latest.0 < position) {
            self.latest = Some((position, at));
        }
        self.size += bytes.len() as u64;
        if let Some(Frame { updates, .. }) = self.program.frames.last_mut() {
            let index = updates.partition_point(|update| update.position <= position);
            updates.insert(index, Update { position, address, bytes: bytes.into(), kind });
        }
        Ok(())
    }

    fn require_preamble(&self, keyword: Word) -> Parsed {
        match self.program.frames.is_empty() {
            true => Ok(()),
            false => Err(keyword.error(format!("{keyword} must come before the first frame or command"))),
        }
    }

    fn console(&mut self, line: &mut Line<'a>) -> Parsed {
        let consoles = [(Console::GameCube, "gamecube"), (Console::Wii, "wii")];
        self.program.console = line.word("the console")?.choose("console", consoles.into_iter())?;
        self.require_preamble(line.keyword)
    }

    fn game_id(&mut self, line: &mut Line<'a>) -> Parsed {
        let mut id = Vec::new();
        match line.peek().and_then(|word| word.text.strip_prefix('"')?.strip_suffix('"')) {
            Some(text) => (id, _) = (text.into(), line.next_word()),
            None => data::parse(line, &mut id)?,
        }
        self.program.game_id = [0; 8];
        let place = self.program.game_id.get_mut(..id.len());
        place.ok_or_else(|| line.keyword.error("a game's id has 8 bytes at most"))?.copy_from_slice(&id);
        self.require_preamble(line.keyword)
    }

    fn memory_sizes(&mut self, line: &mut Line<'a>) -> Parsed {
        for (bank, word) in line.options(["mem1", "mem2"])?.into_iter().enumerate() {
            let Some(word) = word else { continue };
            self.program.memory_bytes[bank] = word.unsigned(u32::MAX)?;
            dff::check_memory_size(bank, self.program.memory_bytes[bank])
                .map_err(|cause| word.error(cause))?;
        }
        self.require_preamble(line.keyword)
    }

    fn initial(&mut self, line: &mut Line<'a>) -> Parsed {
        self.initial.get_or_insert_with(|| (InitialState::default(), vec![0; TMEM_BYTES]));
        self.require_preamble(line.keyword)
    }

    fn frame(&mut self, line: &mut Line<'a>) -> Parsed {
        self.end_section()?;
        let [start, end] = line.options(["fifo_start", "fifo_end"])?;
        let address = |word: Option<Word>, usual| word.map_or(Ok(usual), |word| word.unsigned(u32::MAX));
        let fifo = address(start, Frame::USUAL_FIFO.start)?..address(end, Frame::USUAL_FIFO.end)?;
        self.program.frames.push(Frame { fifo, ..Frame::default() });
        Ok(())
    }

    fn register(&mut self, space: Space, line: &mut Line<'a>) -> Parsed {
        // A log's initial state keeps 32 bits for a BP register.
        let most = if self.initial.is_some() { u32::MAX } else { most_value(space) };
        let (address, value) = match parse_target(space, line.word("a register or an address")?)? {
            Target::Register(info, address) => (address, parse_fields(info, line)?),
            Target::Address(address) => (address, line.word("the value")?.unsigned(most)?),
        };
        match (&mut self.initial, space) {
            (Some((state, _)), Space::Bp) => state.bp[address as usize] = value,
            (Some((state, _)), _) => state.cp[address as usize] = value,
            (None, Space::Bp) => _ = self.out(line.keyword)?.bp_raw(address as u8, value),
            (None, _) => _ = self.out(line.keyword)?.cp_raw(address as u8, value),
        }
        Ok(())
    }

    fn more(&mut self, line: &mut Line<'a>) -> Parsed {
        match &mut self.open {
            Some(Open::Xf(load)) => load.extend(line),
            Some(Open::Bytes(bytes) | Open::Memory { bytes, .. } | Open::Tmem(_, bytes)) => {
                data::parse(line, bytes)
            }
            _ => Err(line.keyword.error("`+` must follow `xf`, `bytes`, `memory` or `tmem`")),
        }
    }

    fn draw(&mut self, line: &mut Line<'a>) -> Parsed {
        self.out(line.keyword)?;
        let mut walker = Walker { cp: self.follow() };
        if let Some((_, list)) = &self.list {
            walker.walk(list.as_bytes()).for_each(drop);
        }
        self.open = Some(Open::Draw(Draw::start(line, &walker.cp)?));
        Ok(())
    }

    fn vertex(&mut self, line: &mut Line<'a>) -> Parsed {
        match &mut self.open {
            Some(Open::Draw(draw)) => draw.add_vertex(line),
            _ => Err(line.keyword.error("a vertex must follow `draw` or another vertex")),
        }
    }

    fn nop(&mut self, line: &mut Line<'a>) -> Parsed {
        let count = line.next_word().map_or(Ok(1), |count| count.unsigned(MOST_NOPS))?;
        self.out(line.keyword)?.bytes(&vec![opcode::NOP; count as usize]);
        Ok(())
    }

    fn load_indexed(&mut self, line: &mut Line<'a>) -> Parsed {
        let target = line.word("the XF address")?;
        let address = match parse_target(Space::Xf, target)? {
            Target::Address(address) if address < xf::REGISTERS.start => address,
            _ => return Err(target.error("an indexed load cannot reach XF's registers")),
        };
        let [array, index, words] = line.options(["array", "index", "words"])?;
        let array = array.ok_or_else(|| line.missing("`array=`"))?.choose("array", XF_ARRAYS.into_iter())?;
        let index = index.ok_or_else(|| line.missing("`index=`"))?.unsigned(0xFFFF)?;
        let words = words.ok_or_else(|| line.missing("`words=`"))?.integer(1, 16)?;
        self.out(line.keyword)?.load_indexed(array as usize, index as u16, address, words as u32);
        Ok(())
    }

    fn call(&mut self, line: &mut Line<'a>) -> Parsed {
        let address = line.word("the list's address")?.unsigned(u32::MAX)?;
        let length = match (line.options(["length"])?, self.list_lengths.get(&address)) {
            ([Some(length)], _) => length.unsigned(u32::MAX)?,
            (_, Some(&length)) => length,
            _ => return Err(line.missing("no `list` has this address, and `length=`")),
        };
        self.out(line.keyword)?.call(address, length);
        Ok(())
    }

    fn bytes(&mut self, line: &mut Line<'a>) -> Parsed {
        self.out(line.keyword)?;
        self.open = Some(Open::Bytes(Vec::new()));
        self.more(line)
    }

    fn tmem(&mut self, line: &mut Line<'a>) -> Parsed {
        self.open = Some(Open::Tmem(line.word("the address")?, Vec::new()));
        self.more(line)
    }

    fn memory(&mut self, line: &mut Line<'a>) -> Parsed {
        let address = line.word("the address")?;
        let [kind, after] = line.options(["kind", "after"])?;
        let kind = kind.map(|kind| kind.label("kind", &UPDATE_KINDS, 0xFF)).transpose()?;
        let kind = kind.map_or(UpdateKind::TEXTURE, |kind| UpdateKind(kind as u8));
        let after = after.map_or(Ok(0), |after| after.unsigned(u32::MAX))?;
        self.open = Some(Open::Memory { address, kind, after, bytes: Vec::new() });
        self.more(line)
    }

    fn texture(&mut self, line: &mut Line<'a>) -> Parsed {
        let address = line.word("the address")?;
        let texture = data::parse_texture(line, &self.folder)?;
        self.update(aligned(address)?, UpdateKind::TEXTURE, 0, texture.texels)?;
        texture
            .palette
            .map_or(Ok(()), |(address, bytes)| self.update(aligned(address)?, UpdateKind::TMEM, 0, bytes))
    }

    fn list(&mut self, line: &mut Line<'a>) -> Parsed {
        self.out(line.keyword)?;
        match self.list.replace((aligned(line.word("the address")?)?, Stream::new())) {
            Some(_) => Err(line.keyword.error("a list cannot start inside another")),
            None => Ok(()),
        }
    }

    fn end_list(&mut self, line: &mut Line<'a>) -> Parsed {
        let (address, mut list) =
            self.list.take().ok_or_else(|| line.keyword.error("there is no `list` to end"))?;
        self.list_lengths.insert(address.unsigned(u32::MAX)?, list.pad().position());
        self.update(address, UpdateKind::VERTICES, 0, list.into_bytes())
    }
}

fn aligned(address: Word) -> Parsed<Word> {
    match address.unsigned(u32::MAX)? % 32 {
        0 => Ok(address),
        _ => Err(address.error(format!("{address} is not a multiple of 32"))),
    }
}

//! Writes a program as text. What no statement would give back exactly is written as bytes.

use std::io::{self, Write};

use gxsim_hdl::Enumeration;
use gxsim_spec::enums::Primitive;
use gxsim_spec::memory::{LINE_BYTES, USUAL_BYTES};
use gxsim_spec::registers::Space;
use gxsim_spec::{Console, opcode, xf};

use super::data::hex_text;
use super::registers::{register_text, xf_address_text, xf_word_text};
use super::vertices::Layout;
use super::{MOST_NOPS, UPDATE_KINDS, VERSION, XF_ARRAYS, labelled};
use crate::stream::XF_LOAD_WORDS;
use crate::walk::{Command, Fault, Follower, Step};
use crate::{Frame, InitialState, Program, Stream, Update};

/// Writes text that assembles to the same program. `out` should be buffered.
pub fn disassemble(program: &Program, mut out: impl Write) -> io::Result<()> {
    let out: &mut dyn Write = &mut out;
    writeln!(out, "gxs {VERSION}")?;
    if program.console == Console::Wii {
        writeln!(out, "console wii")?;
    }
    if program.game_id != [0; 8] {
        let end = program.game_id.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        match &program.game_id[..end] {
            id if id.iter().all(u8::is_ascii_alphanumeric) => {
                writeln!(out, "game_id \"{}\"", id.escape_ascii())?
            }
            id => writeln!(out, "game_id{}", hex_text(id))?,
        }
    }
    if program.memory_bytes != USUAL_BYTES {
        writeln!(
            out,
            "memory_sizes mem1={:#x} mem2={:#x}",
            program.memory_bytes[0], program.memory_bytes[1]
        )?;
    }
    if let Some(state) = &program.initial {
        initial_state(state, out)?;
    }
    let mut follower = Follower::new(program);
    (0..program.frames.len()).try_for_each(|index| frame(program, index, &mut follower, out))
}

/// A command's statement, without a draw's vertices. An XF load may take several lines.
pub fn describe(command: &Command) -> String {
    match *command {
        Command::Nop => "nop".into(),
        Command::InvalidateVertices => "invalidate_vertices".into(),
        Command::Cp { address, value } => register(Space::Cp, address.into(), value),
        Command::Bp { address, value } => register(Space::Bp, address.into(), value),
        Command::Xf { address, words } => {
            xf_load(address, &words.iter().copied().map(u32::from_be_bytes).collect::<Vec<_>>())
        }
        Command::Call { address, length } => format!("call {address:#010x} length={length}"),
        Command::Indexed { array, load } => {
            let (target, array) = (xf_address_text(load.address()).0, labelled(&XF_ARRAYS, array as u32));
            format!("load_indexed {target} array={array} index={} words={}", load.index(), load.words())
        }
        Command::Draw { primitive, table, count, .. } => {
            format!("draw {} table={table} count={count}", labelled(Primitive::LABELS, primitive as u32))
        }
    }
}

fn register(space: Space, address: u32, value: u32) -> String {
    let text = register_text(space, address, value).unwrap_or_else(|| format!("{address:#04x} {value:#x}"));
    format!("{} {text}", space.name())
}

fn xf_load(start: u32, words: &[u32]) -> String {
    let (target, row) = xf_address_text(start);
    let (mut text, mut room) = (String::from("xf"), 0);
    for (n, &word) in (0..).zip(words) {
        let address = (start + n) & 0xFFFF;
        let named = register_text(Space::Xf, address, word);
        match (n, &named) {
            (0, Some(_)) => {}
            (0, None) => (text, room) = (format!("xf {target}"), row),
            _ if named.is_some() || room == 0 => (text, room) = (text + "\n  +", row),
            _ => {}
        }
        room = if named.is_some() { 0 } else { room - 1 };
        text = text + " " + &named.unwrap_or_else(|| xf_word_text(address, word));
    }
    text
}

/// A statement that ends in data, of which the first line has none.
fn data(statement: &str, bytes: &[u8], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{statement}")?;
    bytes.chunks(LINE_BYTES).try_for_each(|line| writeln!(out, "  +{}", hex_text(line)))
}

fn initial_state(state: &InitialState, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\ninitial")?;
    let reset = InitialState::default();
    for (space, words, reset) in [(Space::Bp, &state.bp, &reset.bp), (Space::Cp, &state.cp, &reset.cp)] {
        for (address, (&word, _)) in (0..).zip(words.iter().zip(reset)).filter(|(_, pair)| pair.0 != pair.1) {
            writeln!(out, "{}", register(space, address, word))?;
        }
    }
    let memory = (0..).step_by(XF_LOAD_WORDS).zip(state.xf_memory.chunks(XF_LOAD_WORDS));
    for (address, words) in memory.chain((xf::REGISTERS.start..).zip(state.xf_registers.chunks(1))) {
        if words.iter().any(|&word| word != 0) {
            writeln!(out, "{}", xf_load(address, words))?;
        }
    }
    const BLOCK: usize = 512;
    let mut blocks =
        state.tmem.chunks(BLOCK).enumerate().filter(|(_, block)| block.iter().any(|&byte| byte != 0));
    blocks.try_for_each(|(n, block)| data(&format!("tmem {:#07x}", n * BLOCK), block, out))
}

fn update(update: &Update, offset: usize, out: &mut dyn Write) -> io::Result<()> {
    let mut statement =
        format!("memory {:#010x} kind={}", update.address, labelled(&UPDATE_KINDS, update.kind.0.into()));
    if update.position as usize > offset {
        statement += &format!(" after={}", update.position as usize - offset);
    }
    data(&statement, &update.bytes, out)
}

fn frame(program: &Program, index: usize, follower: &mut Follower, out: &mut dyn Write) -> io::Result<()> {
    let Frame { stream, updates, fifo } = &program.frames[index];
    write!(out, "\nframe")?;
    if *fifo != Frame::USUAL_FIFO {
        write!(out, " fifo_start={:#x} fifo_end={:#x}", fifo.start, fifo.end)?;
    }
    writeln!(out, "  # {index}")?;
    let (mut updates, mut offset) = (updates.iter().peekable(), 0);
    while offset < stream.len() {
        let before = follower.counts;
        let step = follower.step(program, index, stream, offset);
        let nops =
            stream[offset..].iter().take(MOST_NOPS as usize).take_while(|&&byte| byte == opcode::NOP).count();
        let end = match step {
            Ok(step) => offset + step.bytes.len().max(nops),
            Err(Fault::UnknownOpcode(_)) => offset + 1,
            Err(Fault::Truncated { .. }) => stream.len(),
        };
        while let Some(due) = updates.next_if(|update| (update.position as usize) < end) {
            update(due, offset, out)?;
        }
        match step {
            Ok(_) if nops > 1 => writeln!(out, "nop {nops}")?,
            Ok(step) => command(&step, &follower.walker.cp, &numbers(before, follower.counts), out)?,
            Err(fault) => data(&format!("bytes  # offset {offset:#x}: {fault}"), &stream[offset..end], out)?,
        }
        offset = end;
    }
    updates.try_for_each(|due| update(due, offset, out))
}

/// A comment that numbers the draws and copies of one command, as the other commands and the pictures' names do.
fn numbers(before: [u64; 3], after: [u64; 3]) -> String {
    let nouns = [["draw", "draws"], ["texture copy", "texture copies"], ["display copy", "display copies"]];
    let part = |kind: usize| match after[kind] - before[kind] {
        0 => None,
        1 => Some(format!("{} {}", nouns[kind][0], before[kind])),
        _ => Some(format!("{} {} to {}", nouns[kind][1], before[kind], after[kind] - 1)),
    };
    let parts: Vec<_> = (0..3).filter_map(part).collect();
    if parts.is_empty() { String::new() } else { format!("  # {}", parts.join(", ")) }
}

fn command(step: &Step, cp: &gxsim_spec::cp::All, numbers: &str, out: &mut dyn Write) -> io::Result<()> {
    let text = describe(&step.command);
    if step.bytes == [opcode::METRICS] {
        return writeln!(out, "metrics");
    } else if !is_usual(step) {
        return writeln!(out, "bytes{}  # {}{numbers}", hex_text(step.bytes), text.replace("\n ", ""));
    }
    writeln!(out, "{text}{numbers}")?;
    match step.command {
        Command::Draw { table, count, vertices: vertices @ [_, ..], .. } => {
            let layout = Layout::new(cp, table);
            let mut vertices = vertices.chunks(vertices.len() / usize::from(count));
            vertices.try_for_each(|vertex| writeln!(out, "  v{}", layout.text(vertex)))
        }
        _ => Ok(()),
    }
}

/// Whether the command has none of the bits set that the chip ignores.
fn is_usual(step: &Step) -> bool {
    let mut usual = Stream::new();
    match step.command {
        Command::Nop => usual.nop(),
        Command::InvalidateVertices => usual.invalidate_vertices(),
        Command::Cp { .. } => usual.u8(opcode::LOAD_CP),
        Command::Bp { .. } => usual.u8(opcode::LOAD_BP),
        Command::Call { .. } => usual.u8(opcode::CALL),
        Command::Xf { address, words } => {
            usual.u8(opcode::LOAD_XF).u32(opcode::XfLoad::new(address, words.len() as u32).0)
        }
        Command::Indexed { array, load } => {
            usual.load_indexed(array, load.index() as u16, load.address(), load.words())
        }
        Command::Draw { primitive, table, count, .. } => usual.draw(primitive, table, count),
    };
    step.bytes.starts_with(usual.as_bytes())
}

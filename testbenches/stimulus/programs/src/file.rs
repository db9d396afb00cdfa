//! Reads and writes programs in every format.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use gxsim_files::{Error, OutputFile, decode_in_place, error};

use crate::program::MOST_BYTES;
use crate::{Program, archive, dff, text};

/// Enough of a file to tell its format.
const HEAD_BYTES: u64 = 4096;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Log,
    Text,
    Raw,
    Gzip,
    Zip,
}

impl Format {
    fn of_name(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_ascii_lowercase().to_str()? {
            "dff" => Self::Log,
            "gxs" => Self::Text,
            "bin" | "raw" => Self::Raw,
            "gz" => Self::Gzip,
            "zip" => Self::Zip,
            _ => return None,
        })
    }

    /// No opcode starts one of these magic numbers, so no raw stream is mistaken.
    fn of_magic(head: &[u8]) -> Option<Self> {
        let magics = [
            (&dff::MAGIC[..], Self::Log),
            (archive::GZIP_MAGIC, Self::Gzip),
            (archive::ZIP_MAGIC, Self::Zip),
        ];
        magics.into_iter().find(|(magic, _)| head.starts_with(magic)).map(|(_, format)| format)
    }
}

/// The extension of the kind of file that has these bytes, unless they may be a raw stream.
pub fn extension_of(bytes: &[u8]) -> Option<&'static str> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES as usize)];
    match Format::of_magic(head) {
        Some(Format::Log) => Some("dff"),
        Some(Format::Gzip) => Some("gz"),
        Some(Format::Zip) => Some("zip"),
        _ => text::looks_like(head).then_some("gxs"),
    }
}

/// Whether a file of this name is a raw stream, which holds only commands.
pub fn is_raw(path: &Path) -> bool {
    Format::of_name(path) == Some(Format::Raw)
}

/// Loads a `.dff` log (bare, or in a `.zip` or `.gz`), a `.gxs` text stream or a raw
/// `.bin` stream. It does not [validate](Program::validate) the commands.
pub fn load(input: impl AsRef<Path>) -> Result<Program, Error> {
    let path = input.as_ref();
    let whole = |cause: &str| Error::new(cause).in_file(path);
    let unreadable = |cause| Error::reading(path, cause);
    let mut file = File::open(path).map_err(unreadable)?;
    let mut bytes = Vec::new();
    Read::by_ref(&mut file).take(HEAD_BYTES).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.is_empty() {
        return Err(whole("the file is empty"));
    }
    let format = Format::of_magic(&bytes)
        .or(Format::of_name(path))
        .or(text::looks_like(&bytes).then_some(Format::Text))
        .ok_or_else(|| {
            whole("not a Dolphin FIFO log or a .gxs text stream; a raw stream must be named .bin")
        })?;
    // A foreign file is refused from its head, however long it is.
    if format != Format::Log || bytes.starts_with(&dff::MAGIC) {
        read_rest(file, &mut bytes).map_err(unreadable)?;
    }
    let unpacked = |log: io::Result<Vec<u8>>| {
        dff::read(log.map_err(|cause| error!("cannot unpack the archive: {cause}"))?)
    };
    match format {
        Format::Log => dff::read(bytes),
        Format::Raw => Ok(Program::raw(bytes)),
        Format::Gzip => unpacked(archive::gunzip(&bytes, MOST_BYTES)),
        Format::Zip => unpacked(archive::unzip(&bytes, MOST_BYTES)),
        Format::Text => decode_in_place(bytes)
            .and_then(|source| text::assemble(&source, path.parent().unwrap_or(Path::new("")))),
    }
    .map_err(|error| error.in_file(path))
}

fn read_rest(file: File, bytes: &mut Vec<u8>) -> io::Result<()> {
    let size = file.metadata()?.len();
    if size <= MOST_BYTES {
        bytes.try_reserve_exact(size as usize)?;
        file.take(MOST_BYTES).read_to_end(bytes)?;
    }
    if size.max(bytes.len() as u64) > MOST_BYTES {
        return Err(io::Error::other("it is larger than the limit of 2 GiB"));
    }
    Ok(())
}

/// Writes a `.dff`, `.gxs` or `.bin` file, whole or not at all. A raw stream holds only commands, so
/// this returns a warning for the user if the program has more.
pub fn save(program: &Program, path: impl AsRef<Path>) -> Result<Option<String>, Error> {
    let path = path.as_ref();
    let failed = |cause| Error::writing(path, cause);
    let Some(format @ (Format::Log | Format::Text | Format::Raw)) = Format::of_name(path) else {
        return Err(failed(io::Error::new(
            io::ErrorKind::InvalidInput,
            "its name must end in .dff, .gxs or .bin",
        )));
    };
    let mut file = OutputFile::create(path)?;
    let mut out = BufWriter::new(&mut file);
    match format {
        Format::Log => dff::write(program, &mut out),
        Format::Text => text::disassemble(program, &mut out),
        _ => program.frames.iter().try_for_each(|frame| out.write_all(&frame.stream)),
    }
    .and_then(|()| out.flush())
    .map_err(failed)?;
    drop(out);
    file.commit()?;
    let updates: usize = program.frames.iter().map(|frame| frame.updates.len()).sum();
    let lost: Vec<_> = [
        (updates > 0).then(|| format!("the memory updates ({updates})")),
        program.initial.is_some().then(|| "the initial state".into()),
        (program.game_id != [0; 8]).then(|| "the game's id".into()),
        (program.frames.len() > 1).then(|| "the ends of frames".into()),
        (program.console != Default::default()).then(|| "the choice of console".into()),
    ]
    .into_iter()
    .flatten()
    .collect();
    let warning = || format!("{} holds only commands, and leaves out {}", path.display(), lost.join(", "));
    Ok((format == Format::Raw && !lost.is_empty()).then(warning))
}

//! Register tables from outside the model, as CSV, JSON, a workbook or IP-XACT. `docs/fuzzing.md` gives the columns.

mod cells;
mod entry;
mod ipxact;
mod json;
mod row;
mod separated;
mod sheet;
mod workbook;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use gxsim_files::{Error, decode_text, error};

pub use self::entry::{Entry, Reset};
use self::row::Rows;

/// The largest table. The model's own is a fiftieth of it.
const MAX_BYTES: u64 = 16 << 20;

/// Whether two names differ only in case and punctuation.
pub fn same_name(a: &str, b: &str) -> bool {
    crate::number::plain(a) == crate::number::plain(b)
}

/// A table's fields, in its order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    /// The file's name.
    pub name: String,
    /// At least one.
    pub entries: Vec<Entry>,
    /// What the file has that was not read, such as `the column notes`.
    pub unread: Vec<String>,
}

impl Table {
    /// Reads a file through [`Table::parse`].
    pub fn read(path: &Path) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        let read = File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
        read.map_err(|cause| Error::reading(path, cause))?;
        Self::parse(&path.display().to_string(), &bytes)
    }

    /// Reads whichever format the bytes are in.
    pub fn parse(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let mut rows = Rows::default();
        let entries =
            read_rows(bytes, &mut rows).and_then(|()| rows.entries()).map_err(|error| error.in_file(name))?;
        if entries.is_empty() {
            return Err(Error::new("the table has no fields").in_file(name));
        }
        Ok(Self { name: name.to_owned(), entries, unread: rows.unread })
    }
}

fn read_rows(bytes: &[u8], rows: &mut Rows) -> Result<(), Error> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(error!("a table may be {} MiB at most", MAX_BYTES >> 20));
    }
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::read(bytes, rows);
    }
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err("this is a workbook in the old format, or one with a password: save it as .xlsx".into());
    }
    let text = decode_text(bytes).or_else(|error| {
        // A legacy code page. Numbers and headings are ASCII in all of them, so which one does not matter.
        let legacy =
            !bytes.contains(&0) && !bytes.starts_with(&[0xFF, 0xFE]) && !bytes.starts_with(&[0xFE, 0xFF]);
        let spaced: Vec<u8> = bytes.iter().map(|&byte| if byte == 0xA0 { b' ' } else { byte }).collect();
        if legacy { decode_text(String::from_utf8_lossy(&spaced).as_bytes()) } else { Err(error) }
    })?;
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    match (marks.next(), marks.next()) {
        (Some('{'), _) | (Some('['), Some('{' | ']')) => json::read(&text, rows),
        (Some('<'), _) => ipxact::read(&text, rows),
        _ => separated::read(&text, rows)
            .map_err(|error| if is_system_rdl(&text) { SYSTEM_RDL.into() } else { error }),
    }
}

const SYSTEM_RDL: &str =
    "this is SystemRDL: make IP-XACT of it with `peakrdl ip-xact FILE.rdl -o FILE.xml`, and give that";

fn is_system_rdl(text: &str) -> bool {
    text.contains('{')
        && text
            .split(|letter: char| !letter.is_alphanumeric())
            .any(|word| ["addrmap", "regfile"].contains(&word))
}

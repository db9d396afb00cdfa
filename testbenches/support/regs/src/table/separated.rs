//! CSV as spreadsheets save it, and Markdown's tables.

use gxsim_files::{Error, error};

use super::cells;
use super::row::{Column, Rows};
use super::sheet::{self, Headings, NO_HEADINGS, Record, cell_name, clean, find_headings};

/// A last line that is added. It ends up inside a cell whose quote is never closed.
const END: &str = "\u{1}end";

pub(super) fn read(text: &str, rows: &mut Rows) -> Result<(), Error> {
    let text = format!("{text}\n{END}");
    let candidates = [b'|', b'\t', b';', b',']
        .into_iter()
        .filter_map(|delimiter| Some((delimiter, find_headings(records(&text, delimiter))?)));
    let (delimiter, (_, position, header)) =
        candidates.max_by_key(|(_, (count, ..))| *count).ok_or(NO_HEADINGS)?;
    let headings = sheet::headings(&header)?;
    for (number, cells) in records(&text, delimiter) {
        let swallows = |cell: &String| {
            cell.lines().skip(1).any(|line| line == END || is_a_field(line, delimiter, &headings))
        };
        if let Some(column) = cells.iter().position(swallows) {
            return Err(error!(
                "{}: its quote is not closed, and takes in the rows after it",
                cell_name(column, number)
            ));
        }
    }
    let body = records(&text, delimiter).skip(position + 1).filter(|(_, cells)| cells[0] != END);
    sheet::read(None, &header, body, rows)
}

/// Whether a line inside a cell would be a field's row by itself. A later stray quote can close the first.
fn is_a_field(line: &str, delimiter: u8, headings: &Headings) -> bool {
    let cell = |column| line.split(char::from(delimiter)).nth(headings.get(&column)?.0).map(clean);
    let bits = [Column::Bits, Column::Low, Column::High].into_iter().find_map(cell);
    let is_address = |text: String| {
        text.is_empty() || cells::addresses(crate::number::split_space(&text).1, Some(16)).is_ok()
    };
    bits.is_some_and(|bits| cells::bits(&bits).is_ok())
        && cell(Column::Field).is_some()
        && cell(Column::Address).is_some_and(is_address)
}

/// The rows that are not blank.
fn records(text: &str, delimiter: u8) -> impl Iterator<Item = Record> {
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder.has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let mut number = 0;
    // With rows of any length, and text that is already UTF-8, the reader has no error to give.
    let records = reader.into_records().map_while(Result::ok).map(move |record| {
        // The reader skips empty lines, which a spreadsheet counts.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        number += 1 + text.as_bytes().iter().skip(start).take_while(|&&byte| byte == b'\n').count();
        (number, record.iter().map(clean).collect::<Vec<_>>())
    });
    records.filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty()))
}

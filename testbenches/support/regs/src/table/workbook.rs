//! Workbooks of Excel (.xlsx) and LibreOffice (.ods), through calamine.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use calamine::{Data, Ods, Reader, Xlsx};
use gxsim_files::{Error, error, unless_it_panics};
use quick_xml::events::Event;

use super::row::Rows;
use super::sheet::{self, NO_HEADINGS, Record, cell_name, clean, find_headings};

const MOST_UNPACKED_BYTES: u64 = 64 << 20;
/// The most cells in the rectangle that holds a sheet's values, and the most text in them.
const MOST_CELLS: u64 = 4 << 20;
const MOST_TEXT_BYTES: usize = 64 << 20;

/// The cells that are not empty, by row and column from 0.
type Sheet = BTreeMap<(u32, u32), String>;

fn damaged(cause: impl std::fmt::Display) -> Error {
    error!("this is not a whole .xlsx or .ods workbook: {cause}")
}

fn too_large() -> Error {
    error!(
        "a workbook's values may reach over {MOST_CELLS} cells, and hold {} MiB of text, at most",
        MOST_TEXT_BYTES >> 20
    )
}

pub(super) fn read(bytes: &[u8], rows: &mut Rows) -> Result<(), Error> {
    let content = check_archive(bytes)?;
    let sheets = unless_it_panics(|| match content {
        Some(content) => {
            check_closed(&content).and_then(|()| check_repeats(&content)).and_then(|()| ods(bytes))
        }
        None => xlsx(bytes),
    });
    let mut has_headings = false;
    for (name, cells) in sheets.ok_or_else(|| damaged("it cannot be read"))?? {
        match find_headings(records(&cells)) {
            Some((_, position, header)) => {
                has_headings = true;
                sheet::read(Some(&name), &header, records(&cells).skip(position + 1), rows)?;
            }
            None if cells.is_empty() => {}
            None => rows.skip("the sheet", &name),
        }
    }
    if has_headings { Ok(()) } else { Err(NO_HEADINGS.into()) }
}

/// Measures what it unpacks to. It gives the contents of an .ods.
fn check_archive(bytes: &[u8]) -> Result<Option<Vec<u8>>, Error> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut room, mut content, mut shared_cells) = (MOST_UNPACKED_BYTES, None, 0);
    for index in 0..archive.len() {
        let (mut entry, mut unpacked) = (archive.by_index(index).map_err(damaged)?, Vec::new());
        let length = entry.by_ref().take(room + 1).read_to_end(&mut unpacked).map_err(damaged)?;
        room = room
            .checked_sub(length as u64)
            .ok_or_else(|| error!("a workbook may unpack to {} MiB at most", MOST_UNPACKED_BYTES >> 20))?;
        if entry.name() == "content.xml" {
            content = Some(unpacked);
        } else {
            shared_cells += shared_formula_cells(&unpacked)?;
        }
        if shared_cells > MOST_CELLS {
            return Err(too_large());
        }
    }
    Ok(content)
}

/// calamine takes room for each cell that a shared formula of an .xlsx names, and for each index up to that formula's.
/// This counts both, as far as the part is XML.
fn shared_formula_cells(part: &[u8]) -> Result<u64, Error> {
    let mut reader = quick_xml::Reader::from_reader(part);
    reader.config_mut().check_end_names = false;
    let (mut cells, mut last_index) = (0u64, 0);
    loop {
        let element = match reader.read_event() {
            Ok(Event::Start(element) | Event::Empty(element)) => element,
            Ok(Event::Eof) | Err(_) => return Ok(cells.saturating_add(last_index).min(MOST_CELLS + 1)),
            Ok(_) => continue,
        };
        let attribute = |name: &str| {
            let value = element.try_get_attribute(name).ok()??.value;
            Some(String::from_utf8_lossy(&value).into_owned())
        };
        if let (Some("shared"), Some(range)) = (attribute("t").as_deref(), attribute("ref")) {
            let area = area_of(&range).ok_or_else(|| damaged("a shared formula has no range of cells"))?;
            let index = attribute("si").and_then(|index| index.parse::<u32>().ok());
            cells = cells.saturating_add(area);
            last_index =
                last_index.max(index.ok_or_else(|| damaged("a shared formula has no index"))?.into());
        }
    }
}

/// The cells in a range such as `A2:C9`.
fn area_of(range: &str) -> Option<u64> {
    let place = |cell: &str| {
        let (letters, digits) = cell.split_at(cell.find(|c: char| !c.is_ascii_alphabetic())?);
        let letters = letters.bytes().map(|letter| u64::from(letter.to_ascii_uppercase() - b'A') + 1);
        let column = (letters.len() <= 3).then(|| letters.fold(0, |column, letter| 26 * column + letter))?;
        Some((column, u64::from(digits.parse::<u32>().ok()?)))
    };
    let (first, last) = range.split_once(':').unwrap_or((range, range));
    let ((left, top), (right, bottom)) = (place(first)?, place(last)?);
    Some((left.abs_diff(right) + 1) * (top.abs_diff(bottom) + 1))
}

/// calamine would wait for ever for the end of an element that has none.
fn check_closed(content: &[u8]) -> Result<(), Error> {
    let (mut reader, mut depth) = (quick_xml::Reader::from_reader(content), 0);
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            Event::Eof if depth == 0 => return Ok(()),
            Event::Eof => return Err(damaged("content.xml ends inside an element")),
            _ => {}
        }
    }
}

/// An .ods can repeat a row, a cell or a space any number of times, and calamine writes each out.
fn check_repeats(content: &[u8]) -> Result<(), Error> {
    let (mut reader, mut cells, mut text) = (quick_xml::Reader::from_reader(content), 0u64, 0u64);
    // The end of the row and of the cell at hand, how often each is repeated, and the end of the sheet's values.
    let (mut at, mut repeats, mut end) = ([0u64; 2], [1u64; 2], [0u64; 2]);
    loop {
        let (element, length) = match reader.read_event().map_err(damaged)? {
            Event::Eof => return Ok(()),
            Event::Start(element) | Event::Empty(element) => (Some(element), 0),
            Event::Text(words) => (None, words.len() as u64),
            _ => continue,
        };
        let count = |name: &str| {
            let value = element.as_ref()?.try_get_attribute(name).ok()??.value;
            Some(str::from_utf8(&value).ok()?.parse::<u32>().map_or(u32::MAX.into(), u64::from))
        };
        match element.as_ref().map(|element| element.name().into_inner()) {
            Some(b"table:table") => (cells, at, end) = (cells + end[0] * end[1], [0; 2], [0; 2]),
            Some(b"table:table-row") => {
                repeats[0] = count("table:number-rows-repeated").unwrap_or(1);
                at = [at[0] + repeats[0], 0];
            }
            Some(b"table:table-cell" | b"table:covered-table-cell") => {
                repeats[1] = count("table:number-columns-repeated").unwrap_or(1);
                at[1] += repeats[1];
                let mut names = element
                    .iter()
                    .flat_map(|element| element.attributes().flatten())
                    .map(|attribute| attribute.key.into_inner());
                if names.any(|name| name.starts_with(b"office:") || name == b"table:formula") {
                    end = [at[0], end[1].max(at[1])];
                }
            }
            _ => {}
        }
        let letters = length + count("text:c").unwrap_or(0);
        text = text.saturating_add(letters.saturating_mul(repeats[0]).saturating_mul(repeats[1]));
        if end[0].saturating_mul(end[1]) > MOST_CELLS.saturating_sub(cells) || text > MOST_TEXT_BYTES as u64 {
            return Err(too_large());
        }
    }
}

fn ods(bytes: &[u8]) -> Result<Vec<(String, Sheet)>, Error> {
    let sheets = Ods::new(Cursor::new(bytes)).map_err(damaged)?.worksheets();
    let cells = |range: calamine::Range<Data>| {
        let (top, left) = range.start().unwrap_or_default();
        range
            .used_cells()
            .map(|(row, column, value)| ((top + row as u32, left + column as u32), spell(value)))
            .collect()
    };
    Ok(sheets.into_iter().map(|(name, range)| (name, cells(range))).collect())
}

/// It is read a cell at a time, as one far cell would otherwise take gigabytes.
fn xlsx(bytes: &[u8]) -> Result<Vec<(String, Sheet)>, Error> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut sheets, mut area, mut text_bytes) = (Vec::new(), 0, 0);
    for name in workbook.sheet_names() {
        let (mut cells, mut reader) =
            (Sheet::new(), workbook.worksheet_cells_reader(&name).map_err(damaged)?);
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let text = spell(&cell.get_value().clone().into());
            text_bytes += text.len();
            if text_bytes > MOST_TEXT_BYTES {
                return Err(too_large());
            }
            if !matches!(cell.get_value(), calamine::DataRef::Empty) {
                cells.insert(cell.get_position(), text);
            }
        }
        drop(reader);
        let end =
            |axis: fn(&(u32, u32)) -> u32| cells.keys().map(axis).max().map_or(0, |last| u64::from(last) + 1);
        area += end(|at| at.0).saturating_mul(end(|at| at.1)).min(MOST_CELLS + 1);
        if area > MOST_CELLS {
            return Err(too_large());
        }
        let mut reader = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        while let Some(cell) = reader.next_formula().map_err(damaged)? {
            let (row, column) = cell.get_position();
            if !cell.get_value().is_empty() && !cells.contains_key(&(row, column)) {
                let place = cell_name(column as usize, row as usize + 1);
                return Err(error!(
                    "sheet {name}, {place}: its formula has no value: open the workbook and save it"
                ));
            }
        }
        sheets.push((name, cells));
    }
    Ok(sheets)
}

/// A value as CSV would have it. A range such as 7:4 that has become a time of day reads as it was typed.
fn spell(value: &Data) -> String {
    match value {
        Data::DateTime(time) if (0.0..2.0).contains(&time.as_f64()) => {
            let minutes = (time.as_f64() * 24.0 * 60.0).round() as u32;
            format!("{}:{}", minutes / 60, minutes % 60)
        }
        Data::DurationIso(time) => {
            time.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":")
        }
        Data::DateTime(_) | Data::DateTimeIso(_) => "a date".into(),
        other => clean(&other.to_string()),
    }
}

/// The rows that are not blank.
fn records(sheet: &Sheet) -> impl Iterator<Item = Record> {
    let mut cells = sheet.iter().filter(|(_, text)| !text.is_empty()).peekable();
    std::iter::from_fn(move || {
        let (row, mut texts) = (cells.peek()?.0.0, Vec::new());
        while let Some((&(_, column), text)) = cells.next_if(|(at, _)| at.0 == row) {
            texts.resize(column as usize, String::new());
            texts.push(text.clone());
        }
        Some((row as usize + 1, texts))
    })
}

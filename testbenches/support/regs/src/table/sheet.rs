//! CSV as spreadsheets save it.

use std::collections::BTreeMap;

use gxsim_files::{Error, error};

use super::row::{Cell, Column, Row};

/// How far down the headings may be, in rows that are not blank.
const TITLE_ROWS: usize = 50;

/// A row's number, as a spreadsheet shows it, and its cells.
type Record = (usize, Vec<String>);
/// For each column that means something, where it is and the radix that its heading states.
type Headings = BTreeMap<Column, (usize, Option<u32>)>;

pub(super) fn rows(text: &str) -> Result<Vec<Row>, Error> {
    let count = |(_, cells): &Record| cells.iter().filter_map(|cell| Column::of(cell)).count();
    let candidates = [b'|', b'\t', b';', b','].into_iter().filter_map(|delimiter| {
        let best = records(text, delimiter).take(TITLE_ROWS).enumerate().min_by_key(|(_, r)| !count(r))?;
        Some((delimiter, best))
    });
    let best = candidates.max_by_key(|(_, (_, record))| count(record)).filter(|(_, (_, r))| count(r) >= 2);
    let Some((delimiter, (position, header))) = best else {
        return Err("no row has the headings: a table needs the columns address, field and bits".into());
    };
    let headings = headings(&header)?;
    let (mut rows, mut above) = (Vec::new(), BTreeMap::new());
    for (number, texts) in records(text, delimiter).skip(position + 1) {
        // Sheets that were joined repeat their headings.
        if texts == header.1 {
            continue;
        }
        let cell = |(&column, &(index, radix)): (&Column, &(usize, Option<u32>))| {
            let text = texts.get(index).filter(|text| !text.is_empty())?.clone();
            Some((column, Cell { text, place: cell_name(index, number), radix }))
        };
        let mut cells: BTreeMap<_, _> = headings.iter().filter_map(cell).collect();
        let has_bits =
            [Column::Bits, Column::High, Column::Low].iter().any(|column| cells.contains_key(column));
        let alone = texts.iter().filter(|text| !text.is_empty()).count() == 1;
        if !has_bits
            && alone
            && !texts[0].is_empty()
            && headings.get(&Column::Field).is_none_or(|at| at.0 != 0)
        {
            // A section's title or a note. Merged cells do not reach past it.
            above.retain(|&column, _| column == Column::Space);
            continue;
        }
        fill_merged(&mut cells, &mut above);
        if has_bits || cells.contains_key(&Column::Field) {
            rows.push(Row { place: format!("row {number}"), cells });
        }
    }
    Ok(rows)
}

/// Merged cells are saved as a value and then blanks. A new register takes nothing from the last but its space.
fn fill_merged(cells: &mut BTreeMap<Column, Cell>, above: &mut BTreeMap<Column, Cell>) {
    let changed = |column| {
        cells.get(&column).is_some_and(|new| above.get(&column).is_none_or(|old| old.text != new.text))
    };
    if changed(Column::Address) || changed(Column::Register) {
        above.retain(|&column, _| column == Column::Space);
    }
    for column in [Column::Space, Column::Address, Column::Register] {
        if let Some(cell) = cells.get(&column).or(above.get(&column)).cloned() {
            above.insert(column, cell.clone());
            cells.insert(column, cell);
        }
    }
}

fn headings((number, cells): &Record) -> Result<Headings, Error> {
    let mut headings = Headings::new();
    for (index, text) in cells.iter().enumerate() {
        let Some((column, radix)) = Column::of(text) else { continue };
        if let Some((earlier, _)) = headings.insert(column, (index, radix)) {
            let (here, there) = (cell_name(index, *number), cell_name(earlier, *number));
            return Err(error!("{here}: `{text}` heads the same column as {there}: rename one"));
        }
    }
    if let Some(name) = headings.remove(&Column::Name) {
        let meaning = if headings.contains_key(&Column::Field) { Column::Register } else { Column::Field };
        headings.entry(meaning).or_insert(name);
    }
    let needed: [(&str, &[Column]); 3] = [
        ("address", &[Column::Address]),
        ("field", &[Column::Field]),
        ("bits", &[Column::Bits, Column::High, Column::Low]),
    ];
    match needed.iter().find(|(_, any)| !any.iter().any(|column| headings.contains_key(column))) {
        Some((name, _)) => Err(error!("row {number}: no column is headed `{name}`")),
        None => Ok(headings),
    }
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

/// Removes spaces, invisible marks, and the `="7:4"` and `'7:4` that keep a spreadsheet's hands off a cell.
fn clean(cell: &str) -> String {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || "\u{FEFF}\u{200B}\u{1A}".contains(c));
    let quoted =
        cell.strip_prefix('=').unwrap_or(cell).strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let ticked = cell.strip_prefix('\'').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    quoted.or(ticked).unwrap_or(cell).trim().to_owned()
}

/// `cell C7`.
fn cell_name(column: usize, row: usize) -> String {
    let places = std::iter::successors(Some(column), |&rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|place| char::from(b'A' + (place % 26) as u8)).collect();
    format!("cell {}{row}", letters.iter().rev().collect::<String>())
}

//! Rows of cells under headings, from separated text or from a workbook.

use std::collections::BTreeMap;

use gxsim_files::{Error, error};

use super::row::{Cell, Column, Row, Rows};
use crate::number::{self, plain};

/// How far down the headings may be, in rows that are not blank.
const TITLE_ROWS: usize = 50;

pub const NO_HEADINGS: &str = "no row has the headings: a table needs the columns address, field and bits";

/// A row's number, as a spreadsheet shows it, and its cells.
pub type Record = (usize, Vec<String>);
/// For each column that means something, where it is and the radix that its heading states.
pub type Headings = BTreeMap<Column, (usize, Option<u32>)>;

/// The row that is most like headings: how many it has, its place among the records, and itself.
pub fn find_headings(records: impl Iterator<Item = Record>) -> Option<(usize, usize, Record)> {
    let count = |(_, cells): &Record| cells.iter().filter_map(|cell| Column::of(cell)).count();
    let (position, best) = records.take(TITLE_ROWS).enumerate().min_by_key(|(_, record)| !count(record))?;
    (count(&best) >= 2).then(|| (count(&best), position, best))
}

/// Reads the records under some headings. A sheet that is named after a space is in that space, unless a row says otherwise.
pub fn read(
    sheet: Option<&str>,
    header: &Record,
    records: impl Iterator<Item = Record>,
    rows: &mut Rows,
) -> Result<(), Error> {
    let prefix =
        sheet.map_or(String::new(), |name| format!("sheet {}, ", name.chars().take(40).collect::<String>()));
    let headings = headings(header).map_err(|cause| error!("{prefix}{cause}"))?;
    let is_read =
        |index| headings.iter().any(|(&column, place)| place.0 == index && column != Column::Evidence);
    let unread = header.1.iter().enumerate().filter(|&(index, text)| !text.is_empty() && !is_read(index));
    unread.for_each(|(_, text)| rows.skip("the column", text));

    let space = sheet.and_then(number::space_in_name);
    let space = space.map(|space| Cell { text: space.name().into(), place: prefix.clone(), radix: None });
    let mut above = BTreeMap::from_iter(space.map(|cell| (Column::Space, cell)));
    for (number, texts) in records {
        // Sheets that were joined repeat their headings.
        if texts == header.1 || is_markdown_rule(&texts) {
            continue;
        }
        let cell = |(&column, &(index, radix)): (&Column, &(usize, Option<u32>))| {
            let text = texts.get(index).filter(|text| !text.is_empty())?.clone();
            Some((column, Cell { text, place: prefix.clone() + &cell_name(index, number), radix }))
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
            rows.skip(&format!("{prefix}row {number},"), &texts[0]);
            continue;
        }
        let is_field = has_bits || cells.contains_key(&Column::Field);
        if !is_field {
            // A row for the register itself, above its fields.
            cells.extend(cells.get(&Column::Reset).cloned().map(|reset| (Column::RegisterReset, reset)));
        }
        fill_merged(&mut cells, &mut above);
        if is_field {
            rows.push(Row { place: format!("{prefix}row {number}"), cells, has_own_reset: false })?;
        }
    }
    Ok(())
}

fn is_markdown_rule(texts: &[String]) -> bool {
    texts.iter().any(|text| text.contains("--"))
        && texts.iter().all(|text| text.chars().all(|mark| ":-".contains(mark)))
}

/// Merged cells are saved as a value and then blanks. A new register takes nothing from the last but its space.
fn fill_merged(cells: &mut BTreeMap<Column, Cell>, above: &mut BTreeMap<Column, Cell>) {
    let changed = |column| {
        cells.get(&column).is_some_and(|new| above.get(&column).is_none_or(|old| old.text != new.text))
    };
    if changed(Column::Address) || changed(Column::Register) {
        above.retain(|&column, _| column == Column::Space);
    }
    for column in [Column::Space, Column::Address, Column::Register, Column::RegisterReset] {
        if let Some(cell) = cells.get(&column).or(above.get(&column)).cloned() {
            above.insert(column, cell.clone());
            cells.insert(column, cell);
        }
    }
}

pub fn headings((number, cells): &Record) -> Result<Headings, Error> {
    let mut headings = Headings::new();
    let has = |wanted| {
        cells
            .iter()
            .any(|text| plain(text) != "offset" && Column::of(text).is_some_and(|found| found.0 == wanted))
    };
    // Beside an address and a width, an offset is the field's.
    let is_bit_offset = has(Column::Address) && has(Column::Width) && !has(Column::Low) && !has(Column::Bits);
    for (index, text) in cells.iter().enumerate() {
        let Some((column, radix)) = Column::of(text) else { continue };
        let column = if is_bit_offset && plain(text) == "offset" { Column::Low } else { column };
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

/// Removes spaces, invisible marks, Markdown's backticks, and the `="7:4"` and `'7:4` that keep a spreadsheet's hands off a cell.
pub fn clean(cell: &str) -> String {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || "\u{FEFF}\u{200B}\u{1A}".contains(c));
    let quoted =
        cell.strip_prefix('=').unwrap_or(cell).strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let ticked = cell.strip_prefix('\'').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let code = cell.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
    quoted.or(ticked).or(code).unwrap_or(cell).trim().to_owned()
}

/// `cell C7`.
pub fn cell_name(column: usize, row: usize) -> String {
    let places = std::iter::successors(Some(column), |&rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|place| char::from(b'A' + (place % 26) as u8)).collect();
    format!("cell {}{row}", letters.iter().rev().collect::<String>())
}

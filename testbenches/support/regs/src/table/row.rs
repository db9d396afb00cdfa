//! From rows of cells, whichever format they came in, to entries.

use std::collections::BTreeMap;

use gxsim_files::did_you_mean;
use gxsim_files::{Error, error};
use gxsim_spec::registers::Space;

use super::{Entry, Reset, cells};
use crate::export::VERSION;
use crate::lookup::by_name;
use crate::number::{self, bare, marked, number, plain, split_space};

/// Far more than the chip has: it bounds the work that a table can ask for.
const MOST_FIELDS: usize = 100_000;
/// The text of all the rows, in which a cell that many share counts for each.
const MOST_BYTES: usize = 64 << 20;
const MOST_UNREAD: usize = 12;

/// The columns that mean something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Column {
    Space,
    Address,
    Register,
    Field,
    /// The field's name, or the register's if another column gives the field's.
    Name,
    Bits,
    High,
    Low,
    Width,
    Values,
    Model,
    Erratum,
    Reset,
    /// The whole register's value after reset.
    RegisterReset,
    Version,
    /// It is not read. With it, a table's version is that of our own format.
    Evidence,
}

impl Column {
    /// The column of a heading, and the radix that the heading states.
    pub(super) fn of(heading: &str) -> Option<(Self, Option<u32>)> {
        let heading = plain(heading);
        let radices = [("hexadecimal", 16), ("hex", 16), ("decimal", 10), ("dec", 10)];
        let stated = radices.into_iter().find_map(|(word, radix)| {
            Some((heading.strip_suffix(word).or(heading.strip_prefix(word))?, Some(radix)))
        });
        let (name, radix) = stated.unwrap_or((&heading, None));
        let column = match name {
            "space" | "addressspace" | "unit" | "bus" => Self::Space,
            "address" | "addresses" | "addr" | "offset" | "registeraddress" | "regaddr" => Self::Address,
            "register" | "reg" | "registername" | "regname" => Self::Register,
            "field" | "fieldname" | "bitfield" => Self::Field,
            "name" => Self::Name,
            "bits" | "bit" | "range" | "bitrange" => Self::Bits,
            "msb" | "high" | "hi" | "highbit" => Self::High,
            "lsb" | "low" | "lo" | "lowbit" | "shift" | "bitoffset" => Self::Low,
            "width" | "bitwidth" => Self::Width,
            "values" | "encoding" | "enum" => Self::Values,
            "model" => Self::Model,
            "erratum" => Self::Erratum,
            "reset" | "resetvalue" | "resetval" | "default" | "defaultvalue" | "init" | "initial" | "por" => {
                Self::Reset
            }
            "version" => Self::Version,
            "evidence" => Self::Evidence,
            _ => return None,
        };
        Some((column, radix))
    }
}

/// A cell that is not empty.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub text: String,
    pub place: String,
    /// The radix of a number that does not give its own, if the format or the heading states it.
    pub radix: Option<u32>,
}

impl Cell {
    fn fault(&self, cause: impl std::fmt::Display) -> Error {
        let shown: String = self.text.chars().take(60).flat_map(char::escape_debug).collect();
        error!("{}: `{}` {cause}", self.place, shown.replace("\\'", "'"))
    }

    fn bit(&self) -> Result<u32, Error> {
        number(&self.text).filter(|&bit| bit <= 32).ok_or_else(|| self.fault("is not a number of bits"))
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    pub place: String,
    pub cells: BTreeMap<Column, Cell>,
    /// The format says that its reset value is the field's, and not the register's.
    pub has_own_reset: bool,
}

impl Row {
    fn text(&self, column: Column) -> &str {
        self.cells.get(&column).map_or("", |cell| &cell.text)
    }
}

/// The rows of a table, as its reader finds them.
#[derive(Default)]
pub(super) struct Rows {
    rows: Vec<Row>,
    bytes: usize,
    pub unread: Vec<String>,
}

impl Rows {
    pub fn push(&mut self, row: Row) -> Result<(), Error> {
        self.bytes += row.cells.values().map(|cell| cell.text.len() + cell.place.len()).sum::<usize>();
        if self.rows.len() == MOST_FIELDS {
            return Err(error!("{}: the table has more than {MOST_FIELDS} fields", row.place));
        }
        if self.bytes > MOST_BYTES {
            return Err(error!(
                "{}: with what they inherit, the fields pass {} MiB",
                row.place,
                MOST_BYTES >> 20
            ));
        }
        self.rows.push(row);
        Ok(())
    }

    /// Notes something that was not read.
    pub fn skip(&mut self, kind: &str, name: &str) {
        let what = format!("{kind} `{}`", name.chars().take(40).collect::<String>().escape_debug());
        match self.unread.len() {
            _ if self.unread.contains(&what) => {}
            ..MOST_UNREAD => self.unread.push(what),
            MOST_UNREAD => self.unread.push("more".into()),
            _ => {}
        }
    }

    pub fn entries(&mut self) -> Result<Vec<Entry>, Error> {
        // One address such as `4F` shows that the column is hexadecimal.
        let addresses = self.rows.iter().map(|row| split_space(row.text(Column::Address)).1);
        let hexadecimal = { addresses }.any(|text| number(text).is_none() && bare(text, 16).is_some());
        let (mut entries, mut count) = (Vec::new(), 0);
        for row in std::mem::take(&mut self.rows) {
            let entry = entry(&row, hexadecimal)?;
            count += entry.addresses.len() << entry.ignored_address_bits.count_ones();
            if count > MOST_FIELDS {
                return Err(error!("{}: the table has more than {MOST_FIELDS} fields", row.place));
            }
            if let (None, Some(cell)) =
                (entry.reset, row.cells.get(&Column::Reset).or(row.cells.get(&Column::RegisterReset)))
            {
                self.skip("the reset value", &cell.text);
            }
            entries.push(entry);
        }
        entries
            .chunk_by_mut(|a, b| (a.space, &a.addresses) == (b.space, &b.addresses))
            .for_each(settle_resets);
        Ok(entries)
    }
}

/// Where one register's rows give different values, each is its own field's.
fn settle_resets(register: &mut [Entry]) {
    let mut given = register.iter().filter_map(|entry| entry.reset);
    let first = given.next();
    if given.any(|reset| Some(reset) != first) {
        for reset in register.iter_mut().filter_map(|entry| entry.reset.as_mut()) {
            *reset = if let Reset::Either(value) = *reset { Reset::Field(value) } else { *reset };
        }
    }
}

/// A word such as `undefined` is no value.
fn reset(row: &Row, values: &[(u32, String)]) -> Option<Reset> {
    let value = |cell: &Cell| {
        let labelled = values.iter().find(|value| plain(&value.1) == plain(&cell.text)).map(|value| value.0);
        labelled.or(marked(&cell.text)).or_else(|| bare(&cell.text, cell.radix.unwrap_or(10)))
    };
    match (row.cells.get(&Column::Reset), row.cells.get(&Column::RegisterReset)) {
        (Some(cell), _) => value(cell).map(if row.has_own_reset { Reset::Field } else { Reset::Either }),
        (None, cell) => value(cell?).map(Reset::Register),
    }
}

fn entry(row: &Row, hexadecimal: bool) -> Result<Entry, Error> {
    let cell = |column| row.cells.get(&column);
    let needed = |column, what| cell(column).ok_or_else(|| error!("{}: there is no {what}", row.place));
    let own_version = cell(Column::Evidence).and(cell(Column::Version));
    if let Some(version) =
        own_version.filter(|cell| number(&cell.text).is_some_and(|version| version != VERSION))
    {
        return Err(version.fault(format!("is not a version that this gxsim reads: it reads {VERSION}")));
    }
    let (field, address) = (needed(Column::Field, "field name")?, needed(Column::Address, "address")?);
    let (named_space, register) = split_space(row.text(Column::Register));
    let (address_space, address_text) = split_space(&address.text);
    let radix = address.radix.or(hexadecimal.then_some(16));
    let (addresses, ignored_address_bits) =
        cells::addresses(address_text, radix).map_err(|cause| address.fault(cause))?;
    let stated_space = cell(Column::Space).map(|cell| {
        let hint = did_you_mean(&cell.text, Space::ALL.map(Space::name));
        number::space(&cell.text).ok_or_else(|| cell.fault(format!("is not cp, xf, bp or mmio{hint}")))
    });
    let stated_space = stated_space.transpose()?.or(address_space).or(named_space);
    if radix.is_none() {
        check_decimal(address_text, stated_space, register).map_err(|cause| address.fault(cause))?;
    }
    let space = stated_space.or_else(|| implied_space(addresses[0], register)).ok_or_else(|| {
        address.fault("could be in more than one space: add a `space` column that says cp, xf, bp or mmio")
    })?;
    let limit = [0xFF, 0xFFFF, 0xFF, u32::MAX][space as usize];
    if addresses.iter().any(|&address| address | ignored_address_bits > limit) {
        return Err(address.fault(format!("is past the last {} address, {limit:#x}", space.name())));
    }
    let (high, low) = bits(row)?;
    if high >= 32 {
        return Err(error!(
            "{}: `{}` ends at bit {high}, and no word has more than 32",
            row.place, field.text
        ));
    }
    let values =
        cell(Column::Values).map(|cell| cells::values(&cell.text).map_err(|cause| cell.fault(cause)));
    let model = cell(Column::Model).map(|cell| match cell.text.split_once('@') {
        Some((name, bit)) => match number(bit) {
            Some(bit @ ..32) => Ok((name.trim().to_owned(), Some(bit))),
            _ => Err(cell.fault("has no bit number after its @")),
        },
        None => Ok((cell.text.clone(), None)),
    });
    let values = values.transpose()?.unwrap_or_default();
    Ok(Entry {
        place: row.place.clone(),
        space,
        addresses,
        ignored_address_bits,
        register: register.to_owned(),
        field: field.text.clone(),
        high,
        low,
        model: model.transpose()?,
        reset: reset(row, &values),
        values,
        erratum: row.text(Column::Erratum).to_owned(),
    })
}

/// Digits alone are decimal, unless the model's own table hints that they were meant otherwise.
fn check_decimal(text: &str, space: Option<Space>, register: &str) -> Result<(), Error> {
    let (None, Some(decimal), Some(hex)) = (marked(text), bare(text, 10), bare(text, 16)) else {
        return Ok(());
    };
    let named = by_name(space, register);
    let is_there = |address| match &named[..] {
        [] => Space::ALL.iter().any(|&s| space.is_none_or(|space| space == s) && s.find(address).is_some()),
        named => named.iter().any(|(register, _)| register.addresses.contains(&address)),
    };
    if decimal != hex && (text.starts_with('0') || is_there(hex) && !is_there(decimal)) {
        let fix = format!("write {hex:#x} or {decimal:#x}, or put (hex) or (dec) in the heading");
        return Err(error!("could be hexadecimal or decimal: {fix}"));
    }
    Ok(())
}

fn implied_space(address: u32, register: &str) -> Option<Space> {
    match address {
        0x100..0x1_0000 => return Some(Space::Xf),
        0x1_0000.. => return Some(Space::Mmio),
        _ => {}
    }
    let small = |space: &Space| matches!(space, Space::Cp | Space::Bp);
    let named: Vec<_> = by_name(None, register).iter().map(|found| found.0.space).filter(small).collect();
    match (&named[..], Space::Cp.find(address), Space::Bp.find(address)) {
        ([space], ..) => Some(*space),
        (_, Some(_), None) => Some(Space::Cp),
        (_, None, Some(_)) => Some(Space::Bp),
        _ => None,
    }
}

/// The highest and the lowest bit, from whichever columns give them. All that do must agree.
fn bits(row: &Row) -> Result<(u32, u32), Error> {
    let read = |column| row.cells.get(&column).map(Cell::bit).transpose();
    let (high, low, width) = (read(Column::High)?, read(Column::Low)?, read(Column::Width)?);
    let range = row.cells.get(&Column::Bits).map(|cell| cells::bits(&cell.text).map_err(|c| cell.fault(c)));
    let (top, bottom) = match (range.transpose()?, high, low, width) {
        (Some(range), ..) => range,
        (_, Some(high), Some(low), _) => (high, low),
        (_, None, Some(low), Some(width @ 1..)) => (low + width - 1, low),
        (_, Some(high), None, Some(width @ 1..)) if width <= high + 1 => (high, high + 1 - width),
        _ => return Err(error!("{}: the bits of `{}` are not given", row.place, row.text(Column::Field))),
    };
    if top < bottom {
        return Err(error!("{}: the high bit, {top}, is below the low bit, {bottom}", row.place));
    }
    for (column, implied) in [(Column::High, top), (Column::Low, bottom), (Column::Width, top - bottom + 1)] {
        if read(column)?.is_some_and(|given| given != implied) {
            let field = row.text(Column::Field);
            return Err(row.cells[&column].fault(format!("does not fit bits {top}:{bottom} of `{field}`")));
        }
    }
    Ok((top, bottom))
}

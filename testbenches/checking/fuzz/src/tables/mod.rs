//! Holds the clocked model to tables that were not made from its own: the patents', or a user's.

mod commands;
mod compare;
mod efb;
mod port;
mod registers;

use std::fmt;

use gxsim_regs::table::Table;
pub use registers::check;

/// The patents' register tables.
const REGISTER_TABLES: [(&str, &str); 3] = [
    ("cp.csv", include_str!("../../tables/cp.csv")),
    ("xf.csv", include_str!("../../tables/xf.csv")),
    ("pe.csv", include_str!("../../tables/pe.csv")),
];

/// A place where the model is not what a table says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disagreement {
    /// The table's row.
    pub place: String,
    /// The field, or the opcode.
    pub subject: String,
    /// The word that shows it.
    pub word: u64,
    /// What each side makes of that word.
    pub detail: String,
}

/// The outcome for one table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TableReport {
    /// The table's name.
    pub name: String,
    /// Its fields, counted at each of their addresses.
    pub fields: usize,
    /// The words that were sent to the model.
    pub words: usize,
    /// The rows that say that they correct their source.
    pub errata: usize,
    /// The addresses that no block keeps a copy of, so that only their layout could be compared.
    pub unlatched: Vec<String>,
    /// Nothing, if the table passes.
    pub disagreements: Vec<Disagreement>,
}

impl fmt::Display for Disagreement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}: with the word {:#x}, {}", self.place, self.subject, self.word, self.detail)
    }
}

impl fmt::Display for TableReport {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { name, fields, words, errata, unlatched, disagreements } = self;
        disagreements.iter().try_for_each(|disagreement| writeln!(f, "{name}: {disagreement}"))?;
        write!(f, "{name}: {fields} fields, {words} words, ")?;
        if *errata > 0 {
            write!(f, "{errata} marked as errata, ")?;
        }
        match disagreements.len() {
            0 => writeln!(f, "the model agrees")?,
            1 => writeln!(f, "1 disagreement")?,
            count => writeln!(f, "{count} disagreements")?,
        }
        match unlatched.len() {
            0 => Ok(()),
            1..=4 => writeln!(
                f,
                "  only the layout was compared at {}, which no block keeps",
                unlatched.join(", ")
            ),
            count => writeln!(f, "  only the layout was compared at {count} addresses that no block keeps"),
        }
    }
}

/// Checks the tables that were typed from the patents.
pub fn check_patents(seed: u64) -> Vec<TableReport> {
    let mut reports = vec![
        commands::check_opcodes(include_str!("../../tables/opcodes.csv")),
        commands::check_operands(include_str!("../../tables/operands.csv"), seed),
    ];
    reports.extend(REGISTER_TABLES.map(|(name, text)| {
        check(&Table::parse(name, text.as_bytes()).expect("the patents' tables are well formed"), seed)
    }));
    reports.push(efb::check(include_str!("../../tables/efb.csv")));
    reports
}

/// The rows of one of our own files, with a report that counts them. The last column is the erratum.
fn own_rows<R: serde::de::DeserializeOwned>(name: &str, text: &str) -> (Vec<(String, R)>, TableReport) {
    let (mut rows, mut report) =
        (Vec::new(), TableReport { name: name.to_owned(), ..TableReport::default() });
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let headings = reader.headers().cloned().ok();
    for (number, record) in (2..).zip(reader.records()) {
        let record = record.expect("the patents' tables are well formed");
        report.fields += 1;
        report.errata += usize::from(record.iter().next_back() != Some(""));
        let row = record.deserialize(headings.as_ref()).expect("the patents' tables are well formed");
        rows.push((format!("row {number}"), row));
    }
    (rows, report)
}

/// The mask of `high:low` in one of our own files.
fn own_mask(bits: &str) -> u128 {
    let ends: Vec<u32> = bits.split(':').flat_map(str::parse).collect();
    u128::MAX >> (127 - ends[0]) & u128::MAX << ends[1]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn subjects(report: TableReport) -> Vec<String> {
        report.disagreements.into_iter().map(|disagreement| disagreement.subject).collect()
    }

    #[test]
    fn a_wrong_opcode_or_length_is_refused() {
        let text = include_str!("../../tables/opcodes.csv");
        let swapped = text.replace("RegB,Array13", "RegB,Array14").replace("Points,3", "Points,4");
        let subjects = subjects(commands::check_opcodes(&swapped));
        assert_eq!(subjects, [["XF_IndexLoadRegB"; 8], ["Draw_Points"; 8]].concat());
    }

    #[test]
    fn wrong_operands_and_pins_are_refused() {
        let operands = include_str!("../../tables/operands.csv").replace("60:37", "57:37");
        assert_eq!(subjects(commands::check_operands(&operands, 1)), ["address"]);
        let pins =
            include_str!("../../tables/efb.csv").replace(",71:48", ",63:48").replace("16:11,32", "16:11,31");
        assert_eq!(subjects(efb::check(&pins)), ["bank", "lower left"]);
    }
}

//! What a check of a table finds.

use std::fmt;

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
    /// What else was not compared.
    pub omissions: Vec<String>,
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
        let Self { name, fields, words, errata, unlatched, omissions, disagreements } = self;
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
        omissions.iter().try_for_each(|omission| writeln!(f, "  not compared: {omission}"))?;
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

//! Compares what a table says of one register with what the blocks held.

use gxsim_files::did_you_mean;
use gxsim_files::{Error, error};
use gxsim_regs::table::{Entry, Reset, same_name};
use gxsim_regs::{Field, fields, spell_bits};
use gxsim_spec::registers::{Kind, Space};

/// A word that was sent, and what one block made of it.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub word: u32,
    pub block: &'static str,
    pub held: u32,
}

pub(super) struct Discrepancy {
    pub place: String,
    pub subject: String,
    pub word: u32,
    pub detail: String,
}

impl Discrepancy {
    fn field(entry: &Entry, (word, detail): (u32, String)) -> Self {
        let dot = if entry.register.is_empty() { "" } else { "." };
        let subject =
            format!("`{}{dot}{}` [{}]", entry.register, entry.field, spell_bits(entry.high, entry.low));
        Self { place: entry.place.clone(), subject, word, detail }
    }

    /// About the whole of the register that an entry is in.
    pub fn register(entry: &Entry, word: u32, detail: String) -> Self {
        let subject =
            if entry.register.is_empty() { "the register".into() } else { format!("`{}`", entry.register) };
        Self { place: entry.place.clone(), subject, word, detail }
    }
}

/// A word that shows a disagreement, and how.
type Fault = Option<(u32, String)>;

struct Model<'a> {
    name: &'static str,
    fields: Vec<Field>,
    trials: &'a [Trial],
}

pub(super) fn compare(space: Space, address: u32, entries: &[&Entry], trials: &[Trial]) -> Vec<Discrepancy> {
    let register = space.find(address).map(|found| found.0);
    let model =
        Model { name: register.map_or("", |r| r.name), fields: register.map_or(Vec::new(), fields), trials };
    let (mut discrepancies, mut explained) = (Vec::new(), 0);
    for entry in entries {
        explained |= entry.mask();
        let fault = match model.counterpart(entry) {
            _ if entry.is_reserved() => model.kept(entry.mask()),
            Ok(Some(field)) => {
                let fault = model.by_name(entry, field).or_else(|| values(entry, field));
                // The bits that a moved field has left are no news.
                explained |= if fault.is_some() { field.mask() } else { 0 };
                fault
            }
            Ok(None) => model.by_place(entry).or_else(|| overlap(entry, entries)),
            Err(cause) => Some((1 << entry.low, cause.to_string())),
        };
        discrepancies.extend(fault.map(|fault| Discrepancy::field(entry, fault)));
    }
    if let Some((word, detail)) = model.kept(!explained) {
        // A field that is a bit out of place leaves a bit beside it.
        let beside = |entry: &&&Entry| entry.mask() & (word << 1 | word >> 1) != 0 && !entry.is_reserved();
        let names: Vec<_> = entries.iter().filter(beside).map(|entry| format!("`{}`", entry.field)).collect();
        let hint = if names.is_empty() { String::new() } else { format!(", beside {}", names.join(" and ")) };
        discrepancies.push(Discrepancy::register(entries[0], word, format!("{detail}{hint}")));
    }
    discrepancies
}

/// The table's values after reset, against the model's word.
pub(super) fn compare_resets(entries: &[&Entry], word: u32) -> Vec<Discrepancy> {
    let discrepancy = |entry: &&Entry| {
        let found = read(entry, word);
        let expected = match entry.reset? {
            Reset::Either(value) if value == word => found,
            Reset::Either(value) if value > read(entry, u32::MAX) => read(entry, value),
            Reset::Either(value) | Reset::Field(value) => value,
            Reset::Register(value) => read(entry, value),
        };
        let detail = format!(
            "which the model has after reset, the field is {found:#x}, but the table says {expected:#x}"
        );
        (expected != found && !entry.is_reserved()).then(|| Discrepancy::field(entry, (word, detail)))
    };
    entries.iter().filter_map(discrepancy).collect()
}

fn describe(field: Field) -> String {
    format!("`{}` [{}]", field.name(), spell_bits(field.high(), field.low()))
}

fn read(entry: &Entry, word: u32) -> u32 {
    (word & entry.mask()) >> entry.low
}

impl Model<'_> {
    /// The model's field that an entry names.
    fn counterpart(&self, entry: &Entry) -> Result<Option<Field>, Error> {
        let named = |name: &str| {
            let is = |field: &Field| {
                same_name(name, &field.name()) || same_name(name, &format!("{}.{}", self.name, field.name()))
            };
            self.fields.iter().copied().find(is)
        };
        let Some((name, _)) = &entry.model else { return Ok(named(&entry.field)) };
        let hint = || did_you_mean(name, self.fields.iter().map(|field| field.name()));
        named(name).map(Some).ok_or_else(|| error!("the model has no field `{name}` here{}", hint()))
    }

    fn by_name(&self, entry: &Entry, field: Field) -> Fault {
        let part = |value: u32| match entry.model {
            Some((_, Some(first))) => value >> first & read(entry, u32::MAX),
            _ => value,
        };
        let fault = self.trials.iter().find_map(|&Trial { word, block, held }| {
            let (expected, found) = (read(entry, word), part(field.get(held)));
            let detail =
                || format!("the table reads {expected:#x}, but in {block} {} is {found:#x}", describe(field));
            (expected != found).then(|| (word, detail()))
        });
        fault.or_else(|| self.past_the_word(entry))
    }

    /// A field that the model has no name for must be whole fields of the model's, or part of one number.
    fn by_place(&self, entry: &Entry) -> Fault {
        let mask = entry.mask();
        let cut = self.fields.iter().find(|field| field.mask() & mask != 0 && field.mask() & !mask != 0);
        if let Some(&field) = cut.filter(|f| mask & !f.mask() != 0 || f.info.kind != Kind::Unsigned) {
            let word = 1 << (field.mask() & !mask).trailing_zeros();
            return Some((
                word,
                format!("the table reads 0, but the model's {} is {:#x}", describe(field), field.get(word)),
            ));
        }
        let lost = self.trials.iter().find(|trial| (trial.word ^ trial.held) & mask != 0).map(|trial| {
            let (expected, found) = (read(entry, trial.word), read(entry, trial.held));
            (trial.word, format!("the table reads {expected:#x}, but {} holds {found:#x} there", trial.block))
        });
        let same = self.fields.iter().find(|field| field.mask() == mask);
        lost.or_else(|| self.past_the_word(entry)).or_else(|| values(entry, *same?))
    }

    fn past_the_word(&self, entry: &Entry) -> Fault {
        let sent = self.trials.iter().fold(0, |all, trial| all | trial.word);
        (entry.mask() & !sent != 0)
            .then(|| (1 << entry.high, format!("the register ends at bit {}", sent.ilog2())))
    }

    /// The bits of `reserved` must be ignored.
    fn kept(&self, reserved: u32) -> Fault {
        let trial = self.trials.iter().find(|trial| trial.held & reserved != 0)?;
        let bit = (trial.held & reserved).trailing_zeros();
        let field = self.fields.iter().find(|field| field.mask() >> bit & 1 == 1);
        let field = field.map_or(String::new(), |&field| format!(" in {}", describe(field)));
        Some((trial.word, format!("{} keeps bit {bit}{field}, where the table has no field", trial.block)))
    }
}

/// Two registers may share an address, as the copy commands do. Two fields of one may not share a bit.
fn overlap(entry: &Entry, entries: &[&Entry]) -> Fault {
    let beside = |other: &&&Entry| other.register == entry.register && other.field != entry.field;
    let other = entries.iter().filter(beside).find(|other| other.mask() & entry.mask() != 0)?;
    let word = 1 << (other.mask() & entry.mask()).trailing_zeros();
    Some((word, format!("the table's `{}` is set too, where the model has one field", other.field)))
}

/// A table's values must be defined in the model, and mean no other of the model's.
fn values(entry: &Entry, field: Field) -> Fault {
    let whole = entry.mask() == field.mask();
    entry.values.iter().filter(|_| whole).find_map(|(value, name)| {
        let word = field.set(0, *value);
        let elsewhere = field.labels().iter().any(|label| label.0 != *value && same_name(label.1, name));
        let undefined = field.get(word) != *value || (field.info.acts_as)(*value) != *value;
        let detail =
            || format!("the table reads {value} {name}, but the model {}", field.spell(field.get(word)));
        (elsewhere || undefined).then(|| (word, detail()))
    })
}

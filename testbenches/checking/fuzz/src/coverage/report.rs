//! Coverage as totals and a list of every hole.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use gxsim_live::Rule;

use super::{Coverage, ITEMS};

/// How much of one kind of coverage has been reached.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Ratio {
    /// The part that has.
    pub reached: usize,
    /// All of it.
    pub total: usize,
}

/// What has not been reached, by field or cover point.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Holes {
    /// The values of enumerations, flags and numbers of up to four bits that were never live.
    pub values: BTreeMap<String, Vec<String>>,
    /// The bits of wider fields that were not live as both 0 and 1.
    pub bits: BTreeMap<String, Vec<u32>>,
    /// The fields whose change never changed a result.
    pub effects: Vec<String>,
    /// The cover points that no case reached.
    pub points: Vec<String>,
}

/// The names of [`Coverage::totals`], and what they count.
pub(super) const KINDS: [(&str, &str); 4] = [
    ("values", "enumerated values were live"),
    ("bits", "bits of wider fields were live as 0 and as 1"),
    ("effects", "fields changed a result"),
    ("points", "cover points were reached"),
];

impl Coverage {
    fn counted(&self) -> impl Iterator<Item = (&'static super::catalogue::Item, super::FieldCoverage)> {
        ITEMS.iter().zip(self.fields.iter().copied()).filter(|(item, _)| matches!(item.rule, Rule::When(_)))
    }

    /// Every hole.
    pub fn holes(&self) -> Holes {
        let mut holes = Holes::default();
        for (item, field) in self.counted() {
            let (values, bits) = (item.missing_values(field.bins), item.untoggled_bits(field.bins));
            holes.values.extend((!values.is_empty()).then(|| (item.name.clone(), values)));
            holes.bits.extend((!bits.is_empty()).then(|| (item.name.clone(), bits)));
            holes.effects.extend((!field.effect).then(|| item.name.clone()));
        }
        holes.points =
            self.points.iter().filter(|point| *point.1 == 0).map(|point| point.0.clone()).collect();
        holes
    }

    /// The ratios of values, bits, effects and cover points.
    pub fn totals(&self) -> [Ratio; 4] {
        let holes = self.holes();
        let ratio = |total: usize, missed: usize| Ratio { reached: total - missed, total };
        let values = self.counted().map(|(item, _)| item.value_count()).sum();
        let bits = self.counted().map(|(item, _)| item.untoggled_bits(0).len()).sum();
        [
            ratio(values, holes.values.values().map(Vec::len).sum()),
            ratio(bits, holes.bits.values().map(Vec::len).sum()),
            ratio(self.counted().count(), holes.effects.len()),
            ratio(self.points.len(), holes.points.len()),
        ]
    }

    /// The fields that coverage leaves out, with their rows' indices dropped, under each reason.
    pub fn exemptions() -> BTreeMap<&'static str, Vec<String>> {
        let mut reasons: BTreeMap<_, Vec<String>> = BTreeMap::new();
        for item in ITEMS.iter() {
            let Rule::Exempt(reason) = item.rule else { continue };
            let register = format!("{}.{}", item.register.space.name(), item.register.name);
            let row = || ITEMS.iter().filter(|other| std::ptr::eq(other.register, item.register));
            let exempt =
                |other: &super::catalogue::Item| matches!(other.rule, Rule::Exempt(own) if own == reason);
            let name = match row().filter(|other| other.field.info.name == item.field.info.name).all(exempt) {
                true if row().all(exempt) => register,
                true => format!("{register}.{}", item.field.info.name),
                false => item.name.clone(),
            };
            let names = reasons.entry(reason).or_default();
            names.extend((!names.contains(&name)).then_some(name));
        }
        reasons
    }

    /// The totals, a line each.
    pub fn summary(&self) -> String {
        let line = |(Ratio { reached, total }, (_, what)): (Ratio, (&str, &str))| {
            format!("{reached:>7} of {total:<5} {what}\n")
        };
        self.totals().into_iter().zip(KINDS).map(line).collect()
    }
}

/// The whole report.
impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Coverage of {} cases and {} clocks\n{}", self.cases, self.clocks, self.summary())?;
        let Holes { values, bits, effects, points } = self.holes();
        let numbers = |bits: &Vec<u32>| bits.iter().map(u32::to_string).collect::<Vec<_>>().join(" ");
        let exempt = Self::exemptions().into_iter();
        let sections: [(&str, Vec<String>); 5] = [
            (
                "Values that were never live",
                values.iter().map(|(at, all)| format!("{at}: {}", all.join(" "))).collect(),
            ),
            (
                "Bits that did not take both values",
                bits.iter().map(|(at, all)| format!("{at}: {}", numbers(all))).collect(),
            ),
            ("Fields with no effect seen", effects),
            ("Cover points not reached", points),
            (
                "Fields that are not counted",
                exempt.map(|(why, all)| format!("{}\n    {why}", all.join(" "))).collect(),
            ),
        ];
        for (title, lines) in sections.iter().filter(|section| !section.1.is_empty()) {
            writeln!(f, "\n{title}")?;
            lines.iter().try_for_each(|line| writeln!(f, "  {line}"))?;
        }
        Ok(())
    }
}

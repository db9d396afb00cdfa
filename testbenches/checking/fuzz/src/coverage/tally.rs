//! Follows a recipe on the golden model, to find which values were live and which fields have an effect.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use gxsim_driver::GoldenBench;
use gxsim_live::{Moment, Rule, Work};
use gxsim_spec::opcode::{self, Opcode};
use gxsim_spec::registers::Space;
use gxsim_spec::transactions::{Command, CommandKind, CoveredQuad, FetchedVertex, ScreenVertex, ShadedQuad};
use gxsim_spec::{Observer, Register, bp, cp};

use super::Coverage;
use super::catalogue::{ITEMS, Item};
use super::corners::{self, CORNERS, LOW_OPCODE, Seen};
use super::effect::{self, Baseline, Output, Sink, observe_outputs};
use crate::emit::Patch;
use crate::random::Random;
use crate::recipe::{Access, Recipe, Step};

/// The BP registers whose write is itself the work.
const TRIGGERS: [u32; 9] = [
    bp::CopyCommand::ADDRESS,
    bp::Preload::ADDRESS,
    bp::PaletteLoad::ADDRESS,
    bp::DrawDone::ADDRESS,
    bp::DrawToken::ADDRESS,
    bp::DrawTokenInterrupt::ADDRESS,
    bp::BoundingBox::ADDRESS,
    bp::BoundingBox::INFO.addresses[1],
    bp::WriteMask::ADDRESS,
];

/// The fields that any thread has seen an effect of. Not trying those again saves time, and cannot change
/// the merged coverage.
pub struct Effects(Vec<AtomicBool>);

impl Default for Effects {
    fn default() -> Self {
        Self(ITEMS.iter().map(|_| AtomicBool::new(false)).collect())
    }
}

/// The golden model's observer.
pub struct Tally {
    moment: Moment,
    seen: Seen,
    bins: Vec<u64>,
    corners: Vec<bool>,
    outputs: Vec<Output>,
}

impl Tally {
    pub fn new() -> Self {
        Self {
            moment: Moment::default(),
            seen: Seen::default(),
            bins: vec![0; ITEMS.len()],
            corners: vec![false; CORNERS.len()],
            outputs: Vec::new(),
        }
    }

    /// Makes the CPU's accesses on the model that it has watched.
    pub fn finish(
        mut self,
        GoldenBench { model: mut golden, memory, .. }: GoldenBench,
        accesses: &[Access],
    ) -> Baseline {
        effect::access(&mut golden, accesses, &mut self);
        Baseline { bins: self.bins, corners: self.corners, outputs: self.outputs, golden, memory }
    }

    /// Counts the work that has just ended, and starts the next.
    fn start(&mut self, work: Work) {
        if self.moment.work != Work::None {
            for (item, bins) in ITEMS.iter().zip(&mut self.bins) {
                let Some(word) = self.moment.word(item.register.space, item.address()) else { continue };
                let (Rule::When(is_live), new) = (item.rule, item.bins(item.field.get(word))) else {
                    continue;
                };
                if new & !*bins != 0 && is_live(&self.moment, item.instance, item.field.index as usize) {
                    *bins |= new;
                }
            }
            for ((_, is_met), met) in CORNERS.iter().zip(&mut self.corners) {
                *met |= is_met(&self.moment, &self.seen);
            }
        }
        self.seen = Seen::default();
        self.moment.start(work);
    }
}

impl Observer for Tally {
    observe_outputs!();

    fn command(&mut self, _: u64, &Command { kind, address, value }: &Command) {
        self.start(match kind {
            CommandKind::Draw | CommandKind::IndexedLoad => {
                Opcode::decode(address as u8).map_or(Work::None, Work::Command)
            }
            CommandKind::BpWrite if TRIGGERS.contains(&address) => Work::Trigger(address),
            _ => Work::None,
        });
        match kind {
            CommandKind::CpWrite => self.moment.write(Space::Cp, cp::canonical(address), value),
            CommandKind::XfWrite => self.moment.write(Space::Xf, address, value),
            CommandKind::BpWrite => self.moment.write(Space::Bp, address, value),
            _ => {}
        }
    }

    fn fetched(&mut self, vertex: &FetchedVertex) {
        self.seen.fetched(vertex);
        self.moment.vertices = true;
    }

    fn screen(&mut self, vertex: &ScreenVertex) {
        self.seen.screen(vertex);
        self.moment.primitives = true;
    }

    fn covered(&mut self, quad: &CoveredQuad) {
        self.seen.covered(quad, &self.moment);
        self.moment.covered = true;
    }

    fn shaded(&mut self, _: &ShadedQuad) {
        self.moment.shaded = true;
    }
}

impl Sink for Tally {
    fn output(&mut self, output: Output) {
        self.moment.stored |= matches!(output, Output::Colour(_));
        self.outputs.push(output);
    }

    fn access(&mut self, access: Access) {
        let counts = access.value.is_some() || gxsim_spec::mmio::EFB.contains(&access.address);
        self.start(if counts { Work::Cpu(access.address, access.value) } else { Work::None });
        if let Some(value) = access.value {
            self.moment.write(Space::Mmio, access.address, value);
        }
    }
}

fn patch(item: &Item, random: &mut Random) -> Patch {
    Patch { space: item.register.space, address: item.address(), field: item.field, turn: random.word() }
}

/// Adds a recipe's live values and corners to `coverage`, and changes `trials` of its live fields, one at a time.
pub fn measure(
    recipe: &Recipe,
    baseline: &Baseline,
    trials: u64,
    mut random: Random,
    known: &Effects,
    coverage: &mut Coverage,
) {
    for ((name, _), &met) in CORNERS.iter().zip(&baseline.corners) {
        coverage.reach(&corners::point(name), met.into());
    }
    let is_low_opcode = |step: &Step| matches!(step, Step::Byte(1..=opcode::LAST_NOP));
    coverage.reach(&corners::point(LOW_OPCODE), recipe.steps.iter().any(is_low_opcode).into());

    let bins = &baseline.bins;
    coverage.fields.iter_mut().zip(bins).for_each(|(field, bins)| field.bins |= bins);
    let live: Vec<_> = (0..ITEMS.len()).filter(|&n| bins[n] != 0).collect();
    for _ in 0..trials.min(live.len() as u64) {
        let n = random.pick(&live);
        let patch = patch(&ITEMS[n], &mut random);
        if !known.0[n].load(Relaxed) && baseline.is_changed_by(recipe, patch) {
            known.0[n].store(true, Relaxed);
            coverage.fields[n].effect = true;
        }
    }
}

#[cfg(test)]
mod tests {
    use gxsim_spec::enums::FogFunction;

    use super::*;
    use crate::generate;

    fn follow(recipe: &Recipe) -> Baseline {
        let mut tally = Tally::new();
        let models = effect::run(recipe.program(), &mut tally);
        tally.finish(models, &recipe.accesses)
    }

    fn recipes() -> impl Iterator<Item = Recipe> {
        (0..12).map(|case| generate::recipe(Random::new(&[7, case])))
    }

    #[test]
    fn no_exempt_field_changes_a_result() {
        let mut random = Random::new(&[]);
        let exempt = || ITEMS.iter().filter(|item| matches!(item.rule, Rule::Exempt(_)));
        for recipe in recipes() {
            let baseline = follow(&recipe);
            for item in exempt().filter(|item| item.register.space != Space::Mmio) {
                assert!(!baseline.is_changed_by(&recipe, patch(item, &mut random)), "{}", item.name);
            }
        }
    }

    #[test]
    fn the_fog_colour_is_live_and_has_an_effect_only_where_there_is_fog() {
        let n = ITEMS.iter().position(|item| item.name == "bp.fog_colour.red").unwrap();
        let seen = |function| {
            let mut seen = (false, false);
            for mut recipe in recipes() {
                for step in &mut recipe.steps {
                    if let Step::Write(Space::Bp, bp::FogC::ADDRESS, word) = step {
                        *word = bp::FogC::default().with_c(-0.5).with_function(function).0;
                    }
                }
                recipe.steps.insert(0, Step::Write(Space::Bp, bp::FogColour::ADDRESS, 0));
                let baseline = follow(&recipe);
                let patch = Patch { turn: 7, ..patch(&ITEMS[n], &mut Random::new(&[])) };
                seen = (seen.0 || baseline.bins[n] != 0, seen.1 || baseline.is_changed_by(&recipe, patch));
            }
            seen
        };
        assert_eq!(seen(FogFunction::Off), (false, false));
        assert_eq!(seen(FogFunction::Linear), (true, true));
    }
}

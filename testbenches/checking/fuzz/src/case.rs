//! One case: a recipe, and the conditions that the clocked model runs it under.

use gxsim_spec::{Register, Timing, mmio};

use crate::generate;
use crate::random::Random;
use crate::recipe::Recipe;

/// Names a case. The same name gives the same case on any host and in any shard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Case {
    /// The campaign's seed.
    pub seed: u64,
    /// Its number in the campaign.
    pub number: u64,
}

/// What may change cycle counts and must change nothing else.
#[derive(Clone, Debug, Default)]
pub(crate) struct Conditions {
    pub timing: Timing,
    /// How many links are stalled at a time.
    pub stalled_links: usize,
    /// The blocks tick in a new order each clock.
    pub shuffled: bool,
    /// The host's vector instructions are not used.
    pub plain: bool,
    /// The rows of stages keep their results, so no block takes a shortcut for clocks that nobody watches.
    pub watched: bool,
    /// The seed of the stalls and the orders.
    pub seed: u64,
    /// Values for the memory's dials and the video interface.
    pub registers: Vec<(u32, u32)>,
}

/// The separate streams of choices that a case makes.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Recipe,
    Conditions,
    Effects,
    Faults,
}

impl Case {
    pub(crate) fn random(self, purpose: Purpose) -> Random {
        Random::new(&[self.seed, self.number, purpose as u64])
    }

    pub(crate) fn recipe(self) -> Recipe {
        generate::recipe(self.random(Purpose::Recipe))
    }

    pub(crate) fn conditions(self) -> Conditions {
        let random = &mut self.random(Purpose::Conditions);
        let (mut timing, changed) = (Timing::DEFAULT, random.pick(&[0, 10, 30, 100]));
        for parameter in Timing::PARAMETERS {
            let (least, most) = (*parameter.range.start(), *parameter.range.end());
            let value = match random.below(8) {
                0..3 => least,
                3 => most,
                _ => least + random.small(most - least),
            };
            *(parameter.field)(&mut timing) = random.mostly(changed, value, parameter.default);
        }
        let mut registers = Vec::new();
        if random.percent(25) {
            registers
                .extend(mmio::MemoryDial::INFO.addresses.iter().map(|&at| (at, random.between(16, 511))));
            registers.extend(mmio::ViBase::INFO.addresses.iter().map(|&at| (at, random.below(1 << 16))));
            registers.push((mmio::ViLength::ADDRESS, random.small(65_535)));
            registers.push((mmio::ViControl::ADDRESS, random.below(2)));
        }
        Conditions {
            timing,
            stalled_links: random.pick(&[0, 0, 1, 2, 4, 8]),
            shuffled: random.percent(3),
            plain: random.percent(20),
            seed: random.seed(),
            registers,
            watched: random.percent(15),
        }
    }
}

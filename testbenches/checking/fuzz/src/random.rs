//! Seeded choices of the values that a program is made of.

use std::ops::{Deref, DerefMut};

use gxsim_driver::Seeded;
use gxsim_spec::Register;
use gxsim_spec::registers::{FieldInfo, Kind, RegisterInfo};

/// The floats that break arithmetic.
const WILD: [f32; 12] = [
    0.0,
    -0.0,
    1.0,
    -1.0,
    f32::INFINITY,
    f32::NEG_INFINITY,
    f32::NAN,
    f32::MAX,
    1e-40,
    1e20,
    -1e10,
    65_536.5,
];

/// How often a program does what a careful one would not, in thousandths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mischief {
    /// A float is huge, tiny, infinite or NaN.
    pub wild: u32,
    /// An enumeration has a reserved value, or reserved bits are set.
    pub reserved: u32,
}

pub struct Random {
    generator: Seeded,
    pub mischief: Mischief,
}

impl Deref for Random {
    type Target = Seeded;

    fn deref(&self) -> &Seeded {
        &self.generator
    }
}

impl DerefMut for Random {
    fn deref_mut(&mut self) -> &mut Seeded {
        &mut self.generator
    }
}

impl Random {
    /// A generator that depends on every key and on their order.
    pub fn new(keys: &[u64]) -> Self {
        let mix = |state, key: &u64| Seeded::new(state ^ key).bits();
        Self { generator: Seeded::new(keys.iter().fold(0, mix)), mischief: Mischief::default() }
    }

    pub fn seed(&mut self) -> u64 {
        self.bits()
    }

    /// From `least` to `most`, both included.
    pub fn between(&mut self, least: u32, most: u32) -> u32 {
        self.within(least..=most)
    }

    /// From 0 to `most`, with each order of magnitude about as likely as the next.
    pub fn small(&mut self, most: u32) -> u32 {
        let bits = self.between(1, (32 - most.leading_zeros()).max(1));
        self.below(most.min(u32::MAX >> (32 - bits)) + 1)
    }

    pub fn percent(&mut self, chance: u32) -> bool {
        self.below(100) < chance
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.index(choices.len())]
    }

    /// `usual` with this chance in a hundred, and else `other`.
    pub fn mostly<T>(&mut self, chance: u32, usual: T, other: T) -> T {
        if self.percent(chance) { usual } else { other }
    }

    pub fn bytes(&mut self, length: usize) -> Vec<u8> {
        let mut bytes = vec![0; length];
        self.generator.fill_bytes(&mut bytes);
        bytes
    }

    /// Whether to use a reserved value here.
    pub fn reserved(&mut self) -> bool {
        self.below(1000) < self.mischief.reserved
    }

    /// `value`, or now and then a wild float.
    pub fn spoil(&mut self, value: f32) -> f32 {
        match self.below(1000) < self.mischief.wild {
            false => value,
            true if self.percent(30) => f32::from_bits(self.word()),
            true => self.pick(&WILD),
        }
    }

    /// A float of this range, or now and then a wild one.
    pub fn float(&mut self, least: f32, most: f32) -> f32 {
        let value = least + (most - least) * (self.below(1 << 24) as f32 / (1 << 24) as f32);
        self.spoil(value)
    }

    /// A value for a field: a defined one of an enumeration, and for a number often an extreme.
    pub fn field(&mut self, field: &FieldInfo) -> u32 {
        let ones = u32::MAX >> (32 - field.width);
        match field.kind {
            Kind::Labels(_, labels) if !self.reserved() => self.pick(labels).0,
            Kind::Float => self.float(-2.0, 2.0).to_bits() >> (32 - field.width),
            Kind::Unsigned | Kind::Signed if field.width > 4 && self.percent(15) => {
                self.pick(&[0, 1, ones, ones >> 1, ones ^ ones >> 1])
            }
            _ => self.word() & ones,
        }
    }

    /// A value for every field that the table gives a register.
    pub fn fields(&mut self, register: &RegisterInfo) -> u32 {
        let mut word = if self.reserved() { self.word() } else { 0 };
        for field in register.fields {
            for index in 0..field.count {
                word = field.set(word, index, self.field(field));
            }
        }
        word
    }

    pub fn register<R: Register>(&mut self) -> R {
        R::from_bits(self.fields(&R::INFO))
    }
}

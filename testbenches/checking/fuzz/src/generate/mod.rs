//! Constrained-random recipes. Each register starts as random fields from the register table, and is then
//! bent just enough that draws stay small, reach the frame buffer and meet no hazard.

mod geometry;
mod pixel;
mod shading;
mod texture;
mod transform;

use gxsim_spec::memory::{MEM2_BASE, USUAL_BYTES};
use gxsim_spec::registers::{RegisterInfo, Space};
use gxsim_spec::{Console, Register, bp, cp, opcode, xf};

use crate::random::{Mischief, Random};
use crate::recipe::{Flaw, Recipe, Step};

/// The part of the frame buffer that a recipe works in.
#[derive(Clone, Copy, Default)]
struct Window {
    x: u32,
    y: u32,
    width: u32,
    height: u32,
}

struct Generator {
    random: Random,
    recipe: Recipe,
    window: Window,
    tmem: texture::TmemPlan,
    /// The attribute tables that have been written.
    tables: Vec<usize>,
    /// The most TEV stages and texture coordinates that the recipe uses.
    stages: u32,
    texgens: u32,
    /// A bit for each texture map that it uses.
    maps: u32,
}

type Act = fn(&mut Generator);

/// What sets up a part of the chip, with how often that is done again between draws.
const PARTS: [(Act, usize); 17] = [
    (Generator::screen, 1),
    (Generator::pixel_control, 2),
    (Generator::projection, 1),
    (Generator::matrix_indices, 2),
    (Generator::arrays, 1),
    (Generator::descriptor, 4),
    (Generator::attribute_table, 2),
    (Generator::channels, 3),
    (Generator::texgens, 3),
    (Generator::gen_mode, 4),
    (Generator::rasteriser, 2),
    (Generator::coordinates, 1),
    (Generator::indirect, 2),
    (Generator::combiner, 2),
    (Generator::fog, 2),
    (Generator::tests, 3),
    (Generator::blend, 4),
];

/// What else happens between draws.
const EVENTS: [(Act, usize); 8] = [
    (Generator::any_map, 5),
    (Generator::load_tmem, 2),
    (Generator::new_texels, 1),
    (Generator::reload, 3),
    (Generator::tev_register, 3),
    (Generator::free_register, 8),
    (Generator::short_command, 2),
    (Generator::copy, 5),
];

/// The registers that may hold anything at any time.
const FREE: [RegisterInfo; 20] = [
    cp::Counters::INFO,
    xf::Diagnostics::INFO,
    xf::Inputs::INFO,
    xf::Ambient::INFO,
    xf::Material::INFO,
    xf::ChannelControl::INFO,
    bp::Housekeeping::INFO,
    bp::SamplePositions::INFO,
    bp::TevColour::INFO,
    bp::TevAlpha::INFO,
    bp::TevSelect::INFO,
    bp::TexMode::INFO,
    bp::FogColour::INFO,
    bp::ConstantAlpha::INFO,
    bp::BlendMode::INFO,
    bp::BoundingBox::INFO,
    bp::ClearCounters::INFO,
    bp::DrawDone::INFO,
    bp::DrawToken::INFO,
    bp::DrawTokenInterrupt::INFO,
];

/// The recipe of one case.
pub fn recipe(mut random: Random) -> Recipe {
    let mischief = Mischief {
        wild: random.pick(&[0, 0, 0, 0, 0, 2, 2, 20]),
        reserved: random.pick(&[0, 0, 10, 30, 150]),
    };
    random.mischief = mischief;
    // Most recipes have a small memory, which is quick to make, and a few use the high address bits.
    let (console, memory_bytes, base) = match random.below(64) {
        0 => (Console::GameCube, [64 << 20, 0], random.below((64 << 20) - (36 << 20))),
        1 => (Console::Wii, [USUAL_BYTES[0], 128 << 20], MEM2_BASE + random.below(90 << 20)),
        _ => (Console::GameCube, [2 << 20, 0], random.below(1 << 19)),
    };
    let memory_bytes = if console == Console::Wii { memory_bytes } else { [memory_bytes[0], USUAL_BYTES[1]] };
    let tmem = texture::TmemPlan::new(&mut random);
    let recipe = Recipe {
        console,
        memory_bytes,
        base: base.next_multiple_of(32),
        mischief,
        invalidates: tmem.invalidates(),
        steps: Vec::new(),
        accesses: Vec::new(),
    };
    let mut generator = Generator {
        window: Window::new(&mut random),
        tables: Vec::new(),
        stages: random.pick(&[1, 1, 2, 2, 3, 4, 6, 10, 16]),
        texgens: random.pick(&[0, 1, 1, 2, 3, 5, 8, 8, 8]),
        maps: random.below(256) & random.below(256) | 1 << random.below(8),
        tmem,
        random,
        recipe,
    };
    generator.run();
    generator.recipe
}

impl Generator {
    fn run(&mut self) {
        self.texels();
        self.memories();
        self.tev_registers();
        PARTS.iter().for_each(|(part, _)| part(self));
        if self.random.percent(70) {
            self.clear();
        }
        for _ in 0..self.random.between(3, 8) {
            let start = self.recipe.steps.len();
            for _ in 0..self.random.small(6) {
                self.change();
            }
            for _ in 0..self.random.between(1, 2) {
                self.draw();
            }
            if self.random.percent(20) {
                let flaw = self.random.pick(&[Flaw::NestedCall, Flaw::EndsInsideCommand]);
                let flaw = self.random.percent(15).then_some(flaw);
                let steps = self.recipe.steps.len() - start;
                self.recipe.steps.insert(start, Step::List { steps, flaw });
            }
        }
        self.copy();
        if self.random.percent(25) {
            self.cpu();
        }
    }

    fn change(&mut self) {
        let choices =
            || PARTS.iter().chain(&EVENTS).flat_map(|&(act, weight)| std::iter::repeat_n(act, weight));
        let chosen = self.random.index(choices().count());
        choices().nth(chosen).into_iter().for_each(|act| act(self));
    }

    fn put<R: Register>(&mut self, register: R) {
        self.put_at(0, register);
    }

    fn put_at<R: Register>(&mut self, index: usize, register: R) {
        self.write(R::INFO.space, R::INFO.addresses[index], register.bits());
    }

    fn write(&mut self, space: Space, address: u32, value: u32) {
        let alias = address ^ self.random.below(16);
        let aliased = space == Space::Cp && cp::canonical(alias) == address && self.random.percent(20);
        self.recipe.steps.push(Step::Write(space, if aliased { alias } else { address }, value));
    }

    /// Gives the first `count` of a row of registers random fields.
    fn any<R: Register>(&mut self, count: usize) {
        for index in 0..count.min(R::INFO.addresses.len()) {
            let register: R = self.random.register();
            self.put_at(index, register);
        }
    }

    fn free_register(&mut self) {
        let register = self.random.pick(&FREE);
        let (address, value) = (self.random.pick(register.addresses), self.random.fields(&register));
        if register.space == Space::Bp && self.random.percent(40) {
            let mask = self.random.register::<bp::WriteMask>().mask();
            self.recipe.steps.push(Step::Masked { address, value, mask });
        } else {
            self.write(register.space, address, value);
        }
    }

    /// A command of one byte, or a write to an address with nothing there.
    fn short_command(&mut self) {
        let space = self.random.pick(&[Space::Cp, Space::Xf, Space::Bp]);
        let address = self.random.below(256) + if space == Space::Xf { xf::REGISTERS.start } else { 0 };
        let invalidate = opcode::INVALIDATE_VERTICES + self.random.below(8) as u8;
        let nop = self.random.between(0, opcode::LAST_NOP.into()) as u8;
        let step = match space.find(address) {
            None => Step::Write(space, address, self.random.word()),
            Some(_) => Step::Byte(self.random.pick(&[nop, opcode::METRICS, invalidate])),
        };
        self.recipe.steps.push(step);
    }

    /// An address as a register holds it: now and then with the top bits that a GameCube ignores.
    fn address(&mut self, offset: u32) -> u32 {
        let ignored = self.recipe.console == Console::GameCube && self.random.reserved();
        self.recipe.base + offset + if ignored { self.random.below(8) << 26 } else { 0 }
    }
}

impl Window {
    fn new(random: &mut Random) -> Self {
        let (width, height) = match random.below(50) {
            0 => (random.between(64, 640), random.between(2, 4)),
            1 => (random.between(2, 4), random.between(64, 528)),
            2..8 => (random.between(2, 6), random.between(2, 6)),
            _ => (random.between(6, 28), random.between(6, 20)),
        };
        // The edges of each pixel type's buffer, a place inside all of them, and anywhere.
        let mut place = |edges: [u32; 3], inside: u32, size: u32| match random.below(20) {
            0..3 => 0,
            3..5 => random.pick(&edges).saturating_sub(random.below(size + 1)),
            5..7 => random.below(edges[0]),
            7 => random.below(1024),
            _ => random.below(inside.saturating_sub(size)),
        };
        let (x, y) = (place([640, 528, 1024], 528, width), place([528, 264, 320], 264, height));
        Self { x: x.min(1023), y: y.min(1023), width, height }
    }
}

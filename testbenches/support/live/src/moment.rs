//! The registers at the end of one command or CPU access, and how far its work got.

use std::collections::HashMap;

use gxsim_shadow::Shadow;
use gxsim_spec::enums::{Presence, Primitive, TexgenKind};
use gxsim_spec::mmio::{self, PixelAddress};
use gxsim_spec::opcode::Opcode;
use gxsim_spec::registers::Space;
use gxsim_spec::{Register, bp, xf};

/// The work that may make fields live.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Work {
    #[default]
    None,
    /// A draw or an indexed load.
    Command(Opcode),
    /// A write to this BP address that does something.
    Trigger(u32),
    /// The CPU's access to an address, with what it stores.
    Cpu(u32, Option<u32>),
}

#[derive(Default)]
pub struct Moment {
    registers: Shadow,
    /// The last word written to each register, by [`slot`].
    words: Vec<Option<u32>>,
    /// The last word written directly to each address of the lights.
    lights: HashMap<u32, u32>,
    pub work: Work,
    /// The draw got as far as: vertices, primitives on the screen, quads, shaded quads, stored colours.
    pub vertices: bool,
    pub primitives: bool,
    pub covered: bool,
    pub shaded: bool,
    pub stored: bool,
}

/// The registers that recipes write lie within 256 addresses in each space.
fn slot(space: Space, address: u32) -> Option<usize> {
    let first = [0, xf::REGISTERS.start, 0, mmio::PokeZMode::ADDRESS][space as usize];
    Some(256 * space as usize + usize::from(u8::try_from(address.checked_sub(first)?).ok()?))
}

impl std::ops::Deref for Moment {
    type Target = Shadow;

    fn deref(&self) -> &Shadow {
        &self.registers
    }
}

impl Moment {
    pub fn write(&mut self, space: Space, address: u32, value: u32) {
        if let Some(slot) = slot(space, address) {
            self.words.resize(self.words.len().max(slot + 1), None);
            self.words[slot] = Some(value);
        }
        if space == Space::Xf && xf::LIGHTS.contains(&address) {
            self.lights.insert(address, value);
        }
        self.registers.latch(space, address, value);
    }

    pub fn light_word(&self, address: u32) -> u32 {
        self.lights.get(&address).copied().unwrap_or(0)
    }

    pub fn word(&self, space: Space, address: u32) -> Option<u32> {
        *self.words.get(slot(space, address)?)?
    }

    pub fn start(&mut self, work: Work) {
        self.work = work;
        [self.vertices, self.primitives, self.covered, self.shaded, self.stored] = [false; 5];
    }

    pub fn wrote(&self, address: u32) -> bool {
        self.work == Work::Trigger(address)
    }

    pub fn copy(&self) -> Option<bp::CopyCommand> {
        let address = bp::CopyCommand::ADDRESS;
        self.wrote(address).then(|| self.word(Space::Bp, address))?.map(bp::CopyCommand)
    }

    pub fn cpu_wrote(&self, address: u32) -> bool {
        matches!(self.work, Work::Cpu(at, Some(_)) if at == address)
    }

    /// For the CPU's access to a pixel: whether it is a store, and whether of depth.
    pub fn cpu_pixel(&self) -> Option<(bool, bool)> {
        let Work::Cpu(address, value) = self.work else { return None };
        mmio::EFB.contains(&address).then(|| (value.is_some(), PixelAddress(address).depth()))
    }

    pub fn uses_table(&self, table: usize) -> bool {
        self.vertices && matches!(self.work, Work::Command(Opcode::Draw(_, used)) if used == table)
    }

    pub fn lines(&self) -> bool {
        matches!(self.work, Work::Command(Opcode::Draw(Primitive::Lines | Primitive::LineStrip, _)))
    }

    pub fn points(&self) -> bool {
        matches!(self.work, Work::Command(Opcode::Draw(Primitive::Points, _)))
    }

    pub fn indexes(&self, array: usize) -> bool {
        let presence = match array {
            0 => self.cp.vcd_low.position(),
            1 => self.cp.vcd_low.normal(),
            2..4 => self.cp.vcd_low.colour(array - 2),
            4..12 => self.cp.vcd_high.tex(array - 4),
            _ => return self.work == Work::Command(Opcode::LoadIndexed(array)),
        };
        self.vertices && matches!(presence, Presence::Index8 | Presence::Index16)
    }

    pub fn own_matrices(&self) -> bool {
        self.vertices && (self.cp.vcd_low.position_matrix() || (0..8).any(|n| self.cp.vcd_low.tex_matrix(n)))
    }

    pub fn control(&self, n: usize) -> xf::ChannelControl {
        self.xf.channel_control[n]
    }

    /// Whether the colour or alpha of one of the four controls was computed.
    pub fn channel(&self, n: usize) -> bool {
        let as_coordinate = Some([TexgenKind::Colour0, TexgenKind::Colour1][n % 2]);
        let sent_on = self.vertices && n as u32 % 2 < self.xf.channel_count.count();
        sent_on || (0..8).any(|texgen| self.texgen(texgen) == as_coordinate)
    }

    pub fn lit(&self, n: usize) -> bool {
        self.channel(n) && self.control(n).lit()
    }

    pub fn texgen(&self, n: usize) -> Option<TexgenKind> {
        (self.vertices && (n as u32) < self.xf.texgen_count.count()).then(|| self.xf.texgen[n].kind())
    }

    pub fn regular(&self, n: usize) -> bool {
        self.texgen(n) == Some(TexgenKind::Regular)
    }

    pub fn stage(&self, stage: usize) -> bool {
        self.shaded && stage as u32 <= self.bp.gen_mode.last_stage()
    }

    pub fn textured(&self, stage: usize) -> bool {
        self.stage(stage)
            && self.bp.gen_mode.texgens() > 0
            && self.bp.tev_order[stage / 2].textured(stage % 2)
    }

    /// Whether an indirect stage ran, and a TEV stage takes its offsets.
    pub fn indirect(&self, n: usize) -> bool {
        let takes = |command: bp::IndirectCommand| command.source() as usize == n && command.matrix() != 0;
        (n as u32) < self.bp.gen_mode.indirect_stages()
            && (0..16).any(|stage| self.textured(stage) && takes(self.bp.indirect_command[stage]))
    }

    /// The map and the coordinate of each lookup.
    fn lookups(&self) -> impl Iterator<Item = (u32, u32)> {
        let order = |stage: usize| self.bp.tev_order[stage / 2];
        let stages = (0..16).take_while(|&stage| self.stage(stage)).filter(|&stage| self.textured(stage));
        let indirect = (0..4).filter(|&n| self.indirect(n));
        (stages.map(move |stage| (order(stage).map(stage % 2), order(stage).coordinate(stage % 2))))
            .chain(indirect.map(|n| (self.bp.indirect_order.map(n), self.bp.indirect_order.coordinate(n))))
    }

    pub fn samples(&self, map: usize) -> bool {
        self.shaded && self.lookups().any(|lookup| lookup.0 as usize == map)
    }

    pub fn reads_coordinate(&self, n: usize) -> bool {
        (n as u32) < self.bp.gen_mode.texgens() && self.lookups().any(|lookup| lookup.1 as usize == n)
    }
}

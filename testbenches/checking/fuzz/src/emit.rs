//! From a recipe to a program.

use gxsim_programs::vertex::{self, Attribute, Encoding};
use gxsim_programs::{Bytes, Program, Stream, Update, UpdateKind};
use gxsim_regs::Field;
use gxsim_spec::enums::{Component, Presence};
use gxsim_spec::memory::LINE_BYTES;
use gxsim_spec::registers::Space;
use gxsim_spec::{Bank, Register, bp, cp, opcode};

use crate::random::Random;
use crate::recipe::{Access, Draw, Flaw, Recipe, Step, Vertex, area};

/// A change to one field in every write of its register, and to nothing else.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub space: Space,
    pub address: u32,
    pub field: Field,
    /// Chooses the new value.
    pub turn: u32,
}

impl Patch {
    fn apply(patch: Option<Self>, space: Space, address: u32, word: u32) -> u32 {
        let address = if space == Space::Cp { cp::canonical(address) } else { address };
        let Some(Self { field, turn, .. }) = patch.filter(|p| (p.space, p.address) == (space, address))
        else {
            return word;
        };
        let (old, labels) = (field.get(word), field.labels());
        let new = match labels.iter().position(|label| label.0 == (field.info.acts_as)(old)) {
            Some(n) => labels[(n + 1 + turn as usize % (labels.len() - 1)) % labels.len()].0,
            None => old ^ 1 << (turn % field.info.width),
        };
        field.set(word, new)
    }
}

impl Recipe {
    pub fn program(&self) -> Program {
        self.patched(None).0
    }

    /// The program and the CPU's accesses.
    pub fn patched(&self, patch: Option<Patch>) -> (Program, Vec<Access>) {
        let mut emitter = Emitter {
            recipe: self,
            patch,
            stream: Stream::new(),
            initial: Vec::new(),
            cp: cp::All::default(),
            control: 0,
            next_list: area::LISTS.start,
            in_list: false,
        };
        emitter.steps(&self.steps);
        let mut frame = emitter.stream.into_frame();
        frame.updates.splice(..0, emitter.initial);
        let access = |&Access { address, value }: &Access| Access {
            address,
            value: value.map(|word| Patch::apply(patch, Space::Mmio, address, word)),
        };
        let program = Program { console: self.console, memory_bytes: self.memory_bytes, ..frame.into() };
        (program, self.accesses.iter().map(access).collect())
    }
}

struct Emitter<'a> {
    recipe: &'a Recipe,
    patch: Option<Patch>,
    stream: Stream,
    /// What is in memory from the start.
    initial: Vec<Update>,
    /// Without the patch, so that it leaves the vertices' bytes alone.
    cp: cp::All,
    /// The last pixel control word.
    control: u32,
    next_list: u32,
    in_list: bool,
}

impl Emitter<'_> {
    fn steps(&mut self, mut steps: &[Step]) {
        while let [step, rest @ ..] = steps {
            steps = rest;
            match step {
                &Step::Write(space, address, value) => self.write(space, address, value),
                &Step::Masked { address, value, mask } => {
                    self.bp(0, bp::WriteMask(mask));
                    self.write(Space::Bp, address, value);
                }
                Step::Load { address, words } => _ = self.stream.xf_words(*address, words),
                &Step::IndexedLoad { array, index, address, ref words } => {
                    let (index, at) = self.element(array, index, area::XF_ARRAYS.end);
                    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_be_bytes()).collect();
                    self.store(UpdateKind::XF, at, bytes, false);
                    self.stream.load_indexed(array, index, address, words.len() as u32);
                }
                Step::Draw(draw) => self.draw(draw),
                &Step::Copy { destination, command } => {
                    self.bp(0, destination);
                    self.bp(0, command);
                    self.bp(0, bp::PixelControl(self.control));
                    self.invalidate_textures();
                }
                &Step::Preload { source, targets, command } => {
                    self.bp(0, source);
                    self.bp(0, targets[0]);
                    self.bp(1, targets[1]);
                    self.bp(0, command);
                }
                Step::Texels { address, bytes } => {
                    self.store(UpdateKind::TEXTURE, *address, bytes.clone(), false)
                }
                Step::NewTexels { address, bytes } => {
                    self.store(UpdateKind::TEXTURE, *address, bytes.clone(), true);
                }
                &Step::List { steps: count, flaw } if !self.in_list => {
                    let (inside, after) = rest.split_at(count.min(rest.len()));
                    self.list(inside, flaw);
                    steps = after;
                }
                Step::List { .. } => {}
                &Step::Byte(byte) => _ = self.stream.u8(byte),
            }
        }
    }

    fn write(&mut self, space: Space, address: u32, value: u32) {
        let sent = Patch::apply(self.patch, space, address, value);
        match space {
            Space::Cp => {
                self.cp.latch(cp::canonical(address), value);
                self.stream.cp_raw(address as u8, sent)
            }
            Space::Xf => self.stream.xf_raw(address, sent),
            Space::Bp | Space::Mmio => self.stream.bp_raw(address as u8, sent),
        };
        if (space, address) == (Space::Bp, bp::PixelControl::ADDRESS) {
            self.control = value;
        }
    }

    fn bp<R: Register>(&mut self, index: usize, register: R) {
        self.write(Space::Bp, R::INFO.addresses[index], register.bits());
    }

    fn invalidate_textures(&mut self) {
        self.recipe.invalidates.iter().for_each(|&invalidate| self.bp(0, invalidate));
    }

    /// The CPU cannot act in the middle of a display list, so there the bytes are in place from the start.
    fn store(&mut self, kind: UpdateKind, address: u32, bytes: impl Into<Bytes>, now: bool) {
        if now && !self.in_list {
            self.stream.update(kind, address, bytes);
        } else {
            self.initial.push(Update { position: 0, address, bytes: bytes.into(), kind });
        }
    }

    fn list(&mut self, steps: &[Step], flaw: Option<Flaw>) {
        let outer = std::mem::take(&mut self.stream);
        let address = self.recipe.base + self.next_list;
        self.in_list = true;
        if flaw == Some(Flaw::NestedCall) {
            self.stream.call(address, LINE_BYTES as u32);
        }
        self.steps(steps);
        if flaw == Some(Flaw::EndsInsideCommand) {
            while self.stream.position() as usize % LINE_BYTES < LINE_BYTES - 3 {
                self.stream.nop();
            }
            self.stream.u8(opcode::LOAD_BP);
        }
        self.in_list = false;
        self.stream.pad();
        let list = std::mem::replace(&mut self.stream, outer).into_bytes();
        self.next_list += list.len() as u32;
        self.stream.call(address, list.len() as u32);
        self.store(UpdateKind::VERTICES, address, list, false);
    }

    /// An index whose element lies below `end`, where no copy can reach it, and that element's address.
    fn element(&self, array: usize, index: u16, end: u32) -> (u16, u32) {
        const LONGEST: u32 = 64;
        let (start, stride) = (self.cp.array_base[array].address(), self.cp.array_stride[array].stride());
        let start = if self.recipe.console == gxsim_spec::Console::Wii { start } else { start % (1 << 26) };
        let room = (self.recipe.base + end).saturating_sub(start + LONGEST);
        let index = u32::from(index) % (room / stride.max(1)).max(1);
        (index as u16, start + index * stride)
    }

    fn draw(&mut self, draw: &Draw) {
        let layout: Vec<_> = vertex::layout(&self.cp, draw.table).collect();
        let mut direct = self.cp;
        direct.vcd_low = direct.vcd_low.with_position(Presence::Direct).with_normal(Presence::Direct);
        direct.vcd_low = direct.vcd_low.with_colour(0, Presence::Direct).with_colour(1, Presence::Direct);
        direct.vcd_high = (0..8).fold(direct.vcd_high, |high, n| high.with_tex(n, Presence::Direct));
        let formats: Vec<_> = vertex::layout(&direct, draw.table).collect();
        let mut body = Vec::new();
        for vertex in &draw.vertices {
            let mut random = Random::new(&[vertex.seed]);
            random.mischief = self.recipe.mischief;
            for &(attribute, format) in &formats {
                // Every attribute is made, so that dropping one from the descriptor leaves the others alone.
                let bytes = encode(attribute, format, vertex, &mut random);
                match layout.iter().find(|present| present.0 == attribute) {
                    Some(&(_, Encoding::Indices { component, count })) => {
                        body.extend(self.indices(attribute, component, count, vertex, bytes, draw.fresh));
                    }
                    Some(_) => body.extend(bytes),
                    None => {}
                }
            }
        }
        self.stream.draw(draw.primitive, draw.table, draw.vertices.len() as u16).bytes(&body);
    }

    /// Puts an attribute in its array, and gives its indices' bytes.
    fn indices(
        &mut self,
        attribute: Attribute,
        size: Component,
        count: usize,
        vertex: &Vertex,
        bytes: Vec<u8>,
        fresh: bool,
    ) -> Vec<u8> {
        let array = match attribute {
            Attribute::Normal => 1,
            Attribute::Colour(n) => 2 + usize::from(n),
            Attribute::TexCoord(n) => 4 + usize::from(n),
            _ => 0,
        };
        let (size, mut indices) = (size.bytes() as usize, Vec::new());
        let ones = u16::MAX >> (16 - 8 * size);
        for (n, part) in bytes.chunks(bytes.len() / count).enumerate() {
            let (index, at) =
                self.element(array, vertex.index.wrapping_add(n as u16) % ones, area::ARRAYS.end);
            self.store(UpdateKind::VERTICES, at + (n * part.len()) as u32, part.to_vec(), fresh);
            let index = if array == 0 && vertex.skipped { ones } else { index };
            indices.extend(&index.to_be_bytes()[2 - size..]);
        }
        indices
    }
}

fn encode(attribute: Attribute, format: Encoding, vertex: &Vertex, random: &mut Random) -> Vec<u8> {
    let Encoding::Numbers { component, count, shift } = format else {
        return match attribute {
            Attribute::PositionMatrix if random.percent(95) => vec![3 * random.below(21) as u8],
            _ => random.bytes(format.bytes()),
        };
    };
    let mut bytes = Vec::with_capacity(format.bytes());
    for n in 0..count {
        let value = match attribute {
            Attribute::Position => vertex.position[n],
            _ => random.float(-1.0, 1.5),
        };
        let scaled = value * (1u32 << shift) as f32;
        match component {
            Component::U8 => bytes.push(((scaled + (1u32 << shift) as f32) * 0.5).round() as u8),
            Component::S8 => bytes.push(scaled.round() as i8 as u8),
            Component::U16 => bytes.extend((((scaled + (1u32 << shift) as f32) * 0.5) as u16).to_be_bytes()),
            Component::S16 => bytes.extend((scaled as i16).to_be_bytes()),
            Component::F32 => bytes.extend(value.to_be_bytes()),
        }
    }
    bytes
}

//! What the light section keeps of XF's state, and the list of jobs that it implies for each vertex.

use std::ops::Range;

use gxsim_hdl::arithmetic::{Floats, Short};
use gxsim_spec::enums::{Attenuation, Diffuse, TexgenKind};
use gxsim_spec::xf::{self, Ambient, ChannelControl, ChannelCount, Material, Texgen, TexgenCount, light};
use gxsim_spec::{Bank, bank};

use crate::xf::transform::EyeVertex;
use crate::xf::vector::vector;

/// The section's floats are all short (US 6,639,595, figures 14 to 16).
pub type Vector = [Short; 3];

/// One float of each of four lights.
pub type Group = Floats<12>;

/// The bits of a colour that each half of a channel gives.
const HALVES: [u32; 2] = [0xFFFF_FF00, 0xFF];

const LIGHTS: usize = 8;

/// The addresses that a light takes.
const LIGHT_WORDS: usize = 16;

/// Eight lights for each half of two channels, and eight bump coordinates.
const MOST_TASKS: usize = 4 * LIGHTS + 8;

bank! {
    pub(crate) struct Registers {
        channel_count: ChannelCount,
        ambient: [Ambient; 2],
        material: [Material; 2],
        control: [ChannelControl; 4],
        texgen_count: TexgenCount,
        texgen: [Texgen; 8],
    }
}

#[derive(Clone, Copy, Default)]
pub struct Light {
    pub colour: u32,
    pub angle: Vector,
    pub distance: Vector,
    pub position: Vector,
    pub direction: Vector,
}

/// The lights' memory.
#[derive(Clone, Default)]
pub struct Lights {
    /// As they were written.
    words: [[u32; LIGHT_WORDS]; LIGHTS],
    /// The same as floats, for lights 0 to 3 and for 4 to 7.
    groups: [[Group; LIGHT_WORDS]; LIGHTS / 4],
}

impl Lights {
    #[inline(always)]
    pub fn colour(&self, n: usize) -> u32 {
        self.words[n % LIGHTS][light::COLOUR]
    }

    #[inline(always)]
    pub fn read(&self, n: usize) -> Light {
        Light {
            colour: self.colour(n),
            angle: self.vector(n, light::ANGLE),
            distance: self.vector(n, light::DISTANCE),
            position: self.vector(n, light::POSITION),
            direction: self.vector(n, light::DIRECTION),
        }
    }

    #[inline(always)]
    fn vector(&self, n: usize, first: usize) -> Vector {
        let [x, y, z] = self.vectors(n / 4, first);
        [x.0[n % 4], y.0[n % 4], z.0[n % 4]]
    }

    /// The three floats from word `first` on, of each light of a group.
    #[inline(always)]
    pub fn vectors(&self, group: usize, first: usize) -> [Group; 3] {
        let words = &self.groups[group % 2];
        [words[first], words[first + 1], words[first + 2]]
    }

    fn write(&mut self, place: usize, value: u32) {
        let (n, word) = (place / LIGHT_WORDS, place % LIGHT_WORDS);
        self.words[n][word] = if word == light::COLOUR { value } else { value & xf::SHORT_FLOAT };
        self.groups[n / 4][word].0[n % 4] = Short::new(f32::from_bits(value));
    }
}

/// One light of one half of a channel, or one bump coordinate.
#[derive(Clone, Copy, Default)]
pub struct Task {
    pub bump: bool,
    pub light: u8,
    /// The channel or the coordinate.
    pub target: u8,
    /// A bump's regular coordinate, if it has one.
    pub source: Option<u8>,
    /// The bits of the light's colour that count.
    pub half: u32,
    pub diffuse: Diffuse,
    pub attenuation: Attenuation,
}

/// A task with its operands, copied as it is issued so that a later write cannot change them.
#[derive(Clone, Copy, Default)]
#[repr(align(128))]
pub struct Job {
    pub task: Task,
    /// Its vertex's place in the buffer.
    pub slot: u8,
    /// The normal matrix.
    pub rows: [Vector; 3],
    /// N, or T and B.
    pub vectors: [Vector; 2],
    pub eye: Vector,
    pub light: Light,
}

impl Job {
    pub fn new(state: &State, input: &EyeVertex, slot: usize, task: Task) -> Self {
        let [normal, binormal_s, binormal_t] = input.normals;
        Self {
            task,
            slot: slot as u8,
            rows: state.normal_matrix(input.normal_row.value()),
            vectors: [vector(if task.bump { binormal_s } else { normal }), vector(binormal_t)],
            eye: vector(input.eye),
            light: state.lights.read(task.light.into()),
        }
    }
}

/// Where each bit of a channel's material and ambient colours comes from.
#[derive(Clone, Copy, Default)]
pub struct Channel {
    pub material: u32,
    pub vertex_material: u32,
    pub ambient: u32,
    pub vertex_ambient: u32,
}

/// The registers, decoded.
#[derive(Clone)]
pub struct TaskList {
    /// In the order colour 0, alpha 0, colour 1, alpha 1, bumps (US 6,639,595, figure 20).
    pub tasks: [Task; MOST_TASKS],
    pub len: usize,
    /// How many are lights.
    pub lights: usize,
    pub channels: [Channel; 2],
    /// For each channel, a bit for each coordinate that is made from it.
    pub colour_coordinates: [u8; 2],
    /// The channels that go on to setup.
    pub channel_count: u8,
}

impl Default for TaskList {
    fn default() -> Self {
        Self {
            tasks: [Task::default(); MOST_TASKS],
            len: 0,
            lights: 0,
            channels: Default::default(),
            colour_coordinates: [0; 2],
            channel_count: 0,
        }
    }
}

impl TaskList {
    pub fn new(regs: &Registers) -> Self {
        let mut list = Self { channel_count: regs.channel_count.count() as u8, ..Self::default() };
        let texgens = regs.texgen.into_iter().take(regs.texgen_count.count() as usize);
        for (channel, kind) in [TexgenKind::Colour0, TexgenKind::Colour1].into_iter().enumerate() {
            let made_from_it = texgens.clone().enumerate().filter(|(_, texgen)| texgen.kind() == kind);
            list.colour_coordinates[channel] = made_from_it.map(|(n, _)| 1 << n).sum();
            // A coordinate sees the lit colour even of a channel that goes no further (console).
            if channel < list.channel_count.into() || list.colour_coordinates[channel] != 0 {
                list.add_half(regs, channel, regs.control[channel], HALVES[0]);
                list.add_half(regs, channel, regs.control[2 + channel], HALVES[1]);
            }
        }
        list.lights = list.len;
        for (n, texgen) in texgens.enumerate() {
            match texgen.kind() {
                TexgenKind::Regular | TexgenKind::Colour0 | TexgenKind::Colour1 => {}
                TexgenKind::Emboss => {
                    let source = texgen.emboss_source() as usize;
                    let valid = source < n && regs.texgen[source].kind() == TexgenKind::Regular;
                    let (light, source) = (texgen.emboss_light() as u8, valid.then_some(source as u8));
                    list.push(Task { bump: true, light, target: n as u8, source, ..Task::default() });
                }
            }
        }
        list
    }

    /// An unlit half is one with a white ambient colour and no lights.
    fn add_half(&mut self, regs: &Registers, channel: usize, control: ChannelControl, half: u32) {
        let sources = &mut self.channels[channel];
        match control.vertex_material() {
            true => sources.vertex_material |= half,
            false => sources.material |= regs.material[channel].rgba() & half,
        }
        match (control.lit(), control.vertex_ambient()) {
            (false, _) => {
                sources.ambient |= half;
                return;
            }
            (true, true) => sources.vertex_ambient |= half,
            (true, false) => sources.ambient |= regs.ambient[channel].rgba() & half,
        }
        for light in (0..8).filter(|light| control.lights() >> light & 1 == 1) {
            let (diffuse, attenuation) = (control.diffuse(), control.attenuation());
            self.push(Task {
                bump: false,
                light,
                target: channel as u8,
                source: None,
                half,
                diffuse,
                attenuation,
            });
        }
    }

    fn push(&mut self, task: Task) {
        self.tasks[self.len] = task;
        self.len += 1;
    }
}

#[derive(Clone, Default)]
pub struct State {
    pub(crate) regs: Registers,
    normal_words: [[u32; 3]; 32],
    normal_rows: [Vector; 32],
    pub lights: Lights,
    /// A register has changed since the task list was made.
    pub stale: bool,
}

impl State {
    /// A word of the normal matrices or the lights.
    pub fn word(&self, address: u32) -> Option<u32> {
        if let Some(word) = place(xf::NORMAL_MATRICES, address) {
            return Some(self.normal_words.as_flattened()[word]);
        }
        let word = place(xf::LIGHTS, address).filter(|word| word % LIGHT_WORDS >= light::COLOUR)?;
        Some(self.lights.words.as_flattened()[word])
    }

    /// The normal matrix that starts at a row.
    #[inline(always)]
    pub fn normal_matrix(&self, first: u8) -> [Vector; 3] {
        let first = usize::from(first);
        [self.normal_rows[first % 32], self.normal_rows[(first + 1) % 32], self.normal_rows[(first + 2) % 32]]
    }

    pub fn write(&mut self, address: u32, value: u32) {
        if let Some(word) = place(xf::NORMAL_MATRICES, address) {
            self.normal_words.as_flattened_mut()[word] = value & xf::SHORT_FLOAT;
            self.normal_rows.as_flattened_mut()[word] = Short::new(f32::from_bits(value));
        } else if let Some(word) = place(xf::LIGHTS, address) {
            self.lights.write(word, value);
        } else {
            self.stale |= self.regs.latch(address, value);
        }
    }
}

/// Where an address is in a memory.
fn place(memory: Range<u32>, address: u32) -> Option<usize> {
    memory.contains(&address).then(|| (address - memory.start) as usize)
}

//! The observer that collects warnings.

use std::collections::VecDeque;
use std::sync::Arc;

use gxsim_shadow::Shadow;
use gxsim_spec::enums::PixelType;
use gxsim_spec::opcode::Opcode;
use gxsim_spec::transactions::{Command, CommandKind, TransformedVertex};
use gxsim_spec::{Console, Memory, Observer, Register, bp};

use crate::checks::Check;
use crate::warning::Log;
use crate::{Kind, Warning};

/// Follows either model, and reports each kind of oddity once.
#[derive(Clone)]
pub struct Auditor {
    registers: Shadow,
    /// Never written: it answers which addresses exist.
    map: Arc<Memory>,
    log: Log,
    drained: usize,
    /// The latest command and its offset.
    latest: (u64, CommandKind),
    /// The last draw's opcode and what it raised, unless a register has been written since.
    checked: Option<(u32, Vec<Kind>)>,
    /// Whether each map's size or address has been written.
    maps_set_up: [bool; 8],
    /// Whether the last draw stored anti-aliased pixels.
    anti_aliased: bool,
    /// The offsets of the draws that have not reached the transform's output, and of the one that has.
    queued_draws: VecDeque<u64>,
    transforming: u64,
}

impl Auditor {
    /// For a chip just out of reset, in a machine with these sizes of MEM1 and MEM2.
    pub fn new(console: Console, memory_bytes: [u32; 2]) -> Self {
        Self {
            registers: Shadow::default(),
            map: Arc::new(Memory::with_sizes(console, memory_bytes)),
            log: Log::default(),
            drained: 0,
            latest: Default::default(),
            checked: None,
            maps_set_up: [false; 8],
            anti_aliased: false,
            queued_draws: VecDeque::new(),
            transforming: 0,
        }
    }

    /// While muted it follows the registers, and neither reports nor counts.
    pub fn mute(&mut self, muted: bool) {
        self.log.muted = muted;
        self.checked = None;
    }

    /// The shadow registers.
    pub fn registers(&self) -> &Shadow {
        &self.registers
    }

    /// Every warning so far, in the order raised.
    pub fn warnings(&self) -> &[Warning] {
        &self.log.warnings
    }

    /// The warnings that were first raised since the last call.
    pub fn drain_new(&mut self) -> &[Warning] {
        let first = std::mem::replace(&mut self.drained, self.log.warnings.len());
        &self.log.warnings[first..]
    }

    fn check(&mut self, offset: u64) -> Check<'_> {
        Check::new(&self.registers, &self.map, &mut self.log, offset)
    }

    fn draw(&mut self, offset: u64, opcode: u32) {
        self.anti_aliased = self.registers.bp.pixel_control.pixel_type() == PixelType::RgbAa;
        if let Some((_, raised)) = self.checked.as_ref().filter(|(checked, _)| *checked == opcode) {
            raised.iter().for_each(|&kind| self.log.repeat(kind));
        } else if let Some(Opcode::Draw(primitive, table)) = Opcode::decode(opcode as u8)
            && !self.log.muted
        {
            let maps_set_up = self.maps_set_up;
            let mut check = self.check(offset);
            check.vertices(table);
            check.pixels(primitive, maps_set_up);
            self.checked = Some((opcode, check.raised));
        }
    }

    fn bp_write(&mut self, offset: u64, address: u32, value: u32) {
        let anti_aliased = self.anti_aliased;
        match address {
            bp::CopyCommand::ADDRESS => self.check(offset).copy(bp::CopyCommand(value), anti_aliased),
            bp::Preload::ADDRESS => self.check(offset).preload(bp::Preload(value)),
            bp::PaletteLoad::ADDRESS => self.check(offset).palette_load(bp::PaletteLoad(value)),
            _ => {
                if let Some(map) = bp::TexSize::index_of(address).or(bp::TexAddress::index_of(address)) {
                    self.maps_set_up[map] = true;
                }
            }
        }
    }
}

impl Observer for Auditor {
    fn command(&mut self, offset: u64, command: &Command) {
        self.latest = (offset, command.kind);
        if self.registers.follow(command) {
            self.checked = None;
        } else {
            self.check(offset).command(command);
        }
        match command.kind {
            CommandKind::BpWrite => self.bp_write(offset, command.address, command.value),
            CommandKind::Draw => {
                self.queued_draws.push_back(offset);
                if command.value > 0 {
                    self.draw(offset, command.address);
                }
            }
            _ => {}
        }
    }

    #[inline]
    fn array_read(&mut self, address: u32, bytes: u32) {
        if !self.map.contains(address, bytes as usize) {
            let (offset, kind) = self.latest;
            let what = if kind == CommandKind::Draw { "a vertex array's element" } else { "an indexed load" };
            self.check(offset).reads(what, address, bytes);
        }
    }

    fn transforming_draw(&mut self) {
        self.transforming = self.queued_draws.pop_front().unwrap_or(self.transforming);
    }

    fn transformed(&mut self, vertex: &TransformedVertex) {
        let finite = |floats: &[f32]| floats.iter().fold(true, |all, float| all & float.is_finite());
        if !finite(&vertex.clip) {
            let clip = vertex.clip;
            let message = format_args!("a vertex is at {clip:?} in clip space; its primitives are dropped");
            self.log.warn(Kind::NotFinite("position"), self.transforming, message);
        } else if !finite(vertex.attributes.coordinates.as_flattened())
            && let Some((n, stq)) = (0..).zip(vertex.attributes.coordinates).find(|(_, stq)| !finite(stq))
        {
            let message =
                format_args!("a vertex's texture coordinate {n} is {stq:?}; setup makes its plane zero");
            self.log.warn(Kind::NotFinite("texture coordinate"), self.transforming, message);
        }
    }
}

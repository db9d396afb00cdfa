//! Turns a log's initial state into ordinary commands, so that the models need no back door.

use std::ops::Range;

use gxsim_spec::bp::{self, FieldMask, WriteMask};
use gxsim_spec::enums::{Compare, CopyFormat, PixelType};
use gxsim_spec::memory::LINE_BYTES;
use gxsim_spec::registers::Space;
use gxsim_spec::{EFB_HEIGHT, EFB_WIDTH, Register, TMEM_BYTES, xf};

use crate::stream::XF_LOAD_WORDS;
use crate::{Frame, InitialState, Program, Stream, UpdateKind};

/// TMEM is loaded in blocks of this size, leaving out those that are all zero.
const TMEM_BLOCK: usize = 4096;

/// The BP registers whose write does something, and so is not state.
pub(crate) const ACTIONS: [u32; 9] = [
    bp::DrawDone::ADDRESS,
    bp::DrawToken::ADDRESS,
    bp::DrawTokenInterrupt::ADDRESS,
    bp::CopyCommand::ADDRESS,
    bp::ClearCounters::ADDRESS,
    bp::Preload::ADDRESS,
    bp::PaletteLoad::ADDRESS,
    bp::InvalidateTextures::ADDRESS,
    WriteMask::ADDRESS,
];

impl Program {
    /// The commands that take a chip from reset to the initial state, with its frame buffer cleared
    /// to that state's clear colour and depth. Run them before the first frame, and do not count
    /// their cycles. They are empty if there is no such state.
    ///
    /// They may use the last 1,028 KiB of MEM1, and leave it zero. The updates that zero it are at the
    /// stream's end, and must wait for the preloads before them.
    pub fn prologue(&self) -> Frame {
        let Some(state) = &self.initial else { return Frame::default() };
        let scratch = self.memory_bytes[0].saturating_sub(TMEM_BYTES as u32);
        let mut prologue = Prologue { state, stream: Stream::new(), bp: InitialState::default().bp };
        prologue.clear(scratch);
        let staged = prologue.preload(scratch);
        prologue.cp_and_xf();
        prologue.bp_registers();
        for block in staged {
            prologue.stream.update(UpdateKind::TMEM, block.start, vec![0; block.len()]);
        }
        prologue.stream.into_frame()
    }
}

impl Frame {
    /// Writes the value that we give each register after reset, for a chip that starts with others. It leaves out
    /// the registers that do nothing in the model, as it is not known what they do in a console.
    pub fn reset_values() -> Self {
        const UNKNOWN: [&str; 3] = ["counters", "diagnostics", "housekeeping"];
        let mut stream = Stream::new();
        for info in [Space::Cp, Space::Xf, Space::Bp].into_iter().flat_map(Space::registers) {
            for &address in info.addresses.iter().filter(|_| !UNKNOWN.contains(&info.name)) {
                match info.space {
                    Space::Cp => stream.cp_raw(address as u8, info.reset),
                    Space::Xf => stream.xf_raw(address, info.reset),
                    _ if ACTIONS.contains(&address) => continue,
                    _ => stream.bp_raw(address as u8, info.reset),
                };
            }
        }
        stream.into_frame()
    }
}

struct Prologue<'a> {
    state: &'a InitialState,
    stream: Stream,
    /// What the chip's BP registers hold by now.
    bp: [u32; 256],
}

impl Prologue<'_> {
    fn initial<R: Register>(&self) -> R {
        R::from_bits(self.state.bp[R::ADDRESS as usize] & R::MASK)
    }

    fn write<R: Register>(&mut self, register: R) {
        self.bp[R::ADDRESS as usize] = register.bits();
        self.stream.bp(register);
    }

    /// The filter's taps are still zero, so the copy writes only zeros, and with no stride only one
    /// row of tiles. Aiming it outside memory instead would earn every log a warning.
    fn clear(&mut self, scratch: u32) {
        let red_alpha: bp::ClearRedAlpha = self.initial();
        let blue_green: bp::ClearBlueGreen = self.initial();
        let depth: bp::ClearDepth = self.initial();
        if red_alpha.0 | blue_green.0 | depth.0 == 0 {
            return;
        }
        let control: bp::PixelControl = self.initial();
        let (pixel_type, height) = match control.pixel_type() {
            PixelType::RgbAa => (PixelType::RgbAa, EFB_HEIGHT / 2),
            PixelType::Rgba6 => (PixelType::Rgba6, EFB_HEIGHT),
            _ => (PixelType::Rgb8, EFB_HEIGHT),
        };
        self.write(red_alpha);
        self.write(blue_green);
        self.write(depth);
        self.write(control.with_pixel_type(pixel_type));
        self.write(bp::ZMode(0).with_enable(true).with_function(Compare::Always).with_write(true));
        self.write(bp::BlendMode(0).with_colour_write(true).with_alpha_write(true));
        self.write(bp::CopySize(0).with_last_x(EFB_WIDTH - 1).with_last_y(height - 1));
        // Below what the preloads stage, so that their updates need not wait for this copy.
        self.write(bp::CopyDestination(0).with_line(scratch.saturating_sub(TMEM_BLOCK as u32) / 32));
        let copy = bp::CopyCommand(0).with_format(CopyFormat::R4).with_box_filter(true).with_clear(true);
        self.write(copy.with_clamp_top(true).with_clamp_bottom(true));
    }

    /// Returns the memory that it used.
    fn preload(&mut self, scratch: u32) -> Vec<Range<u32>> {
        let tmem = &self.state.tmem;
        let lines = |bytes: usize| (bytes / LINE_BYTES) as u32;
        let mut staged = Vec::new();
        for (n, block) in tmem.chunks(TMEM_BLOCK).enumerate() {
            if block.iter().any(|&byte| byte != 0) {
                let address = scratch + (n * TMEM_BLOCK) as u32;
                self.stream.update(UpdateKind::TMEM, address, tmem.slice_ref(block));
                self.write(bp::PreloadSource(0).with_line(lines(address as usize)));
                self.write(bp::PreloadTarget(0).with_line(lines(n * TMEM_BLOCK)));
                self.write(bp::Preload(0).with_tiles(lines(block.len())));
                staged.push(address..address + block.len() as u32);
            }
        }
        staged
    }

    fn cp_and_xf(&mut self) {
        let state = self.state;
        for (address, value) in defined(Space::Cp, &state.cp, 0).filter(|&(_, value)| value != 0) {
            self.stream.cp_raw(address as u8, value);
        }
        for memory in [xf::MATRICES, xf::NORMAL_MATRICES, xf::DUAL_MATRICES, xf::LIGHTS] {
            for address in memory.step_by(XF_LOAD_WORDS) {
                let words = &state.xf_memory[address as usize..][..XF_LOAD_WORDS];
                if words.iter().any(|&word| word != 0) {
                    self.stream.xf_words(address, words);
                }
            }
        }
        let registers = defined(Space::Xf, &state.xf_registers, xf::REGISTERS.start);
        for (address, value) in registers.filter(|&(_, value)| value != 0) {
            self.stream.xf_raw(address, value);
        }
    }

    /// A generated log leaves its state zero. Dolphin, which has no field mask and spends the write
    /// mask while loading, draws such a log in full, so a zero in either mask means "not recorded".
    fn bp_registers(&mut self) {
        for (address, value) in defined(Space::Bp, &self.state.bp, 0) {
            let unrecorded = address == FieldMask::ADDRESS && value == 0;
            if value != self.bp[address as usize] && !ACTIONS.contains(&address) && !unrecorded {
                self.stream.bp_raw(address as u8, value);
            }
        }
        let mask: WriteMask = self.initial();
        if mask != WriteMask::default() && mask.mask() != 0 {
            self.stream.bp(mask);
        }
    }
}

/// Each register's address, and its word without the reserved bits.
fn defined(space: Space, words: &[u32], first: u32) -> impl Iterator<Item = (u32, u32)> {
    space.registers().flat_map(move |info| {
        info.addresses.iter().map(move |&address| (address, words[(address - first) as usize] & info.mask()))
    })
}

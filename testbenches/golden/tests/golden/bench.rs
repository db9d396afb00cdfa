//! A chip that is ready to draw, and a record of what it does.

use gxsim_golden::Golden;
use gxsim_programs::Stream;
use gxsim_spec::enums::{
    AlphaInput, Channel, ColourFormat, ColourInput, Compare, Component, Presence, Primitive,
};
use gxsim_spec::mmio::{PeekMode, PixelAddress};
use gxsim_spec::transactions::{
    Command, CoveredQuad, EfbWrite, FetchedVertex, ScreenVertex, TransformedVertex,
};
use gxsim_spec::{Console, Memory, Observer, Register, bp, cp, enums, xf};

#[derive(Default)]
pub struct Record {
    pub commands: Vec<(u64, Command)>,
    pub fetched: Vec<FetchedVertex>,
    pub transformed: Vec<TransformedVertex>,
    pub screen: Vec<ScreenVertex>,
    pub covered: Vec<CoveredQuad>,
    pub depth_writes: Vec<EfbWrite>,
    pub colour_writes: Vec<EfbWrite>,
    /// Halts once this many vertices have been fetched.
    pub vertex_limit: Option<usize>,
}

impl Observer for Record {
    fn command(&mut self, offset: u64, command: &Command) {
        self.commands.push((offset, *command));
    }

    fn fetched(&mut self, vertex: &FetchedVertex) {
        self.fetched.push(*vertex);
    }

    fn transformed(&mut self, vertex: &TransformedVertex) {
        self.transformed.push(*vertex);
    }

    fn screen(&mut self, vertex: &ScreenVertex) {
        self.screen.push(*vertex);
    }

    fn covered(&mut self, quad: &CoveredQuad) {
        self.covered.push(*quad);
    }

    fn depth_write(&mut self, write: &EfbWrite) {
        self.depth_writes.push(*write);
    }

    fn colour_write(&mut self, write: &EfbWrite) {
        self.colour_writes.push(*write);
    }

    fn halted(&self) -> bool {
        self.vertex_limit == Some(self.fetched.len())
    }
}

pub struct Bench {
    pub golden: Golden,
    pub memory: Memory,
    pub record: Record,
}

pub const WRITE_ALL: bp::BlendMode = bp::BlendMode(0x18);

/// A TEV half that gives its `d`.
pub fn pass_colour(d: ColourInput) -> bp::TevColour {
    let zero = ColourInput::Zero;
    bp::TevColour(0).with_a(zero).with_b(zero).with_c(zero).with_d(d).with_clamp(true)
}

pub fn pass_alpha(d: AlphaInput) -> bp::TevAlpha {
    let zero = AlphaInput::Zero;
    bp::TevAlpha(0).with_a(zero).with_b(zero).with_c(zero).with_d(d).with_clamp(true)
}

/// One colour channel, and vertices of x, y and z in pixels, then a colour. Depth is `-z * 2^24`.
pub fn flat_state(s: &mut Stream) {
    s.cp(cp::VcdLow(0).with_position(Presence::Direct).with_colour(0, Presence::Direct));
    let vat = cp::VatA(0).with_position_xyz(true).with_position_type(Component::F32);
    s.cp(vat.with_colour_format(0, ColourFormat::Rgba8));
    s.xf_floats(xf::MATRICES.start, &[1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0.]);
    s.xf_floats(xf::Projection::ADDRESS, &[1. / 1024., 0., 1. / 1024., 0., 1., 0.]);
    s.xf(xf::ProjectionType(0).with_orthographic(true));
    // The reciprocal of a w of 1 is one place short, and scales that are one place long undo that exactly.
    let (size, depth) = (1024f32.next_up(), 16_777_216f32.next_up());
    s.xf_floats(xf::ViewportScale::ADDRESS, &[size, size, -depth, 342., 342., 0.]);
    s.xf(xf::ChannelCount(1));
    for n in [0, 2] {
        s.xf_at(n, xf::ChannelControl(0).with_vertex_material(true));
    }
    s.bp(bp::GenMode(0).with_colours(1));
    s.bp_at(0, bp::Scissor(0).with_x(342).with_y(342)).bp_at(1, bp::Scissor(0).with_x(1365).with_y(1365));
    s.bp(pass_colour(ColourInput::Raster)).bp(pass_alpha(AlphaInput::Raster));
    s.bp_at(0, bp::TevSelect(0).with_swap(1, Channel::Green));
    s.bp_at(1, bp::TevSelect(0).with_swap(0, Channel::Blue).with_swap(1, Channel::Alpha));
    s.bp(bp::AlphaTest(0).with_function(0, Compare::Always).with_function(1, Compare::Always));
    s.bp(WRITE_ALL).bp(bp::CopyFilterLow(0).with_tap(2, 32).with_tap(3, 32));
}

impl Bench {
    pub fn after_reset() -> Self {
        Self { golden: Golden::new(), memory: Memory::new(Console::GameCube), record: Record::default() }
    }

    /// In the [`flat_state`].
    pub fn new() -> Self {
        let mut bench = Self::after_reset();
        bench.golden.write(PeekMode::ADDRESS, enums::PeekAlpha::Stored as u32);
        bench.run(|s| {
            flat_state(s);
            s
        });
        bench.record = Record::default();
        bench
    }

    pub fn run(&mut self, write: impl FnOnce(&mut Stream) -> &mut Stream) -> &mut Self {
        self.golden.feed(write(&mut Stream::new()).as_bytes(), &mut self.memory, &mut self.record);
        self
    }

    pub fn draw(&mut self, primitive: Primitive, corners: &[[f32; 3]], rgba: u32) -> &mut Self {
        self.run(|s| {
            let s = s.draw(primitive, 0, corners.len() as u16);
            corners.iter().fold(s, |s, corner| s.floats(corner).u32(rgba))
        })
    }

    pub fn rectangle(&mut self, [left, top, right, bottom]: [f32; 4], depth: u32, rgba: u32) -> &mut Self {
        let z = depth as f32 / -16_777_216.;
        self.draw(
            Primitive::Quads,
            &[[left, top, z], [right, top, z], [right, bottom, z], [left, bottom, z]],
            rgba,
        )
    }

    /// Fills the 8x8 pixels at the top left.
    pub fn fill(&mut self, depth: u32, rgba: u32) -> &mut Self {
        self.rectangle([0., 0., 8., 8.], depth, rgba)
    }

    pub fn rgba(&self, x: u32, y: u32) -> u32 {
        self.golden.read(PixelAddress::new(x, y, false).0).unwrap().rotate_left(8)
    }

    pub fn depth(&self, x: u32, y: u32) -> u32 {
        self.golden.read(PixelAddress::new(x, y, true).0).unwrap()
    }

    /// Copies a rectangle at the top left, with 32 bytes to a row, and gives the first 64 bytes.
    pub fn copy(&mut self, width: u32, height: u32, command: bp::CopyCommand) -> Vec<u8> {
        self.run(|s| {
            s.bp(bp::CopySize(0).with_last_x(width - 1).with_last_y(height - 1));
            s.bp(bp::CopyDestination(0x100)).bp(bp::CopyStride(1)).bp(command)
        });
        self.memory.get(0x2000, 64).unwrap().to_vec()
    }
}

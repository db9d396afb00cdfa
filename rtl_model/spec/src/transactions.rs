//! What crosses the boundaries between blocks. Both models give these, and they must agree bit for bit.
//!
//! A quad's pixels are always in the order upper left, upper right, lower left, lower right.

use arbitrary_int::{i24, u4, u6, u10, u12, u17, u24};
use gxsim_hdl::{Radix, enumeration, leaf, payload};

/// A colour, red in the top byte and alpha in the bottom one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Rgba(pub u32);

impl Rgba {
    /// From red, green, blue and alpha.
    #[inline(always)]
    pub const fn new(channels: [u8; 4]) -> Self {
        Self(u32::from_be_bytes(channels))
    }

    /// Red, green, blue and alpha.
    #[inline(always)]
    pub const fn channels(self) -> [u8; 4] {
        self.0.to_be_bytes()
    }
}

impl std::fmt::Debug for Rgba {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "#{:08x}", self.0)
    }
}

/// Thirty-two bytes of memory. As a payload, two halves with the first byte on top.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Line(pub [[u8; 16]; 2]);

impl Line {
    /// From bytes in address order.
    #[inline(always)]
    pub fn new(bytes: [u8; 32]) -> Self {
        Self(bytemuck::cast(bytes))
    }

    /// The bytes in address order.
    #[inline(always)]
    pub fn bytes(self) -> [u8; 32] {
        bytemuck::cast(self.0)
    }
}

impl gxsim_hdl::Payload for Line {
    const LEAVES: usize = 2;

    fn describe(name: &str, doc: &'static str, fields: &mut Vec<gxsim_hdl::Field>) {
        <[u128; 2]>::describe(name, doc, fields);
    }

    fn emit(&self, sink: &mut impl FnMut(gxsim_hdl::Sample)) {
        self.0.map(u128::from_be_bytes).emit(sink);
    }

    fn absorb(source: &mut impl FnMut() -> u128) -> Self {
        Self(<[u128; 2]>::absorb(source).map(u128::to_be_bytes))
    }

    fn same(&self, other: &Self) -> bool {
        self == other
    }
}

/// A word of a frame-buffer RAM, as four lanes of 24 bits. Lane 0 is bits 23:0 of the pins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Word(pub [u32; 4]);

impl Word {
    /// From the pins' 96 bits.
    #[inline]
    pub fn from_bits(bits: u128) -> Self {
        Self([0, 24, 48, 72].map(|low| (bits >> low) as u32 & 0xFF_FFFF))
    }

    /// The pins' 96 bits.
    #[inline]
    pub fn bits(self) -> u128 {
        self.0.iter().rev().fold(0, |bits, &lane| bits << 24 | u128::from(lane))
    }
}

leaf!(impl[] Rgba, 32, Radix::Hex, |colour| colour.0.into(), |bits| Self(bits as u32));
leaf!(impl[] Word, 96, Radix::Hex, Word::bits, Word::from_bits);

enumeration! {
    /// What the parser found, and what a [`Command`]'s address and value are then.
    pub enum CommandKind: 4 {
        /// The address as sent, and the word.
        #[default] CpWrite = 0,
        /// One word of a direct load: its address and value.
        XfWrite = 1,
        /// The address, and the register's 24 bits once the write mask has been applied.
        BpWrite = 2,
        /// The opcode, and the count of vertices.
        Draw = 3,
        /// The opcode, and its word.
        IndexedLoad = 4,
        /// Both are zero.
        InvalidateVertices = 5,
        /// The list's address (29 bits) and its length (26 bits), without their low five bits.
        Call = 6,
        /// As a call, but inside a list, so it is ignored.
        NestedCall = 7,
        /// The opcode of a command that its list ends inside, and zero. The rest of the list is skipped.
        ListOverrun = 8,
        /// The opcode, and zero. The parser stops for good.
        Unknown = 9,
    }

    /// What a [`ScreenVertex`] is a corner of. The value is the count of its vertices.
    pub enum Shape: 2 { Point = 1, Line = 2, #[default] Triangle = 3 }
}

payload! {
    /// A command, or one word of it. No-ops give none.
    pub struct Command {
        /// What it is.
        kind: CommandKind,
        /// A register, an opcode or a place in memory.
        address: u32,
        /// A register's value or a count.
        value: u32,
    }

    /// A vertex as the command processor delivers it.
    pub struct FetchedVertex {
        /// The vertex named at least one matrix.
        indexed_matrices: bool,
        /// If so, the first rows of the position's matrix and of the eight coordinates'; else zero.
        matrices: [u6; 9],
        /// x, y and z in the model's space.
        position: [f32; 3],
        /// The normal, the binormal that moves s and the one that moves t.
        normals: [[f32; 3]; 3],
        /// The colours.
        colours: [Rgba; 2],
        /// s and t of each texture coordinate.
        coordinates: [[f32; 2]; 8],
    }

    /// What is interpolated across a primitive, apart from depth.
    pub struct Attributes {
        /// The lit colours; zero beyond the count of channels.
        colours: [Rgba; 2],
        /// s, t and q of each texture coordinate; zero beyond the count of them.
        coordinates: [[f32; 3]; 8],
    }

    /// A vertex after transform and lighting.
    pub struct TransformedVertex {
        /// x, y, z and w in clip space.
        clip: [f32; 4],
        /// Its colours and texture coordinates.
        attributes as "": Attributes,
    }

    /// A corner of a clipped primitive.
    pub struct ScreenVertex {
        /// The primitive.
        shape: Shape,
        /// x and y in pixels plus 342, and depth.
        position: [f32; 3],
        /// One over w.
        inverse_w: f32,
        /// Its colours and texture coordinates.
        attributes as "": Attributes,
    }

    /// Two by two pixels of one primitive, with at least one sample covered.
    pub struct CoveredQuad {
        /// The left column, which is even.
        x: u10,
        /// The top row, which is even.
        y: u10,
        /// Coverage: bit 3p + s is sample s of pixel p.
        mask: Coverage,
        /// Depth at each pixel's centre.
        depth: [u24; 4],
        /// The change in depth for a twelfth of a pixel in x and in y.
        slope: [i24; 2],
    }

    /// What the texture unit gives one TEV stage of one quad.
    pub struct Texels {
        /// The stage.
        stage: u4,
        /// Each pixel's filtered texel, before any swap; zero if the stage is not textured.
        texel: [Rgba; 4],
        /// Each pixel's bump alpha.
        bump_alpha: [u8; 4],
    }

    /// A quad after the TEV, Z texturing, the alpha test and fog.
    pub struct ShadedQuad {
        /// Its place, the samples that are left, and its depth.
        quad as "": CoveredQuad,
        /// Each pixel's colour, covered or not.
        colour: [Rgba; 4],
    }

    /// A word that a drawn quad stores in the frame buffer.
    pub struct EfbWrite {
        /// Channel B, not A.
        channel_b: bool,
        /// The pins' address: column 3:0, row 10:4, bank 16:11.
        address: u17,
        /// The whole word, unchanged pixels included.
        word: Word,
    }

    /// A line that is stored in main memory.
    pub struct MemoryWrite {
        /// Its byte address.
        address: u32,
        /// Its bytes.
        data: Line,
    }
}

/// The twelve samples of a quad: bit 3p + s is sample s of pixel p.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Coverage(pub u12);

leaf!(impl[] Coverage, 12, Radix::Hex, |mask| mask.0.value().into(), |bits| Self(u12::new(bits as u16)));

//! The enumerations of register fields. A reserved value acts as the default variant, or as the one
//! that has it after a `|`.
//!
//! The `gxsim` crate offers most of them. Their methods are hidden, as those are not offered.

field_enums! {
    /// How a vertex gives an attribute.
    Presence: 2 { #[default] None = 0, Direct = 1, Index8 = 2, Index16 = 3 }
    /// The type of a position's, normal's or texture coordinate's components.
    Component: 3 { U8 = 0, S8 = 1, U16 = 2, S16 = 3, #[default] F32 = 4 }
    /// The layout of a vertex colour.
    ColourFormat: 3 { Rgb565 = 0, Rgb8 = 1, Rgbx8 = 2, Rgba4 = 3, Rgba6 = 4, #[default] Rgba8 = 5 }
    /// How a draw's vertices are joined: bits 5:3 of its opcode.
    Primitive: 3 {
        #[default] Quads = 0, Quads2 = 1, Triangles = 2, TriangleStrip = 3, TriangleFan = 4,
        Lines = 5, LineStrip = 6, Points = 7,
    }
    /// The normals in a vertex.
    Normals: 2 { None = 0, Normal = 1, #[default] WithBinormals = 2 }
    /// How the angle to a light scales it.
    Diffuse: 2 { One = 0, Signed = 1, #[default] Clamped = 2 }
    /// How a light falls off. Bit 0 enables it and bit 1 selects the kind.
    Attenuation: 2 { #[default] None = 0, Specular = 1, Directional = 2, Spot = 3 }
    /// How a texture coordinate is made.
    TexgenKind: 3 { #[default] Regular = 0, Emboss = 1, Colour0 = 2, Colour1 = 3 }
    /// The input of a regular texture coordinate.
    TexgenSource: 5 {
        Position = 0, Normal = 1, #[default] Colours = 2, BinormalS = 3, BinormalT = 4,
        Tex0 = 5, Tex1 = 6, Tex2 = 7, Tex3 = 8, Tex4 = 9, Tex5 = 10, Tex6 = 11, Tex7 = 12,
    }
    /// The triangles that are dropped, by their winding on the screen.
    Cull: 2 { #[default] None = 0, CounterClockwise = 1, Clockwise = 2, All = 3 }
    /// What is added to a texture coordinate across a line or point.
    SpriteOffset: 3 { Zero = 0, Sixteenth = 1, Eighth = 2, Quarter = 3, Half = 4, #[default] One = 5 }
    /// The bits of an indirect texel that are an offset.
    OffsetFormat: 2 { #[default] Bits8 = 0, Bits5 = 1, Bits4 = 2, Bits3 = 3 }
    /// The component of an indirect texel that gives the bump alpha.
    BumpAlpha: 2 { #[default] Off = 0, S = 1, T = 2, U = 3 }
    /// What an offset is multiplied by.
    MatrixKind: 2 { #[default] Static = 0, DynamicS = 1, DynamicT = 2 }
    /// The size that a coordinate is wrapped to before an offset is added.
    IndirectWrap: 3 { Off = 0, To256 = 1, To128 = 2, To64 = 3, To32 = 4, To16 = 5, #[default] Zero = 6 }
    /// A TEV stage's raster colour.
    RasterSource: 3 { Colour0 = 0, Colour1 = 1, BumpAlpha = 5, BumpAlphaNormalised = 6, #[default] Zero = 7 }
    /// A test of a new value against an old one or a reference. The bits are less, equal and greater.
    Compare: 3 {
        #[default] Never = 0, Less = 1, Equal = 2, LessEqual = 3, Greater = 4, NotEqual = 5,
        GreaterEqual = 6, Always = 7,
    }
    /// A weight in blending. The other colour is the destination's for the source, and the reverse.
    BlendFactor: 3 {
        #[default] Zero = 0, One = 1, Other = 2, InverseOther = 3, SourceAlpha = 4,
        InverseSourceAlpha = 5, DestinationAlpha = 6, InverseDestinationAlpha = 7,
    }
    /// A function of source and destination bits. From bit 0, the result for 11, 10, 01 and 00.
    LogicOp: 4 {
        #[default] Clear = 0, And = 1, AndReverse = 2, Copy = 3, AndInverted = 4, Keep = 5, Xor = 6,
        Or = 7, Nor = 8, Equivalent = 9, Invert = 10, OrReverse = 11, CopyInverted = 12,
        OrInverted = 13, Nand = 14, Set = 15,
    }
    /// What the frame buffer's bits mean.
    PixelType: 3 { #[default] Rgb8 = 0, Rgba6 = 1, RgbAa = 2, Z = 3, Yuv8 = 4, Yuv420 = 5 }
    /// One of the planes of a YUV frame buffer.
    Plane: 2 { #[default] Y = 0, U = 1, V = 2 }
    /// How depth is cut to 16 bits.
    ZCompression: 3 {
        #[default] Linear = 0, M14E2 = 1, M13E3 = 2, M12E4 = 3, InvertedLinear = 4,
        InvertedM14E2 = 5, InvertedM13E3 = 6, InvertedM12E4 = 7,
    }
    /// The texels that a copy writes, by bits 6:3 of its command. The patent's code is this value
    /// rotated right by one bit.
    CopyFormat: 4 {
        R4 = 0, I8 = 2, Ra4 = 4, Ra8 = 6, Rgb565 = 8, Rgb5A3 = 10, #[default] Rgba8 = 12, A8 = 14,
        R8 = 1, G8 = 3, B8 = 5, Rg8 = 7, Gb8 = 9,
    }
    /// A copy's gamma correction.
    Gamma: 2 { #[default] G1_0 = 0, G1_7 = 1, G2_2 = 2 | 3 }
    /// The rows that a copy takes.
    Interlace: 2 { #[default] Progressive = 0, Even = 2, Odd = 3 }
    /// Whether a texture copy converts between RGB and YUV.
    Conversion: 2 { #[default] Automatic = 0, Automatic2 = 1, Off = 2, On = 3 }
    /// What a coordinate does past a texture's edge.
    Wrap: 2 { #[default] Clamp = 0, Repeat = 1, Mirror = 2 }
    /// How mip levels are chosen.
    MipFilter: 2 { #[default] None = 0, Nearest = 1, Linear = 2 }
    /// The most samples along a stretched footprint.
    Anisotropy: 2 { One = 0, Two = 1, #[default] Four = 2 }
    /// The layout of a texel.
    TexelFormat: 4 {
        I4 = 0, #[default] I8 = 1, Ia4 = 2, Ia8 = 3, Rgb565 = 4, Rgb5A3 = 5, Rgba8 = 6, C4 = 8, C8 = 9,
        C14X2 = 10, Cmpr = 14,
    }
    /// The layout of a palette entry.
    PaletteFormat: 2 { #[default] Ia8 = 0, Rgb565 = 1, Rgb5A3 = 2 }
    /// A colour input of a TEV stage.
    ColourInput: 4 {
        #[default] Prev = 0, PrevAlpha = 1, Reg0 = 2, Reg0Alpha = 3, Reg1 = 4, Reg1Alpha = 5, Reg2 = 6,
        Reg2Alpha = 7, Texture = 8, TextureAlpha = 9, Raster = 10, RasterAlpha = 11, One = 12,
        Half = 13, Constant = 14, Zero = 15,
    }
    /// An alpha input of a TEV stage.
    AlphaInput: 3 {
        #[default] Prev = 0, Reg0 = 1, Reg1 = 2, Reg2 = 3, Texture = 4, Raster = 5, Constant = 6, Zero = 7,
    }
    /// What a TEV stage adds, or that it compares.
    TevBias: 2 { #[default] Zero = 0, AddHalf = 1, SubtractHalf = 2, Compare = 3 }
    /// What a TEV stage multiplies by. In a comparison: red, green-red, blue-green-red, each channel.
    TevScale: 2 { #[default] One = 0, Two = 1, Four = 2, Half = 3 }
    /// One of the TEV's four registers.
    TevRegister: 2 { #[default] Prev = 0, Reg0 = 1, Reg1 = 2, Reg2 = 3 }
    /// A channel of a colour.
    Channel: 2 { #[default] Red = 0, Green = 1, Blue = 2, Alpha = 3 }
    /// A TEV stage's constant: eighths, a whole colour (zero as an alpha), or one channel of one.
    Constant: 5 {
        Eighths8 = 0, Eighths7 = 1, Eighths6 = 2, Eighths5 = 3, Eighths4 = 4, Eighths3 = 5, Eighths2 = 6,
        Eighths1 = 7, #[default] Zero = 8, K0 = 12, K1 = 13, K2 = 14, K3 = 15,
        K0Red = 16, K1Red = 17, K2Red = 18, K3Red = 19, K0Green = 20, K1Green = 21, K2Green = 22,
        K3Green = 23, K0Blue = 24, K1Blue = 25, K2Blue = 26, K3Blue = 27, K0Alpha = 28, K1Alpha = 29,
        K2Alpha = 30, K3Alpha = 31,
    }
    /// The curve of fog's density.
    FogFunction: 3 { #[default] Off = 0, Linear = 2, Exp = 4, Exp2 = 5, ReverseExp = 6, ReverseExp2 = 7 }
    /// How the two alpha tests are joined.
    AlphaLogic: 2 { #[default] And = 0, Or = 1, Xor = 2, Xnor = 3 }
    /// The width of a Z texel.
    ZTexel: 2 { U8 = 0, U16 = 1, #[default] U24 = 2 }
    /// What a Z texel does to depth.
    ZOp: 2 { #[default] Off = 0, Add = 1, Replace = 2 }
    /// The alpha that the CPU reads from the frame buffer.
    PeekAlpha: 2 { Zero = 0, Opaque = 1, #[default] Stored = 2 }
}

impl Component {
    /// Its size.
    #[doc(hidden)]
    pub fn bytes(self) -> u32 {
        [1, 1, 2, 2, 4][self as usize]
    }
}

impl ColourFormat {
    /// Its size.
    #[doc(hidden)]
    pub fn bytes(self) -> u32 {
        [2, 3, 4, 2, 3, 4][self as usize]
    }
}

impl SpriteOffset {
    /// The offset, in whole textures.
    #[doc(hidden)]
    pub fn amount(self) -> f32 {
        [0.0, 0.0625, 0.125, 0.25, 0.5, 1.0][self as usize]
    }
}

/// The texels that are stored together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tile {
    /// Texels across.
    pub width: u32,
    /// Texels down.
    pub height: u32,
    /// The 32-byte lines that it fills.
    pub lines: u32,
}

impl TexelFormat {
    /// Its tile.
    #[doc(hidden)]
    pub fn tile(self) -> Tile {
        let (width, height, lines) = match self {
            Self::I4 | Self::C4 | Self::Cmpr => (8, 8, 1),
            Self::I8 | Self::Ia4 | Self::C8 => (8, 4, 1),
            Self::Ia8 | Self::Rgb565 | Self::Rgb5A3 | Self::C14X2 => (4, 4, 1),
            Self::Rgba8 => (4, 4, 2),
        };
        Tile { width, height, lines }
    }
}

impl CopyFormat {
    /// The texel format that reads what this one writes.
    #[doc(hidden)]
    pub fn texel_format(self) -> TexelFormat {
        match self {
            Self::R4 => TexelFormat::I4,
            Self::I8 | Self::A8 | Self::R8 | Self::G8 | Self::B8 => TexelFormat::I8,
            Self::Ra4 => TexelFormat::Ia4,
            Self::Ra8 | Self::Rg8 | Self::Gb8 => TexelFormat::Ia8,
            Self::Rgb565 => TexelFormat::Rgb565,
            Self::Rgb5A3 => TexelFormat::Rgb5A3,
            Self::Rgba8 => TexelFormat::Rgba8,
        }
    }
}

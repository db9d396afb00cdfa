//! The transform unit's registers and memories (US 6,639,595).

use std::ops::Range;

use super::info::run;
use crate::enums::{Attenuation, Diffuse, Normals, TexgenKind, TexgenSource};
use crate::evidence::Evidence::{self, Emulator};

const PATENT: Evidence = Evidence::Patent("6,639,595");

/// Position and texture matrices: 64 rows of four floats.
pub const MATRICES: Range<u32> = 0x000..0x100;
/// Normal matrices: 32 rows of three floats, which keep [`SHORT_FLOAT`].
pub const NORMAL_MATRICES: Range<u32> = 0x400..0x460;
/// The dual transform's matrices: 64 rows of four floats.
pub const DUAL_MATRICES: Range<u32> = 0x500..0x600;
/// Eight lights of 16 words. The floats keep [`SHORT_FLOAT`].
pub const LIGHTS: Range<u32> = 0x600..0x680;
/// The registers.
pub const REGISTERS: Range<u32> = 0x1000..0x1058;
/// The 20 bits that a short float keeps.
pub const SHORT_FLOAT: u32 = 0xFFFF_F000;

/// Where each part of a light starts among its 16 words.
pub mod light {
    /// RGBA, red in the top byte.
    pub const COLOUR: usize = 3;
    /// a0, a1 and a2.
    pub const ANGLE: usize = 4;
    /// k0, k1 and k2.
    pub const DISTANCE: usize = 7;
    /// x, y and z in eye space.
    pub const POSITION: usize = 10;
    /// A spot's direction, or a specular light's half angle.
    pub const DIRECTION: usize = 13;
}

registers! { Xf;
    /// Error, diagnostic, state, clock and performance registers. They have no effect on the picture.
    Diagnostics at [0x1000, 0x1001, 0x1002, 0x1003, 0x1004, 0x1006, 0x1007], PATENT, {
        value[31:0]: u32 "Not interpreted",
    }
    /// Turns parts of the clipper off.
    ClipDisable at [0x1005], PATENT, {
        clipping[0:0]: bool "Draw whole a primitive that crosses a clip plane",
        rejection[1:1]: bool "Keep a primitive that lies wholly past one side of the view",
        acceleration[2:2]: bool "Slow the clipper down; it has no effect in the model",
    }
    /// What XF expects in a vertex. It must agree with the vertex descriptor.
    Inputs at [0x1008], PATENT, {
        colours[1:0]: u32 "Colours",
        normals[3:2]: Normals "Normals",
        coordinates[7:4]: u32 "Texture coordinates",
    }
    /// The colour channels that XF computes.
    ChannelCount at [0x1009], PATENT, {
        count[1:0]: u32 "0 to 2; more acts as 2",
    }
    /// Each channel's ambient colour.
    Ambient at run::<2>(0x100A, 1), PATENT, {
        rgba[31:0]: u32 "Red in the top byte",
    }
    /// Each channel's material colour.
    Material at run::<2>(0x100C, 1), PATENT, {
        rgba[31:0]: u32 "Red in the top byte",
    }
    /// The lighting of colour 0, colour 1, alpha 0 and alpha 1.
    ChannelControl at run::<4>(0x100E, 1), PATENT, {
        vertex_material[0:0]: bool "The material is the vertex's colour",
        lit[1:1]: bool "Lights apply",
        lights_low[5:2]: u32 "A bit for each of lights 0 to 3",
        vertex_ambient[6:6]: bool "The ambient colour is the vertex's",
        diffuse[8:7]: Diffuse "The diffuse function",
        attenuation[10:9]: Attenuation "The attenuation function",
        lights_high[14:11]: u32 "A bit for each of lights 4 to 7",
    }
    /// The second transform of regular texture coordinates.
    DualTransform at [0x1012], PATENT, {
        enable[0:0]: bool "It applies",
    }
    /// The matrices of a vertex that names none.
    MatrixIndexA at [0x1018], PATENT, {
        position[5:0]: u32 "First row of the position matrix; its low five bits choose the normal matrix",
        tex[11:6; 4 by 6]: u32 "First row of the matrix of texture coordinates 0 to 3",
    }
    /// The rest of those matrices.
    MatrixIndexB at [0x1019], PATENT, {
        tex[5:0; 4 by 6]: u32 "First row of the matrix of texture coordinates 4 to 7",
    }
    /// The viewport's scale in x, y and z.
    ViewportScale at run::<3>(0x101A, 1), PATENT, {
        value[31:0]: f32 "Pixels, or 24-bit depth",
    }
    /// The viewport's offset in x, y and z.
    ViewportOffset at run::<3>(0x101D, 1), PATENT, {
        value[31:0]: f32 "Pixels plus 342, or 24-bit depth",
    }
    /// The projection matrix's six elements, A to F.
    Projection at run::<6>(0x1020, 1), PATENT, {
        value[31:0]: f32 "The element",
    }
    /// The kind of projection.
    ProjectionType at [0x1026], PATENT, {
        orthographic[0:0]: bool "There is no perspective",
    }
    /// The texture coordinates that XF computes.
    TexgenCount at [0x103F], PATENT, {
        count[3:0]: u32 "0 to 8; more acts as 8",
    }
    /// How each texture coordinate is made.
    Texgen at run::<8>(0x1040, 1), Emulator, {
        projective[1:1]: bool "A third matrix row gives q",
        three_inputs[2:2]: bool "The input is (a, b, c, 1), not (a, b, 1, 1)",
        kind[6:4]: TexgenKind "The method",
        source[11:7]: TexgenSource "The input of a regular coordinate",
        emboss_source[14:12]: u32 "The earlier, regular coordinate that embossing moves",
        emboss_light[17:15]: u32 "The light that it moves toward",
    }
    /// Each texture coordinate's second transform.
    DualTexgen at run::<8>(0x1050, 1), Emulator, {
        row[5:0]: u32 "First row of its matrix",
        normalise[8:8]: bool "(s, t, q) is normalised first",
    }
}

impl ChannelControl {
    /// A bit for each of the eight lights.
    pub fn lights(self) -> u32 {
        self.lights_high() << 4 | self.lights_low()
    }

    /// The register with the eight lights replaced.
    #[must_use]
    pub fn with_lights(self, lights: u32) -> Self {
        self.with_lights_low(lights).with_lights_high(lights >> 4)
    }
}

bank! {
    /// Every XF register.
    pub struct All {
        diagnostics: [Diagnostics; 7],
        clip_disable: ClipDisable,
        inputs: Inputs,
        channel_count: ChannelCount,
        ambient: [Ambient; 2],
        material: [Material; 2],
        channel_control: [ChannelControl; 4],
        dual_transform: DualTransform,
        matrix_index_a: MatrixIndexA,
        matrix_index_b: MatrixIndexB,
        viewport_scale: [ViewportScale; 3],
        viewport_offset: [ViewportOffset; 3],
        projection: [Projection; 6],
        projection_type: ProjectionType,
        texgen_count: TexgenCount,
        texgen: [Texgen; 8],
        dual_texgen: [DualTexgen; 8],
    }
}

//! Small programs in the text format, which can say what the GX calls refuse to.

use std::path::Path;

use gxsim_programs::Program;
use gxsim_programs::text::assemble;

/// A vertex's colour.
pub const PAINT: &str = "colour0=210,120,30,255";
/// Another, to tell two draws apart.
pub const INK: &str = "colour0=20,60,180,255";

/// The greatest depth, which is the usual scale and offset of the viewport's z.
pub const FAR: f32 = 16_777_215.0;
/// The screen coordinate of the frame buffer's first column and row.
pub const ORIGIN: f32 = 342.0;

/// Where the chart's texels are.
pub const CHART: u32 = 0x8000;
/// Where the first copy goes. Each later one follows the one before.
pub const COPIES: u32 = 0x20_0000;

/// The attributes that a vertex may have, all as floats or whole bytes.
pub const TABLE: &str = "cp vat_a[0] position_xyz=1 position_type=f32 normal_type=f32 \
    colour_rgba=1,1 colour_format=rgba8,rgba8 tex0_st=1 tex0_type=f32";

/// One stage shows the vertices' colour, and a copy is not filtered.
const PLAIN: &str = "
    xf matrix[0] 1 0 0 0  0 1 0 0  0 0 1 0
    xf normal_matrix[0] 1 0 0  0 1 0  0 0 1
    xf channel_count count=1
    xf channel_control[0] vertex_material=1
    xf channel_control[2] vertex_material=1
    bp gen_mode colours=1
    bp scissor[0] x=342 y=342
    bp scissor[1] x=981 y=869
    bp tev_colour[0] a=zero b=zero c=zero d=raster clamp=1
    bp tev_alpha[0] a=zero b=zero c=zero d=raster clamp=1
    bp tev_select[0] swap=red,green
    bp tev_select[1] swap=blue,alpha
    bp alpha_test function=always,always
    bp z_mode enable=1 function=always write=1
    bp blend_mode colour_write=1 alpha_write=1
    bp copy_filter_low tap=0,0,32,32
    bp copy_size last_x=3 last_y=3
    bp copy_stride lines=2";

/// Coordinate 0 is the vertex's own, and stage 0 shows map 0 there.
const TEXTURED: &str = "
    xf texgen_count count=1
    xf texgen[0] source=tex0
    bp gen_mode colours=1 texgens=1
    bp tex_size[0] last_s=7 last_t=7 format=i8
    bp tex_even[0] cache_width=3 cache_height=3
    bp tex_odd[0] line=0x4000 cache_width=3 cache_height=3
    bp coordinate_s[0] scale=7
    bp coordinate_t[0] scale=7
    bp coordinate_s[1] scale=7
    bp coordinate_t[1] scale=7
    bp tev_order[0] textured[0]=1
    bp tev_colour[0] a=zero b=zero c=zero d=texture clamp=1";

/// A program being written. It starts with all the state that a flat triangle needs.
pub struct Sketch {
    text: String,
    /// The bytes that its copies have been given.
    pub(crate) copied: u32,
}

impl Default for Sketch {
    fn default() -> Self {
        Self::new()
    }
}

impl Sketch {
    /// x and y are in pixels, and z runs from 0 at the far plane to 1 at the near one.
    pub fn new() -> Self {
        let mut sketch = Self { text: "gxs 1\n".into(), copied: 0 };
        sketch.say(TABLE).say(PLAIN).use_pixel_space();
        sketch
    }

    /// Goes back to the coordinates of a new sketch.
    pub fn use_pixel_space(&mut self) -> &mut Self {
        self.orthographic([1. / 512., -1., -1. / 512., 1., -1., 0.]);
        self.viewport([512., -512., FAR], [ORIGIN + 512., ORIGIN + 512., FAR])
    }

    /// With x and y in clip space, and a viewport of 20 pixels by 4 whose left side is at column 20.
    pub fn in_clip_space() -> Self {
        let mut sketch = Self::new();
        sketch.orthographic([1., 0., 1., 0., -1., 0.]);
        sketch.viewport([10., -2., FAR], [ORIGIN + 30., ORIGIN + 2., FAR]);
        sketch
    }

    /// A new sketch that [uses the chart](Self::use_chart).
    pub fn charted() -> Self {
        let mut sketch = Self::new();
        sketch.use_chart();
        sketch
    }

    /// Shows the chart: an I8 texture of 8 by 8, whose texel at (s, t) is `0x80 + 16 * t + s`.
    pub fn use_chart(&mut self) -> &mut Self {
        let texels: String = (0..64).map(|n| format!("{:x}{:x}", 8 + n / 8, n % 8)).collect();
        self.say(TEXTURED).say(format!("memory {CHART} {texels}"));
        self.say(format!("bp tex_address[0] line={}", CHART / 32))
    }

    /// Adds lines of the text format.
    pub fn say(&mut self, statements: impl AsRef<str>) -> &mut Self {
        self.text += statements.as_ref();
        self.text += "\n";
        self
    }

    /// Sets the viewport's scale and offset.
    pub fn viewport(&mut self, [a, b, c]: [f32; 3], [x, y, z]: [f32; 3]) -> &mut Self {
        self.say(format!("xf viewport_scale[0] {a}\n+ {b} {c} {x} {y} {z}"))
    }

    /// Sets the six numbers of a projection with no perspective.
    pub fn orthographic(&mut self, [a, b, c, d, e, f]: [f32; 6]) -> &mut Self {
        self.say(format!("xf projection[0] {a}\n+ {b} {c} {d} {e} {f}\nxf projection_type orthographic=1"))
    }

    /// Sets the vertex descriptor to the attributes that this vertex names.
    pub fn describe(&mut self, vertex: &str) -> &mut Self {
        let presence = |attribute: &str| match vertex.split_once(&format!("{attribute}=")) {
            Some((_, value)) if value.starts_with('@') => "index8",
            Some(_) => "direct",
            None => "none",
        };
        let [position, normal, first, second, tex] =
            ["position", "normal", "colour0", "colour1", "tex0"].map(presence);
        let [colours, normals, coordinates] =
            ["colour", "normal", "tex"].map(|name| vertex.matches(name).count());
        self.say(format!("cp vcd_low position={position} normal={normal} colour={first},{second}"));
        self.say(format!("cp vcd_high tex[0]={tex}"));
        self.say(format!("xf inputs colours={colours} normals={normals} coordinates={coordinates}"))
    }

    /// Draws vertices that all name the same attributes.
    pub fn draw(&mut self, primitive: &str, vertices: &[String]) -> &mut Self {
        self.describe(&vertices[0]).say(draw(primitive, vertices))
    }

    /// Draws a quad from its left, top, right and bottom.
    pub fn rectangle(&mut self, sides: [f32; 4], z: f32, attributes: &str) -> &mut Self {
        self.draw("quads", &corners(sides, [z; 4], attributes))
    }

    /// Fills the nth [cell](sides_of).
    pub fn fill(&mut self, n: u32, attributes: &str) -> &mut Self {
        self.rectangle(sides_of(n), 0.5, attributes)
    }

    /// Copies 4 pixels by 4 as RGBA8, which is 64 bytes.
    pub fn copy(&mut self, [x, y]: [u32; 2], options: &str) -> &mut Self {
        let line = (COPIES + self.copied) / 32;
        self.copied += 64;
        self.say(format!("bp copy_source x={x} y={y}\nbp copy_destination line={line}"));
        self.say(format!("bp copy_command format=rgba8 clamp_top=1 clamp_bottom=1 {options}"))
    }

    /// Copies the first cell over whatever is at this address, and waits until that is done.
    pub fn overwrite(&mut self, address: u32) -> &mut Self {
        self.say(format!("bp copy_destination line={}\nbp copy_command format=rgba8", address / 32));
        self.say("bp pixel_control pixel_type=rgb8\nbp draw_done finish=1")
    }

    /// The program. A mistake in the text panics.
    #[track_caller]
    pub fn program(&self) -> Program {
        assemble(&self.text, Path::new("")).unwrap_or_else(|error| panic!("{error}"))
    }
}

/// The words of a `v` line.
pub fn vertex([x, y, z]: [f32; 3], attributes: &str) -> String {
    format!("position={x},{y},{z} {attributes}")
}

/// A rectangle's vertices, from the top left by way of the top right.
pub fn corners([left, top, right, bottom]: [f32; 4], z: [f32; 4], attributes: &str) -> [String; 4] {
    [[left, top, z[0]], [right, top, z[1]], [right, bottom, z[2]], [left, bottom, z[3]]]
        .map(|position| vertex(position, attributes))
}

/// The statements of a draw.
pub fn draw(primitive: &str, vertices: &[String]) -> String {
    format!("draw {primitive}\nv {}", vertices.join("\nv "))
}

/// The left, top, right and bottom of the nth cell. Cells are squares of 4 pixels, along the top.
pub fn sides_of(n: u32) -> [f32; 4] {
    [4 * n, 0, 4 * n + 4, 4].map(|side| side as f32)
}

/// A vertex's coordinate at the centre of one of the chart's texels, or of where one would be.
pub fn at_texel(s: i32, t: i32) -> String {
    format!("tex0={},{}", (s as f32 + 0.5) / 8., (t as f32 + 0.5) / 8.)
}

//! What the suite's tests draw with.

use gxsim_calls::Image;
use gxsim_images::encode;
use gxsim_programs::{Frame, Stream};
use gxsim_spec::bp;
use gxsim_spec::enums::{CopyFormat, PixelType, TexelFormat};

use super::test::Allowance;
use crate::paint::{hash, length, wave};
use crate::sketch::{COPIES, FAR, ORIGIN, Sketch, vertex};

pub const COMMANDS: &str = "patent: US 6,489,963";
pub const EMBOSS: &str = "patent: US 6,980,218";
pub const Z_TEXTURE: &str = "patent: US 6,664,958";
pub const TILING: &str = "patent: US 6,707,458";
pub const FRAME_BUFFER: &str = "patent: US 7,995,069";
pub const RASTERISER: &str = "patent: US 6,999,100";
pub const EMULATOR: &str = "emulator: Dolphin and libogc";

/// A slanted edge crosses a sample for each pixel of its length, and moving it by a twelfth changes a twelfth of those.
/// These tests have up to some 400 pixels of edge.
pub const EDGES: Allowance =
    Allowance::steps(0, "the rounding that puts a slanted edge on the grid").with_strays(32);
pub const SHADING: Allowance = Allowance::steps(2, "the widths of the colour planes");

/// The left, top, width and height of the canvas.
pub const CANVAS: [u32; 4] = [0, 0, 64, 64];
/// Its left, top, right and bottom.
pub const WHOLE: [f32; 4] = [0., 0., 64., 64.];
/// A whole texture, as the least s and t and the greatest.
pub const ONCE: [f32; 4] = [0., 0., 1., 1.];

pub const WHITE: &str = "colour0=255,255,255,255";
/// The pixel types that have alpha and that have none.
pub const RGBA6: &str = "bp pixel_control pixel_type=rgba6";
pub const RGB8: &str = "bp pixel_control pixel_type=rgb8";

/// Where a copy goes that is made only to clear.
const DISCARDED: u32 = 0x1_0000;
/// Where each map's texels are.
const TEXTURES: u32 = 0x4_0000;
const TEXTURE_BYTES: u32 = 0x1_0000;

/// A byte that looks random.
pub fn byte(n: u32, channel: u32) -> u8 {
    (256.0 * hash(n, channel)) as u8
}

/// The nth of a series of colours, as the numbers of a vertex.
pub fn channels(n: u32) -> String {
    [0, 1, 2, 3].map(|channel| byte(n, channel).to_string()).join(",")
}

/// The same as a vertex's colour 0.
pub fn hue(n: u32) -> String {
    format!("colour0={}", channels(n))
}

/// The left, top, right and bottom of the nth tile, row by row.
pub fn tile_sides(n: u32) -> [f32; 4] {
    let (x, y) = (n % 8 * 8, n / 8 * 8);
    [x, y, x + 8, y + 8].map(|side| side as f32)
}

/// The sides of the nth of sixteen panels of 16 by 16.
pub fn panel(n: u32) -> [f32; 4] {
    let (x, y) = (n % 4 * 16, n / 4 * 16);
    [x, y, x + 16, y + 16].map(|side| side as f32)
}

/// A smooth picture with no symmetry, which tiles. Neighbouring texels of one of 32 by 32 are up to 45 steps apart.
pub fn swirl(size: [u32; 2], seed: u32) -> Image {
    Image::from_fn(size, |x, y| {
        let (u, v, phase) = (x as f32 / size[0] as f32, y as f32 / size[1] as f32, seed as f32 * 0.37);
        let turns = [u + 0.1 * wave(v), v + 0.15 * wave(u), u + v, 1.5 * length(u - 0.5, v - 0.5)];
        turns.map(|turns| (128.0 + 127.0 * wave(turns + phase)) as u8)
    })
}

/// A frame that shows the canvas, for a FIFO player.
pub fn encore() -> Frame {
    let mut commands = Stream::new();
    commands
        .bp(bp::PixelControl(0).with_pixel_type(PixelType::Rgb8))
        .bp(bp::CopySource(0))
        .bp(bp::CopySize(0).with_last_x(63).with_last_y(63))
        .bp(bp::CopyStride(0).with_lines(4))
        .bp(bp::CopyScale(0).with_step(256))
        .bp(bp::CopyDestination(0).with_line(DISCARDED / 32))
        .bp(bp::CopyCommand(0).with_display(true).with_clamp_top(true).with_clamp_bottom(true));
    commands.into_frame()
}

impl Sketch {
    /// Makes the canvas dark blue and as far as can be.
    pub(super) fn clear_canvas(&mut self) -> &mut Self {
        self.say("bp copy_filter_low tap=0,0,21,22\nbp copy_filter_high tap=21,0,0\nbp copy_scale step=256");
        self.clear(CANVAS, [16, 24, 40, 0], FAR as u32)
    }

    pub(super) fn clear(
        &mut self,
        area: [u32; 4],
        [red, green, blue, alpha]: [u8; 4],
        depth: u32,
    ) -> &mut Self {
        self.say(format!(
            "bp clear_red_alpha red={red} alpha={alpha}\nbp clear_blue_green blue={blue} green={green}"
        ));
        self.say(format!("bp clear_depth depth={depth}"));
        // One row of tiles would not overlap itself, and would be judged.
        assert!(area[3] > 4, "a clear is more than one tile high");
        self.copy_to(area, DISCARDED, 0, "format=rgba8 clear=1")
    }

    /// A copy with these fields of its command. The filter is clamped, unless they say how.
    pub(super) fn copy_to(
        &mut self,
        [x, y, width, height]: [u32; 4],
        address: u32,
        stride: u32,
        fields: &str,
    ) -> &mut Self {
        let clamps = if fields.contains("clamp") { "" } else { "clamp_top=1 clamp_bottom=1" };
        self.say(format!(
            "bp copy_source x={x} y={y}\nbp copy_size last_x={} last_y={}",
            width - 1,
            height - 1
        ));
        self.say(format!("bp copy_destination line={}\nbp copy_stride lines={}", address / 32, stride / 32));
        self.say(format!("bp copy_command {clamps} {fields}"))
    }

    /// The address of memory for a copy that is judged.
    pub(super) fn allocate(&mut self, bytes: u32) -> u32 {
        self.copied += bytes;
        COPIES + self.copied - bytes
    }

    pub(super) fn copy_texture(&mut self, area: [u32; 4], format: CopyFormat, fields: &str) -> &mut Self {
        let width = if fields.contains("box_filter") { area[2].div_ceil(2) } else { area[2] };
        let [stride, bytes] =
            [1, area[3]].map(|rows| encode::level_bytes([width, rows], format.texel_format()) as u32);
        let address = self.allocate(bytes);
        self.copy_to(area, address, stride, &format!("format={format:?} {fields}"))
    }

    /// It has room to be scaled to four times its height.
    pub(super) fn copy_display(&mut self, area: [u32; 4], fields: &str) -> &mut Self {
        let stride = (2 * area[2]).next_multiple_of(32);
        let address = self.allocate(4 * stride * area[3]);
        self.copy_to(area, address, stride, &format!("display=1 {fields}"))
    }

    /// Copies the canvas out as RGBA8.
    pub(super) fn show(&mut self) -> &mut Self {
        self.copy_texture(CANVAS, CopyFormat::Rgba8, "")
    }

    /// Copies all 24 bits of some depths out. It leaves the pixel type RGB8.
    pub(super) fn show_depths(&mut self, area: [u32; 4]) -> &mut Self {
        self.say("bp pixel_control pixel_type=z").copy_texture(area, CopyFormat::Rgba8, "").say(RGB8)
    }

    /// Fills the nth tile, half way back.
    pub(super) fn tile(&mut self, n: u32, attributes: &str) -> &mut Self {
        self.rectangle(tile_sides(n), 0.5, attributes)
    }

    /// Does something for each of some cases.
    pub(super) fn each<T>(
        &mut self,
        cases: impl IntoIterator<Item = T>,
        mut draw: impl for<'a> FnMut(&'a mut Self, u32, T) -> &'a mut Self,
    ) -> &mut Self {
        for (n, case) in (0..).zip(cases) {
            draw(self, n, case);
        }
        self
    }

    /// Fills every tile with a colour of its own.
    pub(super) fn quilt(&mut self) -> &mut Self {
        self.each(100..164, |gx, n, colour| gx.tile(n, &hue(colour)))
    }

    /// Draws a quad whose corners have their own attributes, from the top left by way of the top right.
    pub(super) fn patch(
        &mut self,
        [left, top, right, bottom]: [f32; 4],
        attributes: [String; 4],
    ) -> &mut Self {
        let places = [[left, top], [right, top], [right, bottom], [left, bottom]];
        let corner = |n: usize| vertex([places[n][0], places[n][1], 0.5], &attributes[n]);
        self.draw("quads", &[0, 1, 2, 3].map(corner))
    }

    /// Draws a quad that shows this part of a texture, and has these other attributes.
    pub(super) fn mapped_with(
        &mut self,
        sides: [f32; 4],
        [s0, t0, s1, t1]: [f32; 4],
        others: &str,
    ) -> &mut Self {
        self.patch(
            sides,
            [[s0, t0], [s1, t0], [s1, t1], [s0, t1]].map(|[s, t]| format!("{others} tex0={s},{t}")),
        )
    }

    pub(super) fn mapped(&mut self, sides: [f32; 4], part: [f32; 4]) -> &mut Self {
        self.mapped_with(sides, part, WHITE)
    }

    pub(super) fn store(&mut self, address: u32, bytes: &[u8]) -> &mut Self {
        self.say(format!(
            "memory {address} {}",
            bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>()
        ))
    }

    /// Where a map's texels are kept.
    pub(super) fn address_of(map: u32) -> u32 {
        TEXTURES + map * TEXTURE_BYTES
    }

    /// Gives a map these texels and a cache of its own, and scales the coordinate of the same number to it.
    pub(super) fn load_texels(
        &mut self,
        map: u32,
        [width, height]: [u32; 2],
        format: TexelFormat,
        texels: &[u8],
    ) -> &mut Self {
        let (address, last_s, last_t) = (Self::address_of(map), width - 1, height - 1);
        self.store(address, texels).say(format!("bp tex_address[{map}] line={}", address / 32));
        self.say(format!("bp tex_size[{map}] last_s={last_s} last_t={last_t} format={format:?}"));
        self.say(format!("bp tex_even[{map}] line={} cache_width=3 cache_height=3", 0x400 * map));
        self.say(format!("bp tex_odd[{map}] line={} cache_width=3 cache_height=3", 0x4000 + 0x400 * map));
        self.say(format!("bp coordinate_s[{map}] scale={last_s}\nbp coordinate_t[{map}] scale={last_t}"))
    }

    pub(super) fn load_image(&mut self, map: u32, image: &Image, format: TexelFormat) -> &mut Self {
        self.load_texels(map, image.size(), format, &encode::texels(image, format))
    }

    /// Makes stage 0 show a swirl of this size, as map 0.
    pub(super) fn use_swirl(&mut self, side: u32) -> &mut Self {
        self.use_chart().load_image(0, &swirl([side; 2], 0), TexelFormat::Rgba8)
    }

    /// Fills the canvas with a swirl, a texel to a pixel.
    pub(super) fn paint_swirl(&mut self) -> &mut Self {
        self.use_swirl(64).say("bp tev_alpha[0] a=zero b=zero c=zero d=texture clamp=1").mapped(WHOLE, ONCE)
    }

    /// Shows this part of each of the eight maps, on every other panel.
    pub(super) fn show_each_map(&mut self, part: [f32; 4]) -> &mut Self {
        self.each(0..8, |gx, map, _| {
            gx.say(format!("bp tev_order[0] textured[0]=1 map[0]={map}"))
                .mapped(panel(2 * map + map / 2 % 2), part)
        })
    }

    /// Makes a stage's colour this input.
    pub(super) fn pass(&mut self, stage: u32, input: &str) -> &mut Self {
        self.say(format!("bp tev_colour[{stage}] a=zero b=zero c=zero d={input} clamp=1"))
    }

    /// Makes x and y those of clip space, over this part of the canvas.
    pub(super) fn use_clip_space(&mut self, [left, top, right, bottom]: [f32; 4]) -> &mut Self {
        let (across, down) = ((right - left) / 2., (bottom - top) / 2.);
        self.orthographic([1., 0., 1., 0., -1., 0.]);
        self.viewport([across, -down, FAR], [ORIGIN + left + across, ORIGIN + top + down, FAR])
    }

    /// Makes that part a view of a right angle, with its planes at 1 and 20.
    pub(super) fn use_perspective(&mut self, sides: [f32; 4]) -> &mut Self {
        self.use_clip_space(sides).orthographic([1., 0., 1., 0., -1. / 19., -20. / 19.]);
        self.say("xf projection_type orthographic=0")
    }

    /// In perspective, fills the view with a ramp that goes from 2 away at the bottom to 16 at the top. Its texture
    /// repeats so many times.
    pub(super) fn ramp(&mut self, repeats: f32) -> &mut Self {
        let corner = |x: f32, y: f32, distance: f32| {
            let (s, t) = (repeats * x * distance / 16., repeats * (16. - distance) / 14.);
            vertex([x * distance, y * distance, -distance], &format!("{WHITE} tex0={s},{t}"))
        };
        self.draw(
            "quads",
            &[corner(-1., 1., 16.), corner(1., 1., 16.), corner(1., -1., 2.), corner(-1., -1., 2.)],
        )
    }
}

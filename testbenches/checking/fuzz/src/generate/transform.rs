//! XF's memories and registers.

use gxsim_hdl::Enumeration;
use gxsim_spec::enums::{TexgenKind, TexgenSource};
use gxsim_spec::xf::{self, light};
use gxsim_spec::{SCREEN_ORIGIN, bp, cp};

use super::{Generator, Window};
use crate::recipe::Step;

/// How far before the eye the matrices put a model's origin.
const DISTANCE: f32 = 2.0;
/// Where the frame buffer's coordinates wrap.
const PAGE: u32 = 1024;

impl Generator {
    pub(super) fn memories(&mut self) {
        let dual = if self.texgens > 0 { xf::DUAL_MATRICES } else { 0..0 };
        for memory in [xf::MATRICES, xf::NORMAL_MATRICES, xf::LIGHTS, dual] {
            for address in memory.step_by(16) {
                let words = (address..address + 16).map(|address| self.xf_word(address)).collect();
                self.recipe.steps.push(Step::Load { address, words });
            }
        }
    }

    /// Loads a few words again, directly or from an array. They may run off a memory's end.
    pub(super) fn reload(&mut self) {
        let memories = [xf::MATRICES, xf::NORMAL_MATRICES, xf::LIGHTS, xf::DUAL_MATRICES];
        let memory = &memories[self.random.index(4)];
        let inside = memory.start + self.random.below(memory.len() as u32);
        let address = if self.random.reserved() { self.random.below(0xFF0) } else { inside };
        let words = (0..self.random.between(1, 16)).map(|n| self.xf_word(address + n)).collect();
        let (array, index) = (12 + self.random.index(4), self.random.small(65_535) as u16);
        self.recipe.steps.push(match self.random.percent(70) {
            true => Step::IndexedLoad { array, index, address, words },
            false => Step::Load { address, words },
        });
    }

    /// Matrix row r is near axis r modulo 3, so every third row starts a matrix that keeps a model in view.
    fn xf_word(&mut self, address: u32) -> u32 {
        let random = &mut self.random;
        let (row, column) = (address / 4, address % 4);
        let (least, most) = match address as usize % 16 {
            _ if xf::MATRICES.contains(&address) && row % 3 == column => (0.8, 1.1),
            _ if xf::MATRICES.contains(&address) && (row % 3, column) == (2, 3) => {
                (-DISTANCE - 0.1, -DISTANCE)
            }
            _ if xf::MATRICES.contains(&address) && random.percent(40) => (0.0, 0.0),
            _ if xf::MATRICES.contains(&address) => (-0.15, 0.15),
            _ if !xf::LIGHTS.contains(&address) => (-1.0, 1.0),
            light::COLOUR => return random.word() & random.pick(&[u32::MAX, 0x7F7F_7F7F, 0x3F3F_3F3F]),
            light::ANGLE..light::POSITION if random.percent(20) => (0.0, 0.0),
            light::ANGLE..light::DISTANCE => (-0.3, 1.0),
            light::DISTANCE..light::POSITION => (-0.05, 0.7),
            light::POSITION..light::DIRECTION => (-3.0, 3.0),
            light::DIRECTION.. if random.percent(1) => (-1e30, 1e30),
            _ => (-1.0, 1.0),
        };
        random.float(least, most).to_bits()
    }

    /// The viewport and the scissor, both about the window.
    pub(super) fn screen(&mut self) {
        let (random, Window { x, y, width, height }) = (&mut self.random, self.window);
        let mut origin = || {
            if random.percent(75) {
                SCREEN_ORIGIN
            } else {
                2 * random.small(1023 - (x.max(y) + width.max(height)) / 2 - 2)
            }
        };
        let (left, top) = (origin(), origin());
        // The frame buffer's coordinates wrap, so an origin that is a page away puts the window in the same place.
        let mut field = |origin: u32| (origin + random.mostly(88, 0, PAGE)) % (2 * PAGE) / 2;
        let offset = bp::ScissorOffset::default().with_x(field(left)).with_y(field(top));
        let mut margin = || random.pick(&[0, 0, 0, 1, 3]);
        let corners = [
            ((left + x).saturating_sub(margin()), (top + y).saturating_sub(margin())),
            (left + x + width - 1 + margin(), top + y + height - 1 + margin()),
        ];
        let (half_width, half_height) = (width as f32 / 2.0, height as f32 / 2.0);
        let range = random.pick(&[16_777_215.0, 16_777_215.0, 16_777_215.0, 65_536.0, 3e7]);
        let range = random.mostly(96, range, 4e8);
        let scale = [half_width, random.mostly(80, -half_height, half_height), range];
        let centre = [(left + x) as f32 + half_width, (top + y) as f32 + half_height, 16_777_215.0];
        let jitter = random.pick(&[0.0, 0.7]);
        for axis in 0..3 {
            let [scale, centre] =
                [scale, centre].map(|value| value[axis] + self.random.float(-jitter, jitter));
            self.put_at(axis, xf::ViewportScale::default().with_value(scale));
            self.put_at(axis, xf::ViewportOffset::default().with_value(centre));
        }
        for (corner, (x, y)) in corners.into_iter().enumerate() {
            self.put_at(corner, bp::Scissor::default().with_x(x).with_y(y));
        }
        self.put(offset);
    }

    pub(super) fn projection(&mut self) {
        let random = &mut self.random;
        let kind: xf::ProjectionType = random.register();
        let (near, far) = (random.float(0.3, 1.2), random.float(2.8, 4.0));
        let (zoom, depth) = if kind.orthographic() { (1.0, -1.0) } else { (DISTANCE, -near) };
        let elements = match random.percent(20) {
            // Round numbers put snapped vertices exactly on clip planes and pixel edges.
            true if kind.orthographic() => [1.0, 0.0, 1.0, 0.0, -0.5, -1.5],
            _ => [
                zoom * random.float(0.8, 1.2),
                random.float(-0.1, 0.1),
                zoom * random.float(0.8, 1.2),
                random.float(-0.1, 0.1),
                depth / (far - near),
                depth * far / (far - near),
            ],
        };
        let (clip, keep): (xf::ClipDisable, _) = (random.register(), random.percent(25));
        self.put(if keep { clip } else { xf::ClipDisable::default() });
        self.put(kind);
        for (n, element) in elements.into_iter().enumerate() {
            self.put_at(n, xf::Projection::default().with_value(element));
        }
    }

    pub(super) fn matrix_indices(&mut self) {
        let mut row =
            || if self.random.percent(95) { 3 * self.random.below(21) } else { self.random.below(64) };
        let rows = [row(), row()];
        let (for_cp, for_xf): (cp::MatrixIndexA, xf::MatrixIndexA) =
            (self.random.register(), self.random.register());
        self.put(for_cp.with_position(rows[0]));
        self.put(for_xf.with_position(rows[1]));
        self.any::<cp::MatrixIndexB>(1);
        self.any::<xf::MatrixIndexB>(1);
    }

    pub(super) fn channels(&mut self) {
        let count: xf::ChannelCount = self.random.register();
        let count = self.random.mostly(60, count.with_count(2), count);
        self.put(count);
        self.any::<xf::Material>(2);
        for n in 0..2 {
            let dim = self.random.pick(&[u32::MAX, 0x3F3F_3F3F]);
            let ambient: xf::Ambient = self.random.register();
            self.put_at(n, ambient.with_rgba(ambient.rgba() & dim));
        }
        for n in 0..4 {
            let control: xf::ChannelControl = self.random.register();
            let few = control.lights() & self.random.word() & self.random.word();
            let lights = self.random.mostly(85, few, control.lights());
            self.put_at(n, control.with_lights(lights));
        }
    }

    pub(super) fn texgens(&mut self) {
        let count = self.count(self.texgens, 8, 15);
        self.put(xf::TexgenCount::default().with_count(count));
        self.any::<xf::DualTransform>(1);
        self.any::<xf::DualTexgen>(self.texgens as usize);
        for n in 0..self.texgens {
            let mut texgen: xf::Texgen = self.random.register();
            if self.random.percent(50) {
                texgen = texgen.with_kind(TexgenKind::Regular);
            }
            // The other sources are often missing from the vertex, which makes the coordinate a constant.
            if self.random.percent(35) {
                texgen = texgen.with_source(TexgenSource::Position);
            } else if self.random.percent(40) {
                texgen = texgen
                    .with_source(TexgenSource::from_bits(TexgenSource::Tex0 as u32 + self.random.below(8)));
            }
            if n > 0 && self.random.percent(80) {
                texgen = texgen.with_emboss_source(self.random.below(n));
            }
            self.put_at(n as usize, texgen);
        }
    }

    /// Usually `usual`, sometimes fewer, and as a reserved value past `most`.
    pub(super) fn count(&mut self, usual: u32, most: u32, widest: u32) -> u32 {
        match self.random.reserved() {
            true => self.random.between(most, widest),
            false if self.random.percent(80) => usual,
            false => self.random.between(0, usual),
        }
    }
}

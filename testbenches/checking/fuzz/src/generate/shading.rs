//! Setup, the TEV, fog and the tests that a pixel must pass.

use gxsim_spec::enums::{
    AlphaInput, AlphaLogic, ColourInput, Compare, Cull, FogFunction, RasterSource, TevBias, TevRegister, ZOp,
};
use gxsim_spec::{SCREEN_ORIGIN, bp};

use super::Generator;

impl Generator {
    pub(super) fn gen_mode(&mut self) {
        let mode: bp::GenMode = self.random.register();
        let indirect = self.random.pick(&[0, 0, 1, 2, 4, 4]);
        let mode = mode
            .with_texgens(self.count(self.texgens, 8, 15))
            .with_colours(self.count(2, 2, 7))
            .with_indirect_stages(self.count(indirect, 4, 7))
            .with_last_stage(self.count(self.stages - 1, 0, self.stages - 1))
            .with_cull(self.random.mostly(75, Cull::None, mode.cull()))
            .with_z_freeze(self.random.percent(12));
        self.put(mode);
    }

    pub(super) fn rasteriser(&mut self) {
        self.any::<bp::SamplePositions>(4);
        let most = self.random.mostly(90, 36, 255);
        let size = (self.random.register::<bp::LinePointSize>())
            .with_line_width(self.random.between(0, most))
            .with_point_size(self.random.between(0, most));
        self.put(size);
        let rows = self.random.register();
        let rows = self.random.mostly(85, bp::FieldMask::default(), rows);
        self.put(rows);
    }

    /// Left to chance, few stages would have a say in the last one's result. So most are chained.
    pub(super) fn combiner(&mut self) {
        let chained = self.random.pick(&[30, 90]);
        for stage in 0..self.stages as usize {
            let random = &mut self.random;
            let (mut colour, mut alpha): (bp::TevColour, bp::TevAlpha) =
                (random.register(), random.register());
            if random.percent(chained) {
                colour = colour.with_destination(TevRegister::Prev).with_d(ColourInput::Prev);
                alpha = alpha.with_destination(TevRegister::Prev).with_d(AlphaInput::Prev);
            }
            if random.percent(50) {
                colour = colour.with_a(ColourInput::Texture).with_b(ColourInput::Raster);
                alpha = alpha.with_a(AlphaInput::Raster).with_b(AlphaInput::Texture);
            }
            if random.percent(40) {
                colour = colour.with_bias(TevBias::Zero).with_clamp(false);
                alpha = alpha.with_bias(TevBias::Zero).with_clamp(false);
            }
            self.put_at(stage, colour);
            self.put_at(stage, alpha);
        }
        for pair in 0..self.stages.div_ceil(2) as usize {
            let mut order: bp::TevOrder = self.random.register();
            for n in 0..2 {
                let colour = self.random.pick(&[RasterSource::Colour0, RasterSource::Colour1]);
                if self.random.percent(40) {
                    order = order.with_raster(n, colour);
                }
                order = order.with_map(n, self.used_map()).with_coordinate(n, self.used_coordinate());
                order = order.with_textured(n, self.random.percent(70));
            }
            self.put_at(pair, order);
        }
        self.any::<bp::TevSelect>(8);
    }

    pub(super) fn tev_registers(&mut self) {
        for n in 0..4 {
            self.tev_value(n, false);
            self.tev_value(n, true);
        }
    }

    pub(super) fn tev_register(&mut self) {
        let (n, constant) = (self.random.index(4), self.random.percent(50));
        self.tev_value(n, constant);
    }

    fn tev_value(&mut self, n: usize, constant: bool) {
        let (mut first, mut second): (bp::TevRedAlpha, bp::TevBlueGreen) =
            (self.random.register(), self.random.register());
        if self.random.percent(60) {
            first = first.with_red(first.red() & 255).with_alpha(first.alpha() & 255);
            second = second.with_blue(second.blue() & 255).with_green(second.green() & 255);
        }
        self.put_at(n, first.with_constant(constant));
        self.put_at(n, second.with_constant(constant));
    }

    pub(super) fn fog(&mut self) {
        let random = &mut self.random;
        let mut kind = random.register::<bp::FogC>().with_c(random.float(-0.3, 0.5));
        if random.percent(50) {
            return self.put(kind.with_function(FogFunction::Off));
        }
        // These keep the density between its limits over most of the depth range.
        let mut shift = bp::FogShift::default().with_shift(random.between(1, 4));
        let mut b = bp::FogB::default().with_b(random.between(1 << 23, (1 << 24) - 1));
        let mut a = bp::FogA::default().with_a(random.float(0.1, 0.9));
        if random.percent(12) {
            (a, b, shift, kind) =
                (random.register(), random.register(), random.register(), random.register());
        }
        if random.percent(3) {
            let unbounded = [f32::INFINITY, f32::INFINITY, f32::NEG_INFINITY, f32::NAN];
            a = a.with_a(random.pick(&unbounded));
            kind = kind.with_c(random.pick(&unbounded));
        }
        let mut range: bp::FogRange = random.register();
        if random.percent(70) {
            range =
                range.with_centre((self.window.x + SCREEN_ORIGIN + random.below(680)).saturating_sub(340));
        }
        for n in 0..5 {
            let table: bp::FogTable = self.random.register();
            let gentle = (0..2).fold(table, |table, k| table.with_factor(k, 128 + table.factor(k) % 256));
            let table = self.random.mostly(85, gentle, table);
            self.put_at(n, table);
        }
        self.put(a);
        self.put(b);
        self.put(shift);
        self.put(kind);
        self.put(range);
        self.any::<bp::FogColour>(1);
    }

    pub(super) fn tests(&mut self) {
        let random = &mut self.random;
        let mut alpha: bp::AlphaTest = random.register();
        if random.percent(65) {
            alpha = alpha.with_function(0, Compare::Always).with_logic(AlphaLogic::Or);
        }
        let mut depth = random.register::<bp::ZMode>().with_enable(random.percent(70));
        if random.percent(50) {
            let lenient = [Compare::Always, Compare::NotEqual, Compare::LessEqual, Compare::GreaterEqual];
            depth = depth.with_function(random.pick(&lenient)).with_write(true);
        }
        let mut texture: bp::ZTexture = random.register();
        if random.percent(60) {
            texture = texture.with_op(ZOp::Off);
        }
        self.put(alpha);
        self.put(depth);
        self.put(texture);
        self.any::<bp::ZBias>(1);
    }
}

//! Vertex formats, arrays and draws.

use gxsim_hdl::Enumeration;
use gxsim_spec::cp::{ArrayBase, ArrayStride, VatA, VatB, VatC, VcdHigh, VcdLow};
use gxsim_spec::enums::{Component, Presence, Primitive};

use super::Generator;
use crate::recipe::{Draw, Step, Vertex, area};

impl Generator {
    pub(super) fn arrays(&mut self) {
        for array in 0..16 {
            let area = if array < 12 { area::ARRAYS } else { area::XF_ARRAYS };
            let offset = area.start + self.random.below(area.len() as u32 * 3 / 4);
            let address = self.address(offset);
            // A stride below an element's size makes elements overlap, which turns them into noise.
            let least = match array {
                _ if self.random.percent(3) => 0,
                1 => 36,
                12.. => 64,
                _ => 12,
            };
            let stride = least + self.random.small(255 - least);
            self.put_at(array, ArrayBase::default().with_address(address));
            self.put_at(array, ArrayStride::default().with_stride(stride));
        }
    }

    pub(super) fn descriptor(&mut self) {
        let random = &mut self.random;
        let (mut low, mut high): (VcdLow, VcdHigh) = (random.register(), random.register());
        let (own_matrices, sparse) = (random.percent(30), random.pick(&[0, 50, 90]));
        low = low.with_position_matrix(low.position_matrix() && own_matrices);
        for n in 0..8 {
            low = low.with_tex_matrix(n, low.tex_matrix(n) && own_matrices && !random.percent(sparse));
            high = high.with_tex(n, random.mostly(sparse, Presence::None, high.tex(n)));
        }
        if low.position() == Presence::None && random.percent(95) {
            low = low.with_position(Presence::Direct);
        }
        if low.normal() == Presence::None && random.percent(50) {
            low = low.with_normal(Presence::Direct);
        }
        self.put(low);
        self.put(high);
    }

    pub(super) fn attribute_table(&mut self) {
        let random = &mut self.random;
        let (mut a, mut b, mut c): (VatA, VatB, VatC) =
            (random.register(), random.register(), random.register());
        let mut shift = |component: Component, any| {
            let fitting = if component.bytes() == 1 { random.between(4, 6) } else { random.between(5, 13) };
            random.mostly(92, fitting, any)
        };
        a = a.with_position_shift(shift(a.position_type(), a.position_shift()));
        a = a.with_tex0_shift(shift(a.tex0_type(), a.tex0_shift()));
        c = c.with_tex4_shift(shift(b.tex_type(3), c.tex4_shift()));
        for n in 0..3 {
            b = b.with_tex_shift(n, shift(b.tex_type(n), b.tex_shift(n)));
            c = c.with_tex_shift(n, shift(c.tex_type(n), c.tex_shift(n)));
        }
        a = a.with_byte_dequant(random.percent(80));
        let table = random.index(8);
        self.tables.push(table);
        self.put_at(table, a);
        self.put_at(table, b);
        self.put_at(table, c);
    }

    pub(super) fn draw(&mut self) {
        let random = &mut self.random;
        let primitive = Primitive::from_bits(random.below(8));
        let mut count = match primitive {
            Primitive::Quads | Primitive::Quads2 => 4 * random.between(1, 2),
            Primitive::Triangles => 3 * random.between(1, 3),
            Primitive::Lines => 2 * random.between(1, 3),
            _ => random.between(3, 6),
        };
        // How far vertices stray from the draw's centre: within the view, across the guard band, or so
        // little that a long draw costs few pixels and keeps the front of the pipe busy.
        let mut reach = random.pick(&[1.1, 1.1, 1.1, 1.1, 1.6, 3.5, 8.0]);
        match random.below(25) {
            0 => count = random.below(8),
            1 => (count, reach) = (random.between(20, 70), 0.3),
            _ => {}
        }
        let depth = random.pick(&[0.0, 0.8, 0.8, 0.8, 2.5]);
        let snapped = random.percent(15);
        let fresh = random.percent(12);
        // A fresh draw takes the low elements, which earlier draws may have left in the vertex cache.
        let first = if fresh || random.percent(20) { 0 } else { random.small(65_535) };
        let mut vertices: Vec<Vertex> = Vec::new();
        for n in 0..count {
            let position = [reach, reach, depth].map(|reach| random.float(-reach, reach));
            let vertex = Vertex {
                position: if snapped { position.map(|axis| (axis * 2.0).round() / 2.0) } else { position },
                index: (first + n) as u16,
                skipped: random.percent(2),
                seed: random.seed(),
            };
            vertices.push(if n > 2 && random.percent(10) { random.pick(&vertices) } else { vertex });
        }
        let table = random.pick(&self.tables);
        self.recipe.steps.push(Step::Draw(Draw { primitive, table, vertices, fresh }));
    }
}

//! The dot unit: a dot product a clock for the position and the regular texture coordinates. The projection
//! and the second texture dot unit work behind it, in the clocks of the section's output link.

use arbitrary_int::traits::Integer;
use arbitrary_int::{u5, u6};
use gxsim_hdl::arithmetic::{Floats, Long};
use gxsim_hdl::{Row, Tx, payload};
use gxsim_spec::enums::{TexgenKind, TexgenSource};
use gxsim_spec::transactions::FetchedVertex;
use gxsim_spec::xf::{self, DualTexgen, DualTransform, MatrixIndexA, MatrixIndexB, Projection};
use gxsim_spec::xf::{ProjectionType, Texgen, TexgenCount};
use gxsim_spec::{Bank, bank};

use super::matrices::Matrices;
use super::projection::{self, Projector};
use super::{EyeVertex, texture_dot};
use crate::token::Packet;
use crate::xf::vector::{singles, vector};

type Output<'a> = Tx<'a, Packet<EyeVertex>, 8>;

payload! {
    /// One clock of the dot unit.
    pub struct Dot {
        /// The matrix row.
        row: u6,
        /// The vector.
        input: [Long; 3],
        /// Their product.
        result: Long,
    }
}

bank! {
    pub(crate) struct Registers {
        matrix_index_a: MatrixIndexA,
        matrix_index_b: MatrixIndexB,
        projection: [Projection; 6],
        projection_type: ProjectionType,
        texgen_count: TexgenCount,
        texgen: [Texgen; 8],
        dual: DualTransform,
        dual_texgen: [DualTexgen; 8],
    }
}

#[derive(Clone, Default)]
pub struct DotUnit {
    pub(crate) regs: Registers,
    matrices: Matrices,
    dual_matrices: Matrices,
    projector: Projector,
    /// A bit for each regular coordinate that is made.
    regular: u32,
    /// Those that the vertex at hand still needs.
    to_do: u32,
    /// The vector under way: 0 is the position, and n + 1 coordinate n.
    vector: usize,
    component: u8,
    first_row: u8,
    input: [Long; 3],
    product: [Long; 3],
    pub result: EyeVertex,
    pub last: Option<Dot>,
    pub projection: Row<projection::Stages>,
    pub texture_dot: Row<texture_dot::Stages>,
}

impl DotUnit {
    /// A word of the two matrix memories.
    pub(crate) fn word(&self, address: u32) -> Option<u32> {
        let memories = [(xf::MATRICES, &self.matrices), (xf::DUAL_MATRICES, &self.dual_matrices)];
        let (_, memory) = memories.into_iter().find(|(range, _)| range.contains(&address))?;
        Some(memory.word(address))
    }

    pub fn write(&mut self, address: u32, value: u32) {
        if xf::MATRICES.contains(&address) {
            self.matrices.write(address, value);
        } else if xf::DUAL_MATRICES.contains(&address) {
            self.dual_matrices.write(address, value);
        } else if self.regs.latch(address, value) {
            let made = 0..self.regs.texgen_count.count().min(8) as usize;
            let regular = made.filter(|&n| self.regs.texgen[n].kind() == TexgenKind::Regular);
            self.regular = regular.map(|n| 1 << n).sum();
            self.projector = Projector::new(&self.regs.projection, self.regs.projection_type);
            self.result.vertex.attributes.coordinates = Default::default();
        }
    }

    /// Whether no vertex is under way.
    #[inline(always)]
    pub fn is_between_vertices(&self) -> bool {
        (self.vector, self.component) == (0, 0)
    }

    /// One dot product or, if nobody watches, all that the vector has left. Gives the clocks that they take.
    #[inline(always)]
    pub fn step(&mut self, vertex: &FetchedVertex, output: &Output) -> u8 {
        if self.component == 0 {
            self.load(vertex);
        }
        let coordinate = self.vector.checked_sub(1);
        let components = coordinate.map_or(3, |n| 2 + u8::from(self.regs.texgen[n % 8].projective()));
        let mut clocks = components - self.component;
        if output.watched().is_some() {
            let row = u6::masked_new(self.first_row + self.component);
            let result = self.product[usize::from(self.component)];
            self.last = Some(Dot { row, input: self.input, result });
            clocks = 1;
        }
        self.component += clocks;
        if self.component == components {
            match coordinate {
                None => self.finish_position(vertex, output),
                Some(n) => self.finish_coordinate(n % 8, output),
            }
            self.component = 0;
            self.vector = if self.to_do == 0 { 0 } else { self.to_do.trailing_zeros() as usize + 1 };
            self.to_do &= self.to_do.wrapping_sub(1);
        }
        clocks
    }

    /// No write can come between a vector's products, so they are made together and given out one a clock.
    #[inline(always)]
    fn load(&mut self, vertex: &FetchedVertex) {
        self.first_row = match self.vector {
            n if vertex.indexed_matrices => vertex.matrices[n].value(),
            0 => self.regs.matrix_index_a.position() as u8,
            n @ 1..=4 => self.regs.matrix_index_a.tex(n - 1) as u8,
            n => self.regs.matrix_index_b.tex(n - 5) as u8,
        };
        self.input = match self.vector {
            0 => vector(vertex.position),
            n => vector(texgen_input(self.regs.texgen[(n - 1) % 8], vertex)),
        };
        self.product = self.matrices.transform(self.first_row.into(), self.input);
    }

    #[inline(always)]
    fn finish_position(&mut self, vertex: &FetchedVertex, output: &Output) {
        let stages = self.projector.project(self.product);
        self.projection.enter(output, || stages);
        self.result.vertex.clip = Floats(stages.clip).singles();
        self.result.eye = singles(self.product);
        self.result.normal_row = u5::masked_new(self.first_row);
        self.result.normals = vertex.normals;
        self.result.vertex.attributes.colours = vertex.colours;
        self.to_do = self.regular;
    }

    #[inline(always)]
    fn finish_coordinate(&mut self, n: usize, output: &Output) {
        if !self.regs.texgen[n].projective() {
            self.product[2] = Long::ONE;
        }
        let dual = self.regs.dual.enable().then_some(self.regs.dual_texgen[n]);
        let stages = texture_dot::finish(n, self.product, dual, &mut self.dual_matrices);
        self.texture_dot.enter(output, || stages);
        self.result.vertex.attributes.coordinates[n] = stages.out;
    }
}

#[inline(always)]
fn texgen_input(texgen: Texgen, vertex: &FetchedVertex) -> [f32; 3] {
    let [a, b, c] = match texgen.source() {
        TexgenSource::Position => vertex.position,
        TexgenSource::Normal => vertex.normals[0],
        TexgenSource::BinormalS => vertex.normals[1],
        TexgenSource::BinormalT => vertex.normals[2],
        TexgenSource::Colours => [0.0, 0.0, 1.0],
        coordinate => {
            let [s, t] = vertex.coordinates[(coordinate as usize - TexgenSource::Tex0 as usize) % 8];
            [s, t, 1.0]
        }
    };
    let number = |component: f32| if component.is_nan() { 1.0 } else { component };
    [number(a), number(b), if texgen.three_inputs() { number(c) } else { 1.0 }]
}

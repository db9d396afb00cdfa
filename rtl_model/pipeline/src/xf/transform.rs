//! The transform section: a dot product a clock for the position and the regular texture
//! coordinates. The projection and the dual transform are units behind it, and add no clocks.

use arbitrary_int::traits::Integer;
use arbitrary_int::{u5, u6};
use gxsim_hdl::arithmetic::{Floats, Long, Longs};
use gxsim_hdl::{Activity, Block, Moment, Ram, Rx, Tx, payload};
use gxsim_spec::enums::{TexgenKind, TexgenSource};
use gxsim_spec::transactions::{CommandKind, FetchedVertex, TransformedVertex};
use gxsim_spec::xf::{self, DualTexgen, DualTransform, MatrixIndexA, MatrixIndexB, Projection};
use gxsim_spec::xf::{ProjectionType, Texgen, TexgenCount};
use gxsim_spec::{Bank, bank};

use super::vector::{dot, singles, transform, vector};
use crate::token::Packet;

payload! {
    /// A vertex between the two sections.
    pub struct EyeVertex {
        /// Its position in eye space.
        eye: [f32; 3],
        /// The first row of its normal matrix.
        normal_row: u5,
        /// The normal and the binormals, untransformed.
        normals: [[f32; 3]; 3],
        /// Its clip position, its unlit colours and its regular coordinates.
        vertex as "": TransformedVertex,
    }

    /// One clock of the dot unit.
    pub struct Dot {
        /// The matrix row.
        row: u6,
        /// The vector.
        input: [Long; 3],
        /// Their product.
        result: Long,
    }

    /// The section's registers.
    pub struct Probes {
        /// This clock's dot product; x if there was none.
        dot: Option<Dot>,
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

/// The transform section.
#[derive(Default)]
pub struct TransformSection {
    pub(crate) regs: Registers,
    matrices: Ram<[f32; 4], 64>,
    dual_matrices: Ram<[f32; 4], 64>,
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
    result: EyeVertex,
    last: Option<Dot>,
}

/// Its ports.
pub struct Ports<'a> {
    /// Vertices and commands. A vertex stays on the link until its last product.
    pub vertices: Rx<'a, Packet<FetchedVertex>, 8>,
    /// The same, transformed.
    pub eye: Tx<'a, Packet<EyeVertex>, 8>,
}

impl Block for TransformSection {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        self.last = None;
        let Some(packet) = io.vertices.peek() else { return Activity::Starved };
        if !io.eye.ready() {
            return Activity::Blocked;
        }
        match packet {
            Packet::Command(command) => {
                if command.kind == CommandKind::XfWrite {
                    self.write(command.address, command.value);
                }
                io.eye.put(Packet::Command(*command));
            }
            Packet::Data(vertex) => {
                if !self.step(vertex) {
                    return Activity::Busy;
                }
                io.eye.put(Packet::Data(self.result));
            }
        }
        io.vertices.pop();
        Activity::Busy
    }

    fn probes(&self, _: Moment) -> Probes {
        Probes { dot: self.last }
    }

    fn is_idle(&self) -> bool {
        true
    }
}

impl TransformSection {
    /// A word of the two matrix memories.
    pub(crate) fn word(&self, address: u32) -> Option<u32> {
        let memories = [(xf::MATRICES, &self.matrices), (xf::DUAL_MATRICES, &self.dual_matrices)];
        let (_, memory) = memories.into_iter().find(|(range, _)| range.contains(&address))?;
        Some(memory.read(address as usize / 4 % 64)[address as usize % 4].to_bits())
    }

    fn write(&mut self, address: u32, value: u32) {
        let memory = match address {
            _ if xf::MATRICES.contains(&address) => &mut self.matrices,
            _ if xf::DUAL_MATRICES.contains(&address) => &mut self.dual_matrices,
            _ => {
                if self.regs.latch(address, value) {
                    let made = 0..self.regs.texgen_count.count().min(8) as usize;
                    let regular = made.filter(|&n| self.regs.texgen[n].kind() == TexgenKind::Regular);
                    self.regular = regular.map(|n| 1 << n).sum();
                    self.result.vertex.attributes.coordinates = Default::default();
                }
                return;
            }
        };
        let (index, column) = (address as usize / 4 % 64, address as usize % 4);
        let mut row = memory.read(index);
        row[column] = f32::from_bits(value);
        memory.write(index, row);
    }

    /// One dot product. Says whether it was the vertex's last.
    #[inline(always)]
    fn step(&mut self, vertex: &FetchedVertex) -> bool {
        if self.component == 0 {
            self.load(vertex);
        }
        let row = u6::masked_new(self.first_row + self.component);
        let result = transform(self.matrices.read(row.value().into()), self.input);
        self.last = Some(Dot { row, input: self.input, result });
        self.product[usize::from(self.component) % 3] = result;
        self.component += 1;
        let coordinate = self.vector.checked_sub(1);
        if self.component < coordinate.map_or(3, |n| 2 + u8::from(self.regs.texgen[n % 8].projective())) {
            return false;
        }
        match coordinate {
            None => self.finish_position(vertex),
            Some(n) => self.result.vertex.attributes.coordinates[n % 8] = self.finish_coordinate(n % 8),
        }
        self.component = 0;
        self.vector = if self.to_do == 0 { 0 } else { self.to_do.trailing_zeros() as usize + 1 };
        self.to_do &= self.to_do.wrapping_sub(1);
        self.vector == 0
    }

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
        self.product[2] = Long::ONE;
    }

    #[inline(always)]
    fn finish_position(&mut self, vertex: &FetchedVertex) {
        self.result.vertex.clip = self.project(self.product).singles();
        self.result.eye = singles(self.product);
        self.result.normal_row = u5::masked_new(self.first_row);
        self.result.normals = vertex.normals;
        self.result.vertex.attributes.colours = vertex.colours;
        self.to_do = self.regular;
    }

    /// The projection: two multipliers and an adder for each of x, y, z and w.
    #[inline(always)]
    fn project(&self, [x, y, z]: [Long; 3]) -> Longs {
        let element = |n: usize| self.regs.projection[n].value();
        let scales = Longs::new([element(0), element(2), element(4), 0.0]);
        let offsets = Longs::new([element(1), element(3), element(5), 1.0]);
        let weights = match self.regs.projection_type.orthographic() {
            true => Longs::splat(Long::ONE),
            false => Floats([z, z, Long::ONE, -z]),
        };
        scales * Floats([x, y, z, Long::ZERO]) + offsets * weights
    }

    #[inline(always)]
    fn finish_coordinate(&self, n: usize) -> [f32; 3] {
        let mut stq = self.product;
        if self.regs.dual.enable() {
            let control = self.regs.dual_texgen[n];
            if control.normalise() {
                let scale = dot(stq, stq).inverse_sqrt();
                stq = [stq[0] * scale, stq[1] * scale, stq[2] * scale];
            }
            let row = |n: u32| self.dual_matrices.read((control.row() + n) as usize % 64);
            stq = [transform(row(0), stq), transform(row(1), stq), transform(row(2), stq)];
        }
        match stq {
            [s, t, Long::ZERO] => [halved(s), halved(t), 1.0],
            _ => singles(stq),
        }
    }
}

/// What s or t becomes when q is zero.
fn halved(component: Long) -> f32 {
    (component * Long::HALF).single().clamp(-1.0, 1.0)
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

//! The units that lighting and bump mapping share (US 6,980,218). Each is its own registers: it does
//! the operation that the schedule gives it, and what it did is its probe.

use gxsim_hdl::arithmetic::{Long, Short};
use gxsim_hdl::{Delay, Fifo, payload};
use gxsim_spec::enums::Attenuation;

use super::attenuator::Results;
use super::schedule::{AdderOp, Dot1Op, Dot2Op, FinalOp, JOBS, MultiplyOp, RootOp};
use super::state::{Job, Vector};
use crate::xf::vector::dot;

payload! {
    /// Dot unit 1, which transforms normals and binormals.
    pub struct Dot1Probes {
        /// What it starts.
        op: Dot1Op,
        /// The vector that it holds.
        vector: [Short; 3],
        /// The matrix row that it last read.
        row: [Short; 3],
        /// The product that comes out, nine clocks after it was started.
        out_op: Dot1Op,
        /// Its value.
        out: Short,
    }

    /// The vector adder, which makes L from the vertex and the light.
    pub struct VectorAdder {
        /// The component that it makes.
        op: AdderOp,
        /// The vertex's.
        vertex: Short,
        /// The light's.
        light: Short,
        /// The first less the second.
        out: Short,
    }

    /// The staging buffer, which gathers components into vectors for dot unit 2.
    pub struct StagingProbes {
        /// The last N, T or B, as far as it has come.
        vector: [Short; 3],
        /// The last L, as far as it has come.
        light: [Short; 3],
    }

    /// Dot unit 2.
    pub struct Dot2 {
        /// The operands that it loads.
        op: Dot2Op,
        /// The first.
        a: [Short; 3],
        /// The second.
        b: [Short; 3],
        /// The product that comes out: that of the last clock's operands.
        out_op: Dot2Op,
        /// Its value.
        out: Short,
    }

    /// The inverse square root.
    pub struct InverseRoot {
        /// What it is taken of.
        op: RootOp,
        /// The operand.
        input: Short,
        /// The result.
        out: Short,
    }

    /// The multiplier.
    pub struct Multiplier {
        /// What it makes.
        op: MultiplyOp,
        /// A dot product.
        a: Short,
        /// An inverse length.
        b: Short,
        /// Their product.
        out: Short,
    }

    /// The delay FIFO, in which a regular coordinate waits for its offsets.
    pub struct DelayProbes {
        /// Values waiting.
        count: u8,
        /// The oldest; x if there is none.
        front: Option<Long>,
    }

    /// The final adder.
    pub struct FinalAdder {
        /// What it adds up.
        op: FinalOp,
        /// The regular coordinate, from the delay FIFO.
        a: Long,
        /// The offset; or for a light, what its colour is multiplied by.
        b: Long,
        /// The bump coordinate: the first less the second.
        out: Long,
    }
}

#[derive(Clone, Default)]
pub struct Dot1 {
    pub shown: Dot1Probes,
    pipe: Delay<(Dot1Op, Short), 9>,
}

impl Dot1 {
    #[inline(always)]
    pub fn tick(&mut self, op: Dot1Op, job: &Job) {
        let unit = &mut self.shown;
        let mut product = (Dot1Op::Idle, Short::ZERO);
        // Each vector's four operations are numbered in a row: its load, then x, y and z.
        match (op, (op as usize + 3) % 4) {
            (Dot1Op::Idle, _) => {}
            (Dot1Op::LoadB, _) => unit.vector = job.vectors[1],
            (_, 0) => unit.vector = job.vectors[0],
            (_, step) => {
                let row = job.rows[step - 1];
                product = (op, dot(row, unit.vector));
                unit.row = row;
            }
        }
        unit.op = op;
        let (out_op, out) = self.pipe.shift(product);
        unit.out_op = out_op;
        unit.out = out;
    }
}

impl VectorAdder {
    #[inline(always)]
    pub(super) fn tick(&mut self, op: AdderOp, job: &Job) {
        self.op = op;
        if let Some(axis) = (op as usize).checked_sub(1) {
            self.vertex = job.eye[axis];
            self.light = job.light.position[axis];
            self.out = self.vertex - self.light;
        }
    }
}

#[derive(Clone, Default)]
pub struct Staging {
    pub shown: StagingProbes,
    vectors: Fifo<Vector, 2>,
    lights: Fifo<Vector, 2>,
}

impl Staging {
    #[inline(always)]
    pub fn tick(&mut self, dot1: &Dot1Probes, adder: &VectorAdder) {
        if dot1.out_op != Dot1Op::Idle {
            let axis = (dot1.out_op as usize + 2) % 4;
            self.shown.vector[axis % 3] = dot1.out;
            if axis == 2 {
                self.vectors.push(self.shown.vector);
            }
        }
        if let Some(axis) = (adder.op as usize).checked_sub(1) {
            self.shown.light[axis] = adder.out;
            if axis == 2 {
                self.lights.push(self.shown.light);
            }
        }
    }
}

/// Dot unit 2 with the registers in which it keeps a job's vectors between products.
#[derive(Clone, Default)]
pub struct Dot2Unit {
    pub shown: Dot2,
    vector: Vector,
    light: Vector,
    /// Whose operands are loaded.
    job: usize,
}

impl Dot2Unit {
    #[inline(always)]
    pub fn tick(
        &mut self,
        op: Dot2Op,
        number: usize,
        job: &Job,
        staging: &mut Staging,
        results: &mut [Results; JOBS],
    ) {
        let unit = &mut self.shown;
        unit.out_op = std::mem::replace(&mut unit.op, op);
        if unit.out_op != Dot2Op::Idle {
            unit.out = dot(unit.a, unit.b);
            results[self.job % JOBS].dots[unit.out_op as usize] = unit.out;
        }
        self.job = number;
        let (a, b) = match op {
            Dot2Op::Idle => return,
            Dot2Op::TDotL | Dot2Op::NDotL | Dot2Op::BDotL => {
                self.vector = staging.vectors.pop().unwrap_or_default();
                if op != Dot2Op::BDotL {
                    self.light = staging.lights.pop().unwrap_or_default();
                }
                (self.vector, self.light)
            }
            Dot2Op::LDotL => (self.light, self.light),
            Dot2Op::NDotN => (self.vector, self.vector),
            Dot2Op::DotDirection if job.task.attenuation == Attenuation::Specular => {
                (self.vector, job.light.direction)
            }
            Dot2Op::DotDirection => (self.light, job.light.direction),
        };
        unit.a = a;
        unit.b = b;
    }
}

impl InverseRoot {
    #[inline(always)]
    pub(super) fn tick(&mut self, op: RootOp, results: &mut Results) {
        self.op = op;
        self.input = match op {
            RootOp::Idle => return,
            RootOp::LDotL => results.dots[Dot2Op::LDotL as usize],
            RootOp::NDotN => results.dots[Dot2Op::NDotN as usize],
        };
        self.out = self.input.inverse_sqrt();
        results.roots[op as usize] = self.out;
    }
}

impl Multiplier {
    #[inline(always)]
    pub(super) fn tick(&mut self, op: MultiplyOp, job: &Job, results: &mut Results) {
        let product = |op: Dot2Op| results.dots[op as usize];
        let (over_l, over_n) = (results.roots[RootOp::LDotL as usize], results.roots[RootOp::NDotN as usize]);
        self.op = op;
        let (a, b) = match op {
            MultiplyOp::Idle => return,
            MultiplyOp::OffsetS => (product(Dot2Op::TDotL), over_l),
            MultiplyOp::OffsetT => (product(Dot2Op::BDotL), over_l),
            MultiplyOp::Incidence => (product(Dot2Op::NDotL), over_l),
            MultiplyOp::Cosine => (self.out, over_n),
            MultiplyOp::Angle if job.task.attenuation == Attenuation::Specular => {
                (product(Dot2Op::DotDirection), over_n)
            }
            MultiplyOp::Angle => (product(Dot2Op::DotDirection), over_l),
            MultiplyOp::Distance => (product(Dot2Op::LDotL), over_l),
        };
        self.a = a;
        self.b = b;
        self.out = a * b;
        results.products[op as usize] = self.out;
    }
}

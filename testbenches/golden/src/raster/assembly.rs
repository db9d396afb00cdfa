//! The joining of a draw's vertices into points, lines and triangles.

use gxsim_spec::enums::Primitive;
use gxsim_spec::transactions::TransformedVertex;

pub struct Assembler {
    primitive: Primitive,
    count: usize,
    first: TransformedVertex,
    /// Vertex n is at n modulo 4.
    recent: [TransformedVertex; 4],
}

impl Assembler {
    pub fn new(primitive: Primitive) -> Self {
        Self { primitive, count: 0, first: Default::default(), recent: Default::default() }
    }

    /// Takes a vertex, and gives the corners of the primitive that it completes, if any.
    pub fn push(&mut self, vertex: TransformedVertex, emit: impl FnOnce(&[&TransformedVertex])) {
        let n = self.count;
        self.count += 1;
        self.recent[n % 4] = vertex;
        if n == 0 {
            self.first = vertex;
        }
        let back = |steps: usize| &self.recent[(n - steps) % 4];
        match self.primitive {
            Primitive::Quads | Primitive::Quads2 if n % 4 == 2 => emit(&[back(2), back(1), back(0)]),
            Primitive::Quads | Primitive::Quads2 if n % 4 == 3 => emit(&[back(3), back(1), back(0)]),
            Primitive::Triangles if n % 3 == 2 => emit(&[back(2), back(1), back(0)]),
            Primitive::TriangleStrip if n >= 2 && n % 2 == 1 => emit(&[back(2), back(0), back(1)]),
            Primitive::TriangleStrip if n >= 2 => emit(&[back(2), back(1), back(0)]),
            Primitive::TriangleFan if n >= 2 => emit(&[&self.first, back(1), back(0)]),
            Primitive::Lines if n % 2 == 1 => emit(&[back(1), back(0)]),
            Primitive::LineStrip if n >= 1 => emit(&[back(1), back(0)]),
            Primitive::Points => emit(&[back(0)]),
            _ => {}
        }
    }
}

//! The walk over one triangle: row by row, and in each row only the quads that its edges may let in.

use arbitrary_int::traits::Integer;
use arbitrary_int::{u10, u24};
use gxsim_hdl::stages;
use gxsim_spec::bp::FieldMask;
use gxsim_spec::transactions::{Coverage, CoveredQuad};

use super::boundary::Boundary;
use super::depth::Depth;
use super::plane::{Plane, Step};
use super::samples::{SampleGrid, TWELFTHS};
use crate::lanes::{LEFT, LOWER, Lanes, RIGHT, Samples, UPPER, first_samples, four, signs};
use crate::su::{Bounds, Triangle};

stages! {
    /// What each stage makes of a quad.
    pub struct Stages {
        /// The column of the quad that is tested.
        0 => x: u10,
        /// Its row.
        0 => y: u10,
        /// Each edge's accumulator at the quad's corner. It is not negative inside the edge.
        0 => edge_value: [i64; 3],
        /// What each gains for a quad to the right.
        0 => edge_right: [i64; 3],
        /// What each gains for a quad down.
        0 => edge_down: [i64; 3],
        /// The depth plane at the quad's centre, with 12 fraction bits.
        0 => z: Plane,
        /// The samples that are inside all three edges.
        1 => inside: Coverage,
        /// Those that the scissor and the field mask leave.
        2 => mask: Coverage,
        /// Each pixel's depth; x if nothing is left.
        2 => depth: Option<[u24; 4]>,
    }
}

#[derive(Clone, Default)]
pub struct Walk {
    edges: [Boundary; 3],
    depth: Depth,
    multisample: bool,
    bounds: Bounds,
    fields: FieldMask,
    /// The quad at hand, in pixels.
    pub x: i32,
    pub y: i32,
    /// The row's last quad.
    last_x: i32,
    /// A bit for each pixel of a quad whose row may be drawn.
    rows: u32,
}

impl Walk {
    /// `grid` holds x and y of each pixel's three samples, from the quad's corner.
    #[inline(always)]
    pub fn start(
        &mut self,
        triangle: &Triangle,
        grid: &[[Lanes; 2]; 3],
        multisample: bool,
        fields: FieldMask,
    ) {
        let [a, b, c] = triangle.corners;
        let samples = if multisample { &grid[..] } else { &grid[..1] };
        let top = i32::from(triangle.bounds.top.value()) & !1;
        self.edges[0] = Boundary::new(a, b, samples, top);
        self.edges[1] = Boundary::new(b, c, samples, top);
        self.edges[2] = Boundary::new(c, a, samples, top);
        self.depth = Depth::new(&triangle.depth);
        self.multisample = multisample;
        self.bounds = triangle.bounds;
        self.fields = fields;
        self.x = 0;
        self.y = 0;
        self.enter_row(top);
    }

    /// The edges are on this row already.
    #[inline(always)]
    fn enter_row(&mut self, y: i32) {
        let mut first = i32::from(self.bounds.left.value()) / 2;
        let mut last = i32::from(self.bounds.right.value()) / 2;
        for edge in &self.edges {
            let [from, to] = edge.span();
            first = first.max(from);
            last = last.min(to);
        }
        for edge in &mut self.edges {
            edge.enter(first);
        }
        self.depth.step(Step { right: 2 * first - self.x, down: y - self.y });
        self.x = 2 * first;
        self.y = y;
        self.last_x = 2 * last;
        let upper = y >= i32::from(self.bounds.top.value()) && self.fields.even();
        let lower = y < i32::from(self.bounds.bottom.value()) && self.fields.odd();
        self.rows = u32::from(upper) * UPPER + u32::from(lower) * LOWER;
    }

    /// Whether a quad is at hand. None is in a row that the edges leave empty.
    #[inline(always)]
    pub fn has_quad(&self) -> bool {
        self.x <= self.last_x
    }

    /// Tests the quad at hand.
    #[inline(always)]
    pub fn test(&self) -> Stages {
        let [a, b, c] = &self.edges;
        let left = self.x >= i32::from(self.bounds.left.value());
        let right = self.x < i32::from(self.bounds.right.value());
        let inside = self.coverage();
        let mask = inside.keep(self.rows & (u32::from(left) * LEFT + u32::from(right) * RIGHT));
        Stages {
            x: u10::masked_new(self.x),
            y: u10::masked_new(self.y),
            edge_value: [a.value, b.value, c.value],
            edge_right: [a.right, b.right, c.right],
            edge_down: [a.down, b.down, c.down],
            z: self.depth.plane,
            inside,
            mask,
            depth: if mask.is_empty() { None } else { Some(self.depth.pixels()) },
        }
    }

    /// A tested quad, if it has any coverage.
    #[inline(always)]
    pub fn covered(&self, &Stages { x, y, mask, depth, .. }: &Stages) -> Option<CoveredQuad> {
        Some(CoveredQuad { x, y, mask, depth: depth?, slope: self.depth.slope })
    }

    /// A bit for each pixel that has this sample inside all three edges.
    #[inline(always)]
    fn inside(&self, sample: usize) -> u32 {
        let [a, b, c] = &self.edges;
        !signs(a.at(sample) | b.at(sample) | c.at(sample)) & (UPPER | LOWER)
    }

    #[inline(always)]
    fn coverage(&self) -> Coverage {
        if !self.multisample {
            return Coverage::from_pixels(self.inside(0));
        }
        let first = first_samples(self.inside(0));
        let second = first_samples(self.inside(1));
        let third = first_samples(self.inside(2));
        Coverage::from_samples(first | second << 1 | third << 2)
    }

    /// Moves to the next quad, and says whether there is one.
    #[inline(always)]
    pub fn advance(&mut self) -> bool {
        if self.x < self.last_x {
            self.x += 2;
            self.edges.iter_mut().for_each(Boundary::next_quad);
            self.depth.step(Step { right: 2, down: 0 });
        } else if self.y + 2 <= i32::from(self.bounds.bottom.value()) {
            self.edges.iter_mut().for_each(Boundary::next_row);
            self.enter_row(self.y + 2);
        } else {
            return false;
        }
        true
    }
}

/// x and y of each pixel's three samples, in twelfths from the quad's corner.
pub fn sample_offsets(grid: &SampleGrid) -> [[Lanes; 2]; 3] {
    let offset = |pixel: usize, sample, axis: usize| {
        grid.position(pixel, sample)[axis] + TWELFTHS * (pixel >> axis & 1) as i32
    };
    [0, 1, 2].map(|sample| [0, 1].map(|axis| Lanes::from_array(four!(|pixel| offset(pixel, sample, axis)))))
}

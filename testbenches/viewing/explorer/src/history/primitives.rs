//! Keeps each triangle's origin from the clipper to the edge rasteriser.

use std::collections::VecDeque;

use gxsim_hdl::Cycle;
use gxsim_pipeline::Gx;
use gxsim_pipeline::token::{Packet, Token};
use gxsim_spec::enums::Primitive as Kind;
use gxsim_spec::opcode::Opcode;
use gxsim_spec::transactions::CommandKind;

use super::fragment::Primitive;
use crate::words::spelled;

/// The screen coordinate of the frame buffer's first column and row, with the usual scissor offset.
const ORIGIN: f32 = 342.0;

/// Where a corner or a triangle came from.
#[derive(Clone, Copy, Default)]
pub struct Origin {
    opcode: u8,
    /// The vertices of its draw that the clipper had taken.
    vertices: u32,
    corners: [[f32; 4]; 3],
    count: usize,
    /// When the clipper sent its last corner, and when setup sent it.
    pub clipped: Cycle,
    pub set_up: Cycle,
}

impl Origin {
    pub fn describe(&self) -> Primitive {
        let Some(Opcode::Draw(kind, _)) = Opcode::decode(self.opcode) else { return Primitive::default() };
        let last = self.vertices.saturating_sub(1);
        let before = |by: u32| last.saturating_sub(by);
        let vertices = match kind {
            Kind::Points => vec![last],
            Kind::Lines | Kind::LineStrip => vec![before(1), last],
            Kind::TriangleFan => vec![0, before(1), last],
            Kind::TriangleStrip if last % 2 == 1 => vec![before(2), last, before(1)],
            Kind::Triangles | Kind::TriangleStrip => vec![before(2), before(1), last],
            _ => vec![last / 4 * 4, before(1), last],
        };
        Primitive { kind: spelled(kind), vertices, corners: self.corners[..self.count].to_vec() }
    }
}

#[derive(Default)]
pub struct Primitives {
    clipper: Origin,
    /// For each corner on its way to setup.
    corners: VecDeque<Origin>,
    setup: Origin,
    next_corner: usize,
    /// For each triangle that the edge rasteriser has not finished. The first is the one that it is walking.
    pub triangles: VecDeque<Origin>,
}

impl Primitives {
    #[inline(always)]
    pub fn follow(&mut self, gx: &Gx, now: Cycle) {
        match gx.nets.lit.taken(now) {
            Some(Packet::Data(_)) => self.clipper.vertices += 1,
            Some(Packet::Command(command)) if command.kind == CommandKind::Draw => {
                self.clipper = Origin { opcode: command.address as u8, ..Origin::default() };
            }
            _ => {}
        }
        if let Some(Token::Data(_)) = gx.nets.screen.sent(now) {
            self.corners.push_back(Origin { clipped: now, ..self.clipper });
        }
        if let Some(Token::Data(corner)) = gx.nets.screen.taken(now) {
            let (mut corners, [x, y, z], count) =
                (self.setup.corners, corner.position, corner.shape as usize);
            corners[self.next_corner] = [x - ORIGIN, y - ORIGIN, z, 1.0 / corner.inverse_w];
            self.next_corner = (self.next_corner + 1) % count;
            self.setup = Origin { corners, count, ..self.corners.pop_front().unwrap_or_default() };
        }
        if let Some(Token::Data(_)) = gx.nets.triangles.sent(now) {
            self.triangles.push_back(Origin { set_up: now, ..self.setup });
        }
    }
}

//! What earlier vertices leave behind for one that lacks a normal or a colour.

use gxsim_spec::transactions::Rgba;

const RING: usize = 16;
const WHITE: Rgba = Rgba::new([255; 4]);

/// The last sixteen values of one colour.
#[derive(Clone, Copy)]
struct Ring {
    entries: [Rgba; RING],
    oldest: usize,
}

impl Default for Ring {
    fn default() -> Self {
        Self { entries: [WHITE; RING], oldest: 0 }
    }
}

#[derive(Default)]
pub struct Kept {
    /// The normal and the two binormals.
    normals: [[f32; 3]; 3],
    colours: [Ring; 2],
}

impl Kept {
    /// Vector n of a vertex: the one that it sent, which is then kept, or else the kept one.
    pub fn normal(&mut self, n: usize, sent: Option<[f32; 3]>) -> [f32; 3] {
        self.normals[n] = sent.unwrap_or(self.normals[n]);
        self.normals[n]
    }

    /// Colour n of a vertex: the one that it sent, which replaces the ring's oldest, or else that oldest.
    pub fn colour(&mut self, n: usize, sent: Option<Rgba>) -> Rgba {
        let ring = &mut self.colours[n];
        let Some(colour) = sent else { return ring.entries[ring.oldest] };
        ring.entries[ring.oldest] = colour;
        ring.oldest = (ring.oldest + 1) % RING;
        colour
    }
}

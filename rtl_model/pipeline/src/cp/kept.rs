//! What a vertex leaves behind for later ones that lack it: its normals, and its colours in a ring.

use gxsim_hdl::Ram;
use gxsim_spec::transactions::{FetchedVertex, Rgba};

const RING: usize = 16;

/// One colour of the last sixteen vertices that had it.
#[derive(Clone)]
struct Ring {
    colours: Ram<Rgba, RING>,
    oldest: usize,
}

impl Default for Ring {
    fn default() -> Self {
        let mut colours = Ram::default();
        (0..RING).for_each(|place| colours.write(place, Rgba(u32::MAX)));
        Self { colours, oldest: 0 }
    }
}

/// How many normals and colours a draw's vertices have.
#[derive(Clone, Copy, Default)]
pub struct Given {
    pub normals: usize,
    pub colours: usize,
}

#[derive(Clone, Default)]
pub struct Kept {
    normals: [[f32; 3]; 3],
    rings: [Ring; 2],
}

impl Kept {
    /// Keeps what the vertex was given, and fills in the rest.
    #[inline(always)]
    pub fn complete(&mut self, vertex: &mut FetchedVertex, given: Given) {
        for (n, (own, kept)) in vertex.normals.iter_mut().zip(&mut self.normals).enumerate() {
            if n < given.normals {
                *kept = *own;
            } else {
                *own = *kept;
            }
        }
        for (n, (own, ring)) in vertex.colours.iter_mut().zip(&mut self.rings).enumerate() {
            if n < given.colours {
                ring.colours.write(ring.oldest, *own);
                ring.oldest = (ring.oldest + 1) % RING;
            } else {
                *own = ring.colours.read(ring.oldest);
            }
        }
    }
}

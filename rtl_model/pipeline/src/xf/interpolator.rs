//! The clip datapath, which makes the vertex where an edge crosses a plane: a divide, and then one
//! vector of four floats a clock.

use gxsim_hdl::arithmetic::{Floats, Long, Longs};
use gxsim_hdl::{enumeration, payload};
use gxsim_spec::transactions::{Rgba, TransformedVertex};

use crate::lanes::{Lanes, four};

enumeration! {
    /// The part of a vertex that is interpolated.
    pub enum Part: 4 {
        #[default] Position = 0, Colour0 = 1, Colour1 = 2,
        Tex0 = 3, Tex1 = 4, Tex2 = 5, Tex3 = 6, Tex4 = 7, Tex5 = 8, Tex6 = 9, Tex7 = 10,
    }
}

const PARTS: [Part; 11] = {
    use Part::*;
    [Position, Colour0, Colour1, Tex0, Tex1, Tex2, Tex3, Tex4, Tex5, Tex6, Tex7]
};

payload! {
    /// One clock of interpolation.
    pub struct Lerp {
        /// What is interpolated.
        part: Part,
        /// Its value at the edge's inside end.
        inside: [Long; 4],
        /// Its value at the outside end.
        outside: [Long; 4],
        /// Its value at the crossing.
        out: [Long; 4],
    }
}

/// An end of an edge, and how far inside the plane it is.
#[derive(Clone, Copy, Default)]
pub struct End {
    pub vertex: TransformedVertex,
    pub distance: Long,
}

/// It works from the inside end, so that two triangles agree on an edge that they share.
#[derive(Clone, Copy, Default)]
pub struct Interpolator {
    inside: End,
    outside: End,
    /// How far along the edge the crossing is, once the divider has given it.
    pub fraction: Option<Long>,
    /// The parts that are done.
    done: usize,
    crossing: TransformedVertex,
    pub last: Option<Lerp>,
}

impl Interpolator {
    pub fn new(inside: End, outside: End) -> Self {
        Self { inside, outside, ..Self::default() }
    }

    /// One clock. The last gives the vertex.
    pub fn step(&mut self) -> Option<TransformedVertex> {
        let Some(fraction) = self.fraction else {
            let whole = self.inside.distance - self.outside.distance;
            self.fraction = Some(self.inside.distance * whole.reciprocal());
            return None;
        };
        let part = PARTS[self.done];
        let inside = read(&self.inside.vertex, part);
        let outside = read(&self.outside.vertex, part);
        let out = inside + (outside - inside) * fraction;
        write(&mut self.crossing, part, out);
        self.last = Some(Lerp { part, inside: inside.0, outside: outside.0, out: out.0 });
        self.done += 1;
        (self.done == PARTS.len()).then_some(self.crossing)
    }
}

fn read(vertex: &TransformedVertex, part: Part) -> Longs {
    match part {
        Part::Position => Longs::new(vertex.clip),
        Part::Colour0 | Part::Colour1 => {
            let channels = vertex.attributes.colours[part as usize - Part::Colour0 as usize].channels();
            Longs::from_integers(Lanes::from_array(four!(|n| channels[n].into())))
        }
        _ => {
            let [s, t, q] = vertex.attributes.coordinates[part as usize - Part::Tex0 as usize];
            Longs::new([s, t, q, 0.0])
        }
    }
}

fn write(vertex: &mut TransformedVertex, part: Part, value: Longs) {
    match part {
        Part::Position => vertex.clip = value.singles(),
        Part::Colour0 | Part::Colour1 => {
            let Floats(halves) = value + Longs::splat(Long::HALF);
            let channels = halves.map(|channel| channel.fix(0, 24).clamp(0, 255) as u8);
            vertex.attributes.colours[part as usize - Part::Colour0 as usize] = Rgba::new(channels);
        }
        _ => {
            let [s, t, q, _] = value.singles();
            vertex.attributes.coordinates[part as usize - Part::Tex0 as usize] = [s, t, q];
        }
    }
}

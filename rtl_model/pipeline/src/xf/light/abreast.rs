//! Four of a vertex's lights side by side, for clocks that nobody watches.
//!
//! No write can come between the jobs of one vertex, and no job can stall. So a light's weight is settled once its
//! vertex is admitted. Here it is worked out with the operations of the units, in the same order. The units are the
//! reference, and a test holds this to them.

use gxsim_hdl::arithmetic::{Floats, Short};
use gxsim_spec::enums::{Attenuation, Diffuse};
use gxsim_spec::xf::light::{ANGLE, DIRECTION, DISTANCE, POSITION};

use super::colour::fix_weights;
use super::state::{Group, Job, State, Task};
use crate::lanes::Lanes;
use crate::xf::transform::EyeVertex;
use crate::xf::vector::{in_every_lane, rotate, vector};

const ZERO: Group = Floats([Short::ZERO; 4]);
const ONE: Group = Floats([Short::ONE; 4]);

/// The weights of the vertex at hand, as far as they have been needed.
#[derive(Clone, Default)]
pub struct Abreast {
    /// The functions that each group's were made with.
    functions: [Option<(Attenuation, Diffuse)>; 2],
    /// In fixed point.
    weights: [Lanes; 2],
}

impl Abreast {
    #[inline(always)]
    pub fn next_vertex(&mut self) {
        self.functions = [None; 2];
    }

    /// What a light's colour is multiplied by.
    #[inline(always)]
    pub fn weight(&mut self, state: &State, vertex: &EyeVertex, task: &Task) -> i32 {
        let (group, lane) = (usize::from(task.light) / 4 % 2, usize::from(task.light) % 4);
        let functions = Some((task.attenuation, task.diffuse));
        if self.functions[group] != functions {
            self.functions[group] = functions;
            self.weights[group] = fix_weights(weigh(state, vertex, task, group));
        }
        self.weights[group].as_array()[lane]
    }
}

/// A job that went abreast, and that the units have yet to show.
#[derive(Clone)]
#[repr(u8)]
pub enum Unshown {
    /// Its vertex, that vertex's slot, and its task. No write has come since.
    Issued(EyeVertex, usize, Task),
    Copied(Job),
}

impl Unshown {
    pub fn job(&self, state: &State) -> Job {
        match self {
            Self::Issued(vertex, slot, task) => Job::new(state, vertex, *slot, *task),
            Self::Copied(job) => *job,
        }
    }

    /// Before a write can change them.
    pub fn copy_operands(&mut self, state: &State) {
        *self = Self::Copied(self.job(state));
    }
}

#[inline(always)]
fn weigh(state: &State, vertex: &EyeVertex, task: &Task, group: usize) -> Group {
    let lights = &state.lights;
    let n = in_every_lane(rotate(state.normal_matrix(vertex.normal_row.value()), vector(vertex.normals[0])));
    let (eye, position) = (in_every_lane(vector(vertex.eye)), lights.vectors(group, POSITION));
    let l = [eye[0] - position[0], eye[1] - position[1], eye[2] - position[2]];
    let l_dot_l = Group::dots(l, l);
    let over_l = l_dot_l.inverse_sqrt();
    let over_n = Group::dots(n, n).inverse_sqrt();
    let cosine = -(Group::dots(n, l) * over_l * over_n);

    let diffuse = match task.diffuse {
        Diffuse::One => ONE,
        Diffuse::Signed => cosine,
        Diffuse::Clamped => cosine.positive_part(),
    };
    let (x, distance) = match task.attenuation {
        Attenuation::None | Attenuation::Directional => return diffuse,
        Attenuation::Spot => {
            let angle = Group::dots(l, lights.vectors(group, DIRECTION)) * over_l;
            ((-angle).positive_part(), [l_dot_l * over_l, l_dot_l])
        }
        Attenuation::Specular => {
            let angle = Group::dots(n, lights.vectors(group, DIRECTION)) * over_n;
            let x = Group::mux(cosine.is_at_least(ZERO), angle.positive_part(), ZERO);
            (x, [x, x * x])
        }
    };
    let numerator = polynomial(lights.vectors(group, ANGLE), [x, x * x]).positive_part();
    let denominator = polynomial(lights.vectors(group, DISTANCE), distance);
    let quotient = numerator * denominator.reciprocal();
    Group::mux(denominator.is_zero() & numerator.is_positive(), ONE, quotient) * diffuse
}

#[inline(always)]
fn polynomial(weights: [Group; 3], [linear, square]: [Group; 2]) -> Group {
    Group::dots([weights[0], weights[2], weights[1]], [ONE, square, linear])
}

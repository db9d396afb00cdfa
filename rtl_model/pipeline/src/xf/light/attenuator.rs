//! The attenuator, which weighs a light, and the registers in which its operands gather.

use gxsim_hdl::arithmetic::Short;
use gxsim_spec::enums::{Attenuation, Diffuse};

use super::schedule::{Dot2Op, MultiplyOp};
use super::state::{Job, Light};

/// The registers in which a job's results wait for the units that need them.
#[derive(Clone, Copy, Default)]
#[repr(align(128))]
pub struct Results {
    pub dots: [Short; 8],
    pub roots: [Short; 4],
    pub products: [Short; 8],
    /// What the light's colour is multiplied by.
    pub weight: Short,
}

impl Results {
    #[inline(always)]
    pub fn product(&self, op: MultiplyOp) -> Short {
        self.products[op as usize]
    }

    /// The attenuator. L points from the light to the vertex, so the cosines change sign.
    #[inline(always)]
    pub fn weigh(&mut self, job: &Job) {
        let cosine = -self.product(MultiplyOp::Cosine);
        let angle = self.product(MultiplyOp::Angle);
        let attenuation = match job.task.attenuation {
            Attenuation::None | Attenuation::Directional => Short::ONE,
            Attenuation::Spot => {
                let distance = [self.product(MultiplyOp::Distance), self.dots[Dot2Op::LDotL as usize]];
                ratio(&job.light, (-angle).positive_part(), distance)
            }
            Attenuation::Specular => {
                let x = if cosine >= Short::ZERO { angle.positive_part() } else { Short::ZERO };
                ratio(&job.light, x, [x, x * x])
            }
        };
        let diffuse = match job.task.diffuse {
            Diffuse::One => Short::ONE,
            Diffuse::Signed => cosine,
            Diffuse::Clamped => cosine.positive_part(),
        };
        self.weight = attenuation * diffuse;
    }
}

/// The angle's polynomial over the distance's (US 6,639,595, figure 16).
#[inline(always)]
fn ratio(light: &Light, x: Short, distance: [Short; 2]) -> Short {
    let top = polynomial(light.angle, [x, x * x]).positive_part();
    let bottom = polynomial(light.distance, distance);
    match bottom {
        Short::ZERO if top > Short::ZERO => Short::ONE,
        _ => top * bottom.reciprocal(),
    }
}

#[inline(always)]
fn polynomial(weights: [Short; 3], [linear, square]: [Short; 2]) -> Short {
    weights[0] + weights[2] * square + weights[1] * linear
}

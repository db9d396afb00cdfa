//! The attenuator, which weighs a light, and the registers in which its operands gather.

use gxsim_hdl::arithmetic::Short;
use gxsim_hdl::payload;
use gxsim_spec::enums::{Attenuation, Diffuse};

use super::schedule::{Dot2Op, MultiplyOp};
use super::state::{Job, Light};

payload! {
    /// A light's two polynomials (US 6,639,595, figure 16).
    pub struct Ratio {
        /// The cosine that the angle's polynomial is of.
        x: Short,
        /// The angle's polynomial, and no less than zero.
        numerator: Short,
        /// The distance's polynomial.
        denominator: Short,
    }

    /// What the attenuator makes of a light.
    pub struct Weighing {
        /// Its polynomials; x if it has no attenuation.
        ratio as "": Option<Ratio>,
        /// The first over the second, or 1.
        attenuation: Short,
        /// The cosine between the normal and the light, as the diffuse function leaves it.
        diffuse: Short,
        /// Their product.
        weight: Short,
    }
}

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
    pub fn weigh(&mut self, job: &Job) -> Weighing {
        let cosine = -self.product(MultiplyOp::Cosine);
        let angle = self.product(MultiplyOp::Angle);
        let ratio = match job.task.attenuation {
            Attenuation::None | Attenuation::Directional => None,
            Attenuation::Spot => {
                let distance = [self.product(MultiplyOp::Distance), self.dots[Dot2Op::LDotL as usize]];
                Some(Ratio::new(&job.light, (-angle).positive_part(), distance))
            }
            Attenuation::Specular => {
                let x = if cosine >= Short::ZERO { angle.positive_part() } else { Short::ZERO };
                Some(Ratio::new(&job.light, x, [x, x * x]))
            }
        };
        let attenuation = match ratio {
            Some(ratio) => ratio.quotient(),
            None => Short::ONE,
        };
        let diffuse = match job.task.diffuse {
            Diffuse::One => Short::ONE,
            Diffuse::Signed => cosine,
            Diffuse::Clamped => cosine.positive_part(),
        };
        self.weight = attenuation * diffuse;
        Weighing { ratio, attenuation, diffuse, weight: self.weight }
    }
}

impl Ratio {
    #[inline(always)]
    fn new(light: &Light, x: Short, distance: [Short; 2]) -> Self {
        let numerator = polynomial(light.angle, [x, x * x]).positive_part();
        Self { x, numerator, denominator: polynomial(light.distance, distance) }
    }

    #[inline(always)]
    fn quotient(self) -> Short {
        match self.denominator {
            Short::ZERO if self.numerator > Short::ZERO => Short::ONE,
            _ => self.numerator * self.denominator.reciprocal(),
        }
    }
}

#[inline(always)]
fn polynomial(weights: [Short; 3], [linear, square]: [Short; 2]) -> Short {
    weights[0] + weights[2] * square + weights[1] * linear
}

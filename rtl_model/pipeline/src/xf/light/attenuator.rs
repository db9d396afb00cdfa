//! The attenuator, which weighs a light, and the registers in which its operands gather.

use gxsim_spec::enums::{Attenuation, Diffuse};

use super::schedule::{Dot2Op, MultiplyOp};
use super::state::{Job, Light};

/// The registers in which a job's results wait for the units that need them.
#[derive(Clone, Copy, Default)]
#[repr(align(128))]
pub struct Results {
    pub dots: [f32; 8],
    pub roots: [f32; 4],
    pub products: [f32; 8],
    /// What the light's colour is multiplied by.
    pub weight: f32,
}

impl Results {
    #[inline(always)]
    pub fn product(&self, op: MultiplyOp) -> f32 {
        self.products[op as usize]
    }

    /// The attenuator. L points from the light to the vertex, so the cosines change sign.
    #[inline(always)]
    pub fn weigh(&mut self, job: &Job) {
        let (cosine, angle) = (-self.product(MultiplyOp::Cosine), self.product(MultiplyOp::Angle));
        let attenuation = match job.task.attenuation {
            Attenuation::None | Attenuation::Directional => 1.0,
            Attenuation::Spot => {
                let distance = [self.product(MultiplyOp::Distance), self.dots[Dot2Op::LDotL as usize]];
                ratio(&job.light, positive(-angle), distance)
            }
            Attenuation::Specular => {
                let x = if cosine >= 0.0 { positive(angle) } else { 0.0 };
                ratio(&job.light, x, [x, x * x])
            }
        };
        self.weight = attenuation
            * match job.task.diffuse {
                Diffuse::One => 1.0,
                Diffuse::Signed => cosine,
                Diffuse::Clamped => positive(cosine),
            };
    }
}

#[inline(always)]
fn positive(x: f32) -> f32 {
    if x > 0.0 { x } else { 0.0 }
}

#[inline(always)]
fn ratio(light: &Light, x: f32, [linear, square]: [f32; 2]) -> f32 {
    let (a, k) = (light.angle, light.distance);
    let top = positive(a[0] + a[1] * x + a[2] * (x * x));
    let bottom = k[0] + k[1] * linear + k[2] * square;
    if bottom == 0.0 { f32::from(top > 0.0) } else { top / bottom }
}

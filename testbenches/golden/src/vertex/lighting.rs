//! The two colour channels.

use std::ops::Range;

use gxsim_spec::enums::{Attenuation, Diffuse};
use gxsim_spec::transactions::Rgba;
use gxsim_spec::xf::ChannelControl;

use super::state::{Light, XfState};
use super::vector::{Vector, dot, rsqrt};
use crate::colour::{ALPHA, Colour, RED};

const LIGHTS: u32 = 8;
/// The most that one light adds to a channel, or takes from it.
const GREATEST_SHARE: f32 = 32767.0;

/// `max(0, x)`, which is 0 for NaN.
fn positive(x: f32) -> f32 {
    if x > 0.0 { x } else { 0.0 }
}

fn quadratic(weights: Vector, x: f32, square: f32) -> f32 {
    weights[0] + weights[1] * x + weights[2] * square
}

impl Light {
    /// The part of the light's colour that a vertex receives.
    fn strength(&self, control: ChannelControl, eye: Vector, normal: Vector) -> f32 {
        let (ray, r) = self.ray_to(eye);
        let n = rsqrt(dot(normal, normal));
        let cosine = -(dot(normal, ray) * r * n);
        let diffuse = match control.diffuse() {
            Diffuse::One => 1.0,
            Diffuse::Signed => cosine,
            Diffuse::Clamped => positive(cosine),
        };
        let attenuation = match control.attenuation() {
            Attenuation::None | Attenuation::Directional => 1.0,
            Attenuation::Spot => {
                let square = dot(ray, ray);
                let x = positive(-(dot(ray, self.direction) * r));
                self.attenuation(x, quadratic(self.distance, square * r, square))
            }
            Attenuation::Specular => {
                let x = if cosine >= 0.0 { positive(dot(normal, self.direction) * n) } else { 0.0 };
                self.attenuation(x, quadratic(self.distance, x, x * x))
            }
        };
        attenuation * diffuse
    }

    fn attenuation(&self, x: f32, bottom: f32) -> f32 {
        let top = positive(quadratic(self.angle, x, x * x));
        if bottom == 0.0 { f32::from(top > 0.0) } else { top / bottom }
    }
}

/// The lit colours, which are zero from the count of channels on.
pub fn colours(state: &XfState, given: [Rgba; 2], eye: Vector, normal: Vector) -> [Rgba; 2] {
    let registers = &state.registers;
    let mut lit = [[0; 4]; 2];
    for (c, colour) in lit.iter_mut().enumerate().take(registers.channel_count.count() as usize) {
        let mut light_part = |control: ChannelControl, channels: Range<usize>| {
            let pick = |own: bool, register| if own { given[c] } else { Rgba(register) }.channels();
            let material = pick(control.vertex_material(), registers.material[c].rgba());
            let ambient = pick(control.vertex_ambient(), registers.ambient[c].rgba());
            // Full light leaves the material as it is.
            let light = if control.lit() { received(state, control, ambient, eye, normal) } else { [255; 4] };
            for n in channels {
                colour[n] = ((i32::from(material[n]) * (light[n] + (light[n] >> 7))) >> 8) as u8;
            }
        };
        light_part(registers.channel_control[c], RED..ALPHA);
        light_part(registers.channel_control[2 + c], ALPHA..ALPHA + 1);
    }
    lit.map(Rgba::new)
}

/// The ambient colour plus each light's share.
fn received(
    state: &XfState,
    control: ChannelControl,
    ambient: Colour,
    eye: Vector,
    normal: Vector,
) -> [i32; 4] {
    let mut sum = ambient.map(i32::from);
    for light in (0..LIGHTS).filter(|n| control.lights() >> n & 1 == 1).map(|n| state.light(n)) {
        let strength = light.strength(control, eye, normal);
        for (sum, channel) in sum.iter_mut().zip(light.colour) {
            *sum += (f32::from(channel) * strength).clamp(-GREATEST_SHARE, GREATEST_SHARE).round_ties_even()
                as i32;
        }
    }
    sum.map(|sum| sum.clamp(0, 255))
}

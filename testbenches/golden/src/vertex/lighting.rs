//! The two colour channels.

use std::ops::Range;

use gxsim_spec::enums::{Attenuation, Diffuse};
use gxsim_spec::transactions::Rgba;
use gxsim_spec::xf::ChannelControl;

use super::state::{Light, XfState};
use crate::colour::{ALPHA, Colour, RED};
use crate::float::{Long, Short, Vector, dot};

const LIGHTS: u32 = 8;
/// A light's strength is s11.12.
const STRENGTH_FRACTION: i32 = 12;
const STRENGTH_BITS: u32 = 24;

fn quadratic(weights: Vector<Short>, x: Short, square: Short) -> Short {
    weights[0] + weights[2] * square + weights[1] * x
}

impl Light {
    /// The part of the light's colour that a vertex receives.
    fn strength(&self, control: ChannelControl, eye: Vector<Long>, normal: Vector<Short>) -> Short {
        let (ray, r) = self.ray_to(eye);
        let n = dot(normal, normal).rsqrt();
        let cosine = -(dot(normal, ray) * r * n);
        let diffuse = match control.diffuse() {
            Diffuse::One => Short::ONE,
            Diffuse::Signed => cosine,
            Diffuse::Clamped => cosine.positive(),
        };
        let attenuation = match control.attenuation() {
            Attenuation::None | Attenuation::Directional => Short::ONE,
            Attenuation::Spot => {
                let square = dot(ray, ray);
                let x = (-(dot(ray, self.direction) * r)).positive();
                self.attenuation(x, quadratic(self.distance, square * r, square))
            }
            Attenuation::Specular => {
                let facing = cosine >= Short::ZERO;
                let x = if facing { (dot(normal, self.direction) * n).positive() } else { Short::ZERO };
                self.attenuation(x, quadratic(self.distance, x, x * x))
            }
        };
        attenuation * diffuse
    }

    fn attenuation(&self, x: Short, bottom: Short) -> Short {
        let top = quadratic(self.angle, x, x * x).positive();
        if bottom.is_zero() && !top.is_zero() { Short::ONE } else { top * bottom.recip() }
    }
}

/// Both lit colours, whatever the count of channels is.
pub fn colours(state: &XfState, given: [Rgba; 2], eye: Vector<Long>, normal: Vector<Short>) -> [Rgba; 2] {
    let registers = &state.registers;
    let mut lit = [[0; 4]; 2];
    for (c, colour) in lit.iter_mut().enumerate() {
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
    eye: Vector<Long>,
    normal: Vector<Short>,
) -> [i32; 4] {
    let mut sum = ambient.map(i32::from);
    for light in (0..LIGHTS).filter(|n| control.lights() >> n & 1 == 1).map(|n| state.light(n)) {
        let strength = light.strength(control, eye, normal).fix(STRENGTH_FRACTION, STRENGTH_BITS);
        for (sum, channel) in sum.iter_mut().zip(light.colour) {
            let half = 1 << (STRENGTH_FRACTION - 1);
            *sum += ((i64::from(channel) * strength + half) >> STRENGTH_FRACTION) as i32;
        }
    }
    sum.map(|sum| sum.clamp(0, 255))
}

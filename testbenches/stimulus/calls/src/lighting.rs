//! Lights and colour channels.

use gxsim_spec::enums::{Attenuation, Diffuse};
use gxsim_spec::xf;

use crate::checks::index;
use crate::matrix::unit;
use crate::{Builder, Rgba};

/// A light, in eye space.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "GXLightObj")]
pub struct Light {
    colour: Rgba,
    angle: [f32; 3],
    distance: [f32; 3],
    position: [f32; 3],
    /// Toward the light, or a specular light's half angle.
    axis: [f32; 3],
}

/// Far enough that every vertex sees a light in one direction.
const FAR_AWAY: f32 = 1_048_576.0;

impl Light {
    /// A light that shines equally every way, and does not fade.
    #[doc(alias = "GXInitLightPos", alias = "GXInitLightColor")]
    pub fn point(position: [f32; 3], colour: Rgba) -> Self {
        Self { colour, angle: [1.0, 0.0, 0.0], distance: [1.0, 0.0, 0.0], position, axis: [0.0, 0.0, 1.0] }
    }

    /// A distant light that shines along `direction`.
    pub fn directional(direction: [f32; 3], colour: Rgba) -> Self {
        Self::point(unit(direction).map(|component| -component * FAR_AWAY), colour)
    }

    /// A distant light for a channel with specular attenuation. More shininess makes a smaller highlight.
    #[doc(alias = "GXInitSpecularDir", alias = "GXInitLightShininess")]
    pub fn specular(direction: [f32; 3], shininess: f32, colour: Rgba) -> Self {
        let [x, y, z] = unit(direction);
        Self {
            angle: [0.0, 0.0, 1.0],
            distance: [shininess / 2.0, 0.0, 1.0 - shininess / 2.0],
            axis: unit([-x, -y, 1.0 - z]),
            ..Self::directional(direction, colour)
        }
    }

    /// Aims it, for a channel with spot attenuation. It fades to nothing this many degrees off its aim.
    #[must_use]
    #[doc(alias = "GXInitLightSpot", alias = "GXInitLightDir")]
    pub fn with_spot(self, direction: [f32; 3], degrees: f32) -> Self {
        let edge = libm::cosf(degrees.to_radians());
        let angle = [-edge / (1.0 - edge), 1.0 / (1.0 - edge), 0.0];
        Self { angle, axis: unit(direction).map(|component| -component), ..self }
    }
}

setters!(Light {
    /// Multiplies it by `a0 + a1 c + a2 c²`, where c is the cosine of the angle off its aim.
    #[doc(alias = "GXInitLightAttnA", alias = "GXInitLightAttn")]
    with_angle_attenuation(angle: [f32; 3]),
    /// Divides it by `k0 + k1 d + k2 d²` at a distance d.
    #[doc(alias = "GXInitLightAttnK", alias = "GXInitLightDistAttn")]
    with_distance_attenuation(distance: [f32; 3]),
});

/// How a channel's colour or alpha is computed: the material times the ambient colour and the lights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lighting {
    lights: Option<u8>,
    vertex_material: bool,
    vertex_ambient: bool,
    diffuse: Diffuse,
    attenuation: Attenuation,
}

impl Lighting {
    /// The vertex's colour, unlit.
    pub const VERTEX: Self = Self { vertex_material: true, ..Self::MATERIAL };
    /// The channel's material colour, unlit.
    pub const MATERIAL: Self = Self {
        lights: None,
        vertex_material: false,
        vertex_ambient: false,
        diffuse: Diffuse::One,
        attenuation: Attenuation::Directional,
    };

    /// The channel's material, with clamped diffuse light from each light whose bit is set.
    pub const fn lit(lights: u8) -> Self {
        Self { lights: Some(lights), diffuse: Diffuse::Clamped, ..Self::MATERIAL }
    }

    fn register(self) -> xf::ChannelControl {
        xf::ChannelControl(0)
            .with_lit(self.lights.is_some())
            .with_lights(self.lights.unwrap_or(0).into())
            .with_vertex_material(self.vertex_material)
            .with_vertex_ambient(self.vertex_ambient)
            .with_diffuse(self.diffuse)
            .with_attenuation(self.attenuation)
    }
}

setters!(Lighting {
    /// Whether the material is the vertex's colour, not the channel's.
    with_vertex_material(vertex_material: bool),
    /// Whether the ambient colour is the vertex's, not the channel's.
    with_vertex_ambient(vertex_ambient: bool),
    /// How the angle to a light scales it.
    with_diffuse(diffuse: Diffuse),
    /// How lights fall off.
    with_attenuation(attenuation: Attenuation),
});

/// The words that each light takes in XF's memory.
const LIGHT_WORDS: u32 = 16;

impl Builder {
    /// Loads one of the eight lights.
    #[doc(alias = "GXLoadLightObjImm")]
    pub fn load_light(&mut self, number: usize, light: Light) -> &mut Self {
        self.call("load_light", |gx| {
            let start = xf::LIGHTS.start + LIGHT_WORDS * index("the light", number, 8)?;
            let floats = [light.angle, light.distance, light.position, light.axis];
            let mut words = vec![u32::from_be_bytes(light.colour)];
            words.extend(floats.as_flattened().iter().map(|float| float.to_bits()));
            gx.stream.xf_words(start + xf::light::COLOUR as u32, &words);
            Ok(())
        })
    }

    /// Sets how many colour channels are computed: 0 to 2.
    #[doc(alias = "GXSetNumChans")]
    pub fn set_channel_count(&mut self, count: usize) -> &mut Self {
        self.call("set_channel_count", |gx| {
            let count = index("the count", count, 3)?;
            gx.write(xf::ChannelCount(0).with_count(count));
            gx.write(gx.shadow.bp.gen_mode.with_colours(count));
            Ok(())
        })
    }

    /// Sets how channel 0 or 1 gets its colour and its alpha.
    #[doc(alias = "GXSetChanCtrl")]
    pub fn set_channel_control(&mut self, channel: usize, colour: Lighting, alpha: Lighting) -> &mut Self {
        self.call("set_channel_control", |gx| {
            index("the channel", channel, 2)?;
            gx.write_at(channel, colour.register());
            gx.write_at(channel + 2, alpha.register());
            Ok(())
        })
    }

    /// Sets a channel's ambient colour.
    #[doc(alias = "GXSetChanAmbColor")]
    pub fn set_ambient(&mut self, channel: usize, colour: Rgba) -> &mut Self {
        self.call("set_ambient", |gx| {
            index("the channel", channel, 2)?;
            gx.write_at(channel, xf::Ambient(0).with_rgba(u32::from_be_bytes(colour)));
            Ok(())
        })
    }

    /// Sets a channel's material colour.
    #[doc(alias = "GXSetChanMatColor")]
    pub fn set_material(&mut self, channel: usize, colour: Rgba) -> &mut Self {
        self.call("set_material", |gx| {
            index("the channel", channel, 2)?;
            gx.write_at(channel, xf::Material(0).with_rgba(u32::from_be_bytes(colour)));
            Ok(())
        })
    }
}

//! A vertex as text, in both directions.

use gxsim_spec::enums::Component;

use super::line::{Line, Setting, Word};
use super::{Parsed, float_text};
use crate::Stream;
use crate::vertex::{self, Attribute, Encoding, channel_bits, put_colour, put_number};

/// The attributes of a draw's vertices, by name.
pub struct Layout(Vec<(String, Encoding)>);

fn name(attribute: Attribute) -> String {
    match attribute {
        Attribute::PositionMatrix => "position_matrix".into(),
        Attribute::TexMatrix(n) => format!("tex{n}_matrix"),
        Attribute::Position => "position".into(),
        Attribute::Normal => "normal".into(),
        Attribute::Colour(n) => format!("colour{n}"),
        Attribute::TexCoord(n) => format!("tex{n}"),
    }
}

fn big_endian(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |number, &byte| number << 8 | u32::from(byte))
}

fn values_text(encoding: Encoding, bytes: &[u8]) -> Vec<String> {
    let each = |component: Component| bytes.chunks(component.bytes() as usize).map(big_endian);
    match encoding {
        Encoding::Matrix => vec![bytes[0].to_string()],
        Encoding::Indices { component, .. } => each(component).map(|index| format!("@{index}")).collect(),
        Encoding::Numbers { component, shift, .. } => {
            let fixed = |number: f64| (number / f64::from(1u32 << shift)).to_string();
            let text = |bits: u32| match component {
                Component::F32 => float_text(bits, 32),
                Component::S8 => fixed((bits as i8).into()),
                Component::S16 => fixed((bits as i16).into()),
                Component::U8 | Component::U16 => fixed(bits.into()),
            };
            each(component).map(text).collect()
        }
        Encoding::Colour(format) => {
            let mut rest = big_endian(bytes) << (32 - 8 * bytes.len());
            let widened = |bits: u32| {
                let top = rest >> (32 - bits) << (8 - bits);
                rest <<= bits;
                (top | top >> bits).to_string()
            };
            channel_bits(format).into_iter().filter(|&bits| bits > 0).map(widened).collect()
        }
    }
}

fn put_values(out: &mut Stream, encoding: Encoding, setting: &Setting) -> Parsed {
    let put = |out: &mut Stream, word: Word, component, shift, value| {
        put_number(out, component, shift, value).map_err(|cause| word.error(cause))
    };
    match encoding {
        Encoding::Matrix => _ = out.u8(setting.exactly(1)?[0].unsigned(0xFF)? as u8),
        Encoding::Indices { component, count } => {
            if !setting.values[0].text.starts_with('@') {
                return Err(setting.values[0]
                    .error(format!("{} is indexed, so it takes an index such as @0", setting.key)));
            }
            for word in setting.exactly(count)? {
                let index = word.part(usize::from(word.text.starts_with('@')), word.text.len());
                put(out, index, component, 0, index.unsigned(0xFFFF)?.into())?;
            }
        }
        _ if setting.values[0].text.starts_with('@') => {
            return Err(setting.values[0].error(format!("{} is direct, so it takes no index", setting.key)));
        }
        Encoding::Numbers { component: Component::F32, count, .. } => {
            setting
                .exactly(count)?
                .iter()
                .try_for_each(|word| word.float(32).map(|bits| _ = out.u32(bits)))?;
        }
        Encoding::Numbers { component, count, shift } => {
            setting
                .exactly(count)?
                .iter()
                .try_for_each(|&word| put(out, word, component, shift, word.decimal()?))?;
        }
        Encoding::Colour(format) => {
            let mut colour = [255; 4];
            for (channel, word) in colour.iter_mut().zip(setting.exactly(setting.values.len().clamp(3, 4))?) {
                *channel = word.unsigned(0xFF)? as u8;
            }
            put_colour(out, format, colour);
        }
    }
    Ok(())
}

impl Layout {
    pub fn new(cp: &gxsim_spec::cp::All, table: usize) -> Self {
        Self(vertex::layout(cp, table).map(|(attribute, encoding)| (name(attribute), encoding)).collect())
    }

    /// The settings that give one vertex's bytes.
    pub fn text(&self, mut vertex: &[u8]) -> String {
        let mut text = String::new();
        for (name, encoding) in &self.0 {
            let (bytes, rest) = vertex.split_at(encoding.bytes());
            text += &format!(" {name}={}", values_text(*encoding, bytes).join(","));
            vertex = rest;
        }
        text
    }

    /// Appends the vertex that a line's settings give, in any order.
    pub fn put(&self, out: &mut Stream, line: &mut Line) -> Parsed {
        if let Some(bare) = line.peek() {
            return Err(bare.error("a vertex's values need names, as in `position=0,0,0`"));
        }
        let settings = std::mem::take(&mut line.settings);
        let mut given = vec![None; self.0.len()];
        for setting in &settings {
            let names = self.0.iter().map(|(name, _)| name).enumerate();
            let slot = &mut given[setting.key.choose("attribute of this vertex descriptor", names)?];
            if slot.replace(setting).is_some() {
                return Err(setting.key.error(format!("{} is given twice", setting.key)));
            }
        }
        self.0.iter().zip(given).try_for_each(|((name, encoding), setting)| {
            put_values(
                out,
                *encoding,
                setting.ok_or_else(|| line.missing(&format!("the vertex's `{name}`")))?,
            )
        })
    }
}

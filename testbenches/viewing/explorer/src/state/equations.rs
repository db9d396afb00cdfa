//! A TEV stage as equations, with the terms that are zero left out.

use gxsim_spec::bp;
use gxsim_spec::enums::{TevBias, TevRegister, TevScale};

use crate::words::spelled;

/// What the two halves of a stage have in common.
struct Half {
    inputs: [String; 4],
    bias: TevBias,
    subtract: bool,
    clamp: bool,
    scale: TevScale,
    destination: TevRegister,
    channels: &'static str,
}

impl Half {
    fn mix(&self) -> String {
        let [a, b, c, _] = &self.inputs;
        match [a.as_str(), b, c] {
            [only, _, "0"] | [_, only, "1"] => only.into(),
            [a, b, _] if a == b => a.into(),
            ["0", "1", c] => c.into(),
            ["0", b, c] => format!("{b} * {c}"),
            [a, "0", c] => format!("{a} * (1 - {c})"),
            _ => format!("lerp({a}, {b}, {c})"),
        }
    }

    fn sum(&self) -> String {
        let (d, mix, sign) = (&self.inputs[3], self.mix(), if self.subtract { "-" } else { "+" });
        let sum = match (d.as_str(), mix.as_str()) {
            (_, "0") => d.clone(),
            ("0", _) if !self.subtract => mix,
            _ => format!("{d} {sign} {mix}"),
        };
        let sum = sum + ["", " + 0.5", " - 0.5", ""][self.bias as usize];
        match self.scale {
            TevScale::One => sum,
            scale => format!("({sum}) {}", ["", "* 2", "* 4", "/ 2"][scale as usize]),
        }
    }

    /// The first three widths compare the colour half's operands, in either half.
    fn comparison(&self, colour: &Self) -> String {
        let ([a, b, ..], part) = match self.scale {
            TevScale::Half => (&self.inputs, ""),
            scale => (&colour.inputs, [".r", ".gr", ".bgr", ""][scale as usize]),
        };
        let ([_, _, c, d], operator) = (&self.inputs, if self.subtract { "==" } else { ">" });
        format!("{d} + ({a}{part} {operator} {b}{part} ? {c} : 0)")
    }

    fn equation(&self, colour: &Self) -> String {
        let value = if self.bias == TevBias::Compare { self.comparison(colour) } else { self.sum() };
        let value = if self.clamp { format!("clamp({value})") } else { value };
        format!("{}.{} = {value}", spelled(self.destination), self.channels)
    }
}

/// The equations of a stage's colour and of its alpha.
pub fn equations(bp: &bp::All, stage: usize) -> [String; 2] {
    let (colour, alpha, select) = (bp.tev_colour[stage], bp.tev_alpha[stage], bp.tev_select[stage / 2]);
    let name = |input: String, constant: String| match input.as_str() {
        "zero" => "0".to_owned(),
        "one" => "1".into(),
        "half" => "0.5".into(),
        "constant" => {
            constant.strip_prefix("eighths").map_or(constant.clone(), |eighths| format!("{eighths}/8"))
        }
        _ => input.replace("_alpha", ".a"),
    };
    macro_rules! half {
        ($it:ident, $constant:expr, $channels:literal) => {
            Half {
                inputs: [$it.a(), $it.b(), $it.c(), $it.d()]
                    .map(|input| name(spelled(input), spelled($constant))),
                bias: $it.bias(),
                subtract: $it.subtract(),
                clamp: $it.clamp(),
                scale: $it.scale(),
                destination: $it.destination(),
                channels: $channels,
            }
        };
    }
    let (colour, alpha) =
        (half!(colour, select.colour(stage % 2), "rgb"), half!(alpha, select.alpha(stage % 2), "a"));
    [colour.equation(&colour), alpha.equation(&colour)]
}

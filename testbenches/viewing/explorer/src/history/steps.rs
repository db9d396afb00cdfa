//! A history in words: a line for each thing that a block did.

use std::fmt;

use gxsim_hdl::Cycle;
use serde::Serialize;

use super::fragment::{Blend, Copy, DepthTest, Event, Fate, Fragment, History, Lookup, Stage, Stored};
use crate::words::{Colour, listed, tuple};

/// One line.
#[derive(Clone, Debug, Serialize)]
pub struct Step {
    /// The block, or nothing if the line goes on from the one before.
    pub block: &'static str,
    /// When.
    pub clock: Option<Cycle>,
    /// What it did. A colour is `#rrggbbaa`.
    pub text: String,
}

fn depths(depths: &[u32]) -> String {
    // Three are an anti-aliased pixel's, of 16 bits.
    listed(
        depths
            .iter()
            .map(|depth| if depths.len() == 1 { format!("{depth:#08x}") } else { format!("{depth:#06x}") }),
    )
}

impl DepthTest {
    pub(super) fn failure(&self) -> String {
        format!(
            "its depth is {}, the stored one is {}, and the test is {}",
            depths(&self.new),
            depths(&self.old),
            self.function
        )
    }

    fn words(&self) -> String {
        let outcome = match (self.passed, self.writes) {
            (0, _) => "fails",
            (_, true) => "passes, and is written",
            (_, false) => "passes, and is not written",
        };
        format!("new depth {} {} old {}: {outcome}", depths(&self.new), self.function, depths(&self.old))
    }
}

impl fmt::Display for Stored {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.stored_samples {
            Some(samples) => write!(f, "samples {}", listed(samples))?,
            None => write!(f, "{}", self.stored)?,
        }
        self.stored_depth.iter().try_for_each(|depth| write!(f, ", depth {depth:#08x}"))
    }
}

impl Lookup {
    fn words(&self) -> String {
        let mut words = format!(
            "{}stage {} at {}",
            if self.indirect { "indirect " } else { "" },
            self.stage,
            tuple(self.coordinate)
        );
        if self.moved != self.coordinate {
            words += &format!(", moved to {}", tuple(self.moved));
        }
        let Some(map) = self.map else { return words + ", with no texture" };
        words += &format!(" in map {map}, level {}", self.level.unwrap_or(0.0));
        let texels: Vec<_> = self
            .texels
            .iter()
            .map(|texels| texels.iter().map(Colour::to_string).collect::<Vec<_>>().join(" "))
            .collect();
        match self.filtered {
            Some(filtered) if texels != [filtered.to_string()] => {
                format!("{words}: {} filter to {filtered}", texels.join("; "))
            }
            _ => format!("{words}: {}", texels.join("; ")),
        }
    }
}

/// Four channels as a colour, if they fit in one.
fn channels(values: [i32; 4]) -> String {
    match values.map(u8::try_from) {
        [Ok(red), Ok(green), Ok(blue), Ok(alpha)] => {
            Colour(u32::from_be_bytes([red, green, blue, alpha])).to_string()
        }
        _ => tuple(values),
    }
}

impl Stage {
    fn words(&self, number: usize) -> [String; 2] {
        let Self { a, b, c, equations: [colour, alpha], .. } = self;
        [
            format!("stage {number}: {colour}; {alpha}"),
            format!("  a {a}, b {b}, c {c}, d {} give {}", channels(self.d), channels(self.result)),
        ]
    }
}

impl Blend {
    fn words(&self) -> String {
        let Self { mode, source, .. } = self;
        let stored = self.destination.map(|stored| format!(" over {stored}")).unwrap_or_default();
        let factors = self
            .source_factor
            .zip(self.destination_factor)
            .map(|(own, other)| format!(", by {own} and {other},"));
        let result = self.blended.map(|blended| format!(" gives {blended}")).unwrap_or_default();
        format!("{mode}: {source}{stored}{}{result}", factors.unwrap_or_default())
    }
}

impl Fragment {
    /// Its fate, in a line.
    pub fn headline(&self) -> String {
        let place = match self.fate {
            Fate::Written => {
                return self
                    .stored
                    .as_ref()
                    .map_or("written".into(), |stored| format!("written, and leaves {stored}"));
            }
            Fate::EarlyZ => "early Z",
            Fate::AlphaTest => "the alpha test",
            Fate::LateZ => "late Z",
        };
        format!("rejected by {place}: {}", self.reason.as_deref().unwrap_or_default())
    }

    /// What each block did with it.
    pub fn steps(&self) -> Vec<Step> {
        let mut steps = Vec::new();
        let mut add = |block: &'static str, lines: Vec<String>| {
            let Some(&clock) = self.clocks.get(block) else { return };
            let lines = lines.into_iter().enumerate();
            steps.extend(lines.map(|(n, text)| {
                if n == 0 {
                    Step { block, clock: Some(clock), text }
                } else {
                    Step { block: "", clock: None, text }
                }
            }));
        };
        let (primitive, depth_test) =
            (&self.primitive, |early| self.depth_test.iter().filter(move |test| test.early == early));
        let corners =
            primitive.corners.iter().map(|[x, y, z, w]| format!("({x:.2}, {y:.2}, z {z:.0}, w {w:.3})"));
        let samples = (0..3).filter(|sample| self.samples >> sample & 1 == 1);
        add("cp.parser", vec![format!("draw {}, of {}", self.draw, primitive.kind)]);
        add("xf.clip", vec![format!("vertices {}", listed(&primitive.vertices))]);
        add("su", vec![format!("corners {}", corners.collect::<Vec<_>>().join(" "))]);
        add("ras.edge", vec![format!("covers samples {}, at depth {:#08x}", listed(samples), self.z)]);
        add("pe.z.early", depth_test(true).map(DepthTest::words).collect());
        add(
            "ras.colour",
            self.raster_colours
                .iter()
                .enumerate()
                .map(|(n, colour)| format!("raster colour {n} is {colour}"))
                .collect(),
        );
        add("tx.filter", self.lookups.iter().map(Lookup::words).collect());
        add(
            "tev.combiner",
            self.stages.iter().enumerate().flat_map(|(number, stage)| stage.words(number)).collect(),
        );
        add(
            "tev.zblend",
            Vec::from_iter(self.z_texture.as_ref().map(|it| {
                format!(
                    "Z texel {:#08x}, with the reference {:#08x} and the bias, gives {:#08x}",
                    it.texel, it.reference, it.z
                )
            })),
        );
        add(
            "tev.alpha",
            Vec::from_iter(self.alpha_test.as_ref().map(|it| {
                format!("alpha {} {}: {}", it.alpha, if it.passed { "passes" } else { "fails" }, it.test)
            })),
        );
        add(
            "tev.fog",
            Vec::from_iter(self.fog.as_ref().map(|it| {
                format!(
                    "fog of {}/255 at depth {:#08x} turns {} to {}",
                    it.density, it.quad_z, it.before, it.after
                )
            })),
        );
        add("pe.z.late", depth_test(false).map(DepthTest::words).collect());
        add("pe.blend", self.blend.iter().map(Blend::words).collect());
        steps
    }
}

impl Copy {
    /// What it did, in a line.
    pub fn headline(&self) -> String {
        let kind =
            if self.to == "display" { "display copy".into() } else { format!("{} texture copy", self.to) };
        let clear =
            self.cleared.as_ref().map(|cleared| format!("; then clears it to {cleared}")).unwrap_or_default();
        format!("{kind} to {:#010x} reads {}{clear}", self.address, self.read)
    }
}

impl fmt::Display for History {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let written = self.fragments.iter().filter(|fragment| fragment.fate == Fate::Written).count();
        let (fragments, copies) = (self.fragments.len(), self.copies.len());
        write!(
            f,
            "pixel {},{}: fragments {fragments}, written {written}, copies {copies}",
            self.pixel.x, self.pixel.y
        )?;
        for event in self.events() {
            let fragment = match event {
                Event::Copy(copy) => {
                    write!(f, "\n\nframe {}, clock {}: {}", copy.frame, copy.clock, copy.headline())?;
                    continue;
                }
                Event::Fragment(fragment) => fragment,
            };
            write!(f, "\n\nframe {}, draw {}: {}", fragment.frame, fragment.draw, fragment.headline())?;
            for Step { block, clock, text } in fragment.steps() {
                write!(
                    f,
                    "\n  {:>9}  {block:<14} {text}",
                    clock.map(|clock| clock.to_string()).unwrap_or_default()
                )?;
            }
        }
        self.trace.iter().try_for_each(|command| write!(f, "\n\nto trace the last fragment:\n{command}"))
    }
}

//! One test, and what is known of it.

use gxsim_programs::Program;

use crate::sketch::Sketch;

/// A directed test.
pub struct Test {
    /// What follows `suite:`.
    pub name: &'static str,
    /// What it tests.
    pub feature: &'static str,
    /// How that is known: `console`, `patent`, `emulator` or `assumed`, and the source.
    pub evidence: &'static str,
    /// `None` if every right design gives the same result.
    pub allowance: Option<Allowance>,
    draw: fn(&mut Sketch) -> &mut Sketch,
}

/// What a test assumes, and how far a design that chose otherwise may be from our result.
#[derive(Clone, Copy, Debug, Default)]
pub struct Allowance {
    /// The assumption.
    pub assumes: &'static str,
    /// The steps by which a channel of colour may differ.
    pub steps: u32,
    /// Those by which a depth may.
    pub depth_steps: u32,
    /// The pixels of a copy that may differ by more.
    pub strays: u32,
}

impl Allowance {
    pub(super) const fn steps(steps: u32, assumes: &'static str) -> Self {
        Self { assumes, steps, depth_steps: 0, strays: 0 }
    }

    pub(super) const fn with_strays(self, strays: u32) -> Self {
        Self { strays, ..self }
    }

    pub(super) const fn with_depth_steps(self, depth_steps: u32) -> Self {
        Self { depth_steps, ..self }
    }
}

impl Test {
    pub(super) const fn exact(
        name: &'static str,
        feature: &'static str,
        evidence: &'static str,
        draw: fn(&mut Sketch) -> &mut Sketch,
    ) -> Self {
        Self { name, feature, evidence, allowance: None, draw }
    }

    pub(super) const fn within(
        name: &'static str,
        feature: &'static str,
        evidence: &'static str,
        allowance: Allowance,
        draw: fn(&mut Sketch) -> &mut Sketch,
    ) -> Self {
        Self { allowance: Some(allowance), ..Self::exact(name, feature, evidence, draw) }
    }

    /// Its commands and memory. If it makes no copy of its own, the canvas is copied out as RGBA8.
    pub fn program(&self) -> Program {
        let mut sketch = Sketch::new();
        (self.draw)(sketch.clear_canvas());
        if sketch.copied == 0 {
            sketch.show();
        }
        sketch.program()
    }
}

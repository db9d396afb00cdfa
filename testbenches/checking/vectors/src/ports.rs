//! A port, and its payload.

use gxsim_hdl::{Field, Handshake, Netlist, Sample};
use gxsim_pipeline::Gx;
use gxsim_spec::{Console, Memory, Timing};

/// One port of a block.
#[derive(Clone, Debug)]
pub struct Port {
    /// Its name in the block.
    pub name: &'static str,
    /// An index into the design's nets.
    pub net: usize,
    /// The block reads it.
    pub input: bool,
    /// It has `valid` and `ready`.
    pub link: bool,
    /// The payload's leaves, the first in the top bits.
    pub fields: Vec<Field>,
    /// The payload's type in the packages, without its `_t`.
    pub r#type: String,
}

impl Port {
    /// A port on one of the design's nets.
    pub(crate) fn on_net(gx: &Gx, name: &'static str, net: usize, input: bool) -> Self {
        let (link, r#type) = (gx.net(net).handshake(0).is_some(), identifier(Gx::NETS[net].path));
        Self { name, net, input, link, fields: named_fields(gx, net), r#type }
    }

    /// The payload's bits.
    pub fn width(&self) -> u32 {
        self.fields.iter().map(|field| field.width).sum()
    }

    /// Each field with its lowest bit.
    pub fn placed(&self) -> impl Iterator<Item = (&Field, u32)> {
        self.fields.iter().scan(self.width(), |low, field| {
            *low -= field.width;
            Some((field, *low))
        })
    }

    /// A link's `valid` and `ready` in the clock that a design has just run.
    pub fn handshake(&self, gx: &Gx) -> Handshake {
        gx.now().checked_sub(1).and_then(|now| gx.net(self.net).handshake(now)).unwrap_or_default()
    }

    /// Its fields in that clock.
    pub fn samples(&self, gx: &Gx) -> Vec<Sample> {
        let mut samples = vec![None; self.fields.len()];
        gx.net(self.net).sample(gx.now().saturating_sub(1), &mut samples);
        samples
    }

    /// The start of its signals' names in a waveform.
    pub fn signal(&self) -> String {
        format!("gx.{}", Gx::NETS[self.net].path)
    }
}

/// A payload that is a bare number has one field, `value`.
pub(crate) fn named_fields(gx: &Gx, net: usize) -> Vec<Field> {
    let named = |field: Field| match field.name.chars().next() {
        None => Field { name: "value".to_owned(), ..field },
        Some('0'..='9') => Field { name: format!("value_{}", field.name), ..field },
        Some(_) => field,
    };
    gx.net(net).fields().into_iter().map(named).collect()
}

/// The design with no memory, for the shapes of its nets.
pub fn bare_design() -> Box<Gx> {
    Gx::new(&Timing::DEFAULT, Memory::with_sizes(Console::GameCube, [0; 2]))
}

/// A path as a SystemVerilog name.
pub(crate) fn identifier(path: &str) -> String {
    path.trim_end_matches('_').replace(['.', ','], "_")
}

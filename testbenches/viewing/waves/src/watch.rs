//! One signal, read after each clock for a trigger.

use gxsim_files::{Error, did_you_mean, parse_number, parse_signed, split_radix};
use gxsim_hdl::{Netlist, Radix, Sample};

use crate::{Catalogue, Signal, Source};

/// Reads one signal without touching any other net or block.
#[derive(Clone, Debug)]
pub struct Watcher {
    signal: Signal,
    samples: Vec<Sample>,
    words: Vec<u32>,
}

impl Watcher {
    /// Watches the signal that [`Catalogue::find`] gives for `name`.
    pub fn new(catalogue: &Catalogue, name: &str) -> Result<Self, Error> {
        let signal = catalogue.find(name)?.clone();
        let leaves = match signal.source {
            Source::Payload { leaf, .. } | Source::Probe { leaf, .. } => leaf + 1,
            _ => 0,
        };
        Ok(Self { signal, samples: vec![None; leaves], words: Vec::new() })
    }

    /// The signal.
    pub fn signal(&self) -> &Signal {
        &self.signal
    }

    /// Its value at the rising edge of the clock that has just run: x before the first.
    pub fn value<D: Netlist>(&mut self, design: &D) -> Sample {
        let now = design.now().checked_sub(1)?;
        match self.signal.source {
            Source::Clock => Some(1),
            Source::Cycle => Some(now.into()),
            Source::Valid { net } => design.net(net).handshake(now).map(|link| link.valid.into()),
            Source::Ready { net } => design.net(net).handshake(now).map(|link| link.ready.into()),
            Source::Payload { net, leaf } => {
                let net = design.net(net);
                if net.handshake(now).is_some_and(|link| !link.valid) {
                    return None;
                }
                net.sample(now, &mut self.samples);
                self.samples[leaf]
            }
            Source::Probe { block, leaf } => {
                design.sample_probes(block, &mut self.samples);
                self.samples[leaf]
            }
            Source::Register { bank, word, low } => {
                self.words.clear();
                (D::BANKS[bank].words)(design, &mut self.words);
                Some(bits(self.words[word], low, self.signal.width))
            }
            Source::Fill { net } => Some(design.net(net).occupancy().0.into()),
        }
    }

    /// The bits that [`value`](Self::value) gives when the signal is `text`.
    ///
    /// `0x` and `0b` numbers are the bits themselves. A decimal number is read in the signal's own
    /// way: negative for a signed one, real for a float. An enumeration also takes its labels.
    pub fn parse_value(&self, text: &str) -> Result<u128, Error> {
        let Signal { name, width, radix, .. } = &self.signal;
        let text = text.trim();
        let plain = |text: &str| text.replace('_', "").to_ascii_lowercase();
        let number = plain(text);
        let labels = if let Radix::Labels(_, labels) = radix { *labels } else { &[] };
        if let Some(&(value, _)) = labels.iter().find(|(_, label)| plain(label) == number) {
            return Ok(value.into());
        }
        let mask = u128::MAX >> (128 - width);
        let fitting = |bits: u128| (bits <= mask).then_some(bits);
        let parsed = match radix {
            _ if split_radix(&number).is_some() => parse_number(&number).map(fitting),
            Radix::Float if *width == 32 => number.parse().ok().map(float_bits::<f32>),
            Radix::Float => number.parse().ok().map(float_bits::<f64>),
            Radix::Signed => parse_signed(&number)
                .map(|value| matches!(value >> (width - 1), 0 | -1).then_some(value.cast_unsigned() & mask)),
            _ if *width == 1 && number == "true" => Some(Some(1)),
            _ if *width == 1 && number == "false" => Some(Some(0)),
            _ => parse_number(number.strip_prefix('+').unwrap_or(&number)).map(fitting),
        };
        let complaint = match parsed {
            Some(Some(bits)) => return Ok(bits),
            Some(None) => format!("{text} does not fit {name}, which is {width} bits wide"),
            None if labels.is_empty() => format!("`{text}` is not a number that {name} can hold"),
            None => {
                let labels: Vec<_> = labels.iter().map(|&(_, label)| label).collect();
                let mut offer = did_you_mean(text, &labels);
                if offer.is_empty() {
                    offer = format!("; its values are {}", labels.join(", "));
                }
                format!("`{text}` is not a value of {name}{offer}")
            }
        };
        Err(Error::new(complaint))
    }
}

/// A field of a bank's word.
pub(crate) fn bits(word: u32, low: u32, width: u32) -> u128 {
    (word >> low & u32::MAX >> (32 - width)).into()
}

/// Through the payload's own conversion, which makes all NaNs one value.
fn float_bits<T: gxsim_hdl::Payload>(value: T) -> Sample {
    value.samples()[0]
}

//! Vectors of an arithmetic unit.

use gxsim_driver::Seeded;
use gxsim_files::Error;
use gxsim_hdl::Payload;
use gxsim_hdl::arithmetic::Long;

use super::Request;
use super::folder::Folder;
use crate::description::{By, Description, LineWriter, PortFile};
use crate::units::{Answer, Unit};

/// The random pairs that follow every pair of edge cases.
const RANDOM_PAIRS: usize = 100_000;
const EDGES: [u32; 12] = [
    0,
    1,
    0x007F_FFFF,
    0x0080_0000,
    0x0080_0001,
    0x3F7F_FFFF,
    0x3F80_0000,
    0x3F80_0001,
    0x7E80_0000,
    0x7F7F_FFFF,
    0x7F80_0000,
    0x7FC0_0000,
];
const SIGN: u32 = 1 << 31;

/// Most pairs are near in size, where an adder aligns and cancels, and many fractions end in a run of ones or zeros.
fn random_pair(random: &mut Seeded) -> [u32; 2] {
    let exponent = random.below(256);
    let other = match random.below(4) {
        0 => random.below(256),
        1 => (exponent + random.below(3)).saturating_sub(1),
        _ => (exponent + random.below(57)).saturating_sub(28),
    };
    [exponent, other.min(255)].map(|exponent| {
        let (bits, run) = (random.word(), (1 << random.below(24)) - 1);
        let fraction = [bits, bits | run, bits & !run][random.index(3)];
        bits & SIGN | exponent << 23 | fraction & 0x7F_FFFF
    })
}

impl Unit {
    /// Writes its vectors.
    pub fn record(&self, request: &Request) -> Result<Description, Error> {
        let ports = Self::ports();
        let files = ports
            .iter()
            .map(|port| PortFile { signal: String::new(), ..PortFile::new(port, By::Transaction) });
        let mut description =
            Description::new(self.name, "edge cases and random numbers", By::Transaction, files.collect());
        request.freedom.apply(&mut description)?;

        let edges = || EDGES.into_iter().flat_map(|bits| [bits, bits | SIGN]);
        let (mut random, mut texts, mut causes) = (Seeded::new(1), [Vec::new(), Vec::new()], String::new());
        let pairs = edges()
            .flat_map(|a| edges().map(move |b| [a, b]))
            .chain((0..RANDOM_PAIRS).map(|_| random_pair(&mut random)));
        let mut writers = [0, 1].map(|n| LineWriter::new(&ports[n], &description.ports[n]));
        for (number, pair) in (0..).zip(pairs) {
            let [a, b] = pair.map(|bits| Long::new(f32::from_bits(bits)));
            let mut result = Vec::new();
            Answer { value: (self.compute)(a, b).single() }.emit(&mut |sample| result.push(sample));
            texts[0].extend(writers[0].line(&pair.map(|bits| Some(bits.into())), &[]));
            texts[1].extend(writers[1].line(&result, &[]));
            causes += &format!("-1 -1 operands {number}\n");
            description
                .ports
                .iter_mut()
                .for_each(|port| (port.lines, port.transfers) = (number + 1, Some(number + 1)));
        }
        let mut folder = Folder::create(request.folder)?;
        description.ports.iter().zip(texts).try_for_each(|(port, text)| folder.add(&port.file, &text))?;
        folder.add("result.causes", causes.as_bytes())?;
        folder.add("operands.registers", b"")?;
        description.causes = true;
        folder.finish(&description, &[])?;
        Ok(description)
    }
}

//! The embedded frame buffer: four single-ported RAMs of 96-bit words, behind the pins of US 7,995,069.
//!
//! Depth and colour each have channels A and B. A channel has one address, the two share a write bus
//! and a read bus, and a word that is read is on `dout` in the next clock.

use arbitrary_int::traits::Integer;
use arbitrary_int::u17;
use gxsim_hdl::{Activity, Block, In, Out, Ram, payload};
use gxsim_spec::EFB_WORDS;
use gxsim_spec::transactions::Word;

payload! {
    /// One channel's inputs.
    pub struct ChannelPins {
        /// Column in bits 3:0, row in 10:4, bank in 16:11.
        addr: u17,
        /// Low to read.
        reb: bool,
        /// Low to write.
        web: bool,
        /// What is written.
        din: Word,
    }

    /// The inputs of the depth RAMs or of the colour RAMs.
    pub struct Pins {
        /// Channel A.
        a: ChannelPins,
        /// Channel B.
        b: ChannelPins,
    }
}

impl Pins {
    /// No read and no write, as after reset.
    pub const IDLE: Self = {
        let channel = ChannelPins { addr: u17::new(0), reb: true, web: true, din: Word([0; 4]) };
        Self { a: channel, b: channel }
    };
}

/// The pins' address of a word. Ten columns to a row, and row and bank count on together.
#[inline(always)]
pub fn address_of(word: u32) -> u17 {
    u17::masked_new((word / 10) << 4 | (word % 10))
}

/// The word at an address. A column past the tenth has none.
#[inline(always)]
fn word_at(address: u17) -> usize {
    let (row, column) = (address.value() as usize / 16, address.value() as usize % 16);
    if column < 10 { 10 * row + column } else { EFB_WORDS }
}

/// The frame buffer.
#[derive(Default)]
pub struct FrameBuffer {
    /// Depth A and B, then colour A and B.
    rams: [[Ram<[u32; 4], EFB_WORDS>; 2]; 2],
}

/// Its ports.
pub struct Ports<'a> {
    /// The depth RAMs' inputs.
    pub z: In<'a, Pins>,
    /// Their output.
    pub zdout: Out<'a, Word>,
    /// The colour RAMs' inputs.
    pub c: In<'a, Pins>,
    /// Their output.
    pub cdout: Out<'a, Word>,
}

impl Block for FrameBuffer {
    type Ports<'a> = Ports<'a>;
    type Probes = ();

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let [[za, zb], [ca, cb]] = &mut self.rams;
        let depth = access(za, &io.z.a, &mut io.zdout) | access(zb, &io.z.b, &mut io.zdout);
        let colour = access(ca, &io.c.a, &mut io.cdout) | access(cb, &io.c.b, &mut io.cdout);
        Activity::busy_if(depth | colour)
    }

    fn probes(&self) {}

    fn is_idle(&self) -> bool {
        true
    }
}

impl FrameBuffer {
    /// For testbenches: the lanes of every word of depth A, depth B, colour A and colour B.
    pub fn contents(&self) -> [&[[u32; 4]; EFB_WORDS]; 4] {
        std::array::from_fn(|n| self.rams[n / 2][n % 2].words())
    }
}

#[inline(always)]
fn access(ram: &mut Ram<[u32; 4], EFB_WORDS>, pins: &ChannelPins, dout: &mut Out<Word>) -> bool {
    if !pins.web {
        ram.write(word_at(pins.addr), pins.din.0);
    } else if !pins.reb {
        dout.set(Word(ram.read(word_at(pins.addr))));
    }
    !(pins.web & pins.reb)
}

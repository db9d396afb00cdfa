//! The embedded frame buffer: four single-ported RAMs of 96-bit words, behind the pins of US 7,995,069.
//!
//! Depth and colour each have channels A and B. A channel has one address and its own read bus, `din`,
//! which has a word in the clock after it is asked for. The two share the write bus, `dout`. The names
//! are the patent's, from the pixel engine's side.

use arbitrary_int::u17;
use gxsim_hdl::{Activity, Block, In, Moment, Out, Ram, payload};
use gxsim_spec::transactions::Word;
use gxsim_spec::{EFB_WIDTH, EFB_WORDS};

/// The words in a row of a RAM.
const COLUMNS: u32 = 10;
/// The bits of an address that select one.
const COLUMN_BITS: u32 = 4;
/// The words of one RAM that a row of quads takes. Every other quad is in the other channel.
const QUAD_ROW_WORDS: usize = EFB_WIDTH as usize / 4;

payload! {
    /// One channel's inputs.
    pub struct ChannelPins {
        /// Column in bits 3:0, row in 10:4, bank in 16:11.
        addr: u17,
        /// Low to read.
        reb: bool,
        /// Low to write.
        web: bool,
    }

    /// The inputs of the depth RAMs or of the colour RAMs.
    pub struct Pins {
        /// Channel A.
        a: ChannelPins,
        /// Channel B.
        b: ChannelPins,
        /// The write bus of both.
        dout: Word,
    }
}

impl Pins {
    /// No read and no write, as after reset.
    pub const IDLE: Self = {
        let channel = ChannelPins { addr: u17::new(0), reb: true, web: true };
        Self { a: channel, b: channel, dout: Word([0; 4]) }
    };
}

/// The pins' address of a word. Ten columns to a row, and row and bank count on together.
#[inline(always)]
pub const fn address_of(word: u32) -> u17 {
    u17::extract_u32((word / COLUMNS) << COLUMN_BITS | (word % COLUMNS), 0)
}

/// The word at an address. A column past the tenth has none.
#[inline(always)]
pub(crate) fn word_at(address: u17) -> usize {
    let (row, column) = (address.value() >> COLUMN_BITS, address.value() % (1 << COLUMN_BITS));
    if column >= COLUMNS {
        std::hint::cold_path();
        return EFB_WORDS;
    }
    (COLUMNS * row + column) as usize
}

/// The frame buffer.
#[derive(Clone, Default)]
pub struct FrameBuffer {
    /// Depth A and B, then colour A and B.
    pub(crate) rams: [[Ram<[u32; 4], EFB_WORDS>; 2]; 2],
}

/// Its ports.
pub struct Ports<'a> {
    /// The depth RAMs' inputs.
    pub z: In<'a, Pins>,
    /// Depth A's read bus.
    pub za_din: Out<'a, Word>,
    /// Depth B's.
    pub zb_din: Out<'a, Word>,
    /// The colour RAMs' inputs.
    pub c: In<'a, Pins>,
    /// Colour A's read bus.
    pub ca_din: Out<'a, Word>,
    /// Colour B's.
    pub cb_din: Out<'a, Word>,
}

impl Block for FrameBuffer {
    type Ports<'a> = Ports<'a>;
    type Probes = ();

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let [[za, zb], [ca, cb]] = &mut self.rams;
        let mut busy = access(za, &io.z.a, &io.z.dout, &mut io.za_din);
        busy |= access(zb, &io.z.b, &io.z.dout, &mut io.zb_din);
        busy |= access(ca, &io.c.a, &io.c.dout, &mut io.ca_din);
        busy |= access(cb, &io.c.b, &io.c.dout, &mut io.cb_din);
        Activity::busy_if(busy)
    }

    fn probes(&self, _: Moment) {}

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
fn access(ram: &mut Ram<[u32; 4], EFB_WORDS>, pins: &ChannelPins, dout: &Word, din: &mut Out<Word>) -> bool {
    if !pins.web {
        ram.write(word_at(pins.addr), dout.0);
    } else if !pins.reb {
        let address = word_at(pins.addr);
        let word = din.change();
        *word = Word(ram.read(address));
        // Triangles and copies both go on to the next rows of quads.
        ram.expect_strides(address, QUAD_ROW_WORDS);
    } else {
        return false;
    }
    true
}

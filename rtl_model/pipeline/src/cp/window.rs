//! The parser's view of a stream: the next bytes, whatever their alignment.

use gxsim_hdl::Rx;
use gxsim_spec::memory::LINE_BYTES;
use gxsim_spec::transactions::Line;

/// The most that the parser reads in a clock.
const WIDEST: usize = 16;
/// Room for a line and what was left of the one before.
const HELD: usize = 2 * LINE_BYTES;

#[derive(Clone)]
pub struct Window {
    bytes: [u8; HELD + WIDEST],
    head: usize,
    tail: usize,
    /// Bytes consumed since reset.
    pub consumed: u64,
}

impl Default for Window {
    fn default() -> Self {
        Self { bytes: [0; HELD + WIDEST], head: 0, tail: 0, consumed: 0 }
    }
}

impl Window {
    #[inline(always)]
    pub fn len(&self) -> u32 {
        (self.tail - self.head) as u32
    }

    /// The next bytes. Only the first `len` of them mean anything.
    #[inline(always)]
    pub fn peek(&self) -> [u8; WIDEST] {
        self.bytes[self.head % HELD..].first_chunk().copied().unwrap_or_default()
    }

    #[inline(always)]
    pub fn consume(&mut self, bytes: u32) {
        self.head += bytes as usize;
        self.consumed += u64::from(bytes);
    }

    /// Takes a line if the widest read would otherwise run short.
    #[inline(always)]
    pub fn refill(&mut self, lines: &mut Rx<Line>) {
        let held = self.tail - self.head;
        if held < WIDEST
            && let Some(line) = lines.take()
        {
            let kept = self.peek();
            self.bytes[..WIDEST].copy_from_slice(&kept);
            self.bytes[held..][..LINE_BYTES].copy_from_slice(&line.bytes());
            self.head = 0;
            self.tail = held + LINE_BYTES;
        }
    }
}

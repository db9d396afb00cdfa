//! Keeps a long text from ending in a failed allocation.

use crate::program::MOST_BYTES;

/// More than the lines between two looks at the host's memory can take.
const MARGIN: u64 = 128 << 20;
const LINES_BETWEEN_LOOKS: u32 = 1 << 16;

#[derive(Default)]
pub struct Room {
    lines: u32,
    /// The program's bytes at the last look.
    bytes: u64,
}

impl Room {
    /// After a line. `growing` bytes are in buffers that may yet double, and `done` are not.
    pub fn check(&mut self, done: u64, growing: u64) -> Result<(), &'static str> {
        if done + growing > MOST_BYTES {
            return Err("the program is larger than the limit of 2 GiB");
        }
        self.lines += 1;
        if self.lines < LINES_BETWEEN_LOOKS && done + growing < self.bytes + MARGIN / 8 {
            return Ok(());
        }
        *self = Self { lines: 0, bytes: done + growing };
        // The pages are never touched, so asking costs nothing.
        let mut probe = Vec::<u8>::new();
        let has_room = probe.try_reserve_exact((growing + MARGIN) as usize).is_ok();
        std::hint::black_box(&probe);
        if has_room { Ok(()) } else { Err("there is not enough memory to assemble the rest") }
    }
}

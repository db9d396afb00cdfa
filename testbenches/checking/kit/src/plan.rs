//! Puts stores, commands and saves in an order that is safe on any design.
//!
//! The steps come in rounds: stores, one send, a wait, and saves. A store joins the round at hand unless one of
//! that round's commands uses its bytes. So no driver has to do two things at once.

use gxsim_audit::{Extent, InFlight};
use gxsim_driver::GoldenBench;
use gxsim_programs::{Frame, Stream, Update};
use gxsim_shadow::Shadow;
use gxsim_spec::memory::LINE_BYTES;
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Memory, Observer, Register, bp};

use crate::Step;

/// The steps so far, and the golden model as they leave it.
pub struct Plan {
    pub steps: Vec<Step>,
    pub commands: Vec<u8>,
    pub memory: Vec<u8>,
    /// The golden model's results.
    pub results: Vec<u8>,
    /// The same commands and stores for a FIFO player, since the last frame was taken.
    log: Stream,
    pub golden: GoldenBench,
    pub seen: Seen,
    /// The commands before this round's.
    sent: usize,
    saves: Vec<Extent>,
}

/// What the commands so far have set and used.
pub struct Seen {
    pub shadow: Shadow,
    /// The mask that the next BP write will have.
    pub write_mask: Option<bp::WriteMask>,
    pub draws: u64,
    pub copies: u64,
    /// The memory that this round uses.
    in_flight: InFlight,
    /// What may be in a cache.
    cached: InFlight,
}

impl Observer for Seen {
    fn command(&mut self, offset: u64, command: &Command) {
        self.shadow.follow(command);
        self.in_flight.command(offset, command);
        self.cached.command(offset, command);
        match command.kind {
            CommandKind::Call => self.in_flight.array_read(command.address, command.value),
            CommandKind::Draw => self.draws += 1,
            CommandKind::BpWrite => self.copies += u64::from(command.address == bp::CopyCommand::ADDRESS),
            _ => {}
        }
    }

    fn array_read(&mut self, address: u32, bytes: u32) {
        self.in_flight.array_read(address, bytes);
        self.cached.array_read(address, bytes);
    }
}

impl Plan {
    pub fn new(memory: Memory) -> Self {
        let (in_flight, cached) = (InFlight::new(&memory), InFlight::new(&memory));
        Self {
            steps: Vec::new(),
            commands: Vec::new(),
            memory: Vec::new(),
            results: Vec::new(),
            log: Stream::new(),
            golden: GoldenBench::new(memory),
            seen: Seen {
                shadow: Shadow::default(),
                write_mask: None,
                draws: 0,
                copies: 0,
                in_flight,
                cached,
            },
            sent: 0,
            saves: Vec::new(),
        }
    }

    /// Adds whole commands.
    pub fn send(&mut self, bytes: &[u8], observer: &mut impl Observer) {
        self.commands.extend_from_slice(bytes);
        self.log.bytes(bytes);
        self.golden.send(bytes, &mut (&mut self.seen, observer));
    }

    /// Adds commands of the kit's own, which must not spend a write mask of the program's.
    pub fn insert(&mut self, commands: &Stream) {
        let mask = self.seen.write_mask;
        self.spend_mask();
        self.send(commands.as_bytes(), &mut ());
        if let Some(mask) = mask {
            self.send(Stream::new().bp(mask).as_bytes(), &mut ());
        }
        self.seen.write_mask = mask;
    }

    /// Uses up any write mask, on a write that changes nothing.
    pub fn spend_mask(&mut self) {
        if self.seen.write_mask.take().is_some() {
            let address = bp::ClearDepth::ADDRESS as u8;
            self.send(Stream::new().bp_raw(address, self.seen.shadow.bp_word(address)).as_bytes(), &mut ());
        }
    }

    /// Empties both caches, as `GXInvVtxCache` and `GXInvalidateTexAll` do.
    pub fn invalidate(&mut self) {
        const HALF_OF_TMEM: u32 = 8;
        let mut commands = Stream::new();
        for start in [0, 1 << HALF_OF_TMEM] {
            commands.bp(bp::InvalidateTextures(0).with_start(start).with_size(HALF_OF_TMEM));
        }
        self.insert(commands.invalidate_vertices());
        self.seen.cached.drained();
    }

    /// Adds a store, and says whether a cache may now be stale.
    pub fn store(&mut self, Update { address, bytes, kind, .. }: &Update) -> bool {
        if self.seen.in_flight.conflicts(&self.golden.memory, *address, bytes) {
            self.end_round();
        }
        let stale = self.seen.cached.conflicts(&self.golden.memory, *address, bytes);
        let physical = self.golden.memory.physical(*address);
        self.steps.push(Step::Store { address: physical, length: bytes.len() as u32 });
        self.memory.extend_from_slice(bytes);
        self.log.update(*kind, *address, bytes.clone());
        self.golden.memory.write(*address, bytes);
        stale
    }

    /// Saves some memory when the round ends.
    pub fn save(&mut self, Extent { start, bytes }: Extent) {
        let start = self.golden.memory.physical(start);
        match self.saves.last_mut() {
            Some(last) if last.start + last.bytes == start => last.bytes += bytes,
            _ => self.saves.push(Extent { start, bytes }),
        }
    }

    pub fn end_round(&mut self) {
        // Whole lines, so that nothing stays behind in a write-gather pipe.
        let padding = self.commands.len().next_multiple_of(LINE_BYTES) - self.commands.len();
        self.commands.extend_from_slice(&[0; LINE_BYTES][..padding]);
        if self.commands.len() > self.sent {
            self.steps.extend([Step::Send { length: (self.commands.len() - self.sent) as u32 }, Step::Wait]);
            self.sent = self.commands.len();
            self.seen.in_flight.drained();
        }
        for Extent { start, bytes } in self.saves.drain(..) {
            self.steps.push(Step::Save { address: start, length: bytes });
            self.results.extend(self.golden.memory.get(start, bytes as usize).unwrap_or_default());
        }
    }

    pub fn take_frame(&mut self) -> Frame {
        std::mem::take(&mut self.log).into_frame()
    }
}

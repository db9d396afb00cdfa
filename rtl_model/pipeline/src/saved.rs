//! The whole design at one clock, kept in the host's memory.

use gxsim_hdl::{Cycle, Netlist, Pages};
use gxsim_spec::memory::SavedMemory;
use gxsim_spec::{Console, Memory};

use crate::top::Gx;

/// The small RAMs and the rows of stages, which are outside [`Gx`]'s own bytes. It is rounded up.
const BOXED_BYTES: usize = 256 << 10;

/// Main memory, the frame buffer and TMEM. Two saves share whatever pages of them are the same.
#[derive(Clone)]
pub struct Contents {
    memory: SavedMemory,
    efb: [Pages<[u32; 4]>; 4],
    tmem: Pages<u8>,
}

/// A design that has been saved. It can be resumed any number of times.
#[derive(Clone)]
pub struct SavedGx {
    /// All but the contents.
    registers: Box<Gx>,
    /// The large memories.
    pub contents: Contents,
}

impl Gx {
    /// Saves every bit of state, and changes none. `earlier` should be the latest save of this design, if any.
    pub fn save(&mut self, earlier: Option<&Contents>) -> SavedGx {
        // The large memories are set aside while the rest is cloned.
        let blocks = &mut self.blocks;
        let memory = std::mem::replace(&mut blocks.dram.memory, Memory::none(Console::GameCube));
        let efb = blocks.efb.rams.each_mut().map(|pair| pair.each_mut().map(|ram| ram.detach()));
        let tmem = blocks.filter.tmem.ram.detach();
        let registers = Box::new(self.clone());
        let contents = Contents {
            memory: memory.save(earlier.map(|earlier| &earlier.memory)),
            efb: std::array::from_fn(|n| efb[n / 2][n % 2].save(earlier.map(|earlier| &earlier.efb[n]))),
            tmem: tmem.save(earlier.map(|earlier| &earlier.tmem)),
        };
        self.blocks.dram.memory = memory;
        self.blocks.efb.rams = efb;
        self.blocks.filter.tmem.ram = tmem;
        SavedGx { registers, contents }
    }
}

impl SavedGx {
    /// A design that goes on exactly as the saved one would have.
    pub fn resume(&self) -> Box<Gx> {
        let (mut gx, contents) = (self.registers.clone(), &self.contents);
        gx.blocks.dram.memory = contents.memory.restore();
        for (ram, pages) in gx.blocks.efb.rams.as_flattened_mut().iter_mut().zip(&contents.efb) {
            ram.restore(pages);
        }
        gx.blocks.filter.tmem.ram.restore(&contents.tmem);
        gx
    }

    /// The clock that runs next.
    pub fn now(&self) -> Cycle {
        self.registers.now()
    }

    /// About how much of the host's memory it takes, when `earlier` is kept too.
    pub fn bytes_beyond(&self, earlier: Option<&Self>) -> usize {
        let (own, earlier) = (&self.contents, earlier.map(|earlier| &earlier.contents));
        let efb = (0..4).map(|n| own.efb[n].bytes_beyond(earlier.map(|earlier| &earlier.efb[n])));
        size_of::<Gx>()
            + BOXED_BYTES
            + own.memory.bytes_beyond(earlier.map(|earlier| &earlier.memory))
            + own.tmem.bytes_beyond(earlier.map(|earlier| &earlier.tmem))
            + efb.sum::<usize>()
    }
}

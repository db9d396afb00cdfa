//! Blocks joined by nets, under one clock.

use std::any::Any;

use crate::block::{Cycle, Moment, Usage};
use crate::net::Net;
use crate::payload::{Field, Payload, Sample};

/// No row of stages takes more clocks than this.
pub const LONGEST_ROW: Cycle = crate::scheduler::HORIZON as Cycle;

/// Which way a port faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The block consumes or reads the net.
    In,
    /// The block drives the net.
    Out,
}

/// One port of a block.
#[derive(Clone, Copy, Debug)]
pub struct PortInfo {
    /// The field of the block's `Ports`.
    pub name: &'static str,
    /// Which way it faces.
    pub direction: Direction,
    /// An index into [`Netlist::NETS`].
    pub net: usize,
}

/// One block of a netlist.
#[derive(Clone, Copy, Debug)]
pub struct BlockInfo {
    /// Its scope in a waveform, below the top one.
    pub path: &'static str,
    /// What it does.
    pub doc: &'static str,
    /// Its ports.
    pub ports: &'static [PortInfo],
}

/// One net of a netlist.
#[derive(Clone, Copy, Debug)]
pub struct NetInfo {
    /// Its name among the design's nets.
    pub name: &'static str,
    /// The start of its signals' names, below the top scope. A link's are this, an underscore and
    /// `valid`, `ready` or a field. A wire's are this followed directly by a field.
    pub path: &'static str,
    /// What it carries.
    pub doc: &'static str,
}

/// Words that a block has latched, whose fields are signals. They are many and seldom change, so a testbench
/// compares the words, and takes apart only those that differ.
pub struct BankInfo<D> {
    /// An index into [`Netlist::BLOCKS`].
    pub block: usize,
    /// Its fields.
    pub fields: fn(&D) -> Vec<BankField>,
    /// Appends its words.
    pub words: fn(&D, &mut Vec<u32>),
}

/// Some bits of a bank.
#[derive(Clone, Debug)]
pub struct BankField {
    /// Their signal.
    pub field: Field,
    /// The word that they are in.
    pub word: usize,
    /// The lowest of them.
    pub low: u32,
    /// What that word is for.
    pub doc: &'static str,
}

/// A copy of one block's probes, with its type erased. Comparing with it costs a fraction of sampling.
#[derive(Debug, Default)]
pub struct Snapshot(Option<Box<dyn Any + Send>>);

impl Snapshot {
    /// Keeps `probes`, and says whether they differ from the last kept. Only the first call allocates.
    #[inline]
    pub fn update<T: Payload + Send>(&mut self, probes: T) -> bool {
        match self.0.as_mut().and_then(|kept| kept.downcast_mut::<T>()) {
            Some(kept) if kept.same(&probes) => return false,
            Some(kept) => *kept = probes,
            None => self.0 = Some(Box::new(probes)),
        }
        true
    }
}

/// A design as a testbench sees it. [`netlist!`](crate::netlist) implements it.
pub trait Netlist: Sized + 'static {
    /// The nets, in the order that data flows.
    const NETS: &'static [NetInfo];
    /// The blocks, in the order that data flows.
    const BLOCKS: &'static [BlockInfo];
    /// The blocks' banks of latched registers.
    const BANKS: &'static [BankInfo<Self>] = &[];

    /// The clock that runs next.
    fn now(&self) -> Cycle;

    /// The clock that has just run, for [`Block::probes`](crate::Block::probes).
    fn moment(&self) -> Moment;

    /// Says whether each [`Row`](crate::Row) is to keep its stages' results, from the next clock. It changes
    /// nothing else. An item that entered unwatched is x, so turn it on [`LONGEST_ROW`] clocks ahead.
    fn watch(&self, watched: bool);

    /// Makes the next clock number 0, and zeroes the blocks' usage. No state changes.
    fn restart_clock(&mut self);

    /// Runs one clock in just these blocks, in this order.
    fn tick_blocks(&mut self, order: &[usize]);

    /// A net by its index.
    fn net(&self, net: usize) -> &dyn Net;

    /// A net by its index, to drive, stall or corrupt.
    fn net_mut(&mut self, net: usize) -> &mut dyn Net;

    /// The registers that a block shows.
    fn probe_fields(block: usize) -> Vec<Field>;

    /// Writes their values.
    fn sample_probes(&self, block: usize, samples: &mut [Sample]);

    /// Whether they differ from `snapshot`, which it brings up to date.
    fn probes_changed(&self, block: usize, snapshot: &mut Snapshot) -> bool;

    /// Each block's busy and blocked clocks.
    fn usage(&self) -> Vec<Usage>;

    /// Whether a block was ticked in the last clock, and so was not asleep.
    fn was_ticked(&self, block: usize) -> bool;

    /// Whether a block holds no unfinished work.
    fn block_is_idle(&self, block: usize) -> bool;
}

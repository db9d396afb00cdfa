//! Turns a design that has stopped moving into a report of what waits on what.

use std::fmt;

use crate::block::Cycle;
use crate::netlist::{Direction, Netlist};

/// A link whose payload is not being taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wait {
    /// The link.
    pub link: &'static str,
    /// The block that should take from it.
    pub consumer: &'static str,
    /// That block's outputs that are full.
    pub full: Vec<&'static str>,
    /// Its inputs that are empty.
    pub empty: Vec<&'static str>,
}

/// The state of a design in which nothing moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stall {
    /// When the watchdog gave up.
    pub clock: Cycle,
    /// The links that hold a payload, upstream first.
    pub waits: Vec<Wait>,
    /// The blocks with unfinished work.
    pub unfinished: Vec<&'static str>,
}

impl Stall {
    /// Describes the design as it stands.
    pub fn of<D: Netlist>(design: &D) -> Self {
        let mut waits = Vec::new();
        for block in D::BLOCKS {
            let links = |direction: Direction, test: fn(u32, u32) -> bool| -> Vec<&'static str> {
                let ports = block.ports.iter().filter(|port| port.direction == direction);
                let chosen = ports.filter(|port| {
                    let (held, depth) = design.net(port.net).occupancy();
                    depth > 0 && test(held, depth)
                });
                chosen.map(|port| D::NETS[port.net].path).collect()
            };
            waits.extend(links(Direction::In, |held, _| held > 0).into_iter().map(|link| Wait {
                link,
                consumer: block.path,
                full: links(Direction::Out, |held, depth| held == depth),
                empty: links(Direction::In, |held, _| held == 0),
            }));
        }
        let unfinished = (0..D::BLOCKS.len()).filter(|&block| !design.block_is_idle(block));
        Self {
            clock: design.now(),
            waits,
            unfinished: unfinished.map(|block| D::BLOCKS[block].path).collect(),
        }
    }
}

impl fmt::Display for Stall {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the pipeline stalled at clock {}", self.clock)?;
        for Wait { link, consumer, full, empty } in &self.waits {
            write!(f, "\n  {link} waits on {consumer}")?;
            match (full.is_empty(), empty.is_empty()) {
                (false, _) => write!(f, ", which waits for room on {}", full.join(", "))?,
                (true, false) => write!(f, ", which has nothing on {}", empty.join(", "))?,
                (true, true) => {}
            }
        }
        if !self.unfinished.is_empty() {
            write!(f, "\n  unfinished work is in {}", self.unfinished.join(", "))?;
        }
        Ok(())
    }
}

impl std::error::Error for Stall {}

/// Watches a count that grows whenever the design makes progress.
#[derive(Clone, Debug)]
pub struct Watchdog {
    patience: Cycle,
    due: Cycle,
    progress: Option<u64>,
}

impl Watchdog {
    /// A watchdog that gives up after between one and two times `patience` clocks without progress.
    pub fn new(patience: Cycle) -> Self {
        Self { patience, due: 0, progress: None }
    }

    /// It need not be checked until this many clocks have run.
    #[inline(always)]
    pub fn due(&self) -> Cycle {
        self.due
    }

    /// Call it each clock in which the design should be moving. `progress` is rarely evaluated.
    #[inline(always)]
    pub fn check<D: Netlist>(&mut self, design: &D, progress: impl FnOnce() -> u64) -> Result<(), Stall> {
        if design.now() < self.due {
            return Ok(());
        }
        self.due = design.now() + self.patience;
        let progress = Some(progress());
        if std::mem::replace(&mut self.progress, progress) == progress {
            Err(Stall::of(design))
        } else {
            Ok(())
        }
    }
}

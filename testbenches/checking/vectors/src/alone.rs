//! Some blocks, with a testbench in place of their neighbours.

use gxsim_hdl::{Direction, Handshake, Netlist, PortInfo, Sample};
use gxsim_pipeline::{Gx, SavedGx};
use gxsim_spec::{Console, Memory, Timing};

use crate::{Port, Subject};

/// What the testbench holds on one port.
#[derive(Clone)]
struct Pins {
    /// An input's `valid`, or an output's `ready`.
    control: bool,
    leaves: Vec<u128>,
}

/// A block or a group alone. What is set holds until it is set again. Ports go by their place in [`Alone::ports`].
pub struct Alone {
    /// The whole design, of which only the subject ever ticks.
    pub gx: Box<Gx>,
    blocks: Vec<usize>,
    ports: Vec<Port>,
    pins: Vec<Pins>,
}

/// An [`Alone`] between two clocks.
#[derive(Clone)]
pub struct SavedAlone {
    gx: SavedGx,
    blocks: Vec<usize>,
    ports: Vec<Port>,
    pins: Vec<Pins>,
}

impl SavedAlone {
    /// One that goes on as the saved one would have.
    pub fn resume(&self) -> Alone {
        Alone {
            gx: self.gx.resume(),
            blocks: self.blocks.clone(),
            ports: self.ports.clone(),
            pins: self.pins.clone(),
        }
    }
}

impl Alone {
    /// The block after reset: no input is valid, every output is ready and wires have their reset values.
    pub fn new(subject: &Subject, console: Console, timing: &Timing) -> Self {
        let gx = Gx::new(timing, Memory::new(console));
        gx.watch(true);
        let ports = subject.ports(&gx);
        let pins = ports.iter().map(|port| {
            let mut samples = vec![None; port.fields.len()];
            gx.net(port.net).sample(0, &mut samples);
            let leaves = samples.into_iter().map(Option::unwrap_or_default).collect();
            Pins { control: !(port.input && port.link), leaves }
        });
        Self { pins: pins.collect(), gx, blocks: subject.blocks().to_vec(), ports }
    }

    /// Saves it, with what is set on its ports.
    pub fn save(&mut self) -> SavedAlone {
        SavedAlone {
            gx: self.gx.save(None),
            blocks: self.blocks.clone(),
            ports: self.ports.clone(),
            pins: self.pins.clone(),
        }
    }

    /// Whether it holds no work, in a block or on a link that it drives.
    pub fn is_idle(&self) -> bool {
        let is_empty =
            |port: &PortInfo| port.direction == Direction::In || self.gx.net(port.net).occupancy().0 == 0;
        self.blocks
            .iter()
            .all(|&block| self.gx.block_is_idle(block) && Gx::BLOCKS[block].ports.iter().all(is_empty))
    }

    /// Its ports.
    pub fn ports(&self) -> &[Port] {
        &self.ports
    }

    /// An input's fields.
    pub fn leaves_mut(&mut self, port: usize) -> &mut [u128] {
        &mut self.pins[port].leaves
    }

    /// Sets `valid` of an input link, or `ready` of an output link.
    pub fn set_control(&mut self, port: usize, level: bool) {
        self.pins[port].control = level;
    }

    /// Runs one clock.
    pub fn tick(&mut self) {
        let now = self.gx.now();
        for (port, pins) in self.ports.iter().zip(&self.pins) {
            let net = self.gx.net_mut(port.net);
            if port.input {
                net.drive(now, pins.control.then_some(&pins.leaves));
            } else if pins.control {
                net.accept(now);
            }
        }
        self.gx.tick_blocks(&self.blocks);
    }

    /// A link's `valid` and `ready` in the clock that has just run.
    pub fn handshake(&self, port: usize) -> Handshake {
        self.ports[port].handshake(&self.gx)
    }

    /// A port's fields in that clock.
    pub fn samples(&self, port: usize) -> Vec<Sample> {
        self.ports[port].samples(&self.gx)
    }
}

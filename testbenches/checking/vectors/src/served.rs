//! The model behind a subject's ports by transaction. It stands where a user's module would.
//!
//! Our pixel engine expects a word a clock after it asks, so its clock stops while the frame buffer has an access
//! to take or a word to give.

use std::collections::VecDeque;

use gxsim_hdl::{Handshake, Netlist, Sample};
use gxsim_pipeline::{BlockId, Gx, NetId};
use gxsim_spec::{Console, Register, Timing, bp};

use crate::face::RAMS;
use crate::{Alone, Port, Role, Subject};

/// The transfers that an output holds.
const ROOM: usize = 2;

#[derive(Default)]
struct Pins {
    /// An input's `valid`, or an output's `ready`.
    control: bool,
    leaves: Vec<u128>,
    /// Its place among the model's own ports.
    inner: Option<usize>,
    /// An output's transfers that have not been taken.
    queue: VecDeque<Vec<Sample>>,
    /// For the frame buffer's words: the model's port that each awaited one is for.
    awaited: VecDeque<usize>,
    /// What the clock that has just run showed.
    handshake: Handshake,
    shown: Vec<Sample>,
}

/// A subject by transaction. It is driven as [`Alone`] is.
pub struct Served {
    alone: Alone,
    face: Vec<(Port, Role)>,
    pins: Vec<Pins>,
    /// The pixel engine is there only to read the frame buffer for the copy pipeline.
    lends_pixel_engine: bool,
    /// What the pixel engine is owed by blocks that are not there.
    owed_reads: u32,
    owed_flushes: u32,
}

impl Served {
    /// After reset: no input is valid, and no output is ready.
    pub fn new(subject: &Subject) -> Self {
        let lends_pixel_engine = subject.copies() && !subject.draws();
        let more = if lends_pixel_engine { &[BlockId::z, BlockId::blend, BlockId::control][..] } else { &[] };
        let alone = Alone::new(&subject.changed(more, &[BlockId::efb]), Console::GameCube, &Timing::DEFAULT);
        alone.gx.watch(false);
        let face = subject.face(&alone.gx);
        let pins = face.iter().map(|(port, _)| {
            let net = if lends_pixel_engine && port.net == NetId::copy_writes as usize {
                NetId::shaded as usize
            } else {
                port.net
            };
            let inner = alone.ports().iter().position(|own| own.net == net && own.link);
            Pins { leaves: vec![0; port.fields.len()], inner, ..Pins::default() }
        });
        Self { pins: pins.collect(), face, alone, lends_pixel_engine, owed_reads: 0, owed_flushes: 0 }
    }

    /// Its ports.
    pub fn face(&self) -> &[(Port, Role)] {
        &self.face
    }

    /// The design, of which only the subject ticks.
    pub fn gx(&self) -> &Gx {
        &self.alone.gx
    }

    /// An input's fields.
    pub fn leaves_mut(&mut self, port: usize) -> &mut [u128] {
        &mut self.pins[port].leaves
    }

    /// Sets `valid` of an input, or `ready` of an output.
    pub fn set_control(&mut self, port: usize, level: bool) {
        self.pins[port].control = level;
    }

    /// A port's `valid` and `ready` in the clock that has just run.
    pub fn handshake(&self, port: usize) -> Handshake {
        self.pins[port].handshake
    }

    /// An output's fields in that clock, if it was valid.
    pub fn samples(&self, port: usize) -> &[Sample] {
        &self.pins[port].shown
    }

    /// Whether it holds no work.
    pub fn is_idle(&self) -> bool {
        self.pins.iter().all(|pins| pins.queue.is_empty() && pins.awaited.is_empty()) && self.alone.is_idle()
    }

    /// Runs one clock.
    pub fn tick(&mut self) {
        let mut stopped = false;
        for ((port, role), pins) in self.face.iter().zip(&mut self.pins) {
            if port.input {
                let word_for = pins.awaited.pop_front_if(|_| pins.control);
                word_for.into_iter().for_each(|din| self.alone.leaves_mut(din).copy_from_slice(&pins.leaves));
                pins.handshake = Handshake { valid: pins.control, ready: word_for.is_some() };
                stopped |= !pins.awaited.is_empty();
            } else {
                pins.handshake = Handshake {
                    valid: !pins.queue.is_empty(),
                    ready: pins.control && !pins.queue.is_empty(),
                };
                pins.shown = if pins.control { pins.queue.pop_front() } else { pins.queue.front().cloned() }
                    .unwrap_or_default();
                stopped |= matches!(role, Role::Depth | Role::Colour) && !pins.queue.is_empty();
            }
        }
        if !stopped {
            self.drive_model();
            self.alone.tick();
            self.follow_model();
        }
    }

    fn inner(&self, net: NetId) -> Option<usize> {
        self.alone.ports().iter().position(|port| port.net == net as usize)
    }

    fn drive_model(&mut self) {
        for ((port, _), pins) in self.face.iter().zip(&self.pins) {
            let Some(inner) = pins.inner else { continue };
            self.alone.set_control(inner, if port.input { pins.control } else { pins.queue.len() < ROOM });
            if port.input && pins.control {
                // A bare write becomes a token, whose kind comes first and is 0.
                let skipped = usize::from(self.lends_pixel_engine && port.net == NetId::copy_writes as usize);
                self.alone.leaves_mut(inner)[skipped..][..pins.leaves.len()].copy_from_slice(&pins.leaves);
            }
        }
        if let Some(reads) = self.private(NetId::copy_reads) {
            // A read that clears nothing, and ends its row, its strip and the copy.
            self.alone.leaves_mut(reads).iter_mut().rev().take(3).for_each(|end| *end = 1);
            self.alone.set_control(reads, self.owed_reads > 0);
        }
        if let Some(flushed) = self.private(NetId::flushed) {
            self.alone.set_control(flushed, self.owed_flushes > 0);
        }
    }

    /// The model's port on a net that the face does not have.
    fn private(&self, net: NetId) -> Option<usize> {
        self.inner(net).filter(|&inner| self.pins.iter().all(|pins| pins.inner != Some(inner)))
    }

    fn follow_model(&mut self) {
        for ((port, role), pins) in self.face.iter().zip(&mut self.pins) {
            let Some(inner) = pins.inner.filter(|&inner| self.alone.handshake(inner).ready) else { continue };
            if port.input {
                pins.handshake.ready = true;
            } else {
                let samples = self.alone.samples(inner);
                self.owed_flushes += u32::from(*role == Role::Store && samples[0] == Some(0));
                pins.queue.push_back(samples);
            }
        }
        let moved = |net| self.private(net).filter(|&inner| self.alone.handshake(inner).ready);
        let is_copy = |inner| self.alone.samples(inner)[0] == Some(bp::CopyCommand::ADDRESS.into());
        let started = u32::from(moved(NetId::copy_writes).is_some_and(is_copy));
        let [read, flushed] = [NetId::copy_reads, NetId::flushed].map(|net| u32::from(moved(net).is_some()));
        self.owed_reads = self.owed_reads + started - read;
        self.owed_flushes = self.owed_flushes + started - flushed;
        self.follow_pins();
    }

    /// Turns what the RAMs would have seen in this clock into accesses.
    fn follow_pins(&mut self) {
        for (role, pins, dins, _) in RAMS {
            let Some((access, pins)) = self.face.iter().position(|port| port.1 == role).zip(self.inner(pins))
            else {
                continue;
            };
            let levels: Vec<_> =
                self.alone.samples(pins).into_iter().map(Option::unwrap_or_default).collect();
            for (channel, din) in (0..).zip(dins) {
                let [address, reb, web] = [0, 1, 2].map(|pin| levels[3 * channel + pin]);
                let mut ask = |write, word| {
                    self.pins[access].queue.push_back(vec![
                        Some(write),
                        Some(channel as u128),
                        Some(address),
                        word,
                    ])
                };
                if web == 0 {
                    ask(1, Some(levels[6]));
                } else if reb == 0 {
                    ask(0, None);
                    let din = self.inner(din);
                    self.pins[access + 1].awaited.extend(din);
                }
            }
        }
    }
}

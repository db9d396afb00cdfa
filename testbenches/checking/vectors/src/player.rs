//! Plays vectors by transaction into the model, as the testbenches play them into a user's module.

use std::collections::{HashMap, VecDeque};

use gxsim_files::Error;
use gxsim_hdl::Sample;

use crate::rounds::{Data, ram_key};
use crate::{Role, Served, Subject, Vectors};

/// Something that the model has done.
pub enum Event<'a> {
    /// A transfer of the output of this number in `vectors.json`: which transfer, and its fields.
    Sent(usize, u64, &'a [Sample]),
    /// A write of a key of the table.
    Wrote(u32),
}

/// The model, with a bench round it.
pub struct Player<'a> {
    vectors: &'a Vectors,
    /// The model.
    pub model: Served,
    /// The transfers so far of each recorded port.
    pub counts: Vec<u64>,
    /// Main memory and the frame buffer.
    pub table: HashMap<u32, Data>,
    /// For each of the model's ports, its number in `vectors.json`.
    recorded: Vec<Option<usize>>,
    /// The answers that each of them has yet to take.
    answers: Vec<VecDeque<Data>>,
}

impl<'a> Player<'a> {
    /// With the model after reset.
    pub fn new(vectors: &'a Vectors) -> Result<Self, Error> {
        let (model, ports) =
            (Served::new(&Subject::find(&vectors.description.block)?), &vectors.description.ports);
        let recorded: Vec<_> = model
            .face()
            .iter()
            .map(|(port, _)| ports.iter().position(|file| file.name == port.name))
            .collect();
        let (counts, answers) = (vec![0; ports.len()], vec![VecDeque::new(); recorded.len()]);
        Ok(Self { vectors, model, counts, table: HashMap::new(), recorded, answers })
    }

    /// Whether the model holds no work, and is owed no answer.
    pub fn is_idle(&self) -> bool {
        self.answers.iter().all(VecDeque::is_empty) && self.model.is_idle()
    }

    /// Runs a clock in which each input may go on to its limit, and says whether anything moved. `go` says, for each
    /// port in turn, whether the bench is willing.
    pub fn tick(
        &mut self,
        limits: &[u64],
        mut go: impl FnMut() -> bool,
        mut seen: impl FnMut(Event),
    ) -> bool {
        for port in 0..self.recorded.len() {
            let last = self.model.handshake(port);
            if !self.model.face()[port].0.input {
                self.model.set_control(port, go());
            } else if !last.valid || last.ready {
                let offered = go() && self.offer(port, limits);
                self.model.set_control(port, offered);
            }
        }
        self.model.tick();
        let moving: Vec<_> =
            (0..self.recorded.len()).filter(|&port| self.model.handshake(port).ready).collect();
        for &port in &moving {
            self.follow(port, &mut seen);
        }
        !moving.is_empty()
    }

    /// Sets an input's next payload, if it has one.
    fn offer(&mut self, port: usize, limits: &[u64]) -> bool {
        let leaves = self.model.leaves_mut(port);
        if let Some(file) = self.recorded[port].filter(|&file| self.counts[file] < limits[file]) {
            let samples = self.vectors.samples(file, self.counts[file] as usize);
            leaves.iter_mut().zip(samples).for_each(|(leaf, sample)| *leaf = sample.unwrap_or(0));
            return true;
        }
        // A line has both halves, and a word only the low one.
        self.answers[port].front().map(|data| leaves.copy_from_slice(&data[2 - leaves.len()..])).is_some()
    }

    fn follow(&mut self, port: usize, seen: &mut impl FnMut(Event)) {
        let (role, samples) = (self.model.face()[port].1, self.model.samples(port));
        let field = |n: usize| samples[n].unwrap_or(0);
        let line_key =
            |address: u128| address as u32 & self.vectors.description.address_mask.unwrap_or(0) & !31;
        let (key, written) = match role {
            Role::Stream => {
                let Some(file) = self.recorded[port] else { return };
                if !self.vectors.description.ports[file].input {
                    seen(Event::Sent(file, self.counts[file], samples));
                }
                self.counts[file] += 1;
                return;
            }
            Role::Answer => {
                self.answers[port].pop_front();
                return;
            }
            Role::Store if field(0) == 0 => return,
            Role::Store => (line_key(field(1)), Some([field(2), field(3)])),
            Role::Read => (line_key(field(0)), None),
            Role::Depth | Role::Colour => (
                ram_key(role == Role::Colour, field(1) == 1, field(2) as u32),
                (field(0) == 1).then_some([0, field(3)]),
            ),
        };
        match written {
            Some(data) => {
                self.table.insert(key, data);
                seen(Event::Wrote(key));
            }
            None => self.answers[port + 1].push_back(self.table.get(&key).copied().unwrap_or_default()),
        }
    }
}

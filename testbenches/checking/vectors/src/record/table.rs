//! Follows main memory and the frame buffer, and writes the orders of each round.

use std::collections::{BTreeMap, HashMap};

use gxsim_files::Error;
use gxsim_hdl::Netlist;
use gxsim_pipeline::mem::{BusCycle, Client, Store};
use gxsim_pipeline::{Gx, NetId};
use gxsim_spec::Memory;

use super::folder::LineFile;
use crate::rounds::{Data, ram_key};
use crate::{Order, Port, Role, Subject};

fn data_of(line: [u8; 32]) -> Data {
    [0, 1].map(|half| u128::from_be_bytes(line.as_chunks().0[half]))
}

pub struct Table {
    pub file: LineFile,
    clients: Vec<Client>,
    draws: bool,
    copies: bool,
    /// What the bench will hold.
    held: HashMap<u32, Data>,
    /// What this round has written, and whether the last write is sure to be the one that stays.
    written: BTreeMap<u32, (Data, bool)>,
    is_copy: bool,
}

impl Table {
    pub fn new(file: LineFile, subject: &Subject, services: &[(Port, Role)]) -> Self {
        let clients = [
            (NetId::call_read, Client::Call),
            (NetId::vertex_read, Client::Vertex),
            (NetId::texture_read, Client::Texture),
        ];
        let is_served = |net: NetId| services.iter().any(|(port, _)| port.net == net as usize);
        Self {
            file,
            clients: clients
                .into_iter()
                .filter(|&(net, _)| is_served(net))
                .map(|(_, client)| client)
                .collect(),
            draws: subject.draws(),
            copies: subject.copies(),
            held: HashMap::new(),
            written: BTreeMap::new(),
            is_copy: false,
        }
    }

    fn order(&mut self, order: Order) -> Result<(), Error> {
        self.file.write(format!("{order}\n").as_bytes())
    }

    /// Whether the bench will hold something new at a key.
    fn changes(&mut self, key: u32, data: Data) -> bool {
        self.held.insert(key, data).unwrap_or_default() != data
    }

    fn load_line(&mut self, memory: &Memory, address: u32) -> Result<(), Error> {
        let (key, data) = (memory.physical(address) & !31, data_of(memory.read_line(address)));
        if self.changes(key, data) { self.order(Order::Load(key, data)) } else { Ok(()) }
    }

    /// The CPU has stored some bytes. A design may read any of them, though the model does not.
    pub fn stored(&mut self, memory: &Memory, address: u32, length: u32) -> Result<(), Error> {
        let end = if self.clients.is_empty() { 0 } else { address + length };
        (address & !31..end).step_by(32).try_for_each(|line| self.load_line(memory, line))
    }

    pub fn after_clock(&mut self, gx: &Gx) -> Result<(), Error> {
        let (now, memory) = (gx.now() - 1, &gx.blocks.dram.memory);
        if let Some(BusCycle::Read(read)) = gx.nets.bus.taken(now)
            && self.clients.contains(&read.client)
        {
            // A copy may have written it.
            self.load_line(memory, read.address)?;
        }
        match gx.nets.stores.taken(now) {
            Some(Store::Flush) => self.is_copy = true,
            Some(Store::Line(line)) if self.copies => {
                // If a copy's rows overlap, what is left depends on the order of its writes.
                let data = data_of(line.data.bytes());
                let entry = self.written.entry(memory.physical(line.address)).or_insert((data, true));
                *entry = (data, entry.1 && entry.0 == data);
            }
            _ => {}
        }
        if self.draws || self.copies {
            for (colour, pins) in [(false, gx.nets.z.rx(gx.now())), (true, gx.nets.c.rx(gx.now()))] {
                for (channel_b, channel) in
                    [(false, pins.a), (true, pins.b)].into_iter().filter(|(_, channel)| !channel.web)
                {
                    self.written.insert(
                        ram_key(colour, channel_b, channel.addr.value()),
                        ([0, pins.dout.bits()], true),
                    );
                }
            }
        }
        Ok(())
    }

    /// What a round wrote is checked if it was the subject's work, and is otherwise the bench's to load.
    pub fn end_round(&mut self, transfers: impl Iterator<Item = u64>) -> Result<(), Error> {
        transfers.enumerate().try_for_each(|(port, count)| self.order(Order::Limit(port, count)))?;
        self.order(Order::Run)?;
        let is_own = if std::mem::take(&mut self.is_copy) { self.copies } else { self.draws };
        for (key, (data, is_sure)) in std::mem::take(&mut self.written) {
            match (self.changes(key, data), is_own && is_sure) {
                (true, true) => self.order(Order::Check(key, data))?,
                (changes, false) if changes || !is_sure => self.order(Order::Load(key, data))?,
                _ => {}
            }
        }
        self.order(Order::Settle)
    }
}

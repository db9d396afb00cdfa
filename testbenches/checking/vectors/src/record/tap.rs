//! Follows one port, or what the CPU has stored for `mem.dram`.

use gxsim_files::Error;
use gxsim_hdl::{Handshake, Netlist, Sample};
use gxsim_pipeline::mem::BusCycle;
use gxsim_pipeline::{Gx, NetId};
use gxsim_spec::Memory;

use super::folder::LineFile;
use crate::Port;
use crate::description::{By, LineWriter, PortFile};

pub struct Tap {
    port: Port,
    pub file: LineFile,
    writer: LineWriter,
    samples: Vec<Sample>,
    pub transfers: u64,
    /// The line of a payload that is on offer and has not been taken.
    pub waiting: Option<Vec<u8>>,
}

impl Tap {
    pub fn new(port: Port, described: &PortFile, file: LineFile) -> Self {
        let (writer, samples) = (LineWriter::new(&port, described), vec![None; port.fields.len()]);
        Self { port, file, writer, samples, transfers: 0, waiting: None }
    }

    pub fn record(&mut self, gx: &Gx, by: By) -> Result<(), Error> {
        let handshake = gx.net(self.port.net).handshake(gx.now() - 1);
        self.transfers += u64::from(handshake.is_some_and(|link| link.ready));
        let line = match (by, handshake) {
            (By::Clock, None) => self.line(gx, &[]),
            (By::Clock, Some(Handshake { valid, ready })) => self.line(gx, &[valid, ready]),
            (By::Transaction, Some(Handshake { valid: true, ready })) => {
                let line = self.waiting.take().unwrap_or_else(|| self.line(gx, &[]));
                if !ready {
                    self.waiting = Some(line);
                    return Ok(());
                }
                line
            }
            (By::Transaction, _) => return Ok(()),
        };
        self.file.write(&line)
    }

    /// Only anti-aliased and 4:2:0 copies read partner words. A module without that port can be checked on the rest.
    pub fn is_optional_and_unused(&self) -> bool {
        self.port.net == NetId::partner_words as usize && self.transfers == 0 && self.waiting.is_none()
    }

    fn line(&mut self, gx: &Gx, control: &[bool]) -> Vec<u8> {
        gx.net(self.port.net).sample(gx.now() - 1, &mut self.samples);
        self.writer.line(&self.samples, control)
    }
}

/// What the CPU has stored in memory, as far as the bus ever reads it.
pub struct Loads {
    pub file: LineFile,
    /// What a memory holds that starts empty and is given the bus's writes and these loads.
    shadow: Option<Memory>,
    transfers: u64,
}

impl Loads {
    pub fn new(file: LineFile) -> Self {
        Self { file, shadow: None, transfers: 0 }
    }

    pub fn record(&mut self, gx: &Gx) -> Result<(), Error> {
        let Some(cycle) = gx.nets.bus.taken(gx.now() - 1) else { return Ok(()) };
        let (memory, number) = (&gx.blocks.dram.memory, self.transfers);
        let shadow = self.shadow.get_or_insert_with(|| Memory::new(memory.console()));
        self.transfers += 1;
        match cycle {
            BusCycle::Write(write) => shadow.write_line(write.address, write.data.bytes()),
            BusCycle::Read(read) if shadow.read_line(read.address) != memory.read_line(read.address) => {
                let line = memory.read_line(read.address);
                shadow.write_line(read.address, line);
                let data: String = line.iter().map(|byte| format!("{byte:02x}")).collect();
                return self.file.write(format!("{number:08x}{:08x}{data}\n", read.address).as_bytes());
            }
            BusCycle::Read(_) | BusCycle::Flush => {}
        }
        Ok(())
    }
}

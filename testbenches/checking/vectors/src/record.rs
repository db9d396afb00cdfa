//! Records one block's ports from reset, as `$readmemh` files.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use gxsim_driver::Hook;
use gxsim_files::{Error, OutputFile, error};
use gxsim_hdl::{Field, Handshake, Netlist, Radix, Sample, pack};
use gxsim_pipeline::mem::BusCycle;
use gxsim_pipeline::{BlockId, Gx, NetId};
use gxsim_spec::{Memory, Observer};

use crate::description::{Description, MemoryFile, PortFile, VERSION};
use crate::ports::bare_design;
use crate::{By, Port, needs_clock, testbench};

/// The size at which the vectors end unless told otherwise. A simulator holds them all in memory.
pub const DEFAULT_LIMIT: u64 = 256 << 20;

const MEMORY_FILE: &str = "memory.hex";

/// What to record.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// An index into the design's blocks.
    pub block: usize,
    /// What a line stands for.
    pub by: By,
    /// The name of what is run.
    pub input: &'a str,
    /// The folder for the files.
    pub folder: &'a Path,
    /// The recording ends with the clock that brings it to this many bytes.
    pub limit: Option<u64>,
}

/// What was recorded.
#[derive(Clone, Debug)]
pub struct Summary {
    /// The clocks since reset.
    pub clocks: u64,
    /// The limit did not cut it short.
    pub complete: bool,
    /// Each link, whether it is an input, and its transfers.
    pub links: Vec<(&'static str, bool, u64)>,
}

struct HexFile {
    out: BufWriter<OutputFile>,
    lines: u64,
    bytes: u64,
}

impl HexFile {
    fn create(path: PathBuf) -> Result<Self, Error> {
        Ok(Self { out: BufWriter::new(OutputFile::create(path)?), lines: 0, bytes: 0 })
    }

    fn write(&mut self, line: &[u8]) -> Result<(), Error> {
        (self.lines, self.bytes) = (self.lines + 1, self.bytes + line.len() as u64);
        self.out.write_all(line).map_err(|cause| Error::writing(self.out.get_ref().path(), cause))
    }

    fn close(self) -> Result<OutputFile, Error> {
        let path = self.out.get_ref().path().to_owned();
        self.out.into_inner().map_err(|failure| Error::writing(&path, failure.into_error()))
    }
}

struct Tap {
    port: Port,
    file: HexFile,
    /// A line's leaves: the flags, and then the payload's.
    layout: Vec<Field>,
    samples: Vec<Sample>,
    transfers: u64,
    /// The line of a payload that is on offer and has not been taken.
    waiting: Option<Vec<u8>>,
}

impl Tap {
    fn create(port: Port, described: &PortFile, folder: &Path) -> Result<Self, Error> {
        let flag = Field { name: String::new(), width: 1, radix: Radix::Unsigned, doc: "" };
        let mut layout = vec![flag; (described.line_width - described.width) as usize];
        layout.extend_from_slice(&port.fields);
        let (file, samples) = (HexFile::create(folder.join(&described.file))?, vec![None; layout.len()]);
        Ok(Self { port, file, layout, samples, transfers: 0, waiting: None })
    }

    fn record(&mut self, gx: &Gx, by: By) -> Result<(), Error> {
        let handshake = gx.net(self.port.net).handshake(gx.now() - 1);
        self.transfers += u64::from(handshake.is_some_and(|link| link.ready));
        match (by, handshake) {
            // `$readmemh` pads a short word with zeros, so an idle clock costs two bytes.
            (By::Clock, Some(Handshake { valid: false, .. })) => self.file.write(b"0\n"),
            (By::Clock, _) => {
                let line = self.line(gx, handshake);
                self.file.write(&line)
            }
            (By::Transaction, Some(Handshake { valid: true, ready })) => {
                let line = self.waiting.take().unwrap_or_else(|| self.line(gx, None));
                if ready {
                    return self.file.write(&line);
                }
                self.waiting = Some(line);
                Ok(())
            }
            (By::Transaction, _) => Ok(()),
        }
    }

    /// Only anti-aliased and 4:2:0 copies read partner words. A module without that port can be checked on the rest.
    fn is_optional_and_unused(&self) -> bool {
        self.port.net == NetId::partner_words as usize && self.transfers == 0 && self.waiting.is_none()
    }

    fn line(&mut self, gx: &Gx, handshake: Option<Handshake>) -> Vec<u8> {
        let (flags, payload) = self.samples.split_at_mut(self.layout.len() - self.port.fields.len());
        gx.net(self.port.net).sample(gx.now() - 1, payload);
        let control = handshake.into_iter().flat_map(|link| [link.valid, link.ready]);
        let levels = payload.iter().map(Option::is_some).chain(control);
        flags.iter_mut().zip(levels).for_each(|(flag, level)| *flag = Some(level.into()));
        let bits = pack(&self.layout, &self.samples);
        let nibble = |n: usize| bits.as_raw_slice()[n / 8] as usize >> (4 * (n % 8)) & 15;
        (0..bits.len().div_ceil(4)).rev().map(|n| b"0123456789abcdef"[nibble(n)]).chain([b'\n']).collect()
    }
}

/// What the CPU has stored in memory, as far as the bus ever reads it.
struct Loads {
    file: HexFile,
    /// What a memory holds that starts empty and is given the bus's writes and these loads.
    shadow: Option<Memory>,
    transfers: u64,
}

impl Loads {
    fn record(&mut self, gx: &Gx) -> Result<(), Error> {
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

/// The hook that records. It halts the run at the limit, or if a write fails.
pub struct Recorder {
    description: Description,
    folder: PathBuf,
    limit: u64,
    taps: Vec<Tap>,
    loads: Option<Loads>,
    error: Option<Error>,
}

impl Recorder {
    /// Starts the files. They take their names at [`finish`](Self::finish).
    pub fn create(Request { block, by, input, folder, limit }: Request) -> Result<Self, Error> {
        let name = Gx::BLOCKS[block].path;
        if let Some(reason) = needs_clock(block).filter(|_| by == By::Transaction) {
            return Err(error!("{name} has no vectors by transaction, as {reason}; record it by clock"));
        }
        std::fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, cause))?;
        let mut ports = Port::all(&bare_design(), block);
        ports.retain(|port| port.link || by == By::Clock);
        let described: Vec<_> = ports.iter().map(|port| PortFile::new(port, by)).collect();
        let taps = ports.into_iter().zip(&described).map(|(port, file)| Tap::create(port, file, folder));
        let taps = taps.collect::<Result<_, _>>()?;
        let memory = (block == BlockId::dram as usize).then(|| HexFile::create(folder.join(MEMORY_FILE)));
        Ok(Self {
            description: Description {
                format: "gxsim-vectors",
                version: VERSION,
                block: name,
                input: input.to_owned(),
                by,
                complete: true,
                clocks: 0,
                start: None,
                ports: described,
                memory: None,
            },
            folder: folder.to_owned(),
            limit: limit.unwrap_or(u64::MAX),
            taps,
            loads: memory.transpose()?.map(|file| Loads { file, shadow: None, transfers: 0 }),
            error: None,
        })
    }

    fn record(&mut self, gx: &Gx) -> Result<(), Error> {
        self.taps.iter_mut().try_for_each(|tap| tap.record(gx, self.description.by))?;
        self.loads.iter_mut().try_for_each(|loads| loads.record(gx))?;
        let files = self.taps.iter().map(|tap| &tap.file).chain(self.loads.iter().map(|loads| &loads.file));
        self.description.complete = files.map(|file| file.bytes).sum::<u64>() < self.limit;
        self.description.clocks += 1;
        Ok(())
    }

    /// Writes the description and the testbench, and gives every file its name.
    pub fn finish(self) -> Result<Summary, Error> {
        let Self { mut description, folder, mut taps, loads, error, .. } = self;
        error.map_or(Ok(()), Err)?;
        if let Some(unused) = taps.iter().position(Tap::is_optional_and_unused) {
            taps.remove(unused);
            description.ports.remove(unused);
        }
        let links = taps.iter().filter(|tap| tap.port.link);
        let links = links.map(|tap| (tap.port.name, tap.port.input, tap.transfers)).collect();
        let mut files = Vec::new();
        for (mut tap, described) in taps.into_iter().zip(&mut description.ports) {
            // A block may have used a payload that it has not yet taken.
            tap.waiting.iter().try_for_each(|line| tap.file.write(line))?;
            described.lines = tap.file.lines;
            files.push(tap.file.close()?);
        }
        if let Some(Loads { file, .. }) = loads {
            description.memory = Some(MemoryFile { file: MEMORY_FILE, lines: file.lines });
            files.push(file.close()?);
        }
        let json = serde_json::to_string_pretty(&description).expect("it has no key that JSON refuses");
        for (name, text) in [("testbench.sv", testbench::write(&description)), ("vectors.json", json + "\n")]
        {
            let mut file = HexFile::create(folder.join(name))?;
            file.write(text.as_bytes())?;
            files.push(file.close()?);
        }
        files.into_iter().try_for_each(OutputFile::commit)?;
        Ok(Summary { clocks: description.clocks, complete: description.complete, links })
    }
}

impl Observer for Recorder {
    fn halted(&self) -> bool {
        self.error.is_some() || !self.description.complete
    }
}

impl Hook for Recorder {
    fn after_clock(&mut self, gx: &Gx) {
        if !self.halted() {
            self.error = self.record(gx).err();
        }
    }

    fn start(&mut self, _: Option<&Gx>) {
        self.description.start = Some(self.description.clocks);
    }
}

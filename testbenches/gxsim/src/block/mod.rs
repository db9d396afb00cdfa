//! One block of the clocked model, without the others.

mod playing;

use std::cell::OnceCell;
use std::fmt;
use std::sync::Arc;

use gxsim_driver::{Playback, Script};
use gxsim_files::did_you_mean;
use gxsim_hdl::{Bits, Handshake, Netlist, Sample, pack, unpack};
use gxsim_pipeline::{BlockId, Gx};
use gxsim_vectors::{Alone, Subject};
use gxsim_waves::{Catalogue, Watcher};
pub use playing::SavedBlock;

use crate::chip::check_range;
use crate::{Console, Error, ErrorKind, Timing};

/// One port of a [`Block`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Port {
    /// Its name.
    pub name: &'static str,
    /// The block reads it.
    pub is_input: bool,
    /// It has `valid` and `ready`. Otherwise it is a wire.
    pub is_link: bool,
    /// The bits of its payload.
    pub width: u32,
    /// The payload's fields and their widths, from the top bits down.
    pub fields: Vec<(String, u32)>,
}

/// One block or a group of them, with the caller in place of its neighbours.
///
/// What is set holds until it is set again. What is read belongs to the clock that [`tick`](Self::tick)
/// has just run, as a flip-flop would have sampled it. An output's link is part of the block, so its
/// latency shows at the port. A packed payload is 32-bit words, the lowest first.
///
/// ```
/// let mut blender = gxsim::Block::new("tev.zblend")?;
/// blender.set_field("combined", "kind", 1)?; // a quad
/// blender.set_field("combined", "depth_0", 0x123456)?;
/// blender.set_valid("combined", true)?;
/// blender.tick();
/// assert!(blender.ready("combined")? && !blender.valid("blended")?);
/// blender.tick();
/// assert_eq!(blender.get_field("blended", "depth_0")?, Some(0x123456));
/// # Ok::<(), gxsim::Error>(())
/// ```
pub struct Block {
    subject: Subject,
    console: Console,
    timing: Timing,
    alone: Alone,
    /// The whole chip with an input, in place of the block alone, and why that has stopped if it has.
    playing: Option<(Playback<Arc<Script>>, Option<Error>)>,
    ports: Vec<Port>,
    catalogue: OnceCell<Catalogue>,
}

impl Block {
    /// Every block's name, in the order that data flows.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Gx::BLOCKS.iter().map(|block| block.path)
    }

    /// A block just out of reset, or a group such as `tev`, or a list with commas between. No input is valid, and every output is ready.
    pub fn new(name: &str) -> Result<Self, Error> {
        Self::with_timing(name, Timing::default())
    }

    /// The same with other latencies and depths.
    pub fn with_timing(name: &str, timing: Timing) -> Result<Self, Error> {
        let (subject, console) = (Subject::find(name).map_err(Error::usage)?, Console::GameCube);
        let alone = Alone::new(&subject, console.inner(), &timing.0);
        let ports = alone.ports().iter().map(|port| Port {
            name: port.name,
            is_input: port.input,
            is_link: port.link,
            width: port.width(),
            fields: port.fields.iter().map(|field| (field.name.clone(), field.width)).collect(),
        });
        Ok(Self {
            subject,
            console,
            timing,
            ports: ports.collect(),
            alone,
            playing: None,
            catalogue: OnceCell::new(),
        })
    }

    /// Makes it as new.
    pub fn reset(&mut self) {
        self.reset_as(self.console);
    }

    /// [`reset`](Self::reset), into this console. Only main memory depends on that.
    pub fn reset_as(&mut self, console: Console) {
        (self.alone, self.console) = (Alone::new(&self.subject, console.inner(), &self.timing.0), console);
        self.playing = None;
    }

    /// Its ports.
    pub fn ports(&self) -> &[Port] {
        &self.ports
    }

    /// One port.
    pub fn port(&self, port: &str) -> Result<&Port, Error> {
        Ok(&self.ports[self.find(port)?])
    }

    /// Sets an input's payload. Bits above it are ignored.
    pub fn set(&mut self, port: &str, words: &[u32]) -> Result<(), Error> {
        let port = self.find_input(port)?;
        let leaves = self.unpack(port, words)?;
        self.alone.leaves_mut(port).copy_from_slice(&leaves);
        Ok(())
    }

    /// Sets one field of it.
    pub fn set_field(&mut self, port: &str, field: &str, value: u128) -> Result<(), Error> {
        let port = self.find_input(port)?;
        let leaf = self.find_field(port, field)?;
        let width = self.ports[port].fields[leaf].1;
        if value > u128::MAX >> (128 - width) {
            return Err(Error::usage(format!(
                "{value:#x} does not fit `{field}`, which is {width} bits wide"
            )));
        }
        self.alone.leaves_mut(port)[leaf] = value;
        Ok(())
    }

    /// Sets an input's `valid`. Once it is high, it and the payload must hold until `ready`.
    pub fn set_valid(&mut self, port: &str, valid: bool) -> Result<(), Error> {
        self.find_link(port)?;
        self.find_input(port).map(|port| self.alone.set_control(port, valid))
    }

    /// Sets an output's `ready`.
    pub fn set_ready(&mut self, port: &str, ready: bool) -> Result<(), Error> {
        self.check_alone()?;
        let place = self.find_link(port)?;
        if self.ports[place].is_input {
            return Err(Error::usage(format!("`{port}` is an input, so the block drives its ready")));
        }
        self.alone.set_control(place, ready);
        Ok(())
    }

    /// Runs one clock.
    pub fn tick(&mut self) {
        match &mut self.playing {
            None => self.alone.tick(),
            Some((playback, None)) if playback.is_finished() => _ = playback.bench.clock(&mut ()),
            Some((playback, failure @ None)) => {
                *failure = playback.step(&mut ()).map_err(Error::of_failure).err()
            }
            Some(_) => {}
        }
    }

    /// Whether a payload was on offer.
    pub fn valid(&self, port: &str) -> Result<bool, Error> {
        Ok(self.handshake(self.find_link(port)?).valid)
    }

    /// Whether it was taken.
    pub fn ready(&self, port: &str) -> Result<bool, Error> {
        Ok(self.handshake(self.find_link(port)?).ready)
    }

    /// A port's payload, with x as zero.
    pub fn get(&self, port: &str) -> Result<Vec<u32>, Error> {
        let port = self.find(port)?;
        Ok(pack(&self.alone.ports()[port].fields, &self.samples(port)).into_vec())
    }

    /// One field of it. `None` is x: the link was not valid, or the payload's kind does not use the field.
    pub fn get_field(&self, port: &str, field: &str) -> Result<Option<u128>, Error> {
        let port = self.find(port)?;
        Ok(self.samples(port)[self.find_field(port, field)?])
    }

    /// Each of its fields that is not x, by name.
    pub fn fields(&self, port: &str) -> Result<Vec<(&str, u128)>, Error> {
        let port = self.find(port)?;
        let fields = self.ports[port].fields.iter().zip(self.samples(port));
        Ok(fields.filter_map(|((name, _), sample)| Some((name.as_str(), sample?))).collect())
    }

    /// Compares a payload with the port's, with x as don't-care.
    ///
    /// # Errors
    /// [`ErrorKind::Mismatch`] names each field that differs, or says that the link was not valid.
    pub fn check(&self, port: &str, words: &[u32]) -> Result<(), Error> {
        let place = self.find(port)?;
        let (theirs, ours) = (self.unpack(place, words)?, self.samples(place));
        if self.ports[place].is_link && !self.handshake(place).valid {
            return Err(Error::new(ErrorKind::Mismatch, format!("the model's `{port}` is not valid")));
        }
        let pairs = self.ports[place].fields.iter().zip(theirs).zip(ours);
        let differences = pairs.filter_map(|(((field, _), theirs), ours)| {
            ours.filter(|&ours| ours != theirs)
                .map(|ours| format!("{port}.{field} is {theirs:#x}, not {ours:#x}"))
        });
        let report = differences.collect::<Vec<_>>().join("; ");
        if report.is_empty() { Ok(()) } else { Err(Error::new(ErrorKind::Mismatch, report)) }
    }

    /// A signal that `gxsim signals` lists, such as one of the block's registers. `None` is x.
    pub fn signal(&self, name: &str) -> Result<Option<u128>, Error> {
        let gx = self.gx();
        let watcher = Watcher::new(self.catalogue.get_or_init(|| Catalogue::of(gx)), name);
        Ok(watcher.map_err(Error::usage)?.value(gx))
    }

    /// Stores bytes in the main memory of `mem.dram`.
    pub fn write_memory(&mut self, address: u32, bytes: &[u8]) -> Result<(), Error> {
        if !self.subject.has(BlockId::dram) {
            return Err(Error::usage(format!("{} has no main memory; mem.dram has", self.name())));
        }
        self.check_alone()?;
        check_range(&self.alone.gx.blocks.dram.memory, address, bytes.len())?;
        self.alone.gx.blocks.dram.memory.write(address, bytes);
        Ok(())
    }

    fn gx(&self) -> &Gx {
        self.playing.as_ref().map_or(&self.alone.gx, |(playback, _)| &playback.bench.gx)
    }

    fn handshake(&self, port: usize) -> Handshake {
        self.alone.ports()[port].handshake(self.gx())
    }

    fn samples(&self, port: usize) -> Vec<Sample> {
        self.alone.ports()[port].samples(self.gx())
    }

    fn check_alone(&self) -> Result<(), Error> {
        let driven =
            |_| Err(Error::usage(format!("the loaded input drives {}; reset it first", self.name())));
        self.playing.as_ref().map_or(Ok(()), driven)
    }

    fn name(&self) -> &str {
        self.subject.name()
    }

    fn find(&self, port: &str) -> Result<usize, Error> {
        self.ports.iter().position(|known| known.name == port).ok_or_else(|| {
            let names: Vec<_> = self.ports.iter().map(|known| known.name).collect();
            Error::usage(format!("{} has no port `{port}`; it has {}", self.name(), names.join(", ")))
        })
    }

    fn find_input(&self, port: &str) -> Result<usize, Error> {
        self.check_alone()?;
        let place = Some(self.find(port)?).filter(|&place| self.ports[place].is_input);
        place.ok_or_else(|| Error::usage(format!("`{port}` is an output of {}", self.name())))
    }

    fn find_link(&self, port: &str) -> Result<usize, Error> {
        let place = Some(self.find(port)?).filter(|&place| self.ports[place].is_link);
        place.ok_or_else(|| Error::usage(format!("`{port}` is a wire, with no valid or ready")))
    }

    fn find_field(&self, port: usize, field: &str) -> Result<usize, Error> {
        let Port { name, fields, .. } = &self.ports[port];
        let names = || fields.iter().map(|(name, _)| name);
        let unknown =
            || Error::usage(format!("`{name}` has no field `{field}`{}", did_you_mean(field, names())));
        names().position(|name| name == field).ok_or_else(unknown)
    }

    fn unpack(&self, port: usize, words: &[u32]) -> Result<Vec<u128>, Error> {
        let Port { name, width, .. } = &self.ports[port];
        let needed = width.div_ceil(32) as usize;
        let short = || Error::usage(format!("`{name}` takes {needed} words, not {}", words.len()));
        let bits = Bits::from_slice(words.get(..needed).ok_or_else(short)?);
        Ok(unpack(&self.alone.ports()[port].fields, &bits))
    }
}

impl fmt::Debug for Block {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Block").field("name", &self.name()).finish_non_exhaustive()
    }
}

//! Either model behind one set of calls, with or without an input to play.

use std::sync::Arc;

use gxsim_driver::{
    Bench, Failure, GoldenBench, Hook, Playback, SavedBench, SavedReplay, Script, UnknownOpcode,
};
use gxsim_spec::{Memory, Timing};

use crate::{Error, Model};

pub enum Core {
    Rtl(Box<Bench>),
    /// The clocked model with an input, which it may have finished.
    Playing(Box<Playback<Arc<Script>>>),
    /// With an input, and how many of its parts are done.
    Golden(Box<GoldenBench>, Option<(Arc<Script>, usize)>),
}

#[derive(Clone)]
pub enum SavedCore {
    Rtl(Box<SavedBench>),
    Playing(Box<SavedReplay>, Arc<Script>),
}

impl Core {
    pub fn new(model: Model, memory: Memory, timing: &Timing) -> Self {
        match model {
            Model::Rtl => Self::Rtl(Box::new(Bench::new(timing, memory))),
            Model::Golden => Self::Golden(Box::new(GoldenBench::new(memory)), None),
        }
    }

    /// A model that has loaded a script's initial state.
    pub fn playing(
        model: Model,
        script: Script,
        timing: &Timing,
        hook: &mut impl Hook,
    ) -> Result<Self, Error> {
        let script = Arc::new(script);
        let mut core = match model {
            Model::Rtl => Self::Playing(Box::new(Playback::new(script, timing))),
            Model::Golden => {
                Self::Golden(Box::new(GoldenBench::new(script.program.memory())), Some((script, 0)))
            }
        };
        core.play_part(u64::MAX, hook)?;
        if model == Model::Golden {
            hook.start(None);
        }
        Ok(core)
    }

    pub fn save(&mut self) -> Result<SavedCore, Error> {
        match self {
            Self::Rtl(bench) => Ok(SavedCore::Rtl(Box::new(bench.save()))),
            Self::Playing(playback) => {
                Ok(SavedCore::Playing(Box::new(playback.save()), playback.script.clone()))
            }
            Self::Golden(..) => Err(Error::usage("the golden model cannot be saved")),
        }
    }

    pub fn resume(saved: &SavedCore) -> Self {
        match saved {
            SavedCore::Rtl(bench) => Self::Rtl(Box::new(bench.resume())),
            SavedCore::Playing(replay, script) => Self::Playing(Box::new(replay.resume(script.clone()))),
        }
    }

    pub fn bench(&self) -> Option<&Bench> {
        match self {
            Self::Rtl(bench) => Some(bench),
            Self::Playing(playback) => Some(&playback.bench),
            Self::Golden(..) => None,
        }
    }

    /// The clocked model's bench, or else the golden one's.
    fn either(&mut self) -> Result<&mut Bench, &mut GoldenBench> {
        match self {
            Self::Rtl(bench) => Ok(bench),
            Self::Playing(playback) => Ok(&mut playback.bench),
            Self::Golden(golden, _) => Err(golden),
        }
    }

    pub fn bench_mut(&mut self) -> Option<&mut Bench> {
        self.either().ok()
    }

    pub fn script(&self) -> Option<&Script> {
        match self {
            Self::Playing(playback) => Some(&playback.script),
            Self::Golden(_, Some((script, _))) => Some(script),
            _ => None,
        }
    }

    pub fn memory(&self) -> &Memory {
        match self {
            Self::Rtl(bench) => bench.memory(),
            Self::Playing(playback) => playback.bench.memory(),
            Self::Golden(golden, _) => &golden.memory,
        }
    }

    pub fn memory_mut(&mut self) -> &mut Memory {
        self.either().map_or_else(|golden| &mut golden.memory, Bench::memory_mut)
    }

    /// The input's frames that are not yet done, and its initial state if that is not.
    pub fn parts_left(&self) -> usize {
        match self {
            Self::Playing(playback) => playback.script.frames() + 1 - playback.parts_done(),
            Self::Golden(_, Some((script, done))) => script.frames() + 1 - done,
            _ => 0,
        }
    }

    /// Runs to the end of the part at hand, of which there must be one.
    pub fn play_part(&mut self, mut most_clocks: u64, hook: &mut impl Hook) -> Result<(), Error> {
        if let Self::Golden(golden, Some((script, done))) = self {
            *done += 1;
            return golden.replay_part(script, *done - 1, hook).map_err(Error::of_failure);
        }
        let parts = self.parts_left();
        while self.parts_left() == parts && most_clocks > 0 {
            most_clocks -= 1;
            self.clock(hook).map_err(Error::of_failure)?;
        }
        Ok(())
    }

    #[inline]
    pub fn clock(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        match self {
            Self::Playing(playback) if !playback.is_finished() => playback.step(hook),
            _ => self.bench_mut().map_or(Ok(()), |bench| bench.clock(hook)),
        }
    }

    /// The input must be finished.
    pub fn send(&mut self, bytes: Vec<u8>, hook: &mut impl Hook) {
        if let Self::Playing(playback) = self {
            playback.release();
        }
        match self.either() {
            Ok(bench) => bench.send(bytes),
            Err(golden) => golden.send(&bytes, hook),
        }
    }

    /// A load, or a store of `value`.
    pub fn access(&mut self, address: u32, value: Option<u32>, hook: &mut impl Hook) -> Result<u32, Error> {
        if let Self::Playing(playback) = self
            && !playback.is_finished()
        {
            return playback.access(address, value, hook).map_err(Error::of_failure);
        }
        let absent = || Error::usage(format!("the golden model has no register at {address:#010x}"));
        match (self.either(), value) {
            (Ok(bench), None) => bench.read(address, hook).map_err(Error::of_failure),
            (Ok(bench), Some(value)) => {
                bench.write(address, value, hook).map(|()| value).map_err(Error::of_failure)
            }
            (Err(golden), None) => golden.model.read(address).ok_or_else(absent),
            (Err(golden), Some(value)) => {
                golden.model.write(address, value).then_some(value).ok_or_else(absent)
            }
        }
    }

    pub fn unknown_opcode(&self) -> Option<UnknownOpcode> {
        match self {
            Self::Golden(golden, _) => golden.unknown_opcode(),
            _ => self.bench()?.unknown_opcode(),
        }
    }
}

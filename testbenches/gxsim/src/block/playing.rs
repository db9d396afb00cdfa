//! A block in its place in the chip while that plays an input, and a block's saves.

use std::fmt;
use std::sync::Arc;

use gxsim_driver::{Playback, SavedReplay, Script};
use gxsim_hdl::Netlist;
use gxsim_vectors::{SavedAlone, Subject};

use super::Block;
use crate::{Console, Error, Input, Timing};

/// A [`Block`] between two clocks.
#[derive(Clone)]
pub struct SavedBlock {
    subject: Subject,
    console: Console,
    timing: Timing,
    alone: SavedAlone,
    playing: Option<(SavedReplay, Arc<Script>, Option<Error>)>,
}

impl Block {
    /// Puts it among its true neighbours, in a chip that has loaded an input's initial state. Each
    /// [`tick`](Self::tick) then plays a clock of the input. Every port can be read, and none set, until a reset.
    ///
    /// ```
    /// let mut edge = gxsim::Block::new("ras.edge")?;
    /// edge.load(&gxsim::Input::load("demo:cube")?)?;
    /// while edge.is_playing()? && edge.get_field("quads", "x")?.is_none() {
    ///     edge.tick();
    /// }
    /// assert_eq!(edge.get_field("quads", "y")?, Some(0));
    /// # Ok::<(), gxsim::Error>(())
    /// ```
    pub fn load(&mut self, input: &Input) -> Result<(), Error> {
        let mut playback = Playback::new(Arc::new(Script::new(input.program.clone())), &self.timing.0);
        while playback.parts_done() == 0 {
            playback.step(&mut ()).map_err(Error::of_failure)?;
        }
        playback.bench.gx.watch(true);
        self.playing = Some((playback, None));
        Ok(())
    }

    /// Whether a loaded input has more to play.
    ///
    /// # Errors
    /// If its commands are damaged. A tick then does nothing.
    pub fn is_playing(&self) -> Result<bool, Error> {
        match &self.playing {
            Some((_, Some(failure))) => Err(failure.clone()),
            playing => Ok(playing.as_ref().is_some_and(|(playback, _)| !playback.is_finished())),
        }
    }

    /// Ticks until an interrupt line is high, as it may be already, or for so many clocks. It says whether one is.
    /// Alone, only `pi`, `cp.fifo` and `pe.control` have such lines.
    pub fn run_until_interrupt(&mut self, most_clocks: u64) -> bool {
        for _ in 0..most_clocks {
            if self.is_interrupting() {
                return true;
            }
            self.tick();
        }
        self.is_interrupting()
    }

    /// While an input plays, the FIFO's line is the bench's business.
    fn is_interrupting(&self) -> bool {
        let (nets, now) = (&self.gx().nets, self.gx().now());
        let (pi, pe) = (nets.interrupts.rx(now), nets.pe_interrupts.rx(now));
        let fifo = self.playing.is_none() && (pi.fifo || *nets.cp_interrupt.rx(now));
        fifo || pi.token || pi.finish || pe.token || pe.finish
    }

    /// Saves it, with what is set on its ports and its place in a loaded input.
    pub fn save(&mut self) -> SavedBlock {
        let playing = self.playing.as_mut();
        SavedBlock {
            subject: self.subject.clone(),
            console: self.console,
            timing: self.timing.clone(),
            alone: self.alone.save(),
            playing: playing
                .map(|(playback, failure)| (playback.save(), playback.script.clone(), failure.clone())),
        }
    }

    /// Goes back to a save.
    ///
    /// # Errors
    /// If that is another block's.
    pub fn resume(&mut self, saved: &SavedBlock) -> Result<(), Error> {
        if saved.subject != self.subject {
            return Err(Error::usage(format!(
                "the save is of {}, not of {}",
                saved.subject.name(),
                self.name()
            )));
        }
        (self.console, self.timing, self.alone) = (saved.console, saved.timing.clone(), saved.alone.resume());
        let playing = saved.playing.as_ref();
        self.playing =
            playing.map(|(replay, script, failure)| (replay.resume(script.clone()), failure.clone()));
        Ok(())
    }
}

impl fmt::Debug for SavedBlock {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("SavedBlock").field("name", &self.subject.name()).finish_non_exhaustive()
    }
}

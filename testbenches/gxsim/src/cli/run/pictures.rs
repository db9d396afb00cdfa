//! The pictures of `--out`. They are encoded and written on a thread of their own.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread::{self, JoinHandle};

use gxsim::Picture;
use gxsim_analysis::maps::Maps;
use gxsim_audit::Copied;
use gxsim_files::{Error, OutputFile};
use gxsim_pipeline::Gx;
use gxsim_spec::Memory;

use super::args::Extra;
use crate::exit::Outcome;

/// How many may wait for the encoder before the run does.
const QUEUE: usize = 4;

pub struct Pictures {
    folder: PathBuf,
    extras: Vec<Extra>,
    /// Gone once the encoder has been waited for.
    encoder: Option<Encoder>,
    started: bool,
    /// The display and the texture copies that have finished, counted or not.
    copies: [u64; 2],
    /// With the number of the next display copy to start.
    maps: Option<(Maps, u64)>,
}

struct Encoder {
    queue: SyncSender<(PathBuf, Picture)>,
    thread: JoinHandle<std::io::Result<u64>>,
}

impl Pictures {
    /// Makes the folder, and checks that it takes files.
    pub fn create(folder: &Path, extras: &[Extra]) -> Outcome<Self> {
        std::fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, cause))?;
        OutputFile::create(folder.join("frame-0000.png"))?;
        let (queue, waiting) = sync_channel::<(PathBuf, Picture)>(QUEUE);
        let thread = thread::Builder::new()
            .spawn(move || {
                waiting.iter().try_fold(0, |count, (path, picture)| picture.save(path).map(|()| count + 1))
            })
            .map_err(Error::new)?;
        let (folder, extras, encoder) = (folder.to_owned(), extras.to_vec(), Some(Encoder { queue, thread }));
        Ok(Self { folder, extras, encoder, started: false, copies: [0; 2], maps: None })
    }

    pub fn start(&mut self, gx: Option<&Gx>) {
        let mapped = gx.filter(|_| self.extras.iter().any(|&extra| extra != Extra::Textures));
        (self.started, self.maps) = (true, mapped.map(|gx| (Maps::new(gx), self.copies[0])));
    }

    pub fn copy_done(&mut self, copy: Copied, memory: &Memory) -> Outcome {
        let count = &mut self.copies[usize::from(!copy.is_display())];
        let number = std::mem::replace(count, *count + 1);
        if !self.started || !(copy.is_display() || self.extras.contains(&Extra::Textures)) {
            return Ok(());
        }
        let kind = if copy.is_display() { "frame" } else { "texture" };
        self.write(kind, number, gxsim_pictures::decode(&copy, memory))
    }

    /// Says whether it wants the next clock too.
    pub fn after_clock(&mut self, gx: &Gx) -> Outcome<bool> {
        let Some((maps, count)) = &mut self.maps else { return Ok(false) };
        if maps.after_clock(gx) {
            let (number, size) = (std::mem::replace(count, *count + 1), maps.size());
            let depth = self.extras.contains(&Extra::Depth).then(|| ("depth", maps.depth(gx)));
            let clocks = self.extras.contains(&Extra::Clocks).then(|| ("clocks", maps.clocks()));
            depth.into_iter().chain(clocks).try_for_each(|(kind, rgba)| {
                self.write(kind, number, Picture::from_rgba(size[0], size[1], rgba))
            })?;
        }
        Ok(true)
    }

    fn write(&mut self, kind: &str, number: u64, picture: Option<Picture>) -> Outcome {
        let path = self.folder.join(format!("{kind}-{number:04}.png"));
        let job = self.encoder.as_ref().zip(picture);
        // The encoder hangs up only if a write has failed.
        let hung_up = job.is_some_and(|(encoder, picture)| encoder.queue.send((path, picture)).is_err());
        if hung_up { self.finish().map(drop) } else { Ok(()) }
    }

    /// Waits for the last, and says how many there were.
    pub fn finish(&mut self) -> Outcome<u64> {
        let Some(Encoder { queue, thread }) = self.encoder.take() else { return Ok(0) };
        drop(queue);
        Ok(thread.join().map_err(|_| Error::new("the PNG encoder failed"))?.map_err(Error::new)?)
    }
}

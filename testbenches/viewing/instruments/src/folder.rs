//! A folder of PNG files, which are encoded and written on a thread of their own.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread::{self, JoinHandle};

use gxsim_files::{Error, OutputFile};
use gxsim_pictures::Picture;

use crate::{Album, PictureKind};

/// How many may wait for the encoder before the run does.
const QUEUE: usize = 4;

/// An album whose pictures are named `frame-0000.png` and so on.
pub struct PngFolder {
    folder: PathBuf,
    /// Gone once it has been waited for.
    encoder: Option<Encoder>,
}

struct Encoder {
    queue: SyncSender<(PathBuf, Picture)>,
    thread: JoinHandle<Result<u64, Error>>,
}

impl PngFolder {
    /// Makes the folder, and checks that it takes files.
    pub fn create(folder: &Path) -> Result<Self, Error> {
        std::fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, cause))?;
        OutputFile::create(folder.join("frame-0000.png"))?;
        let (queue, waiting) = sync_channel::<(PathBuf, Picture)>(QUEUE);
        let save = |count, (path, picture): (PathBuf, Picture)| picture.save(path).map(|()| count + 1);
        let thread =
            thread::Builder::new().spawn(move || waiting.iter().try_fold(0, save).map_err(Error::new));
        let encoder = Encoder { queue, thread: thread.map_err(Error::new)? };
        Ok(Self { folder: folder.to_owned(), encoder: Some(encoder) })
    }

    /// Waits for the last, and says how many there were.
    pub fn finish(&mut self) -> Result<u64, Error> {
        let Some(Encoder { queue, thread }) = self.encoder.take() else { return Ok(0) };
        drop(queue);
        thread.join().map_err(|_| Error::new("the PNG encoder failed"))?
    }
}

impl Album for PngFolder {
    fn add(&mut self, kind: PictureKind, number: u64, picture: Picture) -> Result<(), Error> {
        let name = match kind {
            PictureKind::Frame => "frame",
            PictureKind::Texture => "texture",
            PictureKind::Depth => "depth",
            PictureKind::Clocks => "clocks",
        };
        let path = self.folder.join(format!("{name}-{number:04}.png"));
        // The encoder hangs up only if a write has failed.
        let hung_up =
            self.encoder.as_ref().is_some_and(|encoder| encoder.queue.send((path, picture)).is_err());
        if hung_up { self.finish().map(drop) } else { Ok(()) }
    }
}

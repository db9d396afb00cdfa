//! Writes the pictures of `--out`, on a thread of their own.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread::{self, JoinHandle};

use gxsim::Picture;
use gxsim_files::{FileError, OutputFile};

use crate::error::{Error, Outcome};

/// How many may wait for the encoder before the run does.
const QUEUE: usize = 4;

pub struct Pictures {
    folder: PathBuf,
    queue: SyncSender<(PathBuf, Picture)>,
    encoder: JoinHandle<std::io::Result<u64>>,
}

impl Pictures {
    /// Makes the folder, and checks that it takes files.
    pub fn create(folder: &Path) -> Outcome<Self> {
        std::fs::create_dir_all(folder).map_err(|cause| FileError::writing(folder, cause))?;
        OutputFile::create(folder.join("frame-0000.png"))?;
        let (queue, waiting) = sync_channel::<(PathBuf, Picture)>(QUEUE);
        let encoder = thread::Builder::new().spawn(move || {
            waiting.iter().try_fold(0, |count, (path, picture)| picture.save(path).map(|()| count + 1))
        })?;
        Ok(Self { folder: folder.to_owned(), queue, encoder })
    }

    /// Says whether the encoder is still at work. If not, [`finish`](Self::finish) says why.
    #[must_use]
    pub fn write(&self, kind: &str, number: u64, picture: Picture) -> bool {
        self.queue.send((self.folder.join(format!("{kind}-{number:04}.png")), picture)).is_ok()
    }

    /// Waits for the last, and says how many there were.
    pub fn finish(self) -> Outcome<u64> {
        drop(self.queue);
        Ok(self.encoder.join().map_err(|_| Error::usage("the PNG encoder failed"))??)
    }
}

//! Main memory for arrays, textures, display lists and copies.

use gxsim_files::error;
use gxsim_programs::{Program, UpdateKind};
use gxsim_spec::memory::{LINE_BYTES, USUAL_BYTES};

use crate::Builder;
use crate::checks::Checked;

impl Builder {
    /// Where the builder starts to give out memory. What is below is the caller's, though Dolphin
    /// puts its FIFO in the 256 KiB from `0x100000`.
    pub const HEAP: u32 = 0x0020_0000;

    /// The address of fresh, zeroed memory, aligned to 32 bytes.
    pub fn allocate(&mut self, bytes: usize) -> u32 {
        self.attempt("allocate", |gx| gx.reserve(bytes)).unwrap_or_default()
    }

    /// Puts bytes in fresh memory, and returns their address.
    pub fn store(&mut self, bytes: &[u8]) -> u32 {
        self.make("store", |gx| gx.place(UpdateKind::VERTICES, bytes.to_vec())).unwrap_or_default()
    }

    /// Puts big-endian floats in fresh memory, and returns their address.
    pub fn store_floats(&mut self, floats: &[f32]) -> u32 {
        self.store(&floats.iter().flat_map(|float| float.to_be_bytes()).collect::<Vec<_>>())
    }

    /// Changes memory, for the commands from here on.
    pub fn write_memory(&mut self, address: u32, bytes: &[u8]) -> &mut Self {
        self.call("write_memory", |gx| {
            Program::default().check_range(address, bytes.len())?;
            gx.update(UpdateKind::TEXTURE, address, bytes.to_vec());
            Ok(())
        })
    }

    pub(crate) fn reserve(&mut self, bytes: usize) -> Checked<u32> {
        let left = USUAL_BYTES[0] - self.free;
        if bytes > left as usize {
            return Err(error!("main memory is full: {bytes} bytes are wanted and {left} are left"));
        }
        let address = self.free;
        self.free += bytes.next_multiple_of(LINE_BYTES) as u32;
        Ok(address)
    }

    pub(crate) fn place(&mut self, kind: UpdateKind, bytes: Vec<u8>) -> Checked<u32> {
        let address = self.reserve(bytes.len())?;
        self.update(kind, address, bytes);
        Ok(address)
    }

    /// A display list holds no updates, so they go to the frame even while one is recorded.
    fn update(&mut self, kind: UpdateKind, address: u32, bytes: Vec<u8>) {
        let frame = self.recording.as_mut().map_or(&mut self.stream, |recording| &mut recording.frame);
        frame.update(kind, address, bytes);
    }
}

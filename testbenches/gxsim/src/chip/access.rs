//! The CPU's loads and stores: registers, and pixels.

use gxsim_spec::memory::{ADDRESS_MASK, LINE_BYTES};
use gxsim_spec::mmio::{self, CpEnable, PiFifoReset, PiInterrupts, PixelAddress};
use gxsim_spec::registers::Space;
use gxsim_spec::{EFB_HEIGHT, EFB_WIDTH, Register};

use super::{Buffer, Chip};
use crate::Error;

/// Where a console has the registers of its devices.
const DEVICES: std::ops::Range<u32> = 0x0C00_0000..0x0E00_0000;
/// The largest plane of video (US 7,995,069).
const VIDEO_SIZE: [u32; 2] = [720, 576];

impl Chip {
    /// The CPU's load from a memory-mapped register. It follows the queued bytes into the chip, and takes clocks.
    /// An address among the devices that has no register reads zero, with a warning. The golden model has only the
    /// pixel engine's registers.
    pub fn read_register(&mut self, address: u32) -> Result<u32, Error> {
        self.register(address)?.map_or(Ok(0), |address| self.access(address, None))
    }

    /// The CPU's store to one. A store to the write-gather pipe queues four bytes.
    pub fn write_register(&mut self, address: u32, value: u32) -> Result<(), Error> {
        if address & ADDRESS_MASK == mmio::PIPE {
            self.write_commands(&value.to_be_bytes());
            return Ok(());
        }
        let Some(address) = self.register(address)? else { return Ok(()) };
        let wide = (PiInterrupts::ADDRESS..mmio::MemoryDial::ADDRESS).contains(&address);
        if !wide && value > u16::MAX.into() {
            return Err(Error::usage(format!(
                "{value:#x} does not fit the 16-bit register at {address:#010x}"
            )));
        }
        self.access(address, Some(value))?;
        self.follow_store(address, value);
        Ok(())
    }

    /// The CPU's read of a pixel. As on the console, it does not wait for drawing to end.
    pub fn peek(&mut self, buffer: Buffer, x: u32, y: u32) -> Result<u32, Error> {
        self.hand_over();
        self.access(self.pixel(buffer, x, y)?, None)
    }

    /// The CPU's write of a pixel, through the pixel engine's poke modes. After reset they store nothing. A YUV frame
    /// buffer takes up to 720x576, with the chosen plane's sample as red.
    pub fn poke(&mut self, buffer: Buffer, x: u32, y: u32, value: u32) -> Result<(), Error> {
        if buffer == Buffer::Depth && value >= 1 << 24 {
            return Err(Error::usage(format!("{value:#x} does not fit a depth, which is 24 bits")));
        }
        self.hand_over();
        self.access(self.pixel(buffer, x, y)?, Some(value)).map(drop)
    }

    fn access(&mut self, address: u32, value: Option<u32>) -> Result<u32, Error> {
        self.hand_over();
        self.machine.access(address, value)
    }

    /// The physical address, if it has a register.
    fn register(&mut self, address: u32) -> Result<Option<u32>, Error> {
        let physical = address & ADDRESS_MASK;
        if Space::Mmio.find(physical).is_some() {
            return Ok(Some(physical));
        }
        if !DEVICES.contains(&physical) {
            return Err(Error::usage(format!("there is no memory-mapped register at {address:#010x}")));
        }
        self.warn(format!("there is no register at {physical:#010x}, so it ignores a store and reads zero"));
        Ok(None)
    }

    fn pixel(&self, buffer: Buffer, x: u32, y: u32) -> Result<u32, Error> {
        let [width, height] = if self.machine.is_yuv() { VIDEO_SIZE } else { [EFB_WIDTH, EFB_HEIGHT] };
        if x >= width || y >= height {
            return Err(Error::usage(format!("({x}, {y}) is outside the {width}x{height} frame buffer")));
        }
        Ok(PixelAddress::new(x, y, buffer == Buffer::Depth).0)
    }

    /// After some stores, the parser does not see every byte that has been sent.
    fn follow_store(&mut self, address: u32, value: u32) {
        let framer = &mut self.host.framer;
        if address == CpEnable::ADDRESS && framer.is_unlinked == CpEnable(value).linked() {
            framer.is_unlinked = !framer.is_unlinked;
        } else if address == PiFifoReset::ADDRESS && PiFifoReset(value).reset() {
            framer.is_unlinked = false;
            framer.restart(framer.sent().next_multiple_of(LINE_BYTES as u64), self.machine.formats());
        }
    }
}

//! Runs streams on the golden model.

use gxsim_audit::{Auditor, Warning};
use gxsim_golden::Golden;
use gxsim_programs::Stream;
use gxsim_spec::enums::{Primitive, TexelFormat};
use gxsim_spec::memory::USUAL_BYTES;
use gxsim_spec::{Console, Memory, Observer, bp, xf};

/// The end of a GameCube's memory.
pub const END: u32 = USUAL_BYTES[0];
/// Where [`textured`] keeps its 32 bytes of texels.
pub const TEXTURE: u32 = 0x4000;

pub struct Bench<O> {
    golden: Golden,
    pub memory: Memory,
    pub observer: O,
    /// The bytes run so far.
    pub offset: u64,
}

impl<O: Observer> Bench<O> {
    pub fn new(observer: O) -> Self {
        Self { golden: Golden::new(), memory: Memory::new(Console::GameCube), observer, offset: 0 }
    }

    pub fn run(&mut self, write: impl FnOnce(&mut Stream) -> &mut Stream) -> &mut Self {
        let mut stream = Stream::new();
        self.golden.feed(write(&mut stream).as_bytes(), &mut self.memory, &mut self.observer);
        self.offset += u64::from(stream.position());
        self
    }

    /// Puts a display list in memory.
    pub fn list(&mut self, address: u32, write: impl FnOnce(&mut Stream) -> &mut Stream) -> &mut Self {
        self.memory.write(address, write(&mut Stream::new()).as_bytes());
        self
    }
}

pub fn audited() -> Bench<Auditor> {
    Bench::new(Auditor::new(Console::GameCube, USUAL_BYTES))
}

pub fn warnings(write: impl FnOnce(&mut Stream) -> &mut Stream) -> Vec<Warning> {
    audited().run(write).observer.warnings().to_vec()
}

/// A point with no attributes.
pub fn point(s: &mut Stream) -> &mut Stream {
    s.draw(Primitive::Points, 0, 1)
}

/// Stage 0 samples map 0, which is one tile of I8 cached at the start of TMEM.
pub fn textured(s: &mut Stream) -> &mut Stream {
    s.xf(xf::TexgenCount(1)).bp(bp::GenMode(0).with_texgens(1)).bp(bp::TevOrder(0).with_textured(0, true));
    s.bp(shape(TexelFormat::I8)).bp(bp::TexAddress(TEXTURE / 32));
    s.bp(bp::TexEven(0).with_cache_width(3)).bp(bp::TexOdd(0).with_line(0x4000).with_cache_width(3))
}

/// Eight texels by four.
pub fn shape(format: TexelFormat) -> bp::TexSize {
    bp::TexSize(0).with_last_s(7).with_last_t(3).with_format(format)
}

/// Copies 32 bytes to an address.
pub fn copy_to(s: &mut Stream, address: u32) -> &mut Stream {
    s.bp(bp::CopyDestination(address / 32)).bp(bp::CopyCommand(0))
}

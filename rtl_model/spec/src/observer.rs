//! How a testbench sees a model's transactions.

use crate::memory::Memory;
use crate::transactions::{Command, CoveredQuad, EfbWrite, FetchedVertex, MemoryWrite, ScreenVertex};
use crate::transactions::{ShadedQuad, Texels, TransformedVertex};

/// Watches a model. Each kind of transaction comes in the stream's order; how the kinds interleave
/// is the model's own affair, except that a vertex or array read follows its own draw's `command`.
#[allow(unused_variables, reason = "the defaults ignore what they are given")]
pub trait Observer {
    /// The parser's output. `offset` counts the FIFO's bytes before the command, or before the call
    /// that it is inside.
    fn command(&mut self, offset: u64, command: &Command) {}

    /// A read of an indexed attribute (one vector of a normal), or of one word of an indexed load.
    fn array_read(&mut self, address: u32, bytes: u32) {}

    /// A vertex that is not skipped.
    fn fetched(&mut self, vertex: &FetchedVertex) {}

    /// A draw has reached the output of transform and lighting: the vertices that follow are its own.
    fn transforming_draw(&mut self) {}

    /// The same vertex after transform and lighting.
    fn transformed(&mut self, vertex: &TransformedVertex) {}

    /// A corner of a primitive that clipping left.
    fn screen(&mut self, vertex: &ScreenVertex) {}

    /// A quad from the edge rasteriser, before early Z.
    fn covered(&mut self, quad: &CoveredQuad) {}

    /// The texels of a stage that takes a texture slot.
    fn texels(&mut self, texels: &Texels) {}

    /// A quad that reaches the pixel engine.
    fn shaded(&mut self, quad: &ShadedQuad) {}

    /// A drawn quad's write of depth. Clears and the CPU's writes are not given.
    fn depth_write(&mut self, write: &EfbWrite) {}

    /// A drawn quad's write of colour.
    fn colour_write(&mut self, write: &EfbWrite) {}

    /// A line of a copy.
    fn memory_write(&mut self, write: &MemoryWrite) {}

    /// A copy's last line is in memory.
    fn copy_done(&mut self, memory: &Memory) {}

    /// Whether the model should return early, leaving its work unfinished.
    fn halted(&self) -> bool {
        false
    }
}

impl Observer for () {}

/// Lets a pair, an option and a reference be observers too.
macro_rules! forward {
    ($($method:ident($($argument:ident: $type:ty),*);)+) => {
        impl<A: Observer, B: Observer> Observer for (A, B) {
            $(#[inline(always)]
            fn $method(&mut self, $($argument: $type),*) {
                self.0.$method($($argument),*);
                self.1.$method($($argument),*);
            })+

            #[inline(always)]
            fn halted(&self) -> bool {
                self.0.halted() || self.1.halted()
            }
        }

        impl<A: Observer> Observer for Option<A> {
            $(#[inline(always)]
            fn $method(&mut self, $($argument: $type),*) {
                if let Some(observer) = self {
                    observer.$method($($argument),*);
                }
            })+

            #[inline(always)]
            fn halted(&self) -> bool {
                self.as_ref().is_some_and(A::halted)
            }
        }

        impl<A: Observer + ?Sized> Observer for &mut A {
            $(#[inline(always)]
            fn $method(&mut self, $($argument: $type),*) {
                A::$method(self, $($argument),*);
            })+

            #[inline(always)]
            fn halted(&self) -> bool {
                A::halted(self)
            }
        }
    };
}

forward! {
    command(offset: u64, command: &Command);
    array_read(address: u32, bytes: u32);
    fetched(vertex: &FetchedVertex);
    transforming_draw();
    transformed(vertex: &TransformedVertex);
    screen(vertex: &ScreenVertex);
    covered(quad: &CoveredQuad);
    texels(texels: &Texels);
    shaded(quad: &ShadedQuad);
    depth_write(write: &EfbWrite);
    colour_write(write: &EfbWrite);
    memory_write(write: &MemoryWrite);
    copy_done(memory: &Memory);
}

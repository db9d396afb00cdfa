//! The kinds of transaction, and the queues in which they wait to be compared.

use std::collections::VecDeque;

use gxsim_hdl::{Cycle, Netlist, Payload, payload};
use gxsim_pipeline::{Gx, NetId};
use gxsim_spec::Observer;
use gxsim_spec::transactions::{Command, CoveredQuad, EfbWrite, FetchedVertex, MemoryWrite, ScreenVertex};
use gxsim_spec::transactions::{ShadedQuad, Texels, TransformedVertex};

use crate::Hook;

payload! {
    /// A command and where it is.
    pub struct Parsed {
        /// The FIFO's bytes before it.
        offset: u64,
        /// The command.
        command: Command,
    }

    /// A read of an array.
    pub struct ArrayRead {
        /// Where.
        address: u32,
        /// How much.
        bytes: u32,
    }
}

/// Takes transactions of any kind.
pub trait Sink {
    fn put<T: Payload>(&mut self, stream: Stream, item: &T, queue: fn(&mut Queues) -> &mut Queue<T>);

    /// Whether it wants no more.
    fn halts(&self) -> bool {
        false
    }
}

/// Transactions, each with the clock at which it was seen.
pub type Queue<T> = VecDeque<(Cycle, T)>;

macro_rules! streams {
    ($($name:ident $method:ident: $type:ty, $block:literal, $net:ident, $what:literal;)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Stream {
            $($name,)+
        }

        impl Stream {
            /// The block that gives it, its net, and what it is.
            pub fn describe(self) -> (&'static str, &'static str, &'static str) {
                match self {
                    $(Self::$name => ($block, Gx::NETS[NetId::$net as usize].path, $what),)+
                }
            }
        }

        #[derive(Default)]
        pub struct Queues {
            $(pub $method: Queue<$type>,)+
        }

        impl Queues {
            /// The oldest transaction's kind and clock.
            pub fn oldest(&self) -> Option<(Stream, Cycle)> {
                let fronts = [$(self.$method.front().map(|front| (Stream::$name, front.0))),+];
                fronts.into_iter().flatten().min_by_key(|front| front.1)
            }

            /// Moves the oldest transaction of a kind to an observer.
            #[inline(always)]
            pub fn replay(&mut self, stream: Stream, observer: &mut impl Observer) {
                match stream {
                    $(Stream::$name => {
                        if let Some((_, item)) = self.$method.front() {
                            streams!(@give observer $method item);
                        }
                        self.$method.pop_front();
                    })+
                }
            }
        }

        impl<S: Sink> Observer for Sorted<S> {
            $(streams!(@take $name $method $type);)+

            #[inline(always)]
            fn halted(&self) -> bool {
                self.0.halts()
            }
        }
    };
    (@give $observer:ident command $item:ident) => { $observer.command($item.offset, &$item.command) };
    (@give $observer:ident array_read $item:ident) => { $observer.array_read($item.address, $item.bytes) };
    (@give $observer:ident $method:ident $item:ident) => { $observer.$method($item) };
    (@take $name:ident command $type:ty) => {
        #[inline(always)]
        fn command(&mut self, offset: u64, &command: &Command) {
            self.0.put(Stream::$name, &Parsed { offset, command }, |queues| &mut queues.command);
        }
    };
    (@take $name:ident array_read $type:ty) => {
        #[inline(always)]
        fn array_read(&mut self, address: u32, bytes: u32) {
            self.0.put(Stream::$name, &ArrayRead { address, bytes }, |queues| &mut queues.array_read);
        }
    };
    (@take $name:ident $method:ident $type:ty) => {
        #[inline(always)]
        fn $method(&mut self, item: &$type) {
            self.0.put(Stream::$name, item, |queues| &mut queues.$method);
        }
    };
}

/// An observer that gives everything to a sink.
#[derive(Default)]
pub struct Sorted<S>(pub S);

streams! {
    Command command: Parsed, "cp.parser", parsed, "command";
    ArrayRead array_read: ArrayRead, "cp.parser", parsed, "array read";
    Fetched fetched: FetchedVertex, "cp.format", vertices, "fetched vertex";
    Transformed transformed: TransformedVertex, "xf.light", lit, "transformed vertex";
    Screen screen: ScreenVertex, "xf.clip", screen, "screen vertex";
    Covered covered: CoveredQuad, "ras.edge", covered, "covered quad";
    Texels texels: Texels, "tx.filter", texels, "texel";
    Shaded shaded: ShadedQuad, "tev.fog", shaded, "shaded quad";
    DepthWrite depth_write: EfbWrite, "pe.z", z, "depth write";
    ColourWrite colour_write: EfbWrite, "pe.blend", c, "colour write";
    MemoryWrite memory_write: MemoryWrite, "copy.tile", stores, "memory write";
}

/// What the clocked model has given and the golden one has not yet.
#[derive(Default)]
pub struct Collector {
    pub queues: Queues,
    now: Cycle,
}

impl Sink for Collector {
    #[inline(always)]
    fn put<T: Payload>(&mut self, _: Stream, item: &T, queue: fn(&mut Queues) -> &mut Queue<T>) {
        queue(&mut self.queues).push_back((self.now, *item));
    }
}

impl Hook for Sorted<Collector> {
    #[inline(always)]
    fn before_clock(&mut self, gx: &mut Gx) {
        self.0.now = gx.now();
    }
}

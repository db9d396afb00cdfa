//! Main memory. Its latency is that of its data links, and reads return in order.

use gxsim_hdl::{Activity, Block, Moment, Rx, Tx};
use gxsim_spec::Memory;
use gxsim_spec::transactions::Line;

use super::bus::{BusCycle, Client, IN_FLIGHT};

/// The DRAM.
#[derive(Clone)]
pub struct Dram {
    /// Its contents, which a testbench may load and dump between clocks.
    pub memory: Memory,
}

/// Its ports.
pub struct Ports<'a> {
    /// What the arbiter granted.
    pub bus: Rx<'a, BusCycle>,
    /// Lines of the command ring.
    pub ring: Tx<'a, Line, IN_FLIGHT>,
    /// Lines of a display list.
    pub call: Tx<'a, Line, IN_FLIGHT>,
    /// Lines for the vertex cache.
    pub vertex: Tx<'a, Line, IN_FLIGHT>,
    /// Lines for TMEM.
    pub texture: Tx<'a, Line, IN_FLIGHT>,
    /// Lines for the video interface.
    pub video: Tx<'a, Line, IN_FLIGHT>,
    /// A pulse once a copy is in memory.
    pub flushed: Tx<'a, ()>,
}

impl Block for Dram {
    type Ports<'a> = Ports<'a>;
    type Probes = ();

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        match io.bus.peek() {
            None => return Activity::Starved,
            Some(BusCycle::Write(write)) => self.memory.write_line(write.address, write.data.bytes()),
            Some(BusCycle::Flush) if !io.flushed.ready() => return Activity::Blocked,
            Some(BusCycle::Flush) => io.flushed.put(()),
            Some(BusCycle::Read(grant)) => {
                let mut data = match grant.client {
                    Client::Ring => io.ring,
                    Client::Call => io.call,
                    Client::Vertex => io.vertex,
                    Client::Texture => io.texture,
                    Client::Video => io.video,
                };
                if !data.ready() {
                    return Activity::Blocked;
                }
                data.put(Line::new(self.memory.read_line(grant.address)));
            }
        }
        io.bus.pop();
        Activity::Busy
    }

    fn probes(&self, _: Moment) {}

    fn is_idle(&self) -> bool {
        true
    }
}

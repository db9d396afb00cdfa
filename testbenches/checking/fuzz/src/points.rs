//! Cover points of the clocked model: what is hard to reach, and leaves no trace in a result.

use std::sync::LazyLock;

use gxsim_driver::Hook;
use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::{Counters, Gx, NetId};
use gxsim_spec::enums::Primitive;
use gxsim_spec::opcode::Opcode;
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Console, Memory, Observer, Timing};
use gxsim_waves::{Catalogue, Watcher};

use crate::coverage::Coverage;

/// Looking at every link in every clock would take longer than the clock does.
const PERIOD: Cycle = 13;

/// The queues inside blocks: the probe that counts each, and its depth.
type Queue = (&'static str, fn(&Timing) -> u32);
const QUEUES: [Queue; 4] = [
    ("gx.cp.fifo.on_chip", |timing| timing.command_fifo),
    ("gx.vcache.queued", |timing| timing.vertex_queue),
    ("gx.mem.arbiter.buffered", |timing| timing.write_buffer_drain),
    ("gx.tx.indirect.waiting", |_| 32),
];

/// The links that cannot fill, as their producers never have that much outstanding.
const NEVER_FULL: [NetId; 19] = [
    // The CPU has one access out at a time.
    NetId::cpu_reply,
    NetId::cp_access,
    NetId::cp_reply,
    NetId::pe_access,
    NetId::pe_answer,
    NetId::pe_reply,
    NetId::mem_access,
    NetId::mem_reply,
    NetId::vi_access,
    NetId::vi_reply,
    // There is one list, one copy and one drain at a time.
    NetId::list,
    NetId::filter_job,
    NetId::tile_job,
    NetId::flushed,
    NetId::drained,
    // A client asks only for lines that it has room for.
    NetId::ring_data,
    NetId::call_data,
    NetId::vertex_data,
    NetId::video_data,
];

const COMMANDS: [CommandKind; 8] = [
    CommandKind::CpWrite,
    CommandKind::XfWrite,
    CommandKind::BpWrite,
    CommandKind::IndexedLoad,
    CommandKind::InvalidateVertices,
    CommandKind::Call,
    CommandKind::NestedCall,
    CommandKind::ListOverrun,
];

/// A design to read names and shapes from.
pub(crate) fn specimen() -> Box<Gx> {
    Gx::new(&Timing::DEFAULT, Memory::with_sizes(Console::GameCube, [0, 0]))
}

pub(crate) static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| Catalogue::of(&*specimen()));

static LINKS: LazyLock<Vec<usize>> = LazyLock::new(|| {
    let gx = specimen();
    let can_fill =
        |&net: &usize| gx.net(net).occupancy().1 > 0 && !NEVER_FULL.iter().any(|&id| id as usize == net);
    (0..Gx::NETS.len()).filter(can_fill).collect()
});

static WATCHERS: LazyLock<[Watcher; QUEUES.len()]> =
    LazyLock::new(|| QUEUES.map(|queue| Watcher::new(&CATALOGUE, queue.0).expect("the queue has a probe")));

/// Watches one case.
pub(crate) struct Points {
    /// The links and the queues that have not been full yet.
    links: Vec<usize>,
    queues: Vec<(Watcher, u32)>,
    /// A bit for each kind of command and of primitive.
    commands: u32,
    primitives: u32,
    counters: Counters,
    pub clocks: Cycle,
}

impl Points {
    pub fn new(timing: &Timing) -> Self {
        let queues = WATCHERS.iter().cloned().zip(QUEUES.map(|queue| queue.1(timing))).collect();
        Self {
            links: LINKS.clone(),
            queues,
            commands: 0,
            primitives: 0,
            counters: Counters::default(),
            clocks: 0,
        }
    }

    /// Names every point, reached or not.
    pub fn add_to(&self, coverage: &mut Coverage) {
        let mut reach = |name: String, reached: bool| coverage.reach(&name, reached.into());
        LINKS
            .iter()
            .for_each(|net| reach(format!("full: gx.{}", Gx::NETS[*net].path), !self.links.contains(net)));
        for (name, _) in QUEUES {
            reach(format!("full: {name}"), !self.queues.iter().any(|queue| queue.0.signal().name == name));
        }
        for ((name, _), count) in Counters::NAMES.iter().zip(self.counters.values()) {
            reach(format!("event: {name}"), count > 0);
        }
        COMMANDS
            .iter()
            .for_each(|&kind| reach(format!("command: {kind:?}"), self.commands >> kind as u32 & 1 == 1));
        for &(value, name) in <Primitive as gxsim_hdl::Enumeration>::LABELS {
            reach(format!("draw: {name}"), self.primitives >> value & 1 == 1);
        }
    }
}

impl Observer for Points {
    #[inline(always)]
    fn command(&mut self, _: u64, command: &Command) {
        self.commands |= 1 << command.kind as u32;
        if let (CommandKind::Draw, Some(Opcode::Draw(primitive, _))) =
            (command.kind, Opcode::decode(command.address as u8))
        {
            self.primitives |= 1 << primitive as u32;
        }
    }
}

impl Hook for Points {
    #[inline(always)]
    fn after_clock(&mut self, gx: &Gx) {
        self.clocks += 1;
        if self.clocks.is_multiple_of(PERIOD) {
            self.links.retain(|&net| matches!(gx.net(net).occupancy(), (held, room) if held < room));
            self.queues.retain_mut(|(watcher, depth)| watcher.value(gx) < Some((*depth).into()));
        }
    }

    fn frame_done(&mut self, _: usize, gx: Option<&Gx>, _: &Memory) {
        self.counters = gx.map_or(self.counters, Gx::counters);
    }
}

//! Every signal of a design, and the choice of some of them.

use std::collections::HashSet;

use gxsim_files::did_you_mean;
use gxsim_files::{Error, error};
use gxsim_hdl::{BankField, Direction, Field, Netlist, Radix, join_name};

use crate::pattern;

/// The top scope.
pub const TOP: &str = "gx";
/// The clock, which is in every trace.
pub const CLOCK: &str = "gx.clk";
/// The clock's number, which is in every trace.
pub const CYCLE: &str = "gx.cycle";
/// The scope in a block that holds the registers that it has latched.
pub(crate) const REGISTERS: &str = "regs";
/// The one that holds its output queues' fills. `gxsim diff` would take a `LINK_fill` for a field of the link.
pub(crate) const FILL: &str = "fill";

/// Where a signal's value comes from. Nets and blocks go by their indices in the netlist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the variants describe their fields")]
pub enum Source {
    /// The clock.
    Clock,
    /// The clock's number.
    Cycle,
    /// A link's `valid`.
    Valid { net: usize },
    /// A link's `ready`.
    Ready { net: usize },
    /// One leaf of a net's payload.
    Payload { net: usize, leaf: usize },
    /// One leaf of a block's probes.
    Probe { block: usize, leaf: usize },
    /// Some bits of a word of a bank, from `low` up.
    Register { bank: usize, word: usize, low: u32 },
    /// The payloads that a link holds.
    Fill { net: usize },
}

impl Source {
    /// The net whose handshake or payload it is.
    pub fn net(self) -> Option<usize> {
        match self {
            Self::Valid { net } | Self::Ready { net } | Self::Payload { net, .. } => Some(net),
            Self::Clock | Self::Cycle | Self::Probe { .. } | Self::Register { .. } | Self::Fill { .. } => {
                None
            }
        }
    }
}

/// One signal of a waveform.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signal {
    /// The full name, of letters, digits, underscores and the dots between scopes.
    pub name: String,
    /// 1 to 128 bits.
    pub width: u32,
    /// How to show it.
    pub radix: Radix,
    /// One line of description.
    pub meaning: String,
    /// Where its value comes from.
    pub source: Source,
    /// The scope of its block, below the top one. A signal outside every block has its own scope.
    pub block: String,
}

impl Signal {
    /// The full name of its scope, and its own name there.
    pub fn scope_and_leaf(&self) -> (&str, &str) {
        self.name.rsplit_once('.').unwrap_or((TOP, &self.name))
    }

    /// Whether it is a field of a register that its block has latched.
    pub fn is_latched(&self) -> bool {
        self.inner_scope() == REGISTERS
    }

    /// Its scope below its block's, or nothing.
    pub(crate) fn inner_scope(&self) -> &str {
        let scope = self.scope_and_leaf().0;
        scope.get(TOP.len() + self.block.len() + 2..).unwrap_or("")
    }
}

/// The signals of a design, in pipeline order.
#[derive(Clone, Debug)]
pub struct Catalogue {
    signals: Vec<Signal>,
}

impl Catalogue {
    /// Lists a design's signals: the clock and its number, then block by block the inputs in its
    /// scope, its probes, its outputs and its latched registers. The second signal to claim a name has `_2` added to it.
    pub fn of<D: Netlist>(design: &D) -> Self {
        let mut list = List::default();
        list.push("clk", 1, Radix::Unsigned, "The clock. Values change on its falling edge.", Source::Clock);
        list.push("cycle", 64, Radix::Unsigned, "The clock's number, from 0 at reset.", Source::Cycle);
        let homes: Vec<_> = (0..D::NETS.len()).map(home::<D>).collect();
        let nets_at = |place| homes.iter().enumerate().filter(move |(_, home)| **home == place);
        for (block, info) in D::BLOCKS.iter().enumerate() {
            list.block = info.path;
            nets_at(Some((block, Direction::In))).for_each(|(net, _)| list.push_net(design, net));
            let fields = D::probe_fields(block);
            for (leaf, field) in fields.iter().enumerate() {
                let name = if field.name.is_empty() { "state" } else { &field.name };
                let source = Source::Probe { block, leaf };
                list.push_field(&format!("{}.{name}", info.path), field, info.doc, source);
            }
            nets_at(Some((block, Direction::Out))).for_each(|(net, _)| list.push_net(design, net));
            let banks = (0..D::BANKS.len()).filter(|&bank| D::BANKS[bank].block == block);
            banks.for_each(|bank| list.push_bank(design, bank));
        }
        nets_at(None).for_each(|(net, _)| list.push_net(design, net));
        Self { signals: list.signals }
    }

    /// Every signal.
    pub fn signals(&self) -> &[Signal] {
        &self.signals
    }

    /// The signal of a name, in any letter case, with or without the top scope.
    pub fn find(&self, name: &str) -> Result<&Signal, Error> {
        let name = name.trim();
        let is_named = |signal: &&Signal| {
            signal.name.eq_ignore_ascii_case(name) || signal.name[TOP.len() + 1..].eq_ignore_ascii_case(name)
        };
        self.signals
            .iter()
            .find(is_named)
            .ok_or_else(|| error!("there is no signal `{name}`{}", did_you_mean(name, self.names())))
    }

    /// The signals that match any of the globs, or all of them if there is no glob.
    ///
    /// A `*` crosses dots, letter case does not matter and the top scope may be left off. The name of
    /// a scope or a link stands for all that is in it. A glob that matches nothing is an error.
    pub fn matching(&self, globs: &[impl AsRef<str>]) -> Result<Vec<&Signal>, Error> {
        let names = self.names();
        let mut chosen = vec![globs.is_empty(); names.len()];
        for glob in globs {
            let found = pattern::find(glob.as_ref(), &names);
            found?.into_iter().for_each(|signal| chosen[signal] = true);
        }
        Ok(self.signals.iter().zip(chosen).filter_map(|(signal, chosen)| chosen.then_some(signal)).collect())
    }

    /// What to trace: the clock, its number, and the signals [`matching`](Self::matching) the globs.
    pub fn select(&self, globs: &[impl AsRef<str>]) -> Result<Selection, Error> {
        let is_clock = |signal: &&Signal| matches!(signal.source, Source::Clock | Source::Cycle);
        let others = self.matching(globs)?.into_iter().filter(|signal| !is_clock(signal));
        let signals = self.signals.iter().filter(is_clock).chain(others).cloned().collect();

        let mut named = HashSet::new();
        for glob in globs.iter().filter(|glob| pattern::names_a_scope(glob.as_ref())) {
            named.extend(self.matching(&[glob])?.into_iter().map(|signal| signal.block.clone()));
        }
        Ok(Selection { signals, named })
    }

    /// Traces every signal.
    pub fn select_all(&self) -> Selection {
        Selection { signals: self.signals.clone(), named: HashSet::new() }
    }

    fn names(&self) -> Vec<&str> {
        self.signals.iter().map(|signal| signal.name.as_str()).collect()
    }
}

/// The signals of one trace, in pipeline order. The first two are the clock and its number.
#[derive(Clone, Debug)]
pub struct Selection {
    signals: Vec<Signal>,
    /// The blocks that were chosen by name.
    named: HashSet<String>,
}

impl Selection {
    /// The signals.
    pub fn signals(&self) -> &[Signal] {
        &self.signals
    }

    /// Whether a signal's block was chosen by name.
    pub(crate) fn is_named(&self, signal: &Signal) -> bool {
        self.named.contains(&signal.block)
    }
}

/// The block that a net is listed with, and on which side of it: the block whose scope the net is in,
/// or else its driver, or else its reader.
fn home<D: Netlist>(net: usize) -> Option<(usize, Direction)> {
    let has_port = |block: usize, direction| {
        D::BLOCKS[block].ports.iter().any(|port| port.net == net && port.direction == direction)
    };
    let scope = D::NETS[net].path.rsplit_once('.').map(|(scope, _)| scope);
    let blocks = || 0..D::BLOCKS.len();
    let block = blocks()
        .find(|&block| Some(D::BLOCKS[block].path) == scope)
        .or_else(|| blocks().find(|&block| has_port(block, Direction::Out)))
        .or_else(|| blocks().find(|&block| has_port(block, Direction::In)))?;
    Some((block, if has_port(block, Direction::Out) { Direction::Out } else { Direction::In }))
}

/// Text that can stand as a name in any file that we write.
pub(crate) fn identifier(text: &str) -> String {
    let plain = text.chars().map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '_' });
    if text.is_empty() { "_".to_owned() } else { plain.collect() }
}

#[derive(Default)]
struct List {
    signals: Vec<Signal>,
    taken: HashSet<String>,
    /// The block that is being listed.
    block: &'static str,
}

impl List {
    fn push_net<D: Netlist>(&mut self, design: &D, net: usize) {
        let info = D::NETS[net];
        let is_link = design.net(net).handshake(0).is_some();
        if is_link {
            let mut control = |name, meaning, source| {
                let meaning = format!("{} {meaning}", info.doc);
                self.push(&join_name(info.path, name), 1, Radix::Unsigned, &meaning, source);
            };
            control("valid", "High while one is on offer.", Source::Valid { net });
            control("ready", "High when it is taken.", Source::Ready { net });
        }
        let fields = design.net(net).fields();
        for (leaf, field) in fields.iter().enumerate() {
            let path =
                if is_link { join_name(info.path, &field.name) } else { [info.path, &field.name].concat() };
            self.push_field(&path, field, info.doc, Source::Payload { net, leaf });
        }
        if let Some((scope, link)) = info.path.rsplit_once('.').filter(|_| design.net(net).is_queue()) {
            let meaning = format!("{} How many the link holds as the clock ends.", info.doc);
            self.push(&format!("{scope}.{FILL}.{link}"), 8, Radix::Unsigned, &meaning, Source::Fill { net });
        }
    }

    fn push_bank<D: Netlist>(&mut self, design: &D, bank: usize) {
        for BankField { field, word, low, doc } in (D::BANKS[bank].fields)(design) {
            let path = format!("{}.{REGISTERS}.{}", self.block, field.name);
            let meaning = format!("{doc} {}.", field.doc);
            self.push(&path, field.width, field.radix, &meaning, Source::Register { bank, word, low });
        }
    }

    fn push_field(&mut self, path: &str, field: &Field, owner_doc: &str, source: Source) {
        let meaning = if field.doc.is_empty() { owner_doc } else { field.doc };
        self.push(path, field.width, field.radix, meaning, source);
    }

    fn push(&mut self, path: &str, width: u32, radix: Radix, meaning: &str, source: Source) {
        let wanted = [TOP].into_iter().chain(path.split('.')).map(identifier).collect::<Vec<_>>().join(".");
        let (mut name, mut claim) = (wanted.clone(), 1);
        while !self.taken.insert(name.clone()) {
            claim += 1;
            name = format!("{wanted}_{claim}");
        }
        let meaning = meaning.split_whitespace().collect::<Vec<_>>().join(" ");
        let scope = name[TOP.len() + 1..].rsplit_once('.').map_or(TOP, |(scope, _)| scope);
        let is_inside = scope.strip_prefix(self.block).is_some_and(|inner| inner.starts_with('.'));
        let block = if is_inside { self.block } else { scope }.to_owned();
        self.signals.push(Signal { name, width, radix, meaning, source, block });
    }
}

//! Finds the input that causes each output, and the registers in force then.
//!
//! The model is given the vectors' main inputs one transfer at a time, and runs until it has nothing more to do. What
//! comes out meanwhile is that transfer's doing, however many blocks and queues lie between.

use std::collections::BTreeMap;
use std::fmt::Write;

use gxsim_files::Error;
use gxsim_hdl::{BankField, Direction, Netlist};
use gxsim_pipeline::{Gx, NetId};
use gxsim_spec::transactions::CommandKind;

use crate::show::spell;
use crate::{Event, Order, Player, Subject, Vectors};

/// The causes of the writes to memory and to the frame buffer.
pub const TABLE_FILE: &str = "table.causes";
/// No link of the default timing is longer, so a model that has done nothing for so long is waiting for an input.
const PATIENCE: u32 = 48;
/// The kind of a token that starts a draw.
const DRAW_TOKEN: u128 = 2;

/// Where a block's work comes in, if not by its first link.
const MAIN_INPUTS: [(NetId, NetId); 3] =
    [(NetId::tested, NetId::shaded), (NetId::spans, NetId::copy_words), (NetId::stores, NetId::spans)];

/// The recorded input from which the work on a net comes.
fn upstream(vectors: &Vectors, subject: &Subject, gx: &Gx, mut net: usize) -> Option<usize> {
    // The frame buffer's loops would lead round for ever.
    for _ in Gx::BLOCKS {
        let signal = format!("gx.{}", Gx::NETS[net].path);
        if let Some(input) =
            vectors.description.ports.iter().position(|port| port.input && port.signal == signal)
        {
            return Some(input);
        }
        let mut blocks = subject.blocks().iter().map(|&block| Gx::BLOCKS[block].ports);
        let ports = blocks
            .find(|ports| ports.iter().any(|port| port.net == net && port.direction == Direction::Out))?;
        let first = ports
            .iter()
            .find(|port| port.direction == Direction::In && gx.net(port.net).handshake(0).is_some())?;
        net =
            MAIN_INPUTS.iter().find(|pair| pair.0 as usize == net).map_or(first.net, |pair| pair.1 as usize);
    }
    None
}

/// A line of a file of causes, less any key: the frame, the draw, the input's name and its transfer. -1 is unknown.
fn cause_line(vectors: &Vectors, input: usize, transfer: u64, draws: Option<u64>) -> String {
    let port = &vectors.description.ports[input];
    let frame = port.frame_starts.partition_point(|&start| start <= transfer) as i64 - 1;
    format!("{frame} {} {} {transfer}\n", draws.map_or(-1, |draws| draws as i64 - 1), port.name)
}

struct Finder<'a> {
    vectors: &'a Vectors,
    player: Player<'a>,
    /// For each output, the input that its work comes from.
    sources: Vec<Option<usize>>,
    /// The inputs that are given a transfer at a time.
    paced: Vec<usize>,
    /// The draws that have passed each port, if it shows them.
    draws: Vec<Option<u64>>,
    registers: Registers,
    files: BTreeMap<String, String>,
    /// The last cause of each key that this round has written.
    written: BTreeMap<u32, String>,
}

/// The name and the text of each file. `go_on` is asked now and then, and ends the work if it says no.
pub fn find(vectors: &Vectors, go_on: &dyn Fn() -> bool) -> Result<BTreeMap<String, String>, Error> {
    let (subject, ports) = (Subject::find(&vectors.description.block)?, &vectors.description.ports);
    let player = Player::new(vectors)?;
    let source_of = |net: usize| upstream(vectors, &subject, player.model.gx(), net);
    let net_of =
        |name: &str| player.model.face().iter().find(|(port, _)| port.name == name).map(|(port, _)| port.net);
    let sources: Vec<_> =
        ports.iter().map(|port| net_of(&port.name).filter(|_| !port.input).and_then(source_of)).collect();
    let table_sources = [NetId::visible, NetId::tested, NetId::copy_reads].map(|net| source_of(net as usize));
    let table_sources = table_sources.into_iter().filter(|_| subject.uses_frame_buffer());
    let mut paced: Vec<_> = sources.iter().copied().chain(table_sources).flatten().collect();
    paced.sort();
    paced.dedup();

    let shows_draws = |port: &crate::description::PortFile| {
        port.field("write_address").or(port.field("command_kind")).map(|_| 0)
    };
    let mut finder = Finder {
        registers: Registers::new(player.model.gx(), &subject),
        draws: ports.iter().map(shows_draws).collect(),
        files: BTreeMap::new(),
        written: BTreeMap::new(),
        vectors,
        player,
        sources,
        paced,
    };
    let (mut limits, mut round) = (vec![0; ports.len()], 0);
    for &order in vectors.orders.iter().take_while(|_| go_on()) {
        match order {
            Order::Load(key, data) => _ = finder.player.table.insert(key, data),
            Order::Limit(port, transfers) => limits[port] = transfers,
            Order::Run => finder.run(&limits, go_on),
            Order::Check(..) => {}
            Order::Settle => {
                let lines = std::mem::take(&mut finder.written)
                    .into_iter()
                    .map(|(key, cause)| format!("{round} {key:08x} {cause}"));
                finder.files.entry(TABLE_FILE.into()).or_default().extend(lines);
                round += 1;
            }
        }
    }
    Ok(finder.files)
}

impl Finder<'_> {
    fn run(&mut self, limits: &[u64], go_on: &dyn Fn() -> bool) {
        let mut allowed = limits.to_vec();
        self.paced.iter().for_each(|&input| allowed[input] = self.player.counts[input]);
        // The inputs take turns, so that one is never held up for long by what another has not yet brought.
        while go_on() && self.paced.iter().any(|&input| allowed[input] < limits[input]) {
            for input in self.paced.clone() {
                if allowed[input] < limits[input] {
                    allowed[input] += 1;
                    self.give(input, &allowed);
                }
            }
        }
    }

    /// Runs the model on one more transfer of an input.
    fn give(&mut self, input: usize, allowed: &[u64]) {
        let (vectors, transfer) = (self.vectors, allowed[input] - 1);
        let ports = &vectors.description.ports;
        let sample = |field| vectors.lines[input].sample(transfer as usize, &ports[input], field);
        count_draw(&mut self.draws[input], ports[input].field("command_kind").is_some(), sample);
        let (mut quiet, mut busy) = (0, self.busy());
        while self.player.counts[input] < allowed[input] || !self.player.is_idle() {
            let seen = |event: Event| match event {
                Event::Sent(port, _, samples) => {
                    count_draw(&mut self.draws[port], ports[port].field("command_kind").is_some(), |field| {
                        samples[field]
                    });
                    let source = self.sources[port].unwrap_or(input);
                    let line = cause_line(
                        vectors,
                        source,
                        allowed[source].saturating_sub(1),
                        self.draws[source].or(self.draws[port]),
                    );
                    *self.files.entry(format!("{}.causes", ports[port].name)).or_default() += &line;
                }
                Event::Wrote(key) => {
                    _ = self.written.insert(key, cause_line(vectors, input, transfer, self.draws[input]))
                }
            };
            quiet = if self.player.tick(allowed, || true, seen) { 0 } else { quiet + 1 };
            if quiet == PATIENCE {
                if std::mem::replace(&mut busy, self.busy()) == busy {
                    break;
                }
                quiet = 0;
            }
        }
        let file = self.files.entry(format!("{}.registers", ports[input].name)).or_default();
        self.registers.follow(self.player.model.gx(), transfer + 1, file);
    }

    fn busy(&self) -> u64 {
        self.player.model.gx().usage().iter().map(|usage| usage.busy).sum()
    }
}

/// A packet's kind is followed by its command's, and a token has only its own.
fn count_draw(draws: &mut Option<u64>, is_packet: bool, field: impl Fn(usize) -> Option<u128>) {
    if let Some(draws) = draws {
        *draws += u64::from(if is_packet {
            field(1) == Some(CommandKind::Draw as u128)
        } else {
            field(0) == Some(DRAW_TOKEN)
        });
    }
}

/// The registers that the subject's blocks have latched.
struct Registers {
    /// Each bank's place in the design's, and its fields.
    banks: Vec<(usize, Vec<BankField>)>,
    words: Vec<u32>,
    scratch: Vec<u32>,
}

impl Registers {
    fn new(gx: &Gx, subject: &Subject) -> Self {
        let own = Gx::BANKS.iter().enumerate().filter(|(_, bank)| subject.blocks().contains(&bank.block));
        Self {
            banks: own.map(|(place, bank)| (place, (bank.fields)(gx))).collect(),
            words: Vec::new(),
            scratch: Vec::new(),
        }
    }

    /// Adds a line for each register that has changed: the first transfer that sees it, its slot, and its fields.
    fn follow(&mut self, gx: &Gx, from: u64, file: &mut String) {
        self.scratch.clear();
        for (place, fields) in &self.banks {
            let first = self.scratch.len();
            (Gx::BANKS[*place].words)(gx, &mut self.scratch);
            for (slot, &word) in self.scratch.iter().enumerate().skip(first) {
                if word != self.words.get(slot).copied().unwrap_or(0) {
                    let own = fields.iter().filter(|field| field.word == slot - first).map(
                        |BankField { field, low, .. }| {
                            format!(
                                " {}={}",
                                field.name,
                                spell(field, u128::from(word >> low) & ((1 << field.width) - 1))
                            )
                        },
                    );
                    let block = Gx::BLOCKS[Gx::BANKS[*place].block].path;
                    _ = writeln!(file, "{from} {slot} {block}:{}", own.collect::<String>());
                }
            }
        }
        std::mem::swap(&mut self.words, &mut self.scratch);
    }
}

//! Finds the selected signals whose values changed in a clock.

use gxsim_hdl::{Cycle, Netlist, Sample, Snapshot};

use super::sink::{CLOCK_SLOT, CYCLE_SLOT, Change};
use crate::watch::bits;
use crate::{Signal, Source};

/// The selected part of one net or of one block's probes.
#[derive(Default)]
struct Tap {
    index: usize,
    valid: Option<usize>,
    ready: Option<usize>,
    /// Each selected leaf with its slot.
    leaves: Vec<(usize, usize)>,
    /// A net's version and `valid` when its payload was last read.
    seen: Option<(u64, bool)>,
    /// A block's probes when they were last read.
    probes: Snapshot,
}

/// The selected fields of one bank.
#[derive(Default)]
struct BankTap {
    index: usize,
    /// For each word, the lowest bit, the width and the slot of each field.
    fields: Vec<Vec<(u32, u32, usize)>>,
    /// Its words when they were last read.
    seen: Vec<u32>,
}

pub struct Sampler {
    nets: Vec<Tap>,
    blocks: Vec<Tap>,
    banks: Vec<BankTap>,
    /// Each link whose fill is selected, with its slot.
    fills: Vec<(usize, usize)>,
    /// What the trace shows for each slot.
    shown: Vec<Sample>,
    /// Nothing is shown yet, so every value is a change.
    fresh: bool,
    scratch: Vec<Sample>,
    words: Vec<u32>,
}

impl Sampler {
    pub fn new(signals: &[Signal]) -> Self {
        fn tap(taps: &mut Vec<Tap>, index: usize) -> &mut Tap {
            let place = taps.iter().position(|tap| tap.index == index).unwrap_or_else(|| {
                taps.push(Tap { index, ..Tap::default() });
                taps.len() - 1
            });
            &mut taps[place]
        }
        let (mut nets, mut blocks, mut fills) = (Vec::new(), Vec::new(), Vec::new());
        let mut banks: Vec<BankTap> = Vec::new();
        for (slot, signal) in signals.iter().enumerate() {
            match signal.source {
                Source::Clock | Source::Cycle => {}
                Source::Valid { net } => tap(&mut nets, net).valid = Some(slot),
                Source::Ready { net } => tap(&mut nets, net).ready = Some(slot),
                Source::Payload { net, leaf } => tap(&mut nets, net).leaves.push((leaf, slot)),
                Source::Probe { block, leaf } => tap(&mut blocks, block).leaves.push((leaf, slot)),
                Source::Fill { net } => fills.push((net, slot)),
                Source::Register { bank, word, low } => {
                    // A bank's signals are together, in the order of its words.
                    let mut tap = banks.pop_if(|tap| tap.index == bank).unwrap_or_default();
                    tap.index = bank;
                    tap.fields.resize_with(word + 1, Vec::new);
                    tap.fields[word].push((low, signal.width, slot));
                    banks.push(tap);
                }
            }
        }
        let leaves = nets.iter().chain(&blocks).flat_map(|tap| &tap.leaves);
        let scratch = vec![None; leaves.map(|&(leaf, _)| leaf + 1).max().unwrap_or(0)];
        Self {
            nets,
            blocks,
            banks,
            fills,
            shown: vec![None; signals.len()],
            fresh: true,
            scratch,
            words: Vec::new(),
        }
    }

    /// Replaces `changes` with those at the start of the clock `now`, which has just run.
    pub fn sample<D: Netlist>(&mut self, design: &D, now: Cycle, changes: &mut Vec<Change>) {
        let Self { nets, blocks, banks, fills, shown, scratch, words, .. } = self;
        let fresh = std::mem::take(&mut self.fresh);
        design.watch(true);
        changes.clear();
        changes.extend([(CLOCK_SLOT, Some(0)), (CYCLE_SLOT, Some(now.into()))]);
        let mut show = |slot: usize, value: Sample| {
            if shown[slot] != value || fresh {
                shown[slot] = value;
                changes.push((slot, value));
            }
        };
        for tap in nets {
            let net = design.net(tap.index);
            let link = net.handshake(now);
            if let Some(link) = link {
                tap.valid.inspect(|&slot| show(slot, Some(link.valid.into())));
                tap.ready.inspect(|&slot| show(slot, Some(link.ready.into())));
            }
            let state = Some((net.version(now), link.is_none_or(|link| link.valid)));
            if std::mem::replace(&mut tap.seen, state) != state && !tap.leaves.is_empty() {
                net.sample(now, scratch);
                tap.leaves.iter().for_each(|&(leaf, slot)| show(slot, scratch[leaf]));
            }
        }
        for tap in blocks {
            if design.probes_changed(tap.index, &mut tap.probes) {
                design.sample_probes(tap.index, scratch);
                tap.leaves.iter().for_each(|&(leaf, slot)| show(slot, scratch[leaf]));
            }
        }
        for &(net, slot) in &*fills {
            show(slot, Some(design.net(net).occupancy().0.into()));
        }
        for tap in banks {
            words.clear();
            (D::BANKS[tap.index].words)(design, words);
            if *words == tap.seen {
                continue;
            }
            for (n, fields) in
                tap.fields.iter().enumerate().filter(|&(n, _)| tap.seen.get(n) != Some(&words[n]))
            {
                fields.iter().for_each(|&(low, width, slot)| show(slot, Some(bits(words[n], low, width))));
            }
            tap.seen.clone_from(words);
        }
    }

    /// Replaces `changes` with those that stop the clock and make all else x.
    pub fn blank(&mut self, changes: &mut Vec<Change>) {
        changes.clear();
        changes.extend([(CLOCK_SLOT, Some(0)), (CYCLE_SLOT, None)]);
        let known = self.shown.iter_mut().enumerate().filter_map(|(slot, value)| value.take().map(|_| slot));
        changes.extend(known.map(|slot| (slot, None)));
        self.forget_versions();
        self.blocks.iter_mut().for_each(|tap| tap.probes = Snapshot::default());
        self.banks.iter_mut().for_each(|tap| tap.seen.clear());
    }

    pub fn forget_versions(&mut self) {
        self.nets.iter_mut().for_each(|tap| tap.seen = None);
    }
}

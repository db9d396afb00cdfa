//! A counter, and an adder that joins its numbers with the testbench's.

use gxsim_hdl::{
    Activity, Block, Direction, Link, Moment, Netlist, Rx, Sample, Tx, Usage, Watchdog, netlist,
};
use proptest::prelude::*;

#[derive(Clone, Default)]
pub struct Counter(u32);

pub struct CounterPorts<'a> {
    count: Tx<'a, u32>,
}

impl Block for Counter {
    type Ports<'a> = CounterPorts<'a>;
    type Probes = u32;

    fn tick(&mut self, mut io: CounterPorts) -> Activity {
        if !io.count.ready() {
            return Activity::Blocked;
        }
        io.count.put(self.0);
        self.0 += 1;
        Activity::Busy
    }

    fn probes(&self, _: Moment) -> u32 {
        self.0
    }

    fn is_idle(&self) -> bool {
        false
    }
}

#[derive(Clone, Default)]
pub struct Adder;

pub struct AdderPorts<'a> {
    a: Rx<'a, u32>,
    b: Rx<'a, u32>,
    sum: Tx<'a, u32>,
}

impl Block for Adder {
    type Ports<'a> = AdderPorts<'a>;
    type Probes = ();

    fn tick(&mut self, mut io: AdderPorts) -> Activity {
        let (Some(&a), Some(&b)) = (io.a.peek(), io.b.peek()) else { return Activity::Starved };
        if !io.sum.ready() {
            return Activity::Blocked;
        }
        io.a.pop();
        io.b.pop();
        io.sum.put(a + b);
        Activity::Busy
    }

    fn probes(&self, _: Moment) {}

    fn is_idle(&self) -> bool {
        true
    }
}

netlist! {
    /// The design.
    pub struct Sums();
    nets {
        /// From the counter.
        count "counter.count": Link<u32>;
        /// From the testbench.
        addend "adder.addend": Link<u32>;
        /// To the testbench.
        sum "adder.sum": Link<u32>;
    }
    blocks {
        /// Counts.
        counter "counter": Counter => { count: tx count }
        /// Adds.
        adder "adder": Adder => { a: rx count, b: rx addend, sum: tx sum }
    }
}

impl Sums {
    fn feed(&mut self) {
        let mut addend = self.nets.addend.tx(self.now);
        if addend.ready() {
            addend.put(100);
        }
    }

    /// Everything that a waveform would show of the last clock.
    fn shown(&self) -> Vec<Sample> {
        let mut shown = vec![None; 4];
        self.sample_probes(BlockId::counter as usize, &mut shown[3..]);
        for net in 0..3 {
            self.net(net).sample(self.now - 1, &mut shown[net..=net]);
            shown.push(self.net(net).handshake(self.now - 1).map(|link| link.ready.into()));
        }
        shown
    }

    fn stall_report(feed: bool) -> String {
        let (mut design, mut watchdog) = (Self::new(), Watchdog::new(10));
        let stall = (0..100).find_map(|_| {
            if feed {
                design.feed();
            }
            design.tick_all();
            watchdog.check(&*design, || design.usage().iter().map(|usage| usage.busy).sum()).err()
        });
        stall.unwrap().to_string()
    }
}

#[test]
fn netlist_describes_its_nets_and_ports() {
    assert_eq!((Sums::NETS[1].path, Sums::NETS[1].doc), ("adder.addend", "From the testbench."));
    let ports: Vec<_> =
        Sums::BLOCKS[1].ports.iter().map(|port| (port.name, port.direction, port.net)).collect();
    assert_eq!(ports, [("a", Direction::In, 0), ("b", Direction::In, 1), ("sum", Direction::Out, 2)]);
}

#[test]
fn usage_counts_busy_and_blocked_clocks() {
    let mut design = Sums::new();
    (0..10).for_each(|_| design.tick_all());
    assert_eq!(design.usage(), [Usage { busy: 2, blocked: 8 }, Usage::default()]);
}

#[test]
fn watchdog_names_the_empty_input() {
    let expected = "the pipeline stalled at clock 21
  counter.count waits on adder, which has nothing on adder.addend
  unfinished work is in counter";
    assert_eq!(Sums::stall_report(false), expected);
}

#[test]
fn watchdog_names_the_full_output() {
    let report = Sums::stall_report(true);
    assert!(report.contains("adder.addend waits on adder, which waits for room on adder.sum"), "{report}");
}

#[test]
fn watchdog_lets_slow_progress_be() {
    let (mut design, mut watchdog) = (Sums::new(), Watchdog::new(10));
    for now in 0..200 {
        design.tick_all();
        assert_eq!(watchdog.check(&*design, || now / 10), Ok(()));
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn tick_order_changes_nothing_and_stalls_change_only_when(clocks: Vec<(bool, [bool; 3])>) {
        let mut designs = [Sums::new(), Sums::new()];
        let mut expected = 100..;
        for (now, (reversed, stalls)) in (0..).zip(clocks) {
            for design in &mut designs {
                design.feed();
                (0..3).filter(|&net| stalls[net]).for_each(|net| design.net_mut(net).stall(now));
                design.net_mut(NetId::sum as usize).accept(now);
            }
            designs[0].tick_all();
            designs[1].tick_blocks(if reversed { &[1, 0] } else { &[0, 1] });
            prop_assert_eq!(designs[0].shown(), designs[1].shown());
            if let Some(&sum) = designs[0].nets.sum.taken(now) {
                prop_assert_eq!(Some(sum), expected.next());
            }
        }
    }
}

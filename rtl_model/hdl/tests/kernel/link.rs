use std::collections::VecDeque;

use gxsim_hdl::{Cycle, Handshake, Link, Net};
use proptest::prelude::*;

/// Runs one clock in which the producer may offer its clock's number and the consumer may take.
fn run(link: &mut Link<u64, 8>, now: Cycle, offer: bool, accept: bool, producer_first: bool) -> Option<u64> {
    let mut taken = None;
    for is_producer in [producer_first, !producer_first] {
        if is_producer && offer && link.tx(now).ready() {
            link.tx(now).put(now);
        } else if !is_producer && accept {
            taken = link.rx(now).take();
        }
    }
    taken
}

#[test]
fn payload_arrives_after_the_latency() {
    for latency in 1..8 {
        let mut link = Link::pipe(latency);
        let arrival = (0..20).find(|&now| run(&mut link, now, now == 3, true, true).is_some());
        assert_eq!(arrival, Some(3 + u64::from(latency)));
    }
}

#[test]
fn rate_is_the_depth_over_the_round_trip() {
    for (latency, depth, rate) in [(1, 2, 120), (1, 1, 60), (3, 4, 120), (3, 3, 90), (5, 2, 40)] {
        let mut link = Link::new(latency, depth);
        let moved = (0..240).filter(|&now| run(&mut link, now, true, true, true).is_some() && now >= 120);
        assert_eq!(moved.count(), rate, "latency {latency}, depth {depth}");
    }
}

#[test]
fn full_link_pushes_back_until_the_clock_after_a_take() {
    let mut link = Link::fifo(3);
    (0..10).for_each(|now| assert_eq!(run(&mut link, now, true, false, true), None));
    assert_eq!(link.occupancy(), (3, 3));
    assert_eq!(link.rx(10).take(), Some(0));
    assert!(!link.tx(10).ready());
    assert!(link.tx(11).ready());
}

#[test]
fn each_end_moves_one_payload_a_clock_at_most() {
    let mut link = Link::<u8, 4>::fifo(4);
    link.tx(0).put(1);
    assert!(!link.tx(0).ready());
    link.tx(1).put(2);
    assert_eq!(link.rx(5).peek(), Some(&1));
    assert_eq!([link.rx(5).take(), link.rx(5).take(), link.rx(6).take()], [Some(1), None, Some(2)]);
}

#[test]
#[should_panic(expected = "latency 0")]
fn link_without_latency_is_refused() {
    Link::<u8>::new(0, 1);
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn link_acts_as_a_timed_queue_whichever_end_runs_first(
        latency in 1..6u32,
        depth in 1..=8u32,
        clocks in prop::collection::vec(any::<[bool; 4]>(), 0..80),
    ) {
        let mut link = Link::new(latency, depth);
        let (mut queue, mut transfers) = (VecDeque::new(), 0);
        for (now, [offer, accept, stall, producer_first]) in (0..).zip(clocks) {
            let on_offer = queue.front().copied().filter(|put| put + u64::from(latency) <= now);
            let sent = (offer && queue.len() < depth as usize).then_some(now);
            let taken = queue.pop_front_if(|_| on_offer.is_some() && accept && !stall);
            queue.extend(sent);

            if stall {
                link.stall(now);
            }
            prop_assert_eq!(run(&mut link, now, offer, accept, producer_first), taken);
            prop_assert_eq!((link.sent(now).copied(), link.taken(now).copied()), (sent, taken));
            let handshake = Handshake { valid: on_offer.is_some(), ready: taken.is_some() };
            prop_assert_eq!((link.handshake(now), link.version(now)), (Some(handshake), transfers));
            let mut shown = [Some(u128::MAX)];
            link.sample(now, &mut shown);
            prop_assert_eq!(shown, [on_offer.map(u128::from)]);
            transfers += u64::from(taken.is_some());
        }
    }
}

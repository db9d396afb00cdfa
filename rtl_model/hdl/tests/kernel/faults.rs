//! What a testbench can do to a net.

use gxsim_hdl::{Fault, Link, Net, Wire};

fn offering(payload: [u8; 2]) -> Link<[u8; 2]> {
    let mut link = Link::default();
    link.tx(0).put(payload);
    link
}

#[test]
fn fault_flips_or_holds_one_bit_and_says_if_that_changed_anything() {
    for (bit, level, expected) in
        [(0, None, 4), (1, None, 7), (1, Some(true), 7), (2, Some(true), 5), (2, Some(false), 1)]
    {
        let mut link = offering([9, 5]);
        assert_eq!(link.corrupt(1, Fault { leaf: 1, bit, level }), expected != 5);
        assert_eq!(link.rx(1).take(), Some([9, expected]));
    }
}

#[test]
fn fault_outside_the_payload_or_before_it_is_on_offer_does_nothing() {
    let mut link = offering([9, 5]);
    for (now, leaf, bit) in [(0, 0, 0), (1, 2, 0), (1, 0, 8), (1, 0, 200)] {
        assert!(!link.corrupt(now, Fault { leaf, bit, level: None }));
    }
    assert_eq!(link.rx(1).take(), Some([9, 5]));
}

#[test]
fn fault_on_a_wire_lasts_until_it_is_set_again() {
    let mut wire = Wire::new(0u8);
    assert!(wire.corrupt(0, Fault { leaf: 0, bit: 3, level: None }));
    wire.tx(4).set(1);
    assert_eq!([*wire.rx(4), *wire.rx(5)], [8, 1]);
}

#[test]
fn testbench_can_stand_in_for_either_end_of_a_link() {
    let mut link = Link::<[u8; 2]>::default();
    link.drive(0, Some(&[1, 2]));
    assert_eq!(link.rx(0).peek(), Some(&[1, 2]));
    link.drive(1, None);
    assert!(!link.accept(1));
    link.drive(2, Some(&[3, 4]));
    assert!(link.accept(2));
    assert_eq!((link.taken(2), link.occupancy().0), (Some(&[3, 4]), 0));
}

#[test]
fn driven_wire_shows_its_value_in_the_same_clock() {
    let mut wire = Wire::new(0u8);
    wire.drive(3, Some(&[6]));
    wire.drive(4, None);
    assert_eq!([*wire.rx(3), *wire.rx(4)], [6, 6]);
}

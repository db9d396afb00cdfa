use gxsim_hdl::{Net, Wire};
use proptest::prelude::*;

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn wire_shows_the_last_value_set_in_an_earlier_clock(
        reset: u8,
        clocks in prop::collection::vec(prop::collection::vec(any::<u8>(), 0..3), 0..40),
    ) {
        let mut wire = Wire::new(reset);
        let (mut level, mut version) = (reset, 0);
        for (now, sets) in (0..).zip(clocks) {
            prop_assert_eq!(*wire.rx(now), level);
            sets.iter().for_each(|&value| wire.tx(now).set(value));
            let mut shown = [None];
            wire.sample(now, &mut shown);
            prop_assert_eq!((*wire.rx(now), shown, wire.version(now)), (level, [Some(level.into())], version));
            if let Some(&last) = sets.last() {
                (level, version) = (last, version + 1);
            }
        }
    }
}

#[test]
fn wire_has_no_handshake_and_holds_no_payloads() {
    let mut wire = Wire::new(7u8);
    assert_eq!((wire.handshake(0), wire.occupancy(), wire.accept(0)), (None, (0, 0), false));
}

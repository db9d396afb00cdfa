use gxsim_waves::{Catalogue, Watcher};

use crate::toy::Toy;

fn parse(name: &str, text: &str) -> Result<u128, String> {
    let watcher = Watcher::new(&Catalogue::of(&*Toy::new(1, 1)), name);
    watcher.and_then(|watcher| watcher.parse_value(text)).map_err(|error| error.to_string())
}

#[test]
fn watcher_sees_what_the_trace_shows() {
    let recording = Toy::new(2, 3).record(&[], |toy, tracer| toy.trace(tracer, 0..40));
    for name in recording.names() {
        let mut toy = Toy::new(2, 3);
        let mut watcher = Watcher::new(&Catalogue::of(&*toy), name).unwrap();
        assert_eq!(watcher.value(&*toy), None);
        for clock in 0..40 {
            toy.tick();
            assert_eq!(watcher.value(&*toy), recording.value(name, clock), "{name} in clock {clock}");
        }
    }
}

#[test]
fn values_are_read_in_the_signals_own_radix() {
    assert_eq!(parse("sink.took", " 1023 "), Ok(1023));
    assert_eq!(parse("sink.took", "0X3_f"), Ok(63));
    assert_eq!(parse("sink.za_odd", "true"), Ok(1));
    assert_eq!(parse("front.source.item_kind", "TRIANGLE_FAN"), Ok(2));
    assert_eq!(parse("front.source.item_kind", "0b01"), Ok(1));
    assert_eq!(parse("front.source.item_minus", "-2"), Ok(0xFFFF_FFFE));
    assert_eq!(parse("front.source.item_half", "1.5"), Ok(0x3FC0_0000));
}

#[test]
fn wrong_names_and_values_are_explained() {
    let complaint = |name, text| parse(name, text).unwrap_err();
    assert!(complaint("gx.sink.tok", "1").contains("did you mean `gx.sink.took`"));
    assert!(complaint("sink.took", "1024").contains("10 bits wide"));
    assert!(complaint("sink.took", "-1").contains("not a number"));
    assert!(complaint("front.source.item_minus", "2147483648").contains("does not fit"));
    assert!(complaint("front.source.item_kind", "Lime").ends_with("did you mean `Line`?"));
}

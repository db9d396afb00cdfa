use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use gxsim_hdl::{Fault, Netlist};
use gxsim_waves::{Catalogue, Recording, TraceOptions, Tracer, parse_limit, rising_edge, start_of};

use crate::toy::{NetId, Toy};

const INDEX: &str = "gx.front.source.item_index";

/// Every signal's changes, as an independent reader sees them.
fn read_with_wellen(path: &Path) -> BTreeMap<String, Vec<(u64, String)>> {
    let mut waves = wellen::simple::read(path).unwrap();
    let hierarchy = waves.hierarchy();
    let vars = hierarchy.all_vars().map(|var| &hierarchy[var]);
    let (names, handles): (Vec<_>, Vec<_>) =
        vars.map(|var| (var.full_name(hierarchy), var.signal_ref())).unzip();
    waves.load_signals(&handles);
    let changes = |handle| {
        let changes = waves.get_signal(handle).unwrap().iter_changes();
        changes
            .map(|(step, value)| (waves.time_table()[step as usize], value.to_bit_string().unwrap()))
            .collect()
    };
    names.into_iter().zip(handles.into_iter().map(changes)).collect()
}

#[test]
fn clock_runs_at_162_megahertz_without_drift() {
    assert_eq!((start_of(0), rising_edge(0), start_of(1)), (0, 3086, 6172));
    assert_eq!(start_of(162_000_000), 1_000_000_000_000);
}

#[test]
fn each_clock_shows_its_own_nets_and_probes() {
    let recording = Toy::new(2, 3).record(&[], |toy, tracer| toy.trace(tracer, 0..8));
    let row = |name| recording.clocks().map(|clock| recording.value(name, clock)).collect::<Vec<_>>();
    let (x, n) = (None, Some);
    assert_eq!(row("gx.front.source.count"), [1, 2, 3, 3, 4, 4, 4, 5].map(n));
    assert_eq!(row("gx.front.source.item_valid"), [0, 0, 1, 1, 1, 1, 1, 1].map(n));
    assert_eq!(row(INDEX), [x, x, n(0), n(0), n(1), n(1), n(1), n(2)]);
    assert_eq!(row("gx.sink.took"), [x, x, x, n(0), x, x, n(1), x]);
    assert_eq!(row("gx.sink.za_addr"), [0, 0, 0, 0, 0, 0, 0, 1].map(n));
    assert_eq!(recording.transfers("gx.front.source.item"), [3, 6]);
    assert_eq!(recording.value("gx.front.source.item_half", 4), n(0x3F00_0000));
    assert_eq!(recording.value("gx.front.source.item_minus", 4), n(0xFFFF_FFFF));
    assert_eq!(recording.value("gx.front.source.item_wide", 7), n(2 << 120 | 1));
}

#[test]
fn windows_hold_their_clocks_with_x_between() {
    let recording = Toy::new(1, 50).record(&[], |toy, tracer| {
        toy.trace(tracer, 101..103);
        toy.trace(tracer, 105..107);
    });
    assert_eq!(recording.clocks(), 101..107);
    let row: Vec<_> = (100..108).map(|clock| recording.value(INDEX, clock)).collect();
    assert_eq!(row, [None, Some(2), Some(2), None, None, Some(2), Some(2), None]);
    let counts = [102, 103, 105].map(|clock| recording.value("gx.front.source.count", clock));
    assert_eq!(counts, [Some(4), None, Some(4)]);
}

#[test]
fn resampling_shows_a_fault_on_a_waiting_payload() {
    let recording = Toy::new(1, 50).record(&[INDEX], |toy, tracer| {
        toy.trace(tracer, 0..5);
        assert!(toy.net_mut(NetId::items as usize).corrupt(5, Fault { leaf: 0, bit: 4, level: None }));
        tracer.resample();
        toy.trace(tracer, 5..6);
    });
    assert_eq!([recording.value(INDEX, 4), recording.value(INDEX, 5)], [Some(0), Some(16)]);
}

#[test]
fn vcd_and_fst_hold_the_same_values_and_repeat_to_the_byte() {
    let folder = tempfile::tempdir().unwrap();
    // The longest fills more than one block of the FST file.
    for clocks in [0..1, 0..50, 1000..1050, 7..50_000] {
        let [vcd, fst] = ["vcd", "FST"].map(|extension| {
            let [first, second] = ["a", "b"].map(|name| folder.path().join(name).with_extension(extension));
            for path in [&first, &second] {
                let summary = Toy::new(2, 1).trace_to(path, clocks.clone(), TraceOptions::default());
                assert_eq!(summary.bytes, fs::metadata(path).unwrap().len());
            }
            assert!(fs::read(&first).unwrap() == fs::read(&second).unwrap());
            read_with_wellen(&first)
        });
        assert_eq!(vcd["gx.cycle"].len() as u64, clocks.end - clocks.start);
        assert!(vcd == fst, "clocks {clocks:?}");
    }
}

#[test]
fn dropped_tracer_leaves_a_complete_trace() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["dropped.vcd", "dropped.fst"] {
        let (path, mut toy) = (folder.path().join(name), Toy::new(1, 1));
        let mut tracer =
            Tracer::create(&path, &Catalogue::of(&*toy).select_all(), TraceOptions::default()).unwrap();
        toy.trace(&mut tracer, 0..20);
        assert!(!path.exists());
        drop(tracer);
        assert_eq!(read_with_wellen(&path)["gx.cycle"].len(), 20);
    }
}

#[test]
fn size_limit_ends_the_trace_cleanly_and_says_what_to_do() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["cut.vcd", "cut.fst"] {
        let path = folder.path().join(name);
        let options = TraceOptions { limit: Some(64 << 10), layout: false };
        let summary = Toy::new(1, 1).trace_to(&path, 0..20_000, options);
        assert!((64 << 10..72 << 10).contains(&summary.bytes), "{summary}");
        assert_eq!(read_with_wellen(&path)["gx.cycle"].len() as u64, summary.clocks.end);
        let warning = summary.limit_warning().unwrap();
        assert!(warning.contains("64 KiB") && warning.contains("--trace-limit"), "{warning}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn limits_are_read_with_units() {
    for (text, bytes) in [("100", 100), ("2k", 2048), ("1.5 MiB", 3 << 19), ("4GB", 4 << 30)] {
        assert_eq!(parse_limit(text).unwrap(), Some(bytes));
    }
    assert_eq!(parse_limit("None").unwrap(), None);
    for text in ["", "0", "-1G", "G", "1 gallon", "1é"] {
        assert!(parse_limit(text).is_err(), "{text}");
    }
}

#[test]
fn trace_of_no_clocks_leaves_the_earlier_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept.vcd");
    Toy::new(1, 1).trace_to(&path, 0..9, TraceOptions::default());
    let summary = Toy::new(1, 1).trace_to(&path, 0..0, TraceOptions::default());
    assert!(summary.to_string().contains("was not written"));
    assert_eq!(Recording::open(&path).unwrap().clocks(), 0..9);
}

#[test]
fn unusable_destinations_are_refused_before_the_run() {
    let folder = tempfile::tempdir().unwrap();
    let selection = Catalogue::of(&*Toy::new(1, 1)).select_all();
    for (name, cause) in [("trace.txt", ".vcd or .fst"), ("absent/trace.vcd", "cannot write")] {
        let refusal = Tracer::create(folder.path().join(name), &selection, TraceOptions::default());
        let message = refusal.err().unwrap().to_string();
        assert!(message.contains(name) && message.contains(cause), "{message}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn failed_write_is_reported_by_sample_and_by_finish() {
    struct FullDisk;
    impl Write for FullDisk {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::ErrorKind::StorageFull.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let mut toy = Toy::new(1, 1);
    let selection = Catalogue::of(&*toy).select_all();
    let mut tracer = Tracer::to_writer(FullDisk, &selection, TraceOptions::default()).unwrap();
    let failures = (0..2000).filter(|_| {
        toy.tick();
        tracer.sample(&*toy).is_err()
    });
    assert_eq!(failures.count(), 1);
    assert!(tracer.finish().is_err());
}

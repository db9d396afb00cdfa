//! A waveform or a name map is refused, or the waveform does not differ from itself.
#![no_main]

use std::sync::LazyLock;

use gxsim_waves::diff::{DiffOptions, Mode, diff};

const VCD: &[u8] = include_bytes!("../../../../viewing/waves/tests/waves/samples/icarus.vcd");
static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| tempfile::tempdir().expect("a temporary folder"));

libfuzzer_sys::fuzz_target!(init: drop(std::panic::take_hook()), |bytes: &[u8]| {
    // The readers of FST and GHW catch their libraries' panics, at which libFuzzer's own hook would abort.
    let is_map = bytes.starts_with(b"gxsim-map");
    let (a, map) = (FOLDER.path().join("waveform"), is_map.then(|| FOLDER.path().join("map")));
    std::fs::write(&a, if is_map { VCD } else { bytes }).expect("room for it");
    map.iter().for_each(|map| std::fs::write(map, bytes).expect("room for it"));
    let mode = if bytes.len().is_multiple_of(4) { Mode::ByTransaction } else { Mode::ByClock };
    if let Ok(verdict) = diff(&DiffOptions { b: a.clone(), a, map, mode, ..DiffOptions::default() }) {
        let words = verdict.to_string();
        assert!(is_map || verdict.is_match(), "{words}");
    }
});

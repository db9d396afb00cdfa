//! No trigger, and no timing file, makes its parser panic.
#![no_main]

use std::sync::LazyLock;

use gxsim_pipeline::Gx;
use gxsim_spec::{Console, Memory, Timing};
use gxsim_waves::Catalogue;

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| {
    Catalogue::of(&*Gx::new(&Timing::DEFAULT, Memory::with_sizes(Console::GameCube, [0; 2])))
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Err(mistake) = gxsim_analysis::trigger::parse(text, &CATALOGUE) {
        assert!(!mistake.to_string().is_empty());
    }
    _ = gxsim_analysis::timing::parse(text).map_err(|mistake| mistake.to_string());
});

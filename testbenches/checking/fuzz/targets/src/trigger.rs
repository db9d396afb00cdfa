//! No trigger, and no timing file, makes its parser panic.
#![no_main]

use std::sync::LazyLock;

use gxsim_hdl::{Link, netlist};
use gxsim_pipeline::tev::Fog;
use gxsim_pipeline::token::Token;
use gxsim_spec::transactions::ShadedQuad;
use gxsim_waves::Catalogue;

netlist! {
    /// One block. With the whole chip's signals, nearly all the time would go to finding the nearest names.
    pub struct Design();
    nets {
        /// Its input.
        kept "tev.alpha.out": Link<Token<ShadedQuad>>;
        /// Its output.
        shaded "tev.fog.out": Link<Token<ShadedQuad>, 8>;
    }
    blocks {
        /// Fog.
        fog "tev.fog": Fog => { kept: rx kept, shaded: tx shaded }
    }
}

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| Catalogue::of(&*Design::new()));

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Err(mistake) = gxsim_analysis::trigger::parse(text, &CATALOGUE) {
        assert!(!mistake.to_string().is_empty());
    }
    _ = gxsim_timing::parse(text).map_err(|mistake| mistake.to_string());
});

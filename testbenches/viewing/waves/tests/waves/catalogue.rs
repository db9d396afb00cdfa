use gxsim_hdl::Radix;
use gxsim_waves::Catalogue;

use crate::toy::Toy;

fn matching(glob: &str) -> Result<Vec<String>, String> {
    let catalogue = Catalogue::of(&*Toy::new(1, 1));
    let found = catalogue.matching(&[glob]).map_err(|error| error.to_string())?;
    Ok(found.iter().map(|signal| signal.name.clone()).collect())
}

#[test]
fn signals_are_listed_in_pipeline_order() {
    let catalogue = Catalogue::of(&*Toy::new(1, 1));
    let listed: Vec<_> = catalogue.signals().iter().map(|signal| (&*signal.name, signal.width)).collect();
    let expected = [
        ("gx.clk", 1),
        ("gx.cycle", 64),
        ("gx.front.source.count", 32),
        ("gx.front.source.item_valid", 1),
        ("gx.front.source.item_ready", 1),
        ("gx.front.source.item_index", 10),
        ("gx.front.source.item_kind", 2),
        ("gx.front.source.item_half", 32),
        ("gx.front.source.item_minus", 32),
        ("gx.front.source.item_wide", 128),
        ("gx.front.source.fill.item", 8),
        ("gx.sink.took", 10),
        ("gx.sink.za_addr", 10),
        ("gx.sink.za_odd", 1),
    ];
    assert_eq!(listed, expected);
    let half = catalogue.find("Front.Source.Item_Half").unwrap();
    assert_eq!((half.radix, &*half.meaning), (Radix::Float, "Half the index."));
}

#[test]
fn globs_cross_dots_in_any_case() {
    assert_eq!(matching("GX.*.ZA_*").unwrap(), ["gx.sink.za_addr", "gx.sink.za_odd"]);
    assert_eq!(matching("*count").unwrap(), ["gx.front.source.count"]);
}

#[test]
fn scope_or_link_stands_for_its_signals() {
    assert_eq!(matching("sink").unwrap(), ["gx.sink.took", "gx.sink.za_addr", "gx.sink.za_odd"]);
    assert_eq!(matching("gx.front.source.item").unwrap().len(), 7);
}

#[test]
fn glob_that_matches_nothing_offers_the_nearest() {
    assert_eq!(
        matching("gx.snik.*").unwrap_err(),
        "no signal matches `gx.snik.*`; did you mean `gx.sink.*`?"
    );
    assert!(matching("gx.[").unwrap_err().contains("not a pattern"));
    assert!(matching("").is_err());
}

#[test]
fn selection_always_has_the_clock_and_its_number() {
    let selection = Catalogue::of(&*Toy::new(1, 1)).select(&["*took", "gx.clk", "gx.sink.took"]).unwrap();
    let names: Vec<_> = selection.signals().iter().map(|signal| &signal.name).collect();
    assert_eq!(names, ["gx.clk", "gx.cycle", "gx.sink.took"]);
}

mod awkward {
    use gxsim_hdl::{Link, Wire, netlist};
    use gxsim_waves::{Catalogue, Recording, TraceOptions, Tracer};

    use crate::toy::{Item, Source};

    netlist! {
        /// Names that would break a file if they were copied into it.
        pub struct Awkward();
        nets {
            /// Has a keyword, a quote, a newline and a range in its path.
            items "a $end\n\"b[3:0]": Link<Item, 8>;
            /// Claims the name of a probe.
            clash "s.count": Wire<bool>;
        }
        blocks {
            /// Counts.
            source "s": Source => { items: tx items }
        }
    }

    #[test]
    fn names_stay_text_and_stay_distinct() {
        let mut design = Awkward::new();
        let mut text = Vec::new();
        let selection = Catalogue::of(&*design).select_all();
        let mut tracer = Tracer::to_writer(&mut text, &selection, TraceOptions::default()).unwrap();
        design.tick_all();
        tracer.sample(&*design).unwrap();
        drop(tracer);
        let recording = Recording::parse(text.as_slice()).unwrap();
        assert_eq!(recording.value("gx.a__end__b_3_0__valid", 0), Some(0));
        assert_eq!(recording.value("gx.s.count_2", 0), Some(1));
        assert_eq!(recording.value("gx.s.count", 0), Some(0));
    }
}

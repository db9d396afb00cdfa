use std::num::NonZero;

use gxsim_fuzz::coverage::Coverage;
use gxsim_fuzz::{Campaign, HARMLESS, Shard};

fn coverage(campaign: Campaign) -> Coverage {
    let outcome = campaign.run(|| true);
    assert_eq!(outcome.failures, []);
    outcome.coverage
}

#[test]
fn random_programs_agree_and_reach_most_values_and_every_event() {
    let coverage = coverage(Campaign::new(1, 0..600));
    let [values, _, effects, _] = coverage.totals();
    assert_eq!(coverage.cases, 600);
    assert!(10 * values.reached > 8 * values.total && effects.reached > 50, "{}", coverage.summary());
    // The deepest queues fill only once in some hundreds of cases.
    let holes = coverage.holes().points;
    assert!(holes.len() <= 3 && holes.iter().all(|hole| hole.starts_with("full: ")), "{holes:?}");
}

#[test]
fn shards_merge_through_their_files_into_the_whole_campaign() {
    let whole = Campaign::new(2, 1000..1020);
    let mut merged = Coverage::default();
    for (shard, share) in [("0/3", 6), ("1/3", 7), ("2/3", 7)] {
        let part = Campaign { shard: shard.parse().unwrap(), jobs: NonZero::<usize>::MIN, ..whole.clone() };
        assert_eq!(part.share(), share);
        merged.merge(&Coverage::from_json(&coverage(part).to_json()).unwrap());
    }
    assert_eq!(merged, coverage(whole));
}

#[test]
fn a_shard_must_be_one_of_its_count() {
    assert_eq!("0/4".parse::<Shard>(), "4/4".parse());
    for text in ["5/4", "0/0", "1", "a/b", "-1/2"] {
        assert!(text.parse::<Shard>().unwrap_err().cause.contains("is not a shard"), "{text}");
    }
}

#[test]
fn with_no_cases_every_value_is_a_hole() {
    let (coverage, mip) = (Coverage::default(), "bp.tex_mode[7].mip");
    assert_eq!(coverage.holes().values[mip], ["None", "Nearest", "Linear", "reserved"]);
    assert!(coverage.to_string().contains(&format!("  {mip}: None Nearest Linear reserved\n")));
    assert!(coverage.totals().iter().all(|ratio| ratio.reached == 0));
}

#[test]
fn a_foreign_or_damaged_coverage_file_is_refused() {
    let good = Coverage::default().to_json();
    for (text, message) in [
        (good.replace("\"version\": 1", "\"version\": 2"), "it has version 2"),
        (good.replace("bp.z_mode.write", "bp.z_mode.update"), "which has `bp.z_mode.update`"),
        (good.replacen("\"bins\": \"0\"", "\"bins\": \"x\"", 1), "are damaged"),
        (good[..good.len() / 2].to_owned(), "not a coverage file"),
    ] {
        let error = Coverage::from_json(&text).unwrap_err().cause;
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn the_manual_lists_what_is_left_out_with_its_reason() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../../docs/fuzzing.md")).unwrap();
    let row = |reason: &str| manual.lines().find(|line| line.contains(reason)).unwrap_or_default();
    for (reason, names) in Coverage::exemptions() {
        assert!(names.iter().all(|name| row(reason).contains(name)), "{names:?}: {reason}");
    }
    for (names, reason) in HARMLESS {
        assert!(names.iter().all(|name| row(reason).contains(name)), "{names:?}: {reason}");
    }
}

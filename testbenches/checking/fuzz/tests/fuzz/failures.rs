use std::fs;

use gxsim_fuzz::{Campaign, Case, Stuck};

#[test]
fn a_stuck_bit_in_any_payload_field_is_caught_unless_it_is_listed_as_harmless() {
    // Most are caught at once. Few programs can show a fault in a snoop.
    let hunts = Campaign::new(2, 0..3000).hunt(|| true);
    let surprises: Vec<_> = hunts.iter().filter(|hunt| !hunt.is_as_expected()).collect();
    assert!(hunts.len() > 500 && surprises.is_empty(), "{surprises:#?}");
}

#[test]
fn a_failure_is_shrunk_and_saved_and_fails_again_only_with_its_fault() {
    let (folder, stuck) = (tempfile::tempdir().unwrap(), "gx.tev.fog.out_colour_0[9]=1");
    let campaign = Campaign { stuck: Some(stuck.parse().unwrap()), ..Campaign::new(1, 0..20) };
    let (case, failure) = campaign.run(|| true).failures.remove(0);
    let evidence = campaign.save(case, &failure, folder.path()).unwrap();
    assert!(evidence.failure.message.contains("field     colour_0, on gx.tev.fog.out"), "{evidence}");
    assert!(evidence.commands[0] > 150 && evidence.commands[1] < 15, "{evidence}");
    assert!(evidence.repeat.contains(&format!(" --calm --inject '{stuck}' --replay ")), "{evidence}");
    assert!(fs::metadata(evidence.waveform.unwrap()).unwrap().len() > 0);

    let (program, calm) =
        (gxsim_programs::load(&evidence.program).unwrap(), Campaign { calm: true, ..campaign });
    assert_eq!(calm.replay(case, &program), Some(evidence.failure));
    assert_eq!(Campaign { stuck: None, ..calm }.replay(case, &program), None);
}

#[test]
fn a_stuck_bit_must_be_in_a_payload() {
    for (text, message) in [
        ("gx.tev.fog.out_x[10]=1", "has no bit 10: its highest is 9"),
        ("gx.tev.fog.out_x[1]=2", "is not a stuck bit"),
        ("gx.tev.fog.out_valid", "is not a field of a link's payload"),
        ("gx.tev.fog.out_colur_0", "did you mean `gx.tev.fog.out_colour_0`"),
    ] {
        let error = text.parse::<Stuck>().unwrap_err().cause;
        assert!(error.contains(message), "{error}");
    }
}

/// Each file says in its first line what it once showed.
#[test]
fn the_models_agree_on_every_program_that_once_failed() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fuzz/findings")).unwrap();
    let paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let program = gxsim_programs::load(&path).unwrap();
        for number in 0..8 {
            let campaign = Campaign { calm: number == 0, ..Campaign::new(1, 0..1) };
            assert_eq!(campaign.replay(Case { seed: 1, number }, &program), None, "{}", path.display());
        }
    }
}

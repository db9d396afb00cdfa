//! Groups by transaction, played into the model with random stalls and latencies.

use std::collections::HashMap;

use gxsim_driver::Seeded;
use gxsim_programs::Program;
use gxsim_spec::Timing;
use gxsim_vectors::{By, Event, GROUPS, Order, Player, Subject, Vectors, record, show};

use crate::{request, scene};

fn recorded(name: &str, program: &Program) -> (tempfile::TempDir, Vectors) {
    let (folder, subject) = (tempfile::tempdir().unwrap(), Subject::find(name).unwrap());
    record(&subject, program, 0..usize::MAX, &Timing::DEFAULT, request(folder.path(), By::Transaction, None))
        .unwrap();
    let vectors = Vectors::load(folder.path()).unwrap();
    (folder, vectors)
}

/// Gives the transfers, words and lines that were compared.
fn play(vectors: &Vectors, stall: u32) -> Result<usize, String> {
    let (mut player, mut random, mut compared) = (Player::new(vectors).unwrap(), Seeded::new(3), 0);
    let (mut limits, mut expected) = (vec![0; vectors.description.ports.len()], HashMap::new());
    for &order in &vectors.orders {
        match order {
            Order::Load(key, data) => _ = (player.table.insert(key, data), expected.insert(key, data)),
            Order::Limit(port, transfers) => limits[port] = transfers,
            Order::Check(key, data) => (_, compared) = (expected.insert(key, data), compared + 1),
            Order::Run => {
                let (mut quiet, mut wrong) = (0, None);
                while quiet < 300 || (quiet < 20_000 && (player.counts != limits || !player.is_idle())) {
                    let seen = |event: Event| {
                        let Event::Sent(port, transfer, samples) = event else { return };
                        compared += 1;
                        if transfer >= limits[port] || vectors.samples(port, transfer as usize) != samples {
                            wrong.get_or_insert(format!("transfer {transfer} of port {port}"));
                        }
                    };
                    quiet =
                        if player.tick(&limits, || random.below(100) >= stall, seen) { 0 } else { quiet + 1 };
                }
                wrong.map_or(Ok(()), Err)?;
                if player.counts != limits {
                    return Err(format!("{:?} transfers, not {limits:?}", player.counts));
                }
            }
            Order::Settle => {
                let differs = |key: &&u32| {
                    [&player.table, &expected]
                        .map(|table| table.get(key).copied().unwrap_or_default())
                        .windows(2)
                        .any(|pair| pair[0] != pair[1])
                };
                if let Some(key) = player.table.keys().chain(expected.keys()).find(differs) {
                    return Err(format!("key {key:#x}"));
                }
            }
        }
    }
    Ok(compared)
}

#[test]
fn each_group_and_some_lists_pass_their_own_vectors_at_any_pace() {
    let suite = |name: &str| gxsim_scenes::load(format!("suite:{name}")).unwrap();
    let programs = [
        scene(),
        suite("render-to-texture"),
        suite("early-depth"),
        suite("vertex-invalidate"),
        suite("three-samples"),
    ];
    let lists = ["su,ras.edge", "tx,tev", "tev,pe", "pe,copy", "cp,xf,su,ras,tx,tev,pe,copy"];
    for name in GROUPS.map(|group| group.0).into_iter().chain(lists) {
        let compared = programs.iter().enumerate().flat_map(|(number, program)| {
            let (_folder, vectors) = recorded(name, program);
            [0, 70].map(|stall| {
                play(&vectors, stall).unwrap_or_else(|wrong| panic!("{name}, program {number}: {wrong}"))
            })
        });
        assert!(compared.sum::<usize>() > 100, "{name}");
    }
}

#[test]
fn a_group_needs_what_the_bench_loads() {
    for (name, test) in [
        ("cp", "suite:index8"),
        ("tx", "suite:texture"),
        ("pe", "suite:triangle"),
        ("copy", "suite:triangle"),
    ] {
        let (_folder, mut vectors) = recorded(name, &gxsim_scenes::load(test).unwrap());
        vectors.orders.retain(|order| !matches!(order, Order::Load(..)));
        assert!(play(&vectors, 0).is_err(), "{name}");
    }
}

#[test]
fn a_quad_is_caused_by_its_own_triangle_and_keeps_its_place_through_a_group() {
    // Draw 3 of this test is a panel at (48, 48), with the depth test and writing off.
    let program = gxsim_scenes::load("suite:depth-write").unwrap();
    for (name, output, cause) in [
        ("ras.edge", "quads", "left                        030  48"),
        ("tev", "shaded", "x                           030  48"),
    ] {
        let (folder, vectors) = recorded(name, &program);
        let port = vectors.description.ports.iter().position(|port| port.name == output).unwrap();
        let at_corner = |&line: &usize| vectors.samples(port, line)[3..5] == [Some(48); 2];
        let line = (0..).find(at_corner).unwrap();
        let text = show(&folder.path().join(output), line..line + 1).unwrap();
        let (_, explanation) = text.split_once(", frame 0, draw 3\n").unwrap_or_else(|| panic!("{text}"));
        assert!(explanation.contains(cause) && explanation.contains("gen_mode_colours=1"), "{text}");
    }
}

//! A model that is saved and resumed goes on as an unbroken one does.

use gxsim_driver::{Hook, Replay, SavedReplay, Script};
use gxsim_programs::{Update, UpdateKind};
use gxsim_spec::Observer;

use crate::rig::*;

/// Notes that clock 0 has come.
#[derive(Default)]
struct Started(bool);

impl Observer for Started {}

impl Hook for Started {
    fn start(&mut self, _: Option<&Gx>) {
        self.0 = true;
    }
}

/// A replay whose next clock is this one, with every stage's results kept so far.
fn replay_at(script: &Script, clock: Cycle) -> Replay<'_> {
    let (mut replay, mut started) = (Replay::new(script, &Timing::DEFAULT), Started::default());
    replay.bench.gx.watch(true);
    while !started.0 || replay.cycles() < clock {
        replay.step(&mut started).unwrap();
    }
    replay
}

/// Every signal from here to the end, and the first megabytes of main memory after it.
fn rest_of(mut replay: Replay) -> (Vec<u8>, Vec<u8>) {
    let mut waveform = Vec::new();
    let mut trace = Trace::to(&mut waveform, "gx.*");
    trace.start(None);
    replay.run(&mut trace).unwrap();
    drop(trace);
    (waveform, replay.bench.memory().get(0, 4 << 20).unwrap().to_vec())
}

/// The medley twice. In the middle of the second, the CPU stores over the textures that are in use.
fn script() -> Script {
    let mut program = medley();
    program.frames.extend_from_within(..);
    let again = program.frames.iter_mut().rfind(|frame| !frame.updates.is_empty()).unwrap();
    let position = again.stream.len() as u32;
    let blank =
        |update: &Update| Update { position, bytes: vec![0; update.bytes.len()].into(), ..update.clone() };
    let textures = again.updates.iter().filter(|update| update.kind == UpdateKind::TEXTURE);
    let blanks: Vec<_> = textures.map(blank).collect();
    assert!(!blanks.is_empty());
    again.updates.extend(blanks);
    Script::new(program)
}

#[test]
fn a_resumed_run_gives_the_waveform_of_an_unbroken_one() {
    let script = script();
    let mut whole = replay_at(&script, 0);
    whole.run(&mut ()).unwrap();
    let clocks = (0..12).map(|n| n * whole.cycles() / 12);

    // One replay is saved again and again, so that later saves share pages with earlier ones.
    let mut saving = replay_at(&script, 0);
    let save_at = |clock| {
        while saving.cycles() < clock {
            saving.step(&mut ()).unwrap();
        }
        saving.save()
    };
    let saves: Vec<SavedReplay> = clocks.map(save_at).collect();
    for saved in &saves {
        let unbroken = rest_of(replay_at(&script, saved.now()));
        assert!(unbroken.0.len() > 100_000);
        assert!(rest_of(saved.resume(&script)) == unbroken, "from clock {}", saved.now());
    }

    let last = saving.cycles();
    assert!(rest_of(saving) == rest_of(replay_at(&script, last)), "saving changed the model");
}

#[test]
fn a_save_can_be_resumed_twice() {
    let script = script();
    let saved = replay_at(&script, 3000).save();
    assert!(rest_of(saved.resume(&script)) == rest_of(saved.resume(&script)));
}

#[test]
fn a_save_shares_the_memory_that_has_not_changed() {
    let mut gx = Builder::pixel_exact();
    let texture = gx.texture(&noise([512, 512]), TexelFormat::Rgba8);
    gx.use_texture(&texture, TevMode::Replace).rectangle(square(8), WHITE).end_frame();
    gx.rectangle(square(8), WHITE);
    let script = Script::new(gx.program());
    let mut replay = replay_at(&script, 0);
    while replay.bench.gx.counters().blended == 0 {
        replay.step(&mut ()).unwrap();
    }
    let first = replay.save().bench.gx;
    replay.run(&mut ()).unwrap();
    let second = replay.save().bench.gx;

    let (alone, after_first) = (second.bytes_beyond(None), second.bytes_beyond(Some(&first)));
    assert!(alone - after_first >= 1 << 20, "the texture is not shared: {alone}, {after_first}");
    assert!(alone < 3 << 20, "the zeros are not left out: {alone}");
}

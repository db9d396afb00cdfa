//! Histories of random programs, against the golden model and the frame buffer.

use gxsim_driver::{Hook, Replay, Script, run_golden};
use gxsim_explorer::{Event, Fate, History, Job, Pixel, Session, Snapshot, history};
use gxsim_fuzz::programs_as_frames;
use gxsim_spec::enums::{PixelType, Plane};
use gxsim_spec::transactions::{Command, CommandKind, CoveredQuad, Rgba, ShadedQuad};
use gxsim_spec::{Bank, EFB_HEIGHT, EFB_WIDTH, Observer, Timing, bp};

/// A quad of the golden model's, and what its TEV made of it if any of it got so far.
struct Quad {
    draw: u64,
    covered: CoveredQuad,
    shaded: Option<ShadedQuad>,
}

#[derive(Default)]
struct Golden {
    bp: bp::All,
    draws: u64,
    quads: Vec<Quad>,
    /// The quads before the frame buffer took its last layout.
    earlier_quads: usize,
}

impl Golden {
    fn layout(&self) -> (PixelType, Plane) {
        let pixel_type = self.bp.pixel_control.pixel_type();
        let has_planes = matches!(pixel_type, PixelType::Yuv8 | PixelType::Yuv420);
        (pixel_type, if has_planes { self.bp.constant_alpha.plane() } else { Plane::Y })
    }

    fn quads_at(&self, pixel: Pixel) -> impl Iterator<Item = (usize, &Quad)> {
        self.quads.iter().enumerate().filter(move |(_, quad)| samples(&quad.covered, pixel) != 0)
    }
}

impl Hook for Golden {}
impl Observer for Golden {
    fn command(&mut self, _: u64, command: &Command) {
        self.draws += u64::from(command.kind == CommandKind::Draw);
        if command.kind == CommandKind::BpWrite {
            let before = self.layout();
            self.bp.latch(command.address, command.value);
            if self.layout() != before {
                self.earlier_quads = self.quads.len();
            }
        }
    }

    fn covered(&mut self, &covered: &CoveredQuad) {
        self.quads.push(Quad { draw: self.draws - 1, covered, shaded: None });
    }

    fn shaded(&mut self, &shaded: &ShadedQuad) {
        self.quads.last_mut().unwrap().shaded = Some(shaded);
    }
}

fn lane(pixel: Pixel) -> usize {
    (pixel.x % 2 + 2 * (pixel.y % 2)) as usize
}

fn samples(quad: &CoveredQuad, pixel: Pixel) -> u8 {
    let is_here = [quad.x, quad.y].map(u32::from) == [pixel.x & !1, pixel.y & !1];
    if is_here { (quad.mask.0.value() >> (3 * lane(pixel)) & 7) as u8 } else { 0 }
}

fn history_of(script: &Script, pixel: Pixel) -> History {
    history(script, &Timing::DEFAULT, pixel, "gxsim run", &mut ()).unwrap()
}

/// Pixels of the last layout's quads, spread through them.
fn some_pixels(golden: &Golden) -> Vec<Pixel> {
    let quads = &golden.quads[golden.earlier_quads..];
    let pixel = |(n, quad): (u32, &Quad)| Pixel {
        x: u32::from(quad.covered.x) + n % 2,
        y: u32::from(quad.covered.y) + n / 2 % 2,
    };
    let pixels = (0..).zip(quads.iter().step_by(quads.len() / 8 + 1)).map(pixel);
    pixels.filter(|pixel| pixel.x < EFB_WIDTH && pixel.y < EFB_HEIGHT).collect()
}

fn assert_fragments_are_the_golden_models(history: &History, golden: &Golden, seed: u64) {
    let pixel = history.pixel;
    let expected = golden.quads_at(pixel).map(|(_, Quad { draw, covered, shaded })| {
        let colour = shaded.filter(|shaded| samples(&shaded.quad, pixel) != 0);
        (
            *draw,
            samples(covered, pixel),
            covered.depth[lane(pixel)].value(),
            colour.map(|it| it.colour[lane(pixel)]),
        )
    });
    let actual = history.fragments.iter().map(|fragment| {
        let combined = || {
            let last = fragment.stages.last().unwrap();
            Rgba::new(last.result.map(|channel| channel as u8))
        };
        let colour =
            || fragment.fog.as_ref().map_or_else(combined, |fog| Rgba::new(fog.after.0.to_be_bytes()));
        let is_shaded = matches!(fragment.fate, Fate::Written | Fate::LateZ);
        (fragment.draw, fragment.samples, fragment.z, is_shaded.then(colour))
    });
    assert_eq!(actual.collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "seed {seed}, {pixel:?}");
}

#[test]
fn a_thousand_pixels_have_the_golden_models_fragments_and_end_as_the_frame_buffer_does() {
    let [even, odd] = std::thread::scope(|scope| {
        [0, 1]
            .map(|first| scope.spawn(move || compare_pixels(500, (first..).step_by(2))))
            .map(|half| half.join().unwrap())
    });
    assert!(even.iter().zip(&odd).all(|(even, odd)| even + odd >= 20), "{even:?}, {odd:?}");
}

/// Gives how many fragments had each fate, and then how many clears there were.
fn compare_pixels(count: usize, seeds: impl Iterator<Item = u64>) -> Vec<u32> {
    let (mut compared, mut fates, mut clears) = (0, [0; 4], 0);
    for seed in seeds {
        let (script, mut golden) = (Script::new(programs_as_frames(seed, 1)), Golden::default());
        run_golden(&script, &mut golden).unwrap();
        let mut replay = Replay::new(&script, &Timing::DEFAULT);
        replay.run(&mut ()).unwrap();
        for pixel in some_pixels(&golden) {
            let history = history_of(&script, pixel);
            assert_fragments_are_the_golden_models(&history, &golden, seed);
            history.fragments.iter().for_each(|fragment| fates[fragment.fate as usize] += 1);

            // What was stored in another layout is no longer this pixel's.
            let mut earlier = golden.quads_at(pixel).filter(|(n, _)| *n < golden.earlier_quads).count();
            let is_earlier = |event: &Event| match event {
                Event::Fragment(_) => earlier.checked_sub(1).map(|left| earlier = left).is_some(),
                Event::Copy(_) => true,
            };
            let last = history.events().into_iter().skip_while(is_earlier).filter_map(|event| match event {
                Event::Fragment(fragment) => fragment.stored.clone(),
                Event::Copy(copy) => copy.cleared.clone().inspect(|_| clears += 1),
            });
            let Some(last) = last.last() else { continue };
            let (pixel_type, plane) = golden.layout();
            let place = gxsim_pipeline::pe::Pixel::at(pixel_type, plane, pixel.x, pixel.y).unwrap();
            let [depth, colour] = place.words(&replay.bench.gx.blocks.efb);
            assert_eq!(last.stored, place.colours(colour)[0].into(), "seed {seed}, {pixel:?}");
            // A fragment that the alpha test rejects may already have written its depth.
            if history.fragments.iter().all(|fragment| fragment.fate != Fate::AlphaTest) {
                assert_eq!(last.stored_depth, place.depths(depth).map(|it| it[0]), "seed {seed}, {pixel:?}");
            }
            compared += 1;
        }
        if compared >= count {
            break;
        }
    }
    fates.into_iter().chain([clears]).collect()
}

#[test]
fn session_resumes_to_the_same_answers_as_a_run_from_the_start() {
    let script = || Script::new(programs_as_frames(3, 6));
    let (whole, mut golden) = (script(), Golden::default());
    run_golden(&whole, &mut golden).unwrap();
    let session = Session::load("input", script(), Timing::DEFAULT, &mut ()).unwrap();
    let mut fragments = 0;
    golden.earlier_quads = 0;
    for pixel in some_pixels(&golden) {
        let frames = (0..whole.frames()).flat_map(|frame| session.history(frame, pixel).unwrap().fragments);
        let told =
            |fragment: gxsim_explorer::Fragment| format!("{} {:?}", fragment.headline(), fragment.steps());
        let expected: Vec<_> = history_of(&whole, pixel).fragments.into_iter().map(told).collect();
        assert_eq!(frames.map(told).collect::<Vec<_>>(), expected);
        fragments += expected.len();
    }
    assert!(fragments >= 8);
    for job in (0..golden.draws).step_by(5).map(Job::Draw) {
        let [resumed, direct] =
            [session.snapshot(job), Snapshot::seek(&whole, &Timing::DEFAULT, job)].map(Result::unwrap);
        assert_eq!(resumed.state.to_string(), direct.state.to_string());
        assert!(resumed.colours() == direct.colours() && resumed.depths() == direct.depths(), "{job}");
    }
}

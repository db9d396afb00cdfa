//! Waveforms and pictures. With `GXSIM_TRACE` set they go to `traces/out/benches`, named after their test.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use gxsim_driver::Hook;
use gxsim_hdl::Netlist;
use gxsim_pipeline::Gx;
use gxsim_spec::{Console, Memory, Observer, Timing};
use gxsim_waves::{Catalogue, TraceOptions, Tracer};

use super::{Rect, pixels};

static SIGNALS: LazyLock<Catalogue> =
    LazyLock::new(|| Catalogue::of(&*Gx::new(&Timing::DEFAULT, Memory::new(Console::GameCube))));

/// Samples each clock from the start of the program.
pub struct Trace<'a> {
    tracer: Option<Tracer<'a>>,
    started: bool,
}

/// A test runs on a thread that bears its name, which begins with its block's.
fn test_name() -> String {
    std::thread::current().name().unwrap_or("bench").replace("::", "-")
}

/// The test's next file, if files are wanted.
fn next_file(extension: &str) -> Option<PathBuf> {
    thread_local!(static FILES: Cell<u32> = const { Cell::new(0) });
    std::env::var_os("GXSIM_TRACE")?;
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../traces/out/benches");
    std::fs::create_dir_all(&folder).unwrap();
    Some(folder.join(format!("{}-{}.{extension}", test_name(), FILES.replace(FILES.get() + 1))))
}

impl<'a> Trace<'a> {
    pub fn to(text: &'a mut Vec<u8>, signals: &str) -> Self {
        let tracer = Tracer::to_writer(text, &SIGNALS.select(&[signals]).unwrap(), TraceOptions::default());
        Self { tracer: Some(tracer.unwrap()), started: false }
    }

    /// The signals of the block under test, or all of them for a test of the whole design.
    pub fn on_request() -> Self {
        let tracer = next_file("vcd").map(|path| {
            let block = format!("gx.{}.*", test_name().split('-').next().unwrap());
            let signals = SIGNALS.select(&[block]).unwrap_or_else(|_| SIGNALS.select_all());
            Tracer::create(path, &signals, TraceOptions { limit: Some(16 << 20), layout: true }).unwrap()
        });
        Self { tracer, started: false }
    }

    /// For a bench with no program, whose clock is never restarted.
    pub fn since_reset() -> Self {
        Self { started: true, ..Self::on_request() }
    }
}

impl Observer for Trace<'_> {}

impl Hook for Trace<'_> {
    fn start(&mut self, _: Option<&Gx>) {
        self.started = true;
    }

    fn before_clock(&mut self, gx: &mut Gx) {
        if self.tracer.is_some() {
            gx.watch(true);
        }
    }

    fn after_clock(&mut self, gx: &Gx) {
        if let Some(tracer) = self.tracer.as_mut().filter(|_| self.started) {
            tracer.sample(gx).unwrap();
        }
    }
}

pub fn save_picture(area: Rect, pixel: impl Fn(u32, u32) -> [u8; 3]) {
    let Some(path) = next_file("png") else { return };
    let mut encoder = png::Encoder::new(std::fs::File::create(path).unwrap(), area.width, area.height);
    encoder.set_color(png::ColorType::Rgb);
    let bytes: Vec<u8> = pixels(area).flat_map(|(x, y)| pixel(x, y)).collect();
    encoder.write_header().unwrap().write_image_data(&bytes).unwrap();
}

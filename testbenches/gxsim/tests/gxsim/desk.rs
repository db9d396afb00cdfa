//! An empty folder to run the command in, and the scenes that the tests share.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use gxsim::builder::{Builder, Rect, Scene};
use serde_json::Value;

pub const WHITE: [u8; 4] = [255; 4];

/// Two frames. Draw 0 is 16x8 quads at (8, 8), and draw 1 is 4x4 at the same corner. In the second
/// frame, draw 2 is 10x10 at (100, 100).
pub fn scene() -> Scene {
    let mut gx = Builder::pixel_exact();
    gx.rectangle(Rect::new(8, 8, 32, 16), WHITE).rectangle(Rect::new(8, 8, 8, 8), WHITE).copy_display(false);
    gx.rectangle(Rect::new(100, 100, 20, 20), WHITE).copy_display(false);
    gx.finish().unwrap()
}

pub struct Desk(tempfile::TempDir);

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Desk {
    /// It holds [`scene`] as `scene.dff`.
    pub fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        scene().save(desk.path("scene.dff")).unwrap();
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_slice(&self.read(name)).unwrap()
    }

    pub fn image(&self, name: &str) -> impl Fn(u32, u32) -> [u8; 4] + use<> {
        let image = gxsim::builder::Image::from_png(self.path(name)).unwrap();
        move |x, y| image.pixels()[(y * image.size()[0] + x) as usize]
    }

    /// The names in a folder, sorted.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The arguments are split at spaces, except between single quotes.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gxsim"));
        for (n, part) in line.split('\'').enumerate() {
            if n % 2 == 1 {
                command.arg(part)
            } else {
                command.args(part.split_whitespace())
            };
        }
        command.current_dir(&self.0).env_remove("RUST_LOG");
        command
    }

    pub fn run(&self, line: &str) -> Ran {
        Ran::of(&mut self.command(line))
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> Ran {
        let ran = self.run(line);
        assert_eq!(ran.status, 0, "{line}: {}{}", ran.out, ran.err);
        ran
    }

    /// It must end with status 2, a message that has all these parts, no results and no new file.
    #[track_caller]
    pub fn refuses(&self, line: &str, parts: &[&str]) {
        let (before, ran) = (self.list(""), self.run(line));
        assert_eq!((ran.status, ran.out.as_str()), (2, ""), "{line}: {}", ran.err);
        assert!(parts.iter().all(|part| ran.err.contains(part)), "{line}: {}", ran.err);
        assert_eq!(self.list(""), before, "{line}");
    }
}

impl Ran {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Self { status: output.status.code().expect("a signal ended it"), out, err }
    }
}

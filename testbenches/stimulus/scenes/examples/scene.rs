//! Writes one of the benchmark's scenes as a log: `scene NAME FRAMES FILE.dff`.

use gxsim_programs::save;
use gxsim_scenes::bench;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [name, frames, path] = arguments.as_slice() else {
        return Err("usage: scene NAME FRAMES FILE".into());
    };
    let program = match name.as_str() {
        "fill" => bench::fill(frames.parse()?),
        "sprites" => bench::sprites(frames.parse()?),
        "world" => bench::world(frames.parse()?),
        _ => return Err(format!("no scene is called {name}: there are fill, sprites and world").into()),
    };
    save(&program, path)?;
    Ok(())
}

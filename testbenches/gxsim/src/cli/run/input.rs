//! The script that the options ask for.

use std::fs::File;
use std::io::Read;

use gxsim_driver::Script;
use gxsim_files::{Error, error};
use gxsim_programs::{Frame, Program, Update, UpdateKind};
use gxsim_spec::memory::MOST_BYTES;

use super::args::{Args, Dump, Load};
use crate::cli::exit::Outcome;
use crate::cli::inputs;
use crate::cli::values::check_frames;

pub fn script(args: &Args) -> Outcome<Script> {
    let mut program = inputs::load(&args.input)?;
    let frames = args.frames.clone().unwrap_or(0..usize::MAX);
    check_frames(args.frames.as_ref(), &args.input, program.frames.len())?;
    for Dump { address, length, path } in &args.dump_mem {
        let inside = program.check_range(*address, *length as usize);
        inside.map_err(|cause| error!("--dump-mem {}: {cause}", path.display()))?;
    }
    let loads = args.load_mem.iter().map(|load| update(load, &program)).collect::<Outcome<Vec<_>>>()?;
    if !loads.is_empty() && program.frames.is_empty() {
        program.frames.push(Frame::default());
    }
    if let Some(first) = program.frames.first_mut() {
        first.updates.splice(..0, loads);
    }
    Ok(Script::with_frames(program, frames))
}

fn update(Load { address, path }: &Load, program: &Program) -> Outcome<Update> {
    let (mut bytes, most) = (Vec::new(), MOST_BYTES[0].max(MOST_BYTES[1]) as usize);
    File::open(path)
        .and_then(|file| file.take(most as u64 + 1).read_to_end(&mut bytes))
        .map_err(|cause| Error::reading(path, cause))?;
    let fits = match bytes.len() {
        0 => Err("the file is empty".into()),
        length if length > most => Err("the file is larger than main memory".into()),
        length => program.check_range(*address, length),
    };
    fits.map_err(|cause| error!("--load-mem {}: {cause}", path.display()))?;
    Ok(Update { position: 0, address: *address, bytes: bytes.into(), kind: UpdateKind::VERTICES })
}

//! The model as one draw or copy leaves it.

use std::path::Path;

use gxsim_analysis::maps::Maps;
use gxsim_audit::Copied;
use gxsim_driver::{Bench, Hook, Replay, Script};
use gxsim_files::{Error, Place, error, write_file};
use gxsim_hdl::Netlist;
use gxsim_live::Work;
use gxsim_pictures::{Picture, png_bytes};
use gxsim_pipeline::Gx;
use gxsim_pipeline::token::{Packet, Token};
use gxsim_programs::text::describe;
use gxsim_programs::walk;
use gxsim_spec::opcode::Opcode;
use gxsim_spec::transactions::{Command, CommandKind, FetchedVertex, TransformedVertex};
use gxsim_spec::{EFB_HEIGHT, EFB_WIDTH, Memory, Observer, Register, Timing, bp};

use crate::ledger::Ledger;
use crate::state::{self, registers};
use crate::{Job, State};

const PIXELS: usize = (EFB_WIDTH * EFB_HEIGHT) as usize;

/// What a frame has cost each pixel so far.
struct Costs {
    maps: Maps,
    /// The fragments of each pixel.
    overdraw: Vec<u16>,
}

/// Runs up to a job.
struct Seeker<'a> {
    script: &'a Script,
    ledger: Ledger,
    job: Job,
    /// The job's command, once the parser has sent it.
    found: Option<(Place, Command)>,
    /// The draws that have entered XF, and that have left its light section.
    draws: [u64; 2],
    fetched: Vec<FetchedVertex>,
    transformed: Vec<TransformedVertex>,
    /// The frame whose costs are wanted, and those.
    costly_frame: Option<usize>,
    costs: Option<Costs>,
}

impl Observer for Seeker<'_> {
    fn command(&mut self, offset: u64, command: &Command) {
        let place = self.script.place(offset);
        if self.found.is_none() && self.ledger.follow(place, command) == Some(self.job) {
            self.found = Some((place, *command));
        }
    }
}

impl Hook for Seeker<'_> {
    #[inline(always)]
    fn after_clock(&mut self, gx: &Gx) {
        let now = gx.now() - 1;
        follow(gx.nets.vertices.sent(now), self.job, &mut self.draws[0], &mut self.fetched);
        follow(gx.nets.lit.sent(now), self.job, &mut self.draws[1], &mut self.transformed);
        let Some(Costs { maps, overdraw }) = &mut self.costs else { return };
        maps.after_clock(gx);
        if let Some(Token::Data(quad)) = gx.nets.covered.sent(now) {
            for lane in (0..4).filter(|lane| quad.mask.0.value() >> (3 * lane) & 7 != 0) {
                let (x, y) = (u32::from(quad.x.value()) + lane % 2, u32::from(quad.y.value()) + lane / 2);
                let count = overdraw.get_mut((y * EFB_WIDTH + x) as usize).filter(|_| x < EFB_WIDTH);
                count.into_iter().for_each(|count| *count = count.saturating_add(1));
            }
        }
    }

    fn frame_done(&mut self, frame: usize, gx: Option<&Gx>, _: &Memory) {
        gx.inspect(|gx| self.begin_frame(frame + 1, gx));
    }
}

#[inline(always)]
fn follow<T: Copy>(sent: Option<&Packet<T>>, job: Job, draws: &mut u64, vertices: &mut Vec<T>) {
    match sent {
        Some(Packet::Command(command)) => *draws += u64::from(command.kind == CommandKind::Draw),
        Some(Packet::Data(vertex)) if job == Job::Draw(draws.wrapping_sub(1)) => vertices.push(*vertex),
        _ => {}
    }
}

impl Seeker<'_> {
    fn begin_frame(&mut self, frame: usize, gx: &Gx) {
        if self.costly_frame == Some(frame) {
            self.costs = Some(Costs { maps: Maps::new(gx), overdraw: vec![0; PIXELS] });
        }
    }
}

/// A job's state, and the memories after it.
pub struct Snapshot {
    /// What it was given.
    pub state: State,
    bench: Bench,
    bp: bp::All,
    copied: Option<Copied>,
    costs: Option<Costs>,
}

/// Says which there are.
pub(crate) fn no_such(job: Job, draws: u64, copies: u64) -> Error {
    match (job, draws, copies) {
        (Job::Draw(_), 0, _) | (Job::Copy(_), _, 0) => error!("there is no {job}, nor any other"),
        (Job::Draw(_), ..) => error!("there is no {job}: the draws are 0 to {}", draws - 1),
        (Job::Copy(_), ..) => error!("there is no {job}: the copies are 0 to {}", copies - 1),
    }
}

impl Snapshot {
    /// Runs from reset as far as a job.
    pub fn seek(script: &Script, timing: &Timing, job: Job) -> Result<Self, Error> {
        Self::seek_from(Replay::new(script, timing), Ledger::at_start_of(&script.program), job, None)
    }

    /// Goes on from between two frames. `frames` are the one that comes next, and the job's.
    pub(crate) fn seek_from(
        mut replay: Replay,
        ledger: Ledger,
        job: Job,
        frames: Option<[usize; 2]>,
    ) -> Result<Self, Error> {
        let (script, draws, costly_frame) = (replay.script, [ledger.draws; 2], frames.map(|[_, own]| own));
        let mut seeker = Seeker {
            script,
            ledger,
            job,
            found: None,
            draws,
            fetched: Vec::new(),
            transformed: Vec::new(),
            costly_frame,
            costs: None,
        };
        frames.into_iter().for_each(|[next, _]| seeker.begin_frame(next, &replay.bench.gx));
        let (place, command) = loop {
            match seeker.found {
                Some(found) => break found,
                None if replay.is_finished() => {
                    return Err(no_such(job, seeker.ledger.draws, seeker.ledger.copies));
                }
                None => replay.step(&mut seeker)?,
            }
        };
        replay.bench.finish_command(&mut seeker)?;

        let Seeker { ledger, fetched, transformed, costs, .. } = seeker;
        let draw = Opcode::decode(command.address as u8).filter(|_| command.kind == CommandKind::Draw);
        let moment = registers::moment(&ledger, draw.map_or(Work::Trigger(command.address), Work::Command));
        let (frame, offset) =
            if let Place::Stream { frame, offset } = place { (frame, offset) } else { (0, 0) };
        let mut state = State {
            format: "gxsim-state",
            version: 1,
            job,
            frame,
            offset,
            command: describe(&walk::Command::Bp { address: command.address as u8, value: command.value }),
            stages: Vec::new(),
            textures: Vec::new(),
            registers: registers::live(&ledger, &moment),
            vertices: Vec::new(),
        };
        if let Some(Opcode::Draw(primitive, table)) = draw {
            state.command = describe(&walk::Command::Draw {
                primitive,
                table,
                count: command.value as u16,
                vertices: &[],
            });
            (state.stages, state.textures) = (state::stages(&moment.bp), state::textures(&moment.bp));
            state.registers.extend(registers::memories(&replay.bench.gx, &ledger, &moment, &fetched));
            state.vertices = fetched
                .iter()
                .zip(&transformed)
                .map(|(before, after)| state::vertex(&moment, table, before, after))
                .collect();
        }
        let copied =
            draw.is_none().then(|| Copied::new(&moment.bp, bp::CopyCommand::from_bits(command.value), 0));
        Ok(Self { state, bench: replay.bench, bp: moment.bp, copied, costs })
    }

    fn each_pixel<T>(&self, read: impl Fn(u32, u32) -> T) -> Vec<T> {
        (0..EFB_HEIGHT).flat_map(|y| (0..EFB_WIDTH).map(move |x| (x, y))).map(|(x, y)| read(x, y)).collect()
    }

    /// Each pixel's red, green, blue and alpha, row by row. An anti-aliased one has the mean of its samples.
    pub fn colours(&self) -> Vec<[u8; 4]> {
        self.each_pixel(|x, y| {
            let place = gxsim_pipeline::pe::Pixel::at(
                self.bp.pixel_control.pixel_type(),
                self.bp.constant_alpha.plane(),
                x,
                y,
            );
            let Some(samples) = place.map(|place| place.colours(place.words(&self.bench.gx.blocks.efb)[1]))
            else {
                return [0; 4];
            };
            [0, 1, 2, 3].map(|channel| {
                (samples.iter().map(|sample| u32::from(sample.channels()[channel])).sum::<u32>() / 3) as u8
            })
        })
    }

    /// Each pixel's depth, in 24 bits.
    pub fn depths(&self) -> Vec<u32> {
        self.each_pixel(|x, y| self.bench.gx.depth_at(self.bp.pixel_control, x, y).unwrap_or(0))
    }

    /// Each pixel's fragments so far in the frame, and its quad's clocks since the last display copy. Only a session counts them.
    pub fn costs(&self) -> Vec<[u16; 2]> {
        self.each_pixel(|x, y| {
            let cost = |costs: &Costs| {
                [
                    costs.overdraw[(y * EFB_WIDTH + x) as usize],
                    costs.maps.clocks_at(x, y).min(u16::MAX.into()) as u16,
                ]
            };
            self.costs.as_ref().map_or([0; 2], cost)
        })
    }

    /// The names of its textures, palettes and copy, as [`picture`](Self::picture) takes them.
    pub fn picture_names(&self) -> Vec<String> {
        let of_map = |texture: &state::Texture| {
            let (map, palette) =
                (texture.map, texture.palette_entries.map(|_| format!("map{}-palette", texture.map)));
            (0..texture.levels).map(move |level| format!("map{map}-level{level}")).chain(palette)
        };
        self.state
            .textures
            .iter()
            .flat_map(of_map)
            .chain(self.copied.filter(|copy| copy.height > 0).map(|_| "copy".into()))
            .collect()
    }

    /// One of those, or `colour`, or `depth`, whose three bytes are red, green and blue.
    pub fn picture(&self, name: &str) -> Option<Picture> {
        let (memory, tmem) = (self.bench.memory(), self.bench.gx.tmem());
        let whole = |pixels: Vec<[u8; 4]>| Picture::from_rgba(EFB_WIDTH, EFB_HEIGHT, pixels.into_flattened());
        let (map, part) = match name {
            "colour" => return whole(self.colours()),
            "depth" => {
                return whole(
                    self.depths().into_iter().map(|depth| (depth << 8 | 255).to_be_bytes()).collect(),
                );
            }
            "copy" => return gxsim_pictures::decode(self.copied.as_ref()?, memory),
            _ => name.strip_prefix("map")?.split_once('-')?,
        };
        let texture = self.state.textures.iter().find(|texture| map.parse() == Ok(texture.map))?;
        if let Some(entries) = texture.palette_entries.filter(|_| part == "palette") {
            let colours = gxsim_golden::palette_entries(&self.bp, texture.map, entries, memory, tmem);
            return Picture::from_rgba(entries.isqrt(), entries.isqrt(), colours);
        }
        let level = part.strip_prefix("level")?.parse().ok().filter(|&level| level < texture.levels)?;
        let ([width, height], texels) =
            gxsim_golden::texture_level(&self.bp, texture.map, level, memory, tmem);
        Picture::from_rgba(width, height, texels)
    }

    /// Writes every picture as a PNG file, and says how many there are.
    pub fn save_pictures(&self, folder: &Path) -> Result<usize, Error> {
        std::fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, cause))?;
        let names = ["colour", "depth"].map(String::from).into_iter().chain(self.picture_names());
        let pictures =
            names.filter_map(|name| Some((folder.join(format!("{name}.png")), self.picture(&name)?)));
        pictures.map(|(path, picture)| write_file(path, png_bytes(&picture)).map(|()| 1)).sum()
    }
}

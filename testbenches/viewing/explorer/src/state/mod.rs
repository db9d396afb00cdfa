//! What one draw or copy was given. Its JSON is these types as they stand.

#![allow(missing_docs, reason = "docs/exploring.md describes each member")]

mod equations;
pub(crate) mod registers;

use std::fmt;

pub(crate) use equations::equations;
use gxsim_audit::sampled_maps;
use gxsim_live::Moment;
use gxsim_spec::enums::Presence;
use gxsim_spec::transactions::{FetchedVertex, TransformedVertex};
use gxsim_spec::{Register as _, bp};
use serde::Serialize;

use self::registers::Register;
use crate::Job;
use crate::words::{Colour, spelled, tuple};

/// The vertices that the text has.
const MOST_VERTICES: usize = 24;

#[derive(Clone, Debug, Serialize)]
pub struct State {
    pub format: &'static str,
    pub version: u32,
    #[serde(flatten)]
    pub job: Job,
    pub frame: usize,
    /// Of its command, or of the call that it is inside.
    pub offset: usize,
    /// Its command, in the text format.
    pub command: String,
    pub stages: Vec<Stage>,
    pub textures: Vec<Texture>,
    pub registers: Vec<Register>,
    pub vertices: Vec<Vertex>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Stage {
    /// What `texture` and `raster` are in it.
    pub sources: String,
    pub colour: String,
    pub alpha: String,
}

#[derive(Clone, Debug, Serialize)]
pub struct Texture {
    pub map: usize,
    pub format: String,
    pub width: u32,
    pub height: u32,
    /// Those that its limits let it reach.
    pub levels: u32,
    /// In main memory. A preloaded texture has none.
    pub address: Option<u32>,
    pub palette_entries: Option<u32>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Vertex {
    pub before: Before,
    pub after: After,
}

/// The attributes that the descriptor has.
#[derive(Clone, Debug, Serialize)]
pub struct Before {
    pub position: [f32; 3],
    pub normals: Vec<[f32; 3]>,
    pub colours: Vec<Colour>,
    pub coordinates: Vec<[f32; 2]>,
}

/// Those that XF sends on.
#[derive(Clone, Debug, Serialize)]
pub struct After {
    pub clip: [f32; 4],
    pub colours: Vec<Colour>,
    pub coordinates: Vec<[f32; 3]>,
}

pub(crate) fn stages(bp: &bp::All) -> Vec<Stage> {
    let stage = |number: usize| {
        let ([colour, alpha], order, half) = (equations(bp, number), bp.tev_order[number / 2], number % 2);
        let moved = if bp.indirect_command[number].bits() == 0 { "" } else { ", indirect" };
        let texture = order.textured(half).then(|| {
            format!("texture is map {} at coordinate {}{moved}; ", order.map(half), order.coordinate(half))
        });
        Stage {
            sources: format!("{}raster is {}", texture.unwrap_or_default(), spelled(order.raster(half))),
            colour,
            alpha,
        }
    };
    (0..=bp.gen_mode.last_stage() as usize).map(stage).collect()
}

pub(crate) fn textures(bp: &bp::All) -> Vec<Texture> {
    let texture = |map: gxsim_audit::Map| {
        let size = bp.tex_size[map.n];
        let (width, height) = (size.last_s() + 1, size.last_t() + 1);
        Texture {
            map: map.n,
            format: format!("{:?}", size.format()).to_lowercase(),
            width,
            height,
            levels: 1 + map.last_level().min(width.max(height).ilog2()),
            address: (!map.preloaded()).then(|| map.in_memory().start),
            palette_entries: map.palette().map(|palette| palette.bytes / 2),
        }
    };
    sampled_maps(bp).map(texture).collect()
}

pub(crate) fn vertex(
    moment: &Moment,
    table: usize,
    before: &FetchedVertex,
    after: &TransformedVertex,
) -> Vertex {
    let (cp, xf, is_sent) = (&moment.cp, &moment.xf, |presence| presence != Presence::None);
    let normals =
        usize::from(is_sent(cp.vcd_low.normal())) * if cp.vat_a[table].normal_nbt() { 3 } else { 1 };
    let colours = (0..2).filter(|&n| is_sent(cp.vcd_low.colour(n))).count();
    Vertex {
        before: Before {
            position: before.position,
            normals: before.normals[..normals].to_vec(),
            colours: before.colours[..colours].iter().map(|&colour| colour.into()).collect(),
            coordinates: (0..8)
                .filter(|&n| is_sent(cp.vcd_high.tex(n)))
                .map(|n| before.coordinates[n])
                .collect(),
        },
        after: After {
            clip: after.clip,
            colours: after
                .attributes
                .colours
                .iter()
                .take(xf.channel_count.count() as usize)
                .map(|&colour| colour.into())
                .collect(),
            coordinates: after
                .attributes
                .coordinates
                .iter()
                .take(xf.texgen_count.count() as usize)
                .copied()
                .collect(),
        },
    }
}

/// A name and some items, if there are any.
fn part(name: &str, items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<_> = items.into_iter().collect();
    if items.is_empty() { String::new() } else { format!("  {name} {}", items.join(" ")) }
}

impl Vertex {
    /// A line for before XF, and one for after.
    pub fn lines(&self) -> [String; 2] {
        let Self { before, after } = self;
        let colours = |colours: &[Colour]| part("colour", colours.iter().map(Colour::to_string));
        let normals = part("normal", before.normals.iter().map(tuple));
        [
            format!(
                "position {}{normals}{}{}",
                tuple(before.position),
                colours(&before.colours),
                part("tex", before.coordinates.iter().map(tuple))
            ),
            format!(
                "clip {}{}{}",
                tuple(after.clip),
                colours(&after.colours),
                part("tex", after.coordinates.iter().map(tuple))
            ),
        ]
    }
}

impl fmt::Display for Texture {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "map {}: {}x{} {}", self.map, self.width, self.height, self.format)?;
        (self.levels > 1).then(|| write!(f, ", {} levels", self.levels)).transpose()?;
        self.palette_entries.iter().try_for_each(|entries| write!(f, ", a palette of {entries}"))?;
        f.write_str(&self.address.map_or(", preloaded".into(), |address| format!(", at {address:#010x}")))
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "{}, in frame {} at offset {:#x}: {}\n\nTEV",
            self.job, self.frame, self.offset, self.command
        )?;
        for (number, Stage { sources, colour, alpha }) in self.stages.iter().enumerate() {
            write!(f, "\n  stage {number}: {sources}\n    {colour}\n    {alpha}")?;
        }
        (!self.textures.is_empty()).then(|| write!(f, "\n\ntextures")).transpose()?;
        self.textures.iter().try_for_each(|texture| write!(f, "\n  {texture}"))?;
        write!(f, "\n\nlive registers, and the write that set each")?;
        for Register { space, name, fields, set_by, .. } in &self.registers {
            let fields: Vec<_> =
                fields.iter().map(|field| format!("{}={}", field.name, field.value)).collect();
            write!(f, "\n  {set_by:<26} {space} {name} {}", fields.join(" "))?;
        }
        write!(f, "\n\nvertices, before and after XF")?;
        for (number, [before, after]) in
            self.vertices.iter().take(MOST_VERTICES).map(Vertex::lines).enumerate()
        {
            write!(f, "\n  {number:>3}  {before}\n       {after}")?;
        }
        let rest = self.vertices.len().saturating_sub(MOST_VERTICES);
        (rest > 0).then(|| write!(f, "\n  and {rest} more, which --json has")).transpose().map(drop)
    }
}

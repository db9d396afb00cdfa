//! A hazard, and how it is told.

use std::fmt;

/// Why the models may read different bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A cached texture was overwritten, and its region was not invalidated.
    StaleTexture,
    /// A cached array was overwritten, and the vertex cache was not invalidated.
    StaleVertices,
    /// A copy's destination is sampled with no pixel-control write in between.
    TextureRace,
    /// A copy's destination was loaded into TMEM with no pixel-control write in between, or just before the copy.
    LoadRace,
    /// A copy's destination is read as an array before the chip has been idle.
    ArrayRace,
    /// A copy's destination is called before the chip has been idle, or is the list that holds the copy.
    ListRace,
    /// A cache region shares TMEM with a palette or a preloaded texture.
    TmemOverlap,
}

/// The first transactions that a hazard can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Affects {
    /// The commands of a display list.
    Commands,
    /// A draw's fetched vertices.
    Fetched,
    /// A draw's transformed vertices, through an earlier indexed load.
    Transformed,
    /// A draw's texels.
    Texels,
}

/// A cause, and an address that it touches.
pub type Risk = (Cause, u32);

/// One draw or call whose own data is at risk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hazard {
    /// Why.
    pub cause: Cause,
    /// What may differ.
    pub affects: Affects,
    /// The FIFO's bytes before the draw, or before the call.
    pub offset: u64,
    /// How many draw commands came before, empty ones included. It tells apart the draws of one list.
    pub draw: u64,
    /// A byte at risk: in TMEM for [`Cause::LoadRace`] and [`Cause::TmemOverlap`], else in main memory.
    pub address: u32,
}

impl fmt::Display for Hazard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let array = if self.affects == Affects::Transformed { "an indexed load" } else { "a vertex array" };
        let (what, why) = match self.cause {
            Cause::StaleTexture => {
                ("a texture", "was overwritten while cached, with no invalidate of its region")
            }
            Cause::StaleVertices => (array, "was overwritten while cached, with no vertex invalidate"),
            Cause::TextureRace => ("a texture", "is a copy's destination, with no pixel-control write since"),
            Cause::LoadRace => (
                "TMEM",
                "was loaded from a copy's destination, and the load and the copy were under way together",
            ),
            Cause::ArrayRace => {
                (array, "is a copy's destination, and the command processor runs ahead of copies")
            }
            Cause::ListRace => {
                ("a display list", "is a copy's destination, and the command processor reads ahead")
            }
            Cause::TmemOverlap => ("TMEM", "is both a cache region and a palette or preloaded texture"),
        };
        write!(f, "{what} at {:#010x} {why}", self.address)
    }
}

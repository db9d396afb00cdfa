//! Every latency, depth and rate of the clocked model, with its evidence.

use std::ops::RangeInclusive;

use crate::evidence::Evidence::{self, Assumed, Emulator, Patent};

/// A row of the table.
pub struct Parameter {
    /// The field of [`Timing`].
    pub name: &'static str,
    /// Its value unless overridden.
    pub default: u32,
    /// What it may be set to. A published figure has just its own value.
    pub range: RangeInclusive<u32>,
    /// Where the default comes from.
    pub evidence: Evidence,
    /// What it is.
    pub doc: &'static str,
    /// The field, to read or set.
    pub field: fn(&mut Timing) -> &mut u32,
}

macro_rules! timing {
    (@range $default:literal) => { $default..=$default };
    (@range $default:literal $range:expr) => { $range };
    ($(#[doc = $doc:literal] $name:ident = $default:literal $(in $range:expr)?, $evidence:expr;)+) => {
        /// The timing table. Each value must be in its [`Parameter::range`].
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct Timing {
            $(#[doc = $doc] pub $name: u32,)+
        }

        impl Timing {
            /// The published figures and our assumptions.
            pub const DEFAULT: Self = Self { $($name: $default,)+ };

            /// The rows, in pipeline order.
            pub const PARAMETERS: &[Parameter] = &[$(Parameter {
                name: stringify!($name),
                default: $default,
                range: timing!(@range $default $($range)?),
                evidence: $evidence,
                doc: $doc.trim_ascii(),
                field: |timing| &mut timing.$name,
            },)+];
        }
    };
}

impl Default for Timing {
    fn default() -> Self {
        Self::DEFAULT
    }
}

const MEMORY: Evidence = Patent("8,098,255");
const TRANSFORM: Evidence = Patent("6,639,595");

timing! {
    /// Clocks that a 32-byte line holds the memory bus.
    memory_line_clocks = 2, MEMORY;
    /// Idle clocks between a read and a write.
    memory_turnaround = 2, MEMORY;
    /// Clocks from one refresh to the next.
    refresh_period = 128, MEMORY;
    /// Clocks that a refresh holds the bus.
    refresh_clocks = 2, MEMORY;
    /// Reads that the command processor, or the texture unit, may have queued.
    read_queue = 16, MEMORY;
    /// Lines in the pixel engine's write queue.
    write_queue = 4, MEMORY;
    /// Lines in the shared write buffer.
    write_buffer = 8, MEMORY;
    /// Lines in the write buffer at which it is drained.
    write_buffer_drain = 6, MEMORY;
    /// Clocks from a read's grant to its data.
    memory_latency = 20 in 2..=60, Assumed;
    /// Clocks between the video interface's reads: 640x480 at 30 frames a second.
    video_line_clocks = 281 in 4..=65_535, Assumed;
    /// Lines in the on-chip command FIFO.
    command_fifo = 16 in 2..=32, Assumed;
    /// Lines in the on-chip call FIFO.
    call_fifo = 16 in 2..=32, Assumed;
    /// Clocks to parse a no-op, an invalidate, a call or a draw's header, and the least for an indexed load.
    short_command_clocks = 2 in 1..=16, Emulator;
    /// Clocks to parse a CP or BP write.
    register_write_clocks = 4 in 1..=16, Emulator;
    /// Clocks to parse an XF load, apart from its words.
    xf_load_clocks = 6 in 1..=16, Emulator;
    /// Clocks for each word of an XF load.
    xf_word_clocks = 2 in 1..=16, Emulator;
    /// The fewest clocks to parse a vertex.
    vertex_clocks = 4 in 1..=16, Emulator;
    /// Entries in the vertex cache's queue between its tags and its data.
    vertex_queue = 32 in 2..=64, Assumed;
    /// Vertices and commands that can wait ahead of XF's input FIFO.
    xf_input_buffer = 2 in 2..=8, Assumed;
    /// Clocks from the transform section's last dot product to the light section.
    transform_latency = 4 in 1..=7, Assumed;
    /// Clocks from one light of one channel to the next.
    light_clocks = 4, TRANSFORM;
    /// Clocks from one bump coordinate to the next.
    bump_clocks = 8, TRANSFORM;
    /// Vertices and commands that can be in the light section at once.
    light_buffer = 12 in 1..=16, Assumed;
    /// Clocks to test an edge of a polygon against a clip plane.
    clip_edge_clocks = 2 in 1..=16, Assumed;
    /// Clocks through XF's divider and viewport.
    viewport_latency = 3 in 1..=5, Assumed;
    /// The fewest clocks to set up a triangle.
    setup_clocks = 2 in 1..=32, Emulator;
    /// Clocks from setup to the rasterisers.
    setup_latency = 3 in 1..=7, Assumed;
    /// Primitives whose planes can wait for the coordinate and colour rasterisers.
    plane_buffer = 16 in 2..=32, Assumed;
    /// Clocks through the edge rasteriser.
    raster_latency = 3 in 1..=7, Assumed;
    /// Clocks through the coordinate rasteriser and its perspective divide.
    divide_latency = 3 in 1..=7, Assumed;
    /// Lookups that can wait between the texture cache's tags and TMEM, to hide misses.
    texture_queue = 32 in 2..=64, Assumed;
    /// Clocks through the texture filter.
    filter_latency = 4 in 1..=7, Assumed;
    /// Quads that can wait beside the texture unit for their texels.
    quad_buffer = 56 in 2..=64, Assumed;
    /// Clocks to store a line in TMEM.
    tmem_line_clocks = 2 in 1..=8, Emulator;
    /// Texture tags that are invalidated in a clock.
    invalidate_tags = 4 in 1..=64, Emulator;
    /// Clocks from a quad's last TEV stage to the Z blender.
    tev_latency = 3 in 1..=7, Assumed;
    /// Clocks through the fog unit.
    fog_latency = 3 in 1..=7, Assumed;
    /// Clocks through the copy's filter, gamma and conversions.
    copy_filter_latency = 5 in 1..=7, Assumed;
    /// The fewest clocks for which a write of the pixel control register stops the edge rasteriser.
    control_drain = 90, Patent("7,995,069");
}

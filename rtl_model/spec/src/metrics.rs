//! What the performance counters can count, and the selectors that choose it. `docs/counters.md` is the manual.
//!
//! The values are libogc2's. Their fields are inferred from those values. Each selector is one instance of a register
//! that the table leaves whole, since it has no effect on the picture.

/// A bit for each of the counters.
#[allow(missing_docs, reason = "the four are known only by their letters")]
pub mod counter {
    pub const A: u8 = 1 << 0;
    pub const B: u8 = 1 << 1;
    pub const C: u8 = 1 << 2;
    pub const D: u8 = 1 << 3;
    /// The vertex cache's lookups.
    pub const LOOKUPS: u8 = 1 << 4;
    /// Its misses.
    pub const MISSES: u8 = 1 << 5;
    /// Its stalled clocks.
    pub const STALLS: u8 = 1 << 6;
    /// No counter: it zeroes the vertex cache's three.
    pub const CLEAR_VERTEX_CACHE: u8 = 1 << 7;
    /// How many there are.
    pub const COUNT: usize = 7;
}

/// A selector that has an event's number, of five bits, for each of some counters.
#[derive(Clone, Copy, Debug)]
pub struct EventSelector {
    /// Its address in its unit's space.
    pub address: u32,
    /// The counters that its fields drive, from the lowest field.
    pub counters: &'static [u8],
}

impl EventSelector {
    /// The counters whose event is among these, which have a bit each.
    pub fn counts(self, value: u32, events: u32) -> u8 {
        let chosen = |field: usize| events >> (value >> (5 * field) & 31) & 1 == 1;
        (0..self.counters.len()).filter(|&field| chosen(field)).map(|field| self.counters[field]).sum()
    }
}

/// The event that each unit has in every clock.
pub const EVERY_CLOCK: u32 = 1;

/// XF's events.
pub mod xf {
    use super::EventSelector;
    use super::counter::{A, B, C, D};

    /// XF 0x1006.
    pub const SELECTOR: EventSelector = EventSelector { address: 0x1006, counters: &[A, B, C, D] };
    /// The register that gives the clocks for a vertex.
    pub const PACE: u32 = 0x1007;
    /// The transform section has nothing to do.
    pub const WAITS_FOR_INPUT: u32 = 4;
    /// The clipper has no room for a corner.
    pub const WAITS_TO_OUTPUT: u32 = 6;
    /// A vertex is outside a clip plane.
    pub const CLIPPED_VERTEX: u32 = 10;
    /// The clipper is cutting.
    pub const CLIPPING: u32 = 11;
    /// A word is loaded.
    pub const REGISTER_LOAD: u32 = 13;
    /// The transform section is busy.
    pub const TRANSFORM_BUSY: u32 = 16;
    /// The clipper is.
    pub const LAST_SECTION_BUSY: u32 = 17;
    /// The light section is.
    pub const LIGHTING_BUSY: u32 = 18;
    /// A vertex is transformed.
    pub const VERTEX: u32 = 19;
}

/// The edge rasteriser's events.
pub mod raster {
    use super::EventSelector;
    use super::counter::{A, B};

    /// BP 0x24.
    pub const SELECTOR: EventSelector = EventSelector { address: 0x24, counters: &[A, B] };
    /// It is busy.
    pub const BUSY: u32 = 2;
    /// A quad is tested, and covers no pixel. The next four events are for one to four pixels.
    pub const QUAD_OF_NO_PIXELS: u32 = 6;
    /// A quad covers some.
    pub const COVERED_QUAD: u32 = 11;
}

/// The texture unit's events.
pub mod texture {
    use super::EventSelector;
    use super::counter::{C, D};

    /// BP 0x67.
    pub const SELECTOR: EventSelector = EventSelector { address: 0x67, counters: &[C, D] };
    /// A pass, which filters four texels.
    pub const TEXELS: u32 = 2;
    /// A BP write reaches the address unit.
    pub const REGISTER_WRITE: u32 = 3;
    /// That has nothing to do.
    pub const IDLE: u32 = 4;
    /// The filter waits for a line.
    pub const WAITS_FOR_MEMORY: u32 = 9;
    /// A pass checks the tags of 1 to 8 lines.
    pub const CHECK_OF_LINES: [u32; 8] = [11, 10, 13, 12, 15, 14, 17, 16];
    /// A line is fetched for the cache.
    pub const MISS: u32 = 18;
}

/// BP 0x23, which says what a triangle must be like for counter A to count it.
#[derive(Clone, Copy, Debug)]
pub struct TriangleSelector(pub u32);

impl TriangleSelector {
    /// Its address.
    pub const ADDRESS: u32 = 0x23;

    /// Whether it counts a triangle.
    pub fn counts(self, coordinates: u32, colours: u32, culled: bool, scissored: bool) -> bool {
        // Each field has one code past its values, which stands for any.
        let fields = [
            (self.0 >> 6 & 15, coordinates, 9),
            (self.0 >> 10 & 3, colours, 3),
            (self.0 >> 12 & 3, u32::from(!culled), 2),
            (self.0 >> 14 & 3, u32::from(!scissored), 2),
        ];
        self.0 != 0 && fields.into_iter().all(|(code, value, any)| code == value || code == any)
    }
}

/// The vertex cache's events, and the CP registers that choose them.
pub mod vertex {
    /// A write zeroes its three counts.
    pub const CLEAR: u32 = 0x00;
    /// Bit 0 lets them run.
    pub const START: u32 = 0x10;
    /// See [`Selector`].
    pub const SELECT: u32 = 0x20;

    /// The queue of attributes is full.
    pub const ELEMENT_QUEUE_FULL: u32 = 2;
    /// A miss waits because too many are outstanding.
    pub const MISS_QUEUE_FULL: u32 = 3;
    /// One waits for room to ask memory.
    pub const REQUEST_QUEUE_FULL: u32 = 4;
    /// One waits because queued attributes still need its victim.
    pub const MISS_REPLACE_FULL: u32 = 6;
    /// The parser waits for a draw's bytes.
    pub const STREAM_LOW: u32 = 7;
    /// A vertex is accepted.
    pub const VERTEX: u32 = 8;
    /// Any of the five stalls.
    pub const ANY_STALL: u32 = 9;

    /// What is written to [`SELECT`].
    #[derive(Clone, Copy, Debug, Default)]
    pub struct Selector(pub u8);

    impl Selector {
        /// Counter D's event.
        pub fn event(self) -> u32 {
            (self.0 >> 4).into()
        }

        /// Whether the three counts are of an attribute: 0 position, 1 normal, 2 and 3 colours, 4 to 11 coordinates.
        pub fn has_attribute(self, attribute: u8) -> bool {
            [attribute, 15].contains(&(self.0 & 15))
        }
    }
}

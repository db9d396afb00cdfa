//! What the chip's calls take and give.

/// The two planes of the frame buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Buffer {
    /// A pixel is ARGB, with alpha in the top byte.
    Colour,
    /// A pixel is 24 bits.
    Depth,
}

/// The interrupt lines to the CPU.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interrupts {
    /// The command FIFO has passed a watermark or reached its breakpoint.
    pub fifo: bool,
    /// A token has reached the pixel engine.
    pub token: bool,
    /// Draw-done has reached it.
    pub finish: bool,
}

/// What a copy wrote to main memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Copied {
    /// It wrote a picture for the display, and not a texture.
    pub is_display: bool,
    /// Its columns.
    pub width: u32,
    /// Its rows.
    pub height: u32,
    /// Its first byte.
    pub address: u32,
    /// How many lines of the display, or rows of tiles, it wrote.
    pub rows: u32,
    /// The bytes of each.
    pub row_bytes: u32,
    /// The bytes from the start of one to the start of the next.
    pub stride: u32,
    pub(super) inner: gxsim_audit::Copied,
}

impl Copied {
    pub(super) fn new(copy: &gxsim_audit::Copied) -> Self {
        Self {
            is_display: copy.is_display(),
            width: copy.width,
            height: copy.height,
            address: copy.address,
            rows: copy.rows().count() as u32,
            row_bytes: copy.rows().next().map_or(0, |row| row.bytes),
            stride: copy.stride,
            inner: *copy,
        }
    }
}

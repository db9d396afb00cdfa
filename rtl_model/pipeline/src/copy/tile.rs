//! The two tile buffers of 32x32 pixels. The filter fills one while the other is scaled or
//! box-filtered, formatted and written to memory, four pixels or texels a clock.

use arbitrary_int::{u9, u10, u11, u24};
use gxsim_hdl::{Activity, Block, Moment, Ram, Row, Rx, Staged, Tx, payload, stages};
use gxsim_spec::enums::CopyFormat;
use gxsim_spec::memory::{ADDRESS_MASK, LINE_BYTES};
use gxsim_spec::transactions::{Line, MemoryWrite, Rgba};

use super::region::{DISPLAY_LINE, Extent, SPAN, STEP_BITS, TILE};
use super::scaler::scale;
use super::texels;
use crate::lanes::{Planar, four, pack, unpack};
use crate::mem::bus::{Store, line_address};

/// Runs of four pixels in a row of a tile.
const SPANS: u32 = TILE / SPAN;
/// One row, as a position of the vertical scale.
const ROW: u32 = 1 << STEP_BITS;

payload! {
    /// What the tile buffers need to know of a copy.
    pub struct TileJob {
        /// What the filter sends.
        extent as "": Extent,
        /// It writes YUV 4:2:2 lines, not texture tiles.
        display: bool,
        /// A texture's format.
        format: CopyFormat,
        /// A texel is the average of 2x2 pixels.
        box_filter: bool,
        /// RGB565 takes the first channel three times.
        grey_565: bool,
        /// Rows for each display line, with 8 fraction bits.
        step: u9,
        /// The display lines, or the rows of texture tiles.
        bands: u11,
        /// The first one's address over 32.
        destination: u24,
        /// The memory lines from one to the next.
        stride: u10,
    }

    /// Which buffers are in use, and what is read from them.
    pub struct Probes {
        /// The buffer that is being filled.
        filling: bool,
        /// Tiles filled in this copy.
        tiles: u16,
        /// The rows in the two buffers that are still needed.
        rows: u8,
        /// What this clock read and made.
        stages as "": Staged<Stages>,
    }
}

stages! {
    /// One clock of the scaler, for a display, or of the formatter, for a texture. The other's are x.
    pub struct Stages {
        /// The scaler's four pixels of the row at or above the line.
        0 => upper: Option<[Rgba; 4]>,
        /// Those of the next row; x if the line is exactly on a row.
        0 => lower: Option<[Rgba; 4]>,
        /// How far the line is from the one to the other, over 256.
        0 => fraction: Option<u8>,
        /// Its result: Y with U, and Y with V, twice.
        0 => scaled: Option<[u16; 4]>,
        /// The four pixels that become texels, after any box filter.
        0 => texel: Option<[Rgba; 4]>,
    }
}

/// A place in a copy: a row or a band of a strip, and a span or a unit along it.
#[derive(Clone, Copy, Default)]
struct Cursor {
    strip: u32,
    down: u32,
    across: u32,
}

impl Cursor {
    #[inline(always)]
    fn advance(&mut self, across: u32, down: u32) {
        self.across += 1;
        if self.across >= across {
            self.down += 1;
            self.across = 0;
            if self.down >= down {
                self.strip += 1;
                self.down = 0;
            }
        }
    }
}

/// What is written at once: a memory line of a display, or a tile of a texture.
#[derive(Clone, Copy, Default)]
struct Unit {
    /// The pixels that it is made from.
    columns: u32,
    rows: u32,
    /// Its runs of four pixels or texels.
    steps: u32,
    lines: u32,
}

/// The tile buffers and the formatter.
#[derive(Clone, Default)]
pub struct TileWriter {
    active: bool,
    job: TileJob,
    unit: Unit,
    strips: u32,
    /// Rows are counted on through the strips, each of which starts a new tile.
    strip_rows: u32,
    buffers: Ram<[Rgba; 4], { 2 * (TILE * SPANS) as usize }>,
    filled: Cursor,
    written: Cursor,
    /// The first and last rows that the band at hand is made from.
    needed: (u32, u32),
    step: u32,
    lines: [[u8; LINE_BYTES]; 2],
    second_line: Option<MemoryWrite>,
    row: Row<Stages, 1>,
}

/// Its ports.
pub struct Ports<'a> {
    /// Each copy.
    pub job: Rx<'a, TileJob>,
    /// Its pixels.
    pub spans: Rx<'a, [Rgba; 4], 8>,
    /// Its lines, and then a flush.
    pub stores: Tx<'a, Store, 4>,
}

impl Block for TileWriter {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        if !self.active {
            if let Some(job) = io.job.take() {
                self.start(job);
            }
            return Activity::Starved;
        }
        let (first_needed, last_needed) = self.needed;
        let next_filled = self.filled.strip * self.strip_rows + self.filled.down;
        let (writing, filling) = (self.written.strip < self.strips, self.filled.strip < self.strips);
        let mut activity = Activity::Starved;
        if !io.stores.ready() {
            activity = Activity::Blocked;
        } else {
            if let Some(line) = self.second_line.take() {
                io.stores.put(Store::Line(line));
            } else if !writing && !filling {
                io.stores.put(Store::Flush);
                self.active = false;
            }
            if writing && last_needed < next_filled / TILE * TILE {
                self.write(first_needed, &mut io.stores);
                activity = Activity::Busy;
            }
        }
        if filling
            && (!writing || next_filled / TILE < first_needed / TILE + 2)
            && let Some(span) = io.spans.take()
        {
            self.buffers.write(slot(next_filled, self.filled.across), span);
            let extent = self.job.extent;
            self.filled.advance(extent.strip_width(self.filled.strip) / SPAN, extent.rows.value().into());
        }
        activity
    }

    #[inline(always)]
    fn timer(&self) -> Option<u32> {
        self.active.then_some(1)
    }

    fn probes(&self, now: Moment) -> Probes {
        let filled = self.filled.strip * self.strip_rows + self.filled.down;
        let first_needed = if self.active { self.needed.0 } else { filled };
        Probes {
            filling: filled / TILE % 2 == 1,
            tiles: (filled / TILE) as u16,
            rows: filled.saturating_sub(first_needed) as u8,
            stages: self.row.at(now),
        }
    }

    fn is_idle(&self) -> bool {
        !self.active
    }
}

#[inline(always)]
fn slot(row: u32, span: u32) -> usize {
    (row % (2 * TILE) * SPANS + span % SPANS) as usize
}

impl TileWriter {
    fn start(&mut self, job: TileJob) {
        let tile = job.format.texel_format().tile();
        let shrink = u32::from(job.box_filter);
        let rows = job.extent.rows.value();
        self.unit = match job.display {
            true => Unit { columns: DISPLAY_LINE, rows: 1, steps: DISPLAY_LINE / SPAN, lines: 1 },
            false => Unit {
                columns: tile.width << shrink,
                rows: tile.height << shrink,
                steps: tile.width * tile.height / SPAN,
                lines: tile.lines,
            },
        };
        self.strips = if rows == 0 { 0 } else { job.extent.strips() };
        self.strip_rows = u32::from(rows).next_multiple_of(TILE);
        self.job = job;
        self.active = true;
        self.filled = Cursor::default();
        self.written = Cursor::default();
        self.needed = self.rows_needed();
    }

    #[inline(always)]
    fn rows_needed(&self) -> (u32, u32) {
        let job = &self.job;
        let strip = self.written.strip * self.strip_rows;
        let band = self.written.down;
        if job.display {
            let position = band * u32::from(job.step.value());
            (strip + position / ROW, strip + position.div_ceil(ROW))
        } else {
            (strip + band * self.unit.rows, strip + (band + 1) * self.unit.rows - 1)
        }
    }

    /// A unit has four steps or more, so its last never meets the second line of the unit before.
    #[inline(always)]
    fn write(&mut self, row: u32, stores: &mut Tx<Store, 4>) {
        let (job, unit) = (&self.job, &self.unit);
        let Cursor { strip, down, across } = self.written;
        let span = across * unit.columns / SPAN;
        if job.display {
            let fraction = (down * u32::from(job.step.value()) % ROW) as i32;
            let upper = self.buffers.read(slot(row, span + self.step));
            let lower = (fraction != 0).then(|| self.buffers.read(slot(row + 1, span + self.step)));
            let pairs = scale(upper, lower, fraction);
            self.row.enter_for(1, stores.watched(), || Stages {
                upper: Some(upper),
                lower,
                fraction: Some(fraction as u8),
                scaled: Some(pairs.to_array().map(|pair| pair as u16)),
                texel: None,
            });
            texels::halves(&mut self.lines[0], self.step as usize, pairs);
        } else {
            let pixels = self.texels(job, row, span);
            self.row
                .enter_for(1, stores.watched(), || Stages { texel: Some(pack(pixels)), ..Stages::default() });
            texels::store(job.format, pixels, self.step as usize, &mut self.lines);
        }
        self.step += 1;
        if self.step < unit.steps {
            return;
        }
        let units_before = ((strip * TILE) >> unit.columns.ilog2()) + across;
        let first =
            job.destination.value() + down * u32::from(job.stride.value()) + units_before * unit.lines;
        let line = |n: u32| MemoryWrite {
            address: line_address(first + n) & ADDRESS_MASK,
            data: Line::new(self.lines[n as usize]),
        };
        stores.put(Store::Line(line(0)));
        self.second_line = (unit.lines == 2).then(|| line(1));
        self.step = 0;
        self.written.advance(job.extent.strip_width(strip) >> unit.columns.ilog2(), job.bands.value().into());
        self.needed = self.rows_needed();
    }

    /// This step's four texels, of a tile whose first pixel is at `row` and `span`.
    #[inline(always)]
    fn texels(&self, job: &TileJob, row: u32, span: u32) -> Planar {
        let wide = u32::from(job.format.texel_format().tile().width == 8);
        let (down, across) = (self.step >> wide, self.step & wide);
        let pixels = if job.box_filter {
            let read = |row: u32, span: u32| self.buffers.read(slot(row, span));
            let corner = |n: u32| {
                let row = row + 2 * down + n / 2;
                let span = span + 2 * across;
                unpack(four!(|texel| read(row, span + texel as u32 / 2)[2 * (texel % 2) + n as usize % 2]))
            };
            let corners = four!(|n| corner(n as u32));
            four!(|n| (corners[0][n] + corners[1][n] + corners[2][n] + corners[3][n]) >> 2)
        } else {
            unpack(self.buffers.read(slot(row + down, span + across)))
        };
        if job.grey_565 && job.format == CopyFormat::Rgb565 { [pixels[0]; 4] } else { pixels }
    }
}

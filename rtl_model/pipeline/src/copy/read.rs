//! The copy's sequencer: holds its registers, gives the later stages their jobs, and asks the pixel
//! engine for a word a clock, or for a [pair](super::word::Pairing) of them.

use arbitrary_int::traits::Integer;
use arbitrary_int::u12;
use gxsim_hdl::{Activity, Block, Moment, Rx, Tx, payload};
use gxsim_spec::bp::CopyCommand;
use gxsim_spec::enums::{PixelType, Plane};
use gxsim_spec::transactions::Coverage;

use super::filter::FilterJob;
use super::region::{Region, TILE};
use super::registers::Registers;
use super::tile::TileJob;
use super::word::CopyRead;
use crate::lanes::{LEFT, LOWER, RIGHT, Samples, UPPER};
use crate::token::BpWrite;

payload! {
    /// Where the sequencer is in the copy; x between copies.
    pub struct Probes {
        /// The strip.
        strip: Option<i32>,
        /// The frame buffer's row that it reads next.
        row: Option<i32>,
    }
}

/// The reads of one row of words in one plane.
#[derive(Clone, Copy, Default)]
struct Run {
    plane: Plane,
    x: u32,
    last_x: u32,
    y: u32,
}

/// The sequencer.
#[derive(Clone, Default)]
pub struct CopyReader {
    pub(crate) regs: Registers,
    active: bool,
    region: Region,
    strip: u32,
    /// The strip's row of words at hand.
    y: u32,
    /// What is left to read for that row, the next run last. 4:2:0 has its chroma before its luma.
    runs: [Run; 5],
    runs_left: usize,
    /// The row at hand is anti-aliased, and brings the one above it.
    paired: bool,
    /// If the row at hand is read backwards, the sum of its first column and its last.
    mirror: Option<u32>,
    /// A bit for each pixel of a quad whose row is cleared, and the strip's first and last column to clear.
    clear_rows: u32,
    clear_columns: [u32; 2],
    /// The row of chroma words that the strip read last.
    chroma_y: Option<u32>,
}

/// Its ports.
pub struct Ports<'a> {
    /// Every BP write, which ends here.
    pub writes: Rx<'a, BpWrite>,
    /// What the filter needs to know of each copy.
    pub filter_job: Tx<'a, FilterJob>,
    /// What the tile buffers need to know.
    pub tile_job: Tx<'a, TileJob>,
    /// The reads.
    pub reads: Tx<'a, CopyRead>,
}

impl Block for CopyReader {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        if self.active {
            if !io.reads.ready() {
                return Activity::Blocked;
            }
            io.reads.put(self.next_read());
            return Activity::Busy;
        }
        let Some(&write) = io.writes.peek() else { return Activity::Starved };
        let starts = write.to::<CopyCommand>().is_some();
        if starts && !(io.filter_job.ready() && io.tile_job.ready()) {
            return Activity::Blocked;
        }
        write.latch(&mut self.regs);
        io.writes.pop();
        if starts {
            self.active = true;
            self.region = self.regs.region();
            io.filter_job.put(self.regs.filter_job(self.region));
            io.tile_job.put(self.regs.tile_job(self.region.extent));
            self.enter_strip(0);
        }
        Activity::busy_if(starts)
    }

    fn probes(&self, _: Moment) -> Probes {
        Probes { strip: self.active.then_some(self.strip as i32), row: self.active.then_some(self.y as i32) }
    }

    fn is_idle(&self) -> bool {
        !self.active
    }
}

impl CopyReader {
    /// The rows in a word.
    #[inline(always)]
    fn word_rows(&self) -> u32 {
        if self.regs.control.pixel_type() == PixelType::RgbAa { 1 } else { 2 }
    }

    /// The filter needs a row on each side, and the clear needs the whole rectangle.
    fn enter_strip(&mut self, strip: u32) {
        let above = self.region.row(0).saturating_sub(1);
        self.strip = strip;
        self.paired = false;
        self.chroma_y = None;
        self.enter_row(above / self.word_rows() * self.word_rows());
    }

    fn enter_row(&mut self, y: u32) {
        let region = self.region;
        let left = self.region.strip_left(self.strip);
        let right = left + region.extent.strip_width(self.strip) - 1;
        let planar = self.regs.control.pixel_type() == PixelType::Yuv420;
        self.runs[0] = Run {
            plane: if planar { Plane::Y } else { self.regs.plane.plane() },
            x: left & !1,
            last_x: right,
            y,
        };
        self.y = y;
        self.runs_left = 1;
        // An even count of words ends on the channel that the next row starts with. Taking every other
        // row backwards keeps A and B in turn, so that a clear's writes never hold up a read.
        let backwards = !planar && self.word_rows() == 2 && y & 2 != 0 && (right - (left & !1)) & 2 != 0;
        self.mirror = backwards.then_some((left & !1) + (right & !1));
        self.clear_rows = if self.regs.command.clear() && !planar { self.rows_inside(y) } else { 0 };
        self.clear_columns = [left, (left + TILE - 1).min(region.right.value().into())];
        if planar {
            let (x, above) = region.chroma(left / 2, (y / 2).saturating_sub(1));
            let (last_x, below) = region.chroma(right / 2 + 1, y / 2 + 1);
            let missing = |row: u32| self.chroma_y.is_none_or(|read| row & !1 > read);
            let rows = [(below, missing(below)), (above, missing(above) && above & !1 != below & !1)];
            for (y, _) in rows.into_iter().filter(|&(_, wanted)| wanted) {
                for plane in [Plane::V, Plane::U] {
                    self.runs[self.runs_left] = Run { plane, x: x & !1, last_x, y: y & !1 };
                    self.runs_left += 1;
                }
            }
            self.chroma_y = Some(below & !1);
        }
    }

    /// After an odd row, anti-aliased rows go two at a time.
    fn next_row(&mut self) {
        self.paired = self.regs.control.pixel_type() == PixelType::RgbAa && self.y % 2 == 1;
        self.enter_row(self.y + self.word_rows() + u32::from(self.paired));
    }

    #[inline(always)]
    fn next_read(&mut self) -> CopyRead {
        let run = &mut self.runs[self.runs_left - 1];
        let Run { plane, x, last_x, y } = *run;
        let planar = self.regs.control.pixel_type() == PixelType::Yuv420;
        run.x += if planar && x + 4 <= last_x { 4 } else { 2 };
        self.runs_left -= usize::from(x + 2 > last_x);
        let column = self.mirror.map_or(x, |sum| sum - x);
        let clear = self.clear_mask(column);
        let ends_row = self.runs_left == 0;
        let (ends_strip, last) = if ends_row { self.leave_row() } else { (false, false) };
        CopyRead {
            x: u12::masked_new(column),
            y: u12::masked_new(y),
            plane,
            clear,
            ends_row,
            ends_strip,
            last,
        }
    }

    /// Says whether the row was the strip's last, and whether the copy's.
    fn leave_row(&mut self) -> (bool, bool) {
        let region = self.region;
        let below = region.row(u32::from(region.extent.rows.value()).saturating_sub(1)) + 1;
        let ends_strip = self.y + self.word_rows() > below.max(region.bottom.value().into());
        let last = ends_strip && self.strip + 1 == region.extent.strips();
        match (ends_strip, last) {
            (_, true) => self.active = false,
            (true, _) => self.enter_strip(self.strip + 1),
            _ => self.next_row(),
        }
        (ends_strip, last)
    }

    /// A bit for each pixel of a quad whose row is in the rectangle, and is read with row `y`.
    fn rows_inside(&self, y: u32) -> u32 {
        let top = (y - u32::from(self.paired)).max(self.region.top.value().into());
        let rows = top..=(y + self.word_rows() - 1).min(self.region.bottom.value().into());
        u32::from(rows.contains(&(y & !1))) * UPPER + u32::from(rows.contains(&(y | 1))) * LOWER
    }

    /// The pixels of the read at column `x` that are in the rectangle and in this strip.
    #[inline(always)]
    fn clear_mask(&self, x: u32) -> Coverage {
        let [first, last] = self.clear_columns;
        let left = first <= x && x <= last;
        let right = first <= x + 1 && x < last;
        Coverage::from_pixels(self.clear_rows & (u32::from(left) * LEFT + u32::from(right) * RIGHT))
    }
}

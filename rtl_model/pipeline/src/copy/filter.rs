//! The copy's filter: seven vertical taps, gamma and colour conversion, four pixels of a row a clock.

use arbitrary_int::u6;
use gxsim_hdl::{Activity, Block, Moment, Ram, Rx, Tx, enumeration, payload};
use gxsim_spec::enums::{Gamma, PixelType};
use gxsim_spec::transactions::{Rgba, Word};

use super::convert::{self, Channels};
use super::lines::{Lines, ROWS};
use super::region::{Region, SPAN};
use super::word::{CopyWord, Pairing};
use crate::lanes::{
    Halves, Lanes, field, from_colours, mux_bits, narrow_bytes, pack, splat, to_colours, unpack, widen_bytes,
};

/// The fraction bits of a tap.
const TAP_BITS: u32 = 6;
/// The bits of a sum that are kept above those, and then limited to 255.
const WHOLE_BITS: u32 = 9;
/// The bits of a colour that are not filtered.
const ALPHA: i32 = 0xFF;
/// What `loaded` is once the strip's last word has come.
const ALL_ROWS: u32 = u32::MAX;

enumeration! {
    /// A copy's colour conversion.
    pub enum Convert: 2 { #[default] None = 0, ToYuv = 1, ToRgb = 2 }
}

payload! {
    /// What the filter needs to know of a copy.
    pub struct FilterJob {
        /// The pixels.
        region as "": Region,
        /// How they are stored.
        pixel_type: PixelType,
        /// The taps from the top, over 64.
        taps: [u6; 7],
        /// The rectangle's top row stands for the one above it.
        clamp_top: bool,
        /// Its bottom row stands for the one below it.
        clamp_bottom: bool,
        /// The gamma correction.
        gamma: Gamma,
        /// The conversion.
        convert: Convert,
        /// Chroma is filtered for 4:2:2.
        halve_chroma: bool,
    }

    /// Where the filter is in the copy.
    pub struct Probes {
        /// The strip.
        strip: i32,
        /// The next row to be filtered, among those that are copied.
        row: i32,
    }
}

/// The filter.
#[derive(Default)]
pub struct CopyFilter {
    job: Option<FilterJob>,
    lines: Lines,
    pairing: Pairing,
    strip: u32,
    /// The strip's rows above this one are in the line buffers.
    loaded: u32,
    row: u32,
    column: u32,
    /// U and V of the last pixel filtered in each row, which the next strip needs after it has been cleared.
    last_chroma: Ram<[u8; 2], 1024>,
}

/// Its ports.
pub struct Ports<'a> {
    /// Each copy.
    pub job: Rx<'a, FilterJob>,
    /// Its words.
    pub words: Rx<'a, CopyWord, 4>,
    /// Four pixels of a row: RGBA, or YUV and alpha.
    pub spans: Tx<'a, [Rgba; 4]>,
    /// The other channel's word, for each of `words` that has a partner.
    pub partners: Rx<'a, Word, 4>,
}

impl Block for CopyFilter {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let Some(job) = self.job else {
            if let Some(job) = io.job.take() {
                self.job = Some(job);
                self.strip = 0;
            }
            return Activity::Starved;
        };
        let region = job.region;
        let y = job.region.row(self.row);
        let rows_left = self.row < region.extent.rows.value().into();
        let activity = match (rows_left && y + 1 < self.loaded, io.spans.ready()) {
            (false, _) => Activity::Starved,
            (true, false) => Activity::Blocked,
            (true, true) => {
                io.spans.put(self.next_span(&job, y));
                Activity::Busy
            }
        };
        if self.loaded < ALL_ROWS {
            self.load(&job, if rows_left { y + ROWS - 2 } else { ALL_ROWS }, &mut io);
        } else if !rows_left {
            self.strip += 1;
            self.loaded = 0;
            self.row = 0;
            self.job = self.job.filter(|_| self.strip < region.extent.strips());
            return Activity::Busy;
        }
        activity
    }

    #[inline(always)]
    fn timer(&self) -> Option<u32> {
        self.job.is_some().then_some(1)
    }

    fn probes(&self, _: Moment) -> Probes {
        Probes { strip: self.strip as i32, row: self.row as i32 }
    }

    fn is_idle(&self) -> bool {
        self.job.is_none()
    }
}

impl CopyFilter {
    /// Takes a word, unless it is from `limit` on and so would replace a row that is still needed.
    #[inline(always)]
    fn load(&mut self, job: &FilterJob, limit: u32, io: &mut Ports) {
        let Some(word) = io.words.peek().filter(|word| u32::from(word.read.y.value()) < limit) else {
            return;
        };
        let left = job.region.strip_left(self.strip);
        if let Some(read) = self.pairing.partner(job.pixel_type, &word.read) {
            let Some(partner) = io.partners.take() else { return };
            self.lines.store(job.pixel_type, left, &CopyWord { read, word: partner });
        }
        self.lines.store(job.pixel_type, left, word);
        self.pairing.follow(job.pixel_type, &word.read);
        if word.read.ends_strip {
            self.loaded = ALL_ROWS;
        } else if word.read.ends_row {
            self.loaded =
                u32::from(word.read.y.value()) + if job.pixel_type == PixelType::RgbAa { 1 } else { 2 };
        }
        io.words.pop();
    }

    #[inline(always)]
    fn next_span(&mut self, job: &FilterJob, y: u32) -> [Rgba; 4] {
        let [red, green, blue, alpha] = match job.pixel_type {
            PixelType::Yuv420 => self.planes(job, y),
            _ => unpack(self.filter(job, y)),
        };
        let corrected = convert::correct(job.gamma, [red, green, blue]);
        let mut channels = match job.convert {
            Convert::None => corrected,
            Convert::ToYuv => convert::to_yuv(corrected),
            Convert::ToRgb => convert::to_rgb(corrected),
        };
        if job.halve_chroma {
            channels = self.halve_chroma(channels);
        }
        self.column += SPAN;
        if self.column >= job.region.extent.strip_width(self.strip) {
            self.row += 1;
            self.column = 0;
        }
        pack([channels[0], channels[1], channels[2], alpha])
    }

    /// Y, U, V and alpha of 4:2:0, which bypasses the taps (US 7,995,069, figure 12).
    #[cold]
    fn planes(&self, job: &FilterJob, y: u32) -> [Lanes; 4] {
        let left = job.region.strip_left(self.strip);
        let [luma, .., alpha] = unpack(self.lines.span(0, left, left + self.column, y));
        let chroma = |plane| self.lines.chroma_span(plane, job.region, left + self.column, y);
        [luma, chroma(0), chroma(1), alpha]
    }

    #[inline(always)]
    fn filter(&self, job: &FilterJob, y: u32) -> [Rgba; 4] {
        let region = job.region;
        let above = if job.clamp_top && y == region.top.value().into() { y } else { y.saturating_sub(1) };
        let below = if job.clamp_bottom && y == region.bottom.value().into() { y } else { y + 1 };
        let tap = |n: usize| u16::from(job.taps[n].value());
        // Only the low 15 bits of a sum count, so it may wrap.
        let mut sums = Halves::splat(0);
        // Each pixel's samples are taken to run from the top down, so the two farthest are left out.
        let unfiltered = if job.pixel_type == PixelType::RgbAa {
            let samples = [(1, above), (2, above), (0, y), (1, y), (2, y), (0, below), (1, below)];
            for (n, (sample, row)) in samples.into_iter().enumerate() {
                self.add_row(job, &mut sums, sample, row, tap(n));
            }
            splat(ALPHA)
        } else {
            self.add_row(job, &mut sums, 0, above, tap(0) + tap(1));
            self.add_row(job, &mut sums, 0, below, tap(5) + tap(6));
            self.add_row(job, &mut sums, 0, y, tap(2) + tap(3) + tap(4))
        };
        let filtered = narrow_bytes(field(sums, TAP_BITS, WHOLE_BITS));
        to_colours(mux_bits(splat(ALPHA), unfiltered, filtered))
    }

    /// Adds one tap's pixels to the sums, and gives them.
    #[inline(always)]
    fn add_row(&self, job: &FilterJob, sums: &mut Halves, sample: usize, row: u32, weight: u16) -> Lanes {
        let left = job.region.strip_left(self.strip);
        let span = self.lines.span(sample, left, left + self.column, row);
        *sums += widen_bytes(from_colours(span)) * Halves::splat(weight);
        from_colours(span)
    }

    #[inline(always)]
    fn halve_chroma(&mut self, [y, u, v]: Channels) -> Channels {
        let lane = |n: usize| [u.to_array()[n] as u8, v.to_array()[n] as u8];
        let left = if (self.strip, self.column) == (0, 0) {
            lane(0)
        } else {
            self.last_chroma.read(self.row as usize)
        };
        self.last_chroma.write(self.row as usize, lane(3));
        [y, convert::halve(left[0].into(), u), convert::halve(left[1].into(), v)]
    }
}

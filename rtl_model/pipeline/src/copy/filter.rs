//! The copy's filter: seven vertical taps, gamma and colour conversion, four pixels of a row a clock
//! (US 7,995,069, figure 12).
//!
//! ```text
//!   words ──▶ line buffers ─┬─▶ tap ──▶ filtered ──▶ corrected ──▶ converted ──▶ halved ──▶ out
//!                           └─▶ upsampled, from 4:2:0 ──▲
//! ```

use arbitrary_int::u6;
use gxsim_hdl::{Activity, Block, Moment, Ram, Row, Rx, Staged, Tx, enumeration, payload, stages};
use gxsim_spec::enums::{Gamma, PixelType};
use gxsim_spec::transactions::{Rgba, Word};

use super::convert::{self, Channels};
use super::lines::{Lines, ROWS};
use super::region::{Region, SPAN};
use super::word::{CopyWord, Pairing};
use crate::lanes::{
    Halves, Lanes, field, from_colours, mux_bits, narrow_bytes, pack, splat, to_colours, unpack, widen_bytes,
};

const TAPS: usize = 7;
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
        taps: [u6; TAPS],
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

    /// Where the filter is in the copy, and what is in its stages.
    pub struct Probes {
        /// The strip.
        strip: i32,
        /// The next row to be filtered, among those that are copied.
        row: i32,
        /// The frame buffer's row above which the strip is in the line buffers; x once all of it has come.
        loaded: Option<i32>,
        /// The spans that are in its stages.
        stages as "": Staged<Stages>,
    }
}

stages! {
    /// What each stage makes of four pixels of a row.
    pub struct Stages {
        /// What the line buffers give each of the seven taps; x for 4:2:0.
        0 => tap: Option<[[Rgba; 4]; TAPS]>,
        /// The taps' sum.
        1 => filtered: Option<[Rgba; 4]>,
        /// Y, U, V and alpha of 4:2:0, which has no taps, as 4:4:4.
        1 => upsampled: Option<[Rgba; 4]>,
        /// After gamma.
        2 => corrected: [Rgba; 4],
        /// After conversion to YUV or to RGB, if any.
        3 => converted: [Rgba; 4],
        /// With the chroma of pixels 0 and 2 filtered for 4:2:2; x if it is not.
        4 => halved: Option<[Rgba; 4]>,
    }
}

/// The filter.
#[derive(Clone, Default)]
pub struct CopyFilter {
    active: bool,
    job: FilterJob,
    /// The taps of the row above, the row itself and the row below, summed. Without anti-aliasing they have the same pixels.
    row_weights: [Halves; 3],
    lines: Lines,
    pairing: Pairing,
    strip: u32,
    /// The strip's rows above this one are in the line buffers.
    loaded: u32,
    row: u32,
    column: u32,
    /// U and V of the last pixel filtered in each row, which the next strip needs after it has been cleared.
    last_chroma: Ram<[u8; 2], 1024>,
    stages: Row<Stages>,
}

/// Its ports.
pub struct Ports<'a> {
    /// Each copy.
    pub job: Rx<'a, FilterJob>,
    /// Its words.
    pub words: Rx<'a, CopyWord, 4>,
    /// Four pixels of a row: RGBA, or YUV and alpha.
    pub spans: Tx<'a, [Rgba; 4], 8>,
    /// The other channel's word, for each of `words` that has a partner.
    pub partners: Rx<'a, Word, 4>,
}

impl Block for CopyFilter {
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
        let y = self.job.region.row(self.row);
        let rows_left = self.row < self.job.region.extent.rows.value().into();
        let activity = match (rows_left && y + 1 < self.loaded, io.spans.ready()) {
            (false, _) => Activity::Starved,
            (true, false) => Activity::Blocked,
            (true, true) => {
                let span = self.next_span(y, &io.spans);
                io.spans.put(span);
                Activity::Busy
            }
        };
        if self.loaded < ALL_ROWS {
            self.load(if rows_left { y + ROWS - 2 } else { ALL_ROWS }, &mut io);
        } else if !rows_left {
            self.strip += 1;
            self.loaded = 0;
            self.row = 0;
            self.active = self.strip < self.job.region.extent.strips();
            return Activity::Busy;
        }
        activity
    }

    #[inline(always)]
    fn timer(&self) -> Option<u32> {
        self.active.then_some(1)
    }

    fn probes(&self, now: Moment) -> Probes {
        Probes {
            strip: self.strip as i32,
            row: self.row as i32,
            loaded: (self.loaded < ALL_ROWS).then_some(self.loaded as i32),
            stages: self.stages.at(now),
        }
    }

    fn is_idle(&self) -> bool {
        !self.active
    }
}

impl CopyFilter {
    fn start(&mut self, job: FilterJob) {
        let sum = |taps: &[u6]| Halves::splat(taps.iter().map(|tap| u16::from(tap.value())).sum());
        self.row_weights = [sum(&job.taps[..2]), sum(&job.taps[2..5]), sum(&job.taps[5..])];
        self.job = job;
        self.active = true;
        self.strip = 0;
    }

    /// Takes a word, unless it is from `limit` on and so would replace a row that is still needed.
    #[inline(always)]
    fn load(&mut self, limit: u32, io: &mut Ports) {
        let Some(word) = io.words.peek().filter(|word| u32::from(word.read.y.value()) < limit) else {
            return;
        };
        let job = &self.job;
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
    fn next_span(&mut self, y: u32, out: &Tx<[Rgba; 4], 8>) -> [Rgba; 4] {
        let job = &self.job;
        let has_taps = job.pixel_type != PixelType::Yuv420;
        let (taps, pixels) = if has_taps { self.filter(y) } else { ([splat(0); TAPS], self.planes(y)) };
        let [red, green, blue, alpha] = unpack(pixels);
        let corrected = convert::correct(job.gamma, [red, green, blue]);
        let converted = match job.convert {
            Convert::None => corrected,
            Convert::ToYuv => convert::to_yuv(corrected),
            Convert::ToRgb => convert::to_rgb(corrected),
        };
        let halved = if job.halve_chroma { Some(self.halve_chroma(converted)) } else { None };
        let span = |[first, second, third]: Channels| pack([first, second, third, alpha]);
        self.stages.enter(out, || Stages {
            tap: has_taps.then(|| taps.map(to_colours)),
            filtered: has_taps.then_some(pixels),
            upsampled: (!has_taps).then_some(pixels),
            corrected: span(corrected),
            converted: span(converted),
            halved: halved.map(span),
        });

        self.column += SPAN;
        if self.column >= self.job.region.extent.strip_width(self.strip) {
            self.row += 1;
            self.column = 0;
        }
        span(halved.unwrap_or(converted))
    }

    /// Y, U, V and alpha of 4:2:0, which bypasses the taps (US 7,995,069, figure 12).
    #[cold]
    fn planes(&self, y: u32) -> [Rgba; 4] {
        let job = &self.job;
        let left = job.region.strip_left(self.strip);
        let [luma, .., alpha] = unpack(self.lines.span(0, left, self.column, y));
        let chroma = |plane| self.lines.chroma_span(plane, job.region, left + self.column, y);
        pack([luma, chroma(0), chroma(1), alpha])
    }

    /// Reads the line buffers for each tap, and gives those pixels and their weighted sum.
    #[inline(always)]
    fn filter(&self, y: u32) -> ([Lanes; TAPS], [Rgba; 4]) {
        let job = &self.job;
        let above = if job.clamp_top && y == job.region.top.value().into() { y } else { y.saturating_sub(1) };
        let below = if job.clamp_bottom && y == job.region.bottom.value().into() { y } else { y + 1 };
        if job.pixel_type == PixelType::RgbAa {
            std::hint::cold_path();
            return self.filter_samples([above, y, below]);
        }
        let [above, own, below] = [self.read(0, above), self.read(0, y), self.read(0, below)];
        let [upper, middle, lower] = self.row_weights;
        let sum = widen_bytes(above) * upper + widen_bytes(own) * middle + widen_bytes(below) * lower;
        ([above, above, own, own, own, below, below], normalise(sum, own))
    }

    /// Each pixel's samples are taken to run from the top down, so the two farthest are left out.
    #[inline(always)]
    fn filter_samples(&self, [above, own, below]: [u32; 3]) -> ([Lanes; TAPS], [Rgba; 4]) {
        let places = [(1, above), (2, above), (0, own), (1, own), (2, own), (0, below), (1, below)];
        let mut taps = [splat(0); TAPS];
        let mut sum = Halves::splat(0);
        for (n, (sample, row)) in places.into_iter().enumerate() {
            taps[n] = self.read(sample, row);
            sum += widen_bytes(taps[n]) * Halves::splat(self.job.taps[n].value().into());
        }
        (taps, normalise(sum, taps[TAPS / 2]))
    }

    /// One sample of the span at hand, in some row.
    #[inline(always)]
    fn read(&self, sample: usize, row: u32) -> Lanes {
        from_colours(self.lines.span(sample, self.job.region.strip_left(self.strip), self.column, row))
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

/// The taps' sum as colours. Only its low 15 bits count, so it may have wrapped. Alpha is the middle tap's own.
#[inline(always)]
fn normalise(sum: Halves, middle: Lanes) -> [Rgba; 4] {
    let filtered = narrow_bytes(field(sum, TAP_BITS, WHOLE_BITS));
    to_colours(mux_bits(splat(ALPHA), middle, filtered))
}

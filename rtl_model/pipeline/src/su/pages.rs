//! From the screen to the frame buffer. Its coordinates are the screen's less the scissor offset, modulo
//! 1024, so they part the screen into pages, and a triangle is sent once for each page that it touches.

use arbitrary_int::traits::Integer;
use arbitrary_int::u10;
use gxsim_spec::bp::{Scissor, ScissorOffset};

use super::corner::Corner;
use super::planes::Bounds;
use crate::ras::samples::{CENTRE, TWELFTHS};

/// A page's side, in pixels.
const PAGE: i32 = 1 << u10::BITS;

/// The columns or the rows of the screen that a triangle may cover.
#[derive(Clone, Copy, Default)]
struct Span {
    first: i32,
    last: i32,
    /// The screen's coordinate of the frame buffer's pixel 0, on the page at hand.
    page: i32,
}

impl Span {
    /// The pixels inside the scissor that have a sample between the corners.
    #[inline(always)]
    fn new([a, b, c]: [i32; 3], scissor: [u32; 2], offset: u32, multisample: bool) -> Option<Self> {
        let [least_sample, greatest_sample] = if multisample { [0, TWELFTHS - 1] } else { [CENTRE; 2] };
        let first = (a.min(b).min(c) - greatest_sample + TWELFTHS - 1).div_euclid(TWELFTHS);
        let last = (a.max(b).max(c) - least_sample).div_euclid(TWELFTHS);
        let first = first.max(scissor[0] as i32);
        let last = last.min(scissor[1] as i32);
        let page = first - (first - 2 * offset as i32).rem_euclid(PAGE);
        (first <= last).then_some(Self { first, last, page })
    }

    /// Its first and last pixel on the page at hand.
    #[inline(always)]
    fn on_page(self) -> [u10; 2] {
        [
            u10::masked_new((self.first - self.page).max(0)),
            u10::masked_new((self.last - self.page).min(PAGE - 1)),
        ]
    }

    /// Moves to the next page if there is one, and says whether there was.
    #[inline(always)]
    fn turn(&mut self) -> bool {
        let more = self.page + PAGE <= self.last;
        if more {
            self.page += PAGE;
        }
        more
    }

    fn rewind(&mut self) {
        self.page = self.first - (self.first - self.page).rem_euclid(PAGE);
    }
}

/// A triangle's pages, row by row from the top left.
#[derive(Clone, Copy, Default)]
pub struct Pages {
    columns: Span,
    rows: Span,
}

impl Pages {
    /// None, if the triangle can cover no pixel.
    #[inline(always)]
    pub fn new(
        [a, b, c]: [Corner; 3],
        [first, last]: [Scissor; 2],
        offset: ScissorOffset,
        multisample: bool,
    ) -> Option<Self> {
        Some(Self {
            columns: Span::new([a.x, b.x, c.x], [first.x(), last.x()], offset.x(), multisample)?,
            rows: Span::new([a.y, b.y, c.y], [first.y(), last.y()], offset.y(), multisample)?,
        })
    }

    /// Where the page at hand has its corner on the screen, in twelfths.
    #[inline(always)]
    pub fn corner(&self) -> [i32; 2] {
        [TWELFTHS * self.columns.page, TWELFTHS * self.rows.page]
    }

    /// The frame buffer's pixels that the triangle may cover on that page.
    #[inline(always)]
    pub fn bounds(&self) -> Bounds {
        let [left, right] = self.columns.on_page();
        let [top, bottom] = self.rows.on_page();
        Bounds { left, right, top, bottom }
    }

    /// Moves to the next page, and says whether there is one.
    #[inline(always)]
    pub fn turn(&mut self) -> bool {
        if self.columns.turn() {
            return true;
        }
        self.columns.rewind();
        self.rows.turn()
    }
}

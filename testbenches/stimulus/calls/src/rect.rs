//! Rectangles of pixels.

use crate::checks::{Checked, within};

/// A rectangle of pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rect {
    /// Its left column.
    pub x: u32,
    /// Its top row.
    pub y: u32,
    /// Its columns.
    pub width: u32,
    /// Its rows.
    pub height: u32,
}

impl Rect {
    /// The usual picture: 640x480.
    pub const SCREEN: Self = Self::new(0, 0, 640, 480);

    /// From the top left corner and the size.
    pub const fn new(x: u32, y: u32, width: u32, height: u32) -> Self {
        Self { x, y, width, height }
    }

    /// Requires it to have pixels, all in the first `limit` rows and columns.
    pub(crate) fn check(self, limit: u32) -> Checked {
        within("the width", self.width, 1, limit - within("x", self.x, 0, limit - 1)?)?;
        within("the height", self.height, 1, limit - within("y", self.y, 0, limit - 1)?).map(drop)
    }
}

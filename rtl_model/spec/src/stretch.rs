//! One stretch of main memory, of which only the pages that are written cost the host anything.

use std::ops::{Deref, Range};

use gxsim_hdl::{PAGE_BYTES, Pages};
use memmap2::MmapMut;

/// Bytes that start as zero.
pub(crate) struct Stretch {
    /// Not a `Vec`: an allocator uses a freed block again and clears all of it, which takes longer than a short run.
    bytes: MmapMut,
    /// Whether each page has ever been written. Saving and cloning read no other.
    touched: Vec<bool>,
}

impl Stretch {
    pub fn zeroed(length: usize) -> Self {
        let bytes = MmapMut::map_anon(length).expect("the host has no room for main memory");
        Self { bytes, touched: vec![false; length.div_ceil(PAGE_BYTES)] }
    }

    /// These bytes, to change, if they are all inside.
    #[inline]
    pub fn get_mut(&mut self, range: Range<usize>) -> Option<&mut [u8]> {
        let bytes = self.bytes.get_mut(range.clone())?;
        self.touched[range.start / PAGE_BYTES..range.end.div_ceil(PAGE_BYTES)].fill(true);
        Some(bytes)
    }

    /// A copy that shares its unchanged pages with `earlier`.
    pub fn save(&self, earlier: Option<&Pages<u8>>) -> Pages<u8> {
        Pages::of(&self.bytes, earlier, |page| self.touched[page])
    }

    /// The stretch of this length that was saved.
    pub fn restored(saved: &Pages<u8>, length: usize) -> Self {
        let mut stretch = Self::zeroed(length);
        for page in saved.restore(&mut stretch.bytes) {
            stretch.touched[page] = true;
        }
        stretch
    }
}

impl Clone for Stretch {
    fn clone(&self) -> Self {
        Self::restored(&self.save(None), self.len())
    }
}

impl Deref for Stretch {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clone_has_every_byte_that_was_written_and_no_later_one() {
        let length = 3 * PAGE_BYTES + 32;
        let mut stretch = Stretch::zeroed(length);
        stretch.get_mut(PAGE_BYTES - 1..PAGE_BYTES + 1).unwrap().fill(7);
        stretch.get_mut(length - 1..length).unwrap().fill(9);
        let clone = stretch.clone().clone();
        stretch.get_mut(0..length).unwrap().fill(1);

        let mut expected = vec![0; length];
        (expected[PAGE_BYTES - 1], expected[PAGE_BYTES], expected[length - 1]) = (7, 7, 9);
        assert!(*clone == *expected);
    }

    #[test]
    fn nothing_is_outside_a_stretch() {
        assert!(Stretch::zeroed(32).get_mut(31..33).is_none());
        assert!(Stretch::zeroed(0).clone().is_empty());
    }
}

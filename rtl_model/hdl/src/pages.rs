//! A copy of a large memory that shares its unchanged pages with an earlier copy.

use std::sync::Arc;

/// The size of a page.
pub const PAGE_BYTES: usize = 16 << 10;

/// The words of a memory at one time. A clone shares every page.
#[derive(Clone, Debug, Default)]
pub struct Pages<T> {
    /// A page that is all zero is left out.
    pages: Vec<Option<Arc<[T]>>>,
}

impl<T: Copy + Default + PartialEq> Pages<T> {
    const WORDS: usize = PAGE_BYTES / size_of::<T>();

    /// Copies the words. `may_be_set` says which pages are worth reading: the others are known to be zero.
    pub fn of(words: &[T], earlier: Option<&Self>, may_be_set: impl Fn(usize) -> bool) -> Self {
        let zeros = vec![T::default(); Self::WORDS];
        let mut pages: Vec<Option<Arc<[T]>>> = Vec::with_capacity(words.len().div_ceil(Self::WORDS));
        for (number, page) in words.chunks(Self::WORDS).enumerate() {
            let is_zero = !may_be_set(number) || *page == zeros[..page.len()];
            // A cleared buffer is one page over and over, so the page before is worth trying too.
            let known = [earlier.and_then(|earlier| earlier.pages.get(number)), pages.last()];
            let shared = || known.into_iter().flatten().flatten().find(|known| ***known == *page).cloned();
            let page = (!is_zero).then(|| shared().unwrap_or_else(|| page.into()));
            pages.push(page);
        }
        Self { pages }
    }

    /// Puts the words back in a memory that is all zero, and gives the numbers of the pages that it wrote.
    pub fn restore(&self, words: &mut [T]) -> Vec<usize> {
        let mut written = Vec::new();
        for (number, (to, page)) in words.chunks_mut(Self::WORDS).zip(&self.pages).enumerate() {
            if let Some(page) = page {
                to.copy_from_slice(page);
                written.push(number);
            }
        }
        written
    }

    /// The host's memory that it takes, when `earlier` is kept too.
    pub fn bytes_beyond(&self, earlier: Option<&Self>) -> usize {
        let is_own = |&(number, page): &(usize, &Arc<[T]>)| {
            let before = number.checked_sub(1).and_then(|before| self.pages.get(before));
            let known = [earlier.and_then(|earlier| earlier.pages.get(number)), before];
            !known.into_iter().flatten().flatten().any(|known| Arc::ptr_eq(known, page))
        };
        let pages = self.pages.iter().enumerate().filter_map(|(number, page)| Some((number, page.as_ref()?)));
        size_of_val(self.pages.as_slice()) + PAGE_BYTES * pages.filter(is_own).count()
    }
}

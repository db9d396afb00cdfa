//! Storage of fixed size for use inside a block.

use crate::pages::Pages;

/// A queue of at most `N` items, a power of two.
#[derive(Clone, Debug)]
pub struct Fifo<T, const N: usize> {
    head: usize,
    len: usize,
    slots: [T; N],
}

impl<T: Copy + Default, const N: usize> Default for Fifo<T, N> {
    fn default() -> Self {
        const { assert!(N.is_power_of_two()) };
        Self { head: 0, len: 0, slots: [T::default(); N] }
    }
}

impl<T: Copy, const N: usize> Fifo<T, N> {
    /// The items held.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether it holds nothing.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Whether it holds `N` items.
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.len == N
    }

    /// The slot that the next push will use.
    #[inline(always)]
    pub fn next_slot(&self) -> usize {
        (self.head + self.len) % N
    }

    /// Adds an item and returns its slot, by which it can be indexed until it is popped. The queue
    /// must not be full.
    #[inline(always)]
    pub fn push(&mut self, item: T) -> usize {
        debug_assert!(!self.is_full(), "push on a full FIFO");
        let slot = self.next_slot();
        self.slots[slot] = item;
        self.len += 1;
        slot
    }

    /// Adds an item that is to be filled in place, and holds an old one until then. The queue must not be full.
    #[inline(always)]
    pub fn grow(&mut self) -> &mut T {
        debug_assert!(!self.is_full(), "push on a full FIFO");
        let slot = self.next_slot();
        self.len += 1;
        &mut self.slots[slot]
    }

    /// The oldest item.
    #[inline(always)]
    pub fn front(&self) -> Option<&T> {
        (self.len > 0).then(|| &self.slots[self.head % N])
    }

    /// The oldest item, to change in place.
    #[inline(always)]
    pub fn front_mut(&mut self) -> Option<&mut T> {
        (self.len > 0).then(|| &mut self.slots[self.head % N])
    }

    /// Removes the oldest item without reading it. The queue must not be empty.
    #[inline(always)]
    pub fn discard(&mut self) {
        self.head = (self.head + 1) % N;
        self.len -= 1;
    }

    /// Removes the oldest item.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        let item = *self.front()?;
        self.head = (self.head + 1) % N;
        self.len -= 1;
        Some(item)
    }

    /// The items, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        (0..self.len).map(|age| &self.slots[(self.head + age) % N])
    }
}

impl<T, const N: usize> std::ops::Index<usize> for Fifo<T, N> {
    type Output = T;

    #[inline(always)]
    fn index(&self, slot: usize) -> &T {
        &self.slots[slot % N]
    }
}

impl<T, const N: usize> std::ops::IndexMut<usize> for Fifo<T, N> {
    #[inline(always)]
    fn index_mut(&mut self, slot: usize) -> &mut T {
        &mut self.slots[slot % N]
    }
}

const MOST_STAGES: usize = 16;

/// A line of `N` registers, 16 at most, that all shift each clock.
#[derive(Clone, Debug)]
pub struct Delay<T, const N: usize> {
    oldest: usize,
    stages: [T; MOST_STAGES],
}

impl<T: Copy + Default, const N: usize> Default for Delay<T, N> {
    fn default() -> Self {
        const { assert!(N <= MOST_STAGES) };
        Self { oldest: 0, stages: [T::default(); MOST_STAGES] }
    }
}

impl<T: Copy, const N: usize> Delay<T, N> {
    /// Shifts `input` in, and out what went in `N` shifts ago.
    #[inline(always)]
    pub fn shift(&mut self, input: T) -> T {
        let output = self.stages[self.oldest % MOST_STAGES];
        self.stages[(self.oldest + N) % MOST_STAGES] = input;
        self.oldest += 1;
        output
    }
}

/// The array of a synchronous RAM of `N` words. The block that owns it registers what it reads, and
/// makes one access a clock for each port. An address past the end reads zero and writes nothing.
#[derive(Clone, Debug)]
pub struct Ram<T, const N: usize>(Option<Box<[T; N]>>);

impl<T: Copy + Default, const N: usize> Default for Ram<T, N> {
    fn default() -> Self {
        // Built on the heap: a large array would overflow a thread's stack on its way into the box.
        match vec![T::default(); N].into_boxed_slice().try_into() {
            Ok(words) => Self(Some(words)),
            Err(_) => unreachable!("the vector has N words"),
        }
    }
}

impl<T: Copy + Default, const N: usize> Ram<T, N> {
    /// The word at `address`.
    #[inline(always)]
    pub fn read(&self, address: usize) -> T {
        self.words().get(address).copied().unwrap_or_default()
    }

    /// Notes that the reader of `address` tends to go on `stride` words further, and as far again. That only tells
    /// the host what to have at hand.
    #[inline(always)]
    pub fn expect_strides(&self, address: usize, stride: usize) {
        if address < N.saturating_sub(2 * stride) {
            prefetch(&self.words()[address + stride]);
            prefetch(&self.words()[address + 2 * stride]);
        }
    }

    /// Replaces the word at `address`.
    #[inline(always)]
    pub fn write(&mut self, address: usize, word: T) {
        if let Some(slot) = self.words_mut().get_mut(address) {
            *slot = word;
        }
    }

    /// Replaces `M` words from `address` on, for a write port that is wider than one.
    #[inline(always)]
    pub fn write_many<const M: usize>(&mut self, address: usize, words: [T; M]) {
        if let Some(slots) = self.words_mut().get_mut(address..).and_then(<[T]>::first_chunk_mut) {
            *slots = words;
        }
    }

    /// Every word, for reads that are narrower or wider than one.
    #[inline(always)]
    pub fn words(&self) -> &[T; N] {
        self.0.as_deref().expect(DETACHED)
    }

    #[inline(always)]
    fn words_mut(&mut self) -> &mut [T; N] {
        self.0.as_deref_mut().expect(DETACHED)
    }
}

#[inline(always)]
fn prefetch<T>(_word: &T) {
    #[cfg(target_arch = "x86_64")]
    safe_arch::prefetch_t0(_word);
}

const DETACHED: &str = "a RAM whose words are detached is not used";

/// For saving a design: a large RAM is kept as [`Pages`], and not cloned with its block.
impl<T: Copy + Default + PartialEq, const N: usize> Ram<T, N> {
    /// Takes its words away. What is left costs nothing to clone, and must be restored or replaced before use.
    pub fn detach(&mut self) -> Self {
        Self(self.0.take())
    }

    /// A copy of its words.
    pub fn save(&self, earlier: Option<&Pages<T>>) -> Pages<T> {
        Pages::of(self.words(), earlier, |_| true)
    }

    /// Gives it these words.
    pub fn restore(&mut self, pages: &Pages<T>) {
        *self = Self::default();
        pages.restore(self.words_mut());
    }
}

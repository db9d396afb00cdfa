//! A row of stages that is computed at its entry, and shown stage by stage.
//!
//! A datapath that cannot stall inside gives all its stages' results at once, and its output waits in a
//! link. A [`Row`] keeps those results while the design is watched, and shows each at its own clock.

use crate::block::Moment;
use crate::link::Tx;
use crate::payload::{Field, Payload, Sample};

/// What each stage of a datapath makes of one item. Declare it with [`stages!`](crate::stages).
pub trait Stages: Payload {
    /// Each field's stage, from 0, and its number of leaves.
    const FIELDS: &'static [(u32, usize)];

    /// Takes each field from the item that is in its stage.
    fn gather<'a>(item_in: impl Fn(u32) -> Option<&'a Self>) -> Self;
}

/// Declares the results of a datapath's stages: a [`payload!`](crate::payload) with its stage's number, from 0,
/// before each field. A stage may have several fields. One that can be bypassed is an `Option`.
#[macro_export]
macro_rules! stages {
    ($(
        $(#[$meta:meta])*
        $vis:vis struct $name:ident {
            $($(#[doc = $doc:literal])+ $stage:literal => $field:ident $(as $alias:literal)?: $type:ty,)+
        }
    )+) => {$(
        $crate::payload! {
            $(#[$meta])*
            $vis struct $name {
                $($(#[doc = $doc])+ $field $(as $alias)?: $type,)+
            }
        }

        impl $crate::Stages for $name {
            const FIELDS: &'static [(u32, usize)] = &[$(($stage, <$type as $crate::Payload>::LEAVES)),+];

            fn gather<'a>(item_in: impl Fn(u32) -> Option<&'a Self>) -> Self {
                Self { $($field: item_in($stage).map(|item| item.$field).unwrap_or_default(),)+ }
            }
        }
    )+};
}

/// The registers between a datapath's stages, for a row that is `N` clocks long at most.
///
/// The stages share the row's clocks evenly, and each shows in the clock in which it ends. So the last
/// shows in the clock before the output is valid.
#[derive(Clone, Debug)]
pub struct Row<T, const N: usize = 8> {
    clocks: u64,
    /// Each item with the clock in which it entered, by that clock.
    items: Box<[(Option<Moment>, T); N]>,
}

impl<T: Stages, const N: usize> Default for Row<T, N> {
    fn default() -> Self {
        Self { clocks: 1, items: Box::new([(None, T::default()); N]) }
    }
}

impl<T: Stages, const N: usize> Row<T, N> {
    const STAGES: u32 = {
        let (mut last, mut n) = (0, 0);
        while n < T::FIELDS.len() {
            if T::FIELDS[n].0 > last {
                last = T::FIELDS[n].0;
            }
            n += 1;
        }
        assert!(last < u64::BITS);
        last + 1
    };

    /// Notes an item that enters in this clock. The row is as long as the latency of `output`.
    #[inline(always)]
    pub fn enter<P: Payload, const M: usize>(&mut self, output: &Tx<P, M>, stages: impl FnOnce() -> T) {
        self.enter_for(output.latency(), output.watched(), stages);
    }

    /// The same for a row of some other length. Any of the block's links says whether it is `watched`.
    #[inline(always)]
    pub fn enter_for(&mut self, clocks: u32, watched: Option<Moment>, stages: impl FnOnce() -> T) {
        if let Some(now) = watched {
            debug_assert!((1..=N).contains(&(clocks as usize)), "a row of {clocks} clocks");
            self.clocks = clocks.into();
            self.items[now.0 as usize % N] = (watched, stages());
        }
    }

    /// For monitors: every stage's result for the item that entered in the clock `now`.
    pub fn entered(&self, now: Moment) -> Option<&T> {
        let (entered, item) = &self.items[now.0 as usize % N];
        (*entered == Some(now)).then_some(item)
    }

    /// What the clock `now` left in each stage.
    pub fn at(&self, now: Moment) -> Staged<T> {
        let item_in = |stage: u32| {
            let age = ((u64::from(stage) + 1) * self.clocks - 1) / u64::from(Self::STAGES);
            self.entered(Moment(now.0.checked_sub(age)?))
        };
        let full =
            (0..Self::STAGES).fold(0, |full, stage| full | u64::from(item_in(stage).is_some()) << stage);
        Staged { full, results: T::gather(item_in) }
    }
}

/// A row's probes: each field of `T` from the item that is in its stage, or x if none is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Staged<T> {
    /// A bit for each stage that holds an item.
    full: u64,
    results: T,
}

impl<T: Stages> Payload for Staged<T> {
    const LEAVES: usize = T::LEAVES;

    fn describe(name: &str, doc: &'static str, fields: &mut Vec<Field>) {
        T::describe(name, doc, fields);
    }

    fn emit(&self, sink: &mut impl FnMut(Sample)) {
        let (mut fields, mut stage, mut leaves) = (T::FIELDS.iter().filter(|field| field.1 > 0), 0, 0);
        self.results.emit(&mut |sample| {
            if leaves == 0 {
                (stage, leaves) = *fields.next().expect("each leaf is a field's");
            }
            leaves -= 1;
            sink(sample.filter(|_| self.full >> stage & 1 == 1));
        });
    }

    fn absorb(source: &mut impl FnMut() -> u128) -> Self {
        Self { full: u64::MAX, results: T::absorb(source) }
    }

    fn same(&self, other: &Self) -> bool {
        self.full == other.full && (self.full == 0 || self.results.same(&other.results))
    }
}

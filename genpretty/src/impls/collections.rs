//! Slices, arrays and the collections of std.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::vec::Vec;
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use crate::{Pretty, Printer};

/// Implements `Pretty` with the builder that the calls after the colon start.
macro_rules! collections {
    ($($(#[$attribute:meta])* [$($generics:tt)*] $collection:ty: $($start:ident).+;)*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> $crate::Pretty for $collection {
            fn print(&self, p: &mut $crate::Printer<'_>) {
                p$(.$start())+.entries(self.iter()).finish();
            }
        }
    )*};
}

pub(super) use collections;

collections! {
    [T: Pretty] [T]: list;
    [T: Pretty] VecDeque<T>: list;
    [T: Pretty] LinkedList<T>: list;
    [T: Pretty] BinaryHeap<T>: list.unordered;
    [T: Pretty] BTreeSet<T>: set;
    [K: Pretty, V: Pretty] BTreeMap<K, V>: map;
    #[cfg(feature = "std")]
    [T: Pretty, S] HashSet<T, S>: set.unordered;
    #[cfg(feature = "std")]
    [K: Pretty, V: Pretty, S] HashMap<K, V, S>: map.unordered;
}

impl<T: Pretty, const N: usize> Pretty for [T; N] {
    #[inline]
    fn print(&self, p: &mut Printer<'_>) {
        self.as_slice().print(p);
    }
}

impl<T: Pretty> Pretty for Vec<T> {
    #[inline]
    fn print(&self, p: &mut Printer<'_>) {
        self.as_slice().print(p);
    }
}

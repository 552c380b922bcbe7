//! Slices, arrays and the collections of std.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::vec::Vec;
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use crate::Pretty;

impls! {
    [T: Pretty] [T]: |it, p| p.list().entries(it.iter()).finish();
    [T: Pretty, const N: usize] [T; N]: |it, p| it.as_slice().print(p);
    [T: Pretty] Vec<T>: |it, p| it.as_slice().print(p);
    [T: Pretty] VecDeque<T>: |it, p| p.list().entries(it.iter()).finish();
    [T: Pretty] LinkedList<T>: |it, p| p.list().entries(it.iter()).finish();
    [T: Pretty] BinaryHeap<T>: |it, p| p.list().unordered().entries(it.iter()).finish();
    [T: Pretty] BTreeSet<T>: |it, p| p.set().entries(it.iter()).finish();
    [K: Pretty, V: Pretty] BTreeMap<K, V>: |it, p| p.map().entries(it.iter()).finish();
    #[cfg(feature = "std")]
    [T: Pretty, S] HashSet<T, S>: |it, p| p.set().unordered().entries(it.iter()).finish();
    #[cfg(feature = "std")]
    [K: Pretty, V: Pretty, S] HashMap<K, V, S>: |it, p| p.map().unordered().entries(it.iter()).finish();
}

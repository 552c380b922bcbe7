//! Slices, arrays and the collections of std.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::vec::Vec;
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use crate::print::Pretty;

collections! {
    [T] LinkedList<T> => T: |p| p.list();
    [T] BinaryHeap<T> => T: |p| p.list().unordered();
    [T] BTreeSet<T> => T: |p| p.set();
    [K, V] BTreeMap<K, V> => K, V: |p| p.map();
    #[cfg(feature = "std")]
    [T, S] HashSet<T, S> => T: |p| p.set().unordered();
    #[cfg(feature = "std")]
    [K, V, S] HashMap<K, V, S> => K, V: |p| p.map().unordered();
}

impls! {
    [T: Pretty] [T]: |it, p| T::__print_list([it, &[]], p);
    [T: Pretty] VecDeque<T>: |it, p| T::__print_list(it.as_slices().into(), p);
    [T: Pretty, const N: usize] [T; N]: |it, p| it.as_slice().print(p);
    [T: Pretty] Vec<T>: |it, p| it.as_slice().print(p);
}

routes! {
    [T] [T] => T: |it, p| p.list().entries(it.iter().map(By::<R, _>::new)).finish();
    [T] VecDeque<T> => T: |it, p| p.list().entries(it.iter().map(By::<R, _>::new)).finish();
    [T, const N: usize] [T; N] => T: |it, p| By::<(R, R2), _>::new(it.as_slice()).print(p);
    [T] Vec<T> => T: |it, p| By::<(R, R2), _>::new(it.as_slice()).print(p);
}

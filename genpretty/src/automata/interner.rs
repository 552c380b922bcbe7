//! Numbers for the states that a construction discovers.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::Hash;
use std::collections::HashMap;

/// An interner, which numbers keys from 0 in the order first seen. `keys` also serves as the queue
/// of a breadth-first search: the caller visits the keys by index while it adds new keys.
pub(super) struct Interner<K> {
    pub(super) keys: Vec<K>,
    numbers: HashMap<K, usize>,
}

impl<K: Clone + Eq + Hash> Interner<K> {
    pub(super) fn starting_with(first: K) -> Self {
        Self { keys: alloc::vec![first.clone()], numbers: HashMap::from([(first, 0)]) }
    }

    pub(super) fn find<T: Eq + Hash + ?Sized>(&self, key: &T) -> Option<usize>
    where
        K: Borrow<T>,
    {
        self.numbers.get(key).copied()
    }

    pub(super) fn number(&mut self, key: K) -> usize {
        *self.numbers.entry(key).or_insert_with_key(|key| {
            self.keys.push(key.clone());
            self.keys.len() - 1
        })
    }
}

//! Finds a cycle: a value that is reached from inside itself.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::Identity;

/// The shared values that are being printed, each inside the previous value.
#[derive(Default)]
pub(super) struct Ancestors {
    outer: Vec<Identity>,
    /// The ancestors past the first 32, where a linear search would make the walk quadratic.
    inner: BTreeSet<Identity>,
}

impl Ancestors {
    /// Adds a value, unless it is there already.
    pub(super) fn enter(&mut self, identity: Identity) -> bool {
        if self.outer.contains(&identity) {
            false
        } else if self.outer.len() < 32 {
            self.outer.push(identity);
            true
        } else {
            self.inner.insert(identity)
        }
    }

    pub(super) fn leave(&mut self, identity: Identity) {
        if !self.inner.remove(&identity) {
            self.outer.pop();
        }
    }
}

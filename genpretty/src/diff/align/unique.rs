//! Finds the hashes that occur at exactly one position on each side.

use alloc::vec::Vec;

use crate::diff::digest::ByDigest;
use crate::diff::side::Side;
use crate::digest::Digest;

#[derive(Clone, Copy, Default)]
enum Seen {
    #[default]
    Never,
    At(u32),
    Often,
}

#[derive(Default)]
pub(super) struct UniquePairs(ByDigest<[Seen; 2]>);

impl UniquePairs {
    /// Records an occurrence. All occurrences on the left must be added before any on the right.
    pub(super) fn add(&mut self, hash: Digest, side: Side, position: usize) {
        let seen = match side {
            Side::Left => Some(self.0.entry(hash).or_default()),
            Side::Right => self.0.get_mut(&hash),
        };
        let Some(seen) = seen else { return };
        seen[side] = match seen[side] {
            Seen::Never => Seen::At(position as u32),
            Seen::At(first) if first as usize == position => Seen::At(first),
            _ => Seen::Often,
        };
    }

    /// Records that a hash also occurs elsewhere, and so is not unique.
    pub(super) fn rule_out(&mut self, hash: Digest) {
        if let Some(seen) = self.0.get_mut(&hash) {
            *seen = [Seen::Often; 2];
        }
    }

    /// The pairs of positions that share a unique hash, sorted and without duplicates.
    pub(super) fn into_pairs(self) -> Vec<[usize; 2]> {
        let pair = |seen: [Seen; 2]| match seen {
            [Seen::At(left), Seen::At(right)] => Some([left as usize, right as usize]),
            _ => None,
        };
        let mut pairs: Vec<_> = self.0.into_values().filter_map(pair).collect();
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }
}

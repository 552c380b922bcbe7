//! Pairs the entries that the equal runs have left over, by what they have in common.
//!
//! The surest evidence goes first:
//!
//! 1. Pair equal entries, wherever they are in the list.
//! 2. Pair entries by a unique feature, which just one entry on each side has, such as an id. A
//!    common feature proves nothing, so two rows are not paired for their default values.
//! 3. Keep the largest subset of those pairs that is in order. The other pairs are moves.
//! 4. In each gap between the kept pairs, pair the entries in order so as to share the most features.
//! 5. Pair the rest of each gap by position.
//!
//! ```text
//! left                 right
//!                      Row(9, "zed", 1)    added
//! Row(1, "ann", 1)     Row(1, "ann", 2)    paired in step 2, by `1` and by `"ann"`
//! ```

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::features::{Features, Likeness};
use super::increasing::longest_increasing_subsequence;
use super::matching::Matching;
use super::runs::{Run, gaps};
use super::unique::UniquePairs;
use crate::diff::digest::ByDigest;
use crate::diff::side::{SIDES, Side};
use crate::digest::Digest;

/// The most features that step 2 holds in its index.
const MAX_INDEXED: usize = 1 << 20;

/// The most pairs that step 4 tries in one gap.
const MAX_TRIED: usize = 1024;

pub(super) struct Matcher<'a> {
    digests: [&'a [Digest]; 2],
    features: &'a [Features; 2],
    pairs: Vec<[usize; 2]>,
    is_paired: [Vec<bool>; 2],
}

impl<'a> Matcher<'a> {
    /// Starts from pairs of equal entries.
    pub(super) fn new(
        digests: [&'a [Digest]; 2],
        features: &'a [Features; 2],
        equal: impl Iterator<Item = [usize; 2]>,
    ) -> Self {
        let is_paired = digests.map(|digests| vec![false; digests.len()]);
        let mut matcher = Self { digests, features, pairs: Vec::new(), is_paired };
        equal.for_each(|pair| matcher.pair_if_free(pair));
        matcher
    }

    /// Takes all five steps.
    pub(super) fn match_in_order(mut self) -> Matching {
        self.pair_equal_entries();
        self.pair_by_unique_features();
        self.pairs.sort_unstable();
        let staying = longest_increasing_subsequence(&self.pairs);
        let has_moved = |pair: &[usize; 2]| staying.binary_search(pair).is_err();
        let moved = self.pairs.iter().copied().filter(has_moved).collect();
        let lens = self.digests.map(<[Digest]>::len);
        let runs = staying.iter().map(|&starts| Run { starts, len: 1 });
        let mut in_order = Vec::new();
        for (index, gap) in gaps(runs, lens).enumerate() {
            let free = SIDES.map(|side| self.free(side, gap[side].clone()).collect::<Vec<_>>());
            self.pair_gap(&free, &mut in_order);
            in_order.extend(staying.get(index));
        }
        Matching { lens, in_order, moved }
    }

    /// Takes only step 2, for entries that have no order, and returns all pairs.
    pub(super) fn match_unordered(mut self) -> Vec<[usize; 2]> {
        self.pair_by_unique_features();
        self.pairs
    }

    fn pair_if_free(&mut self, pair: [usize; 2]) {
        if SIDES.iter().all(|&side| !self.is_paired[side][pair[side]]) {
            SIDES.iter().for_each(|&side| self.is_paired[side][pair[side]] = true);
            self.pairs.push(pair);
        }
    }

    fn free(
        &self,
        side: Side,
        positions: impl DoubleEndedIterator<Item = usize>,
    ) -> impl DoubleEndedIterator<Item = usize> {
        positions.filter(move |&position| !self.is_paired[side][position])
    }

    fn all_free(&self, side: Side) -> impl DoubleEndedIterator<Item = usize> {
        self.free(side, 0..self.digests[side].len())
    }

    /// Takes step 1. An entry without features, such as a number, pairs only if it occurs once on
    /// each side. To say that one of many zeros has moved would mean nothing.
    fn pair_equal_entries(&mut self) {
        let mut plain = UniquePairs::default();
        let mut waiting: ByDigest<Vec<usize>> = ByDigest::default();
        let mut found = Vec::new();
        for side in SIDES {
            for position in self.all_free(side).rev() {
                let digest = self.digests[side][position];
                if self.features[side].of(position).is_empty() {
                    plain.add(digest, side, position);
                } else if side == Side::Left {
                    waiting.entry(digest).or_default().push(position);
                }
            }
        }
        self.pairs.iter().for_each(|&[left, _]| plain.rule_out(self.digests[0][left]));
        for right in self.all_free(Side::Right) {
            let left = waiting.get_mut(&self.digests[1][right]).and_then(Vec::pop);
            found.extend(left.map(|left| [left, right]));
        }
        found.into_iter().chain(plain.into_pairs()).for_each(|pair| self.pair_if_free(pair));
    }

    fn pair_by_unique_features(&mut self) {
        let indexed = self.all_free(Side::Left).map(|left| self.features[0].of(left).len());
        if !(1..=MAX_INDEXED).contains(&indexed.sum()) {
            return;
        }
        let mut unique = UniquePairs::default();
        for side in SIDES {
            for position in self.all_free(side) {
                let hashes = self.features[side].of(position);
                hashes.iter().for_each(|&hash| unique.add(hash, side, position));
            }
        }
        for &[left, _] in &self.pairs {
            self.features[0].of(left).iter().for_each(|&hash| unique.rule_out(hash));
        }
        let rated = |pair| (Likeness::of(self.features, pair), pair);
        let mut candidates: Vec<_> = unique.into_pairs().into_iter().map(rated).collect();
        candidates.retain(|(likeness, _)| likeness.is_high());
        candidates.sort_by_key(|&(likeness, [left, right])| {
            (Reverse(likeness.shared), left.abs_diff(right))
        });
        candidates.into_iter().for_each(|(_, pair)| self.pair_if_free(pair));
    }

    /// Takes steps 4 and 5 for the free entries of one gap.
    fn pair_gap(&self, free: &[Vec<usize>; 2], pairs: &mut Vec<[usize; 2]>) {
        let lens = free.each_ref().map(Vec::len);
        let has_features =
            |side: Side| free[side].iter().any(|&at| !self.features[side].of(at).is_empty());
        let is_worth_trying = (2..=MAX_TRIED).contains(&lens[0].saturating_mul(lens[1]))
            && SIDES.into_iter().all(has_features);
        let alike = if is_worth_trying { self.most_alike(free) } else { Vec::new() };
        let filled =
            Matching::by_runs(alike.into_iter().map(|starts| Run { starts, len: 1 }), lens);
        pairs.extend(filled.in_order.iter().map(|pair| SIDES.map(|side| free[side][pair[side]])));
    }

    /// The pairs that do not cross and share the most features in total, as indexes into `free`.
    /// This is a weighted longest common subsequence.
    fn most_alike(&self, [lefts, rights]: &[Vec<usize>; 2]) -> Vec<[usize; 2]> {
        let gain = |x: usize, y: usize| {
            let likeness = Likeness::of(self.features, [lefts[x], rights[y]]);
            likeness.is_high().then_some(likeness.shared)
        };
        // `best[x][y]` is the most that the entries from `x` and from `y` on can share.
        let mut best = vec![vec![0; rights.len() + 1]; lefts.len() + 1];
        for x in (0..lefts.len()).rev() {
            for y in (0..rights.len()).rev() {
                let if_paired = gain(x, y).map_or(0, |gain| gain + best[x + 1][y + 1]);
                best[x][y] = if_paired.max(best[x + 1][y]).max(best[x][y + 1]);
            }
        }
        let mut pairs = Vec::new();
        let [mut x, mut y] = [0, 0];
        while best[x][y] > 0 {
            if gain(x, y).is_some_and(|gain| gain + best[x + 1][y + 1] == best[x][y]) {
                pairs.push([x, y]);
                x += 1;
                y += 1;
            } else if best[x + 1][y] == best[x][y] {
                x += 1;
            } else {
                y += 1;
            }
        }
        pairs
    }
}

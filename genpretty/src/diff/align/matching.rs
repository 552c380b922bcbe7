//! The pairing of two sequences, and its steps in printed order.

use alloc::vec;
use alloc::vec::Vec;

use super::runs::{Run, gaps};
use crate::diff::side::{SIDES, Side};
use crate::digest::Digest;

/// What became of an entry. The numbers are positions among the entries of each side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::diff) enum AlignStep {
    /// The two entries are paired, whether or not they are equal.
    Paired([usize; 2]),
    /// The entry was removed from the left or added on the right.
    Only(Side, usize),
    /// The two entries are paired, but out of order. A move has a step at its place on each side.
    Moved(Side, [usize; 2]),
}

impl AlignStep {
    /// The position of the entry that stands at this step on one side.
    pub(in crate::diff) fn position(self, wanted: Side) -> Option<usize> {
        match self {
            Self::Paired(pair) => Some(pair[wanted]),
            Self::Only(side, position) => (side == wanted).then_some(position),
            Self::Moved(side, pair) => (side == wanted).then_some(pair[side]),
        }
    }
}

pub(in crate::diff) struct Matching {
    pub(super) lens: [usize; 2],
    /// The pairs whose positions increase on both sides.
    pub(super) in_order: Vec<[usize; 2]>,
    pub(super) moved: Vec<[usize; 2]>,
}

impl Matching {
    pub(in crate::diff) fn in_place(lens: [usize; 2]) -> Self {
        Self::by_runs([].into_iter(), lens)
    }

    /// Pairs the entries of the runs, and those of each gap by position.
    pub(super) fn by_runs(runs: impl Iterator<Item = Run> + Clone, lens: [usize; 2]) -> Self {
        let mut in_order = Vec::new();
        let mut next_runs = runs.clone();
        for [lefts, rights] in gaps(runs, lens) {
            in_order.extend(lefts.zip(rights).map(|(left, right)| [left, right]));
            in_order.extend(next_runs.next().into_iter().flat_map(Run::pairs));
        }
        Self { lens, in_order, moved: Vec::new() }
    }

    /// The pairs that are not equal, moved or not.
    pub(super) fn unequal_pairs(
        &self,
        digests: [&[Digest]; 2],
    ) -> impl Iterator<Item = [usize; 2]> {
        let pairs = self.in_order.iter().chain(&self.moved).copied();
        pairs.filter(move |&[left, right]| digests[0][left] != digests[1][right])
    }

    /// How many entries were removed, added or moved.
    pub(super) fn displaced(&self) -> usize {
        self.lens[0] + self.lens[1] - 2 * self.in_order.len() - self.moved.len()
    }

    /// How many entries were removed, added, moved or changed.
    pub(super) fn edits(&self, digests: [&[Digest]; 2]) -> usize {
        self.displaced() + self.unequal_pairs(digests).count()
    }

    pub(in crate::diff) fn steps(&self) -> Vec<AlignStep> {
        let mut moves =
            self.lens.map(|len| vec![None; if self.moved.is_empty() { 0 } else { len }]);
        for pair in &self.moved {
            SIDES.iter().for_each(|&side| moves[side][pair[side]] = Some(pair));
        }
        let runs = self.in_order.iter().map(|&starts| Run { starts, len: 1 });
        let mut steps = Vec::with_capacity(self.lens[0].max(self.lens[1]));
        for (index, gap) in gaps(runs, self.lens).enumerate() {
            for side in SIDES {
                steps.extend(gap[side].clone().map(|position| match moves[side].get(position) {
                    Some(&Some(&pair)) => AlignStep::Moved(side, pair),
                    _ => AlignStep::Only(side, position),
                }));
            }
            steps.extend(self.in_order.get(index).copied().map(AlignStep::Paired));
        }
        steps
    }
}

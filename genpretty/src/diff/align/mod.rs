//! Decides which entries of two sequences are to be compared with each other.
//!
//! An entry's digest says whether two entries are equal, and its `features` say how alike they are.
//! `runs` finds the equal stretches, `likeness` pairs the remaining entries, and the functions of
//! this file choose among the results.

pub(super) mod features;
mod increasing;
mod likeness;
mod matching;
pub(super) mod runs;
mod unique;

use alloc::vec::Vec;
use core::cmp::Reverse;

pub(super) use matching::{AlignStep, Matching};

use crate::diff::digest::line_digests;
use crate::digest::Digest;
use features::{Features, Likeness};
use likeness::Matcher;
use runs::{Budget, Run, equal_runs};

/// Which output a pairing is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pairing {
    /// `changes()` and the report, which get the best pairing that can be found.
    Best,
    /// `Diff`'s `Display`, whose text users store. A move is a removal and an addition there, and
    /// likeness only corrects a pairing that is plainly wrong.
    Stable,
}

/// Aligns two lists, so that one insertion is one change and not one for each later entry.
///
/// The plain pairing matches equal entries, and the other entries by position. The pairing by
/// likeness replaces it if that gives fewer changes, or as many changes between entries that have
/// more in common.
pub(super) fn lists(
    digests: [&[Digest]; 2],
    features: impl FnOnce() -> [Features; 2],
    pairing: Pairing,
    budget: &mut Budget,
) -> Matching {
    let lens = digests.map(<[Digest]>::len);
    let in_place = Matching::in_place(lens);
    let edits_in_place = in_place.edits(digests);
    if edits_in_place <= 1 {
        return in_place;
    }
    let runs = equal_runs(digests, budget);
    let by_runs = Matching::by_runs(runs.iter().copied(), lens);
    // Among repeated entries, a changed one can look like a removal here and an addition there.
    let plain = if edits_in_place <= by_runs.edits(digests) { in_place } else { by_runs };
    if lens.contains(&runs.iter().map(|run| run.len).sum()) {
        return plain;
    }
    let features = features();
    let mut by_likeness = match_by_likeness(digests, &features, &runs);
    if pairing == Pairing::Stable {
        by_likeness.moved.clear();
    }
    let cost = |matching: &Matching| {
        let mut changes = matching.displaced();
        let mut in_common = 0;
        for pair in matching.unequal_pairs(digests) {
            let likeness = Likeness::of(&features, pair);
            changes += likeness.changes();
            // A shared name alone, as in `Some(1)` and `Some(2)`, does not change a stable pairing.
            if likeness.is_high() && (pairing == Pairing::Best || likeness.shared > 1) {
                in_common += likeness.shared;
            }
        }
        (changes, Reverse(in_common))
    };
    if cost(&by_likeness) < cost(&plain) { by_likeness } else { plain }
}

/// Pairs the entries of two sets: the pairs `equal`, and then the entries that are alike.
pub(super) fn sets(
    digests: [&[Digest]; 2],
    features: &[Features; 2],
    equal: &[[usize; 2]],
) -> Vec<[usize; 2]> {
    Matcher::new(digests, features, equal.iter().copied()).match_unordered()
}

/// Aligns the lines of two texts, with as many equal pairs as possible and no moves.
pub(super) fn lines(lines: [&[&str]; 2], budget: &mut Budget) -> Matching {
    let digests = lines.map(line_digests);
    let digests = digests.each_ref().map(Vec::as_slice);
    let features = lines.map(Features::of_lines);
    let mut by_likeness = match_by_likeness(digests, &features, &equal_runs(digests, budget));
    by_likeness.moved.clear();
    let in_place = Matching::in_place(by_likeness.lens);
    let in_common = |matching: &Matching| {
        let shared = |pair| Likeness::of(&features, pair).shared;
        let equal = matching.in_order.len() - matching.unequal_pairs(digests).count();
        (equal, matching.unequal_pairs(digests).map(shared).sum::<usize>())
    };
    if in_common(&by_likeness) > in_common(&in_place) { by_likeness } else { in_place }
}

/// Aligns two byte strings. Rows of hex read best with the same offsets on both sides, and some
/// bytes are always equal by chance. So bytes are shifted only if that halves the edits.
pub(super) fn bytes(bytes: [&[u8]; 2], budget: &mut Budget) -> Matching {
    let digests = bytes.map(|bytes| {
        bytes.iter().map(|&byte| Digest::default().with(byte.into())).collect::<Vec<_>>()
    });
    let digests = digests.each_ref().map(Vec::as_slice);
    let in_place = Matching::in_place(bytes.map(<[u8]>::len));
    let by_runs = Matching::by_runs(equal_runs(digests, budget).iter().copied(), in_place.lens);
    if 2 * by_runs.edits(digests) < in_place.edits(digests) { by_runs } else { in_place }
}

fn match_by_likeness(digests: [&[Digest]; 2], features: &[Features; 2], runs: &[Run]) -> Matching {
    Matcher::new(digests, features, runs.iter().flat_map(|run| run.pairs())).match_in_order()
}

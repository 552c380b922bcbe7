//! Finds the stretches that two sequences have in common, with a bound on the work.
//!
//! Myers' algorithm takes time in proportion to the square of the number of edits, which for two
//! long, unrelated sequences is hours. A deadline would make the result depend on the machine, so
//! the work is counted in steps, and there are two fallbacks:
//!
//! 1. If a trial run of the search ends within the [`Budget`], `similar` gives the alignment.
//! 2. Otherwise the sequences are cut at landmarks: windows of 16 items that occur once on each
//!    side. The pieces between them get step 1 again. So a block of 50,000 inserted items costs
//!    nothing, and the few changes round it are still found.
//! 3. A piece that is still too hard is compared position by position.
//!
//! ```text
//! left    a b c d e      runs: `a b` at [0, 0], `d e` at [3, 4]
//! right   a b x y d e    the gap between them: `c` against `x y`
//! ```
//!
//! `similar` bounds its own work too, but loosely. Alone it takes over ten times as long on a million
//! shuffled items, and can report ten times the edits round an inserted block. The trial run cannot
//! replace it either, because stored diffs have its choice among equally short alignments.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use similar::{Algorithm, DiffOp, capture_diff_slices};

use super::increasing::longest_increasing_subsequence;
use super::unique::UniquePairs;
use crate::diff::side::SIDES;
use crate::digest::Digest;

/// The steps of search that are left for one comparison.
pub(in crate::diff) struct Budget(usize);

impl Budget {
    /// The steps that a sequence adds for each of its items, so that a hard sequence cannot starve
    /// later ones.
    const PER_ITEM: usize = 16;

    /// Enough for some 4,000 edits in one sequence.
    pub(in crate::diff) fn new() -> Self {
        Self(8 << 20)
    }
}

/// Items that are equal, one by one, from a position on each side.
#[derive(Clone, Copy)]
pub(in crate::diff) struct Run {
    pub(in crate::diff) starts: [usize; 2],
    pub(in crate::diff) len: usize,
}

impl Run {
    pub(in crate::diff) fn ends(self) -> [usize; 2] {
        self.starts.map(|start| start + self.len)
    }

    pub(super) fn pairs(self) -> impl Iterator<Item = [usize; 2]> {
        (0..self.len).map(move |offset| self.starts.map(|start| start + offset))
    }
}

/// The positions before, between and after some runs. There is one gap more than there are runs,
/// and a gap may be empty.
pub(in crate::diff) fn gaps(
    runs: impl IntoIterator<Item = Run>,
    lens: [usize; 2],
) -> impl Iterator<Item = [Range<usize>; 2]> {
    let mut done = [0, 0];
    runs.into_iter().chain([Run { starts: lens, len: 0 }]).map(move |run| {
        let gap = SIDES.map(|side| done[side]..run.starts[side]);
        done = run.ends();
        gap
    })
}

/// The equal stretches of two sequences of hashes, in order. No two of them touch on both sides.
pub(in crate::diff) fn equal_runs(items: [&[Digest]; 2], budget: &mut Budget) -> Vec<Run> {
    let mut finder = Finder { items, budget, runs: Vec::new() };
    let lens = items.map(<[Digest]>::len);
    if !finder.search(&lens.map(|len| 0..len)) {
        let landmarks = landmarks(items).into_iter().map(|starts| Run { starts, len: 0 });
        for piece in gaps(landmarks, lens) {
            if !finder.search(&piece) {
                finder.compare_in_place(&piece);
            }
        }
    }
    finder.runs
}

struct Finder<'a> {
    items: [&'a [Digest]; 2],
    budget: &'a mut Budget,
    runs: Vec<Run>,
}

impl<'a> Finder<'a> {
    fn items_of(&self, piece: &[Range<usize>; 2]) -> [&'a [Digest]; 2] {
        SIDES.map(|side| &self.items[side][piece[side].clone()])
    }

    fn add(&mut self, run: Run) {
        match self.runs.last_mut() {
            _ if run.len == 0 => {}
            Some(last) if last.ends() == run.starts => last.len += run.len,
            _ => self.runs.push(run),
        }
    }

    /// Adds the runs of a piece. Returns false, and adds nothing, if the search exceeds the budget.
    fn search(&mut self, piece: &[Range<usize>; 2]) -> bool {
        let [left, right] = self.items_of(piece);
        let [left_start, right_start] = piece.each_ref().map(|range| range.start);
        if left == right {
            self.add(Run { starts: [left_start, right_start], len: left.len() });
            return true;
        }
        if !search_ends(left, right, self.budget) {
            return false;
        }
        for edit in capture_diff_slices(Algorithm::Myers, left, right) {
            if let DiffOp::Equal { old_index, new_index, len } = edit {
                self.add(Run { starts: [left_start + old_index, right_start + new_index], len });
            }
        }
        true
    }

    fn compare_in_place(&mut self, piece: &[Range<usize>; 2]) {
        let [left, right] = self.items_of(piece);
        let suffix = common_len(left.iter().rev(), right.iter().rev());
        for offset in 0..left.len().min(right.len()) - suffix {
            if left[offset] == right[offset] {
                self.add(Run { starts: SIDES.map(|side| piece[side].start + offset), len: 1 });
            }
        }
        self.add(Run { starts: SIDES.map(|side| piece[side].end - suffix), len: suffix });
    }
}

/// How many items two sequences have in common at their start.
pub(in crate::diff) fn common_len<T: PartialEq>(
    left: impl IntoIterator<Item = T>,
    right: impl IntoIterator<Item = T>,
) -> usize {
    left.into_iter().zip(right).take_while(|(left, right)| left == right).count()
}

/// Whether Myers' search for a shortest edit script ends within the budget. Its steps are deducted.
fn search_ends(left: &[Digest], right: &[Digest], budget: &mut Budget) -> bool {
    budget.0 = budget.0.saturating_add(Budget::PER_ITEM * (left.len() + right.len()));
    let suffix = common_len(left.iter().rev(), right.iter().rev());
    let left = &left[..left.len() - suffix];
    let right = &right[..right.len() - suffix];
    // Position `x` on the left and `y` on the right are on the diagonal `middle + x - y`. For each
    // diagonal, `reach` has the greatest `x` that the edits so far can reach.
    let middle = right.len() + 1;
    let mut reach = vec![0; left.len() + right.len() + 3];
    for edits in 0..=left.len() + right.len() {
        let lowest = middle + 2 * edits.saturating_sub(right.len()) - edits;
        let highest = middle + edits - 2 * edits.saturating_sub(left.len());
        for diagonal in (lowest..highest + 1).step_by(2) {
            let is_first = diagonal + edits == middle;
            let after_removal = if is_first { 0 } else { reach[diagonal - 1] + 1 };
            let mut x = after_removal.max(reach[diagonal + 1]);
            let mut y = x + middle - diagonal;
            let mut steps = 1;
            while x < left.len() && y < right.len() && left[x] == right[y] {
                x += 1;
                y += 1;
                steps += 1;
            }
            if x >= left.len() && y >= right.len() {
                return true;
            }
            reach[diagonal] = x;
            budget.0 = budget.0.saturating_sub(steps);
            if budget.0 == 0 {
                return false;
            }
        }
    }
    true
}

/// The positions of the windows that occur once on each side, as pairs that increase on both sides.
fn landmarks(items: [&[Digest]; 2]) -> Vec<[usize; 2]> {
    const WINDOW: usize = 16;
    // Windows are sampled by their content, so both sides keep the same ones.
    const ONE_IN: u64 = 16;
    let mut windows = UniquePairs::default();
    for side in SIDES {
        for (position, window) in items[side].windows(WINDOW).enumerate() {
            let hash = window.iter().fold(Digest::default(), |hash, item| hash.with(item.get()));
            if hash.get() % ONE_IN == 0 {
                windows.add(hash, side, position);
            }
        }
    }
    longest_increasing_subsequence(&windows.into_pairs())
}

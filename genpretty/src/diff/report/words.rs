//! Finds the words that differ between two texts.
//!
//! A word is marked whole, since marks on the letters that two words happen not to share are hard
//! to read. A long word that is mostly the same, such as a hash, is marked only where it differs.
//!
//! ```text
//! the quick fox 5f3a9c01
//! the slow fox 5f3b9c01
//!     ^^^^        ^
//! ```

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::diff::align::runs::{Budget, common_len, equal_runs, gaps};
use crate::diff::side::SIDES;
use crate::digest::Digest;

/// A place where two texts differ, in bytes. One of its ranges may be empty.
pub(super) type Hunk = [Range<usize>; 2];

/// A longer run of letters is no word, and is compared by characters.
const LONGEST_WORD: usize = 32;

/// A shorter word is always marked whole.
const SHORTEST_NARROWED: usize = 7;

pub(super) fn hunks(texts: [&str; 2], budget: &mut Budget) -> Vec<Hunk> {
    if texts[0] == texts[1] {
        return Vec::new();
    }
    let middle = widened_to_words(texts, differing_part(texts, texts.map(|text| 0..text.len())));
    let starts = SIDES.map(|side| token_starts(texts[side], middle[side].clone()));
    let digests = SIDES.map(|side| {
        let tokens = starts[side].windows(2).map(|ends| &texts[side][ends[0]..ends[1]]);
        tokens.map(Digest::of_text).collect::<Vec<_>>()
    });
    let runs = equal_runs(digests.each_ref().map(Vec::as_slice), budget);
    let mut hunks: Vec<Hunk> = Vec::new();
    for gap in gaps(runs, digests.each_ref().map(Vec::len)) {
        let hunk = SIDES.map(|side| starts[side][gap[side].start]..starts[side][gap[side].end]);
        match hunks.last_mut() {
            _ if hunk.iter().all(Range::is_empty) => {}
            // Changed words with only a space between them are one change.
            Some(last) if hunk[0].start - last[0].end <= 1 => {
                *last = SIDES.map(|side| last[side].start..hunk[side].end);
            }
            _ => hunks.push(hunk),
        }
    }
    // The little that unrelated texts share is chance.
    let is_mostly_changed = SIDES.into_iter().all(|side| {
        let changed: usize = hunks.iter().map(|hunk| hunk[side].len()).sum();
        4 * changed > 3 * middle[side].len()
    });
    if is_mostly_changed && hunks.len() > 2 {
        hunks = vec![middle];
    }
    hunks.into_iter().map(|hunk| narrowed(texts, hunk)).collect()
}

/// A hunk without the characters that its sides have in common at its start and its end.
pub(super) fn differing_part(texts: [&str; 2], hunk: Hunk) -> Hunk {
    let [left, right] = SIDES.map(|side| &texts[side][hunk[side].clone()]);
    let mut prefix = common_len(left.bytes(), right.bytes());
    while !left.is_char_boundary(prefix) {
        prefix -= 1;
    }
    let mut suffix = common_len(left[prefix..].bytes().rev(), right[prefix..].bytes().rev());
    while !left.is_char_boundary(left.len() - suffix) {
        suffix -= 1;
    }
    hunk.map(|range| range.start + prefix..range.end - suffix)
}

fn narrowed(texts: [&str; 2], hunk: Hunk) -> Hunk {
    let part = differing_part(texts, hunk.clone());
    let is_mostly_same = SIDES.into_iter().all(|side| {
        hunk[side].len() >= SHORTEST_NARROWED && 3 * part[side].len() <= hunk[side].len()
    });
    if is_mostly_same { part } else { hunk }
}

fn widened_to_words(texts: [&str; 2], hunk: Hunk) -> Hunk {
    let [starts, ends] = [hunk.clone().map(|it| it.start), hunk.map(|it| it.end)];
    let is_edge = |at: [usize; 2]| SIDES.into_iter().all(|side| is_boundary(texts[side], at[side]));
    let back = (0..=LONGEST_WORD).find(|&by| is_edge(starts.map(|start| start - by))).unwrap_or(0);
    let on = (0..=LONGEST_WORD).find(|&by| is_edge(ends.map(|end| end + by))).unwrap_or(0);
    SIDES.map(|side| starts[side] - back..ends[side] + on)
}

/// Whether a token may end here. A token is a word, an escape such as `\n`, or another character.
fn is_boundary(text: &str, at: usize) -> bool {
    let Some((before, after)) = text.split_at_checked(at) else { return false };
    let mut before = before.chars().rev();
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    match (before.next(), after.chars().next()) {
        (Some('\\'), Some(_)) => false,
        (Some(last), Some(next)) => !is_word(last) || !is_word(next) || before.next() == Some('\\'),
        _ => true,
    }
}

/// Where each token in a part of a text starts, and then where the part ends.
fn token_starts(text: &str, part: Range<usize>) -> Vec<usize> {
    let mut starts = vec![part.start];
    let mut start = part.start;
    for end in (part.start + 1..=part.end).filter(|&at| at == part.end || is_boundary(text, at)) {
        if end - start > LONGEST_WORD {
            starts.extend((start + 1..end).filter(|&at| text.is_char_boundary(at)));
        }
        starts.push(end);
        start = end;
    }
    starts
}

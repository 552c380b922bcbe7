//! Finds the most pairs of positions that can be kept without any two crossing.
//!
//! This is a longest increasing subsequence, by patience sorting. Of `[0, 2]`, `[1, 0]` and
//! `[2, 1]` the last two pairs are kept, so the first entry has moved.

use alloc::vec::Vec;
use core::iter::successors;

/// `pairs` are in the order of their left positions.
pub(super) fn longest_increasing_subsequence(pairs: &[[usize; 2]]) -> Vec<[usize; 2]> {
    // For each length, the pair that ends a chain of that length at the least right position.
    let mut ends: Vec<usize> = Vec::new();
    let mut previous = Vec::with_capacity(pairs.len());
    for (index, &[_, right]) in pairs.iter().enumerate() {
        let len = ends.partition_point(|&end| pairs[end][1] < right);
        previous.push(ends[..len].last().copied());
        match ends.get_mut(len) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }
    let backwards = successors(ends.last().copied(), |&index| previous[index]);
    let mut chain: Vec<_> = backwards.map(|index| pairs[index]).collect();
    chain.reverse();
    chain
}

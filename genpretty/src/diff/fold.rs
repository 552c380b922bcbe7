//! Shortens a run of equal lines or entries to its ends.

/// Splits a run into its first `head` items, the count of the items to fold, and its last `tail`.
///
/// Returns `None` if fewer than two items would be folded, since the marker would be no shorter.
pub(super) fn fold<T>(run: &[T], head: usize, tail: usize) -> Option<(&[T], usize, &[T])> {
    let folded = run.len().saturating_sub(head + tail);
    (folded > 1).then(|| (&run[..head], folded, &run[head + folded..]))
}

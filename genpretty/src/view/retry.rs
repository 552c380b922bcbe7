//! Prints for `dbg!`, `pp!`, diffs and assertions, whose caller waits and has set no limits.
//!
//! They try the usual way with a low limit on repeats, and if that is reached, print again with
//! `shared_once`. So a small graph looks as it does elsewhere, and a large one takes no time.

use core::cell::Cell;

use super::Settings;
use crate::print::Source;

const MAX_REPEATS: u32 = 20_000;

/// The result of `print` for each of the values. Either all have `shared_once`, or none.
pub(crate) fn retry_shared_once<const N: usize, R>(
    settings: &Settings<'_>,
    sources: [Source<'_>; N],
    print: impl Fn(&Settings<'_>, Source<'_>) -> R,
) -> [R; N] {
    let mut settings = settings.clone();
    settings.content.max_repeats = MAX_REPEATS;
    let has_cut_repeats = Cell::new(false);
    let results = sources.map(|source| {
        print(&settings, &|p| {
            source(p);
            has_cut_repeats.set(has_cut_repeats.get() || p.has_cut_repeats());
        })
    });
    if !has_cut_repeats.get() {
        return results;
    }
    drop(results);
    settings.share_once();
    sources.map(|source| print(&settings, source))
}

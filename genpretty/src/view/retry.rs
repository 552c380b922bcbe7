//! Prints a value again with `shared_once` if it repeats its shared parts too often.
//!
//! `dbg!`, `pp!`, diffs and assertions set no limits, and someone is waiting for their output. They
//! first print as usual, with a low limit on repeats, and retry only if that limit is reached. So a
//! small graph looks as it does elsewhere, and a large graph prints quickly.

use core::cell::Cell;

use super::Settings;
use crate::print::Source;

const MAX_REPEATS: u32 = 20_000;

/// The result of `print` for each of the values. Either all values have `shared_once`, or none has.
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

//! Ends the printing of a graph whose paths multiply, and leaves ordinary sharing alone.
//!
//! A million records that share one configuration print it a million times. That is large, but it
//! is what was asked for. Thirty levels of `Add(e, e)` would print a billion leaves. The difference
//! is that in the second case, the repeated values contain repeats of their own:
//!
//! ```text
//! Add(Add(Add(x, x), Add(x, x)), Add(Add(x, x), Add(x, x)))
//!                    └───────┘   └───────────────────────┘  repeats: ordinary
//!                                               └───────┘   a repeat within one repeat: nested
//! ```
//!
//! Only nested repeats count towards the limit. Each ordinary repeat has a free allowance of nested
//! repeats, so that a configuration may hold one value several times. The limit also rises with the
//! size of the ordinary text. Sizes are those of `Tape::written_size`.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::Identity;
use crate::tape::MARK_SIZE;

/// A smaller value counts as a part of the value that holds it.
const MIN_REMEMBERED_SIZE: u64 = 16 * MARK_SIZE;

/// How many values are remembered. The larger half is kept when there are more, so memory is flat.
const MAX_REMEMBERED: usize = 2048;

/// The size of the nested repeats that each ordinary repeat may have without counting towards the
/// limit.
const ALLOWANCE: u64 = 2048 * MARK_SIZE;

/// The limit rises by this multiple of the size of the shared values that do not count towards it.
const RISE: u64 = 4;

#[derive(Default)]
pub(super) struct Repeats {
    printed: BTreeMap<Identity, Printed>,
    /// Goes up each time that a value is left.
    clock: u64,
    place: Place,
    /// The sizes of all shared values so far, and of the nested repeats that count among them.
    total: u64,
    nested: u64,
    allowance: u64,
    is_past_limit: bool,
}

struct Printed {
    time: u64,
    size: u64,
}

/// What the text that is being printed is a part of.
#[derive(Clone, Copy, Default)]
enum Place {
    #[default]
    FirstPrint,
    /// An ordinary repeat, which started at this time.
    Repeat(u64),
    NestedRepeat,
}

/// A value that is being printed, with how things stood before it.
pub(super) struct Visit {
    place: Place,
    tape_size: u64,
    total: u64,
}

pub(super) enum Verdict {
    Print(Visit),
    ReachesLimit,
    PastLimit,
}

impl Repeats {
    #[cfg(feature = "terminal")]
    pub(super) fn is_past_limit(&self) -> bool {
        self.is_past_limit
    }

    /// Says whether a value is to be printed. Past the limit, a value is printed only if it is not
    /// remembered as printed before.
    pub(super) fn enter(&mut self, identity: Identity, tape_size: u64, limit: u32) -> Verdict {
        let visit = Visit { place: self.place, tape_size, total: self.total };
        let Some(printed) = self.printed.get(&identity) else { return Verdict::Print(visit) };
        if self.is_past_limit {
            return Verdict::PastLimit;
        }
        if self.nested > u64::from(limit) * MARK_SIZE + RISE * (self.total - self.nested) {
            self.is_past_limit = true;
            return Verdict::ReachesLimit;
        }
        match self.place {
            Place::FirstPrint => {
                self.place = Place::Repeat(self.clock);
                self.allowance = ALLOWANCE;
            }
            Place::Repeat(start) if printed.time > start => self.place = Place::NestedRepeat,
            Place::Repeat(_) | Place::NestedRepeat => {}
        }
        Verdict::Print(visit)
    }

    pub(super) fn leave(&mut self, identity: Identity, visit: Visit, tape_size: u64) {
        let counted_inside = self.total - visit.total;
        let size = tape_size.saturating_sub(visit.tape_size).max(counted_inside);
        let own_size = size - counted_inside;
        self.total += own_size;
        if matches!(self.place, Place::NestedRepeat) {
            self.nested += own_size.saturating_sub(self.allowance);
            self.allowance = self.allowance.saturating_sub(own_size);
        }
        self.place = visit.place;
        self.clock += 1;
        if size >= MIN_REMEMBERED_SIZE {
            self.printed.insert(identity, Printed { time: self.clock, size });
        }
        // Past the limit nothing is forgotten, so that the rest is linear in the graph.
        if self.printed.len() > MAX_REMEMBERED && !self.is_past_limit {
            self.forget_smaller_half();
        }
    }

    #[cold]
    fn forget_smaller_half(&mut self) {
        let rank = |printed: &Printed| (printed.size, printed.time);
        let mut ranks: Vec<_> = self.printed.values().map(rank).collect();
        let median = *ranks.select_nth_unstable(MAX_REMEMBERED / 2).1;
        self.printed.retain(|_, printed| rank(printed) > median);
    }
}

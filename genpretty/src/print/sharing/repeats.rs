//! Ends the printing of a graph whose paths multiply, and leaves ordinary sharing alone.
//!
//! A million records that share one configuration print it a million times. That is large, but it is
//! what was asked for. Thirty levels of `Add(e, e)` would print a billion leaves. The difference is
//! that there, what is repeated has repeats of its own:
//!
//! ```text
//! Add(Add(Add(x, x), Add(x, x)), Add(Add(x, x), Add(x, x)))
//!                    └───────┘   └───────────────────────┘  repeats: ordinary
//!                                               └───────┘   a repeat within one repeat: nested
//! ```
//!
//! Only nested repeats count towards the limit. So that a configuration may hold one value several
//! times, each ordinary repeat has an allowance of them, and the limit rises with the ordinary text.
//! Sizes are those of `Tape::written_size`.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::Identity;
use crate::tape::MARK_SIZE;

/// A smaller value counts as a part of the one that holds it.
const SMALLEST_REMEMBERED: u64 = 16 * MARK_SIZE;

/// How many values are remembered. The larger half is kept when there are more, so memory is flat.
const MOST_REMEMBERED: usize = 2048;

/// How much of nested repeats is free in each ordinary one.
const ALLOWANCE: u64 = 2048 * MARK_SIZE;

/// The limit rises by this multiple of what is printed of shared values otherwise.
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

    /// Says whether a value is to be printed. Past the limit, only those are that were not before.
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
        if size >= SMALLEST_REMEMBERED {
            self.printed.insert(identity, Printed { time: self.clock, size });
        }
        // Past the limit nothing is forgotten, so that the rest is linear in the graph.
        if self.printed.len() > MOST_REMEMBERED && !self.is_past_limit {
            self.forget_smaller_half();
        }
    }

    #[cold]
    fn forget_smaller_half(&mut self) {
        let rank = |printed: &Printed| (printed.size, printed.time);
        let mut ranks: Vec<_> = self.printed.values().map(rank).collect();
        let median = *ranks.select_nth_unstable(MOST_REMEMBERED / 2).1;
        self.printed.retain(|_, printed| rank(printed) > median);
    }
}

//! The limits of a field, and the switch that lifts them while values are compared.

use super::{Goal, Printer, Source};
use crate::tape::{Limits, Note};

impl Printer<'_> {
    /// Prints a value under its field's limits. Where the view has a limit too, the stricter limit
    /// holds.
    pub(crate) fn with_limits(&mut self, limits: Limits, source: Source<'_>) {
        if is_comparing() {
            source(self);
        } else if self.goal == Goal::Tree {
            // Sorting and selectors need the whole value, so the limits wait for the replay.
            self.note(Note::Limits(limits));
            source(self);
        } else {
            self.with_content(self.content.limited(limits), source);
        }
    }
}

#[cfg(feature = "diff")]
std::thread_local! {
    static IS_COMPARING: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}

/// Whether the thread is inside `while_comparing`.
pub(crate) fn is_comparing() -> bool {
    #[cfg(feature = "diff")]
    return IS_COMPARING.get();
    #[cfg(not(feature = "diff"))]
    false
}

/// Runs `capture` with the limits of fields and all overviews lifted, so that a comparison sees the
/// whole value.
#[cfg(feature = "diff")]
pub(crate) fn while_comparing<R>(capture: impl FnOnce() -> R) -> R {
    crate::switch::with_switch(&IS_COMPARING, true, capture)
}

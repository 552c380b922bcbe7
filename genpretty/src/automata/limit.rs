use alloc::format;

use super::error::{Error, ErrorKind};

/// The size limit of a new machine, in entries. An entry is a move, a member of a set of states,
/// or a symbol or operator of a regular expression.
///
/// ```
/// assert_eq!(genpretty::automata::DEFAULT_SIZE_LIMIT, 16_777_216);
/// ```
pub const DEFAULT_SIZE_LIMIT: usize = 1 << 24;

/// How many moves a construction may follow for each entry of its limit. Some constructions follow
/// the same moves again and again, and so take far longer than the size of their result suggests.
const STEPS_PER_ENTRY: usize = 32;

/// Counts the entries that one construction makes.
pub(super) struct Budget {
    construction: &'static str,
    limit: usize,
    spent: usize,
}

impl Budget {
    pub(super) fn new(construction: &'static str, limit: usize) -> Self {
        Self { construction, limit, spent: 0 }
    }

    pub(super) fn spend(&mut self, entries: usize) -> Result<(), Error> {
        self.spent = self.spent.saturating_add(entries);
        self.check_entries(self.spent)
    }

    /// Checks how many moves the construction has followed. A size limit below the default does not
    /// lower the number of steps allowed.
    pub(super) fn check_steps(&self, steps: usize) -> Result<(), Error> {
        let most = self.limit.max(DEFAULT_SIZE_LIMIT).saturating_mul(STEPS_PER_ENTRY);
        if steps <= most {
            return Ok(());
        }
        let construction = self.construction;
        let message = format!("{construction} took more than the {most} steps of its size limit");
        Err(Error::new(ErrorKind::TooLarge, message))
    }

    /// Checks a size that the caller keeps track of.
    pub(super) fn check_entries(&self, entries: usize) -> Result<(), Error> {
        let Self { construction, limit, .. } = *self;
        if entries <= limit {
            return Ok(());
        }
        let message = format!("{construction} outgrew the size limit of {limit} entries");
        Err(Error::new(ErrorKind::TooLarge, message))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_grow_with_a_limit_above_the_default() {
        let allows = |limit, steps| Budget::new("it", limit).check_steps(steps).is_ok();
        assert!(allows(5, 1 << 29) && !allows(5, (1 << 29) + 1));
        assert!(allows(1 << 25, 1 << 30) && !allows(1 << 25, (1 << 30) + 1));
        assert!(allows(usize::MAX, usize::MAX));
    }
}

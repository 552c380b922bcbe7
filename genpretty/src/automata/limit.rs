use alloc::format;

use super::{Error, ErrorKind};

/// The size limit of a new machine, in entries. An entry is a move, a member of a set of states,
/// or a symbol or operator of a regular expression.
///
/// ```
/// assert_eq!(genpretty::automata::DEFAULT_SIZE_LIMIT, 16_777_216);
/// ```
pub const DEFAULT_SIZE_LIMIT: usize = 1 << 24;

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
        self.allow(self.spent)
    }

    /// Checks a size that the caller keeps track of.
    pub(super) fn allow(&self, entries: usize) -> Result<(), Error> {
        let Self { construction, limit, .. } = *self;
        if entries <= limit {
            return Ok(());
        }
        let message = format!("{construction} outgrew the size limit of {limit} entries");
        Err(Error::new(ErrorKind::TooLarge, message))
    }
}

//! The one-line text of a value, for the library to read as a `Debug` impl's.

use std::fmt::{self, Debug};

pub(super) struct DebugText<'t> {
    pub(super) text: &'t str,
    pub(super) is_cut_off: bool,
}

impl<'t> DebugText<'t> {
    pub(super) fn whole(text: &'t str) -> Self {
        Self { text, is_cut_off: false }
    }
}

impl Debug for DebugText<'_> {
    /// An error makes the library take the brackets that are still open for groups.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text)?;
        if self.is_cut_off { Err(fmt::Error) } else { Ok(()) }
    }
}

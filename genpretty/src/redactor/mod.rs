//! Hides secrets in text of unknown shape, for `logging` and for `genpretty fmt`.
//!
//! A selector needs a tree, and much of a log is no value. There the redactor looks for the
//! selector's last name, and hides whatever that name labels. With `.login.token`:
//!
//! ```text
//! GET /in?token=k7Qz&page=2
//!         └───┘               `name` finds a mention of `token`
//!         └────┘              `label` accepts it, as `=` follows
//!               └──┘          `secret` finds the end of the value
//! ```
//!
//! `search` repeats these steps through a text, and `syntax` has the small parsers that they share.
//!
//! A whole value may have the name in several fields, of which the selector means only one.
//! [`Redactor::are_secrets_fields`] says whether such a value can be left to the selector.

#![allow(missing_docs, reason = "it is public only for the command")]

mod label;
mod name;
mod search;
mod secret;
mod syntax;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

pub use label::Label;
#[cfg(feature = "tracing")]
pub(crate) use label::Sibling;
pub use name::Name;
pub use search::{Findings, Replacement, Search, apply};
pub use secret::MAX_FOREIGN_LINES;
pub use syntax::{before_quotes, is_word};

use crate::options::{Look, Page};
use crate::tree::selector::Path;
use crate::tree::{Action, Rule};
use crate::view::Settings;
use name::Names;

/// The text that stands for a secret, unless a selector has a placeholder of its own.
pub const PLACEHOLDER: &str = "<redacted>";

#[derive(Debug)]
pub struct Redactor {
    names: Names,
    placeholder: String,
}

impl Redactor {
    pub fn new(names: Vec<Name>, placeholder: &str) -> Self {
        Self { names: Names::new(names), placeholder: placeholder.into() }
    }

    /// The names to look for. Findings refer to them by index.
    pub fn names(&self) -> &[Name] {
        self.names.all()
    }

    /// The position and the index of the first name in a text, whether or not it is a label there.
    #[inline]
    pub fn first_mention(&self, text: &[u8]) -> Option<(usize, usize)> {
        self.names.mentions(text).next()
    }

    /// All labels in a text, including those inside the secret of another label.
    pub fn labels<'t>(&self, text: &'t str) -> impl Iterator<Item = Label<'t>> {
        label::labels(&self.names, text, 0)
    }

    #[cfg(feature = "tracing")]
    pub(crate) fn placeholder(&self) -> &str {
        &self.placeholder
    }

    /// What the value of a field labels in the next field, if that value is just one of the names.
    /// The content of a string counts as quoted.
    #[cfg(feature = "tracing")]
    pub(crate) fn sibling_labelled_by(&self, value: &str, is_string: bool) -> Option<Sibling> {
        /// A longer value is no name, and neither is a struct or a list.
        const MAX_LEN: usize = 256;
        if value.len() > MAX_LEN || value.ends_with(['}', ']']) {
            return None;
        }
        let quote = if is_string { "\"" } else { "" };
        let field = ["=", quote, value, quote].concat();
        self.labels(&field).find_map(|label| label.awaits)
    }

    /// The secrets in a text that no more lines follow.
    pub fn find(&self, text: &str) -> Findings {
        Search::of_whole_text().find(self, text, |_, _| None)
    }

    /// Whether a selector would hide all that has been found in the `Debug` text of a value.
    ///
    /// That is so if each secret is the value of a field or key. The test is to hide all such values
    /// on a tree: no secret may be left, and hiding the findings first must not remove more text.
    pub fn are_secrets_fields(&self, value: &str, findings: &Findings) -> bool {
        let by_selector = self.hide_fields(value);
        if !self.find(&by_selector).replacements.is_empty() {
            return false;
        }
        if findings.are_simple(value) {
            return true;
        }
        let by_both = self.hide_fields(&apply(value, &findings.replacements));
        let visible_len = |text: &str| text.split(PLACEHOLDER).map(str::len).sum::<usize>();
        visible_len(&by_selector) <= visible_len(&by_both)
    }

    /// The text of a value, with each field or key hidden that has one of the names.
    fn hide_fields(&self, value: &str) -> String {
        let rule = |name: &Name| Rule {
            path: Path { text: String::new(), steps: name.steps_at_any_depth(), is_optional: true },
            action: Action::Redact(PLACEHOLDER.into()),
        };
        let mut settings = Settings::DEFAULT;
        settings.page = page_that_keeps(value);
        settings.content.max_debug_bytes = usize::MAX;
        settings.stages_mut().rules = self.names().iter().map(rule).collect();
        // The rules are optional and there is no writer, so there can be no error.
        settings.checked_text(&|p| p.debug(&Verbatim(value))).0
    }
}

/// A page on which `Debug` text keeps its line breaks and gets no others.
pub(crate) fn page_that_keeps(text: &str) -> Page {
    // If a `{:#?}` dump were read as one line, its brackets would be in doubt.
    let look = if text.contains('\n') { Look::Expanded } else { Look::Block };
    Page { look, width: Some(usize::MAX), ..Page::DEFAULT }
}

/// Implements `Debug` with the `Display` of the value inside.
pub(crate) struct Verbatim<T>(pub(crate) T);

impl<T: fmt::Display> fmt::Debug for Verbatim<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

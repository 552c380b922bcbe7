//! The selectors that the flags give, and what has become of each so far.

use std::cell::Cell;
use std::fmt::{self, Display};

use genpretty::__private::last_labels;
use genpretty::{Error, View, debug, pretty};

use super::redact::PLACEHOLDER;
use super::style::DebugText;

/// What is done to the nodes that a selector leads to.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Action {
    Redact,
}

pub(super) struct Selector {
    action: Action,
    text: String,
    /// The last label of each of its alternatives that has one.
    labels: Vec<String>,
    has_all_labels: bool,
    has_matched: Cell<bool>,
    has_warned: Cell<bool>,
}

impl Selector {
    pub(super) fn new(action: Action, text: &str) -> Result<Self, String> {
        let labels = last_labels(text).map_err(|error| with_suggestion(&error, text))?;
        let alternatives = labels.len();
        let labels: Vec<_> = labels.into_iter().flatten().filter(|it| !it.is_empty()).collect();
        let selector = Self {
            action,
            text: text.into(),
            has_all_labels: labels.len() == alternatives,
            labels,
            has_matched: Cell::new(false),
            has_warned: Cell::new(false),
        };
        // One that ends in `?` is content with nothing.
        selector.has_matched.set(selector.apply(pretty(&())).try_to_string().is_ok());
        Ok(selector)
    }

    /// The text of a selector for a field of this name at any depth.
    pub(super) fn at_any_depth(name: &str) -> String {
        let is_plain = name.chars().all(|c| c.is_alphanumeric() || c == '_');
        if is_plain { format!(".**.{name}") } else { format!(".**[{name:?}]") }
    }

    pub(super) fn apply<'v, T>(&self, view: View<'v, T>) -> View<'v, T> {
        let view = match self.action {
            Action::Redact => view.redact(&self.text, PLACEHOLDER),
        };
        view.expect("`new` has parsed the selector")
    }

    /// Whether what it leads to may be a secret.
    pub(super) fn hides(&self) -> bool {
        matches!(self.action, Action::Redact)
    }

    pub(super) fn labels(&self) -> &[String] {
        &self.labels
    }

    pub(super) fn has_all_labels(&self) -> bool {
        self.has_all_labels
    }

    /// Whether it may have a step with this name.
    pub(super) fn has_step(&self, name: &str) -> bool {
        self.text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|it| it == name)
            && !name.is_empty()
    }

    pub(super) fn leads_anywhere(&self, value: &DebugText<'_>) -> bool {
        self.apply(debug(value).max_debug_bytes(usize::MAX)).try_to_string().is_ok()
    }

    pub(super) fn has_matched(&self) -> bool {
        self.has_matched.get()
    }

    pub(super) fn note_match(&self) {
        self.has_matched.set(true);
    }

    /// Whether there was a warning that it may have missed something. One is enough.
    pub(super) fn has_warned(&self) -> bool {
        self.has_warned.get()
    }

    pub(super) fn note_warning(&self) {
        self.has_warned.set(true);
    }
}

impl Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// A bare name is the usual mistake.
fn with_suggestion(error: &Error, text: &str) -> String {
    let is_name_part = |c: char| c.is_alphanumeric() || "_-.".contains(c);
    let names: Vec<_> = text.split(',').map(str::trim).collect();
    let is_name =
        |name: &&str| name.starts_with(char::is_alphabetic) && name.chars().all(is_name_part);
    if !names.iter().all(is_name) {
        return error.to_string();
    }
    let path = |name: &str| match name.contains('-') {
        true => Selector::at_any_depth(name),
        false => format!(".**.{name}"),
    };
    let paths: Vec<_> = names.into_iter().map(path).collect();
    format!("{error}\nfor a field of that name at any depth, write '{}'", paths.join(", "))
}

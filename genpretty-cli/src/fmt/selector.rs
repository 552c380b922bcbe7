//! The selectors of the flags, and whether each has matched so far.

use std::cell::Cell;
use std::fmt::{self, Display};

use genpretty::__private::redactor::{Name, PLACEHOLDER};
use genpretty::{View, debug, pretty};

use super::args::Args;
use super::debug_text::DebugText;

/// What is done to the nodes that a selector leads to.
#[derive(Clone, Copy, PartialEq)]
enum Action {
    Redact,
    Omit,
    Select,
    SortAt,
}

pub(super) struct Selector {
    action: Action,
    text: String,
    /// The last name of each alternative that has one.
    names: Vec<Name>,
    has_all_names: bool,
    has_matched: Cell<bool>,
    has_warned: Cell<bool>,
}

impl Selector {
    pub(super) fn all_of(args: &Args) -> Result<Vec<Self>, String> {
        let flags = [
            (Action::Redact, &args.redact),
            (Action::Omit, &args.omit),
            (Action::Select, &args.select),
            (Action::SortAt, &args.sort_at),
        ];
        let texts = flags.iter().flat_map(|(action, texts)| texts.iter().map(|it| (*action, it)));
        texts.map(|(action, text)| Self::new(action, text)).collect()
    }

    fn new(action: Action, text: &str) -> Result<Self, String> {
        let names = Name::of_selector(text).map_err(|error| error.to_string())?;
        let selector = Self {
            action,
            text: text.into(),
            has_all_names: names.iter().all(Option::is_some),
            names: names.into_iter().flatten().collect(),
            has_matched: Cell::new(false),
            has_warned: Cell::new(false),
        };
        // A selector that ends in `?` need not match, so it counts as having matched.
        selector.has_matched.set(selector.apply(pretty(&())).try_to_string().is_ok());
        Ok(selector)
    }

    pub(super) fn apply<'v, T>(&self, view: View<'v, T>) -> View<'v, T> {
        let view = match self.action {
            Action::Redact => view.redact(&self.text, PLACEHOLDER),
            Action::Omit => view.omit(&self.text),
            Action::Select => view.select(&self.text),
            Action::SortAt => view.sort_at(&self.text),
        };
        view.expect("`new` has parsed the selector")
    }

    /// Whether the selector's target may be a secret.
    pub(super) fn hides(&self) -> bool {
        matches!(self.action, Action::Redact | Action::Omit)
    }

    pub(super) fn names(&self) -> &[Name] {
        &self.names
    }

    pub(super) fn has_all_names(&self) -> bool {
        self.has_all_names
    }

    /// Whether the selector is of the form `.**.name`, or a list of those.
    pub(super) fn is_at_any_depth(&self) -> bool {
        let alternatives = self.text.split(',').map(|it| it.trim().trim_end_matches('?'));
        alternatives.eq(self.names.iter().map(Name::at_any_depth))
    }

    /// Whether the selector may have a step with this name.
    pub(super) fn has_step(&self, name: &str) -> bool {
        self.text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|it| it == name)
            && !name.is_empty()
    }

    pub(super) fn leads_anywhere(&self, value: &DebugText<'_>) -> bool {
        let view = debug(value).max_debug_bytes(usize::MAX).width(usize::MAX);
        self.apply(view).try_to_string().is_ok()
    }

    pub(super) fn has_matched(&self) -> bool {
        self.has_matched.get()
    }

    pub(super) fn note_match(&self) {
        self.has_matched.set(true);
    }

    /// Whether there has been a warning that the selector may have missed a secret.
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

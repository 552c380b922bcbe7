//! Sees to it that a selector hides its secret even where the library cannot follow it.
//!
//! The library applies a selector to a value whose shape is known. All other text is searched for
//! the selector's last label, and what follows that is hidden. With `.login.token`:
//!
//! ```text
//! App { login: Login { token: "a" }, ui: Ui { token: 1 } }    a value: the library hides "a" alone
//! {"token":"a"}  token=a                                      no value: hidden by label
//!     login: Login { token: "a" },                            a fragment, whose root is not known
//! App { url: "/in?token=a" }                                  a label that is no field
//! ```
//!
//! The last two are hidden by label too. `label` finds a label, `secret` the end of what follows it,
//! and `by_label` goes through a text with both.

mod by_label;
mod encoded;
mod label;
mod long_line;
mod secret;
mod surroundings;

use std::borrow::Cow;
use std::mem::take;

use genpretty::debug;

use super::debug_text::DebugText;
use super::find::{Extent, Value, quotes};
use super::selector::Selector;
use super::stand_in::{to_bytes, to_text};
use by_label::{Findings, Search};
pub(super) use by_label::{Replacement, apply};
pub(super) use label::Name;
use label::Names;
pub(super) use long_line::LongLine;
pub(super) use surroundings::Surroundings;

pub(super) const PLACEHOLDER: &str = "<redacted>";

pub(super) struct Redactor<'s> {
    /// The selectors that hide something.
    selectors: Vec<&'s Selector>,
    /// Their last names, and a selector for all that has one of those.
    names: Names,
    any_depth: String,
    search: Search,
    warnings: Vec<String>,
}

impl<'s> Redactor<'s> {
    /// There is none if no selector hides anything.
    pub(super) fn new(selectors: &'s [Selector]) -> Option<Self> {
        let selectors: Vec<_> = selectors.iter().filter(|it| it.hides()).collect();
        let names: Vec<_> = selectors.iter().flat_map(|it| it.names()).cloned().collect();
        let any_depth: Vec<_> = names.iter().map(Name::at_any_depth).collect();
        (!selectors.is_empty()).then(|| Self {
            selectors,
            names: Names::new(names),
            any_depth: any_depth.join(", "),
            search: Search::default(),
            warnings: Vec::new(),
        })
    }

    /// Whether each selector has a name to look for in text of any shape.
    pub(super) fn has_all_names(&self) -> bool {
        self.selectors.iter().all(|selector| selector.has_all_names())
    }

    /// What to hide in whole lines, outside their values. A value that is itself a secret is taken
    /// off the list.
    pub(super) fn hide_in_prose(
        &mut self,
        text: &str,
        values: &mut Vec<Value>,
    ) -> Vec<Replacement> {
        self.drop_values_that_cut_secrets(text, values);
        let value_round = |hidden_until: usize, at: usize| {
            let value = values.get(values.partition_point(|value| value.range.end <= at))?;
            (hidden_until..=at).contains(&value.range.start).then_some(value.range.end)
        };
        let findings = self.search.find(&self.names, text, value_round);
        let replacements = self.record(findings);
        values.retain(|value| {
            let next = replacements.partition_point(|it| it.range.end <= value.range.start);
            replacements.get(next).is_none_or(|it| it.range.start >= value.range.end)
        });
        self.check_nameless(text, values);
        replacements
    }

    /// Takes a value off the list if a secret may go on past the item that has its label. Such a
    /// value has to be searched with the text round it.
    ///
    /// ```text
    /// ["token"] = a      Err("", <token>a) b</token>      Job { token: "a, b"c }
    /// ```
    fn drop_values_that_cut_secrets(&self, text: &str, values: &mut Vec<Value>) {
        let mut labels = self.names.labels(text).peekable();
        values.retain(|value| {
            let mut has_label = false;
            let mut cuts_secret = false;
            while let Some(label) = labels.next_if(|label| label.start < value.range.end) {
                if label.start >= value.range.start {
                    has_label = true;
                    cuts_secret |= label.value_start > value.range.end;
                    cuts_secret |= label.separator.starts_plain_text();
                }
            }
            if has_label {
                let is_cut_off = value.extent == Extent::CutOff;
                cuts_secret |= quotes::has_stray_quote(&text[value.range.clone()], is_cut_off);
            }
            !cuts_secret
        });
    }

    /// The one-line text of a value, with all hidden that the selectors alone might miss.
    pub(super) fn hide_in_value<'v>(
        &mut self,
        value: &'v str,
        round: &Surroundings<'_>,
    ) -> Cow<'v, str> {
        let mut search = Search::default();
        let findings = search.find(&self.names, value, |_, _| None);
        if round.is_cut_off && search.is_in_secret() {
            // It may only seem cut off, by a line break in the secret.
            self.search = search;
        }
        if findings.replacements.is_empty() {
            return value.into();
        }
        let name = round.name();
        let is_named_in_selector = self.selectors.iter().any(|it| it.has_step(&name));
        if round.may_be_fragment() || is_named_in_selector || !self.are_labels_fields(value) {
            return apply(value, &self.record(findings)).into();
        }
        self.check_near_misses(value, &findings);
        value.into()
    }

    /// A value that is laid out, with all hidden that `--bytes` has made readable.
    pub(super) fn hide_in_bytes(&mut self, laid_out: &str) -> String {
        let findings = Search::default().find(&self.names, laid_out, |_, _| None);
        apply(laid_out, &self.record(findings))
    }

    /// Whether the library knows each label in a value as a field or a key. It does if nothing is
    /// left to hide when it has hidden all of those.
    fn are_labels_fields(&self, value: &str) -> bool {
        // The library is going to get strings in single quotes as one word, with no fields in it.
        let protected = quotes::protect_strings(value, false);
        let text = DebugText::whole(&protected);
        let view = debug(&text).max_debug_bytes(usize::MAX).width(usize::MAX);
        let view = view.redact(&self.any_depth, PLACEHOLDER);
        let Ok(view) = view else { return false };
        let hidden = view.to_string();
        let restored = to_bytes(&hidden);
        let findings = Search::default().find(&self.names, &to_text(&restored), |_, _| None);
        findings.replacements.is_empty()
    }

    fn record(&mut self, findings: Findings) -> Vec<Replacement> {
        for &name in &findings.names {
            self.note_match(name);
        }
        if findings.has_abandoned_block {
            let lines = secret::MAX_FOREIGN_LINES;
            self.warnings.push(format!(
                "a hidden value is never closed, so the {lines} lines up to here are hidden too"
            ));
        }
        findings.replacements
    }

    fn note_match(&self, name: usize) {
        self.selectors_of(name).for_each(Selector::note_match);
    }

    fn selectors_of(&self, name: usize) -> impl Iterator<Item = &'s Selector> {
        let name = &self.names.all()[name];
        self.selectors.iter().copied().filter(move |selector| selector.names().contains(name))
    }

    /// Warns once of a selector that leads nowhere in a value that has a field with its label.
    fn check_near_misses(&mut self, value: &str, findings: &Findings) {
        let mut names = findings.names.clone();
        names.sort_unstable();
        names.dedup();
        for name in names {
            let any_depth = self.names.all()[name].at_any_depth();
            // Such a selector cannot miss, and to try it would cost another reading of the value.
            if self.selectors_of(name).any(|it| it.to_string() == any_depth) {
                continue;
            }
            let misses = |it: &&Selector| !it.leads_anywhere(&DebugText::whole(value));
            if !self.selectors_of(name).all(|it| !it.has_warned() && misses(&it)) {
                continue;
            }
            let label = self.names.all()[name].text();
            let Some(selector) = self.selectors_of(name).next() else { continue };
            selector.note_warning();
            self.warnings.push(format!(
                "the selector `{selector}` does not lead to the `{label}` here, which is shown; \
                 `{any_depth}` hides it at any depth"
            ));
        }
    }

    /// Warns once of a selector without a name, when there is text that it cannot reach.
    fn check_nameless(&mut self, text: &str, values: &[Value]) {
        let nameless = |it: &&&Selector| !it.has_all_names() && !it.has_warned();
        let Some(selector) = self.selectors.iter().find(nameless) else { return };
        let visible = |text: &str| text.bytes().filter(|byte| !byte.is_ascii_whitespace()).count();
        let whole_values = values.iter().filter(|value| !value.is_enclosed);
        if whole_values.map(|it| visible(&text[it.range.clone()])).sum::<usize>() < visible(text) {
            selector.note_warning();
            self.warnings.push(format!(
                "the selector `{selector}` has no name in it, so it hides nothing outside whole \
                 values, here and further on"
            ));
        }
    }

    /// Ends a file, and returns whether its last line is still to be ended.
    pub(super) fn finish(&mut self) -> bool {
        let is_line_open = take(&mut self.search).is_line_open;
        if is_line_open {
            self.warnings.push("a hidden value is never closed, so the rest is hidden too".into());
        }
        is_line_open
    }

    pub(super) fn take_warnings(&mut self) -> Vec<String> {
        take(&mut self.warnings)
    }
}

//! Makes sure that a selector hides its secret even where the selector cannot be followed.
//!
//! A view applies a selector to a value whose shape is known. All other text goes to the library's
//! redactor, which hides whatever the selector's last name labels. With `.login.token`:
//!
//! ```text
//! App { login: Login { token: "a" }, ui: Ui { token: 1 } }    a value: the view hides "a" alone
//! {"token":"a"}  token=a                                      no value: hidden by label
//!     login: Login { token: "a" },                            a fragment, whose root is not known
//! App { url: "/in?token=a" }                                  a label that is no field
//! ```
//!
//! The last two are hidden by label too.

mod long_line;
mod surroundings;

use std::borrow::Cow;
use std::mem::take;

use genpretty::__private::redactor::{
    Findings, MAX_FOREIGN_LINES, PLACEHOLDER, Redactor, Replacement, Search, apply,
};

use super::debug_text::DebugText;
use super::find::{Extent, Value, quotes};
use super::passage::Reading;
use super::scrub::Match;
use super::selector::Selector;
pub(super) use long_line::LongLine;
pub(super) use surroundings::Surroundings;

/// The search for secrets in one file.
pub(super) struct Secrets<'s> {
    /// The selectors that hide something.
    selectors: Vec<&'s Selector>,
    redactor: Redactor,
    /// Whether each selector is of the form `.**.name`, and so means every field with its name.
    are_all_at_any_depth: bool,
    search: Search,
    /// The search in the lines in which `--scrub` would damage a label or its secret.
    search_before_scrub: Search,
    warnings: Vec<String>,
}

impl<'s> Secrets<'s> {
    /// Returns `None` if no selector hides anything.
    pub(super) fn new(selectors: &'s [Selector]) -> Option<Self> {
        let selectors: Vec<_> = selectors.iter().filter(|it| it.hides()).collect();
        let names = selectors.iter().flat_map(|it| it.names()).cloned().collect();
        (!selectors.is_empty()).then(|| Self {
            redactor: Redactor::new(names, PLACEHOLDER),
            are_all_at_any_depth: selectors.iter().all(|it| it.is_at_any_depth()),
            selectors,
            search: Search::default(),
            search_before_scrub: Search::default(),
            warnings: Vec::new(),
        })
    }

    /// Whether each selector has a name to look for in text of any shape.
    pub(super) fn have_names(&self) -> bool {
        self.selectors.iter().all(|selector| selector.has_all_names())
    }

    /// Finds the secrets in whole lines that hold no values.
    pub(super) fn find_in_lines(&mut self, lines: &str) -> Vec<Replacement> {
        let findings = self.search.find(&self.redactor, lines, |_, _| None);
        self.warn_of_nameless(lines, &[]);
        self.record(findings)
    }

    /// The line with its secrets hidden, if they might no longer be found once the matches of
    /// `--scrub` are replaced. That is so if a match has a part of a label, or a bracket or quote.
    pub(super) fn hide_before_scrub(
        &mut self,
        line: &str,
        matches: &[Match<'_>],
    ) -> Option<String> {
        let has_structure = || {
            matches.iter().any(|it| line[it.range.clone()].contains(|it| "()[]{}\"'".contains(it)))
        };
        let mut labels = self.redactor.labels(line).peekable();
        let is_at_risk = (labels.peek().is_some() && has_structure())
            || labels.any(|label| {
                // A match right before the name could join it to a word.
                let next = matches.partition_point(|it| it.range.end < label.start);
                matches.get(next).is_some_and(|it| it.range.start < label.value_start)
            });
        drop(labels);
        if !is_at_risk && !self.search_before_scrub.is_in_secret() {
            return None;
        }
        let findings = self.search_before_scrub.find(&self.redactor, line, |_, _| None);
        Some(apply(line, &self.record(findings)))
    }

    /// Finds the secrets outside the values of a passage. A value that overlaps a secret is removed
    /// from the reading.
    pub(super) fn find_round_values(&mut self, reading: &mut Reading) -> Vec<Replacement> {
        self.drop_values_that_cut_secrets(reading);
        let Reading { text, values, .. } = reading;
        let end_of_value_round = |hidden_until: usize, at: usize| {
            let value = values.get(values.partition_point(|value| value.range.end <= at))?;
            (hidden_until..=at).contains(&value.range.start).then_some(value.range.end)
        };
        let findings = self.search.find(&self.redactor, text, end_of_value_round);
        let replacements = self.record(findings);
        values.retain(|value| {
            let next = replacements.partition_point(|it| it.range.end <= value.range.start);
            replacements.get(next).is_none_or(|it| it.range.start >= value.range.end)
        });
        self.warn_of_nameless(text, values);
        replacements
    }

    /// Removes each value in which a secret may continue past the item that has its label. Such a
    /// value has to be searched together with the surrounding text.
    ///
    /// ```text
    /// ["token"] = a      Err("", <token>a) b</token>      Job { token: "a, b"c }
    /// ```
    fn drop_values_that_cut_secrets(&self, reading: &mut Reading) {
        let mut values = take(&mut reading.values);
        let mut labels = self.redactor.labels(&reading.text).peekable();
        values.retain(|value| {
            let mut has_label = false;
            let mut cuts_secret = false;
            while let Some(label) = labels.next_if(|label| label.start < value.range.end) {
                if label.start >= value.range.start {
                    has_label = true;
                    cuts_secret |= label.value_start > value.range.end;
                    cuts_secret |= label.starts_plain_text() || reading.is_opaque_at(label.start);
                }
            }
            let is_cut_off = value.extent == Extent::CutOff;
            let has_stray_quote = || quotes::has_stray(&reading.on_one_line(value), is_cut_off);
            !(cuts_secret || (has_label && has_stray_quote()))
        });
        drop(labels);
        reading.values = values;
    }

    /// The one-line text of a value, with the secrets hidden that the selectors alone might miss.
    pub(super) fn hide_in_value<'v>(
        &mut self,
        value: &'v str,
        surroundings: &Surroundings<'_>,
    ) -> Cow<'v, str> {
        let mut search = Search::default();
        let findings = search.find(&self.redactor, value, |_, _| None);
        if surroundings.is_cut_off && search.is_in_secret() {
            // The value may only seem cut off, because of a line break in the secret.
            self.search = search;
        }
        if findings.replacements.is_empty() {
            return value.into();
        }
        let name = surroundings.name();
        let hides_by_label = (self.are_all_at_any_depth && findings.are_simple(value))
            || surroundings.may_be_fragment()
            || self.selectors.iter().any(|selector| selector.has_step(&name))
            // A view gets a string in single quotes as one word, with no fields in it.
            || (value.contains('\'') && quotes::protect_strings(value, false) != value)
            || !self.redactor.are_secrets_fields(value, &findings);
        if hides_by_label {
            return apply(value, &self.record(findings)).into();
        }
        self.warn_of_near_misses(value, &findings);
        value.into()
    }

    /// Hides the secrets that `--bytes` has made readable in the lines of a laid-out value.
    pub(super) fn hide_in_bytes(&mut self, search: &mut Search, lines: &str) -> String {
        let findings = search.find(&self.redactor, lines, |_, _| None);
        apply(lines, &self.record(findings))
    }

    fn record(&mut self, findings: Findings) -> Vec<Replacement> {
        for &name in &findings.names {
            self.note_match(name);
        }
        if findings.has_abandoned_block {
            self.warnings.push(format!(
                "a hidden value is never closed, so the {MAX_FOREIGN_LINES} lines up to here are \
                 hidden too"
            ));
        }
        findings.replacements
    }

    fn note_match(&self, name: usize) {
        self.selectors_of(name).for_each(Selector::note_match);
    }

    fn selectors_of(&self, name: usize) -> impl Iterator<Item = &'s Selector> {
        let name = &self.redactor.names()[name];
        self.selectors.iter().copied().filter(move |selector| selector.names().contains(name))
    }

    /// Warns once of a selector that leads nowhere in a value that has a field with its last name.
    fn warn_of_near_misses(&mut self, value: &str, findings: &Findings) {
        let mut names = findings.names.clone();
        names.sort_unstable();
        names.dedup();
        for index in names {
            // A selector at any depth cannot miss, and trying it would parse the value once more.
            let misses = |it: &Selector| {
                !it.is_at_any_depth()
                    && !it.has_warned()
                    && !it.leads_anywhere(&DebugText::whole(value))
            };
            if !self.selectors_of(index).all(misses) {
                continue;
            }
            let Some(selector) = self.selectors_of(index).next() else { continue };
            selector.note_warning();
            let name = &self.redactor.names()[index];
            self.warnings.push(format!(
                "the selector `{selector}` does not lead to the `{}` here, which is shown; \
                 `{}` hides it at any depth",
                name.text(),
                name.at_any_depth(),
            ));
        }
    }

    /// Warns once of a selector without a name, when there is text that it cannot reach.
    fn warn_of_nameless(&mut self, text: &str, values: &[Value]) {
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

    /// Ends a file, and returns whether its last line still needs a line end.
    pub(super) fn finish(&mut self) -> bool {
        let searches = [take(&mut self.search), take(&mut self.search_before_scrub)];
        let is_line_open = searches.iter().any(Search::is_line_open);
        if is_line_open {
            self.warnings.push("a hidden value is never closed, so the rest is hidden too".into());
        }
        is_line_open
    }

    pub(super) fn take_warnings(&mut self) -> Vec<String> {
        take(&mut self.warnings)
    }
}

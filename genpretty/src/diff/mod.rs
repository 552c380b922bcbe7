//! What differs between two values.
//!
//! ```text
//!                                  ┌─▶ change    `changes()`
//! values ─▶ capture ─▶ compare ────┼─▶ display   the stable text
//!                      pair, align └─▶ report ─▶ failure    the messages of the assertions
//! ```
//!
//! `compare` walks the two trees, and passes over equal parts by their `digest`. `pair` says which
//! children of two containers go together, and asks `align` for those of lists.

mod align;
mod capture;
mod change;
mod compare;
mod digest;
mod display;
pub(crate) mod failure;
mod fold;
mod pair;
mod references;
mod report;
mod side;
mod tolerance;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::type_name;
use core::fmt;
use std::sync::OnceLock;

pub use change::Change;

use crate::error::Error;
use crate::print::Pretty;
use crate::tape::Order;
use crate::tree::doubt::part_in_doubt;
use crate::tree::{Action, Plan, Rule, Tree};
use align::Pairing;
use capture::{Captured, Reading, capture};
use compare::{Comparison, Options};
use report::{Sheet, SmallIntegers};
use tolerance::Tolerance;

/// Compares two values as they print. The order of a hash table is never a difference, and skipped
/// and redacted fields are not seen.
///
/// For a value that has only `Debug`, or to redact parts of one, pass a [`View`](crate::View). In
/// `Debug` text every `{…}` counts as a hash table, unless either view has
/// [`keep_order`](crate::View::keep_order).
///
/// ```
/// use std::collections::HashMap;
///
/// let old = HashMap::from([("api", 80), ("www", 443)]);
/// let new = HashMap::from([("api", 81), ("www", 443)]);
/// assert_eq!(genpretty::diff(&old, &new).to_string(), "\
/// [\"api\"]: 80 → 81
///
/// - {\"api\": 80, \"www\": 443}
/// + {\"api\": 81, \"www\": 443}");
/// ```
#[must_use]
pub fn diff<L: Pretty + ?Sized, R: Pretty + ?Sized>(left: &L, right: &R) -> Diff {
    let small_integers = SmallIntegers::in_types([type_name::<L>(), type_name::<R>()]);
    Diff::new([&left, &right], Reading::USUAL, small_integers)
}

/// The result of [`diff`]. `Display` gives the paths that differ and then a line diff, or nothing if
/// the values print alike. That text is fit to store: it is the same on every platform and
/// toolchain, and no release changes its form. Only where repeated lines or entries can be aligned in
/// several ways is the choice that of the crate `similar`. For a person to read,
/// [`report`](Self::report) is better.
///
/// If a view in one of the values has a selector that matches nothing, a secret may have stayed in
/// that value. Every output then has that error in place of the differences.
///
/// ```
/// assert_eq!(genpretty::diff(&1, &2).to_string(), ".: 1 → 2\n\n- 1\n+ 2");
/// ```
#[derive(Clone)]
pub struct Diff {
    captured: Arc<[Tree; 2]>,
    /// See `Captured::graphs`.
    graphs: Option<Arc<[Tree; 2]>>,
    /// Why the values must not be shown: a selector that was to hide a part matched nothing.
    refusal: Option<Error>,
    small_integers: SmallIntegers,
    /// The rules of `ignore` and `unordered`.
    rules: Vec<Rule>,
    tolerance: Option<Tolerance>,
    color: bool,
    /// Computed on first use, when all options are set.
    comparison: OnceLock<Comparison>,
}

impl Diff {
    fn new(values: [&dyn Pretty; 2], reading: Reading, small_integers: SmallIntegers) -> Self {
        let Captured { trees, graphs, error } = capture(values, reading);
        Self {
            captured: Arc::new(trees),
            graphs: graphs.map(Arc::new),
            refusal: error.map(|error| Error::new(format!("the values are not shown: {error}"))),
            small_integers,
            rules: Vec::new(),
            tolerance: None,
            color: false,
            comparison: OnceLock::new(),
        }
    }

    /// Leaves out of the comparison what a selector leads to. The selectors are those of
    /// [`View::redact`](crate::View::redact). An ignored field or key may be missing on one side.
    ///
    /// Where the shape of `Debug` text is uncertain, nothing is left out, and the report says so.
    ///
    /// # Errors
    ///
    /// The selector is malformed, or matches nothing on either side and does not end in `?`.
    ///
    /// ```
    /// let diff = genpretty::diff(&[(1, "ann")], &[(2, "ann")]);
    /// assert!(diff.clone().ignore("[].0")?.is_empty());
    /// let error = diff.ignore("[].2").unwrap_err();
    /// assert_eq!(error.to_string(), "the selector `[].2` matches nothing: `[]` has no `.2`");
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    pub fn ignore(self, selector: &str) -> Result<Self, Error> {
        self.with_rules(selector, &Action::Redact(digest::IGNORED.into()))
    }

    /// Compares the lists, sets and maps that a selector leads to in any order. Each entry has to be
    /// there as often on the right as on the left.
    ///
    /// # Errors
    ///
    /// The selector is malformed, or leads to no collection on either side and does not end in `?`.
    ///
    /// ```
    /// use genpretty::diff;
    ///
    /// assert!(diff(&[1, 2, 2], &[2, 1, 2]).unordered(".")?.is_empty());
    /// assert_eq!(diff(&[1, 2, 2], &[2, 1]).unordered(".")?.changes().len(), 1);
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    pub fn unordered(self, selector: &str) -> Result<Self, Error> {
        self.with_rules(selector, &Action::Unorder)
    }

    fn with_rules(mut self, selector: &str, action: &Action) -> Result<Self, Error> {
        for rule in Rule::with_action(selector, action)? {
            let is_unmatched = |tree| rule.find(tree).is_empty();
            if !rule.path.is_optional && self.captured.iter().all(is_unmatched) {
                return Err(Error::new(rule.miss(&self.captured[0], self.refusal.is_none())));
            }
            self.rules.push(rule);
        }
        self.comparison = OnceLock::new();
        Ok(self)
    }

    /// Takes two floats for the same if they are at most this far apart. Keys stay exact.
    ///
    /// # Errors
    ///
    /// The tolerance is negative or NaN.
    ///
    /// ```
    /// assert!(genpretty::diff(&[0.1 + 0.2], &[0.3]).abs_tolerance(1e-9)?.is_empty());
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    pub fn abs_tolerance(self, distance: f64) -> Result<Self, Error> {
        let absolute = tolerance::checked("abs_tolerance", distance)?;
        let tolerance = Tolerance { absolute, ..self.tolerance.unwrap_or_default() };
        Ok(self.with_tolerance(tolerance))
    }

    /// Takes two floats for the same if they are at most this part of the greater magnitude apart.
    /// With [`abs_tolerance`](Self::abs_tolerance) too, it is enough to be within one of them.
    ///
    /// # Errors
    ///
    /// The tolerance is negative or NaN.
    ///
    /// ```
    /// let diff = genpretty::diff(&[1000.0, 1.0], &[1001.0, 2.0]).rel_tolerance(0.01)?;
    /// assert_eq!(diff.changes().map(|c| c.to_string()).collect::<Vec<_>>(), ["[1]: 1.0 → 2.0"]);
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    pub fn rel_tolerance(self, part: f64) -> Result<Self, Error> {
        let relative = tolerance::checked("rel_tolerance", part)?;
        let tolerance = Tolerance { relative, ..self.tolerance.unwrap_or_default() };
        Ok(self.with_tolerance(tolerance))
    }

    fn with_tolerance(self, tolerance: Tolerance) -> Self {
        Self { tolerance: Some(tolerance), comparison: OnceLock::new(), ..self }
    }

    /// Whether `Display` and the report show what is removed in red and what is added in green.
    /// Off by default.
    ///
    /// ```
    /// assert!(genpretty::diff(&1, &2).color(true).to_string().ends_with("\x1b[32m+ 2\x1b[0m"));
    /// ```
    #[must_use]
    pub fn color(self, on: bool) -> Self {
        Self { color: on, ..self }
    }

    /// Whether the values print alike, apart from what the options allow.
    ///
    /// ```
    /// assert!(genpretty::diff(&f64::NAN, &f64::NAN).is_empty());
    /// ```
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.comparison().edits.is_empty()
    }

    /// The places that differ, in the order of printing. The entries of lists and sets are paired
    /// by likeness.
    ///
    /// ```
    /// let diff = genpretty::diff(&[1, 2, 3], &[1, 3]);
    /// assert_eq!(diff.changes().map(|c| c.to_string()).collect::<Vec<_>>(), ["[1]: removed 2"]);
    /// ```
    #[must_use]
    pub fn changes(&self) -> impl ExactSizeIterator<Item = Change<'_>> {
        let found = self.comparison();
        let shown =
            if self.refusal.is_some() { found.edits.len().min(1) } else { found.edits.len() };
        found.edits[..shown].iter().map(|&edit| match &self.refusal {
            Some(refusal) => Change::refused(refusal),
            None => Change::new(&found.trees, edit),
        })
    }

    /// What a failed assertion shows: the paths that differ, and the differences in their place,
    /// with equal parts folded and changed words marked. It is empty if the diff is.
    ///
    /// It has about 100 lines at most, or as many as the environment variable
    /// `GENPRETTY_DIFF_LINES` says, which may be `all`. Its text may change in any release.
    ///
    /// ```
    /// assert_eq!(genpretty::diff(&(1, "a red fox"), &(1, "a tan fox")).report(), r#"
    /// .1: "a red fox" → "a tan fox"
    /// - left:  (1, "a red fox")
    /// + right: (1, "a tan fox")
    ///                 ^^^"#.trim_start());
    /// ```
    #[must_use]
    pub fn report(&self) -> String {
        if let Some(refusal) = &self.refusal {
            return refusal.to_string();
        }
        if self.is_empty() {
            return String::new();
        }
        let mut sheet = Sheet::new(self.color);
        self.write_doubts(&mut sheet);
        self.write_report(&mut sheet);
        sheet.finish()
    }

    /// Names the selectors that stopped at uncertain text, since they may explain the differences.
    fn write_doubts(&self, sheet: &mut Sheet) {
        for rule in &self.rules {
            let suspected = |tree| rule.find(tree).suspected.first().copied();
            if let Some(node) = self.captured.iter().find_map(suspected) {
                sheet.heading(&format!(
                    "the selector `{}` was not applied inside `{}`, where the shape of the text is uncertain",
                    rule.path.text,
                    report::short_path(part_in_doubt(node)),
                ));
            }
        }
    }

    fn write_report(&self, sheet: &mut Sheet) {
        report::write(sheet, self.comparison(), self.small_integers);
    }

    fn comparison(&self) -> &Comparison {
        self.comparison.get_or_init(|| self.compare(Pairing::Best))
    }

    fn compare(&self, pairing: Pairing) -> Comparison {
        let found = self.compare_trees(&self.captured, pairing);
        let graphs = self.graphs.as_ref().filter(|_| found.edits.is_empty());
        graphs.map_or(found, |graphs| self.compare_trees(graphs, pairing))
    }

    fn compare_trees(&self, trees: &Arc<[Tree; 2]>, pairing: Pairing) -> Comparison {
        let mut trees = Arc::clone(trees);
        if !self.rules.is_empty() {
            for tree in Arc::make_mut(&mut trees) {
                tree.unshare(&self.rules);
                // Sorted groups are sorted again, since an ignored part may have decided their
                // order.
                tree.arrange_certain(Plan {
                    rules: &self.rules,
                    scrubs: &[],
                    order: Some(Order::Sorted),
                });
            }
        }
        let has_ignored = self.rules.iter().any(|rule| matches!(rule.action, Action::Redact(_)));
        Comparison::new(trees, Options { tolerance: self.tolerance, has_ignored, pairing })
    }
}

impl fmt::Display for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.refusal {
            Some(refusal) if !self.is_empty() => fmt::Display::fmt(refusal, f),
            _ => display::write(f, &self.compare(Pairing::Stable), self.color),
        }
    }
}

impl fmt::Debug for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.changes()).finish()
    }
}

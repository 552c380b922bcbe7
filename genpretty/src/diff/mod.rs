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
mod hash;
mod pair;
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
use crate::options::Look;
use crate::print::Pretty;
use crate::tape::Order;
use crate::tree::doubt::part_in_doubt;
use crate::tree::matches::{classify_matches, find_matches};
use crate::tree::{Action, Rule, Tree};
use align::Pairing;
use capture::capture;
use compare::{Comparison, Leniency};
use report::{Sheet, SmallIntegers};
use tolerance::Tolerance;

/// Compares two values as they print. The order of a hash table is never a difference, and skipped
/// and redacted fields are not seen.
///
/// For a value that has only `Debug`, or to redact parts of one, pass a [`View`](crate::View).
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
    Diff::new([&left, &right], Order::Unknown, Look::Block, small_integers)
}

/// The result of [`diff`]. `Display` gives the paths that differ and then a line diff, or nothing if
/// the values print alike. That text is stable, and fit to store. For a person to read,
/// [`report`](Self::report) is better.
///
/// ```
/// assert_eq!(genpretty::diff(&1, &2).to_string(), ".: 1 → 2\n\n- 1\n+ 2");
/// ```
#[derive(Clone)]
pub struct Diff {
    captured: Arc<[Tree; 2]>,
    /// Why the values must not be shown: a selector that was to hide a part matched nothing.
    refusal: Option<Error>,
    small_integers: SmallIntegers,
    ignored: Vec<Rule>,
    tolerance: Option<Tolerance>,
    color: bool,
    /// Made when it is first needed, by which time the options are set.
    comparison: OnceLock<Comparison>,
}

impl Diff {
    fn new(
        values: [&dyn Pretty; 2],
        order: Order,
        look: Look,
        small_integers: SmallIntegers,
    ) -> Self {
        let (trees, checked) = capture(values, order, look);
        Self {
            captured: Arc::new(trees),
            refusal: checked
                .err()
                .map(|error| Error::new(format!("the values are not shown: {error}"))),
            small_integers,
            ignored: Vec::new(),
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
    /// assert_eq!(diff.ignore("[].2").unwrap_err().to_string(), "the selector `[].2` matches nothing");
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    pub fn ignore(mut self, selector: &str) -> Result<Self, Error> {
        for rule in Rule::with_action(selector, &Action::Redact(digest::IGNORED.into()))? {
            let path = &rule.path;
            let is_unmatched = |tree| find_matches(tree, &path.steps).is_empty();
            if !path.is_optional && self.captured.iter().all(is_unmatched) {
                return Err(Error::new(format!("the selector `{}` matches nothing", path.text)));
            }
            self.ignored.push(rule);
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
        found.edits.iter().map(|&edit| Change::new(&found.trees, edit))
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

    /// Says which selectors were not followed to the end, since the differences may be due to that.
    fn write_doubts(&self, sheet: &mut Sheet) {
        for Rule { path, .. } in &self.ignored {
            let suspected = |tree| classify_matches(tree, &path.steps).suspected.first().copied();
            if let Some(node) = self.captured.iter().find_map(suspected) {
                sheet.heading(&format!(
                    "the selector `{}` was not applied inside `{}`, where the shape of the text is uncertain",
                    path.text,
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
        let has_ignored = !self.ignored.is_empty();
        let mut trees = Arc::clone(&self.captured);
        if has_ignored {
            for tree in Arc::make_mut(&mut trees) {
                // It is enough that a selector matches on one side, which `ignore` has checked.
                tree.arrange_certain(&self.ignored, Some(Order::Unknown));
            }
        }
        Comparison::new(trees, Leniency { tolerance: self.tolerance, has_ignored }, pairing)
    }
}

impl fmt::Display for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display::write(f, &self.compare(Pairing::Stable), self.color)
    }
}

impl fmt::Debug for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.changes()).finish()
    }
}

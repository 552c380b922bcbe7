//! Says why an assertion failed.
//!
//! `==` and printing need not agree. If two unequal values print alike, we look for the cause in
//! turn: in the text of `{:#?}`, in a NaN, in the order of `Debug` text, in the sign of a zero.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::iter::from_fn;

use super::Diff;
use super::capture::Reading;
use super::report::{self, Sheet, SmallIntegers};
use super::tolerance::Tolerance;
use crate::error::Error;
use crate::print::Pretty;
use crate::print::guards::has_stop_marker;
use crate::tree::{Kind, Node, Tree};

const HIDDEN: &str = "look for a skipped or redacted field";

/// The two values of an assertion. They are read only through their trees, since a value with many
/// shared parts may never finish printing.
#[derive(Clone, Copy)]
pub(crate) struct Operands<'a> {
    pub(crate) values: [&'a dyn Pretty; 2],
    pub(crate) type_names: [&'static str; 2],
    pub(crate) color: bool,
}

impl Operands<'_> {
    fn diff(self, reading: Reading) -> Result<Diff, Error> {
        let small_integers = SmallIntegers::in_types(self.type_names);
        let diff = Diff::new(self.values, reading, small_integers);
        diff.refusal.clone().map_or(Ok(diff), Err)
    }

    fn explain(self, write: impl FnOnce(&mut Sheet) -> Result<(), Error>) -> String {
        let mut sheet = Sheet::new(self.color);
        write(&mut sheet).map_or_else(|error| error.to_string(), |()| sheet.finish())
    }

    /// The message of a failed `assert_eq!`.
    pub(crate) fn why_unequal(self) -> String {
        self.explain(|sheet| self.write_why_unequal(sheet))
    }

    fn write_why_unequal(self, sheet: &mut Sheet) -> Result<(), Error> {
        let exact = self.diff(Reading::USUAL)?;
        let compact = with_equal_zeros(&exact);
        if !compact.is_empty() {
            compact.write_report(sheet);
            return Ok(());
        }
        // If a selector matches nothing in the text of `{:#?}`, that text is not shown.
        let expanded = self.diff(Reading::EXPANDED).ok();
        let expanded = expanded.as_ref().map(with_equal_zeros);
        if let Some(expanded) = expanded.as_ref().filter(|diff| !diff.is_empty()) {
            expanded.write_report(sheet);
            return Ok(());
        }
        let mut places = [Some(&exact), expanded.as_ref()].into_iter().flatten().map(nans);
        if let Some(nans) = places.find(|nans| !nans.is_empty()) {
            report::write_places(sheet, &nans);
            sheet.heading("the values print alike, but a NaN is not equal to itself");
            return Ok(());
        }
        let unsorted = self.diff(Reading { keeps_order: true, ..Reading::USUAL })?;
        if !exact.is_empty() {
            let zero = "the values print alike apart from the sign of a zero, which `==` ignores";
            sheet.heading(&format!("{zero}; {HIDDEN}"));
            report::write_value(sheet, "", exact.comparison().roots()[0]);
        } else if !unsorted.is_empty() {
            let order = "the values print alike apart from order; if that does not matter";
            sheet.heading(&format!("{order}, {HIDDEN}"));
            unsorted.write_report(sheet);
        } else {
            sheet.heading(&format!("the values differ but print alike; {HIDDEN}"));
            report::write_places(sheet, &redacted(&exact));
            report::write_value(sheet, "", exact.comparison().roots()[0]);
        }
        Ok(())
    }

    /// The message of a failed `assert_ne!`.
    pub(crate) fn why_equal(self) -> String {
        self.explain(|sheet| {
            let diff = self.diff(Reading::USUAL)?;
            let [left, right] = diff.comparison().roots();
            if diff.is_empty() {
                report::write_value(sheet, "both are ", left);
            } else {
                report::write_value(sheet, " left: ", left);
                report::write_value(sheet, "right: ", right);
            }
            Ok(())
        })
    }

    /// The message of `assert_same!`, or `None` if the values are the same. `configure` sets the
    /// options.
    pub(crate) fn why_not_same(
        self,
        configure: impl Fn(Diff) -> Result<Diff, Error>,
    ) -> Option<String> {
        let compare = |reading| configure(self.diff(reading)?);
        let diff = compare(Reading::USUAL).and_then(|compact| {
            let is_doubtful = compact.is_empty() && is_abbreviated(&compact);
            if is_doubtful { compare(Reading::EXPANDED) } else { Ok(compact) }
        });
        match diff {
            Ok(diff) if diff.is_empty() => unfinished(&diff).map(|place| {
                format!(
                    "the values print alike, but only up to a limit, at {}",
                    report::short_path(place)
                )
            }),
            Ok(diff) => Some(diff.color(self.color).report()),
            Err(error) => Some(error.to_string()),
        }
    }
}

/// The comparison in which `0.0` and `-0.0` are the same, as they are to `==`.
fn with_equal_zeros(diff: &Diff) -> Diff {
    let is_negative_zero = |node: Node<'_>| {
        node.raw().starts_with("-0") && node.as_f64().is_some_and(|float| float == 0.0)
    };
    let mut diff = diff.clone();
    if diff.captured.iter().flat_map(Tree::nodes).any(is_negative_zero) {
        diff = diff.with_tolerance(Tolerance::default());
    }
    diff
}

/// The nodes on the left that are compared, in the order of printing.
fn left_nodes(diff: &Diff) -> impl Iterator<Item = Node<'_>> {
    let mut to_visit = vec![diff.comparison().roots()[0]];
    from_fn(move || {
        let node = to_visit.pop()?;
        to_visit.extend(node.children_and_keys().rev());
        Some(node)
    })
}

/// The nodes that are or mention a NaN.
fn nans(diff: &Diff) -> Vec<Node<'_>> {
    let has_nan = |node: &Node<'_>| {
        let mut words = node.raw().split(|character: char| !character.is_alphanumeric());
        matches!(node.kind(), Kind::Number | Kind::Text) && words.any(|word| word == "NaN")
    };
    left_nodes(diff).filter(has_nan).collect()
}

/// The parts that `#[pretty(redact)]` hides.
fn redacted(diff: &Diff) -> Vec<Node<'_>> {
    left_nodes(diff).filter(|node| node.raw() == "<redacted>").collect()
}

/// The first node whose text ends at a limit, so that the rest of its value was not compared.
fn unfinished(diff: &Diff) -> Option<Node<'_>> {
    left_nodes(diff).find(|node| node.kind() != Kind::String && has_stop_marker(node.raw()))
}

/// Whether some `Debug` impl has left out a part of its value, as `ndarray` does.
fn is_abbreviated(diff: &Diff) -> bool {
    left_nodes(diff).any(|node| node.kind() != Kind::String && node.raw().contains("..."))
}

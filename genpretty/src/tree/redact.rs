//! Replaces the nodes that selectors lead to.
//!
//! Redaction and sorting depend on each other: text that is going to be hidden must not decide the
//! order, as it is what varies from run to run, and numbers are given out in sorted order. So it
//! takes three steps. With `.**.id` numbered, on a hash set:
//!
//! ```text
//! {B { id: 71 }, A { id: 94 }}
//! {B { id: ▒▒ }, A { id: ▒▒ }}     mask the nodes that the selectors lead to
//! {A { id: ▒▒ }, B { id: ▒▒ }}     sort, with masked nodes as equals
//! {A { id: #1 }, B { id: #2 }}     replace them, in printed order
//! ```

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use super::select::select;
use super::selector::{Path, parse};
use super::sort::Masks;
use super::{Node, Tree};
use crate::error::Error;
use crate::tape::Order;

/// What [`View::redact`](crate::View::redact) prints in place of a value. A string converts to a
/// placeholder, which is printed as it is.
///
/// ```
/// let text = genpretty::pretty(&(7, "s3cret")).redact(".1", "[token]")?.to_string();
/// assert_eq!(text, "(7, [token])");
/// # Ok::<(), genpretty::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Redaction {
    placeholder: Option<String>,
}

impl Redaction {
    /// A number that keeps identity: equal values get equal numbers, counted in the order of
    /// printing over all the selectors of a view. `Some` and `None` stay as they are.
    ///
    /// ```
    /// use genpretty::{Redaction, pretty};
    ///
    /// let text = pretty(&["x9", "k2", "x9"]).redact("[]", Redaction::numbered())?.to_string();
    /// assert_eq!(text, "[#1, #2, #1]");
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    #[must_use]
    pub const fn numbered() -> Self {
        Self { placeholder: None }
    }
}

impl From<&str> for Redaction {
    fn from(placeholder: &str) -> Self {
        String::from(placeholder).into()
    }
}

impl From<String> for Redaction {
    fn from(placeholder: String) -> Self {
        Self { placeholder: Some(placeholder) }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    path: Path,
    redaction: Redaction,
}

impl Rule {
    /// A rule for each alternative of a selector.
    pub(crate) fn parse(selector: &str, redaction: &Redaction) -> Result<Vec<Self>, Error> {
        Ok(parse(selector)?
            .into_iter()
            .map(|path| Self { path, redaction: redaction.clone() })
            .collect())
    }
}

impl Tree {
    /// Redacts the tree, and sorts the groups of `order` and beyond if there is one. It does all of
    /// that even if it returns an error, which is for rules that match nothing.
    pub(crate) fn arrange(&mut self, rules: &[Rule], order: Option<Order>) -> Result<(), Error> {
        let (masks, unmatched) = self.mask(rules);
        if let Some(order) = order {
            self.sort(order, &masks);
        }
        if !rules.is_empty() {
            self.replace(rules, &masks);
        }
        match &unmatched[..] {
            [] => Ok(()),
            [one] => Err(Error::new(format!("the selector {one} matches nothing"))),
            many => Err(Error::new(format!("the selectors {} match nothing", many.join(", ")))),
        }
    }

    /// For each node the first rule that leads to it, and the selectors that lead to none.
    fn mask(&self, rules: &[Rule]) -> (Vec<Option<usize>>, Vec<String>) {
        let mut masks = vec![None; if rules.is_empty() { 0 } else { self.nodes.len() }];
        let mut unmatched = Vec::new();
        for (index, rule) in rules.iter().enumerate() {
            let matches = select(self, &rule.path.steps);
            if matches.is_empty() && !rule.path.is_optional {
                unmatched.push(format!("`{}`", rule.path.text));
            }
            for node in matches {
                let is_numbered = rule.redaction.placeholder.is_none();
                let target = if is_numbered { without_option(node) } else { Some(node) };
                if let Some(target) = target {
                    masks[target.id as usize].get_or_insert(index);
                }
            }
        }
        (masks, unmatched)
    }

    fn replace(&mut self, rules: &[Rule], masks: Masks<'_>) {
        let mut numbers = BTreeMap::new();
        let mut is_seen = vec![false; self.nodes.len()];
        let mut to_visit = vec![self.root().id()];
        while let Some(id) = to_visit.pop() {
            let node = self.node(id);
            let Some(rule) = masks[id as usize].or(masks[node.resolved().id as usize]) else {
                let node = node.resolved();
                if replace(&mut is_seen[node.id as usize], true) {
                    continue;
                }
                for child in node.children().rev() {
                    to_visit.push(child.id);
                    to_visit.extend(child.data().key);
                }
                continue;
            };
            let text = rules[rule].redaction.placeholder.clone().unwrap_or_else(|| {
                let next = numbers.len() + 1;
                format!("#{}", numbers.entry(node.one_line()).or_insert(next))
            });
            self.replace_node(id, &text);
        }
    }
}

/// What is inside any `Some`, unless that is `None`.
fn without_option(mut node: Node<'_>) -> Option<Node<'_>> {
    // In a graph, a `Some` may hold itself.
    for _ in 0..node.tree.nodes.len() {
        let value = node.resolved();
        match value.wrapped().filter(|_| value.name() == "Some") {
            Some(inner) => node = inner,
            None => break,
        }
    }
    (node.resolved().text() != Some("None")).then_some(node)
}

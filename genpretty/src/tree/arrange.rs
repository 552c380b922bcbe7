//! Does to a tree what its view's selectors ask.
//!
//! Every selector sees the value as it is before any has acted. Text that is going to be hidden must
//! not decide the order, as it is what varies from run to run, and numbers are given out in sorted
//! order. So the steps are these, here with `.**.id` numbered and `.**.at` omitted, on a hash set:
//!
//! ```text
//! {B { id: 71, at: 5 }, A { id: 94, at: 6 }}
//! {B { id: ▒▒, at: ░ }, A { id: ▒▒, at: ░ }}     find what the selectors lead to
//! {B { id: ▒▒, .. }, A { id: ▒▒, .. }}           omit
//! {A { id: ▒▒, .. }, B { id: ▒▒, .. }}           sort, with masked nodes as equals
//! {A { id: #1, .. }, B { id: #2, .. }}           redact, in printed order
//! ```
//!
//! Last, `select` keeps only its nodes, so their paths show no key that is redacted.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::matches::classify_matches;
use super::redact::Redaction;
use super::selector::{Path, Step, parse};
use super::{Id, Kind, Node, Tree};
use crate::error::Error;
use crate::tape::Order;

/// One alternative of a selector, and what to do with the nodes that it leads to.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) path: Path,
    pub(crate) action: Action,
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    Redact(Redaction),
    Omit,
    Sort,
    Select,
}

impl Rule {
    /// A rule for each alternative of a selector.
    pub(crate) fn with_action(selector: &str, action: &Action) -> Result<Vec<Self>, Error> {
        let sorts = matches!(action, Action::Sort);
        let rule = |mut path: Path| {
            // To hide or pick everything at any depth is to do that to each child.
            if let (Some(last @ Step::Descendant), false) = (path.steps.last_mut(), sorts) {
                *last = Step::Child;
            }
            Self { path, action: action.clone() }
        };
        Ok(parse(selector)?.into_iter().map(rule).collect())
    }

    pub(crate) fn selects(&self) -> bool {
        matches!(self.action, Action::Select)
    }
}

/// The nodes that the rules lead to, by action.
#[derive(Default)]
struct Targets {
    /// For each node, the first rule that redacts it. It is empty if there is no such rule.
    masks: Vec<Option<usize>>,
    omitted: Vec<Id>,
    sorted: Vec<Id>,
    selected: Vec<Id>,
    unmatched: Vec<String>,
}

impl Tree {
    /// Applies the rules, and sorts the groups whose [`Order`] is at least `order`, if there is one.
    /// It does all of that even if it returns an error, which is for rules that match nothing.
    pub(crate) fn arrange(&mut self, rules: &[Rule], order: Option<Order>) -> Result<(), Error> {
        self.apply(rules, order, &self.targets(rules, true))
    }

    /// As `arrange`, but only where the rules are certain to lead. A comparison must not leave out more.
    #[cfg(feature = "diff")]
    pub(crate) fn arrange_certain(&mut self, rules: &[Rule], order: Option<Order>) {
        _ = self.apply(rules, order, &self.targets(rules, false));
    }

    fn apply(
        &mut self,
        rules: &[Rule],
        order: Option<Order>,
        targets: &Targets,
    ) -> Result<(), Error> {
        if !targets.omitted.is_empty() {
            self.omit(&targets.omitted);
        }
        if order.is_some() || !targets.sorted.is_empty() {
            self.sort(order, &targets.sorted, &targets.masks);
        }
        if !targets.masks.is_empty() {
            self.redact(&targets.masks, |index| match &rules[index].action {
                Action::Redact(redaction) => redaction.placeholder(),
                _ => None,
            });
        }
        if rules.iter().any(Rule::selects) {
            self.keep_only(&targets.selected);
        }
        match &targets.unmatched[..] {
            [] => Ok(()),
            [one] => Err(Error::new(format!("the selector {one} matches nothing"))),
            many => Err(Error::new(format!("the selectors {} match nothing", many.join(", ")))),
        }
    }

    fn targets(&self, rules: &[Rule], takes_suspected: bool) -> Targets {
        let mut targets = Targets::default();
        for (index, rule) in rules.iter().enumerate() {
            let found = classify_matches(self, &rule.path.steps);
            let mut matches = found.certain;
            if takes_suspected {
                matches.extend(found.suspected);
            }
            if matches!(rule.action, Action::Sort) {
                matches = matches.into_iter().filter_map(collection_in).collect();
            }
            if matches.is_empty() && !rule.path.is_optional {
                targets.unmatched.push(format!("`{}`", rule.path.text));
            }
            let matches = matches.into_iter();
            match &rule.action {
                Action::Redact(redaction) => {
                    if targets.masks.is_empty() {
                        targets.masks = vec![None; self.nodes.len()];
                    }
                    for node in matches.filter_map(|node| redaction.target_in(node)) {
                        targets.masks[node.id as usize].get_or_insert(index);
                    }
                }
                Action::Omit => targets.omitted.extend(matches.map(Node::id)),
                Action::Sort => targets.sorted.extend(matches.map(Node::id)),
                Action::Select => targets.selected.extend(matches.map(Node::id)),
            }
        }
        targets
    }
}

/// The list, set or map that a node is, or that it wraps.
fn collection_in(node: Node<'_>) -> Option<Node<'_>> {
    let inner = node.unwrapped(|_| true).resolved();
    matches!(inner.kind(), Kind::List | Kind::Set | Kind::Map).then_some(inner)
}

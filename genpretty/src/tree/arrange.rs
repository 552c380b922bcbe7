//! Applies the selectors of a view to its tree.
//!
//! Every selector sees the value as it is before any selector has acted. Text that is going to be
//! hidden varies from run to run, so it must not decide the order. And numbers are given out in
//! sorted order. That fixes the steps, shown here for a hash set with `.**.id` numbered and
//! `.**.at` omitted:
//!
//! ```text
//! {B { id: 71, at: 5 }, A { id: 94, at: 6 }}
//! {B { id: ▒▒, at: ░ }, A { id: ▒▒, at: ░ }}     find what the selectors lead to
//! {B { id: ▒▒, .. }, A { id: ▒▒, .. }}           omit
//! {A { id: ▒▒, .. }, B { id: ▒▒, .. }}           scrub the other leaves, and sort with masked nodes as equals
//! {A { id: #1, .. }, B { id: #2, .. }}           redact, in printed order
//! ```
//!
//! Last, `select` keeps only its nodes, so their paths show no key that is redacted.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::matches::{Matches, explain_miss, find_matches};
use super::redact::Hidden;
use super::scrub::Scrub;
use super::selector::{Path, Step, parse};
use super::{Id, Kind, Node, Redaction, Tree};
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
    /// Sorts, and has a comparison pair the entries by value.
    #[cfg(feature = "diff")]
    Unorder,
    Select,
}

impl Action {
    fn sorts(&self) -> bool {
        !matches!(self, Self::Redact(_) | Self::Omit | Self::Select)
    }
}

impl Rule {
    /// A rule for each alternative of a selector.
    pub(crate) fn with_action(selector: &str, action: &Action) -> Result<Vec<Self>, Error> {
        let sorts = action.sorts();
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

    /// The nodes that the rule leads to. For a rule that sorts, only the collections among them.
    pub(crate) fn find<'t>(&self, tree: &'t Tree) -> Matches<'t> {
        let mut matches = find_matches(tree, &self.path.steps);
        if self.action.sorts() {
            for nodes in [&mut matches.certain, &mut matches.suspected] {
                *nodes = nodes.iter().copied().filter_map(collection_in).collect();
            }
        }
        matches
    }

    /// Says that the rule matches nothing, and why. The keys of maps are named only if `lists_keys`.
    pub(crate) fn miss(&self, tree: &Tree, lists_keys: bool) -> String {
        let why = explain_miss(tree, &self.path.steps, lists_keys);
        let why = why.as_deref().unwrap_or("it leads to no list, set or map");
        format!("the selector `{}` matches nothing: {why}", self.path.text)
    }
}

/// What to do to a tree.
#[derive(Clone, Copy)]
pub(crate) struct Plan<'p> {
    pub(crate) rules: &'p [Rule],
    pub(crate) scrubs: &'p [Scrub],
    /// The groups with this `Order`, or a less meaningful one, are sorted.
    pub(crate) order: Option<Order>,
}

/// The nodes that the rules lead to, by action.
#[derive(Default)]
struct Targets {
    /// For each node, the first rule that redacts it. The list is empty if no rule redacts.
    masks: Vec<Option<usize>>,
    omitted: Vec<Id>,
    /// Each group to sort, with the `Order` that it has afterwards.
    sorted: Vec<(Id, Order)>,
    selected: Vec<Id>,
    /// The indexes of the rules that have to match, and do not.
    unmatched: Vec<usize>,
}

impl Tree {
    /// Carries out the plan. Returns an error if rules match nothing, but applies the other rules
    /// even then.
    pub(crate) fn arrange(&mut self, plan: Plan<'_>) -> Result<(), Error> {
        let targets = self.targets(plan.rules, true);
        let hides = |rule: &Rule| matches!(rule.action, Action::Redact(_) | Action::Omit);
        let lists_keys = plan.scrubs.is_empty() && !plan.rules.iter().any(hides);
        let misses: Vec<String> =
            targets.unmatched.iter().map(|&rule| plan.rules[rule].miss(self, lists_keys)).collect();
        self.apply(plan, &targets);
        if misses.is_empty() { Ok(()) } else { Err(Error::new(misses.join("; "))) }
    }

    /// As `arrange`, but only where the rules are certain to lead. A comparison must not leave out more.
    #[cfg(feature = "diff")]
    pub(crate) fn arrange_certain(&mut self, plan: Plan<'_>) {
        self.apply(plan, &self.targets(plan.rules, false));
    }

    fn apply(&mut self, Plan { rules, scrubs, order }: Plan<'_>, targets: &Targets) {
        let masks = &targets.masks[..];
        if !targets.omitted.is_empty() {
            self.omit(&targets.omitted);
        }
        let unmasked = if scrubs.is_empty() { Vec::new() } else { self.unmasked_nodes(masks) };
        let scrubbed = self.scrub(&unmasked, scrubs);
        for &(group, new_order) in &targets.sorted {
            self.change_order(group, |order| order.max(new_order));
        }
        let sorted: Vec<Id> = targets.sorted.iter().map(|&(group, _)| group).collect();
        let ties = self.sort(order, &sorted, masks);
        if !masks.is_empty() || !scrubs.is_empty() {
            let redactions = rules.iter().map(|rule| match &rule.action {
                Action::Redact(redaction) => Some(redaction),
                _ => None,
            });
            self.redact(
                &Hidden { masks, redactions: redactions.collect(), scrubs, scrubbed },
                &ties,
            );
        }
        if rules.iter().any(Rule::selects) {
            self.keep_only(&targets.selected);
        }
    }

    fn targets(&self, rules: &[Rule], takes_suspected: bool) -> Targets {
        let mut targets = Targets::default();
        for (index, rule) in rules.iter().enumerate() {
            let Matches { certain: mut matches, suspected } = rule.find(self);
            if takes_suspected {
                matches.extend(suspected);
            }
            if matches.is_empty() && !rule.path.is_optional {
                targets.unmatched.push(index);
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
                Action::Sort => targets.sorted.extend(matches.map(|it| (it.id, Order::Sorted))),
                #[cfg(feature = "diff")]
                Action::Unorder => {
                    targets.sorted.extend(matches.map(|it| (it.id, Order::Arbitrary)))
                }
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

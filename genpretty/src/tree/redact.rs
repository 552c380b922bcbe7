//! Finds the nodes that selectors name, and replaces them.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::selector::{Path, Step, parse};
use super::{Body, Id, Kind, Node, Tree};
use crate::Error;
use crate::tape::Order;
use crate::tape::token::is_word;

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
        let mut masks = vec![None; if rules.is_empty() { 0 } else { self.nodes.len() }];
        let mut unmatched = Vec::new();
        let has_doubt = !rules.is_empty() && self.nodes.iter().any(|node| node.has_doubt);
        // The first rule for a node wins.
        for (index, rule) in rules.iter().enumerate().rev() {
            let mut matches = select(self.root(), &rule.path.steps);
            if has_doubt {
                matches.extend(self.suspects(&rule.path.steps));
            }
            if matches.is_empty() && !rule.path.is_optional {
                unmatched.insert(0, format!("`{}`", rule.path.text));
            }
            let targets = matches.into_iter().filter_map(|node| match rule.redaction.placeholder {
                Some(_) => Some(node),
                None => without_option(node),
            });
            targets.for_each(|node| masks[node.id as usize] = Some(index));
        }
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

    /// Where the shape is in doubt, the steps may miss what they are meant for. So there they also
    /// lead to all that has the last name in them as its label, or in its text as a label would be.
    fn suspects(&self, steps: &[Step]) -> Vec<Node<'_>> {
        let Some(Step::Label(name)) = steps.iter().rfind(|it| matches!(it, Step::Label(_))) else {
            return Vec::new();
        };
        let labels = [format!("{name}: "), format!("{name}\": ")];
        let is_in = |text: &str| {
            let mut found = labels.iter().flat_map(|label| text.match_indices(label));
            found.any(|(at, _)| !text.as_bytes()[..at].last().is_some_and(|&it| is_word(it)))
        };
        let (mut suspects, mut to_visit) = (Vec::new(), vec![(self.root(), false)]);
        while let Some((node, in_doubt)) = to_visit.pop() {
            let in_doubt = in_doubt || node.data().has_doubt;
            let has_it = |node: Node<'_>| node.kind() != Kind::String && is_in(node.raw());
            let is_suspect = in_doubt
                && (node.key().is_some_and(|key| is_in(&(key.one_line() + ": ")))
                    || has_it(node)
                    || (node.kind() == Kind::Sequence && node.children().any(has_it)));
            if is_suspect {
                suspects.push(node);
            } else {
                to_visit.extend(node.children().map(|child| (child, in_doubt)));
            }
        }
        suspects
    }

    fn replace(&mut self, rules: &[Rule], masks: &[Option<usize>]) {
        let mut numbers = BTreeMap::new();
        let mut to_visit = vec![self.root().id()];
        while let Some(id) = to_visit.pop() {
            let node = self.node(id);
            let Some(rule) = masks[id as usize] else {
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

    fn replace_node(&mut self, id: Id, text: &str) {
        let node = &mut self.nodes[id as usize];
        node.text = self.text.len()..self.text.len() + text.len();
        (node.kind, node.body, node.of_enum, node.is_table) =
            (Kind::Marker, Body::Atom, None, false);
        self.text.push_str(text);
    }
}

fn without_option(mut node: Node<'_>) -> Option<Node<'_>> {
    while let Some(inner) = node.wrapped().filter(|_| node.name() == "Some") {
        node = inner;
    }
    (node.text() != Some("None")).then_some(node)
}

/// The nodes that the steps lead to. Each step maps a set of nodes to the next, so the time is
/// linear in the tree for each step, however many `**` there are.
fn select<'t>(root: Node<'t>, steps: &[Step]) -> Vec<Node<'t>> {
    let mut nodes = vec![root];
    for step in steps {
        let mut seen = vec![false; root.tree.nodes.len()];
        let mut next = Vec::new();
        while let Some(node) = nodes.pop() {
            if core::mem::replace(&mut seen[node.id as usize], true) {
                continue;
            }
            let keys = node.children().filter_map(Node::key).filter(|_| node.kind() == Kind::Map);
            match (step, node.wrapped()) {
                (Step::Descendant, _) => {
                    next.push(node);
                    nodes.extend(node.children().chain(keys));
                }
                (Step::Position(0), Some(field)) if !is_plain_tuple(field) => next.push(field),
                (_, Some(field)) => nodes.push(field),
                _ if node.kind() == Kind::Sequence => nodes.extend(node.children()),
                (Step::Key, _) => next.extend(keys),
                _ => next.extend(node.children().filter(|&child| step.leads_to(node, child))),
            }
        }
        nodes = next;
    }
    nodes
}

fn is_plain_tuple(node: Node<'_>) -> bool {
    node.kind() == Kind::Tuple && node.wrapped().is_none()
}

impl Step {
    fn leads_to(&self, parent: Node<'_>, child: Node<'_>) -> bool {
        let (position, len) = (i128::from(child.position()), parent.children().len() as i128);
        let from_start = |index: i128| if index < 0 { index + len } else { index };
        // A place in a hash table is a different entry in each run.
        let has_place = child.key().is_none()
            && parent.opening().is_some_and(|opening| opening.order == Order::Kept);
        let key = || child.key()?.as_int::<i128>();
        match *self {
            Self::Label(ref name) => child.has_label(name),
            Self::Position(index) => {
                (has_place && position == index as i128) || key() == Some(index as i128)
            }
            Self::Index(index) => {
                (has_place && position == from_start(index)) || key() == Some(index)
            }
            Self::Range(start, end) => {
                has_place
                    && (start.map_or(0, from_start)..end.map_or(len, from_start))
                        .contains(&position)
            }
            Self::Entry => parent.kind() != Kind::Struct,
            Self::Child | Self::Descendant | Self::Key => true,
        }
    }
}

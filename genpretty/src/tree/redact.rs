//! Replaces nodes with placeholders or numbers.
//!
//! Numbers are given out in printed order. Sorting leaves *ties*: entries that differ only in
//! hidden values. Those values change from run to run, so they must not order a tie. Instead, the
//! entries of a tie are ordered by where else their values occur:
//!
//! ```text
//! ({94, 71}, [(71, "ann"), (94, "bob")])      the entries of the set are a tie
//! ({#1, #2}, [(#2, "ann"), (#1, "bob")])      the same text for any two ids, in either order
//! ```

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::mem::replace;
use core::ops::Range;

use super::canonical::Graph;
use super::order::Masks;
use super::scrub::{Scrub, Scrubbed, whole_match};
use super::{Id, Node, Redaction, Tree};

/// What is to be hidden in a tree that has been scrubbed and sorted.
pub(super) struct Hidden<'h> {
    pub(super) masks: Masks<'h>,
    /// For each rule, its redaction, if the rule redacts.
    pub(super) redactions: Vec<Option<&'h Redaction>>,
    pub(super) scrubs: &'h [Scrub],
    pub(super) scrubbed: Scrubbed,
}

/// For each node that gets numbers: the position of each number in its text, and the index of the
/// hidden value that the number stands for.
type Uses = BTreeMap<Id, Vec<(usize, usize)>>;

/// The rule that redacts a place, or the shared value at the place.
fn mask_of(place: Node<'_>, masks: Masks<'_>) -> Option<usize> {
    let mask = |node: Node<'_>| masks.get(node.id as usize).copied().flatten();
    mask(place).or(mask(place.resolved()))
}

impl Tree {
    /// The nodes in printed order, without those inside a masked one. A shared value comes once.
    pub(super) fn printed_nodes(&self, masks: Masks<'_>) -> Vec<Id> {
        let mut printed = Vec::new();
        let mut is_seen = vec![false; self.nodes.len()];
        let mut to_visit = vec![self.root()];
        while let Some(node) = to_visit.pop() {
            if replace(&mut is_seen[node.id as usize], true) {
                continue;
            }
            printed.push(node.id);
            if mask_of(node, masks).is_none() {
                to_visit.push(node.resolved());
                to_visit.extend(node.children_and_keys().rev());
            }
        }
        printed
    }

    /// As `printed_nodes`, without the masked nodes themselves.
    pub(super) fn unmasked_nodes(&self, masks: Masks<'_>) -> Vec<Id> {
        let mut nodes = self.printed_nodes(masks);
        nodes.retain(|&id| mask_of(self.node(id), masks).is_none());
        nodes
    }

    /// Replaces each masked node and completes each scrubbed one. `ties` are ranges of `children`.
    pub(super) fn redact(&mut self, hidden: &Hidden<'_>, ties: &[Range<usize>]) {
        let mut printed = self.printed_nodes(hidden.masks);
        let (uses, values) = self.uses(&printed, hidden);
        // Anchors reveal the order of a tie, as numbers do.
        if !ties.is_empty() && (values > 0 || self.is_graph()) {
            let ranks = self.canonical_ranks(&printed, ties, hidden.masks, &uses, values);
            self.order_ties(ties, &ranks, hidden.masks, &uses, values);
            printed = self.printed_nodes(hidden.masks);
        }
        let numbers = numbers(&printed, &uses, values);
        for id in printed {
            let node = self.node(id);
            let uses = uses.get(&id).map_or(&[][..], Vec::as_slice);
            if let Some(rule) = mask_of(node, hidden.masks) {
                match hidden.redactions[rule].and_then(Redaction::placeholder) {
                    Some(placeholder) => self.replace_node(id, placeholder),
                    None => self.replace_node(id, &format!("#{}", numbers[uses[0].1])),
                }
            } else if !uses.is_empty() {
                let (mut text, mut done) = (String::new(), 0);
                for &(at, value) in uses {
                    text +=
                        &format!("{}{}", &node.raw()[replace(&mut done, at)..at], numbers[value]);
                }
                self.nodes[id as usize].text = self.add_text(&(text + &node.raw()[done..]));
            }
        }
    }

    /// The uses of hidden values, and how many different values there are.
    fn uses(&self, printed: &[Id], hidden: &Hidden<'_>) -> (Uses, usize) {
        let mut values = BTreeMap::new();
        let mut index_of = |text: String| {
            let next = values.len();
            *values.entry(text).or_insert(next)
        };
        let mut uses = Uses::new();
        for &id in printed {
            let node = self.node(id);
            let redaction = mask_of(node, hidden.masks).and_then(|rule| hidden.redactions[rule]);
            if redaction.is_some_and(|it| it.placeholder().is_none()) {
                let text = whole_match(node, hidden.scrubs).unwrap_or_else(|| node.one_line());
                uses.insert(id, vec![(0, index_of(text))]);
            } else if let Some(matches) = hidden.scrubbed.get(&id) {
                uses.insert(
                    id,
                    matches.iter().map(|(at, text)| (*at, index_of(text.clone()))).collect(),
                );
            }
        }
        (uses, values.len())
    }

    fn order_ties(
        &mut self,
        ties: &[Range<usize>],
        ranks: &[usize],
        masks: Masks<'_>,
        uses: &Uses,
        values: usize,
    ) {
        ties.iter()
            .for_each(|tie| self.sort_children(tie.clone(), |entry| ranks[entry.id as usize]));

        // The canonical order is already steady, but may give `{#2, #1}`. A second sort, by each
        // entry's first number, makes that `{#1, #2}`.
        let printed = self.printed_nodes(masks);
        let numbers = numbers(&printed, uses, values);
        let mut next_numbers = vec![0; self.nodes.len()];
        let mut next_number = 0;
        for id in printed.into_iter().rev() {
            next_number = uses.get(&id).map_or(next_number, |uses| numbers[uses[0].1]);
            next_numbers[id as usize] = next_number;
        }
        let first_number = |entry: Node<'_>| next_numbers[entry.key().unwrap_or(entry).id as usize];
        ties.iter().for_each(|tie| self.sort_children(tie.clone(), first_number));
    }

    /// For each printed node, its rank in the graph of those nodes and the hidden values that they use.
    fn canonical_ranks(
        &self,
        printed: &[Id],
        ties: &[Range<usize>],
        masks: Masks<'_>,
        uses: &Uses,
        values: usize,
    ) -> Vec<usize> {
        // The entries of a tie all count as standing at its first position.
        let mut positions: Vec<Id> = self.nodes.iter().map(|data| data.position).collect();
        for tie in ties {
            let entries = &self.children[tie.clone()];
            let first = self.data(entries[0]).position;
            entries.iter().for_each(|&entry| positions[entry as usize] = first);
        }
        let mut graph = Graph::default();
        let mut vertices = vec![0; self.nodes.len()];
        // A node's colour identifies its path. Colours rise in printed order and do not depend on
        // text, so that a change in one leaf does not reorder the ties elsewhere.
        let mut colors = vec![0; self.nodes.len()];
        let mut paths = BTreeMap::new();
        for &id in printed {
            // A key is printed before its value, which counts as its parent.
            let is_key = self.node(id).is_key();
            let entry = if is_key { self.data(id).parent } else { id };
            let path = match self.data(entry).parent {
                parent if parent == entry => (0, u32::from(id == self.root().id), is_key),
                parent => (colors[parent as usize], positions[entry as usize], is_key),
            };
            let next = paths.len() + 1;
            colors[id as usize] = *paths.entry(path).or_insert(next);
            vertices[id as usize] = graph.add_vertex(colors[id as usize]);
        }
        let values: Vec<usize> = (0..values).map(|_| graph.add_vertex(0)).collect();
        for &id in printed {
            let (node, vertex) = (self.node(id), vertices[id as usize]);
            let shared = if mask_of(node, masks).is_some() { id } else { node.resolved().id };
            for other in [node.data().parent, shared].into_iter().filter(|&other| other != id) {
                graph.add_edge(vertex, vertices[other as usize]);
            }
            for &(at, value) in uses.get(&id).into_iter().flatten() {
                let usage = graph.add_vertex(usize::MAX - at);
                graph.add_edge(vertex, usage);
                graph.add_edge(usage, values[value]);
            }
        }
        let ranks = graph.ranks();
        vertices.into_iter().map(|vertex| ranks[vertex]).collect()
    }
}

/// The number of each hidden value, from 1 in printed order.
fn numbers(printed: &[Id], uses: &Uses, values: usize) -> Vec<usize> {
    let mut numbers = vec![0; values];
    let mut count = 0;
    for &(_, value) in printed.iter().filter_map(|id| uses.get(id)).flatten() {
        if numbers[value] == 0 {
            count += 1;
            numbers[value] = count;
        }
    }
    numbers
}

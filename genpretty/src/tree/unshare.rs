//! Copies a shared value where selectors would treat its places differently.
//!
//! A selector that leads into a shared value acts on the value in all of its places. A comparison
//! would then leave out more than it was told to. So the value first gets a copy for each
//! *progress* that it is reached with. The progress at a place is the steps that the selectors have
//! still to take there. With `.cache.id`:
//!
//! ```text
//! S { cache: →a, used: →a, also: →a }      `.id` is still to take at `cache`, and nothing elsewhere
//! S { cache: →a, used: →b, also: →b }      `b` is a copy of `a`
//! ```

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use super::matches::{Move, follow, is_named};
use super::selector::Step;
use super::{Body, Id, Node, Rule, Tree};

/// The partial matches at a place. Each has the index of its rule and the number of steps taken.
type Progress = BTreeSet<(usize, usize)>;

impl Tree {
    pub(crate) fn unshare(&mut self, rules: &[Rule]) {
        if !self.is_graph() || rules.is_empty() {
            return;
        }
        // The root, and then each shared value once for each progress that it is reached with.
        let mut parts = vec![(self.root().id, (0..rules.len()).map(|rule| (rule, 0)).collect())];
        let mut indexes: BTreeMap<(Id, Progress), Id> = BTreeMap::new();
        // For each part, the new index into `shared` of each of its aliases.
        let mut targets: Vec<BTreeMap<Id, Id>> = Vec::new();
        while let Some((value, progress)) = parts.get(targets.len()).cloned() {
            let aliases = aliases_in(self.node(value), progress, rules).into_iter();
            let index_of = |(alias, progress): (Node<'_>, Progress)| {
                let index =
                    indexes.entry((alias.resolved().id, progress)).or_insert_with_key(|part| {
                        parts.push(part.clone());
                        parts.len() as Id - 2
                    });
                (alias.id, *index)
            };
            targets.push(aliases.map(index_of).collect());
        }

        let graph = self.clone();
        (self.nodes, self.children) = (Vec::new(), Vec::new());
        let mut copies = Vec::new();
        for ((value, _), targets) in parts.iter().zip(&targets).rev() {
            let first = self.nodes.len();
            for (copy, original) in (first..).zip(self.add_copy_of(graph.node(*value))) {
                if let Body::Alias(index) = &mut self.nodes[copy].body {
                    *index = targets[&original];
                }
            }
            copies.push(self.root().id);
        }
        self.shared = copies.into_iter().rev().skip(1).collect();
    }
}

/// The aliases in a value, each with the progress at its place.
fn aliases_in<'t>(
    value: Node<'t>,
    progress: Progress,
    rules: &[Rule],
) -> Vec<(Node<'t>, Progress)> {
    let step_at = |(rule, taken): (usize, usize)| rules[rule].path.steps.get(taken);
    let mut aliases = Vec::new();
    let mut to_visit = vec![(value, progress)];
    while let Some((node, mut progress)) = to_visit.pop() {
        if matches!(node.body(), Body::Alias(_)) {
            aliases.push((node, progress));
            continue;
        }
        // `.**` and a type's name can match without moving to a child.
        let mut ways = Vec::from_iter(take(&mut progress));
        while let Some(way @ (rule, taken)) = ways.pop() {
            let ends_here = match step_at(way) {
                Some(Step::Type(name)) => is_named(node, name),
                step => step == Some(&Step::Descendant),
            };
            if progress.insert(way) && ends_here {
                ways.push((rule, taken + 1));
            }
        }
        for inner in node.children_and_keys() {
            let advance = |&(rule, taken): &(usize, usize)| match step_at((rule, taken)) {
                // An action may look through wrappers for its target.
                None => node.wrapped().map(|_| (rule, taken)),
                Some(step) => match follow(step, node, inner)? {
                    Move::Through => Some((rule, taken)),
                    Move::To => Some((rule, taken + 1)),
                },
            };
            to_visit.push((inner, progress.iter().filter_map(advance).collect()));
        }
    }
    aliases
}

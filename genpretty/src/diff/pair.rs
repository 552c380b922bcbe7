//! Matches the children of two containers: fields and keys by name, the entries of a set by value,
//! those of a list by alignment, and all others by position.

use alloc::vec;
use alloc::vec::Vec;

use super::align::features::Features;
use super::align::runs::Budget;
use super::align::{self, AlignStep, Matching, Pairing};
use super::digest::{ByDigest, is_unordered, may_be_missing};
use super::side::{SIDES, Side};
use crate::digest::Digest;
use crate::tree::order::compare;
use crate::tree::{Kind, Node};

pub(super) struct Pairer<'d> {
    /// The digests of all nodes, by which keys are matched.
    pub(super) exact: [&'d [Digest]; 2],
    /// The lenient digests of all nodes, by which values are matched.
    pub(super) lenient: [&'d [Digest]; 2],
    pub(super) pairing: Pairing,
    pub(super) budget: Budget,
}

impl Pairer<'_> {
    pub(super) fn steps(&mut self, parents: [Node<'_>; 2]) -> Vec<AlignStep> {
        let children = parents.map(|parent| parent.children().collect::<Vec<_>>());
        let have_keys = children.iter().flatten().all(|child| child.key().is_some());
        match parents[0].kind() {
            Kind::Struct | Kind::Set | Kind::Map if have_keys => self.by_key(&children),
            Kind::Set | Kind::Map => self.by_value(&children),
            Kind::List if is_unordered(parents[0]) => self.by_value(&children),
            Kind::List => self.by_alignment(&children),
            _ => Matching::in_place(children.each_ref().map(Vec::len)).steps(),
        }
    }

    fn by_key(&self, children: &[Vec<Node<'_>>; 2]) -> Vec<AlignStep> {
        let keys = children.each_ref().map(|it| it.iter().filter_map(|it| it.key()).collect());
        let pairs = equal_pairs(&digests_of(&keys, self.exact));
        let mut steps = in_printed_order(&pairs, &keys);
        steps.retain(|&step| {
            !matches!(step, AlignStep::Only(side, position) if may_be_missing(children[side][position]))
        });
        steps
    }

    fn by_value(&self, children: &[Vec<Node<'_>>; 2]) -> Vec<AlignStep> {
        let digests = digests_of(children, self.lenient);
        let mut pairs = equal_pairs(&digests);
        let are_some_left = children.iter().all(|children| children.len() > pairs.len());
        let are_containers = children.iter().flatten().all(|child| child.is_container());
        if self.pairing == Pairing::Best && are_some_left && are_containers {
            let features = features_of(children, self.lenient);
            pairs = align::sets(digests.each_ref().map(Vec::as_slice), &features, &pairs);
        }
        in_printed_order(&pairs, children)
    }

    fn by_alignment(&mut self, children: &[Vec<Node<'_>>; 2]) -> Vec<AlignStep> {
        let digests = digests_of(children, self.lenient);
        let digests = digests.each_ref().map(Vec::as_slice);
        let features = || features_of(children, self.lenient);
        align::lists(digests, features, self.pairing, &mut self.budget).steps()
    }
}

fn digests_of(nodes: &[Vec<Node<'_>>; 2], all: [&[Digest]; 2]) -> [Vec<Digest>; 2] {
    SIDES.map(|side| nodes[side].iter().map(|node| all[side][node.id() as usize]).collect())
}

fn features_of(nodes: &[Vec<Node<'_>>; 2], digests: [&[Digest]; 2]) -> [Features; 2] {
    SIDES.map(|side| Features::of_nodes(&nodes[side], digests[side]))
}

/// Pairs equal digests at any positions. A digest that is repeated is paired in order of
/// occurrence.
fn equal_pairs([lefts, rights]: &[Vec<Digest>; 2]) -> Vec<[usize; 2]> {
    if lefts == rights {
        return (0..lefts.len()).map(|position| [position; 2]).collect();
    }
    let mut waiting: ByDigest<Vec<usize>> = ByDigest::default();
    for (right, &digest) in rights.iter().enumerate().rev() {
        waiting.entry(digest).or_default().push(right);
    }
    let pair = |(left, digest)| Some([left, waiting.get_mut(digest)?.pop()?]);
    lefts.iter().enumerate().filter_map(pair).collect()
}

/// The steps for the pairs and for the unpaired entries, in order of position. If an added entry
/// and an entry on the left have the same position, their `identities` (keys or values) decide
/// which comes first.
fn in_printed_order(pairs: &[[usize; 2]], identities: &[Vec<Node<'_>>; 2]) -> Vec<AlignStep> {
    let [lefts, rights] = identities;
    let mut left_steps: Vec<_> =
        (0..lefts.len()).map(|at| AlignStep::Only(Side::Left, at)).collect();
    let mut is_added = vec![true; rights.len()];
    for &[left, right] in pairs {
        left_steps[left] = AlignStep::Paired([left, right]);
        is_added[right] = false;
    }
    let mut ordered = Vec::new();
    for position in 0..lefts.len().max(rights.len()) {
        let left = left_steps.get(position).copied();
        let has_added = is_added.get(position) == Some(&true);
        let added = has_added.then_some(AlignStep::Only(Side::Right, position));
        let is_added_first =
            left.is_some() && has_added && compare(rights[position], lefts[position]).is_lt();
        let both = if is_added_first { [added, left] } else { [left, added] };
        ordered.extend(both.into_iter().flatten());
    }
    ordered
}

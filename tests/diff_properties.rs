//! The changes that `diff` lists are enough to turn the left value into the right one.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use fastrand::Rng;
use genpretty::{Change, Kind, Node, Pretty, diff, pretty};

#[derive(Clone, Pretty, PartialEq, Eq, PartialOrd, Ord)]
enum Value {
    Number(u8),
    Words(String),
    Row { id: u16, value: Box<Value>, flag: bool },
    Pair(Box<Value>, Box<Value>),
    List(Vec<Value>),
    Numbers(Vec<u8>),
    Set(BTreeSet<Value>),
    Map(BTreeMap<u8, Value>),
}

fn random(rng: &mut Rng, depth: usize) -> Value {
    let inner = |rng: &mut Rng| random(rng, depth - 1);
    let len = rng.usize(..7);
    match rng.usize(..if depth == 0 { 2 } else { 10 }) {
        0 => Value::Number(rng.u8(..6)),
        1 => Value::Words((0..len).map(|_| ["a ", "b ", "c "][rng.usize(..3)]).collect()),
        2 | 3 => Value::Row { id: rng.u16(..50), value: inner(rng).into(), flag: rng.bool() },
        4 => Value::Pair(inner(rng).into(), inner(rng).into()),
        5 | 6 => Value::List((0..len).map(|_| inner(rng)).collect()),
        7 => Value::Numbers((0..2 * len).map(|_| rng.u8(..12)).collect()),
        8 => Value::Set((0..len).map(|_| inner(rng)).collect()),
        _ => Value::Map((0..len).map(|_| (rng.u8(..9), inner(rng))).collect()),
    }
}

/// Removes, adds, repeats or moves an entry.
fn rearrange<T: Clone>(rng: &mut Rng, entries: &mut Vec<T>, new: T) {
    let entry = match rng.usize(..4) {
        _ if entries.is_empty() => new,
        0 => return drop(entries.remove(rng.usize(..entries.len()))),
        1 => new,
        2 => entries[rng.usize(..entries.len())].clone(),
        _ => entries.remove(rng.usize(..entries.len())),
    };
    entries.insert(rng.usize(..=entries.len()), entry);
}

fn mutate(rng: &mut Rng, value: &mut Value) {
    let new = random(rng, 1);
    let key = rng.u8(..9);
    match value {
        Value::Row { flag, .. } if rng.bool() => *flag = !*flag,
        Value::Row { value, .. } | Value::Pair(value, _) => mutate(rng, value),
        Value::List(entries) if !entries.is_empty() && rng.bool() => {
            let at = rng.usize(..entries.len());
            mutate(rng, &mut entries[at]);
        }
        Value::List(entries) => rearrange(rng, entries, new),
        Value::Numbers(numbers) => rearrange(rng, numbers, 99),
        Value::Set(entries) => {
            let mut entry = entries.pop_first().unwrap_or(new);
            mutate(rng, &mut entry);
            entries.insert(entry);
        }
        Value::Map(entries) if rng.bool() => drop(entries.remove(&key)),
        Value::Map(entries) => mutate(rng, entries.entry(key).or_insert(new)),
        Value::Number(_) | Value::Words(_) => *value = new,
    }
}

/// A tree as plain data, to compare.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Model {
    key: Option<String>,
    head: String,
    children: Vec<Model>,
}

/// Changes, found by the place of their nodes. A place is a path with the kind of node at it,
/// since a wrapper has the path of its field.
#[derive(Default)]
struct Patch<'d> {
    replaced: HashMap<String, Node<'d>>,
    removed: HashSet<String>,
    /// From a place on the right to that on the left.
    moved: HashMap<String, String>,
    added: HashSet<String>,
}

fn place(node: Node<'_>) -> String {
    format!("{} {:?} {}", node.path(), node.kind(), node.name())
}

impl<'d> Patch<'d> {
    fn new(changes: impl Iterator<Item = Change<'d>>) -> Self {
        let mut patch = Self::default();
        for change in changes {
            let is_new = match (change.left(), change.right()) {
                (Some(from), Some(to)) if change.is_move() => {
                    patch.moved.insert(place(to), place(from)).is_none()
                }
                (Some(old), Some(new)) => {
                    assert_ne!(old.to_string(), new.to_string());
                    patch.replaced.insert(place(old), new).is_none()
                }
                (Some(old), None) => patch.removed.insert(place(old)),
                (None, new) => patch.added.insert(place(new.unwrap())),
            };
            assert!(is_new, "{change} is listed twice");
        }
        patch
    }

    /// The left node with the changes made. An addition is known by its place on the right, so
    /// `right` is the node there. Nothing is copied from it that no change has named.
    fn apply(&self, left: Node<'_>, right: Node<'_>) -> Model {
        if let Some(&new) = self.replaced.get(&place(left)) {
            return Self::default().apply(new, new);
        }
        let stays = |child: &Node<'_>| {
            let place = place(*child);
            !self.removed.contains(&place) && !self.moved.values().any(|from| *from == place)
        };
        let mut staying: Vec<_> = left.children().filter(stays).collect();
        let is_unordered = matches!(left.kind(), Kind::Set | Kind::Map);
        let mut children = Vec::new();
        for slot in right.children() {
            let from = self.moved.get(&place(slot));
            children.push(if self.added.contains(&place(slot)) {
                Self::default().apply(slot, slot)
            } else if let Some(from) = from {
                self.apply(left.children().find(|&it| place(it) == *from).unwrap(), slot)
            } else if is_unordered {
                let wanted = Self::default().apply(slot, slot);
                let is_it = |&entry: &Node<'_>| self.apply(entry, slot) == wanted;
                let Some(at) = staying.iter().position(is_it) else { continue };
                self.apply(staying.remove(at), slot)
            } else if staying.is_empty() {
                continue;
            } else {
                self.apply(staying.remove(0), slot)
            });
        }
        children.extend(staying.into_iter().map(|child| Self::default().apply(child, child)));
        let head = match left.kind() {
            Kind::Set | Kind::Map => "{}".into(),
            Kind::List => "[]".into(),
            _ => left.text().unwrap_or(left.name()).into(),
        };
        Model { key: left.key().map(|key| key.to_string()), head, children }
    }
}

#[track_caller]
fn assert_changes_suffice<T: Pretty>(left: &T, right: &T) {
    let diff = diff(left, right);
    let trees = [left, right].map(|value| pretty(value).tree());
    let [old, new] = trees.each_ref().map(|tree| tree.root());
    let patched = Patch::new(diff.changes()).apply(old, new);
    assert!(patched == Patch::default().apply(new, new), "{old}\n{new}\n{}", diff.report());
    if let Some(last) = diff.changes().len().checked_sub(1) {
        let partly = Patch::new(diff.changes().take(last)).apply(old, new);
        assert!(partly != patched, "the last change is needless:\n{old}\n{new}\n{diff:?}");
    }
}

#[test]
fn the_changes_turn_the_left_tree_into_the_right() {
    let mut rng = Rng::with_seed(1);
    let mut moves = 0;
    for _ in 0..1000 {
        let left = Value::List((0..rng.usize(..8)).map(|_| random(&mut rng, 2)).collect());
        let mut right = left.clone();
        (0..rng.usize(1..8)).for_each(|_| mutate(&mut rng, &mut right));
        assert_changes_suffice(&left, &right);
        moves += diff(&left, &right).changes().filter(|change| change.is_move()).count();
    }
    assert!(moves > 100, "only {moves} moves were tried");
}

#[test]
fn so_they_do_where_the_search_gives_up() {
    let mut rng = Rng::with_seed(2);
    let mut numbers = |len| (0..len).map(|_| rng.u8(..50)).collect::<Vec<_>>();
    let [start, middle, end] = [3000; 3].map(&mut numbers);
    let left = [&start[..], &numbers(5000), &middle, &end].concat();
    let right = [&[99][..], &start, &numbers(5000), &middle, &[77; 6000], &end, &[99]].concat();
    assert_changes_suffice(&left, &right);
    // The three shared parts are found, although there are too many edits for a full search.
    assert!(diff(&left, &right).changes().len() <= 5000 + 6000 + 2);
}

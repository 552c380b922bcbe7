//! The first lines of a report: a path and a few words for each difference.
//!
//! There is a finding for each change, with two exceptions. Two byte strings are one finding,
//! however many bytes differ. So is a list that has only been reordered.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::by_hand::{changed_groups, is_laid_out_by_hand};
use super::bytes::{Bytes, SmallIntegers};
use super::flat::{sketch, whole};
use super::line::{ELLIPSIS, Line, Spelling};
use super::sheet::{Sheet, counted};
use super::text::Texts;
use crate::diff::align::AlignStep;
use crate::diff::change::destination;
use crate::diff::compare::{Comparison, child_at, children_at};
use crate::diff::side::Side;
use crate::tree::{Kind, Node};

/// How many findings are listed.
pub(in crate::diff) const MAX_LISTED: usize = 8;

/// The columns for each of two values on a line, and for a single value.
const HALF_ROOM: usize = 32;
const FULL_ROOM: usize = 56;

/// From this many moves on, a list with no other change is one finding.
const MIN_REORDERED: usize = 3;

enum Finding<'t> {
    Replaced([Node<'t>; 2]),
    Only(Side, Node<'t>),
    Moved([Node<'t>; 2]),
    Reordered(Node<'t>),
    Bytes(Node<'t>, Box<Bytes>),
}

enum Task<'t> {
    Search([Node<'t>; 2]),
    Add(Finding<'t>),
    /// Sets the line of the following findings within a text that is laid out by hand. `None` ends
    /// that text.
    SetLine(Option<usize>),
}

pub(super) struct Summary<'t> {
    listed: Vec<(Finding<'t>, Option<usize>)>,
    /// The count of all findings, listed or not.
    count: usize,
}

impl<'t> Summary<'t> {
    pub(super) fn new(found: &'t Comparison, small_integers: SmallIntegers) -> Self {
        let mut summary = Self { listed: Vec::new(), count: 0 };
        let mut line = None;
        let mut tasks = vec![Task::Search(found.roots())];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Search(nodes) => {
                    tasks.extend(search(found, nodes, small_integers).into_iter().rev());
                }
                Task::SetLine(number) => line = number,
                Task::Add(finding) => {
                    summary.count += 1;
                    if summary.listed.len() < MAX_LISTED {
                        summary.listed.push((finding, line));
                    }
                }
            }
        }
        summary
    }

    /// Whether the summary adds anything to two values that are shown whole, each on a line.
    pub(super) fn adds_to_flat_lines(&self) -> bool {
        self.count <= 3 && self.listed.iter().all(|(finding, _)| !finding.repeats_the_values())
    }

    pub(super) fn write(&self, sheet: &mut Sheet) {
        for (finding, line) in self.listed.iter().filter(|(finding, _)| !finding.says_nothing()) {
            sheet.heading(&finding.describe(*line));
        }
        write_count_of_rest(sheet, self.count, ["change", "changes"]);
    }
}

/// Ends a list of places, if it had more than [`MAX_LISTED`].
pub(in crate::diff) fn write_count_of_rest(sheet: &mut Sheet, count: usize, noun: [&str; 2]) {
    if count > MAX_LISTED {
        sheet.heading(&format!(".. {}", counted(count - MAX_LISTED, "more", noun)));
    }
}

/// The tasks for two paired nodes that differ, in order.
fn search<'t>(
    found: &Comparison,
    nodes: [Node<'t>; 2],
    small_integers: SmallIntegers,
) -> Vec<Task<'t>> {
    if let Some(bytes) = Bytes::of(nodes, small_integers) {
        return vec![Task::Add(Finding::Bytes(nodes[0], Box::new(bytes)))];
    }
    if let Some(groups) = changed_groups(found, nodes) {
        let tasks = |(line, nodes)| [Task::SetLine(Some(line)), Task::Search(nodes)];
        return groups.into_iter().flat_map(tasks).chain([Task::SetLine(None)]).collect();
    }
    let Some(steps) = found.steps(nodes).filter(|_| !is_laid_out_by_hand(nodes[0])) else {
        return vec![Task::Add(Finding::Replaced(nodes))];
    };
    if is_reordered(found, nodes, steps) {
        return vec![Task::Add(Finding::Reordered(nodes[0]))];
    }
    let inside = |pair| Some(children_at(nodes, pair)).filter(|&it| found.differ(it));
    let mut tasks = Vec::new();
    for &step in steps {
        match step {
            AlignStep::Paired(pair) => tasks.extend(inside(pair).map(Task::Search)),
            AlignStep::Only(side, position) => {
                tasks.push(Task::Add(Finding::Only(side, child_at(nodes[side], position))));
            }
            AlignStep::Moved(Side::Left, pair) => {
                tasks.push(Task::Add(Finding::Moved(children_at(nodes, pair))));
                tasks.extend(inside(pair).map(Task::Search));
            }
            AlignStep::Moved(Side::Right, _) => {}
        }
    }
    tasks
}

fn is_reordered(found: &Comparison, lists: [Node<'_>; 2], steps: &[AlignStep]) -> bool {
    let keeps_entry = |step: &AlignStep| match *step {
        AlignStep::Paired(pair) | AlignStep::Moved(_, pair) => {
            !found.differ(children_at(lists, pair))
        }
        AlignStep::Only(..) => false,
    };
    let moves = steps.iter().filter(|step| matches!(step, AlignStep::Moved(Side::Left, _)));
    steps.iter().all(keeps_entry) && moves.count() >= MIN_REORDERED
}

impl Finding<'_> {
    fn repeats_the_values(&self) -> bool {
        matches!(self, Self::Replaced(nodes) if nodes[0].path() == ".")
    }

    /// Whether the finding is about the whole values, and could show only the start that they
    /// share.
    fn says_nothing(&self) -> bool {
        let Self::Replaced(nodes) = *self else { return false };
        let is_telling = Texts::of(nodes).is_some() || nodes[0].name() != nodes[1].name();
        self.repeats_the_values() && !is_telling
    }

    fn describe(&self, line: Option<usize>) -> String {
        let (node, what) = match *self {
            Self::Replaced(nodes) => (nodes[0], replacement(nodes) + &new_place(nodes)),
            Self::Only(side, node) => {
                (node, format!("{} {}", ["removed", "added"][side], sketch(node, FULL_ROOM)))
            }
            Self::Moved(nodes) => {
                (nodes[0], format!("moved {} {}", sketch(nodes[0], FULL_ROOM), destination(nodes)))
            }
            Self::Reordered(list) => {
                (list, format!("the same {} entries in another order", list.children().len()))
            }
            Self::Bytes(node, ref bytes) => {
                (node, format!("first difference at {}", bytes.first_difference()))
            }
        };
        match (short_path(node), line) {
            (path, Some(line)) => format!("{path} in line {line}: {what}"),
            (path, None) if path == "." => what,
            (path, None) => format!("{path}: {what}"),
        }
    }
}

/// The path on the right, if entries were added or removed before the change so that the paths
/// differ.
fn new_place(nodes: [Node<'_>; 2]) -> String {
    match nodes.map(short_path) {
        [left, right] if left == right => String::new(),
        [_, right] => format!(" (on the right, {right})"),
    }
}

fn replacement(nodes: [Node<'_>; 2]) -> String {
    let both_whole = whole(nodes[0], HALF_ROOM).zip(whole(nodes[1], HALF_ROOM));
    match (both_whole, Texts::of(nodes)) {
        // The body is going to show the whole values.
        (Some((left, right)), _) if nodes[0].path() != "." => return format!("{left} → {right}"),
        (_, Some(texts)) => return format!("first difference at {}", texts.first_difference()),
        _ => {}
    }
    match nodes.map(|node| sketch(node, HALF_ROOM)) {
        [left, right] if left != right => format!("{left} → {right}"),
        _ if matches!(nodes[0].kind(), Kind::Set | Kind::Map) => "the order differs".into(),
        _ => "differs".into(),
    }
}

/// A node's path, without its middle if it is very long.
pub(in crate::diff) fn short_path(node: Node<'_>) -> String {
    const END_ROOM: usize = 32;
    let path = node.path_without_set_indexes();
    let line = if Spelling::Printed.fits(&path, 2 * END_ROOM + 1) {
        Line::of(&path)
    } else {
        let start = &path[..Spelling::Printed.fitting_start(&path, END_ROOM)];
        let end = &path[path.len() - Spelling::Printed.fitting_end(&path, END_ROOM)..];
        Line::of(&format!("{start}{ELLIPSIS}{end}"))
    };
    line.text().into()
}

//! Which nodes an overview shows, and the order in which it adds more.
//!
//! A *step* shows one more item of a group, in its closed form, or a longer form of a leaf. Steps
//! are taken by *level*, and within a level by *turn*, so that the groups of one level grow evenly:
//!
//! | The step for | has the level | and the turn |
//! |---|---|---|
//! | a field, or an entry of a short map or of a short list at the top | of its group | of its position |
//! | an entry of any other collection: the first, the last, the second… | one more for each two entries | 0 or 1 |
//! | the field of a wrapper | of the wrapper, which counts as no level | of the wrapper |
//!
//! An item's own steps start one level after the step that showed it. So the first entry of a long
//! list is opened before the tenth is shown.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::rc::Rc;
use alloc::vec;
use core::cmp::Reverse;

use super::screen::Screen;
use super::text::{BRIEF, LongText};
use crate::options::Look;
use crate::replay::{MAX_TABLE_COLUMNS, Window};
use crate::tape::{Limits, Shape};
use crate::tree::{Body, Id, Kind, Node};
use crate::width::columns;

/// A value of up to this many columns is never closed, as that would save next to nothing.
const SMALL: usize = 24;

/// The items of a sequence are pairs of its parts, such as a path of `select` and its value.
pub(super) const PARTS_PER_ITEM: usize = 2;

#[derive(Clone)]
pub(crate) struct Plan<'t> {
    pub(super) root: Node<'t>,
    /// The text that stands for all of the value, if not even its closed form fits.
    pub(super) placeholder: Option<&'static str>,
    /// The nodes that have a shorter form. Any other node shows all its text or items.
    parts: BTreeMap<Id, Part<'t>>,
    /// The next step of each part that can still grow.
    steps: BinaryHeap<Reverse<Step>>,
    /// How many entries a long collection may show.
    max_entries: usize,
    /// How many nodes have been shown.
    node_count: usize,
}

/// What is shown of a node.
pub(super) enum Shown<'p> {
    All,
    Items(Window),
    Text(&'p LongText, usize),
}

#[derive(Clone)]
struct Part<'t> {
    node: Node<'t>,
    place: Place,
    /// Set for a leaf.
    text: Option<Rc<LongText>>,
    steps_taken: usize,
    /// The count of shown nodes when this node was shown. Of two equal steps, the older node's is
    /// first.
    age: usize,
}

/// What a node inherits from the nodes round it.
#[derive(Clone, Copy)]
struct Place {
    level: usize,
    turn: usize,
    /// The indentation of the node's line, if all groups round it are open.
    margin: usize,
    /// The columns that its key, and the wrappers round it, take on that line.
    taken: usize,
    limits: Limits,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    level: usize,
    turn: usize,
    age: usize,
    node: Id,
}

impl<'t> Plan<'t> {
    /// The plan that shows the value closed.
    pub(super) fn new(root: Node<'t>, max_entries: usize, screen: &Screen) -> Self {
        let mut plan = Self { placeholder: None, max_entries, ..Self::empty(root, screen) };
        let taken = screen.page.column;
        plan.show(
            root,
            Place { level: 0, turn: 0, margin: 0, taken, limits: Limits::NONE },
            screen,
        );
        plan
    }

    /// The plan that shows nothing of the value.
    pub(super) fn empty(root: Node<'t>, screen: &Screen) -> Self {
        let placeholder = Some(if screen.lines == 0 { "" } else { ".." });
        Self {
            root,
            placeholder,
            parts: BTreeMap::new(),
            steps: BinaryHeap::new(),
            max_entries: 0,
            node_count: 0,
        }
    }

    pub(super) fn node_count(&self) -> usize {
        self.node_count
    }

    pub(super) fn has_steps(&self) -> bool {
        !self.steps.is_empty()
    }

    /// Leaves the node of the next step as it is for good.
    pub(super) fn skip_step(&mut self) {
        self.steps.pop();
    }

    pub(super) fn take_step(&mut self, screen: &Screen) {
        let Some(Reverse(step)) = self.steps.pop() else { return };
        let Some(part) = self.parts.get_mut(&step.node) else { return };
        part.steps_taken += 1;
        self.steps.extend(part.next_step(self.max_entries, screen).map(Reverse));
        if part.text.is_some() {
            self.node_count += 1;
            return;
        }
        let (group, position) = (part.node, part.position_of_newest(screen.content.max_items));
        let place = part.place_of_item(step, screen);
        let parts_per_item = if group.kind() == Kind::Sequence { PARTS_PER_ITEM } else { 1 };
        for item in group.children().skip(position * parts_per_item).take(parts_per_item) {
            match group.kind() {
                // The text between the groups of a sequence may start with a newline.
                Kind::Sequence if item.text().is_some_and(|text| text.len() <= 2 * BRIEF) => {}
                _ if group.is_table() && is_row(item) => self.show_row(item, place, screen),
                _ => self.show_with_key(item, place, screen),
            }
        }
    }

    pub(super) fn shown(&self, node: Node<'_>, max_items: usize) -> Shown<'_> {
        match self.parts.get(&node.id()) {
            None => Shown::All,
            Some(Part { text: Some(text), steps_taken, .. }) => Shown::Text(text, *steps_taken),
            Some(part) => Shown::Items(part.window(max_items)),
        }
    }

    /// A row of a table has all its fields, since an empty cell would say that one is absent.
    fn show_row(&mut self, row: Node<'t>, place: Place, screen: &Screen) {
        if let Some(key) = row.key() {
            self.show(key, place, screen);
        }
        row.children().for_each(|field| self.show_with_key(field, place, screen));
    }

    fn show_with_key(&mut self, item: Node<'t>, mut place: Place, screen: &Screen) {
        if let Some(key) = item.key() {
            self.show(key, place, screen);
            place.taken += key.raw().len().min(BRIEF) + ": ".len();
        }
        self.show(item, place, screen);
    }

    /// Adds a node in its shortest form.
    fn show(&mut self, node: Node<'t>, place: Place, screen: &Screen) {
        self.node_count += 1;
        let page = &screen.page;
        let line = page.width().saturating_sub(place.margin).min(page.ribbon);
        let room = line.saturating_sub(place.taken).saturating_sub(",".len());
        if is_small(node, room.min(SMALL), screen) {
            return;
        }
        let place = Place { limits: place.limits.min(node.limits()), ..place };
        let is_leaf =
            node.is_bytes() || !matches!(node.body(), Body::Group { .. } | Body::Parts(_));
        let room = room.max(if node.kind() == Kind::Number { BRIEF } else { SMALL });
        let text = is_leaf.then(|| screen.text_of(node, place.limits, room));
        let part = Part { node, place, text, steps_taken: 0, age: self.node_count };
        self.steps.extend(part.next_step(self.max_entries, screen).map(Reverse));
        self.parts.insert(node.id(), part);
    }
}

impl Part<'_> {
    fn item_count(&self) -> usize {
        match self.node.kind() {
            Kind::Sequence => self.node.children().len().div_ceil(PARTS_PER_ITEM),
            _ => self.node.children().len(),
        }
    }

    fn is_collection(&self) -> bool {
        matches!(self.node.kind(), Kind::List | Kind::Set | Kind::Map)
    }

    /// Whether the node is only a frame round one item, and so counts as no level.
    fn is_wrapper(&self) -> bool {
        let shape = self.node.opening().map(|opening| opening.shape);
        self.item_count() == 1 && matches!(shape, Some(Shape::Wrapper) | None)
    }

    /// How many items the view's `max_items`, and that of the fields round the node, let through.
    fn allowed_items(&self, max_items: usize) -> usize {
        match self.is_collection() {
            true => self.item_count().min(max_items).min(self.place.limits.max_items()),
            false => self.item_count(),
        }
    }

    /// Whether items are shown from both ends. That needs the true last item.
    fn shows_both_ends(&self, max_items: usize) -> bool {
        let is_whole =
            self.allowed_items(max_items) == self.item_count() && !self.node.is_non_exhaustive();
        is_whole && (self.is_collection() || self.node.kind() == Kind::Sequence)
    }

    fn window(&self, max_items: usize) -> Window {
        let last = if self.shows_both_ends(max_items) { self.steps_taken / 2 } else { 0 };
        Window { first: self.steps_taken - last, last }
    }

    /// The position of the item that the latest step has shown.
    fn position_of_newest(&self, max_items: usize) -> usize {
        let Window { first, last } = self.window(max_items);
        if first == last { self.item_count() - last } else { first - 1 }
    }

    fn next_step(&self, max_entries: usize, screen: &Screen) -> Option<Step> {
        let taken = self.steps_taken;
        let items = self.allowed_items(screen.content.max_items);
        let (step_count, is_long) = match &self.text {
            Some(text) => (text.last_form(), true),
            None if self.is_long(screen) => (items.min(max_entries), true),
            None => (items, false),
        };
        let (levels, turns) = if is_long { (taken / 2, taken % 2) } else { (0, taken) };
        (taken < step_count).then_some(Step {
            level: self.place.level + levels,
            turn: self.place.turn + turns,
            age: self.age,
            node: self.node.id(),
        })
    }

    /// Whether the group's first items are to be opened before all its items are shown.
    fn is_long(&self, screen: &Screen) -> bool {
        let fits_one_per_line = self.item_count() + 2 <= screen.lines;
        match self.node.kind() {
            Kind::Struct | Kind::Tuple => false,
            Kind::Map => !fits_one_per_line,
            _ => !fits_one_per_line || self.place.level > 0,
        }
    }

    fn place_of_item(&self, step: Step, screen: &Screen) -> Place {
        let place = self.place;
        if self.is_wrapper() {
            let taken = place.taken.saturating_add(self.node.raw().len() + "()".len());
            return Place { turn: place.turn + 1, taken, ..place };
        }
        let margin = place.margin.saturating_add(screen.page.indent());
        Place { level: step.level + 1, turn: 0, margin, taken: 0, limits: place.limits }
    }
}

fn is_row(node: Node<'_>) -> bool {
    node.opening().is_some() && node.children().len() <= MAX_TABLE_COLUMNS
}

/// Whether all of a node is one line of at most about `room` columns.
fn is_small(node: Node<'_>, mut room: usize, screen: &Screen) -> bool {
    let shows_newlines = screen.content.leaves.multiline.is_some();
    let mut to_measure = vec![node];
    while let Some(node) = to_measure.pop() {
        let text = node.raw();
        if text.len() > 4 * room || node.children().len() > room {
            return false;
        }
        let is_open_group = node.opening().is_some() && screen.page.look == Look::Expanded;
        let has_newline = text.contains('\n') || (shows_newlines && text.contains(r"\n"));
        let has_lines = is_open_group || has_newline || node.is_table() || node.kind() == Kind::Doc;
        // Each node comes with two columns of punctuation: its brackets, a comma or a colon.
        match room.checked_sub(columns(text) + 2) {
            Some(left) if !has_lines => room = left,
            _ => return false,
        }
        to_measure.extend(node.children().flat_map(|item| [Some(item), item.key()]).flatten());
    }
    true
}

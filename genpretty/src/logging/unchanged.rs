//! Tells at a glance that a view would print a value as it is, which holds for most fields of a log.
//!
//! `max_items`, `sorted` and the like make a view build a tree, even of `Some(7)`. But a text with
//! fewer commas than `max_items` has no longer list, and one without a `{` has nothing to sort.

use crate::options::{Content, Look};
use crate::view::{Settings, Stages};
use crate::width::{LANES, none_flagged, unprintable};

pub(super) struct Unchanged {
    /// An option such as `hex` may change any value.
    may_change_any: bool,
    stages: Stages<'static>,
    /// A value that fits is printed on one line.
    keeps_lines: bool,
    max_depth: usize,
    max_items: usize,
    max_string: usize,
}

impl Unchanged {
    /// For a view with these options and no selectors.
    pub(super) fn new(mut settings: Settings<'static>) -> Self {
        let Content { max_depth, max_items, leaves, .. } = settings.content;
        let mut unlimited =
            Content { max_depth: usize::MAX, max_items: usize::MAX, ..settings.content };
        unlimited.leaves.max_string = usize::MAX;
        let page = &settings.page;
        let keeps_lines = page.look != Look::Expanded && page.max_lines > 0;
        Self {
            may_change_any: !unlimited.keeps_text(),
            stages: settings.stages_mut().clone(),
            keeps_lines,
            max_depth,
            max_items,
            max_string: leaves.max_string,
        }
    }

    pub(super) fn scalar(&self) -> bool {
        self.string("")
    }

    pub(super) fn string(&self, string: &str) -> bool {
        !self.may_change_any
            && string.len() <= self.max_string
            && self.stages.keep_line(string.len(), || false)
    }

    /// For `Debug` text that has so many columns to itself. It is false of text with controls.
    pub(super) fn text(&self, text: &str, columns: usize) -> bool {
        if !self.keeps_lines || text.len() > columns || !self.string(text) || !is_plain(text) {
            return false;
        }
        if !self.stages.keep_line(text.len(), || text.contains('{')) {
            return false;
        }
        // A group takes at least two brackets, and an item at least itself and a comma.
        let most_groups_or_items = text.len() / 2;
        // `[` and `{` differ only in the bit 0x20.
        let is_opener = |&byte: &u8| (byte == b'(') | (byte | 0x20 == b'{');
        let is_shallow = most_groups_or_items <= self.max_depth
            || text.bytes().filter(is_opener).count() <= self.max_depth;
        is_shallow
            && (most_groups_or_items <= self.max_items
                || text.matches(',').count() < self.max_items)
    }
}

/// Whether it is ASCII without controls.
fn is_plain(text: &str) -> bool {
    // Adding one sets the high bit of a DEL.
    none_flagged(text.as_bytes(), |word| unprintable(word) | word.wrapping_add(LANES))
}

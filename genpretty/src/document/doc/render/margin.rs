//! Where the text of a line starts, and the prefixes that are drawn to its left.
//!
//! A margin is copied into every task of the renderer, so it has to be small, yet it may have any
//! number of prefixes. So the prefixes form linked lists in one arena. A margin refers only to its
//! last prefix, and each prefix stores the margin that it was added to.
//!
//! In `prefixed("> ", nest(2, prefixed("| ", text)))` the margin of the text is 6 columns with the
//! prefix `|`. The prefix `|` was added to a margin of 4 columns with the prefix `>`. The prefix
//! `>` was added to the edge of the page. Following the links gives `>   | `.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::num::NonZeroU32;

use crate::document::doc::sink::Sink;
use crate::document::theme::Role;
use crate::width;

/// A width that no line reaches, and that is far from overflowing when columns are added to it.
pub(super) const UNBOUNDED: i64 = 1 << 60;

/// Columns are signed, because HughesPJ can nest to the left of the page.
pub(super) fn coordinate(columns: usize) -> i64 {
    width::signed(columns, UNBOUNDED)
}

/// The column where a line's text starts, and the prefixes before that column. A margin is packed
/// into 12 bytes, which keeps the renderer's tasks small.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Margin {
    pub(super) columns: i64,
    pub(super) last_prefix: Option<PrefixId>,
}

impl Margin {
    pub(super) const fn at(columns: i64) -> Self {
        Self { columns, last_prefix: None }
    }

    /// Whether this margin has a prefix that was added after all prefixes of `outer`.
    pub(super) fn has_prefix_inside(self, outer: Self) -> bool {
        // The braces copy the fields, since packed fields cannot be borrowed.
        ({ self.last_prefix }) > { outer.last_prefix }
    }
}

/// An index into [`Prefixes`], counting from 1.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct PrefixId(NonZeroU32);

pub(super) enum Drawing {
    /// The vertical bar of an indent guide.
    Guide,
    Text(Arc<String>),
}

struct Prefix {
    drawing: Drawing,
    /// The margin that the prefix was added to. The prefix starts at that margin's column.
    outer: Margin,
    /// The column where the prefix ends.
    end: i64,
}

/// All prefixes of one rendering.
#[derive(Default)]
pub(super) struct Prefixes(Vec<Prefix>);

impl Prefixes {
    /// Adds a prefix that starts at the column of `outer`, and returns the margin with that prefix.
    /// The caller still has to add the prefix's width to the margin's columns.
    pub(super) fn add(&mut self, outer: Margin, drawing: Drawing) -> Margin {
        let outer = self.clamp(outer);
        let Some(id) = u32::try_from(self.0.len() + 1).ok().and_then(NonZeroU32::new) else {
            return outer;
        };
        let columns = match &drawing {
            Drawing::Guide => 1,
            Drawing::Text(text) => coordinate(width::columns(text)),
        };
        self.0.push(Prefix { drawing, outer, end: outer.columns + columns });
        Margin { last_prefix: Some(PrefixId(id)), ..outer }
    }

    /// Moves a margin right, if it lies left of the page or left of the end of its last prefix.
    #[inline]
    pub(super) fn clamp(&self, margin: Margin) -> Margin {
        let edge = self.last_of(margin).map_or(0, |prefix| prefix.end);
        Margin { columns: i64::max(margin.columns, edge), ..margin }
    }

    #[inline]
    fn last_of(&self, margin: Margin) -> Option<&Prefix> {
        let PrefixId(id) = margin.last_prefix?;
        self.0.get(id.get() as usize - 1)
    }

    /// Prints the margin of a line that has text.
    #[inline]
    pub(super) fn print<S: Sink + ?Sized>(&self, margin: Margin, sink: &mut S) {
        if { margin.last_prefix }.is_none() {
            return sink.indent(margin.columns);
        }
        let end = draw(&self.visible(margin, false), sink);
        sink.indent((margin.columns - end).max(0));
    }

    /// Prints the margin of an empty line, up to its last text that is not a guide.
    pub(super) fn print_on_empty_line<S: Sink + ?Sized>(&self, margin: Margin, sink: &mut S) {
        if { margin.last_prefix }.is_none() {
            return sink.skip_indent(margin.columns);
        }
        draw(&self.visible(margin, true), sink);
    }

    /// The prefixes of a margin that show, from right to left, each with its text.
    fn visible(&self, mut margin: Margin, is_line_empty: bool) -> Vec<(&Prefix, &str)> {
        let mut visible = Vec::new();
        while let Some(prefix) = self.last_of(margin) {
            let ends_line = is_line_empty && visible.is_empty();
            let text = match &prefix.drawing {
                Drawing::Guide if ends_line => "",
                Drawing::Guide => "│",
                Drawing::Text(text) if ends_line => text.trim_end(),
                Drawing::Text(text) => text,
            };
            if !text.is_empty() {
                visible.push((prefix, text));
            }
            margin = prefix.outer;
        }
        visible
    }
}

/// Prints the result of [`Prefixes::visible`], and returns the column where the last prefix ends.
fn draw<S: Sink + ?Sized>(visible: &[(&Prefix, &str)], sink: &mut S) -> i64 {
    let mut column = 0;
    for (prefix, text) in visible.iter().rev() {
        sink.indent(prefix.outer.columns - column);
        sink.prefix(text, matches!(prefix.drawing, Drawing::Guide).then_some(Role::Guide));
        column = prefix.end;
    }
    column
}

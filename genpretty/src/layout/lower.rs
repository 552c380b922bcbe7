//! Expresses a tape as a `Doc` that lays it out by the same rules as the line breaker, or aligned.
//!
//! The line breaker knows the width and decides as it goes. A document is made before the width is
//! known, so it holds each choice for the renderer to make. For `Some([1, 2])`:
//!
//! ```text
//! "Some("
//! group                             Flat: all on one line, if that fits
//!     if "[" fits at the cursor     Hug
//!         "[" list ")"
//!     else                          Open
//!         indent(line "[" list) line ")"
//!
//! list = group                      Flat
//!     indent(line "1," group(line) "2") line "]"      Open, and Fill for the `line` in a group
//! ```
//!
//! A group of one atom has a choice for Hopeless in place of that for Hug.

use alloc::vec::Vec;
use core::mem::take;

use super::highlight::highlight;
use crate::document::doc::{Doc, Origin};
use crate::options::{Look, Page};
use crate::tape::{Closer, Closing, Event, Opening, Shape, Tape};
use crate::text::atom::is_scalar;

/// What the first place to break in an item is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum FirstBreak {
    /// It is an atom.
    #[default]
    None,
    /// A group, which a wrapper can hug.
    Optional,
    /// A newline or a document that has no flat form.
    Forced,
}

#[derive(Default)]
struct Item {
    doc: Doc,
    first_break: FirstBreak,
    is_scalar: bool,
}

impl Item {
    fn push(&mut self, doc: Doc, first_break: FirstBreak) {
        self.doc = take(&mut self.doc) + doc;
        if self.first_break == FirstBreak::None {
            self.first_break = first_break;
        }
    }

    fn push_text(&mut self, text: &str, with_roles: bool) {
        if !with_roles && !text.is_empty() {
            return self.push(Doc::text(text), FirstBreak::None);
        }
        highlight(text, |piece, role| {
            let piece = Doc::text(piece);
            self.push(
                if let Some(role) = role { piece.role(role) } else { piece },
                FirstBreak::None,
            );
        });
    }
}

/// A group whose items are being gathered.
struct Brackets {
    opening: Opening,
    /// The item that the group is in, up to and including the opening bracket.
    outer: Item,
    items: Vec<Item>,
}

/// Roles take most of the memory, so they can be left out where no colour will be asked for.
pub(crate) fn lower(tape: &Tape, page: &Page, with_roles: bool) -> Doc {
    let mut groups: Vec<Brackets> = Vec::new();
    let mut item = Item::default();
    // The text before `done` is in a document, and `item_start` is the first mark of the item.
    let mut done = 0;
    let mut item_start = 0;
    for (index, &mark) in tape.marks.iter().enumerate() {
        let text = &tape.text[done..mark.at];
        item.push_text(text, with_roles);
        item.is_scalar = index == item_start && is_scalar(text.as_bytes());
        done = mark.at;
        match mark.event {
            Event::Open(opening) => {
                groups.push(Brackets { opening, outer: take(&mut item), items: Vec::new() });
                done += usize::from(opening.padded);
                item_start = index + 1;
            }
            Event::Comma => {
                let Some(group) = groups.last_mut() else { continue };
                group.items.push(take(&mut item));
                done += ", ".len();
                item_start = index + 1;
            }
            Event::Close(closing) => {
                let Some(group) = groups.pop() else { continue };
                item = group.close(item, closing, page);
                done += closing.len();
            }
            Event::Newline => {
                item.push(Doc::hard_line(), FirstBreak::Forced);
                done += 1;
            }
            Event::Doc => {
                let doc = tape.doc(mark);
                let first_break = match doc.flat_width() {
                    None => FirstBreak::Forced,
                    Some(_) if doc.head().breaks => FirstBreak::Optional,
                    Some(_) => FirstBreak::None,
                };
                item.push(doc.clone(), first_break);
            }
            Event::Run | Event::Key | Event::Note | Event::Shared => {}
        }
    }
    item.push_text(&tape.text[done..], with_roles);
    while let Some(group) = groups.pop() {
        item = group.close(item, Closing::MISSING, page);
    }
    item.doc
}

impl Brackets {
    /// Ends the group with its last item, and returns the item that it is in.
    fn close(mut self, last: Item, closing: Closing, page: &Page) -> Item {
        self.items.push(last);
        let doc = match page.look {
            Look::Block => self.block(closing, page),
            Look::Expanded if self.opening.inline => self.joined(closing),
            Look::Expanded => self.open(closing, page, &Doc::hard_line()),
            Look::Aligned => self.aligned(closing, page),
        };
        self.outer.push(doc, FirstBreak::Optional);
        self.outer
    }

    /// Flat, and otherwise Hopeless, Hug or Open.
    fn block(&self, closing: Closing, page: &Page) -> Doc {
        let open = self.open(closing, page, &Doc::soft_line());
        let shape = self.opening.shape;
        let doc = match &self.items[..] {
            // Hopeless: it opens only if the atom then fits.
            [Item { doc, first_break: FirstBreak::None, .. }] if shape != Shape::Struct => {
                let atom = doc.head().columns + usize::from(page.ends_in_comma(closing));
                let hopeless = self.joined(closing);
                Doc::if_fits(page.indent.saturating_add(atom), Origin::Margin, open, hopeless)
            }
            // Hug: it opens only if the head of its field does not fit.
            [Item { doc, first_break: FirstBreak::Optional, .. }]
                if matches!(shape, Shape::Wrapper | Shape::Undecided) =>
            {
                let head = usize::from(self.opening.padded) + doc.head().columns;
                Doc::if_fits(head, Origin::Cursor, self.joined(closing), open)
            }
            _ => open,
        };
        doc.group()
    }

    fn pad(&self) -> Doc {
        Doc::text(if self.opening.padded { " " } else { "" })
    }

    /// What stands between the last item and the closing bracket on one line.
    fn gap(closing: Closing) -> Doc {
        Doc::text(match closing.closer {
            Closer::Padded => " ",
            Closer::Comma => ",",
            Closer::Plain | Closer::Missing => "",
        })
    }

    fn bracket(&self, closing: Closing) -> Doc {
        match closing.closer {
            Closer::Missing => Doc::empty(),
            _ => Doc::text(&*char::from(self.opening.shape.closer()).encode_utf8(&mut [0; 4])),
        }
    }

    /// The items with a comma and `space(before, after)` between each two.
    fn separated(&self, space: impl Fn(&Item, &Item) -> Doc) -> Doc {
        let rest = self
            .items
            .windows(2)
            .flat_map(|pair| [Doc::text(","), space(&pair[0], &pair[1]), pair[1].doc.clone()]);
        Doc::concat([self.items[0].doc.clone()].into_iter().chain(rest))
    }

    /// The group with no line break of its own.
    fn joined(&self, closing: Closing) -> Doc {
        let items = self.separated(|_, _| Doc::text(" "));
        self.pad() + items + Self::gap(closing) + self.bracket(closing)
    }

    /// Open: the group with its items on lines of their own, unless it is flattened.
    fn open(&self, closing: Closing, page: &Page, line: &Doc) -> Doc {
        let is_hard = page.look == Look::Expanded;
        let line_or = |flat| if is_hard { line.clone() } else { line.clone().flat_alt(flat) };
        let between = line_or(Doc::text(" "));
        // Fill: a break in a group of its own is taken only if the next item does not fit.
        let fills = page.fills(self.opening.shape);
        let shared = between.clone().group();
        let items = self.separated(|before, after| {
            if fills && before.is_scalar && after.is_scalar { &shared } else { &between }.clone()
        });
        let body = (line_or(self.pad()) + items).indent_step(page.indent, page.guides);
        if closing.closer == Closer::Missing {
            return body;
        }
        let comma = Doc::text(if page.ends_in_comma(closing) { "," } else { "" });
        let end = comma + line.clone();
        let end = if is_hard { end } else { end.flat_alt(Self::gap(closing)) };
        body + end + self.bracket(closing)
    }

    fn aligned(&self, closing: Closing, page: &Page) -> Doc {
        let items = if page.fills(self.opening.shape) {
            let last = self.items.len() - 1;
            let comma = |index| Doc::text(if index < last { "," } else { "" });
            Doc::fill(self.items.iter().enumerate().map(|(at, item)| item.doc.clone() + comma(at)))
        } else {
            self.separated(|_, _| Doc::line())
        };
        (self.pad() + items.align_capped() + Self::gap(closing) + self.bracket(closing)).group()
    }
}

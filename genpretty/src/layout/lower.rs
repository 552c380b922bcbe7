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
//! A group of one atom has a choice for Hopeless in place of the choice for Hug.

use alloc::vec::Vec;
use core::mem::take;

use super::compact::{Hugs, hugs, is_filled, may_share_line};
use super::highlight::highlight;
use crate::document::doc::{Doc, Origin};
use crate::options::{Look, Page};
use crate::tape::{Closer, Closing, Event, Opening, Shape, Tape};
use crate::text::atom::is_scalar;

/// The kind of the first place where an item may break.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum FirstBreak {
    /// The item is an atom, and never breaks.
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

    /// Its columns on one line, or `usize::MAX` if it has several lines.
    fn width(&self) -> usize {
        self.doc.flat_width().unwrap_or(usize::MAX)
    }

    fn is_atom(&self) -> bool {
        self.first_break == FirstBreak::None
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

/// The document of a tape. Roles take most of its memory, so `with_roles` is false if no colour is
/// wanted.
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
    /// Ends the group with its last item, and returns the enclosing item.
    fn close(mut self, last: Item, closing: Closing, page: &Page) -> Item {
        self.items.push(last);
        let is_wrapper = matches!(self.opening.shape, Shape::Wrapper | Shape::Undecided);
        let doc = match page.look {
            // A wrapped atom is an atom.
            Look::Compact if is_wrapper && matches!(&self.items[..], [only] if only.is_atom()) => {
                let doc = self.joined(closing);
                self.outer.push(doc, FirstBreak::None);
                return self.outer;
            }
            Look::Block | Look::Compact => self.block(closing, page),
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
            // Hopeless: the group opens only if the atom then fits.
            [Item { doc, first_break: FirstBreak::None, .. }] if shape != Shape::Struct => {
                let atom = doc.head().columns + usize::from(page.ends_in_comma(closing));
                let hopeless = self.joined(closing);
                Doc::if_fits(page.indent().saturating_add(atom), Origin::Margin, open, hopeless)
            }
            [atoms @ .., last @ Item { first_break: FirstBreak::Optional, .. }]
                if atoms.iter().all(Item::is_atom) =>
            {
                let hugs = match (page.look, shape) {
                    (Look::Compact, _) => hugs(shape),
                    (_, Shape::Wrapper | Shape::Undecided) if atoms.is_empty() => Hugs::AfterAtoms,
                    _ => Hugs::Never,
                };
                match hugs {
                    Hugs::AfterAtoms => self.hugged_or(open, closing),
                    Hugs::OnlyItem if atoms.is_empty() => {
                        let comma = usize::from(page.ends_in_comma(closing));
                        let own_line =
                            page.indent().saturating_add(last.width()).saturating_add(comma);
                        match last.doc.flat_width() {
                            Some(_) => Doc::if_fits(
                                own_line,
                                Origin::Margin,
                                open.clone(),
                                self.hugged_or(open, closing),
                            ),
                            None => self.hugged_or(open, closing),
                        }
                    }
                    Hugs::OnlyItem | Hugs::Never => open,
                }
            }
            _ => open,
        };
        doc.group()
    }

    /// Hug: the group opens only if its text up to the head of its last item does not fit.
    fn hugged_or(&self, open: Doc, closing: Closing) -> Doc {
        let joined = self.joined(closing);
        Doc::if_fits(joined.head().columns, Origin::Cursor, joined, open)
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

    /// The items, with a comma and `space(index)` before each but the first.
    fn separated(&self, space: impl Fn(usize) -> Doc) -> Doc {
        let later = self.items.iter().enumerate().skip(1);
        let rest = later.flat_map(|(index, item)| [Doc::text(","), space(index), item.doc.clone()]);
        Doc::concat([self.items[0].doc.clone()].into_iter().chain(rest))
    }

    /// The group with no line break of its own.
    fn joined(&self, closing: Closing) -> Doc {
        let items = self.separated(|_| Doc::text(" "));
        self.pad() + items + Self::gap(closing) + self.bracket(closing)
    }

    /// Open: the group with its items on lines of their own, unless it is flattened.
    fn open(&self, closing: Closing, page: &Page, line: &Doc) -> Doc {
        let is_hard = page.look == Look::Expanded;
        let line_or = |flat| if is_hard { line.clone() } else { line.clone().flat_alt(flat) };
        let between = line_or(Doc::text(" "));
        let items = match page.look {
            Look::Compact => self.filled_with_short_items(closing, page, &between),
            _ => self.filled_with_scalars(page, &between),
        };
        let body = (line_or(self.pad()) + items).indent_step(page.indent(), page.guides);
        if closing.closer == Closer::Missing {
            return body;
        }
        let comma = Doc::text(if page.ends_in_comma(closing) { "," } else { "" });
        let end = comma + line.clone();
        let end = if is_hard { end } else { end.flat_alt(Self::gap(closing)) };
        body + end + self.bracket(closing)
    }

    /// Fill: the items with `line` between them. Between two scalars, the line breaks only if the
    /// second scalar does not fit.
    fn filled_with_scalars(&self, page: &Page, line: &Doc) -> Doc {
        let fills = page.fills(self.opening.shape);
        let optional_line = line.clone().group();
        self.separated(|index| {
            let are_scalars = self.items[index - 1].is_scalar && self.items[index].is_scalar;
            if fills && are_scalars { &optional_line } else { line }.clone()
        })
    }

    /// Fill in the compact look: two short items share a line if the first fits on a line of its
    /// own and the second fits after it.
    fn filled_with_short_items(&self, closing: Closing, page: &Page, line: &Doc) -> Doc {
        let shape = self.opening.shape;
        let fills = page.fill && is_filled(shape, self.items.iter().map(Item::width));
        let is_short =
            |item: &Item| may_share_line(item.width(), shape == Shape::Struct && !item.is_atom());
        self.separated(|index| {
            let (before, after) = (&self.items[index - 1], &self.items[index]);
            if !(fills && is_short(before) && is_short(after)) {
                return line.clone();
            }
            let has_comma = index + 1 < self.items.len() || page.ends_in_comma(closing);
            let columns = " ".len() + after.width() + usize::from(has_comma);
            let shared = Doc::if_fits(columns, Origin::Cursor, Doc::text(" "), line.clone());
            Doc::if_fits(before.width() + ",".len(), Origin::Margin, shared, line.clone())
        })
    }

    fn aligned(&self, closing: Closing, page: &Page) -> Doc {
        let items = if page.fills(self.opening.shape) {
            let last = self.items.len() - 1;
            let comma = |index| Doc::text(if index < last { "," } else { "" });
            Doc::fill(self.items.iter().enumerate().map(|(at, item)| item.doc.clone() + comma(at)))
        } else {
            self.separated(|_| Doc::line())
        };
        (self.pad() + items.align_capped() + Self::gap(closing) + self.bracket(closing)).group()
    }
}

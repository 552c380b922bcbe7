//! The room that an overview has, and whether a value fits in it.

use alloc::collections::BTreeMap;
use alloc::rc::Rc;
use core::cell::RefCell;
use core::fmt::{self, Write};

use super::text::LongText;
use crate::driver;
use crate::options::{Content, Look, Page};
use crate::print::{Pretty, Source};
use crate::tape::Limits;
use crate::tree::{Id, Node, Tree};

pub(super) struct Screen {
    pub(super) lines: usize,
    /// The view's page, without the options that add to the text or cut it.
    pub(super) page: Page,
    pub(super) content: Content,
    /// The texts of the leaves so far. A leaf may be huge, and many trials may show it.
    texts: RefCell<BTreeMap<Id, Rc<LongText>>>,
}

impl Screen {
    pub(super) fn new(lines: usize, page: &Page, content: &Content) -> Self {
        let page =
            Page { color: Some(false), guides: false, max_lines: usize::MAX, ..page.clone() };
        let content = Content { is_one_debug_value: false, ..*content };
        Self { lines, page, content, texts: RefCell::default() }
    }

    /// The most characters that the lines may have in all, indentation aside. Without this bound, a
    /// string of a megabyte would fit as one line.
    fn area(&self) -> usize {
        self.lines.saturating_mul(self.page.width().max(Page::DEFAULT_WIDTH))
    }

    /// Whether the whole tree fits. The time this takes depends on the screen and not on the tree.
    pub(super) fn holds_whole(&self, tree: &Tree) -> bool {
        // A table is made in one piece. It does not fit if it has more rows than the area.
        let max_items = self.content.max_items.min(self.area());
        let content = Content { max_items, ..self.content };
        // A document is made in one piece too, so the line breaker, which stops early, first rules
        // out a large value.
        if self.page.needs_doc() {
            let twice_the_area = Meter::new(usize::MAX, self.area().saturating_mul(2));
            if twice_the_area.lines_of(tree, &self.page_for_breaker(), &content).is_none() {
                return false;
            }
        }
        Meter::new(self.lines, self.area()).lines_of(tree, &self.page, &content).is_some()
    }

    /// The lines that a value takes, if it fits.
    pub(super) fn lines_of(&self, value: &dyn Pretty) -> Option<usize> {
        Meter::new(self.lines, self.area()).lines_of(value, &self.page, &self.content)
    }

    fn page_for_breaker(&self) -> Page {
        let look = if self.page.look == Look::Aligned { Look::Block } else { self.page.look };
        Page { look, ribbon: usize::MAX, ..self.page.clone() }
    }

    /// The text of a leaf, under the limits of the fields round it, in a width of `columns`.
    pub(super) fn text_of(&self, leaf: Node<'_>, limits: Limits, columns: usize) -> Rc<LongText> {
        let print = || {
            let page = Page { width: Some(columns), column: 0, ..self.page_for_breaker() };
            let content = self.content.limited(limits);
            let text = driver::text_of(&|p| p.value(&leaf), &page, &content, None);
            Rc::new(LongText::new(&text.unwrap_or_default(), columns))
        };
        self.texts.borrow_mut().entry(leaf.id()).or_insert_with(print).clone()
    }
}

/// A writer that fails as soon as it has had too many lines or characters.
struct Meter {
    lines_left: usize,
    characters_left: usize,
    is_in_indentation: bool,
}

impl Meter {
    fn new(lines: usize, characters: usize) -> Self {
        Self { lines_left: lines, characters_left: characters, is_in_indentation: true }
    }

    fn lines_of(mut self, value: &dyn Pretty, page: &Page, content: &Content) -> Option<usize> {
        let max_lines = self.lines_left;
        let plain: Source<'_> = &|p| p.value(value);
        let as_document: Source<'_> = &|p| driver::print_as_document(p, plain);
        let source = if page.needs_doc() { as_document } else { plain };
        self.start_line().ok()?;
        driver::text_of(source, page, content, Some(&mut self)).ok()?;
        Some(max_lines - self.lines_left)
    }

    fn start_line(&mut self) -> fmt::Result {
        self.lines_left = self.lines_left.checked_sub(1).ok_or(fmt::Error)?;
        self.is_in_indentation = true;
        Ok(())
    }
}

impl Write for Meter {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            match character {
                '\n' => self.start_line()?,
                ' ' if self.is_in_indentation => {}
                _ => {
                    self.characters_left = self.characters_left.checked_sub(1).ok_or(fmt::Error)?;
                    self.is_in_indentation = false;
                }
            }
        }
        Ok(())
    }
}

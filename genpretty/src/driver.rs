//! Joins the printer, which writes a tape, to the modules that read one.
//!
//! ```text
//!                        ┌─▶ Breaker ─────────▶ text
//! value ─▶ Printer ─▶ tape ─▶ lower ───────────▶ Doc
//!                        └─▶ Tree::from_tapes ▶ Tree
//! ```
//!
//! The printer and the three readers do not know of each other. The functions named `_within` are
//! for a part of a value that is being printed, and keep that print's depth and guards.

use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt::{self, Write};

use crate::document::doc::Doc;
use crate::layout::{Breaker, lower};
use crate::options::{Content, Page};
use crate::print::{Goal, Printer, Source};
use crate::tape::spare;
use crate::tree::Tree;

/// Lays out a value. The text goes to the writer if one is given, and is returned otherwise.
pub(crate) fn text_of<'a>(
    source: Source<'_>,
    page: &'a Page,
    content: &Content,
    out: Option<&'a mut dyn Write>,
) -> Result<String, fmt::Error> {
    let mut breaker = Breaker::new(page, out);
    let mut tape = Printer::record(source, page, content, Goal::Text, Some(&mut breaker));
    let text = breaker.finish(&mut tape);
    spare::give_back(tape.marks);
    text
}

/// A value as a document, with the roles that colours go by.
pub(crate) fn doc_of(source: Source<'_>, page: &Page, content: &Content) -> Doc {
    lower(&Printer::record(source, page, content, Goal::Doc, None), page, true)
}

/// Runs `work` with a printer of its own, and returns the tree that it gives.
pub(crate) fn tree_of(
    page: &Page,
    content: &Content,
    work: &dyn Fn(&mut Printer<'_>) -> Tree,
) -> Tree {
    let tree = Cell::new(None);
    let tape = Printer::record(&|p| tree.set(Some(work(p))), page, content, Goal::Tree, None);
    // If prints nest too deep, `work` is not run and the tape has a marker.
    tree.into_inner().unwrap_or_else(|| Tree::from_tapes(tape, Vec::new()))
}

pub(crate) fn doc_within(p: &mut Printer<'_>, source: Source<'_>) -> Doc {
    let with_roles = p.goal() != Goal::Text || p.page().colors().is_some();
    lower(&p.record_apart(Goal::Doc, source), p.page(), with_roles)
}

/// Prints a value as one document, for the looks that the line breaker cannot give.
pub(crate) fn print_as_document(p: &mut Printer<'_>, source: Source<'_>) {
    let content = Content { is_for_doc: true, ..*p.content() };
    let doc = p.with_content(content, |p| doc_within(p, source));
    p.doc(&doc);
}

/// With `shared_once` the tree may be a graph.
pub(crate) fn tree_within(p: &mut Printer<'_>, source: Source<'_>) -> Tree {
    let (tape, shared) = p.with_content(p.content().uncut(), |p| p.record_graph(source));
    Tree::from_tapes(tape, shared)
}

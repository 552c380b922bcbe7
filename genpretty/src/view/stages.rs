//! The stages between a value and its layout, for the options that need the whole value.
//!
//! ```text
//! value ─▶ tree ─▶ redacted and sorted ─▶ unfolded ─▶ replayed, or written by a `Writer`
//! ```
//!
//! They run inside the print, so a view in the middle of a value takes the same way as the outermost.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::problems;
use crate::driver;
use crate::error::Error;
use crate::options::{Content, Page};
use crate::print::{Goal, Printer, Source};
use crate::tape::{Embedded, Order};
use crate::tree::{Rule, Tree};
use crate::writer::Writer;

#[derive(Clone)]
pub(crate) struct Stages<'a> {
    /// The groups whose order means as little as this, or less, are sorted.
    pub(crate) sort: Option<Order>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) hide_empty: bool,
    pub(crate) writer: Option<&'a Writer<'a>>,
    /// [`print`] and [`as_document`]. As pointers they are linked only if an option needs them.
    pub(crate) print: fn(&Stages<'_>, &mut Printer<'_>, Source<'_>) -> Result<(), Error>,
    pub(crate) as_document: fn(&mut Printer<'_>, Source<'_>),
}

impl Default for Stages<'_> {
    fn default() -> Self {
        Self { sort: None, rules: Vec::new(), hide_empty: false, writer: None, print, as_document }
    }
}

impl Stages<'_> {
    fn need_tree(&self, content: &Content) -> bool {
        // All fields are named, so that a new one does not compile until it is thought of here.
        let Self { sort, rules, hide_empty, writer, print: _, as_document: _ } = self;
        sort.is_some()
            || !rules.is_empty()
            || *hide_empty
            || writer.is_some()
            || content.shared_once
    }

    fn select(&self) -> bool {
        self.rules.iter().any(Rule::selects)
    }

    /// Selectors have to find what `max_depth` hides, or they would count as mistyped. And a shared
    /// value is recorded where it is first met, which may be deeper than where it is printed.
    fn ignores_max_depth(&self, content: &Content) -> bool {
        !self.rules.is_empty() || content.shared_once
    }

    /// The value, redacted and sorted. With `shared_once` it is still a graph.
    pub(super) fn tree(&self, p: &mut Printer<'_>, source: Source<'_>) -> Tree {
        let mut content = *p.content();
        if self.ignores_max_depth(&content) {
            content.max_depth = usize::MAX;
        }
        let mut tree = p.with_content(content, |p| driver::tree_within(p, source));
        if let Err(unmatched) = tree.arrange(&self.rules, self.sort) {
            problems::report(p, unmatched);
        }
        if self.hide_empty {
            tree.hide_empty();
        }
        tree
    }

    /// The tree with its shared values written out, and without what is deeper than `max_depth`.
    pub(super) fn within_limits(&self, mut tree: Tree, page: &Page, content: &Content) -> Tree {
        let max_depth = content.max_depth;
        tree.unfold(max_depth, content.max_items);
        if max_depth == usize::MAX || !self.ignores_max_depth(content) {
            return tree;
        }
        let cut = Content { max_depth, ..Content::DEFAULT };
        driver::tree_of(page, &cut, &|p| driver::tree_within(p, &|p| p.value(&tree)))
    }
}

/// Prints a value after the stages. If the writer fails, it prints nothing and returns that error.
fn print(stages: &Stages<'_>, p: &mut Printer<'_>, source: Source<'_>) -> Result<(), Error> {
    if !stages.need_tree(p.content()) {
        source(p);
        return Ok(());
    }
    let is_for_doc = p.content().is_for_doc || stages.writer.is_some();
    let content = Content { is_for_doc, ..*p.content() };
    let mut tree = p.with_content(content, |p| stages.tree(p, source));
    let content = Content { max_depth: p.depth_left(), ..content };
    let is_in_tree = p.goal() == Goal::Tree;
    let is_opaque = stages.writer.is_some() || (is_in_tree && stages.select());
    // A graph that goes into another tree stays one, since that may be sorted in its turn.
    if is_opaque || !is_in_tree {
        tree = stages.within_limits(tree, p.page(), &content);
    }
    if is_opaque {
        return print_as_opaque(stages, p, tree, content);
    }
    p.value(&tree);
    Ok(())
}

/// A writer and `select` hide the value's shape from the selectors of a view round this one. So they
/// print a document, which can tell such a selector whether the value had what it names.
fn print_as_opaque(
    stages: &Stages<'_>,
    p: &mut Printer<'_>,
    tree: Tree,
    content: Content,
) -> Result<(), Error> {
    let doc = match stages.writer {
        Some(writer) => writer.with_options(p.page(), content).write(tree.root())?,
        None => driver::doc_within(p, &|p| p.value(&tree)),
    };
    let mut embedded = Embedded::new(doc.group());
    if p.goal() == Goal::Tree {
        // `select` drops what its parts were inside of, and any name may have been among that.
        let may_have_any = stages.select();
        embedded.value_has_name = Some(Arc::new(move |name| may_have_any || tree.has_name(name)));
    }
    p.tape().push_doc(embedded);
    Ok(())
}

/// Prints a value as one document, for the looks that the line breaker cannot give.
fn as_document(p: &mut Printer<'_>, source: Source<'_>) {
    let content = Content { is_for_doc: true, ..*p.content() };
    let doc = p.with_content(content, |p| driver::doc_within(p, source));
    p.doc(&doc);
}

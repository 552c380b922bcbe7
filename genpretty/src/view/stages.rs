//! The stages between a value and its layout, for the options that need the whole value.
//!
//! ```text
//! value ─▶ tree ─▶ redacted and sorted ─▶ unfolded ─▶ replayed, written by a `Writer`,
//!                                                    or cut to an overview
//! ```
//!
//! The stages run inside the print, so a view in the middle of a value is treated like the
//! outermost view.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::overview::Overview;
use super::problems;
use crate::document::doc::Doc;
use crate::driver;
use crate::error::Error;
use crate::options::{Content, Page};
use crate::print::{Goal, Pretty, Printer, Source, is_comparing};
use crate::tape::{Embedded, Note, Order};
use crate::tree::{Plan, Rule, Scrub, Tree};
use crate::writer::Writer;

#[derive(Clone)]
pub(crate) struct Stages<'a> {
    /// The groups with this `Order`, or a less meaningful one, are sorted.
    pub(crate) sort: Option<Order>,
    /// The braces in `Debug` text count as ordered.
    pub(crate) keeps_order: bool,
    pub(crate) rules: Vec<Rule>,
    pub(crate) scrubs: Vec<Scrub>,
    pub(crate) hide_empty: bool,
    pub(crate) writer: Option<&'a Writer<'a>>,
    overview: Option<Overview>,
    /// [`print`] or [`print_overview`], and [`driver::print_as_document`]. As pointers they are linked
    /// only if an option needs them.
    pub(crate) print: fn(&Stages<'_>, &mut Printer<'_>, Source<'_>) -> Result<(), Error>,
    pub(crate) as_document: fn(&mut Printer<'_>, Source<'_>),
}

impl Default for Stages<'_> {
    fn default() -> Self {
        Self {
            sort: None,
            keeps_order: false,
            rules: Vec::new(),
            scrubs: Vec::new(),
            hide_empty: false,
            writer: None,
            overview: None,
            print,
            as_document: driver::print_as_document,
        }
    }
}

impl Stages<'_> {
    pub(super) fn set_overview(&mut self, lines: usize) {
        self.overview = Some(Overview { lines, page: None });
        self.print = print_overview;
    }

    /// Has an overview show what fits on this page, whichever page the value is then printed on.
    #[cfg(feature = "tracing")]
    pub(crate) fn plan_overview_for(&mut self, page: &Page) {
        if let Some(overview) = &mut self.overview {
            overview.page = Some(page.clone());
        }
    }

    /// Whether the stages, selectors aside, are sure to leave a text of one line as it is. Sorting and
    /// `hide_empty` act only inside braces.
    #[cfg(feature = "tracing")]
    pub(crate) fn keep_line(&self, bytes: usize, has_braces: impl FnOnce() -> bool) -> bool {
        // All fields are named, so that a new one does not compile until it is thought of here.
        let Self {
            sort,
            keeps_order: _,
            rules: _,
            scrubs,
            hide_empty,
            writer,
            overview,
            print: _,
            as_document: _,
        } = self;
        writer.is_none()
            && scrubs.is_empty()
            && overview.as_ref().is_none_or(|overview| overview.keeps(bytes))
            && !((sort.is_some() || *hide_empty) && has_braces())
    }

    /// Whether [`print`] needs a tree. An overview always has one.
    fn need_tree(&self, content: &Content) -> bool {
        // All fields are named, so that a new one does not compile until it is thought of here.
        let Self {
            sort,
            keeps_order: _,
            rules,
            scrubs,
            hide_empty,
            writer,
            overview: _,
            print: _,
            as_document: _,
        } = self;
        sort.is_some()
            || !rules.is_empty()
            || !scrubs.is_empty()
            || *hide_empty
            || writer.is_some()
            || content.shared_once
    }

    fn select(&self) -> bool {
        self.rules.iter().any(Rule::selects)
    }

    /// Whether the tree is recorded without `max_depth`. Selectors have to find what the limit
    /// hides, or they would count as mistyped. And a shared value is recorded where it is first
    /// met, which may be deeper than where it is printed.
    fn ignores_max_depth(&self, content: &Content) -> bool {
        !self.rules.is_empty() || content.shared_once
    }

    /// The value, redacted and sorted. With `shared_once` it is still a graph.
    pub(super) fn tree(&self, p: &mut Printer<'_>, source: Source<'_>) -> Tree {
        let mut content = *p.content();
        if self.ignores_max_depth(&content) {
            content.max_depth = usize::MAX;
        }
        let mut record = || p.with_content(content, |p| driver::tree_within(p, source));
        #[cfg(feature = "std")]
        let mut tree = super::presort::with_order(self.sort, &mut record);
        #[cfg(not(feature = "std"))]
        let mut tree = record();
        #[cfg(any(feature = "diff", feature = "insta"))]
        if crate::bridge::backtrace::are_hidden() {
            tree.hide_backtraces();
        }
        if self.keeps_order {
            tree.keep_order();
            p.note(Note::KeepsOrder);
        }
        // In a comparison, a selector must not reach other places through a shared value.
        #[cfg(feature = "diff")]
        if is_comparing() {
            tree.unshare(&self.rules);
        }
        let plan = Plan { rules: &self.rules, scrubs: &self.scrubs, order: self.sort };
        if let Err(unmatched) = tree.arrange(plan) {
            problems::report(p, unmatched);
        }
        if self.hide_empty {
            tree.hide_empty();
        }
        tree
    }

    /// The tree of the value, and the options for printing it from the printer's current depth.
    fn tree_to_print(&self, p: &mut Printer<'_>, source: Source<'_>) -> (Tree, Content) {
        let is_for_doc = p.content().is_for_doc || self.writer.is_some();
        let content = Content { is_for_doc, ..*p.content() };
        let tree = p.with_content(content, |p| self.tree(p, source));
        (tree, Content { max_depth: p.depth_left(), ..content })
    }

    /// A writer, `select` and an overview hide the value's shape from the selectors of an outer view.
    /// So they print a document, which can tell such a selector whether the value had what it names.
    fn print_as_opaque(&self, p: &mut Printer<'_>, doc: Doc, value: Tree) {
        let mut embedded = Embedded::new(doc.group());
        if p.goal() == Goal::Tree {
            // `select` drops what its parts were inside of, and any name may have been among that.
            let may_have_any = self.select();
            let has_name = move |name: &str| may_have_any || value.has_name(name);
            embedded.value_has_name = Some(Arc::new(has_name));
            embedded.is_excerpt = self.overview.is_some();
        }
        p.tape().push_doc(embedded);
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
    let (tree, content) = stages.tree_to_print(p, source);
    let is_in_tree = p.goal() == Goal::Tree;
    let is_opaque = stages.writer.is_some() || (is_in_tree && stages.select());
    // A graph that goes into another tree stays a graph, since the outer tree may be sorted too.
    let tree = if is_opaque || !is_in_tree {
        stages.within_limits(tree, p.page(), &content)
    } else {
        tree
    };
    let doc = match stages.writer {
        Some(writer) => writer.with_options(p.page(), content).write(tree.root())?,
        None if is_opaque => driver::doc_within(p, &|p| p.value(&tree)),
        None => {
            p.value(&tree);
            return Ok(());
        }
    };
    stages.print_as_opaque(p, doc, tree);
    Ok(())
}

/// As `print`, for stages with an overview.
fn print_overview(
    stages: &Stages<'_>,
    p: &mut Printer<'_>,
    source: Source<'_>,
) -> Result<(), Error> {
    let Some(overview) = stages.overview.as_ref().filter(|_| !is_comparing()) else {
        return print(stages, p, source);
    };
    let (tree, content) = stages.tree_to_print(p, source);
    let tree = stages.within_limits(tree, p.page(), &content);
    // Handlers run once and on whole nodes, as they may count on every field being there.
    let writer = stages.writer.map(|writer| writer.with_options(p.page(), content));
    let written = writer.map(|writer| writer.write_handled(p, tree.root())).transpose()?;
    let whole = written.as_ref().unwrap_or(&tree);
    let plan = overview.plan(p, whole);
    let is_opaque = plan.is_some() || written.is_some() || stages.select();
    let shown: &dyn Pretty = if let Some(plan) = &plan { plan } else { whole };
    if is_opaque && p.goal() == Goal::Tree {
        let doc = driver::doc_within(p, &|p| p.value(shown));
        drop(plan);
        stages.print_as_opaque(p, doc, tree);
    } else {
        p.value(shown);
    }
    Ok(())
}

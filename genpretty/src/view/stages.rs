//! The stages between a value and the line breaker, for the options that need the whole value.
//!
//! ```text
//! value ─▶ tree ─▶ writer ─▶ Doc ─▶ line breaker
//! ```

use alloc::vec::Vec;

use crate::driver;
use crate::error::Error;
use crate::options::{Content, Page};
use crate::print::Source;
use crate::tape::Order;
use crate::tree::{Rule, Tree};
use crate::writer::Writer;

/// Why a print is not all that was asked for.
pub(super) enum Shortfall {
    /// A selector matched nothing. The value is printed all the same.
    Unmatched(Error),
    /// The writer failed, and nothing is printed.
    Failed(Error),
}

/// Takes the value as it is after the stages.
type Print<'p> = &'p mut dyn FnMut(Source<'_>);

#[derive(Clone)]
pub(crate) struct Stages<'a> {
    /// The groups whose order means as little as this, or less, are sorted.
    pub(crate) sort: Option<Order>,
    pub(super) rules: Vec<Rule>,
    pub(super) writer: Option<&'a Writer<'a>>,
    /// A pointer, so that a program without such options does not link the stages.
    run: fn(&Stages<'_>, Job<'_>, Print<'_>) -> Result<(), Shortfall>,
}

/// A value with its other options.
#[derive(Clone, Copy)]
pub(super) struct Job<'j> {
    pub(super) source: Source<'j>,
    pub(super) page: &'j Page,
    pub(super) content: Content,
    /// It is going to the line breaker, which leaves the aligned look and ribbons to a document.
    pub(super) is_text: bool,
}

impl Default for Stages<'_> {
    fn default() -> Self {
        Self { sort: None, rules: Vec::new(), writer: None, run }
    }
}

impl Stages<'_> {
    pub(super) fn run(&self, job: Job<'_>, print: Print<'_>) -> Result<(), Shortfall> {
        (self.run)(self, job, print)
    }

    /// The tree is there even if a selector matched nothing.
    pub(super) fn tree(&self, job: Job<'_>) -> (Tree, Result<(), Error>) {
        let Job { source, page, content, .. } = job;
        // Selectors have to find what `max_depth` hides, or they would count as mistyped.
        let max_depth = if self.rules.is_empty() { content.max_depth } else { usize::MAX };
        let mut tree = driver::tree_of(source, page, &Content { max_depth, ..content });
        let matched = tree.arrange(&self.rules, self.sort);
        if max_depth != content.max_depth {
            tree = driver::tree_of(&|p| p.value(&tree), page, &content);
        }
        (tree, matched)
    }
}

fn run(stages: &Stages<'_>, mut job: Job<'_>, print: Print<'_>) -> Result<(), Shortfall> {
    job.content.is_for_doc |= stages.writer.is_some() || job.page.needs_doc();
    let Job { page, content, .. } = job;
    let mut print = |source: Source<'_>| {
        if job.is_text && page.needs_doc() {
            let doc = driver::doc_for_page(source, page, &content);
            print(&|p| p.doc(&doc));
        } else {
            print(source);
        }
    };
    if stages.sort.is_none() && stages.rules.is_empty() && stages.writer.is_none() {
        print(job.source);
        return Ok(());
    }
    let (tree, matched) = stages.tree(job);
    match stages.writer {
        None => print(&|p| p.value(&tree)),
        Some(writer) => {
            let doc = writer.with_options(page, content).write(tree.root());
            let doc = doc.map_err(Shortfall::Failed)?;
            print(&|p| p.doc(&doc));
        }
    }
    matched.map_err(Shortfall::Unmatched)
}

//! A document inside a value.

use alloc::sync::Arc;
use core::fmt::{self, Write};
use core::panic::RefUnwindSafe;

use crate::document::doc::{Doc, Frame};

/// How a document is set into the lines of the value round it.
#[derive(Clone, Copy)]
pub(crate) struct Placement<'a> {
    pub(crate) frame: Frame<'a>,
    /// The document is in a group that stays flat.
    pub(crate) flat: bool,
    /// If the margin has guides, the columns from one guide to the next.
    pub(crate) guide_step: Option<usize>,
}

/// Tests whether a value has a field, key or type with a name, at any depth. A `Tree` holds such
/// functions, so these bounds decide its auto traits.
type HasName = Arc<dyn Fn(&str) -> bool + Send + Sync + RefUnwindSafe>;

#[derive(Clone)]
pub(crate) struct Embedded {
    pub(crate) doc: Doc,
    /// Set if a writer or `select` made the document from a value, which selectors can no longer
    /// see into.
    pub(crate) value_has_name: Option<HasName>,
    /// Whether the document is an overview, so that a selector without a name may mean a part of
    /// it.
    pub(crate) is_excerpt: bool,
    /// A pointer, so that a program that embeds no document does not link the renderer.
    render: fn(Doc, Placement<'_>, &mut dyn Write) -> Result<usize, fmt::Error>,
}

impl Embedded {
    pub(crate) fn new(doc: Doc) -> Self {
        Self { doc, value_has_name: None, is_excerpt: false, render }
    }

    /// Streams the document to `out`, and returns the column where it ends.
    pub(crate) fn render(&self, placement: Placement<'_>, out: &mut dyn Write) -> usize {
        (self.render)(self.doc.clone(), placement, out).unwrap_or(0)
    }

    /// Writes the document as on a page without a right edge.
    pub(crate) fn render_unbounded(&self, out: &mut dyn Write) {
        self.render(
            Placement { frame: Frame::page(usize::MAX), flat: false, guide_step: None },
            out,
        );
    }
}

fn render(doc: Doc, placement: Placement<'_>, out: &mut dyn Write) -> Result<usize, fmt::Error> {
    let Placement { mut frame, flat, guide_step } = placement;
    let mut doc = if flat { doc.flattened() } else { doc };
    // The margin becomes steps of the document itself, so that the renderer draws their guides.
    if let Some(step) = guide_step {
        doc = (0..frame.indent.div_ceil(step)).fold(doc, |doc, _| doc.indent_step(step, true));
        frame.indent = 0;
    }
    doc.render_in(&frame, out)
}

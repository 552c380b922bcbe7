//! Takes a value through the stages that its options call for.
//!
//! ```text
//! value ─▶ tree ─▶ writer ─▶ Doc ─▶ line breaker ─▶ text
//! ```
//!
//! With default options it goes from the first to the line breaker directly.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use crate::input::print::{Content, Leaves, Source};
use crate::layout::{Look, Page};
use crate::tape::Order;
use crate::tree::Rule;
use crate::{Doc, Error, Printer, Tree, Writer};

/// The options of a view. This is where its work is done, so that none of it is generic.
#[derive(Clone)]
pub(crate) struct Settings<'a> {
    pub(crate) page: Page,
    pub(crate) content: Content,
    /// The groups whose order means as little as this, or less, are sorted.
    pub(crate) sort: Option<Order>,
    pub(super) rules: Vec<Rule>,
    pub(super) writer: Option<&'a Writer<'a>>,
}

/// A result that is there even if it is not all that was asked for.
type Checked<T> = (T, Result<(), Error>);

impl Settings<'_> {
    pub(super) const DEFAULT: Self = Self {
        page: Page::DEFAULT,
        content: Content::DEFAULT,
        sort: None,
        rules: Vec::new(),
        writer: None,
    };

    pub(super) fn tree(&self, source: Source<'_>) -> Checked<Tree> {
        // Selectors have to find what `max_depth` hides, or they would count as mistyped.
        let max_depth = if self.rules.is_empty() { self.content.max_depth } else { usize::MAX };
        let mut tree = Printer::tree_of(source, &self.page, Content { max_depth, ..self.content });
        let checked = tree.arrange(&self.rules, self.sort);
        if max_depth != self.content.max_depth {
            tree = Printer::tree_of(&|p| p.value(&tree), &self.page, self.content);
        }
        (tree, checked)
    }

    /// Hands `print` the value as it is after sorting, redaction and the writer, unless that fails.
    #[inline]
    fn try_arranged<T>(
        &self,
        source: Source<'_>,
        print: impl FnOnce(Source<'_>) -> T,
    ) -> Checked<Result<T, Error>> {
        if self.sort.is_none() && self.rules.is_empty() && self.writer.is_none() {
            return (Ok(print(source)), Ok(()));
        }
        let (tree, checked) = self.tree(source);
        let printed = match self.writer.map(|it| it.with_options(&self.page, self.content)) {
            None => Ok(print(&|p| p.value(&tree))),
            Some(writer) => writer.write(tree.root()).map(|doc| print(&|p| p.doc(&doc))),
        };
        (printed, checked)
    }

    /// The same, with a marker for the value if the writer fails.
    #[inline]
    fn arranged<T>(
        &self,
        source: Source<'_>,
        mut print: impl FnMut(Source<'_>) -> T,
    ) -> Checked<T> {
        match self.try_arranged(source, &mut print) {
            (Ok(printed), checked) => (printed, checked),
            (Err(error), _) => (print(&|p| p.atom(format_args!("<{error}>"))), Err(error)),
        }
    }

    pub(super) fn doc(&self, source: Source<'_>) -> Doc {
        self.arranged(source, |source| Printer::doc_of(source, &self.page, self.content)).0
    }

    /// Prints the value, into `out` if there is one and else into the result.
    pub(super) fn text(
        &self,
        source: Source<'_>,
        mut out: Option<&mut dyn Write>,
    ) -> Checked<Result<String, fmt::Error>> {
        self.arranged(source, |source| {
            self.lay_out(source, out.as_mut().map(|out| &mut **out as _))
        })
    }

    fn lay_out(
        &self,
        source: Source<'_>,
        out: Option<&mut dyn Write>,
    ) -> Result<String, fmt::Error> {
        let (Self { page, content, .. }, out) = (self, out.map(|out| out as &mut dyn Write));
        if page.look == Look::Aligned || page.ribbon != usize::MAX {
            let doc = Printer::doc_of(source, page, *content);
            Printer::text_of(&|p| p.doc(&doc), page, *content, out)
        } else {
            Printer::text_of(source, page, *content, out)
        }
    }

    pub(super) fn fmt(&self, source: Source<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_none() && f.precision().is_none() {
            return self.text(source, Some(f)).0.map(drop);
        }
        let mut settings = self.clone();
        settings.page.width = f.width().or(self.page.width);
        settings.content.leaves.precision = precision_of(f).or(self.content.leaves.precision);
        settings.text(source, Some(f)).0.map(drop)
    }

    #[cfg(feature = "std")]
    pub(super) fn write(
        &self,
        source: Source<'_>,
        out: &mut dyn std::io::Write,
    ) -> std::io::Result<()> {
        struct Adapter<'w>(&'w mut dyn std::io::Write, std::io::Result<()>);

        impl Write for Adapter<'_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.1 = self.0.write_all(text.as_bytes());
                self.1.as_ref().map_or(Err(fmt::Error), |()| Ok(()))
            }
        }

        let mut adapter = Adapter(out, Ok(()));
        let lay_out = |source: Source<'_>| _ = self.lay_out(source, Some(&mut adapter));
        self.try_arranged(source, lay_out).0.map_err(std::io::Error::other)?;
        adapter.1
    }

    /// Prints the value as a part of another, with the stricter of each two limits.
    pub(super) fn print_nested(&self, source: Source<'_>, p: &mut Printer<'_>) {
        let (inner, outer) = (self.content, p.content);
        let content = Content {
            leaves: Leaves {
                hex: inner.leaves.hex || outer.leaves.hex,
                precision: inner.leaves.precision.or(outer.leaves.precision),
                max_string: inner.leaves.max_string.min(outer.leaves.max_string),
                multiline: inner.leaves.multiline || outer.leaves.multiline,
            },
            max_depth: inner.max_depth.min(outer.max_depth.saturating_sub(p.depth)),
            max_items: inner.max_items.min(outer.max_items),
            max_debug_bytes: inner.max_debug_bytes,
        };
        let nested = Self { page: p.page.clone(), content, ..self.clone() };
        let content = Content { max_depth: content.max_depth.saturating_add(p.depth), ..content };
        _ = nested.arranged(source, |source| p.with_content(content, source));
    }
}

fn precision_of(f: &fmt::Formatter<'_>) -> Option<u16> {
    f.precision().map(|places| places.try_into().unwrap_or(u16::MAX))
}

/// Prints as a `Debug` impl would: on one line, or expanded for `{:#?}`.
pub(crate) fn fmt_as_debug(source: Source<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut settings = Settings::DEFAULT;
    settings.content.leaves.precision = precision_of(f);
    if f.alternate() {
        settings.page.look = Look::Expanded;
    } else {
        settings.page.width = Some(usize::MAX);
    }
    settings.text(source, Some(f)).0.map(drop)
}

//! Takes a value to each kind of output. None of this is generic, so it is built only once.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{self, Write};

use super::problems;
use super::stages::Stages;
use crate::document::doc::Doc;
use crate::driver;
use crate::error::Error;
use crate::options::{Content, Look, Page};
use crate::print::{Printer, Source};
use crate::tree::Tree;

/// The options of a view.
#[derive(Clone)]
pub(crate) struct Settings<'a> {
    pub(crate) page: Page,
    pub(crate) content: Content,
    /// Without stages, a value goes to the line breaker directly.
    stages: Option<Box<Stages<'a>>>,
}

impl<'a> Settings<'a> {
    pub(crate) const DEFAULT: Self =
        Self { page: Page::DEFAULT, content: Content::DEFAULT, stages: None };

    /// The stages, which the value goes through from now on.
    pub(crate) fn stages_mut(&mut self) -> &mut Stages<'a> {
        self.stages.get_or_insert_default()
    }

    /// Turns the stages on, for an option that needs them but is stored in `page` or `content`.
    pub(super) fn enable_stages(&mut self) {
        self.stages_mut();
    }

    pub(crate) fn share_once(&mut self) {
        self.content.shared_once = true;
        self.enable_stages();
    }

    /// Prints the value after the stages. If the view's writer fails, nothing is printed.
    fn try_print(&self, source: Source<'_>, p: &mut Printer<'_>) -> Result<(), Error> {
        match &self.stages {
            Some(stages) => (stages.print)(stages, p, source),
            None => {
                source(p);
                Ok(())
            }
        }
    }

    /// As `try_print`, with a marker for the error.
    fn print(&self, source: Source<'_>, p: &mut Printer<'_>) {
        if let Err(error) = self.try_print(source, p) {
            p.atom(format_args!("<{error}>"));
            problems::report(p, error);
        }
    }

    /// Prints the value as a part of another, with the stricter of each two limits.
    pub(super) fn print_nested(&self, source: Source<'_>, p: &mut Printer<'_>) {
        let content = self.content.within(*p.content(), p.depth());
        p.with_content(content, |p| self.print(source, p));
    }

    /// Lays out what `print` prints. The text goes to `out` if that is given, and is returned
    /// otherwise.
    #[inline]
    fn lay_out(
        &self,
        print: Source<'_>,
        out: Option<&mut dyn Write>,
    ) -> Result<String, fmt::Error> {
        let out = out.map(|out| out as &mut dyn Write);
        match self.stages.as_deref().filter(|_| self.page.needs_doc()) {
            None => driver::text_of(print, &self.page, &self.content, out),
            Some(stages) => {
                driver::text_of(&|p| (stages.as_document)(p, print), &self.page, &self.content, out)
            }
        }
    }

    #[inline]
    pub(super) fn text(&self, source: Source<'_>) -> String {
        let text = match self.stages {
            None => driver::text_of(source, &self.page, &self.content, None),
            Some(_) => self.lay_out(&|p| self.print(source, p), None),
        };
        text.unwrap_or_default()
    }

    pub(crate) fn checked_text(&self, source: Source<'_>) -> (String, Result<(), Error>) {
        let lay_out = |print: Source<'_>| self.lay_out(print, None).unwrap_or_default();
        problems::checked(&|p| self.print(source, p), lay_out)
    }

    pub(super) fn doc(&self, source: Source<'_>) -> Doc {
        let content = Content { is_for_doc: true, ..self.content };
        driver::doc_of(&|p| self.print(source, p), &self.page, &content)
    }

    /// The value after the stages. With `shared_once` it is still a graph.
    fn graph(&self, source: Source<'_>) -> Tree {
        let no_stages = Stages::default();
        let stages = self.stages.as_deref().unwrap_or(&no_stages);
        driver::tree_of(&self.page, &self.content, &|p| stages.tree(p, source))
    }

    pub(super) fn tree(&self, source: Source<'_>) -> Tree {
        let no_stages = Stages::default();
        let stages = self.stages.as_deref().unwrap_or(&no_stages);
        let content = Content { max_items: usize::MAX, ..self.content };
        stages.within_limits(self.graph(source), &self.page, &content)
    }

    /// The value to compare, which may be a graph. It has no backtraces, and has the parts that an
    /// overview or the limit of a field would leave out.
    #[cfg(feature = "diff")]
    pub(crate) fn checked_graph(&self, source: Source<'_>) -> (Tree, Result<(), Error>) {
        let capture = || problems::checked(source, |source| self.graph(source));
        crate::print::while_comparing(|| crate::bridge::backtrace::without_backtraces(capture))
    }

    fn write_fmt(&self, source: Source<'_>, out: &mut dyn Write) -> fmt::Result {
        self.lay_out(&|p| self.print(source, p), Some(out)).map(drop)
    }

    pub(super) fn fmt(&self, source: Source<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_none() && f.precision().is_none() {
            return self.write_fmt(source, f);
        }
        let mut settings = self.clone();
        settings.page.width = f.width().or(self.page.width);
        settings.content.leaves.floats.precision =
            precision_of(f).or(self.content.leaves.floats.precision);
        settings.write_fmt(source, f)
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
        let failure = core::cell::Cell::new(None);
        _ = self.lay_out(&|p| failure.set(self.try_print(source, p).err()), Some(&mut adapter));
        failure.into_inner().map_or(adapter.1, |error| Err(std::io::Error::other(error)))
    }
}

fn precision_of(f: &fmt::Formatter<'_>) -> Option<u16> {
    f.precision().map(|places| places.try_into().unwrap_or(u16::MAX))
}

/// Prints as a `Debug` impl would: on one line, or expanded for `{:#?}`.
pub(crate) fn fmt_as_debug(source: Source<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut settings = Settings::DEFAULT;
    settings.content.leaves.floats.precision = precision_of(f);
    if f.alternate() {
        settings.page.look = Look::Expanded;
    } else {
        settings.page.width = Some(usize::MAX);
    }
    settings.write_fmt(source, f)
}

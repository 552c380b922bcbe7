//! Takes a value to each kind of output. None of this is generic, so it is built only once.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{self, Write};

use super::stages::{Job, Shortfall, Stages};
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
    /// Without these, a value goes to the line breaker directly.
    stages: Option<Box<Stages<'a>>>,
}

impl<'a> Settings<'a> {
    pub(super) const DEFAULT: Self =
        Self { page: Page::DEFAULT, content: Content::DEFAULT, stages: None };

    /// The stages, which the value goes through from now on.
    pub(crate) fn stages_mut(&mut self) -> &mut Stages<'a> {
        self.stages.get_or_insert_default()
    }

    fn job<'j>(&'j self, source: Source<'j>, is_text: bool) -> Job<'j> {
        Job { source, page: &self.page, content: self.content, is_text }
    }

    /// Calls `print` once: with the value as it is after the stages, or with the error of a writer.
    fn staged(&self, job: Job<'_>, print: &mut dyn FnMut(Source<'_>)) -> Result<(), Error> {
        let Some(stages) = &self.stages else {
            print(job.source);
            return Ok(());
        };
        stages.run(job, print).map_err(|shortfall| match shortfall {
            Shortfall::Unmatched(error) => error,
            Shortfall::Failed(error) => {
                print(&|p| p.atom(format_args!("<{error}>")));
                error
            }
        })
    }

    pub(super) fn tree(&self, source: Source<'_>) -> Tree {
        self.stages.as_deref().unwrap_or(&Stages::default()).tree(self.job(source, false)).0
    }

    pub(super) fn doc(&self, source: Source<'_>) -> Doc {
        let mut doc = Doc::empty();
        let content = Content { is_for_doc: true, ..self.content };
        let job = Job { content, ..self.job(source, false) };
        _ = self.staged(job, &mut |source| doc = driver::doc_of(source, job.page, &job.content));
        doc
    }

    /// Lays out a value that is past the stages, into `out` if there is one and else into the result.
    #[inline]
    fn lay_out(
        &self,
        source: Source<'_>,
        out: Option<&mut dyn Write>,
    ) -> Result<String, fmt::Error> {
        driver::text_of(source, &self.page, &self.content, out.map(|out| out as &mut dyn Write))
    }

    #[inline]
    pub(super) fn text(&self, source: Source<'_>) -> String {
        match self.stages {
            None => self.lay_out(source, None).unwrap_or_default(),
            Some(_) => self.checked_text(source).0,
        }
    }

    pub(super) fn checked_text(&self, source: Source<'_>) -> (String, Result<(), Error>) {
        let mut text = String::new();
        let print = &mut |source: Source<'_>| text = self.lay_out(source, None).unwrap_or_default();
        let checked = self.staged(self.job(source, true), print);
        (text, checked)
    }

    fn write_fmt(&self, source: Source<'_>, out: &mut dyn Write) -> fmt::Result {
        let mut result = Ok(());
        let print = &mut |source: Source<'_>| result = self.lay_out(source, Some(out)).map(drop);
        _ = self.staged(self.job(source, true), print);
        result
    }

    pub(super) fn fmt(&self, source: Source<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_none() && f.precision().is_none() {
            return self.write_fmt(source, f);
        }
        let mut settings = self.clone();
        settings.page.width = f.width().or(self.page.width);
        settings.content.leaves.precision = precision_of(f).or(self.content.leaves.precision);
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
        let mut print = |source: Source<'_>| _ = self.lay_out(source, Some(&mut adapter));
        match self.stages.as_ref().map(|stages| stages.run(self.job(source, true), &mut print)) {
            None => print(source),
            Some(Err(Shortfall::Failed(error))) => return Err(std::io::Error::other(error)),
            Some(_) => {}
        }
        adapter.1
    }

    /// Prints the value as a part of another, with the stricter of each two limits.
    pub(super) fn print_nested(&self, source: Source<'_>, p: &mut Printer<'_>) {
        let content = self.content.within(*p.content(), p.depth());
        let job = Job { source, page: p.page(), content, is_text: false };
        // The stages count depth from this value, and the printer from the outermost.
        let content = Content { max_depth: content.max_depth.saturating_add(p.depth()), ..content };
        _ = self.staged(job, &mut |source| p.with_content(content, source));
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
    settings.write_fmt(source, f)
}

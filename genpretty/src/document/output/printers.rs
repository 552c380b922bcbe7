//! A document rendered for a file, a terminal or a web page.

use alloc::string::String;
use alloc::vec::Vec;

use super::html::HtmlSink;
use super::treatment::{self, TreatingSink, Treatment, Treatments};
use crate::document::doc::{AnsiSink, Doc, Frame, PlainSink, Sink};
use crate::document::text_kind::TextKind;
use crate::document::theme::Theme;
#[cfg(feature = "terminal")]
use crate::terminal::Stream;

/// An output format, a width, and a [`Treatment`] for each [`TextKind`] of text.
///
/// | kind | [`plain`](Self::plain) | [`terminal`](Self::terminal) and [`html`](Self::html) |
/// |---|---|---|
/// | `Text` | as is | escaped |
/// | `Unsafe` | as is | as is |
/// | `Invisible` | as is | dropped |
/// | `Hidden` | dropped | escaped |
/// | `UserChunk` | as is | marked |
///
/// ```
/// use genpretty::doclayout::{bold, hsep};
/// use genpretty::output::Printers;
///
/// let doc = hsep([bold("a"), "<b>".into()]);
/// assert_eq!(Printers::plain().width(2).render(&doc), "a\n<b>");
/// assert_eq!(Printers::terminal().render(&doc), "\x1b[1ma\x1b[0m <b>");
/// assert_eq!(Printers::html().render(&doc), r#"<span class="gp-bold">a</span> &lt;b&gt;"#);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Printers {
    treatments: Treatments,
    is_html: bool,
    color: bool,
    theme: Theme,
    width: usize,
}

impl Printers {
    /// For files and pipes: text as it is, without styles. This is how [`Doc::render`] prints.
    ///
    /// ```
    /// use genpretty::{doclayout::bold, output::Printers};
    ///
    /// assert_eq!(Printers::plain().render(&bold("a\r")), "a\r");
    /// ```
    pub fn plain() -> Self {
        let treatments = [const { Treatment::AsIs }; TextKind::ALL.len()];
        Self { treatments, is_html: false, color: false, theme: Theme::new(), width: 80 }
            .with(TextKind::Hidden, Treatment::Dropped)
    }

    /// For a terminal: styles and links as ANSI codes, and no other escape sequence unless it is
    /// in [`TextKind::Unsafe`] text.
    ///
    /// ```
    /// use genpretty::{doclayout::bold, output::Printers};
    ///
    /// assert_eq!(Printers::terminal().render(&bold("a\r")), "\x1b[1ma^M\x1b[0m");
    /// ```
    pub fn terminal() -> Self {
        Self::plain()
            .color(true)
            .with(TextKind::Text, Treatment::Escaped)
            .with(TextKind::Invisible, Treatment::Dropped)
            .with(TextKind::Hidden, Treatment::Escaped)
            .with(TextKind::UserChunk, Treatment::Marked)
    }

    /// For the inside of a `<pre>` element. Roles and styles become spans with the classes of
    /// [`STYLESHEET`](super::STYLESHEET), and only [`TextKind::Unsafe`] text can be markup. A link
    /// keeps its address only if the address is relative, `http`, `https` or `mailto`.
    ///
    /// ```
    /// use genpretty::Doc;
    /// use genpretty::output::{Printers, Role};
    ///
    /// let doc = Doc::text("Vec<u8>").role(Role::Type);
    /// assert_eq!(Printers::html().render(&doc), r#"<span class="gp-type">Vec&lt;u8&gt;</span>"#);
    /// ```
    pub fn html() -> Self {
        Self { is_html: true, ..Self::terminal() }
    }

    /// The printers that suit a standard stream: [`terminal`](Self::terminal) for a terminal, and
    /// [`plain`](Self::plain) for a file or a pipe. Their colour and width are the stream's
    /// [`has_color`](Stream::has_color) and [`width`](Stream::width).
    ///
    /// A terminal's text is escaped even with `NO_COLOR`. A pipe with `CLICOLOR_FORCE` counts as a
    /// terminal, since that is where its codes will end up.
    ///
    /// ```
    /// use genpretty::{Stream, doclayout::bold, output::Printers};
    ///
    /// let message = bold("missing:") + " a.txt\n";
    /// Printers::for_stream(Stream::Stderr).write_to(&message, std::io::stderr())?;
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "terminal")]
    pub fn for_stream(stream: Stream) -> Self {
        let color = stream.has_color();
        let printers = if color || stream.is_terminal() { Self::terminal() } else { Self::plain() };
        Self { color, width: stream.width().unwrap_or(printers.width), ..printers }
    }

    /// These printers with another treatment for one kind of text.
    ///
    /// ```
    /// use genpretty::output::{Printers, TextKind, Treatment, text};
    /// use std::sync::Arc;
    ///
    /// let masked = Treatment::Mapped(Arc::new(|text| "*".repeat(text.len())));
    /// let printers = Printers::plain().with(TextKind::UserChunk, masked);
    /// assert_eq!(printers.render(&(text(TextKind::UserChunk, "1234") + "!")), "****!");
    /// ```
    pub fn with(mut self, kind: TextKind, treatment: Treatment) -> Self {
        self.treatments[kind as usize] = treatment;
        self
    }

    /// Whether roles, styles and links become ANSI codes. The treatments stay, and HTML is not
    /// affected.
    ///
    /// ```
    /// use genpretty::{doclayout::bold, output::Printers};
    ///
    /// assert_eq!(Printers::terminal().color(false).render(&bold("a\r")), "a^M");
    /// ```
    pub fn color(self, on: bool) -> Self {
        Self { color: on, ..self }
    }

    /// Turns [`color`](Self::color) on, with this theme.
    ///
    /// ```
    /// use genpretty::output::{Printers, Role, Theme};
    /// use genpretty::{anstyle::Style, doc};
    ///
    /// let theme = Theme::plain().with(Role::Number, Style::new().bold());
    /// assert_eq!(Printers::plain().theme(theme).render(&doc(&[1])), "[\x1b[1m1\x1b[0m]");
    /// ```
    pub fn theme(self, theme: Theme) -> Self {
        Self { theme, ..self }.color(true)
    }

    /// Sets the width of the page, which is 80 at first. Whether text fits is judged by its
    /// width before any treatment.
    ///
    /// ```
    /// use genpretty::{Doc, output::Printers};
    ///
    /// assert_eq!(Printers::plain().width(1).render(&Doc::fill(["a", "b"])), "a\nb");
    /// ```
    pub fn width(self, width: usize) -> Self {
        Self { width, ..self }
    }

    /// Whether these printers show nothing of a document.
    ///
    /// ```
    /// use genpretty::output::{Printers, TextKind, text};
    ///
    /// assert!(Printers::plain().is_empty(&text(TextKind::Hidden, "hint")));
    /// assert!(!Printers::terminal().is_empty(&text(TextKind::Hidden, "hint")));
    /// ```
    #[must_use]
    pub fn is_empty(&self, doc: &Doc) -> bool {
        !doc.kinds().intersects(treatment::shown(&self.treatments))
    }

    /// The output as a string, with each byte that is not UTF-8 written as in `\xFF`.
    ///
    /// ```
    /// use genpretty::output::{Printers, TextKind, text};
    ///
    /// assert_eq!(Printers::plain().render(&text(TextKind::Text, b"a\xFF")), r"a\xFF");
    /// ```
    #[must_use]
    pub fn render(&self, doc: &Doc) -> String {
        self.print(doc, PlainSink::new()).into_string()
    }

    /// The output as bytes.
    ///
    /// ```
    /// use genpretty::output::{Printers, TextKind, text};
    ///
    /// assert_eq!(Printers::plain().bytes(&text(TextKind::Text, b"a\xFF")), b"a\xFF");
    /// ```
    #[must_use]
    pub fn bytes(&self, doc: &Doc) -> Vec<u8> {
        self.print(doc, PlainSink::new()).into_bytes()
    }

    /// The lines of the output, without their newlines.
    ///
    /// ```
    /// use genpretty::output::{Printers, vsep};
    ///
    /// assert_eq!(Printers::plain().lines(&vsep(["a", "b"])), ["a", "", "b"]);
    /// ```
    #[must_use]
    pub fn lines(&self, doc: &Doc) -> Vec<String> {
        self.render(doc).split_terminator('\n').map(String::from).collect()
    }

    /// Streams the output to a writer, in pieces of some kilobytes. For a final newline, end the
    /// document with `"\n"`.
    ///
    /// ```
    /// use genpretty::{Doc, output::Printers};
    ///
    /// let mut file = Vec::new();
    /// Printers::plain().write_to(&(Doc::text("a") + "\n"), &mut file)?;
    /// assert_eq!(file, b"a\n");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The writer's first error, at which rendering stops.
    #[cfg(feature = "std")]
    pub fn write_to(&self, doc: &Doc, mut out: impl std::io::Write) -> std::io::Result<()> {
        let mut result = Ok(());
        let mut drain = |bytes: &[u8]| {
            result = out.write_all(bytes);
            result.is_ok()
        };
        self.print(doc, PlainSink::draining(&mut drain)).finish();
        result
    }

    fn print<'a>(&self, doc: &Doc, mut plain: PlainSink<'a>) -> PlainSink<'a> {
        let format: &mut dyn Sink = match self {
            Self { is_html: true, .. } => &mut HtmlSink::new(&mut plain),
            Self { color: true, theme, .. } => &mut AnsiSink::new(theme, &mut plain),
            _ => &mut plain,
        };
        doc.lay_out::<dyn Sink>(
            &Frame::page(self.width),
            &mut TreatingSink::new(&self.treatments, format),
        );
        plain
    }
}

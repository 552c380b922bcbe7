//! What a set of printers does to each kind of text.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::sync::Arc;
use core::fmt;

use super::kind::KINDS;
use super::{Role, TextKind, decode, escape};
use crate::document::doc::{Mark, Sink};
use crate::width;

/// What becomes of one [`TextKind`] of text.
///
/// ```
/// use genpretty::Doc;
/// use genpretty::output::{Printers, TextKind, Treatment};
///
/// let printers = Printers::plain().with(TextKind::Text, Treatment::Escaped);
/// assert_eq!(printers.render(&Doc::text("bell\x07")), "bell^G");
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub enum Treatment {
    /// It is printed as it is.
    AsIs,
    /// Control characters other than tab, and those that change the direction of text, are
    /// written as in `^[` and `<U+202E>`, and bytes that are not UTF-8 as in `\xFF`.
    Escaped,
    /// As `Escaped`, with a `$` after each line of it that ends in whitespace.
    Marked,
    /// It is left out, and counts as empty.
    Dropped,
    /// It is replaced, a line or less at a time, by what this function makes of it.
    Mapped(Arc<dyn Fn(&str) -> String + Send + Sync>),
}

impl Treatment {
    fn apply<'a>(&self, text: &'a [u8]) -> Cow<'a, [u8]> {
        let treated = match self {
            Self::AsIs => return Cow::Borrowed(text),
            Self::Marked if decode(text).ends_with(char::is_whitespace) => {
                escape::controls(text) + "$"
            }
            Self::Escaped | Self::Marked => escape::controls(text),
            Self::Dropped => Cow::Borrowed(""),
            Self::Mapped(map) => Cow::Owned(map(&decode(text))),
        };
        match treated {
            Cow::Borrowed(text) => Cow::Borrowed(text.as_bytes()),
            Cow::Owned(text) => Cow::Owned(text.into_bytes()),
        }
    }
}

impl fmt::Debug for Treatment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::AsIs => "AsIs",
            Self::Escaped => "Escaped",
            Self::Marked => "Marked",
            Self::Dropped => "Dropped",
            Self::Mapped(_) => "Mapped(..)",
        })
    }
}

/// The set of the kinds that are not dropped.
pub(super) fn shown(treatments: &[Treatment; KINDS]) -> u8 {
    let is_shown = |treatment| !matches!(treatment, &Treatment::Dropped);
    treatments
        .iter()
        .enumerate()
        .map(|(kind, treatment)| u8::from(is_shown(treatment)) << kind)
        .sum()
}

/// Treats all text, that of prefixes too, on its way to an output format.
pub(super) struct Treated<'a> {
    treatments: &'a [Treatment; KINDS],
    shown: u8,
    /// Text of a kind has no other marks inside it, so there is no stack of kinds.
    kind: TextKind,
    format: &'a mut dyn Sink,
}

impl<'a> Treated<'a> {
    pub(super) fn new(treatments: &'a [Treatment; KINDS], format: &'a mut dyn Sink) -> Self {
        Self { treatments, shown: shown(treatments), kind: TextKind::Text, format }
    }
}

impl Sink for Treated<'_> {
    fn text(&mut self, text: &[u8], columns: usize) -> usize {
        let treated = self.treatments[self.kind as usize].apply(text);
        let columns = if *treated == *text { columns } else { width::columns(&decode(&treated)) };
        self.format.text(&treated, columns)
    }

    fn spaces(&mut self, count: usize) {
        self.format.spaces(count);
    }

    fn newline(&mut self) {
        self.format.newline();
    }

    fn indent(&mut self, columns: i64) {
        self.format.indent(columns);
    }

    fn prefix(&mut self, text: &str, role: Option<Role>) {
        let treated = self.treatments[TextKind::Text as usize].apply(text.as_bytes());
        self.format.prefix(&decode(&treated), role);
    }

    fn open(&mut self, mark: &Mark) {
        if let Mark::TextKind(kind) = mark {
            self.kind = *kind;
        }
        self.format.open(mark);
    }

    fn close(&mut self, mark: &Mark) {
        self.kind = TextKind::Text;
        self.format.close(mark);
    }

    fn shown(&self) -> u8 {
        self.shown
    }

    fn is_done(&self) -> bool {
        self.format.is_done()
    }
}

//! What a set of printers does to each kind of text.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::sync::Arc;
use core::fmt;

use crate::document::doc::{Decoration, Sink};
use crate::document::encode::{self, decode};
use crate::document::text_kind::{TextKind, TextKinds};
use crate::document::theme::Role;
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
    /// The text is printed unchanged.
    AsIs,
    /// Control characters other than tab, and those that change the direction of text, are
    /// written as in `^[` and `<U+202E>`, and bytes that are not UTF-8 as in `\xFF`.
    Escaped,
    /// As `Escaped`, with a `$` after each line of the text that ends in whitespace.
    Marked,
    /// The text is left out, and counts as empty.
    Dropped,
    /// The text is passed to this function, a line or less at a time, and replaced by the result.
    Mapped(Arc<dyn Fn(&str) -> String + Send + Sync>),
}

impl Treatment {
    fn apply<'a>(&self, text: &'a [u8]) -> Cow<'a, [u8]> {
        let treated = match self {
            Self::AsIs => return Cow::Borrowed(text),
            Self::Marked if decode(text).ends_with(char::is_whitespace) => {
                encode::escape_controls(text) + "$"
            }
            Self::Escaped | Self::Marked => encode::escape_controls(text),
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

/// A treatment for each kind of text, in the order of the kinds.
pub(super) type Treatments = [Treatment; TextKind::ALL.len()];

/// The kinds that are not dropped.
pub(super) fn shown(treatments: &Treatments) -> TextKinds {
    let mut shown = TextKinds::default();
    for kind in TextKind::ALL {
        if !matches!(treatments[kind as usize], Treatment::Dropped) {
            shown = shown.union(TextKinds::only(kind));
        }
    }
    shown
}

/// Applies the treatments to all text, including prefixes, and passes the result to an output
/// format.
pub(super) struct TreatingSink<'a> {
    treatments: &'a Treatments,
    shown: TextKinds,
    /// The kind of the current text. A kind is always the innermost decoration, so no stack of
    /// kinds is needed.
    kind: TextKind,
    format: &'a mut dyn Sink,
}

impl<'a> TreatingSink<'a> {
    pub(super) fn new(treatments: &'a Treatments, format: &'a mut dyn Sink) -> Self {
        Self { treatments, shown: shown(treatments), kind: TextKind::Text, format }
    }
}

impl Sink for TreatingSink<'_> {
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

    fn open(&mut self, decoration: &Decoration) {
        if let Decoration::TextKind(kind) = decoration {
            self.kind = *kind;
        }
        self.format.open(decoration);
    }

    fn close(&mut self, decoration: &Decoration) {
        self.kind = TextKind::Text;
        self.format.close(decoration);
    }

    fn shown(&self) -> TextKinds {
        self.shown
    }

    fn is_done(&self) -> bool {
        self.format.is_done()
    }
}

//! darcs's joins, which leave out a separator beside a document that prints as nothing.
//!
//! Whether a document prints as nothing depends on the printers, which are not known yet. So each
//! separator is shown only if the printers show some text before the separator and some text after
//! it.

use alloc::vec::Vec;

use crate::document::doc::Doc;
use crate::escape::escape_len;

/// `a <?> b`: nothing if `a` prints as nothing, otherwise `a` and then `b`.
///
/// ```
/// use genpretty::output::{Printers, TextKind, text, unless_empty};
///
/// let doc = unless_empty(text(TextKind::Hidden, "hint"), ": ") + "done";
/// assert_eq!(Printers::terminal().render(&doc), "hint: done");
/// assert_eq!(Printers::plain().render(&doc), "done");
/// ```
pub fn unless_empty(a: impl Into<Doc>, b: impl Into<Doc>) -> Doc {
    let a = a.into();
    let b = b.into().if_shown(a.kinds());
    a + b
}

/// `<+>` over a list: the documents that print as something, with a space between each two.
///
/// ```
/// use genpretty::output::{Printers, TextKind, hsep, text};
///
/// let doc = hsep(["a".into(), text(TextKind::Hidden, "b"), "c".into()]);
/// assert_eq!(Printers::terminal().render(&doc), "a b c");
/// assert_eq!(Printers::plain().render(&doc), "a c");
/// ```
pub fn hsep(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    separated(docs, " ")
}

/// `$$` over a list: the documents that print as something, each starting a line.
///
/// ```
/// use genpretty::output::{TextKind, text, vcat};
///
/// assert_eq!(vcat([text(TextKind::Hidden, "a"), "b".into(), "c".into()]).to_string(), "b\nc");
/// ```
pub fn vcat(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    separated(docs, "\n")
}

/// As [`vcat`], with a blank line between each two.
///
/// ```
/// assert_eq!(genpretty::output::vsep(["a", "b"]).to_string(), "a\n\nb");
/// ```
pub fn vsep(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    separated(docs, "\n\n")
}

fn separated(docs: impl IntoIterator<Item: Into<Doc>>, separator: &str) -> Doc {
    let separator = Doc::text(separator);
    docs.into_iter().map(Into::into).fold(Doc::empty(), |all, next: Doc| {
        let between = separator.clone().if_shown(next.kinds()).if_shown(all.kinds());
        all + between + next
    })
}

/// The words of `text` in lines of at most `width` columns, whatever the width of the page.
///
/// ```
/// let doc = genpretty::output::wrap_text(9, "one  two\nthree four");
/// assert_eq!(doc.to_string(), "one two\nthree\nfour");
/// ```
pub fn wrap_text(width: usize, text: impl AsRef<str>) -> Doc {
    match Doc::fill(words(text.as_ref())).render(width) {
        lines if lines.is_empty() => Doc::empty(),
        lines => lines.into(),
    }
}

/// The text split at ASCII whitespace, except inside escape sequences. Other whitespace does not
/// split words, since some of it, such as the no-break space, is meant to keep words together.
fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut start = 0;
    let mut at = 0;
    while let rest @ [byte, ..] = &text.as_bytes()[at..] {
        if byte.is_ascii_whitespace() {
            words.push(&text[start..at]);
            start = at + 1;
        }
        at += escape_len(rest).unwrap_or(1);
    }
    words.push(&text[start..]);
    words.retain(|word| !word.is_empty());
    words
}

/// Starts each line of a document with `prefix`. The first line gets the prefix even if the
/// document starts in mid-line.
///
/// ```
/// use genpretty::output::{prefix, vcat};
///
/// assert_eq!(prefix("+ ", vcat(["a", "b"])).to_string(), "+ a\n+ b");
/// ```
pub fn prefix(prefix: impl AsRef<str>, doc: impl Into<Doc>) -> Doc {
    let prefix = prefix.as_ref().replace('\n', " ");
    let doc = doc.into();
    Doc::text(&prefix).if_shown(doc.kinds()) + doc.prefixed(&prefix)
}

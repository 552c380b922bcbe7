//! Whether a key is the one that a selector names.
//!
//! If a key is missed, a secret is shown. So a key also matches by the text that it had before an
//! option changed it, and without its colour codes. All of these match `["token"]`:
//!
//! ```text
//! "token"    token    ␛[1mtoken␛[0m    "to" .. 3 more    [key], if a selector replaced "token"
//! ```

use alloc::borrow::Cow;
use alloc::format;

use super::{Kind, Node};
use crate::digest::Digest;
use crate::glob;
use crate::text::controls::without_escapes;
use crate::text::literal::{literal_end, unescape};
use crate::text::name::is_name;

impl<'t> Node<'t> {
    /// Whether a selector that names this label leads to the node.
    pub(super) fn answers_to(self, label: &str) -> bool {
        let Some(key) = self.key().map(Node::resolved) else { return false };
        let was_label = match key.original() {
            Some(original) => original == Digest::of(label.as_bytes()),
            None => key.text().is_some_and(|text| ends_in_cut(&without_escapes(text), label)),
        };
        let is_its_text = key.kind() != Kind::String && key.text() == Some(label);
        was_label || is_its_text || key.as_label().is_some_and(|it| it == label)
    }

    /// Whether a label with wildcards leads to the node.
    pub(super) fn answers_to_pattern(self, pattern: &str) -> bool {
        self.label().is_some_and(|label| glob::matches(pattern, &label))
    }

    /// Whether an inner view has cut or replaced the node's key. Only a digest of the key is left
    /// then, so it is not known whether a pattern would match.
    pub(super) fn has_lost_label(self) -> bool {
        let Some(key) = self.key().map(Node::resolved) else { return false };
        match key.original() {
            Some(original) => key.as_label().is_none_or(|it| Digest::of(it.as_bytes()) != original),
            None => key.text().is_some_and(|text| ends_in_any_cut(&without_escapes(text))),
        }
    }

    /// The label by which a selector would name the node.
    pub(super) fn label(self) -> Option<Cow<'t, str>> {
        self.key()?.resolved().as_label()
    }

    /// Whether the node has this integer as its key.
    pub(super) fn answers_to_number(self, number: i128) -> bool {
        let Some(key) = self.key().map(Node::resolved) else { return false };
        let of_number = || Digest::of(itoa::Buffer::new().format(number).as_bytes());
        key.as_int() == Some(number) || key.original().is_some_and(|it| it == of_number())
    }

    /// For a key, the digest of its label before any option changed it.
    pub(super) fn label_digest(self) -> Option<Digest> {
        let node = self.resolved();
        node.original().or_else(|| node.as_label().map(|label| Digest::of(label.as_bytes())))
    }

    /// For a key, the label by which a selector would name it.
    fn as_label(self) -> Option<Cow<'t, str>> {
        if self.kind() == Kind::String {
            return self.as_str();
        }
        if let Some(number) = self.as_int::<i128>() {
            return Some(Cow::Owned(itoa::Buffer::new().format(number).into()));
        }
        let plain = without_escapes(self.text()?);
        let is_string =
            plain.starts_with('"') && literal_end(plain.as_bytes(), 0) == Some(plain.len());
        if is_string {
            return Some(Cow::Owned(unescape(&plain)));
        }
        // An impl written by hand may print a field's name as a raw identifier, as prost does.
        Some(match plain.strip_prefix("r#") {
            Some(name) if is_name(name) => Cow::Owned(name.into()),
            _ => plain,
        })
    }
}

/// Whether the text ends in what `max_string` makes of the label.
pub(super) fn ends_in_cut(text: &str, label: &str) -> bool {
    text.ends_with(" more")
        && label.char_indices().any(|(at, _)| {
            let (kept, omitted) = label.split_at(at);
            text.ends_with(&format!("{kept:?} .. {} more", omitted.chars().count()))
        })
}

/// Whether the text ends in what `max_string` makes of any string.
pub(super) fn ends_in_any_cut(text: &str) -> bool {
    let before_count = text.strip_suffix(" more").map(|it| it.trim_end_matches(char::is_numeric));
    before_count.is_some_and(|before| before.ends_with("\" .. "))
}

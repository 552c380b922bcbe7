//! Decides whether a mention of a name is a label, and finds where its value starts.
//!
//! | notation | from |
//! |---|---|
//! | `token: x`, `"token":x`, `'token': x`, `\"token\":x` | dumps, JSON, YAML, HTTP |
//! | `token=x`, `TOKEN = x`, `token => x`, `token -> x` | logfmt, URLs, the environment, maps |
//! | `["token"] = x`, `user[token]=x`, `token[0]=x`, `token.id=x`, `**token**: x` | code, forms, Markdown |
//! | `--token x`, `-token x`, `token "x"`, `("token", x)` | command lines, messages, lists of pairs |
//! | `name: "token", value: x`, `key="token" value=x` | headers and variables as records |
//! | `<token>x`, `<token id="1">x` | XML |
//! | `token%3Dx` | encoded text |
//! | `│ token │` | tables |
//!
//! The name has to be a whole word, in any case, and may have colour codes round it. The name of a
//! type is the label of `Uid(x)` or `Uid { … }`, in its own case only.

use core::ops::Range;

use super::name::{Name, Names};
use super::syntax::{
    Field, Separator, after_any_codes, after_blanks, after_encoded_separator, after_quotes,
    after_spacing, before_quotes, is_word, starts_with_encoded_quote,
};
use crate::line::{BARS, before_codes, trim_end};

#[derive(Debug)]
pub struct Label<'t> {
    /// The index of the name.
    pub(super) name: usize,
    pub start: usize,
    pub value_start: usize,
    /// The quote before the separator, with any backslashes.
    pub(super) quote: &'t str,
    pub(super) separator: Separator,
    /// Set if the line ends after the label, and the next line may hold what it labels.
    pub(super) awaits: Option<Sibling>,
}

/// What a name labels when it is itself a value: the item after it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sibling {
    /// Any item or field, after a string such as the first of `("token", x)`.
    Item,
    /// Any field, after a field such as `name: "token"`.
    Field,
    /// A field called `value`, after a field without quotes. `kind: Token` is too common for more.
    ValueField,
}

impl Sibling {
    pub(crate) fn accepts(self, field_name: &[u8]) -> bool {
        self != Self::ValueField || field_name.eq_ignore_ascii_case(b"value")
    }
}

/// The labels in a text, from the position `from` on.
pub(super) fn labels<'t>(
    names: &Names,
    text: &'t str,
    from: usize,
) -> impl Iterator<Item = Label<'t>> {
    names.mentions(&text.as_bytes()[from..]).filter_map(move |(at, index)| {
        let name = &names.all()[index];
        let word = name.word_at(text, from + at)?;
        match name {
            Name::Type(_) => Label::of_type(text, word, index),
            _ => Label::of_word(text, word, index),
        }
    })
}

impl<'t> Label<'t> {
    /// Whether the quotes and brackets in the secret need not come in pairs.
    pub fn starts_plain_text(&self) -> bool {
        self.separator.starts_plain_text()
    }

    /// A label without a quote, whose value starts where `value` does in the line.
    pub(super) fn new(name: usize, start: usize, line: &str, value: &[u8]) -> Self {
        let value_start = line.len() - value.len();
        Self { name, start, value_start, quote: "", separator: Separator::Space, awaits: None }
    }

    /// A label for the value of a field in the line.
    pub(super) fn of_field(name: usize, start: usize, line: &'t str, field: &Field<'t>) -> Self {
        Self::new(name, start, line, field.rest).with_separator(line, field.quote, field.separator)
    }

    fn of_type(line: &str, word: Range<usize>, name: usize) -> Option<Self> {
        let bytes = line.as_bytes();
        let has_fields = matches!(after_blanks(&bytes[word.end..]), [b'(' | b'[' | b'{', ..]);
        let label = Self::new(name, word.start, line, &bytes[word.start..]);
        has_fields.then_some(Self { separator: Separator::Bracket, ..label })
    }

    fn of_word(line: &'t str, word: Range<usize>, name: usize) -> Option<Self> {
        let after_name = after_any_codes(after_path(&line.as_bytes()[word.end..]));
        let after_quote = after_quotes(after_name);
        let quote = &after_name[..after_name.len() - after_quote.len()];
        let before = before_quotes(&line.as_bytes()[..word.start]);

        let sibling = sibling_after(before, !quote.is_empty());
        let after_item = after_end_of_item(after_quote);
        if let Some(sibling) = sibling {
            let field = Field::at_start_of(after_item).filter(|it| sibling.accepts(it.name));
            if let Some(field) = field {
                return Some(Self::of_field(name, word.start, line, &field));
            }
            if matches!(after_item, [] | [b'\r' | b'\n', ..]) {
                let label = Self::new(name, word.start, line, after_item);
                return Some(Self { awaits: Some(sibling), ..label });
            }
        }
        let (separator, value) = separator_between(before, !quote.is_empty(), after_quote)?;
        Some(Self::new(name, word.start, line, value).with_separator(line, quote, separator))
    }

    /// Sets the separator, and moves the start of the value past the blanks after the separator.
    fn with_separator(self, line: &str, quote: &'t [u8], separator: Separator) -> Self {
        let value = after_blanks(&line.as_bytes()[self.value_start..]);
        let is_encoded = separator != Separator::Bar && starts_with_encoded_quote(value);
        Self {
            value_start: line.len() - value.len(),
            quote: core::str::from_utf8(quote).unwrap_or_default(),
            separator: if is_encoded { Separator::Encoded } else { separator },
            ..self
        }
    }
}

/// The separator after a name and the text after the separator, if the name is a label. `before` and
/// `after` are the text outside the name's quotes.
fn separator_between<'t>(
    before: &[u8],
    is_quoted: bool,
    after: &'t [u8],
) -> Option<(Separator, &'t [u8])> {
    let after_label = after_marks(after_any_codes(after));
    let rest = after_blanks(after_label);
    let is_spaced = rest.len() < after_label.len();
    if let Some(value) = after_encoded_separator(after_label) {
        return Some((Separator::Encoded, value));
    }
    let is_flag = matches!(before, [b'-'] | [.., b'-' | b' ' | b'"', b'-']);
    let is_tag = before.ends_with(b"<");
    let is_before_string = !is_quoted && after_quotes(rest).len() < rest.len();
    Some(match rest {
        [b':', b':', ..] => return None,
        [b'=' | b'-', b'>', value @ ..] | [b':' | b'=', b'=', value @ ..] | [b'=', value @ ..] => {
            (Separator::Equals, value)
        }
        [b':', value @ ..] => (Separator::Colon, value),
        [b',', value @ ..] if is_flag || (is_quoted && starts_pair(before)) => {
            (Separator::Space, after_spacing(value))
        }
        [b'>', value @ ..] if is_tag => (Separator::Tag, value),
        // The secret may be in an attribute.
        _ if is_tag && is_spaced => (Separator::Tag, rest),
        _ if is_spaced && (is_flag || is_before_string) => (Separator::Space, rest),
        _ => match after_bar(rest) {
            Some(value) if ends_in_bar(trim_end(before)) => (Separator::Bar, value),
            _ if after_label.starts_with(b"\t") => (Separator::Space, rest),
            _ => return None,
        },
    })
}

/// Whether the text before a string ends in the opening bracket of a pair.
fn starts_pair(before: &[u8]) -> bool {
    // A dump inside a string has `\n` between the bracket and the indentation.
    let before = trim_end(before);
    let before = before.strip_suffix(br"\n").map_or(before, before_quotes);
    matches!(before, [.., b'(' | b'['])
}

/// What a name may label as a value, given the text before its quotes.
fn sibling_after(before: &[u8], is_quoted: bool) -> Option<Sibling> {
    let mut before = before_codes(before);
    if is_quoted {
        // As in `b"token"`.
        before = before.strip_suffix(b"b").unwrap_or(before);
        if before.ends_with(b"  ") {
            return Some(Sibling::Item);
        }
    }
    // As in `Some(HeaderName("token"))`.
    while let [start @ .., b'('] = before {
        let start = before_codes(start);
        let name_len = start.iter().rev().take_while(|&&byte| is_word(byte)).count();
        if name_len == 0 {
            return None;
        }
        before = &start[..start.len() - name_len];
    }
    let is_field_value =
        matches!(trim_end(before), [.., b'='] | [.., b':']) && !trim_end(before).ends_with(b"::");
    is_field_value.then_some(if is_quoted { Sibling::Field } else { Sibling::ValueField })
}

/// Skips the closers of the wrappers round a value, its comma, and the blanks before the next item.
/// If anything else follows the value, the text is returned from there on.
pub(super) fn after_end_of_item(mut text: &[u8]) -> &[u8] {
    loop {
        text = match after_spacing(text) {
            [b')' | b',', rest @ ..] => rest,
            // A CR without an LF does not end a line here.
            [b'\r', rest @ ..] if !rest.starts_with(b"\n") => rest,
            rest => return rest,
        };
    }
}

/// Skips the later parts of a dotted name such as `token.id`, if `=` or `":` follows them.
fn after_path(text: &[u8]) -> &[u8] {
    /// A longer path is not skipped, which keeps a search linear.
    const MAX_PATH: usize = 256;
    if !text.starts_with(b".") {
        return text;
    }
    let len = text.iter().take(MAX_PATH).take_while(|&&byte| is_word(byte) || byte == b'.').count();
    match after_any_codes(&text[len..]) {
        [b'=', ..] | [b'"', b':', ..] => &text[len..],
        _ => text,
    }
}

/// Skips the marks that may end a label: the `]` of `user[token]`, the subscript of `token[0]`, and
/// the stars of bold Markdown.
fn after_marks(mut text: &[u8]) -> &[u8] {
    loop {
        text = match text {
            [b']' | b'*', rest @ ..] => rest,
            [b'[', inside @ ..] => {
                let len = inside.iter().take_while(|&&byte| is_word(byte)).count();
                let Some(rest) = inside[len..].strip_prefix(b"]") else { return text };
                rest
            }
            _ => return text,
        };
    }
}

fn after_bar(text: &[u8]) -> Option<&[u8]> {
    BARS.iter().find_map(|bar| text.strip_prefix(bar.encode_utf8(&mut [0; 4]).as_bytes()))
}

fn ends_in_bar(text: &[u8]) -> bool {
    BARS.iter().any(|bar| text.ends_with(bar.encode_utf8(&mut [0; 4]).as_bytes()))
}

//! Finds where a name is used as a label, in any notation that logs have.
//!
//! | notation | from |
//! |---|---|
//! | `token: x`, `"token":x`, `'token': x`, `\"token\":x` | dumps, JSON, YAML, HTTP |
//! | `token=x`, `TOKEN = x`, `token => x`, `token -> x` | logfmt, URLs, the environment, maps |
//! | `["token"] = x`, `user[token]=x`, `token[0]=x`, `**token**: x` | code, forms, Markdown |
//! | `--token x`, `-token x`, `token "x"`, `("token", x)` | command lines, messages, lists of pairs |
//! | `<token>x`, `<token id="1">x` | XML |
//! | `token%3Dx` | see [`encoded`] |
//! | `│ token │` | tables |
//!
//! The name has to be a whole word, in any case, and may have colour codes round it. The name of a
//! type counts as the label of `Uid(x)` or `Uid { … }`, in its own case only.

use super::encoded;
use crate::fmt::line::{after_codes, trim_end};
use crate::fmt::verbatim::BARS;

/// What stands between a label and its value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Colon,
    Equals,
    /// A space, a tab or a comma.
    Space,
    Tag,
    Bar,
    /// Any, in text whose punctuation is [`encoded`].
    Encoded,
    /// The opening bracket after the name of a type, which is hidden with it.
    Bracket,
}

pub(super) struct Label<'t> {
    /// The index of its name.
    pub(super) name: usize,
    pub(super) start: usize,
    /// The quote after the name, with any backslashes.
    pub(super) quote: &'t str,
    pub(super) separator: Separator,
    pub(super) value_start: usize,
}

impl Separator {
    /// Whether the quotes and brackets in the secret after it need not come in pairs.
    pub(super) fn starts_plain_text(self) -> bool {
        matches!(self, Self::Tag | Self::Encoded)
    }
}

/// What a selector calls its secret.
#[derive(Clone, PartialEq)]
pub(in crate::fmt) enum Name {
    Label(String),
    Type(String),
}

impl Name {
    pub(in crate::fmt) fn text(&self) -> &str {
        let (Self::Label(text) | Self::Type(text)) = self;
        text
    }

    /// A selector for all that has this name.
    pub(in crate::fmt) fn at_any_depth(&self) -> String {
        let is_plain = |text: &str| {
            text.bytes().all(is_word) && !text.starts_with(|first: char| first.is_ascii_digit())
        };
        match self {
            Self::Label(text) if is_plain(text) => format!(".**.{text}"),
            Self::Label(text) => format!(".**[{text:?}]"),
            Self::Type(text) => format!(".**:{text}"),
        }
    }
}

/// The names to look for.
pub(super) struct Names {
    names: Vec<Name>,
    is_first_byte: [bool; 256],
}

impl Names {
    /// No name may be empty.
    pub(super) fn new(names: Vec<Name>) -> Self {
        let mut is_first_byte = [false; 256];
        for first in names.iter().map(|name| name.text().as_bytes()[0]) {
            is_first_byte[usize::from(first.to_ascii_lowercase())] = true;
            is_first_byte[usize::from(first.to_ascii_uppercase())] = true;
        }
        Self { names, is_first_byte }
    }

    pub(super) fn all(&self) -> &[Name] {
        &self.names
    }

    /// Each place where a name stands, as a word or not, with the index of the name.
    pub(super) fn mentions(&self, text: &[u8]) -> impl Iterator<Item = (usize, usize)> {
        let starts = (0..text.len()).filter(|&at| self.is_first_byte[usize::from(text[at])]);
        starts.flat_map(move |at| {
            let is_here = move |name: &str| {
                text[at..]
                    .get(..name.len())
                    .is_some_and(|it| it.eq_ignore_ascii_case(name.as_bytes()))
            };
            let names = self.names.iter().enumerate();
            names.filter_map(move |(index, name)| is_here(name.text()).then_some((at, index)))
        })
    }

    /// The first label in a line from the position `from` on.
    pub(super) fn find_label<'t>(&self, line: &'t str, from: usize) -> Option<Label<'t>> {
        let mut mentions = self.mentions(&line.as_bytes()[from..]);
        mentions.find_map(|(at, name)| self.label_at(line, from + at, name))
    }

    /// All labels in a text, also those that stand in the secret of another.
    pub(super) fn labels<'t>(&self, text: &'t str) -> impl Iterator<Item = Label<'t>> {
        self.mentions(text.as_bytes()).filter_map(move |(at, name)| self.label_at(text, at, name))
    }

    fn label_at<'t>(&self, line: &'t str, start: usize, name: usize) -> Option<Label<'t>> {
        let before = &line.as_bytes()[..start];
        if !is_word_boundary(before) {
            return None;
        }
        let position = |rest: &[u8]| line.len() - rest.len();
        let after_name = after_any_codes(&line.as_bytes()[start + self.names[name].text().len()..]);
        if let Name::Type(text) = &self.names[name] {
            let has_fields = matches!(after_blanks(after_name), [b'(' | b'[' | b'{', ..]);
            let separator = Separator::Bracket;
            let label = Label { name, start, quote: "", separator, value_start: start };
            return (has_fields && line[start..].starts_with(text)).then_some(label);
        }
        let after_quote = after_quotes(after_name);
        let quote = &line[position(after_name)..position(after_quote)];
        let after_label = after_marks(after_any_codes(after_quote));
        let rest = after_blanks(after_label);
        let is_spaced = rest.len() < after_label.len();

        let before = before_quotes(before);
        let is_flag = matches!(before, [b'-'] | [.., b'-' | b' ' | b'"', b'-']);
        let is_tag = before.ends_with(b"<");
        let starts_pair = !quote.is_empty() && matches!(before, [.., b'(' | b'[']);
        let is_before_string = quote.is_empty() && after_quotes(rest).len() < rest.len();
        let (separator, value) = match rest {
            [b':', b':', ..] => return None,
            _ if let Some(value) = encoded::after_separator(after_label) => {
                (Separator::Encoded, value)
            }
            [b'=' | b'-', b'>', value @ ..]
            | [b':' | b'=', b'=', value @ ..]
            | [b'=', value @ ..] => (Separator::Equals, value),
            [b':', value @ ..] => (Separator::Colon, value),
            [b',', value @ ..] if starts_pair || is_flag => (Separator::Space, value),
            [b'>', value @ ..] if is_tag => (Separator::Tag, value),
            // The secret may be in an attribute.
            _ if is_tag && is_spaced => (Separator::Tag, rest),
            _ if ends_in_bar(trim_end(before))
                && let Some(value) = after_bar(rest) =>
            {
                (Separator::Bar, value)
            }
            _ if is_spaced && (is_flag || is_before_string) => (Separator::Space, rest),
            _ if after_label.starts_with(b"\t") => (Separator::Space, rest),
            _ => return None,
        };
        let value = after_blanks(value);
        let is_encoded = separator != Separator::Bar && encoded::starts_with_quote(value);
        let separator = if is_encoded { Separator::Encoded } else { separator };
        Some(Label { name, start, quote, separator, value_start: position(value) })
    }
}

pub(super) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The letter that ends `\n` or a colour code is no part of a word.
fn is_word_boundary(before: &[u8]) -> bool {
    match before {
        [.., b'\\', b'n' | b'r' | b't'] => true,
        _ if encoded::ends_in_character(before) => true,
        [code @ .., b'm' | b'K'] => {
            let start = code.iter().rposition(|byte| !matches!(byte, b'0'..=b';'));
            start.is_some_and(|start| code[start] == b'[')
        }
        [.., last] => !is_word(*last),
        [] => true,
    }
}

/// The text after the marks that may end a label: the `]` of `user[token]`, the subscript of
/// `token[0]`, and the stars of bold Markdown.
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

/// The text after the escape sequences that it starts with, also those that a string has spelled out.
pub(super) fn after_any_codes(mut text: &[u8]) -> &[u8] {
    const SPELLINGS: [&[u8]; 6] = [b"u001b[", b"u001B[", b"u{1b}[", b"x1b[", b"033[", b"e["];
    loop {
        text = after_codes(text);
        // Each level of strings doubles the backslashes.
        let backslashes = text.iter().take(8).take_while(|&&byte| byte == b'\\').count();
        let spelled = SPELLINGS.iter().filter(|_| backslashes > 0);
        let Some(code) = spelled.filter_map(|it| text[backslashes..].strip_prefix(*it)).next()
        else {
            return text;
        };
        let parameters = code.iter().take_while(|byte| matches!(byte, b'0'..=b';')).count();
        match &code[parameters..] {
            [b'm' | b'K', rest @ ..] => text = rest,
            _ => return text,
        }
    }
}

/// The text after the spaces, tabs and codes that it starts with.
pub(super) fn after_blanks(mut text: &[u8]) -> &[u8] {
    loop {
        match after_any_codes(text) {
            // Text from a web page has no-break spaces.
            [b' ' | b'\t', rest @ ..] | [0xc2, 0xa0, rest @ ..] => text = rest,
            rest => return rest,
        }
    }
}

/// The text after the quotes that it starts with: one may be escaped, or doubled as in CSV.
pub(super) fn after_quotes(text: &[u8]) -> &[u8] {
    let run = text.iter().take_while(|byte| b"\\\"'`".contains(byte)).count();
    let last_quote = text[..run].iter().rposition(|&byte| byte != b'\\');
    &text[last_quote.map_or(0, |at| at + 1)..]
}

/// The text before the quotes that it ends with.
pub(super) fn before_quotes(text: &[u8]) -> &[u8] {
    let run = text.iter().rev().take_while(|byte| b"\\\"'`".contains(byte)).count();
    &text[..text.len() - run]
}

fn after_bar(text: &[u8]) -> Option<&[u8]> {
    BARS.iter().find_map(|bar| text.strip_prefix(bar.encode_utf8(&mut [0; 4]).as_bytes()))
}

fn ends_in_bar(text: &[u8]) -> bool {
    BARS.iter().any(|bar| text.ends_with(bar.encode_utf8(&mut [0; 4]).as_bytes()))
}

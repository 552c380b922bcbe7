//! Small parsers for the text round labels and secrets. Most return the text that is left.
//!
//! Quotes and separators may be encoded:
//!
//! ```text
//! next=%2Fin%3Ftoken%3Dabc             a URL inside a URL
//! {&quot;token&quot;:&quot;abc&quot;}  JSON inside HTML
//! {\u0022token\u0022:\u0022abc\u0022}  JSON inside JSON, as .NET writes it
//! “token”: “abc”                       text that has been through a word processor
//! ```

use crate::line::after_codes;

const ENCODED_QUOTES: [&str; 14] = [
    "%22", "%27", "&quot;", "&apos;", "&#34;", "&#39;", "&#x22;", "&#x27;", r"\u0022", r"\u0027",
    "“", "”", "‘", "’",
];

const ENCODED_SEPARATORS: [&str; 3] = ["%3a", "%3d", r"\u003d"];

/// What stands between a label and its value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Separator {
    Colon,
    Equals,
    /// A space, a tab or a comma.
    Space,
    /// The end of an XML tag, or the space before its attributes.
    Tag,
    /// The bar between two cells of a table.
    Bar,
    /// Any separator, in text whose punctuation is encoded.
    Encoded,
    /// The opening bracket after the name of a type. The name is hidden with the brackets.
    Bracket,
}

impl Separator {
    /// Whether the quotes and brackets in the secret need not come in pairs.
    pub(super) fn starts_plain_text(self) -> bool {
        matches!(self, Self::Tag | Self::Encoded)
    }
}

/// The start of a field, such as `name: `, `"name":` or `name=`.
pub(super) struct Field<'t> {
    pub(super) name: &'t [u8],
    /// The quote after the name, with any backslashes.
    pub(super) quote: &'t [u8],
    pub(super) separator: Separator,
    /// The text after the separator.
    pub(super) rest: &'t [u8],
}

impl<'t> Field<'t> {
    /// The field that the text starts with, if there is one.
    pub(super) fn at_start_of(text: &'t [u8]) -> Option<Self> {
        let from_name = after_quotes(text);
        let is_quoted = from_name.len() < text.len();
        let is_in_name = |&&byte: &&u8| is_word(byte) || b".-".contains(&byte);
        let (name, after_name) =
            from_name.split_at(from_name.iter().take_while(is_in_name).count());
        let after_quote = after_quotes(after_name);
        let (separator, rest) = match after_any_codes(after_quote) {
            _ if name.is_empty() => return None,
            [b':', rest @ ..] if is_quoted || is_delimiter(rest) => (Separator::Colon, rest),
            // Base64 ends in `=`.
            [b'=', rest @ ..] if !is_delimiter(rest) && !rest.starts_with(b"=") => {
                (Separator::Equals, rest)
            }
            _ => return None,
        };
        let quote = &after_name[..after_name.len() - after_quote.len()];
        Some(Self { name, quote, separator, rest })
    }
}

pub fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Whether the text ends in a part of a word. The last character of `\n`, of `%3F` or of a colour
/// code is not one.
pub(super) fn ends_in_word(text: &[u8]) -> bool {
    match text {
        [.., b'\\', b'n' | b'r' | b't'] => false,
        [.., b'%', _, last] | [.., b'\\', b'u', _, _, _, last] if last.is_ascii_hexdigit() => false,
        [code @ .., b'm' | b'K'] => {
            let start = code.iter().rposition(|byte| !matches!(byte, b'0'..=b';'));
            start.is_none_or(|start| code[start] != b'[')
        }
        [.., last] => is_word(*last),
        [] => false,
    }
}

/// Whether the text starts with something that may follow a whole value.
pub(super) fn is_delimiter(text: &[u8]) -> bool {
    match after_any_codes(text) {
        [] => true,
        escape @ [b'\\', ..] => matches!(after_backslashes(escape), [b'n' | b'r' | b'"', ..]),
        [b'"', rest @ ..] => matches!(rest, [] | [b' ' | b',' | b')' | b']' | b'}', ..]),
        [first, ..] => b" \t\r,;)]}".contains(first),
    }
}

/// Skips escape sequences, including those that a string spells out, as in `\u001b[1m`.
pub(super) fn after_any_codes(mut text: &[u8]) -> &[u8] {
    const SPELLINGS: [&[u8]; 6] = [b"u001b[", b"u001B[", b"u{1b}[", b"x1b[", b"033[", b"e["];
    loop {
        text = after_codes(text);
        // Each level of strings doubles the backslashes.
        let backslashes = text.iter().take(8).take_while(|&&byte| byte == b'\\').count();
        if backslashes == 0 {
            return text;
        }
        let Some(code) = SPELLINGS.iter().find_map(|it| text[backslashes..].strip_prefix(*it))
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

/// Skips spaces, tabs and escape sequences.
pub(super) fn after_blanks(mut text: &[u8]) -> &[u8] {
    loop {
        match after_any_codes(text) {
            // Text from a web page has no-break spaces.
            [b' ' | b'\t', rest @ ..] | [0xc2, 0xa0, rest @ ..] => text = rest,
            rest => return rest,
        }
    }
}

/// Skips blanks, and one `\n` of a dump that is inside a string.
pub(super) fn after_spacing(text: &[u8]) -> &[u8] {
    let text = after_blanks(text);
    match after_backslashes(text) {
        [b'n', rest @ ..] if text.starts_with(b"\\") => after_blanks(rest),
        _ => text,
    }
}

pub(super) fn after_backslashes(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&byte| byte == b'\\').count()..]
}

/// Skips quotes. A quote may be escaped, or doubled as in CSV.
pub(super) fn after_quotes(text: &[u8]) -> &[u8] {
    let run = text.iter().take_while(|&&byte| is_quote_or_backslash(byte)).count();
    let last_quote = text[..run].iter().rposition(|&byte| byte != b'\\');
    &text[last_quote.map_or(0, |at| at + 1)..]
}

/// The text without its trailing quotes.
pub fn before_quotes(text: &[u8]) -> &[u8] {
    let run = text.iter().rev().take_while(|&&byte| is_quote_or_backslash(byte)).count();
    &text[..text.len() - run]
}

fn is_quote_or_backslash(byte: u8) -> bool {
    matches!(byte, b'\\' | b'"' | b'\'' | b'`')
}

/// Skips the closing quote and the separator of a label, if either of them is encoded.
pub(super) fn after_encoded_separator(after_name: &[u8]) -> Option<&[u8]> {
    let after_quote = after_spelling(&ENCODED_QUOTES, after_name);
    let rest = after_blanks(after_quote.unwrap_or(after_name));
    match rest {
        [b':' | b'=', value @ ..] if after_quote.is_some() => Some(value),
        _ => after_spelling(&ENCODED_SEPARATORS, rest),
    }
}

pub(super) fn starts_with_encoded_quote(text: &[u8]) -> bool {
    after_spelling(&ENCODED_QUOTES, text).is_some()
}

/// Skips one of the spellings, in either case.
fn after_spelling<'t>(spellings: &[&str], mut text: &'t [u8]) -> Option<&'t [u8]> {
    if !matches!(text, [b'%' | b'&' | b'\\' | 0x80.., ..]) {
        return None;
    }
    // Each level of strings doubles the backslashes.
    while text.starts_with(br"\\") {
        text = &text[1..];
    }
    spellings.iter().find_map(|spelling| {
        let (start, rest) = text.split_at_checked(spelling.len())?;
        start.eq_ignore_ascii_case(spelling.as_bytes()).then_some(rest)
    })
}

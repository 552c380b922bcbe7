//! Finds a label whose quotes or separator are spelled otherwise, as encoders and editors do.
//!
//! ```text
//! next=%2Fin%3Ftoken%3Dabc             a URL inside a URL
//! {&quot;token&quot;:&quot;abc&quot;}  JSON inside HTML
//! {\u0022token\u0022:\u0022abc\u0022}  JSON inside JSON, as .NET writes it
//! “token”: “abc”                       text that has been through a word processor
//! ```
//!
//! The text is not decoded, so the end of such a secret is not known.

use super::label::after_blanks;

const QUOTES: [&str; 14] = [
    "%22", "%27", "&quot;", "&apos;", "&#34;", "&#39;", "&#x22;", "&#x27;", r"\u0022", r"\u0027",
    "“", "”", "‘", "’",
];

const SEPARATORS: [&str; 3] = ["%3a", "%3d", r"\u003d"];

/// The text after the separator that follows a name, if that or the name's quote is encoded.
pub(super) fn after_separator(after_name: &[u8]) -> Option<&[u8]> {
    let after_quote = after_any(&QUOTES, after_name);
    let rest = after_blanks(after_quote.unwrap_or(after_name));
    match rest {
        [b':' | b'=', value @ ..] if after_quote.is_some() => Some(value),
        _ => after_any(&SEPARATORS, rest),
    }
}

pub(super) fn starts_with_quote(text: &[u8]) -> bool {
    after_any(&QUOTES, text).is_some()
}

/// Whether a text ends in an encoded character, whose digits are no part of the word after it.
pub(super) fn ends_in_character(text: &[u8]) -> bool {
    match text {
        [.., b'%', _, last] | [.., b'\\', b'u', _, _, _, last] => last.is_ascii_hexdigit(),
        _ => false,
    }
}

/// The text after the spelling that it starts with, in either case.
fn after_any<'t>(spellings: &[&str], mut text: &'t [u8]) -> Option<&'t [u8]> {
    // Each level of strings doubles the backslashes.
    while text.starts_with(br"\\") {
        text = &text[1..];
    }
    spellings.iter().find_map(|spelling| {
        let (start, rest) = text.split_at_checked(spelling.len())?;
        start.eq_ignore_ascii_case(spelling.as_bytes()).then_some(rest)
    })
}

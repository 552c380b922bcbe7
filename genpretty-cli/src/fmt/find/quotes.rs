//! Strings that the library's tokenizer does not recognise: those in single quotes, as Python and
//! JavaScript write them, and a string that is cut off before its closing quote.

use genpretty::__private::line::{after_codes, trim_end};
use genpretty::__private::{Token, Tokenizer};

use crate::fmt::stand_in;

/// The position after such a string, if the token that the tokenizer has found at `start` opens one.
///
/// Apostrophes and stray quotes are common, so the string has to stand where an item does.
#[inline]
pub(super) fn string_end(token: Token, line: &[u8], start: usize) -> Option<usize> {
    match token {
        Token::Other if line[start] == b'\'' && starts_item(&line[..start]) => {
            single_quoted_end(line, start)
        }
        // In `unit: ",` the quote is the whole item.
        Token::UnfinishedString if starts_item(&line[..start]) => {
            (trim_end(&line[start..]) != b"\",").then_some(line.trim_ascii_end().len())
        }
        _ => None,
    }
}

fn starts_item(before: &[u8]) -> bool {
    // As in `b'…'`.
    let before = if let [before @ .., b'b' | b'r' | b'u'] = before { before } else { before };
    let is_indented = before.ends_with(b"  ");
    is_indented || matches!(trim_end(before), [] | [.., b'(' | b'[' | b'{' | b',' | b':' | b'='])
}

fn single_quoted_end(line: &[u8], start: usize) -> Option<usize> {
    let mut at = start + 1;
    while *line.get(at)? != b'\'' {
        at += if line[at] == b'\\' { 2 } else { 1 };
    }
    let after = after_codes(&line[at + 1..]).trim_ascii_start();
    matches!(after, [] | [b')' | b']' | b'}' | b',' | b':', ..]).then_some(at + 1)
}

/// The one-line text of a value, with stand-ins for the punctuation in such strings, so that the
/// library keeps each of them whole.
pub(in crate::fmt) fn protect_strings(value: &str, is_cut_off: bool) -> String {
    let bytes = value.as_bytes();
    let mut protected = String::with_capacity(value.len());
    let mut tokenizer = Tokenizer::default();
    let mut at = 0;
    while at < bytes.len() {
        let (token, end) = tokenizer.token_at(bytes, at);
        let may_be_string = token != Token::UnfinishedString || is_cut_off;
        let string_end = string_end(token, bytes, at).filter(|_| may_be_string);
        let piece = &value[at..string_end.unwrap_or(end)];
        if string_end.is_some() {
            stand_in::push_protected(piece, &mut protected);
        } else {
            protected.push_str(piece);
        }
        at += piece.len();
    }
    protected
}

/// Whether the text of a value has a quote that may open a string, but is not read as doing so. The
/// commas and brackets after it then count as the value's own.
pub(in crate::fmt) fn has_stray(value: &str, is_cut_off: bool) -> bool {
    let bytes = value.as_bytes();
    let mut tokenizer = Tokenizer::default();
    let mut at = 0;
    while at < bytes.len() {
        let (token, end) = tokenizer.token_at(bytes, at);
        let string_end = string_end(token, bytes, at);
        let is_stray = match token {
            Token::LoneQuote => true,
            Token::UnfinishedString => !is_cut_off || string_end.is_none(),
            Token::Other => bytes[at] == b'\'' && starts_item(&bytes[..at]) && string_end.is_none(),
            _ => false,
        };
        if is_stray {
            return true;
        }
        at = string_end.unwrap_or(end);
    }
    false
}

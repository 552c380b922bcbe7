//! Splits `Debug` text into tokens. The bridge and `genpretty fmt` both read through it.
//!
//! A `Debug` impl may write anything, so many a bracket is no bracket: it is in a literal, a word,
//! a face or an escape sequence. The tokenizer takes each of those as one token, and a reader is
//! left with the brackets that may be structure.
//!
//! ```text
//! Err(")", Map<(A, B)> :( ␛[K)
//!
//! Err    Word        Map        Word
//! (      Opener      <(A, B)>   Other: generic arguments
//! ")"    Literal     :          Colon
//! ,      Comma       (          Other: the mouth of a face
//!                    ␛[K        Escape
//!                    )          Closer
//! ```
//!
//! Each space is an `Other` of its own. A reader may skip text that it has no use for, as long as it
//! asks at every byte that [`Specials`](super::special::Specials) finds.

use alloc::vec::Vec;

use super::literal::{StringEnd, char_end, raw_hashes, raw_string_end, string_end};
use super::name::{after_word, is_word};
use super::words::{self, Word};
use crate::escape::escape_len;

/// How far past its start a token other than a string can reach.
pub(crate) const LOOKAHEAD: usize = 4 << 10;

/// What a piece of `Debug` text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// `(`, `[` or `{`
    Opener,
    /// `)`, `]` or `}`
    Closer,
    /// `,`
    Comma,
    /// `:`
    Colon,
    /// `\n`
    Newline,
    /// A string or char literal. That of a raw string goes from its first quote to its last hash.
    Literal,
    /// A `"` that opens no string.
    LoneQuote,
    /// A `"` whose string has not ended when the text does.
    UnfinishedString,
    /// A CSI or OSC sequence, such as a colour code.
    Escape,
    /// A run of letters, digits and underscores.
    Word,
    /// Anything else, with the brackets that belong to it.
    Other,
}

/// Reads one text from left to right.
#[derive(Debug, Default)]
pub struct Tokenizer {
    /// The text before this position was searched for the end of generic arguments or of an
    /// address. It is not searched again, which keeps the time linear.
    searched: usize,
}

impl Tokenizer {
    /// The token that starts at `at`, and the position after it.
    #[inline(always)]
    pub fn token_at(&mut self, text: &[u8], at: usize) -> (Token, usize) {
        let next = at + 1;
        match text[at] {
            b',' => (Token::Comma, next),
            b':' => (Token::Colon, next),
            b'(' | b'[' | b'{' if words::is_bracket(text, at) => (Token::Opener, next),
            b')' | b']' | b'}' if words::is_bracket(text, at) => (Token::Closer, next),
            b'"' => match end_of_any_string(text, at) {
                StringEnd::At(end) => (Token::Literal, end),
                StringEnd::Lone => (Token::LoneQuote, next),
                StringEnd::Unfinished => (Token::UnfinishedString, next),
            },
            b'\'' => char_end(text, at).map_or((Token::Other, next), |end| (Token::Literal, end)),
            b'\n' => (Token::Newline, next),
            b'<' if text[..at].last().is_some_and(|&last| is_word(last)) => {
                (Token::Other, self.word_end(text, at, words::generics))
            }
            b'/' => (Token::Other, self.word_end(text, at, words::address)),
            b'\x1b' => match escape_len(&text[at..]) {
                Some(len) => (Token::Escape, at + len),
                // Even the bracket of a broken sequence opens nothing.
                None => (Token::Other, next + usize::from(text.get(next) == Some(&b'['))),
            },
            byte if is_word(byte) => (Token::Word, text.len() - after_word(&text[at..]).len()),
            _ => (Token::Other, next),
        }
    }

    /// Takes note that the text has lost its first bytes, so that positions count from there.
    pub(crate) fn drop_front(&mut self, bytes: usize) {
        self.searched = self.searched.saturating_sub(bytes);
    }

    fn word_end(&mut self, text: &[u8], at: usize, find: fn(&[u8]) -> Word) -> usize {
        if at < self.searched {
            return at + 1;
        }
        let word = find(&text[at..text.len().min(at + LOOKAHEAD)]);
        self.searched = at + word.searched;
        at + word.len
    }
}

#[inline(always)]
fn end_of_any_string(text: &[u8], at: usize) -> StringEnd {
    let may_be_raw = at > 0 && matches!(text[at - 1], b'r' | b'#');
    match may_be_raw.then(|| raw_hashes(text, at)).flatten() {
        Some(hashes) => raw_string_end(text, at, hashes),
        None => string_end(text, at),
    }
}

/// Whether each bracket and quote in the text has a partner. An interval such as `[0, 5)` counts.
pub(crate) fn is_balanced(text: &[u8]) -> bool {
    let mut tokenizer = Tokenizer::default();
    // Each open bracket, with the number of commas in it.
    let mut open: Vec<(u8, usize)> = Vec::new();
    let mut at = 0;
    while at < text.len() {
        let (token, after) = tokenizer.token_at(text, at);
        match token {
            Token::Opener => open.push((text[at], 0)),
            Token::Comma if text.get(after) == Some(&b' ') => {
                open.last_mut().into_iter().for_each(|(_, commas)| *commas += 1);
            }
            Token::Closer => match (open.pop(), text[at]) {
                (Some((b'(', _)), b')') | (Some((b'[', _)), b']') | (Some((b'{', _)), b'}') => {}
                (Some((b'(' | b'[', 1)), b')' | b']') if is_word(text[at - 1]) => {}
                _ => return false,
            },
            Token::LoneQuote | Token::UnfinishedString => return false,
            _ => {}
        }
        at = after;
    }
    open.is_empty()
}

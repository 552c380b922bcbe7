//! Records what each token shows about the brackets round it. Most clues depend on the last token.
//!
//! ```text
//! Job { id: 7 }    (pid 7, up)
//!
//! token   follows           clue
//! {       `Job`, a space    the bracket has the name of a type
//! id      `{`, a space      a first field, since `: ` comes next
//! 7       `:`               data
//! 7       `pid`, a space    prose: two terms in one item
//! ```

use genpretty::__private::line::after_codes;
use genpretty::__private::{Token, Tokenizer};

use super::bracket::{Bracket, Name, Seen};
use super::last::Last;
use super::regular::{self, Gap};
use super::{Finder, backticks, quotes};

impl Finder {
    /// Reads the token at `start`, and returns the position after it.
    #[inline]
    pub(super) fn read_token(
        &mut self,
        tokenizer: &mut Tokenizer,
        line: &str,
        start: usize,
    ) -> usize {
        let bytes = line.as_bytes();
        let (token, mut end) = tokenizer.token_at(bytes, start);
        let at = self.line.start + start;
        let is_spaced = self.last_end < at;
        if self.last == Last::Opener
            && is_spaced
            && starts_field(token, &bytes[start..], end - start)
        {
            self.first_field();
        }
        self.check_regularity(token, bytes, start);
        self.line.has_stray |= matches!(token, Token::LoneQuote | Token::UnfinishedString);
        self.last = match token {
            Token::Escape if is_spaced => return end,
            Token::Escape => self.last,
            Token::Opener => self.opener(&bytes[..end], &bytes[end..], is_spaced),
            Token::Closer => self.closer(bytes[start], at, &bytes[end..]),
            Token::Comma => self.comma(at, &bytes[end..]),
            Token::Colon => self.colon(at, &bytes[end..], is_spaced),
            Token::Word => self.word(&line[start..end], at, is_spaced),
            Token::Literal => self.literal(bytes[start], is_spaced),
            _ if !self.open.is_empty()
                && let Some(string_end) = quotes::string_end(token, bytes, start) =>
            {
                end = string_end;
                self.literal(bytes[start], is_spaced)
            }
            _ if let Some(code_end) = backticks::code_end(bytes, start, self.open.is_empty()) => {
                end = code_end;
                self.other(&bytes[start..], 1, is_spaced)
            }
            _ => self.other(&bytes[start..], end - start, is_spaced),
        };
        self.last_end = self.line.start + end;
        end
    }

    #[inline]
    fn check_regularity(&mut self, token: Token, line: &[u8], start: usize) {
        self.is_irregular |= regular::is_irregular_token(token, line[start]);
        let Some(bracket) = self.open.last_mut() else { return };
        let gap = match self.last_end.checked_sub(self.line.start) {
            Some(last_end) => Gap::of(&line[last_end..start]),
            None => Gap::LineBreak,
        };
        let is_struct = bracket.seen.first_field;
        bracket.seen.irregularity |=
            !regular::may_follow(self.last, gap, token, line[start], is_struct);
    }

    /// Records a token that starts or continues a term.
    #[inline]
    fn term(&mut self, is_spaced: bool, is_data: bool) {
        let Some(bracket) = self.open.last_mut() else { return };
        let follows_term = !matches!(self.last, Last::Opener | Last::Comma { .. } | Last::Colon);
        bracket.seen.prose_in_item |= is_spaced && follows_term;
        bracket.seen.data |= is_data;
    }

    fn opener(&mut self, line_so_far: &[u8], after: &[u8], is_spaced: bool) -> Last {
        let opener = self.line.start + line_so_far.len() - 1;
        let closer = match line_so_far {
            [.., b'('] => b')',
            [.., b'['] => b']',
            _ => b'}',
        };
        let follows_capitals = matches!(line_so_far, [.., b'A'..=b'Z', b'A'..=b'Z', b' ', _]);
        let (start, name) = match self.last {
            Last::Path { .. } if !is_spaced => (opener, Name::Code),
            Last::Other if matches!(line_so_far, [.., b'a'..=b'z', b'!', _]) => {
                (opener, Name::Code)
            }
            Last::Word { start, name } if !is_spaced => (start, name),
            Last::Word { start, name } if closer == b'}' && is_padded(after) => (start, name),
            // `Array [` and `Object {"` have names too, but not `Retrying (`, `got [` or `INFO [`.
            Last::Word { start, name: Name::Type } if closer != b')' && !follows_capitals => {
                (start, Name::Type)
            }
            _ => (opener, Name::None),
        };
        self.term(is_spaced && start == opener, true);
        self.open.push(Bracket {
            closer,
            name,
            touches_name: name != Name::None && !is_spaced,
            start,
            opener,
            first_joint: None,
            depth: 1,
            commas: 0,
            seen: Seen::default(),
        });
        Last::Opener
    }

    fn comma(&mut self, at: usize, after: &[u8]) -> Last {
        if let Some(bracket) = self.open.last_mut() {
            bracket.end_item();
            bracket.seen.compact_punctuation |= !is_padded(after) && !ends_item(after);
        }
        Last::Comma { at }
    }

    fn colon(&mut self, at: usize, after: &[u8], is_spaced: bool) -> Last {
        match self.last {
            Last::Word { start, .. } if !is_spaced && after.starts_with(b":") => {
                return Last::Path { start };
            }
            Last::Path { .. } if !is_spaced => return self.last,
            _ => self.term(is_spaced, false),
        }
        if is_padded(after) && self.open.len() == self.line.outer_brackets && !self.line.has_stray {
            self.line.after_key.get_or_insert(at + 1);
        }
        if let Some(bracket) = self.open.last_mut() {
            if is_padded(after) {
                bracket.end_term();
                bracket.seen.several_terms = true;
            } else if self.last == Last::String {
                bracket.seen.compact_punctuation = true;
            }
        }
        Last::Colon
    }

    #[inline]
    fn word(&mut self, word: &str, at: usize, is_spaced: bool) -> Last {
        let is_lowercase = match word.as_bytes()[0] {
            b'_' | 0x80.. => word.trim_start_matches('_').starts_with(char::is_lowercase),
            first => first.is_ascii_lowercase(),
        };
        let is_number = word.as_bytes()[0].is_ascii_digit();
        self.term(is_spaced, !is_lowercase || matches!(word, "true" | "false" | "inf"));
        let start = match self.last {
            Last::Path { start } if !is_spaced => start,
            _ => at,
        };
        let name = if is_lowercase || is_number { Name::Lowercase } else { Name::Type };
        Last::Word { start, name }
    }

    fn literal(&mut self, quote: u8, is_spaced: bool) -> Last {
        self.term(is_spaced, true);
        if let Some(bracket) = self.open.last_mut() {
            bracket.seen.struct_or_string |= quote == b'"';
        }
        Last::String
    }

    /// `rest` is the line from the token on.
    fn other(&mut self, rest: &[u8], token_len: usize, is_spaced: bool) -> Last {
        // The generic arguments of `Job<T> {` are a part of its name.
        if rest[0] == b'<' && token_len > 1 {
            return self.last;
        }
        self.term(is_spaced, false);
        if let Some(bracket) = self.open.last_mut() {
            bracket.seen.equals_sign |= rest[0] == b'=';
        }
        Last::Other
    }

    /// Records the start of a field, if the token is the first in `Name { `.
    fn first_field(&mut self) {
        let Some(bracket) = self.open.last_mut() else { return };
        let is_named = matches!(bracket.name, Name::Type | Name::Lowercase);
        if bracket.closer == b'}' && is_named && !bracket.touches_name {
            bracket.seen.first_field = true;
            if let Some(joint) = bracket.first_joint {
                self.joints[joint].is_space = true;
            }
        }
    }
}

/// Whether the text after a token starts with a space, or is the end of the line.
#[inline]
fn is_padded(after: &[u8]) -> bool {
    matches!(after_codes(after), [] | [b' ' | b'\t' | b'\r', ..])
}

/// Whether the text after a token is a comma, a closer or the end of the line.
pub(super) fn ends_item(after: &[u8]) -> bool {
    matches!(after_codes(after).trim_ascii_start(), [] | [b',' | b')' | b']' | b'}', ..])
}

/// Whether the text starts with `name: ` or `..`. Its first token has this length.
fn starts_field(token: Token, text: &[u8], token_len: usize) -> bool {
    match after_codes(&text[token_len..]) {
        [b':', rest @ ..] if token == Token::Word => !text[0].is_ascii_digit() && is_padded(rest),
        _ => text.starts_with(b".."),
    }
}

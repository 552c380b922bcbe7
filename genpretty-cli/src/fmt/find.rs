//! Finds the values in lines of text: the outermost pairs of brackets that read as `Debug` output
//! and not as prose or code.

use std::ops::Range;

use genpretty::__private::{self as text, Tokenizer, escape_len};

/// How many brackets out the partner of a closer may be.
const NEAR: usize = 4;

pub(super) struct Value {
    /// From its name, if it has one, to its closing bracket.
    pub(super) range: Range<usize>,
    /// The position after its opening bracket.
    pub(super) inside: usize,
    pub(super) depth: usize,
}

/// What stands at a line break inside a value when that is put on one line.
pub(super) struct Joint {
    pub(super) range: Range<usize>,
    pub(super) text: &'static str,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Token {
    #[default]
    Opener,
    Comma,
    /// A run of name characters.
    Word,
    Other,
}

/// What is known of a pair of brackets, from the text directly in it.
#[derive(Default)]
struct Pair {
    closer: u8,
    start: usize,
    inside: usize,
    name: Name,
    depth: usize,
    commas: usize,
    /// It is `Name {` and starts with a field.
    is_struct: bool,
    /// It is `name[`.
    is_subscript: bool,
    /// The joint after the opening bracket, if a line ends there.
    first_joint: Option<usize>,
    /// It has something that prose does not: a literal, a number, a name in capitals or brackets.
    has_data: bool,
    /// It has two words side by side.
    has_prose: bool,
    /// It has what no `Debug` text has between its items.
    has_code: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Name {
    #[default]
    None,
    Lowercase,
    Capital,
}

impl Pair {
    fn is_value(&self) -> bool {
        let is_tuple = self.closer != b')' || self.name != Name::None || self.commas > 0;
        let is_named = self.name == Name::Capital && self.closer == b')';
        let is_code = self.has_code || (self.is_subscript && self.commas == 0);
        self.is_struct || (!is_code && (is_named || (is_tuple && self.has_data && !self.has_prose)))
    }
}

/// Reads lines one after the other. Positions count from the start of the first.
#[derive(Default)]
pub(super) struct Finder {
    open: Vec<Pair>,
    values: Vec<Value>,
    joints: Vec<Joint>,
    /// The last token, and where it ends.
    last: Token,
    last_end: usize,
    /// The last comma, which goes if a closer follows it on the next line.
    last_comma: usize,
    /// Where the last word starts, with any path before it, and where it ends.
    word: (usize, Name),
    word_end: usize,
    len: usize,
}

/// The length of the whitespace, guides and colour codes of guides that a line starts with.
fn indentation(line: &str) -> usize {
    let (mut end, mut at) = (0, 0);
    loop {
        let rest = &line[at..];
        match rest.chars().next() {
            Some(blank @ (' ' | '\t' | '│')) => {
                (at, end) = (at + blank.len_utf8(), at + blank.len_utf8())
            }
            _ if let Some(len) = escape_len(rest.as_bytes()) => at += len,
            _ => return end,
        }
    }
}

/// A line from its first token on.
fn content(line: &str) -> &str {
    let mut rest = &line[indentation(line)..];
    while let Some(len) = escape_len(rest.as_bytes()) {
        rest = &rest[len..];
    }
    rest
}

fn starts_with_closer(line: &str) -> bool {
    content(line).starts_with([')', ']', '}'])
}

/// Whether a line could be a later line of a value. Each such line has a token, so no two joints
/// overlap.
pub(super) fn is_continuation(line: &str) -> bool {
    let has_token = content(line).starts_with(|first| first != '\r' && first != '\n');
    (indentation(line) > 0 && has_token) || starts_with_closer(line)
}

impl Finder {
    /// Whether the next line could belong to a value that has started. A bracket that is left open
    /// in the middle of a line does not make it so, which is why a stray one holds nothing back.
    pub(super) fn may_go_on(&self) -> bool {
        self.open
            .iter()
            .rev()
            .take(NEAR)
            .any(|pair| self.expects_item() || pair.first_joint.is_some())
    }

    fn expects_item(&self) -> bool {
        matches!(self.last, Token::Opener | Token::Comma)
    }

    pub(super) fn goes_on_in(&self, line: &str) -> bool {
        self.may_go_on()
            && if self.expects_item() { is_continuation(line) } else { starts_with_closer(line) }
    }

    pub(super) fn read_line(&mut self, line: &str) {
        let (bytes, offset) = (line.as_bytes(), self.len);
        let mut at = if offset == 0 { 0 } else { indentation(line) };
        if offset > 0 {
            self.join(offset + at, starts_with_closer(line));
        }
        let mut tokenizer = Tokenizer::default();
        while at < bytes.len() {
            let start = at;
            let (token, end) = tokenizer.token_at(bytes, start);
            at = end;
            let byte = bytes[start];
            let is_spaced = self.last_end < offset + start;
            self.last = match token {
                _ if matches!(byte, b' ' | b'\t' | b'\r' | b'\n') => continue,
                // An escape sequence is part of the token before it, if it touches one.
                text::Token::Escape if is_spaced => continue,
                text::Token::Escape => self.last,
                text::Token::Literal => {
                    self.note(|pair| pair.has_data = true);
                    Token::Other
                }
                text::Token::Opener if bytes[..end].ends_with(b"::{") => {
                    self.opener(byte, offset + start, is_spaced);
                    self.note(|pair| pair.has_code = true);
                    Token::Other
                }
                text::Token::Opener => self.opener(byte, offset + start, is_spaced),
                text::Token::Closer => self.closer(byte, offset + start),
                text::Token::Comma => self.comma(offset + start, bytes.get(end)),
                text::Token::Word => self.word(line, start..end, is_spaced),
                _ => self.other(&bytes[start..]),
            };
            self.last_end = offset + end;
        }
        self.len += line.len();
    }

    fn note(&mut self, change: impl FnOnce(&mut Pair)) {
        self.open.last_mut().map(change);
    }

    /// Notes the line break before `at`.
    fn join(&mut self, at: usize, before_closer: bool) {
        let Some(pair) = self.open.last_mut() else { return };
        let is_single = pair.closer == b')' && pair.name == Name::None && pair.commas == 1;
        let start = match self.last {
            Token::Comma if before_closer && !is_single => self.last_comma,
            _ => self.last_end,
        };
        let is_spaced = if before_closer { pair.is_struct } else { self.last == Token::Comma };
        if self.last == Token::Opener {
            pair.first_joint = Some(self.joints.len());
        }
        self.joints.push(Joint { range: start..at, text: if is_spaced { " " } else { "" } });
    }

    fn opener(&mut self, byte: u8, at: usize, is_spaced: bool) -> Token {
        // `Name(`, `Name {` and `Name [`, but not `word (`.
        let is_named = self.last == Token::Word
            && self.word_end > self.len
            && (!is_spaced || byte == b'{' || (byte == b'[' && self.word.1 == Name::Capital));
        let (start, name) = if is_named { self.word } else { (at, Name::None) };
        let closer = if byte == b'(' { b')' } else { byte + 2 };
        let (inside, is_subscript) = (at + 1, is_named && !is_spaced && byte == b'[');
        self.open.push(Pair {
            closer,
            start,
            inside,
            name,
            is_subscript,
            depth: 1,
            ..Pair::default()
        });
        Token::Opener
    }

    fn closer(&mut self, byte: u8, at: usize) -> Token {
        // Brackets between it and its partner were never closed.
        let unclosed = self.open.iter().rev().take(NEAR).position(|pair| pair.closer == byte);
        let Some(first) = unclosed.map(|count| self.open.len() - 1 - count) else {
            return Token::Other;
        };
        let depth = self.open.drain(first + 1..).map(|pair| pair.depth).max();
        let Some(pair) = self.open.pop() else { return Token::Other };
        let depth = pair.depth.max(depth.map_or(0, |inner| inner + 1));
        self.note(|outer| (outer.has_data, outer.depth) = (true, outer.depth.max(depth + 1)));
        if pair.is_value() {
            self.values.truncate(self.values.partition_point(|inner| inner.inside < pair.inside));
            self.values.push(Value { range: pair.start..at + 1, inside: pair.inside, depth });
        }
        Token::Other
    }

    fn comma(&mut self, at: usize, next: Option<&u8>) -> Token {
        let is_tight = next.is_some_and(|next| !b" \r\n\x1b)]}".contains(next));
        self.note(|pair| {
            (pair.commas, pair.has_code) = (pair.commas + 1, pair.has_code || is_tight)
        });
        self.last_comma = at;
        Token::Comma
    }

    fn word(&mut self, line: &str, range: Range<usize>, is_spaced: bool) -> Token {
        let (word, after) = (&line[range.clone()], &line[range.end..]);
        let name =
            if word.starts_with(char::is_uppercase) { Name::Capital } else { Name::Lowercase };
        let is_path = self.word_end > self.len
            && line[..range.start].ends_with("::")
            && self.word_end + 2 == self.len + range.start;
        self.word = (if is_path { self.word.0 } else { self.len + range.start }, name);
        self.word_end = self.len + range.end;
        let is_data =
            !word.starts_with(char::is_lowercase) || matches!(word, "true" | "false" | "inf");
        let is_prose = is_spaced && self.last == Token::Word;
        self.note(|pair| {
            (pair.has_data, pair.has_prose) = (pair.has_data || is_data, pair.has_prose || is_prose)
        });
        let after = &after[escape_len(after.as_bytes()).unwrap_or(0)..];
        if after.starts_with(": ") && !word.starts_with(|c: char| c.is_ascii_digit()) {
            self.first_field();
        }
        Token::Word
    }

    fn other(&mut self, rest: &[u8]) -> Token {
        match rest {
            [b'.', b'.', ..] => self.first_field(),
            [b';', b'\r' | b'\n', ..] | [b';'] => {
                self.note(|pair| (pair.has_code, pair.is_struct) = (true, false));
            }
            _ => {}
        }
        Token::Other
    }

    /// Takes note of what would be a field, if it is the first token in named braces.
    fn first_field(&mut self) {
        let Some(pair) = self.open.last_mut() else { return };
        if self.last == Token::Opener && pair.closer == b'}' && pair.name != Name::None {
            pair.is_struct = true;
            if let Some(joint) = pair.first_joint {
                self.joints[joint].text = " ";
            }
        }
    }

    /// The values in order, and the line breaks between all the lines.
    pub(super) fn finish(self) -> (Vec<Value>, Vec<Joint>) {
        (self.values, self.joints)
    }
}

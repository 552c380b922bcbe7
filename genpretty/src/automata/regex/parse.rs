//! The text of a regular expression, read with an explicit stack, so that it may nest to any depth.
//!
//! A `(` pushes the current [`Level`] on the stack and starts a new level. A `)` pops the outer
//! level, and adds the finished inner level to it as an operand. In `a|bc(d)*`, the level that
//! waits at the `(` has the alternative `a`, the sequence `b` and the last operand `c`. After the
//! `)` the sequence is `bc` and the last operand `d`, which the `*` then repeats.

use alloc::format;
use alloc::vec::Vec;
use core::fmt::Display;
use core::mem;
use core::str::{Chars, FromStr};

use super::Regex;
use crate::automata::error::{Error, ErrorKind};
use crate::automata::limit::{Budget, DEFAULT_SIZE_LIMIT};

/// The characters that stand for themselves only after a backslash.
pub(super) const SPECIAL: &str = r"\|∪*+?()[]ελ∅.^${}";

impl Regex<char> {
    /// Reads an expression. Whitespace is ignored.
    ///
    /// | text | matches |
    /// |---|---|
    /// | `ab` | `a`, then `b` |
    /// | `a\|b`, `a∪b` | `a` or `b` |
    /// | `a*`, `a+`, `a?` | any number, one or more, at most one |
    /// | `(a)` | `a` |
    /// | `[a-cx]` | one of `a`, `b`, `c` and `x` |
    /// | `ε`, `λ`, `()` | the empty word |
    /// | `∅`, `[]` | nothing |
    /// | `\*`, `\ `, `\n`, `\r`, `\t`, `\u{7f}` | that character |
    ///
    /// # Errors
    ///
    /// On bad syntax, with its column. `.`, `^`, `$`, `{`, `}` and escapes such as `\d` are errors
    /// too, so that an expression in another dialect is not misread. Classes may hold
    /// [`DEFAULT_SIZE_LIMIT`] characters in all.
    ///
    /// ```
    /// use genpretty::automata::Regex;
    ///
    /// assert_eq!(Regex::parse("((a)(b*)) | [x-z]")?.to_string(), "ab*|x|y|z");
    /// assert_eq!(Regex::parse("a(b").unwrap_err().to_string(), "column 2: this `(` is not closed");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self, Error> {
        let budget = Budget::new("the regular expression", DEFAULT_SIZE_LIMIT);
        Parser { rest: text.chars(), column: 0, budget }.expression()
    }
}

impl FromStr for Regex<char> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

/// What has been read at one level of parentheses: `alternatives | sequence last`.
#[derive(Default)]
struct Level {
    alternatives: Option<Regex<char>>,
    sequence: Option<Regex<char>>,
    last: Option<Regex<char>>,
}

impl Level {
    fn push(&mut self, operand: Regex<char>) {
        self.sequence = self.take_sequence();
        self.last = Some(operand);
    }

    fn take_sequence(&mut self) -> Option<Regex<char>> {
        self.sequence.take().into_iter().chain(self.last.take()).reduce(Regex::concat)
    }

    fn finish(mut self) -> Regex<char> {
        let sequence = self.take_sequence().unwrap_or_else(Regex::epsilon);
        match self.alternatives {
            Some(alternatives) => alternatives.union(sequence),
            None => sequence,
        }
    }
}

struct Parser<'a> {
    rest: Chars<'a>,
    /// The column of the character that was read last, from 1.
    column: usize,
    budget: Budget,
}

impl Parser<'_> {
    fn expression(mut self) -> Result<Regex<char>, Error> {
        let mut enclosing: Vec<(Level, usize)> = Vec::new();
        let mut level = Level::default();
        while let Some(next) = self.next_visible() {
            match next {
                '(' => enclosing.push((mem::take(&mut level), self.column)),
                ')' => {
                    let (outer, _) = enclosing.pop().ok_or_else(|| self.unopened(next))?;
                    let inner = mem::replace(&mut level, outer);
                    level.push(inner.finish());
                }
                '|' | '∪' => level.alternatives = Some(mem::take(&mut level).finish()),
                '*' | '+' | '?' => {
                    let Some(operand) = level.last.take() else {
                        return Err(error(self.column, format!("`{next}` has nothing to repeat")));
                    };
                    level.last = Some(match next {
                        '*' => operand.star(),
                        '+' => operand.plus(),
                        _ => operand.optional(),
                    });
                }
                _ => level.push(self.operand(next)?),
            }
        }
        match enclosing.pop() {
            Some((_, column)) => Err(error(column, "this `(` is not closed")),
            None => Ok(level.finish()),
        }
    }

    fn operand(&mut self, first: char) -> Result<Regex<char>, Error> {
        match first {
            'ε' | 'λ' => Ok(Regex::epsilon()),
            '∅' => Ok(Regex::nothing()),
            '[' => self.class(),
            ']' => Err(self.unopened(first)),
            '\\' => self.escape().map(Regex::symbol),
            _ if SPECIAL.contains(first) => Err(error(
                self.column,
                format!(r"`{first}` is not supported; write `\{first}` for the character"),
            )),
            _ => Ok(Regex::symbol(first)),
        }
    }

    fn class(&mut self) -> Result<Regex<char>, Error> {
        let opened = self.column;
        if self.peek_visible(0) == Some('^') {
            return Err(error(opened, r"`[^` is not supported; write `\^` for the character"));
        }
        let mut ranges = Vec::new();
        while self.peek_visible(0) != Some(']') {
            let low = self.class_member(opened)?;
            let mut high = low;
            if self.peek_visible(0) == Some('-') && self.peek_visible(1) != Some(']') {
                self.next_visible();
                high = self.class_member(opened)?;
            }
            if high < low {
                let low = low.escape_debug();
                let high = high.escape_debug();
                return Err(error(self.column, format!("the range `{low}-{high}` runs backwards")));
            }
            self.budget.spend(high as usize - low as usize + 1)?;
            ranges.push(low..=high);
        }
        self.next_visible();
        let members = ranges.into_iter().flatten().map(Regex::symbol);
        Ok(members.reduce(Regex::union).unwrap_or_else(Regex::nothing))
    }

    fn class_member(&mut self, opened: usize) -> Result<char, Error> {
        match self.next_visible() {
            Some('\\') => self.escape(),
            Some(member) => Ok(member),
            None => Err(error(opened, "this `[` is not closed")),
        }
    }

    fn escape(&mut self) -> Result<char, Error> {
        let backslash = self.column;
        match self.next() {
            Some('n') => Ok('\n'),
            Some('r') => Ok('\r'),
            Some('t') => Ok('\t'),
            Some('u') => self.code_point().ok_or_else(|| {
                error(backslash, r"`\u` needs a character's hexadecimal code, as in `\u{7f}`")
            }),
            Some(letter) if letter.is_ascii_alphanumeric() => {
                Err(error(backslash, format!(r"`\{letter}` is not supported")))
            }
            Some(literal) => Ok(literal),
            None => Err(error(backslash, r"`\` has nothing to escape")),
        }
    }

    fn code_point(&mut self) -> Option<char> {
        let (digits, rest) = self.rest.as_str().strip_prefix('{')?.split_once('}')?;
        let code = u32::from_str_radix(digits, 16).ok()?;
        self.rest = rest.chars();
        self.column += digits.len() + 2;
        char::from_u32(code)
    }

    fn next(&mut self) -> Option<char> {
        self.column += 1;
        self.rest.next()
    }

    fn next_visible(&mut self) -> Option<char> {
        core::iter::from_fn(|| self.next()).find(|next| !next.is_whitespace())
    }

    fn peek_visible(&self, ahead: usize) -> Option<char> {
        self.rest.clone().filter(|next| !next.is_whitespace()).nth(ahead)
    }

    fn unopened(&self, closer: char) -> Error {
        error(self.column, format!("this `{closer}` closes nothing"))
    }
}

fn error(column: usize, cause: impl Display) -> Error {
    Error::new(ErrorKind::Syntax, format!("column {column}: {cause}"))
}

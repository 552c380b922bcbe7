//! Regular expressions with the fewest parentheses.
//!
//! An expression is stored with each operator before its operands, so `(a|b)*c` is
//! `Concat(2) Star Union(2) a b c`. A stack holds the operators whose operands are being printed.
//! After `a` the union has one operand left and prints `|`. After `b` the union and the star are
//! both complete, and print `)` and `*`.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Write};

use super::parse::SPECIAL;
use super::{Element, Infix, Regex, Repeat};
use crate::document::doc::Doc;
use crate::print::{Pretty, Printer};
use crate::view::doc;

enum Lexeme<'a, S> {
    Symbol(&'a S),
    Sign(&'static str),
    Between(Infix),
}

/// An operator whose operands are being printed.
struct OpenOperator {
    join: Option<Infix>,
    operands_left: usize,
    closer: &'static str,
}

impl<S> Regex<S> {
    fn lexemes<E>(&self, mut emit: impl FnMut(Lexeme<'_, S>) -> Result<(), E>) -> Result<(), E> {
        let mut open: Vec<OpenOperator> = Vec::new();
        for element in &self.elements {
            let leaf = match element {
                Element::Nothing => Lexeme::Sign("∅"),
                Element::Epsilon => Lexeme::Sign("ε"),
                Element::Symbol(symbol) => Lexeme::Symbol(symbol),
                &Element::Infix(join, operands_left) => {
                    // Only a union binds less tightly than the joins inside it.
                    let is_bare = open.last().is_none_or(|outer| outer.join == Some(Infix::Union));
                    let (opener, closer) = if is_bare { ("", "") } else { ("(", ")") };
                    emit(Lexeme::Sign(opener))?;
                    open.push(OpenOperator { join: Some(join), operands_left, closer });
                    continue;
                }
                Element::Repeat(repeat) => {
                    open.push(OpenOperator { join: None, operands_left: 1, closer: repeat.sign() });
                    continue;
                }
            };
            emit(leaf)?;
            while let Some(innermost) = open.last_mut() {
                innermost.operands_left -= 1;
                if let (Some(join), 1..) = (innermost.join, innermost.operands_left) {
                    emit(Lexeme::Between(join))?;
                    break;
                }
                emit(Lexeme::Sign(innermost.closer))?;
                open.pop();
            }
        }
        Ok(())
    }
}

impl Repeat {
    fn sign(self) -> &'static str {
        match self {
            Self::Star => "*",
            Self::Plus => "+",
            Self::Optional => "?",
        }
    }
}

/// The text that [`Regex::parse`] reads back as an equal expression.
impl fmt::Display for Regex<char> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lexemes(|lexeme| match lexeme {
            Lexeme::Symbol(&symbol) if symbol == ' ' || SPECIAL.contains(symbol) => {
                write!(f, r"\{symbol}")
            }
            Lexeme::Symbol(&quote @ ('"' | '\'')) => f.write_char(quote),
            Lexeme::Symbol('\0') => f.write_str(r"\u{0}"),
            Lexeme::Symbol(symbol) => write!(f, "{}", symbol.escape_debug()),
            Lexeme::Sign(sign) => f.write_str(sign),
            Lexeme::Between(Infix::Union) => f.write_char('|'),
            Lexeme::Between(Infix::Concat) => Ok(()),
        })
    }
}

impl<S: fmt::Debug> fmt::Debug for Regex<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lexemes(|lexeme| match lexeme {
            Lexeme::Symbol(symbol) => write!(f, "{symbol:?}"),
            Lexeme::Sign(sign) => f.write_str(sign),
            Lexeme::Between(Infix::Union) => f.write_str(" | "),
            Lexeme::Between(Infix::Concat) => f.write_char(' '),
        })
    }
}

/// Symbols are set apart by spaces, at which a long expression wraps.
impl<S: Pretty> Pretty for Regex<S> {
    fn print(&self, p: &mut Printer<'_>) {
        let mut words = Vec::new();
        let mut word = Vec::new();
        let Ok(()) = self.lexemes::<Infallible>(|lexeme| {
            match lexeme {
                Lexeme::Symbol(symbol) => word.push(doc(symbol)),
                Lexeme::Sign(sign) => word.push(Doc::text(sign)),
                Lexeme::Between(join) => {
                    words.push(Doc::concat(word.drain(..)));
                    word.extend((join == Infix::Union).then(|| Doc::text("| ")));
                }
            }
            Ok(())
        });
        words.push(Doc::concat(word));
        p.doc(&Doc::fill(words).align());
    }
}

//! Regular expressions with the fewest parentheses.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Write};

use super::parse::SPECIAL;
use super::{Join, Node, Regex, Repeat};
use crate::document::doc::Doc;
use crate::{Pretty, Printer, doc};

enum Token<'a, S> {
    Symbol(&'a S),
    Sign(&'static str),
    Between(Join),
}

/// An operator whose operands are being printed.
struct Open {
    join: Option<Join>,
    operands_left: usize,
    closer: &'static str,
}

impl<S> Regex<S> {
    fn tokens<E>(&self, mut emit: impl FnMut(Token<'_, S>) -> Result<(), E>) -> Result<(), E> {
        let mut open: Vec<Open> = Vec::new();
        for node in &self.nodes {
            let leaf = match node {
                Node::Nothing => Token::Sign("∅"),
                Node::Epsilon => Token::Sign("ε"),
                Node::Symbol(symbol) => Token::Symbol(symbol),
                &Node::Join(join, operands_left) => {
                    // Only a union binds less tightly than the joins inside it.
                    let is_bare = open.last().is_none_or(|outer| outer.join == Some(Join::Union));
                    let (opener, closer) = if is_bare { ("", "") } else { ("(", ")") };
                    emit(Token::Sign(opener))?;
                    open.push(Open { join: Some(join), operands_left, closer });
                    continue;
                }
                Node::Repeat(repeat) => {
                    open.push(Open { join: None, operands_left: 1, closer: repeat.sign() });
                    continue;
                }
            };
            emit(leaf)?;
            while let Some(innermost) = open.last_mut() {
                innermost.operands_left -= 1;
                if let (Some(join), 1..) = (innermost.join, innermost.operands_left) {
                    emit(Token::Between(join))?;
                    break;
                }
                emit(Token::Sign(innermost.closer))?;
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
        self.tokens(|token| match token {
            Token::Symbol(&symbol) if symbol == ' ' || SPECIAL.contains(symbol) => {
                write!(f, r"\{symbol}")
            }
            Token::Symbol(&quote @ ('"' | '\'')) => f.write_char(quote),
            Token::Symbol('\0') => f.write_str(r"\u{0}"),
            Token::Symbol(symbol) => write!(f, "{}", symbol.escape_debug()),
            Token::Sign(sign) => f.write_str(sign),
            Token::Between(Join::Union) => f.write_char('|'),
            Token::Between(Join::Concat) => Ok(()),
        })
    }
}

impl<S: fmt::Debug> fmt::Debug for Regex<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tokens(|token| match token {
            Token::Symbol(symbol) => write!(f, "{symbol:?}"),
            Token::Sign(sign) => f.write_str(sign),
            Token::Between(Join::Union) => f.write_str(" | "),
            Token::Between(Join::Concat) => f.write_char(' '),
        })
    }
}

/// Symbols are set apart by spaces, at which a long expression wraps.
impl<S: Pretty> Pretty for Regex<S> {
    fn print(&self, p: &mut Printer<'_>) {
        let (mut words, mut word) = (Vec::new(), Vec::new());
        let Ok(()) = self.tokens::<Infallible>(|token| {
            match token {
                Token::Symbol(symbol) => word.push(doc(symbol)),
                Token::Sign(sign) => word.push(Doc::text(sign)),
                Token::Between(join) => {
                    words.push(Doc::concat(word.drain(..)));
                    word.extend((join == Join::Union).then(|| Doc::text("| ")));
                }
            }
            Ok(())
        });
        words.push(Doc::concat(word));
        p.doc(&Doc::fill(words).align());
    }
}

//! The states, symbols and words of machines that come from files.
//!
//! A state, symbol or word is written without quotes if it reads back unchanged, and as a Rust
//! literal otherwise.

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use genpretty::automata::{Consecutive, Nfa, Regex};
use genpretty::{Pretty, Printer};

use super::literal;
use super::notation::{self, EPSILON};
use crate::Result;

pub(super) type Machine = Nfa<Name, Symbol>;

pub(super) fn of_regex(regex: Regex<char>) -> Result<Machine> {
    Ok(regex.map(Symbol::Char).to_nfa().rename(Name::numbered)?)
}

/// The name of a state, or of a symbol that is not one character.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Name(Rc<str>);

impl Name {
    pub(super) fn new(text: &str) -> Self {
        Self(text.into())
    }

    pub(super) fn parse(text: &str) -> Self {
        Self::new(literal::string(text).as_deref().unwrap_or(text))
    }

    pub(super) fn numbered(number: usize) -> Self {
        Self::new(&format!("q{number}"))
    }

    /// The name of a set of states, such as `{q0, q1}`, from the printed names of the members.
    pub(super) fn of_set<'a>(members: impl Iterator<Item = &'a str>) -> Self {
        Self::new(&format!("{{{}}}", Vec::from_iter(members).join(", ")))
    }

    /// The stem, with primes (`'`) appended until the name is not taken.
    pub(super) fn unused(stem: &str, is_taken: impl Fn(&Self) -> bool) -> Self {
        let mut name = Self::new(stem);
        while is_taken(&name) {
            name = Self::new(&format!("{}'", name.0));
        }
        name
    }

    pub(super) fn as_str(&self) -> &str {
        &self.0
    }
}

/// Shorter names first, which puts numbers in their order.
impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        if Rc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        (self.0.len(), &self.0).cmp(&(other.0.len(), &other.0))
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if notation::can_be_bare(&self.0) {
            f.write_str(&self.0)
        } else {
            write!(f, "{:?}", self.0)
        }
    }
}

impl Pretty for Name {
    fn print(&self, p: &mut Printer<'_>) {
        p.atom(self);
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Symbol {
    Char(char),
    /// Such as `Coin` or `(0, 1)`, in a table that a program printed.
    Named(Name),
}

impl Symbol {
    pub(super) fn parse(text: &str) -> Self {
        let name = Name::parse(text);
        let only_char = literal::character(text).or_else(|| name.as_str().parse().ok());
        only_char.map_or(Self::Named(name), Self::Char)
    }

    pub(super) fn byte_len(&self) -> usize {
        match self {
            Self::Char(symbol) => symbol.len_utf8(),
            Self::Named(name) => name.as_str().len(),
        }
    }

    pub(super) fn as_char(&self) -> Option<char> {
        match self {
            Self::Char(symbol) => Some(*symbol),
            Self::Named(_) => None,
        }
    }
}

/// A number of one digit is a character, so a range of numbers starts at 10 or later.
impl Consecutive for Symbol {
    fn precedes(&self, next: &Self) -> bool {
        let number =
            |Name(text): &Name| text.parse::<u64>().ok().filter(|n| n.to_string() == **text);
        match (self, next) {
            (Self::Char(this), Self::Char(next)) => this.precedes(next),
            (Self::Named(this), Self::Named(next)) => {
                number(this).zip(number(next)).is_some_and(|(this, next)| this.precedes(&next))
            }
            _ => false,
        }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(symbol) if is_plain(*symbol) => symbol.fmt(f),
            Self::Char(symbol) => write!(f, "{symbol:?}"),
            Self::Named(Name(text)) if notation::is_special_heading(text) => write!(f, "{text:?}"),
            Self::Named(name) => name.fmt(f),
        }
    }
}

impl Pretty for Symbol {
    fn print(&self, p: &mut Printer<'_>) {
        p.atom(self);
    }
}

fn is_plain(symbol: char) -> bool {
    let is_epsilon = EPSILON.contains(&&*symbol.encode_utf8(&mut [0; 4]));
    symbol.is_alphanumeric() && !is_epsilon && symbol.escape_debug().len() == 1
}

/// A word on the command line: its characters or, if the alphabet has longer symbols, a list with
/// spaces or commas.
pub(super) struct Word {
    pub(super) symbols: Vec<Symbol>,
    is_list: bool,
}

impl Word {
    pub(super) fn new<'a>(
        symbols: Vec<Symbol>,
        alphabet: impl IntoIterator<Item = &'a Symbol>,
    ) -> Self {
        Self { symbols, is_list: alphabet.into_iter().any(|symbol| symbol.as_char().is_none()) }
    }

    pub(super) fn parse(text: &str, alphabet: &[Symbol]) -> Self {
        let mut word = Self::new(Vec::new(), alphabet);
        if EPSILON.contains(&text) && !alphabet.contains(&Symbol::parse(text)) {
            return word;
        }
        if !word.is_list {
            word.symbols.extend(text.chars().map(Symbol::Char));
            return word;
        }
        for part in split(text, |next| next == ',') {
            match Symbol::parse(part) {
                // Such as `Coin { cents: 5 }`, whose spaces do not separate symbols.
                whole if alphabet.binary_search(&whole).is_ok() => word.symbols.push(whole),
                _ => word.symbols.extend(split(part, char::is_whitespace).map(Symbol::parse)),
            }
        }
        word
    }
}

fn split(text: &str, is_separator: fn(char) -> bool) -> impl Iterator<Item = &str> {
    let parts = literal::split_list(text, is_separator).unwrap_or_else(|| vec![text]);
    parts.into_iter().filter(|part| !part.is_empty())
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.symbols.is_empty() {
            return f.write_str("ε");
        }
        if self.is_list {
            return f
                .write_str(&Vec::from_iter(self.symbols.iter().map(Symbol::to_string)).join(", "));
        }
        let text: String = self.symbols.iter().filter_map(Symbol::as_char).collect();
        let is_bare = |next: char| is_plain(next) || next.is_ascii_graphic() && next != '"';
        if text.chars().all(is_bare) { f.write_str(&text) } else { write!(f, "{text:?}") }
    }
}

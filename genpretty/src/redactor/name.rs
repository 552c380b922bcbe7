//! The name by which a selector's secret is looked for, and the places where a text mentions it.

use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::syntax::ends_in_word;
use crate::error::Error;
use crate::glob;
use crate::tree::selector::{Step, last_named, last_part, parse};

/// A wildcard matches at most this many bytes on each side of a mention, which keeps a search linear.
const MAX_WORD: usize = 256;

/// The last label of a selector, or else its last type.
#[derive(Clone, Debug, PartialEq)]
pub enum Name {
    Label(String),
    /// A label with wildcards, such as `*token`.
    Pattern(String),
    /// The last part of the path of a type or variant.
    Type(String),
}

impl Name {
    /// The name of each of a selector's alternatives. One such as `.0` has none.
    pub fn of_selector(selector: &str) -> Result<Vec<Option<Self>>, Error> {
        Ok(parse(selector)?.iter().map(|path| Self::of(&path.steps)).collect())
    }

    pub(crate) fn of(steps: &[Step]) -> Option<Self> {
        let name = match last_named(steps)? {
            Step::Label(label) => Self::Label(label.clone()),
            Step::Pattern(pattern) => Self::Pattern(pattern.clone()),
            Step::Type(path) => Self::Type(last_part(path).into()),
            _ => return None,
        };
        (!name.literal().is_empty()).then_some(name)
    }

    pub fn text(&self) -> &str {
        let (Self::Label(text) | Self::Pattern(text) | Self::Type(text)) = self;
        text
    }

    /// A selector for everything that has this name.
    pub fn at_any_depth(&self) -> String {
        self.steps_at_any_depth().iter().map(Step::to_string).collect()
    }

    /// The steps of that selector.
    pub(crate) fn steps_at_any_depth(&self) -> Vec<Step> {
        let step = match self.clone() {
            Self::Label(text) => Step::Label(text),
            Self::Pattern(text) => Step::Pattern(text),
            Self::Type(text) => Step::Type(text),
        };
        vec![Step::Descendant, step]
    }

    /// The text that each mention has: for a pattern, its first piece without a wildcard.
    fn literal(&self) -> &str {
        match self {
            Self::Pattern(pattern) => pattern.split('*').find(|it| !it.is_empty()).unwrap_or(""),
            _ => self.text(),
        }
    }

    /// The word round the mention at `at`, if the word has this name.
    ///
    /// Parts that are joined on by hyphens at the front belong to the word, as in `X-Auth-Token`.
    pub(super) fn word_at(&self, text: &str, at: usize) -> Option<Range<usize>> {
        let before = &text.as_bytes()[..at];
        let starts_with_wildcard = matches!(self, Self::Pattern(it) if it.starts_with('*'));
        if ends_in_word(before) && !starts_with_wildcard {
            return None;
        }
        let is_in_word =
            |character: &char| character.is_alphanumeric() || "_-".contains(*character);
        let end = match self {
            Self::Label(label) => at + label.len(),
            Self::Type(name) => return text[at..].starts_with(name).then(|| at..at + name.len()),
            Self::Pattern(pattern) => {
                let characters = text[at..].chars().take(MAX_WORD).take_while(is_in_word);
                let word = text[at..][..characters.map(char::len_utf8).sum()].trim_end_matches('-');
                glob::matches_in_any_case(pattern, word).then_some(())?;
                at + word.len()
            }
        };
        if !starts_with_wildcard && !before.ends_with(b"-") {
            return Some(at..end);
        }
        let characters = text[..at].chars().rev().take(MAX_WORD).take_while(is_in_word);
        let front = &text[at - characters.map(char::len_utf8).sum::<usize>()..at];
        Some(at - front.trim_start_matches('-').len()..end)
    }
}

/// The names to look for.
#[derive(Debug)]
pub(super) struct Names {
    names: Vec<Name>,
    /// The `literal` of each name.
    literals: Vec<String>,
    /// For each byte, whether a literal starts with it in either case.
    is_first_byte: [bool; 256],
}

impl Names {
    pub(super) fn new(names: Vec<Name>) -> Self {
        let literals: Vec<String> = names.iter().map(|name| name.literal().into()).collect();
        let mut is_first_byte = [false; 256];
        for first in literals.iter().filter_map(|literal| literal.bytes().next()) {
            is_first_byte[usize::from(first.to_ascii_lowercase())] = true;
            is_first_byte[usize::from(first.to_ascii_uppercase())] = true;
        }
        Self { names, literals, is_first_byte }
    }

    pub(super) fn all(&self) -> &[Name] {
        &self.names
    }

    /// Each position at which a name occurs in either case, with the index of the name.
    #[inline]
    pub(super) fn mentions<'t>(&self, text: &'t [u8]) -> Mentions<'_, 't> {
        Mentions { names: self, text, at: 0, next_name: 0 }
    }
}

pub(super) struct Mentions<'n, 't> {
    names: &'n Names,
    text: &'t [u8],
    /// The search continues at this position, with the name of this index.
    at: usize,
    next_name: usize,
}

impl Iterator for Mentions<'_, '_> {
    type Item = (usize, usize);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Names { literals, is_first_byte, .. } = self.names;
        loop {
            let mut rest = self.text[self.at..].iter();
            self.at += rest.position(|&byte| is_first_byte[usize::from(byte)])?;
            while let Some(literal) = literals.get(self.next_name) {
                self.next_name += 1;
                let found = self.text[self.at..].get(..literal.len());
                if found.is_some_and(|found| found.eq_ignore_ascii_case(literal.as_bytes())) {
                    return Some((self.at, self.next_name - 1));
                }
            }
            self.at += 1;
            self.next_name = 0;
        }
    }
}

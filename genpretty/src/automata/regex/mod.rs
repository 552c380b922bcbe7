//! Regular expressions.

use alloc::collections::VecDeque;

mod from_nfa;
mod parse;
mod print;
mod terms;
mod to_nfa;

/// A regular expression over symbols `S`.
///
/// An expression prints with as few parentheses as possible. It prints through
/// [`Pretty`](crate::Pretty) for any symbols. For `char` it also has `Display`, in the syntax of
/// [`parse`](Self::parse). Expressions may nest to any depth. `==` compares the expressions, apart
/// from how unions and concatenations associate.
///
/// ```
/// use genpretty::automata::Regex;
///
/// let regex = Regex::symbol('a').union(Regex::symbol('b')).star().concat(Regex::symbol('c'));
/// assert_eq!(regex.to_string(), "(a|b)*c");
/// assert_eq!(genpretty::pretty(&regex).to_string(), "('a' | 'b')* 'c'");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Regex<S> {
    /// The syntax tree in prefix order. A flat list is cloned, compared and dropped without
    /// recursion.
    elements: VecDeque<Element<S>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Element<S> {
    Nothing,
    Epsilon,
    Symbol(S),
    /// An operator and the number of its operands. No operand has the same operator at its root.
    Infix(Infix, usize),
    Repeat(Repeat),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Infix {
    Union,
    Concat,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Repeat {
    Star,
    Plus,
    Optional,
}

impl<S> Regex<S> {
    /// Matches no word.
    ///
    /// ```
    /// assert_eq!(genpretty::automata::Regex::<char>::nothing().to_string(), "∅");
    /// ```
    #[must_use]
    pub fn nothing() -> Self {
        Self { elements: [Element::Nothing].into() }
    }

    /// Matches the empty word.
    ///
    /// ```
    /// assert_eq!(genpretty::automata::Regex::<char>::epsilon().to_string(), "ε");
    /// ```
    #[must_use]
    pub fn epsilon() -> Self {
        Self { elements: [Element::Epsilon].into() }
    }

    /// Matches one symbol.
    ///
    /// ```
    /// assert_eq!(genpretty::automata::Regex::symbol('*').to_string(), r"\*");
    /// ```
    #[must_use]
    pub fn symbol(symbol: S) -> Self {
        Self { elements: [Element::Symbol(symbol)].into() }
    }

    /// Matches what either expression matches.
    ///
    /// ```
    /// use genpretty::automata::Regex;
    ///
    /// assert_eq!(Regex::symbol('a').union(Regex::epsilon()).to_string(), "a|ε");
    /// ```
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        self.join(Infix::Union, other)
    }

    /// Matches a word of this expression followed by a word of the other.
    ///
    /// ```
    /// use genpretty::automata::Regex;
    ///
    /// assert_eq!(Regex::symbol('a').concat(Regex::symbol('b')).to_string(), "ab");
    /// ```
    #[must_use]
    pub fn concat(self, other: Self) -> Self {
        self.join(Infix::Concat, other)
    }

    /// Matches any number of this expression's words.
    ///
    /// ```
    /// assert_eq!(genpretty::automata::Regex::symbol('a').star().to_string(), "a*");
    /// ```
    #[must_use]
    pub fn star(self) -> Self {
        self.repeat(Repeat::Star)
    }

    /// Matches one or more of this expression's words.
    ///
    /// ```
    /// assert_eq!(genpretty::automata::Regex::symbol('a').plus().to_string(), "a+");
    /// ```
    #[must_use]
    pub fn plus(self) -> Self {
        self.repeat(Repeat::Plus)
    }

    /// Matches this expression's words and the empty word.
    ///
    /// ```
    /// assert_eq!(genpretty::automata::Regex::symbol('a').optional().to_string(), "a?");
    /// ```
    #[must_use]
    pub fn optional(self) -> Self {
        self.repeat(Repeat::Optional)
    }

    /// The same expression over other symbols.
    ///
    /// ```
    /// let regex = genpretty::automata::Regex::parse("10*")?.map(|digit| digit == '1');
    /// assert_eq!(genpretty::pretty(&regex).to_string(), "true false*");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn map<T>(self, mut convert: impl FnMut(S) -> T) -> Regex<T> {
        let elements = self.elements.into_iter().map(|element| match element {
            Element::Nothing => Element::Nothing,
            Element::Epsilon => Element::Epsilon,
            Element::Symbol(symbol) => Element::Symbol(convert(symbol)),
            Element::Infix(join, operands) => Element::Infix(join, operands),
            Element::Repeat(repeat) => Element::Repeat(repeat),
        });
        Regex { elements: elements.collect() }
    }

    fn repeat(mut self, repeat: Repeat) -> Self {
        self.elements.push_front(Element::Repeat(repeat));
        self
    }

    /// Moves the smaller side into the larger, so that folds from either end take linear time.
    fn join(mut self, join: Infix, mut other: Self) -> Self {
        let operands = self.take_operator(join) + other.take_operator(join);
        if self.elements.len() >= other.elements.len() {
            self.elements.extend(other.elements);
        } else {
            self.elements.into_iter().rev().for_each(|element| other.elements.push_front(element));
            self = other;
        }
        self.elements.push_front(Element::Infix(join, operands));
        self
    }

    /// Removes the root operator if it is `join`, and returns the number of its operands. Otherwise
    /// returns 1.
    fn take_operator(&mut self, join: Infix) -> usize {
        match self.elements.front() {
            Some(&Element::Infix(top, operands)) if top == join => {
                self.elements.pop_front();
                operands
            }
            _ => 1,
        }
    }
}

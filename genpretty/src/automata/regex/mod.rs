//! Regular expressions.

use alloc::collections::VecDeque;

mod from_nfa;
mod parse;
mod print;
mod terms;
mod to_nfa;

/// A regular expression over symbols `S`.
///
/// It prints with the fewest parentheses: through [`Pretty`](crate::Pretty) for any symbols, and
/// for `char` also through `Display`, in the syntax of [`parse`](Self::parse). It may be nested to
/// any depth. `==` compares the expressions, apart from how unions and concatenations associate.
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
    /// Each operator comes before its operands. Being flat, the tree is cloned, compared and
    /// dropped without recursion.
    nodes: VecDeque<Node<S>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node<S> {
    Nothing,
    Epsilon,
    Symbol(S),
    /// An operator and how many operands follow, none of them joined by the same operator.
    Join(Join, usize),
    Repeat(Repeat),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Join {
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
        Self { nodes: [Node::Nothing].into() }
    }

    /// Matches the empty word.
    ///
    /// ```
    /// assert_eq!(genpretty::automata::Regex::<char>::epsilon().to_string(), "ε");
    /// ```
    #[must_use]
    pub fn epsilon() -> Self {
        Self { nodes: [Node::Epsilon].into() }
    }

    /// Matches one symbol.
    ///
    /// ```
    /// assert_eq!(genpretty::automata::Regex::symbol('*').to_string(), r"\*");
    /// ```
    #[must_use]
    pub fn symbol(symbol: S) -> Self {
        Self { nodes: [Node::Symbol(symbol)].into() }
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
        self.join(Join::Union, other)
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
        self.join(Join::Concat, other)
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
        let nodes = self.nodes.into_iter().map(|node| match node {
            Node::Nothing => Node::Nothing,
            Node::Epsilon => Node::Epsilon,
            Node::Symbol(symbol) => Node::Symbol(convert(symbol)),
            Node::Join(join, operands) => Node::Join(join, operands),
            Node::Repeat(repeat) => Node::Repeat(repeat),
        });
        Regex { nodes: nodes.collect() }
    }

    fn repeat(mut self, repeat: Repeat) -> Self {
        self.nodes.push_front(Node::Repeat(repeat));
        self
    }

    /// Moves the smaller side into the larger, so that folds from either end take linear time.
    fn join(mut self, join: Join, mut other: Self) -> Self {
        let operands = self.take_operator(join) + other.take_operator(join);
        if self.nodes.len() >= other.nodes.len() {
            self.nodes.extend(other.nodes);
        } else {
            self.nodes.into_iter().rev().for_each(|node| other.nodes.push_front(node));
            self = other;
        }
        self.nodes.push_front(Node::Join(join, operands));
        self
    }

    /// Removes the top operator if it is this one, and says how many expressions that leaves.
    fn take_operator(&mut self, join: Join) -> usize {
        match self.nodes.front() {
            Some(&Node::Join(top, operands)) if top == join => {
                self.nodes.pop_front();
                operands
            }
            _ => 1,
        }
    }
}

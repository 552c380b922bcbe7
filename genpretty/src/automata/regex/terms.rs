//! Expressions that share their parts and simplify as they are built.
//!
//! Eliminating states copies labels again and again, so the result can be exponentially large. So
//! terms are hash-consed: each distinct term is stored once and referred to by its id. A copy of an
//! id costs nothing, and a term's size is known before the term is written out. Equal ids also make
//! simplifying cheap: `ε|aa*` becomes `a*` after one comparison of the ids of the two `a`s.

use alloc::vec;
use alloc::vec::Vec;

use super::{Infix, Regex, Repeat};
use crate::automata::interner::Interner;

/// Equal terms have equal ids.
pub(super) type TermId = usize;

pub(super) const EPSILON: TermId = 0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Term {
    Epsilon,
    Symbol(usize),
    Infix(Infix, TermId, TermId),
    Repeat(Repeat, TermId),
}

pub(super) struct Terms {
    interner: Interner<Term>,
    sizes: Vec<usize>,
}

impl Terms {
    pub(super) fn new() -> Self {
        Self { interner: Interner::starting_with(Term::Epsilon), sizes: vec![1] }
    }

    pub(super) fn size(&self, term: TermId) -> usize {
        self.sizes[term]
    }

    pub(super) fn symbol(&mut self, column: usize) -> TermId {
        self.intern(Term::Symbol(column))
    }

    pub(super) fn concat(&mut self, left: TermId, right: TermId) -> TermId {
        match (self.get(left), self.get(right)) {
            (Term::Epsilon, _) => right,
            (_, Term::Epsilon) => left,
            (Term::Repeat(Repeat::Star, _), _) if left == right => left,
            _ => self.intern(Term::Infix(Infix::Concat, left, right)),
        }
    }

    pub(super) fn union(&mut self, left: TermId, right: TermId) -> TermId {
        let required_left = self.required(left);
        let required_right = self.required(right);
        let required = match (required_left, required_right) {
            (EPSILON, only) | (only, EPSILON) => only,
            (left, right) if left == right => left,
            (left, right) => self.intern(Term::Infix(Infix::Union, left, right)),
        };
        let is_optional = [left, right].contains(&EPSILON);
        if is_optional || (required_left, required_right) != (left, right) {
            return self.optional(required);
        }
        required
    }

    pub(super) fn star(&mut self, term: TermId) -> TermId {
        match self.get(term) {
            Term::Epsilon => EPSILON,
            Term::Repeat(_, inner) => self.intern(Term::Repeat(Repeat::Star, inner)),
            _ => self.intern(Term::Repeat(Repeat::Star, term)),
        }
    }

    pub(super) fn expand<S: Clone>(&self, term: TermId, alphabet: &[S]) -> Regex<S> {
        let mut pending = vec![term];
        let mut prefix_order = Vec::new();
        while let Some(term) = pending.pop() {
            prefix_order.push(term);
            match self.get(term) {
                Term::Epsilon | Term::Symbol(_) => {}
                Term::Infix(_, left, right) => pending.extend([right, left]),
                Term::Repeat(_, inner) => pending.push(inner),
            }
        }
        // Read backwards, each operator finds its operands on the stack, the first on top.
        let mut operands: Vec<Regex<S>> = Vec::new();
        for term in prefix_order.into_iter().rev() {
            let regex = match self.get(term) {
                Term::Epsilon => Some(Regex::epsilon()),
                Term::Symbol(column) => Some(Regex::symbol(alphabet[column].clone())),
                Term::Infix(join, ..) => {
                    operands.pop().zip(operands.pop()).map(|(left, right)| left.join(join, right))
                }
                Term::Repeat(repeat, _) => operands.pop().map(|inner| inner.repeat(repeat)),
            };
            operands.extend(regex);
        }
        operands.pop().expect("a term is one expression")
    }

    fn optional(&mut self, term: TermId) -> TermId {
        let is_star_of = |star, inner| self.get(star) == Term::Repeat(Repeat::Star, inner);
        match self.get(term) {
            Term::Epsilon | Term::Repeat(..) => term,
            Term::Infix(Infix::Concat, inner, star) if is_star_of(star, inner) => star,
            Term::Infix(Infix::Concat, star, inner) if is_star_of(star, inner) => star,
            _ => self.intern(Term::Repeat(Repeat::Optional, term)),
        }
    }

    /// The term without a `?` at its end.
    fn required(&self, term: TermId) -> TermId {
        match self.get(term) {
            Term::Repeat(Repeat::Optional, inner) => inner,
            _ => term,
        }
    }

    fn get(&self, term: TermId) -> Term {
        self.interner.keys[term]
    }

    fn intern(&mut self, term: Term) -> TermId {
        let id = self.interner.number(term);
        if id == self.sizes.len() {
            self.sizes.push(match term {
                Term::Epsilon | Term::Symbol(_) => 1,
                Term::Infix(_, left, right) => 1 + self.sizes[left] + self.sizes[right],
                Term::Repeat(_, inner) => 1 + self.sizes[inner],
            });
        }
        id
    }
}

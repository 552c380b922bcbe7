//! The states of machines that are made from other machines.

use crate::print::{Pretty, Printer, from_fn};

/// A state of a product: where each of two DFAs is. A side is `None` once it has met a symbol
/// outside its own alphabet, and then prints as `∅`.
///
/// ```
/// use genpretty::automata::Pair;
///
/// assert_eq!(genpretty::pretty(&Pair(Some(1), Some('x'))).to_string(), "(1, 'x')");
/// assert_eq!(genpretty::pretty(&Pair(Some(1), None::<char>)).to_string(), "(1, ∅)");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair<A, B>(pub Option<A>, pub Option<B>);

/// A state of one of two NFAs that were joined.
///
/// ```
/// use genpretty::automata::{Either, Regex};
///
/// let a = Regex::parse("a")?.to_nfa();
/// assert_eq!(a.concat(&a).start(), &Either::Left(0));
/// # Ok::<(), genpretty::automata::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Either<A, B> {
    /// A state of the first machine.
    Left(A),
    /// A state of the second machine.
    Right(B),
}

/// A state of an NFA that was given a new start.
///
/// ```
/// use genpretty::automata::{Extended, Regex};
///
/// let reversed = Regex::parse("a")?.to_nfa().reverse();
/// assert_eq!(reversed.states(), [Extended::New, Extended::Old(0), Extended::Old(1)]);
/// # Ok::<(), genpretty::automata::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Extended<Q> {
    /// The new start state.
    New,
    /// A state that the machine had before.
    Old(Q),
}

impl<A: Pretty, B: Pretty> Pretty for Pair<A, B> {
    fn print(&self, p: &mut Printer<'_>) {
        fn side(state: Option<&impl Pretty>) -> impl Pretty {
            from_fn(move |p| match state {
                Some(state) => p.value(state),
                None => p.atom("∅"),
            })
        }
        p.tuple("").field(&side(self.0.as_ref())).field(&side(self.1.as_ref())).finish();
    }
}

impl<A: Pretty, B: Pretty> Pretty for Either<A, B> {
    fn print(&self, p: &mut Printer<'_>) {
        match self {
            Self::Left(state) => p.variant_of("Either").wrapper("Left", state),
            Self::Right(state) => p.variant_of("Either").wrapper("Right", state),
        }
    }
}

impl<Q: Pretty> Pretty for Extended<Q> {
    fn print(&self, p: &mut Printer<'_>) {
        match self {
            Self::New => p.variant_of("Extended").atom("New"),
            Self::Old(state) => p.variant_of("Extended").wrapper("Old", state),
        }
    }
}

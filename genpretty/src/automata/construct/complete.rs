//! Converts an NFA that is already deterministic to a DFA, without the subset construction.

use alloc::format;
use alloc::vec::Vec;

use crate::automata::dfa::Dfa;
use crate::automata::error::{Error, ErrorKind, one_line};
use crate::automata::limit::Budget;
use crate::automata::nfa::Nfa;
use crate::automata::skeleton::repeated;
use crate::automata::stepper::targets;
use crate::print::Pretty;

impl<Q: Pretty, S: Pretty> Nfa<Q, S> {
    /// Turns a partial DFA into a [`Dfa`]. If any move is missing, `trap` is added as a state
    /// that is not final and is never left, and the missing moves go there.
    ///
    /// # Errors
    ///
    /// If the machine has an ε-move or two moves from one state on one symbol, if `trap` is needed
    /// but is already a state, or if the result would pass the size limit.
    ///
    /// ```
    /// use genpretty::automata::Nfa;
    ///
    /// let partial = Nfa::from_edges(["in", "out"], ['a'], [("in", Some('a'), "out")], "in", [])?;
    /// assert_eq!(partial.complete("trap")?.run("aa".chars()), Some(&"trap"));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn complete(mut self, trap: Q) -> Result<Dfa<Q, S>, Error>
    where
        Q: PartialEq,
    {
        self.check_deterministic()?;
        if self.missing_move().is_some() {
            if self.skeleton.states.contains(&trap) {
                return Err(repeated(&trap));
            }
            let entries = (self.skeleton.len() + 1).saturating_mul(self.skeleton.alphabet.len());
            Budget::new("the completed DFA", self.skeleton.size_limit).check_entries(entries)?;
            self.skeleton.states.push(trap);
            self.skeleton.is_final.push(false);
            self.moves.push(Vec::new());
        }
        Ok(self.into_dfa())
    }

    fn check_deterministic(&self) -> Result<(), Error> {
        let name = |state: usize| one_line(&self.skeleton.states[state]);
        let fail = |message| Err(Error::new(ErrorKind::Nondeterministic, message));
        for (state, row) in self.moves.iter().enumerate() {
            if let Some((None, _)) = row.first() {
                return fail(format!("state {} has a move on ε", name(state)));
            }
            for pair in row.windows(2) {
                let [(Some(column), one), (next_column, other)] = *pair else { continue };
                if next_column == Some(column) {
                    let symbol = one_line(&self.skeleton.alphabet[column]);
                    let [state, one, other] = [state, one, other].map(name);
                    return fail(format!(
                        "state {state} moves on {symbol} to both {one} and {other}"
                    ));
                }
            }
        }
        Ok(())
    }

    fn missing_move(&self) -> Option<(&Q, &S)> {
        self.skeleton.states.iter().zip(&self.moves).find_map(|(state, row)| {
            let mut symbols = self.skeleton.alphabet.iter().enumerate();
            let missing = symbols.find(|&(column, _)| targets(row, Some(column)).next().is_none());
            missing.map(|(_, symbol)| (state, symbol))
        })
    }

    /// Missing moves go to the last state.
    fn into_dfa(self) -> Dfa<Q, S> {
        let columns = self.skeleton.alphabet.len();
        let last = self.skeleton.len() - 1;
        let moves = self.moves.iter().flat_map(|row| {
            (0..columns).map(move |column| targets(row, Some(column)).next().unwrap_or(last))
        });
        Dfa { moves: moves.collect(), skeleton: self.skeleton }
    }
}

/// Succeeds if the machine has no ε-move and exactly one move for each state and symbol.
///
/// ```
/// use genpretty::automata::{Dfa, Regex};
///
/// let error = Dfa::try_from(Regex::parse("a|ab")?.to_nfa()).unwrap_err();
/// assert_eq!(error.to_string(), "state 0 moves on 'a' to both 1 and 2");
/// # Ok::<(), genpretty::automata::Error>(())
/// ```
impl<Q: Pretty, S: Pretty> TryFrom<Nfa<Q, S>> for Dfa<Q, S> {
    type Error = Error;

    fn try_from(nfa: Nfa<Q, S>) -> Result<Self, Error> {
        nfa.check_deterministic()?;
        if let Some((state, symbol)) = nfa.missing_move() {
            let message = format!("state {} has no move on {}", one_line(state), one_line(symbol));
            return Err(Error::new(ErrorKind::MissingMove, message));
        }
        Ok(nfa.into_dfa())
    }
}

use alloc::vec;
use alloc::vec::Vec;
use core::time::Duration;

use crate::automata::dfa::Dfa;
use crate::automata::nfa::Nfa;
use crate::automata::skeleton::Skeleton;
use crate::automata::stepper::targets;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

/// A machine with options for showing it as a [`table`](Self::table), as [`dot`](Self::dot) text or
/// as a picture that Graphviz will [`draw`](Self::draw). A chart prints as its table.
///
/// ```
/// use genpretty::automata::Dfa;
///
/// let has_digit = Dfa::new([false, true], '0'..='z', |&q, c| q || c.is_numeric(), false, [true])?;
/// assert_eq!(
///     has_digit.chart().ranges().to_string(),
///     "\
/// ┌──────────┬───────────┬───────────┐
/// │ DFA      │ '0'..='9' │ ':'..='z' │
/// ├──────────┼───────────┼───────────┤
/// │ →  false │ true      │ false     │
/// │  * true  │ true      │ true      │
/// └──────────┴───────────┴───────────┘"
/// );
/// # Ok::<(), genpretty::automata::Error>(())
/// ```
#[must_use]
pub struct Chart<'a, Q, S> {
    pub(super) machine: Machine<'a, Q, S>,
    /// For each symbol, whether it may share a range with the previous symbol.
    pub(super) follows: Vec<bool>,
    pub(super) timeout: Duration,
}

impl<Q, S> Clone for Chart<'_, Q, S> {
    fn clone(&self) -> Self {
        Self { follows: self.follows.clone(), ..*self }
    }
}

pub(super) enum Machine<'a, Q, S> {
    Dfa(&'a Dfa<Q, S>),
    Nfa(&'a Nfa<Q, S>),
}

impl<Q, S> Clone for Machine<'_, Q, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Q, S> Copy for Machine<'_, Q, S> {}

impl<'a, Q, S> Machine<'a, Q, S> {
    pub(super) fn skeleton(&self) -> &'a Skeleton<Q, S> {
        match self {
            Self::Dfa(dfa) => &dfa.skeleton,
            Self::Nfa(nfa) => &nfa.skeleton,
        }
    }

    pub(super) fn targets(
        &self,
        state: usize,
        label: Option<usize>,
    ) -> impl Iterator<Item = usize> {
        let (only, row) = match self {
            Self::Dfa(dfa) => (label.map(|column| dfa.row(state)[column]), &[][..]),
            Self::Nfa(nfa) => (None, &nfa.moves[state][..]),
        };
        only.into_iter().chain(targets(row, label))
    }

    fn chart(self) -> Chart<'a, Q, S> {
        let follows = vec![false; self.skeleton().alphabet.len()];
        Chart { machine: self, follows, timeout: DEFAULT_TIMEOUT }
    }
}

impl<Q, S> Dfa<Q, S> {
    /// The ways to show this machine.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new([0], ['a'], |_, _| 0, 0, [])?;
    /// assert_eq!(dfa.chart().table().to_string().lines().nth(1), Some("│ DFA  │ 'a' │"));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn chart(&self) -> Chart<'_, Q, S> {
        Machine::Dfa(self).chart()
    }
}

impl<Q, S> Nfa<Q, S> {
    /// The ways to show this machine.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("a?")?.to_nfa();
    /// assert_eq!(nfa.chart().table().to_string().lines().nth(1), Some("│ NFA  │ 'a' │ ε   │"));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn chart(&self) -> Chart<'_, Q, S> {
        Machine::Nfa(self).chart()
    }
}

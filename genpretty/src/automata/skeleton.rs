//! What DFAs and NFAs have in common: the states, the alphabet, the start and the final states,
//! with the checks on them. Only the moves are stored differently.
//!
//! The algorithms know a state or symbol only by its position in the skeleton, so they neither
//! compare nor clone the user's values in their inner loops.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::hash::{Hash, Hasher};

use super::error::{Error, ErrorKind, one_line};
use super::limit::DEFAULT_SIZE_LIMIT;
use crate::print::Pretty;

#[derive(Clone)]
pub(super) struct Skeleton<Q, S> {
    /// Distinct, in the order in which they print.
    pub(super) states: Vec<Q>,
    /// Distinct and sorted.
    pub(super) alphabet: Vec<S>,
    pub(super) start: usize,
    pub(super) is_final: Vec<bool>,
    pub(super) size_limit: usize,
}

impl<Q: PartialEq, S: PartialEq> PartialEq for Skeleton<Q, S> {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl<Q: Eq, S: Eq> Eq for Skeleton<Q, S> {}

impl<Q: Hash, S: Hash> Hash for Skeleton<Q, S> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.identity().hash(hasher);
    }
}

impl<Q: Ord + Pretty, S: Ord + Pretty> Skeleton<Q, S> {
    pub(super) fn new(
        states: impl IntoIterator<Item = Q>,
        alphabet: impl IntoIterator<Item = S>,
        start: &Q,
        finals: impl IntoIterator<Item = Q>,
    ) -> Result<Self, Error> {
        let states: Vec<Q> = states.into_iter().collect();
        let positions = positions(&states)?;
        let find = |role: &str, state: &Q| {
            positions.get(state).copied().ok_or_else(|| {
                let state = one_line(state);
                let message = format!("the {role} state {state} is not one of the states");
                Error::new(ErrorKind::UnknownState, message)
            })
        };
        let start = find("start", start)?;
        let mut is_final = vec![false; states.len()];
        for state in finals {
            is_final[find("final", &state)?] = true;
        }
        let alphabet = sorted_set(alphabet);
        Ok(Self { states, alphabet, start, is_final, size_limit: DEFAULT_SIZE_LIMIT })
    }

    pub(super) fn resolver(&self) -> Resolver<'_, Q, S> {
        Resolver { skeleton: self, positions: self.states.iter().zip(0..).collect() }
    }
}

impl<Q, S> Skeleton<Q, S> {
    /// The fields that `==` and `Hash` use, which are all but the size limit.
    fn identity(&self) -> (usize, &[bool], &[Q], &[S]) {
        (self.start, &self.is_final, &self.states, &self.alphabet)
    }

    pub(super) fn len(&self) -> usize {
        self.states.len()
    }

    pub(super) fn finals(&self) -> impl Iterator<Item = &Q> {
        self.final_positions().map(|state| &self.states[state])
    }

    pub(super) fn final_positions(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&state| self.is_final[state])
    }

    pub(super) fn any_final(&self, states: &[usize]) -> bool {
        states.iter().any(|&state| self.is_final[state])
    }

    pub(super) fn column(&self, symbol: &S) -> Option<usize>
    where
        S: Ord,
    {
        self.alphabet.binary_search(symbol).ok()
    }

    /// A skeleton with the same alphabet and size limit, and new states. Each state comes with a
    /// flag that says whether it is final. The first state is the start.
    pub(super) fn with_states<R>(&self, states: impl Iterator<Item = (R, bool)>) -> Skeleton<R, S>
    where
        S: Clone,
    {
        let (states, is_final) = states.unzip();
        let alphabet = self.alphabet.clone();
        Skeleton { states, alphabet, start: 0, is_final, size_limit: self.size_limit }
    }

    /// A skeleton with only the states at these positions. The first position becomes the start.
    pub(super) fn select(&self, states: &[usize]) -> Self
    where
        Q: Clone,
        S: Clone,
    {
        self.with_states(states.iter().map(|&at| (self.states[at].clone(), self.is_final[at])))
    }

    pub(super) fn renumber(self) -> Skeleton<usize, S> {
        let Self { states, alphabet, start, is_final, size_limit } = self;
        Skeleton { states: (0..states.len()).collect(), alphabet, start, is_final, size_limit }
    }

    pub(super) fn rename<R: Ord + Pretty>(
        self,
        rename: impl FnMut(Q) -> R,
    ) -> Result<Skeleton<R, S>, Error> {
        let Self { states, alphabet, start, is_final, size_limit } = self;
        let states: Vec<R> = states.into_iter().map(rename).collect();
        positions(&states)?;
        Ok(Skeleton { states, alphabet, start, is_final, size_limit })
    }
}

/// Turns the user's moves into positions.
pub(super) struct Resolver<'a, Q, S> {
    skeleton: &'a Skeleton<Q, S>,
    positions: BTreeMap<&'a Q, usize>,
}

impl<Q: Ord + Pretty, S: Ord + Pretty> Resolver<'_, Q, S> {
    pub(super) fn edge(
        &self,
        from: &Q,
        label: Option<&S>,
        to: &Q,
    ) -> Result<(usize, Option<usize>, usize), Error> {
        let Some(&source) = self.positions.get(from) else {
            let from = one_line(from);
            let label = label_text(label);
            let message =
                format!("a move on {label} leaves {from}, which is not one of the states");
            return Err(Error::new(ErrorKind::UnknownState, message));
        };
        let column = label.map(|symbol| {
            self.skeleton.column(symbol).ok_or_else(|| {
                let from = one_line(from);
                let symbol = one_line(symbol);
                let message =
                    format!("state {from} moves on {symbol}, which is not in the alphabet");
                Error::new(ErrorKind::UnknownSymbol, message)
            })
        });
        Ok((source, column.transpose()?, self.target(from, label, to)?))
    }

    pub(super) fn target(&self, from: &Q, label: Option<&S>, to: &Q) -> Result<usize, Error> {
        self.positions.get(to).copied().ok_or_else(|| {
            let from = one_line(from);
            let label = label_text(label);
            let to = one_line(to);
            let message =
                format!("state {from} moves on {label} to {to}, which is not one of the states");
            Error::new(ErrorKind::UnknownState, message)
        })
    }
}

fn label_text<S: Pretty>(label: Option<&S>) -> String {
    label.map_or_else(|| "ε".into(), one_line)
}

fn positions<Q: Ord + Pretty>(states: &[Q]) -> Result<BTreeMap<&Q, usize>, Error> {
    let mut positions = BTreeMap::new();
    for (position, state) in states.iter().enumerate() {
        if positions.insert(state, position).is_some() {
            return Err(repeated(state));
        }
    }
    Ok(positions)
}

pub(super) fn repeated(state: &impl Pretty) -> Error {
    Error::new(ErrorKind::RepeatedState, format!("state {} is listed twice", one_line(state)))
}

pub(super) fn sorted_set<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items.dedup();
    items
}

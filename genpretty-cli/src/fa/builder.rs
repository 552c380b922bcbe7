//! Builds a machine while a file is read. Symbols and moves are counted against the limits as they
//! are added, since a few bytes of ranges could otherwise fill the memory.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use genpretty::automata::Nfa;

use super::limit::Limit;
use super::machine::{Machine, Name, Symbol};
use crate::Result;

/// A machine under construction. States are identified by position, so the cost of a move does not
/// depend on the length of the names.
#[derive(Default)]
pub(super) struct Builder {
    limit: Limit,
    names: Vec<Name>,
    positions: HashMap<Name, usize>,
    start: Option<usize>,
    finals: Vec<usize>,
    alphabet: HashSet<Symbol>,
    edges: Vec<(usize, Option<Symbol>, usize)>,
}

impl Builder {
    pub(super) fn new(limit: Limit) -> Self {
        Self { limit, ..Self::default() }
    }

    pub(super) fn position(&self, name: &Name) -> Option<usize> {
        self.positions.get(name).copied()
    }

    /// Adds a state and returns its position. The name must not be in use.
    pub(super) fn add_state(&mut self, name: Name) -> usize {
        self.positions.insert(name.clone(), self.names.len());
        self.names.push(name);
        self.names.len() - 1
    }

    pub(super) fn mark(&mut self, state: usize, is_start: bool, is_final: bool) -> Result<()> {
        if is_start && let Some(other) = self.start.replace(state) {
            let other = &self.names[other];
            let name = &self.names[state];
            return Err(format!("both {other} and {name} are start states").into());
        }
        self.finals.extend(is_final.then_some(state));
        Ok(())
    }

    /// Returns whether the symbol is new.
    pub(super) fn add_symbol(&mut self, symbol: Symbol) -> Result<bool> {
        let is_new = self.alphabet.insert(symbol);
        self.limit.in_machine("symbols").check(self.alphabet.len()).map(|()| is_new)
    }

    pub(super) fn add_move(&mut self, from: usize, label: Option<Symbol>, to: usize) -> Result<()> {
        self.edges.push((from, label, to));
        self.limit.in_machine("moves").check(self.edges.len())
    }

    /// The range `low..=high`. Fails if the range runs backwards or has more symbols than an
    /// alphabet may have.
    pub(super) fn range<T: PartialOrd>(&self, low: T, high: T) -> Result<RangeInclusive<T>>
    where
        RangeInclusive<T>: Iterator,
    {
        let range = low..=high;
        if range.is_empty() {
            return Err("the range runs backwards".into());
        }
        self.limit.in_machine("symbols").check(range.size_hint().0).map(|()| range)
    }

    /// `start_hint` says how the file should have marked its start.
    pub(super) fn finish(self, start_hint: &str) -> Result<Machine> {
        let Self { names, start, finals, alphabet, edges, .. } = self;
        let start = start.ok_or_else(|| format!("there is no start state: {start_hint}"))?;
        let numbered = Nfa::from_edges(0..names.len(), alphabet, edges, start, finals)?;
        Ok(numbered.rename(|state| names[state].clone())?)
    }
}

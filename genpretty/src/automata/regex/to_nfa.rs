//! From a regular expression to an NFA, top down: each part is built between two given states.
//!
//! The sides of a union share those two states, a concatenation puts a new state between its parts,
//! and a star builds its operand as a loop on a new state. `a|bc` takes these steps:
//!
//! ```text
//! 0 ─a|bc→ end
//! 0 ─a→ end    0 ─bc→ end
//! 0 ─a→ end    0 ─b→ 1    1 ─c→ end
//! ```

use alloc::vec;
use alloc::vec::Vec;

use super::{Element, Infix, Regex, Repeat};
use crate::automata::limit::DEFAULT_SIZE_LIMIT;
use crate::automata::nfa::Nfa;
use crate::automata::skeleton::{Skeleton, sorted_set};

/// Stands for the final state until the other states are counted, so that the final state gets the
/// last number.
const END: usize = usize::MAX;

type Edge<'a, S> = (usize, Option<&'a S>, usize);

impl<S: Ord + Clone> Regex<S> {
    /// An NFA with this language, whose alphabet is the symbols of the expression. Its size is
    /// linear in the expression's; state 0 is the start, and the last state is the one final state.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("a|bc")?.to_nfa();
    /// let edges = [(&0, Some(&'a'), &2), (&0, Some(&'b'), &1), (&1, Some(&'c'), &2)];
    /// assert_eq!(Vec::from_iter(nfa.edges()), edges);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn to_nfa(&self) -> Nfa<usize, S> {
        let (end, edges) = self.edges();
        let alphabet = sorted_set(edges.iter().filter_map(|&(_, label, _)| label).cloned());
        let edges: Vec<_> = edges
            .into_iter()
            .map(|(from, label, to)| {
                (from, label.and_then(|symbol| alphabet.binary_search(symbol).ok()), to.min(end))
            })
            .collect();
        let skeleton = Skeleton {
            states: (0..=end).collect(),
            alphabet,
            start: 0,
            is_final: (0..=end).map(|state| state == end).collect(),
            size_limit: DEFAULT_SIZE_LIMIT,
        };
        Nfa::assemble(skeleton, edges)
    }

    /// Returns the number of states other than the final state, and the moves.
    ///
    /// No part adds a move into its first state or out of its last, so parts can share their first
    /// and last states.
    fn edges(&self) -> (usize, Vec<Edge<'_, S>>) {
        let mut states = 1;
        let mut new_state = || {
            states += 1;
            states - 1
        };
        let mut edges = Vec::new();
        // Each gap is two states and how many parts, one after another, go between them.
        let mut gaps = vec![(0, END, 1)];
        let mut elements = self.elements.iter();
        while let (Some((from, mut to, parts)), Some(element)) = (gaps.pop(), elements.next()) {
            if parts > 1 {
                let middle = new_state();
                gaps.push((middle, to, parts - 1));
                to = middle;
            }
            match element {
                Element::Nothing => {}
                Element::Epsilon => edges.push((from, None, to)),
                Element::Symbol(symbol) => edges.push((from, Some(symbol), to)),
                &Element::Infix(Infix::Concat, parts) => gaps.push((from, to, parts)),
                &Element::Infix(Infix::Union, parts) => {
                    gaps.extend((0..parts).map(|_| (from, to, 1)))
                }
                Element::Repeat(Repeat::Optional) => {
                    edges.push((from, None, to));
                    gaps.push((from, to, 1));
                }
                Element::Repeat(Repeat::Star) => {
                    let hub = new_state();
                    edges.extend([(from, None, hub), (hub, None, to)]);
                    gaps.push((hub, hub, 1));
                }
                Element::Repeat(Repeat::Plus) => {
                    let first = new_state();
                    let last = new_state();
                    edges.extend([(from, None, first), (last, None, first), (last, None, to)]);
                    gaps.push((first, last, 1));
                }
            }
        }
        (states, edges)
    }
}

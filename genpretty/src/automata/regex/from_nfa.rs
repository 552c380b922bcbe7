//! From an NFA to a regular expression, by eliminating states.
//!
//! Edges are labelled with expressions, and a source and a sink are added. To eliminate a state,
//! each path through that state is replaced by a direct edge, labelled with the concatenation of
//! the path's labels. States are eliminated until only an edge from the source to the sink is left.
//! The state whose elimination adds the least to the labels goes first. In this example, state 0
//! has a loop on `a`:
//!
//! ```text
//!              source ─ε→ 0 ─b→ 1 ─ε→ sink
//! without 0    source ───a*b──→ 1 ─ε→ sink
//! without 1    source ───a*b────────→ sink
//! ```

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;

use super::Regex;
use super::terms::{EPSILON, TermId, Terms};
use crate::automata::error::Error;
use crate::automata::limit::Budget;
use crate::automata::nfa::Nfa;

impl<Q, S: Clone> Nfa<Q, S> {
    /// A regular expression with this language. It need not be the shortest, and uses no `+`.
    ///
    /// # Errors
    ///
    /// Past the size limit: the expression can be exponentially larger than the machine.
    ///
    /// ```
    /// use genpretty::automata::Dfa;
    ///
    /// let multiple_of_3 = Dfa::new(0..3, [0, 1], |rest, bit| (2 * rest + bit) % 3, 0, [0])?;
    /// let regex = multiple_of_3.to_nfa().to_regex()?;
    /// assert_eq!(genpretty::pretty(&regex).to_string(), "(0 | 1 (0 1* 0)* 1)*");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn to_regex(&self) -> Result<Regex<S>, Error> {
        let is_useful = self.useful_states();
        let (source, sink) = (self.skeleton.len(), self.skeleton.len() + 1);
        let mut graph = Graph::new(sink + 1, self.skeleton.size_limit);
        let entry = (source, None, self.skeleton.start);
        let exits = self.skeleton.final_positions().map(|state| (state, None, sink));
        for (from, column, to) in self.positional_edges().chain([entry]).chain(exits) {
            if [from, to].iter().all(|&state| state >= source || is_useful[state]) {
                let label = column.map_or(EPSILON, |column| graph.terms.symbol(column));
                graph.add_edge(from, label, to)?;
            }
        }
        graph.eliminate_all_before(source)?;
        let label = graph.vertices[source].outgoing.get(&sink);
        Ok(label.map_or_else(Regex::nothing, |&label| graph.terms.expand(label, self.alphabet())))
    }
}

#[derive(Clone, Default)]
struct Vertex {
    incoming: BTreeSet<usize>,
    outgoing: BTreeMap<usize, TermId>,
    self_loop: Option<TermId>,
    incoming_size: usize,
    outgoing_size: usize,
}

struct Graph {
    vertices: Vec<Vertex>,
    terms: Terms,
    /// The size of all labels together, each of which will be part of the result.
    size: usize,
    budget: Budget,
}

impl Graph {
    fn new(vertices: usize, size_limit: usize) -> Self {
        Self {
            vertices: vec![Vertex::default(); vertices],
            terms: Terms::new(),
            size: 0,
            // Capped so that sums of a few sizes cannot overflow.
            budget: Budget::new("the regular expression", size_limit.min(usize::MAX / 8)),
        }
    }

    fn eliminate_all_before(&mut self, end: usize) -> Result<(), Error> {
        let mut costs: Vec<_> = (0..end).map(|vertex| self.cost(vertex)).collect();
        let mut queue: BTreeSet<_> = costs.iter().copied().zip(0..).collect();
        while let Some((_, vertex)) = queue.pop_first() {
            for neighbour in self.eliminate(vertex)?.into_iter().filter(|&other| other < end) {
                queue.remove(&(costs[neighbour], neighbour));
                costs[neighbour] = self.cost(neighbour);
                queue.insert((costs[neighbour], neighbour));
            }
        }
        Ok(())
    }

    /// The size of the extra copies of labels that eliminating a vertex makes.
    fn cost(&self, vertex: usize) -> usize {
        let Vertex { incoming, outgoing, self_loop, incoming_size, outgoing_size } =
            &self.vertices[vertex];
        let copies = [
            (*incoming_size, outgoing.len()),
            (*outgoing_size, incoming.len()),
            (self_loop.map_or(0, |label| self.terms.size(label)), incoming.len() * outgoing.len()),
        ];
        let extra = copies.map(|(size, count)| size.saturating_mul(count.saturating_sub(1)));
        extra.into_iter().fold(0, usize::saturating_add)
    }

    /// Returns the neighbours that the vertex had.
    fn eliminate(&mut self, vertex: usize) -> Result<Vec<usize>, Error> {
        let sources = Vec::from_iter(self.vertices[vertex].incoming.iter().copied());
        let targets = Vec::from_iter(self.vertices[vertex].outgoing.keys().copied());
        let around = self.take_edge(vertex, vertex).map_or(EPSILON, |label| self.terms.star(label));
        let exits: Vec<_> = targets.iter().flat_map(|&to| self.take_edge(vertex, to)).collect();
        for &from in &sources {
            let Some(entry) = self.take_edge(from, vertex) else { continue };
            let prefix = self.terms.concat(entry, around);
            for (&to, &exit) in targets.iter().zip(&exits) {
                let label = self.terms.concat(prefix, exit);
                self.add_edge(from, label, to)?;
            }
        }
        Ok([sources, targets].concat())
    }

    fn add_edge(&mut self, from: usize, label: TermId, to: usize) -> Result<(), Error> {
        let label = self.take_edge(from, to).map_or(label, |old| self.terms.union(old, label));
        let size = self.terms.size(label);
        self.size += size;
        if from == to {
            self.vertices[from].self_loop = Some(label);
        } else {
            self.vertices[from].outgoing.insert(to, label);
            self.vertices[from].outgoing_size += size;
            self.vertices[to].incoming.insert(from);
            self.vertices[to].incoming_size += size;
        }
        // Labels that simplify away take no room, but they do take time.
        self.budget.spend(1)?;
        self.budget.check_entries(self.size)
    }

    fn take_edge(&mut self, from: usize, to: usize) -> Option<TermId> {
        let label = if from == to {
            self.vertices[from].self_loop.take()?
        } else {
            let label = self.vertices[from].outgoing.remove(&to)?;
            self.vertices[from].outgoing_size -= self.terms.size(label);
            self.vertices[to].incoming.remove(&from);
            self.vertices[to].incoming_size -= self.terms.size(label);
            label
        };
        self.size -= self.terms.size(label);
        Some(label)
    }
}

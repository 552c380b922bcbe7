//! Ranks the vertices of a coloured graph by its shape alone, whatever order they are given in.
//!
//! This is canonical labelling by individualisation and refinement. The vertices start in one cell
//! for each colour. *Refinement* splits each cell whose vertices have different numbers of
//! neighbours in another cell. If refinement leaves several vertices in a cell, one of those
//! vertices is *individualised*: it gets a cell of its own. Then refinement goes on. For the path
//! `a - b - c - d`:
//!
//! ```text
//! a b c d          one colour
//! a d | b c        refined: `b` and `c` have two neighbours
//! d | a | b c      `a` is individualised; `d` would give the mirror image, which is the same graph
//! d | a | c | b    refined: `b` is the neighbour of `a`
//! ```
//!
//! Components of different sizes are told apart first. The vertices of a cell are then
//! interchangeable if their component has at most one cycle. In a component with more cycles, each
//! vertex of the cell is individualised on trial, and the results split the cell. Within a budget
//! of steps, the trials settle all but highly regular graphs.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use crate::digest::Digest;

/// The steps that all trials together may take. A trial counts as one step for each vertex of the
/// graph.
const TRIAL_BUDGET: usize = 1 << 24;

#[derive(Default)]
pub(super) struct Graph {
    colors: Vec<u64>,
    neighbours: Vec<Vec<usize>>,
}

impl Graph {
    pub(super) fn add_vertex(&mut self, color: usize) -> usize {
        self.colors.push(color as u64);
        self.neighbours.push(Vec::new());
        self.colors.len() - 1
    }

    pub(super) fn add_edge(&mut self, from: usize, to: usize) {
        self.neighbours[from].push(to);
        self.neighbours[to].push(from);
    }

    /// The rank of each vertex. No two have the same.
    pub(super) fn ranks(&self) -> Vec<usize> {
        let count = self.colors.len();
        let mut partition = Partition::new(count);
        partition.split(self.colors.iter().copied().zip(0..).collect());
        partition.refine(self);
        let components = self.components(&partition);
        partition.split(components.iter().map(|it| it.vertices as u64).zip(0..).collect());
        partition.refine(self);

        let mut budget = TRIAL_BUDGET;
        for start in 0..count {
            while partition.lens[start] > 1 {
                let len = partition.lens[start];
                let first = partition.order[start];
                let has_cycles = components[first].edges > components[first].vertices;
                if has_cycles && len.saturating_mul(count) <= budget {
                    budget -= len * count;
                    let cell = partition.order[start..start + len].iter();
                    let trials =
                        cell.map(|&it| (partition.clone().individualise(self, it).get(), it));
                    partition.split(trials.collect());
                    partition.refine(self);
                }
                if partition.lens[start] == len {
                    partition.individualise(self, first);
                }
            }
        }
        partition.places
    }

    /// For each vertex, its component among the vertices that have no cell of their own yet.
    fn components(&self, partition: &Partition) -> Vec<Component> {
        let is_open = |vertex: &usize| partition.lens[partition.cells[*vertex]] > 1;
        let mut components = vec![Component::default(); self.colors.len()];
        let mut is_seen = vec![false; self.colors.len()];
        for first in (0..self.colors.len()).filter(is_open) {
            if replace(&mut is_seen[first], true) {
                continue;
            }
            let (mut members, mut visited, mut edge_ends) = (vec![first], 0, 0);
            while let Some(&vertex) = members.get(visited) {
                for next in self.neighbours[vertex].iter().copied().filter(is_open) {
                    edge_ends += 1;
                    members.extend((!replace(&mut is_seen[next], true)).then_some(next));
                }
                visited += 1;
            }
            let component = Component { vertices: members.len(), edges: edge_ends / 2 };
            members.into_iter().for_each(|vertex| components[vertex] = component);
        }
        components
    }
}

#[derive(Clone, Copy, Default)]
struct Component {
    vertices: usize,
    edges: usize,
}

/// The vertices in a row of cells. A cell is known by the place where it starts.
#[derive(Clone)]
struct Partition {
    /// The vertex at each place.
    order: Vec<usize>,
    /// The place of each vertex, and its cell.
    places: Vec<usize>,
    cells: Vec<usize>,
    /// The length of the cell that starts at a place.
    lens: Vec<usize>,
    /// The cells whose neighbours refinement has yet to count.
    splitters: VecDeque<usize>,
    is_splitter: Vec<bool>,
    /// A digest of all splits so far.
    trace: Digest,
}

impl Partition {
    /// One cell with all vertices, of which there is at least one.
    fn new(count: usize) -> Self {
        let mut partition = Self {
            order: (0..count).collect(),
            places: (0..count).collect(),
            cells: vec![0; count],
            lens: vec![count; count],
            splitters: VecDeque::new(),
            is_splitter: vec![false; count],
            trace: Digest::default(),
        };
        partition.add_splitter(0);
        partition
    }

    fn add_splitter(&mut self, cell: usize) {
        if !replace(&mut self.is_splitter[cell], true) {
            self.splitters.push_back(cell);
        }
    }

    fn individualise(&mut self, graph: &Graph, vertex: usize) -> Digest {
        self.split(vec![(0, vertex)]);
        self.refine(graph);
        self.trace
    }

    fn refine(&mut self, graph: &Graph) {
        while let Some(cell) = self.splitters.pop_front() {
            self.is_splitter[cell] = false;
            let members = &self.order[cell..cell + self.lens[cell]];
            let mut neighbours: Vec<usize> =
                members.iter().flat_map(|&vertex| &graph.neighbours[vertex]).copied().collect();
            neighbours.sort_unstable();
            let counts =
                neighbours.chunk_by(|a, b| a == b).map(|same| (same.len() as u64, same[0]));
            self.split(counts.collect());
        }
    }

    /// Splits cells by the keys of some vertices. In each cell, the vertices without a key come first.
    fn split(&mut self, keyed: Vec<(u64, usize)>) {
        let mut keyed: Vec<_> =
            keyed.into_iter().map(|(key, it)| (self.cells[it], key, it)).collect();
        keyed.sort_unstable();
        for in_cell in keyed.chunk_by(|a, b| a.0 == b.0) {
            let cell = in_cell[0].0;
            let end = cell + self.lens[cell];
            let mut place = end - in_cell.len();
            self.lens[cell] = place - cell;
            let mut parts = if place > cell { vec![cell] } else { Vec::new() };
            for part in in_cell.chunk_by(|a, b| a.1 == b.1) {
                let start = place;
                for &(_, _, vertex) in part {
                    self.move_to(vertex, place);
                    self.cells[vertex] = start;
                    place += 1;
                }
                self.lens[start] = part.len();
                self.trace = self.trace.with(start as u64).with(part[0].1);
                parts.push(start);
            }
            // A vertex's count of neighbours in the largest part follows from its counts in the
            // whole cell and in the other parts. So the largest part is no splitter, which makes
            // the time nearly linear (Hopcroft's rule).
            let largest = parts.iter().copied().max_by_key(|&part| self.lens[part]);
            let needless = largest.filter(|_| !self.is_splitter[cell]);
            parts
                .into_iter()
                .filter(|&it| Some(it) != needless)
                .for_each(|it| self.add_splitter(it));
        }
    }

    fn move_to(&mut self, vertex: usize, place: usize) {
        let other = self.order[place];
        self.order.swap(self.places[vertex], place);
        self.places.swap(vertex, other);
    }
}

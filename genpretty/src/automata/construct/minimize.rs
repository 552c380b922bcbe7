//! Hopcroft's minimisation, in time O(symbols × states × log states).
//!
//! The minimal DFA has one state for each class of states that no word tells apart. We start with
//! two blocks, the final states and the others, and split blocks until they are those classes. Each
//! block serves in turn as the *splitter*: if a symbol leads only some states of a block into the
//! splitter, those states are distinguishable from the rest of the block, so the block is split.
//!
//! In the ring 0 → 1 → 2 → 3 → 4 → 5 → 0 with the final states 0 and 3:
//!
//! ```text
//! splitter   entered from   blocks
//!                           {0, 3} {1, 2, 4, 5}
//! {0, 3}     2, 5           {0, 3} {2, 5} {1, 4}
//! {2, 5}     1, 4           no change, so three states remain
//! ```

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::automata::dfa::Dfa;

impl<Q: Clone, S: Clone> Dfa<Q, S> {
    /// The smallest DFA with this language and alphabet.
    ///
    /// States that no word tells apart are merged, and keep the name of the state that is reached
    /// first. The states come in breadth-first order, so two machines over one alphabet have the
    /// same language exactly if `minimize().renumber()` makes them equal.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new(0..6, ['a'], |n, _| (n + 1) % 6, 0, [0, 3])?;
    /// assert_eq!(dfa.minimize().states(), [0, 1, 2]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn minimize(&self) -> Self {
        let (kept, moves) = self.quotient();
        Self { skeleton: self.skeleton.select(&kept), moves }
    }
}

impl<Q, S> Dfa<Q, S> {
    /// One state of each reachable class, and the moves between the classes.
    pub(super) fn quotient(&self) -> (Vec<usize>, Vec<usize>) {
        let class_of = self.classes();
        let mut positions = vec![None; self.skeleton.len()];
        positions[class_of[self.skeleton.start]] = Some(0);
        let mut kept = vec![self.skeleton.start];
        let mut moves = Vec::new();
        let mut visited = 0;
        while let Some(&state) = kept.get(visited) {
            visited += 1;
            moves.extend(self.row(state).iter().map(|&to| {
                *positions[class_of[to]].get_or_insert_with(|| {
                    kept.push(to);
                    kept.len() - 1
                })
            }));
        }
        (kept, moves)
    }

    /// The number of each state's equivalence class.
    fn classes(&self) -> Vec<usize> {
        let predecessors = Predecessors::new(self);
        let mut partition = Partition::new(self.skeleton.len());
        partition.split_off(self.skeleton.final_positions());
        // A split gives the new number to the smaller half. The smaller half always goes on the
        // worklist. The larger half keeps the old number, so it is on the worklist only if the
        // whole block was.
        let mut members = Vec::new();
        while let Some(splitter) = partition.worklist.pop() {
            members.clear();
            members.extend_from_slice(&partition.states[partition.blocks[splitter].clone()]);
            for column in 0..self.skeleton.alphabet.len() {
                partition
                    .split_off(members.iter().flat_map(|&to| predecessors.of(to, column)).copied());
            }
        }
        partition.block_of
    }
}

/// The inverse of a DFA's transition function. `states` holds the source of every move, sorted by
/// target and symbol. `starts` has the offset in `states` for each pair of target and symbol.
struct Predecessors {
    columns: usize,
    starts: Vec<usize>,
    states: Vec<usize>,
}

impl Predecessors {
    fn new<Q, S>(dfa: &Dfa<Q, S>) -> Self {
        let columns = dfa.skeleton.alphabet.len();
        let cells = (0..dfa.skeleton.len()).flat_map(|from| {
            dfa.row(from).iter().enumerate().map(move |(column, to)| (from, to * columns + column))
        });
        let mut starts = vec![0; dfa.moves.len() + 1];
        cells.clone().for_each(|(_, cell)| starts[cell] += 1);
        for cell in 1..starts.len() {
            starts[cell] += starts[cell - 1];
        }
        // This is a counting sort. Each entry of `starts` is now the end of its cell, and filling
        // the cell moves the entry back to the cell's start.
        let mut states = vec![0; dfa.moves.len()];
        for (from, cell) in cells {
            starts[cell] -= 1;
            states[starts[cell]] = from;
        }
        Self { columns, starts, states }
    }

    fn of(&self, to: usize, column: usize) -> &[usize] {
        let cell = to * self.columns + column;
        &self.states[self.starts[cell]..self.starts[cell + 1]]
    }
}

/// A refinable partition of the states. Each block is a range of the array `states`.
struct Partition {
    states: Vec<usize>,
    /// The index of each state in `states`.
    index_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Range<usize>>,
    /// How many states at the front of each block are about to be split off.
    marked: Vec<usize>,
    /// The blocks that have marked states.
    touched: Vec<usize>,
    /// The blocks that have not served as a splitter.
    worklist: Vec<usize>,
}

impl Partition {
    fn new(count: usize) -> Self {
        Self {
            states: (0..count).collect(),
            index_of: (0..count).collect(),
            block_of: vec![0; count],
            blocks: Vec::from_iter(core::iter::once(0..count)),
            marked: vec![0; count],
            touched: Vec::new(),
            worklist: Vec::new(),
        }
    }

    /// Splits each block into the states that `states` yields and the rest. `states` must not
    /// repeat a state.
    fn split_off(&mut self, states: impl Iterator<Item = usize>) {
        states.for_each(|state| self.mark(state));
        while let Some(block) = self.touched.pop() {
            let Range { start, end } = self.blocks[block];
            let middle = start + core::mem::take(&mut self.marked[block]);
            if middle == end {
                continue;
            }
            let mut smaller = start..middle;
            let mut larger = middle..end;
            if smaller.len() > larger.len() {
                core::mem::swap(&mut smaller, &mut larger);
            }
            for &state in &self.states[smaller.clone()] {
                self.block_of[state] = self.blocks.len();
            }
            self.worklist.push(self.blocks.len());
            self.blocks[block] = larger;
            self.blocks.push(smaller);
        }
    }

    fn mark(&mut self, state: usize) {
        let block = self.block_of[state];
        if self.marked[block] == 0 {
            self.touched.push(block);
        }
        let from = self.index_of[state];
        let to = self.blocks[block].start + self.marked[block];
        self.marked[block] += 1;
        self.states.swap(from, to);
        self.index_of[self.states[from]] = from;
        self.index_of[state] = to;
    }
}

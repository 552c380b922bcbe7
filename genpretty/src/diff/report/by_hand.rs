//! Text that a `Debug` impl has laid out by hand, in lines, as `ndarray` does.
//!
//! The outer brackets of such text are not understood, so its tree is a flat sequence of the inner
//! groups. A path then says too little, and the report adds the number of the line:
//!
//! ```text
//! [[1, 2],
//!  [3, 4],      the path of 4 is `[1]`, in line 2
//!  [5, 6]]
//! ```

use alloc::vec::Vec;

use crate::diff::align::AlignStep;
use crate::diff::compare::{Comparison, children_at};
use crate::tree::{Kind, Node};

pub(super) fn is_laid_out_by_hand(node: Node<'_>) -> bool {
    node.kind() == Kind::Sequence && node.children().any(|part| part.raw().contains('\n'))
}

/// The groups that differ, each with the number of its line, if all differences are in groups.
pub(super) fn changed_groups<'t>(
    found: &Comparison,
    nodes: [Node<'t>; 2],
) -> Option<Vec<(usize, [Node<'t>; 2])>> {
    let steps = found.steps(nodes).filter(|_| is_laid_out_by_hand(nodes[0]))?;
    let mut groups = Vec::new();
    let mut line = 1;
    for &step in steps {
        let AlignStep::Paired(pair) = step else { return None };
        let parts = children_at(nodes, pair);
        line += parts[0].raw().matches('\n').count();
        if found.differ(parts) {
            found.steps(parts)?;
            groups.push((line, parts));
        }
    }
    Some(groups)
}

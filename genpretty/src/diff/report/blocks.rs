//! Keeps the removals of one change together, where pairing the entries would tell nothing.
//!
//! In a list of names, `Eq, Eq` that has become `EqEq` is found as one entry replaced and one removed.
//! Two names have no parts to compare, and the change reads better as two blocks:
//!
//! ```text
//! - Eq,          - Eq,
//! + EqEq,   ─▶   - Eq,
//! - Eq,          + EqEq,
//! ```

use alloc::vec::Vec;

use crate::diff::align::AlignStep;
use crate::diff::compare::{Comparison, children_at};
use crate::diff::side::SIDES;
use crate::tree::{Kind, Node};

/// The steps, with each run of changed names rewritten as its removals and then its additions.
pub(super) fn with_blocks(
    found: &Comparison,
    parents: [Node<'_>; 2],
    steps: &[AlignStep],
) -> Vec<AlignStep> {
    let is_bare_name = |node: Node<'_>| node.kind() == Kind::Unit && node.key().is_none();
    let may_be_in_block = |step: &AlignStep| match *step {
        AlignStep::Only(..) => true,
        AlignStep::Paired(pair) => {
            found.is_change(parents, *step)
                && children_at(parents, pair).into_iter().any(is_bare_name)
        }
        AlignStep::Moved(..) => false,
    };
    let mut rearranged = Vec::with_capacity(steps.len());
    for run in steps.chunk_by(|one, next| may_be_in_block(one) && may_be_in_block(next)) {
        let has_pair = run.iter().any(|step| matches!(step, AlignStep::Paired(_)));
        if run.len() == 1 || !has_pair {
            rearranged.extend(run);
            continue;
        }
        for side in SIDES {
            let positions = run.iter().filter_map(|step| step.position(side));
            rearranged.extend(positions.map(|position| AlignStep::Only(side, position)));
        }
    }
    rearranged
}

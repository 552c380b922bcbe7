//! Dropping the blank space at one end of a document.
//!
//! Documents are shared, so trimming has to build a new document, but must not copy the whole tree.
//! Each measure has a flag for each end, which says whether there is blank space to drop there.
//! Trimming follows the flag down the left or right edge of the tree, and rebuilds only the
//! branches on that path (path copying).
//!
//! For `[a, [b, space, cr], cr]`, `chomped` drops the last `cr`, goes into the inner branch, drops
//! `cr` and `space`, and stops at `b`. The result is `[a, b]`, with `a` and `b` still shared.

use alloc::vec::Vec;

use super::Doc;
use super::branch::{Branch, Op};
use super::handle::{Modifiers, Unpacked};
use super::measure::{ENDS_TRIMMABLE, STARTS_TRIMMABLE};

impl Doc {
    /// Without the line breaks and breaking spaces at its end.
    pub(crate) fn chomped(&self) -> Self {
        self.trimmed(ENDS_TRIMMABLE, <[Doc]>::split_last, |kept, edge| {
            Self::concat(kept).in_own_branch() + edge
        })
    }

    /// Without the newlines and blank lines at its start.
    pub(crate) fn nestled(&self) -> Self {
        self.trimmed(STARTS_TRIMMABLE, <[Doc]>::split_first, |kept, edge| {
            edge + Self::concat(kept).in_own_branch()
        })
    }

    /// Trims the end whose flag is `trimmable`. `split` separates the child at that end from its
    /// siblings, and `rejoin` puts the child back. `rejoin` keeps the siblings in a branch of their
    /// own. Otherwise a loop that appends and trims would copy all earlier children each time.
    fn trimmed(
        &self,
        trimmable: u16,
        split: impl Fn(&[Doc]) -> Option<(&Doc, &[Doc])>,
        rejoin: fn(&[Doc], Doc) -> Doc,
    ) -> Self {
        // The ancestors of `edge`, each with its remaining children.
        let mut path: Vec<(Modifiers, &Branch, &[Doc])> = Vec::new();
        let mut edge = self;
        let mut result = loop {
            match edge.unpack() {
                _ if !edge.measure().has(trimmable) => break edge.clone(),
                Unpacked::Branch(modifiers, branch) => {
                    path.push((modifiers, branch, &branch.children))
                }
                _ => {}
            }
            edge = loop {
                let Some((_, _, kept)) = path.last_mut() else { return Self::empty() };
                if let Some((next, others)) = split(kept) {
                    *kept = others;
                    break next;
                }
                path.pop();
            };
        };
        for (modifiers, branch, kept) in path.into_iter().rev() {
            result = rejoin(kept, result);
            result = match branch.op {
                Op::Concat => result,
                Op::NoWrap => result.unwrappable(),
                _ => result.enclosed_in(branch.op.clone(), |measure| measure),
            };
            result.add_nest(modifiers.nest);
            result.add_flags(modifiers.flags);
        }
        result
    }
}

//! Dropping the blank space at one end of a document.
//!
//! Documents are shared, so trimming builds a new one, and it must not copy all of the old. A flag
//! in each measure says whether there is anything to drop at that end. Trimming follows the flag
//! down that edge of the tree, and builds only the branches on its path again.
//!
//! To chomp `[a, [b, space, cr], cr]`, it drops the last `cr`, goes into the inner branch, drops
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

    /// Trims the end whose flag is `trimmable`. `split` takes the child at that end from the
    /// others, and `rejoin` puts it back. It keeps the others in a branch of their own, or else
    /// trimming after each addition would copy all that came before.
    fn trimmed(
        &self,
        trimmable: u16,
        split: impl Fn(&[Doc]) -> Option<(&Doc, &[Doc])>,
        rejoin: fn(&[Doc], Doc) -> Doc,
    ) -> Self {
        // The branches above `edge`, each with the children that it still has besides.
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

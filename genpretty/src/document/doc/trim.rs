//! Dropping the blank space at one end of a document.

use alloc::vec::Vec;

use super::Doc;
use super::branch::{Branch, Op};
use super::handle::{View, Wrap};
use super::measure::{ENDS_LOOSE, STARTS_LOOSE};

impl Doc {
    /// Without the line breaks and breaking spaces at its end.
    pub(crate) fn chomped(&self) -> Self {
        self.trimmed(ENDS_LOOSE, <[Doc]>::split_last, |kept, edge| {
            Self::concat(kept).sealed() + edge
        })
    }

    /// Without the newlines and blank lines at its start.
    pub(crate) fn nestled(&self) -> Self {
        self.trimmed(STARTS_LOOSE, <[Doc]>::split_first, |kept, edge| {
            edge + Self::concat(kept).sealed()
        })
    }

    /// Walks down one edge while it is `loose`, and builds the branches on that path again.
    /// `split` takes the child at the edge from the others, and `rejoin` puts it back. It seals
    /// the others, or else trimming after each addition would copy all that came before.
    fn trimmed(
        &self,
        loose: u16,
        split: impl Fn(&[Doc]) -> Option<(&Doc, &[Doc])>,
        rejoin: fn(&[Doc], Doc) -> Doc,
    ) -> Self {
        let mut path: Vec<(Wrap, &Branch, &[Doc])> = Vec::new();
        let mut edge = self;
        let mut result = loop {
            match edge.view() {
                _ if !edge.measure().has(loose) => break edge.clone(),
                View::Branch(wrap, branch) => path.push((wrap, branch, &branch.children)),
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
        for (wrap, branch, kept) in path.into_iter().rev() {
            result = rejoin(kept, result);
            result = match branch.op {
                Op::Concat => result,
                Op::NoWrap => result.unwrappable(),
                _ => result.under(branch.op.clone(), |measure| measure),
            };
            result.add_nest(wrap.nest);
            result.add_flags(wrap.flags);
        }
        result
    }
}

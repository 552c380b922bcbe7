//! A document that is made of others.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::mem;

use super::children::Children;
use super::handle::{View, Wrap};
use super::measure::Measure;
use super::{Block, Doc, Join, Mark, Origin};
use crate::stack;

/// The depth to which branches are dropped by recursion, which is faster than keeping a list.
const SHALLOW: u8 = 24;

pub(super) struct Branch {
    pub(super) op: Op,
    pub(super) measure: Measure,
    pub(super) children: Children,
}

/// What a branch does with its children. Unless a variant says otherwise they follow each other.
#[derive(Clone, PartialEq)]
pub(super) enum Op {
    Concat,
    /// The children are items, with breaks between them.
    Join(Join),
    /// The children are the broken and the flat form.
    FlatAlt,
    /// The children are the form that fits and the other one.
    IfFits(u32, Origin),
    /// HughesPJ's `nest`, of one child.
    Shift(i16),
    Flatten,
    NoWrap,
    Step {
        columns: u16,
        guide: bool,
    },
    AlignCapped,
    /// Moves the margin by `columns`, the first of which show `text`.
    Prefix {
        columns: u32,
        text: Option<Arc<String>>,
    },
    Flush,
    PadTo(u16),
    AfterBreak,
    BeforeNonBlank,
    /// Shown only if the printers show one of this set of kinds of text.
    IfShown(u8),
    Mark(Mark),
    Block(Arc<Block>),
    WithRoom(Arc<WithRoom>),
}

impl Op {
    /// Whether it matters where one child ends and the next starts.
    pub(super) fn is_positional(&self) -> bool {
        matches!(self, Self::Join(_) | Self::FlatAlt | Self::IfFits(..) | Self::Shift(_))
    }
}

pub(super) struct WithRoom(pub(super) Box<dyn Fn(usize) -> Doc + Send + Sync>);

impl PartialEq for WithRoom {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self, other)
    }
}

impl Doc {
    /// A branch whose `measure` already counts its own depth.
    #[inline]
    pub(super) fn branch(op: Op, children: Children, measure: Measure) -> Self {
        Self::of_branch(Branch { op, measure, children })
    }

    /// This document as the content of `op`, with the measure that `adjust` makes of its own.
    pub(super) fn under(mut self, op: Op, adjust: impl FnOnce(Measure) -> Measure) -> Self {
        if self.is_empty() {
            return self;
        }
        let measure = adjust(self.measure().enclosed());
        let reusable = if op.is_positional() { None } else { self.open_concat() };
        if let Some(branch) = reusable {
            branch.op = op;
            branch.measure = measure;
            return self;
        }
        Self::branch(op, Children::from([self]), measure)
    }

    /// The same document as the only child of a new branch, unless it is text.
    #[cold]
    pub(super) fn sealed(self) -> Self {
        if self.wrap().is_none() {
            return self;
        }
        let measure = self.measure().deeper();
        Self::branch(Op::Concat, Children::from([self]), measure)
    }

    /// A branch that is not grouped, nested or aligned.
    #[inline]
    pub(super) fn as_bare(&self) -> Option<&Branch> {
        match self.view() {
            View::Branch(Wrap::NONE, branch) => Some(branch),
            _ => None,
        }
    }

    /// A bare concatenation that nothing else holds, which can therefore change in place.
    #[inline]
    pub(super) fn open_concat(&mut self) -> Option<&mut Branch> {
        if matches!(self.as_bare()?.op, Op::Concat) { self.branch_mut() } else { None }
    }
}

impl Branch {
    #[cold]
    fn drop_op(&mut self) {
        stack::guarded(|| self.op = Op::Concat);
    }

    /// Drops the children that could overflow the stack if they were dropped by recursion.
    #[cold]
    fn dismantle(&mut self) {
        let mut deep = Vec::new();
        self.shed(&mut deep);
        while let Some(mut doc) = deep.pop() {
            if let Some(branch) = doc.branch_mut() {
                branch.shed(&mut deep);
            }
        }
    }

    /// Moves the deep children to `deep`, which leaves this branch shallow.
    fn shed(&mut self, deep: &mut Vec<Doc>) {
        let children = self.children.as_mut_slice().iter_mut();
        deep.extend(children.filter(|child| child.measure().depth > SHALLOW).map(mem::take));
        self.measure.depth = SHALLOW;
    }
}

impl Drop for Branch {
    #[inline]
    fn drop(&mut self) {
        self.children.prefetch();
        // A closure or an annotation may hold documents that the measure knows nothing of.
        if matches!(self.op, Op::WithRoom(_) | Op::Block(_) | Op::Mark(Mark::Annotation(_))) {
            self.drop_op();
        }
        if self.measure.depth > SHALLOW {
            self.dismantle();
        }
    }
}

//! The inner nodes of a document's tree.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::mem;

use super::Doc;
use super::block::Block;
use super::decoration::Decoration;
use super::handle::{Modifiers, Unpacked};
use super::measure::Measure;
use super::subdocs::Subdocs;
use crate::document::text_kind::TextKinds;
use crate::stack;

/// Branches up to this depth are dropped by recursion, which is faster than an explicit stack.
const MAX_RECURSIVE_DROP: u8 = 24;

pub(super) struct Branch {
    pub(super) op: Op,
    pub(super) measure: Measure,
    pub(super) children: Subdocs,
}

/// What a branch does with its children. Unless a variant says otherwise, the children are printed
/// one after another.
#[derive(Clone, PartialEq)]
pub(super) enum Op {
    Concat,
    /// The children are items, with breaks between them.
    Join(Join),
    /// The children are the broken and the flat form.
    FlatAlt,
    /// Prints the first child if this many columns fit, and the second child otherwise.
    IfFits(u32, Origin),
    /// HughesPJ's `nest`, of one child.
    Shift(i16),
    /// The children are flat, whether or not they fit.
    Flatten,
    /// As `Flatten`, and each of doclayout's spaces prints.
    NoWrap,
    /// One level of a value's indentation, which may start with a guide.
    IndentStep {
        columns: u16,
        guide: bool,
    },
    /// Moves the margin to the cursor, but not past the limit on indentation.
    AlignCapped,
    /// Moves the margin by `columns`, the first of which show `text`.
    Prefix {
        columns: u32,
        text: Option<Arc<String>>,
    },
    /// Moves the margin to the left edge of the page.
    Flush,
    /// Adds spaces after the children, until children and spaces together take this many columns.
    PadTo(u16),
    /// Shown only at the start of a line.
    AfterBreak,
    /// Shown unless blank space or the end follows.
    BeforeNonBlank,
    /// Shown only if the printers show one of these kinds of text.
    IfShown(TextKinds),
    Decoration(Decoration),
    /// Finished lines. The branch has no children.
    Block(Arc<Block>),
    /// A document that is built during layout. The branch has no children.
    WithRoom(Arc<WithRoom>),
}

impl Op {
    /// Whether it matters where one child ends and the next starts.
    pub(super) fn is_positional(&self) -> bool {
        matches!(self, Self::Join(_) | Self::FlatAlt | Self::IfFits(..) | Self::Shift(_))
    }
}

/// How the items of a list are laid out. All variants but `Fill` are named after functions of
/// HughesPJ, and start each item at the list's column plus the item's lead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Join {
    /// [`Doc::fill`].
    Fill,
    Above,
    AboveNoOverlap,
    Sep,
    Cat,
    Fsep,
    Fcat,
}

/// The column from which [`Doc::if_fits`] counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Cursor,
    Margin,
}

/// Builds a document from the columns that are left on the line.
pub(super) struct WithRoom(pub(super) Box<dyn Fn(usize) -> Doc + Send + Sync>);

impl PartialEq for WithRoom {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self, other)
    }
}

impl Doc {
    /// A branch whose `measure` already counts its own depth.
    #[inline]
    pub(super) fn branch(op: Op, children: Subdocs, measure: Measure) -> Self {
        Self::of_branch(Branch { op, measure, children })
    }

    /// Wraps this document in `op`. `adjust` turns the document's measure into the measure of the
    /// result.
    pub(super) fn enclosed_in(mut self, op: Op, adjust: impl FnOnce(Measure) -> Measure) -> Self {
        if self.is_empty() {
            return self;
        }
        let measure = adjust(self.measure().enclosed());
        let reusable = if op.is_positional() { None } else { self.unshared_concat() };
        if let Some(branch) = reusable {
            branch.op = op;
            branch.measure = measure;
            return self;
        }
        Self::branch(op, Subdocs::from([self]), measure)
    }

    /// Wraps this document in a new branch. Text and the empty document are returned as they are.
    /// The new branch has no modifiers, and keeps an enclosing concatenation from copying the
    /// document's children.
    #[cold]
    pub(super) fn in_own_branch(self) -> Self {
        if self.modifiers().is_none() {
            return self;
        }
        let measure = self.measure().deeper();
        Self::branch(Op::Concat, Subdocs::from([self]), measure)
    }

    /// A branch that is not grouped, nested or aligned.
    #[inline]
    pub(super) fn unmodified_branch(&self) -> Option<&Branch> {
        match self.unpack() {
            Unpacked::Branch(Modifiers::NONE, branch) => Some(branch),
            _ => None,
        }
    }

    /// The branch, if it is an unmodified concatenation with no other owner. Such a branch can be
    /// changed in place.
    #[inline]
    pub(super) fn unshared_concat(&mut self) -> Option<&mut Branch> {
        if matches!(self.unmodified_branch()?.op, Op::Concat) { self.branch_mut() } else { None }
    }
}

impl Branch {
    #[cold]
    fn drop_op_with_stack_guard(&mut self) {
        stack::guarded(|| self.op = Op::Concat);
    }

    /// Drops the children that could overflow the stack if they were dropped by recursion.
    #[cold]
    fn drop_deep_children(&mut self) {
        let mut deep = Vec::new();
        self.move_deep_children(&mut deep);
        while let Some(mut doc) = deep.pop() {
            if let Some(branch) = doc.branch_mut() {
                branch.move_deep_children(&mut deep);
            }
        }
    }

    /// Moves the deep children to `deep`, which leaves this branch shallow.
    fn move_deep_children(&mut self, deep: &mut Vec<Doc>) {
        let children = self.children.as_mut_slice().iter_mut();
        deep.extend(
            children.filter(|child| child.measure().depth > MAX_RECURSIVE_DROP).map(mem::take),
        );
        self.measure.depth = MAX_RECURSIVE_DROP;
    }
}

impl Drop for Branch {
    #[inline]
    fn drop(&mut self) {
        self.children.prefetch();
        // A closure or an annotation may hold documents, whose depth the measure does not include.
        if matches!(
            self.op,
            Op::WithRoom(_) | Op::Block(_) | Op::Decoration(Decoration::Annotation(_))
        ) {
            self.drop_op_with_stack_guard();
        }
        if self.measure.depth > MAX_RECURSIVE_DROP {
            self.drop_deep_children();
        }
    }
}

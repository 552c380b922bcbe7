//! What a document is made of.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::mem;

use super::children::Children;
use super::measure::Measure;
use super::{Block, Doc, Join, Mark, Origin, Short};
use crate::stack;

/// The most columns or blank lines that one combinator adds. Larger amounts are cut to this, so
/// that no number makes the output too large to hold.
pub(crate) const MAX_AMOUNT: usize = i16::MAX as usize;

/// The depth to which branches are dropped by recursion, which is faster than keeping a list.
const SHALLOW: u8 = 24;

#[derive(Clone, Default)]
pub(super) enum Repr {
    #[default]
    Empty,
    Short(Short),
    Long {
        columns: u32,
        bytes: Arc<[u8]>,
    },
    Break {
        wrap: Wrap,
        kind: Break,
    },
    Branch {
        wrap: Wrap,
        measure: Measure,
        branch: Arc<Branch>,
    },
}

const _: () = assert!(size_of::<Doc>() <= 24);

/// A place where a line may or must end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Break {
    Line,
    SoftLine,
    HardLine,
    /// doclayout's `space`, which breaks only if the next word does not fit.
    Space,
    /// doclayout's `cr`.
    Return,
    /// A newline in doclayout's `literal`, which merges with a request for blank lines.
    Newline,
    BlankLines(u16),
}

/// Any series of `group`, `align` and `nest`. It has this normal form because grouping commutes
/// with the other two, and an alignment hides the nesting around it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(C, packed)]
pub(super) struct Wrap {
    pub(super) flags: u8,
    pub(super) nest: i16,
}

impl Wrap {
    pub(super) const NONE: Self = Self { flags: 0, nest: 0 };
    pub(super) const GROUP: u8 = 1;
    pub(super) const ALIGN: u8 = 2;

    #[inline]
    pub(super) fn has(self, flag: u8) -> bool {
        self.flags & flag != 0
    }
}

pub(super) struct Branch {
    pub(super) op: Op,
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
    pub(crate) const fn of_break(kind: Break) -> Self {
        Self(Repr::Break { wrap: Wrap::NONE, kind })
    }

    /// A branch whose `measure` already counts its own depth.
    #[inline]
    pub(super) fn branch(op: Op, children: Children, measure: Measure) -> Self {
        Self(Repr::Branch { wrap: Wrap::NONE, measure, branch: Arc::new(Branch { op, children }) })
    }

    /// This document as the content of `op`, with the measure that `adjust` makes of its own.
    pub(super) fn under(mut self, op: Op, adjust: impl FnOnce(Measure) -> Measure) -> Self {
        if self.is_empty() {
            return self;
        }
        let adjusted = adjust(self.measure().enclosed());
        if !op.is_positional()
            && let Some((measure, branch)) = self.open_concat()
        {
            (*measure, branch.op) = (adjusted, op);
            return self;
        }
        Self::branch(op, Children::from([self]), adjusted)
    }

    /// The operation and children of a branch that is not grouped, nested or aligned.
    #[inline]
    pub(super) fn as_bare(&self) -> Option<&Branch> {
        match &self.0 {
            Repr::Branch { wrap: Wrap::NONE, branch, .. } => Some(branch),
            _ => None,
        }
    }

    /// A bare concatenation that nothing else holds, which can therefore change in place.
    #[inline]
    pub(super) fn open_concat(&mut self) -> Option<(&mut Measure, &mut Branch)> {
        match &mut self.0 {
            Repr::Branch { wrap: Wrap::NONE, measure, branch }
                if matches!(branch.op, Op::Concat) =>
            {
                Some((measure, Arc::get_mut(branch)?))
            }
            _ => None,
        }
    }

    /// The grouping and nesting. Text has none, as they would not change it.
    #[inline]
    pub(super) fn wrap_mut(&mut self) -> Option<&mut Wrap> {
        match &mut self.0 {
            Repr::Break { wrap, .. } | Repr::Branch { wrap, .. } => Some(wrap),
            _ => None,
        }
    }
}

impl Branch {
    /// Moves what is too deep to drop by recursion to `deep`.
    #[inline]
    fn shed(&mut self, deep: &mut Vec<Arc<Self>>) {
        for child in self.children.as_mut_slice() {
            if matches!(&child.0, Repr::Branch { measure, .. } if measure.depth > SHALLOW)
                && let Repr::Branch { branch, .. } = mem::take(&mut child.0)
            {
                deep.push(branch);
            }
        }
    }
}

impl Drop for Branch {
    fn drop(&mut self) {
        // A closure or an annotation may hold documents that the measure knows nothing of.
        if matches!(self.op, Op::WithRoom(_) | Op::Block(_) | Op::Mark(Mark::Annotation(_))) {
            stack::guarded(|| self.op = Op::Concat);
        }
        let mut deep = Vec::new();
        self.shed(&mut deep);
        while let Some(branch) = deep.pop() {
            if let Some(mut branch) = Arc::into_inner(branch) {
                branch.shed(&mut deep);
            }
        }
    }
}

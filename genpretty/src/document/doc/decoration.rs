//! Roles, styles, links, kinds and annotations, which mark a stretch of text without changing its
//! layout.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::mem;

use anstyle::Style;

use crate::document::text_kind::TextKind;
use crate::document::theme::Role;

/// Strings and annotations are behind two pointers so that the outer pointer is a single word,
/// which keeps every branch small.
#[derive(Clone)]
pub(crate) enum Decoration {
    Role(Role),
    Style(Style),
    Link(Arc<String>),
    TextKind(TextKind),
    Annotation(Arc<Box<dyn Any + Send + Sync>>),
}

impl PartialEq for Decoration {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Role(a), Self::Role(b)) => a == b,
            (Self::Style(a), Self::Style(b)) => a == b,
            (Self::Link(a), Self::Link(b)) => a == b,
            (Self::TextKind(a), Self::TextKind(b)) => a == b,
            (Self::Annotation(a), Self::Annotation(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

/// The decorations round the place that is being printed, outermost first.
///
/// An open decoration *starts* in the output only when text follows. So a decoration never covers
/// the margin or the spaces before its text, and a decoration without text produces no output.
#[derive(Default)]
pub(crate) struct OpenDecorations {
    stack: Vec<Decoration>,
    /// How many decorations at the bottom of the stack have started.
    started: usize,
}

impl OpenDecorations {
    pub(crate) fn open(&mut self, decoration: Decoration) {
        self.stack.push(decoration);
    }

    pub(crate) fn innermost(&self) -> Option<&Decoration> {
        self.stack.last()
    }

    /// Closes the innermost decoration. Returns the decoration if it had started, and so has to be
    /// ended.
    pub(crate) fn close(&mut self) -> Option<Decoration> {
        let innermost = self.stack.pop().filter(|_| self.started > self.stack.len())?;
        self.started -= 1;
        Some(innermost)
    }

    #[inline]
    pub(crate) fn have_all_started(&self) -> bool {
        self.started == self.stack.len()
    }

    /// Starts the decorations that have not started, and returns them.
    pub(crate) fn start(&mut self) -> &[Decoration] {
        let first = mem::replace(&mut self.started, self.stack.len());
        &self.stack[first..]
    }

    /// Makes all decorations start again at the next text. Returns how many had started, which the
    /// caller must end.
    pub(crate) fn suspend(&mut self) -> usize {
        mem::take(&mut self.started)
    }
}

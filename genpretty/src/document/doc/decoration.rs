//! What is attached to a stretch of text without changing its layout.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::mem;

use anstyle::Style;

use super::Doc;
use super::branch::Op;
use super::measure::Measure;
use crate::document::text_kind::{TextKind, TextKinds};
use crate::document::theme::Role;

/// Strings and annotations are behind two pointers so that the outer one is a single word, which
/// keeps every branch small.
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

impl Doc {
    pub(crate) fn decorated(self, decoration: Decoration) -> Self {
        let (lead, body) = self.into_lead_and_body();
        let kinds = match decoration {
            Decoration::TextKind(kind) => TextKinds::only(kind),
            _ => body.kinds(),
        };
        body.enclosed_in(Op::Decoration(decoration), |measure| Measure { kinds, ..measure })
            .shifted(lead)
    }

    /// The kinds of text in this document. Printers that show none of them print nothing of it.
    pub(crate) fn kinds(&self) -> TextKinds {
        self.measure().kinds
    }

    /// This document under printers that show one of `kinds`, and otherwise nothing. It belongs
    /// next to text of those kinds, so it adds none of its own.
    pub(crate) fn if_shown(self, kinds: TextKinds) -> Self {
        self.enclosed_in(Op::IfShown(kinds), |measure| Measure {
            kinds: TextKinds::default(),
            ..measure
        })
    }
}

/// The decorations round the place that is being printed, outermost first.
///
/// One *starts* in the output only when text comes, so that it covers no margin or space before
/// that text, and leaves no trace if there is none.
#[derive(Default)]
pub(crate) struct OpenDecorations {
    stack: Vec<Decoration>,
    /// How many at the bottom of the stack have started.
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

    /// Starts those that have not started, and returns them.
    pub(crate) fn start(&mut self) -> &[Decoration] {
        let first = mem::replace(&mut self.started, self.stack.len());
        &self.stack[first..]
    }

    /// Makes all start again at the next text, and returns how many have to be ended for now.
    pub(crate) fn suspend(&mut self) -> usize {
        mem::take(&mut self.started)
    }
}

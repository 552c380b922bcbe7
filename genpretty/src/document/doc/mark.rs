//! What is attached to a stretch of text without changing its layout.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use core::any::Any;

use anstyle::Style;

use super::Doc;
use super::branch::Op;
use super::measure::Measure;
use crate::output::{Role, TextKind};

/// The pointers are thin, to keep every branch small.
#[derive(Clone)]
pub(crate) enum Mark {
    Role(Role),
    Style(Style),
    Link(Arc<String>),
    TextKind(TextKind),
    Annotation(Arc<Box<dyn Any + Send + Sync>>),
}

impl PartialEq for Mark {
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
    pub(crate) fn marked(self, mark: Mark) -> Self {
        let (lead, body) = self.into_lead_and_body();
        let kinds = if let Mark::TextKind(kind) = mark { kind.bit() } else { body.kinds() };
        body.under(Op::Mark(mark), |measure| Measure { kinds, ..measure }).shifted(lead)
    }

    /// The set of the kinds of text in this document. It is empty under printers that show none.
    pub(crate) fn kinds(&self) -> u8 {
        self.measure().kinds
    }

    /// This document under printers that show one of `kinds`, and otherwise nothing. It belongs
    /// next to text of those kinds, so it adds none of its own.
    pub(crate) fn if_shown(self, kinds: u8) -> Self {
        self.under(Op::IfShown(kinds), |measure| Measure { kinds: 0, ..measure })
    }
}

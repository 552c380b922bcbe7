//! The children of a branch, held in the branch itself while they are few.

use alloc::vec::Vec;
use core::mem;
use core::ops::Deref;

use super::Doc;

pub(super) const FEW: usize = 4;

pub(super) enum Children {
    Few(u8, [Doc; FEW]),
    Many(Vec<Doc>),
}

impl Children {
    #[inline]
    pub(super) fn with_capacity(capacity: usize) -> Self {
        if capacity <= FEW { Self::from([]) } else { Self::Many(Vec::with_capacity(capacity)) }
    }

    #[inline]
    pub(super) fn push(&mut self, doc: Doc) {
        match self {
            Self::Many(docs) => docs.push(doc),
            Self::Few(len, docs) => match docs.get_mut(usize::from(*len)) {
                Some(slot) => {
                    // The slot is empty, so there is nothing to drop.
                    mem::forget(mem::replace(slot, doc));
                    *len += 1;
                }
                None => self.spill(doc),
            },
        }
    }

    fn spill(&mut self, doc: Doc) {
        let mut all = Vec::with_capacity(4 * FEW);
        all.extend(self.as_mut_slice().iter_mut().map(mem::take));
        all.push(doc);
        *self = Self::Many(all);
    }

    #[inline]
    pub(super) fn as_mut_slice(&mut self) -> &mut [Doc] {
        match self {
            Self::Few(len, docs) => &mut docs[..usize::from(*len)],
            Self::Many(docs) => docs,
        }
    }

    #[inline]
    pub(super) fn shrink_to_fit(&mut self) {
        if let Self::Many(docs) = self {
            docs.shrink_to_fit();
        }
    }
}

impl<const N: usize> From<[Doc; N]> for Children {
    #[inline]
    fn from(mut docs: [Doc; N]) -> Self {
        const { assert!(N <= FEW) };
        let slots = core::array::from_fn(|at| docs.get_mut(at).map(mem::take).unwrap_or_default());
        Self::Few(N as u8, slots)
    }
}

impl Deref for Children {
    type Target = [Doc];

    #[inline]
    fn deref(&self) -> &[Doc] {
        match self {
            Self::Few(len, docs) => &docs[..usize::from(*len)],
            Self::Many(docs) => docs,
        }
    }
}

//! The children of a branch, held in the branch itself while they are few.

use alloc::vec::Vec;
use core::mem;
use core::ops::Deref;

use super::Doc;

/// The most children that need no allocation of their own.
pub(super) const FEW: usize = 4;

/// The most children that `push_front` shifts.
const MAX_SHIFTED: usize = 32;

/// How many items to make room for. The number is capped, since an iterator's upper bound may be
/// far off.
#[inline]
pub(super) fn expected_len(items: &impl Iterator) -> usize {
    let (least, most) = items.size_hint();
    most.unwrap_or(least).min(256)
}

pub(super) enum Subdocs {
    /// The number of children, and slots for them. The unused slots are empty documents.
    Few(u8, [Doc; FEW]),
    Many(Vec<Doc>),
}

impl Subdocs {
    #[inline]
    pub(super) fn with_capacity(capacity: usize) -> Self {
        // A list is likely to get brackets around it.
        if capacity <= FEW { Self::from([]) } else { Self::Many(Vec::with_capacity(capacity + 2)) }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, doc: Doc) {
        match self {
            Self::Many(docs) => docs.push(doc),
            Self::Few(len, docs) => match docs.get_mut(usize::from(*len)) {
                Some(slot) => {
                    // The slot is empty, so there is nothing to drop.
                    mem::forget(mem::replace(slot, doc));
                    *len += 1;
                }
                None => self.push_past_few(doc),
            },
        }
    }

    fn push_past_few(&mut self, doc: Doc) {
        let mut all = Vec::with_capacity(2 * FEW);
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

    /// Starts to load the first children, so that their cache misses overlap.
    #[inline]
    pub(super) fn prefetch(&self) {
        self.iter().take(16).for_each(Doc::prefetch);
    }

    #[inline]
    pub(super) fn has_room_in_front(&self) -> bool {
        match self {
            Self::Few(len, _) => usize::from(*len) < FEW,
            Self::Many(docs) => docs.len() < docs.capacity().min(MAX_SHIFTED),
        }
    }

    /// The caller must have checked `has_room_in_front`.
    #[inline]
    pub(super) fn push_front(&mut self, doc: Doc) {
        match self {
            Self::Many(docs) => docs.insert(0, doc),
            Self::Few(len, docs) => {
                let [a, b, c, _] = mem::take(docs);
                mem::forget(mem::replace(docs, [doc, a, b, c]));
                *len += 1;
            }
        }
    }

    /// Frees spare capacity, if there is enough to be worth a reallocation.
    #[inline]
    pub(super) fn shrink(&mut self) {
        match self {
            Self::Many(docs) if docs.capacity() - docs.len() > 2 * FEW => docs.shrink_to_fit(),
            _ => {}
        }
    }
}

impl<const N: usize> From<[Doc; N]> for Subdocs {
    #[inline]
    fn from(mut docs: [Doc; N]) -> Self {
        const { assert!(N <= FEW) };
        let slots = core::array::from_fn(|at| docs.get_mut(at).map(mem::take).unwrap_or_default());
        Self::Few(N as u8, slots)
    }
}

impl Deref for Subdocs {
    type Target = [Doc];

    #[inline]
    fn deref(&self) -> &[Doc] {
        match self {
            Self::Few(len, docs) => &docs[..usize::from(*len)],
            Self::Many(docs) => docs,
        }
    }
}

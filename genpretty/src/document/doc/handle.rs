//! The representation of a `Doc` as two machine words. No other file knows how the words are
//! packed.
//!
//! An enum would be safe, but it takes three words, which are passed through memory. Two words are
//! passed in registers, which accounts for most of the speed of building a document.
//!
//! The low byte of `meta` is a tag:
//!
//! | tag | rest of `meta` | `data` |
//! |---|---|---|
//! | the length of a [`Short`] | its columns and first bytes | its other bytes |
//! | `EMPTY` | | |
//! | `BREAK` | [`Modifiers`] and a [`Break`] | |
//! | `BRANCH` | [`Modifiers`] | an `Arc<Branch>` |
//! | `LONG` | a length and columns | an `Arc<[u8]>` of that length |
//!
//! # Safety
//!
//! The invariant is that a handle tagged `BRANCH` or `LONG` owns one strong count of the `Arc`
//! that `data` came from by `Arc::into_raw`. Only `of_branch` and `of_long` make those tags (the
//! length of a `Short` is masked), `clone` adds a count and `drop` gives one back. Nothing changes
//! `data`, a tag or a length afterwards: `set_modifiers` writes other bits, and never to text.

#![allow(unsafe_code, reason = "measured and proved in the comment above")]

use alloc::sync::Arc;
use core::mem::ManuallyDrop;
use core::ptr;

use super::Doc;
use super::branch::Branch;
use super::breaks::Break;
use super::short::Short;

const SHORT_LEN: u8 = 0x0F;
const EMPTY: u8 = 0x10;
const BREAK: u8 = 0x20;
const BRANCH: u8 = 0x40;
const LONG: u8 = 0x80;

const MODIFIER_BITS: u64 = 0xFFFF_FF00;

/// The most bytes, and the most columns, of one piece of text.
pub(super) const MAX_LONG: usize = (1 << 28) - 1;

pub(super) struct Handle {
    meta: u64,
    data: *const (),
}

// SAFETY: a handle is plain data, an `Arc<[u8]>` or an `Arc<Branch>`, and it lends a branch for
// writing only through `&mut self` and `Arc::get_mut`. The assertion below covers `Branch`.
unsafe impl Send for Handle {}
// SAFETY: as for `Send`.
unsafe impl Sync for Handle {}

const _: () = {
    const fn is_shareable<T: Send + Sync>() {}
    is_shareable::<Branch>();
};

/// A handle, unpacked.
#[derive(Clone, Copy)]
pub(super) enum Unpacked<'a> {
    Empty,
    Short(Short),
    Long { bytes: &'a [u8], columns: u32 },
    Break(Modifiers, Break),
    Branch(Modifiers, &'a Branch),
}

/// The effect of any series of `group`, `align` and `nest` on one document. Two flags and a number
/// are enough, because the place of a `group` in the series does not matter, nests add up, and a
/// nest outside an `align` has no effect: `.nest(1).group().nest(2).align().nest(4)` is
/// `GROUP | ALIGN` with a nest of 3.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Modifiers {
    pub(super) flags: u8,
    pub(super) nest: i16,
}

impl Modifiers {
    pub(super) const NONE: Self = Self { flags: 0, nest: 0 };
    pub(super) const GROUP: u8 = 1;
    pub(super) const ALIGN: u8 = 2;

    #[inline]
    pub(super) fn has(self, flag: u8) -> bool {
        self.flags & flag != 0
    }
}

impl Doc {
    pub(super) const EMPTY: Self = Self(Handle { meta: EMPTY as u64, data: ptr::null() });

    #[inline]
    pub(super) fn of_short(text: Short) -> Self {
        let bits = text.to_bits() & !u128::from(!SHORT_LEN);
        Self(Handle { meta: bits as u64, data: ptr::without_provenance((bits >> 64) as usize) })
    }

    /// # Panics
    ///
    /// If the text is longer than [`MAX_LONG`].
    pub(super) fn of_long(text: &[u8], columns: usize) -> Self {
        assert!(text.len() <= MAX_LONG);
        let meta =
            u64::from(LONG) | (text.len() as u64) << 8 | (columns.min(MAX_LONG) as u64) << 36;
        Self(Handle { meta, data: Arc::into_raw(Arc::<[u8]>::from(text)).cast() })
    }

    #[inline]
    pub(crate) const fn of_break(kind: Break) -> Self {
        Self(Handle { meta: BREAK as u64 | (kind.0 as u64) << 32, data: ptr::null() })
    }

    #[inline]
    pub(super) fn of_branch(branch: Branch) -> Self {
        Self(Handle { meta: BRANCH.into(), data: Arc::into_raw(Arc::new(branch)).cast() })
    }

    #[inline]
    pub(super) const fn is_tagged_empty(&self) -> bool {
        self.0.meta as u8 == EMPTY
    }

    #[inline]
    pub(super) fn unpack(&self) -> Unpacked<'_> {
        let Handle { meta, data } = self.0;
        if !self.0.is(!SHORT_LEN) {
            Unpacked::Short(Short::from_bits(u128::from(meta) | (data.addr() as u128) << 64))
        } else if self.0.is(BREAK) {
            Unpacked::Break(self.0.modifiers(), Break((meta >> 32) as u16))
        } else if self.0.is(BRANCH) {
            // SAFETY: the handle's count keeps the branch alive for as long as `self` is borrowed,
            // and a write needs the only handle, borrowed mutably.
            Unpacked::Branch(self.0.modifiers(), unsafe { &*data.cast() })
        } else if self.0.is(LONG) {
            // SAFETY: the handle's count keeps the bytes alive, and they are never written.
            Unpacked::Long { bytes: unsafe { &*self.0.long() }, columns: (meta >> 36) as u32 }
        } else {
            Unpacked::Empty
        }
    }

    /// Starts to load the branch or the long text into the cache.
    #[inline]
    pub(super) fn prefetch(&self) {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
        {
            use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            // A handle without a pointer prefetches its own address, so the choice compiles without
            // a jump.
            let own: *const () = ptr::from_ref(self).cast();
            let start = if self.0.is(BRANCH | LONG) { self.0.data } else { own };
            for offset in [0, 64] {
                // SAFETY: SSE is enabled, and a prefetch reads nothing and cannot fault.
                unsafe { _mm_prefetch::<_MM_HINT_T0>(start.wrapping_byte_add(offset).cast()) };
            }
        }
    }

    /// The grouping and nesting. Text has no modifiers, as they would have no effect on text.
    #[inline]
    pub(super) fn modifiers(&self) -> Option<Modifiers> {
        self.0.is(BREAK | BRANCH).then(|| self.0.modifiers())
    }

    #[inline]
    pub(super) fn set_modifiers(&mut self, modifiers: Modifiers) {
        if self.0.is(BREAK | BRANCH) {
            let bits = u64::from(modifiers.flags) << 8 | u64::from(modifiers.nest as u16) << 16;
            self.0.meta = self.0.meta & !MODIFIER_BITS | bits;
        }
    }

    /// The branch, if this is the only handle to it.
    #[inline]
    pub(super) fn branch_mut(&mut self) -> Option<&mut Branch> {
        if !self.0.is(BRANCH) {
            return None;
        }
        // SAFETY: `data` is from `Arc::into_raw`, and the `Arc` made here is never dropped, so
        // the count stays with the handle.
        let mut shared = ManuallyDrop::new(unsafe { Arc::<Branch>::from_raw(self.0.data.cast()) });
        let branch: *mut Branch = Arc::get_mut(&mut shared)?;
        // SAFETY: there is no other handle, and none can be cloned from this one, nor can it be
        // dropped, while `self` is borrowed mutably.
        Some(unsafe { &mut *branch })
    }
}

impl Handle {
    #[inline]
    fn is(&self, tags: u8) -> bool {
        self.meta as u8 & tags != 0
    }

    #[inline]
    fn modifiers(&self) -> Modifiers {
        Modifiers { flags: (self.meta >> 8) as u8, nest: (self.meta >> 16) as i16 }
    }

    /// For the tag `LONG`, the pointer that `Arc::into_raw` gave.
    #[inline]
    fn long(&self) -> *const [u8] {
        ptr::slice_from_raw_parts(self.data.cast(), (self.meta >> 8) as usize & MAX_LONG)
    }
}

impl Clone for Handle {
    #[inline]
    fn clone(&self) -> Self {
        // SAFETY: the pointer is from `Arc::into_raw` for this type, and its count is not zero.
        unsafe {
            if self.is(BRANCH) {
                Arc::<Branch>::increment_strong_count(self.data.cast());
            } else if self.is(LONG) {
                Arc::increment_strong_count(self.long());
            }
        }
        Self { ..*self }
    }
}

impl Drop for Handle {
    #[inline]
    fn drop(&mut self) {
        /// Takes the words by value, so that a handle need not be in memory to be dropped.
        fn release(handle: ManuallyDrop<Handle>) {
            // SAFETY: the pointer is from `Arc::into_raw` for this type, and the handle that owned
            // the count is being dropped.
            unsafe {
                if handle.is(BRANCH) {
                    Arc::<Branch>::decrement_strong_count(handle.data.cast());
                } else {
                    Arc::decrement_strong_count(handle.long());
                }
            }
        }
        if self.is(BRANCH | LONG) {
            release(ManuallyDrop::new(Self { ..*self }));
        }
    }
}

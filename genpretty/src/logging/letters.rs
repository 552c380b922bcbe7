//! Rules out cheaply that a field mentions a selector's name, which spares most fields a search.
//!
//! The letters of a text are collected as a set of bits. `peer=Peer { port: 80 }` has no `k`, so it
//! cannot mention `token`.

use core::ops::BitOr;

/// A bit for each of `a` to `z` in either case, and the two bits below.
#[derive(Clone, Copy)]
pub(super) struct Letters(u32);

/// A backslash or an ESC.
const ESCAPE: u32 = 1 << 26;
const DOT: u32 = 1 << 27;

impl Letters {
    pub(super) const NONE: Self = Self(0);

    #[inline]
    pub(super) fn of(text: &str) -> Self {
        static BITS: [u32; 256] = {
            let mut bits = [0; 256];
            let mut letter = 0;
            while letter < 26 {
                bits[b'a' as usize + letter] = 1 << letter;
                bits[b'A' as usize + letter] = 1 << letter;
                letter += 1;
            }
            bits[b'\\' as usize] = ESCAPE;
            bits[0x1b] = ESCAPE;
            bits[b'.' as usize] = DOT;
            bits
        };
        Self(text.bytes().fold(0, |letters, byte| letters | BITS[usize::from(byte)]))
    }

    pub(super) fn contain(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }

    /// Whether the text of these letters may have a key that a selector knows by a name that is not
    /// in the text. Such a key has escapes or colours in it, or is cut short, as `"to" .. 3 more` is.
    #[inline]
    pub(super) fn may_disguise_key(self, text: &str) -> bool {
        self.0 & ESCAPE != 0 || (self.0 & DOT != 0 && text.contains(" .. "))
    }
}

impl BitOr for Letters {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

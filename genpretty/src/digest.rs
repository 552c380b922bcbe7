//! A quick hash that is the same in every run and on every platform. It is not proof against attack.

/// The hash of some numbers, in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Digest(u64);

impl Digest {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        let word = |chunk: &[u8]| chunk.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
        bytes.chunks(8).map(word).fold(Self(0).with(bytes.len() as u64), Self::with)
    }

    #[cfg(feature = "diff")]
    pub(crate) fn of_text(text: &str) -> Self {
        Self::of(text.as_bytes())
    }

    /// The digest with one more number. This is the mixing step of SplitMix64.
    pub(crate) fn with(self, number: u64) -> Self {
        let mixed = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15) ^ number;
        let mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        Self(mixed ^ (mixed >> 31))
    }

    pub(crate) fn get(self) -> u64 {
        self.0
    }
}

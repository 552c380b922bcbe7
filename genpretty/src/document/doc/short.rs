//! Text that fits in a document's handle.

/// The bytes of a handle, less two for the length and the columns.
const CAPACITY: usize = 6 + size_of::<usize>();

/// From the low byte up: the length, the columns, the text, and then zeros.
#[derive(Clone, Copy)]
pub(crate) struct Short(u128);

impl Short {
    /// Text that takes `columns`, if there is room for it.
    pub(super) fn new(text: &[u8], columns: usize) -> Option<Self> {
        // The bound on the columns keeps their sum in a byte when texts are joined.
        (text.len() <= CAPACITY && columns <= 4 * text.len()).then(|| Self::pack(text, columns))
    }

    /// The text, if there is room for it and it is printable ASCII.
    #[inline]
    pub(super) fn of_ascii(text: &[u8]) -> Option<Self> {
        const ONES: u128 = u128::MAX / 0xFF;
        if text.len() > CAPACITY {
            return None;
        }
        let short = Self::pack(text, text.len());
        // A byte under 0x20 borrows in the subtraction, which sets its high bit. A byte over 0x7F
        // has the high bit already.
        let bytes = short.0 >> 16;
        let faults = (bytes | bytes.wrapping_sub(0x20 * ONES)) & (0x80 * ONES);
        (faults.trailing_zeros() as usize >= 8 * text.len()).then_some(short)
    }

    /// Two or three overlapping reads of a fixed size take the place of a call to copy the text.
    #[inline]
    fn pack(text: &[u8], columns: usize) -> Self {
        let len = text.len();
        let bytes = if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
            let read = |bytes: &[u8; 8]| u128::from(u64::from_le_bytes(*bytes));
            read(first) | read(last) << (8 * (len - 8))
        } else if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
            let read = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes));
            (read(first) | read(last) << (8 * (len - 4))).into()
        } else if len > 0 {
            let read = |at: usize| u32::from(text[at]) << (8 * at);
            (read(0) | read(len / 2) | read(len - 1)).into()
        } else {
            0
        };
        Self(bytes << 16 | (columns << 8 | len) as u128)
    }

    #[inline]
    pub(super) fn from_bits(bits: u128) -> Self {
        Self(bits)
    }

    #[inline]
    pub(super) fn to_bits(self) -> u128 {
        self.0
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        (self.0 as u8).into()
    }

    #[inline]
    pub(crate) fn columns(self) -> u8 {
        (self.0 >> 8) as u8
    }

    /// The text, and then zeros.
    #[inline]
    pub(crate) fn bytes(self) -> [u8; 16] {
        (self.0 >> 16).to_le_bytes()
    }

    /// This text and then `next`, if there is room.
    #[inline]
    pub(super) fn then(self, next: Self) -> Option<Self> {
        // The low 16 bits are the length and the columns, so one addition sums both.
        let sizes = u128::from(next.0 as u16);
        (self.len() + next.len() <= CAPACITY)
            .then(|| Self((self.0 + sizes) | (next.0 - sizes) << (8 * self.len())))
    }
}

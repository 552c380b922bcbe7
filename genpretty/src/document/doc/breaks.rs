//! The places where a line may or must end.

/// The most columns or blank lines that one combinator adds. Larger amounts are clamped, so that a
/// huge argument cannot make the output fill the memory.
pub(crate) const MAX_AMOUNT: usize = i16::MAX as usize;

/// An amount of columns or lines, clamped to [`MAX_AMOUNT`].
pub(super) fn capped(wanted: usize) -> u16 {
    wanted.min(MAX_AMOUNT) as u16
}

/// An amount of columns to either side, clamped to [`MAX_AMOUNT`].
#[inline]
pub(super) fn capped_signed(wanted: isize) -> i16 {
    wanted.clamp(-(MAX_AMOUNT as isize), MAX_AMOUNT as isize) as i16
}

/// A kind of line break. It is a number and not an enum, because a handle stores it as 16 bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Break(pub(super) u16);

impl Break {
    pub(crate) const SOFT_LINE: Self = Self(0);
    pub(crate) const LINE: Self = Self(1);
    /// doclayout's `space`, which breaks only if the next word does not fit.
    pub(crate) const SPACE: Self = Self(2);
    /// This kind and all later kinds are forced: they end the line at any width.
    pub(crate) const HARD_LINE: Self = Self(3);
    /// doclayout's `cr`.
    pub(crate) const RETURN: Self = Self(4);
    /// A newline in doclayout's `literal`, which merges with a request for blank lines.
    pub(crate) const NEWLINE: Self = Self(5);
    /// This kind and all later kinds request blank lines: none, one, and so on.
    const NO_BLANK_LINES: Self = Self(6);

    pub(crate) fn blank_lines(count: usize) -> Self {
        Self(Self::NO_BLANK_LINES.0 + capped(count))
    }

    /// How many blank lines this break asks for.
    pub(super) fn blank_line_count(self) -> usize {
        self.0.saturating_sub(Self::NO_BLANK_LINES.0).into()
    }
}

//! Symbols that follow each other, shown as `first..=last`.

use alloc::vec::Vec;

use super::chart::Chart;

/// Symbols that can form ranges. A range must not seem to hold a symbol that the alphabet lacks, so
/// an ordering is not enough: `'a'` precedes `'b'`, but not `'c'`.
///
/// ```
/// use genpretty::automata::Consecutive;
///
/// assert!('a'.precedes(&'b') && !'a'.precedes(&'c'));
/// ```
pub trait Consecutive {
    /// Whether `next` comes directly after this value.
    fn precedes(&self, next: &Self) -> bool;
}

macro_rules! consecutive {
    ($($symbol:ty)*) => {$(
        impl Consecutive for $symbol {
            fn precedes(&self, next: &Self) -> bool {
                (*self..=*next).nth(1) == Some(*next)
            }
        }
    )*};
}

consecutive!(char u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl<Q, S> Chart<'_, Q, S> {
    /// Merges consecutive symbols into ranges. A table merges symbols whose columns are equal, and
    /// a picture merges symbols that label the same arrow.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("[a-cx]")?.to_nfa();
    /// let table = nfa.chart().ranges().table().to_string();
    /// assert_eq!(table.lines().nth(1), Some("│ NFA  │ 'a'..='c' │ 'x' │"));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn ranges(mut self) -> Self
    where
        S: Consecutive,
    {
        let pairs = self.machine.skeleton().alphabet.windows(2);
        for (follows, pair) in self.follows.iter_mut().skip(1).zip(pairs) {
            *follows = pair[0].precedes(&pair[1]);
        }
        self
    }

    /// Groups `columns` into ranges, and returns the first and last column of each range. A column
    /// joins the previous range if its symbol comes directly after that range and
    /// `is_like_previous` holds for the column.
    pub(super) fn spans(
        &self,
        columns: impl Iterator<Item = usize>,
        is_like_previous: impl Fn(usize) -> bool,
    ) -> Vec<(usize, usize)> {
        let mut spans: Vec<(usize, usize)> = Vec::new();
        for column in columns {
            match spans.last_mut() {
                Some((_, last))
                    if *last + 1 == column && self.follows[column] && is_like_previous(column) =>
                {
                    *last = column;
                }
                _ => spans.push((column, column)),
            }
        }
        spans
    }
}

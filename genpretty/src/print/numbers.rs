//! Integers, floats and lists of them, with the options that change their text.

use core::fmt::{Debug, Write};

use super::{Goal, Pretty, Printer, float, integer};
use crate::options::{Flagged, Leaves, Look};
use crate::tape::buffer::Buffer;
use crate::tape::{Closer, Closing, EntryType, Event, Note, Opening, Shape};

/// The most numbers in a run. A run is laid out in one step, so its length bounds the memory in
/// use.
const RUN: usize = 128;

pub(crate) trait Number: Copy + Debug + Pretty {
    const ENTRY_TYPE: EntryType = EntryType::OtherNumber;

    /// Whether the options leave the number's text as `{:?}` writes it.
    fn is_plain(leaves: &Leaves) -> bool;

    /// Adds the text of `{:?}`. `IN_LOOP` trades the size of the code for speed.
    fn push_plain<const IN_LOOP: bool>(self, out: &mut Buffer);

    /// Prints the number with the options of a view.
    fn print_styled(self, p: &mut Printer<'_>);
}

macro_rules! integers {
    ($($int:ty),*) => {$(
        impl Number for $int {
            const ENTRY_TYPE: EntryType =
                if <$int>::MAX as u128 == 255 { EntryType::U8 } else { EntryType::OtherNumber };

            #[inline(always)]
            fn is_plain(leaves: &Leaves) -> bool {
                // One branch for both.
                !(leaves.hex | leaves.flags.is_some())
            }

            #[inline(always)]
            fn push_plain<const IN_LOOP: bool>(self, out: &mut Buffer) {
                let magnitude = self.abs_diff(0);
                if <$int>::BITS > 64 && magnitude as u128 > u64::MAX as u128 {
                    return out.push_str(itoa::Buffer::new().format(self));
                }
                let is_negative = <$int>::MIN != 0 && self.leading_zeros() == 0;
                match IN_LOOP {
                    true => integer::push_inline(out, is_negative, magnitude as u64),
                    false => integer::push(out, is_negative, magnitude as u64),
                }
            }

            fn print_styled(self, p: &mut Printer<'_>) {
                p.hex(self != 0 && !(1..).contains(&self), self.abs_diff(0) as u128);
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl Number for $float {
            #[inline(always)]
            fn is_plain(leaves: &Leaves) -> bool {
                leaves.floats.are_default() && leaves.flags.is_none()
            }

            #[inline(always)]
            fn push_plain<const IN_LOOP: bool>(self, out: &mut Buffer) {
                float::push(out, self);
            }

            fn print_styled(self, p: &mut Printer<'_>) {
                p.text(&p.content.leaves.floats.rounded_text(self));
            }
        }
    )*};
}

floats!(f32, f64);

impl Printer<'_> {
    /// Whether a leaf has to print through its `Debug`, which knows what to do with flags.
    #[inline(always)]
    pub(crate) fn has_flags(&self) -> bool {
        self.content.leaves.flags.is_some()
    }

    /// Prints a leaf through its `Debug`, under the flags. The bridge is not used, so that a
    /// program with only `Pretty` values does not link it.
    #[cold]
    pub(crate) fn flagged_leaf(&mut self, leaf: &dyn Debug) {
        let Some(flags) = self.content.leaves.flags else { return };
        match self.page.look {
            Look::Expanded => self.formatted(format_args!("{:#?}", Flagged(leaf, flags))),
            Look::Block | Look::Compact | Look::Aligned => {
                self.formatted(format_args!("{:?}", Flagged(leaf, flags)))
            }
        }
    }

    /// Prints a number, unless an option changes its text. Returns whether the number was printed.
    #[inline(always)]
    pub(crate) fn try_plain_number<N: Number>(&mut self, number: N) -> bool {
        let is_plain = N::is_plain(&self.content.leaves);
        if is_plain {
            number.push_plain::<false>(&mut self.tape.text);
        }
        is_plain
    }

    /// The sign is kept apart, since the bridge cannot know the width of a two's complement.
    #[cold]
    pub(super) fn hex(&mut self, negative: bool, magnitude: u128) {
        _ = write!(self.tape.text, "{}{magnitude:#04x}", if negative { "-" } else { "" });
    }

    /// Whether a list of numbers is going to be filled, and so may be written as runs. In the compact
    /// look, each number of a run must have at most 24 columns.
    #[inline]
    pub(crate) fn takes_runs(&self) -> bool {
        let is_filled_look = matches!(self.page.look, Look::Block | Look::Compact);
        self.goal == Goal::Text && self.page.fill && is_filled_look
    }

    /// Prints a list of numbers, whose entries are in two slices as those of a `VecDeque` are.
    ///
    /// A mark for each entry would cost more than its digits. Where the list is going to be filled,
    /// its commas can be found in the text, so it gets only two marks for each *run* of entries:
    ///
    /// ```text
    /// [0, 1, 2, … 127, 128, 129, … 199]
    ///  ↑↑            ↑    ↑           ↑
    ///  │Run      Comma    Run         Close
    ///  Open
    /// ```
    pub(crate) fn list_of_numbers<N: Number>(&mut self, parts: [&[N]; 2]) {
        self.note(Note::Entries(N::ENTRY_TYPE));
        // The compact look fills only with short entries, which those of 128 bits may not be.
        let is_filled =
            self.takes_runs() && (size_of::<N>() <= 8 || self.page.look != Look::Compact);
        let is_whole = parts[0].len() + parts[1].len() <= self.content.max_items;
        if !(is_filled && is_whole && N::is_plain(&self.content.leaves)) {
            return self.list().entries(parts.into_iter().flatten()).finish();
        }
        let mut group = self.begin(Opening::new(Shape::List));
        for run in parts[0].chunks(RUN).chain(parts[1].chunks(RUN)) {
            if !self.item(&mut group) {
                break;
            }
            let after_first = push_run(&mut self.tape.text, run);
            if run.len() > 1 {
                self.tape.mark_at(after_first, Event::Run);
            }
        }
        self.end(&group, Closing { closer: Closer::Plain, rest: false });
    }
}

/// Adds numbers with `, ` between them, and returns the position where the first number ends.
#[inline(never)]
fn push_run<N: Number>(out: &mut Buffer, run: &[N]) -> usize {
    run[0].push_plain::<false>(out);
    let after_first = out.len();
    for number in &run[1..] {
        out.push_ascii(*b", ", 2);
        number.push_plain::<true>(out);
    }
    after_first
}

//! What the marks on a tape say.

use core::num::NonZeroU32;

use crate::digest::Digest;

/// Which brackets a group has, and what its items are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// `Name { a: 1 }`
    Struct,
    /// `Name(1, 2)`, `(1, 2)` or `(1,)`
    Tuple,
    /// `Name(1)`
    Wrapper,
    /// `Name(1`, which becomes a tuple with a second field and a wrapper when it closes.
    Undecided,
    List,
    Set,
    Map,
}

impl Shape {
    #[inline]
    pub(crate) fn opener(self) -> u8 {
        match self {
            Self::Struct | Self::Set | Self::Map => b'{',
            Self::Tuple | Self::Wrapper | Self::Undecided => b'(',
            Self::List => b'[',
        }
    }

    #[inline]
    pub(crate) fn closer(self) -> u8 {
        match self {
            Self::Struct | Self::Set | Self::Map => b'}',
            Self::Tuple | Self::Wrapper | Self::Undecided => b')',
            Self::List => b']',
        }
    }

    #[inline]
    pub(crate) fn is_collection(self) -> bool {
        matches!(self, Self::List | Self::Set | Self::Map)
    }
}

/// What is known of the order of a group's items, from the most meaningful to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Order {
    Kept,
    /// `sort_at` has sorted the items. A comparison sorts them again after it has ignored parts.
    Sorted,
    /// Braces in `Debug` text, which may or may not be a hash table's.
    Unknown,
    Arbitrary,
}

impl Order {
    /// Whether an item's place in the group is the same in each run.
    pub(crate) fn is_meaningful(self) -> bool {
        self <= Self::Sorted
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Opening {
    pub(crate) shape: Shape,
    pub(crate) order: Order,
    /// A space follows the bracket.
    pub(crate) padded: bool,
    /// `{:#?}` does not open this group, so the expanded layout does not either.
    pub(crate) inline: bool,
}

impl Opening {
    #[inline]
    pub(crate) const fn new(shape: Shape) -> Self {
        Self { shape, order: Order::Kept, padded: matches!(shape, Shape::Struct), inline: false }
    }
}

/// The text between a group's last item and what follows the group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Closer {
    Plain,
    /// A space and the bracket.
    Padded,
    /// A comma and the bracket, as in `(1,)`.
    Comma,
    /// Nothing: the `Debug` text ended inside the group.
    Missing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Closing {
    pub(crate) closer: Closer,
    /// The last item is a `..` that stands for others, and so never takes a comma.
    pub(crate) rest: bool,
}

impl Closing {
    /// The end of a group that was never closed.
    pub(crate) const MISSING: Self = Self { closer: Closer::Missing, rest: false };

    /// The bytes before the bracket, which give way to a line break when the group is open.
    pub(crate) fn gap(self) -> usize {
        usize::from(matches!(self.closer, Closer::Padded | Closer::Comma))
    }

    /// The bytes from the mark to the end of the group.
    pub(crate) fn len(self) -> usize {
        self.gap() + usize::from(self.closer != Closer::Missing)
    }
}

/// What text does not tell of a list such as `[71, 69, 84]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntryType {
    U8,
    OtherNumber,
}

/// Why a selector may miss a field in an item's `Debug` text, from the least doubt to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Doubt {
    /// The item is one leaf with a `label: ` in its text.
    Label,
    /// A bracket or quote has no partner, so a field may be misplaced, but only within the item.
    Item,
    /// As `Item`, and the item is all that one `Debug` impl wrote.
    Value,
}

/// The limits that the attributes of a field set. `u32::MAX` stands for no limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Limits {
    max_items: u32,
    max_string: u32,
}

impl Limits {
    pub(crate) const NONE: Self = Self::new(None, None);

    pub(crate) const fn new(max_items: Option<u32>, max_string: Option<u32>) -> Self {
        const fn or_none(limit: Option<u32>) -> u32 {
            if let Some(limit) = limit { limit } else { u32::MAX }
        }
        Self { max_items: or_none(max_items), max_string: or_none(max_string) }
    }

    /// The stricter of each two limits.
    pub(crate) fn min(self, other: Self) -> Self {
        Self {
            max_items: self.max_items.min(other.max_items),
            max_string: self.max_string.min(other.max_string),
        }
    }

    pub(crate) fn max_items(self) -> usize {
        widen(self.max_items)
    }

    pub(crate) fn max_string(self) -> usize {
        widen(self.max_string)
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::NONE
    }
}

fn widen(limit: u32) -> usize {
    if limit == u32::MAX { usize::MAX } else { limit as usize }
}

/// A fact about the current item that its text does not show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Note {
    /// The item is a variant of this enum.
    Enum(&'static str),
    /// The item prints as a table.
    Table,
    /// The item is a list that prints as bytes.
    Bytes,
    /// The item is a list with entries of this type.
    Entries(EntryType),
    /// The item's `{}` is a set.
    EmptySet,
    /// The item has `Debug` text in which a selector may miss a field.
    Doubt(Doubt),
    /// The item's text was cut or replaced. As a key, the item still has the label with this
    /// digest.
    Original(Digest),
    /// The item is the whole value of a view with `keep_order`.
    KeepsOrder,
    /// The item is a shared value, and prints after `&` and this number.
    Anchor(NonZeroU32),
    /// The item prints under these limits.
    Limits(Limits),
}

/// What happens at a mark. Only a tape for a tree has `Key`, `Note` and `Shared`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// Just after an opening bracket.
    Open(Opening),
    /// At the `, ` between two items.
    Comma,
    /// As `Comma`, and up to the next mark come only numbers with `, ` between them. Only a tape for
    /// text has these runs, in lists that are filled.
    Run,
    /// At the end of a group's last item.
    Close(Closing),
    /// At a newline in an atom.
    Newline,
    /// Where a document stands. It has no text on the tape.
    Doc,
    /// At the `: ` after an item's key or field name.
    Key,
    /// Where a [`Note`] was made.
    Note,
    /// Where a value stands that has a tape of its own, by its number.
    Shared,
}

/// An event at a place in a tape's text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    /// A position in the tape's text.
    pub(crate) at: usize,
    pub(crate) event: Event,
    /// The number that an `Open`, `Doc`, `Note` or `Shared` comes with. Inside `Event` it would
    /// grow a mark from 16 bytes to 24, and there is a mark for each item.
    operand: u32,
}

impl Mark {
    #[inline(always)]
    pub(super) fn new(at: usize, event: Event) -> Self {
        Self { at, event, operand: 0 }
    }

    /// For an `Open`, how many marks later its `Close` is, once it has one.
    #[inline(always)]
    pub(crate) fn distance_to_close(self) -> Option<usize> {
        if self.operand == 0 { None } else { Some(self.operand as usize) }
    }

    /// Sets the distance to the `Close`. A group whose distance overflows gets none, and so counts
    /// as too long to fit.
    #[inline(always)]
    pub(super) fn set_distance_to_close(&mut self, distance: usize) {
        self.operand = if distance > u32::MAX as usize { 0 } else { distance as u32 };
    }

    /// For a `Doc`, `Note` or `Shared`, its place in the list of those.
    pub(crate) fn list_index(self) -> usize {
        self.operand as usize
    }

    pub(super) fn with_list_index(self, index: usize) -> Self {
        Self { operand: index as u32, ..self }
    }
}

//! What is known of one pair of brackets, and whether that makes it a value.
//!
//! To change a line that holds no dump is worse than to miss a dump, so brackets have to show that
//! they are a value. For a struct, the evidence is its first field. Other brackets have to hold a
//! struct or a string, or else only items that are single terms.

/// What stands right before an opening bracket.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Name {
    None,
    /// As in `Some(` and `Job {`.
    Type,
    /// As in `chdir(` and `sockaddr {`.
    Lowercase,
    /// As in `vec![`, or the path `main::{closure#0}`.
    Code,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Value,
    /// A value with just two atoms in it, which prose has too, as in `(2.4-1, automatic)`.
    Pair,
    /// A value with a single atom in it, such as `Some(Id(3))`. Opening it gains nothing.
    OneAtom,
    /// Text, though there may be values inside it.
    Prose,
    /// Text that is read as one line, such as compact JSON or the `conn{peer=…}` of a span. The
    /// values inside it are not opened.
    Compact,
}

/// An opening bracket, with what has been seen directly inside it.
pub(super) struct Bracket {
    pub(super) closer: u8,
    pub(super) name: Name,
    /// Whether no space stands between the name and the bracket.
    pub(super) touches_name: bool,
    /// The position of its name, if it has one, and of the bracket itself.
    pub(super) start: usize,
    pub(super) opener: usize,
    /// The index of the joint after the bracket, if a line ends there.
    pub(super) first_joint: Option<usize>,
    /// The levels of brackets, this one included.
    pub(super) depth: usize,
    pub(super) commas: usize,
    pub(super) seen: Seen,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Seen {
    /// `Name {`, and then `field: ` or `..`.
    pub(super) first_field: bool,
    /// A struct or a double-quoted string, also in a value inside it.
    pub(super) struct_or_string: bool,
    /// A struct or a string in the first item or key, and no prose there.
    pub(super) sure_start: bool,
    /// A comma, a line break and the closer, as `{:#?}` writes them.
    pub(super) trailing_comma: bool,
    /// Other brackets that are a value.
    pub(super) value: bool,
    /// A literal, a number, a capitalised name or brackets.
    pub(super) data: bool,
    /// Two terms with a space between them: in the current item, and in those before it.
    pub(super) prose_in_item: bool,
    pub(super) prose_before: bool,
    /// A comma, or the colon after a string, with no space after it.
    pub(super) compact_punctuation: bool,
    pub(super) equals_sign: bool,
    /// The colon of a key, or inner brackets that have several terms.
    pub(super) several_terms: bool,
    /// Anything that a derived `Debug` does not write, at any depth.
    pub(super) irregularity: bool,
}

impl Bracket {
    /// Takes note of the end of an item or of a key.
    pub(super) fn end_term(&mut self) {
        if self.commas == 0 && !self.seen.prose_in_item {
            self.seen.sure_start |= self.seen.struct_or_string;
        }
    }

    pub(super) fn end_item(&mut self) {
        self.end_term();
        self.commas += 1;
        self.seen.prose_before |= self.seen.prose_in_item;
        self.seen.prose_in_item = false;
    }

    /// Whether a line ends after the bracket, so that its items are on the lines that follow.
    pub(super) fn starts_block(&self) -> bool {
        self.first_joint.is_some()
    }

    pub(super) fn has_several_terms(&self) -> bool {
        self.commas > 0 || self.seen.first_field || self.seen.several_terms
    }

    pub(super) fn has_struct_or_string(&self) -> bool {
        self.seen.first_field || self.seen.struct_or_string
    }

    pub(super) fn is_regular(&self) -> bool {
        !(self.seen.irregularity || self.seen.prose_before || self.seen.prose_in_item)
    }

    pub(super) fn verdict(&self) -> Verdict {
        self.judge(self.seen)
    }

    /// Whether the bracket starts a value although the text ends before its closer. The argument
    /// is what the brackets that are open inside it have seen.
    pub(super) fn is_cut_off_value(&self, holds_struct_or_string: bool) -> bool {
        let mut seen = self.seen;
        seen.struct_or_string |= holds_struct_or_string;
        // The last of several items may be anything, such as `12… (truncated)`.
        seen.prose_in_item &= self.commas == 0;
        // `[0, 5) is empty` has to stay prose.
        let is_convincing = seen.first_field || seen.struct_or_string || self.commas >= 3;
        is_convincing && self.judge(seen) == Verdict::Value
    }

    fn judge(&self, seen: Seen) -> Verdict {
        let has_prose = seen.prose_before || seen.prose_in_item;
        let has_commas = self.commas > 0;
        let is_round = self.closer == b')';
        let is_tight_brace = self.closer == b'}' && self.touches_name;
        let is_subscript = self.closer == b']' && self.touches_name;
        let value_if = |is_value| if is_value { Verdict::Value } else { Verdict::Prose };
        match self.name {
            Name::Code => Verdict::Compact,
            Name::Type if seen.first_field || (is_round && seen.struct_or_string) => Verdict::Value,
            // Protobuf's `job { id: 7 name: "a" }` has no commas.
            Name::Lowercase if seen.first_field => value_if(has_commas || !has_prose),
            _ if seen.compact_punctuation => Verdict::Compact,
            _ if is_tight_brace && (seen.equals_sign || !has_commas) => Verdict::Compact,
            // A call, as in `open("/etc/hosts", O_RDONLY)`.
            Name::Lowercase if is_round => Verdict::Prose,
            Name::None if is_round && !has_commas => Verdict::Prose,
            _ if is_subscript && !has_commas => Verdict::Prose,
            _ if seen.sure_start => Verdict::Value,
            Name::Type if seen.trailing_comma && has_prose => Verdict::Value,
            _ if has_prose => Verdict::Prose,
            Name::None | Name::Lowercase if !seen.data => Verdict::Prose,
            _ if self.commas > 1 || seen.value || seen.struct_or_string => Verdict::Value,
            _ if has_commas => Verdict::Pair,
            _ => Verdict::OneAtom,
        }
    }
}

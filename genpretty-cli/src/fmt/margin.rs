//! What the later lines of an indented block start with: any prefix, and then indentation.

use genpretty::__private::line::{Indentation, is_blank, starts_with_closer};

use super::prefix::Prefix;

#[derive(Clone, PartialEq)]
pub(super) struct Margin {
    pub(super) prefix: Option<Prefix>,
    /// The fewest columns between the prefix and a line inside the block.
    least_indentation: usize,
}

/// Where a line stands in relation to a block.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    Inside,
    /// The line starts with a closer, and is not indented.
    Last,
    Outside,
}

impl Margin {
    /// Any indentation, and no prefix.
    pub(super) const ANY: Self = Self { prefix: None, least_indentation: 1 };

    /// The margin of a block, given its first line up to its bracket, and its second line.
    pub(super) fn find(before_bracket: &str, second: &str) -> Self {
        if let Some(prefix) = Prefix::find(before_bracket, second) {
            return Self { least_indentation: prefix.least_indentation(), prefix: Some(prefix) };
        }
        let first = Indentation::of(before_bracket);
        // After other text, one more space may be what a logger pads ` INFO` with.
        let least = if first.bytes == before_bracket.len() { 1 } else { 2 };
        Self { prefix: None, least_indentation: least.max(first.columns + 1) }
    }

    /// Makes this indentation count as inside. A dump may be indented no more than its first line.
    pub(super) fn include(&mut self, indentation: usize) {
        self.least_indentation = self.least_indentation.min(indentation);
    }

    /// The length of the prefix in a line, if the line has it.
    pub(super) fn prefix_len(&self, line: &str) -> Option<usize> {
        self.prefix.as_ref().map_or(Some(0), |prefix| prefix.len_in(line))
    }

    pub(super) fn position_of(&self, line: &str) -> Position {
        match self.prefix_len(line).map(|len| &line[len..]) {
            None => Position::Outside,
            Some(rest) if is_blank(rest) => Position::Outside,
            Some(rest) if Indentation::of(rest).columns >= self.least_indentation => {
                Position::Inside
            }
            Some(rest) if starts_with_closer(rest) => Position::Last,
            Some(_) => Position::Outside,
        }
    }

    /// Whether a line outside the block may be followed by more of the block: it is blank, or comes
    /// from another process.
    pub(super) fn is_interrupted_by(&self, line: &str) -> bool {
        self.prefix_len(line).is_none_or(|len| is_blank(&line[len..]))
    }
}

/// Tracks the indented block that the lines are in, when that block lacks the form of a dump.
#[derive(Clone, Default, PartialEq)]
pub(super) struct ForeignBlock(Option<Margin>);

impl ForeignBlock {
    /// Enters a block with this margin, unless the lines are in a block already.
    pub(super) fn start(&mut self, margin: Option<Margin>) {
        self.0 = self.0.take().or(margin);
    }

    pub(super) fn is_open(&self) -> bool {
        self.0.is_some()
    }

    /// Takes the next line, and returns whether it is in the block.
    pub(super) fn take(&mut self, line: &str) -> bool {
        self.0.take_if(|margin| margin.position_of(line) != Position::Inside);
        self.is_open()
    }
}

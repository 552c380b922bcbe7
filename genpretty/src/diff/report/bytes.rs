//! Recognises two byte strings, and shows them as text or as rows of hex.
//!
//! `Debug` text does not say that `[71, 69, 84]` are bytes and not scores. The name of the value's type
//! may settle that. Where it does not, a list counts as bytes only if it looks like a text of
//! several words, or is long and uses both ends of the range.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::str;

use super::line::{Line, Slot, Spelling};
use super::sheet::{BYTES, Sheet, counted};
use super::text::Texts;
use crate::diff::align::runs::{Budget, common_len};
use crate::diff::align::{self, AlignStep};
use crate::diff::side::{SIDES, Side};
use crate::tape::EntryType;
use crate::text::bytes::{ROW, offset_digits};
use crate::text::literal;
use crate::tree::{Kind, Node};

/// What the types of the two values reveal about their lists of small integers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::diff) enum SmallIntegers {
    AreBytes,
    AreNumbers,
    Unknown,
}

impl SmallIntegers {
    /// Judges by the names of the types. Only the name of a std type lists all the types inside it.
    pub(in crate::diff) fn in_types(names: [&str; 2]) -> Self {
        let is_in_path = |character: char| character.is_alphanumeric() || "_:".contains(character);
        let paths = names.iter().flat_map(|name| name.split(move |it| !is_in_path(it)));
        let is_other_integer = |path: &str| {
            let bits = path.strip_prefix(['u', 'i']);
            path != "u8" && matches!(bits, Some("8" | "16" | "32" | "64" | "128" | "size"))
        };
        let is_opaque = |path: &str| match path.split_once("::") {
            Some((krate, _)) => !matches!(krate, "core" | "alloc" | "std" | "genpretty"),
            None => path == "dyn",
        };
        let has_bytes = paths.clone().any(|path| path == "u8");
        let has_numbers = paths.clone().any(is_other_integer);
        match (has_bytes, has_numbers, paths.clone().any(is_opaque)) {
            (true, false, false) => Self::AreBytes,
            (false, true, false) => Self::AreNumbers,
            _ => Self::Unknown,
        }
    }
}

/// Two byte strings that differ.
pub(super) struct Bytes {
    contents: [Vec<u8>; 2],
    is_text: bool,
    are_literals: bool,
}

impl Bytes {
    /// The bytes of two nodes, if they read better as bytes than as they print.
    pub(super) fn of(nodes: [Node<'_>; 2], small_integers: SmallIntegers) -> Option<Self> {
        let are_literals = nodes.iter().all(|node| node.kind() == Kind::Text);
        let is_declared = nodes.iter().any(|node| node.is_bytes());
        let small_integers = match nodes.map(Node::entry_type) {
            _ if is_declared => SmallIntegers::AreBytes,
            [Some(EntryType::OtherNumber), _] | [_, Some(EntryType::OtherNumber)] => {
                SmallIntegers::AreNumbers
            }
            [Some(EntryType::U8), _] | [_, Some(EntryType::U8)] => SmallIntegers::AreBytes,
            [None, None] => small_integers,
        };
        let contents = match are_literals {
            true => [of_literal(nodes[0])?, of_literal(nodes[1])?],
            false if small_integers == SmallIntegers::AreNumbers => return None,
            false => [of_list(nodes[0])?, of_list(nodes[1])?],
        };
        let len = contents[0].len().max(contents[1].len());
        let has = |wanted: fn(&u8) -> bool| contents.iter().flatten().any(wanted);
        let is_certain = are_literals || small_integers == SmallIntegers::AreBytes;
        let is_text = contents.iter().all(|bytes| is_mostly_printable(bytes))
            && match is_certain {
                true => are_literals || len >= 4,
                false => len >= 8 && has(|byte| b" \n\"".contains(byte)),
            };
        let has_both_ends = || has(|&byte| byte < b' ') && has(|byte| !byte.is_ascii());
        let is_binary = len >= ROW && (is_certain || has_both_ends());
        let is_better = (is_text || is_binary) && contents[0] != contents[1];
        is_better.then_some(Self { contents, is_text, are_literals })
    }

    /// The bytes as text, if they are mostly printable.
    pub(super) fn texts(&self) -> Option<Texts<'_>> {
        if !self.is_text {
            return None;
        }
        let (contents, spelling) = match self.contents.each_ref().map(|it| str::from_utf8(it)) {
            [Ok(left), Ok(right)] => ([left, right].map(Cow::Borrowed), Spelling::Contents),
            _ => {
                let widened = |bytes: &Vec<u8>| bytes.iter().copied().map(char::from).collect();
                (self.contents.each_ref().map(widened), Spelling::Bytes)
            }
        };
        Some(Texts { contents, spelling, quotes: ["b\"", "\""] })
    }

    /// Where the byte strings start to differ, and their lengths if the lengths differ.
    pub(super) fn first_difference(&self) -> String {
        let [left, right] = &self.contents;
        let offset = common_len(left, right);
        let place = match (self.texts(), left.get(offset).zip(right.get(offset))) {
            (Some(texts), _) if self.are_literals || left.len() >= ROW => texts.first_difference(),
            // These may be numbers after all, so they are given as they print.
            (_, Some((was, is))) if left.len() == right.len() => {
                format!("offset {offset} ({was} → {is})")
            }
            _ => format!("offset {offset}"),
        };
        match left.len() == right.len() {
            true => place,
            false => format!("{place}; {} → {} bytes", left.len(), right.len()),
        }
    }

    /// Writes the rows that differ, with an equal row before and after them. Where a byte was added
    /// or removed, the other side has a blank in its place.
    pub(super) fn write_hex(&self, sheet: &mut Sheet, slot: &Slot, budget: &mut Budget) {
        let steps = align::bytes(self.contents.each_ref().map(Vec::as_slice), budget).steps();
        let rows: Vec<&[AlignStep]> = steps.chunks(ROW).collect();
        let is_changed: Vec<bool> =
            rows.iter().map(|row| row.iter().any(|&step| self.is_change(step))).collect();
        let is_shown = |index: usize| {
            is_changed[index.saturating_sub(1)..rows.len().min(index + 2)].contains(&true)
        };
        let brackets = if self.are_literals { ["b\"", "\""] } else { ["[", "]"] };
        sheet.open(slot, brackets[0]);
        let inner = slot.inner();
        let start = sheet.used();
        let mut index = 0;
        while index < rows.len() {
            let hidden = (index..rows.len()).take_while(|&index| !is_shown(index)).count();
            let rest = rows[index..].iter().copied().flatten();
            if hidden > 0 {
                let count = rows[index..][..hidden].iter().map(|row| row.len()).sum();
                sheet.fold(&inner, &counted(count, "equal", BYTES));
            } else if !is_changed[index] {
                sheet.same(&self.row(&inner, rows[index], Side::Left).unwrap_or_default());
            } else if sheet.ends_block(start) {
                let count = rest.filter(|&&step| self.is_change(step)).count();
                sheet.cut(&inner, &counted(count, "more changed", BYTES));
                break;
            } else {
                sheet.changed_rows(SIDES.map(|side| self.row(&inner, rows[index], side)));
            }
            index += hidden.max(1);
        }
        sheet.close(slot, brackets[1]);
    }

    fn is_change(&self, step: AlignStep) -> bool {
        !matches!(step, AlignStep::Paired([x, y]) if self.contents[0][x] == self.contents[1][y])
    }

    /// One side of a row in the form of `text::bytes::row`, or `None` if that side has no byte.
    fn row(&self, slot: &Slot, steps: &[AlignStep], side: Side) -> Option<Line> {
        let offset = steps.iter().find_map(|step| step.position(side))?;
        let has_marks = !steps.iter().all(|&step| self.is_change(step));
        let cell = |index: usize| {
            let step = *steps.get(index)?;
            Some((self.contents[side][step.position(side)?], has_marks && self.is_change(step)))
        };
        let digits = offset_digits(self.contents[0].len().max(self.contents[1].len()));
        let mut line = slot.start();
        line.push(&format!("{offset:0digits$x}"));
        for index in 0..ROW {
            line.push(if index % 8 == 0 { "  " } else { " " });
            match cell(index) {
                Some((byte, is_marked)) => line.push_marked_if(is_marked, &format!("{byte:02x}")),
                None => line.push("  "),
            }
        }
        line.push("  |");
        for index in 0..steps.len() {
            let (byte, is_marked) = cell(index).unwrap_or((b' ', false));
            let shown = if matches!(byte, b' '..=b'~') { char::from(byte) } else { '.' };
            line.push_marked_if(is_marked, shown.encode_utf8(&mut [0; 4]));
        }
        line.push("|");
        Some(line)
    }
}

fn of_list(list: Node<'_>) -> Option<Vec<u8>> {
    let is_plain = list.kind() == Kind::List && list.raw().trim_end_matches("[]").is_empty();
    let byte = |node: Node<'_>| node.as_int::<u8>().filter(|_| node.key().is_none());
    if is_plain && !list.is_non_exhaustive() { list.children().map(byte).collect() } else { None }
}

fn of_literal(node: Node<'_>) -> Option<Vec<u8>> {
    let inside = node.raw().strip_prefix("b\"")?.strip_suffix('"')?;
    let byte = |text: &str| match literal::unescape_first(text)? {
        (character, "") if text.is_ascii() && text != "\"" => u8::try_from(character).ok(),
        _ => None,
    };
    literal::characters(inside).map(byte).collect()
}

/// Whether nine tenths are text in UTF-8, with no controls but those of white space.
fn is_mostly_printable(bytes: &[u8]) -> bool {
    let characters = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    let printable = characters.filter(|it| !it.is_control() || matches!(it, '\n' | '\r' | '\t'));
    10 * printable.map(char::len_utf8).sum::<usize>() >= 9 * bytes.len()
}

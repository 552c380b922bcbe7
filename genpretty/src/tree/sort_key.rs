//! A number that orders most entries without a look at the tree.
//!
//! To compare two entries takes several reads from all over a large tree. So each entry first gets
//! a key of 16 bytes, made of the start of the text that orders the entry. A smaller key means a
//! smaller entry, and only entries with equal keys are compared in full. A run of digits is written
//! after its length, so that the keys sort in natural order:
//!
//! ```text
//! entry      key
//! "a9": 1    rank  "  a  0 ␁ 9
//! "a10": 2   rank  "  a  0 ␂ 1 0
//! ```

use super::order::{Masks, head, rank, split_number};
use super::{Kind, Node};
use crate::text::atom;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(Rust, packed(4))] // With an `Id` it then takes 20 bytes and not 32.
pub(super) struct SortKey(u128);

impl SortKey {
    /// For entries that are all to be compared in full.
    pub(super) const NONE: Self = Self(0);
}

pub(super) fn sort_key(entry: Node<'_>, masks: Masks<'_>) -> SortKey {
    let mut bytes = [0; 16];
    let first = entry.key().unwrap_or(entry);
    // Entries with keys come first, and among either kind those that are masked come last.
    bytes[0] = if entry.key().is_some() { 0 } else { 0x80 };
    if masks.get(first.id as usize).is_some_and(Option::is_some) {
        bytes[0] += 0x7f;
    } else {
        bytes[0] += rank(first);
        match first.kind() {
            Kind::Number => bytes[1..9].copy_from_slice(&number_key(first.raw()).to_be_bytes()),
            Kind::Doc => {}
            _ => write_natural(&mut bytes[1..], head(first).as_bytes()),
        }
    }
    SortKey(u128::from_be_bytes(bytes))
}

/// The bits of a float, changed so that their order is that of `total_cmp`.
fn number_key(text: &str) -> u64 {
    let bits = atom::float(text).unwrap_or(f64::INFINITY).to_bits();
    if bits >> 63 == 0 { bits | 1 << 63 } else { !bits }
}

/// Writes as much of the text as there is room for.
fn write_natural(key: &mut [u8], mut text: &[u8]) {
    let mut places = key.iter_mut();
    let mut push = |byte| places.next().map(|place| *place = byte).is_some();
    while let Some(&first) = text.first() {
        let has_room = if first.is_ascii_digit() {
            let digits;
            (digits, text) = split_number(text);
            // Numbers too long for their length to be written are left to the full comparison.
            let len = u8::try_from(digits.len()).unwrap_or(u8::MAX);
            push(b'0') && push(len) && len < u8::MAX && digits.iter().all(|&digit| push(digit))
        } else {
            text = &text[1..];
            push(first)
        };
        if !has_room {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::tree::order::Comparison;
    use crate::view::pretty;

    #[test]
    fn keys_never_contradict_the_comparison() {
        let long = |digit: &str| digit.repeat(300);
        let atoms = [
            "0",
            "-0.0",
            "7",
            "007",
            "0x10",
            "1e3",
            "-3",
            "NaN",
            "9007199254740993",
            "9007199254740992",
            "\"\"",
            "\"a\"",
            "\"a b\"",
            "\"a9\"",
            "\"a09x\"",
            "\"a10\"",
            "\"a:\"",
            "\"a0\"",
            "'a'",
            "a\0b",
            "a",
            "a/",
            "None",
            "Key(2)",
            "Key(10)",
            "Key2 { a: 1 }",
            "[]",
            "[1]",
            "<cycle>",
            "a: 1",
            "2: b",
            "abcdefghijklm12",
            "abcdefghijklm9",
            &["x", &long("1")].concat(),
            &["x", &long("2")[..280]].concat(),
        ];
        let text = alloc::format!("[{}]", atoms.join(", "));
        let tree = crate::view::debug(&format_args!("{text}")).tree();
        assert_eq!(tree.root().children().len(), atoms.len(), "{}", pretty(&tree));
        let masks: Vec<_> =
            (0..tree.nodes.len()).map(|id| (id % 7 == 0).then_some(id % 2)).collect();
        for masks in [&masks[..], &[]] {
            for (a, b) in
                tree.root().children().flat_map(|a| tree.root().children().map(move |b| (a, b)))
            {
                let by_keys = sort_key(a, masks).cmp(&sort_key(b, masks));
                let in_full = Comparison { masks, ..Comparison::PLAIN }.entries(a, b);
                assert!(by_keys.is_eq() || by_keys == in_full, "{a} and {b}");
            }
        }
    }
}

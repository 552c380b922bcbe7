//! Undoes the escapes that `Debug` puts in ordinary words and in emoji.
//!
//! `Debug` escapes every combining mark, so the Thai `สวัสดี` becomes `สว\u{e31}สด\u{e35}`. A mark is
//! unescaped if it is visible and follows a letter. After a space, a quote or another escape, the mark
//! would change how that character looks, so there it stays an escape.
//!
//! The invisible characters that build an emoji are unescaped only inside an emoji, so that they
//! cannot hide anywhere else: `❤\u{fe0f}` becomes `❤️`, and `a\u{fe0f}` stays as it is.

use alloc::string::String;

use unicode_segmentation::UnicodeSegmentation;

use super::literal::{characters, unescape_first};

const JOINER: char = '\u{200d}';
const TEXT_STYLE: char = '\u{fe0e}';
const EMOJI_STYLE: char = '\u{fe0f}';
const KEYCAP: char = '\u{20e3}';
const BLACK_FLAG: char = '🏴';

/// The tags that follow a black flag in the flags of England, Scotland and Wales. Other tags draw
/// nothing, and could spell out hidden text.
const FLAG_TAGS: [&str; 3] = [
    "\u{e0067}\u{e0062}\u{e0065}\u{e006e}\u{e0067}\u{e007f}",
    "\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}",
    "\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}",
];

/// The inside of a string literal, with its visible marks and its emoji unescaped.
pub(crate) fn readable(mut inside: &str) -> String {
    let mut text = String::with_capacity(inside.len());
    // The last character, unless it is an escape.
    let mut previous = None;
    let mut follows_letter = false;
    while let Some(piece) = characters(inside).next() {
        inside = &inside[piece.len()..];
        let escaped = unescape_first(piece).filter(|_| piece.starts_with(r"\u")).map(|it| it.0);
        previous = match (previous, escaped) {
            (_, Some(mark)) if follows_letter && is_visible(mark) => {
                text.push(mark);
                Some(mark)
            }
            (Some(previous), Some(part)) if continues_emoji(previous, part, inside) => {
                text.push(part);
                follows_letter = false;
                Some(part)
            }
            _ => {
                text.push_str(piece);
                follows_letter = piece.starts_with(char::is_alphabetic);
                piece.chars().next().filter(|&first| first != '\\')
            }
        };
        if let Some((tags, rest)) =
            (previous == Some(BLACK_FLAG)).then(|| flag_tags(inside)).flatten()
        {
            text.push_str(tags);
            inside = rest;
            previous = None;
        }
    }
    text
}

/// Whether a character that `Debug` has escaped is a mark that draws something.
fn is_visible(mark: char) -> bool {
    let draws_nothing = matches!(
        mark,
        '\u{34f}' | '\u{17b4}' | '\u{17b5}' | '\u{180b}'..='\u{180f}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0000}'..
    );
    // `str::escape_debug` leaves a printable mark alone unless it comes first.
    !draws_nothing && String::from_iter(['a', mark]).escape_debug().count() == 2
}

/// Whether an escaped character is a part of an emoji, given the character before it and the text after.
fn continues_emoji(previous: char, part: char, rest: &str) -> bool {
    match (previous, part) {
        ('0'..='9' | '#' | '*', EMOJI_STYLE) => rest.starts_with(r"\u{20e3}"),
        (_, EMOJI_STYLE | TEXT_STYLE) => is_pictograph(previous),
        (EMOJI_STYLE, KEYCAP) => true,
        (EMOJI_STYLE | '\u{1f3fb}'..='\u{1f3ff}', JOINER) => rest.starts_with(is_pictograph),
        (_, JOINER) => is_pictograph(previous) && rest.starts_with(is_pictograph),
        _ => false,
    }
}

/// Whether a character has Unicode's property `Extended_Pictographic`. A joiner keeps only such a
/// character in one grapheme cluster with a following emoji.
fn is_pictograph(character: char) -> bool {
    String::from_iter([character, JOINER, '🙂']).graphemes(true).count() == 1
}

/// The tags of a flag that the text starts with as escapes, and the text after them.
fn flag_tags(text: &str) -> Option<(&'static str, &str)> {
    FLAG_TAGS.into_iter().find_map(|tags| {
        let rest = tags.chars().try_fold(text, |rest, tag| {
            unescape_first(rest).filter(|&(first, _)| first == tag).map(|(_, rest)| rest)
        });
        Some((tags, rest?))
    })
}

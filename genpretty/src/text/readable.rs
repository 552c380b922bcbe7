//! Undoes the escapes that `Debug` puts in ordinary words.
//!
//! `Debug` escapes every combining mark, so the Thai `สวัสดี` becomes `สว\u{e31}สด\u{e35}`. A mark is
//! put back if it can be seen and has a letter to stand on. After a space, a quote or another escape
//! it would change how that looks, so there it stays an escape.

use alloc::string::String;

use super::literal::{characters, unescape_first};

/// The inside of a string literal, with its visible marks unescaped.
pub(crate) fn readable(inside: &str) -> String {
    let mut text = String::with_capacity(inside.len());
    let mut follows_letter = false;
    for piece in characters(inside) {
        match unescape_first(piece) {
            Some((mark, "")) if follows_letter && piece.starts_with(r"\u") && is_visible(mark) => {
                text.push(mark);
            }
            _ => {
                text.push_str(piece);
                follows_letter = piece.starts_with(char::is_alphabetic);
            }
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

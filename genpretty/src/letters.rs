//! Caches, for each character, its width and whether `Debug` escapes it.
//!
//! To find out whether `Debug` escapes a character, and how wide it is, takes searches through
//! Unicode's tables that cost more than all the rest of a print. A text uses few characters many
//! times, so the answers are kept in a table with a byte for each character:
//!
//! ```text
//! 'é'   Narrow      '字'   Wide      '\u{200b}'   Escaped      'ل'   Irregular
//! ```

use unicode_width::UnicodeWidthChar;

#[derive(Clone, Copy)]
enum Class {
    /// One column, whatever stands next to it.
    Narrow = 1,
    /// Two columns.
    Wide = 2,
    /// Not escaped, but its width may depend on its neighbours, so the whole text has to be
    /// measured.
    Irregular = 3,
    /// In a string, `Debug` writes it with a backslash.
    Escaped = 4,
}

/// Whether `Debug` writes a character of a string with a backslash.
#[inline(always)]
pub(crate) fn is_escaped(character: char) -> bool {
    class(character) == Class::Escaped as u8
}

/// Splits a text before its first character that is escaped or irregular. Returns the width of the
/// first part, and the second part.
#[inline(always)]
pub(crate) fn skip_regular(text: &str) -> (usize, &str) {
    let mut columns = 0;
    let mut characters = text.chars();
    loop {
        let rest = characters.as_str();
        match characters.next().map(class) {
            Some(width @ (1 | 2)) => columns += width as usize,
            _ => return (columns, rest),
        }
    }
}

/// The columns of a text, if all its characters are regular. Without the table, this test would
/// take longer than measuring the text.
#[cfg(feature = "std")]
pub(crate) fn regular_columns(mut text: &str) -> Option<usize> {
    let mut total = 0;
    loop {
        let (columns, rest) = skip_regular(text);
        total += columns;
        match rest.as_bytes() {
            [] => return Some(total),
            // These two are escaped in a string, and take one column in any other text.
            [b'"' | b'\\', ..] => (total, text) = (total + 1, &rest[1..]),
            _ => return None,
        }
    }
}

/// The number of a character's `Class`. For a regular character that is its width.
#[cfg(feature = "std")]
#[inline(always)]
fn class(character: char) -> u8 {
    use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

    /// Zero until the class is known. The system gives memory only to the pages that are used.
    static CLASSES: [AtomicU8; 0x20000] = [const { AtomicU8::new(0) }; 0x20000];

    let Some(entry) = CLASSES.get(character as usize) else { return look_up(character) as u8 };
    match entry.load(Relaxed) {
        0 => {
            let class = look_up(character) as u8;
            entry.store(class, Relaxed);
            class
        }
        class => class,
    }
}

/// A small target has no memory to spare for the table.
#[cfg(not(feature = "std"))]
fn class(character: char) -> u8 {
    look_up(character) as u8
}

#[cold]
fn look_up(character: char) -> Class {
    if character.escape_debug().len() > 1 && character != '\'' {
        return Class::Escaped;
    }
    match character.width() {
        _ if !never_joins(character) => Class::Irregular,
        Some(1) => Class::Narrow,
        Some(2) => Class::Wide,
        _ => Class::Irregular,
    }
}

/// Whether the character belongs to a script whose visible characters form no ligature of another
/// width.
fn never_joins(character: char) -> bool {
    match character {
        // Arabic lam joins with an alef.
        '\u{644}' | '\u{6b5}'..='\u{6b8}' => false,
        // From Latin to Arabic; the scripts of India, and Thai; more Latin and Greek, punctuation and
        // symbols; Chinese, Japanese and Korean; faces.
        ' '..='\u{6ff}'
        | '\u{900}'..='\u{e7f}'
        | '\u{1e00}'..='\u{2bff}'
        | '\u{3000}'..='\u{9fff}'
        | '\u{ac00}'..='\u{d7a3}'
        | '\u{ff01}'..='\u{ff60}'
        | '\u{1f600}'..='\u{1f64f}' => true,
        _ => false,
    }
}

#[cfg(test)]
#[cfg(feature = "std")]
mod tests {
    use alloc::format;

    use unicode_width::UnicodeWidthStr;

    use super::*;

    #[test]
    fn regular_characters_have_their_width_beside_any_other() {
        let mut regular = 0;
        for it in '\u{80}'..='\u{1ffff}' {
            let text = format!("{it}{it}\u{627}{it}字{it}a");
            if let Some(columns) = regular_columns(&text) {
                assert_eq!(columns, text.width(), "{it:?}");
                regular += 1;
            }
        }
        assert!(regular > 40_000, "{regular}");
    }
}

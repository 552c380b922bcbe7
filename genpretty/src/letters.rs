//! The characters that most text outside ASCII is made of.
//!
//! To find out whether `Debug` escapes a character, and how wide it is, takes a search through
//! Unicode's tables. For the letters of the largest scripts the answer is always the same, so a
//! string of those is neither escaped nor measured by table.

/// The columns of a character that `Debug` leaves alone, and whose width does not depend on the
/// common characters round it. ASCII is not among them.
#[inline]
pub(crate) fn common_width(character: char) -> Option<usize> {
    match character {
        // Latin, Greek, Cyrillic, and dashes, quotes and the ellipsis.
        '\u{c0}'..='\u{24f}'
        | '\u{3a3}'..='\u{3ce}'
        | '\u{391}'..='\u{3a1}'
        | '\u{400}'..='\u{482}'
        | '\u{1e00}'..='\u{1eff}'
        | '\u{2010}'..='\u{2027}' => Some(1),
        // Chinese, Japanese and Korean, and faces.
        '\u{4e00}'..='\u{9fff}'
        | '\u{3001}'..='\u{3011}'
        | '\u{3041}'..='\u{3096}'
        | '\u{30a1}'..='\u{30ff}'
        | '\u{ac00}'..='\u{d7a3}'
        | '\u{1f600}'..='\u{1f64f}' => Some(2),
        _ => None,
    }
}

/// The columns of a text, if it has only printable ASCII and common characters.
pub(crate) fn common_columns(text: &str) -> Option<usize> {
    let width = |it| if matches!(it, ' '..='~') { Some(1) } else { common_width(it) };
    text.chars().map(width).sum()
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use unicode_width::UnicodeWidthStr;

    use super::*;

    #[test]
    fn the_tables_agree() {
        let common = ('\0'..='\u{1ffff}').filter_map(|it| Some((it, common_width(it)?)));
        for (character, width) in common {
            let text = format!("a{character}{character}字{character}");
            assert_eq!(format!("{text:?}"), format!("\"{text}\""));
            assert_eq!(text.width(), 3 * width + 3, "{character:?}");
        }
    }
}

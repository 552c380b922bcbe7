//! Brackets and commas that are a part of a word or a sentence, and so are no structure.

use super::token::is_word;

/// The rest of a word that may have brackets in it.
#[derive(Debug)]
pub struct Word {
    /// Its length in bytes.
    pub len: usize,
    /// How much text was read to find that. It is not read for this purpose again.
    pub seen: usize,
}

/// Generic arguments such as those of `PhantomData<(A, B)>`, from the `<` on.
pub(crate) fn generics(text: &[u8]) -> Word {
    let (mut angles, mut brackets, mut end) = (1_usize, 0_usize, 1);
    while end < text.len() {
        match text[end - 1..] {
            [_, b'<', ..] => angles += 1,
            [b'-', b'>', ..] => {}
            [_, b'>', ..] if angles == 1 && brackets == 0 => {
                return Word { len: end + 1, seen: end + 1 };
            }
            [_, b'>', ..] if angles > 1 => angles -= 1,
            [_, b'(' | b'[' | b'{', ..] => brackets += 1,
            [_, b')' | b']' | b'}', ..] if brackets > 0 => brackets -= 1,
            [b' ', b'"', b'C', b'"', ..] => end += 2,
            [_, b')' | b']' | b'}' | b'>' | b'"' | b'\n', ..] | [_, b':', b' ', ..] => break,
            _ => {}
        }
        end += 1;
    }
    Word { len: 1, seen: end }
}

/// A URL or a path such as `/wiki/Rust_(language)`, from a `/` on to its last closing bracket.
pub fn address(text: &[u8]) -> Word {
    let (mut brackets, mut word) = (0_usize, Word { len: 1, seen: 0 });
    for &byte in text {
        match byte {
            b'(' | b'[' | b'{' => brackets += 1,
            b')' | b']' | b'}' if brackets > 0 => {
                brackets -= 1;
                word.len = if brackets == 0 { word.seen + 1 } else { word.len };
            }
            b')' | b']' | b'}' | b'"' | ..=b' ' => break,
            _ => {}
        }
        word.seen += 1;
    }
    word
}

/// Whether the bracket at `at` stands between backticks, as in a parser's message.
#[inline]
pub fn is_quoted(text: &[u8], at: usize) -> bool {
    text.get(at + 1) == Some(&b'`') && text[..at].ends_with(b"`")
}

/// Whether what follows a comma in a struct goes on with a sentence: it starts with a word, and is
/// neither a field nor a name with brackets.
#[inline]
pub(crate) fn is_prose(text: &[u8]) -> bool {
    /// A field's name is shorter.
    const LONGEST: usize = 200;
    let word = text.iter().take(LONGEST).take_while(|&&byte| is_word(byte)).count();
    if word == 0 || text[word..].starts_with(b": ") {
        return false;
    }
    let text = &text[..text.len().min(LONGEST)];
    let is_end = |&at: &usize| b",()[]{}\"\n".contains(&text[at]) || text[at..].starts_with(b": ");
    let (start, rest) = text.split_at((word..text.len()).find(is_end).unwrap_or(text.len()));
    match rest.first() {
        Some(b':') => false,
        Some(b'(') => start.contains(&b' '),
        Some(b'[' | b'{') => start.trim_ascii_end().contains(&b' '),
        _ => true,
    }
}

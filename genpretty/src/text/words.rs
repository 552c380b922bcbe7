//! Brackets and commas that are a part of a word or a sentence, and so are no structure.

use super::name::after_word;

/// The rest of a word that may have brackets in it.
pub(super) struct Word {
    /// Its length in bytes.
    pub(super) len: usize,
    /// How much text was searched to find that.
    pub(super) searched: usize,
}

/// Generic arguments such as those of `PhantomData<(A, B)>`, from the `<` on.
pub(super) fn generics(text: &[u8]) -> Word {
    let mut angles = 1_usize;
    let mut brackets = 0_usize;
    let mut end = 1;
    while end < text.len() {
        match text[end - 1..] {
            [_, b'<', ..] => angles += 1,
            [b'-', b'>', ..] => {}
            [_, b'>', ..] if angles == 1 && brackets == 0 => {
                return Word { len: end + 1, searched: end + 1 };
            }
            [_, b'>', ..] if angles > 1 => angles -= 1,
            [_, b'(' | b'[' | b'{', ..] => brackets += 1,
            [_, b')' | b']' | b'}', ..] if brackets > 0 => brackets -= 1,
            // The only string in a type is that of `extern "C" fn`.
            [b' ', b'"', b'C', b'"', ..] => end += 2,
            [_, b')' | b']' | b'}' | b'>' | b'"' | b'\n', ..] | [_, b':', b' ', ..] => break,
            _ => {}
        }
        end += 1;
    }
    Word { len: 1, searched: end }
}

/// A URL or a path such as `/wiki/Rust_(language)`, from a `/` on to its last closing bracket.
pub(super) fn address(text: &[u8]) -> Word {
    let mut brackets = 0_usize;
    let mut word = Word { len: 1, searched: 0 };
    for &byte in text {
        match byte {
            b'(' | b'[' | b'{' => brackets += 1,
            b')' | b']' | b'}' if brackets > 0 => {
                brackets -= 1;
                word.len = if brackets == 0 { word.searched + 1 } else { word.len };
            }
            b')' | b']' | b'}' | b'"' | ..=b' ' => break,
            _ => {}
        }
        word.searched += 1;
    }
    word
}

/// Whether the bracket at `at` may be structure. The mouth of `:)` or `:(` is not, nor is a bracket
/// between backticks, as in a parser's message.
#[inline(always)]
pub(super) fn is_bracket(text: &[u8], at: usize) -> bool {
    match text[..at].last() {
        Some(b':') => !matches!(text[at], b'(' | b')'),
        Some(b'`') => text.get(at + 1) != Some(&b'`'),
        _ => true,
    }
}

/// Whether what follows a comma in a struct goes on with a sentence: it starts with a word, and is
/// neither a field nor a name with brackets.
#[inline]
pub(crate) fn is_prose(text: &[u8]) -> bool {
    /// A field's name is shorter.
    const LONGEST: usize = 200;
    let near = if text.len() > LONGEST { &text[..LONGEST] } else { text };
    let word = near.len() - after_word(near).len();
    if word == 0 || matches!(text[word..], [b':', b' ', ..]) {
        return false;
    }
    let text = near;
    let is_end = |&at: &usize| b",()[]{}\"\n".contains(&text[at]) || text[at..].starts_with(b": ");
    let (start, rest) = text.split_at((word..text.len()).find(is_end).unwrap_or(text.len()));
    match rest.first() {
        Some(b':') => false,
        Some(b'(') => start.contains(&b' '),
        Some(b'[' | b'{') => start.trim_ascii_end().contains(&b' '),
        _ => true,
    }
}

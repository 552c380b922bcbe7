//! Words and names: the runs of letters, digits and underscores in a text.

/// Whether a byte can be part of a name or a number.
#[inline(always)]
pub(crate) fn is_word(byte: u8) -> bool {
    static IS_WORD: [bool; 256] = {
        let mut table = [true; 256];
        let mut byte: u8 = 0;
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    IS_WORD[byte as usize]
}

/// The text after the word that it starts with, if any.
#[inline(always)]
pub(crate) fn after_word(mut text: &[u8]) -> &[u8] {
    while let [first, ref rest @ ..] = *text {
        if !is_word(first) {
            break;
        }
        text = rest;
    }
    text
}

/// Whether the text is a name, or a path of names such as `Expr::Unit`.
pub(crate) fn is_name(text: &str) -> bool {
    text.split("::").all(|part| {
        part.starts_with(|c: char| c.is_alphabetic() || c == '_') && part.bytes().all(is_word)
    })
}

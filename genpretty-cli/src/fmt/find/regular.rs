//! Recognises *regular* text, which is spaced and punctuated as a derived `Debug` writes it.
//!
//! The library breaks a line after an opening bracket, after a comma and before a closer. To join
//! those lines gives regular text back exactly, so it is sure to be laid out alike on a second run,
//! and the filter need not make that run. Other text may come back changed:
//!
//! ```text
//! Job { ids: [1, 2] }      regular
//! Job { ids: [ 1, 2 ] }    not regular: once the list is open, nothing shows that it was padded
//! ```

use genpretty::__private::Token;

use super::last::Last;

/// What stands between two tokens.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gap {
    None,
    Space,
    LineBreak,
    Other,
}

impl Gap {
    #[inline]
    pub(super) fn of(blanks: &[u8]) -> Self {
        match blanks {
            [] => Self::None,
            [b' '] => Self::Space,
            _ => Self::Other,
        }
    }
}

/// Whether a token, in brackets or not, may be read otherwise when other text is on its line.
#[inline]
pub(super) fn is_irregular_token(token: Token, first_byte: u8) -> bool {
    matches!(token, Token::LoneQuote | Token::UnfinishedString)
        || matches!(first_byte, b'<' | b'|' | b';' | b'`' | 0x1b)
}

/// Whether a token in brackets may follow the last one.
#[inline]
pub(super) fn may_follow(
    last: Last,
    gap: Gap,
    token: Token,
    first_byte: u8,
    in_struct: bool,
) -> bool {
    let starts_term = matches!(token, Token::Word | Token::Literal | Token::Opener)
        || matches!(first_byte, b'-' | b'.');
    let padding = if in_struct { Gap::Space } else { Gap::None };
    let is_padding = gap == padding || gap == Gap::LineBreak;
    match (last, token) {
        (Last::Opener, Token::Closer) => gap == Gap::None,
        (Last::Opener, _) => is_padding && starts_term,
        (Last::Comma { .. }, Token::Closer) => gap == Gap::LineBreak,
        (Last::Comma { .. }, _) => matches!(gap, Gap::Space | Gap::LineBreak) && starts_term,
        (Last::Colon, _) => matches!(gap, Gap::Space | Gap::None) && starts_term,
        (_, Token::Closer) => is_padding,
        (_, Token::Opener) => matches!(gap, Gap::Space | Gap::None),
        (_, Token::Comma | Token::Colon) => gap == Gap::None,
        _ => gap == Gap::None && starts_term,
    }
}

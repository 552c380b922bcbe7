//! Matches a label against a pattern in which `*` stands for any text, such as `*token`.

/// Whether the pattern matches all of the text.
pub(crate) fn matches(pattern: &str, text: &str) -> bool {
    matches_by(pattern, text, <[u8]>::eq)
}

/// As `matches`, but ASCII letters match in either case.
#[cfg(feature = "__redactor")]
pub(crate) fn matches_in_any_case(pattern: &str, text: &str) -> bool {
    matches_by(pattern, text, <[u8]>::eq_ignore_ascii_case)
}

/// `is_equal` compares two pieces of the same length.
///
/// The first piece of the pattern has to start the text, and the last piece has to end it. Each piece
/// between them is taken at its first occurrence, which leaves the most text for the later ones.
fn matches_by(pattern: &str, text: &str, is_equal: fn(&[u8], &[u8]) -> bool) -> bool {
    let mut pieces = pattern.split('*').map(str::as_bytes);
    let first = pieces.next().unwrap_or_default();
    let Some((start, mut rest)) = text.as_bytes().split_at_checked(first.len()) else {
        return false;
    };
    if !is_equal(start, first) {
        return false;
    }
    let Some(last) = pieces.next_back() else { return rest.is_empty() };
    for piece in pieces.filter(|piece| !piece.is_empty()) {
        match rest.windows(piece.len()).position(|window| is_equal(window, piece)) {
            Some(at) => rest = &rest[at + piece.len()..],
            None => return false,
        }
    }
    rest.len().checked_sub(last.len()).is_some_and(|at| is_equal(&rest[at..], last))
}

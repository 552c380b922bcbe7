//! Removes the comma after the last item of a group on one line.
//!
//! The library takes brackets that end in `, ]` for text, and would break the line inside their items.
//!
//! ```text
//! [ { A: 1 }, { A: 2 }, ]  ─▶  [ { A: 1 }, { A: 2 } ]
//! [1, 2, ]                 ─▶  [1, 2]
//! (1, )                    ─▶  (1,)                      the comma makes it a tuple
//! ```

use genpretty::__private::{Token, Tokenizer};

pub(super) fn without_last_commas(value: &str) -> String {
    let mut result = String::with_capacity(value.len());
    // For each open bracket, whether a space follows it.
    let mut is_padded = Vec::new();
    let mut tokenizer = Tokenizer::default();
    let mut at = 0;
    while at < value.len() {
        let (token, end) = tokenizer.token_at(value.as_bytes(), at);
        let piece = &value[at..end];
        if token == Token::Opener {
            is_padded.push(value[end..].starts_with(' '));
        }
        if token == Token::Closer
            && let Some(is_padded) = is_padded.pop()
            && let Some(items) = result.strip_suffix(", ")
        {
            result.truncate(items.len());
            result.push_str(match piece {
                ")" => ",",
                _ if is_padded => " ",
                _ => "",
            });
        }
        result.push_str(piece);
        at = end;
    }
    result
}

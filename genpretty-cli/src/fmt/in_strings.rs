//! `--in-strings`: lays out the values that stand inside strings.
//!
//! A string is unescaped and goes the way of any text. If it then has line breaks it is shown as it
//! reads. Otherwise it is escaped again, so that its line is still JSON.
//!
//! ```text
//! {"error":"Os { code: 2, message: \"gone\" }"}    ─▶    {"error":"Os {
//!                                                            code: 2,
//!                                                            message: "gone"
//!                                                        }"}
//! ```

use genpretty::__private::{Token, Tokenizer};

use super::find::quick;
use super::output::Output;
use super::passage::Passage;
use super::rewrite::rewrite;
use super::stand_in;
use super::style::Style;

/// The text with the values in its strings laid out. Its secrets have to be hidden already.
pub(super) fn lay_out_strings(text: &str, style: &Style<'_>) -> String {
    let mut output = Output::new(text);
    let mut tokenizer = Tokenizer::default();
    let mut done = 0;
    let mut at = 0;
    while at < text.len() {
        let (token, end) = tokenizer.token_at(text.as_bytes(), at);
        let literal = &text[at..end];
        if token == Token::Literal
            && literal.starts_with('"')
            && quick::has_opener(literal.as_bytes())
        {
            output.push(&text[done..=at]);
            let inside = lay_out_inside(&text[at + 1..end - 1], style, output.continued());
            output.push(&inside);
            done = end - 1;
        }
        at = end;
    }
    output.push(&text[done..]);
    output.text
}

fn lay_out_inside(inside: &str, style: &Style<'_>, mut output: Output) -> String {
    let content = unescape(inside);
    let mut lines = content.split_inclusive('\n').peekable();
    while let Some(first) = lines.next() {
        let mut passage = Passage::new(first);
        while lines.next_if(|line| passage.take(line)).is_some() {}
        let mut reading = passage.end(lines.peek().copied(), style.width);
        reading.leave_what_cannot_change(style);
        rewrite(&mut reading, style, None, &mut output);
    }
    match output.text {
        text if text == content => inside.into(),
        text if text.contains('\n') => text,
        text => text.replace('\\', r"\\").replace('"', "\\\""),
    }
}

/// Undoes the escapes of quotes, backslashes and newlines. The others stay, so that no control
/// character comes of one, and their backslash gets a stand-in, so that it is not escaped twice.
fn unescape(inside: &str) -> String {
    let mut content = String::with_capacity(inside.len());
    let mut characters = inside.chars();
    while let Some(character) = characters.next() {
        if character != '\\' {
            content.push(character);
            continue;
        }
        match characters.next() {
            Some('n') => content.push('\n'),
            Some(escaped @ ('"' | '\\')) => content.push(escaped),
            other => content.extend([stand_in::for_byte(b'\\')].into_iter().chain(other)),
        }
    }
    content
}

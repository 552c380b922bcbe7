//! `--in-strings`: lays out the values that stand inside strings.
//!
//! A string is unescaped and then laid out like any text. If the result has line breaks, it is shown
//! without escapes. Otherwise it is escaped again, so that its line is still JSON.
//!
//! ```text
//! {"error":"Os { code: 2, message: \"gone\" }"}    ─▶    {"error":"Os {
//!                                                            code: 2,
//!                                                            message: "gone"
//!                                                        }"}
//! ```

use genpretty::__private::{Token, Tokenizer};

use super::find::quick;
use super::margin::ForeignBlock;
use super::output::{Output, Start};
use super::passage::Passage;
use super::rewrite::rewrite;
use super::stand_in;
use super::style::Style;

/// Writes whole lines with the values in their strings laid out. Secrets have to be hidden already.
pub(super) fn lay_out_strings(text: &str, style: &Style<'_>, write: &mut dyn FnMut(&str)) {
    let mut output = Output::new(Start::of_line(text), text.len(), write);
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
            push_inside(&text[at + 1..end - 1], style, &mut output);
            done = end - 1;
        }
        at = end;
    }
    output.push(&text[done..]);
    let rest = output.text;
    write(&rest);
}

/// Adds the inside of a string literal to the output.
fn push_inside(inside: &str, style: &Style<'_>, outer: &mut Output<'_>) {
    let content = unescape(inside);
    let start = outer.continuation();
    let mut overflow = |lines: &str| outer.push(lines);
    let mut output = Output::new(start, 0, &mut overflow);
    let mut foreign_block = ForeignBlock::default();
    let mut lines = content.split_inclusive('\n').peekable();
    while let Some(first) = lines.next() {
        let mut passage = Passage::new(first, foreign_block.take(first));
        while lines.next_if(|line| passage.take(line, style)).is_some() {}
        let mut reading = passage.end(lines.peek().copied(), style.width);
        foreign_block.start(reading.foreign_block.take());
        reading.drop_fixed_values(style);
        rewrite(&mut reading, style, None, &mut output);
    }
    let Output { text, has_overflowed, .. } = output;
    if has_overflowed || (text != content && text.contains('\n')) {
        outer.push(&text);
    } else if text == content {
        outer.push(inside);
    } else {
        outer.push(&text.replace('\\', r"\\").replace('"', "\\\""));
    }
}

/// Undoes the escapes of quotes, backslashes and newlines. Other escapes stay, so that none becomes a
/// control character. Their backslash gets a stand-in, so that it is not escaped twice.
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

//! JFLAP's regular expressions, in which `+` is union, `!` is the empty word, and `*` and
//! parentheses have their usual meaning. `ε`, `λ` and `∅` are understood too. Every other character
//! is a symbol.
//!
//! An expression is translated character for character into genpretty's syntax, so that errors have
//! the right column. `(a+!).` becomes `(x|ε)x`, and after parsing each `x` is replaced by the
//! original symbol.

use std::collections::BTreeSet;

use genpretty::automata::Regex;

use crate::Result;
use crate::fa::notation::EPSILON;

pub(super) fn parse(text: &str, warnings: &mut Vec<String>) -> Result<Regex<char>> {
    if text.trim().is_empty() {
        return Err("the expression is empty; write ! for the empty word".into());
    }
    check_unions(text)?;
    let mut translated = String::new();
    let mut symbols = Vec::new();
    for next in text.chars() {
        translated.push(match next {
            '(' | ')' | '*' | '∅' => next,
            '+' => '|',
            _ if next == '!' || EPSILON.contains(&&*next.to_string()) => 'ε',
            _ => {
                symbols.push(next);
                'x'
            }
        });
    }
    let regex = Regex::parse(&translated)?;
    for symbol in BTreeSet::from_iter(symbols.iter().filter(|it| !it.is_ascii_alphanumeric())) {
        let advice = match symbol {
            '|' | '∪' => "for a union, write +",
            'Λ' | '∈' => "for the empty word, write !",
            'ø' | 'Ø' | 'φ' | 'Φ' => "for no word, write ∅",
            '?' | '[' | '^' | '\\' => "its only operators are + and *",
            _ if symbol.is_whitespace() => "remove it if it is only a gap",
            _ => continue,
        };
        warnings.push(format!("{symbol:?} is read as JFLAP reads it, as a symbol; {advice}"));
    }
    let mut symbols = symbols.into_iter();
    Ok(regex.map(|placeholder| symbols.next().unwrap_or(placeholder)))
}

/// Refuses a `+` that lacks an operand, as JFLAP does. Whoever writes `a+` means "one or more", but
/// the translation would read it as `a|ε`.
fn check_unions(text: &str) -> Result<()> {
    let characters = Vec::from_iter(text.chars());
    for at in (0..characters.len()).filter(|&at| characters[at] == '+') {
        let has_left = characters[..at].last().is_some_and(|&before| before != '(');
        let has_right = characters.get(at + 1).is_some_and(|after| !")+*".contains(*after));
        if !has_left || !has_right {
            let column = at + 1;
            let cause = "`+` is a union in JFLAP, and needs an expression on each side";
            return Err(format!("column {column}: {cause}").into());
        }
    }
    Ok(())
}

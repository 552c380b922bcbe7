//! Rewrites a type that the compiler accepts but syn cannot parse.
//!
//! Without its feature `full`, which is slow to build, syn parses only simple expressions. The
//! derive never looks into an expression, so an expression can be disguised as the arguments of a
//! macro, which syn leaves alone. The macro call is removed again from the generated impls.
//!
//! `[u8; if WIDE { 8 } else { 4 }]` is parsed as `[u8; __disguised!(if WIDE { 8 } else { 4 })]`.
//!
//! Nor does syn know the old editions. So a field `async` becomes `r#async`, and `Box<Fn()>` becomes
//! `Box<dyn Fn()>`.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

const MACRO: &str = "__disguised";

pub(crate) fn apply(item: TokenStream) -> TokenStream {
    let mut head: Vec<_> = item.into_iter().collect();
    // The body may follow the last comma of a where clause, where it would look like an argument.
    let body = head.pop();
    let mut output = in_disguise(head.into_iter().collect());
    output.extend(in_disguise(body.into_iter().collect()));
    output
}

fn in_disguise(tokens: TokenStream) -> TokenStream {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let mut output = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) => {
                if group.delimiter() == Delimiter::Parenthesis {
                    add_dyn_to_closure_trait(&mut output);
                }
                output.push(group_in_disguise(group, tokens[..index].last()));
            }
            TokenTree::Ident(word) if is_identifier_in_2015(word, tokens.get(index + 1)) => {
                output.push(Ident::new_raw(&word.to_string(), word.span()).into());
            }
            _ => output.push(token.clone()),
        }
    }
    output.into_iter().collect()
}

pub(crate) fn remove(tokens: TokenStream) -> TokenStream {
    let mut output = TokenStream::new();
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(name) if name == MACRO => {
                if let Some(TokenTree::Group(arguments)) = tokens.nth(1) {
                    output.extend(arguments.stream());
                }
            }
            TokenTree::Group(group) => output.extend([with_stream(&group, remove(group.stream()))]),
            _ => output.extend([token]),
        }
    }
    output
}

fn group_in_disguise(group: &Group, before: Option<&TokenTree>) -> TokenTree {
    let name = Ident::new(MACRO, Span::call_site());
    let inside: Vec<_> = group.stream().into_iter().collect();
    let semicolon = inside.iter().position(|token| is_one_of(token, ";"));
    let follows = |marks| before.is_some_and(|token| is_one_of(token, marks));
    let inside = match (group.delimiter(), semicolon) {
        // An attribute.
        (Delimiter::Bracket, _) if follows("#") => group.stream(),
        (Delimiter::Bracket, Some(semicolon)) => {
            let element = in_disguise(inside[..semicolon].iter().cloned().collect());
            let length = &inside[semicolon + 1..];
            quote!(#element; #name!(#(#length)*))
        }
        // A const argument, or the default of one.
        (Delimiter::Brace, _) if follows("<,=") => quote!(#name!(#(#inside)*)),
        _ => in_disguise(group.stream()),
    };
    with_stream(group, inside)
}

/// Adds `dyn` if the tokens end in the path of a closure trait, in a place where only a type can be.
fn add_dyn_to_closure_trait(tokens: &mut Vec<TokenTree>) {
    let is_word = |token: &TokenTree, words: &[&str]| words.contains(&&*token.to_string());
    if !tokens.last().is_some_and(|last| is_word(last, &["Fn", "FnMut", "FnOnce"])) {
        return;
    }
    let is_in_path = |token: &TokenTree| is_word(token, &["core", "std", "ops", ":"]);
    let before_name = &tokens[..tokens.len() - 1];
    let mut start =
        before_name.iter().rposition(|token| !is_in_path(token)).map_or(0, |last| last + 1);
    if start > 0 && is_one_of(&tokens[start - 1], ">") {
        start = tokens.iter().rposition(|token| is_word(token, &["for"])).unwrap_or(start);
    }
    let is_type = match &tokens[..start] {
        [] => true,
        [.., last] if is_word(last, &["<", "&", "const", "mut"]) => true,
        [.., quote, _lifetime] => is_one_of(quote, "'"),
        _ => false,
    };
    if is_type {
        tokens.insert(start, Ident::new("dyn", Span::call_site()).into());
    }
}

fn is_identifier_in_2015(word: &Ident, next: Option<&TokenTree>) -> bool {
    if word != "dyn" {
        return word == "async" || word == "await" || word == "try";
    }
    match next {
        Some(TokenTree::Punct(mark)) if mark.as_char() == ':' => mark.spacing() == Spacing::Alone,
        Some(token) => is_one_of(token, ",>="),
        None => true,
    }
}

fn is_one_of(token: &TokenTree, marks: &str) -> bool {
    matches!(token, TokenTree::Punct(mark) if marks.contains(mark.as_char()))
}

fn with_stream(group: &Group, inside: TokenStream) -> TokenTree {
    let mut refilled = Group::new(group.delimiter(), inside);
    refilled.set_span(group.span());
    refilled.into()
}

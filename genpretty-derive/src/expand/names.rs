//! The names and spans of generated code.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Index, Member};

use crate::model::Field;

/// A variable that the user's code cannot see.
pub(super) fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The variable that holds a reference to the field.
pub(super) fn binding(field: &Field<'_>) -> Ident {
    format_ident!("__field{}", field.index, span = Span::mixed_site().located_at(field.ty.span()))
}

/// A span for errors to point at, which lints still know to be generated code.
pub(super) fn generated_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The user's name as a part of generated code, where a deprecated name gives no warning. An
/// `allow` would not do, since a crate may forbid the lint. The name is raw because the span has
/// this crate's edition, in which it may be a keyword.
pub(super) fn mention(name: &Ident) -> Ident {
    Ident::new_raw(&name.unraw().to_string(), generated_at(name.span()))
}

pub(super) fn mention_field(field: &Field<'_>) -> Member {
    match &field.member {
        Member::Named(name) => Member::Named(mention(name)),
        Member::Unnamed(_) => Member::Unnamed(Index::from(field.index)),
    }
}

/// The same tokens with the same meaning, in another place.
pub(super) fn moved_to(span: Span, tokens: impl ToTokens) -> TokenStream {
    let moved = tokens.into_token_stream().into_iter().map(|mut token| {
        token.set_span(token.span().located_at(span));
        token
    });
    moved.collect()
}

/// Generic parameters whose `<` and `>` count as generated code. Clippy then does not report a bound
/// on a parameter that the generated where clause repeats.
pub(super) fn with_generated_brackets(parameters: impl ToTokens) -> TokenStream {
    let mut tokens: Vec<_> = parameters.into_token_stream().into_iter().collect();
    if let [opener, .., closer] = &mut tokens[..] {
        opener.set_span(generated_at(opener.span()));
        closer.set_span(generated_at(closer.span()));
    }
    tokens.into_iter().collect()
}

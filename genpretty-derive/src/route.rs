//! Writes the expression that picks `Pretty` or `Debug` for each part of a field's type.
//!
//! The syntax only suggests where a type has parts. The compiler decides whether it does, so an
//! alias or another crate's `Vec` is at worst printed as a whole.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;
use syn::Type;

use crate::guess::{needs_route, parts, ungrouped};

/// The route for a field of the type `ty`, which the variable `value` refers to.
pub(crate) fn of_field(ty: &Type, value: &Ident, support: &TokenStream, span: Span) -> TokenStream {
    route(Some(ty), &quote_spanned!(span=> #support::type_of(#value)), support, span)
}

/// The route for `ty`, which the expression `of` stands for.
fn route(ty: Option<&Type>, of: &TokenStream, support: &TokenStream, span: Span) -> TokenStream {
    let ty = ty.map(ungrouped).filter(|ty| needs_route(ty));
    let mut parts = ty.map(parts).unwrap_or_default();
    if ty.is_some_and(|ty| !matches!(ty, Type::Tuple(_))) {
        parts.resize(2, None);
    }
    let routes = parts.into_iter().enumerate().map(|(index, part)| {
        let of = quote_spanned!(span=> #support::part::<#index, _>(#of).__type());
        route(part, &of, support, span)
    });
    quote_spanned!(span=> #support::choose(#of, (#(#routes,)*)).__route())
}

//! The bounds of `derive(PrettyDebug)`, which are those of `derive(Debug)` whatever the attributes.
//!
//! Every type parameter needs `Debug`, and so does every path in a field that starts with a type
//! parameter. For
//!
//! ```text
//! struct Parser<I: Iterator, T>(Vec<I::Item>, <I as Iterator>::Item, PhantomData<T>);
//! ```
//!
//! that is `I`, `T` and `I::Item`. The second field adds nothing, as its path starts with
//! `Iterator`. In a packed struct the bounded types need `Copy` as well.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericParam, Ident, Type};

use super::walk::inner_types;
use crate::model::Container;

pub(super) fn predicates(container: &Container<'_>) -> Vec<TokenStream> {
    let parameters: Vec<_> = container.input.generics.type_params().map(|it| &it.ident).collect();
    let mut bounded: Vec<_> = parameters.iter().map(|parameter| quote!(#parameter)).collect();
    for field in container.fields() {
        bounded.extend(associated_types(field.ty, &parameters, &[]));
    }
    let copy = container.is_packed().then(|| quote!(+ ::core::marker::Copy));
    bounded.iter().map(|ty| quote!(#ty: ::core::fmt::Debug #copy)).collect()
}

/// The paths such as `T::Item` in `ty`, each with a `for` of the `lifetimes` bound round it.
fn associated_types(
    ty: &Type,
    parameters: &[&Ident],
    lifetimes: &[&GenericParam],
) -> Vec<TokenStream> {
    let mut found = Vec::new();
    if is_associated_type(ty, parameters) {
        let binder = (!lifetimes.is_empty()).then(|| quote!(for<#(#lifetimes),*>));
        found.push(quote!(#binder #ty));
    }
    for inner in inner_types(ty) {
        let added = inner.binder.into_iter().flat_map(|binder| &binder.lifetimes);
        let lifetimes: Vec<_> = lifetimes.iter().copied().chain(added).collect();
        found.extend(associated_types(inner.ty, parameters, &lifetimes));
    }
    found
}

fn is_associated_type(ty: &Type, parameters: &[&Ident]) -> bool {
    let Type::Path(ty) = ty else { return false };
    let segments = &ty.path.segments;
    let is_plain = ty.qself.is_none() && ty.path.leading_colon.is_none();
    is_plain && segments.len() > 1 && parameters.contains(&&segments[0].ident)
}

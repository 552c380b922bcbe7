//! The bounds of `derive(Pretty)`: only parameters whose values are printed get a bound. For
//!
//! ```text
//! struct Parser<I: Iterator, T, U>(Vec<I::Item>, PhantomData<T>, #[pretty(debug)] U);
//! ```
//!
//! they are `I::Item: Pretty` and `U: Debug`.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::{Ident, Type, TypePath};

use super::walk::inner_types;
use crate::model::Container;

pub(super) fn predicates(container: &Container<'_>, implemented: &TokenStream) -> Vec<TokenStream> {
    let parameters: Vec<_> = container.input.generics.type_params().map(|it| &it.ident).collect();
    let mut predicates = Vec::new();
    if parameters.is_empty() {
        return predicates;
    }
    for field in container.fields() {
        let mut bounds = Vec::new();
        if field.attrs.debug {
            bounds.push(quote!(::core::fmt::Debug));
        } else if field.is_printed() && field.attrs.with.is_none() {
            bounds.push(implemented.clone());
        }
        if container.is_packed() && field.is_read() {
            bounds.push(quote!(::core::marker::Copy));
        }
        let mut held = Printed { parameters: &parameters, types: Vec::new() };
        held.search(field.ty);
        for ty in &held.types {
            predicates.extend(bounds.iter().map(|bound| quote!(#ty: #bound)));
        }
    }
    predicates
}

/// Finds the parameters and associated types whose values a field's type can hold.
struct Printed<'a> {
    parameters: &'a [&'a Ident],
    types: Vec<TokenStream>,
}

impl Printed<'_> {
    fn search(&mut self, ty: &Type) {
        match ty {
            // These print an address, or as their trait says, whatever their arguments are.
            Type::FnPtr(_) | Type::Ptr(_) | Type::TraitObject(_) => {}
            Type::Macro(call) => self.types.extend(self.parameters_in(call.mac.tokens.clone())),
            Type::Path(path) if self.starts_with_parameter(path) => self.types.push(quote!(#ty)),
            // A projection may stand for a type that holds `Self`, so a bound on the projection
            // could not be proved.
            Type::Path(path) if is_projection(path) => {
                self.types.extend(self.parameters_in(quote!(#ty)));
            }
            Type::Path(path) if is_phantom(path) => {}
            _ => inner_types(ty).iter().for_each(|inner| self.search(inner.ty)),
        }
    }

    fn starts_with_parameter(&self, ty: &TypePath) -> bool {
        let Some(qself) = &ty.qself else {
            let first = &ty.path.segments[0].ident;
            return ty.path.leading_colon.is_none() && self.parameters.contains(&first);
        };
        let mut inner = &*qself.ty;
        loop {
            inner = match inner {
                Type::Group(group) => &group.elem,
                Type::Reference(reference) => &reference.elem,
                Type::Path(path) => return self.starts_with_parameter(path),
                _ => return false,
            };
        }
    }

    fn parameters_in(&self, tokens: TokenStream) -> Vec<TokenStream> {
        let in_token = |token| match token {
            TokenTree::Group(group) => self.parameters_in(group.stream()),
            TokenTree::Ident(ident) if ident == "Self" => {
                self.parameters.iter().map(|it| quote!(#it)).collect()
            }
            TokenTree::Ident(ident) if self.parameters.contains(&&ident) => vec![quote!(#ident)],
            _ => Vec::new(),
        };
        tokens.into_iter().flat_map(in_token).collect()
    }
}

/// Whether the type is written as `<X as Trait>::Name` or `Self::Name`.
fn is_projection(ty: &TypePath) -> bool {
    let segments = &ty.path.segments;
    ty.qself.is_some() || (segments.len() > 1 && segments[0].ident == "Self")
}

fn is_phantom(ty: &TypePath) -> bool {
    ty.path.segments.last().is_some_and(|last| last.ident == "PhantomData")
}

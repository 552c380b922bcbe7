//! Infers the bounds of the impl.
//!
//! As with `Debug`, they go on type parameters and their associated types and not on the types of
//! fields, which would make recursive types unprovable and leak private types. Unlike with `Debug`,
//! only parameters whose values are printed get one.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit::{self, Visit};
use syn::{Generics, Ident, Type, TypePath, WherePredicate, parse_quote};

use crate::model::Container;

/// The generics of the impl of the trait `printed`, which is `Pretty` or `Debug`.
pub(crate) fn generics(container: &Container<'_>, printed: &TokenStream) -> Generics {
    let mut generics = container.input.generics.clone();
    let predicates = match &container.attrs().bound {
        Some(given) => given.iter().cloned().collect(),
        None => infer(container, printed),
    };
    generics.make_where_clause().predicates.extend(predicates);
    generics
}

fn infer(container: &Container<'_>, printed: &TokenStream) -> Vec<WherePredicate> {
    let parameters: Vec<_> = container.input.generics.type_params().map(|it| &it.ident).collect();
    let mut predicates: Vec<TokenStream> = Vec::new();
    if parameters.is_empty() {
        return Vec::new();
    }
    for field in container.fields() {
        let has = |key| field.attrs.has(key);
        let mut bounds = Vec::new();
        if has("debug") {
            bounds.push(quote!(::core::fmt::Debug));
        } else if !(has("skip") || has("redact") || has("with")) {
            bounds.push(printed.clone());
        }
        if container.is_packed() && field.is_read() {
            bounds.push(quote!(::core::marker::Copy));
        }
        let mut held = Printed { parameters: &parameters, types: Vec::new() };
        held.visit_type(field.ty);
        for ty in &held.types {
            predicates.extend(bounds.iter().map(|bound| quote!(#ty: #bound)));
        }
    }
    let mut seen = std::collections::HashSet::new();
    predicates.retain(|predicate| seen.insert(predicate.to_string()));
    predicates.iter().map(|predicate| parse_quote!(#predicate)).collect()
}

/// Finds the parameters and associated types whose values a field's type can hold.
struct Printed<'a> {
    parameters: &'a [&'a Ident],
    types: Vec<TokenStream>,
}

impl Printed<'_> {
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

impl<'ast> Visit<'ast> for Printed<'_> {
    fn visit_type(&mut self, ty: &'ast Type) {
        match ty {
            // These print an address, or as their trait says, whatever their arguments are.
            Type::FnPtr(_) | Type::Ptr(_) | Type::TraitObject(_) => {}
            Type::Macro(call) => self.types.extend(self.parameters_in(call.mac.tokens.clone())),
            _ => visit::visit_type(self, ty),
        }
    }

    fn visit_type_path(&mut self, ty: &'ast TypePath) {
        let segments = &ty.path.segments;
        if self.starts_with_parameter(ty) {
            self.types.push(ty.to_token_stream());
        } else if ty.qself.is_some() || (segments.len() > 1 && segments[0].ident == "Self") {
            // It may stand for a type that holds this one, so a bound on it could not be proved.
            self.types.extend(self.parameters_in(ty.to_token_stream()));
        } else if segments.last().is_none_or(|last| last.ident != "PhantomData") {
            visit::visit_type_path(self, ty);
        }
    }
}

//! Infers the bounds of an impl.
//!
//! The bounds go on type parameters and their associated types. Bounds on the types of fields would
//! make recursive types unprovable and leak private types.

mod like_std;
mod printed;
mod walk;

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::model::{Container, Derive};

/// The where clause of the impl of `implemented`, which is the path of `Pretty` or of `Debug`.
pub(crate) fn where_clause(container: &Container<'_>, implemented: &TokenStream) -> TokenStream {
    let mut added = match (&container.attrs().bound, container.derive) {
        (Some(given), _) => given.iter().map(ToTokens::to_token_stream).collect(),
        (None, Derive::Pretty) => printed::predicates(container, implemented),
        (None, Derive::PrettyDebug) => like_std::predicates(container),
    };
    let mut seen = HashSet::new();
    added.retain(|predicate| seen.insert(predicate.to_string()));
    let declared = container.input.generics.where_clause.iter().flat_map(|it| &it.predicates);
    quote!(where #(#declared,)* #(#added,)*)
}

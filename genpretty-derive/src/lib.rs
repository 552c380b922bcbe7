//! `#[derive(Pretty)]`. Depend on `genpretty`, which re-exports it and documents it.
//!
//! The derive is a pipeline: `attr` reads the attributes, `model` the type, `valid` checks that they
//! make sense together, `bounds` infers the where clause and `expand` writes the impls, with
//! `route` for the fields whose parts, as far as `guess` can tell, may differ in their traits.

mod attr;
mod bounds;
mod expand;
mod guess;
mod model;
mod route;
mod valid;

use proc_macro::TokenStream;
use quote::ToTokens;
use syn::{DeriveInput, parse_macro_input};

#[proc_macro_derive(Pretty, attributes(pretty))]
pub fn derive_pretty(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let mut errors = Errors::default();
    let container = model::Container::read(&input, &mut errors);
    valid::check(&container, &mut errors);
    let mut output = expand::impls(&container, errors.0.is_empty());
    output.extend(errors.0.iter().map(syn::Error::to_compile_error));
    output.into()
}

/// All mistakes are reported together, so that each does not take a build of its own to find.
#[derive(Default)]
struct Errors(Vec<syn::Error>);

impl Errors {
    fn add(&mut self, place: impl ToTokens, message: impl std::fmt::Display) {
        self.0.push(syn::Error::new_spanned(place, message));
    }
}

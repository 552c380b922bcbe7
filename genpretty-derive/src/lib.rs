//! `#[derive(PrettyDebug)]` and `#[derive(Pretty)]`. Depend on `genpretty`, which re-exports them.
//!
//! Both derives share one pipeline. `attr` reads the attributes, and `model` reads the type.
//! `valid` checks that the attributes make sense together. `bounds` infers the where clause, and
//! `expand` writes the impls.
//!
//! `guess` finds the fields whose parts may implement different traits, and `route` writes the code
//! that picks a trait for each part. `disguise` rewrites the rare type that syn cannot parse.

mod attr;
mod bounds;
mod disguise;
mod errors;
mod expand;
mod guess;
mod model;
mod route;
mod valid;

use proc_macro2::TokenStream;
use syn::DeriveInput;

use errors::Errors;
use model::{Container, Derive};

// The examples need `genpretty`, so they are tested with the other pages of the manual.
#[cfg_attr(not(doctest), doc = "", doc = include_str!("../README.md"))]
#[proc_macro_derive(PrettyDebug, attributes(pretty))]
pub fn derive_pretty_debug(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(Derive::PrettyDebug, input.into()).into()
}

#[proc_macro_derive(Pretty, attributes(pretty))]
pub fn derive_pretty(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(Derive::Pretty, input.into()).into()
}

fn run(derive: Derive, tokens: TokenStream) -> TokenStream {
    if let Ok(input) = syn::parse2(tokens.clone()) {
        return impls_and_errors(derive, &input);
    }
    match syn::parse2(disguise::apply(tokens)) {
        Ok(input) => disguise::remove(impls_and_errors(derive, &input)),
        Err(error) => error.into_compile_error(),
    }
}

fn impls_and_errors(derive: Derive, input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let container = Container::read(derive, input, &mut errors);
    valid::check(&container, &mut errors);
    let mut output = expand::impls(&container, errors.0.is_empty());
    output.extend(errors.0.iter().map(syn::Error::to_compile_error));
    output
}

//! Writes the impl of `Debug`, for `impl_debug` and for a type with a redacted field.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::Generics;
use syn::spanned::Spanned;

use super::{Context, binding, generated_at, local, with_builder};
use crate::bounds;
use crate::model::{Field, Variant};

impl Context<'_> {
    /// The impl, if there is to be one, given the generics of the impl of `Pretty`.
    pub(super) fn debug_impl(
        &self,
        of_pretty: &Generics,
        allow: &TokenStream,
        is_valid: bool,
    ) -> Option<TokenStream> {
        let container = self.container;
        let redact = container.fields().find_map(|field| field.attrs.key("redact"));
        let cause = container.attrs().key("impl_debug").or(redact)?;
        let generics = bounds::generics(container, &quote!(::core::fmt::Debug));
        let bounds_of = |generics: &Generics| generics.where_clause.to_token_stream().to_string();
        let is_pretty = self.is_debug_asked_for() && bounds_of(&generics) == bounds_of(of_pretty);
        let (f, body) = (local("__f"), self.debug_body(is_pretty, is_valid));
        let (ident, (parameters, arguments, bounds)) =
            (&container.input.ident, generics.split_for_impl());
        // If `Debug` is derived as well, the conflict is reported at the attribute that asks for ours.
        Some(quote_spanned! {generated_at(cause.span())=>
            #[automatically_derived]
            #allow
            impl #parameters ::core::fmt::Debug for #ident #arguments #bounds {
                fn fmt(&self, #f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    #body
                }
            }
        })
    }

    /// With `impl_debug` the text is that of `Pretty`. A `Debug` that is there only for `redact`
    /// changes nothing else: other fields keep their own `Debug`, which may hide more.
    fn is_debug_asked_for(&self) -> bool {
        self.container.attrs().has("impl_debug")
    }

    /// The body of `Debug::fmt`. It uses the builders of std, unless the type `is_pretty` within
    /// this impl's bounds and the format has no flag that only those can pass on.
    fn debug_body(&self, is_pretty: bool, is_valid: bool) -> TokenStream {
        let (support, f) = (&self.support, local("__f"));
        if !is_valid {
            return quote!(#f.write_str(""));
        }
        let as_pretty = is_pretty.then(
            || quote!(if !#support::has_flags(#f) { return #support::fmt_debug(&self, #f); }),
        );
        let arms = self.container.variants.iter().map(|it| self.arm(it, &self.debug_variant(it)));
        quote!(#as_pretty match *self { #(#arms)* })
    }

    fn debug_variant(&self, variant: &Variant<'_>) -> TokenStream {
        let Self { support, p, .. } = self;
        let (name, f) = (variant.name(), local("__f"));
        let value = |index, field: &Field<'_>| {
            let (value, print) = (binding(index, field.ty.span()), self.value(index, field));
            let has = |key| field.attrs.has(key);
            let debug = match ["hex", "precision", "redact", "table", "with"].into_iter().any(has) {
                true => quote!(::core::option::Option::None),
                false => quote!(#support::IfDebug(&#value).__debug()),
            };
            let is_pretty = match self.is_debug_asked_for() && !has("debug") {
                true => quote!(#support::probe(#value).__is_pretty()),
                false => quote!(false),
            };
            quote!(#support::Field { print: &|#p| { #print }, debug: #debug, prefers_pretty: #is_pretty })
        };
        match variant.shown().next() {
            Some((index, field)) if variant.attrs.has("transparent") => {
                let value = value(index, field);
                quote!(::core::fmt::Debug::fmt(&#value, #f))
            }
            _ if variant.fields.is_empty() => quote!(#f.write_str(#name)),
            _ if variant.is_named() => {
                with_builder(&quote!(#f.debug_struct(#name)), variant, value)
            }
            _ => with_builder(&quote!(#f.debug_tuple(#name)), variant, value),
        }
    }
}

//! Writes the impl of `Debug`: always for `PrettyDebug`, and for `Pretty` if the type has
//! `impl_debug` or `redact`.
//!
//! The impl writes to the `Formatter`, as std's derive does, and has each field print through its
//! own `Debug`, which may hide more than its `Pretty`. The printer takes over for a field that has
//! a style, a limit or no `Debug`. With `impl_debug` the printer takes over wherever it can, so
//! that `Debug` gives the same text as `Pretty`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::context::{Context, with_builder};
use super::names::{binding, generated_at, local};
use super::pretty::REDACTED;
use crate::attr::Key;
use crate::model::{Derive, Field, Variant};
use crate::{bounds, guess, route};

/// The variable that holds the `Formatter`.
fn formatter() -> Ident {
    local("__f")
}

impl Context<'_> {
    pub(super) fn debug_impl(&self, is_valid: bool) -> Option<TokenStream> {
        let span = self.cause_of_debug()?;
        let debug = quote_spanned!(span=> ::core::fmt::Debug);
        let bounds = bounds::where_clause(self.container, &debug);
        let f = formatter();
        let body = if is_valid { self.debug_body(&bounds) } else { quote!(#f.write_str("")) };
        let method = quote! {
            #[inline]
            fn fmt(&self, #f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #body
            }
        };
        Some(self.implement(&debug, &bounds, &method, span))
    }

    /// The span of the derive or attribute that asks for a `Debug` impl, if any does. If the type
    /// also derives `Debug`, the conflict is reported at this span.
    fn cause_of_debug(&self) -> Option<Span> {
        let container = self.container;
        if container.derive == Derive::PrettyDebug {
            return Some(Span::call_site());
        }
        let attribute = container.attrs().token(Key::ImplDebug).or(container.first_redact())?;
        Some(generated_at(attribute.span()))
    }

    fn debug_body(&self, bounds: &TokenStream) -> TokenStream {
        let Self { container, support, .. } = self;
        let f = formatter();
        // A generic `derive(Pretty)` type is not `Pretty` where its parameters have only `Debug`.
        let is_pretty = || bounds.to_string() == self.pretty_bounds().to_string();
        if container.attrs().impl_debug && is_pretty() {
            return quote!(#support::fmt_debug(&self, #f));
        }
        let has_only_names = !container.variants.is_empty() && container.fields().next().is_none();
        if has_only_names {
            let name = self.match_self(|variant| variant.name().to_token_stream());
            return quote!(#f.write_str(#name));
        }
        self.match_self(|variant| self.debug_variant(variant))
    }

    fn debug_variant(&self, variant: &Variant<'_>) -> TokenStream {
        let f = formatter();
        let name = variant.name();
        let as_debug = |field: &Field<'_>| self.as_debug(variant, field);
        if let Some(field) = variant.transparent_field() {
            let value = as_debug(field);
            quote!(::core::fmt::Debug::fmt(#value, #f))
        } else if variant.fields.is_empty() {
            quote!(#f.write_str(#name))
        } else if !variant.may_skip() {
            self.debug_all(variant)
        } else if variant.is_named() {
            with_builder(&quote!(#f.debug_struct(#name)), variant, as_debug)
        } else {
            with_builder(&quote!(#f.debug_tuple(#name)), variant, as_debug)
        }
    }

    /// Writes all of one or more fields.
    fn debug_all(&self, variant: &Variant<'_>) -> TokenStream {
        let support = &self.support;
        let f = formatter();
        let name = variant.name();
        let values = variant.fields.iter().map(|field| self.as_debug(variant, field));
        let texts = variant.fields.iter().map(|field| variant.text_before(field));
        if variant.is_named() {
            let names = variant.fields.iter().filter_map(Field::name);
            quote!(#support::fmt_struct(#f, #name, &[#((#names, #texts)),*], &[#(#values),*]))
        } else {
            quote!(#support::fmt_tuple(#f, #name, &[#(#values),*]))
        }
    }

    /// An expression that is a reference to something `Debug`, and prints the field's value.
    fn as_debug(&self, variant: &Variant<'_>, field: &Field<'_>) -> TokenStream {
        if field.is_redacted {
            return quote!(&::core::format_args!(#REDACTED));
        }
        let pretty = match field.has_limits() {
            _ if field.is_styled() => self.as_pretty(field),
            // `Pretty` does not visit what is past the limits.
            true if guess::is_plain(field.ty) => self.as_pretty(field),
            // A limit must not bring out what the field's own `Debug` hides.
            true => self.limited_debug(field, &self.own_debug(variant, field)),
            false => return self.own_debug(variant, field),
        };
        let support = &self.support;
        quote!(&#support::Printed(#pretty))
    }

    /// As `as_debug`, for the whole value without a style, through its own `Debug` if it has one.
    fn own_debug(&self, variant: &Variant<'_>, field: &Field<'_>) -> TokenStream {
        let Self { container, support, .. } = self;
        let value = binding(field);
        // Only a sized value can become a `dyn Debug`, so a field that may be unsized is passed by
        // reference.
        let may_be_unsized = !container.is_enum() && field.index + 1 == variant.fields.len();
        let sized = if may_be_unsized { quote!(&#value) } else { quote!(#value) };
        let fallback = self.fallback(field);
        let choice = quote!(#support::prefer_debug(#sized, #fallback));
        if container.attrs().impl_debug && !field.attrs.debug {
            quote!(#choice.__debug_unless(#support::probe(#value).__is_pretty()))
        } else {
            quote!(#choice.__debug())
        }
    }

    /// An expression that prints a field which has no `Debug`.
    ///
    /// A closure is the general way, and has the compiler report a field that cannot be printed at
    /// all. It is also slow to compile, and `PrettyDebug` can do without: its impl of `Pretty` has the
    /// same bounds, and so reports the same fields.
    fn fallback(&self, field: &Field<'_>) -> TokenStream {
        let Self { container, support, .. } = self;
        if container.derive == Derive::Pretty {
            return self.closure_of(&self.print_whole_field(field));
        }
        let value = binding(field);
        if guess::needs_route(field.ty) {
            let route = route::of_field(field.ty, &value, support, Span::call_site());
            return quote!(#support::Routed(#route, #value));
        }
        quote!(#value)
    }
}

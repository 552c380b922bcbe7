//! Writes the impl of `Pretty`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::context::{Context, with_builder};
use super::names::{binding, generated_at, local, moved_to};
use crate::model::{Field, Variant};
use crate::{bounds, guess, route};

/// The text of a redacted field.
pub(super) const REDACTED: &str = "<redacted>";

/// The variable that holds the `Printer`.
fn printer() -> Ident {
    local("__p")
}

impl Context<'_> {
    pub(super) fn pretty_impl(&self, is_valid: bool) -> TokenStream {
        let krate = &self.krate;
        let p = printer();
        let body = is_valid.then(|| self.pretty_body());
        let method = quote!(fn print(&self, #p: &mut #krate::Printer<'_>) { #body });
        self.implement(&quote!(#krate::Pretty), &self.pretty_bounds(), &method, Span::call_site())
    }

    pub(super) fn pretty_bounds(&self) -> TokenStream {
        let krate = &self.krate;
        bounds::where_clause(self.container, &quote!(#krate::Pretty))
    }

    fn pretty_body(&self) -> TokenStream {
        let Self { container, support, .. } = self;
        let p = printer();
        let needs_guard = container.fields().any(|field| {
            field.attrs.with.is_some()
                || (field.is_read() && guess::may_recurse_unchecked(field.ty))
        });
        let guard = needs_guard.then(|| {
            quote!(if #support::stack_is_low(#p) { return #support::value_on_new_stack(#p, &self); })
        });
        let name = container.input.ident.unraw().to_string();
        let has_variants = container.is_enum() && !container.variants.is_empty();
        let name = has_variants.then(|| quote!(#p.variant_of(#name);));
        let print = self.match_self(|variant| self.print_variant(variant));
        quote!(#guard #name #print)
    }

    fn print_variant(&self, variant: &Variant<'_>) -> TokenStream {
        if let Some(field) = variant.transparent_field() {
            return self.print_field(field);
        }
        let support = &self.support;
        let p = printer();
        let name = variant.name();
        if variant.fields.is_empty() {
            return quote!(#support::unit(#p, #name););
        }
        if !variant.may_skip() {
            return self.print_all(variant);
        }
        let start = if variant.is_named() { quote!(structure) } else { quote!(tuple) };
        with_builder(&quote!(#p.#start(#name)), variant, |field| {
            let value = self.as_pretty(field);
            quote!(&#value)
        })
    }

    /// Prints all of one or more fields. Names and punctuation are joined now, to be copied at once.
    fn print_all(&self, variant: &Variant<'_>) -> TokenStream {
        let support = &self.support;
        let p = printer();
        let name = variant.name();
        let (open, close) = match &variant.fields[..] {
            [first, ..] if variant.is_named() => {
                let head = variant.text_before(first);
                let bracket = name.len() + " {".len();
                (quote!(open_struct(#p, #head, #bracket)), quote!(close_struct))
            }
            [_] => (quote!(open_wrapper(#p, #name)), quote!(close_parens)),
            _ => (quote!(open_tuple(#p, #name)), quote!(close_parens)),
        };
        let fields = variant.fields.iter().map(|field| {
            let label = variant.text_before(field);
            let next = (field.index > 0).then(|| match variant.is_named() {
                true => quote!(#support::next_field(#p, #label);),
                false => quote!(#support::next_item(#p);),
            });
            let print = self.print_field(field);
            quote!(#next #print)
        });
        let mark = local("__open");
        quote! {
            if let ::core::option::Option::Some(#mark) = #support::#open {
                #(#fields)*
                #support::#close(#p, #mark);
            }
        }
    }

    /// An expression that is `Pretty`, and prints the field's value.
    pub(super) fn as_pretty(&self, field: &Field<'_>) -> TokenStream {
        self.closure_of(&self.print_field(field))
    }

    /// An expression that is `Pretty`, and prints the text of a `Debug` value under a field's limits.
    pub(super) fn limited_debug(&self, field: &Field<'_>, value: &TokenStream) -> TokenStream {
        let p = printer();
        self.closure_of(&self.with_limits(field, quote!(#p.debug(#value);)))
    }

    pub(super) fn closure_of(&self, print: &TokenStream) -> TokenStream {
        let krate = &self.krate;
        let p = printer();
        quote!(#krate::from_fn(|#p| { #print }))
    }

    /// The statements that print a field's value.
    fn print_field(&self, field: &Field<'_>) -> TokenStream {
        self.with_limits(field, self.print_whole_field(field))
    }

    /// The statements `print`, under the field's limits if it has any.
    fn with_limits(&self, field: &Field<'_>, print: TokenStream) -> TokenStream {
        if !field.has_limits() {
            return print;
        }
        let support = &self.support;
        let p = printer();
        let [items, string] =
            [field.attrs.max_items, field.attrs.max_string].map(|limit| match limit {
                Some(limit) => quote!(::core::option::Option::Some(#limit)),
                None => quote!(::core::option::Option::None),
            });
        quote!(#support::limits(#p, #items, #string, &|#p| { #print });)
    }

    /// The statements that print a field's value without its limits.
    pub(super) fn print_whole_field(&self, field: &Field<'_>) -> TokenStream {
        // An error about the field's type should point at the type and not at the derive.
        let span = generated_at(field.ty.span());
        let support = moved_to(span, &self.support);
        let p = moved_to(span, printer());
        let value = binding(field);
        let mut print = if field.is_redacted {
            quote!(#support::unit(#p, #REDACTED);)
        } else if let Some(with) = &field.attrs.with {
            let call = quote_spanned!(generated_at(with.span())=> #with(#value, #p););
            quote!(#support::with(#p, &|#p| { #call });)
        } else if field.attrs.debug {
            quote_spanned!(span=> #p.debug(#value);)
        } else if guess::needs_route(field.ty) {
            let route = route::of_field(field.ty, &value, &support, span);
            quote_spanned!(span=> #support::print_by(#route, #value, #p);)
        } else {
            quote_spanned!(span=> #support::probe(#value).__print(#p);)
        };
        if field.attrs.table {
            print = quote!(#support::table(#p, &|#p| { #print }););
        }
        if field.attrs.bytes {
            print = quote!(#support::bytes(#p, &|#p| { #print }););
        }
        if field.attrs.hex {
            print = quote!(#support::hex(#p, &|#p| { #print }););
        }
        if let Some(places) = field.attrs.precision {
            print = quote!(#support::precision(#p, #places, &|#p| { #print }););
        }
        print
    }
}

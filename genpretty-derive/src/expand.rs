//! Writes the impls.
//!
//! Every path is absolute and every local name is the macro's own, so the code does not depend on
//! what the user has in scope.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use crate::bounds;
use crate::model::{Container, Field, Variant};

/// If the input is not valid the impls print nothing. They are still there, so that each use of the
/// type does not add an error of its own.
pub(crate) fn impls(container: &Container<'_>, is_valid: bool) -> TokenStream {
    let krate =
        container.attrs().krate.as_ref().map_or(quote!(::genpretty), ToTokens::to_token_stream);
    let cx = Context { container, support: quote!(#krate::__private), p: local("__p") };
    let Context { support, p, .. } = &cx;
    let body = is_valid.then(|| cx.body());
    let generics = bounds::generics(container, &krate);
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let ident = &container.input.ident;
    let allow = container.is_deprecated().then(|| quote!(#[allow(deprecated)]));

    // If `Debug` is derived as well, the conflict is reported at the attribute that asks for ours.
    let redact = container.fields().find_map(|field| field.attrs.key("redact"));
    let debug = container.attrs().key("impl_debug").or(redact).map(|cause| {
        let f = local("__f");
        quote_spanned! {generated_at(cause.span())=>
            #[automatically_derived]
            #allow
            impl #parameters ::core::fmt::Debug for #ident #arguments #bounds {
                fn fmt(&self, #f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    #support::fmt_debug(&self, #f)
                }
            }
        }
    });
    quote! {
        #[automatically_derived]
        #allow
        impl #parameters #krate::Pretty for #ident #arguments #bounds {
            fn print(&self, #p: &mut #krate::Printer<'_>) {
                #body
            }
        }
        #debug
    }
}

fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

fn binding(index: usize, span: Span) -> Ident {
    format_ident!("__field{index}", span = Span::mixed_site().located_at(span))
}

/// A span for errors to point at, which lints still know to be generated code.
fn generated_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The same tokens with the same meaning, in another place.
fn moved_to(span: Span, tokens: impl ToTokens) -> TokenStream {
    let moved = tokens.into_token_stream().into_iter().map(|mut token| {
        token.set_span(token.span().located_at(span));
        token
    });
    moved.collect()
}

struct Context<'a> {
    container: &'a Container<'a>,
    support: TokenStream,
    p: Ident,
}

impl Context<'_> {
    fn body(&self) -> TokenStream {
        let Self { container, p, .. } = self;
        let arms = container.variants.iter().map(|variant| self.arm(variant));
        let name = container.input.ident.unraw().to_string();
        let is_named = container.is_enum() && !container.variants.is_empty();
        let name = is_named.then(|| quote!(#p.variant_of(#name);));
        quote!(#name match *self { #(#arms)* })
    }

    fn arm(&self, variant: &Variant<'_>) -> TokenStream {
        let ident = variant.ident;
        let path = if self.container.is_enum() { quote!(Self::#ident) } else { quote!(Self) };
        let is_packed = self.container.is_packed();
        let (mut patterns, mut borrows) = (Vec::new(), Vec::new());
        for (index, field) in variant.fields.iter().enumerate() {
            let (member, value) = (&field.member, binding(index, field.ty.span()));
            if !is_packed {
                // Binding a field that is not printed keeps it from being reported as unused.
                patterns.push(quote!(#member: ref #value));
            } else if field.is_read() {
                patterns.push(quote!(#member: #value));
                borrows.push(quote!(let #value = &#value;));
            } else {
                patterns.push(quote!(#member: _));
            }
        }
        let print = self.variant(variant);
        quote!(#path { #(#patterns),* } => { #(#borrows)* #print })
    }

    fn variant(&self, variant: &Variant<'_>) -> TokenStream {
        let Self { support, p, .. } = self;
        if variant.attrs.has("transparent") {
            return variant.shown().map(|(index, field)| self.value(index, field)).collect();
        }
        let name = variant.name();
        let begin = match &variant.fields[..] {
            [] => return quote!(#support::unit(#p, #name);),
            [first, ..] if first.name().is_some() => quote!(structure),
            [_] => quote!(wrapper),
            _ => quote!(tuple),
        };
        let group = local("__group");
        let fields = variant.fields.iter().enumerate().map(|(index, field)| {
            let skip = quote!(#support::skip(#group););
            if field.attrs.has("skip") {
                return skip;
            }
            let start = match field.name() {
                Some(name) => quote!(#support::field(#p, #group, #name)),
                None => quote!(#support::item(#p, #group)),
            };
            let (value, print) = (binding(index, field.ty.span()), self.value(index, field));
            let skip_if = field.attrs.skip_if.as_ref().map(
                |test| quote_spanned!(generated_at(test.span())=> if #test(#value) { #skip } else),
            );
            quote!(#skip_if if #start { #print })
        });
        quote! {
            let #group = &mut #support::#begin(#p, #name);
            #(#fields)*
            #support::end(#p, #group);
        }
    }

    /// The statements that print a field's value.
    fn value(&self, index: usize, field: &Field<'_>) -> TokenStream {
        let Self { support, p, .. } = self;
        let span = generated_at(field.ty.span());
        let value = binding(index, span);
        // An error about the field's type is to point at that and not at the derive.
        let (support, p) = (moved_to(span, support), moved_to(span, p));
        let mut print = if field.attrs.has("redact") {
            quote!(#support::unit(#p, "<redacted>");)
        } else if let Some(with) = &field.attrs.with {
            quote_spanned!(generated_at(with.span())=> #with(#value, #p);)
        } else if field.attrs.has("debug") {
            quote_spanned!(span=> #p.debug(#value);)
        } else {
            quote_spanned!(span=> #support::probe(#value).__print(#p);)
        };
        if field.attrs.has("table") {
            print = quote!(#support::table(#p, &|#p| { #print }););
        }
        if field.attrs.has("hex") {
            print = quote!(#support::hex(#p, &|#p| { #print }););
        }
        if let Some(places) = field.attrs.precision {
            print = quote!(#support::precision(#p, #places, &|#p| { #print }););
        }
        print
    }
}

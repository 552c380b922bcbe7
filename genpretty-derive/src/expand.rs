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
    let cx =
        Context { container, krate: &krate, support: quote!(#krate::__private), p: local("__p") };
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
    krate: &'a TokenStream,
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
        let may_skip = |field: &Field<'_>| field.attrs.has("skip") || field.attrs.has("skip_if");
        match &variant.fields[..] {
            [] => quote!(#support::unit(#p, #name);),
            fields if fields.iter().any(may_skip) => self.with_builder(&name, variant),
            fields => self.fixed(&name, fields),
        }
    }

    /// Prints all of one or more fields. Names and punctuation are joined now, to be copied at once.
    fn fixed(&self, name: &str, fields: &[Field<'_>]) -> TokenStream {
        let Self { support, p, .. } = self;
        let (open, close) = match fields[0].name() {
            Some(first) => {
                let (head, bracket) = (format!("{name} {{ {first}: "), name.len() + " {".len());
                (quote!(open_struct(#p, #head, #bracket)), quote!(close_struct))
            }
            None if fields.len() == 1 => (quote!(open_wrapper(#p, #name)), quote!(close_parens)),
            None => (quote!(open_tuple(#p, #name)), quote!(close_parens)),
        };
        let fields = fields.iter().enumerate().map(|(index, field)| {
            let next = (index > 0).then(|| match field.name().map(|name| format!(", {name}: ")) {
                Some(label) => quote!(#support::next_field(#p, #label);),
                None => quote!(#support::next_item(#p);),
            });
            let print = self.value(index, field);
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

    /// Prints fields of which some may be left out, as an impl written by hand would.
    fn with_builder(&self, name: &str, variant: &Variant<'_>) -> TokenStream {
        let Self { krate, p, .. } = self;
        let (builder, is_whole) = (local("__builder"), local("__is_whole"));
        let start =
            if variant.fields[0].name().is_some() { quote!(structure) } else { quote!(tuple) };
        let fields = variant.shown().map(|(index, field)| {
            let (name, print) = (field.name().into_iter(), self.value(index, field));
            let add = quote!(let _ = #builder.field(#(#name,)* &#krate::from_fn(|#p| { #print })););
            let Some(test) = &field.attrs.skip_if else { return add };
            let value = binding(index, field.ty.span());
            let test = quote_spanned!(generated_at(test.span())=> #test(#value));
            quote!(if #test { *#is_whole = false; } else { #add })
        });
        let shows_all = variant.shown().count() == variant.fields.len();
        quote! {
            let (#builder, #is_whole) = (&mut #p.#start(#name), &mut #shows_all);
            #(#fields)*
            if *#is_whole { #builder.finish() } else { #builder.finish_non_exhaustive() }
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

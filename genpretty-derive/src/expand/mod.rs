//! Writes the impls.
//!
//! Every path is absolute and every local name is the macro's own, so the code does not depend on
//! what the user has in scope.

mod debug;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use crate::model::{Container, Field, Variant};
use crate::{bounds, guess, route};

/// If the input is not valid the impls print nothing. They are still there, so that each use of the
/// type does not add an error of its own.
pub(crate) fn impls(container: &Container<'_>, is_valid: bool) -> TokenStream {
    let krate =
        container.attrs().krate.as_ref().map_or(quote!(::genpretty), ToTokens::to_token_stream);
    let cx =
        Context { container, krate: &krate, support: quote!(#krate::__private), p: local("__p") };
    let p = &cx.p;
    let body = is_valid.then(|| cx.body());
    let generics = bounds::generics(container, &quote!(#krate::Pretty));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let ident = &container.input.ident;
    let lints =
        container.allowed_lints().chain(container.is_deprecated().then(|| quote!(deprecated)));
    let allow = quote!(#(#[allow(#lints)])*);
    let debug = cx.debug_impl(&generics, &allow, is_valid);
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
        let Self { container, support, p, .. } = self;
        let arms = container.variants.iter().map(|it| self.arm(it, &self.variant(it)));
        let name = container.input.ident.unraw().to_string();
        let is_named = container.is_enum() && !container.variants.is_empty();
        let name = is_named.then(|| quote!(#p.variant_of(#name);));
        let needs_guard = container.fields().any(|field| {
            field.attrs.has("with") || (field.is_read() && guess::may_recurse_unchecked(field.ty))
        });
        let guard = needs_guard.then(
            || quote!(if #support::stack_is_low(#p) { return #support::value_on_new_stack(#p, &self); }),
        );
        quote!(#guard #name match *self { #(#arms)* })
    }

    fn arm(&self, variant: &Variant<'_>, print: &TokenStream) -> TokenStream {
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
        quote!(#path { #(#patterns),* } => { #(#borrows)* #print })
    }

    fn variant(&self, variant: &Variant<'_>) -> TokenStream {
        let Self { krate, support, p, .. } = self;
        if variant.attrs.has("transparent") {
            return variant.shown().map(|(index, field)| self.value(index, field)).collect();
        }
        let name = variant.name();
        let may_skip = |field: &Field<'_>| field.attrs.has("skip") || field.attrs.has("skip_if");
        match &variant.fields[..] {
            [] => quote!(#support::unit(#p, #name);),
            fields if fields.iter().any(may_skip) => {
                let start = if variant.is_named() { quote!(structure) } else { quote!(tuple) };
                with_builder(&quote!(#p.#start(#name)), variant, |index, field| {
                    let print = self.value(index, field);
                    quote!(#krate::from_fn(|#p| { #print }))
                })
            }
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
        } else if guess::may_mix(field.ty) {
            let of = quote_spanned!(span=> #support::type_of(#value));
            let route = route::route(Some(field.ty), &of, &support, span);
            quote_spanned!(span=> #support::print_by(#route, #value, #p);)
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

/// Adds the fields that are not left out to the builder `start`, of a `Printer` or a `Formatter`.
fn with_builder(
    start: &TokenStream,
    variant: &Variant<'_>,
    value: impl Fn(usize, &Field<'_>) -> TokenStream,
) -> TokenStream {
    let (builder, is_whole) = (local("__builder"), local("__is_whole"));
    let fields = variant.shown().map(|(index, field)| {
        let (name, value) = (field.name().into_iter(), value(index, field));
        let add = quote!(let _ = #builder.field(#(#name,)* &#value););
        let Some(test) = &field.attrs.skip_if else { return add };
        let value = binding(index, field.ty.span());
        let test = quote_spanned!(generated_at(test.span())=> #test(#value));
        quote!(if #test { *#is_whole = false; } else { #add })
    });
    let shows_all = variant.shown().count() == variant.fields.len();
    quote! {
        let (#builder, #is_whole) = (&mut #start, &mut #shows_all);
        #(#fields)*
        if *#is_whole { #builder.finish() } else { #builder.finish_non_exhaustive() }
    }
}

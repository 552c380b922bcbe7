//! What the impls of `Pretty` and of `Debug` have in common.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use super::names::{binding, generated_at, local, mention, mention_field, with_generated_brackets};
use crate::model::{Container, Field, Variant};

pub(super) struct Context<'a> {
    pub(super) container: &'a Container<'a>,
    /// The path of `genpretty`.
    pub(super) krate: TokenStream,
    /// The path of its module for generated code.
    pub(super) support: TokenStream,
}

impl<'a> Context<'a> {
    pub(super) fn new(container: &'a Container<'a>) -> Self {
        let given = container.attrs().krate.as_ref();
        let krate = given.map_or(quote!(::genpretty), ToTokens::to_token_stream);
        Self { container, support: quote!(#krate::__private), krate }
    }

    /// An impl of a trait with one method. A conflict with another impl is reported at `span`.
    pub(super) fn implement(
        &self,
        implemented: &TokenStream,
        where_clause: &TokenStream,
        method: &TokenStream,
        span: Span,
    ) -> TokenStream {
        let name = mention(&self.container.input.ident);
        let (parameters, arguments, _) = self.container.input.generics.split_for_impl();
        let parameters = with_generated_brackets(parameters);
        let lints = self.container.allowed_lints();
        quote_spanned! {span=>
            #[automatically_derived]
            #(#[allow(#lints)])*
            impl #parameters #implemented for #name #arguments #where_clause {
                #method
            }
        }
    }

    /// A `match` on `self`. Each arm has the `binding` of every field that is read.
    pub(super) fn match_self(&self, body: impl Fn(&Variant<'_>) -> TokenStream) -> TokenStream {
        let arms = self.container.variants.iter().map(|variant| self.arm(variant, &body(variant)));
        quote!(match *self { #(#arms)* })
    }

    fn arm(&self, variant: &Variant<'_>, body: &TokenStream) -> TokenStream {
        let name = mention(variant.ident);
        let path = if self.container.is_enum() { quote!(Self::#name) } else { quote!(Self) };
        let is_packed = self.container.is_packed();
        let mut patterns = Vec::new();
        let mut borrows = Vec::new();
        for field in &variant.fields {
            let member = mention_field(field);
            let value = binding(field);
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
        quote!(#path { #(#patterns),* } => { #(#borrows)* #body })
    }
}

/// Adds the fields that are not left out to the builder `start`, of a `Printer` or a `Formatter`.
/// `reference` writes the expression that the builder takes for a field.
pub(super) fn with_builder(
    start: &TokenStream,
    variant: &Variant<'_>,
    reference: impl Fn(&Field<'_>) -> TokenStream,
) -> TokenStream {
    let builder = local("__builder");
    let is_whole = local("__is_whole");
    let fields = variant.shown().map(|field| {
        let name = field.name().into_iter();
        let reference = reference(field);
        let add = quote!(let _ = #builder.field(#(#name,)* #reference););
        let Some(test) = &field.attrs.skip_if else { return add };
        let value = binding(field);
        let test = quote_spanned!(generated_at(test.span())=> #test(#value));
        quote!(if #test { *#is_whole = false; } else { #add })
    });
    let skips_none = variant.fields.iter().all(|field| !field.attrs.skip);
    quote! {
        let #builder = &mut #start;
        let #is_whole = &mut #skips_none;
        #(#fields)*
        if *#is_whole { #builder.finish() } else { #builder.finish_non_exhaustive() }
    }
}

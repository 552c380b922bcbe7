//! The type that is derived for, with its attributes read. A struct is one variant.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Fields, Member, Meta, Type};

use crate::attr::{Attrs, Key, Place};
use crate::errors::Errors;

/// Which of the derives is at work.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Derive {
    Pretty,
    PrettyDebug,
}

pub(crate) struct Container<'a> {
    pub(crate) derive: Derive,
    pub(crate) input: &'a DeriveInput,
    /// The attributes of an enum. A struct's attributes are kept in its only variant.
    enum_attrs: Option<Attrs>,
    pub(crate) variants: Vec<Variant<'a>>,
}

pub(crate) struct Variant<'a> {
    pub(crate) ident: &'a Ident,
    pub(crate) attrs: Attrs,
    pub(crate) fields: Vec<Field<'a>>,
    /// The variant, or its enum, is marked `redact`.
    pub(crate) redacts_fields: bool,
}

pub(crate) struct Field<'a> {
    /// Its position among all fields of its variant.
    pub(crate) index: usize,
    pub(crate) member: Member,
    pub(crate) ty: &'a Type,
    pub(crate) attrs: Attrs,
    /// Set by the field's own `redact`, or by that of its variant or type.
    pub(crate) is_redacted: bool,
}

impl<'a> Container<'a> {
    pub(crate) fn read(derive: Derive, input: &'a DeriveInput, errors: &mut Errors) -> Self {
        let mut enum_attrs = None;
        let mut variants = Vec::new();
        match &input.data {
            Data::Struct(data) => {
                let attrs = Attrs::read(&input.attrs, Place::Struct, errors);
                variants.push(Variant::read(&input.ident, attrs, None, &data.fields, errors));
            }
            Data::Enum(data) => {
                enum_attrs = Some(Attrs::read(&input.attrs, Place::Enum, errors));
                for syn::Variant { ident, attrs, fields, .. } in &data.variants {
                    let attrs = Attrs::read(attrs, Place::Variant, errors);
                    variants.push(Variant::read(ident, attrs, enum_attrs.as_ref(), fields, errors));
                }
            }
            Data::Union(data) => {
                let traits = match derive {
                    Derive::Pretty => "`Pretty`",
                    Derive::PrettyDebug => "`Debug` and `Pretty`",
                };
                let message = format!(
                    "a union does not know which field is in use; implement {traits} by hand"
                );
                errors.0.push(syn::Error::new(data.union_token.span, message));
                enum_attrs = Some(Attrs::default());
            }
        }
        Self { derive, input, enum_attrs, variants }
    }

    pub(crate) fn is_enum(&self) -> bool {
        self.enum_attrs.is_some()
    }

    pub(crate) fn attrs(&self) -> &Attrs {
        self.enum_attrs.as_ref().unwrap_or_else(|| &self.variants[0].attrs)
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    /// The fields of a packed struct cannot be borrowed, only copied.
    pub(crate) fn is_packed(&self) -> bool {
        fn has_packed(tokens: TokenStream) -> bool {
            tokens.into_iter().any(|token| match token {
                TokenTree::Group(group) => has_packed(group.stream()),
                token => token.to_string() == "packed",
            })
        }
        self.arguments_of(&["repr"]).any(has_packed)
    }

    /// The lints that the type allows or expects. The impls repeat its names and bounds.
    pub(crate) fn allowed_lints(&self) -> impl Iterator<Item = TokenStream> {
        self.arguments_of(&["allow", "expect"])
    }

    fn arguments_of(&self, names: &'static [&str]) -> impl Iterator<Item = TokenStream> {
        self.input.attrs.iter().filter_map(|attribute| match &attribute.meta {
            Meta::List(list) if names.iter().any(|name| list.path.is_ident(name)) => {
                Some(list.tokens.clone())
            }
            _ => None,
        })
    }

    /// The first `redact` on the type, on a variant or on a field.
    pub(crate) fn first_redact(&self) -> Option<&Ident> {
        let of_variants = self.variants.iter().map(|variant| &variant.attrs);
        let of_fields = self.fields().map(|field| &field.attrs);
        let mut all = self.enum_attrs.iter().chain(of_variants).chain(of_fields);
        all.find_map(|attrs| attrs.token(Key::Redact))
    }
}

impl<'a> Variant<'a> {
    fn read(
        ident: &'a Ident,
        attrs: Attrs,
        enum_attrs: Option<&Attrs>,
        syntax: &'a Fields,
        errors: &mut Errors,
    ) -> Self {
        let redacts_fields = attrs.redact || enum_attrs.is_some_and(|attrs| attrs.redact);
        let mut fields = Vec::new();
        for (index, (field, member)) in syntax.iter().zip(syntax.members()).enumerate() {
            let attrs = Attrs::read(&field.attrs, Place::Field, errors);
            let is_redacted = attrs.redact || (redacts_fields && !attrs.reveal);
            fields.push(Field { index, member, ty: &field.ty, attrs, is_redacted });
        }
        Self { ident, attrs, fields, redacts_fields }
    }

    pub(crate) fn name(&self) -> String {
        self.attrs.rename.clone().unwrap_or_else(|| self.ident.unraw().to_string())
    }

    /// Whether its fields have names.
    pub(crate) fn is_named(&self) -> bool {
        self.fields.iter().any(|field| field.name().is_some())
    }

    /// The fields that are printed, always or at times.
    pub(crate) fn shown(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields.iter().filter(|field| !field.attrs.skip)
    }

    pub(crate) fn may_skip(&self) -> bool {
        self.fields.iter().any(|field| field.attrs.skip || field.attrs.skip_if.is_some())
    }

    /// What leads up to a field's value on one line, if no field is left out.
    pub(crate) fn text_before(&self, field: &Field<'_>) -> String {
        match (field.index, field.name()) {
            (0, Some(label)) => format!("{} {{ {label}: ", self.name()),
            (0, None) => format!("{}(", self.name()),
            (_, Some(label)) => format!(", {label}: "),
            (_, None) => String::from(", "),
        }
    }

    /// The only printed field, if the variant is `transparent`.
    pub(crate) fn transparent_field(&self) -> Option<&Field<'a>> {
        self.shown().next().filter(|_| self.attrs.transparent)
    }
}

impl Field<'_> {
    pub(crate) fn name(&self) -> Option<String> {
        let Member::Named(ident) = &self.member else { return None };
        Some(self.attrs.rename.clone().unwrap_or_else(|| ident.unraw().to_string()))
    }

    /// Whether the field's value can show in the text.
    pub(crate) fn is_printed(&self) -> bool {
        !self.attrs.skip && !self.is_redacted
    }

    /// Whether the generated code looks at its value.
    pub(crate) fn is_read(&self) -> bool {
        self.is_printed() || self.attrs.skip_if.is_some()
    }

    pub(crate) fn has_limits(&self) -> bool {
        self.attrs.max_items.is_some() || self.attrs.max_string.is_some()
    }

    /// Whether an attribute gives its value a text that only the printer can write.
    pub(crate) fn is_styled(&self) -> bool {
        let Attrs { bytes, hex, table, precision, with, .. } = &self.attrs;
        *bytes || *hex || *table || precision.is_some() || with.is_some()
    }
}

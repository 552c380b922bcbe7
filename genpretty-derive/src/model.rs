//! The type that is derived for, with its attributes read. A struct is one variant.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Fields, Member, Meta, Type};

use crate::Errors;
use crate::attr::{Attrs, Place};

pub(crate) struct Container<'a> {
    pub(crate) input: &'a DeriveInput,
    /// The attributes of an enum. Those of a struct are its variant's.
    enum_attrs: Option<Attrs>,
    pub(crate) variants: Vec<Variant<'a>>,
}

pub(crate) struct Variant<'a> {
    pub(crate) ident: &'a Ident,
    pub(crate) attrs: Attrs,
    pub(crate) fields: Vec<Field<'a>>,
    pub(crate) is_deprecated: bool,
}

pub(crate) struct Field<'a> {
    pub(crate) member: Member,
    pub(crate) ty: &'a Type,
    pub(crate) attrs: Attrs,
}

impl<'a> Container<'a> {
    pub(crate) fn read(input: &'a DeriveInput, errors: &mut Errors) -> Self {
        let (enum_attrs, variants) = match &input.data {
            Data::Struct(data) => {
                let only =
                    Variant::read(&input.ident, &input.attrs, Place::Struct, &data.fields, errors);
                (None, vec![only])
            }
            Data::Enum(data) => {
                let attrs = Attrs::read(&input.attrs, Place::Enum, errors);
                let variants = data.variants.iter().map(|variant| {
                    let syn::Variant { ident, attrs, fields, .. } = variant;
                    Variant::read(ident, attrs, Place::Variant, fields, errors)
                });
                (Some(attrs), variants.collect())
            }
            Data::Union(data) => {
                let message =
                    "a union does not know which field is in use; implement `Pretty` by hand";
                errors.add(data.union_token, message);
                (Some(Attrs::default()), Vec::new())
            }
        };
        Self { input, enum_attrs, variants }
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

    /// Whether the impl has to name something that is deprecated.
    pub(crate) fn is_deprecated(&self) -> bool {
        is_deprecated(&self.input.attrs)
            || self.variants.iter().any(|variant| variant.is_deprecated)
    }
}

impl<'a> Variant<'a> {
    fn read(
        ident: &'a Ident,
        attributes: &[Attribute],
        place: Place,
        fields: &'a Fields,
        errors: &mut Errors,
    ) -> Self {
        let attrs = Attrs::read(attributes, place, errors);
        let is_deprecated =
            is_deprecated(attributes) || fields.iter().any(|field| is_deprecated(&field.attrs));
        let fields = fields.iter().zip(fields.members()).map(|(field, member)| Field {
            member,
            ty: &field.ty,
            attrs: Attrs::read(&field.attrs, Place::Field, errors),
        });
        Self { ident, attrs, fields: fields.collect(), is_deprecated }
    }

    pub(crate) fn name(&self) -> String {
        self.attrs.rename.clone().unwrap_or_else(|| self.ident.unraw().to_string())
    }

    /// Whether its fields have names.
    pub(crate) fn is_named(&self) -> bool {
        self.fields.iter().any(|field| field.name().is_some())
    }

    /// The fields that are printed, always or at times.
    pub(crate) fn shown(&self) -> impl Iterator<Item = (usize, &Field<'a>)> {
        self.fields.iter().enumerate().filter(|(_, field)| !field.attrs.has("skip"))
    }
}

impl Field<'_> {
    pub(crate) fn name(&self) -> Option<String> {
        let Member::Named(ident) = &self.member else { return None };
        Some(self.attrs.rename.clone().unwrap_or_else(|| ident.unraw().to_string()))
    }

    /// Whether the generated code looks at its value.
    pub(crate) fn is_read(&self) -> bool {
        self.attrs.has("skip_if") || !(self.attrs.has("skip") || self.attrs.has("redact"))
    }
}

fn is_deprecated(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident("deprecated"))
}

//! Reads `#[pretty(...)]`.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, ExprPath, LitInt, LitStr, Meta, Path, Token, WherePredicate};

use crate::Errors;

/// What an attribute is written on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Struct,
    Enum,
    Variant,
    Field,
}

impl Place {
    const ALL: [Self; 4] = [Self::Struct, Self::Enum, Self::Variant, Self::Field];

    fn name(self) -> &'static str {
        match self {
            Self::Struct => "a struct",
            Self::Enum => "an enum",
            Self::Variant => "a variant",
            Self::Field => "a field",
        }
    }

    fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Struct => &["bound", "crate", "impl_debug", "rename", "transparent"],
            Self::Enum => &["bound", "crate", "impl_debug"],
            Self::Variant => &["rename", "transparent"],
            Self::Field => &[
                "debug",
                "hex",
                "precision",
                "redact",
                "rename",
                "skip",
                "skip_if",
                "table",
                "with",
            ],
        }
    }
}

/// The attributes in one place.
#[derive(Default)]
pub(crate) struct Attrs {
    /// Every key in the order written, for the flags and for the spans of messages.
    pub(crate) keys: Vec<Ident>,
    pub(crate) bound: Option<Punctuated<WherePredicate, Token![,]>>,
    pub(crate) krate: Option<Path>,
    pub(crate) precision: Option<u16>,
    pub(crate) rename: Option<String>,
    pub(crate) skip_if: Option<ExprPath>,
    pub(crate) with: Option<ExprPath>,
}

impl Attrs {
    pub(crate) fn read(attributes: &[Attribute], place: Place, errors: &mut Errors) -> Self {
        let mut attrs = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("pretty")) {
            if !matches!(attribute.meta, Meta::List(_)) {
                errors.add(attribute, "expected a list, such as `#[pretty(skip)]`");
                continue;
            }
            let result = attribute.parse_args_with(|input: ParseStream<'_>| {
                while !input.is_empty() {
                    if let Err(error) = attrs.read_one(input, place) {
                        errors.0.push(error);
                    }
                    skip_past_comma(input)?;
                }
                Ok(())
            });
            errors.0.extend(result.err());
        }
        attrs
    }

    pub(crate) fn key(&self, name: &str) -> Option<&Ident> {
        self.keys.iter().find(|key| *key == name)
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.key(name).is_some()
    }

    fn read_one(&mut self, input: ParseStream<'_>, place: Place) -> syn::Result<()> {
        let key = Ident::parse_any(input)
            .map_err(|error| syn::Error::new(error.span(), "expected the name of an attribute"))?;
        let name = key.to_string();
        let fail = |message: String| Err(syn::Error::new(key.span(), message));
        if !place.keys().contains(&&*name) {
            return fail(refusal(&name, place));
        }
        if self.has(&name) {
            return fail(format!("`{name}` is given twice"));
        }
        let takes_value = |example: &str| match input.parse::<Token![=]>() {
            Ok(_) if !input.is_empty() && !input.peek(Token![,]) => Ok(()),
            _ => fail(format!("`{name}` needs a value, as in `{name} = {example}`")),
        };
        match &*name {
            "bound" => {
                takes_value("\"T: Pretty\"")?;
                self.bound =
                    Some(input.parse::<LitStr>()?.parse_with(Punctuated::parse_terminated)?);
            }
            "crate" => {
                self.krate = Some(takes_value("path::to::genpretty").and_then(|()| path(input))?)
            }
            "precision" => self.precision = Some(takes_value("2").and_then(|()| places(input))?),
            "rename" => self.rename = Some(takes_value("\"name\"").and_then(|()| new_name(input))?),
            "skip_if" => {
                self.skip_if = Some(takes_value("Vec::is_empty").and_then(|()| path(input))?)
            }
            "with" => {
                self.with = Some(takes_value("path::to::function").and_then(|()| path(input))?)
            }
            _ if input.is_empty() || input.peek(Token![,]) => {}
            _ => return fail(format!("`{name}` takes no value")),
        }
        self.keys.push(key);
        if input.is_empty() || input.peek(Token![,]) {
            Ok(())
        } else {
            Err(input.error("expected `,`"))
        }
    }
}

/// Why a key is not accepted in a place.
fn refusal(key: &str, place: Place) -> String {
    let places: Vec<_> =
        Place::ALL.iter().filter(|other| other.keys().contains(&key)).map(|it| it.name()).collect();
    if places.is_empty() {
        format!("unknown attribute `{key}`; {} takes `{}`", place.name(), place.keys().join("`, `"))
    } else {
        format!(
            "`{key}` belongs on {}, not on {}",
            places.join(" or ").replacen(" or ", ", ", places.len().saturating_sub(2)),
            place.name()
        )
    }
}

fn skip_past_comma(input: ParseStream<'_>) -> syn::Result<()> {
    while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
        input.parse::<proc_macro2::TokenTree>()?;
    }
    Ok(())
}

/// A path, which may be in quotes as serde has it.
fn path<T: Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    let span = input.span();
    let path = if input.peek(LitStr) { input.parse::<LitStr>()?.parse() } else { input.parse() };
    path.map_err(|_| syn::Error::new(span, "expected a path, such as `module::name`"))
}

fn places(input: ParseStream<'_>) -> syn::Result<u16> {
    let span = input.span();
    let places = input.parse::<LitInt>().and_then(|literal| literal.base10_parse());
    places.map_err(|_| syn::Error::new(span, "expected a number of decimal places, up to 65535"))
}

fn new_name(input: ParseStream<'_>) -> syn::Result<String> {
    let literal: LitStr = input.parse()?;
    let name = literal.value();
    if name.is_empty() || name.contains('\n') {
        return Err(syn::Error::new(literal.span(), "a name must be one line, and not empty"));
    }
    Ok(name)
}

//! Reads `#[pretty(...)]`.

use std::fmt::{self, Display};
use std::str::FromStr;

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, ExprPath, LitInt, LitStr, Meta, Path, Token, WherePredicate};

use crate::errors::Errors;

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

    fn keys(self) -> &'static [Key] {
        use Key::*;
        match self {
            Self::Struct => &[Bound, Crate, ImplDebug, Redact, Rename, Transparent],
            Self::Enum => &[Bound, Crate, ImplDebug, Redact],
            Self::Variant => &[Redact, Rename, Transparent],
            Self::Field => &[
                Bytes, Debug, Hex, MaxItems, MaxString, Precision, Redact, Rename, Reveal, Skip,
                SkipIf, Table, With,
            ],
        }
    }

    fn key_named(self, name: &str) -> Option<Key> {
        self.keys().iter().copied().find(|key| key.name() == name)
    }
}

/// The name of an attribute.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Key {
    Bound,
    Bytes,
    Crate,
    Debug,
    Hex,
    ImplDebug,
    MaxItems,
    MaxString,
    Precision,
    Redact,
    Rename,
    Reveal,
    Skip,
    SkipIf,
    Table,
    Transparent,
    With,
}

impl Key {
    fn name(self) -> &'static str {
        match self {
            Self::Bound => "bound",
            Self::Bytes => "bytes",
            Self::Crate => "crate",
            Self::Debug => "debug",
            Self::Hex => "hex",
            Self::ImplDebug => "impl_debug",
            Self::MaxItems => "max_items",
            Self::MaxString => "max_string",
            Self::Precision => "precision",
            Self::Redact => "redact",
            Self::Rename => "rename",
            Self::Reveal => "reveal",
            Self::Skip => "skip",
            Self::SkipIf => "skip_if",
            Self::Table => "table",
            Self::Transparent => "transparent",
            Self::With => "with",
        }
    }

    /// An example value for messages, or `None` if the attribute takes no value.
    fn example(self) -> Option<&'static str> {
        match self {
            Self::Bound => Some("\"T: Pretty\""),
            Self::Crate => Some("path::to::genpretty"),
            Self::MaxItems => Some("10"),
            Self::MaxString => Some("80"),
            Self::Precision => Some("2"),
            Self::Rename => Some("\"name\""),
            Self::SkipIf => Some("Vec::is_empty"),
            Self::With => Some("path::to::function"),
            _ => None,
        }
    }
}

impl Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// The attributes in one place.
#[derive(Default)]
pub(crate) struct Attrs {
    pub(crate) bound: Option<Punctuated<WherePredicate, Token![,]>>,
    pub(crate) bytes: bool,
    pub(crate) krate: Option<Path>,
    pub(crate) debug: bool,
    pub(crate) hex: bool,
    pub(crate) impl_debug: bool,
    pub(crate) max_items: Option<u32>,
    pub(crate) max_string: Option<u32>,
    pub(crate) precision: Option<u16>,
    pub(crate) redact: bool,
    pub(crate) rename: Option<String>,
    pub(crate) reveal: bool,
    pub(crate) skip: bool,
    pub(crate) skip_if: Option<ExprPath>,
    pub(crate) table: bool,
    pub(crate) transparent: bool,
    pub(crate) with: Option<ExprPath>,
    /// Each key with its token, in the order written, for messages to point at.
    pub(crate) tokens: Vec<(Key, Ident)>,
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

    /// The token of the key, if the key is present.
    pub(crate) fn token(&self, key: Key) -> Option<&Ident> {
        self.tokens.iter().find(|(written, _)| *written == key).map(|(_, token)| token)
    }

    fn read_one(&mut self, input: ParseStream<'_>, place: Place) -> syn::Result<()> {
        let token = Ident::parse_any(input)
            .map_err(|error| syn::Error::new(error.span(), "expected the name of an attribute"))?;
        let fail = |message: String| Err(syn::Error::new(token.span(), message));
        let Some(key) = place.key_named(&token.to_string()) else {
            return fail(rejection_message(&token.to_string(), place));
        };
        if self.token(key).is_some() {
            return fail(format!("`{key}` is given twice"));
        }
        let is_at_end = || input.is_empty() || input.peek(Token![,]);
        match key.example() {
            Some(example) if input.parse::<Token![=]>().is_err() || is_at_end() => {
                return fail(format!("`{key}` needs a value, as in `{key} = {example}`"));
            }
            None if !is_at_end() => return fail(format!("`{key}` takes no value")),
            _ => self.set(key, input)?,
        }
        self.tokens.push((key, token));
        if is_at_end() { Ok(()) } else { Err(input.error("expected `,`")) }
    }

    fn set(&mut self, key: Key, value: ParseStream<'_>) -> syn::Result<()> {
        match key {
            Key::Bound => {
                let text: LitStr = value.parse()?;
                self.bound = Some(text.parse_with(Punctuated::parse_terminated)?);
            }
            Key::Bytes => self.bytes = true,
            Key::Crate => self.krate = Some(path(value)?),
            Key::Debug => self.debug = true,
            Key::Hex => self.hex = true,
            Key::ImplDebug => self.impl_debug = true,
            Key::MaxItems => self.max_items = Some(number(value, "entries", u32::MAX)?),
            Key::MaxString => self.max_string = Some(number(value, "characters", u32::MAX)?),
            Key::Precision => self.precision = Some(number(value, "decimal places", u16::MAX)?),
            Key::Redact => self.redact = true,
            Key::Rename => self.rename = Some(new_name(value)?),
            Key::Reveal => self.reveal = true,
            Key::Skip => self.skip = true,
            Key::SkipIf => self.skip_if = Some(path(value)?),
            Key::Table => self.table = true,
            Key::Transparent => self.transparent = true,
            Key::With => self.with = Some(path(value)?),
        }
        Ok(())
    }
}

/// Why a name is not accepted in a place.
fn rejection_message(name: &str, place: Place) -> String {
    let others = Place::ALL.into_iter().filter(|other| other.key_named(name).is_some());
    let others: Vec<_> = others.map(Place::name).collect();
    let here = place.name();
    match &others[..] {
        [] => {
            let keys: Vec<_> = place.keys().iter().map(|key| key.name()).collect();
            format!("unknown attribute `{name}`; {here} takes `{}`", keys.join("`, `"))
        }
        [only] => format!("`{name}` belongs on {only}, not on {here}"),
        [first @ .., last] => {
            format!("`{name}` belongs on {} or {last}, not on {here}", first.join(", "))
        }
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

/// An integer literal. The `unit` and the largest value of the type are for the message.
fn number<N>(input: ParseStream<'_>, unit: &str, max: N) -> syn::Result<N>
where
    N: FromStr<Err: Display> + Display,
{
    let span = input.span();
    let number = input.parse::<LitInt>().and_then(|literal| literal.base10_parse());
    number.map_err(|_| syn::Error::new(span, format!("expected a number of {unit}, up to {max}")))
}

fn new_name(input: ParseStream<'_>) -> syn::Result<String> {
    let literal: LitStr = input.parse()?;
    let name = literal.value();
    if name.is_empty() || name.contains('\n') {
        return Err(syn::Error::new(literal.span(), "a name must be one line, and not empty"));
    }
    Ok(name)
}

//! Refuses attributes that are each well formed but make no sense together.

use crate::attr::{Attrs, Key};
use crate::errors::Errors;
use crate::model::{Container, Field, Variant};

/// The keys that say how a value is printed.
const STYLES: &[Key] = &[
    Key::Bytes,
    Key::Debug,
    Key::Hex,
    Key::MaxItems,
    Key::MaxString,
    Key::Precision,
    Key::Table,
    Key::With,
];

pub(crate) fn check(container: &Container<'_>, errors: &mut Errors) {
    for variant in &container.variants {
        check_conflicts(&variant.attrs, errors);
        check_transparent(variant, errors);
        for field in &variant.fields {
            check_conflicts(&field.attrs, errors);
            check_rename(field, errors);
            check_reveal(variant, field, errors);
        }
    }
}

/// Whether `key` leaves `other` without effect.
fn rules_out(key: Key, other: Key) -> bool {
    match key {
        Key::Skip => true,
        Key::Redact => other == Key::Reveal || STYLES.contains(&other),
        Key::With => other == Key::Debug,
        Key::Transparent => other == Key::Rename,
        _ => false,
    }
}

/// An attribute without effect is most likely a mistake. The later of the two gets the message.
fn check_conflicts(attrs: &Attrs, errors: &mut Errors) {
    for (index, &(key, ref token)) in attrs.tokens.iter().enumerate() {
        let mut earlier = attrs.tokens[..index].iter().map(|(other, _)| *other);
        if let Some(other) = earlier.find(|&other| rules_out(key, other) || rules_out(other, key)) {
            errors.add(token, format!("`{key}` cannot be combined with `{other}`"));
        }
    }
}

/// A transparent value prints as its one field, so there is no name and no place for a `..`.
fn check_transparent(variant: &Variant<'_>, errors: &mut Errors) {
    let Some(transparent) = variant.attrs.token(Key::Transparent) else { return };
    let shown: Vec<_> = variant.shown().collect();
    let [field] = shown[..] else {
        let count = shown.len();
        let message =
            format!("`transparent` needs exactly one field that is not skipped, not {count}");
        return errors.add(transparent, message);
    };
    let rename = field.name().and(field.attrs.token(Key::Rename));
    for key in rename.into_iter().chain(field.attrs.token(Key::SkipIf)) {
        errors.add(key, format!("`{key}` cannot be used on the field of a `transparent` type"));
    }
}

/// The fields of a tuple print no names.
fn check_rename(field: &Field<'_>, errors: &mut Errors) {
    if let Some(rename) = field.attrs.token(Key::Rename).filter(|_| field.name().is_none()) {
        errors.add(rename, "`rename` needs a named field");
    }
}

/// Whoever writes `reveal` believes that the other fields are hidden, so they have to be. And only
/// `reveal` shows a field: `hex` alone does not.
fn check_reveal(variant: &Variant<'_>, field: &Field<'_>, errors: &mut Errors) {
    let attrs = &field.attrs;
    if let Some(reveal) = attrs.token(Key::Reveal).filter(|_| !variant.redacts_fields) {
        errors.add(reveal, "`reveal` needs `#[pretty(redact)]` on the struct, enum or variant");
    }
    // With its own `redact` or `skip`, a style is reported as a conflict.
    if field.is_redacted && !attrs.redact && !attrs.skip {
        for (key, token) in attrs.tokens.iter().filter(|(key, _)| STYLES.contains(key)) {
            errors.add(token, format!("`{key}` needs `reveal`, since this field is redacted"));
        }
    }
}

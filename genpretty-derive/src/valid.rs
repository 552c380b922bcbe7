//! Refuses attributes that are each well formed but make no sense together.

use crate::Errors;
use crate::attr::Attrs;
use crate::model::{Container, Field, Variant};

/// Each key with those that it would leave without effect.
const CONFLICTS: &[(&str, &[&str])] = &[
    ("skip", &["debug", "hex", "precision", "redact", "rename", "skip_if", "table", "with"]),
    ("redact", &["debug", "hex", "precision", "table", "with"]),
    ("with", &["debug"]),
    ("transparent", &["rename"]),
];

pub(crate) fn check(container: &Container<'_>, errors: &mut Errors) {
    for variant in &container.variants {
        check_conflicts(&variant.attrs, errors);
        check_transparent(variant, errors);
        for field in &variant.fields {
            check_conflicts(&field.attrs, errors);
            check_rename(field, errors);
        }
    }
}

/// An attribute without effect is most likely a mistake. The later of the two gets the message.
fn check_conflicts(attrs: &Attrs, errors: &mut Errors) {
    for (index, key) in attrs.keys.iter().enumerate() {
        let rules_out = |a: &syn::Ident, b: &syn::Ident| {
            CONFLICTS
                .iter()
                .any(|(first, others)| a == first && others.iter().any(|other| b == other))
        };
        let mut earlier = attrs.keys[..index].iter();
        if let Some(other) = earlier.find(|other| rules_out(key, other) || rules_out(other, key)) {
            errors.add(key, format!("`{key}` cannot be combined with `{other}`"));
        }
    }
}

/// A transparent value prints as its one field, so there is no name and no place for a `..`.
fn check_transparent(variant: &Variant<'_>, errors: &mut Errors) {
    let Some(transparent) = variant.attrs.key("transparent") else { return };
    let shown: Vec<_> = variant.shown().collect();
    let [(_, field)] = shown[..] else {
        let count = shown.len();
        let message =
            format!("`transparent` needs exactly one field that is not skipped, not {count}");
        return errors.add(transparent, message);
    };
    let named = field.name().and(field.attrs.key("rename"));
    for key in named.into_iter().chain(field.attrs.key("skip_if")) {
        errors.add(key, format!("`{key}` cannot be used on the field of a `transparent` type"));
    }
}

/// The fields of a tuple print no names.
fn check_rename(field: &Field<'_>, errors: &mut Errors) {
    if let Some(rename) = field.attrs.key("rename").filter(|_| field.name().is_none()) {
        errors.add(rename, "`rename` needs a named field");
    }
}

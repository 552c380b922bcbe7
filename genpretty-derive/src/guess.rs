//! Guesses about a field's type, from its syntax. A derive cannot know more, so the generated code
//! has to compile even if a guess is wrong.

use syn::{GenericArgument, PathArguments, Type};

/// Types that are assumed to have both `Pretty` and `Debug`, so they never force a choice between
/// the two.
const PLAIN: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "str", "String",
    "u8", "u16", "u32", "u64", "u128", "usize",
];

/// Types that are taken to have one part. Any other type with one argument may be an alias that has
/// two parts. Apart from `Option`, the impls of these types check the stack before they print the
/// part.
const SINGLE: &[&str] = &[
    "Arc",
    "BTreeSet",
    "Box",
    "Cow",
    "HashSet",
    "Mutex",
    "Option",
    "PhantomData",
    "Rc",
    "RefCell",
    "RwLock",
    "Vec",
    "VecDeque",
];

const MAPS: &[&str] = &["BTreeMap", "HashMap"];

/// Whether the trait to print with has to be picked for each part of the type: either two parts may
/// each have only one of the traits, or the type holds a `Cow` or `Pin`, whose `Pretty` may not
/// know what std would print.
pub(crate) fn needs_route(ty: &Type) -> bool {
    leaves(Some(ty)) > 1 || parts(ungrouped(ty)).into_iter().flatten().any(has_stand_in)
}

/// Whether the type is made only of numbers, strings and std's containers, whose `Pretty` and `Debug`
/// give the same text.
pub(crate) fn is_plain(ty: &Type) -> bool {
    let ty = ungrouped(ty);
    let is_std = !matches!(ty, Type::Path(_)) || [SINGLE, MAPS].iter().any(|it| is_one_of(ty, it));
    let parts = parts(ty);
    let has_plain_parts = !parts.is_empty() && parts.iter().all(|part| part.is_some_and(is_plain));
    is_one_of(ty, PLAIN) || (is_std && has_plain_parts)
}

fn has_stand_in(ty: &Type) -> bool {
    let ty = ungrouped(ty);
    is_one_of(ty, &["Cow", "Pin"]) || parts(ty).into_iter().flatten().any(has_stand_in)
}

/// Whether a value of the type may lead back to its holder without a check of the stack, through a
/// pointer whose impl is written by hand.
pub(crate) fn may_recurse_unchecked(ty: &Type) -> bool {
    match ungrouped(ty) {
        Type::Array(_) | Type::Reference(_) | Type::Slice(_) => false,
        Type::Tuple(it) => it.elems.iter().any(may_recurse_unchecked),
        ty if is_one_of(ty, &["Option"]) => {
            parts(ty).into_iter().flatten().any(may_recurse_unchecked)
        }
        ty => ![PLAIN, SINGLE, MAPS].iter().any(|names| is_one_of(ty, names)),
    }
}

fn is_one_of(ty: &Type, names: &[&str]) -> bool {
    let Type::Path(it) = ty else { return false };
    it.path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

fn leaves(ty: Option<&Type>) -> usize {
    match ty.map(ungrouped) {
        Some(ty) if is_one_of(ty, PLAIN) => 0,
        Some(ty) if !parts(ty).is_empty() => parts(ty).into_iter().map(leaves).sum(),
        _ => 1,
    }
}

pub(crate) fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(it) => ungrouped(&it.elem),
        Type::Paren(it) => ungrouped(&it.elem),
        _ => ty,
    }
}

/// What the type seems to hold. `None` is what an alias may add, as `io::Result<T>` does.
pub(crate) fn parts(ty: &Type) -> Vec<Option<&Type>> {
    match ty {
        Type::Tuple(it) => it.elems.iter().map(Some).collect(),
        Type::Array(it) => vec![Some(&it.elem)],
        Type::Reference(it) => vec![Some(&it.elem)],
        Type::Slice(it) => vec![Some(&it.elem)],
        Type::Path(it) => {
            let Some(last) = it.path.segments.last() else { return Vec::new() };
            let PathArguments::AngleBracketed(list) = &last.arguments else { return Vec::new() };
            let types = list.args.iter().filter_map(|argument| match argument {
                GenericArgument::Type(ty) => Some(Some(ty)),
                _ => None,
            });
            let mut types: Vec<_> = types.take(2).collect();
            if types.len() == 1 && !is_one_of(ty, SINGLE) {
                types.push(None);
            }
            types
        }
        _ => Vec::new(),
    }
}

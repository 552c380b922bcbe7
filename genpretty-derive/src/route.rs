//! Writes the expression that picks `Pretty` or `Debug` for each part of a field's type.
//!
//! The syntax only suggests where a type has parts. The compiler decides whether it does, so an
//! alias or another crate's `Vec` is at worst printed as a whole.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use syn::{GenericArgument, PathArguments, Type};

/// Types that are taken to have both traits, so that they go with whichever the other parts have.
const PLAIN: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "str", "String",
    "u8", "u16", "u32", "u64", "u128", "usize",
];

/// Types that are taken to have one part. Any other with one argument may be an alias that has two.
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

/// Whether two parts of the type may each have only one of the traits.
pub(crate) fn may_mix(ty: &Type) -> bool {
    leaves(Some(ty)) > 1
}

fn leaves(ty: Option<&Type>) -> usize {
    match ty.map(ungrouped) {
        Some(Type::Path(it)) if PLAIN.iter().any(|name| it.path.is_ident(name)) => 0,
        Some(ty) if !parts(ty).is_empty() => parts(ty).into_iter().map(leaves).sum(),
        _ => 1,
    }
}

fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(it) => ungrouped(&it.elem),
        Type::Paren(it) => ungrouped(&it.elem),
        _ => ty,
    }
}

/// What the type seems to hold. `None` is what an alias may add, as `io::Result<T>` does.
fn parts(ty: &Type) -> Vec<Option<&Type>> {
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
            if types.len() == 1 && !SINGLE.iter().any(|name| last.ident == name) {
                types.push(None);
            }
            types
        }
        _ => Vec::new(),
    }
}

/// The route for `ty`, which the expression `of` stands for.
pub(crate) fn route(
    ty: Option<&Type>,
    of: &TokenStream,
    support: &TokenStream,
    span: Span,
) -> TokenStream {
    let ty = ty.map(ungrouped).filter(|ty| may_mix(ty));
    let mut parts = ty.map(parts).unwrap_or_default();
    if ty.is_some_and(|ty| !matches!(ty, Type::Tuple(_))) {
        parts.resize(2, None);
    }
    let routes = parts.into_iter().enumerate().map(|(index, part)| {
        let of = quote_spanned!(span=> #support::part::<#index, _>(#of).__type());
        route(part, &of, support, span)
    });
    quote_spanned!(span=> #support::choose(#of, (#(#routes,)*)).__route())
}

//! One step into the syntax of a type.

use syn::{BoundLifetimes, GenericArgument, Path, PathArguments, ReturnType, Type, TypeParamBound};

/// A type that is written directly inside another.
pub(super) struct Inner<'a> {
    pub(super) ty: &'a Type,
    /// The `for<'a>` that the outer type puts round it.
    pub(super) binder: Option<&'a BoundLifetimes>,
}

pub(super) fn inner_types(ty: &Type) -> Vec<Inner<'_>> {
    let types = match ty {
        Type::Array(it) => vec![&*it.elem],
        Type::Group(it) => vec![&*it.elem],
        Type::Paren(it) => vec![&*it.elem],
        Type::Ptr(it) => vec![&*it.elem],
        Type::Reference(it) => vec![&*it.elem],
        Type::Slice(it) => vec![&*it.elem],
        Type::Tuple(it) => it.elems.iter().collect(),
        Type::Path(it) => it.qself.iter().map(|it| &*it.ty).chain(arguments(&it.path)).collect(),
        Type::FnPtr(it) => {
            let types = it.inputs.iter().map(|input| &input.ty).chain(returned(&it.output));
            return under(it.lifetimes.as_ref(), types.collect());
        }
        Type::TraitObject(it) => return it.bounds.iter().flat_map(in_bound).collect(),
        _ => Vec::new(),
    };
    under(None, types)
}

fn under<'a>(binder: Option<&'a BoundLifetimes>, types: Vec<&'a Type>) -> Vec<Inner<'a>> {
    types.into_iter().map(|ty| Inner { ty, binder }).collect()
}

fn in_bound(bound: &TypeParamBound) -> Vec<Inner<'_>> {
    let TypeParamBound::Trait(bound) = bound else { return Vec::new() };
    under(bound.lifetimes.as_ref(), arguments(&bound.path))
}

fn arguments(path: &Path) -> Vec<&Type> {
    let mut types = Vec::new();
    for segment in &path.segments {
        match &segment.arguments {
            PathArguments::None => {}
            PathArguments::AngleBracketed(list) => {
                types.extend(list.args.iter().filter_map(|argument| match argument {
                    GenericArgument::Type(ty) => Some(ty),
                    GenericArgument::AssocType(binding) => Some(&binding.ty),
                    _ => None,
                }));
            }
            PathArguments::Parenthesized(list) => {
                types.extend(list.inputs.iter().map(|input| &input.ty));
                types.extend(returned(&list.output));
            }
        }
    }
    types
}

fn returned(output: &ReturnType) -> Option<&Type> {
    match output {
        ReturnType::Default => None,
        ReturnType::Type(_, ty) => Some(ty),
    }
}

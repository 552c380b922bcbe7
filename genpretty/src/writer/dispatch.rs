//! Chooses the handler for a node, and words the error if there is no handler. Writers in Rust and
//! in Lua both use this module, so that they cannot drift apart.
//!
//! A node has a list of keys, from the most specific to the least, and the first key that has a
//! handler wins. For `Some(1)` the keys are the names `Option::Some` and `Some`, the type `Option`,
//! the kind of tuples, and `Otherwise`. For `[1]` the keys are the kind of lists and `Otherwise`.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use core::fmt::Display;

/// What a handler is for. `K` stands for a kind of node, which each language names its own way.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum HandlerKey<'a, K> {
    /// A struct or variant, as `Name` or `Type::Name`.
    Name(Cow<'a, str>),
    /// A struct, or every variant of an enum.
    Type(Cow<'a, str>),
    /// Every node of a kind.
    Kind(K),
    /// Every node.
    Otherwise,
}

/// Calls `look_up` with each key of a node in order, and returns the first result that is `Some`.
pub fn find_handler<K, T>(
    kind: K,
    name: &str,
    type_name: Option<&str>,
    mut look_up: impl FnMut(HandlerKey<'_, K>) -> Option<T>,
) -> Option<T> {
    let by_name = type_name.and_then(|type_name| {
        look_up(HandlerKey::Name([type_name, "::", name].concat().into()))
            .or_else(|| look_up(HandlerKey::Name(name.into())))
            .or_else(|| look_up(HandlerKey::Type(type_name.into())))
    });
    by_name.or_else(|| look_up(HandlerKey::Kind(kind))).or_else(|| look_up(HandlerKey::Otherwise))
}

/// The error of a strict writer for a node that it has no handler for.
pub fn no_handler_message(kind: impl Display, name: &str, type_name: Option<&str>) -> String {
    match (name, type_name) {
        ("", _) => format!("no handler for a node of kind `{kind}`"),
        (_, Some(of)) if of != name => format!("no handler for `{name}` of type `{of}`"),
        _ => format!("no handler for `{name}`"),
    }
}

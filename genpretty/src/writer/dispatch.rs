//! Which handler a node gets, and what is said if it gets none. Writers in Rust and in Lua both
//! follow this, so that they cannot drift apart.
//!
//! A node has a list of keys, from the most specific to the least, and the first that a writer has
//! a handler for wins. For `Some(1)` they are the names `Option::Some` and `Some`, the type
//! `Option`, the kind of tuples, and `Otherwise`. For `[1]` they are only the last two.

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

/// Offers the keys of a node to `look_up` in their order, and returns the first thing that it
/// finds.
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

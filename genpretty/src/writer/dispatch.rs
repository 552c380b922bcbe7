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

/// The keys of a node, in the order in which they are tried.
pub fn handler_keys<'a, K>(
    kind: K,
    name: &'a str,
    type_name: Option<&'a str>,
) -> impl Iterator<Item = HandlerKey<'a, K>> {
    let by_name = type_name.map(|type_name| {
        [
            HandlerKey::Name([type_name, "::", name].concat().into()),
            HandlerKey::Name(name.into()),
            HandlerKey::Type(type_name.into()),
        ]
    });
    by_name.into_iter().flatten().chain([HandlerKey::Kind(kind), HandlerKey::Otherwise])
}

/// The error of a strict writer for a node that it has no handler for.
pub fn no_handler_message(kind: impl Display, name: &str, type_name: Option<&str>) -> String {
    match (name, type_name) {
        ("", _) => format!("no handler for a node of kind `{kind}`"),
        (_, Some(of)) if of != name => format!("no handler for `{name}` of type `{of}`"),
        _ => format!("no handler for `{name}`"),
    }
}

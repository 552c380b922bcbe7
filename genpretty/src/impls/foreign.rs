//! The types of other crates, each behind the feature of its name.

collections! {
    #[cfg(feature = "hashbrown")]
    [T, S] hashbrown::HashSet<T, S> => T: |p| p.set().unordered();
    #[cfg(feature = "hashbrown")]
    [K, V, S] hashbrown::HashMap<K, V, S> => K, V: |p| p.map().unordered();
    #[cfg(feature = "hashbrown")]
    [T] hashbrown::HashTable<T> => T: |p| p.set().unordered();
    #[cfg(feature = "indexmap")]
    [T, S] indexmap::IndexSet<T, S> => T: |p| p.set();
    #[cfg(feature = "indexmap")]
    [K, V, S] indexmap::IndexMap<K, V, S> => K, V: |p| p.map();
}

impls! {
    #[cfg(feature = "smallvec")]
    [A: smallvec::Array<Item: crate::print::Pretty>] smallvec::SmallVec<A>:
        |it, p| crate::print::Pretty::print(it.as_slice(), p);
    #[cfg(feature = "serde_json")]
    [] serde_json::Map<alloc::string::String, serde_json::Value>:
        |it, p| p.map().entries(it.iter()).finish();
}

#[cfg(feature = "serde_json")]
mod json {
    use serde_json::{Number, Value};

    use crate::print::{Pretty, Printer};
    use crate::tape::{Opening, Shape};

    /// Prints `Name(..)` as serde_json does, which is on one line even under `{:#?}`.
    fn scalar(p: &mut Printer<'_>, name: &str, print: impl FnOnce(&mut Printer<'_>)) {
        let opening = Opening { inline: true, ..Opening::new(Shape::Wrapper) };
        if let Some(open) = p.open_parens(name, opening) {
            print(p);
            p.close_parens(open);
        }
    }

    impl Pretty for Number {
        fn print(&self, p: &mut Printer<'_>) {
            if p.has_flags() {
                return p.debug(self);
            }
            scalar(p, "Number", |p| match self.as_u64() {
                Some(number) => number.print(p),
                None => p.restyled(&alloc::format!("{self}")),
            });
        }
    }

    impl Pretty for Value {
        fn print(&self, p: &mut Printer<'_>) {
            p.variant_of("Value");
            match self {
                Self::Null => p.text("Null"),
                // Its `Debug` keeps the flags from the `bool`.
                Self::Bool(_) if p.has_flags() => p.debug(self),
                Self::Bool(value) => scalar(p, "Bool", |p| value.print(p)),
                Self::Number(value) => value.print(p),
                Self::String(value) => scalar(p, "String", |p| value.print(p)),
                Self::Array(items) => {
                    p.text("Array ");
                    items.print(p);
                }
                Self::Object(entries) => {
                    p.text("Object ");
                    entries.print(p);
                }
            }
        }
    }
}

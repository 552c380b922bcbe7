//! `Pretty` for the types of std and of other crates. The tests compare each with its `Debug`.

/// Implements `Pretty` for each `[generics] Type: |value, printer| expression;`.
macro_rules! impls {
    ($(
        $(#[$attribute:meta])*
        [$($generics:tt)*] $ty:ty: |$value:pat_param, $p:ident| $print:expr;
    )*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> $crate::Pretty for $ty {
            fn print(&self, $p: &mut $crate::Printer<'_>) {
                let $value = self;
                $print;
            }
        }
    )*};
}

mod cells;
mod collections;
mod foreign;
mod iterators;
mod opaque;
mod pointers;
mod primitives;
mod wrappers;

//! `Pretty` for the types of std and of other crates. The tests compare each with its `Debug`.

/// Implements `Pretty` for each `[generics] Type: |value, printer| expression;`.
macro_rules! impls {
    ($(
        $(#[$attribute:meta])*
        [$($generics:tt)*] $ty:ty: |$value:pat_param, $p:ident| $print:expr;
    )*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> $crate::print::Pretty for $ty {
            fn print(&self, $p: &mut $crate::print::Printer<'_>) {
                let $value = self;
                $print;
            }
        }
    )*};
}

/// Implements `Route` and `Part` for each `[generics] Type => T: |value, printer| expression;`. The
/// route of its first part is `R`, and that of its second, if it has one, `R2`.
macro_rules! routes {
    ($(
        $(#[$attribute:meta])*
        [$($generics:tt)*] $ty:ty => $first:ident $(, $second:ident)?:
        |$value:pat_param, $p:ident| $print:expr;
    )*) => {$(
        $(#[$attribute])*
        const _: () = {
            #[allow(unused_imports, reason = "not every route uses `By`")]
            use $crate::impls::route::{By, Route};

            impl<R: Route<$first>, R2 $(: Route<$second>)?, $($generics)*> Route<$ty> for (R, R2) {
                fn print($value: &$ty, $p: &mut $crate::print::Printer<'_>) {
                    $print;
                }
            }

            parts!([$($generics)*] $ty => 0; $first $($second)?);
        };
    )*};
}

/// Implements `Part` for each of the parts, the first of which has the given index.
macro_rules! parts {
    ([$($generics:tt)*] $ty:ty => $index:expr;) => {};
    ([$($generics:tt)*] $ty:ty => $index:expr; $part:ident $($rest:ident)*) => {
        impl<$($generics)*> $crate::impls::route::Part<{ $index }> for $ty {
            type Type = $part;
        }

        parts!([$($generics)*] $ty => $index + 1; $($rest)*);
    };
}

/// Implements a route for a holder of one `T`, and `Pretty` through that.
macro_rules! routed {
    ([$($generics:tt)*] $ty:ty: |$value:ident, $p:ident| $print:expr) => {
        routes!([$($generics)*] $ty => T: |$value, $p| $print;);

        impl<$($generics)*> $crate::print::Pretty for $ty where T: $crate::print::Pretty {
            fn print(&self, p: &mut $crate::print::Printer<'_>) {
                use $crate::impls::route::{Route, ViaPretty};
                <(ViaPretty, ()) as Route<Self>>::print(self, p);
            }
        }
    };
}

/// Implements `Pretty` and a route for each collection, given the start of its builder.
macro_rules! collections {
    ($(
        $(#[$attribute:meta])*
        [$($generics:tt)*] $ty:ty => $($part:ident),+: |$p:ident| $builder:expr;
    )*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> $crate::print::Pretty for $ty where $($part: $crate::print::Pretty),+ {
            fn print(&self, $p: &mut $crate::print::Printer<'_>) {
                $builder.entries(self.iter()).finish();
            }
        }

        routes! {
            $(#[$attribute])*
            [$($generics)*] $ty => $($part),+:
                |it, $p| $builder.entries(it.iter().map(collections!(@by $($part)+))).finish();
        }
    )*};
    (@by $entry:ident) => { By::<R, _>::new };
    (@by $key:ident $value:ident) => { |(key, value)| (By::<R, _>::new(key), By::<R2, _>::new(value)) };
}

mod cells;
mod collections;
mod foreign;
mod iterators;
mod opaque;
mod pointers;
mod primitives;
pub(crate) mod route;
pub(crate) mod stand_ins;
mod tuples;
mod wrappers;

//! Tuples of up to twelve fields.

#![allow(non_snake_case, reason = "each field is named after its type")]

use crate::impls::route::{By, Route};
use crate::print::{Pretty, Printer};

macro_rules! tuples {
    ($only:ident) => {
        impl<$only: Pretty + ?Sized> Pretty for ($only,) {
            fn print(&self, p: &mut Printer<'_>) {
                p.tuple("").field(&self.0).finish();
            }
        }
    };
    ($last:ident $($first:ident)*) => {
        impl<$($first: Pretty,)* $last: Pretty + ?Sized> Pretty for ($($first,)* $last,) {
            fn print(&self, p: &mut Printer<'_>) {
                let ($($first,)* $last,) = self;
                if let Some(open) = p.open_plain_tuple() {
                    $(
                        $first.print(p);
                        p.next_item();
                    )*
                    $last.print(p);
                    p.close_parens(open);
                }
            }
        }

        tuples!($($first)*);
    };
}

tuples!(L K J I H G F E D C B A);

macro_rules! tuple_routes {
    () => {};
    ($first:ident $first_route:ident $($field:ident $route:ident)*) => {
        tuple_routes!(@one $first $first_route $($field $route)*);
        tuple_routes!($($field $route)*);
    };
    (@one $($field:ident $route:ident)*) => {
        impl<$($field, $route: Route<$field>),*> Route<($($field,)*)> for ($($route,)*) {
            fn print(($($field,)*): &($($field,)*), p: &mut Printer<'_>) {
                Pretty::print(&($(By::<$route, _>::new($field),)*), p);
            }
        }

        parts!([$($field),*] ($($field,)*) => 0; $($field)*);
    };
}

tuple_routes!(L RL K RK J RJ I RI H RH G RG F RF E RE D RD C RC B RB A RA);

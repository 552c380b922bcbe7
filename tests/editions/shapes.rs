//! Types that std's derive takes without a warning.

#![no_std]
#![deny(warnings)]
#![forbid(deprecated, missing_debug_implementations, non_snake_case, unsafe_code)]
#![forbid(elided_lifetimes_in_paths, single_use_lifetimes, trivial_casts, unused_lifetimes)]
#![forbid(unreachable_code, unreachable_patterns, unused_qualifications, unused_results)]
#![forbid(unused_mut, unused_parens, unused_variables)]

use core::convert::Infallible;
use core::marker::PhantomData;

use genpretty::{Pretty, PrettyDebug};

const WIDE: bool = true;

#[derive(PrettyDebug)]
pub struct Count<const N: usize = { if WIDE { 8 } else { 4 } }>(pub [u8; N]);

#[derive(PrettyDebug)]
pub struct Lengths<T>
where
    T: Into<[u8; match WIDE { true => 2, false => 1 }]>,
{
    pub branch: [T; if WIDE { 8 } else { 4 }],
    pub block: [[u8; { let n = 1; n + 1 }]; [1, 2].len()],
    pub argument: (Count<{ [1, 2][0] }>, Pair<u8, { const { 1 } }>),
}

#[derive(PrettyDebug)]
pub struct Pair<T, const N: usize>(pub [T; N]);

#[derive(PrettyDebug)]
#[repr(u8)]
pub enum Codes {
    First = if WIDE { 1 } else { 2 },
    Second([u8; if WIDE { 1 } else { 2 }]) = 1 << 3,
    Third { length: Count<{ if WIDE { 1 } else { 2 } }> },
}

#[derive(PrettyDebug)]
pub enum Empty {}

#[derive(PrettyDebug)]
pub enum Uninhabited {
    Never(Infallible, u8),
    Inner { empty: Empty, after: u8 },
}

#[derive(PrettyDebug)]
pub enum Aged<'a> {
    #[deprecated]
    Old(&'a str),
    Named {
        #[deprecated]
        old: u8,
    },
    Numbered(#[deprecated] u8),
}

#[derive(PrettyDebug)]
#[deprecated]
pub struct Old {
    pub field: u8,
}

#[derive(PrettyDebug)]
pub struct Unsized<'a, 'b: 'a, T: ?Sized + 'b>(pub &'a &'b T, pub str);

#[derive(Clone, Copy, PrettyDebug)]
#[repr(C, packed)]
pub struct Packed<I: Iterator>(pub u8, pub I::Item, pub PhantomData<I>);

macro_rules! bytes {
    ($length:expr) => { [u8; $length] };
}

#[derive(PrettyDebug)]
pub struct Linked<'a>(pub bytes!(2), pub Option<&'a Self>)
where
    Self: Sized;

#[derive(Pretty)]
#[pretty(impl_debug)]
pub struct Styled<T> {
    #[pretty(hex)]
    pub id: u8,
    #[pretty(redact)]
    pub secret: T,
    #[pretty(skip_if = Option::is_none)]
    pub parent: Option<(T, Count)>,
}

#[derive(PrettyDebug)]
#[repr(C, packed)]
pub struct StyledAndPacked(#[pretty(hex)] pub u32, #[pretty(redact)] pub u8, pub u16);

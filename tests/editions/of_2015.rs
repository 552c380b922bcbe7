//! What only edition 2015 allows, and all that the later ones do.

#![no_std]
#![deny(warnings)]
#![allow(bare_trait_objects, non_camel_case_types)]

extern crate genpretty;

#[allow(unused_attributes)]
pub mod shapes;

use core::fmt::Debug;
use core::marker::PhantomData;

#[derive(genpretty::PrettyDebug)]
pub struct Words<await> {
    pub async: bool,
    pub dyn: await,
    pub try: try,
}

#[derive(genpretty::PrettyDebug)]
pub enum try {
    async,
    gen { r#await: u8 },
}

#[derive(genpretty::PrettyDebug)]
pub struct Bare<'a, I: Iterator>(
    pub &'a (Debug + Send),
    pub *const Fn(I::Item) -> u8,
    pub PhantomData<FnMut(u8) + Send>,
    pub PhantomData<for<'b> ::core::ops::Fn(&'b u8)>,
    pub PhantomData<(&'a Fn(), &'a mut ::core::ops::FnMut(), &'a (Fn() + Send))>,
    pub &'a dyn Debug,
);

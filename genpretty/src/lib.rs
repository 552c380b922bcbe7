//! Prints values as `Debug` does, laid out to a width.

#![no_std]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "automata")]
pub mod automata;
mod doc;
pub mod doclayout;
pub mod hughes;
pub mod output;
mod stack;
pub mod table;
mod width;

pub use anstyle;
pub use doc::*;
pub use width::columns;

//! The ways in which a value gets onto the tape.
//!
//! A `Pretty` impl, such as those in `impls`, reports its shape to the printer in `print`. A value
//! that has only `Debug` goes through the `bridge`, which finds the shape in its text. A
//! container with parts of both kinds takes a `route`.

mod bridge;
mod impls;
pub(crate) mod print;
pub(crate) mod route;

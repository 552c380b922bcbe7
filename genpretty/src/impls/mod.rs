//! `Pretty` for the types of std and of other crates. The tests compare each with its `Debug`.

mod cells;
mod collections;
mod foreign;
mod opaque;
mod pointers;
mod primitives;
mod wrappers;

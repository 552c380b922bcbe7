//! JFLAP's `.jff` files.

mod read;
mod write;

pub(super) use read::{declared_encoding, read};
pub(super) use write::write;

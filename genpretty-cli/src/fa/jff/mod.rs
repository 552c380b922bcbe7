//! JFLAP's `.jff` files.

mod expression;
mod read;
mod write;
mod xml;

pub(super) use read::read;
pub(super) use write::write;
pub(super) use xml::declared_encoding;

//! Text with places where it may break, which knows nothing of values.
//!
//! `doc` is the one document type and its renderer. `hughes`, `doclayout` and `table` are
//! vocabularies that lower onto it, and `output` turns its text into ANSI, HTML or bytes.

pub(crate) mod doc;
pub mod doclayout;
pub mod hughes;
pub mod output;
pub mod table;

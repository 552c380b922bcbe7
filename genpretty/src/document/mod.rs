//! Text with places where it may break, which knows nothing of values.
//!
//! Each row imports only from the rows below it.
//!
//! | modules | hold |
//! |---|---|
//! | `hughes`, `doclayout`, `table`, `output` | the public vocabularies, which all build a `Doc` |
//! | `doc` | the one document type, its renderer, and the sinks for plain and ANSI text |
//! | `theme`, `text_kind`, `encode` | what text can be tagged with, and how it is made safe to show |

pub mod doclayout;
pub mod hughes;
pub mod output;
pub mod table;

pub(crate) mod doc;

mod encode;
mod text_kind;
pub(crate) mod theme;

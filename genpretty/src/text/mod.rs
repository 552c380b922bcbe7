//! The syntax of `Debug` text.
//!
//! The `tokenizer` says where literals, words, escape sequences and brackets are. `atom` and
//! `literal` judge and take apart the text of one value. Every stage goes by these, so a value is
//! treated alike whether it came through `Pretty` or through `Debug`.

pub(crate) mod atom;
pub(crate) mod bytes;
pub(crate) mod controls;
pub(crate) mod lanes;
pub(crate) mod literal;
pub(crate) mod name;
pub(crate) mod readable;
pub(crate) mod special;
pub(crate) mod tokenizer;
pub(crate) mod words;

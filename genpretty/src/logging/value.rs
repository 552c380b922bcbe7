//! The owned value of a field. It keeps its type, since the JSON format shows the type.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::error::Error;
use core::fmt::{self, Debug, Display};

use tracing_core::field::{self, DebugValue};

use crate::redactor::Verbatim;

pub(super) enum Value {
    Bool(bool),
    I64(i64),
    U64(u64),
    I128(i128),
    U128(u128),
    F64(f64),
    Str(String),
    Bytes(Box<[u8]>),
    Error(Box<dyn Error>),
    /// Text that a formatter treats as a `?field`.
    Text(DebugValue<Verbatim<String>>),
}

impl Value {
    pub(super) fn text(text: String) -> Self {
        Self::Text(field::debug(Verbatim(text)))
    }

    /// An error with this text and this chain of sources.
    pub(super) fn error(text: String, sources: Vec<String>) -> Self {
        let link = |source, text| Some(Box::new(ErrorText { text, source }));
        Self::Error(Box::new(ErrorText { text, source: sources.into_iter().rfold(None, link) }))
    }

    pub(super) fn for_tracing(&self) -> &(dyn field::Value + 'static) {
        match self {
            Self::Bool(value) => value,
            Self::I64(value) => value,
            Self::U64(value) => value,
            Self::I128(value) => value,
            Self::U128(value) => value,
            Self::F64(value) => value,
            Self::Str(value) => value,
            Self::Bytes(value) => value,
            Self::Error(value) => value,
            Self::Text(value) => value,
        }
    }
}

impl Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // `tracing` writes `[01 02]`, in which a view finds no entries.
            Self::Bytes(bytes) => Debug::fmt(bytes, f),
            _ => Debug::fmt(self.for_tracing(), f),
        }
    }
}

#[derive(Debug)]
struct ErrorText {
    text: String,
    source: Option<Box<ErrorText>>,
}

impl Display for ErrorText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Error for ErrorText {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.source.as_deref().map(|source| source as &dyn Error)
    }
}

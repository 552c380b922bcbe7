//! The error of selectors, views and writers.

use alloc::string::{String, ToString};
use core::fmt::{self, Display};

/// Why a selector was refused, or a view or writer could not print as asked.
///
/// ```
/// let error = genpretty::pretty(&1).redact(".a[", "x").unwrap_err();
/// assert_eq!(error.to_string().lines().collect::<Vec<_>>(), [
///     "invalid selector: expected an index, a range, a quoted key or `]` at column 4",
///     "    .a[",
///     "       ^",
/// ]);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    message: String,
    path: Option<String>,
}

impl Error {
    /// An error for a writer's handler to return. The writer adds the path of the node.
    ///
    /// ```
    /// assert_eq!(genpretty::Error::new("no such style").to_string(), "no such style");
    /// ```
    #[must_use]
    pub fn new(message: impl Display) -> Self {
        message.to_string().into()
    }

    /// The [path](crate::Node::path) of the node that a writer failed on.
    ///
    /// ```
    /// use genpretty::{Writer, pretty};
    ///
    /// let writer = Writer::new().on("None", |_, _| Err::<&str, _>(genpretty::Error::new("empty")));
    /// let error = pretty(&[Some(1), None]).writer(&writer).try_to_string().unwrap_err();
    /// assert_eq!(error.path(), Some("[1]"));
    /// ```
    #[must_use]
    pub fn path(&self) -> Option<&str> {
        self.path.as_deref()
    }

    /// Adds a path to the error, unless a deeper node has already added its own.
    pub(crate) fn at(mut self, path: impl FnOnce() -> String) -> Self {
        self.path.get_or_insert_with(path);
        self
    }
}

/// So that a handler can say `.ok_or("no child")?`.
impl From<&str> for Error {
    fn from(message: &str) -> Self {
        Self::new(message)
    }
}

impl From<String> for Error {
    fn from(message: String) -> Self {
        Self { message, path: None }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.path.as_ref().map_or(Ok(()), |path| write!(f, " at `{path}`"))
    }
}

/// The same text as `Display`, so that `unwrap` shows the place in a selector.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl core::error::Error for Error {}

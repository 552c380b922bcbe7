//! What takes the place of a value that is hidden.

use alloc::string::String;

use super::Node;

/// What [`View::redact`](crate::View::redact) prints in place of a value. A string converts to a
/// placeholder, which is printed as it is.
///
/// ```
/// let text = genpretty::pretty(&(7, "s3cret")).redact(".1", "[token]")?.to_string();
/// assert_eq!(text, "(7, [token])");
/// # Ok::<(), genpretty::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Redaction {
    placeholder: Option<String>,
}

impl Redaction {
    /// A number that keeps identity: equal values get equal numbers, counted in the order of
    /// printing over all the selectors of a view. `Some` and `None` stay as they are. In a hash table
    /// the order, and so the text, depends only on which values are equal.
    ///
    /// ```
    /// use genpretty::{Redaction, pretty};
    ///
    /// let text = pretty(&["x9", "k2", "x9"]).redact("[]", Redaction::numbered())?.to_string();
    /// assert_eq!(text, "[#1, #2, #1]");
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    #[must_use]
    pub const fn numbered() -> Self {
        Self { placeholder: None }
    }

    pub(crate) fn placeholder(&self) -> Option<&str> {
        self.placeholder.as_deref()
    }

    /// The part of a matched node that is replaced. A number goes inside `Some`, and `None` stays.
    pub(super) fn target_in<'t>(&self, node: Node<'t>) -> Option<Node<'t>> {
        if self.placeholder.is_some() {
            return Some(node);
        }
        let inner = node.unwrapped(|wrapper| wrapper.name() == "Some");
        (inner.resolved().text() != Some("None")).then_some(inner)
    }
}

impl From<&str> for Redaction {
    fn from(placeholder: &str) -> Self {
        String::from(placeholder).into()
    }
}

impl From<String> for Redaction {
    fn from(placeholder: String) -> Self {
        Self { placeholder: Some(placeholder) }
    }
}

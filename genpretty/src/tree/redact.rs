//! Replaces nodes with placeholders or numbers.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use core::mem::replace;

use super::sort::Masks;
use super::{Node, Tree};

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
    /// printing over all the selectors of a view. `Some` and `None` stay as they are.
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

    /// What is replaced of a node that a selector leads to.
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

impl Tree {
    /// Replaces each node that is masked, with the placeholder of its rule or else with a number.
    pub(super) fn redact<'r>(
        &mut self,
        masks: Masks<'_>,
        placeholder: impl Fn(usize) -> Option<&'r str>,
    ) {
        let mut numbers = BTreeMap::new();
        let mut is_seen = vec![false; self.nodes.len()];
        let mut to_visit = vec![self.root().id()];
        while let Some(id) = to_visit.pop() {
            let node = self.node(id);
            let Some(rule) = masks[id as usize].or(masks[node.resolved().id as usize]) else {
                let node = node.resolved();
                if replace(&mut is_seen[node.id as usize], true) {
                    continue;
                }
                for child in node.children().rev() {
                    to_visit.push(child.id);
                    to_visit.extend(child.data().key);
                }
                continue;
            };
            let text = placeholder(rule).map(String::from).unwrap_or_else(|| {
                let next = numbers.len() + 1;
                format!("#{}", numbers.entry(node.one_line()).or_insert(next))
            });
            self.replace_node(id, &text);
        }
    }
}

//! The options that need the whole value.

use crate::error::Error;
use crate::tape::Order;
use crate::tree::{Action, Redaction, Rule};
use crate::view::View;
use crate::writer::Writer;

/// # Order, sharing, selectors and writers
///
/// With any of these, the whole value is held in memory.
impl<'a, T: ?Sized> View<'a, T> {
    /// Sorts hash maps, hash sets and binary heaps at any depth, in natural order of the printed
    /// key and then the value. Other collections keep their order.
    ///
    /// `Debug` text does not say which is which, so there every `{…}` that is not a struct is sorted
    /// and every `[…]` is not.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let set = std::collections::HashSet::from([10, -3, 2, -20]);
    /// assert_eq!(pretty(&set).sorted().to_string(), "{-20, -3, 2, 10}");
    /// ```
    pub fn sorted(mut self) -> Self {
        let stages = self.settings.stages_mut();
        stages.sort = Some(Order::Unknown);
        stages.keeps_order = false;
        self
    }

    /// Sorts only the hash tables and heaps that are known through `Pretty`. Every `{…}` in `Debug`
    /// text keeps its order, also in a snapshot, in `assert_same!` and in `diff`.
    ///
    /// Of this and [`sorted`](Self::sorted), the later call holds.
    ///
    /// ```
    /// # use genpretty::debug;
    /// let headers = format_args!(r#"{{"via": "b", "via": "a"}}"#);
    /// assert_eq!(debug(&headers).sorted().to_string(), r#"{"via": "a", "via": "b"}"#);
    /// assert_eq!(debug(&headers).keep_order().to_string(), r#"{"via": "b", "via": "a"}"#);
    /// ```
    pub fn keep_order(mut self) -> Self {
        let stages = self.settings.stages_mut();
        stages.sort = Some(Order::Arbitrary);
        stages.keeps_order = true;
        self
    }

    /// Prints a value that is reached more than once in full only the first time, after `&1`, and
    /// from then on as `*1`. The time is then linear in a graph, however many paths it has.
    ///
    /// It holds for what is behind an `Rc` or `Arc`, and for cells that lead into a cycle. `Debug`
    /// text does not show what is shared.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// use std::rc::Rc;
    ///
    /// let list = Rc::new([1]);
    /// let value = (list.clone(), list, Rc::new(2));
    /// assert_eq!(pretty(&value).shared_once().to_string(), "(&1 [1], *1, 2)");
    /// ```
    pub fn shared_once(mut self) -> Self {
        self.settings.share_once();
        self
    }

    /// Replaces the values that a selector such as `.user.id`, `.items[].created` or `.**.token`
    /// leads to. [`try_to_string`](Self::try_to_string) checks that it leads to any, unless it ends
    /// in `?`.
    ///
    /// # Errors
    ///
    /// The selector is malformed.
    ///
    /// ```
    /// # use genpretty::{Pretty, pretty};
    /// #[derive(Pretty)]
    /// struct Login { user: &'static str, token: u64 }
    ///
    /// let logins = [Login { user: "ada", token: 91 }];
    /// let text = pretty(&logins).redact("[].token", "[token]")?.to_string();
    /// assert_eq!(text, r#"[Login { user: "ada", token: [token] }]"#);
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    pub fn redact(self, selector: &str, with: impl Into<Redaction>) -> Result<Self, Error> {
        self.with_rules(selector, &Action::Redact(with.into()))
    }

    /// Replaces each match of a [regular expression](https://docs.rs/regex/latest/regex/#syntax) in
    /// the text of every leaf, before sorting and layout. [`scrub`](crate::scrub) has ready patterns.
    ///
    /// A string is matched without its quotes and escapes. Numbers are shared with those of
    /// [`redact`](Self::redact). Of two patterns that match the same text, the first has it, and a
    /// pattern that matches nothing is no error.
    ///
    /// # Errors
    ///
    /// The pattern is malformed.
    ///
    /// ```
    /// use genpretty::{Redaction, pretty};
    ///
    /// let upload = (90417, "/tmp/.tmpQ3x/90417.png");
    /// let view = pretty(&upload).scrub(r"/tmp/[^/]+", "[dir]")?.scrub(r"\d{5}", Redaction::numbered())?;
    /// assert_eq!(view.to_string(), r#"(#1, "[dir]/#1.png")"#);
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    #[cfg(feature = "scrub")]
    pub fn scrub(mut self, pattern: &str, with: impl Into<Redaction>) -> Result<Self, Error> {
        let scrub = crate::tree::Scrub::new(crate::scrub::compile(pattern)?, with.into());
        self.settings.stages_mut().scrubs.push(scrub);
        Ok(self)
    }

    /// Leaves out the fields and entries that a selector leads to, with one `..` for those of a group.
    /// The selector is checked as that of [`redact`](Self::redact) is.
    ///
    /// # Errors
    ///
    /// The selector is malformed.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let headers = std::collections::BTreeMap::from([("date", "today"), ("host", "a")]);
    /// assert_eq!(pretty(&headers).omit(".date")?.to_string(), r#"{"host": "a", ..}"#);
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    pub fn omit(self, selector: &str) -> Result<Self, Error> {
        self.with_rules(selector, &Action::Omit)
    }

    /// Prints only what a selector leads to, each after its path on a line of its own, or `..` if that
    /// is nothing. The selector is checked as that of [`redact`](Self::redact) is.
    ///
    /// # Errors
    ///
    /// The selector is malformed.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let rows = [("ada", 36), ("bob", 41)];
    /// assert_eq!(pretty(&rows).select("[].1")?.to_string(), "[0].1: 36\n[1].1: 41");
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    pub fn select(self, selector: &str) -> Result<Self, Error> {
        self.with_rules(selector, &Action::Select)
    }

    /// Sorts the lists, sets and maps that a selector leads to, in the order of
    /// [`sorted`](Self::sorted). The selector is checked as that of [`redact`](Self::redact) is, and
    /// matches nothing else.
    ///
    /// # Errors
    ///
    /// The selector is malformed.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&([10, 2], [10, 2])).sort_at(".0")?.to_string(), "([2, 10], [10, 2])");
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    pub fn sort_at(self, selector: &str) -> Result<Self, Error> {
        self.with_rules(selector, &Action::Sort)
    }

    fn with_rules(mut self, selector: &str, action: &Action) -> Result<Self, Error> {
        self.settings.stages_mut().rules.extend(Rule::with_action(selector, action)?);
        Ok(self)
    }

    /// Leaves out the named fields that are `None`, `[]`, `{}` or `""`, with one `..` for them.
    ///
    /// ```
    /// # use genpretty::{Pretty, pretty};
    /// #[derive(Default, Pretty)]
    /// struct Query { table: &'static str, filter: Option<u8>, order: Vec<u8>, limit: u8 }
    ///
    /// let query = Query { table: "t", ..Query::default() };
    /// assert_eq!(pretty(&query).hide_empty().to_string(), r#"Query { table: "t", limit: 0, .. }"#);
    /// ```
    pub fn hide_empty(mut self) -> Self {
        self.settings.stages_mut().hide_empty = true;
        self
    }

    /// Prints through a [`Writer`], after sorting and redaction.
    ///
    /// ```
    /// # use genpretty::{Writer, pretty};
    /// let writer = Writer::new().on("None", |_, _| Ok("-"));
    /// assert_eq!(pretty(&[None, Some(1)]).writer(&writer).to_string(), "[-, Some(1)]");
    /// ```
    pub fn writer(mut self, writer: &'a Writer<'a>) -> Self {
        self.settings.stages_mut().writer = Some(writer);
        self
    }
}

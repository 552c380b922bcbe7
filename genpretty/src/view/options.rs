//! The options of a view.

use super::View;
use crate::document::output::Theme;
use crate::error::Error;
use crate::options::Look;
use crate::print::as_lines;
use crate::tape::Order;
#[cfg(feature = "terminal")]
use crate::terminal::Stream;
use crate::tree::{Redaction, Rule};
use crate::writer::Writer;

/// # Layout
impl<T: ?Sized> View<'_, T> {
    /// The width in terminal columns, 80 by default. At `usize::MAX` the text is that of `{:?}`.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&["日本", "🙂"]).width(14).to_string(), r#"["日本", "🙂"]"#);
    /// assert_eq!(pretty(&["日本", "🙂"]).width(13).to_string(), "[\n    \"日本\",\n    \"🙂\"\n]");
    /// ```
    pub fn width(mut self, columns: usize) -> Self {
        self.settings.page.width = Some(columns);
        self
    }

    /// How many columns of the first line other text has taken, such as a label.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let ids = pretty(&[1, 2, 3]).width(12).after_columns(5);
    /// assert_eq!(format!("ids: {ids}"), "ids: [\n    1, 2, 3\n]");
    /// ```
    pub fn after_columns(mut self, columns: usize) -> Self {
        self.settings.page.column = columns;
        self
    }

    /// How far the items of an open group are indented, 4 by default.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&(1, 2)).width(5).indent(2).to_string(), "(\n  1,\n  2\n)");
    /// ```
    pub fn indent(mut self, columns: usize) -> Self {
        self.settings.page.indent = columns;
        self
    }

    /// Opens every group, so that the text is that of `{:#?}` byte for byte.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&Some([1])).expanded().to_string(), format!("{:#?}", Some([1])));
    /// ```
    pub fn expanded(mut self) -> Self {
        self.settings.page.look = Look::Expanded;
        self
    }

    /// GenericPretty's look: later items start under the first, closers stay on the last line, and
    /// lists and sets are filled. The whole value is held in memory.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let text = pretty(&Some(("alpha", "beta"))).aligned().width(16).to_string();
    /// assert_eq!(text, "Some((\"alpha\",\n      \"beta\"))");
    /// ```
    pub fn aligned(mut self) -> Self {
        self.settings.page.look = Look::Aligned;
        self.settings.stages_mut();
        self
    }

    /// The most columns of text on a line, indentation aside. GenericPretty's is 53, at a width of
    /// 80. The whole value is held in memory.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&[10, 20, 30]).aligned().ribbon(8).to_string(), "[10, 20,\n 30]");
    /// ```
    pub fn ribbon(mut self, columns: usize) -> Self {
        self.settings.page.ribbon = columns;
        self.settings.stages_mut();
        self
    }

    /// Ends the last item of an open group in a comma too.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&(1, 2)).width(5).trailing_commas().to_string(), "(\n    1,\n    2,\n)");
    /// ```
    pub fn trailing_commas(mut self) -> Self {
        self.settings.page.trailing_commas = true;
        self
    }

    /// Whether numbers, bools and chars share lines in an open list or set. On by default; with one
    /// item per line, a change to one item changes one line of a diff.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&[1, 2, 3, 4]).width(9).to_string(), "[\n    1, 2,\n    3, 4\n]");
    /// assert_eq!(pretty(&[1, 2, 3, 4]).width(9).fill(false).to_string().lines().count(), 6);
    /// ```
    pub fn fill(mut self, on: bool) -> Self {
        self.settings.page.fill = on;
        self
    }

    /// Draws each level of indentation as a line.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&(1, 2)).width(5).guides().to_string(), "(\n│   1,\n│   2\n)");
    /// ```
    pub fn guides(mut self) -> Self {
        self.settings.page.guides = true;
        self
    }
}

/// # Colour
impl<T: ?Sized> View<'_, T> {
    /// Whether the text has ANSI colour codes, which never change the layout. Off by default,
    /// except that `dbg!`, `pp!` and `for_stream` go by the terminal.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&[1]).color(true).to_string(), "[\x1b[35m1\x1b[0m]");
    /// ```
    pub fn color(mut self, on: bool) -> Self {
        self.settings.page.color = Some(on);
        self
    }

    /// Colours the text with a theme, unless [`color`](Self::color) or the terminal says not to.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// use genpretty::anstyle::Style;
    /// use genpretty::output::{Role, Theme};
    ///
    /// let bold_types = Theme::plain().with(Role::Type, Style::new().bold());
    /// assert_eq!(pretty(&Some(1)).theme(bold_types).to_string(), "\x1b[1mSome\x1b[0m(1)");
    /// ```
    pub fn theme(mut self, theme: Theme) -> Self {
        self.settings.page.theme = Some(theme);
        self
    }

    /// Takes the width and whether to colour from a stream, unless they are set already.
    ///
    /// ```
    /// use genpretty::{Stream, pretty};
    ///
    /// let view = pretty(&[1, 2]).color(false).for_stream(Stream::Stdout);
    /// assert_eq!(view.to_string(), "[1, 2]");
    /// ```
    #[cfg(feature = "terminal")]
    pub fn for_stream(mut self, stream: Stream) -> Self {
        let page = &mut self.settings.page;
        page.width = page.width.or_else(|| stream.width());
        page.color.get_or_insert_with(|| stream.has_color());
        self
    }
}

/// # Limits
impl<T: ?Sized> View<'_, T> {
    /// Shows this many levels of brackets. What is deeper is not visited, unless it only has
    /// `Debug` or selectors have to look for it.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&[[[1]]]).max_depth(1).to_string(), "[[..]]");
    /// ```
    pub fn max_depth(mut self, levels: usize) -> Self {
        self.settings.content.max_depth = levels;
        self
    }

    /// Shows this many entries of each list, set and map.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&[7; 1000]).max_items(2).to_string(), "[7, 7, .. 998 more]");
    /// ```
    pub fn max_items(mut self, entries: usize) -> Self {
        self.settings.content.max_items = entries;
        self
    }

    /// Shows this many chars of each string.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty("abcdef").max_string(2).to_string(), r#""ab" .. 4 more"#);
    /// ```
    pub fn max_string(mut self, chars: usize) -> Self {
        self.settings.content.leaves.max_string = chars;
        self
    }

    /// Shows this many lines. If there are more, a marker follows them and the walk ends.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&[1, 2]).expanded().max_lines(2).to_string(), "[\n    1,\n.. more lines");
    /// ```
    pub fn max_lines(mut self, lines: usize) -> Self {
        self.settings.page.max_lines = lines;
        self
    }

    /// How much text one `Debug` impl may write before it is taken to be endless and is stopped.
    /// The default is 256 MiB.
    ///
    /// ```
    /// # use genpretty::debug;
    /// assert_eq!(debug(&123456).max_debug_bytes(4).to_string(), "1234<size limit of 4 bytes reached>");
    /// ```
    pub fn max_debug_bytes(mut self, bytes: usize) -> Self {
        self.settings.content.max_debug_bytes = bytes;
        self
    }
}

/// # Leaves
impl<T: ?Sized> View<'_, T> {
    /// Prints integers in hexadecimal, with at least two digits, and a sign if they are negative.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&[1, 171, -256]).hex().to_string(), "[0x01, 0xab, -0x100]");
    /// ```
    pub fn hex(mut self) -> Self {
        self.settings.content.leaves.hex = true;
        self
    }

    /// Prints floats with this many decimal places, up to 65,535.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&(0.126, 3)).precision(2).to_string(), "(0.13, 3)");
    /// ```
    pub fn precision(mut self, places: usize) -> Self {
        self.settings.content.leaves.precision = Some(places.try_into().unwrap_or(u16::MAX));
        self
    }

    /// Shows a string that has newlines as lines, one under the other. Other escapes stay, so a
    /// backslash before an `n` is still `\\n`.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty("one\ntwo\\n").multiline_strings().to_string(), "\"one\n two\\\\n\"");
    /// ```
    pub fn multiline_strings(mut self) -> Self {
        self.settings.content.leaves.multiline = Some(as_lines);
        self
    }
}

/// # Order, sharing, redaction and writers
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
        self.settings.stages_mut().sort = Some(Order::Unknown);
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
    pub fn redact(mut self, selector: &str, with: impl Into<Redaction>) -> Result<Self, Error> {
        self.settings.stages_mut().rules.extend(Rule::parse(selector, &with.into())?);
        Ok(self)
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

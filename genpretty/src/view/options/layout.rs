//! The options that place text on the page.

use crate::options::Look;
use crate::view::View;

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

    /// How far the items of an open group are indented: 4 columns by default, and 2 in the compact look.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&(1, 2)).width(5).indent(2).to_string(), "(\n  1,\n  2\n)");
    /// ```
    pub fn indent(mut self, columns: usize) -> Self {
        self.settings.page.indent = Some(columns);
        self
    }

    /// Takes fewer lines, and changes only whitespace: the indent is 2, a group hugs its last item,
    /// and short entries and fields share lines unless [`fill`](Self::fill) is off.
    ///
    /// Of `compact`, [`expanded`](Self::expanded) and [`aligned`](Self::aligned), the last call holds.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let words = [("en", ["one", "two", "three", "four"])];
    /// assert_eq!(pretty(&words).width(24).compact().to_string(), r#"[("en", [
    ///   "one", "two", "three",
    ///   "four"
    /// ])]"#);
    /// ```
    pub fn compact(mut self) -> Self {
        self.settings.page.look = Look::Compact;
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
        self.settings.enable_stages();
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
        self.settings.enable_stages();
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

    /// Whether numbers, bools and chars share lines in an open list or set, and in the compact look all
    /// short entries and fields. On by default; with one item per line, a change to one item changes one
    /// line of a diff.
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

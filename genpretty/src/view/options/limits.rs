//! The options that leave out what is past a size.

use crate::view::View;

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

    /// Shows this many chars of each string, and bytes of each `b"…"` and `c"…"`.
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

    /// Shows as much of the value as fits in this many lines, outer levels first. A long collection
    /// keeps its first and last entries, and a long string its start. A value that fits is unchanged.
    ///
    /// Sorting, selectors and the other limits come first. The whole value is held in memory.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let numbers: Vec<u32> = (0..1_000_000).collect();
    /// let text = pretty(&numbers).width(40).overview(1).to_string();
    /// assert_eq!(text, "[0, 1, .. 999996 more, 999998, 999999]");
    /// ```
    pub fn overview(mut self, lines: usize) -> Self {
        self.settings.stages_mut().set_overview(lines);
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

//! The flags of `genpretty fmt`, and the view that they ask for.

use std::cell::RefCell;
use std::fmt::{self, Debug};
use std::num::NonZero;
use std::path::PathBuf;

use clap::ColorChoice;
use genpretty::output::{Role, Theme};
use genpretty::{Stream, View, debug, pretty};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The files to read; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    pub(super) files: Vec<PathBuf>,
    /// The width in columns [default: the terminal's, else 80]
    #[arg(long, short, value_name = "N")]
    width: Option<usize>,
    /// When to colour the values
    #[arg(long, value_name = "WHEN", default_value_t)]
    color: ColorChoice,
    /// Sort the entries of maps and sets
    #[arg(long)]
    sorted: bool,
    /// Print <redacted> for what a selector such as '.**.token' leads to; may be repeated
    #[arg(long, value_name = "SELECTOR")]
    redact: Vec<String>,

    /// The columns of one level of indentation
    #[arg(long, value_name = "N", default_value_t = 4, help_heading = "Layout")]
    indent: usize,
    /// Open every group, as {:#?} does
    #[arg(long, conflicts_with = "aligned", help_heading = "Layout")]
    expanded: bool,
    /// Start later items under the first
    #[arg(long, help_heading = "Layout")]
    aligned: bool,
    /// The most columns of text on a line, indentation aside
    #[arg(long, value_name = "N", help_heading = "Layout")]
    ribbon: Option<usize>,
    /// End the last item of an open group in a comma too
    #[arg(long, help_heading = "Layout")]
    trailing_commas: bool,
    /// Put each number of an open list on a line of its own
    #[arg(long, help_heading = "Layout")]
    no_fill: bool,
    /// Draw each level of indentation as a line
    #[arg(long, help_heading = "Layout")]
    guides: bool,

    /// Print integers in hexadecimal
    #[arg(long, help_heading = "Leaves")]
    hex: bool,
    /// Print floats with this many decimal places
    #[arg(long, value_name = "N", help_heading = "Leaves")]
    precision: Option<u16>,
    /// Show strings that have newlines as lines
    #[arg(long, help_heading = "Leaves")]
    multiline_strings: bool,

    /// Show this many levels of brackets
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_depth: Option<usize>,
    /// Show this many entries of each list, set and map
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_items: Option<usize>,
    /// Show this many chars of each string
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_string: Option<usize>,
    /// Show this many lines of each value
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_lines: Option<usize>,
    /// Pass a longer value or line through as it is, with a warning [default: 16 MiB, or 2 MiB with
    /// --aligned or --ribbon]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_value_bytes: Option<NonZero<usize>>,
}

impl Args {
    /// A value that has to become a document takes up to 500 times the memory of its text.
    pub(super) fn max_value_bytes(&self) -> usize {
        let usual = if self.aligned || self.ribbon.is_some() { 2 << 20 } else { 16 << 20 };
        self.max_value_bytes.map_or(usual, NonZero::get)
    }

    pub(super) fn style(&self) -> Result<Style<'_>, genpretty::Error> {
        let mut unmatched = Vec::new();
        for selector in &self.redact {
            if pretty(&()).redact(selector, "")?.try_to_string().is_err() {
                unmatched.push(selector.clone());
            }
        }
        let color = match self.color {
            ColorChoice::Auto => Stream::Stdout.has_color(),
            choice => choice == ColorChoice::Always,
        };
        let width = self.width.or_else(|| Stream::Stdout.width()).unwrap_or(80);
        Ok(Style { args: self, width, color, unmatched: unmatched.into() })
    }
}

/// The flags, with what depends on the terminal settled.
pub(super) struct Style<'a> {
    args: &'a Args,
    pub(super) width: usize,
    color: bool,
    /// The selectors that have matched in no value so far.
    pub(super) unmatched: RefCell<Vec<String>>,
}

/// Where a value stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The columns that each of its later lines is going to start with.
    pub(super) margin: usize,
    /// The columns between that margin and its start.
    pub(super) column: usize,
}

struct Text<'t>(&'t str);

impl Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl Style<'_> {
    /// Lays out the one-line text of a value.
    pub(super) fn lay_out(&self, value: &str, place: Place) -> String {
        let text = Text(value);
        self.unmatched.borrow_mut().retain(|selector| {
            debug(&text).redact(selector, "").and_then(|view| view.try_to_string()).is_err()
        });
        let view = self.content(debug(&text));
        let theme = self.color.then(|| match value.contains('\x1b') {
            // A value that has colours of its own keeps them.
            true => Theme::plain().with(Role::Guide, Theme::new().style(Role::Guide)),
            false => Theme::new(),
        });
        if self.args.expanded {
            // The bridge would expand only what the text has expanded.
            self.layout(pretty(&view.tree()).expanded(), place, theme)
        } else {
            self.layout(view, place, theme)
        }
    }

    /// Applies the options that a tree holds.
    fn content<'v, T>(&self, view: View<'v, T>) -> View<'v, T> {
        let args = self.args;
        let mut view = view.max_debug_bytes(usize::MAX);
        for selector in &args.redact {
            view = view.redact(selector, "<redacted>").expect("`style` has checked the selectors");
        }
        view = switch(view, args.sorted, View::sorted);
        view = switch(view, args.hex, View::hex);
        view = apply(view, args.precision.map(usize::from), View::precision);
        apply(view, args.max_depth, View::max_depth)
    }

    fn layout<T>(&self, view: View<'_, T>, place: Place, theme: Option<Theme>) -> String {
        let args = self.args;
        let mut view =
            view.width(self.width.saturating_sub(place.margin)).after_columns(place.column);
        view = view.indent(args.indent).fill(!args.no_fill);
        view = switch(view, args.trailing_commas, View::trailing_commas);
        view = switch(view, args.guides, View::guides);
        view = switch(view, args.aligned, View::aligned);
        view = switch(view, args.multiline_strings, View::multiline_strings);
        view = apply(view, args.ribbon, View::ribbon);
        view = apply(view, args.max_items, View::max_items);
        view = apply(view, args.max_string, View::max_string);
        view = apply(view, args.max_lines, View::max_lines);
        apply(view, theme, View::theme).to_string()
    }

    /// Whether the flags change more of a value than its whitespace.
    pub(super) fn edits_values(&self) -> bool {
        let args = self.args;
        let limits = [args.max_depth, args.max_items, args.max_string, args.max_lines];
        limits.iter().any(Option::is_some)
            || args.precision.is_some()
            || !args.redact.is_empty()
            || args.hex
            || args.sorted
            || args.multiline_strings
    }

    /// Whether later lines start under the first one's text, which must then be measured truly.
    pub(super) fn is_aligned(&self) -> bool {
        self.args.aligned || self.args.multiline_strings
    }
}

fn switch<V>(view: V, on: bool, option: impl FnOnce(V) -> V) -> V {
    if on { option(view) } else { view }
}

fn apply<V, T>(view: V, argument: Option<T>, option: impl FnOnce(V, T) -> V) -> V {
    match argument {
        Some(argument) => option(view, argument),
        None => view,
    }
}

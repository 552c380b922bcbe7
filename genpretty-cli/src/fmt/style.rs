//! Lays out one value with the options that the flags ask for.

use std::num::NonZero;

use clap::ColorChoice;
use genpretty::output::{Role, Theme};
use genpretty::{Stream, View, columns, debug, pretty};

use super::args::Args;
use super::debug_text::DebugText;
use super::find::Extent;
use super::scrub::Scrubber;
use super::selector::Selector;

/// The flags, with the selectors and patterns parsed and the terminal's settings resolved.
pub(super) struct Style<'a> {
    pub(super) args: &'a Args,
    pub(super) width: usize,
    pub(super) selectors: Vec<Selector>,
    pub(super) scrubber: Option<Scrubber<'a>>,
    /// Whether the flags change more of a value than its whitespace.
    pub(super) edits_values: bool,
    /// Whether a value that fits on its line is printed as it is.
    pub(super) keeps_what_fits: bool,
    /// Whether a value that is opened has the form of a dump, and gets no colour codes.
    pub(super) writes_like_a_dump: bool,
    color: bool,
}

/// Where a value stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The columns that each of its later lines is going to start with.
    pub(super) margin: usize,
    /// The columns between that margin and its start.
    pub(super) column: usize,
}

impl<'a> Style<'a> {
    pub(super) fn new(args: &'a Args) -> Result<Self, String> {
        let selectors = Selector::all_of(args)?;
        let color = match args.color {
            ColorChoice::Auto => Stream::Stdout.has_color(),
            choice => choice == ColorChoice::Always,
        };
        let width = args.width.or_else(|| Stream::Stdout.width()).unwrap_or(80);
        let edits_values = !selectors.is_empty() || args.edits_values();
        let keeps_what_fits = !edits_values && !color && !args.expanded && args.ribbon.is_none();
        let is_indented = args.indent.is_none_or(|columns| columns >= 2);
        let writes_like_a_dump = keeps_what_fits && is_indented && !args.aligned && !args.compact;
        Ok(Self {
            args,
            width,
            selectors,
            scrubber: Scrubber::new(args)?,
            edits_values,
            keeps_what_fits,
            writes_like_a_dump,
            color,
        })
    }

    /// Whether a value comes out as its one-line text, which spares the library the work.
    pub(super) fn keeps(&self, text: &str, extent: Extent, place: Place) -> bool {
        self.keeps_what_fits && self.room(text, extent, place).is_none()
    }

    /// The width and the first column to lay a value out with, or `None` if it stays on its line.
    ///
    /// Neither a long prefix nor a long margin takes more than half of the width: to open a short
    /// value there would only add lines.
    fn room(&self, text: &str, extent: Extent, place: Place) -> Option<(usize, usize)> {
        let args = self.args;
        let half = self.width / 2;
        let width = self.width.saturating_sub(place.margin).max(half);
        let column = place.column.min(width - half);
        let fits = || column + columns(text) <= width;
        // Here later lines start under the text of the first, which must be measured truly.
        let is_aligned = args.aligned || args.multiline_strings;
        let is_over = |lines: NonZero<usize>| columns(text) > lines.get().saturating_mul(width);
        match extent {
            _ if args.overview.is_some_and(is_over) => Some((width, column)),
            Extent::Inline => None,
            _ if args.expanded => Some((width, column)),
            Extent::OneAtom => None,
            Extent::Pair if columns(text) <= width && args.ribbon.is_none() => None,
            _ if self.keeps_what_fits && fits() => None,
            _ if is_aligned && (!fits() || text.contains(r"\n")) => Some((width, place.column)),
            _ => Some((width, column)),
        }
    }

    /// Lays out the one-line text of a value, and passes the result to `emit` in one or more pieces.
    pub(super) fn lay_out(
        &self,
        text: &str,
        extent: Extent,
        place: Place,
        emit: &mut dyn FnMut(&str),
    ) {
        let value = DebugText { text, is_cut_off: extent == Extent::CutOff };
        for selector in self.selectors.iter().filter(|selector| !selector.has_matched()) {
            if selector.leads_anywhere(&value) {
                selector.note_match();
            }
        }
        let theme = self.color.then(|| match text.contains('\x1b') {
            // A value that has colours of its own keeps them.
            true => Theme::plain().with(Role::Guide, Theme::new().style(Role::Guide)),
            false => Theme::new(),
        });
        let view = self.before_tree(debug(&value));
        match self.room(text, extent, place) {
            None => value.write(self.after_tree(view.width(usize::MAX), theme), emit),
            // The bridge expands only what `{:#?}` did, and our text is one line. A tree expands whole.
            Some(room) if self.args.expanded => {
                let tree = view.tree();
                let view = self.after_tree(pretty(&tree).expanded(), theme);
                value.write(self.with_layout(view, room), emit);
            }
            Some(room) => value.write(self.with_layout(self.after_tree(view, theme), room), emit),
        }
    }

    /// Applies the options whose effect stays in a tree, which `--expanded` goes through.
    fn before_tree<'v, T>(&self, view: View<'v, T>) -> View<'v, T> {
        let args = self.args;
        let mut view = view.max_debug_bytes(usize::MAX);
        for selector in &self.selectors {
            view = selector.apply(view);
        }
        view = switch(view, args.sorted, View::sorted);
        view = switch(view, args.hide_empty, View::hide_empty);
        view = switch(view, args.hex, View::hex);
        view = switch(view, args.bytes, View::bytes);
        view = apply(view, args.significant.map(|digits| digits.get().into()), View::significant);
        view = apply(view, args.zero_below, View::zero_below);
        view = apply(view, args.precision.map(usize::from), View::precision);
        apply(view, args.max_depth, View::max_depth)
    }

    /// Applies the options that `View::tree` leaves out, and that hold for a value on one line too.
    fn after_tree<'v, T>(&self, view: View<'v, T>, theme: Option<Theme>) -> View<'v, T> {
        let mut view = apply(view, self.args.max_items, View::max_items);
        view = apply(view, self.args.max_string, View::max_string);
        view = switch(view, self.args.readable_text, View::readable_text);
        apply(view, theme, View::theme)
    }

    fn with_layout<'v, T>(
        &self,
        view: View<'v, T>,
        (width, column): (usize, usize),
    ) -> View<'v, T> {
        let args = self.args;
        let mut view = view.width(width).after_columns(column);
        view = apply(view, args.indent, View::indent).fill(!args.no_fill);
        view = switch(view, args.compact, View::compact);
        view = switch(view, args.trailing_commas, View::trailing_commas);
        view = switch(view, args.guides, View::guides);
        view = switch(view, args.aligned, View::aligned);
        view = switch(view, args.multiline_strings, View::multiline_strings);
        view = apply(view, args.ribbon, View::ribbon);
        view = apply(view, args.overview.map(NonZero::get), View::overview);
        apply(view, args.max_lines, View::max_lines)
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

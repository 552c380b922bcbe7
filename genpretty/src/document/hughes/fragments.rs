//! A rendering as a series of fragments, in each of the four modes.
//!
//! The renderer lays out every mode as a page, and the sink here then changes the indentation and
//! the newlines.
//!
//! In the zig-zag mode, the *gap* is the line length less the ribbon. A line that is indented by
//! the gap or more might not fit, so a *cut* is printed before that line. A cut is a row of `/`,
//! half as long as the gap, and moves all later lines left by its length. With a gap of 8, a line
//! at column 10 is preceded by `////` and starts at column 6. A line that would start left of the
//! page is preceded by a row of `\`, which undoes one cut.

use alloc::string::String;
use core::any::Any;
use core::iter;

use super::style::{Mode, Style};
use crate::document::doc::{Decoration, Doc, MAX_AMOUNT, Sink};
use crate::document::encode::decode;

/// A piece of a rendered document.
///
/// ```
/// # use genpretty::hughes::*;
/// let count = |lines, fragment: Fragment| lines + usize::from(matches!(fragment, Fragment::Newline));
/// assert_eq!(full_render(Style::default(), 1, count, &vcat(["a", "b", "c"])), 3);
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Fragment<'a> {
    /// Text. Neighbouring texts may come as one fragment.
    Text(&'a str),
    /// This many spaces that the layout made.
    Spaces(usize),
    /// The end of a line.
    Newline,
    /// The start of the document that has this [annotation](super::annotate).
    Start(&'a dyn Any),
    /// The end of the document that has this annotation.
    End(&'a dyn Any),
}

impl Fragment<'_> {
    pub(super) fn added_to(self, mut text: String) -> String {
        match self {
            Self::Text(more) => text += more,
            Self::Spaces(count) => text.extend(iter::repeat_n(' ', count)),
            Self::Newline => text.push('\n'),
            Self::Start(_) | Self::End(_) => {}
        }
        text
    }
}

/// Folds the fragments of a rendering, from the first to the last.
///
/// ```
/// # use genpretty::hughes::*;
/// let visible = |text: String, fragment: Fragment| match fragment {
///     Fragment::Text(more) => text + more,
///     Fragment::Spaces(count) => text + &"·".repeat(count),
///     Fragment::Newline => text + "¶",
///     _ => text,
/// };
/// let doc = above("begin", nest(2, "end"));
/// assert_eq!(full_render(Style::default(), String::new(), visible, &doc), "begin¶··end");
/// ```
pub fn full_render<T>(
    style: Style,
    start: T,
    mut step: impl FnMut(T, Fragment<'_>) -> T,
    doc: &Doc,
) -> T {
    let mut state = Some(start);
    let mut emit = |fragment: Fragment<'_>| state = state.take().map(|state| step(state, fragment));
    let gap = style.line_length as i128 - style.ribbon() as i128;
    let mut sink =
        FragmentSink { emit: &mut emit, mode: style.mode, gap, shift: 0, indented: false };
    doc.lay_out::<dyn Sink>(&style.frame(), &mut sink);
    state.expect("each step puts the state back")
}

struct FragmentSink<'a> {
    emit: &'a mut dyn FnMut(Fragment<'_>),
    mode: Mode,
    /// The indentation at which a zig-zag cuts back: the line length less the ribbon.
    gap: i128,
    /// How far the cuts so far have moved the text to the right.
    shift: i128,
    /// Whether this line has had its first indentation.
    indented: bool,
}

impl FragmentSink<'_> {
    /// Cuts if a line at `columns` is off the page, and returns where that line then starts.
    fn zig_zag(&mut self, columns: i64) -> i128 {
        let start = i128::from(columns) + self.shift;
        let (stroke, direction) = match start {
            _ if start >= self.gap => ("/", -1),
            ..0 => ("\\", 1),
            _ => return start,
        };
        let half = (self.gap / 2).clamp(-(MAX_AMOUNT as i128), MAX_AMOUNT as i128);
        (self.emit)(Fragment::Newline);
        (self.emit)(Fragment::Text(&stroke.repeat(half.max(0) as usize)));
        (self.emit)(Fragment::Newline);
        // With a ribbon wider than the page there is no room to make.
        self.shift += direction * half.max(0);
        i128::from(columns) + self.shift
    }
}

impl Sink for FragmentSink<'_> {
    fn text(&mut self, text: &[u8], columns: usize) -> usize {
        if !text.is_empty() {
            (self.emit)(Fragment::Text(&decode(text)));
        }
        columns
    }

    fn spaces(&mut self, count: usize) {
        if count > 0 {
            (self.emit)(Fragment::Spaces(count));
        }
    }

    fn newline(&mut self) {
        self.indented = false;
        (self.emit)(if self.mode == Mode::OneLine {
            Fragment::Spaces(1)
        } else {
            Fragment::Newline
        });
    }

    fn indent(&mut self, columns: i64) {
        let columns = match self.mode {
            Mode::Left | Mode::OneLine if !self.indented => 0,
            Mode::ZigZag if !self.indented => self.zig_zag(columns),
            _ => columns.into(),
        };
        self.indented = true;
        self.spaces(usize::try_from(columns).unwrap_or(0));
    }

    fn skip_indent(&mut self, columns: i64) {
        if self.mode == Mode::ZigZag {
            self.zig_zag(columns);
        }
    }

    fn open(&mut self, decoration: &Decoration) {
        if let Decoration::Annotation(value) = decoration {
            (self.emit)(Fragment::Start(&***value));
        }
    }

    fn close(&mut self, decoration: &Decoration) {
        if let Decoration::Annotation(value) = decoration {
            (self.emit)(Fragment::End(&***value));
        }
    }

    fn keeps_padding(&self) -> bool {
        self.mode == Mode::OneLine
    }

    fn breaks_all(&self) -> bool {
        self.mode == Mode::OneLine
    }
}

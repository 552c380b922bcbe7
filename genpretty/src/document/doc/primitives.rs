//! The combinators that are not public, on which doclayout, tables and the layout of values are
//! built.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;

use super::Doc;
use super::block::Block;
use super::branch::{Op, Origin, WithRoom};
use super::breaks::capped;
use super::decoration::Decoration;
use super::measure::{
    BREAKS, ENDS_TRIMMABLE, FORCED, LOOKS_AHEAD, Measure, STARTS_BLANK, STARTS_BLOCK,
    saturating_u32,
};
use super::subdocs::Subdocs;
use crate::document::text_kind::TextKinds;
use crate::width;

/// The start of a document, up to the first place where a line may break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Head {
    pub(crate) columns: usize,
    /// Whether the document has a place to break. If not, `columns` is the width of the whole
    /// document.
    pub(crate) breaks: bool,
}

impl Doc {
    /// The columns of the flat form, if there is one.
    pub(crate) fn flat_width(&self) -> Option<usize> {
        self.measure().flat_width().map(|columns| columns as usize)
    }

    pub(crate) fn head(&self) -> Head {
        let measure = self.measure();
        Head { columns: measure.head as usize, breaks: measure.has(BREAKS) }
    }

    /// Prints `yes` in a flat group, or if `columns` more columns fit after `from`. Otherwise
    /// prints `no`.
    pub(crate) fn if_fits(columns: usize, from: Origin, yes: Doc, no: Doc) -> Self {
        let measure = Measure { head: 0, ..Measure::either(no.measure(), yes.measure()) };
        let op = Op::IfFits(saturating_u32(columns), from);
        Self::branch(op, Subdocs::from([yes, no]), measure.with(BREAKS))
    }

    /// The flat form, whether or not it fits. Forced breaks remain.
    pub(crate) fn flattened(self) -> Self {
        if self.modifiers().is_none() {
            self
        } else {
            self.enclosed_in(Op::Flatten, Measure::flattened)
        }
    }

    /// As `flattened`, and each of doclayout's spaces prints, wherever it is.
    pub(crate) fn unwrappable(self) -> Self {
        if self.measure().has(BREAKS) {
            self.enclosed_in_trimmable(Op::NoWrap, Measure::flattened)
        } else {
            self
        }
    }

    /// As `nest`, up to [`width::MAX_INDENT`]. With `guide`, the step starts with a vertical bar.
    pub(crate) fn indent_step(self, columns: usize, guide: bool) -> Self {
        self.enclosed_in(Op::IndentStep { columns: capped(columns), guide }, |measure| measure)
    }

    /// As `align`, up to [`width::MAX_INDENT`].
    pub(crate) fn align_capped(self) -> Self {
        self.enclosed_in(Op::AlignCapped, |measure| measure)
    }

    /// A document that is built during layout. `build` gets the columns left on the line, or
    /// `usize::MAX` on an unbounded page.
    pub(crate) fn with_room(build: impl Fn(usize) -> Doc + Send + Sync + 'static) -> Self {
        let op = Op::WithRoom(Arc::new(WithRoom(Box::new(build))));
        Self::branch(op, Subdocs::from([]), Measure::new(0, 0, FORCED | BREAKS).deeper())
    }

    /// Adds `prefix`, which has no newline, to the margin of every line that starts inside.
    pub(crate) fn prefixed(self, prefix: &str) -> Self {
        let drawn = prefix.trim_end_matches(' ');
        let text = (!drawn.is_empty()).then(|| Arc::new(String::from(drawn)));
        let op = Op::Prefix { columns: saturating_u32(width::columns(prefix)), text };
        self.enclosed_in_trimmable(op, |measure| measure)
    }

    /// As `prefixed` with spaces.
    pub(crate) fn indented(self, columns: usize) -> Self {
        let op = Op::Prefix { columns: capped(columns).into(), text: None };
        self.enclosed_in_trimmable(op, |measure| measure)
    }

    /// Starts every line inside at the left edge, whatever prefixes are around or in it.
    pub(crate) fn flush(self) -> Self {
        self.enclosed_in(Op::Flush, |measure| measure)
    }

    /// Printed only at the start of a line, so it takes no room after other text.
    pub(crate) fn after_break(self) -> Self {
        self.enclosed_in(Op::AfterBreak, |measure| Measure { head: 0, ..measure })
    }

    /// Printed unless blank space or the end follows.
    pub(crate) fn before_non_blank(self) -> Self {
        self.enclosed_in(Op::BeforeNonBlank, |measure| {
            Measure { head: 0, ..measure }.with(LOOKS_AHEAD)
        })
    }

    pub(crate) fn of_block(block: Block) -> Self {
        let forced = if block.lines.len() > 1 { FORCED } else { 0 };
        let blank = if block.starts_blank() { STARTS_BLANK } else { 0 };
        let width = saturating_u32(block.width);
        let measure = Measure::new(width, width, forced | blank | STARTS_BLOCK | LOOKS_AHEAD);
        Self::branch(Op::Block(Arc::new(block)), Subdocs::from([]), measure.deeper())
    }

    pub(crate) fn decorated(self, decoration: Decoration) -> Self {
        let (lead, body) = self.into_lead_and_body();
        let kinds = match decoration {
            Decoration::TextKind(kind) => TextKinds::only(kind),
            _ => body.kinds(),
        };
        body.enclosed_in(Op::Decoration(decoration), |measure| Measure { kinds, ..measure })
            .shifted(lead)
    }

    /// The kinds of text in this document. Printers that show none of these kinds print nothing for
    /// the document.
    pub(crate) fn kinds(&self) -> TextKinds {
        self.measure().kinds
    }

    /// Shows this document only if the printers show one of `kinds`. The result is a separator or
    /// prefix for text of those kinds, so its own set of kinds is empty.
    pub(crate) fn if_shown(self, kinds: TextKinds) -> Self {
        self.enclosed_in(Op::IfShown(kinds), |measure| Measure {
            kinds: TextKinds::default(),
            ..measure
        })
    }

    /// As `enclosed_in`, for an operation that `chomp` reaches into.
    fn enclosed_in_trimmable(self, op: Op, adjust: impl FnOnce(Measure) -> Measure) -> Self {
        let trimmable = self.measure().flags & ENDS_TRIMMABLE;
        self.enclosed_in(op, |measure| adjust(measure).with(trimmable))
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::{String, ToString};

    use super::*;
    use crate::docs;
    use crate::document::doc::frame::Frame;
    use crate::document::theme::{Role, Theme};

    fn pair() -> Doc {
        docs!["ab", Doc::line(), "c"]
    }

    fn framed(doc: &Doc, frame: Frame<'_>) -> (String, usize) {
        let mut text = String::new();
        let column = doc.render_in(&frame, &mut text).unwrap();
        (text, column)
    }

    #[test]
    fn measures() {
        assert_eq!(pair().flat_width(), Some(4));
        assert_eq!(pair().head(), Head { columns: 2, breaks: true });
        assert_eq!(pair().flattened().head(), Head { columns: 4, breaks: false });
        assert_eq!(Doc::text("a\nb").flat_width(), None);
        assert_eq!(pair().flattened().render(0), "ab c");
    }

    #[test]
    fn if_fits_counts_from_its_origin() {
        let choice = |from| docs!["xxx", Doc::if_fits(4, from, "yes".into(), "no".into())].nest(1);
        assert_eq!([7, 6].map(|width| choice(Origin::Cursor).render(width)), ["xxxyes", "xxxno"]);
        assert_eq!([5, 4].map(|width| choice(Origin::Margin).render(width)), ["xxxyes", "xxxno"]);
    }

    #[test]
    fn shared_branches_are_not_visited_twice() {
        let tower = || {
            (0..100_000).fold(Doc::text("x"), |doc, _| {
                Doc::if_fits(1, Origin::Cursor, doc.clone(), doc.nest(1))
            })
        };
        assert_eq!(tower().render(0), "x");
        assert_eq!(tower(), tower());
    }

    #[test]
    fn steps_draw_guides_and_stop_growing() {
        let inner = docs![Doc::hard_line(), "b", Doc::hard_line()].indent_step(2, true);
        let outer = docs![Doc::hard_line(), "a", inner, Doc::hard_line(), "c"].indent_step(4, true);
        assert_eq!(outer.to_string(), "\n│   a\n│   │ b\n\n│   c");

        let deep = (0..200).fold(Doc::text("\nx"), |doc, _| doc.indent_step(4, false));
        assert_eq!(deep.to_string().len(), 2 + width::MAX_INDENT);
        let far = docs!["-".repeat(600), Doc::text("\nx").align_capped()];
        assert_eq!(far.to_string().len(), 602 + width::MAX_INDENT);
    }

    #[test]
    fn with_room_gets_the_rest_of_the_line() {
        let doc = docs!["abc", Doc::with_room(|room| room.to_string().into())];
        assert_eq!(doc.render(10), "abc7");
        assert_eq!(doc.render(2), "abc0");
        assert_eq!(doc.render(usize::MAX), alloc::format!("abc{}", usize::MAX));
    }

    #[test]
    fn a_frame_places_the_document() {
        let doc = pair().group();
        let frame = Frame { column: 5, indent: 2, ..Frame::page(10) };
        assert_eq!(framed(&doc, Frame { trailing: 1, ..frame }), ("ab c".into(), 9));
        assert_eq!(framed(&doc, Frame { trailing: 2, ..frame }), ("ab\n  c".into(), 3));
        assert_eq!(framed(&doc, Frame { ribbon: 6, ..frame }), ("ab\n  c".into(), 3));
    }

    #[test]
    fn a_theme_colours_text_but_no_margin() {
        let doc = pair().role(Role::String).nest(1);
        let theme = Theme::new();
        let (text, _) = framed(&doc, Frame { theme: Some(&theme), ..Frame::page(10) });
        assert_eq!(text, "\x1b[32mab\x1b[0m\n \x1b[32mc\x1b[0m");
    }
}

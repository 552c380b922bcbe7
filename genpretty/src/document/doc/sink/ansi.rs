//! Output with ANSI codes for roles, styles and links.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;

use anstyle::Style;

use super::Sink;
use super::plain::PlainSink;
use crate::document::doc::decoration::Decoration;
use crate::document::encode;
use crate::document::theme::{Role, Theme};

#[derive(Clone, Default)]
struct Appearance {
    style: Style,
    link: Option<Arc<String>>,
}

/// Every line ends unstyled, so a margin is never coloured and a line can be shown on its own.
pub(crate) struct AnsiSink<'a, 'b> {
    theme: &'a Theme,
    out: &'a mut PlainSink<'b>,
    /// The appearance inside each open decoration.
    wanted: Vec<Appearance>,
    /// The appearance that the codes so far have set.
    current: Appearance,
}

impl<'a, 'b> AnsiSink<'a, 'b> {
    pub(crate) fn new(theme: &'a Theme, out: &'a mut PlainSink<'b>) -> Self {
        Self { theme, out, wanted: Vec::new(), current: Appearance::default() }
    }

    fn wanted(&self) -> Appearance {
        self.wanted.last().cloned().unwrap_or_default()
    }

    fn switch_to(&mut self, appearance: Appearance) {
        let restyles = appearance.style != self.current.style;
        if restyles && !self.current.style.is_plain() {
            self.out.push(b"\x1b[0m");
        }
        if appearance.link != self.current.link {
            let url =
                appearance.link.as_ref().map(|url| encode::percent_encode(url)).unwrap_or_default();
            self.out.push(format!("\x1b]8;;{url}\x1b\\").as_bytes());
        }
        if restyles {
            self.out.push(appearance.style.to_string().as_bytes());
        }
        self.current = appearance;
    }
}

/// The style `inner`, with the effects of `outer` added and any unset colours taken from `outer`.
fn inherit_style(outer: Style, inner: Style) -> Style {
    inner
        .fg_color(inner.get_fg_color().or(outer.get_fg_color()))
        .bg_color(inner.get_bg_color().or(outer.get_bg_color()))
        .underline_color(inner.get_underline_color().or(outer.get_underline_color()))
        .effects(inner.get_effects() | outer.get_effects())
}

impl Sink for AnsiSink<'_, '_> {
    fn text(&mut self, text: &[u8], columns: usize) -> usize {
        self.switch_to(self.wanted());
        self.out.text(text, columns)
    }

    fn spaces(&mut self, count: usize) {
        self.switch_to(self.wanted());
        self.out.spaces(count);
    }

    fn newline(&mut self) {
        self.switch_to(Appearance::default());
        self.out.newline();
    }

    fn indent(&mut self, columns: i64) {
        self.out.indent(columns);
    }

    fn prefix(&mut self, text: &str, role: Option<Role>) {
        let style = role.map(|role| self.theme.style(role)).unwrap_or_default();
        self.switch_to(Appearance { style, link: None });
        self.out.push(text.as_bytes());
        self.switch_to(Appearance::default());
    }

    fn open(&mut self, decoration: &Decoration) {
        let mut appearance = self.wanted();
        match decoration {
            Decoration::Role(role) => {
                appearance.style = inherit_style(appearance.style, self.theme.style(*role))
            }
            Decoration::Style(style) => appearance.style = inherit_style(appearance.style, *style),
            Decoration::Link(url) => appearance.link = Some(Arc::clone(url)),
            Decoration::TextKind(_) | Decoration::Annotation(_) => {}
        }
        self.wanted.push(appearance);
    }

    fn close(&mut self, _decoration: &Decoration) {
        self.wanted.pop();
        if self.wanted.is_empty() {
            self.switch_to(Appearance::default());
        }
    }

    fn is_done(&self) -> bool {
        self.out.is_done()
    }
}

//! Output with ANSI codes for roles, styles and links.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;

use anstyle::Style;

use super::{Buffer, Role, Theme, escape};
use crate::document::doc::{Mark, Sink};

#[derive(Clone, Default)]
struct Look {
    style: Style,
    link: Option<Arc<String>>,
}

/// Every line ends unstyled, so a margin is never coloured and a line can be shown on its own.
pub(crate) struct Styled<'a, 'b> {
    theme: &'a Theme,
    out: &'a mut Buffer<'b>,
    /// The look inside each open mark.
    wanted: Vec<Look>,
    current: Look,
}

impl<'a, 'b> Styled<'a, 'b> {
    pub(crate) fn new(theme: &'a Theme, out: &'a mut Buffer<'b>) -> Self {
        Self { theme, out, wanted: Vec::new(), current: Look::default() }
    }

    fn wanted(&self) -> Look {
        self.wanted.last().cloned().unwrap_or_default()
    }

    fn switch_to(&mut self, look: Look) {
        let restyles = look.style != self.current.style;
        if restyles && !self.current.style.is_plain() {
            self.out.push(b"\x1b[0m");
        }
        if look.link != self.current.link {
            let url = look.link.as_ref().map(|url| escape::address(url)).unwrap_or_default();
            self.out.push(format!("\x1b]8;;{url}\x1b\\").as_bytes());
        }
        if restyles {
            self.out.push(look.style.to_string().as_bytes());
        }
        self.current = look;
    }
}

/// The style `inner`, with what it leaves open taken from `outer`.
fn layer(outer: Style, inner: Style) -> Style {
    inner
        .fg_color(inner.get_fg_color().or(outer.get_fg_color()))
        .bg_color(inner.get_bg_color().or(outer.get_bg_color()))
        .underline_color(inner.get_underline_color().or(outer.get_underline_color()))
        .effects(inner.get_effects() | outer.get_effects())
}

impl Sink for Styled<'_, '_> {
    fn text(&mut self, text: &[u8], columns: usize) -> usize {
        self.switch_to(self.wanted());
        self.out.text(text, columns)
    }

    fn spaces(&mut self, count: usize) {
        self.switch_to(self.wanted());
        self.out.spaces(count);
    }

    fn newline(&mut self) {
        self.switch_to(Look::default());
        self.out.newline();
    }

    fn indent(&mut self, columns: i64) {
        self.out.indent(columns);
    }

    fn prefix(&mut self, text: &str, role: Option<Role>) {
        let style = role.map(|role| self.theme.style(role)).unwrap_or_default();
        self.switch_to(Look { style, link: None });
        self.out.push(text.as_bytes());
        self.switch_to(Look::default());
    }

    fn open(&mut self, mark: &Mark) {
        let mut look = self.wanted();
        match mark {
            Mark::Role(role) => look.style = layer(look.style, self.theme.style(*role)),
            Mark::Style(style) => look.style = layer(look.style, *style),
            Mark::Link(url) => look.link = Some(Arc::clone(url)),
            Mark::TextKind(_) | Mark::Annotation(_) => {}
        }
        self.wanted.push(look);
    }

    fn close(&mut self, _mark: &Mark) {
        self.wanted.pop();
        if self.wanted.is_empty() {
            self.switch_to(Look::default());
        }
    }

    fn is_done(&self) -> bool {
        self.out.is_done()
    }
}

//! Output as HTML.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use anstyle::{Ansi256Color, Color, Effects, RgbColor, Style};

use crate::document::doc::{Decoration, PlainSink, Sink};
use crate::document::encode::{self, decode};
use crate::document::text_kind::TextKind;
use crate::document::theme::Role;

/// CSS for the classes of [`Printers::html`](super::Printers::html), in colours that can be read
/// on light and dark pages.
///
/// ```
/// use genpretty::output::{Printers, STYLESHEET};
///
/// let body = Printers::html().render(&genpretty::doclayout::italic("a"));
/// let page = format!("<style>{STYLESHEET}</style><pre>{body}</pre>");
/// assert!(page.ends_with(r#"<pre><span class="gp-italic">a</span></pre>"#));
/// ```
pub const STYLESHEET: &str = include_str!("html.css");

const EFFECTS: [(Effects, &str); 6] = [
    (Effects::BOLD, "bold"),
    (Effects::DIMMED, "dimmed"),
    (Effects::ITALIC, "italic"),
    (Effects::UNDERLINE, "underlined"),
    (Effects::STRIKETHROUGH, "strikeout"),
    (Effects::HIDDEN, "hidden"),
];

const COLORS: [&str; 8] = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

pub(super) struct HtmlSink<'a, 'b> {
    out: &'a mut PlainSink<'b>,
    /// Whether the text is `TextKind::Unsafe`.
    is_markup: bool,
}

impl<'a, 'b> HtmlSink<'a, 'b> {
    pub(super) fn new(out: &'a mut PlainSink<'b>) -> Self {
        Self { out, is_markup: false }
    }
}

impl Sink for HtmlSink<'_, '_> {
    fn text(&mut self, text: &[u8], columns: usize) -> usize {
        if self.is_markup {
            self.out.text(text, columns)
        } else {
            self.out.text(encode::escape_html(&decode(text)).as_bytes(), columns)
        }
    }

    fn spaces(&mut self, count: usize) {
        self.out.spaces(count);
    }

    fn newline(&mut self) {
        self.out.newline();
    }

    fn prefix(&mut self, text: &str, role: Option<Role>) {
        let text = encode::escape_html(text);
        match role {
            Some(role) => self.out.push(format!("{}{text}</span>", role_tag(role)).as_bytes()),
            None => self.out.push(text.as_bytes()),
        }
    }

    fn open(&mut self, decoration: &Decoration) {
        match decoration {
            Decoration::Role(role) => self.out.push(role_tag(*role).as_bytes()),
            Decoration::Style(style) => self.out.push(style_tag(*style).as_bytes()),
            Decoration::Link(url) => self.out.push(link_tag(url).as_bytes()),
            Decoration::TextKind(kind) => self.is_markup = *kind == TextKind::Unsafe,
            Decoration::Annotation(_) => {}
        }
    }

    fn close(&mut self, decoration: &Decoration) {
        match decoration {
            Decoration::Role(_) | Decoration::Style(_) => self.out.push(b"</span>"),
            Decoration::Link(_) => self.out.push(b"</a>"),
            Decoration::TextKind(_) | Decoration::Annotation(_) => self.is_markup = false,
        }
    }

    fn is_done(&self) -> bool {
        self.out.is_done()
    }
}

fn role_tag(role: Role) -> String {
    let name = match role {
        Role::Type => "type",
        Role::Field => "field",
        Role::String => "string",
        Role::Number => "number",
        Role::Marker => "marker",
        Role::Guide => "guide",
    };
    format!("<span class=\"gp-{name}\">")
}

fn style_tag(style: Style) -> String {
    let effects = EFFECTS.iter().filter(|(effect, _)| style.get_effects().contains(*effect));
    let mut classes: Vec<_> = effects.map(|(_, name)| format!("gp-{name}")).collect();
    let mut declarations = Vec::new();
    let layers =
        [(style.get_fg_color(), "fg", "color"), (style.get_bg_color(), "bg", "background")];
    for (color, layer, property) in layers {
        match color.map(css_color) {
            Some(CssColor::Named(name)) => classes.push(format!("gp-{layer}-{name}")),
            Some(CssColor::Rgb(RgbColor(r, g, b))) => {
                declarations.push(format!("{property}:#{r:02x}{g:02x}{b:02x}"))
            }
            None => {}
        }
    }
    let attribute = |name, value: String| {
        if value.is_empty() { value } else { format!(" {name}=\"{value}\"") }
    };
    format!(
        "<span{}{}>",
        attribute("class", classes.join(" ")),
        attribute("style", declarations.join(";"))
    )
}

enum CssColor {
    /// One of the terminal's own colours, bright or not, which the stylesheet has a class for.
    Named(&'static str),
    Rgb(RgbColor),
}

fn css_color(color: Color) -> CssColor {
    let Ansi256Color(index) = match color {
        Color::Ansi(color) => color.into(),
        Color::Ansi256(color) => color,
        Color::Rgb(color) => return CssColor::Rgb(color),
    };
    // After the 16 named colours come a cube with six levels of each primary, and 24 greys.
    let level = |place: u8| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / place % 6)];
    let grey = || 8 + 10 * (index - 232);
    match index {
        0..16 => CssColor::Named(COLORS[usize::from(index % 8)]),
        16..232 => CssColor::Rgb(RgbColor(level(36), level(6), level(1))),
        232.. => CssColor::Rgb(RgbColor(grey(), grey(), grey())),
    }
}

/// A link that runs no script when it is followed.
fn link_tag(url: &str) -> String {
    let url = encode::percent_encode(url);
    let scheme = url.split(['/', '?', '#']).next().and_then(|start| start.split_once(':'));
    let is_safe = |(scheme, _): (&str, &str)| {
        ["http", "https", "mailto"].iter().any(|safe| scheme.eq_ignore_ascii_case(safe))
    };
    if scheme.is_none_or(is_safe) {
        format!("<a href=\"{}\">", encode::escape_html(&url))
    } else {
        "<a>".into()
    }
}

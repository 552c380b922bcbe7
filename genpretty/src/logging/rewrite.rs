//! Gives one field the value that a view prints of it. `None` means that the field is left out.
//!
//! | A field that is | gets |
//! |---|---|
//! | `?value` or `%value`, which arrive alike | all options |
//! | the same, if it is a sentence or goes into JSON | all but layout and colour |
//! | a number, bool, string or bytes | the same, and keeps its type if they change nothing |
//! | the message or an error | the selectors |

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::iter::successors;
use core::mem::take;

use super::capture::{self, ONE_LINE};
use super::escape::{MARGIN, escaped, is_control, with_margin};
use super::paint::Palette;
use super::selectors::{Effect, Selectors};
use super::unchanged::Unchanged;
use super::value::{Value, Verbatim};
use crate::document::theme::Theme;
use crate::error::Error;
use crate::options::{Look, Page};
use crate::text::atom::after_word;
use crate::text::controls::without_escapes;
use crate::tree::Action;
use crate::view::Settings;
use crate::width::columns;

/// An error may be its own source.
const MAX_SOURCES: usize = 100;

/// What `tracing-log` adds to a record of `log`, and the formats read as its place in the program.
const LOG_METADATA: [&str; 4] = ["log.target", "log.module_path", "log.file", "log.line"];

/// What the fields are written into.
#[derive(Clone, Copy)]
pub(super) enum Output {
    Text { has_color: bool, escapes_controls: bool },
    Json,
}

pub(super) struct Rewriter {
    /// The view's options, without its selectors.
    settings: Settings<'static>,
    selectors: Selectors,
    unchanged: Unchanged,
    palette: Palette,
}

impl Rewriter {
    pub(super) fn new(mut settings: Settings<'static>) -> Result<Self, Error> {
        let rules = take(&mut settings.stages_mut().rules);
        Ok(Self {
            selectors: Selectors::new(rules)?,
            unchanged: Unchanged::new(settings.clone()),
            palette: Palette::new(settings.page.theme.as_ref().unwrap_or(&Theme::new())),
            settings,
        })
    }

    /// For a `?field`, a `%field` or a message.
    pub(super) fn debug(&self, name: &str, value: &dyn Debug, output: Output) -> Option<Value> {
        if name == "message" {
            return self.selected(name, self.text_of(value)).map(Value::text);
        }
        let Output::Text { has_color, escapes_controls } = output else {
            let text = self.text_of(value);
            return self.on_one_line(self.selectors.effect(name, &text), text).map(Value::text);
        };
        let page = &self.settings.page;
        let text = match page.look {
            Look::Expanded => capture::expanded(value, self.settings.content.max_debug_bytes),
            _ => self.text_of(value),
        };
        let effect = self.selectors.effect(name, &text);
        let has_color = page.color.unwrap_or(has_color) && !is_sentence(&text);
        let column = page.column.saturating_add(columns(name) + "=".len());
        let room = page.width().saturating_sub(column).min(page.ribbon);
        if matches!(effect, Effect::None) && self.unchanged.text(&text, room) {
            return Some(Value::text(if has_color { self.palette.paint(&text) } else { text }));
        }

        // The view's colour codes could not be told from the value's own, which are to be escaped.
        let must_escape = escapes_controls && text.contains(is_control);
        let printed = if is_sentence(&text) {
            self.on_one_line(effect, text)?
        } else {
            let page = Page {
                width: Some(page.width().saturating_sub(MARGIN.len())),
                column: column.saturating_sub(MARGIN.len()),
                color: Some(has_color && !must_escape),
                ..page.clone()
            };
            print(effect, &text, || self.with_page(page))?
        };
        Some(Value::text(with_margin(if must_escape { escaped(&printed) } else { printed })))
    }

    /// For a field that is recorded with its type.
    pub(super) fn typed(&self, name: &str, value: Value, output: Output) -> Option<Value> {
        let is_unchanged = match value {
            Value::Str(text) if name == "message" => {
                return self.selected(name, text).map(Value::Str);
            }
            _ if LOG_METADATA.contains(&name) => return Some(value),
            Value::Str(ref text) => self.unchanged.string(text),
            Value::Bytes(_) => false,
            _ => self.unchanged.scalar(),
        };
        // There is no label in its text, so only its name counts for the selectors.
        let effect = self.selectors.effect(name, "");
        let text = match effect {
            Effect::None if is_unchanged => return Some(value),
            Effect::Placeholder(placeholder) => return Some(Value::text(placeholder.into())),
            _ => format!("{value:?}"),
        };
        let printed = self.on_one_line(effect, text.clone())?;
        Some(match output {
            _ if printed == text => value,
            Output::Json => Value::text(printed),
            Output::Text { .. } => Value::text(with_margin(printed)),
        })
    }

    /// For an error. Its sources count as a field `name.sources`, as the formats show them.
    pub(super) fn error(&self, name: &str, error: &dyn core::error::Error) -> Option<Value> {
        let text = self.selected(name, self.text_of(&Verbatim(error)))?;
        if let Effect::Placeholder(_) = self.selectors.effect(name, "") {
            return Some(Value::text(text));
        }
        let name = format!("{name}.sources");
        let sources: Vec<String> = successors(error.source(), |source| source.source())
            .take(MAX_SOURCES)
            .filter_map(|source| self.selected(&name, self.text_of(&Verbatim(source))))
            .collect();
        Some(Value::error(text, sources))
    }

    fn text_of(&self, value: &dyn Debug) -> String {
        capture::plain(value, self.settings.content.max_debug_bytes)
    }

    /// The text with only the selectors applied. The subscriber's formatter escapes it.
    fn selected(&self, name: &str, text: String) -> Option<String> {
        match self.selectors.effect(name, &text) {
            Effect::None => Some(text),
            effect => print(effect, &text, || {
                let mut settings = Settings::DEFAULT;
                // Read as one line, the brackets of a `{:#?}` dump would be in doubt and hide all.
                let look = if text.contains('\n') { Look::Expanded } else { Look::Block };
                settings.page = Page { look, ..ONE_LINE };
                settings
            }),
        }
    }

    /// The text with all options applied but those for layout and colour.
    fn on_one_line(&self, effect: Effect<'_>, text: String) -> Option<String> {
        if matches!(effect, Effect::None) && self.unchanged.text(&text, usize::MAX) {
            return Some(text);
        }
        let max_lines = self.settings.page.max_lines;
        print(effect, &text, || self.with_page(Page { max_lines, ..ONE_LINE }))
    }

    fn with_page(&self, page: Page) -> Settings<'static> {
        let mut settings = self.settings.clone();
        settings.page = page;
        settings
    }
}

/// What a view prints of `Debug` text, unless the selectors leave nothing of it.
fn print(
    effect: Effect<'_>,
    text: &str,
    settings: impl FnOnce() -> Settings<'static>,
) -> Option<String> {
    let rules = match effect {
        Effect::LeftOut => return None,
        Effect::Placeholder(placeholder) => return Some(placeholder.into()),
        Effect::None => Vec::new(),
        Effect::Rules(rules) => rules,
    };
    let may_leave_out = rules.iter().any(|it| matches!(it.action, Action::Omit | Action::Select));
    let mut settings = settings();
    settings.stages_mut().rules = rules;
    // The only error is a writer's, and that is in the text as a marker.
    let (printed, _) = settings.checked_text(&|p| p.debug(&Verbatim(text)));
    let is_left_out = may_leave_out && without_escapes(&printed) == "..";
    (!is_left_out).then_some(printed)
}

/// Whether it starts like `SELECT count(*)` or `error: no file`, and not like `Point { x: 1 }`. That
/// is most likely a `%field`, whose brackets are no places to break at.
fn is_sentence(text: &str) -> bool {
    let rest = after_word(text.as_bytes());
    match *rest {
        [b' ', next, ..] | [b':' | b',', b' ', next, ..] => {
            rest.len() < text.len() && !b"{[(".contains(&next)
        }
        _ => false,
    }
}

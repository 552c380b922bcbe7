//! Gives each field the value that a view prints of it. `None` means that the field is left out.
//!
//! | A field that is | gets |
//! |---|---|
//! | `?value` or `%value`, which arrive alike | all options |
//! | the same, if it is a sentence or goes into JSON | all but layout and colour |
//! | a number, bool, string or bytes | the same, and keeps its type if the options change nothing |
//! | the message or an error | the selectors and `scrub` |

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::iter::successors;
use core::mem::take;

use super::capture::{self, ONE_LINE};
use super::escape::{MARGIN, escaped, is_control, with_margin};
use super::output::Output;
use super::paint::Palette;
use super::selectors::{Effect, Labelled, Remainder, Selectors, TextKind};
use super::unchanged::Unchanged;
use super::value::Value;
use crate::document::theme::Theme;
use crate::error::Error;
use crate::options::{Look, Page};
use crate::redactor::{Verbatim, page_that_keeps};
use crate::text::controls::without_escapes;
use crate::text::name::after_word;
use crate::tree::{Action, Rule};
use crate::view::Settings;
use crate::width::columns;

/// An error may be its own source, so its chain is cut at this length.
const MAX_SOURCES: usize = 100;

/// The fields that `tracing-log` adds to a record of `log`. The formats read them as its location.
const LOG_METADATA: [&str; 4] = ["log.target", "log.module_path", "log.file", "log.line"];

/// The options of a layer, prepared for use on many fields.
pub(super) struct Options {
    /// The view's options, without its selectors.
    settings: Settings<'static>,
    /// The options for messages and errors: of the view's, only its patterns for `scrub`.
    prose_settings: Settings<'static>,
    has_scrubs: bool,
    selectors: Selectors,
    unchanged: Unchanged,
    palette: Palette,
}

impl Options {
    pub(super) fn new(mut settings: Settings<'static>) -> Result<Self, Error> {
        let rules = take(&mut settings.stages_mut().rules);
        let mut prose_settings = Settings::DEFAULT;
        prose_settings.stages_mut().scrubs.clone_from(&settings.stages_mut().scrubs);
        Ok(Self {
            prose_settings,
            has_scrubs: !settings.stages_mut().scrubs.is_empty(),
            selectors: Selectors::new(rules)?,
            unchanged: Unchanged::new(settings.clone()),
            palette: Palette::new(settings.page.theme.as_ref().unwrap_or(&Theme::new())),
            settings,
        })
    }

    /// Whether the view asks for colour whatever the subscriber does.
    pub(super) fn forces_color(&self) -> bool {
        self.settings.page.color == Some(true)
    }

    fn text_of(&self, value: &dyn Debug) -> String {
        capture::plain(value, self.settings.content.max_debug_bytes)
    }

    fn with_page(&self, page: Page) -> Settings<'static> {
        let mut settings = self.settings.clone();
        settings.page = page;
        settings
    }
}

/// Rewrites the fields of one event or span, in order.
pub(super) struct Rewriter<'o> {
    options: &'o Options,
    output: Output,
    escapes_controls: bool,
    /// Set if the last field was the name of a secret, as in `name = "TOKEN", value = secret`.
    labelled: Option<Labelled<'o>>,
}

impl<'o> Rewriter<'o> {
    pub(super) fn new(options: &'o Options, output: Output, escapes_controls: bool) -> Self {
        Self { options, output, escapes_controls, labelled: None }
    }

    /// Rewrites a `?field`, a `%field` or a message.
    pub(super) fn debug(&mut self, name: &str, value: &dyn Debug) -> Option<Value> {
        let options = self.options;
        let page = &options.settings.page;
        if name == "message" {
            return self.prose(name, options.text_of(value)).map(Value::text);
        }
        let mut text = match page.look {
            Look::Expanded if self.output != Output::Json => {
                capture::expanded(value, options.settings.content.max_debug_bytes)
            }
            _ => options.text_of(value),
        };
        let effect = self.apply_redactor(name, &mut text, TextKind::Formatted);
        if self.output == Output::Json {
            return self.on_one_line(name, effect, text).map(Value::text);
        }
        let has_color = page.color.unwrap_or(self.output == Output::Colored) && !is_sentence(&text);
        let column = page.column.saturating_add(columns(name) + "=".len());
        let room = page.width().saturating_sub(column).min(page.ribbon);
        if effect.is_complete() && options.unchanged.text(&text, room) {
            return Some(Value::text(if has_color { options.palette.paint(&text) } else { text }));
        }

        // The view's colour codes could not be told from the value's own, which have to be escaped.
        let must_escape = self.escapes_controls && text.contains(is_control);
        let printed = if is_sentence(&text) {
            self.on_one_line(name, effect, text)?
        } else {
            let page = Page {
                width: Some(page.width().saturating_sub(MARGIN.len())),
                column: column.saturating_sub(MARGIN.len()),
                color: Some(has_color && !must_escape),
                ..page.clone()
            };
            self.print(name, effect, &text, || options.with_page(page))?
        };
        Some(Value::text(with_margin(if must_escape { escaped(&printed) } else { printed })))
    }

    /// Rewrites a field that is recorded with its type.
    pub(super) fn typed(&mut self, name: &str, mut value: Value) -> Option<Value> {
        let unchanged = &self.options.unchanged;
        let (effect, is_unchanged) = match value {
            Value::Str(text) if name == "message" => return self.prose(name, text).map(Value::Str),
            _ if LOG_METADATA.contains(&name) => return Some(value),
            Value::Str(ref mut text) => {
                (self.apply_redactor(name, text, TextKind::String), unchanged.string(text))
            }
            _ => {
                // A number has no label in its text, so only its name counts for the selectors.
                let effect = self.apply_redactor(name, &mut String::new(), TextKind::String);
                (effect, !matches!(value, Value::Bytes(_)) && unchanged.scalar())
            }
        };
        let text = match effect {
            _ if effect.is_complete() && is_unchanged => return Some(value),
            Effect::Placeholder(placeholder) => return Some(Value::text(placeholder.into())),
            _ => format!("{value:?}"),
        };
        let printed = self.on_one_line(name, effect, text.clone())?;
        Some(if printed == text { value } else { Value::text(self.indented(printed)) })
    }

    /// Rewrites an error. Its sources count as a field `name.sources`, as the formats show them.
    pub(super) fn error(&mut self, name: &str, error: &dyn core::error::Error) -> Option<Value> {
        let options = self.options;
        let mut text = options.text_of(&Verbatim(error));
        let text = match self.apply_redactor(name, &mut text, TextKind::Formatted) {
            Effect::Placeholder(placeholder) => return Some(Value::text(placeholder.into())),
            effect => self.print_prose(name, effect, text)?,
        };
        let name = format!("{name}.sources");
        let sources: Vec<String> = successors(error.source(), |source| source.source())
            .take(MAX_SOURCES)
            .filter_map(|source| self.prose(&name, options.text_of(&Verbatim(source))))
            .collect();
        Some(Value::error(text, sources))
    }

    /// Finds the effect of the selectors on a field, and hides the secrets in its text that a view
    /// might miss.
    #[inline(always)]
    fn apply_redactor(&mut self, name: &str, text: &mut String, kind: TextKind) -> Effect<'o> {
        let effect = self.options.selectors.effect(name, text);
        if matches!(effect, Effect::None) && self.labelled.is_none() {
            return Effect::None;
        }
        self.hide_labelled(name, text, kind, effect)
    }

    fn hide_labelled(
        &mut self,
        name: &str,
        text: &mut String,
        kind: TextKind,
        mut effect: Effect<'o>,
    ) -> Effect<'o> {
        let labelled = self.labelled.take().filter(|it| it.sibling.accepts(name.as_bytes()));
        self.labelled = effect.labels_next_field(text, kind);
        match labelled {
            Some(it) if !matches!(effect, Effect::LeftOut) => Effect::Placeholder(it.placeholder),
            _ => {
                effect.hide_labels(text, kind);
                effect
            }
        }
    }

    /// Rewrites a message or the text of an error. The subscriber's formatter escapes its controls.
    fn prose(&mut self, name: &str, mut text: String) -> Option<String> {
        match self.apply_redactor(name, &mut text, TextKind::Formatted) {
            Effect::None if !self.options.has_scrubs => Some(self.indented(text)),
            effect => self.print_prose(name, effect, text),
        }
    }

    /// The text with only the selectors and `scrub` applied.
    fn print_prose(&self, name: &str, effect: Effect<'_>, text: String) -> Option<String> {
        if effect.is_complete() && !self.options.has_scrubs {
            return Some(self.indented(text));
        }
        let printed = self.print(name, effect, &text, || {
            let mut settings = self.options.prose_settings.clone();
            settings.page = page_that_keeps(&text);
            settings
        });
        Some(self.indented(printed?))
    }

    /// The text with all options applied but those for layout and colour.
    fn on_one_line(&self, name: &str, effect: Effect<'_>, text: String) -> Option<String> {
        let options = self.options;
        if effect.is_complete() && options.unchanged.text(&text, usize::MAX) {
            return Some(text);
        }
        let max_lines = options.settings.page.max_lines;
        self.print(name, effect, &text, || {
            let mut settings = options.with_page(Page { max_lines, ..ONE_LINE });
            settings.stages_mut().plan_overview_for(&options.settings.page);
            settings
        })
    }

    /// Indents the later lines of a text, unless it goes into a JSON string.
    fn indented(&self, text: String) -> String {
        if self.output == Output::Json { text } else { with_margin(text) }
    }

    /// What a view prints of `Debug` text, unless the selectors leave nothing of it.
    fn print(
        &self,
        name: &str,
        effect: Effect<'_>,
        text: &str,
        settings: impl FnOnce() -> Settings<'static>,
    ) -> Option<String> {
        let rules: Vec<Rule> = match effect {
            Effect::LeftOut => return None,
            Effect::Placeholder(placeholder) => return Some(placeholder.into()),
            Effect::None => Vec::new(),
            Effect::Inside(remainders) => remainders.iter().map(Remainder::rule).collect(),
        };
        let may_leave_out =
            rules.iter().any(|rule| matches!(rule.action, Action::Omit | Action::Select));
        let mut settings = settings();
        settings.stages_mut().rules = rules;
        // The only possible error is that of a `Writer`, and the text has a marker for it.
        let (mut printed, _) = settings.checked_text(&|p| p.debug(&Verbatim(text)));
        if may_leave_out && without_escapes(&printed) == ".." {
            return None;
        }
        // The option `bytes` may have made a label readable: in a byte string, or beside a row of hex.
        if settings.content.leaves.bytes.is_some() && printed.contains(['"', '|']) {
            let mut effect = self.options.selectors.effect(name, &printed);
            effect.hide_labels(&mut printed, TextKind::String);
        }
        Some(printed)
    }
}

/// Whether the text starts like `SELECT count(*)` or `error: no file`, and not like `Point { x: 1 }`.
/// Such text is most likely a `%field`, whose brackets are no places for line breaks.
fn is_sentence(text: &str) -> bool {
    let rest = after_word(text.as_bytes());
    match *rest {
        [b' ', next, ..] | [b':' | b',', b' ', next, ..] => {
            rest.len() < text.len() && !b"{[(".contains(&next)
        }
        _ => false,
    }
}

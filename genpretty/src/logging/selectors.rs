//! Finds what the selectors do to one field.
//!
//! Selectors start at the event, but each field is printed by a view of its own. So a selector first
//! walks along the parts of the field's name, and its *remainder* applies to the value. For a field
//! named `auth.login`:
//!
//! ```text
//! selector             remainders
//! .auth.login.token    .token
//! .**.token            .**.token
//! .**.login            .**.login   and   .
//! .auth                .                     the whole value
//! .user.token          none
//! ```
//!
//! The remainder of a selector that hides is also given to the redactor, which finds its name in
//! text that is no value, such as `GET /in?token=k7Qz`.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::letters::Letters;
use crate::error::Error;
use crate::glob;
use crate::redactor::{Name, PLACEHOLDER, Redactor, Sibling, apply};
use crate::tree::selector::{Path, Step, last_named};
use crate::tree::{Action, Rule};

pub(super) struct Selectors {
    all: Vec<Selector>,
    /// Whether there is a `select`, so that a field is left out unless one leads into it.
    selects: bool,
    /// Whether every selector redacts, so that the first one that takes a whole field decides.
    all_redact: bool,
}

struct Selector {
    rule: Rule,
    /// Searches for the selector's last name, if it has one.
    redactor: Option<Redactor>,
    /// Whether the selector matches only in fields that mention that name.
    needs_mention: bool,
    /// The letters that such a field has.
    letters: Letters,
}

/// What the selectors do to a field.
pub(super) enum Effect<'s> {
    None,
    LeftOut,
    Placeholder(&'s str),
    /// These apply inside the value, and may or may not match there.
    Inside(Vec<Remainder<'s>>),
}

pub(super) struct Remainder<'s> {
    selector: &'s Selector,
    steps: &'s [Step],
    progress: Progress,
}

/// How much of a remainder's work the redactor has done.
#[derive(Clone, Copy, PartialEq)]
enum Progress {
    None,
    /// Secrets have been replaced, but a tree may show more.
    Partial,
    Complete,
}

/// The kind of text that a field has.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TextKind {
    /// The text of a `Debug` or `Display` impl, which may hold values.
    Formatted,
    /// The content of a string, which has no parts for a selector.
    String,
}

/// A field such as `name = "TOKEN"` has labelled the field after it.
#[derive(Clone, Copy)]
pub(super) struct Labelled<'s> {
    pub(super) sibling: Sibling,
    pub(super) placeholder: &'s str,
}

impl Selectors {
    /// Most events lack any given field, so a selector that matches nothing is no error later on.
    /// A selector that could never match is refused here.
    pub(super) fn new(rules: Vec<Rule>) -> Result<Self, Error> {
        let all: Vec<Selector> = rules.into_iter().map(Selector::new).collect::<Result<_, _>>()?;
        let all_redact = all.iter().all(|it| matches!(it.rule.action, Action::Redact(_)));
        Ok(Self { selects: all.iter().any(|selector| selector.rule.selects()), all_redact, all })
    }

    /// The effect on a field whose value has this text.
    #[inline]
    pub(super) fn effect(&self, name: &str, text: &str) -> Effect<'_> {
        if self.all.is_empty() {
            return Effect::None;
        }
        let letters = Letters::of(text);
        let may_mention_any = letters.may_disguise_key(text);
        let letters = letters | Letters::of(name);
        let mut remainders = Vec::new();
        for selector in &self.all {
            if !may_mention_any && !letters.contain(selector.letters) {
                continue;
            }
            let decides = self.all_redact && remainders.is_empty();
            if let Some(placeholder) = selector.placeholder_for(name).filter(|_| decides) {
                return Effect::Placeholder(placeholder);
            }
            if may_mention_any || selector.may_match(name, text) {
                selector.walk(&selector.rule.path.steps, Some(name), &mut remainders);
            }
        }
        if self.selects && !remainders.iter().any(Remainder::selects) {
            return Effect::LeftOut;
        }
        if remainders.is_empty() { Effect::None } else { Effect::of(remainders) }
    }
}

impl Selector {
    fn new(rule: Rule) -> Result<Self, Error> {
        let Path { steps, text, .. } = &rule.path;
        let leads_to_fields =
            |step: &Step| step.is_label() || matches!(step, Step::Child | Step::Descendant);
        if !steps.first().is_none_or(leads_to_fields) {
            return Err(Error::new(format!(
                "the selector `{text}` can match no field: start it with a field's name, `.*` or `.**`"
            )));
        }
        let name = Name::of(steps);
        // The key `16` may be written as `0x10`.
        let needs_mention = name.as_ref().is_some_and(|it| it.text().parse::<i128>().is_err());
        let needed = name.as_ref().filter(|_| needs_mention);
        let letters = needed.map_or(Letters::NONE, |name| Letters::of(name.text()));
        let placeholder = placeholder_of(&rule.action).unwrap_or(PLACEHOLDER);
        let redactor = name.map(|name| Redactor::new(vec![name], placeholder));
        Ok(Self { rule, redactor, needs_mention, letters })
    }

    /// The placeholder, if the selector is `.name` or `.**.name`. This usual case needs no `walk`.
    fn placeholder_for(&self, name: &str) -> Option<&str> {
        match &self.rule.path.steps[..] {
            [Step::Label(label)] | [Step::Descendant, Step::Label(label)] if label == name => {
                placeholder_of(&self.rule.action)
            }
            _ => None,
        }
    }

    fn may_match(&self, name: &str, text: &str) -> bool {
        let Some(redactor) = self.redactor.as_ref().filter(|_| self.needs_mention) else {
            return true;
        };
        [name, text].iter().any(|text| redactor.first_mention(text.as_bytes()).is_some())
    }

    fn hides(&self) -> bool {
        matches!(self.rule.action, Action::Redact(_) | Action::Omit)
    }

    /// Adds each remainder of the steps after `name`, which is `None` once all its parts are taken.
    fn walk<'s>(&'s self, steps: &'s [Step], name: Option<&str>, found: &mut Vec<Remainder<'s>>) {
        let (Some((step, later_steps)), Some(name)) = (steps.split_first(), name) else {
            return found.push(Remainder { selector: self, steps, progress: Progress::None });
        };
        let dots = (0..name.len()).filter(|&at| name.as_bytes()[at] == b'.');
        let mut splits = dots.map(|at| (&name[..at], Some(&name[at + 1..]))).chain([(name, None)]);
        if *step == Step::Descendant {
            self.walk(later_steps, Some(name), found);
            return self.walk(steps, splits.next().and_then(|(_, rest)| rest), found);
        }
        // A step may take several parts, so that `."auth.login"` and `.*` lead to that field too.
        for (taken, rest) in splits {
            if self.leads_to(step, taken.strip_prefix("r#").unwrap_or(taken)) {
                self.walk(later_steps, rest, found);
            }
        }
    }

    /// A selector that hides compares names as the redactor does: `token` is `X-Token` too.
    fn leads_to(&self, step: &Step, name: &str) -> bool {
        let starts = (0..name.len()).filter(|&at| at == 0 || name.as_bytes()[at - 1] == b'-');
        let mut words = starts.map(|at| &name[at..]);
        match *step {
            Step::Label(ref label) if self.hides() => {
                words.any(|it| it.eq_ignore_ascii_case(label))
            }
            Step::Pattern(ref pattern) if self.hides() => {
                words.any(|word| glob::matches_in_any_case(pattern, word))
            }
            Step::Label(ref label) => label == name,
            Step::Pattern(ref pattern) => glob::matches(pattern, name),
            Step::Position(position) => name.parse() == Ok(position),
            Step::Index(index) => name.parse() == Ok(index),
            Step::Range(..) => name.parse::<usize>().is_ok(),
            Step::Entry | Step::Child | Step::Descendant => true,
            Step::Key | Step::Type(_) => false,
        }
    }
}

fn placeholder_of(action: &Action) -> Option<&str> {
    match action {
        Action::Redact(redaction) => redaction.placeholder(),
        _ => None,
    }
}

impl<'s> Effect<'s> {
    fn of(mut remainders: Vec<Remainder<'s>>) -> Self {
        // A view would put the path `.` before a value that is selected whole.
        if remainders.iter().any(|it| it.steps.is_empty() && it.selects()) {
            remainders.retain(|it| !it.selects());
        }
        let on_whole = remainders.iter().filter(|it| it.steps.is_empty());
        let mut on_whole = on_whole.map(|it| &it.selector.rule.action);
        if on_whole.clone().any(|action| matches!(action, Action::Omit)) {
            return Self::LeftOut;
        }
        match on_whole.next().and_then(placeholder_of) {
            Some(text) if !remainders.iter().any(Remainder::selects) => Self::Placeholder(text),
            _ if remainders.is_empty() => Self::None,
            _ => Self::Inside(remainders),
        }
    }

    /// Whether the selectors would change nothing more in the text.
    pub(super) fn is_complete(&self) -> bool {
        match self {
            Self::None => true,
            Self::LeftOut | Self::Placeholder(_) => false,
            Self::Inside(remainders) => {
                remainders.iter().all(|it| it.progress == Progress::Complete)
            }
        }
    }

    /// Hides the secrets in the text that a view with the remainders might miss.
    pub(super) fn hide_labels(&mut self, text: &mut String, kind: TextKind) {
        if let Self::Inside(remainders) = self {
            remainders.iter_mut().for_each(|remainder| remainder.hide_labels(text, kind));
        }
    }

    /// How the text labels the next field of the event, if it is just the name of a secret.
    pub(super) fn labels_next_field(&self, text: &str, kind: TextKind) -> Option<Labelled<'s>> {
        let Self::Inside(remainders) = self else { return None };
        remainders.iter().filter_map(Remainder::redactor).find_map(|redactor| {
            let sibling = redactor.sibling_labelled_by(text, kind == TextKind::String)?;
            Some(Labelled { sibling, placeholder: redactor.placeholder() })
        })
    }
}

impl<'s> Remainder<'s> {
    fn selects(&self) -> bool {
        self.selector.rule.selects()
    }

    /// The redactor for the value, unless the field's name has used up the selector's last name.
    fn redactor(&self) -> Option<&'s Redactor> {
        let has_last_name = last_named(self.steps) == last_named(&self.selector.rule.path.steps);
        self.selector.redactor.as_ref().filter(|_| has_last_name && self.selector.hides())
    }

    fn hide_labels(&mut self, text: &mut String, kind: TextKind) {
        let Some(redactor) = self.redactor() else { return };
        let findings = redactor.find(text);
        let is_any_label = matches!(self.steps, [Step::Descendant, Step::Label(_)]);
        let is_complete = kind == TextKind::String
            || (is_any_label
                && self.selector.needs_mention
                && placeholder_of(&self.selector.rule.action).is_some()
                && findings.are_simple(text)
                // After a key in quotes the redactor quotes the placeholder, and a view does not.
                && findings.replacements.iter().all(|it| it.with == redactor.placeholder())
                && !Letters::of(text).may_disguise_key(text));
        if is_complete {
            self.progress = Progress::Complete;
        } else if findings.replacements.is_empty() || redactor.are_secrets_fields(text, &findings) {
            return;
        } else {
            self.progress = Progress::Partial;
        }
        if !findings.replacements.is_empty() {
            *text = apply(text, &findings.replacements);
        }
    }

    /// The rule for a view of the value.
    pub(super) fn rule(&self) -> Rule {
        let action = match &self.selector.rule.action {
            // Secrets that have been replaced are all equal, and would get one number.
            Action::Redact(it) if it.placeholder().is_none() && self.progress != Progress::None => {
                Action::Redact(PLACEHOLDER.into())
            }
            action => action.clone(),
        };
        let path = Path { text: String::new(), steps: self.steps.into(), is_optional: true };
        Rule { path, action }
    }
}

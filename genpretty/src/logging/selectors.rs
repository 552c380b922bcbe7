//! Finds the rules that hold for one field.
//!
//! Selectors start at the event, but each field is printed by a view of its own. So a selector first
//! walks along the parts of the field's name, and what is left of it applies to the value. For a field
//! named `auth.login`:
//!
//! ```text
//! selector             what is left
//! .auth.login.token    .token
//! .**.token            .**.token
//! .**.login            .**.login   and   .
//! .auth                .                     all that is under `auth`
//! .user.token          nothing
//! ```

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::words::{Haystack, Word};
use crate::error::Error;
use crate::tree::selector::{Path, Step};
use crate::tree::{Action, Rule};

pub(super) struct Selectors {
    rules: Vec<(Rule, Word)>,
    /// There are rules of `select`, and so a field that none of them leads to is left out.
    selects: bool,
}

/// What the selectors do to a field.
pub(super) enum Effect<'s> {
    None,
    LeftOut,
    Placeholder(&'s str),
    /// These are to be applied to the value, and may or may not match.
    Rules(Vec<Rule>),
}

impl Selectors {
    /// Most events lack what a selector looks for, so one that matches nothing is no error later on.
    /// One that could never match is refused here.
    pub(super) fn new(rules: Vec<Rule>) -> Result<Self, Error> {
        for Rule { path, .. } in &rules {
            let first = path.steps.first();
            if !matches!(first, None | Some(Step::Label(_) | Step::Child | Step::Descendant)) {
                return Err(Error::new(format!(
                    "the selector `{}` can match no field: start it with a field's name, `.*` or `.**`",
                    path.text
                )));
            }
        }
        let selects = rules.iter().any(Rule::selects);
        let with_word = |rule: Rule| {
            let word = Word::needed_by(&rule.path.steps);
            (rule, word)
        };
        Ok(Self { rules: rules.into_iter().map(with_word).collect(), selects })
    }

    /// The effect on a field whose value has this `Debug` text.
    pub(super) fn effect(&self, name: &str, text: &str) -> Effect<'_> {
        if self.rules.is_empty() {
            return Effect::None;
        }
        let haystack = Haystack::new(name, text);
        let mut found: Vec<(&[Step], &Action)> = Vec::new();
        for (rule, word) in &self.rules {
            if haystack.may_have(word) {
                walk(&rule.path.steps, Some(name), &mut |rest| found.push((rest, &rule.action)));
            }
        }
        if found.is_empty() && !self.selects {
            return Effect::None;
        }
        let selects = |action: &Action| matches!(action, Action::Select);
        if self.selects && !found.iter().any(|(_, action)| selects(action)) {
            return Effect::LeftOut;
        }
        // A view would put the path `.` before a value that is selected whole.
        if found.iter().any(|(steps, action)| steps.is_empty() && selects(action)) {
            found.retain(|(_, action)| !selects(action));
        }
        let on_whole = || found.iter().filter(|(steps, _)| steps.is_empty()).map(|&(_, it)| it);
        if on_whole().any(|action| matches!(action, Action::Omit)) {
            return Effect::LeftOut;
        }
        let is_selective = found.iter().any(|(_, action)| selects(action));
        let placeholder = match on_whole().next() {
            Some(Action::Redact(redaction)) if !is_selective => redaction.placeholder(),
            _ => None,
        };
        match placeholder {
            Some(placeholder) => Effect::Placeholder(placeholder),
            None if found.is_empty() => Effect::None,
            None => Effect::Rules(found.into_iter().map(optional_rule).collect()),
        }
    }
}

fn optional_rule((steps, action): (&[Step], &Action)) -> Rule {
    let path = Path { text: String::new(), steps: steps.into(), is_optional: true };
    Rule { path, action: action.clone() }
}

/// Reports what can be left of the steps after `name`, which is `None` when all its parts are taken.
fn walk<'s>(steps: &'s [Step], name: Option<&str>, report: &mut impl FnMut(&'s [Step])) {
    let (Some((step, later_steps)), Some(name)) = (steps.split_first(), name) else {
        return report(steps);
    };
    let dots = (0..name.len()).filter(|&at| name.as_bytes()[at] == b'.');
    let mut splits = dots.map(|at| (&name[..at], Some(&name[at + 1..]))).chain([(name, None)]);
    if *step == Step::Descendant {
        walk(later_steps, Some(name), report);
        return walk(steps, splits.next().and_then(|(_, rest)| rest), report);
    }
    // A step may take several parts, so that `."auth.login"` and `.*` lead to that field too.
    for (taken, rest) in splits {
        if leads_to(step, taken.strip_prefix("r#").unwrap_or(taken)) {
            walk(later_steps, rest, report);
        }
    }
}

fn leads_to(step: &Step, name: &str) -> bool {
    match *step {
        Step::Label(ref label) => label == name,
        Step::Position(position) => name.parse() == Ok(position),
        Step::Index(index) => name.parse() == Ok(index),
        Step::Range(..) => name.parse::<usize>().is_ok(),
        Step::Entry | Step::Child | Step::Descendant => true,
        Step::Key | Step::Type(_) => false,
    }
}

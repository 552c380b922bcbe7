//! Parses selectors such as `.items[].id`, whose syntax is in `docs/selectors.md`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

use crate::error::Error;
use crate::text::literal;
use crate::width::columns;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Step {
    /// `.name` or `["name"]`
    Label(String),
    /// `.*token`: a label in which each `*` stands for any text.
    Pattern(String),
    /// `.0`
    Position(usize),
    /// `[3]` or `[-1]`
    Index(i128),
    /// `[1:3]`
    Range(Option<i128>, Option<i128>),
    /// `[]`
    Entry,
    /// `.*`
    Child,
    /// `.**`
    Descendant,
    /// `.$key`
    Key,
    /// `:Uid` or `:Expr::Call`, which goes nowhere but keeps the nodes of that name.
    Type(String),
}

impl Step {
    /// Whether the step names a field or key, with or without wildcards.
    pub(crate) fn is_label(&self) -> bool {
        matches!(self, Self::Label(_) | Self::Pattern(_))
    }
}

impl Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = |bound: &Option<i128>| bound.map_or(String::new(), |it| format!("{it}"));
        match self {
            Self::Label(label) if !is_identifier(label) => write!(f, "[{label:?}]"),
            Self::Label(text) | Self::Pattern(text) => write!(f, ".{text}"),
            Self::Position(position) => write!(f, ".{position}"),
            Self::Index(index) => write!(f, "[{index}]"),
            Self::Range(start, end) => write!(f, "[{}:{}]", bound(start), bound(end)),
            Self::Entry => f.write_str("[]"),
            Self::Child => f.write_str(".*"),
            Self::Descendant => f.write_str(".**"),
            Self::Key => f.write_str(".$key"),
            Self::Type(name) => write!(f, ":{name}"),
        }
    }
}

pub(super) fn is_identifier(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit()) && text.chars().all(is_in_name)
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// One of a selector's comma-separated alternatives.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub(crate) text: String,
    pub(crate) steps: Vec<Step>,
    /// It ends in `?`, and so may match nothing.
    pub(crate) is_optional: bool,
}

pub(crate) fn parse(selector: &str) -> Result<Vec<Path>, Error> {
    let mut parser = Parser { selector, at: 0 };
    let mut paths = Vec::new();
    loop {
        parser.skip_spaces();
        paths.push(parser.path()?);
        parser.skip_spaces();
        if parser.rest().is_empty() {
            return Ok(paths);
        }
        let is_ended = paths.last().is_some_and(|path: &Path| path.is_optional);
        parser.expect(",", if is_ended { "`,`" } else { "`.`, `[` or `,`" })?;
    }
}

struct Parser<'s> {
    selector: &'s str,
    at: usize,
}

impl<'s> Parser<'s> {
    fn rest(&self) -> &'s str {
        &self.selector[self.at..]
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'s str {
        let rest = self.rest();
        let len = rest.find(|c| !accept(c)).unwrap_or(rest.len());
        self.at += len;
        &rest[..len]
    }

    fn skip_spaces(&mut self) {
        self.take_while(char::is_whitespace);
    }

    fn expect(&mut self, text: &str, expected: &str) -> Result<(), Error> {
        if self.eat(text) { Ok(()) } else { Err(self.error(expected)) }
    }

    fn error(&self, expected: &str) -> Error {
        let one_line = |text: &str| text.replace(char::is_whitespace, " ");
        let before = one_line(&self.selector[..self.at]);
        Error::new(format!(
            "invalid selector: expected {expected} at column {}\n    {}\n    {}^",
            before.chars().count() + 1,
            one_line(self.selector),
            " ".repeat(columns(&before)),
        ))
    }

    /// A bare name is the usual mistake.
    fn error_at_start(&self) -> Error {
        let error = self.error("`.` or `[`");
        let is_in_path = |it: char| is_in_name(it) || it == '.';
        let at_any_depth = |name: &str| match name {
            _ if name.contains('*') && is_identifier(&name.replace('*', "")) => {
                Some(format!(".**.{name}"))
            }
            _ if !name.starts_with(char::is_alphabetic) => None,
            _ if name.chars().all(is_in_path) => Some(format!(".**.{name}")),
            _ if name.chars().all(|it| is_in_path(it) || it == '-') => {
                Some(format!(".**[{name:?}]"))
            }
            _ => None,
        };
        let paths: Option<Vec<_>> =
            self.rest().split(',').map(str::trim).map(at_any_depth).collect();
        let Some(paths) = paths.map(|paths| paths.join(", ")) else { return error };
        Error::new(format!("{error}\nfor a field of that name at any depth, write '{paths}'"))
    }

    fn path(&mut self) -> Result<Path, Error> {
        let start = self.at;
        let mut steps = Vec::new();
        let is_root = self
            .rest()
            .strip_prefix('.')
            .is_some_and(|rest| rest.trim_start().is_empty() || rest.trim_start().starts_with(','));
        if is_root {
            self.at += 1;
        }
        while self.rest().starts_with(['.', '[', ':']) {
            steps.push(if self.eat("[") || self.eat(".[") {
                self.subscript()?
            } else if self.eat(":") {
                self.type_name()?
            } else {
                self.member()?
            });
        }
        if self.at == start {
            return Err(self.error_at_start());
        }
        let is_optional = self.eat("?");
        Ok(Path { text: self.selector[start..self.at].into(), steps, is_optional })
    }

    fn member(&mut self) -> Result<Step, Error> {
        self.at += 1;
        for (text, step) in [("**", Step::Descendant), ("$key", Step::Key)] {
            if self.eat(text) {
                return Ok(step);
            }
        }
        if self.rest().starts_with('"') {
            return self.quoted();
        }
        self.eat("r#");
        match self.take_while(|c| is_in_name(c) || c == '*') {
            "" => Err(self.error("a field name, a position, `*`, `**` or `$key`")),
            "*" => Ok(Step::Child),
            pattern if pattern.contains('*') => Ok(Step::Pattern(pattern.into())),
            name => Ok(name.parse().map_or_else(|_| Step::Label(name.into()), Step::Position)),
        }
    }

    fn type_name(&mut self) -> Result<Step, Error> {
        let start = self.at;
        loop {
            if self.take_while(is_in_name).is_empty() {
                return Err(self.error("the name of a type or variant"));
            }
            if !self.eat("::") {
                return Ok(Step::Type(self.selector[start..self.at].into()));
            }
        }
    }

    fn subscript(&mut self) -> Result<Step, Error> {
        if self.eat("]") {
            return Ok(Step::Entry);
        }
        let step = if self.rest().starts_with('"') {
            self.quoted()?
        } else {
            match self.integer()? {
                start if self.eat(":") => Step::Range(start, self.integer()?),
                Some(index) => Step::Index(index),
                None => return Err(self.error("an index, a range, a quoted key or `]`")),
            }
        };
        self.expect("]", "`]`").map(|()| step)
    }

    fn integer(&mut self) -> Result<Option<i128>, Error> {
        let start = self.at;
        let text = self.take_while(|c| c == '-' || c.is_ascii_digit());
        if text.is_empty() {
            return Ok(None);
        }
        text.parse().map(Some).map_err(|_| Self { at: start, ..*self }.error("an integer"))
    }

    fn quoted(&mut self) -> Result<Step, Error> {
        let rest = self.rest();
        let Some(end) = literal::literal_end(rest.as_bytes(), 0) else {
            return Err(self.error("a closing quote for the string"));
        };
        self.at += end;
        Ok(Step::Label(literal::unescape(&rest[..end])))
    }
}

/// The step whose name is searched for in text of unknown shape: the last step that names a label, or
/// else the last that names a type.
pub(crate) fn last_named(steps: &[Step]) -> Option<&Step> {
    let last_label = steps.iter().rfind(|step| step.is_label());
    last_label.or_else(|| steps.iter().rfind(|step| matches!(step, Step::Type(_))))
}

/// The `Call` of `Expr::Call`, which is all that `Debug` text shows of it.
pub(crate) fn last_part(path: &str) -> &str {
    path.rsplit("::").next().unwrap_or(path)
}

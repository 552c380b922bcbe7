//! Where a machine comes from.

use std::error::Error;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use clap::Args;
use genpretty::automata::{self, DEFAULT_SIZE_LIMIT, ErrorKind, Regex};

use super::machine::{Machine, Name, Symbol};
use super::{jff, printed};
use crate::{Result, decode};

#[derive(Args)]
pub(crate) struct Input {
    /// A JFLAP file or a printed table; - is standard input
    #[arg(required_unless_present = "regex")]
    file: Option<PathBuf>,
    /// A regular expression in place of the file
    #[arg(long, value_name = "EXPR", conflicts_with = "file", allow_hyphen_values = true)]
    regex: Option<String>,
    #[command(flatten)]
    pub(super) limit: Limit,
}

#[derive(Args)]
pub(crate) struct Limit {
    /// The most entries (moves, members of sets, parts of an expression) that a result may have
    #[arg(long = "limit", value_name = "N", default_value_t = DEFAULT_SIZE_LIMIT)]
    pub(super) entries: usize,
}

impl Input {
    pub(super) fn convert<T>(&self, work: impl FnOnce(Machine) -> Result<T>) -> Result<T> {
        let regex = || Source::Regex(self.regex.clone().unwrap_or_default());
        self.file.clone().map_or_else(regex, Source::File).convert(&self.limit, work)
    }
}

pub(super) enum Source {
    File(PathBuf),
    Regex(String),
}

impl Source {
    /// Loads the machine and works on it. An error of either step names this source.
    pub(super) fn convert<T>(
        &self,
        limit: &Limit,
        work: impl FnOnce(Machine) -> Result<T>,
    ) -> Result<T> {
        let machine = self.load()?.with_size_limit(limit.entries);
        work(machine).map_err(|error| format!("{self}: {}", explain(&*error)).into())
    }

    pub(super) fn load(&self) -> Result<Machine> {
        let mut warnings = Vec::new();
        let machine = match self {
            Self::Regex(text) => from_regex(text, &mut warnings),
            Self::File(path) => read(path).and_then(|bytes| from_bytes(&bytes, &mut warnings)),
        };
        for warning in warnings {
            // A warning that cannot be written is no reason to stop.
            let _ = writeln!(io::stderr(), "warning: {self}: {warning}");
        }
        machine.map_err(|error| format!("{self}: {error}").into())
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) if path.as_os_str() == "-" => f.write_str("standard input"),
            Self::File(path) => path.display().fmt(f),
            Self::Regex(text) if text.chars().nth(60).is_some() => write!(f, "`{text:.57}...`"),
            Self::Regex(text) => write!(f, "`{text}`"),
        }
    }
}

/// The error's text, with the remedy if it is the size limit.
pub(super) fn explain(error: &(dyn Error + 'static)) -> String {
    match error.downcast_ref().map(automata::Error::kind) {
        Some(ErrorKind::TooLarge) => format!("{error}; --limit raises it"),
        _ => error.to_string(),
    }
}

fn read(path: &Path) -> Result<Vec<u8>> {
    if path.as_os_str() != "-" {
        return Ok(fs::read(path)?);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reads a file of either format, which it tells by the content.
pub(super) fn from_bytes(bytes: &[u8], warnings: &mut Vec<String>) -> Result<Machine> {
    let text = decode::text(bytes, jff::declared_encoding(bytes)?)?;
    let text = text.trim_start_matches('\u{feff}');
    match text.trim_start().chars().next() {
        None => Err("the file is empty".into()),
        Some('<') => jff::read(text, warnings),
        Some(_) => printed::read(text),
    }
}

fn from_regex(text: &str, warnings: &mut Vec<String>) -> Result<Machine> {
    let regex = Regex::parse(text)?;
    if may_mean_union(&regex.to_string()) {
        warnings.push("`+` is read as \"one or more\"; for a union, write `|`".into());
    }
    Ok(regex.map(Symbol::Char).to_nfa().rename(Name::numbered)?)
}

/// JFLAP and many textbooks write a union as `a+b`. Whoever writes `|` or `?` is not doing that.
fn may_mean_union(printed: &str) -> bool {
    let (mut rest, mut is_infix) = (printed.chars().peekable(), false);
    while let Some(next) = rest.next() {
        match next {
            '\\' => drop(rest.next()),
            '|' | '?' => return false,
            '+' => is_infix |= rest.peek().is_some_and(|after| !")*+".contains(*after)),
            _ => {}
        }
    }
    is_infix
}

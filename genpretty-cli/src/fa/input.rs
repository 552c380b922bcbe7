//! Where a machine comes from.

use std::fmt;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use genpretty::automata::Regex;

use super::limit::{Limit, abridged, explain};
use super::machine::{self, Machine};
use super::{jff, table};
use crate::{Result, decode, file};

const MAX_WARNINGS: usize = 20;

#[derive(Args)]
pub(crate) struct Input {
    /// A JFLAP file or a transition table; - is standard input
    #[arg(required_unless_present = "regex")]
    file: Option<PathBuf>,
    /// A regular expression in place of the file
    #[arg(long, value_name = "EXPR", conflicts_with = "file", allow_hyphen_values = true)]
    regex: Option<String>,
    #[command(flatten)]
    pub(super) limit: Limit,
}

impl Input {
    pub(super) fn convert<T>(&self, work: impl FnOnce(Machine) -> Result<T>) -> Result<T> {
        let regex = || Source::Regex(self.regex.clone().unwrap_or_default());
        self.file.clone().map_or_else(regex, Source::File).convert(self.limit, work)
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
        limit: Limit,
        work: impl FnOnce(Machine) -> Result<T>,
    ) -> Result<T> {
        let machine = self.load(limit)?;
        work(machine).map_err(|error| format!("{self}: {}", explain(&*error)).into())
    }

    pub(super) fn load(&self, limit: Limit) -> Result<Machine> {
        let mut warnings = Vec::new();
        let machine = match self {
            Self::Regex(text) => from_regex(text, &mut warnings),
            Self::File(path) => {
                read(path, limit).and_then(|bytes| from_bytes(&bytes, limit, &mut warnings))
            }
        };
        let unshown = warnings.drain(warnings.len().min(MAX_WARNINGS)..).len();
        warnings.extend((unshown > 0).then(|| format!("and {unshown} more")));
        for warning in warnings.iter().map(abridged) {
            // A warning that cannot be written is no reason to stop.
            let _ = writeln!(io::stderr(), "warning: {self}: {warning}");
        }
        let machine = machine.map_err(|error| format!("{self}: {}", abridged(error)))?;
        Ok(machine.with_size_limit(limit.entries))
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => f.write_str(&file::name(path)),
            Self::Regex(text) if text.chars().nth(60).is_some() => write!(f, "`{text:.57}...`"),
            Self::Regex(text) => write!(f, "`{text}`"),
        }
    }
}

fn read(path: &Path, limit: Limit) -> Result<Vec<u8>> {
    let bytes = file::read(path, limit.file_bytes().most).map_err(|error| {
        let text = path.to_string_lossy();
        // `.` is an error in an expression, so most file names do not parse.
        if !path.exists() && !text.contains('/') && Regex::parse(&text).is_ok() {
            return format!("{error}; if this is a regular expression, put --regex before it");
        }
        error.to_string()
    })?;
    Ok(bytes.ok_or_else(|| limit.file_bytes().excess())?)
}

/// Reads a JFLAP file or a table. The format is detected from the content.
pub(super) fn from_bytes(
    bytes: &[u8],
    limit: Limit,
    warnings: &mut Vec<String>,
) -> Result<Machine> {
    // The signatures of ZIP, which holds .xlsx and .ods, and of the older .xls.
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err("this is a spreadsheet or an archive, not text; save the table as CSV".into());
    }
    let text = decode::text(bytes, jff::declared_encoding(bytes)?)?;
    let text = text.trim_start_matches('\u{feff}');
    match text.trim_start().chars().next() {
        None => Err("the file is empty".into()),
        Some('<') if text.contains("<structure") => jff::read(text, limit, warnings),
        // Markdown may begin with HTML. If the text is not a table, the XML reader gives the error.
        Some('<') => {
            table::read(text, limit, warnings).or_else(|_| jff::read(text, limit, warnings))
        }
        Some(_) => table::read(text, limit, warnings),
    }
}

fn from_regex(text: &str, warnings: &mut Vec<String>) -> Result<Machine> {
    let regex = Regex::parse(text)?;
    if text.contains('+') && may_mean_union(&regex.to_string()) {
        warnings.push("`+` is read as \"one or more\"; for a union, write `|`".into());
    }
    machine::of_regex(regex)
}

/// Whether a `+` in the expression may have been meant as a union. JFLAP and many textbooks write a
/// union as `a+b`. An expression that uses `|` or `?` is not in that notation.
fn may_mean_union(printed: &str) -> bool {
    let mut rest = printed.chars().peekable();
    let mut is_infix = false;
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

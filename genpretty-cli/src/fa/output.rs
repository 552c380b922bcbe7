//! Where a machine goes, and in which format.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueEnum};
use genpretty::automata::{Dfa, ErrorKind, Picture};
use genpretty::table::{self, Table};
use genpretty::{Doc, Stream, pretty};

use super::input::Input;
use super::jff;
use super::limit::{Capped, Limit};
use super::machine::{Machine, Name, Symbol};
use crate::Result;

#[derive(Args)]
pub(crate) struct Output {
    /// The format [default: by the extension of --output, else table]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    /// Write to this file, which is replaced only on success
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Name the states q0, q1 and so on
    #[arg(long)]
    renumber: bool,
    /// Merge consecutive symbols with the same moves, as in a..=z
    #[arg(long)]
    ranges: bool,
    /// How long Graphviz may take to draw a picture
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    timeout: u64,
    #[command(flatten)]
    layout: Layout,
}

#[derive(Args)]
pub(crate) struct Layout {
    /// A table wider than this continues in panels [default: the terminal's width, else 80]
    #[arg(short, long, value_name = "N")]
    width: Option<usize>,
    /// The lines of a table [default: markdown in a .md file, else unicode]
    #[arg(long, value_name = "STYLE")]
    rules: Option<Rules>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Table,
    Jff,
    Dot,
    Svg,
    Png,
    Pdf,
}

#[derive(Clone, Copy, ValueEnum)]
enum Rules {
    Unicode,
    Ascii,
    Markdown,
}

impl Format {
    fn of_file(path: &Path) -> Result<Self> {
        let Some(extension) = path.extension() else { return Ok(Self::Table) };
        match &*extension.to_string_lossy().to_lowercase() {
            "txt" | "md" => Ok(Self::Table),
            "gv" => Ok(Self::Dot),
            other => Self::from_str(other, false).map_err(|_| {
                let known = ".txt, .md, .jff, .dot, .gv, .svg, .png or .pdf";
                let path = path.display();
                format!("{path}: the extension names no format; use {known}, or give --to").into()
            }),
        }
    }
}

impl Output {
    /// Loads the machine, works on it and writes the result. Flags are checked before the work.
    pub(super) fn write(
        &self,
        input: &Input,
        work: impl FnOnce(Machine) -> Result<Machine>,
    ) -> Result<()> {
        let format = match (self.to, &self.output) {
            (None, Some(path)) => Format::of_file(path)?,
            (format, _) => format.unwrap_or(Format::Table),
        };
        let is_on_screen = self.output.is_none() && io::stdout().is_terminal();
        if is_on_screen && matches!(format, Format::Png | Format::Pdf) {
            return Err("a terminal cannot show this format; name a file with --output".into());
        }
        let mut machine = input.convert(work)?;
        if self.renumber {
            machine = machine.renumber().rename(Name::numbered)?;
        }
        let mut encoded = Capped::new(input.limit);
        self.encode(machine, format, input.limit, &mut encoded)?;
        if let Some(path) = &self.output {
            return replace(path, &encoded.bytes).map_err(|error| {
                format!("cannot write {}: {}", path.display(), error.kind()).into()
            });
        }
        let mut out = io::stdout().lock();
        out.write_all(&encoded.bytes)?;
        Ok(out.flush()?)
    }

    fn encode(
        &self,
        machine: Machine,
        format: Format,
        limit: Limit,
        out: &mut Capped,
    ) -> Result<()> {
        let picture = match format {
            Format::Jff => return jff::write(machine, out),
            Format::Table | Format::Dot => None,
            Format::Svg => Some(Picture::Svg),
            Format::Png => Some(Picture::Png),
            Format::Pdf => Some(Picture::Pdf),
        };
        check_size(&machine, format, limit)?;
        let dfa = Dfa::try_from(machine.clone());
        let chart = dfa.as_ref().map_or_else(|_| machine.chart(), Dfa::chart);
        let chart = if self.ranges { chart.ranges() } else { chart };
        match (picture, format) {
            (Some(picture), _) => {
                let drawn = chart.timeout(Duration::from_secs(self.timeout)).draw(picture);
                out.write_all(&drawn.map_err(|error| match error.kind() {
                    ErrorKind::TimedOut => format!("{error}; --timeout raises it"),
                    _ => error.to_string(),
                })?)?;
            }
            (None, Format::Dot) => out.write_all(chart.dot().as_bytes())?,
            (None, _) => self.layout.write(chart.table(), self.output.as_deref(), out)?,
        }
        Ok(())
    }
}

/// Refuses output that is sure to be too large, since a chart is built in memory before any of it
/// is written. The estimate is a lower bound: a diagram prints a symbol for each move, and a table
/// prints the target's name.
fn check_size(machine: &Machine, format: Format, limit: Limit) -> Result<()> {
    let bytes = limit.output_bytes();
    if !matches!(format, Format::Table) {
        return bytes
            .check_total(machine.edges().filter_map(|(_, on, _)| on.map(Symbol::byte_len)));
    }
    let rows = machine.states().len();
    limit.table_cells().check(rows.saturating_mul(machine.alphabet().len()))?;
    bytes.check_total(machine.edges().map(|(_, _, to)| to.as_str().len()))?;
    // Each cell is padded to the longest of its column.
    let mut longest = BTreeMap::new();
    for (_, label, to) in machine.edges() {
        let length = longest.entry(label).or_insert(0);
        *length = to.as_str().len().max(*length);
    }
    let first = machine.states().iter().map(|name| name.as_str().len()).max();
    bytes.check_total(longest.into_values().chain(first).map(|width| width.saturating_mul(rows)))
}

impl Layout {
    pub(super) fn write(
        &self,
        table: Table,
        file: Option<&Path>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let is_markdown =
            file.and_then(Path::extension).is_some_and(|it| it.eq_ignore_ascii_case("md"));
        let implied = if is_markdown { Rules::Markdown } else { Rules::Unicode };
        let table = table.rules(match self.rules.unwrap_or(implied) {
            Rules::Unicode => table::Rules::Unicode,
            Rules::Ascii => table::Rules::Ascii,
            Rules::Markdown => table::Rules::Markdown,
        });
        // The content of a file must not depend on the terminal that the command ran in.
        let terminal = || if file.is_none() { Stream::Stdout.width() } else { None };
        let width = self.width.or_else(terminal).unwrap_or(80);
        pretty(&Doc::from(table)).width(width).write_to(&mut *out)?;
        writeln!(out)
    }
}

/// Writes a file beside the target and renames it, so that the target is never half written.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe must not be replaced by a file.
        return fs::write(path, bytes);
    }
    if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    // The file gets the usual permissions. A default temporary file would be private to its owner.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.write_all(bytes)?;
    file.persist(target)?;
    Ok(())
}

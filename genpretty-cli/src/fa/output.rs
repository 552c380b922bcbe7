//! Where a machine goes, and in which format.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use genpretty::automata::{Dfa, Picture};
use genpretty::pretty;
use genpretty::table::{self, Table};

use super::input::Limit;
use super::jff;
use super::machine::{Machine, Name};
use crate::Result;

#[derive(Args)]
pub(crate) struct Output {
    /// The format [default: the extension of --output if it is one of these, else table]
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
    #[command(flatten)]
    layout: Layout,
}

#[derive(Args)]
pub(crate) struct Layout {
    /// A table wider than this continues in panels
    #[arg(long, value_name = "N", default_value_t = 80)]
    width: usize,
    /// The lines of a table
    #[arg(long, value_name = "STYLE", default_value = "unicode")]
    rules: Rules,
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

impl Output {
    pub(super) fn write(&self, mut machine: Machine, limit: &Limit) -> Result<()> {
        let extension = self.output.as_deref().and_then(|path| path.extension()?.to_str());
        let implied = extension.and_then(|extension| Format::from_str(extension, true).ok());
        let format = self.to.or(implied).unwrap_or(Format::Table);
        let is_on_screen = self.output.is_none() && io::stdout().is_terminal();
        if is_on_screen && matches!(format, Format::Png | Format::Pdf) {
            return Err("a terminal cannot show this format; name a file with --output".into());
        }
        if self.renumber {
            machine = machine.renumber().rename(Name::numbered)?;
        }
        let bytes = self.encode(&machine, format, limit)?;
        if let Some(path) = &self.output {
            return replace(path, &bytes).map_err(|error| {
                format!("cannot write {}: {}", path.display(), error.kind()).into()
            });
        }
        let mut out = io::stdout().lock();
        out.write_all(&bytes)?;
        Ok(out.flush()?)
    }

    fn encode(&self, machine: &Machine, format: Format, limit: &Limit) -> Result<Vec<u8>> {
        let dfa = Dfa::try_from(machine.clone());
        let chart = dfa.as_ref().map_or_else(|_| machine.chart(), Dfa::chart);
        let chart = if self.ranges { chart.ranges() } else { chart };
        Ok(match format {
            Format::Table => {
                let cells = machine.states().len().saturating_mul(machine.alphabet().len());
                if cells > limit.entries {
                    let limit = limit.entries;
                    let cause =
                        format!("a table of {cells} cells is past the size limit of {limit}");
                    return Err(format!("{cause}; --limit raises it").into());
                }
                let mut bytes = Vec::new();
                self.layout.write(chart.table(), &mut bytes)?;
                bytes
            }
            Format::Jff => jff::write(machine)?.into(),
            Format::Dot => chart.dot().into(),
            Format::Svg => chart.draw(Picture::Svg)?,
            Format::Png => chart.draw(Picture::Png)?,
            Format::Pdf => chart.draw(Picture::Pdf)?,
        })
    }
}

impl Layout {
    pub(super) fn write(&self, table: Table, out: &mut impl Write) -> io::Result<()> {
        let table = table.rules(match self.rules {
            Rules::Unicode => table::Rules::Unicode,
            Rules::Ascii => table::Rules::Ascii,
            Rules::Markdown => table::Rules::Markdown,
        });
        pretty(&table).width(self.width).write_to(&mut *out)?;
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
    // Made like any new file, whereas a temporary one would be private to its owner.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.write_all(bytes)?;
    file.persist(target)?;
    Ok(())
}

//! `genpretty fmt`: lays out the `Debug` values in any text, and leaves the rest alone.
//!
//! ```text
//! input ─▶ lines ─▶ filter ─┬─▶ most lines, and those that are `verbatim` ──────────┬─▶ output
//!                           └─▶ passage ─▶ find ─▶ rewrite ─▶ style: the library ───┘
//! ```
//!
//! A *passage* is the lines that one value may span, which must have the `form` of a dump. A
//! *prefix* is what a logger has put before each of those lines. A *margin* is what a value's later
//! lines start with: any prefix, and indentation. On both paths, `redact` hides what a view cannot,
//! and `scrub` has replaced its matches beforehand. A new flag goes in `args`, and `style` passes it
//! to the library.

mod args;
mod debug_text;
mod filter;
mod find;
mod form;
mod help;
mod in_strings;
mod input;
mod last_comma;
mod lines;
mod margin;
mod output;
mod passage;
mod prefix;
mod redact;
mod rewrite;
mod scrub;
mod selector;
mod sink;
mod stand_in;
mod style;
mod verbatim;

use std::io::{self, Write};
use std::process::ExitCode;

pub(crate) use args::Args;

use crate::{Result, file};
use filter::{Filter, Warning};
use input::Input;
use lines::Lines;
use style::Style;

/// A line of up to this many bytes is held whole even if it is past the limit on values, so that the
/// end of a secret in it can be found.
const MIN_LINE_BYTES: usize = 16 << 20;

/// Continues after a file that cannot be read, as `cat` does.
pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let style = Style::new(args)?;
    let mut out = io::stdout().lock();
    let mut code = ExitCode::SUCCESS;
    for path in &args.files {
        let name = file::name(path);
        let read = match file::open(path) {
            Ok(reader) => format(Input::new(reader), &name, &style, &mut out)?,
            Err(error) => Err(error),
        };
        if let Err(error) = read {
            code = crate::report(&io::Error::other(format!("cannot read {name}: {error}")));
        }
    }
    for selector in style.selectors.iter().filter(|selector| !selector.has_matched()) {
        warn(&format!("the selector `{selector}` matched nothing in any value"));
    }
    Ok(code)
}

/// The outer error is the output's and the inner one the input's.
fn format(
    mut input: Input,
    name: &str,
    style: &Style<'_>,
    out: &mut dyn Write,
) -> io::Result<io::Result<()>> {
    let max_bytes = style.args.max_value_bytes();
    let mut lines = Lines::new(max_bytes.max(MIN_LINE_BYTES));
    let mut filter = Filter::new(style, max_bytes, out);
    let read = loop {
        let batch = match input.read() {
            Ok(Some(batch)) => batch,
            end => break end.map(drop),
        };
        lines.push(batch.bytes, |piece| filter.take(piece));
        if batch.is_drained {
            filter.pause();
        }
        deliver(&mut filter, name)?;
    };
    lines.finish(|piece| filter.take(piece));
    filter.finish();
    deliver(&mut filter, name)?;
    Ok(read)
}

/// Writes all that is ready, since the next read may block for long, as after `tail -f`.
fn deliver(filter: &mut Filter<'_>, name: &str) -> io::Result<()> {
    filter.sink.flush()?;
    for Warning { line, message } in filter.warnings.drain(..) {
        warn(&format!("{name}, line {line}: {message}"));
    }
    Ok(())
}

fn warn(message: &str) {
    _ = writeln!(io::stderr(), "warning: {message}");
}

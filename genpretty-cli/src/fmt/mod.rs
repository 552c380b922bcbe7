//! `genpretty fmt`: lays out the `Debug` values in any text, and leaves the rest alone.
//!
//! `input` gives lines, `chunks` gathers those that one value may span, `find` finds the values in
//! them, and `rewrite` puts each on one line and has the library lay it out.

mod args;
mod chunks;
mod find;
mod input;
mod rewrite;

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;
use std::process::ExitCode;

pub(crate) use args::Args;

use crate::Result;
use chunks::Chunks;
use input::Input;

/// Goes on past a file that cannot be read, as `cat` does.
pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let style = args.style()?;
    let mut out = BufWriter::new(io::stdout().lock());
    let mut code = ExitCode::SUCCESS;
    for path in &args.files {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "standard input".into() } else { path.display().to_string() };
        let reader: io::Result<Box<dyn Read>> = match is_stdin {
            true => Ok(Box::new(io::stdin().lock())),
            false => File::open(path).map(|file| Box::new(file) as _),
        };
        let chunks = Chunks::new(&name, &style, args.max_value_bytes.get());
        let read = match reader {
            Ok(reader) => copy(Input::new(reader), chunks, &mut out)?,
            Err(error) => Err(error),
        };
        if let Err(error) = read {
            code = crate::report(&io::Error::other(format!("cannot read {name}: {error}")));
        }
    }
    for selector in style.unmatched.take() {
        _ = writeln!(
            io::stderr(),
            "warning: the selector `{selector}` matched nothing in any value"
        );
    }
    Ok(code)
}

/// The outer error is the output's and the inner one the input's.
fn copy(
    mut input: Input,
    mut chunks: Chunks<'_>,
    out: &mut dyn Write,
) -> io::Result<io::Result<()>> {
    loop {
        let read = input.read();
        let bytes = *read.as_ref().unwrap_or(&&[][..]);
        let is_last = bytes.is_empty();
        if is_last {
            chunks.finish(out)?
        } else {
            chunks.push(bytes, out)?
        }
        // The next read may block for long, as after `tail -f`.
        out.flush()?;
        if is_last {
            return Ok(read.map(drop));
        }
    }
}

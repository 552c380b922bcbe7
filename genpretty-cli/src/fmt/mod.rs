//! `genpretty fmt`: lays out the `Debug` values in any text, and leaves the rest alone.
//!
//! `input` gives lines, `chunks` gathers those that one value may span, `find` finds the values in
//! them, and `rewrite` puts each on one line and has the library lay it out.

mod args;
mod chunks;
mod find;
mod input;
mod rewrite;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

pub(crate) use args::Args;

use crate::{Result, file};
use chunks::Chunks;
use input::Input;

/// Goes on past a file that cannot be read, as `cat` does.
pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let style = args.style()?;
    let mut out = BufWriter::new(io::stdout().lock());
    let mut code = ExitCode::SUCCESS;
    for path in &args.files {
        let name = file::name(path);
        let chunks = Chunks::new(&name, &style, args.max_value_bytes());
        let read = match file::open(path) {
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

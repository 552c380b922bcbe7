//! The `genpretty` command. Each subcommand has a module, which takes its arguments and returns an
//! exit code or an error.

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

mod decode;
mod fa;
mod file;
mod fmt;
mod lua;

/// An error's text is the whole message for the user, so it names the file and the cause. A failed
/// write to standard output is passed up as the `io::Error` that it is.
type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Lays out values, documents and automata for people to read.
#[derive(Parser)]
#[command(name = "genpretty", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Lay out the Debug values in logs, panic messages and dumps
    Fmt(fmt::Args),
    /// Show, run, convert and compare finite automata
    #[command(subcommand)]
    Fa(fa::Command),
    /// Run a Lua script that can require doclayout
    Lua(lua::Args),
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Fmt(args) => fmt::run(&args),
        Command::Fa(command) => fa::run(command),
        Command::Lua(args) => lua::run(&args),
    };
    outcome.unwrap_or_else(|error| report(&*error))
}

/// Errors exit with 2, as those of usage do, which leaves 1 for a command to answer "no".
fn report(error: &(dyn Error + 'static)) -> ExitCode {
    if error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    // If standard error is closed too, there is nobody left to tell.
    let _ = writeln!(io::stderr(), "error: {error}");
    ExitCode::from(2)
}

//! The `genpretty` command. Each subcommand has a module, which takes its arguments and returns an
//! exit code or an error.

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

mod decode;
mod fa;
mod file;
mod fmt;
mod generate;
mod lua;

/// An error's text is the whole message for the user, so it names the file and the cause. A failed
/// write to standard output is passed up as the `io::Error` that it is.
type Result<T> = std::result::Result<T, Box<dyn Error>>;

const EXAMPLES: &str = "Examples:
  cargo test 2>&1 | genpretty fmt           lay out the values in a log
  genpretty fa equiv answer.jff model.jff   compare two automata
  genpretty lua report.lua                  run a doclayout script

`genpretty COMMAND --help` has the examples and formats of each command.";

const COMPLETIONS_EXAMPLES: &str = "Examples:
  source <(genpretty completions bash)
  genpretty completions zsh > ~/.zfunc/_genpretty
  genpretty completions fish > ~/.config/fish/completions/genpretty.fish";

const MAN_EXAMPLES: &str = "Examples:
  genpretty man | man -l -
  genpretty man > ~/.local/share/man/man1/genpretty.1";

/// Lays out values, documents and automata for people to read.
#[derive(Parser)]
#[command(name = "genpretty", version, after_long_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Lay out the Debug values in logs, panic messages and dumps
    Fmt(Box<fmt::Args>),
    /// Show, run, convert and compare finite automata
    #[command(subcommand)]
    Fa(fa::Command),
    /// Run a Lua script that can require doclayout
    Lua(lua::Args),
    /// Print the script that completes genpretty's arguments in a shell
    #[command(after_long_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell that will load the script
        shell: Shell,
    },
    /// Print the manual page, in roff
    #[command(after_long_help = MAN_EXAMPLES)]
    Man,
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Fmt(args) => fmt::run(&args),
        Command::Fa(command) => fa::run(command),
        Command::Lua(args) => lua::run(&args),
        Command::Completions { shell } => generate::completions(Cli::command(), shell),
        Command::Man => generate::manual(Cli::command()),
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

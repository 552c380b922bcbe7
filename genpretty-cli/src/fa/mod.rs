//! `genpretty fa`: finite automata from files and regular expressions.

use std::fmt;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Subcommand;

use self::input::{Input, Source};
use self::limit::Limit;
use self::machine::{Machine, Name, Word};
use self::output::Output;
use crate::Result;

mod builder;
mod help;
mod input;
mod jff;
mod limit;
mod literal;
mod machine;
mod notation;
mod output;
mod table;
mod words;

#[derive(Subcommand)]
#[command(after_help = help::EXIT_CODES)]
#[command(after_long_help = [help::FA, help::EXIT_CODES].join("\n\n"))]
pub(crate) enum Command {
    /// Print a machine, or write it in another format
    #[command(after_long_help = help::long(&[help::SHOW]))]
    Show {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Output,
    },
    /// Say for each word whether the machine accepts it
    #[command(override_usage = "genpretty fa run [OPTIONS] <FILE|--regex <EXPR>> [WORD]...")]
    #[command(after_help = help::RUN_EXIT_CODES)]
    #[command(after_long_help = help::long(&[help::RUN, help::RUN_EXIT_CODES]))]
    Run(words::Args),
    /// Make a DFA by the subset construction
    #[command(after_long_help = help::long(&[help::DETERMINIZE]))]
    Determinize {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Output,
    },
    /// Make the minimal complete DFA
    #[command(after_long_help = help::long(&[help::MINIMIZE]))]
    Minimize {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Output,
    },
    /// Compare two languages; if they differ, print a shortest word that shows it and exit with 1
    #[command(after_help = help::EQUIV_EXIT_CODES)]
    #[command(after_long_help = help::long(&[help::EQUIV, help::EQUIV_EXIT_CODES]))]
    Equiv {
        /// JFLAP files or transition tables; - is standard input
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
        /// A regular expression in place of a file; may be given twice
        #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
        regex: Vec<String>,
        #[command(flatten)]
        limit: Limit,
    },
    /// Print a regular expression for the machine's language
    #[command(after_long_help = help::long(&[help::REGEX]))]
    Regex {
        #[command(flatten)]
        input: Input,
    },
}

pub(crate) fn run(command: Command) -> Result<ExitCode> {
    match command {
        Command::Show { input, output } => output.write(&input, Ok)?,
        Command::Determinize { input, output } => {
            output.write(&input, |machine| determinize(machine, input.limit))?;
        }
        Command::Minimize { input, output } => output.write(&input, minimize)?,
        Command::Regex { input } => {
            let text = input.convert(|machine| to_regex(&machine, input.limit))?;
            writeln!(io::stdout(), "{text}")?;
        }
        Command::Run(args) => words::run(&args)?,
        Command::Equiv { files, regex, limit } => {
            let sources = files.into_iter().map(Source::File);
            let sources: Vec<_> = sources.chain(regex.into_iter().map(Source::Regex)).collect();
            return compare(&sources, limit);
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn determinize(machine: Machine, limit: Limit) -> Result<Machine> {
    // The states are renumbered first, so that a set lists its members in the order of the rows.
    let names = Vec::from_iter(machine.states().iter().map(Name::to_string));
    let dfa = machine.renumber().determinize()?;
    limit
        .output_bytes()
        .check_total(dfa.states().iter().flatten().map(|&state| names[state].len()))?;
    Ok(dfa.rename(|set| Name::of_set(set.iter().map(|&state| &*names[state])))?.to_nfa())
}

/// The states of a DFA keep their names, even if the DFA is partial. For an NFA the states of the
/// result are numbered, since the names of sets of states would say little.
fn minimize(machine: Machine) -> Result<Machine> {
    let trap = Name::unused("trap", |name| machine.states().contains(name));
    match machine.clone().complete(trap) {
        Ok(dfa) => Ok(dfa.minimize().to_nfa()),
        Err(_) => {
            let dfa = machine.renumber().determinize()?.renumber();
            Ok(dfa.minimize().renumber().rename(Name::numbered)?.to_nfa())
        }
    }
}

fn to_regex(machine: &Machine, limit: Limit) -> Result<String> {
    let regex = machine.to_regex()?;
    if machine.alphabet().iter().all(|symbol| symbol.as_char().is_some()) {
        return Ok(regex.map(|symbol| symbol.as_char().unwrap_or_default()).to_string());
    }
    // `Debug` gives the spaced form as `Pretty` does, without a document for each symbol.
    let mut bytes = 0_usize;
    let regex = regex.map(|symbol| {
        bytes = bytes.saturating_add(symbol.byte_len());
        fmt::from_fn(move |f| write!(f, "{symbol}"))
    });
    limit.output_bytes().check(bytes)?;
    Ok(format!("{regex:?}"))
}

fn compare(sources: &[Source], limit: Limit) -> Result<ExitCode> {
    let [first, second] = sources else {
        let count = sources.len();
        return Err(format!("equiv takes two machines, as files or --regex, not {count}").into());
    };
    let left = first.load(limit)?;
    let right = second.load(limit)?;
    let difference = left.equivalence_counterexample(&right);
    let Some(symbols) = difference.map_err(|error| limit::explain(&error))? else {
        writeln!(io::stdout(), "equivalent")?;
        return Ok(ExitCode::SUCCESS);
    };
    let (yes, no) = if left.accepts(&symbols) { (first, second) } else { (second, first) };
    let word = Word::new(symbols, left.alphabet().iter().chain(right.alphabet()));
    match writeln!(io::stdout(), "different: {word} is accepted by {yes} and rejected by {no}") {
        // The exit code is the answer, whether or not the text is read.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(ExitCode::from(1)),
    }
}

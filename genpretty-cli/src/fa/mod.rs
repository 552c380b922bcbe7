//! `genpretty fa`: finite automata from files and regular expressions.

use std::ffi::OsString;
use std::fmt;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Subcommand;
use genpretty::automata::Dfa;

use self::input::{Input, Source};
use self::limit::{Capped, Limit};
use self::machine::{Machine, Name, Symbol, Word};
use self::output::{Layout, Output};
use crate::Result;

mod builder;
mod input;
mod jff;
mod limit;
mod literal;
mod machine;
mod notation;
mod output;
mod printed;

#[derive(Subcommand)]
#[command(
    after_help = "Exit codes: 2 on an error, 1 if equiv finds a difference, and otherwise 0."
)]
pub(crate) enum Command {
    /// Print a machine, or write it in another format
    Show {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Output,
    },
    /// Say for each word whether the machine accepts it
    #[command(override_usage = "genpretty fa run [OPTIONS] <FILE|--regex <EXPR>> <WORD>...")]
    #[command(
        after_help = "Exit codes: 0 whether the words are accepted or rejected, 2 on an error."
    )]
    Run {
        /// The file, unless --regex is given, and then the words; "", ε or λ is the empty word
        #[arg(value_name = "FILE|WORD", required = true)]
        operands: Vec<OsString>,
        /// Run the words on a regular expression
        #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
        regex: Option<String>,
        /// Follow each verdict with a table of the steps
        #[arg(long)]
        trace: bool,
        #[command(flatten)]
        layout: Layout,
        #[command(flatten)]
        limit: Limit,
    },
    /// Make a DFA by the subset construction
    Determinize {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Output,
    },
    /// Make the minimal complete DFA
    Minimize {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Output,
    },
    /// Compare two languages; if they differ, print a shortest word that shows it and exit with 1
    #[command(
        after_help = "Exit codes: 0 if they are equivalent, 1 if they differ, 2 on an error."
    )]
    Equiv {
        /// JFLAP files or printed tables; - is standard input
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
        /// A regular expression in place of a file; may be given twice
        #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
        regex: Vec<String>,
        #[command(flatten)]
        limit: Limit,
    },
    /// Print a regular expression for the machine's language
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
        Command::Run { mut operands, regex, trace, layout, limit } => {
            let source =
                regex.map_or_else(|| Source::File(operands.remove(0).into()), Source::Regex);
            run_words(&source, &operands, trace.then_some(&layout), limit)?;
        }
        Command::Equiv { files, regex, limit } => {
            let sources = files.into_iter().map(Source::File);
            let sources: Vec<_> = sources.chain(regex.into_iter().map(Source::Regex)).collect();
            return compare(&sources, limit);
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn determinize(machine: Machine, limit: Limit) -> Result<Machine> {
    // By position, so that a set lists its members in the order of the rows.
    let names = Vec::from_iter(machine.states().iter().map(Name::to_string));
    let dfa = machine.renumber().determinize()?;
    limit
        .output_bytes()
        .allow_sum(dfa.states().iter().flatten().map(|&state| names[state].len()))?;
    Ok(dfa.rename(|set| Name::of_set(set.iter().map(|&state| &*names[state])))?.to_nfa())
}

/// A DFA keeps its names, even a partial one. Those of sets of states would say little.
fn minimize(machine: Machine) -> Result<Machine> {
    let trap = Name::unused("trap", |name| machine.states().contains(name));
    match machine.clone().complete(trap) {
        Ok(dfa) => Ok(dfa.minimize().to_nfa()),
        Err(_) => Ok(numbered_dfa(machine)?.minimize().renumber().rename(Name::numbered)?.to_nfa()),
    }
}

fn numbered_dfa(machine: Machine) -> Result<Dfa<usize, Symbol>> {
    Ok(machine.renumber().determinize()?.renumber())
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
    limit.output_bytes().allow(bytes)?;
    Ok(format!("{regex:?}"))
}

fn run_words(
    source: &Source,
    words: &[OsString],
    trace: Option<&Layout>,
    limit: Limit,
) -> Result<()> {
    if words.is_empty() {
        return Err("no word to run; write \"\" for the empty word".into());
    }
    let machine = source.load(limit)?;
    let dfa = trace.and_then(|_| Dfa::try_from(machine.clone()).ok());
    let mut out = BufWriter::new(io::stdout().lock());
    for text in words {
        let text = text.to_str().ok_or_else(|| format!("the word {text:?} is not Unicode"))?;
        let word = Word::parse(text, machine.alphabet());
        let steps = trace.map(|_| match &dfa {
            Some(dfa) => dfa.trace(&word.symbols),
            None => machine.trace(&word.symbols),
        });
        if let Some(steps) = &steps {
            limit.trace_states().allow_sum(steps.states().map(|states| states.len()))?;
            limit.output_bytes().allow_sum(steps.states().flatten().map(|it| it.as_str().len()))?;
        }
        let verdict = if machine.accepts(&word.symbols) { "accept" } else { "reject" };
        write!(out, "{verdict} {word}")?;
        match word.symbols.iter().find(|symbol| machine.alphabet().binary_search(symbol).is_err()) {
            Some(stranger) => writeln!(out, " ({stranger} is not in the alphabet)")?,
            None => writeln!(out)?,
        }
        if let Some((layout, steps)) = trace.zip(steps) {
            let mut table = Capped::new(limit);
            layout.write(steps.table(), None, &mut table)?;
            out.write_all(&table.bytes)?;
        }
    }
    Ok(out.flush()?)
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

//! `fa run`: the words to run, and the verdict on each.

use std::ffi::OsString;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use encoding_rs::UTF_8;
use genpretty::automata::Dfa;

use super::input::Source;
use super::limit::{Capped, Limit};
use super::machine::{Machine, Name, Symbol, Word};
use super::output::Layout;
use crate::{Result, decode, file};

const NO_WORD: &str = "no word to run; write \"\" for the empty word";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The file, unless --regex is given, and then the words; "", ε or λ is the empty word
    #[arg(value_name = "FILE|WORD", required_unless_present = "regex")]
    operands: Vec<OsString>,
    /// Run the words on a regular expression
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    regex: Option<String>,
    /// Also run each line of this file; - is standard input, which is the default without words
    #[arg(long, value_name = "FILE")]
    words: Option<PathBuf>,
    /// Follow each verdict with a table of the steps
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    layout: Layout,
    #[command(flatten)]
    limit: Limit,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let (source, words) = match &args.regex {
        Some(regex) => (Source::Regex(regex.clone()), &args.operands[..]),
        None => (Source::File((&args.operands[0]).into()), &args.operands[1..]),
    };
    let list = word_list(args, &source, words)?;
    let machine = source.load(args.limit)?;
    let lines = list.map(|path| read_list(path, args.limit)).transpose()?.unwrap_or_default();
    if words.is_empty() && lines.is_empty() {
        return Err(NO_WORD.into());
    }
    let dfa = if args.trace { Dfa::try_from(machine.clone()).ok() } else { None };
    let mut out = BufWriter::new(io::stdout().lock());
    let mut judge = |text: &str| {
        let word = Word::parse(text, machine.alphabet());
        let steps = args.trace.then(|| trace(&machine, dfa.as_ref(), &word, args)).transpose()?;
        write_verdict(&machine, &word, &mut out)?;
        Result::Ok(out.write_all(&steps.unwrap_or_default())?)
    };
    for text in words {
        judge(text.to_str().ok_or_else(|| format!("the word {text:?} is not Unicode"))?)?;
    }
    // Spaces round a line are part of its word only if the machine can read them.
    let is_padding =
        |next: char| next.is_whitespace() && !has_symbol(&machine, &Symbol::Char(next));
    lines.lines().try_for_each(|line| judge(line.trim_matches(is_padding)))?;
    Ok(out.flush()?)
}

/// The file that has further words, if any.
fn word_list<'a>(args: &'a Args, source: &Source, words: &[OsString]) -> Result<Option<&'a Path>> {
    let machine_is_piped = matches!(source, Source::File(path) if file::is_stdin(path));
    match &args.words {
        Some(path) if machine_is_piped && file::is_stdin(path) => {
            Err("the machine and the words cannot both come from standard input".into())
        }
        Some(path) => Ok(Some(path)),
        None if !words.is_empty() => Ok(None),
        None if machine_is_piped || io::stdin().is_terminal() => Err(NO_WORD.into()),
        None => Ok(Some(Path::new("-"))),
    }
}

fn read_list(path: &Path, limit: Limit) -> Result<String> {
    let cap = limit.file_bytes();
    let text = match file::read(path, cap.most) {
        Ok(Some(bytes)) => decode::text(&bytes, UTF_8),
        Ok(None) => Err(cap.excess()),
        Err(error) => Err(error.to_string()),
    };
    Ok(text.map_err(|cause| format!("{}: {cause}", file::name(path)))?)
}

fn has_symbol(machine: &Machine, symbol: &Symbol) -> bool {
    machine.alphabet().binary_search(symbol).is_ok()
}

fn write_verdict(machine: &Machine, word: &Word, out: &mut impl Write) -> io::Result<()> {
    let verdict = if machine.accepts(&word.symbols) { "accept" } else { "reject" };
    match word.symbols.iter().find(|symbol| !has_symbol(machine, symbol)) {
        Some(unknown) => writeln!(out, "{verdict} {word} ({unknown} is not in the alphabet)"),
        None => writeln!(out, "{verdict} {word}"),
    }
}

/// The table of a word's steps. `dfa` is the same machine as a `Dfa`, if the machine is
/// deterministic and complete.
fn trace(
    machine: &Machine,
    dfa: Option<&Dfa<Name, Symbol>>,
    word: &Word,
    Args { layout, limit, .. }: &Args,
) -> Result<Vec<u8>> {
    let steps = dfa.map_or_else(|| machine.trace(&word.symbols), |dfa| dfa.trace(&word.symbols));
    let mut state_count = 0_usize;
    let mut name_bytes = 0_usize;
    for states in steps.states() {
        state_count = state_count.saturating_add(states.len());
        limit.trace_states().check(state_count)?;
        let lengths = states.iter().map(|name| name.as_str().len());
        name_bytes = lengths.fold(name_bytes, usize::saturating_add);
    }
    limit.output_bytes().check(name_bytes)?;
    let mut table = Capped::new(*limit);
    layout.write(steps.table(), None, &mut table)?;
    Ok(table.bytes)
}

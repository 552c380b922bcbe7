//! Determinises and minimises "the 16th symbol from the end is a", against Python's automata-lib
//! (`pip install automata-lib`), and prints the result.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use genpretty::automata::Nfa;
use genpretty::pretty;

mod support;

const FROM_THE_END: usize = 16;

fn main() {
    let moves = |&state: &usize, &symbol: &char| match (state, symbol) {
        (0, 'a') => vec![0, 1],
        (0, _) => vec![0],
        (FROM_THE_END, _) => vec![],
        _ => vec![state + 1],
    };
    let nfa = Nfa::new(0..=FROM_THE_END, ['a', 'b'], moves, 0, [FROM_THE_END]).unwrap();
    let minimal = || nfa.determinize().unwrap().minimize();
    let mut ours = || minimal().states().len();
    let mut theirs = automata_lib();
    assert_eq!([ours(), theirs()], [1 << FROM_THE_END; 2]);

    let dfa = minimal().renumber();
    let mut print = || pretty(&dfa).to_string().len();
    let times = support::race(&mut [&mut ours, &mut theirs, &mut print]);
    let megabytes = |bytes: usize| bytes as f64 / 1e6;
    println!("{} states", 1 << FROM_THE_END);
    println!(
        "genpretty     {:7.1} ms {:5.1} MB",
        times[0] * 1e3,
        megabytes(support::peak_bytes(ours))
    );
    println!("automata-lib  {:7.1} ms, {:.1} times as long", times[1] * 1e3, times[1] / times[0]);
    println!(
        "its table     {:7.1} ms {:5.1} MB",
        times[2] * 1e3,
        megabytes(support::peak_bytes(print))
    );
}

/// Python starts once and does the work each time that it is sent a line.
fn automata_lib() -> impl FnMut() -> usize {
    let mut python = Command::new("python3")
        .args(["-c", include_str!("automata_lib.py"), &FROM_THE_END.to_string()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("python3 is needed");
    let mut answers = BufReader::new(python.stdout.take().unwrap()).lines();
    move || {
        let answer = writeln!(python.stdin.as_ref().unwrap()).ok().and_then(|()| answers.next());
        let Some(answer) = answer else {
            panic!("automata-lib is needed; python3 ended with {}", python.wait().unwrap());
        };
        answer.unwrap().parse().unwrap()
    }
}

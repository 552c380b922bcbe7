//! Sorting and diffing: how their time grows with the entries and with the depth, and how long the
//! report of a million items takes.
//!
//! With the argument `tests` it times only what a test suite runs, which is meant for the dev profile:
//! `cargo bench --profile dev --bench snapshots -- tests`.

mod support;

use std::collections::HashMap;
use std::fmt::Debug;
use std::panic::{self, AssertUnwindSafe};

use genpretty::table::Table;
use genpretty::{Pretty, debug, diff, pretty};
use support::race;

#[derive(Clone, Pretty)]
enum Value {
    Number(u32),
    Map(HashMap<String, Value>),
}

/// `entries` numbers under `depth` maps that each have one more entry beside the next map. Every
/// `step`th number is off by `change`.
fn value(entries: u32, depth: usize, step: u32, change: u32) -> Value {
    let number = |n: u32| Value::Number(if n.is_multiple_of(step) { n + change } else { n });
    let inner = Value::Map((0..entries).map(|n| (format!("key {n}"), number(n))).collect());
    let wrap = |inner, _| Value::Map([("next".into(), inner), ("id".into(), number(1))].into());
    (0..depth).fold(inner, wrap)
}

#[derive(Clone, Debug, Pretty)]
struct Row {
    id: u32,
    name: String,
    visits: u32,
}

/// A row of the table of reports. `{:#?}` of both values is what any line diff starts with.
fn time_report<T: Pretty + Debug>(name: &str, left: &T, right: &T) -> [String; 5] {
    let mut lines = 0;
    let times = race(&mut [
        &mut || {
            lines = diff(left, right).report().lines().count();
            lines
        },
        &mut || format!("{left:#?}").len() + format!("{right:#?}").len(),
    ]);
    let [report, std] = [times[0], times[1]].map(|seconds| format!("{:.0}", seconds * 1e3));
    [name.into(), lines.to_string(), report, std, format!("{:.1}", times[0] / times[1])]
}

fn reports() {
    const ITEMS: u32 = 1_000_000;
    let mut rng = fastrand::Rng::with_seed(1);
    let ordered: Vec<u32> = (0..ITEMS).collect();
    let thinned = (0..ITEMS).filter(|number| number % 100 != 0).collect();
    let mut shuffled = ordered.clone();
    rng.shuffle(&mut shuffled);
    let [small, others] = [(); 2].map(|()| (0..ITEMS).map(|_| rng.u32(..100)).collect::<Vec<_>>());
    let [text, other_text] =
        [&small, &others].map(|it| it.iter().map(|n| format!("line {n}\n")).collect::<String>());
    let row = |id| Row { id, name: format!("user {id}"), visits: 0 };
    let rows: Vec<Row> = (0..ITEMS / 4).map(row).collect();
    let mut edited = rows[1..].to_vec();
    edited.iter_mut().for_each(|row| row.visits += 1);

    let table =
        Table::new(["a million items", "lines", "report, ms", "{:#?} of both, ms", "ratio"])
            .row(time_report("numbers, unrelated", &small, &others))
            .row(time_report("numbers, 1% removed", &ordered, &thinned))
            .row(time_report("numbers, shuffled", &ordered, &shuffled))
            .row(time_report("rows of three fields, all changed", &rows, &edited))
            .row(time_report("lines of text, unrelated", &text, &other_text));
    println!("{table:120}");
}

fn sorting_and_diffs() {
    let mut table = Table::new([
        "entries",
        "depth",
        "plain, ms",
        "sorted, ms",
        "diff of 1%, ms",
        "diff of all, ms",
    ]);
    for (entries, depth) in [(10_000, 0), (100_000, 0), (100_000, 100)] {
        let [base, some, all] =
            [(1, 0), (100, 1), (1, 1)].map(|(step, by)| value(entries, depth, step, by));
        // One long line keeps the text the same size at any depth.
        let view = || pretty(&base).width(usize::MAX);
        let times = race(&mut [
            &mut || view().to_string().len(),
            &mut || view().sorted().to_string().len(),
            &mut || diff(&base, &some).to_string().len(),
            &mut || diff(&base, &all).to_string().len(),
        ]);
        let times = times.iter().map(|seconds| format!("{:.1}", seconds * 1e3));
        table = table.row([entries.to_string(), depth.to_string()].into_iter().chain(times));
    }
    println!("{table:120}");
}

/// A sorted snapshot and a failed assertion of a syntax tree that has only `Debug`, beside the `{:#?}`
/// that `assert_debug_snapshot!` and any line diff start with.
fn what_tests_run() {
    let source = include_str!("values/workloads.rs");
    let [left, right] = [source.to_owned(), source.replacen("with_seed(4)", "with_seed(5)", 1)]
        .map(|source| syn::parse_file(&source).unwrap());
    let mut failed_assertion = || {
        let assertion = AssertUnwindSafe(|| genpretty::assert_eq!(left, right));
        panic::catch_unwind(assertion).unwrap_err().downcast::<String>().unwrap().len()
    };
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let times = race(&mut [
        &mut || debug(&left).sorted().try_to_string().unwrap().len(),
        &mut || format!("{left:#?}").len(),
        &mut failed_assertion,
        &mut || format!("{left:#?}").len() + format!("{right:#?}").len(),
    ]);
    panic::set_hook(usual_hook);

    let row = |name: &str, ours: f64, std: f64| {
        let [ms, std_ms, ratio] = [ours * 1e3, std * 1e3, ours / std].map(|it| format!("{it:.2}"));
        [name.to_owned(), ms, std_ms, ratio]
    };
    let title = format!("a syn::File of {} lines in {{:#?}}", format!("{left:#?}").lines().count());
    let table = Table::new([&title, "ms", "{:#?}, ms", "ratio"])
        .row(row("sorted snapshot", times[0], times[1]))
        .row(row("failed assert_eq!", times[2], times[3]));
    println!("{table:120}");
}

fn main() {
    what_tests_run();
    if std::env::args().any(|argument| argument == "tests") {
        return;
    }
    sorting_and_diffs();
    reports();
}

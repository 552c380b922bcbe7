//! Sorting and diffing: how their time grows with the entries and with the depth, and how long the
//! report of a million items takes.

mod support;

use std::collections::HashMap;
use std::fmt::Debug;

use genpretty::table::Table;
use genpretty::{Pretty, diff, pretty};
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

fn main() {
    sorting_and_diffs();
    reports();
}

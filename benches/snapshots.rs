//! Sorting and diffing: how their time grows with the entries and with the depth.

mod support;

use std::collections::HashMap;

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

fn main() {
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

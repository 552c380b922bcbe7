//! Printing values, beside std, serde_json and, with `--features peers`, other pretty printers.
//! With the argument `speed` it runs only the tables that compare with those, and with `options` only
//! the tables of `compact()` and `overview()`.

#[cfg(feature = "peers")]
mod peers;
#[path = "../support/mod.rs"]
mod support;
mod syntax;
mod workloads;

use std::fmt::Debug;
use std::hint::black_box;
use std::io;

use genpretty::table::{Align, Table};
use genpretty::{Pretty, View, debug, pretty};
use support::{geometric_mean, peak_bytes, race};
use workloads::*;

/// Prints the values one by one.
fn all<T>(values: &[T], print: impl Fn(&T) -> String) -> impl FnMut() -> usize {
    move || values.iter().map(|value| black_box(print(value)).len()).sum()
}

fn table(header: &[&str], rows: Vec<Vec<String>>) {
    let table = Table::new(header.iter().copied()).rows(rows);
    println!("{:160}", (1..header.len()).fold(table, |table, at| table.align(at, Align::Right)));
}

/// Prints a row of figures for each workload, and one of their geometric means.
fn table_with_means<const N: usize>(header: [&str; N], workloads: &[(&str, [f64; N])]) {
    let mean = |at: usize| geometric_mean(&workloads.iter().map(|it| it.1[at]).collect::<Vec<_>>());
    let row = |(name, figures): &(&str, [f64; N])| {
        [name.to_string()].into_iter().chain(figures.map(|it| format!("{it:.2}"))).collect()
    };
    let means = ("geometric mean", std::array::from_fn(mean));
    table(&[&["time"], &header[..]].concat(), workloads.iter().chain([&means]).map(row).collect());
}

/// The ratios of time for some values, which std and serde_json print from `theirs`.
fn ratios<T: Pretty + Debug>(ours: &[T], theirs: &[impl Printable]) -> [f64; 7] {
    assert!(pretty(ours).width(usize::MAX).to_string() == format!("{theirs:?}"));
    let times = race(&mut [
        &mut all(ours, |value| pretty(value).to_string()),
        &mut all(theirs, |value| debug(value).to_string()),
        &mut all(theirs, |value| serde_json::to_string(value).unwrap()),
        &mut all(theirs, |value| serde_json::to_string_pretty(value).unwrap()),
        &mut all(theirs, |value| format!("{value:?}")),
        &mut all(theirs, |value| format!("{value:#?}")),
    ]);
    let [derived, bridge, json, json_pretty, line, expanded] = times[..] else { unreachable!() };
    let of_derived = [json, json_pretty, line, expanded].map(|theirs| derived / theirs);
    let [a, b, c, d] = of_derived;
    [derived * 1e3, a, b, c, d, bridge / line, bridge / expanded]
}

fn speed() {
    fn of<T: Printable>(values: &[T]) -> [f64; 7] {
        ratios(values, values)
    }
    let with_std = [with_std::samples(20_000)];
    let workloads = [
        ("records", of(&[records(20_000)])),
        ("small values", of(&small(50_000))),
        ("binary tree", of(&[tree(20_000)])),
        ("mixed integers", of(&[numbers(200_000)])),
        ("syntax tree", of(&[syntax::syntax()])),
        ("short integers", of(&[integers_in(0..1000, 200_000)])),
        ("long integers", of(&[integers_in(1_000_000_000..u32::MAX, 200_000)])),
        ("floats", of(&[floats(100_000)])),
        ("non-ASCII strings", of(&[phrases(50_000)])),
        ("PrettyDebug", ratios(&[concrete::samples(20_000)], &with_std)),
        ("PrettyDebug, generic", ratios(&[generic::samples(20_000)], &with_std)),
    ];
    let header =
        ["derived, ms", "/ json", "/ pretty json", "/ {:?}", "/ {:#?}", "bridge / {:?}", "/ {:#?}"];
    table_with_means(header, &workloads);
    // Other values of the first four kinds, which show whether a gain is only the benchmark's.
    let others = [
        ("orders", of(&[orders(10_000)])),
        ("records, one call each", of(&records(20_000))),
        ("wide tree", of(&[folder(6)])),
        ("rows of signed integers", of(&[matrix(2_000)])),
    ];
    table_with_means(header, &others);
}

/// What the compact look does to the time and to the lines.
fn compact() {
    fn of<T: Printable>(values: &[T]) -> [f64; 3] {
        let times = race(&mut [
            &mut all(values, |value| pretty(value).compact().to_string()),
            &mut all(values, |value| pretty(value).to_string()),
            &mut all(values, |value| debug(value).compact().to_string()),
            &mut all(values, |value| debug(value).to_string()),
        ]);
        let lines = |print: &dyn Fn(&T) -> String| {
            values.iter().map(|value| print(value).lines().count() as f64).sum::<f64>()
        };
        let compact = lines(&|value| pretty(value).compact().to_string());
        [times[0] / times[1], times[2] / times[3], compact / lines(&|value| format!("{value:#?}"))]
    }
    let workloads = [
        ("records", of(&[records(20_000)])),
        ("small values", of(&small(50_000))),
        ("binary tree", of(&[tree(20_000)])),
        ("mixed integers", of(&[numbers(200_000)])),
        ("syntax tree", of(&[syntax::syntax()])),
        ("non-ASCII strings", of(&[phrases(50_000)])),
    ];
    table_with_means(["compact / default", "the same, bridge", "lines / {:#?}"], &workloads);
}

/// The time of an overview of 40 lines, for values of about a million items.
fn overview() {
    fn of(name: &str, value: &impl Printable) -> Vec<String> {
        let times = race(&mut [
            &mut || pretty(value).overview(40).to_string().len(),
            &mut || debug(value).overview(40).to_string().len(),
            &mut || format!("{value:#?}").len(),
        ]);
        let milliseconds = times.iter().map(|seconds| format!("{:.0}", seconds * 1e3));
        [name.to_owned()].into_iter().chain(milliseconds).collect()
    }
    let rows = vec![
        of("1,000,000 integers", &numbers(1_000_000)),
        of("1,000,000 strings", &phrases(1_000_000)),
        of("70,000 records", &records(70_000)),
        of("a binary tree of 250,000 leaves", &tree(250_000)),
    ];
    table(&["overview(40), ms", "derived", "bridge", "{:#?} of it all"], rows);
}

#[cfg(feature = "peers")]
fn beside_peers() {
    fn of<T: Printable + peers::Peers>(values: &[T]) -> [f64; 3] {
        let times = race(&mut [
            &mut all(values, |value| pretty(value).to_string()),
            &mut all(values, peers::pretty_crate),
            &mut all(values, |value| dbg_pls::pretty(value).to_string()),
            &mut all(values, |value| debug3::pprint(value)),
        ]);
        std::array::from_fn(|peer| times[peer + 1] / times[0])
    }
    let workloads = [
        ("records", of(&[records(20_000)])),
        ("small values", of(&small(50_000))),
        ("binary tree", of(&[tree(20_000)])),
        ("mixed integers", of(&[numbers(200_000)])),
    ];
    table_with_means(["pretty / ours", "dbg-pls / ours", "debug3 / ours"], &workloads);
}

/// What ten times the input does to the time, and to the memory of `write_to`. `{:?}` is there to
/// show how much of that is the caches and the allocator.
fn growth<T: Printable>(name: &str, build: fn(usize) -> T, size: usize) -> Vec<Vec<String>> {
    let values = [size, size * 10].map(build);
    let factor = |print: &dyn Fn(&T) -> usize| {
        let times = race(&mut [&mut || print(&values[0]), &mut || print(&values[1])]);
        format!("{:.1}", times[1] / times[0])
    };
    let of_std = factor(&|value| format!("{value:?}").len());
    let row = |(route, view): (&str, fn(&T) -> View<'_, T>)| {
        let write = |value: &T| usize::from(view(value).write_to(io::sink()).is_ok());
        let heap = values.each_ref().map(|value| peak_bytes(|| write(value)) / 1024);
        let text = values.each_ref().map(|value| view(value).to_string().len() as f64 / 1e6);
        vec![
            format!("{size} {name}, {route}"),
            format!("{:.2} → {:.1}", text[0], text[1]),
            factor(&|value| view(value).to_string().len()),
            factor(&write),
            of_std.clone(),
            format!("{} → {}", heap[0], heap[1]),
        ]
    };
    vec![row(("derived", pretty)), row(("bridge", debug))]
}

fn main() {
    let has_argument = |name: &str| std::env::args().any(|argument| argument == name);
    if !has_argument("options") {
        speed();
        #[cfg(feature = "peers")]
        beside_peers();
    }
    if has_argument("speed") {
        return;
    }
    compact();
    overview();
    if has_argument("options") {
        return;
    }
    let rows = [2_000, 20_000].into_iter().flat_map(|size| {
        [
            growth("records", records, size),
            growth("leaves", tree, size),
            growth("numbers", numbers, size * 10),
        ]
    });
    let header = ["ten times", "text, MB", "to_string", "write_to", "{:?}", "heap, KiB"];
    table(&header, rows.flatten().collect());
}

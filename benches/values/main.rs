//! Printing values, beside std, serde_json and, with `--features peers`, other pretty printers.
//! With the argument `speed` it leaves out how time and memory grow.

#[cfg(feature = "peers")]
mod peers;
#[path = "../support/mod.rs"]
mod support;
mod workloads;

use std::hint::black_box;
use std::io;

use genpretty::table::{Align, Table};
use genpretty::{View, debug, pretty};
use support::{geometric_mean, peak_bytes, race};
use workloads::{Printable, numbers, records, small, tree};

type Contender<T> = (&'static str, fn(&T) -> String);

fn contenders<T: Printable>() -> Vec<Contender<T>> {
    vec![
        ("derived", |value| pretty(value).to_string()),
        ("bridge", |value| debug(value).to_string()),
        ("{:?}", |value| format!("{value:?}")),
        ("{:#?}", |value| format!("{value:#?}")),
        ("serde_json", |value| serde_json::to_string(value).unwrap()),
        #[cfg(feature = "peers")]
        ("pretty", |value| peers::pretty_crate(value)),
        #[cfg(feature = "peers")]
        ("dbg-pls", |value| dbg_pls::pretty(value).to_string()),
        #[cfg(feature = "peers")]
        ("debug3", |value| debug3::pprint(value)),
    ]
}

/// Each contender's seconds to print all of the values, one by one.
fn times<T: Printable>(values: &[T]) -> Vec<f64> {
    let all =
        |(_, print): Contender<T>| move || values.iter().map(|it| black_box(print(it)).len()).sum();
    let mut runs: Vec<_> = contenders().into_iter().map(all).collect();
    race(&mut runs.iter_mut().map(|run| run as _).collect::<Vec<_>>())
}

fn table(header: &[&str], rows: Vec<Vec<String>>) {
    let table = Table::new(header.iter().copied()).rows(rows);
    println!("{:120}", (1..header.len()).fold(table, |table, at| table.align(at, Align::Right)));
}

fn speed() {
    let workloads = [
        times(&[records(20_000)]),
        times(&small(50_000)),
        times(&[tree(20_000)]),
        times(&[numbers(200_000)]),
    ];
    let names: Vec<_> = contenders::<u8>().into_iter().map(|(name, _)| name).collect();
    let row = |label: String, figures: [f64; 4]| {
        let figures = figures.into_iter().chain([geometric_mean(&figures)]);
        [label].into_iter().chain(figures.map(|figure| format!("{figure:.2}"))).collect()
    };
    let mut rows =
        vec![row("derived, ms".into(), workloads.each_ref().map(|times| times[0] * 1e3))];
    for (ours, theirs) in (0..2).flat_map(|ours| (2..names.len()).map(move |theirs| (ours, theirs)))
    {
        let label = format!("{} / {}", names[ours], names[theirs]);
        rows.push(row(label, workloads.each_ref().map(|times| times[ours] / times[theirs])));
    }
    table(&["time of to_string()", "records", "small", "tree", "numbers", "geometric mean"], rows);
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
    speed();
    if std::env::args().any(|argument| argument == "speed") {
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

//! Printing values, beside std, serde_json and, with `--features peers`, other pretty printers.

#[cfg(feature = "peers")]
mod peers;
#[path = "../support/mod.rs"]
mod support;
mod workloads;

use std::hint::black_box;
use std::io;

use genpretty::table::{Align, Table};
use genpretty::{debug, pretty};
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

/// What ten times the input does to the time of `to_string` and the memory of `write_to`.
fn growth<T: Printable>(name: &str, values: [T; 2]) -> Vec<Vec<String>> {
    let routes =
        [("derived", values.each_ref().map(pretty)), ("bridge", values.each_ref().map(debug))];
    let row = |(route, [once, tenfold]): (&str, [genpretty::View<'_, T>; 2])| {
        let times = race(&mut [&mut || once.to_string().len(), &mut || tenfold.to_string().len()]);
        let heap = [&once, &tenfold].map(|view| peak_bytes(|| view.write_to(io::sink())) / 1024);
        let text = tenfold.to_string().len() as f64 / once.to_string().len() as f64;
        let (time, heap) = (times[1] / times[0], format!("{} → {}", heap[0], heap[1]));
        vec![format!("{name}, {route}"), format!("{text:.1}"), format!("{time:.1}"), heap]
    };
    routes.map(row).into()
}

fn main() {
    speed();
    let rows = [
        growth("records", [20_000, 200_000].map(records)),
        growth("tree", [20_000, 200_000].map(tree)),
        growth("numbers", [200_000, 2_000_000].map(numbers)),
    ];
    table(&["ten times the input", "× text", "× time", "heap of write_to, KiB"], rows.concat());
}

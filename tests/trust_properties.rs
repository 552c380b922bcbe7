//! A test that is built on genpretty fails when the value is wrong, and only then.
//!
//! A seed describes a value. `Build` makes it with other ids, hash seeds and sharing, or with one fault.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, DefaultHasher};
use std::process::Command;
use std::rc::Rc;

use genpretty::{Diff, PrettyDebug, Redaction, View, debug, diff, pretty, scrub};
use indexmap::IndexMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PrettyDebug)]
struct Uid(u32);

#[derive(Clone)]
struct Seeded(u64);

impl BuildHasher for Seeded {
    type Hasher = DefaultHasher;

    fn build_hasher(&self) -> DefaultHasher {
        let mut hasher = DefaultHasher::new();
        std::hash::Hasher::write_u64(&mut hasher, self.0);
        hasher
    }
}

#[derive(PrettyDebug)]
enum Item {
    Number(u32),
    Float(f64),
    Text(String),
    Id(Uid),
    Link(String),
    Failure(anyhow::Error),
    List(Vec<Item>),
    Ordered(IndexMap<String, Item>),
    Table(HashMap<String, Item, Seeded>),
    Members(HashSet<Uid, Seeded>),
    Owners(HashMap<Uid, Uid, Seeded>),
    Twice(Rc<Item>, Rc<Item>),
    Record { noise: u32, bag: Vec<u32>, inner: Option<Box<Item>> },
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    Leaf,
    SwapInList,
    SwapInMap,
}

struct Build {
    /// Decides what the value is.
    shape: fastrand::Rng,
    /// Decides what must not matter: ids, hash seeds, noise and the order of a bag.
    run: u64,
    shares: bool,
    /// The number of the place that gets a fault, among those that can have one.
    fault_at: usize,
    places: usize,
    fault: Option<Fault>,
}

impl Build {
    fn new(seed: u64, run: u64, shares: bool) -> Self {
        let shape = fastrand::Rng::with_seed(seed);
        Self { shape, run, shares, fault_at: usize::MAX, places: 0, fault: None }
    }

    fn has_fault(&mut self, fault: Fault) -> bool {
        self.places += 1;
        let is_here = self.places - 1 == self.fault_at;
        self.fault = self.fault.or(is_here.then_some(fault));
        is_here
    }

    fn number(&mut self) -> u32 {
        self.shape.u32(..4) + 10 * u32::from(self.has_fault(Fault::Leaf))
    }

    fn id(&mut self) -> Uid {
        Uid(Seeded(self.run).hash_one(self.shape.u8(..6)) as u32)
    }

    fn entries(&mut self, depth: usize) -> Vec<(String, Item)> {
        (0..self.shape.usize(2..4)).map(|at| (format!("key {at}"), self.item(depth - 1))).collect()
    }

    fn item(&mut self, depth: usize) -> Item {
        let hasher = Seeded(self.run);
        match self.shape.usize(..if depth == 0 { 8 } else { 18 }) {
            0 => Item::Number(self.number()),
            1 => Item::Float(f64::from(self.number()) + 0.5),
            2 => Item::Text(format!("line\n\"{}\"", self.number())),
            3 => Item::Id(self.id()),
            4 => Item::Link(format!(
                "/{}/{:08x}-0000-4000-8000-000000000000",
                self.number(),
                self.id().0
            )),
            5 => Item::Failure(anyhow::anyhow!("step {}) failed, sadly", self.number())),
            6 => {
                let mut members = HashSet::with_hasher(hasher);
                members.extend((0..4).map(|_| self.id()));
                Item::Members(members)
            }
            7 => {
                let mut owners = HashMap::with_hasher(hasher);
                owners.extend((0..5).map(|_| (self.id(), self.id())));
                Item::Owners(owners)
            }
            8 | 9 => {
                let mut items = vec![Item::Number(77), self.item(depth - 1), self.item(depth - 1)];
                items.swap(0, usize::from(self.has_fault(Fault::SwapInList)));
                Item::List(items)
            }
            10 | 11 => {
                let mut entries = self.entries(depth);
                entries.swap(0, usize::from(self.has_fault(Fault::SwapInMap)));
                Item::Ordered(entries.into_iter().collect())
            }
            12 | 13 => {
                let mut table = HashMap::with_hasher(hasher);
                table.extend(self.entries(depth));
                Item::Table(table)
            }
            14 | 15 => {
                let (shape, fault) = (self.shape.clone(), self.fault);
                let first = Rc::new(self.item(depth - 1));
                self.shape = shape;
                let second = Rc::new(self.item(depth - 1));
                let is_shared = self.shares && self.fault == fault;
                Item::Twice(first.clone(), if is_shared { first } else { second })
            }
            _ => {
                let mut bag = vec![self.number(), self.number(), self.number()];
                bag.rotate_left(self.run as usize % 3);
                Item::Record {
                    noise: self.run as u32,
                    bag,
                    inner: Some(Box::new(self.item(depth - 1))),
                }
            }
        }
    }

    fn value(&mut self) -> Item {
        Item::List(vec![Item::Number(self.number()), self.item(3), self.item(2)])
    }
}

/// A view with a random choice of the options that leave out nothing.
fn with_options<'a>(mut view: View<'a, Item>, rng: &mut fastrand::Rng) -> View<'a, Item> {
    let options: [fn(View<'_, Item>) -> View<'_, Item>; 14] = [
        |view| view.width(24),
        |view| view.indent(1),
        |view| view.compact(),
        |view| view.aligned(),
        |view| view.ribbon(30),
        |view| view.guides(),
        |view| view.trailing_commas(),
        |view| view.fill(false),
        |view| view.hex(),
        |view| view.significant(6),
        |view| view.multiline_strings(),
        |view| view.readable_text(),
        |view| view.hide_empty(),
        |view| view.color(true),
    ];
    for option in options {
        if rng.usize(..5) == 0 {
            view = option(view);
        }
    }
    view
}

/// A view that hides all that differs from run to run.
fn steadied<'a>(view: View<'a, Item>, rng: &mut fastrand::Rng) -> View<'a, Item> {
    let view = view.redact(".**:Uid?", Redaction::numbered()).unwrap();
    let view = view.scrub(scrub::UUID, Redaction::numbered()).unwrap().sort_at(".**.bag?").unwrap();
    if rng.bool() { view.omit(".**.noise?") } else { view.redact(".**.noise?", "_") }.unwrap()
}

fn lenient(diff: Diff) -> Diff {
    diff.ignore(".**.noise?").unwrap().unordered(".**.bag?").unwrap().abs_tolerance(0.1).unwrap()
}

type Route = fn(&Item) -> View<'_, Item>;

const ROUTES: [(&str, Route); 3] =
    [("derived", pretty), ("shared", |item| pretty(item).shared_once()), ("debug", debug)];

#[test]
fn one_fault_fails_every_snapshot_and_comparison() {
    let mut faults = Vec::new();
    for seed in 0..120 {
        let mut right = Build::new(seed, 1, true);
        let value = right.value();
        let fault_at = fastrand::Rng::with_seed(seed).usize(..right.places);
        let mut wrong = Build { fault_at, ..Build::new(seed, 1, true) };
        let faulty = wrong.value();
        faults.extend(wrong.fault);
        for (name, route) in ROUTES {
            let view = |item| {
                let rng = &mut fastrand::Rng::with_seed(seed);
                let view = with_options(route(item), rng);
                if rng.bool() { steadied(view, rng) } else { view }
            };
            let context = format!("seed {seed}, {name}, {:?}", wrong.fault);
            let ordered = |item| genpretty::__snapshot!(true, view(item),);
            assert_ne!(ordered(&value), ordered(&faulty), "{context}");
            // In a graph, numbers are given out by what is shared too.
            let same = Build::new(seed, 1, name == "shared").value();
            let kept = |other| diff(&view(&value).keep_order(), &view(other).keep_order());
            assert!(!kept(&faulty).is_empty() && !lenient(kept(&faulty)).is_empty(), "{context}");
            assert!(kept(&same).is_empty() && lenient(kept(&same)).is_empty(), "{context}");
            assert!(
                diff(&route(&value), &route(&Build::new(seed, 1, false).value())).is_empty(),
                "{context}"
            );

            // Without `keep_order`, `Debug` text does not say which braces have an order.
            let is_seen = name != "debug" || wrong.fault != Some(Fault::SwapInMap);
            let sorted = |item| genpretty::__snapshot!(false, view(item),);
            assert_eq!(sorted(&value) != sorted(&faulty), is_seen, "{context}");
            assert_eq!(
                !lenient(diff(&view(&value), &view(&faulty))).is_empty(),
                is_seen,
                "{context}"
            );
        }
    }
    for fault in [Fault::Leaf, Fault::SwapInList, Fault::SwapInMap] {
        assert!(faults.contains(&fault));
    }
}

/// The snapshots of a value on each route, and the stored text of a diff.
fn texts(seed: u64, run: u64, shares: bool) -> Vec<String> {
    let value = Build::new(seed, run, shares).value();
    let shared = Build::new(seed, run, true).value();
    let faulty = Build { fault_at: 0, ..Build::new(seed, run + 1, !shares) }.value();
    let mut texts = Vec::new();
    for (name, route) in ROUTES {
        let view = |item| {
            let rng = &mut fastrand::Rng::with_seed(seed);
            steadied(with_options(route(item), rng), rng).sorted()
        };
        // To show what is shared is the purpose of `shared_once`.
        let shown = if name == "shared" { &shared } else { &value };
        texts.push(genpretty::__snapshot!(false, view(shown),));
        if name != "shared" {
            let diff = diff(&view(&value), &view(&faulty));
            assert_eq!(diff.changes().len(), 1, "seed {seed}, {name}: {diff}");
            texts.push(diff.to_string());
        }
    }
    texts
}

#[test]
fn other_hash_seeds_ids_and_sharing_change_no_text() {
    for seed in 0..50 {
        let first = texts(seed, 0, true);
        for run in 1..4 {
            assert_eq!(texts(seed, run, run == 2), first, "seed {seed}, run {run}");
        }
    }
}

#[test]
fn the_environment_changes_no_text() {
    const CHILD: &str = "PRINT_TEXTS";
    if std::env::var_os(CHILD).is_some() {
        let trace =
            (std::backtrace::Backtrace::capture(), Err::<u8, _>(anyhow::anyhow!("a").context("b")));
        genpretty::assert_same!(trace.1, Err::<u8, _>(anyhow::anyhow!("a").context("b")));
        let of_values: Vec<_> = (0..12).map(|seed| texts(seed, 0, true)).collect();
        return println!("<<{of_values:?}{}>>", genpretty::__snapshot!(true, trace,));
    }
    let output_with = |variables: &[(&str, &str)]| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command
            .args(["the_environment", "--nocapture"])
            .env(CHILD, "1")
            .envs(variables.iter().copied());
        let output = String::from_utf8(command.output().unwrap().stdout).unwrap();
        output[output.find("<<").unwrap()..output.rfind(">>").unwrap()].to_owned()
    };
    let plain =
        output_with(&[("RUST_BACKTRACE", "0"), ("RUST_LIB_BACKTRACE", "0"), ("NO_COLOR", "1")]);
    assert!(plain.contains("Failure(") && plain.contains("<disabled>"), "{plain}");
    let loud = output_with(&[
        ("RUST_BACKTRACE", "full"),
        ("RUST_LIB_BACKTRACE", "1"),
        ("NO_COLOR", ""),
        ("CLICOLOR_FORCE", "1"),
        ("COLUMNS", "30"),
        ("GENPRETTY_DIFF_LINES", "20"),
    ]);
    assert_eq!(loud, plain);
}

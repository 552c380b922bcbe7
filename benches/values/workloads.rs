//! The values that are printed, with every printer's derive on them.

use std::fmt::Debug;

use genpretty::{Pretty, PrettyDebug};
use serde::Serialize;

pub trait Printable: Debug + Pretty + Serialize {}

impl<T: Debug + Pretty + Serialize> Printable for T {}

macro_rules! printable {
    ($($item:item)*) => {$(
        #[derive(Debug, Pretty, Serialize)]
        #[cfg_attr(feature = "peers", derive(dbg_pls::DebugPls, debug3::Debug))]
        $item
    )*};
}

printable! {
    pub struct Record {
        pub id: u64,
        pub name: String,
        pub email: Option<String>,
        pub score: f64,
        pub active: bool,
        pub tags: Vec<String>,
        pub position: Point,
        pub status: Status,
    }

    pub struct Point {
        pub x: f64,
        pub y: f64,
    }

    pub enum Status {
        Idle,
        Busy(u32),
        Failed { code: i32, retry: bool },
    }

    pub enum Tree {
        Leaf(i64),
        Node { height: u8, left: Box<Tree>, right: Box<Tree> },
    }

    pub struct Order {
        pub number: u32,
        pub customer: (u64, String),
        pub items: Vec<Item>,
        pub note: Option<String>,
    }

    pub struct Item {
        pub code: String,
        pub count: u16,
        pub price: f32,
    }

    pub enum Entry {
        File { name: String, size: u64 },
        Folder(String, Vec<Entry>),
    }
}

fn word(rng: &mut fastrand::Rng) -> String {
    let mut word: String = (0..rng.usize(3..12)).map(|_| rng.lowercase()).collect();
    // Real text has the odd accent and quote.
    word.extend(['é', '"'].get(rng.usize(..100)));
    word
}

fn status(rng: &mut fastrand::Rng) -> Status {
    match rng.u8(..3) {
        0 => Status::Idle,
        1 => Status::Busy(rng.u32(..1000)),
        _ => Status::Failed { code: rng.i32(-99..0), retry: rng.bool() },
    }
}

pub fn records(count: usize) -> Vec<Record> {
    let rng = &mut fastrand::Rng::with_seed(1);
    let record = |id| Record {
        id,
        name: format!("{} {}", word(rng), word(rng)),
        email: rng.bool().then(|| format!("{}@example.com", word(rng))),
        score: f64::from(rng.u32(..10_000)) / 100.0,
        active: rng.bool(),
        tags: (0..rng.usize(..5)).map(|_| word(rng)).collect(),
        position: Point { x: rng.f64() * 360.0, y: rng.f64() * -90.0 },
        status: status(rng),
    };
    (0..count as u64).map(record).collect()
}

/// Values of a line or less, each of which is printed by a call of its own.
pub fn small(count: usize) -> Vec<(Status, Option<String>)> {
    let rng = &mut fastrand::Rng::with_seed(2);
    (0..count).map(|_| (status(rng), rng.bool().then(|| word(rng)))).collect()
}

/// A binary tree with random splits, which is about 35 levels deep at 20,000 leaves.
pub fn tree(leaves: usize) -> Tree {
    fn grow(rng: &mut fastrand::Rng, leaves: usize, height: u8) -> Tree {
        if leaves == 1 {
            return Tree::Leaf(rng.i64(-100_000..100_000));
        }
        let split = rng.usize(1..leaves);
        let [left, right] = [split, leaves - split].map(|part| grow(rng, part, height + 1).into());
        Tree::Node { height, left, right }
    }
    grow(&mut fastrand::Rng::with_seed(3), leaves, 0)
}

/// Integers of every length up to ten digits.
pub fn numbers(count: usize) -> Vec<u32> {
    let rng = &mut fastrand::Rng::with_seed(4);
    (0..count).map(|_| rng.u32(..) >> rng.u8(..32)).collect()
}

pub fn orders(count: u32) -> Vec<Order> {
    let rng = &mut fastrand::Rng::with_seed(9);
    let item = |rng: &mut fastrand::Rng| Item {
        code: word(rng),
        count: rng.u16(1..20),
        price: f32::from(rng.u16(..)) / 100.0,
    };
    let order = |number| Order {
        number,
        customer: (rng.u64(..), word(rng)),
        items: (0..rng.usize(1..6)).map(|_| item(rng)).collect(),
        note: rng.bool().then(|| [word(rng), word(rng), word(rng)].join(" ")),
    };
    (0..count).map(order).collect()
}

/// A tree in which each folder has eight entries, and one in four entries is a file.
pub fn folder(depth: u8) -> Entry {
    fn grow(rng: &mut fastrand::Rng, depth: u8) -> Entry {
        let entry = |rng: &mut fastrand::Rng| match depth == 1 || rng.u8(..4) == 0 {
            true => Entry::File { name: word(rng), size: rng.u64(..1 << 24) },
            false => grow(rng, depth - 1),
        };
        Entry::Folder(word(rng), (0..8).map(|_| entry(rng)).collect())
    }
    grow(&mut fastrand::Rng::with_seed(10), depth)
}

/// Rows of up to 200 integers of every length.
pub fn matrix(rows: usize) -> Vec<Vec<i64>> {
    let rng = &mut fastrand::Rng::with_seed(11);
    let row = |_| (0..rng.usize(..200)).map(|_| rng.i64(..) >> rng.u8(..64)).collect();
    (0..rows).map(row).collect()
}

pub fn integers_in(range: std::ops::Range<u32>, count: usize) -> Vec<u32> {
    let rng = &mut fastrand::Rng::with_seed(5);
    (0..count).map(|_| rng.u32(range.clone())).collect()
}

pub fn floats(count: usize) -> Vec<f64> {
    let rng = &mut fastrand::Rng::with_seed(6);
    (0..count).map(|_| (rng.f64() - 0.5) * 1e3).collect()
}

/// Phrases in several scripts. `Debug` escapes some letters of the Hindi.
pub fn phrases(count: usize) -> Vec<String> {
    const WORDS: &[&str] = &[
        "größer",
        "déjà",
        "привет",
        "κόσμος",
        "東京都",
        "こんにちは",
        "안녕",
        "مرحبا",
        "नमस्ते",
        "plain",
    ];
    let rng = &mut fastrand::Rng::with_seed(7);
    (0..count).map(|_| [rng.choice(WORDS).copied().unwrap(); 3].join(" ")).collect()
}

/// Declares a module with the rows of a time series, under the given derives.
macro_rules! series {
    (@i32 $parameter:ident) => { i32 };
    ($module:ident, $value:ty, [$($parameter:ident)?], $($derive:ident),*) => {
        pub mod $module {
            use super::*;

            #[derive($($derive),*)]
            pub struct Sample$(<$parameter>)? {
                sensor: String,
                at: u64,
                value: $value,
                earlier: Vec<$value>,
            }

            pub fn samples(count: u64) -> Vec<Sample$(<series!(@i32 $parameter)>)?> {
                let rng = &mut fastrand::Rng::with_seed(8);
                let sample = |at| Sample {
                    sensor: word(rng),
                    at,
                    value: rng.i32(-999..999),
                    earlier: (0..rng.usize(..8)).map(|_| rng.i32(-999..999)).collect(),
                };
                (0..count).map(sample).collect()
            }
        }
    };
}

series!(with_std, i32, [], Debug, Pretty, Serialize);
series!(concrete, i32, [], PrettyDebug);
series!(generic, T, [T], PrettyDebug);

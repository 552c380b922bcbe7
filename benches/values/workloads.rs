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

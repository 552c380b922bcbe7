//! Each impl for a type of std or of another crate, against the real `Debug`.

mod support;

use std::borrow::Cow;
use std::cell::{Cell, LazyCell, OnceCell, RefCell, UnsafeCell};
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::error::Error;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::num::{NonZero, Saturating, Wrapping};
use std::ops::{Bound, ControlFlow};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, AtomicI8, AtomicPtr, AtomicUsize};
use std::sync::{Arc, LazyLock, Mutex, OnceLock, RwLock};
use std::time::{Duration, Instant, SystemTime};
use std::{cmp, ffi, io, mem, net, path, ptr};

use genpretty::pretty;
use support::assert_contract;

/// Checks each value alone and inside a group.
macro_rules! check {
    ($($value:expr),* $(,)?) => {$(
        match &$value {
            value => {
                assert_contract(value);
                assert_contract(&(Some(value), [value]));
            }
        }
    )*};
}

#[test]
fn integers() {
    macro_rules! extremes {
        ($($int:ty)*) => { $(check!([<$int>::MIN, 0, 9, 10, 99, 100, <$int>::MAX], NonZero::<$int>::MAX);)* };
    }
    extremes!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    let powers = (0..20).map(|exponent| 10_u64.pow(exponent));
    check!(powers.flat_map(|power| [power - 1, power, power + 1]).collect::<Vec<_>>());
    check!(
        Wrapping(3_u8),
        Saturating(-3),
        AtomicI8::new(-1),
        AtomicUsize::new(7),
        AtomicBool::new(true)
    );
}

#[test]
fn floats_match_to_the_last_digit() {
    macro_rules! same {
        ($value:expr) => {
            for value in [$value, -$value, $value.next_up(), $value.next_down()] {
                assert_eq!(pretty(&value).to_string(), format!("{value:?}"));
            }
        };
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for special in [0.0, f64::NAN, f64::INFINITY, f64::MAX, f64::MIN_POSITIVE, 5e-324] {
        same!(special);
    }
    for exponent in -330..=310 {
        same!(format!("1e{exponent}").parse::<f64>().unwrap());
        same!(format!("1e{exponent}").parse::<f32>().unwrap());
    }
    for exponent in -1074..1024 {
        for odd in [1.0, 3.0, 5.0] {
            same!(odd * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2));
            same!((odd * 2_f64.powi(exponent)) as f32);
        }
    }
    for _ in 0..20_000 {
        same!(f64::from_bits(rng.u64(..)));
        same!(f32::from_bits(rng.u32(..)));
        // With few binary places, a float often lies exactly between two shortest decimals.
        same!(rng.u64(..1 << 53) as f64 / f64::from(1 << rng.u8(..12)));
        same!(rng.u32(..1 << 24) as f32 / (1 << rng.u8(..12)) as f32);
        same!(f64::from(rng.u32(..100_000)) / 100.0);
    }
}

#[test]
fn strings_and_chars() {
    let characters = ('\0'..'\u{400}').chain(['\u{200d}', '\u{feff}', '日', '🙂', char::MAX]);
    for character in characters {
        for padding in ["", "1234567", "0123456789abcdefg"] {
            let text = format!("{padding}{character}{padding}");
            assert_eq!(pretty(&text).to_string(), format!("{text:?}"));
        }
        assert_eq!(pretty(&character).to_string(), format!("{character:?}"));
    }
    check!("", "a, b\n'c' \"d\" \\", ['\'', '"', ' ', '\n', '\u{301}'], Cow::Borrowed("cow"));
    check!(Box::<str>::from("x"), path::PathBuf::from("/a b/c"), path::Path::new("it's"));
    check!(ffi::OsString::from("os"), c"c\xff", ffi::CString::new("c").unwrap());
}

#[test]
fn every_character_is_escaped_as_debug_does_it_and_is_no_wider_than_its_bytes() {
    let all: Vec<char> = ('\0'..='\u{20100}').chain('\u{e0000}'..='\u{e0200}').collect();
    // The second time, the answers are those that were remembered.
    for text in all.chunks(64).chain(all.chunks(1000)).map(String::from_iter) {
        assert_eq!(pretty(&text).to_string(), format!("{text:?}"));
    }
    for character in all {
        assert!(
            genpretty::columns(&character.to_string()) <= character.len_utf8(),
            "{character:?}"
        );
    }
}

#[test]
fn tuples_and_collections() {
    check!((), (1,), ((),), (1, "a"), (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, [12]));
    check!([0_u8; 0], [1; 40], vec![vec![1], vec![]], &[1, 2][..], Cow::<[u8]>::Owned(vec![1]));
    check!(VecDeque::from([1, 2]), LinkedList::from(["a"]), BinaryHeap::from([1, 3, 2]));
    check!(BTreeSet::from([1, 2]), BTreeSet::<u8>::new(), HashSet::from([1, 2, 3]));
    check!(
        BTreeMap::from([((1, 2), [3])]),
        HashMap::from([("a", 1), ("b", 2)]),
        HashMap::<u8, u8>::new()
    );
}

#[test]
fn iterators() {
    let (tree, hashed) =
        (BTreeMap::from([(1, 'a'), (2, 'b')]), HashMap::from([(1, 'a'), (2, 'b')]));
    check!(
        [1, 2].iter(),
        [1].iter_mut(),
        [1].into_iter(),
        vec![1].into_iter(),
        vec![1, 2].drain(1..)
    );
    check!(tree.iter(), tree.keys(), tree.values(), hashed.iter(), hashed.keys(), hashed.values());
    check!(BTreeSet::from([1]).iter(), HashSet::from([1]).iter(), io::Cursor::new([1]));
}

#[test]
fn wrappers_and_ranges() {
    check!(
        None::<u8>,
        Some(Some(())),
        Ok::<u8, ()>(1),
        Err::<(), _>("e"),
        cmp::Reverse(1),
        cmp::Ordering::Less
    );
    check!(Bound::Included(1), Bound::<u8>::Unbounded, ControlFlow::<u8>::Continue(()));
    check!(std::task::Poll::Ready(1), std::panic::AssertUnwindSafe(1), mem::ManuallyDrop::new([1]));
    check!(
        1..2,
        1..,
        ..2,
        ..,
        1..=2,
        ..=2,
        Some(1)..None,
        core::range::RangeInclusive::from(1..=2)
    );
    let mut exhausted = 1..=1;
    exhausted.next();
    check!(exhausted);
}

#[test]
fn pointers() {
    let (shared, atomic) = (Rc::new([1]), Arc::<[u8]>::from([1]));
    check!(
        &mut 1,
        Box::new(1),
        Box::pin(1),
        shared,
        atomic,
        Rc::downgrade(&shared),
        Arc::downgrade(&atomic)
    );
    check!(
        ptr::null::<u8>(),
        ptr::from_ref("wide"),
        ptr::NonNull::<u8>::dangling(),
        AtomicPtr::<u8>::default()
    );
    check!(u8::count_ones as fn(u8) -> u32, std::process::abort as fn() -> !);
    check!(
        PhantomData::<u8>,
        PhantomData::<(u8, [u8; 2], extern "C" fn(u8) -> Vec<u8>)>,
        PhantomData::<str>
    );
    check!(
        mem::MaybeUninit::<(u8, u8)>::uninit(),
        mem::discriminant(&Some(1)),
        std::any::TypeId::of::<u8>()
    );
    check!(Box::new([1, 2]) as Box<dyn Debug>, Box::new(1) as Box<dyn std::any::Any + Send>);
}

#[test]
fn cells_held_and_free() {
    let cell = RefCell::new(vec![1]);
    check!(
        Cell::new(Some(1)),
        cell,
        cell.borrow(),
        UnsafeCell::new(1),
        OnceCell::<u8>::new(),
        OnceCell::from(1)
    );
    let held = cell.borrow_mut();
    check!(cell, held, OnceLock::<u8>::new(), OnceLock::from([1]));
    let lazies = (LazyCell::new(|| 1), LazyLock::new(|| 2));
    check!(lazies);
    assert_eq!(*lazies.0 + *lazies.1, 3);
    check!(lazies);
}

#[test]
fn locks_held_free_and_poisoned() {
    let locks = (Mutex::new([1]), RwLock::new([2]));
    check!(locks, locks.1.read().unwrap());
    let poisoner = std::panic::catch_unwind(|| {
        let held = (locks.0.lock().unwrap(), locks.1.write().unwrap());
        check!(locks, held);
        std::panic::panic_any(7_u8);
    });
    assert_eq!(poisoner.unwrap_err().downcast_ref(), Some(&7_u8));
    check!(locks, locks.0.lock().unwrap_err(), std::sync::mpsc::channel::<u8>());
}

#[test]
fn time_net_and_errors() {
    check!(
        Duration::from_millis(1500),
        Duration::from_nanos(1500),
        Instant::now(),
        SystemTime::UNIX_EPOCH
    );
    check!(
        "[::1]:80".parse::<net::SocketAddr>(),
        "10.0.0.1".parse::<net::IpAddr>(),
        "".parse::<net::IpAddr>()
    );
    check!("x".parse::<u8>(), "x".parse::<f32>(), u8::try_from(256), String::from_utf8(vec![255]));
    check!(io::Error::from_raw_os_error(2), io::Error::other("bad, very"), io::ErrorKind::NotFound);
    check!(Box::<dyn Error + Send + Sync>::from("failed"), std::fmt::Error, std::thread::current());
    check!(
        std::panic::Location::caller(),
        std::alloc::Layout::new::<u8>(),
        std::process::Command::new("ls")
    );
}

#[test]
fn other_crates() {
    check!(
        serde_json::json!({"a": [1, -2, 2.5, 1e30, null, true, "x, y", [], {}], "b": {"c": u64::MAX}})
    );
    check!(indexmap::IndexMap::from([(2, "b"), (1, "a")]), indexmap::IndexSet::from([2, 1]));
    check!(
        hashbrown::HashMap::<_, _>::from_iter([(1, 2), (3, 4)]),
        hashbrown::HashSet::<_>::from_iter(0..9)
    );
    check!(
        hashbrown::HashTable::<u8>::new(),
        smallvec::SmallVec::<[u8; 2]>::from_slice(&[1, 2, 3])
    );
}

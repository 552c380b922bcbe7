//! Printing on stacks other than the thread's own: those of coroutines, and those that stacker adds.

mod support;

use std::cell::{Cell, RefCell};
use std::fmt::{self, Debug, Write};
use std::rc::Rc;

use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, Yielder};
use genpretty::{Pretty, Printer, debug, from_fn, pretty};
use support::on_small_stack;

#[derive(Debug, Pretty)]
struct List(Option<Box<List>>);

/// The list is leaked, since dropping it would recurse.
fn list(depth: usize) -> &'static List {
    Box::leak(Box::new((0..depth).fold(List(None), |next, _| List(Some(Box::new(next))))))
}

fn text_of_list(depth: usize) -> String {
    format!("{}List(None){}", "List(Some(".repeat(depth), "))".repeat(depth))
}

#[derive(Debug)]
struct Ring(RefCell<Option<Rc<Ring>>>);

fn ring() -> Rc<Ring> {
    let ring = Rc::new(Ring(RefCell::new(None)));
    ring.0.replace(Some(ring.clone()));
    ring
}

fn check_deep_values() {
    let (deep, expected) = (list(100_000), text_of_list(100_000));
    for view in [pretty(deep), debug(deep), debug(deep).sorted()] {
        assert!(view.width(usize::MAX).to_string() == expected);
    }
    assert!(genpretty::doc(deep).render(usize::MAX) == expected);
    assert_eq!(genpretty::diff(deep, deep).changes().len(), 0);
    assert!(debug(&ring()).to_string().ends_with("<nesting limit of 500000 reached>"));
}

/// Of a stack that is made before the thread and one made after it, one is usually above the
/// thread's own stack and the other below.
#[test]
fn deep_values_print_on_the_stack_of_a_coroutine() {
    let before = DefaultStack::new(64 << 10).unwrap();
    let test = || {
        assert_eq!(pretty(&[1]).to_string(), "[1]");
        corosensei::on_stack(before, check_deep_values);
        corosensei::on_stack(DefaultStack::new(64 << 10).unwrap(), check_deep_values);
    };
    std::thread::spawn(test).join().unwrap();
}

#[test]
fn deep_values_print_on_a_stack_of_stacker() {
    stacker::grow(256 << 10, check_deep_values);
}

/// `depth` pairs of brackets round a value. Like a parser's tree, it grows the stack at each level.
struct Growing<'v, T> {
    depth: usize,
    inside: &'v T,
}

impl<T> Growing<'_, T> {
    fn with_next<R>(&self, work: impl FnOnce(Option<Self>) -> R) -> R {
        let next = self.depth.checked_sub(1).map(|depth| Self { depth, ..*self });
        stacker::maybe_grow(32 << 10, 1 << 20, || work(next))
    }
}

impl<T: Debug> Debug for Growing<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_next(|next| match next {
            Some(next) => f.debug_list().entry(&next).finish(),
            None => self.inside.fmt(f),
        })
    }
}

impl<T: Pretty> Pretty for Growing<'_, T> {
    fn print(&self, p: &mut Printer<'_>) {
        self.with_next(|next| match next {
            Some(next) => p.list().entry(&next).finish(),
            None => p.value(self.inside),
        });
    }
}

fn in_brackets(depth: usize, text: &str) -> String {
    format!("{}{text}{}", "[".repeat(depth), "]".repeat(depth))
}

#[test]
fn an_impl_that_grows_the_stack_itself_reaches_no_limit() {
    let test = || {
        let value = Growing { depth: 50_000, inside: &0 };
        for view in [pretty(&value), debug(&value)] {
            assert!(view.width(usize::MAX).to_string() == in_brackets(50_000, "0"));
        }
    };
    test();
    on_small_stack(test);
    stacker::grow(1 << 20, test);
}

#[test]
fn a_deep_value_prints_inside_a_pretty_impl_that_has_grown_the_stack() {
    on_small_stack(|| {
        let deep = list(50_000);
        let expected = in_brackets(3, &text_of_list(50_000));
        for inside in [pretty(deep), debug(deep)] {
            let value = Growing { depth: 3, inside: &inside };
            assert!(pretty(&value).width(usize::MAX).to_string() == expected);
        }
    });
}

/// Suspends its coroutine at each write, as a socket does in a library of green threads.
struct Suspending<'y>(&'y Yielder<(), ()>, String);

impl Write for Suspending<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.suspend(());
        self.1.write_str(text)
    }
}

#[test]
fn coroutines_may_take_turns_in_the_middle_of_a_print() {
    let start = |depth| {
        Coroutine::with_stack(DefaultStack::new(64 << 10).unwrap(), move |yielder, ()| {
            let mut out = Suspending(yielder, String::new());
            write!(out, "{}", pretty(list(depth)).indent(0)).unwrap();
            assert!(out.1.replace('\n', "") == text_of_list(depth));
        })
    };
    let mut coroutines = [10_000, 60_000, 30_000].map(start);
    let mut turns = 0;
    while coroutines.iter().any(|coroutine| !coroutine.done()) {
        for coroutine in coroutines.iter_mut().filter(|coroutine| !coroutine.done()) {
            coroutine.resume(());
            turns += 1;
        }
    }
    assert!(turns > 10, "{turns} turns");
}

/// Mapping a segment for each print would take many times as long as the print.
#[test]
#[cfg(target_os = "linux")]
fn prints_on_a_small_or_unknown_stack_reuse_one_segment() {
    let test = || {
        let address = Cell::new(0);
        let value = from_fn(|p| {
            let local = std::hint::black_box(0_u8);
            address.set((&raw const local).addr());
            p.value(&local);
        });
        let mut addresses = Vec::new();
        let mut other_stacks = Vec::new();
        for _ in 0..3 {
            assert_eq!(pretty(&value).to_string(), "0");
            addresses.push(address.get());
            // This would take the addresses of a segment that had been unmapped.
            other_stacks.push(DefaultStack::new(8 << 20).unwrap());
        }
        assert_eq!(addresses, [address.get(); 3]);
    };
    on_small_stack(test);
    stacker::grow(1 << 20, test);
}

#[test]
fn a_destructor_may_print_while_its_thread_exits() {
    struct PrintsOnDrop(std::sync::mpsc::Sender<String>);

    impl Drop for PrintsOnDrop {
        fn drop(&mut self) {
            self.0.send(pretty(&[1]).to_string()).unwrap();
        }
    }

    thread_local!(static LAST: Cell<Option<PrintsOnDrop>> = const { Cell::new(None) });
    let (sender, receiver) = std::sync::mpsc::channel();
    on_small_stack(|| {
        LAST.set(Some(PrintsOnDrop(sender)));
        assert_eq!(pretty(&[2]).to_string(), "[2]");
    });
    assert_eq!(receiver.recv().unwrap(), "[1]");
}

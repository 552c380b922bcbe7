//! Cyclic, deep and endless values, failing writers and panicking impls.

mod support;

use std::cell::{Cell, OnceCell, RefCell};
use std::fmt::{self, Debug};
use std::io;
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use genpretty::{Pretty, Printer, View, debug, doc, from_fn, pretty};
use support::on_small_stack;

#[derive(Debug, Pretty)]
struct Link {
    next: Option<Rc<RefCell<Link>>>,
}

fn ring() -> Rc<RefCell<Link>> {
    let first = Rc::new(RefCell::new(Link { next: None }));
    first.borrow_mut().next = Some(first.clone());
    first
}

#[test]
fn a_cycle_prints_a_marker() {
    #[derive(Pretty)]
    struct Locked(Mutex<Vec<Arc<Locked>>>);
    #[derive(Pretty)]
    struct Borrowed<'a>(OnceCell<[&'a Borrowed<'a>; 2]>);

    assert_eq!(pretty(&ring()).to_string(), "RefCell { value: Link { next: Some(<cycle>) } }");
    let locked = Arc::new(Locked(Mutex::default()));
    locked.0.lock().unwrap().push(locked.clone());
    assert_eq!(
        pretty(&locked).to_string(),
        "Locked(Mutex { data: [<cycle>], poisoned: false, .. })"
    );
    let arena = Box::leak(Box::new(Borrowed(OnceCell::new())));
    assert!(arena.0.set([arena, arena]).is_ok());
    assert_eq!(
        pretty(arena).to_string(),
        "Borrowed(OnceCell([Borrowed(<cycle>), Borrowed(<cycle>)]))"
    );
}

#[test]
fn a_long_cycle_is_found_on_its_first_round() {
    let last = Rc::new(RefCell::new(Link { next: None }));
    let first =
        (1..100).fold(last.clone(), |next, _| Rc::new(RefCell::new(Link { next: Some(next) })));
    last.borrow_mut().next = Some(first.clone());
    let text = pretty(&[&first, &first]).to_string();
    assert_eq!((text.matches("Link").count(), text.matches("<cycle>").count()), (200, 2));
}

#[test]
fn a_shared_value_prints_in_full_each_time() {
    let shared = Rc::new(Rc::new(Cell::new(1)));
    assert_eq!(
        pretty(&[&shared, &shared.clone()]).to_string(),
        "[Cell { value: 1 }, Cell { value: 1 }]"
    );
}

#[derive(Debug, Pretty)]
struct List {
    id: usize,
    next: Option<Box<List>>,
}

/// Leaked, since dropping it would recurse.
fn list(len: usize) -> &'static List {
    let link = |next, id| List { id, next: Some(Box::new(next)) };
    Box::leak(Box::new((1..len).fold(List { id: 0, next: None }, link)))
}

/// Counts the text without keeping it.
#[derive(Default)]
struct Tally {
    bytes: usize,
    largest: usize,
}

impl io::Write for Tally {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes += bytes.len();
        self.largest = self.largest.max(bytes.len());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn tally<T: ?Sized>(view: View<'_, T>) -> Tally {
    let mut tally = Tally::default();
    view.write_to(&mut tally).unwrap();
    tally
}

#[test]
fn a_deep_list_prints_on_a_small_stack() {
    on_small_stack(|| {
        let deep = list(100_000);
        let flat = pretty(deep).width(usize::MAX).to_string();
        assert_eq!(flat.matches("List {").count(), 100_000);
        assert!(flat.ends_with(&format!("id: 0, next: None }}{}", ") }".repeat(99_999))));
        assert!(debug(deep).width(usize::MAX).to_string() == flat);
        assert!(debug(deep).sorted().width(usize::MAX).to_string() == flat);
        assert!(doc(deep).render(usize::MAX) == flat);
        let bytes = tally(pretty(deep)).bytes;
        assert!(bytes < 100_000 * 5 * 540);
        assert_eq!(tally(debug(deep)).bytes, bytes);
        assert_eq!(tally(debug(deep).expanded()).bytes, tally(pretty(deep).expanded()).bytes);
        assert_eq!(genpretty::diff(deep, list(99_999)).changes().len(), 100_000);
    });
}

#[test]
fn indentation_stops_at_column_512() {
    let deepest =
        |text: String| text.lines().map(|line| line.len() - line.trim_start().len()).max();
    assert_eq!(pretty(list(64)).expanded().to_string(), format!("{:#?}", list(64)));
    assert_eq!(debug(&Some(list(64))).expanded().to_string(), format!("{:#?}", Some(list(64))));
    for view in [pretty(list(300)), debug(list(300))] {
        assert_eq!(deepest(view.to_string()), Some(512));
        assert_eq!(view.doc().to_string(), view.to_string());
        assert_eq!(deepest(view.clone().aligned().to_string()), Some(512));
        assert_eq!(deepest(view.clone().indent(usize::MAX).to_string()), Some(512));
        assert_eq!(deepest(view.expanded().to_string()), Some(512));
    }
}

/// Brackets round a zero, or round themselves for ever.
struct Nest(Option<usize>);

impl Pretty for Nest {
    fn print(&self, p: &mut Printer<'_>) {
        match self.0 {
            Some(0) => p.value(&0),
            Some(depth) => p.list().entry(&Self(Some(depth - 1))).finish(),
            None => p.list().entry(self).entry(self).finish(),
        }
    }
}

impl Debug for Nest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let depth = self.0.unwrap_or_default();
        write!(f, "{}0{}", "[".repeat(depth), "]".repeat(depth))
    }
}

#[test]
fn the_nesting_limit_from_both_sides() {
    const MARKER: &str = "<nesting limit of 500000 reached>";
    for view in [pretty(&Nest(Some(500_000))), debug(&Nest(Some(500_000)))] {
        assert!(view.width(usize::MAX).to_string().contains("[0]"));
    }
    for view in [pretty(&Nest(Some(500_001))), debug(&Nest(Some(500_001))), pretty(&Nest(None))] {
        assert_eq!(view.width(usize::MAX).to_string().matches(MARKER).count(), 1);
    }
}

#[test]
fn a_cyclic_debug_is_stopped_and_kept_short() {
    on_small_stack(|| {
        let ring = ring();
        for view in [debug(&ring), debug(&ring).expanded(), debug(&ring).sorted()] {
            let text = view.to_string();
            assert!(text.starts_with("RefCell {\n    value: Link {\n"), "{text}");
            assert!(text.ends_with("<nesting limit of 500000 reached>"), "{text}");
            assert!(text.lines().count() < 100);
        }
    });
}

/// Recurses for ever, and prints nothing.
struct Bottomless;

impl Pretty for Bottomless {
    fn print(&self, p: &mut Printer<'_>) {
        let ballast = std::hint::black_box([0_u8; 4096]);
        p.value(self);
        p.value(self);
        std::hint::black_box(&ballast);
    }
}

impl Debug for Bottomless {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ballast = std::hint::black_box([0_u8; 4096]);
        f.write_str("")?;
        self.fmt(f).inspect(|()| _ = std::hint::black_box(&ballast))
    }
}

#[test]
fn recursion_without_brackets_is_stopped() {
    assert_eq!(pretty(&Bottomless).to_string(), "<stack limit of 1024 MiB reached>");
    assert_eq!(debug(&Bottomless).to_string(), "<stack limit of 512 MiB reached>");
}

#[test]
fn printing_from_inside_an_impl_is_bounded() {
    struct Again;

    impl Pretty for Again {
        fn print(&self, p: &mut Printer<'_>) {
            p.doc(&doc(self));
        }
    }

    impl Debug for Again {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "{}", debug(self))
        }
    }

    assert_eq!(pretty(&Again).to_string(), "<nesting limit of 200000 prints reached>");
    assert_eq!(debug(&Again).to_string(), "<nesting limit of 1000 prints reached>");
    assert_eq!(debug(&[1]).to_string(), "[1]");
}

/// A list that never ends, unless its writer fails.
struct Endless;

impl Debug for Endless {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        (0_u64..).try_for_each(|number| write!(f, "{number}, "))
    }
}

impl Pretty for Endless {
    fn print(&self, p: &mut Printer<'_>) {
        p.list().entries(0_u64..).finish();
    }
}

#[test]
fn an_endless_value_ends_with_the_output() {
    for view in [pretty(&Endless), debug(&Endless)] {
        assert_eq!(
            view.clone().width(9).max_lines(3).to_string(),
            "[\n    0, 1,\n    2, 3,\n.. more lines"
        );
        let error = view.write_to(&mut [0_u8; 100][..]).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::WriteZero);
    }
    assert_eq!(pretty(&Endless).max_items(1).to_string(), "[0, .. over 1000000 more]");
    assert_eq!(pretty(&Endless).max_depth(0).to_string(), "[..]");
    assert!(
        debug(&Endless)
            .max_debug_bytes(1 << 16)
            .to_string()
            .ends_with("<size limit of 65536 bytes reached>")
    );
    assert_eq!(debug(&"日本").max_debug_bytes(8).to_string(), "\"日本\"");
    assert_eq!(
        debug(&"日本").max_debug_bytes(6).to_string(),
        "\"日<size limit of 6 bytes reached>"
    );
}

#[test]
fn a_failing_writer_is_not_called_again_and_ends_the_walk() {
    struct Broken(usize);

    impl io::Write for Broken {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            self.0 += 1;
            Err(io::ErrorKind::BrokenPipe.into())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let visits = Cell::new(0);
    let counted = from_fn(|p| p.value(&visits.replace(visits.get() + 1)));
    let mut writer = Broken(0);
    let error = pretty(&vec![[&counted; 1000]; 1000]).write_to(&mut writer).unwrap_err();
    assert_eq!((error.kind(), writer.0), (io::ErrorKind::BrokenPipe, 1));
    assert!(visits.get() < 3000, "{} visits", visits.get());
    assert!(pretty(&1).write_to(&mut writer).is_err());
}

#[test]
fn output_is_written_in_bounded_pieces() {
    let large = (vec![Some(("name", [1.5; 30])); 10_000], 1);
    for view in [pretty(&large), debug(&large)] {
        let tally = tally(view);
        assert!(tally.bytes > 1 << 20 && tally.largest < 64 << 10);
    }
}

#[test]
fn a_panic_leaves_the_next_print_unharmed() {
    struct Panics;

    impl Debug for Panics {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            std::panic::resume_unwind(Box::new(()))
        }
    }

    let fails = Cell::new(true);
    let shared = Rc::new([from_fn(|p| if fails.get() { p.debug(&Panics) } else { p.value(&1) })]);
    let both = (shared.clone(), shared);
    for _ in 0..2000 {
        assert!(
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| pretty(&both).to_string()))
                .is_err()
        );
    }
    fails.set(false);
    assert_eq!(pretty(&both).to_string(), "([1], [1])");
    assert_eq!(debug(&[2]).to_string(), "[2]");
}

#[test]
fn a_builder_that_is_not_finished_loses_nothing() {
    let dropped = from_fn(|p| _ = p.structure("A").field("a", &1));
    assert_eq!(pretty(&[dropped]).to_string(), "[A { a: 1 }]");
    let forgotten = from_fn(|p| {
        let mut list = p.list();
        list.entries([1, 2]);
        std::mem::forget(list);
    });
    let outer = (forgotten, 3);
    for view in [pretty(&outer), pretty(&outer).width(0), pretty(&outer).sorted().aligned()] {
        let text = support::without_whitespace(&view.to_string());
        assert_eq!(text.trim_end_matches([')', ']']), "([1,2,3");
    }
}

#[test]
fn an_endless_debug_that_has_to_be_held_is_stopped_by_its_items() {
    struct EndlessNames;

    impl Debug for EndlessNames {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("[")?;
            (0_u64..).try_for_each(|_| f.write_str("Name, "))
        }
    }

    // Numbers are held as text alone, unless an option needs a tree.
    let text = debug(&Some(Endless)).max_debug_bytes(1 << 20).to_string();
    assert!(text.ends_with("<size limit of 1048576 bytes reached>"));
    let text = debug(&Some(Endless)).max_items(1).max_debug_bytes(32 << 20).to_string();
    assert!(text.ends_with("<size limit of 1048576 items reached>"));

    let wrapped = Some(EndlessNames);
    for view in [debug(&wrapped), debug(&wrapped).max_items(1), debug(&wrapped).expanded()] {
        assert!(
            view.max_debug_bytes(32 << 20)
                .to_string()
                .ends_with("<size limit of 1048576 items reached>")
        );
    }
    let view = debug(&wrapped).max_items(1).max_debug_bytes(128 << 20);
    assert!(view.doc().to_string().ends_with("<size limit of 1048576 items reached>"));
}

#[test]
fn a_derived_type_checks_the_stack_for_a_pointer_that_does_not() {
    struct Handle<T: 'static>(&'static T);

    impl<T: Pretty> Pretty for Handle<T> {
        fn print(&self, p: &mut Printer<'_>) {
            self.0.print(p);
        }
    }

    #[derive(Pretty)]
    struct Chain(Option<Handle<Chain>>);

    on_small_stack(|| {
        let link = |next, _| Chain(Some(Handle(Box::leak(Box::new(next)))));
        let text = pretty(&(0..50_000).fold(Chain(None), link)).width(usize::MAX).to_string();
        assert_eq!(text.len(), 50_000 * "Chain(Some())".len() + "Chain(None)".len());
    });
}

/// Runs itself again in a process that may map too little memory for the stacks that it asks for.
#[test]
#[cfg(target_os = "linux")]
fn a_stack_that_cannot_be_had_gives_a_marker() {
    const IS_LIMITED: &str = "GENPRETTY_TEST_IS_LIMITED";
    if std::env::var_os(IS_LIMITED).is_some() {
        assert!(debug(&ring()).to_string().ends_with("<no memory for a larger stack>"));
        assert_eq!(pretty(&Bottomless).to_string(), "<no memory for a larger stack>");
        return assert_eq!(pretty(&[1]).to_string(), "[1]");
    }
    let output = std::process::Command::new("sh")
        .args(["-c", r#"ulimit -v 450000 && exec "$0" a_stack_that_cannot_be_had"#])
        .arg(std::env::current_exe().unwrap())
        .env(IS_LIMITED, "1")
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("1 passed"), "{output:?}");
}

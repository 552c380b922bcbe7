//! The derive on every shape of type, and its attributes.

mod support;

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::marker::PhantomData;

use genpretty::{Pretty, Printer, debug, pretty};
use support::assert_contract;

#[track_caller]
fn check<T: Pretty + ?Sized>(value: &T, expected: &str) {
    assert_eq!(pretty(value).to_string(), expected);
}

/// Has only `Debug`.
#[derive(Debug)]
struct Foreign<T>(T);

/// Has neither trait.
struct Opaque;

#[test]
fn structs_and_enums() {
    #[derive(Debug, Pretty)]
    struct Unit;
    #[derive(Debug, Pretty)]
    struct Braces {}
    #[derive(Debug, Pretty)]
    struct Parens();
    #[derive(Debug, Pretty)]
    enum Never {}
    #[derive(Debug, Pretty)]
    #[repr(u8)]
    enum Shape {
        Dot = 3,
        Circle(f32),
        Pair(Unit, Braces, Parens),
        Box { r#type: Option<Never>, größe: (u8, u8) },
    }
    #[derive(Debug, Pretty)]
    #[allow(non_camel_case_types)]
    struct r#struct {
        #[cfg(any())]
        absent: Opaque,
        #[cfg_attr(any(), pretty(skip))]
        shapes: [Shape; 4],
    }

    let boxed = Shape::Box { r#type: None, größe: (1, 2) };
    let shapes = [Shape::Dot, Shape::Circle(1.0), Shape::Pair(Unit, Braces {}, Parens()), boxed];
    assert_contract(&r#struct { shapes });
}

#[test]
fn generics() {
    #[derive(Debug, Pretty)]
    struct Window<'a, 'b: 'a, T: ?Sized, U = u8, const N: usize = 2>(&'a &'b T, [U; N])
    where
        U: Copy;
    #[derive(Debug, Pretty)]
    struct Tail<T: ?Sized> {
        len: u8,
        rest: T,
    }
    #[derive(Pretty)]
    struct Items<I: Iterator>(Vec<I::Item>, Option<<I as Iterator>::Item>);

    let window: Window<str> = Window(&"a", [1, 2]);
    assert_contract(&window);
    assert_contract::<Tail<[u8]>>(&Tail { len: 2, rest: [1, 2] });
    check(&Items::<std::vec::IntoIter<u8>>(vec![1], None), "Items([1], None)");
}

#[test]
fn parameters_that_are_not_printed_need_no_trait() {
    #[derive(Pretty)]
    struct Handle<T, U, V> {
        kind: PhantomData<T>,
        callback: Option<fn(U)>,
        pointer: Option<*const U>,
        #[pretty(skip)]
        cache: V,
    }

    let handle =
        Handle::<u8, Opaque, _> { kind: PhantomData, callback: None, pointer: None, cache: Opaque };
    check(&handle, "Handle { kind: PhantomData<u8>, callback: None, pointer: None, .. }");
    let phantom =
        Handle::<Opaque, u8, u8> { kind: PhantomData, callback: None, pointer: None, cache: 0 };
    assert!(pretty(&phantom).to_string().contains("PhantomData<derive::Opaque>"));
}

#[test]
fn mutual_recursion() {
    #[derive(Debug, Pretty)]
    struct Tree<T>(T, Forest<T>);
    #[derive(Debug, Pretty)]
    enum Forest<T> {
        Nil,
        Cons(Box<Tree<T>>, Box<Self>),
    }

    let leaf = Box::new(Tree("leaf", Forest::Nil));
    assert_contract(&Tree("root", Forest::Cons(leaf, Box::new(Forest::Nil))));
}

#[test]
fn packed() {
    #[derive(Debug, Pretty)]
    #[repr(C, packed(2))]
    struct Header<T>(u8, u64, T);
    #[derive(Pretty)]
    #[repr(C, packed)]
    struct Partial(u32, #[pretty(skip)] PhantomData<String>);

    assert_contract(&Header(1, 2, 3.5));
    check(&Partial(1, PhantomData), "Partial(1, ..)");
}

#[test]
fn types_made_by_macros() {
    macro_rules! list {
        ($item:ty) => { Vec<$item> };
    }
    macro_rules! declare {
        ($name:ident<$parameter:ident> { $($field:ident: $ty:ty),* }) => {
            #[derive(Debug, Pretty)]
            struct $name<$parameter> { $($field: $ty),* }
        };
    }
    declare!(Made<T> { a: Option<T>, b: Foreign<u8> });
    #[derive(Pretty)]
    struct Listed<T>(list!(T));

    assert_contract(&Made { a: Some(1), b: Foreign(2) });
    check(&Listed(vec![1]), "Listed([1])");
}

#[test]
fn a_field_with_only_debug_is_laid_out() {
    trait Plugin: Debug {}
    impl Plugin for Foreign<u8> {}

    #[derive(Debug, Pretty)]
    struct Host<'a> {
        direct: Foreign<[&'a str; 2]>,
        nested: BTreeMap<u8, Vec<Foreign<u8>>>,
        object: Box<dyn Plugin>,
    }

    let nested = BTreeMap::from([(1, vec![Foreign(2), Foreign(3)])]);
    assert_contract(&Host {
        direct: Foreign(["alpha", "beta"]),
        nested,
        object: Box::new(Foreign(4)),
    });
}

#[test]
fn each_part_of_a_container_takes_its_own_route() {
    use std::cell::RefCell;
    use std::collections::{BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
    use std::rc::Rc;
    use std::sync::{Arc, Mutex, RwLock};

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    struct Id(u8);
    #[derive(Clone, Pretty, PartialEq, Eq, PartialOrd, Ord, Hash)]
    struct Mine(#[pretty(hex)] u8);
    type Outcome<T> = Result<T, Id>;
    type Swapped<V, K> = HashMap<K, V>;
    struct Capacity<const N: usize, T>(T);
    const TWO: usize = 2;
    impl<const N: usize, T> Pretty for Capacity<N, T> {
        fn print(&self, p: &mut Printer<'_>) {
            p.atom(N);
        }
    }

    macro_rules! check_field {
        ($($ty:ty = $value:expr => $text:literal;)*) => {$({
            #[derive(Pretty)]
            #[pretty(transparent)]
            struct Holder($ty);
            assert_eq!(pretty(&Holder($value)).width(200).to_string(), $text, stringify!($ty));
        })*};
    }
    let pair = || (Id(1), Mine(2));
    check_field! {
        (Id, Mine) = pair() => "(Id(1), Mine(0x02))";
        ((Id, Mine),) = (pair(),) => "((Id(1), Mine(0x02)),)";
        (u8, Mine, Id, Mine) = (0, Mine(1), Id(2), Mine(3)) => "(0, Mine(0x01), Id(2), Mine(0x03))";
        [(Id, Mine); 1] = [pair()] => "[(Id(1), Mine(0x02))]";
        &'static [(Id, Mine)] = &[(Id(1), Mine(2))] => "[(Id(1), Mine(0x02))]";
        Box<[(Id, Mine)]> = [pair()].into() => "[(Id(1), Mine(0x02))]";
        Vec<Option<(Id, Mine)>> = vec![None, Some(pair())] => "[None, Some((Id(1), Mine(0x02)))]";
        VecDeque<(Id, Mine)> = [pair()].into() => "[(Id(1), Mine(0x02))]";
        LinkedList<(Id, Mine)> = [pair()].into() => "[(Id(1), Mine(0x02))]";
        BinaryHeap<(Id, Mine)> = [pair()].into() => "[(Id(1), Mine(0x02))]";
        BTreeSet<(Id, Mine)> = [pair()].into() => "{(Id(1), Mine(0x02))}";
        HashSet<(Id, Mine)> = [pair()].into() => "{(Id(1), Mine(0x02))}";
        BTreeMap<Id, Mine> = [pair()].into() => "{Id(1): Mine(0x02)}";
        HashMap<Id, Mine, std::hash::RandomState> = [pair()].into() => "{Id(1): Mine(0x02)}";
        indexmap::IndexMap<Id, Mine> = [pair()].into() => "{Id(1): Mine(0x02)}";
        hashbrown::HashMap<Id, Mine> = [pair()].into() => "{Id(1): Mine(0x02)}";
        Swapped<Mine, Id> = [pair()].into() => "{Id(1): Mine(0x02)}";
        [Result<Mine, Id>; 2] = [Ok(Mine(1)), Err(Id(2))] => "[Ok(Mine(0x01)), Err(Id(2))]";
        std::thread::Result<Mine> = Ok(Mine(1)) => "Ok(Mine(0x01))";
        Rc<RefCell<(Id, Mine)>> = Rc::new(pair().into()) => "RefCell { value: (Id(1), Mine(0x02)) }";
        Arc<Mutex<(Id, Mine)>> = Arc::new(pair().into())
            => "Mutex { data: (Id(1), Mine(0x02)), poisoned: false, .. }";
        RwLock<(Id, Mine)> = pair().into()
            => "RwLock { data: (Id(1), Mine(0x02)), poisoned: false, .. }";
        Outcome<Mine> = Ok(Mine(1)) => "Ok(Mine(0x01))";
        std::sync::OnceLock<(Id, Mine)> = pair().into() => "OnceLock((Id(1), Mine(0x02)))";
        std::borrow::Cow<'static, [(Id, Mine)]> = vec![pair()].into() => "[(Id(1), Mine(0x02))]";
        Capacity<TWO, Opaque> = Capacity(Opaque) => "2";
        PhantomData<(Opaque, Opaque)> = PhantomData => "PhantomData<(derive::Opaque, derive::Opaque)>";
        Foreign<(Id, Id)> = Foreign((Id(1), Id(2))) => "Foreign((Id(1), Id(2)))";
    }

    #[derive(Pretty)]
    struct Graph<T>(T, RefCell<HashMap<Id, Rc<Self>>>);
    let graph = Rc::new(Graph(Mine(0), RefCell::default()));
    graph.1.borrow_mut().extend([10, 2].map(|id| (Id(id), graph.clone())));
    assert_eq!(
        pretty(&graph).sorted().to_string(),
        "Graph(Mine(0x00), RefCell { value: {Id(2): <cycle>, Id(10): <cycle>} })"
    );
    graph.1.take();
}

#[test]
fn pretty_comes_before_debug_unless_asked() {
    #[derive(Debug, Pretty)]
    #[pretty(rename = "ViaPretty")]
    struct ViaDebug;
    #[derive(Pretty)]
    struct Both<T>(ViaDebug, #[pretty(debug)] ViaDebug, #[pretty(debug)] Foreign<T>);

    check(
        &Both(ViaDebug, ViaDebug, Foreign(Foreign(1))),
        "Both(ViaPretty, ViaDebug, Foreign(Foreign(1)))",
    );
}

#[test]
fn skipping() {
    #[derive(Pretty)]
    enum Skips {
        Named {
            #[pretty(skip)]
            a: Opaque,
            #[pretty(skip_if = Option::is_none)]
            b: Option<u8>,
        },
        One(#[pretty(skip_if = "str::is_empty")] String),
        Two(#[pretty(skip)] Opaque, [u8; 2]),
    }

    check(&Skips::Named { a: Opaque, b: Some(1) }, "Named { b: Some(1), .. }");
    check(&Skips::Named { a: Opaque, b: None }, "Named { .. }");
    check(&[Skips::One("a".into()), Skips::One("".into())], r#"[One("a"), One(..)]"#);
    let two = Skips::Two(Opaque, [1, 2]);
    assert_eq!(pretty(&two).width(12).to_string(), "Two(\n    [1, 2],\n    ..\n)");
    assert_eq!(
        pretty(&two).expanded().to_string(),
        "Two(\n    [\n        1,\n        2,\n    ],\n    ..\n)"
    );
}

#[test]
fn renaming_and_transparency() {
    #[derive(Pretty)]
    #[pretty(transparent)]
    struct Meters<T>(f32, #[pretty(skip)] PhantomData<T>);
    #[derive(Pretty)]
    enum Length {
        #[pretty(rename = "unknown")]
        Unknown,
        #[pretty(transparent)]
        Exact { value: Meters<Opaque> },
        Between {
            #[pretty(rename = "from")]
            low: u8,
        },
    }

    let lengths = [
        Length::Unknown,
        Length::Exact { value: Meters(1.5, PhantomData) },
        Length::Between { low: 1 },
    ];
    check(&lengths, "[unknown, 1.5, Between { from: 1 }]");
}

#[test]
fn leaves_and_functions() {
    fn count<T>(items: &[T], p: &mut Printer<'_>) {
        p.atom(format_args!("<{} items>", items.len()));
    }
    #[derive(Pretty)]
    struct Packet<T> {
        #[pretty(hex)]
        bytes: (Vec<u8>, Foreign<i8>),
        #[pretty(precision = 1)]
        at: (f32, u8),
        plain: (u8, f32),
        #[pretty(with = count)]
        rest: Vec<T>,
    }

    let packet = Packet {
        bytes: (vec![171], Foreign(-1)),
        at: (0.26, 16),
        plain: (16, 0.26),
        rest: vec![Opaque],
    };
    let text = |view: genpretty::View<'_, _>| view.width(200).to_string();
    assert_eq!(
        text(pretty(&packet)),
        "Packet { bytes: ([0xab], Foreign(-0x01)), at: (0.3, 16), plain: (16, 0.26), rest: <1 items> }"
    );
    assert_eq!(
        text(pretty(&packet).precision(3).sorted()),
        "Packet { bytes: ([0xab], Foreign(-0x01)), at: (0.3, 16), plain: (16, 0.260), rest: <1 items> }"
    );
}

#[test]
fn bound_and_crate() {
    mod reexport {
        pub(crate) use genpretty as printing;
    }
    #[derive(Pretty)]
    struct Id<T>(u8, #[pretty(skip)] PhantomData<T>);
    #[derive(Pretty)]
    #[pretty(bound = "", crate = reexport::printing)]
    struct Link<T>(Id<T>);
    #[derive(Pretty)]
    #[pretty(bound = "T: Debug")]
    struct Loose<T>(T);

    check(&Link::<Opaque>(Id(1, PhantomData)), "Link(Id(1, ..))");
    check(&Loose(Foreign(1)), "Loose(Foreign(1))");
}

#[test]
fn impl_debug_gives_the_same_text() {
    #[derive(Pretty)]
    #[pretty(impl_debug)]
    struct Point<T: ?Sized> {
        x: f64,
        ys: Foreign<[u8; 2]>,
        tail: T,
    }

    let point = Point { x: 0.126, ys: Foreign([1, 2]), tail: [3] };
    assert_contract::<Point<[u8]>>(&point);
    assert_eq!(format!("{point:.2?}"), "Point { x: 0.13, ys: Foreign([1, 2]), tail: [3] }");
    assert_contract(&vec![Some(point)]);
}

#[test]
fn impl_debug_takes_the_place_of_a_derived_one() {
    macro_rules! declare {
        ($module:ident, $(#[$attribute:meta])*) => {
            mod $module {
                $(#[$attribute])*
                pub enum Shape<T> { Dot, Line(T, i8), Poly { ends: Vec<f32>, next: Box<Shape<T>> } }
                $(#[$attribute])*
                pub struct Plain(pub [u8; 2], pub &'static str, pub Shape<super::Foreign<u8>>);

                pub fn plain() -> Plain {
                    let next = Box::new(Shape::Line(super::Foreign(200), -3));
                    Plain([1, 171], "a", Shape::Poly { ends: vec![0.126], next })
                }
            }
        };
    }
    declare!(ours, #[derive(genpretty::Pretty)] #[pretty(impl_debug)]);
    declare!(theirs, #[derive(Debug)] #[expect(dead_code)]);

    macro_rules! same {
        ($($format:literal)*) => {$(
            assert_eq!(format!($format, ours::plain()), format!($format, theirs::plain()));
            let dots = (ours::Shape::<u8>::Dot, theirs::Shape::<u8>::Dot);
            assert_eq!(format!($format, dots.0), format!($format, dots.1));
        )*};
    }
    same!("{:?}" "{:#?}" "{:x?}" "{:02X?}" "{:#x?}" "{:+?}" "{:.1?}" "{:*^7?}");

    #[derive(Pretty)]
    struct Secret<T>(T, #[pretty(redact)] u8, #[pretty(skip)] u8, #[pretty(hex)] u8);
    #[derive(Debug)]
    struct Holder<T>(Secret<T>);
    let holder = Holder(Secret(Foreign(10), 1, 2, 3));
    assert_eq!(format!("{holder:?}"), "Holder(Secret(Foreign(10), <redacted>, 0x03, ..))");
    assert_eq!(format!("{:x?}", holder.0), "Secret(Foreign(a), <redacted>, 0x03, ..)");
}

#[test]
fn redact_changes_no_other_field_of_debug() {
    #[derive(Pretty)]
    struct Key(&'static str);
    impl Debug for Key {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("Key(***)")
        }
    }
    #[derive(Pretty)]
    struct OnlyPretty([u8; 1]);
    #[derive(Pretty)]
    struct Config(Key, std::time::Duration, OnlyPretty, #[pretty(redact)] u8);

    let config = Config(Key("hunter2"), std::time::Duration::from_millis(1256), OnlyPretty([1]), 0);
    assert_eq!(format!("{config:?}"), "Config(Key(***), 1.256s, OnlyPretty([1]), <redacted>)");
    assert_eq!(format!("{config:.1?}"), "Config(Key(***), 1.3s, OnlyPretty([1]), <redacted>)");
}

#[test]
#[deny(deprecated, non_camel_case_types)]
fn attributes_and_paths_that_reach_the_impl() {
    macro_rules! declare {
        ($repr:meta) => {
            #[derive(Debug, Pretty)]
            #[repr(C, $repr)]
            struct Packed(u8, u32);
        };
    }
    declare!(packed);
    #[deprecated]
    trait Old {}
    #[expect(deprecated)]
    impl Old for u8 {}
    #[derive(Pretty)]
    #[allow(deprecated, non_camel_case_types)]
    struct Lax<t: Old>(t);
    trait Family {
        type Own;
        type Next;
    }
    #[derive(Debug, Pretty)]
    struct Chain<T>(<Self as Family>::Own, Option<<Chain<T> as Family>::Next>, PhantomData<T>);
    impl<T> Family for Chain<T> {
        type Own = T;
        type Next = Box<Self>;
    }

    assert_contract(&Packed(1, 2));
    check(&Lax(1), "Lax(1)");
    assert_contract(&Chain(1, Some(Box::new(Chain(2, None, PhantomData))), PhantomData::<u8>));
}

#[test]
fn a_redacted_field_shows_by_no_route() {
    #[derive(Pretty)]
    struct Login(&'static str, #[pretty(redact)] &'static str);
    #[derive(Pretty)]
    struct Outer(Foreign<Login>);

    let outer = Outer(Foreign(Login("ada", "hunter2")));
    check(&outer, r#"Outer(Foreign(Login("ada", <redacted>)))"#);
    assert_eq!(debug(&outer.0).to_string(), r#"Foreign(Login("ada", <redacted>))"#);
    assert_eq!(format!("{:#?}", outer.0.0), "Login(\n    \"ada\",\n    <redacted>,\n)");
    assert_eq!(format!("{:?}", pretty(&outer.0.0).tree()), r#"Login("ada", <redacted>)"#);
}

/// Names that the generated code might use mean something else here, and no lint may fire.
#[deny(warnings, clippy::pedantic, clippy::nursery, unused_qualifications, unused_results)]
mod hostile {
    #![no_implicit_prelude]
    #![allow(non_upper_case_globals, non_camel_case_types, dead_code, clippy::redundant_pub_crate)]

    struct core;
    struct genpretty;
    struct Option;
    struct str;
    struct bool;
    const p: u8 = 0;
    const f: u8 = 0;

    trait Everything {
        fn print(&self) {}
        fn debug(&self) {}
    }
    impl<T: ?::core::marker::Sized> Everything for T {}

    #[derive(::genpretty::Pretty)]
    #[pretty(impl_debug)]
    pub(crate) struct Fields {
        pub(crate) f: u8,
        #[pretty(debug, hex)]
        pub(crate) p: u8,
        #[deprecated]
        pub(crate) __p: u8,
    }

    #[derive(::genpretty::Pretty)]
    #[pretty(impl_debug)]
    enum Variants<Printer> {
        #[deprecated]
        Old(Printer),
        Mixed((Printer, ::core::time::Duration)),
        Never(::core::convert::Infallible, u8),
    }

    #[derive(::genpretty::PrettyDebug)]
    pub(crate) enum Both<Debug, Formatter> {
        Named { f: Debug, p: (Formatter, ::core::time::Duration) },
        Styled(#[pretty(hex)] u8, #[pretty(redact)] u8, #[pretty(skip)] u8),
    }
}

#[test]
#[expect(deprecated)]
fn hygiene() {
    check(&hostile::Fields { f: 1, p: 2, __p: 3 }, "Fields { f: 1, p: 0x02, __p: 3 }");
    assert_eq!(
        format!("{:?}", hostile::Both::<u8, u8>::Styled(1, 2, 3)),
        "Styled(0x01, <redacted>, ..)"
    );
}

#[test]
fn the_packaged_guide_is_that_of_the_manual() {
    let is_same =
        include_str!("../genpretty-derive/README.md") == include_str!("../docs/derive.md");
    assert!(is_same, "run `cp docs/derive.md genpretty-derive/README.md`");
}

#[test]
fn mistakes_get_one_message_each() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

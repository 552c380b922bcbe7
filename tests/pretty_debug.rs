//! `derive(PrettyDebug)`, beside std's derive.

mod support;

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::fmt::{self, Debug};
use std::io::Cursor;
use std::marker::PhantomData;
use std::rc::Rc;

use genpretty::{Pretty, PrettyDebug, Printer, pretty};
use support::assert_contract;

/// Has only `Debug`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Foreign<T>(T);

/// The derive repeats a bound that is declared, which clippy must not hold against the user.
#[deny(clippy::trait_duplication_in_bounds, clippy::type_repetition_in_bounds)]
mod declared_bounds {
    use std::fmt::Debug;

    use genpretty::{Pretty, PrettyDebug};

    #[derive(PrettyDebug)]
    struct Inline<T: Debug>(T);

    #[derive(PrettyDebug)]
    struct InWhereClause<T>(T)
    where
        T: Debug;

    #[derive(Pretty)]
    struct OfPretty<T: Pretty>(T);

    #[test]
    fn they_print() {
        let text = genpretty::pretty(&(Inline(1), InWhereClause(2), OfPretty(3))).to_string();
        assert_eq!(text, "(Inline(1), InWhereClause(2), OfPretty(3))");
    }
}

/// Has neither trait.
struct Opaque;

/// The text under each kind of flag, with its format.
fn under_flags(value: &dyn Debug, width: usize, places: usize) -> Vec<(&'static str, String)> {
    macro_rules! each {
        ($($flags:literal)*) => {
            vec![$((
                $flags,
                format!(concat!("{0:", $flags, "}{3:1$.2$}"), value, width, places, "")
            )),*]
        };
    }
    let mut texts = each! {
        "?" "#?" "x?" "X?" "#x?" "#06X?" "+?" "+.1?" "*^9?" "1$?" "01$?" ".2$?" "<1$?" "é>+#1$.2$x?"
        "#.2$?" ",<1$.2$?" "(>#1$?" "\"^01$X?" "+#01$.2$?" "-?"
    };
    // Each format has to use every argument, which the empty string at its end sees to.
    texts.iter_mut().for_each(|(_, text)| text.truncate(text.len() - width));
    texts
}

/// Declares the same types, and a random value of them, under the given attributes.
macro_rules! declare {
    ($module:ident, $(#[$derive:meta])*) => {
        #[allow(dead_code, reason = "std's derive does not count as a use")]
        mod $module {
            use std::time::Duration;

            use super::*;

            $(#[$derive])* pub struct Unit;
            $(#[$derive])* pub struct Braces {}
            $(#[$derive])* pub enum Never {}
            $(#[$derive])* pub enum Level { Low, r#High = 7 }
            $(#[$derive])* #[repr(C, packed)] pub struct Packed<T>(u8, i64, T);
            $(#[$derive])* pub struct Tail<T: ?Sized> { r#type: i8, rest: T }
            $(#[$derive])*
            pub struct Wide(u8, i16, u128, isize, f32, f64, bool, char, (), String, Duration);
            $(#[$derive])*
            pub enum Tree<T = Foreign<i16>> {
                Empty(),
                Leaf(T),
                Plain(Unit, Braces, Option<Never>, Level),
                Wide { größe: Box<Wide>, range: std::ops::Range<i32>, lock: std::sync::Mutex<u8> },
                Packed(Packed<f32>),
                Tail(Box<Tail<[u16]>>),
                Json(serde_json::Value),
                List(Vec<Self>),
                Map(BTreeMap<Foreign<u8>, Rc<RefCell<Tree<T>>>>),
            }

            pub fn random(rng: &mut fastrand::Rng, depth: usize) -> Tree {
                let count = rng.usize(..4);
                match rng.usize(..if depth == 0 { 7 } else { 12 }) {
                    0 => Tree::Empty(),
                    1 => Tree::Leaf(Foreign(rng.i16(..))),
                    2 => {
                        let level = if rng.bool() { Level::Low } else { Level::High };
                        Tree::Plain(Unit, Braces {}, None, level)
                    }
                    3 => Tree::Wide {
                        größe: Box::new(Wide(
                            rng.u8(..), rng.i16(..), rng.u128(..), rng.isize(..), rng.f32(),
                            rng.f64() * -1e3, rng.bool(), rng.char(..), (),
                            "a, (b\n".repeat(count), Duration::from_micros(rng.u64(..9_000_000)),
                        )),
                        range: rng.i32(..)..rng.i32(..),
                        lock: rng.u8(..).into(),
                    },
                    4 => Tree::Packed(Packed(rng.u8(..), rng.i64(..), rng.f32())),
                    5 => Tree::Tail(Box::new(Tail { r#type: rng.i8(..), rest: [rng.u16(..), 1] })),
                    6 => Tree::Json(serde_json::json!({ "a": [rng.u8(..), rng.bool(), rng.f64()] })),
                    7..10 => Tree::List((0..count).map(|_| random(rng, depth - 1)).collect()),
                    _ => {
                        let entry = |_| (Foreign(rng.u8(..)), Rc::new(random(rng, depth - 1).into()));
                        Tree::Map((0..count).map(entry).collect())
                    }
                }
            }
        }
    };
}

declare!(theirs, #[derive(Debug)]);
declare!(ours, #[derive(PrettyDebug)]);
declare!(through_printer, #[derive(PrettyDebug)] #[pretty(impl_debug)]);

#[test]
fn without_attributes_debug_is_that_of_std_under_every_flag() {
    for seed in 0..200 {
        let rng = || fastrand::Rng::with_seed(seed);
        let texts = |value: &dyn Debug| under_flags(value, rng().usize(..12), rng().usize(..5));
        let expected = texts(&theirs::random(&mut rng(), 3));
        let plain = texts(&ours::random(&mut rng(), 3));
        let printed = texts(&through_printer::random(&mut rng(), 3));
        for (index, expected) in expected.iter().enumerate() {
            assert_eq!(&plain[index], expected, "seed {seed}");
            assert_eq!(&printed[index], expected, "with impl_debug, seed {seed}");
        }
    }
}

#[test]
fn pretty_keeps_the_contract() {
    for seed in 0..200 {
        assert_contract(&ours::random(&mut fastrand::Rng::with_seed(seed), 3));
    }
}

/// Whether a type implements a trait.
macro_rules! implements {
    ($ty:ty: $bound:path) => {{
        #[allow(dead_code)]
        trait Otherwise {
            const HOLDS: bool = false;
        }
        struct Probe<T: ?Sized>(PhantomData<T>);
        impl<T: ?Sized> Otherwise for Probe<T> {}
        #[allow(dead_code)]
        impl<T: ?Sized + $bound> Probe<T> {
            const HOLDS: bool = true;
        }
        <Probe<$ty>>::HOLDS
    }};
}

#[test]
fn the_bounds_are_those_of_std() {
    trait Family {
        type Own;
        type Lent<'a>;
    }
    #[derive(Debug)]
    struct Clear;
    #[derive(Debug)]
    struct Murky;
    macro_rules! families {
        ($($family:ty: $member:ty),*) => {$(
            impl Family for $family {
                type Own = $member;
                type Lent<'a> = &'a $member;
            }
        )*};
    }
    families!(Clear: u8, Murky: Opaque, Opaque: u8);

    macro_rules! same_bounds {
        ($($(#[$repr:meta])? ($field:ty) => $expected:expr;)*) => {$({
            #[derive(Debug)]
            #[allow(dead_code)]
            $(#[$repr])?
            struct Theirs<T: Family>($field);
            #[derive(PrettyDebug)]
            #[allow(dead_code)]
            $(#[$repr])?
            struct Ours<T: Family>($field);
            macro_rules! for_each_family {
                ($name:ident: $bound:path) => {[
                    implements!($name<Clear>: $bound),
                    implements!($name<Murky>: $bound),
                    implements!($name<Opaque>: $bound),
                ]};
            }
            assert_eq!(for_each_family!(Theirs: Debug), $expected, stringify!($field));
            assert_eq!(for_each_family!(Ours: Debug), $expected, stringify!($field));
            assert_eq!(for_each_family!(Ours: Pretty), $expected, stringify!($field));
        })*};
    }
    same_bounds! {
        (T) => [true, true, false];
        (PhantomData<T>) => [true, true, false];
        (Vec<T::Own>) => [true, false, false];
        (PhantomData<<T as Family>::Own>) => [true, true, false];
        (fn(*const [T::Own; 2])) => [true, false, false];
        (fn() -> (u8, T::Own)) => [true, false, false];
        (for<'a> fn(T::Lent<'a>)) => [true, false, false];
        (PhantomData<dyn for<'a> Fn(T::Lent<'a>)>) => [true, false, false];
        (PhantomData<dyn Iterator<Item = T::Own>>) => [true, false, false];
        (<Vec<T::Own> as IntoIterator>::IntoIter) => [true, false, false];
        #[repr(C, packed)] (PhantomData<T>) => [false, false, false];
    }
}

#[test]
fn generic_fields_that_have_only_debug() {
    #[derive(PrettyDebug)]
    #[expect(clippy::type_complexity, reason = "the derive has to see the parts")]
    struct Lexer<'a, I: Iterator, const N: usize = 1>
    where
        I::Item: Copy,
    {
        rest: std::iter::Peekable<I>,
        seen: [Option<I::Item>; N],
        callback: Option<fn(&'a str, &u8) -> &'a str>,
        higher: (Foreign<u8>, Option<fn(&u8)>),
        plugin: Option<&'a (dyn Debug + Sync)>,
    }

    let rest = [Foreign(1)].into_iter().peekable();
    let higher = (Foreign(2), None);
    assert_contract(&Lexer { rest, seen: [None], callback: None, higher, plugin: Some(&3) });
}

#[derive(PrettyDebug)]
#[pretty(rename = "Key")]
struct RawKey {
    #[pretty(hex, rename = "id")]
    number: u8,
    #[pretty(precision = 1)]
    ratio: f32,
    #[pretty(with = length)]
    name: &'static str,
    #[pretty(redact)]
    secret: Opaque,
    #[pretty(skip)]
    cache: Opaque,
    #[pretty(skip_if = Option::is_none)]
    parent: Option<u8>,
}

fn length(text: &str, p: &mut Printer<'_>) {
    p.wrapper("Length", &text.len());
}

const KEY: RawKey = RawKey {
    number: 171,
    ratio: 0.26,
    name: "twelve bytes",
    secret: Opaque,
    cache: Opaque,
    parent: None,
};
const KEY_TEXT: &str = "Key { id: 0xab, ratio: 0.3, name: Length(12), secret: <redacted>, .. }";

#[test]
fn attributes_hold_in_both_traits_under_any_flag() {
    assert_eq!(pretty(&KEY).to_string(), KEY_TEXT);
    let expanded = pretty(&KEY).expanded().to_string();
    for (flags, text) in under_flags(&KEY, 7, 3) {
        assert_eq!(text, if flags.contains('#') { &expanded } else { KEY_TEXT }, "{flags}");
    }
}

#[test]
fn attributes_hold_inside_a_foreign_container_and_a_type_parameter() {
    #[derive(PrettyDebug)]
    struct Holder<T>(T, Foreign<RawKey>, Cursor<T>);

    let holder = Holder(KEY, Foreign(KEY), Cursor::new(KEY));
    let expected =
        format!("Holder({KEY_TEXT}, Foreign({KEY_TEXT}), Cursor {{ inner: {KEY_TEXT}, pos: 0 }})");
    assert_eq!(format!("{holder:?}"), expected);
    assert_contract(&holder);
}

#[test]
fn transparent_passes_the_flags_on() {
    #[derive(PrettyDebug)]
    #[pretty(transparent)]
    struct Id<T: ?Sized>(#[pretty(skip)] (), T);

    let id: &Id<[i8]> = &Id((), [-1, 2]);
    assert_eq!(under_flags(&id, 5, 1), under_flags(&[-1_i8, 2], 5, 1));
    assert_contract(id);
}

#[test]
fn a_field_may_have_only_pretty() {
    #[derive(Pretty)]
    struct Mine(Vec<u8>);
    #[derive(PrettyDebug)]
    struct Holder<T>(Mine, BTreeMap<Foreign<u8>, Mine>, Option<(T, Mine)>);
    #[derive(PrettyDebug)]
    #[pretty(bound = "T: Pretty")]
    struct Strict<T: ?Sized>(T);

    let mine = || Mine(vec![171]);
    let holder = Holder(mine(), [(Foreign(10), mine())].into(), Some((Foreign(11), mine())));
    assert_eq!(
        format!("{holder:?}"),
        "Holder(Mine([171]), {Foreign(10): Mine([171])}, Some((Foreign(11), Mine([171]))))"
    );
    assert_contract(&holder);
    assert_contract::<Strict<[Mine]>>(&Strict([mine()]));
}

#[test]
fn debug_keeps_to_the_debug_of_a_field() {
    #[derive(Pretty)]
    struct Token(&'static str);
    impl Debug for Token {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("Token(***)")
        }
    }
    #[derive(PrettyDebug)]
    struct Session(Token, #[pretty(debug)] Token);

    let session = Session(Token("a"), Token("b"));
    assert_eq!(format!("{session:?}"), "Session(Token(***), Token(***))");
    assert_eq!(pretty(&session).to_string(), r#"Session(Token("a"), Token(***))"#);
}

#[test]
fn known_types_keep_cycles_order_and_tables() {
    #[derive(PrettyDebug)]
    struct Node<T>(T, RefCell<HashMap<u8, Rc<Self>>>);
    #[derive(PrettyDebug)]
    struct Row {
        id: u8,
    }
    #[derive(PrettyDebug)]
    struct Sheet<T>(#[pretty(table)] Vec<T>);

    let node = Rc::new(Node(Foreign(1), RefCell::default()));
    node.1.borrow_mut().extend([10, 2].map(|id| (id, node.clone())));
    let text = pretty(&node).sorted().to_string();
    assert_eq!(text, "Node(Foreign(1), RefCell { value: {2: <cycle>, 10: <cycle>} })");
    node.1.take();

    let sheet = Sheet(vec![Row { id: 7 }]);
    let text = "Sheet([\n    ┌────┐\n    │ id │\n    ├────┤\n    │  7 │\n    └────┘\n])";
    assert_eq!(pretty(&sheet).to_string(), text);
    assert_eq!(format!("{sheet:?}"), text);
}

#[test]
fn redact_on_a_type_hides_every_field_but_the_revealed() {
    macro_rules! check_with {
        ($($derive:ident),*) => {$({
            #[derive($derive)]
            #[pretty(redact)]
            struct Card {
                number: Opaque,
                #[pretty(reveal, hex)]
                issuer: u8,
                #[pretty(skip)]
                cache: u8,
            }
            #[derive($derive)]
            #[pretty(redact)]
            enum Proof {
                Absent,
                Pin(u16, #[pretty(reveal)] bool),
                #[pretty(transparent)]
                Word(&'static str),
            }
            #[derive($derive)]
            enum Method {
                Open(u8),
                #[pretty(redact)]
                Closed { key: u8 },
            }

            let card = Card { number: Opaque, issuer: 4, cache: 0 };
            let proofs = [Proof::Absent, Proof::Pin(1234, true), Proof::Word("hunter2")];
            let all = (card, proofs, [Method::Open(1), Method::Closed { key: 2 }]);
            assert_eq!(
                format!("{all:?}"),
                "(Card { number: <redacted>, issuer: 0x04, .. }, \
                 [Absent, Pin(<redacted>, true), <redacted>], [Open(1), Closed { key: <redacted> }])"
            );
            assert_contract(&all);
        })*};
    }
    check_with!(Pretty, PrettyDebug);

    #[derive(Pretty)]
    #[pretty(redact)]
    struct Sealed<T>(T);
    assert_eq!(format!("{:?}", Sealed(Opaque)), "Sealed(<redacted>)");
    assert_contract(&Sealed(Opaque));
}

/// Its `Debug` shows what its `Pretty` leaves out.
#[derive(Debug, Pretty)]
struct Account(i8, f32, Foreign<u8>, #[pretty(skip)] &'static str);

const ACCOUNT: Account = Account(-2, 0.126, Foreign(171), "hunter2");

/// What std's builders make of the text that `Account` has through `Pretty`.
struct Skipped;

impl Debug for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Account(a, b, c, _) = &ACCOUNT;
        f.debug_tuple("Account").field(a).field(b).field(c).finish_non_exhaustive()
    }
}

#[test]
fn with_impl_debug_no_flag_shows_a_skipped_field_and_each_reaches_the_leaves() {
    macro_rules! holder {
        ($(#[$attribute:meta])* $name:ident $(<$parameter:ident>)?($first:ty, $inner:ty = $value:expr)) => {{
            $(#[$attribute])*
            #[allow(dead_code, reason = "std's derive does not count as a use")]
            struct $name $(<$parameter>)?($first, $inner, Vec<Option<Box<$inner>>>);
            under_flags(&$name(Foreign(10_u8), $value, vec![Some(Box::new($value))]), 6, 2)
        }};
    }
    let expected = holder!(#[derive(Debug)] Holder(Foreign<u8>, Skipped = Skipped));
    let cases = [
        holder!(#[derive(Pretty)] #[pretty(impl_debug)] Holder(Foreign<u8>, Account = ACCOUNT)),
        holder!(#[derive(Pretty)] #[pretty(impl_debug)] Holder<T>(T, Account = ACCOUNT)),
        holder!(#[derive(PrettyDebug)] #[pretty(impl_debug)] Holder<T>(T, Account = ACCOUNT)),
        holder! {
            #[derive(Pretty)] #[pretty(impl_debug, bound = "T: Pretty")]
            Holder<T>(Foreign<u8>, T = ACCOUNT)
        },
    ];
    for texts in cases {
        assert_eq!(texts, expected);
    }
}

#[test]
fn with_impl_debug_attributes_hold_under_any_flag() {
    #[derive(PrettyDebug)]
    #[pretty(impl_debug, transparent)]
    struct Holder(RawKey);

    assert_eq!(under_flags(&Holder(KEY), 7, 3), under_flags(&KEY, 7, 3));
}

#[test]
fn flags_reach_a_field_that_has_only_pretty() {
    #[derive(Pretty)]
    struct Mine(Vec<u8>, bool);
    #[derive(PrettyDebug)]
    struct Holder(Mine);

    let holder = Holder(Mine(vec![171], true));
    assert_eq!(format!("{holder:*>5X?}"), "Holder(Mine([***AB], *true))");
}

#[test]
fn with_impl_debug_no_flag_overflows_the_stack() {
    #[derive(Pretty)]
    #[pretty(impl_debug)]
    struct Node(f32, RefCell<Option<Rc<Node>>>);
    #[derive(Pretty)]
    #[pretty(impl_debug)]
    struct Generic<T>(T, Rc<Node>);
    #[derive(PrettyDebug)]
    #[pretty(impl_debug)]
    struct Opaquely(RefCell<Option<Foreign<Rc<Opaquely>>>>);

    support::on_small_stack(|| {
        let node = Rc::new(Node(0.126, RefCell::default()));
        node.1.replace(Some(node.clone()));
        let generic = Generic(Foreign(1), node.clone());
        let text = "Generic(Foreign(1), Node(0.13, RefCell { value: Some(<cycle>) }))";
        assert_eq!(format!("{generic:.2?}"), text);
        for (flags, text) in under_flags(&(&node, &generic), 5, 1) {
            assert_eq!(text.matches("<cycle>").count(), 2, "{flags}");
        }
        node.1.take();

        let opaque = Rc::new(Opaquely(RefCell::default()));
        opaque.0.replace(Some(Foreign(opaque.clone())));
        assert!(format!("{opaque:+x?}").contains("<nesting limit"));
        opaque.0.take();

        let link = |next| Rc::new(Node(0.0, RefCell::new(next)));
        let deep = (0..20_000).fold(link(None), |next, _| link(Some(next)));
        assert_eq!(format!("{deep:+.2?}").matches("Node(+0.00").count(), 20_001);
        // To drop it would recurse.
        std::mem::forget(deep);
    });
}

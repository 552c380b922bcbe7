//! The other pretty printers. The `pretty` crate has no derive, so its documents are written out.

use pretty::{Arena, DocAllocator, DocBuilder};

use crate::workloads::{Point, Record, Status, Tree};

pub trait Peers: dbg_pls::DebugPls + debug3::Debug + ToDoc {}

impl<T: dbg_pls::DebugPls + debug3::Debug + ToDoc> Peers for T {}

pub fn pretty_crate(value: &impl ToDoc) -> String {
    let (arena, mut text) = (Arena::new(), String::new());
    value.to_doc(&arena).render_fmt(80, &mut text).unwrap();
    text
}

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

pub trait ToDoc {
    fn to_doc<'a>(&self, arena: &'a Arena<'a>) -> Doc<'a>;
}

fn group<'a>(
    arena: &'a Arena<'a>,
    (open, close): (&'a str, &'a str),
    items: impl IntoIterator<Item = Doc<'a>>,
) -> Doc<'a> {
    let edge = || if close == "}" { arena.line() } else { arena.line_() };
    let items = arena.intersperse(items, arena.text(",").append(arena.line()));
    arena.text(open).append(edge().append(items).nest(4)).append(edge()).append(close).group()
}

macro_rules! structure {
    ($arena:ident, $name:literal, $($field:ident),*) => {
        group($arena, (concat!($name, " {"), "}"), [
            $($arena.text(concat!(stringify!($field), ": ")).append($field.to_doc($arena))),*
        ])
    };
}

macro_rules! to_doc {
    ($($ty:ty $(where $($parameter:ident),*)?: |$value:pat_param, $arena:ident| $doc:expr;)*) => {$(
        impl<$($($parameter: ToDoc),*)?> ToDoc for $ty {
            fn to_doc<'a>(&self, $arena: &'a Arena<'a>) -> Doc<'a> {
                let $value = self;
                $doc
            }
        }
    )*};
    ($($leaf:ty),*) => {
        to_doc!($($leaf: |value, arena| arena.text(format!("{value:?}"));)*);
    };
}

to_doc! {
    Vec<T> where T: |items, arena| group(arena, ("[", "]"), items.iter().map(|it| it.to_doc(arena)));
    (A, B) where A, B: |(a, b), arena| group(arena, ("(", ")"), [a.to_doc(arena), b.to_doc(arena)]);
    Option<T> where T: |option, arena| match option {
        Some(value) => group(arena, ("Some(", ")"), [value.to_doc(arena)]),
        None => arena.text("None"),
    };
    Record: |Record { id, name, email, score, active, tags, position, status }, arena| {
        structure!(arena, "Record", id, name, email, score, active, tags, position, status)
    };
    Point: |Point { x, y }, arena| structure!(arena, "Point", x, y);
    Status: |status, arena| match status {
        Status::Idle => arena.text("Idle"),
        Status::Busy(count) => group(arena, ("Busy(", ")"), [count.to_doc(arena)]),
        Status::Failed { code, retry } => structure!(arena, "Failed", code, retry),
    };
    Tree: |tree, arena| match tree {
        Tree::Leaf(value) => group(arena, ("Leaf(", ")"), [value.to_doc(arena)]),
        Tree::Node { height, left, right } => structure!(arena, "Node", height, left, right),
    };
}

to_doc!(u8, u32, u64, i32, i64, f64, bool, String);
